"""Pass between floats or balls and exact numbers, under any variables.

A ring such as RR(q,t) has a *twin*, QQ(q,t), in which sums are exact and fractions reduce.
"""

from collections.abc import Callable, Iterator
from functools import cache

from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element

from ..compat.quotients import quotient
from ..compat.types import ElementOrInt, Ring, RingElement, SagePolynomial
from ..runtime.interrupts import uninterrupted
from .error_terms import ErrorKeeping
from .kinds import (
    BALLS,
    COMPLEX,
    FLOATS,
    SERIES,
    below,
    is_rational_function_field,
    is_symbolic,
    numbers_of,
    order_of,
)
from .rings import has_terms, small_variable

Image = Callable[[RingElement], RingElement]


@cache
def gaussian_rationals() -> Ring:
    """QQ(i), which holds every complex float."""
    with uninterrupted():
        from sage.rings.number_field.number_field import QuadraticField  # slow to import

    return QuadraticField(-1, "i")


def intervals(bits: int) -> Ring:
    """Sage's real intervals of this precision."""
    with uninterrupted():
        from sage.rings.real_mpfi import RealIntervalField  # slow to import

    return RealIntervalField(bits)


def algebraic_numbers() -> Ring:
    """Sage's QQbar."""
    with uninterrupted():
        from sage.rings.qqbar import QQbar  # slow to import

    return QQbar


def with_numbers(ring: Ring, numbers: Ring, old: Ring | None = None) -> Ring:
    """The ring with the variables of ``ring`` over other numbers, or those above ``old`` only."""
    if ring is old or (lower := below(ring)) is None:
        return numbers
    base = with_numbers(lower, numbers, old)
    if base is lower:
        return ring
    if isinstance(ring, FractionField_generic):
        return base.fraction_field()
    if is_rational_function_field(ring):
        return PolynomialRing(base, ring.variable_names()).fraction_field()
    if order := order_of(ring):
        return quotient(PolynomialRing(base, small_variable(ring)), order, ring.variable_names())
    return ring.change_ring(base)


def _lowest_terms(x: RingElement) -> tuple[SagePolynomial, SagePolynomial]:
    """The numerator and denominator. An exact denominator is made monic, so it cannot overflow."""
    top, bottom = x.numerator(), x.denominator()
    lead = bottom.leading_coefficient() if isinstance(bottom, Polynomial) else bottom.lc()
    if x.parent().is_exact() and lead.is_unit():
        return top * lead.inverse_of_unit(), bottom * lead.inverse_of_unit()
    return top, bottom


def map_numbers(x: RingElement, target: Ring, image: Image) -> RingElement:
    """x in ``target``, a ring with the same variables, with ``image`` applied to each number."""
    ring = x.parent()
    if below(ring) is None:
        return image(x)
    if isinstance(target, FractionField_generic):
        return target(*(map_numbers(p, target.ring(), image) for p in _lowest_terms(x)))
    if order_of(ring):
        return target(map_numbers(x.lift(), target.polynomial_ring(), image))
    if isinstance(ring, LaurentSeriesRing):
        unit = map_numbers(x.valuation_zero_part(), target.power_series_ring(), image)
        return target(unit).shift(x.valuation()) if x else target.zero().add_bigoh(x.prec())
    if isinstance(ring, SERIES):
        polynomials = PolynomialRing(target.base_ring(), target.variable_names())
        return target(map_numbers(x.polynomial(), polynomials, image)).add_bigoh(x.prec())
    base = target.base_ring()
    terms = ((e, map_numbers(c, base, image)) for e, c in x.dict().items())
    return target({e: c for e, c in terms if c})


def numbers_in(x: RingElement) -> Iterator[RingElement]:
    """The numbers that x is written with."""
    ring = x.parent()
    if is_symbolic(ring):
        parts = [x.pyobject()] if x.is_numeric() else x.operands()
    elif below(ring) is None:
        yield x
        return
    elif isinstance(ring, FractionField_generic) or is_rational_function_field(ring):
        parts = [x.numerator(), x.denominator()]
    else:
        parts = x.list() if order_of(ring) else x.coefficients()
    for part in parts:
        yield from numbers_in(py_scalar_to_element(part))


def _numbers_on_top(x: RingElement) -> Iterator[RingElement]:
    """The numbers of x that are in no denominator, however deeply its fractions are nested."""
    ring = x.parent()
    if isinstance(ring, FractionField_generic):
        yield from _numbers_on_top(_lowest_terms(x)[0])
    elif has_terms(ring) or order_of(ring):
        for part in x.list() if order_of(ring) else x.coefficients():
            yield from _numbers_on_top(part)
    else:
        yield from numbers_in(x)


def is_negligible(x: RingElement, tolerance: ElementOrInt) -> bool:
    """Whether the exact x, or each coefficient of its numerator, is smaller than ``tolerance``."""
    if is_symbolic(x.parent()):
        return x.is_numeric() and is_negligible(x.pyobject(), tolerance)
    return all(
        sum(c**2 for c in real_parts(number, 64)) < tolerance**2 for number in _numbers_on_top(x)
    )


def may_be_zero(x: RingElement) -> bool:
    """Whether x is 0 as far as it is known. Over balls, each of its coefficients then holds 0."""
    if not isinstance(numbers_of(x.parent()), (*BALLS, ErrorKeeping)):
        return bool(x.is_zero())
    return all(ball.contains_zero() for ball in _numbers_on_top(x))


def real_parts(number: RingElement, bits: int) -> tuple[RingElement, RingElement]:
    """The real and imaginary parts: fractions if they are that, and else intervals around them."""
    ring = number.parent()
    if ring is QQ or ring is ZZ:
        return QQ(number), QQ.zero()
    if ring.is_exact() and ring is gaussian_rationals():
        real, imaginary = number.list()
        return real, imaginary
    if ring.is_exact():
        number = algebraic_numbers()(number)
    elif not isinstance(ring, COMPLEX):
        return _real(number, bits), QQ.zero()
    return _real(number.real(), bits), _real(number.imag(), bits)


def _real(number: RingElement, bits: int) -> RingElement:
    ring = number.parent()
    if isinstance(ring, FLOATS):
        ends = [RealField(ring.precision())(number)]
    else:
        number = intervals(bits if ring.is_exact() else max(bits, ring.precision()))(number)
        ends = number.endpoints()
    if any(end.is_NaN() or end.is_infinity() for end in ends):
        raise ValueError(f"{number} is not a finite number: give finite scalars only")
    return ends[0].exact_rational() if ends[0] == ends[-1] else number


def has_radius(number: RingElement) -> bool:
    """Whether a float or a ball stands for more than one number. It must be finite."""
    return any(part.parent() is not QQ for part in real_parts(number, 64))


def exact_value(number: RingElement) -> RingElement:
    """The binary fraction that a float is, or that a ball with no radius holds."""
    if has_radius(number):
        raise TypeError(f"{number} is a ball, and floats cannot hold its radius: work over balls")
    real, imaginary = real_parts(number, 64)
    return gaussian_rationals()([real, imaginary]) if imaginary else real


def rounded(number: RingElement, numbers: Ring) -> RingElement:
    """The float of ``numbers`` that is nearest to an exact number, or a ball around any number."""
    bits = numbers.precision()
    parts = real_parts(number, bits + 64)
    if isinstance(numbers, BALLS):
        parts = intervals(bits)(parts[0]), intervals(bits)(parts[1])
    elif any(part.parent() is not QQ for part in parts):
        algebraic = algebraic_numbers()(number)
        real, imaginary = algebraic.real(), algebraic.imag()
        parts = real.real_exact(RealField(bits)), imaginary.real_exact(RealField(bits))
    return numbers(*parts) if isinstance(numbers, COMPLEX) else numbers(parts[0])


def exact_expression(x: RingElement) -> RingElement:
    """A symbolic expression with each float replaced by the fraction that it is."""
    if x.is_numeric():
        number = py_scalar_to_element(x.pyobject())
        return x.parent()(exact_value(number)) if isinstance(number.parent(), FLOATS) else x
    return x.operator()(*map(exact_expression, x.operands())) if x.operands() else x


def rounded_expression(x: RingElement, numbers: Ring) -> RingElement:
    """An exact expression as a reduced fraction, with each coefficient rounded once."""
    ring = x.parent()

    def terms(total: RingElement) -> Iterator[tuple[RingElement, RingElement]]:
        total = total.expand()
        is_sum = getattr(total.operator(), "__name__", "") == "add_vararg"
        for term in total.operands() if is_sum else [total]:
            is_product = getattr(term.operator(), "__name__", "") == "mul_vararg"
            factors = term.operands() if is_product else [term]
            c = ring.prod(factor for factor in factors if factor.is_numeric())
            yield c, ring.prod(factor for factor in factors if not factor.is_numeric())

    def image(c: RingElement) -> RingElement:
        target = (
            numbers.complex_field() if c.imag() and not isinstance(numbers, COMPLEX) else numbers
        )
        return rounded(py_scalar_to_element(c.pyobject()), target)

    top, bottom = (list(terms(p)) for p in x.numerator_denominator())
    lead = bottom[0][0]
    above, under = (ring.sum(image(c / lead) * m for c, m in p) for p in (top, bottom))
    return above / under
