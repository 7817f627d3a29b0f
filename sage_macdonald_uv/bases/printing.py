"""How an element is shown."""

from collections.abc import Callable

from ..compat.private import term_as_latex
from ..compat.types import (
    RingElement,
    SageBasis,
    Word,
)
from ..display.typesetting import unfactored


class Printing:
    """The methods by which a notebook shows an element."""

    parent: Callable[[], SageBasis]
    _terms: Callable[[], dict[Word, RingElement]]

    def _repr_latex_(self) -> str:
        terms = sorted(self._terms().items(), key=lambda term: (sum(term[0]), term[0]))
        shown = (
            ("" if c.is_one() else unfactored(c)) + term_as_latex(self.parent(), la)
            for la, c in terms
        )
        return rf"$\displaystyle {' + '.join(shown) or 0}$"
