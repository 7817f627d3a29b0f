"""Who decides ``==`` between one of our elements and one of Sage's symmetric functions."""

from collections.abc import Callable
from functools import cache

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic


@cache
def compare_first(kind: type) -> None:
    """Let elements of ``kind`` decide ``f == x`` too, where f is one of Sage's functions.

    Sage would first convert f into P, which may be hopeless, and it offers no hook before that.
    Nothing changes unless the right side is of this kind.
    """
    Element = SymmetricFunctionAlgebra_generic.Element

    def deferring(
        compare: Callable[[object, object], object],
    ) -> Callable[[object, object], object]:
        return lambda f, x: NotImplemented if isinstance(x, kind) else compare(f, x)

    Element.__eq__, Element.__ne__ = deferring(Element.__eq__), deferring(Element.__ne__)
