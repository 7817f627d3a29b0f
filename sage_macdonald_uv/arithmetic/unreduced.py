"""Rational functions over balls, series or p-adic numbers, where no factor can be cancelled.

Sage adds two such fractions over the product of their denominators, so a long sum swells
exponentially. Here a denominator is kept in factors, and a sum takes a shared one only once.
"""

from collections import Counter
from dataclasses import dataclass
from functools import reduce
from math import inf
from operator import mul
from typing import cast

from ..compat.types import RingElement
from ..inputs.error_terms import Known
from ..inputs.precision import identical
from ..inputs.rounding import may_be_zero
from .inexact import Inexact, known
from .scalars import Scalar


@dataclass(frozen=True, slots=True, eq=False)
class _Factor:
    """Two factors are the same only if they hold one object: like balls can be unlike numbers."""

    polynomial: Known

    def __hash__(self) -> int:
        return id(self.polynomial)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Factor) and other.polynomial is self.polynomial


#: Factors and their multiplicities.
Factors = Counter[_Factor]


def _times(x: Known, factors: Factors) -> Known:
    return reduce(mul, (factor.polynomial for factor in factors.elements()), x)


@dataclass(frozen=True, slots=True, eq=False)
class Quotient:
    """A polynomial over a product of polynomials."""

    numerator: Known
    factors: Factors

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __neg__(self) -> "Quotient":
        return Quotient(-self.numerator, self.factors)

    def __add__(self, other: "Quotient") -> "Quotient":
        if not (self and other):
            return self or other
        common = self.factors | other.factors
        left, right = (_times(x.numerator, common - x.factors) for x in (self, other))
        return Quotient(left + right, common)

    def __sub__(self, other: "Quotient") -> "Quotient":
        return self + -other

    def __mul__(self, other: "Quotient | int") -> "Quotient":
        if isinstance(other, Quotient):
            return Quotient(self.numerator * other.numerator, self.factors + other.factors)
        return Quotient(cast(Known, self.numerator * other), self.factors)

    def __pow__(self, k: int) -> "Quotient":
        return Quotient(self.numerator**k, Counter(list(self.factors.elements()) * k))


class Unreduced(Inexact):
    """A field of fractions over inexact numbers, with ``Quotient`` as its scalar."""

    def __call__(self, element: RingElement) -> Scalar:
        top, bottom = element.numerator(), element.denominator()
        is_whole = identical(bottom, bottom.parent().one())
        return Quotient(known(top), Counter([] if is_whole else [_Factor(known(bottom))]))

    def to_sage(self, x: Scalar) -> RingElement:
        return self.ring(x.numerator.value, self._denominator(x).value)

    def _denominator(self, x: Quotient) -> Known:
        return _times(self.one.numerator, x.factors)

    def inverse(self, x: Scalar) -> Scalar:
        if may_be_zero(x.numerator.value):
            raise ZeroDivisionError
        return Quotient(self._denominator(x), Counter([_Factor(x.numerator)]))

    def weight(self, x: Scalar) -> float:
        return inf if may_be_zero(x.numerator.value) else 0
