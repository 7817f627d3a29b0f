"""Ball arithmetic: the fast way to floats, and the way to Sage's own balls and intervals."""

from collections.abc import Sequence
from contextlib import AbstractContextManager

from flint import acb, acb_mat, arb, arb_mat, ctx, fmpz
from sage.rings import abc
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ

from ..compat.types import Ring, RingElement
from ..runtime.interrupts import uninterrupted
from .fields import Field, System, sides
from .scalars import Scalar

_COMPLEX = (
    abc.ComplexField,
    abc.ComplexDoubleField,
    abc.ComplexBallField,
    abc.ComplexIntervalField,
)


class Undecided(Exception):
    """A ball is too wide to say how the exact number rounds, or whether it is 0."""


def _exact_ball(number: RingElement) -> arb:
    """A binary fraction as a ball of radius 0."""
    return arb((int(number.numerator()), 1 - int(number.denominator()).bit_length()))


def _fraction(point: arb) -> RingElement:
    mantissa, exponent = point.man_exp()
    return ZZ(int(mantissa)) * ZZ(2) ** int(exponent)


def _parts(x: Scalar) -> tuple[arb, arb]:
    return acb(x).real, acb(x).imag


def _ends(ball: arb) -> tuple[RingElement, RingElement]:
    if not ball.is_finite():
        return -infinity, infinity
    return _fraction(ball.lower()), _fraction(ball.upper())


class _Balls(Field):
    """FLINT's balls of ``bits`` bits. Every ball is true, so a sure 0 is an integer."""

    def __init__(self, ring: Ring, bits: int) -> None:
        self.bits, self._is_complex = bits, isinstance(ring, _COMPLEX)
        self.zero = fmpz(0)
        super().__init__(ring)

    def _read(self, number: RingElement) -> arb:
        raise NotImplementedError

    def _write(self, ball: arb) -> RingElement:
        raise NotImplementedError

    def __call__(self, element: RingElement) -> Scalar:
        with self.working():
            if self._is_complex:
                ball = acb(self._read(element.real()), self._read(element.imag()))
            else:
                ball = self._read(element)
        return self.zero if ball.is_zero() else ball

    def to_sage(self, x: Scalar) -> RingElement:
        if self._is_complex:
            return self.ring(*map(self._write, _parts(x)))
        return self.ring(self._write(arb(x)))

    def working(self) -> AbstractContextManager[object]:
        return ctx.workprec(self.bits)

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        total = super().dot(pairs)
        return self.zero if not total or total.is_zero() else total

    def identical(self, x: Scalar, y: Scalar) -> bool:
        return all(
            a.mid() == b.mid() and a.rad() == b.rad()
            for a, b in zip(_parts(x), _parts(y), strict=True)
        )

    def inverse(self, x: Scalar) -> Scalar:
        if not x or x.contains(0):
            raise ZeroDivisionError
        return self.one / x

    def solve(self, system: System) -> list[Scalar]:
        kind = acb_mat if self._is_complex else arb_mat
        matrix, right = map(kind, sides(system))
        # Plain elimination would widen the balls by some bits for each unknown.
        found = matrix.solve(right, algorithm="precond").entries()
        return [self.dot([(x, self.one)]) for x in found]


class FloatBalls(_Balls):
    """Stands in for exact arithmetic on floats. It gives the same answer, or ``Undecided``."""

    def __init__(self, ring: Ring, bits: int, reals: Ring, near_zero: RingElement) -> None:
        self._reals, self._near_zero = reals, _exact_ball(near_zero)
        super().__init__(ring, bits)

    def _read(self, number: RingElement) -> arb:
        return _exact_ball(self._reals(number).exact_rational())

    def _write(self, ball: arb) -> RingElement:
        # Rounding is monotone, so what both ends round to is what every point does.
        low, high = map(self.ring.base_ring() if self._is_complex else self.ring, _ends(ball))
        if low != high:
            raise Undecided
        return low

    def inverse(self, x: Scalar) -> Scalar:
        if x and not x.is_zero() and x.contains(0):
            raise Undecided
        return super().inverse(x)

    def pole(self, x: Scalar) -> Scalar:
        if not x or abs(x) < self._near_zero / 2:
            raise ZeroDivisionError
        if not abs(x) > 2 * self._near_zero:
            raise Undecided
        return self.inverse(x)

    def solve(self, system: System) -> list[Scalar]:
        try:
            return super().solve(system)
        except ZeroDivisionError:
            raise Undecided from None


class Enclosures(_Balls):
    """Sage's real and complex balls and intervals. A divisor that holds 0 is a pole."""

    def __init__(self, ring: Ring) -> None:
        with uninterrupted():
            from sage.rings.real_mpfi import RealIntervalField  # slow to import

        self._intervals = RealIntervalField(ring.precision())
        self._wide = RealIntervalField(ring.precision() + 64)
        super().__init__(ring, 2 * ring.precision() + 256)

    def _read(self, number: RingElement) -> arb:
        ends = self._wide(number).endpoints()
        low, high = (_exact_ball(end.exact_rational()) for end in ends)
        if ends[0] == ends[1]:
            return low
        # FLINT takes no powers of a ball whose middle is exactly 0.
        return low.union(high + high / 2**20 if ends[0] == -ends[1] else high)

    def _write(self, ball: arb) -> RingElement:
        return self._intervals(*_ends(ball))
