"""How scalars meet operators and states, whose base ring is fixed before the scalars are given."""

from collections.abc import Iterable
from itertools import chain

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.fields import Fields
from sage.combinat.free_module import CombinatorialFreeModule
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent

from ..compat.private import element_with
from ..compat.types import Ring, RingElement, SageParent, Value
from ..inputs.gate import Plan, gate
from ..inputs.kinds import APPROXIMATE, FLOATS, is_symbolic, numbers_of
from ..inputs.rings import coerces, into

#: Powers of a float are computed exactly up to this many bits.
_LONGEST = 10**6


class _FinerPlan(Plan):
    """Work in floats or balls with several hundred more bits than the answer has."""

    def read(self, value: Value) -> RingElement:
        return into(self.working, value)

    def write(self, x: RingElement) -> RingElement:
        return self.ring(x)


def plan_within(ring: Ring, *values: Value, degree: int = 1) -> Plan:
    """The plan for answers that must lie in ``ring``, and have this degree in the scalars.

    A scalar that ``ring`` cannot hold is refused. The plan reads the others as they were given.
    """
    scalars = [py_scalar_to_element(value) for value in values]
    held = [into(ring, x) for x in scalars]
    numbers = numbers_of(ring)
    if not (isinstance(numbers, APPROXIMATE) or is_symbolic(numbers)):
        return Plan(ring, ring)
    for i, x in enumerate(scalars):
        if parent(x).is_exact() and coerces(ring, parent(x)):
            held[i] = x
    plan = gate(ring.zero(), *held)
    if not isinstance(ring, APPROXIMATE) or degree * ring.precision() <= _LONGEST:
        return plan
    if isinstance(ring, FLOATS):
        finer = ring.to_prec(2 * ring.precision() + 256 + degree.bit_length())
    else:
        finer = gate(ring.zero(), complete=False).working
    return _FinerPlan(ring, finer, ring, plan.tolerance)


def require_commuting(algebra: SageParent, *groups: Iterable[RingElement]) -> None:
    """Refuse scalars that do not commute with t and each other, as matrices may not."""
    if algebra.base_ring() not in CommutativeRings():
        gate(algebra._root, *chain(*groups))


class Combination(CombinatorialFreeModule.Element):
    """An operator or a state. Sage's own class skips a factor that equals 1, as 1 + O(w) does."""

    # NumPy would take the element for a sequence. This makes it leave the product to Sage.
    __array_ufunc__ = None

    def _bosons(self) -> SageParent:
        """The algebra of the operator, or the one that acts on the state."""
        return self.parent()

    def _scaled(self, factor: RingElement) -> "Combination":
        products = ((key, factor * c) for key, c in self)
        return element_with(self.parent(), {key: c for key, c in products if c})

    def _acted_upon_(self, scalar: Value, self_on_left: bool = False) -> "Combination | None":
        ring = self.base_ring()
        if isinstance(scalar, Element) and ring.has_coerce_map_from(scalar.parent()):
            scalar = into(ring, scalar)
            require_commuting(self._bosons(), [scalar], (c for _, c in self))
            if not ring.is_exact():
                return self._scaled(scalar)
        return super()._acted_upon_(scalar, self_on_left)

    def __truediv__(self, scalar: Value) -> "Combination":
        ring = self.base_ring()
        if ring in Fields() and not ring.is_exact():
            return self._scaled(ring(scalar) ** -1)
        return super().__truediv__(scalar)


def combined(module: SageParent, pairs: Iterable[tuple[Combination, RingElement]]) -> Combination:
    """Sage's ``linear_combination``, except that no inexact factor is skipped."""
    if module.base_ring().is_exact():
        return module.linear_combination(pairs)
    return module.sum(x._scaled(factor) for x, factor in pairs)
