"""The kinds of Sage's rings, and how one is built on another."""

from collections.abc import Iterator

from sage.categories.fields import Fields
from sage.categories.function_fields import FunctionFields
from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.structure.element import Expression

from ..compat.types import Ring

FLOATS = abc.RealField, abc.RealDoubleField, abc.ComplexField, abc.ComplexDoubleField
#: Sage's balls and its intervals. Here both are called balls.
BALLS = abc.RealBallField, abc.ComplexBallField, abc.RealIntervalField, abc.ComplexIntervalField
COMPLEX = abc.ComplexField, abc.ComplexDoubleField, abc.ComplexBallField, abc.ComplexIntervalField
APPROXIMATE = *FLOATS, *BALLS
P_ADICS = abc.pAdicRing, abc.pAdicField
SERIES = PowerSeriesRing_generic, LaurentSeriesRing


def is_polynomial_ring(ring: Ring) -> bool:
    """Whether ``ring`` is a ring of commutative polynomials in any number of variables."""
    return isinstance(ring, MPolynomialRing_base) or isinstance(ring.zero(), Polynomial)


def is_laurent_ring(ring: Ring) -> bool:
    """Whether ``ring`` is a ring of Laurent polynomials."""
    return isinstance(ring, LaurentPolynomialRing_generic)


def is_rational_function_field(ring: Ring) -> bool:
    """Whether ``ring`` is a ``FunctionField(k, 'q')``, which Sage makes its own base ring."""
    return ring in FunctionFields() and ring.base_ring() is ring


def is_symbolic(ring: Ring) -> bool:
    """Whether ``ring`` is Sage's symbolic ring."""
    return isinstance(ring.zero(), Expression)


def order_of(ring: Ring) -> int | None:
    """k, if ``ring`` is a quotient F[u]/(u^k) with F a field."""
    if isinstance(ring, PolynomialQuotientRing_generic) and ring.base_ring() in Fields():
        return int(ring.degree()) if ring.modulus().number_of_terms() == 1 else None
    return None


def below(ring: Ring) -> Ring | None:
    """The ring that ``ring`` adds variables or fractions to, if it is of a kind that we know."""
    if isinstance(ring, FractionField_generic):
        return ring.ring()
    if isinstance(ring, SERIES) or is_laurent_ring(ring) or order_of(ring):
        return ring.base_ring()
    if is_rational_function_field(ring):
        return ring.constant_base_field()
    return ring.base_ring() if is_polynomial_ring(ring) else None


def levels(ring: Ring) -> Iterator[Ring]:
    """``ring`` and each ring below it."""
    level: Ring | None = ring
    while level is not None:
        yield level
        level = below(level)


def numbers_of(ring: Ring) -> Ring:
    """The ring under all the variables of ``ring``."""
    *_, numbers = levels(ring)
    return numbers


def confuses_variables(ring: Ring) -> bool:
    """Whether ``ring`` has infinitely many variables over others. Sage takes a_0 for t there."""
    numbers = numbers_of(ring)
    is_infinite = isinstance(numbers, InfinitePolynomialRing_sparse)
    return is_infinite and below(numbers.base_ring()) is not None


def is_alphabet(ring: Ring, used: set[tuple[str, ...]]) -> bool:
    """Whether the variables of ``ring`` are those of ``expand``: its default ones, or ``used``."""
    if not isinstance(ring, MPolynomialRing_base):
        return False
    names = tuple(ring.variable_names())
    return names in used or names in (("x",), tuple(f"x{i}" for i in range(len(names))))
