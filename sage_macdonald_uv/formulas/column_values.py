"""The value of P_la modulo a prime, by the column formula.

The formula needs its polynomial at every rearrangement of the point. But that polynomial is always
symmetric in a *block* of consecutive variables, which is all but a few of them. So it is held as an
array, with an entry for each way to put distinct coordinates into the few other *slots*.

It raises ``ZeroDivisionError`` if t is 0 or 1, if a binomial or a t-factorial is 0, or if
x_a = x_b or x_a = t x_b for two coordinates, or x_a = 0.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, combinations
from math import prod
from typing import Any, TypeAlias

import numpy as np

from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..runtime.interrupts import cache, check_interrupt
from ..runtime.progress import steps
from .column import Column, Values

#: A NumPy array of residues, or of the numbers of coordinates.
Array: TypeAlias = Any


class _Point:
    """The operators on arrays, at one point. An array for k slots is in lexicographic order."""

    def __init__(self, t: Scalar, xs: Sequence[Scalar]) -> None:
        self.p, self.n, self.t = int(t.modulus()), len(xs), int(t)
        self._kind = np.int64 if self.p < 2**31 else object  # a product must not overflow
        self.x, self.t_inverse = self.residues(xs), int(1 / t)
        self._xs, one = xs, t**0

        def table(entry: Callable[[Scalar, Scalar], Scalar], diagonal: Scalar = one) -> Array:
            rows = (
                [entry(a, b) if i != k else diagonal for k, b in enumerate(xs)]
                for i, a in enumerate(xs)
            )
            return np.array(list(map(self.residues, rows)))

        if not all(xs) or t == one:
            raise ZeroDivisionError
        self._lagrange = table(lambda a, b: a / (a - b))
        #: The weight in the symmetriser of x_a before x_b, and its inverse.
        self.before = table(lambda a, b: (a - t * b) / (a - b))
        self._unbefore = table(lambda a, b: (a - b) / (a - t * b))
        self._forth = table(lambda a, b: (1 - t) * b / (a - t * b))
        self._back = table(lambda a, b: (1 - t) * b / (b - t * a))
        self.slots, self._moved = cache(self._make_slots), cache(self._make_moved)
        self.against_block = cache(self._make_against_block)
        self._shares = cache(self._make_shares)

    def residues(self, xs: Iterable[Scalar]) -> Array:
        return np.array(list(map(int, xs)), dtype=self._kind)

    def product(self, arrays: Iterable[Array]) -> Array:
        result = np.ones(1, dtype=self._kind)
        for array in arrays:
            result = result * array % self.p
        return result

    def _make_slots(self, k: int) -> list[Array]:
        """For each of k slots, the number of the coordinate that is in it, entry by entry."""
        if not k:
            return []
        fewer = self.slots(k - 1)
        is_free = np.ones((len(fewer[0]) if fewer else 1, self.n), dtype=bool)
        for slot in fewer:
            is_free[np.arange(len(slot)), slot] = False
        return [*(np.repeat(slot, self.n - k + 1) for slot in fewer), np.nonzero(is_free)[1]]

    def _make_moved(self, k: int, order: Word) -> Array:
        """For each entry with k slots, the entry that has only those slots, and in that order."""
        slots = [self.slots(k)[i] for i in order]
        number = np.zeros(len(self.slots(k)[0]), dtype=np.int64)
        for i, slot in enumerate(slots):
            number = number * (self.n - i) + slot - sum(earlier < slot for earlier in slots[:i])
        return number

    def widened(self, g: Array, k: int, kept: Word) -> Array:
        """The same function on k slots, of which it depends on only some."""
        return g[self._moved(k, kept)]

    def T(self, g: Array, k: int, i: int, is_inverse: bool = False) -> Array:
        """The generator for the slots i and i + 1 of k, or its inverse."""
        slots, order = self.slots(k), (*range(i), i + 1, i, *range(i + 2, k))
        change = self.before[slots[i + 1], slots[i]] * (g[self._moved(k, order)] - g) % self.p
        if is_inverse:
            return (change + g) % self.p * self.t_inverse % self.p
        return (change + self.t * g) % self.p

    def _make_against_block(self, k: int, i: int, is_after: bool) -> Array:
        """The product of ``before`` for slot i of k, and each coordinate in the block."""
        slots = self.slots(k)
        weights, inverses = (x.T if is_after else x for x in (self.before, self._unbefore))
        others = (inverses[slots[i], slot] for slot in slots[:i] + slots[i + 1 :])
        return self.product([self.product(weights.T)[slots[i]], *others])

    def _times_matrix(self, rows: Array, matrix: Array) -> Array:
        if self._kind is object:
            return rows.dot(matrix) % self.p
        # Doubles add up products of halves exactly, as long as n is below 2^20.
        (a, b), (c, d) = ([half.astype(float) for half in divmod(x, 2**16)] for x in (rows, matrix))
        total = np.zeros_like(rows)
        for part in a @ c, a @ d + b @ c, b @ d:
            total = (total * 2**16 + part.astype(np.int64)) % self.p
        return total

    def crossed(self, g: Array, k: int, i: int, is_inverse: bool = False) -> Array:
        """The string of generators that takes slot i of k through the block, or its inverse.

        Its result is a sum over the coordinate that was in the slot, against a Cauchy matrix.
        """
        places, last = self._moved(k, (*range(i), k - 1, *range(i, k - 1))), self.slots(k)[-1]
        weighted = g[places] * self.against_block(k, k - 1, is_inverse) % self.p
        if is_inverse:
            weighted = weighted * pow(self.t_inverse, self.n - k, self.p) % self.p
        row = np.arange(len(g)) // (self.n - k + 1)
        rows = np.zeros((row[-1] + 1, self.n), dtype=self._kind)
        rows[row, last] = weighted
        image = np.empty_like(g)
        image[places] = self._times_matrix(rows, self._back if is_inverse else self._forth)[
            row, last
        ]
        return image

    def _make_shares(self, k: int) -> list[Array]:
        slots = self.slots(k)
        return [self.product(self._lagrange[a, b] for b in slots if b is not a) for a in slots]

    def in_block(self, k: int, weights: Sequence[Scalar]) -> Array:
        """The sum of weights[d] e_d(the block beside k slots), by partial fractions."""
        p, whole = self.p, [1]
        for x in map(int, self._xs):
            whole = [(a + x * b) % p for a, b in zip([*whole, 0], [0, *whole], strict=True)]
        if not k:
            return self.residues(
                [sum(int(c) * e for c, e in zip(weights, whole, strict=False)) % p]
            )
        # The same sum for all the coordinates but one, as a function of that one.
        total = e_d = np.zeros(self.n, dtype=self._kind)
        for c, e in zip(weights, whole, strict=False):
            e_d = (e - self.x * e_d) % p
            total = (total + int(c) * e_d) % p
        pairs = zip(self.slots(k), self._shares(k), strict=True)
        return sum(total[slot] * share % p for slot, share in pairs) % p


def _linear_factors(point: _Point, column: Column, k: int, s: int) -> list[Array]:
    """The factors x_i - v and t x_i - v of M_s, on k slots."""
    slots, v = point.slots(k), int(column.v)
    staying, winding = (point.x - v) % point.p, (point.t * point.x - v) % point.p
    return [staying[x] for x in slots[: column.N - s]] + [winding[x] for x in slots[k - s :]]


def _sent_round(point: _Point, N: int, i: int, s: int, g: Array) -> Array:
    """The string that takes path i to just after the block, if s paths are there already."""
    for place in range(i - s, N - 1 - s):
        g = point.T(g, N, place)
    return point.crossed(g, N, N - 1 - s)


def _applied(point: _Point, column: Column, g: Array) -> Array:
    """B_j takes an array for N slots to one for L slots."""
    N, L = column.N, column.L

    @cache
    def middle(s: int) -> Array:
        entering = [point.x[slot] for slot in point.slots(L)[N - s : L - s]]
        in_block = point.in_block(L, column.beside_e(s))
        return point.product([*_linear_factors(point, column, L, s), *entering, in_block])

    def from_path(i: int, s: int, h: Array) -> Array:
        check_interrupt()
        if i == N:
            return point.widened(h, L, (*range(N - s), *range(L - s, L))) * middle(s) % point.p
        staying = from_path(i + 1, s, h)
        if not (y := int(column.y(i))):
            return staying
        h = from_path(i + 1, s + 1, _sent_round(point, N, i, s, h))
        h = point.crossed(h, L, L - 1 - s, is_inverse=True)
        for place in reversed(range(i - s, L - 1 - s)):
            h = point.T(h, L, place, is_inverse=True)
        return (staying - y * h) % point.p

    return from_path(0, 0, g)


def _symmetrised(point: _Point, column: Column, g: Array, factorials: list[Scalar]) -> int:
    """The symmetriser of B_1 g, over the t-factorials for the parts 0 and 1.

    It absorbs each inverse string as a power of t, so the sets S of one size can be added first.
    """
    N, m, n, p = column.N, column.L - column.N, point.n, point.p
    by_size = [g]
    for i in range(N):
        weight = -int(column.y(i)) * pow(point.t_inverse, n - 1 - i, p) % p
        larger = [weight * _sent_round(point, N, i, s, h) % p for s, h in enumerate(by_size)]
        by_size = [(a + b) % p for a, b in zip([*by_size, 0], [0, *larger], strict=True)]
    slots, total = point.slots(N), 0
    among_slots = point.product(point.before[a, b] for a, b in combinations(slots, 2))
    for s, h in enumerate(by_size):
        weights = [
            c * factorials[m + k] / (factorials[m] * factorials[k])
            for k, c in enumerate(column.beside_e(s))
        ]
        factors = [point.against_block(N, i, i >= N - s) for i in range(N)]
        factors += [h, among_slots, point.in_block(N, [0] * m + weights)]
        total += sum(point.product(factors + _linear_factors(point, column, N, s)).tolist())
    return total


def symmetric_value(values: Values, la: Word, xs: Sequence[Scalar]) -> Scalar:
    """P_la at the point xs, for a partition that is not empty and has at most len(xs) parts."""
    n, t, one = len(xs), values.t, values.field.one
    point = _Point(t, xs)
    brackets = ((one - t**k) / (one - t) for k in range(1, n + 1))
    factorials = list(accumulate(brackets, lambda a, b: a * b, initial=one))
    g = point.residues([one])
    for j in steps(range(la[0], 1, -1), "columns"):
        g = _applied(point, Column(values, la, n, j), g)
    total = _symmetrised(point, Column(values, la, n, 1), g, factorials)
    return (
        one * (total % point.p) / prod((factorials[la.count(c)] for c in set(la) - {1}), start=one)
    )
