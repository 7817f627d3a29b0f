"""Macdonald polynomials by the branching rule, for just the partitions asked for.

Formulas are cited from Macdonald, Symmetric Functions and Hall Polynomials, second edition.
Hall-Littlewood polynomials are the case q = 0, where (VI.7.13') becomes (III.5.11').
"""

from collections import Counter
from collections.abc import Iterator
from itertools import product

from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..runtime.interrupts import cache

#: The multiplicity, positive or negative, of each factor 1 - q^a t^b, keyed by (a, b).
Binomials = Counter[tuple[int, int]]


def dominated(la: Word, n: int) -> Iterator[Word]:
    """The partitions with at most n parts that ``la`` dominates."""
    size = sum(la)
    stack: list[tuple[Word, int]] = [((), 0)]
    while stack:
        start, total = stack.pop()
        if total == size:
            yield start
        elif len(start) < n:
            least = -((total - size) // (n - len(start)))
            most = min(start[-1] if start else size, sum(la[: len(start) + 1]) - total)
            stack += [((*start, part), total + part) for part in range(least, most + 1)]


def _heights(la: Word, width: int) -> list[int]:
    return [sum(part > j for part in la) for j in range(width)]


class MacdonaldTable:
    """Macdonald's P with parameters q and t from ``field``."""

    def __init__(self, field: Field, q: Scalar, t: Scalar) -> None:
        self.field, self.q, self.t = field, q, t
        self._binomial = cache(self._make_binomial)
        self._pole = cache(lambda a, b: field.pole(self._binomial(a, b)))
        self._strips, self._coefficient = cache(self._make_strips), cache(self._make_coefficient)

    def row(self, la: Word, n: int) -> Vector:
        """The monomial coefficients of P_la in n variables."""
        return {rho: c for rho in dominated(la, n) if (c := self._coefficient(la, rho))}

    def scale(self, la: Word, name: str, power: int = 1) -> Scalar:
        """A power of J_la / P_la by (VI.8.3), or of Q_la / P_la by (VI.6.19), as ``name`` says."""
        binomials: Binomials = Counter()
        heights = _heights(la, max(la, default=0))
        for i, part in enumerate(la):
            for j in range(part):
                arm, leg = part - j - 1, heights[j] - i - 1
                binomials[arm, leg + 1] += power
                binomials[arm + 1, leg] -= power * (name == "Q")
        return self._product(binomials)

    def _make_binomial(self, a: int, b: int) -> Scalar:
        one = self.field.one
        return one - (self.q**a if a else one) * (self.t**b if b else one)

    def _product(self, binomials: Binomials) -> Scalar:
        result = one = self.field.one
        for (a, b), e in binomials.items():
            if e and (self.q or not a):
                result = result * (self._binomial(a, b) if e > 0 else self._pole(a, b)) ** abs(e)
        return self.field.dot([(result, one)])

    def _psi(self, la: Word, mu: Word) -> Scalar:
        """(VI.6.24 ii): over the cells in the strip's rows but not in its columns."""
        binomials: Binomials = Counter()
        outer, inner = _heights(la, la[0]), _heights(mu, la[0])
        for i, part in enumerate(mu):
            for j in range(part if part < la[i] else 0):
                if outer[j] == inner[j]:
                    leg = inner[j] - i - 1
                    for arm, sign in ((part - j - 1, 1), (la[i] - j - 1, -1)):
                        binomials[arm, leg + 1] += sign
                        binomials[arm + 1, leg] -= sign
        return self._product(binomials)

    def _make_strips(self, la: Word, size: int) -> list[tuple[Word, Scalar]]:
        """Each mu for which la / mu is a horizontal strip of this size, with its psi."""
        choices = (range(low, high + 1) for high, low in zip(la, (*la[1:], 0), strict=True))
        inner = (tuple(filter(None, mu)) for mu in product(*choices) if sum(la) - sum(mu) == size)
        return [(mu, self._psi(la, mu)) for mu in inner]

    def _make_coefficient(self, la: Word, rho: Word) -> Scalar:
        if la == rho:
            return self.field.one
        if len(la) > len(rho):
            return self.field.zero
        strips = self._strips(la, rho[0])
        return self.field.dot(
            [(psi, c) for mu, psi in strips if (c := self._coefficient(mu, rho[1:]))]
        )
