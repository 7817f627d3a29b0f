"""Polynomials in the x with the Hecke generators, for the column formula."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from operator import add
from typing import Any, TypeAlias

from flint import fmpq_mpoly_ctx, nmod_mpoly_ctx

from ..arithmetic.fields import Field, PrimeField, Rationals
from ..arithmetic.linear import Sum, added
from ..arithmetic.scalars import Scalar, Vector

#: Anything that has sums and products, and that its ``Polynomials`` can read.
Polynomial: TypeAlias = Any


class Polynomials(ABC):
    """The polynomials in n variables over a field."""

    def __init__(self, field: Field, t: Scalar, n: int) -> None:
        self.field, self.t, self.n = field, t, n

    @abstractmethod
    def of(self, terms: Vector) -> Polynomial:
        """The polynomial with these nonzero terms."""

    @abstractmethod
    def terms(self, g: Polynomial) -> Vector:
        """The nonzero terms of a polynomial."""

    @abstractmethod
    def combination(self, i: int, g: Polynomial, a: Scalar, b: Scalar) -> Polynomial:
        """a g + b (t x_i - x_(i+1)) D g, where D is the divided difference for these variables."""

    def linear(self, a: Scalar, i: int, b: Scalar) -> Polynomial:
        """a x_i + b."""
        terms = {tuple(int(k == i) for k in range(self.n)): a, (0,) * self.n: b}
        return self.of({e: c for e, c in terms.items() if c})

    def T(self, i: int, g: Polynomial) -> Polynomial:
        """The generator for the places i and i + 1."""
        return self.combination(i, g, self.t, -self.field.one)

    @cached_property
    def _minus_t_inverse(self) -> Scalar:
        return -self.field.inverse(self.t)

    def T_inverse(self, i: int, g: Polynomial) -> Polynomial:
        """Its inverse, which is (T + 1 - t) / t."""
        return self.combination(i, g, -self._minus_t_inverse, self._minus_t_inverse)


class _OnFlint(Polynomials):
    """Over the rationals or modulo a prime."""

    def __init__(self, field: Field, t: Scalar, n: int) -> None:
        super().__init__(field, t, n)
        p = int(field.ring.characteristic())
        self._ring, self._twin = (
            nmod_mpoly_ctx.get((name, n), modulus=p) if p else fmpq_mpoly_ctx.get((name, n))
            for name in "xy"
        )

    def of(self, terms: Vector) -> Polynomial:
        return self._ring.from_dict(terms)

    def terms(self, g: Polynomial) -> Vector:
        one = self.field.one
        return {tuple(map(int, e)): one * c for e, c in g.terms()}

    def combination(self, i: int, g: Polynomial, a: Scalar, b: Scalar) -> Polynomial:
        x, y = self._ring.gen(i), self._ring.gen(i + 1)
        same = {k: k for k in range(self.n)}
        # FLINT renames variables only on the way to another ring.
        moved = g.project_to_context(self._twin, same | {i: i + 1, i + 1: i})
        difference = (g - moved.project_to_context(self._ring, same)) / (x - y)
        return g * a + difference * ((x * self.t - y) * b)


@dataclass(frozen=True)
class _Sparse:
    field: Field
    terms: Vector

    def __add__(self, other: "_Sparse") -> "_Sparse":
        return _Sparse(self.field, added(self.field, [self.terms, other.terms]))

    def __mul__(self, other: "_Sparse") -> "_Sparse":
        total = Sum(self.field)
        for d, c in other.terms.items():
            total.add(c, {tuple(map(add, d, e)): x for e, x in self.terms.items()})
        return _Sparse(self.field, total.vector())


class _OnScalars(Polynomials):
    """Over any of our fields."""

    def of(self, terms: Vector) -> Polynomial:
        return _Sparse(self.field, {e: self.field.adopt(c) for e, c in terms.items()})

    def terms(self, g: Polynomial) -> Vector:
        return g.terms

    def combination(self, i: int, g: Polynomial, a: Scalar, b: Scalar) -> Polynomial:
        field, total = self.field, Sum(self.field)
        bt = field.dot([(b, self.t)])
        # The weights of the same exponents, of those between, and of the two exchanged.
        falling, rising = (a + bt, bt - b, -b), (a + b, b - bt, -bt)
        for e, c in g.terms.items():
            first, second = e[i : i + 2]
            own, between, exchanged = falling if first > second else rising
            weights = dict.fromkeys(range(min(first, second) + 1, max(first, second)), between)
            weights |= {first: a} if first == second else {first: own, second: exchanged}
            images = ((k, first + second - k, x) for k, x in weights.items() if x)
            total.add(c, {(*e[:i], k, rest, *e[i + 2 :]): x for k, rest, x in images})
        return _Sparse(field, total.vector())


def polynomials_over(field: Field, t: Scalar, n: int) -> Polynomials:
    """The quickest polynomials over this field."""
    return (_OnFlint if isinstance(field, PrimeField | Rationals) else _OnScalars)(field, t, n)
