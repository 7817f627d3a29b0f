"""Choose the field to compute in, and between the Python engine and the compiled kernel."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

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

if kernel.IS_BUILT:
    from ..classical.compiled import DenseTable, ResidueTable
    from ..engine.compiled import DenseSweep, ResidueSweep
    from ..kernel.fields import DenseFunctions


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


def _dense(
    plain: RationalFunctions, q: Scalar, t: Scalar, others: Sequence[Scalar]
) -> "DenseFunctions | None":
    """``plain`` on the kernel's scalars, if those can hold the denominators at this q and t."""

    def places(*xs: Scalar) -> set[int]:
        return {len(plain.names) - 1 - cast(int, slot) for x in xs for slot in plain.variables(x)}

    if not t:  # no sweep runs there, and its results have denominators in q alone
        q, t = t, q
    t_places, q_places = places(t), places(q) - places(t)
    if len(t_places) != 1 or len(q_places) > 1 or places(q, t) & set(plain.pair or ()):
        return None
    dense = DenseFunctions(plain, min(q_places, default=None), min(t_places), places(*others))
    return dense if dense.line_of(q, t) and all(dense.monomial(x) for x in others) else None


def accelerated(field: Field, scalars: Sequence[Scalar]) -> tuple[Field, list[Scalar]]:
    """The fastest arithmetic for a family with these scalars, from q and t on, and those in it."""
    plain = field.base
    if not (kernel.is_on() and isinstance(plain, RationalFunctions)) or plain.characteristic:
        return field, list(scalars)
    q, t, *others = (c for x in scalars for c in field.coefficients(x))
    if (base := _dense(plain, q, t, others)) is None:
        return field, list(scalars)
    dense = base if field is plain else Truncated(field.ring, base)
    dense.follow(field.plan)
    return dense, list(map(dense.adopt, scalars))


def field_of_family(parameters: Parameters) -> Field:
    """The fastest arithmetic for a family."""
    field = field_with(parameters.plan, *parameters.shared_pair)
    return accelerated(field, list(map(field.read, parameters.scalars)))[0]


def is_compiled(sweep: SymmetricSweep) -> bool:
    """Whether the kernel does this sweep."""
    return type(sweep) is not SymmetricSweep


def sweep_with(constants: Constants) -> SymmetricSweep:
    """The fastest sweep for P at these constants."""
    if kernel.is_on() and isinstance(constants.field, PrimeField):
        return ResidueSweep(constants)
    if kernel.is_on() and isinstance(constants.field, DenseFunctions):
        return DenseSweep.at(constants) or SymmetricSweep(constants)
    return SymmetricSweep(constants)


def table_of(field: Field, q: Scalar, t: Scalar) -> MacdonaldTable:
    """The fastest table of Macdonald polynomials with this q and t."""
    if q:
        return MacdonaldTable(field, q, t)
    if kernel.is_on() and isinstance(field, DenseFunctions) and (line := field.line_of(q, t)):
        return DenseTable(field, t, line)
    if kernel.is_on() and isinstance(field, PrimeField):
        return ResidueTable(field, t)
    return HallLittlewoodTable(field, t)
