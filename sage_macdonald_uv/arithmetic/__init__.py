"""Exact arithmetic that is faster than Sage's, and the passage to and from Sage's rings."""

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..compat.types import Ring, RingElement
from ..inputs.rings import is_symbolic, order_of, tower
from .balls import Enclosures
from .fields import Field, PrimeField, Rationals, Symbolic
from .floats import RoundedComplexes, RoundedReals
from .inexact import Inexact
from .rational_functions import RationalFunctions
from .truncated import Truncated

_ENCLOSING = (
    abc.RealBallField,
    abc.ComplexBallField,
    abc.RealIntervalField,
    abc.ComplexIntervalField,
)


def field_for(ring: Ring, u: RingElement = None, v: RingElement = None) -> Field:
    """The fastest arithmetic for ``ring``, tuned to u and v if all columns share them."""
    if order_of(ring):
        return Truncated(ring, field_for(ring.base_ring()))
    names, ground = tower(ring)
    if ground is QQ or ground is ZZ:
        return RationalFunctions(ring, u, v) if names else Rationals(ring)
    if isinstance(ring, abc.RealField | abc.RealDoubleField):
        return RoundedReals(ring)
    if isinstance(ring, abc.ComplexField | abc.ComplexDoubleField):
        return RoundedComplexes(ring)
    if isinstance(ring, _ENCLOSING):
        return Enclosures(ring)
    if is_symbolic(ring):
        return Symbolic(ring)
    if not ring.is_exact():
        return Inexact(ring)
    if 0 < ground.characteristic() < 2**63 and ground.cardinality() == ground.characteristic():
        return RationalFunctions(ring, u, v) if names else PrimeField(ring)
    return Field(ring)
