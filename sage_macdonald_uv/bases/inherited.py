"""Keep the methods that we inherit from Sage's symmetric functions from renaming variables."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.structure.element import parent

from ..compat.types import Ring, SymmetricFunction
from ..inputs.conversion import into
from ..inputs.rings import is_scalar_ring, variables_in

#: These put their arguments into our base ring by Sage's conversion, which takes QQ(a) to QQ(q).
CONVERTING = """
    arithmetic_product hl_creation_operator inner_plethysm inner_tensor internal_product itensor
    kronecker_product left_padded_kronecker_product nabla omega_qt reduced_kronecker_product scalar
    scalar_hl scalar_jack scalar_qt scalar_t theta theta_qt
""".split()  # noqa: SIM905


def _refuse_renaming(ring: Ring, argument: Any) -> None:
    if isinstance(parent(argument), SymmetricFunctionAlgebra_generic):
        scalars = argument.coefficients()
    else:
        scalars = [argument] if is_scalar_ring(parent(argument)) else []
    for c in scalars:
        if c.parent() is ring or not variables_in(c):
            continue
        try:
            converted = ring(c)
        except (TypeError, ValueError):  # Sage refuses it too, or works in a larger ring
            continue
        if converted != into(ring, c):  # which raises if the ring lacks a variable
            raise TypeError(f"Sage would take {c} for {converted}: make it in {ring} itself")


def _guarded(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def guarded(self: SymmetricFunction, *args: Any, **options: Any) -> Any:
        for argument in (*args, *options.values()):
            _refuse_renaming(self.base_ring(), argument)
        return method(self, *args, **options)

    return guarded


class SagesElement(SymmetricFunctionAlgebra_generic.Element):
    """An element with the methods of Sage's symmetric functions."""


for _name in CONVERTING:
    if _method := getattr(SagesElement, _name, None):
        setattr(SagesElement, _name, _guarded(_method))
