"""The column formula: Theorem 1 of docs/proofs.md, in its notation. Places count from 0 here.

It raises ``ZeroDivisionError`` where it would divide by t or by a binomial that is 0.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from math import prod

from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..inputs.arguments import in_column
from ..runtime.interrupts import check_interrupt
from ..runtime.progress import steps
from .hecke_polynomials import Polynomial, Polynomials, polynomials_over
from .notation import column_lengths


@dataclass(frozen=True)
class Values:
    """q, t, each column's u and each column's v, in a field."""

    field: Field
    q: Scalar
    t: Scalar
    u: Sequence[Scalar]
    v: Sequence[Scalar]

    def monomial(self, a: int, b: int) -> Scalar:
        """q^a t^b."""
        return prod((x**k for x, k in ((self.q, a), (self.t, b)) if k), start=self.field.one)


class Column:
    """The scalars of column j, for the partition la in n variables."""

    def __init__(self, values: Values, la: Word, n: int, j: int) -> None:
        self.values, self.la, self.n, self.j = values, la, n, j
        self.lengths = column_lengths(la)
        self.N, self.L = self.lengths[j + 1], self.lengths[j]
        self.u, self.v = in_column(values.u, j), in_column(values.v, j)

    def y(self, i: int) -> Scalar:
        """What path i gains by going round the cylinder."""
        c, lengths = self.la[i], self.lengths
        return self.values.monomial(c - self.j, self.L - lengths[c] + i - lengths[c + 1])

    def _w(self, k: int) -> Scalar:
        field, lengths, powers = self.values.field, self.lengths, Counter[tuple[int, int]]()
        for c in range(self.j + 1, self.la[0] + 1):
            low, high = self.L - lengths[c], self.L - lengths[c + 1]
            powers[c - self.j, low] += 1  # Omega
            powers.subtract((c - self.j, e + k) for e in range(low, high + 1))
        binomials = [(field.one - self.values.monomial(*key), e) for key, e in powers.items() if e]
        return prod((x if e > 0 else field.pole(x) for x, e in binomials), start=field.one)

    @cached_property
    def w(self) -> list[Scalar]:
        """w_0, w_1, ..., as far as they occur."""
        return [self._w(k) for k in range(self.n - self.L + 1 if self.u else 1)]

    def beside_e(self, s: int) -> list[Scalar]:
        """The coefficient of each e_k in M_s."""
        field, step = self.values.field, -self.u * self.values.monomial(0, s)
        return [field.dot([(w, step**k if k else field.one)]) for k, w in enumerate(self.w)]


def _middle(ring: Polynomials, column: Column, s: int) -> Polynomial:
    """M_s without its factors x_i - v and t x_i - v, which ``_applied`` takes in one at a time."""
    n, N, L = column.n, column.N, column.L
    terms = {}
    for k, c in enumerate(column.beside_e(s)):
        for chosen in combinations(range(L - s, n - s), k) if c else ():
            terms[tuple(int(N - s <= i < L - s or i in chosen) for i in range(n))] = c
    return ring.of(terms)


def _applied(ring: Polynomials, column: Column, g: Polynomial) -> Polynomial:
    """B_j g. The sum over the sets S is taken by deciding on one path after another."""
    n, values = column.n, column.values
    middles = [_middle(ring, column, s) for s in range(column.N + 1 if values.q else 1)]

    def from_path(i: int, s: int, h: Polynomial) -> Polynomial:
        """The sum over the choices from path i on, if s earlier paths are in S."""
        check_interrupt()
        if i == column.N:
            return h * middles[s]
        staying = from_path(i + 1, s, h) * ring.linear(values.field.one, i - s, -column.v)
        if not values.q:
            return staying
        string = range(i - s, n - 1 - s)
        for place in string:
            h = ring.T(place, h)
        y = column.y(i)
        h = from_path(i + 1, s + 1, h) * ring.linear(-y * values.t, n - 1 - s, y * column.v)
        for place in reversed(string):
            h = ring.T_inverse(place, h)
        return staying + h

    return from_path(0, 0, g)


def _exchanges(mu: Word) -> list[int]:
    """The places of the T_i that lead from the decreasing rearrangement to mu, in order."""
    word, places = list(mu), []
    while (i := next((i for i in range(len(mu) - 1) if word[i] < word[i + 1]), None)) is not None:
        word[i], word[i + 1] = word[i + 1], word[i]
        places.append(i)
    return places[::-1]


def polynomial(values: Values, mu: Word) -> Vector:
    """The coefficients of F_mu."""
    la, n, one = tuple(sorted(filter(None, mu), reverse=True)), len(mu), values.field.one
    if not la:
        return {mu: one}
    ring = polynomials_over(values.field, values.t, n)
    g = ring.of({(0,) * n: one})
    for j in steps(range(la[0], 0, -1), "columns"):
        g = _applied(ring, Column(values, la, n, j), g)
    for i in steps(_exchanges(mu), "exchanges"):
        g = ring.T(i, g)
    return ring.terms(g)


def over_omega(values: Values, mu: Word) -> Scalar:
    """f_mu / F_mu."""
    field, lengths = values.field, column_lengths(mu)
    pairs = combinations(range(1, len(lengths) - 1), 2)
    binomials = (field.one - values.monomial(c - j, lengths[j] - lengths[c]) for j, c in pairs)
    return prod(map(field.pole, binomials), start=field.one)
