"""Exact arithmetic that is faster than Sage's, and the passage to and from Sage's rings."""

from typing import Any

from sage.rings.abc import ComplexDoubleField, ComplexField, RealDoubleField, RealField
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..support.rings import is_symbolic, tower
from .fields import Field, PrimeField, Rationals, RoundedComplexes, RoundedReals, Symbolic
from .rational_functions import RationalFunctions


def field_for(ring: Any, u: Any = None, v: Any = None) -> Field:
    """The fastest arithmetic for the Sage field ``ring``, tuned to the parameters u and v."""
    names, ground = tower(ring)
    if ground is QQ or ground is ZZ:
        return RationalFunctions(ring, u, v) if names else Rationals(ring)
    if isinstance(ring, RealField | RealDoubleField):
        return RoundedReals(ring)
    if isinstance(ring, ComplexField | ComplexDoubleField):
        return RoundedComplexes(ring)
    if is_symbolic(ring):
        return Symbolic(ring)
    if 0 < ground.characteristic() < 2**63 and ground.cardinality() == ground.characteristic():
        return RationalFunctions(ring, u, v) if names else PrimeField(ring)
    return Field(ring)
