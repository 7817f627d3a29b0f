"""``factored``: results as a table of factored coefficients."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from math import inf
from typing import Any

from sage.structure.coerce import py_scalar_to_element
from sage.structure.factorization import Factorization
from sage.structure.sage_object import SageObject

from ..compat.types import IntegerLike, Value
from ..inputs.arguments import natural
from ..inputs.kinds import is_symbolic
from ..inputs.rings import is_scalar_ring
from ..runtime import progress
from ..runtime.interrupts import interruptible
from .element import term_pieces
from .entries import Label, entries_of, index_of, is_a_sum, label_of
from .latex_lines import Piece, latex_lines, pieces, summands, width_of
from .notebook import WIDTH, Typeset, displayed
from .text_lines import text_lines
from .typesetting import Coefficient, Fields, Style

#: The least width, and the room that a coefficient gets however long its label is.
_NARROWEST = 20


def _rows(x: object, keys: tuple[object, ...]) -> Iterator[tuple[tuple[object, ...], Value]]:
    """Each scalar in x, after the keys that lead to it."""
    if (entries := entries_of(x)) is None:
        yield keys, py_scalar_to_element(x)
    elif not entries:
        ring = x.base_ring() if hasattr(x, "base_ring") else None
        yield keys, ring.zero() if is_scalar_ring(ring) and ring is not None else 0
    for key, value in entries or ():
        yield from _rows(value, (*keys, key))


def _joined(keys: tuple[object, ...]) -> Label:
    labels = list(map(label_of, keys))
    return " ".join(text for text, _ in labels), r"\; ".join(typeset for _, typeset in labels)


class _Table(Typeset, SageObject):
    """What ``factored`` returns."""

    # The pickles of earlier versions lack some of these.
    _width: int | None = None
    _values: list[tuple[tuple[object, ...], Value]] | None = None
    _is_scalar = False

    def __init__(self, x: object, longest: float, binomials: bool, width: int | None) -> None:
        fields: Fields = {}
        rows = list(_rows(x, ()))
        self._rows = [
            (_joined(keys), Coefficient(c, fields, binomials))
            for keys, c in progress.steps(rows, "factoring")
        ]
        self._is_scalar = entries_of(x) is None
        self._values = [(tuple(map(index_of, keys)), c) for keys, c in rows if keys]
        self._moduli = sorted({c.modulus for _, c in self._rows if c.modulus})
        self._longest, self._width = longest, width

    @cached_property
    def _by_index(self) -> dict[object, Value]:
        if self._values is None or self._is_scalar:
            raise TypeError(
                "this table has no coefficients by index: call factored on an element of a basis, "
                "or use c.factor() for one coefficient"
            )
        return {keys[0] if len(keys) == 1 else keys: c for keys, c in self._values}

    def keys(self) -> list[object]:
        r"""
        Return the indices, so that ``dict`` of a table maps each to a ``Factorization``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV, factored
            sage: P = MacdonaldUV(q=0, u=0, v=0).P()
            sage: dict(factored(P[1] * P[1]))
            {[1, 1]: t + 1, [2]: 1}
        """
        return list(self._by_index)

    def __iter__(self) -> Iterator[object]:
        return iter(self.keys())

    def __getitem__(self, index: object) -> Factorization:
        c = py_scalar_to_element(self._by_index[index])
        if c and hasattr(c, "factor") and not is_symbolic(c.parent()) and c.parent().is_exact():
            return c.factor()
        return Factorization([(c, 1)])

    def _sympy_(self) -> Any:
        (label, c), *others = self._rows
        if others or label[0]:
            raise TypeError("SymPy is given one scalar: use factored(x.coefficient(la))")
        return c.in_sympy()

    def _lines(self, style: Style) -> list[tuple[str, str]]:
        return [(label[style.is_latex], c.written(style, self._longest)) for label, c in self._rows]

    def _modulo(self, style: Style) -> list[str]:
        return [style.power(style.name(name), order) for name, order in self._moduli]

    def _note(self) -> list[str]:
        is_abridged = any(c.longest() > self._longest for _, c in self._rows)
        return ["Long factors are abridged: factored(x, longest=None) shows all."] * is_abridged

    def _repr_(self) -> str:
        lines = self._lines(style := Style(is_latex=False))
        column = max(len(label) for label, _ in lines)
        body = []
        for label, c in lines:
            start = f"{label:{column}} : " if label else ""
            room = max(self._width - len(start), _NARROWEST) if self._width else len(c)
            body.append(start + ("\n" + " " * len(start)).join(text_lines(c, room)))
        return "\n".join([*body, *(f"modulo {x}" for x in self._modulo(style)), *self._note()])

    def _aligned(self, width: int) -> list[str]:
        """The lines of an alignment, in which labels stand to the left of the ``&``."""
        lines = self._lines(style := Style(is_latex=True))
        column = max(width_of(label) + 4 if label else 0 for label, _ in lines)
        room = max(width - column, _NARROWEST)
        result = []
        for label, c in lines:
            first, *rest = latex_lines(pieces(c, room), room)
            start = rf"{{{label}}}\colon\quad " if label else ""
            # Without the braces, TeX would space a leading minus as if it subtracted.
            result.append(start + "&" + re.sub(r"^-", "{-}", first))
            result += [f"&{line}" for line in rest]
        return result + [rf"&\pmod{{{x}}}" for x in self._modulo(style)]

    def _latex_(self) -> str:
        if self._width:
            body = " \\displaybreak[0]\\\\\n".join(self._aligned(self._width))
            return f"\\begin{{align*}}\n{body}\n\\end{{align*}}"
        return self._array()

    def _array(self) -> str:
        lines = self._lines(style := Style(is_latex=True))
        modulo = [rf"\pmod{{{x}}}" for x in self._modulo(style)]
        if not lines[0][0]:
            return " ".join([lines[0][1], *modulo])
        body = [rf"{{{label}}} & \displaystyle {c}" for label, c in lines] + [
            f" & {x}" for x in modulo
        ]
        return "\\begin{array}{r|l}\n" + " \\\\[2ex]\n".join(body) + "\n\\end{array}"

    def _repr_latex_(self) -> str:
        return displayed(self._aligned(self._width or WIDTH), self._note())


class _Equation(_Table):
    """What ``factored`` returns with ``lhs``."""

    def __init__(self, lhs: str, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._lhs = lhs

    def _error_terms(self, style: Style) -> list[str]:
        return [f"+ O({x})" for x in self._modulo(style)]

    def _repr_(self) -> str:
        style, start, body = Style(is_latex=False), f"{self._lhs} = ", list[str]()
        for label, c in self._lines(style):
            if label not in ("", "1"):
                c = f"({c})" if len(summands(c)) > 1 else c
                c = c[:-1] + label if c in ("1", "-1") else f"{c}*{label}"
            sign, c = ("", c) if not body else ("- ", c[1:]) if c[0] == "-" else ("+ ", c)
            room = max(self._width - len(start), _NARROWEST) if self._width else len(c)
            body.append(sign + ("\n" + " " * len(start)).join(text_lines(c, room)))
        indent = "\n" + " " * (len(start) - 2)
        return start + indent.join(body + self._error_terms(style))

    def _terms(self, room: float) -> list[list[Piece]]:
        style = Style(is_latex=True)
        lines = enumerate(self._lines(style))
        terms = [term_pieces(c, label, not i, room) for i, (label, c) in lines]
        return terms + [[Piece(error)] for error in self._error_terms(style)]

    def _right_side(self, room: float) -> list[str]:
        """Short terms share lines. If one has to be broken, each starts a line of its own."""
        if all(len(term) == 1 for term in self._terms(room)):
            return latex_lines(list(chain(*self._terms(room))), room)
        room -= 4  # for the deeper indent
        first, *rest = chain(*(latex_lines(term, room) for term in self._terms(room)))
        return [first, *(rf"\quad {line}" for line in rest)]

    def _aligned(self, width: int) -> list[str]:
        is_long = (left := width_of(self._lhs)) > width / 4  # it then gets a line to itself
        first, *rest = self._right_side(max(width - 4 - (0 if is_long else left), _NARROWEST))
        start = [f"&{self._lhs}", f"&= {first}"] if is_long else [f"{self._lhs} &= {first}"]
        return [*start, *(f"&{line}" for line in rest)]

    def _array(self) -> str:
        return f"{self._lhs} = " + " ".join(part.text for part in chain(*self._terms(inf)))


@interruptible
def factored(
    x: object,
    longest: IntegerLike = 12,
    *,
    binomials: bool = False,
    width: IntegerLike | None = None,
    lhs: str | None = None,
) -> SageObject:
    r"""
    Return a table of the coefficients of ``x``, factored, with one on each line.

    It prints as text at the prompt and is typeset in a notebook, and ``latex`` of it goes into a
    displayed formula. With a ``width``, it is a whole ``align*`` instead, which breaks across pages
    and needs only amsmath.

    INPUT:

    - ``x`` -- an element of any basis, a polynomial, a matrix, a dictionary, or one coefficient
    - ``longest`` -- a factor with more terms is shown by its size; ``None`` shows all
    - ``binomials`` -- whether to write low terms first, and to gather cyclotomic factors into
      binomials such as `1 - qt^2`
    - ``width`` -- the number of characters in a line, at least 20; 70 fits a page of LaTeX's
      article class. Lines break between factors, and inside a long factor between terms
    - ``lhs`` -- the left side of an equation, in LaTeX; the answer is then that equation, in which
      nothing is abridged

    ``dict`` of a table maps each index to Sage's ``Factorization`` of its coefficient. For one
    coefficient, ``sympy.sympify`` of it gives a product in SymPy.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV, factored
        sage: P = MacdonaldUV(order=2, v=0).P()
        sage: factored(P[1] * P[1])
        P[1, 1]    : (q - 1)*(t + 1)/(q*t - 1)
        P[1, 1, 1] : u*(q - 1)*(t + 1)*(t^2 + t + 1)*(q*t^2 - 2*q*t + 1)/((q*t - 1)*(q*t^2 - 1))
        P[2]       : 1
        P[2, 1]    : -u*(q*t^2 + 2*q*t - q - 2*t)/(q*t - 1)
        modulo u^2
        sage: q, t = QQ['q,t'].gens()
        sage: factored({'a': (q^2 - t^2) / (2*q*(1 + q + t + q^5))}, longest=3)
        a : (q - t)*(q + t)/(2*q*<4 terms>)
        Long factors are abridged: factored(x, longest=None) shows all.
        sage: latex(factored((q^2 - 1) / t^2))
        \frac{(q - 1) (q + 1)}{t^{2}}
        sage: c = (1 - q*t^2) * (1 + t + t^2)
        sage: factored(c, binomials=True)
        (1 - q*t^2)*(1 - t^3)/(1 - t)
        sage: factored(c, binomials=True, width=24)
        ((1 - q*t^2)*(1 - t^3)
         /(1 - t))
        sage: latex(factored({1: c}, binomials=True, width=70))
        \begin{align*}
        {1}\colon\quad &\frac{(1 - q t^{2}) (1 - t^{3})}{1 - t}
        \end{align*}
        sage: factored(MacdonaldUV(order=2).P()[1].expand(2), lhs='P_1')
        P_1 = x0
            + x1
            - u*(t + 1)*x0*x1
            + O(u^2)
    """
    if lhs is not None and not (isinstance(lhs, str) and (is_a_sum(x) or entries_of(x) is None)):
        raise TypeError(
            "an equation needs a string for lhs, and an element, a polynomial or a scalar for x"
        )
    if binomials not in (True, False):
        raise TypeError(f"binomials must be True or False, not {binomials!r}")
    most = inf if longest is None else natural(longest, "longest", least=1)
    room = None if width is None else natural(width, "width", least=_NARROWEST)
    with progress.shown():
        if lhs is None:
            return _Table(x, most, binomials, room)
        return _Equation(lhs, x, inf, binomials, room)
