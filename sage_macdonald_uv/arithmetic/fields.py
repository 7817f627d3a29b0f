"""Fields of numbers. ``Field`` is the interface, and it serves any Sage field as it is."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from flint import fmpq, nmod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField

from ..support.interrupts import check_interrupt

#: An element of a ``Field``. It supports ``+``, ``-``, ``*``, ``**`` and truth testing.
Scalar = Any


def _same(x: Scalar) -> Scalar:
    return x


class Field:
    """Arithmetic in the Sage field ``ring``. Calling it turns an element into a scalar."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self.zero, self.one = self(ring.zero()), self(ring.one())

    def __call__(self, element: Any) -> Scalar:
        return element

    def to_sage(self, x: Scalar) -> Any:
        """The element of ``ring`` that ``x`` stands for."""
        return x

    def all_to_sage(self, xs: Iterable[Scalar]) -> list[Any]:
        """``to_sage`` of each scalar."""
        return [self.to_sage(x) for x in xs]

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        """The sum of the products, in lowest terms."""
        total = self.zero
        for a, b in pairs:
            total = total + a * b
        check_interrupt()
        return total

    def inverse(self, x: Scalar) -> Scalar:
        """1/x, or ``ZeroDivisionError``."""
        if not x:
            raise ZeroDivisionError
        return self.one / x

    def pole(self, x: Scalar) -> Scalar:
        """1/x for a factor x of a denominator, or ``ZeroDivisionError`` if x may be zero."""
        return self.inverse(x)

    def bare(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Callable[[Scalar], Scalar]]:
        """``xs`` in the cheapest form that adds and multiplies, and the way back."""
        return xs, _same

    def clear_denominators(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Scalar]:
        """Scalars ys that are cheap to add, and c such that each x is c * y."""
        return xs, self.one

    def weight(self, x: Scalar) -> int:
        """How costly x is to work with, for choosing pivots."""
        return 0

    def variables(self, x: Scalar) -> set[Any]:
        """The indeterminates that x depends on, for estimating sizes."""
        return set()


class Rationals(Field):
    """QQ, on FLINT's fractions."""

    def __call__(self, element: Any) -> Scalar:
        return fmpq(int(element.numerator()), int(element.denominator()))

    def to_sage(self, x: Scalar) -> Any:
        return QQ((int(x.p), int(x.q)))


class PrimeField(Field):
    """GF(p) for a prime that fits in a machine word."""

    def __call__(self, element: Any) -> Scalar:
        return nmod(int(element), int(self.ring.characteristic()))

    def to_sage(self, x: Scalar) -> Any:
        return self.ring(int(x))


class Rounded(Field):
    """Floats, read as the exact binary fractions they are. Only the answer is rounded."""

    def exactly(self, number: Any) -> Any:
        """A real float as a Sage rational."""
        return RealField(self.ring.precision())(number).exact_rational()

    def pole(self, x: Scalar) -> Scalar:
        # The factor 1 - 0.1 * 10.0 is 0 to the user, though not in binary.
        if abs(self.to_sage(x)) < ZZ(2) ** (6 - self.ring.precision()):
            raise ZeroDivisionError
        return self.inverse(x)


class RoundedReals(Rounded, Rationals):
    """RR at any precision, and RDF."""

    def __call__(self, element: Any) -> Scalar:
        return super().__call__(self.exactly(element))

    def to_sage(self, x: Scalar) -> Any:
        return self.ring(super().to_sage(x))


class RoundedComplexes(Rounded):
    """CC at any precision, and CDF."""

    def __init__(self, ring: Any) -> None:
        from sage.rings.number_field.number_field import QuadraticField  # slow to import

        self._gaussian = QuadraticField(-1, "i")
        super().__init__(ring)

    def __call__(self, element: Any) -> Scalar:
        return self._gaussian([self.exactly(element.real()), self.exactly(element.imag())])

    def to_sage(self, x: Scalar) -> Any:
        return self.ring(*x.list())


class Symbolic(Field):
    """Sage's symbolic ring, where a sum must be normalised to be seen to vanish."""

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        return super().dot(pairs).normalize()

    def variables(self, x: Scalar) -> set[Any]:
        return set(map(str, x.variables()))
