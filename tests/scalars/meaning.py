"""The exact values for which a scalar stands. This shares no code with the package's gate."""

from fractions import Fraction

from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.infinity import infinity
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.padics.padic_generic import pAdicGeneric
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.rings.power_series_ring_element import PowerSeries
from scalars.kinds import GAUSSIAN, W
from support import QQ

REAL_FLOATS = (abc.RealField, abc.RealDoubleField)
COMPLEX_FLOATS = (abc.ComplexField, abc.ComplexDoubleField)
REAL_ENCLOSURES = (abc.RealBallField, abc.RealIntervalField)
COMPLEX_ENCLOSURES = (abc.ComplexBallField, abc.ComplexIntervalField)
FLOATS, ENCLOSURES = REAL_FLOATS + COMPLEX_FLOATS, REAL_ENCLOSURES + COMPLEX_ENCLOSURES
POLYNOMIALS = (Polynomial, MPolynomial, LaurentPolynomial)


def ground(ring):
    """The ring under all polynomial rings and fraction fields."""
    if isinstance(ring, FractionField_generic) or isinstance(ring.zero(), POLYNOMIALS):
        return ground(ring.base_ring())
    return ring


def exact(x, ring):
    """An exact scalar or a float, perhaps with symbols, in ``ring``. Symbols keep their names."""
    source = x.parent()
    if source is ring:
        return x
    if isinstance(source, abc.RealDoubleField):
        return ring(QQ(Fraction(float(x))))
    if isinstance(source, abc.RealField):
        return ring(x.exact_rational())
    if isinstance(source, COMPLEX_FLOATS):
        return ring(GAUSSIAN([exact(x.real(), QQ), exact(x.imag(), QQ)]))
    if isinstance(source, FractionField_generic):
        return exact(x.numerator(), ring) / exact(x.denominator(), ring)
    if isinstance(source, InfinitePolynomialRing_sparse):
        return exact(x.polynomial(), ring)
    if not isinstance(x, POLYNOMIALS):
        return ring.coerce(x)
    total = ring.zero()
    for exponents, c in x.dict().items():
        term = exact(c, ring)
        exponents = exponents if hasattr(exponents, "__len__") else [exponents]
        for name, e in zip(source.variable_names(), exponents, strict=True):
            if e:
                term *= ring.gens()[ring.variable_names().index(name)] ** e
        total += term
    return total


def ends(x):
    """The least and the greatest number in a real ball or interval."""
    if isinstance(x.parent(), abc.RealIntervalField):
        return tuple(end.exact_rational() for end in x.endpoints())
    middle, radius = x.mid().exact_rational(), x.rad().exact_rational()
    return middle - radius, middle + radius


def truncation(x):
    """What is known of x, and the power of w or p modulo which it is. Otherwise ``None``."""
    if isinstance(x.parent(), pAdicGeneric):
        return QQ(x.lift()), x.precision_absolute()
    if isinstance(x, PolynomialQuotientRingElement):
        return exact(x.lift(), W), x.parent().degree()
    if isinstance(x, PowerSeries | LaurentSeries):
        assert x.parent().variable_name() == "w", f"{x} is not a series in w"
        known = zip(x.exponents(), x.coefficients(), strict=True)
        return W.sum(QQ(c) * W.gen() ** e for e, c in known), x.prec()
    return None


def witnesses(x, ring):
    """Two of the values for which x may stand. They are equal if there is only one."""
    source = x.parent()
    if isinstance(source, REAL_ENCLOSURES):
        return [ring(end) for end in ends(x)]
    if isinstance(ground(source), REAL_ENCLOSURES):  # a polynomial in w
        return [ring([ends(c)[i] for c in x.numerator().list()]) for i in (0, 1)]
    if isinstance(source, COMPLEX_ENCLOSURES):
        return [GAUSSIAN(list(pair)) for pair in zip(ends(x.real()), ends(x.imag()), strict=True)]
    if truncation(x) is None:
        return [exact(x, ring)] * 2
    known, precision = truncation(x)
    if precision == infinity:
        return [known] * 2
    small = source.prime() if isinstance(source, pAdicGeneric) else W.gen()
    return [known + c * small**precision for c in (1, -3)]
