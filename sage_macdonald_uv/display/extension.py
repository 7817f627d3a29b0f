"""``%load_ext sage_macdonald_uv``: Sage's own objects over our rings are shown as ours are."""

from collections.abc import Callable
from typing import Any

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.structure.element import parent

from ..compat.types import Ring
from .element import abridged_in_terminal, in_notebook, text_in_notebook
from .entries import has_coefficients
from .notebook import Typeset, is_jupyter, is_terminal


def _ring_of_scalars(x: Any) -> Ring:
    is_sum = isinstance(parent(x), SymmetricFunctionAlgebra_generic) or has_coefficients(x)
    return x.base_ring() if is_sum else parent(x)


def load(shell: Any, is_ours: Callable[[Ring], bool]) -> None:
    """Wrap the formatter of one shell. Sage's own would write out the whole ``repr`` first."""
    formatter = shell.display_formatter
    usual = formatter.format

    def format(x: object, *args: Any, **options: Any) -> Any:
        if not isinstance(x, Typeset) and is_ours(_ring_of_scalars(x)):
            if is_jupyter():
                return {"text/plain": text_in_notebook(x), "text/latex": in_notebook(x)}, {}
            if is_terminal() and (text := abridged_in_terminal(x)):
                return {"text/plain": text}, {}
        return usual(x, *args, **options)

    formatter.format = format


def unload(shell: Any) -> None:
    """Undo ``load``."""
    vars(shell.display_formatter).pop("format", None)
