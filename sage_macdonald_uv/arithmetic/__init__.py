"""Exact arithmetic that is faster than Sage's, and conversions to and from Sage's rings."""

from sage.categories.fields import Fields
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..compat.types import Ring, RingElement
from ..inputs.kinds import BALLS, is_symbolic, order_of
from ..inputs.plans import Plan
from ..inputs.rings import tower
from .balls import Enclosures
from .fields import Field, PrimeField, Rationals, Symbolic
from .floats import Rounded, RoundedRationals
from .inexact import Inexact
from .rational_functions import RationalFunctions
from .truncated import Truncated
from .unreduced import Unreduced


def field_for(ring: Ring, u: RingElement | None = None, v: RingElement | None = None) -> Field:
    """The fastest arithmetic for a working ring, tuned to u and v if all columns share them."""
    if order_of(ring):
        return Truncated(ring, field_for(ring.base_ring()))
    if ring not in Fields():  # the caller never divides, so Sage's own arithmetic will do
        return Field(ring)
    names, ground = tower(ring)
    if ground is QQ or ground is ZZ:
        return RationalFunctions(ring, u, v) if names else Rationals(ring)
    if isinstance(ring, BALLS):
        return Enclosures(ring)
    if is_symbolic(ring):
        return Symbolic(ring)
    if not ring.is_exact():
        return Unreduced(ring) if isinstance(ring, FractionField_generic) else Inexact(ring)
    if 0 < ground.characteristic() < 2**63 and ground.cardinality() == ground.characteristic():
        return RationalFunctions(ring, u, v) if names else PrimeField(ring)
    return Field(ring)


def field_with(plan: Plan, *pair: RingElement) -> Field:
    """The arithmetic that carries out a plan. ``pair`` is u and v, if all columns share them."""
    if plan.ring is plan.numbers and plan.working.is_exact():
        field: Field = (RoundedRationals if plan.working is QQ else Rounded)(plan.working)
    else:
        field = field_for(plan.working, *map(plan.read, pair))
    field.follow(plan)
    return field
