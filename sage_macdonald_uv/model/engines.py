"""Choose the field to compute in, and between the Python engine and the compiled kernel."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage.rings.rational_field import QQ

from .. import kernel
from ..arithmetic import field_with
from ..arithmetic.fields import Field, PrimeField, same
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar, Vector
from ..arithmetic.truncated import Truncated
from ..classical.hall_littlewood import HallLittlewoodTable
from ..classical.macdonald import MacdonaldTable
from ..engine.constants import Constants
from ..engine.symmetric import SymmetricSweep
from ..inputs.parameters import Parameters
from ..inputs.rings import variable_name

if kernel.IS_BUILT:
    from ..classical.compiled import DenseTable, ResidueTable
    from ..engine.compiled import DenseSweep, ResidueSweep
    from ..kernel.fields import DenseFunctions
    from ..kernel.native import MOST_OTHER_VARIABLES


class Ground(NamedTuple):
    """The least field that holds some values, with the ways into it and back."""

    field: Field
    take: Callable[[Scalar], Scalar] = same
    lift: Callable[[Scalar], Scalar] = same

    def lifted(self, vector: Vector) -> Vector:
        """A whole vector, taken back."""
        return vector if self.lift is same else {key: self.lift(c) for key, c in vector.items()}


def ground_of(field: Field, values: Sequence[Scalar]) -> Ground:
    """The numbers under a field of functions, if the values are all numbers. Else the field."""
    if isinstance(field, RationalFunctions) and not any(map(field.variables, values)):
        return Ground(field.ground, field.to_ground, field.from_ground)
    return Ground(field)


def _dense(parameters: Parameters, field: Field) -> Field | None:
    """``field`` on the kernel, if q and t are variables, and u and v are monomials in others."""
    plain = field.base
    if not isinstance(plain, RationalFunctions) or plain.characteristic:
        return None
    q, t, *columns = map(field.plan.read, parameters.scalars)
    names = {variable_name(q), variable_name(t)}
    if len(names & set(plain.names)) < 2 or len(plain.names) > 2 + MOST_OTHER_VARIABLES:
        return None
    places = [plain.names.index(str(variable_name(x))) for x in (q, t)]
    if set(places) & set(plain.pair or ()):
        return None
    base = DenseFunctions(plain, *places)
    dense = base if field is plain else Truncated(field.ring, base)
    dense.follow(field.plan)
    for i, x in enumerate(map(dense, columns)):
        *lower, c = dense.coefficients(x)
        is_small = parameters.order is not None and i < len(parameters.u)
        if x and (len(lower) != is_small or any(lower) or base.grade_of(c) is None):
            return None
    return dense


def field_of_family(parameters: Parameters) -> Field:
    """The fastest arithmetic for a family."""
    field = field_with(parameters.plan, *parameters.shared_pair)
    return (kernel.is_on() and _dense(parameters, field)) or field


def field_of_symbols(names: list[str], has_q: bool) -> RationalFunctions:
    """The fastest arithmetic for a generic family whose variables start with q and t."""
    plain = RationalFunctions(QQ[tuple(names)].fraction_field())
    suits_kernel = kernel.is_on() and has_q and len(names) <= 2 + MOST_OTHER_VARIABLES
    return DenseFunctions(plain, 0, 1) if suits_kernel else plain


def is_compiled(field: Field) -> bool:
    """Whether the kernel does the sweep for P over this field."""
    return kernel.is_on() and isinstance(field, DenseFunctions | PrimeField)


def sweep_with(constants: Constants) -> SymmetricSweep:
    """The fastest sweep for P at these constants."""
    if not is_compiled(constants.field):
        return SymmetricSweep(constants)
    return (ResidueSweep if isinstance(constants.field, PrimeField) else DenseSweep)(constants)


def table_of(field: Field, q: Scalar, t: Scalar) -> MacdonaldTable:
    """The fastest table of Macdonald polynomials with this q and t."""
    if q:
        return MacdonaldTable(field, q, t)
    if kernel.is_on() and isinstance(field, DenseFunctions) and field.is_own_t(t):
        return DenseTable(field, t)
    if kernel.is_on() and isinstance(field, PrimeField):
        return ResidueTable(field, t)
    return HallLittlewoodTable(field, t)
