"""Pass between the kernel's scalars and the Python engine's fractions."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from math import gcd, prod
from operator import add, neg, sub

from flint import fmpz_poly

from ..arithmetic.factors import Factor
from ..arithmetic.fraction import Fraction
from ..arithmetic.kronecker import Lines, Packed
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..runtime.interrupts import cache
from . import native

#: A polynomial whose powers of q lie further apart than this is left to the Python engine.
_LONGEST_LINE = 4096


def cyclotomic_terms(number: int) -> dict[tuple[int, int], int]:
    """A factor of the kernel's, keyed by the exponents of q and t. Its constant term is 1."""
    a, b, d = native.factor_of(number)
    coefficients = list(map(int, fmpz_poly.cyclotomic(d).coeffs()))
    return {(k * a, k * b): c * coefficients[0] for k, c in enumerate(coefficients) if c}


def monomial_below(exponents: Sequence[Sequence[int]]) -> list[int]:
    """The least monomial that makes all these exponents nonnegative."""
    return [max(-min(column), 0) for column in zip(*exponents, strict=True)]


class Bridge:
    """For the field ``plain``, where q and t are the variables at these places. q may have none.

    The kernel orders exponents as q, t and then the others. If there are too many others, it takes
    those that are ``wanted`` first, and holds no scalar that has one of the rest.
    """

    def __init__(
        self,
        plain: RationalFunctions,
        q_place: int | None,
        t_place: int,
        wanted: Collection[int] = (),
    ) -> None:
        self.plain, count = plain, len(plain.names)
        others = [i for i in range(count) if i not in (q_place, t_place)]
        if len(others) > native.MOST_OTHER_VARIABLES:
            others.sort(key=lambda place: place not in wanted)
        #: The place among Sage's variables of each of the kernel's.
        self.places = q_place, t_place, *others[: native.MOST_OTHER_VARIABLES]
        self._left_out = others[native.MOST_OTHER_VARIABLES :]
        #: The place of q, or else of t, and its number among FLINT's variables.
        self.line_place, self.t_place = t_place if q_place is None else q_place, t_place
        self.q_slot = count - 1 - self.line_place
        self._inverse_of, self._recognized = cache(self._make_inverse), cache(self._recognize)
        self.one, self.minus_one = self.integer(1), self.integer(-1)

    def integer(self, k: int) -> native.Dense:
        """An integer as a scalar of the kernel."""
        return native.make({(): {(0, 0): [k]}} if k else {}, (), self)

    def slow_dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Fraction:
        """The sum of the products, by the Python engine."""
        return self.plain.dot([(self.as_fraction(a), self.as_fraction(b)) for a, b in pairs])

    def as_fraction(self, x: Scalar) -> Fraction:
        """A scalar of either kind as a ``Fraction``."""
        if x is self.one:
            return self.plain.one
        return x.fraction if type(x) is native.Dense else x

    def in_sages_order(self, exponents: Sequence[int]) -> list[int]:
        """The kernel's exponents, in the order of Sage's variables. Missing ones are 0."""
        ordered = [0] * len(self.plain.names)
        for place, e in zip(self.places, exponents, strict=False):
            if place is not None:
                ordered[place] = e
        return ordered

    def _for_flint(self, exponents: Sequence[int]) -> Word:
        return tuple(reversed(self.in_sages_order(exponents)))

    def _from_flint(self, exponents: Sequence[int]) -> list[int]:
        return [0 if place is None else int(exponents[~place]) for place in self.places]

    def _holds(self, exponents: Sequence[int]) -> bool:
        return not any(exponents[~place] for place in self._left_out)

    def _make_inverse(self, number: int) -> Fraction:
        terms = {self._for_flint(e): c for e, c in cyclotomic_terms(number).items()}
        return self.plain.inverse(Fraction(self.plain.context.from_dict(terms), {}))

    def packed(self, x: native.Dense) -> tuple[Packed, Fraction]:
        """The numerator of x, packed along q, and 1 over its denominator."""
        plain, lines = self.plain, x.lines()
        rest = prod(map(self._inverse_of, x.bottom()), start=plain.one)
        if any(below := monomial_below(list(lines))):
            monomial = plain.context.from_dict({self._for_flint(below): 1})
            rest *= plain.inverse(Fraction(monomial, {}))
        is_negative = rest.numerator == -1
        moved: Lines = {}
        for start, line in lines.items():
            key = self._for_flint(list(map(add, start, below)))
            moved[key] = list(map(neg, line)) if is_negative else line
        return Packed.of_lines(moved, self.q_slot), Fraction(plain.one.numerator, rest.factors)

    def to_fraction(self, x: native.Dense) -> Fraction:
        """The ``Fraction`` that x stands for."""
        top, below = self.packed(x)
        return Fraction(top.polynomial(self.plain.context), below.factors, 1, True)

    def _recognize(self, factor: Factor) -> tuple[int, int] | None:
        """The kernel's number for a factor that is no monomial, and the sign between the two."""
        terms = {tuple(self._from_flint(e)): int(c) for e, c in factor.poly.terms()}
        a, b, *others = map(max, zip(*terms, strict=True))
        degree = gcd(a, b)
        if any(others) or degree > 500 or not self._holds(factor.poly.degrees()):
            return None
        a, b = a // degree, b // degree
        line = [terms.pop((k * a, k * b, *others), 0) for k in range(degree + 1)]
        order = 0 if terms else fmpz_poly([c * line[-1] for c in line]).is_cyclotomic()
        try:
            return (native.factor_number(a, b, int(order)), line[0]) if order else None
        except OverflowError:
            return None

    def can_divide_by(self, factor: Factor) -> bool:
        """Whether this can stand in the denominator of one of the kernel's scalars."""
        return self._denominator(Fraction(self.plain.one.numerator, {factor: 1})) is not None

    def to_dense(self, x: Scalar) -> Scalar:
        """x as a scalar of the kernel if that can hold it, and otherwise x itself."""
        if type(x) is native.Dense:
            if x.bridge.places == self.places:
                return x
            x = x.fraction
        if not (x := x.reduced()):
            return self.integer(0)
        top, slot = x.numerator, self.q_slot
        below = Fraction(self.plain.one.numerator, x.factors, x.scale)
        span = top.degrees()[slot] - top.term_content().degrees()[slot]
        if span > _LONGEST_LINE or self._denominator(below) is None:
            return x  # before the numerator is packed, which is the slow step
        return self.unpacked(Packed.of(top, slot), below) or x

    def _denominator(self, x: Fraction) -> tuple[int, list[int], list[int]] | None:
        """1/x as a sign, a monomial and some of the kernel's factors, if it has that form."""
        if x.scale != 1:
            return None
        sign, below, bottom = int(x.numerator.leading_coefficient()), [0] * len(self.places), []
        for factor, e in x.factors.items():
            if len(factor.poly) == 1 and self._holds(factor.poly.degrees()):
                degrees = self._from_flint(factor.poly.degrees())
                below = [k + e * degree for k, degree in zip(below, degrees, strict=True)]
            elif len(factor.poly) > 1 and (found := self._recognized(factor)):
                bottom += [found[0]] * e
                sign *= found[1] ** e
            else:
                return None
        return sign, below, sorted(bottom)

    def unpacked(self, top: Packed, rest: Fraction) -> native.Dense | None:
        """A polynomial that is packed along q, times ±1 over a denominator, if the kernel can."""
        if (denominator := self._denominator(rest)) is None:
            return None
        sign, below, bottom = denominator
        tops: dict[Word, Lines] = defaultdict(dict)
        for start, line in top.lines().items():
            if not self._holds(start):
                return None
            q, t, *others = map(sub, self._from_flint(start), below)
            line = line if sign > 0 else list(map(neg, line))
            if self.places[0] is None:  # the line runs along t
                tops[tuple(others)].update({(0, t + i): [c] for i, c in enumerate(line) if c})
            else:
                tops[tuple(others)][q, t] = line
        try:
            return native.make(dict(tops), bottom, self)
        except OverflowError:
            return None
