"""Pass between the kernel's scalars and the Python engine's fractions."""

from collections import defaultdict
from collections.abc import Sequence
from math import gcd, prod
from operator import add

from flint import fmpz_poly

from ..arithmetic.factors import Factor, Polynomial
from ..arithmetic.fraction import Fraction
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..runtime.interrupts import cache
from . import native


def cyclotomic_terms(number: int) -> dict[tuple[int, int], int]:
    """A factor of the kernel's, keyed by the exponents of q and t. Its constant term is 1."""
    a, b, d = native.factor_of(number)
    coefficients = list(map(int, fmpz_poly.cyclotomic(d).coeffs()))
    return {(k * a, k * b): c * coefficients[0] for k, c in enumerate(coefficients) if c}


def monomial_below(exponents: Sequence[Sequence[int]]) -> list[int]:
    """The least monomial that makes all these exponents nonnegative."""
    return [max(-min(column), 0) for column in zip(*exponents, strict=True)]


class Bridge:
    """For the field ``plain``, where q and t are the variables at these places.

    The kernel orders exponents as q, t and then the others.
    """

    def __init__(self, plain: RationalFunctions, q_place: int, t_place: int) -> None:
        self.plain, count = plain, len(plain.names)
        #: The place among Sage's variables of each of the kernel's.
        self.places = q_place, t_place, *(i for i in range(count) if i not in (q_place, t_place))
        self._factor, self._inverse_of = cache(self._make_factor), cache(self._make_inverse)
        self._recognized = cache(self._recognize)
        self.one, self.minus_one = self.integer(1), self.integer(-1)

    def integer(self, k: int) -> native.Dense:
        """An integer as a scalar of the kernel."""
        return native.make({(): {(0, 0): k}} if k else {}, (), self)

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
        ordered = [0] * len(self.places)
        for place, e in zip(self.places, exponents, strict=False):
            ordered[place] = e
        return ordered

    def _for_flint(self, exponents: Sequence[int]) -> Word:
        return tuple(reversed(self.in_sages_order(exponents)))

    def _from_flint(self, exponents: Sequence[int]) -> list[int]:
        return [int(exponents[~place]) for place in self.places]

    def _make_factor(self, number: int) -> Polynomial:
        terms = {self._for_flint(e): c for e, c in cyclotomic_terms(number).items()}
        return self.plain.context.from_dict(terms)

    def _make_inverse(self, number: int) -> Fraction:
        return self.plain.inverse(Fraction(self._factor(number), {}))

    def to_fraction(self, x: native.Dense) -> Fraction:
        """The ``Fraction`` that x stands for."""
        plain, triples = self.plain, x.numerators()
        below = monomial_below([exponents for _, exponents, _ in triples])
        top, places = plain.zero.numerator, [len(self.places) - 1 - i for i in self.places[:2]]
        for block, exponents, factors in triples:
            start = list(self._for_flint(list(map(add, exponents, below))))
            part = plain.context.from_dict(
                block.terms(start, places[0], places[1], 1, native.Numbers(int))
            )
            top += prod(map(self._factor, factors), start=part)
        rest = plain.one
        if any(below):
            rest = plain.inverse(Fraction(plain.context.from_dict({self._for_flint(below): 1}), {}))
        rest = prod(map(self._inverse_of, x.bottom()), start=rest)
        return Fraction(top * rest.numerator, rest.factors, 1, True)

    def _recognize(self, factor: Factor) -> tuple[int, int] | None:
        """The kernel's number for a factor that is no monomial, and the sign between the two."""
        terms = {tuple(self._from_flint(e)): int(c) for e, c in factor.poly.terms()}
        a, b, *others = map(max, zip(*terms, strict=True))
        degree = gcd(a, b)
        if any(others) or degree > 500:
            return None
        a, b = a // degree, b // degree
        line = [terms.pop((k * a, k * b, *others), 0) for k in range(degree + 1)]
        order = 0 if terms else fmpz_poly([c * line[-1] for c in line]).is_cyclotomic()
        return (native.factor_number(a, b, int(order)), line[0]) if order else None

    def to_dense(self, x: Scalar) -> Scalar:
        """x as a scalar of the kernel if that can hold it, and otherwise x itself."""
        if type(x) is native.Dense:
            return x
        try:
            return self._dense(x.reduced()) or (x if x else self.integer(0))
        except OverflowError:
            return x

    def _dense(self, x: Fraction) -> native.Dense | None:
        if x.scale != 1:
            return None
        below, bottom, sign = [0] * len(self.places), [], 1
        for factor, e in x.factors.items():
            if len(factor.poly) == 1:
                degrees = self._from_flint(factor.poly.degrees())
                below = [k + e * degree for k, degree in zip(below, degrees, strict=True)]
            elif found := self._recognized(factor):
                bottom += [found[0]] * e
                sign *= found[1] ** e
            else:
                return None
        tops: dict[Word, dict[Word, int]] = defaultdict(dict)
        for exponents, c in x.numerator.terms():
            q, t, *others = map(int.__sub__, self._from_flint(exponents), below)
            tops[tuple(others)][q, t] = sign * int(c)
        return native.make(dict(tops), sorted(bottom), self)
