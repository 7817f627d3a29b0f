"""Ball arithmetic. It gives correctly rounded floats quickly, and Sage's balls and intervals."""

from collections.abc import Sequence
from contextlib import AbstractContextManager

from flint import acb, acb_mat, arb, arb_mat, ctx, fmpq, fmpz
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..compat.types import Ring, RingElement
from ..inputs.kinds import BALLS, COMPLEX
from ..inputs.plans import Plan
from ..inputs.precision import identical
from ..inputs.rounding import intervals, real_parts
from .fields import Field, System, Undecided, sides
from .scalars import Scalar


def _ball(number: RingElement) -> arb:
    """A ball around a fraction, or around one of Sage's real intervals."""
    if number.parent() is QQ:
        return arb(fmpq(int(number.numerator()), int(number.denominator())))
    low, high = (end.exact_rational() for end in number.endpoints())
    return _ball(low).union(_ball(high))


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

    def __init__(self, ring: Ring, bits: int, is_complex: bool) -> None:
        self.bits, self._is_complex = bits, is_complex
        self.zero = fmpz(0)
        super().__init__(ring)

    def _write(self, ball: arb) -> RingElement:
        raise NotImplementedError

    def __call__(self, element: RingElement) -> Scalar:
        with self.working():
            real, imaginary = map(_ball, real_parts(element, self.bits))
            ball = acb(real, imaginary) if self._is_complex else real
        return self.zero if ball.is_zero() else ball

    def to_sage(self, x: Scalar) -> RingElement:
        if isinstance(self.ring, COMPLEX):
            return self.ring(*map(self._write, _parts(x)))
        return self.ring(self._write(acb(x).real))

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
    """Stands in for exact arithmetic. It rounds to the same answer, or ``Undecided``."""

    def __init__(self, plan: Plan, bits: int) -> None:
        super().__init__(plan.ring, bits, isinstance(plan.ring, COMPLEX))
        self.follow(plan)
        self._near_zero = _ball(QQ(plan.tolerance))
        if isinstance(self.ring, BALLS):
            self._reals = intervals(self.ring.precision())
        else:
            self._reals = self.ring.base_ring() if self._is_complex else self.ring

    def _write(self, ball: arb) -> RingElement:
        # Rounding is monotone: if both ends round to the same float, so does every point between.
        low, high = map(self._reals, _ends(ball))
        if not identical(low, high):
            raise Undecided
        return low

    def inverse(self, x: Scalar) -> Scalar:
        if x and not x.is_zero() and x.contains(0):
            raise Undecided
        return super().inverse(x)

    def pole(self, x: Scalar) -> Scalar:
        if not x or x.is_zero() or abs(x) < self._near_zero / 2:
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
        # Even real balls are held as complex ones. FLINT says that a power of a real ball whose
        # middle is 0 is not a number, and here there is no exact arithmetic to fall back on.
        super().__init__(ring, ring.precision(), is_complex=True)

    def _write(self, ball: arb) -> RingElement:
        return intervals(self.bits)(*_ends(ball))
