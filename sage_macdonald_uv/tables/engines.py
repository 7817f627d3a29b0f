"""Choose between the Python engine and the compiled kernel."""

from .. import kernel
from ..arithmetic import field_with
from ..arithmetic.fields import Field, PrimeField
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar
from ..arithmetic.truncated import Truncated
from ..classical.hall_littlewood import HallLittlewoodTable
from ..engine.constants import Constants
from ..engine.symmetric import SymmetricSweep
from ..inputs.parameters import Parameters
from ..inputs.rings import variable_name

if kernel.IS_BUILT:
    from ..classical.compiled import DenseTable, ResidueTable
    from ..engine.compiled import DenseSweep, ResidueSweep
    from ..kernel.fields import DenseFunctions
    from ..kernel.native import MOST_OTHER_VARIABLES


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


def is_compiled(field: Field) -> bool:
    """Whether the kernel does the sweep for P over this field."""
    return kernel.is_on() and isinstance(field, DenseFunctions | PrimeField)


def sweep_with(constants: Constants) -> SymmetricSweep:
    """The fastest sweep for P at these constants."""
    if not is_compiled(constants.field):
        return SymmetricSweep(constants)
    return (ResidueSweep if isinstance(constants.field, PrimeField) else DenseSweep)(constants)


def hall_littlewood_table(field: Field, t: Scalar) -> HallLittlewoodTable:
    """The fastest table of Hall-Littlewood polynomials with this t."""
    if kernel.is_on() and isinstance(field, DenseFunctions) and field.is_own_t(t):
        return DenseTable(field, t)
    if kernel.is_on() and isinstance(field, PrimeField):
        return ResidueTable(field, t)
    return HallLittlewoodTable(field, t)
