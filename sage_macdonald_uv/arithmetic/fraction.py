"""Fractions of FLINT polynomials whose denominators are kept factored.

Adding needs no gcd, because a common denominator is a union of multisets. Cancelling is trial
division by the factors.
"""

from collections.abc import Iterable
from math import gcd, lcm

from .factors import Factor, Polynomial

#: The multiplicity of each factor. Fractions share these, so none is changed once in use.
Factors = dict[Factor, int]


class Fraction:
    """``numerator / (scale * product of factors)``, with ``scale`` a positive integer."""

    __slots__ = ("factors", "is_reduced", "numerator", "scale")

    def __init__(
        self, numerator: Polynomial, factors: Factors, scale: int = 1, is_reduced: bool = False
    ) -> None:
        self.numerator, self.factors, self.scale = numerator, factors, scale
        self.is_reduced = is_reduced

    def __bool__(self) -> bool:
        return not self.numerator.is_zero()

    def __neg__(self) -> "Fraction":
        return Fraction(-self.numerator, self.factors, self.scale, self.is_reduced)

    def __add__(self, other: "Fraction") -> "Fraction":
        if self.scale == other.scale and self.factors == other.factors:
            return Fraction(self.numerator + other.numerator, self.factors, self.scale)
        factors, scale = common_denominator((self, other))
        return Fraction(self.over(factors, scale) + other.over(factors, scale), factors, scale)

    def __sub__(self, other: "Fraction") -> "Fraction":
        return self + -other

    def __mul__(self, other: "Fraction | int") -> "Fraction":
        if isinstance(other, int):
            return Fraction(self.numerator * other, self.factors, self.scale)
        factors = self.factors or other.factors
        if self.factors and other.factors:
            factors = self.factors.copy()
            for factor, e in other.factors.items():
                factors[factor] = factors.get(factor, 0) + e
        return Fraction(self.numerator * other.numerator, factors, self.scale * other.scale)

    def __pow__(self, k: int) -> "Fraction":
        factors = {factor: e * k for factor, e in self.factors.items() if k}
        return Fraction(self.numerator**k, factors, self.scale**k, self.is_reduced)

    def denominator(self) -> Polynomial:
        """The denominator, multiplied out."""
        product = self.numerator.context().constant(self.scale)
        for factor, e in self.factors.items():
            product = factor.times(product, e)
        return product

    def over(self, factors: Factors, scale: int) -> Polynomial:
        """The numerator over a multiple of this denominator."""
        numerator = (
            self.numerator if scale == self.scale else self.numerator * (scale // self.scale)
        )
        for factor, e in factors.items():
            if missing := e - self.factors.get(factor, 0):
                numerator = factor.times(numerator, missing)
        return numerator

    def reduced(self) -> "Fraction":
        """The same fraction in lowest terms."""
        if self.is_reduced:
            return self
        numerator, scale = self.numerator, self.scale
        factors: Factors = {}
        if numerator.is_zero():
            return Fraction(numerator, {}, 1, True)
        for factor, e in self.factors.items():
            numerator, left, e = factor.cancel(numerator, e)
            if e:
                factors[left] = factors.get(left, 0) + e
        if scale != 1 and (common := gcd(int(numerator.content()), scale)) != 1:
            numerator, scale = numerator / common, scale // common
        return Fraction(numerator, factors, scale, True)


def reduced_product(a: Fraction, b: Fraction) -> Fraction:
    """a * b in lowest terms, cancelling before multiplying."""
    a, b = a.reduced(), b.reduced()
    product = (
        Fraction(a.numerator, b.factors, b.scale).reduced()
        * Fraction(b.numerator, a.factors, a.scale).reduced()
    )
    product.is_reduced = bool(product)
    return product.reduced()


def common_denominator(fractions: Iterable[Fraction]) -> tuple[Factors, int]:
    """The least common multiple of the denominators."""
    factors: Factors = {}
    scale = 1
    for x in fractions:
        scale = lcm(scale, x.scale)
        for factor, e in x.factors.items():
            if e > factors.get(factor, 0):
                factors[factor] = e
    return factors, scale


def add_all(fractions: Iterable[Fraction]) -> Fraction:
    """The sum of at least one fraction, not reduced.

    Small denominators go first. Ours are nearly nested, so this is close to Horner's rule.
    """
    groups: dict[frozenset[tuple[Factor, int]], Fraction] = {}
    for x in fractions:
        key = frozenset(x.factors.items())
        groups[key] = groups[key] + x if key in groups else x
    first, *rest = sorted(groups.values(), key=lambda x: len(x.factors))
    return sum(rest, first)
