"""Equality that minds how well an element is known. Sage says that 1 + O(w) equals 1."""

from sage.rings.fraction_field import FractionField_generic
from sage.rings.multi_power_series_ring_element import MPowerSeries

from ..compat.types import IntegerLike, RingElement
from .kinds import is_symbolic


def identical(a: RingElement, b: RingElement) -> bool:
    """Whether two elements of one ring are equal, and are known to the same precision."""
    ring = a.parent()
    if ring.is_exact() or is_symbolic(ring):
        return bool((a - b).is_zero())
    if isinstance(ring, FractionField_generic):
        pairs = [(a.numerator(), b.numerator()), (a.denominator(), b.denominator())]
    elif hasattr(a, "identical"):  # balls
        return bool(a.identical(b))
    elif hasattr(a, "endpoints"):  # intervals
        return bool(a.endpoints() == b.endpoints())
    elif precision_of(a) != precision_of(b):
        return False
    elif hasattr(a, "exponents") and hasattr(a, "coefficients"):  # polynomials and series
        if a.exponents() != b.exponents():
            return False
        if isinstance(a, MPowerSeries):
            pairs = [(a.polynomial(), b.polynomial())]
        elif hasattr(a, "list") and len(a.list()) == len(b.list()):
            pairs = list(zip(a.list(), b.list(), strict=True))  # with any inexact zeros
        else:
            pairs = list(zip(a.coefficients(), b.coefficients(), strict=True))
    else:
        return bool(a == b)
    return all(identical(*pair) for pair in pairs)


def look_alike(a: RingElement, b: RingElement) -> bool:
    """Whether a and b are equal as far as they are known. Sage says no ball with a radius is."""
    return bool(a == b) or identical(a, b)


def precision_of(x: RingElement) -> IntegerLike:
    """k, for a series or a p-adic number with the error O(w^k). Anything else has ``None``."""
    names = (name for name in ("precision_absolute", "prec") if hasattr(x, name))
    return next((getattr(x, name)() for name in names), None)


def is_exactly_zero(x: RingElement) -> bool:
    """Whether x is 0, and not only 0 as far as it is known."""
    return identical(x, x.parent().zero())
