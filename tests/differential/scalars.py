"""What kind of thing a scalar is, and its value when each of its variables is given one."""

from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.structure.element import parent

KINDS = {
    "float": (abc.RealField, abc.RealDoubleField, abc.ComplexField, abc.ComplexDoubleField),
    "ball": (abc.RealBallField, abc.ComplexBallField),
    "interval": (abc.RealIntervalField, abc.ComplexIntervalField),
    "p-adic": (abc.pAdicField, abc.pAdicRing),
    "series": (PowerSeriesRing_generic, LaurentSeriesRing),
    "quotient": (PolynomialQuotientRing_generic,),
}
COMPLEX = (abc.ComplexField, abc.ComplexDoubleField, abc.ComplexBallField, abc.ComplexIntervalField)


def as_element(x):
    """A Python number as the Sage number that it stands for."""
    return RDF(x) if isinstance(x, float) else QQ(x) if isinstance(x, int) else x


def kind_of(ring):
    """The key of ``KINDS`` for this ring itself, or ``None``."""
    return next((kind for kind, classes in KINDS.items() if isinstance(ring, classes)), None)


def ground_of(x):
    """The first inexact or truncated ring below x, or else its prime ring."""
    ring = parent(as_element(x))
    while not kind_of(ring) and ring.base_ring() is not ring:
        ring = ring.base_ring()
    return ring


def has_symbols(x):
    """Whether the ring of x has variables above its ground."""
    return parent(as_element(x)) is not ground_of(x)


def numbers_in(x):
    """The elements of its ground that x is written with."""
    if not has_symbols(x):
        return [x]
    is_fraction = isinstance(parent(x), FractionField_generic)
    parts = [x.numerator(), x.denominator()] if is_fraction else x.coefficients()
    return [number for part in parts for number in numbers_in(part)]


def real_parts(x):
    """The real part of a number, and its imaginary part if its ring is complex."""
    return [x.real(), x.imag()] if isinstance(parent(x), COMPLEX) else [x]


def middle_and_radius(x):
    """Two rationals that describe a real float, ball or interval."""
    if kind_of(parent(x)) == "ball":
        return x.mid().exact_rational(), x.rad().exact_rational()
    if kind_of(parent(x)) == "interval":
        low, high = (end.exact_rational() for end in x.endpoints())
        return (low + high) / 2, (high - low) / 2
    if parent(x) is RDF:
        return QQ(float(x).as_integer_ratio()), QQ(0)
    return x.exact_rational(), QQ(0)


def substitute(x, number, variable):
    """x, with ``variable(name)`` for each variable and ``number(c)`` for each other constituent.

    Variables go by their names alone, and no conversion of Sage's is involved.
    """
    x = as_element(x)
    ring = parent(x)
    if isinstance(ring, FractionField_generic):
        top, bottom = (substitute(p, number, variable) for p in (x.numerator(), x.denominator()))
        return top / bottom
    if kind_of(ring) or ring.base_ring() is ring:
        return number(x)
    if isinstance(ring, InfinitePolynomialRing_sparse):
        return substitute(x.polynomial(), number, variable)
    if ring.is_field():  # a number field or a finite field
        return substitute(x.polynomial().change_variable_name("z"), number, variable)
    total = number(QQ(0))
    for exponents, c in x.dict().items():
        term = substitute(c, number, variable)
        exponents = list(exponents) if hasattr(exponents, "__len__") else [exponents]
        for name, e in zip(ring.variable_names(), exponents, strict=True):
            if e:
                term *= variable(name) ** e
        total += term
    return total
