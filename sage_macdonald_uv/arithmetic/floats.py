"""Floats, read as the exact binary fractions they are. Only the answer is rounded."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property

from flint import acb, arb, fmpq
from sage.rings.integer_ring import ZZ
from sage.rings.real_mpfr import RealField

from ..compat.types import Ring, RingElement
from ..runtime.interrupts import uninterrupted
from .balls import FloatBalls, Undecided
from .fields import Field, Key, Rationals
from .scalars import Scalar


class Rounded(Field):
    """Exact arithmetic on floats. Its answers come from balls wherever those decide them."""

    def __init__(self, ring: Ring) -> None:
        self._reals = RealField(ring.precision())
        # The factor 1 - 0.1 * 10.0 is 0 to the user, though not in binary.
        self._near_zero = ZZ(2) ** (6 - ring.precision())
        super().__init__(ring)

    @cached_property
    def stand_ins(self) -> list[FloatBalls]:
        """The balls to try, from the quickest."""
        first = self.ring.precision() + 75  # 128 bits for doubles, which FLINT favours
        return [FloatBalls(self.ring, first * k, self._reals, self._near_zero) for k in (1, 4, 16)]

    def answer(self, work: Callable[[Field], dict[Key, Scalar]]) -> dict[Key, RingElement]:
        for balls in self.stand_ins:
            with suppress(Undecided):
                return balls.answer(work)
        return super().answer(work)  # no ball decides a true 0 or a tie

    def exactly(self, number: RingElement) -> RingElement:
        """A real float as a Sage rational."""
        return self._reals(number).exact_rational()

    def enclosed(self, x: Scalar) -> Scalar:
        """A ball around x."""
        raise NotImplementedError

    def pole(self, x: Scalar) -> Scalar:
        if abs(self.to_sage(x)) < self._near_zero:
            raise ZeroDivisionError
        return self.inverse(x)


class RoundedReals(Rounded, Rationals):
    """RR at any precision, and RDF."""

    def __call__(self, element: RingElement) -> Scalar:
        return super().__call__(self.exactly(element))

    def to_sage(self, x: Scalar) -> RingElement:
        return self.ring(super().to_sage(x))

    def enclosed(self, x: Scalar) -> Scalar:
        return arb(x)


class RoundedComplexes(Rounded):
    """CC at any precision, and CDF."""

    def __init__(self, ring: Ring) -> None:
        with uninterrupted():
            from sage.rings.number_field.number_field import QuadraticField  # slow to import

        self._gaussian = QuadraticField(-1, "i")
        super().__init__(ring)

    def __call__(self, element: RingElement) -> Scalar:
        return self._gaussian([self.exactly(element.real()), self.exactly(element.imag())])

    def to_sage(self, x: Scalar) -> RingElement:
        return self.ring(*x.list())

    def enclosed(self, x: Scalar) -> Scalar:
        return acb(*(fmpq(int(c.numerator()), int(c.denominator())) for c in x.list()))

    def height(self, x: Scalar) -> int:
        return max(int(c.height()).bit_length() for c in x.list())
