"""How scalars come into the ring in which work is done, and how answers leave it."""

from dataclasses import dataclass
from functools import partial
from operator import attrgetter

from sage.categories.rings import Rings
from sage.rings.fraction_field import FractionField_generic
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from ..compat.types import ElementOrInt, Ring, RingElement, Value
from .conversion import into
from .kinds import APPROXIMATE, BALLS, COMPLEX, is_symbolic, numbers_of, order_of
from .precision import precision_of
from .rounding import (
    exact_expression,
    exact_value,
    gaussian_rationals,
    is_negligible,
    map_numbers,
    may_be_zero,
    numbers_in,
    rounded,
    rounded_expression,
    with_numbers,
)


@dataclass(frozen=True)
class Plan:
    """How to compute: ``read`` each scalar, work in the ring ``working``, and ``write`` answers."""

    #: The ring of the answers.
    ring: Ring
    working: Ring
    #: The floats or balls to which answers are rounded, if they are.
    numbers: Ring | None = None
    #: A factor of a denominator that is smaller than this counts as 0.
    tolerance: ElementOrInt = 0

    def read(self, value: Value) -> RingElement:
        """``value`` in the working ring."""
        value = py_scalar_to_element(value)
        if self.numbers is None:
            return into(self.working, value)
        try:
            return into(self.working, self._unrounded(value))
        except TypeError:  # such as sqrt(2), in a family over floats
            return into(self.working, self._unrounded(into(self.ring, value)))

    def _unrounded(self, value: RingElement) -> RingElement:
        source, fine = parent(value), numbers_of(self.working)
        if source not in Rings():
            return value
        if is_symbolic(own := numbers_of(source)):
            return map_numbers(value, source, exact_expression)
        if source is self.working or not isinstance(own, APPROXIMATE):
            return value
        if isinstance(fine, BALLS):
            return map_numbers(value, with_numbers(source, fine), partial(_held, fine))
        return map_numbers(value, with_numbers(source, exact_numbers(own)), exact_value)

    def inverse(self, x: RingElement) -> RingElement | None:
        """1/x for a factor x of a denominator in the working ring, or ``None`` if x may be 0."""
        lead = x[0] if order_of(self.working) else x
        is_pole = may_be_zero(lead) or (self.tolerance and is_negligible(lead, self.tolerance))
        return None if is_pole else ~x

    def write(self, x: RingElement) -> RingElement:
        """An element of the working ring as an answer."""
        if self.numbers is None:
            return x
        if is_symbolic(numbers_of(self.ring)):
            return map_numbers(x, self.ring, partial(rounded_expression, numbers=self.numbers))
        if x.parent() is self.ring:
            return x
        return map_numbers(self.working(x), self.ring, partial(rounded, numbers=self.numbers))


class ErrorKeepingPlan(Plan):
    """For variables over series or p-adic ``numbers``. The working ring drops no error term."""

    def read(self, value: Value) -> RingElement:
        try:
            return into(self.working, value)
        except TypeError:
            return into(self.working, into(self.ring, value))

    def write(self, x: RingElement) -> RingElement:
        if x.parent() is self.ring:
            return x
        x = self.working(x)
        if not isinstance(self.ring, FractionField_generic):
            return _with_errors_shared(x, self.ring)
        top, bottom = (
            _with_errors_shared(p, self.ring.ring()) for p in (x.numerator(), x.denominator())
        )
        if not bottom:
            raise ValueError(
                f"a denominator is not known well enough to tell it from 0, in {self.ring}: "
                "give the scalars more precisely"
            )
        return self.ring(top, bottom)


def _with_errors_shared(x: RingElement, ring: Ring) -> RingElement:
    """x in ``ring``. Sage drops a coefficient O(w^k), so the others take on its error."""
    errors = [precision_of(c.value) for c in numbers_in(x) if c and c.contains_zero()]
    if not errors:
        return map_numbers(x, ring, attrgetter("value"))
    return map_numbers(x, ring, lambda c: c.value.add_bigoh(min(errors)))


def _held(balls: Ring, number: RingElement) -> RingElement:
    if isinstance(number.parent(), COMPLEX) and not isinstance(balls, COMPLEX) and number.imag():
        raise TypeError(f"{number} is not real: work over complex balls")
    return rounded(number, balls)


def exact_numbers(numbers: Ring) -> Ring:
    """The exact field that holds these floats."""
    return gaussian_rationals() if isinstance(numbers, COMPLEX) else QQ
