"""How scalars meet operators and states, whose base ring is fixed before the scalars are given."""

from collections.abc import Iterable
from itertools import chain
from operator import mul

from sage.categories.action import Action
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.fields import Fields
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ..compat.private import element_with
from ..compat.types import Ring, RingElement, SageParent, Value
from ..inputs.conversion import coerces, into
from ..inputs.error_terms import losing_errors
from ..inputs.gate import gate
from ..inputs.kinds import APPROXIMATE, FLOATS, below, is_symbolic, numbers_of
from ..inputs.plans import Plan
from ..inputs.rings import variables_in

#: Powers of a float are computed exactly up to this many bits.
_LONGEST = 10**6


class _FinerPlan(Plan):
    """Work in floats or balls with several hundred more bits than the answer has."""

    def read(self, value: Value) -> RingElement:
        return into(self.working, value)

    def write(self, x: RingElement) -> RingElement:
        return self.ring(x)


class _FinitePlan(Plan):
    """Work in the variables that occur. Sage's fractions in infinitely many variables fail."""

    def write(self, x: RingElement) -> RingElement:
        top, bottom = map(self.ring.ring(), (x.numerator(), x.denominator()))
        return FractionFieldElement(self.ring, top, bottom, reduce=False)


def plan_within(ring: Ring, *values: Value, degree: int = 1) -> Plan:
    """The plan for answers that must lie in ``ring``, and have this degree in the scalars.

    A scalar that ``ring`` cannot hold is refused. The plan reads the others as they were given.
    """
    scalars = [py_scalar_to_element(value) for value in values]
    held = [into(ring, x) for x in scalars]
    numbers = numbers_of(ring)
    if isinstance(below(ring), InfinitePolynomialRing_sparse) and ring in Fields():
        names = sorted({str(numbers.gen()[0])}.union(*map(variables_in, held)))
        finite = PolynomialRing(numbers.base_ring(), len(names), names)
        return _FinitePlan(ring, finite.fraction_field())
    if losing_errors(ring) is not None:
        return gate(ring.zero())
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
        if isinstance(scalar, Element) and variables_in(scalar):
            scalar = into(ring, scalar)
        if ring in Fields() and not ring.is_exact():
            return self._scaled(ring(scalar) ** -1)
        return super().__truediv__(scalar)


def renames(ring: Ring, source: SageParent) -> bool:
    """Whether Sage would coerce ``source`` into ``ring`` by the positions of its variables."""
    is_taken = isinstance(source, Parent) and ring.has_coerce_map_from(source)
    return is_taken and not coerces(ring, source)


class _ScalingByName(Action):
    def _act_(self, scalar: RingElement, x: Value) -> Combination:
        return x * into(x.base_ring(), scalar)


class Combinations(CombinatorialFreeModule):
    """A module whose scalars keep the names of their variables."""

    def _get_action_(self, source: SageParent, op: object, self_on_left: bool) -> Action | None:
        if op is mul and renames(self.base_ring(), source):
            return _ScalingByName(source, self, not self_on_left, op)
        return None


def combined(module: SageParent, pairs: Iterable[tuple[Combination, RingElement]]) -> Combination:
    """Sage's ``linear_combination``, except that no inexact factor is skipped."""
    if module.base_ring().is_exact():
        return module.linear_combination(pairs)
    return module.sum(x._scaled(factor) for x, factor in pairs)
