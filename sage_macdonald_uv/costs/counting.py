"""How many partitions and monomials can occur. These counts feed the estimates of work."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from math import comb, inf, pi, sqrt

from flint import fmpz_poly

from ..compat.types import Word
from ..runtime.limits import exponential, multinomial, power_law

#: Regions beyond this size are bounded and not counted.
_COUNTABLE = 10**5


def multiplicities(la: Word, n: int) -> list[int]:
    """How often each letter occurs in la padded to n parts."""
    return [*Counter(la).values(), n - len(la)]


def block_size(length: int, largest: int) -> float:
    """The number of partitions with this many parts and this largest part."""
    return round(multinomial([max(length - 1, 0), max(largest - 1, 0)]), 0)


def _capped(count: int) -> float:
    return float(count) if count < 1e300 else inf


@dataclass(frozen=True)
class Region:
    """Exponents of n variables, each at most ``rank``, with a degree from ``low`` to ``high``."""

    n: int
    rank: int
    least_length: int
    low: int
    high: int

    def _lengths(self) -> range:
        return range(self.least_length, min(self.n, self.high) + 1)

    def _is_countable(self) -> bool:
        return min(self.n, self.high, _COUNTABLE) * (self.high - self.least_length + 1) < _COUNTABLE

    def _window(self, counts: fmpz_poly, length: int) -> int:
        """The sum over the region, from counts by degree once each part has lost one box."""
        return int(sum(counts.coeffs()[max(self.low - length, 0) : self.high - length + 1]))

    @lru_cache(maxsize=4096)  # noqa: B019  (a region is a few integers)
    def partitions(self) -> float:
        """The number of partitions in the region."""
        if not (self.rank and self._is_countable()):
            by_degree = exponential(pi * sqrt(2 * min(self.high, 1e9) / 3)) / (
                min(self.high, 1e9) + 1
            )
            return min(multinomial([self.rank, self.n]), by_degree)
        size, total = self.high - self.least_length + 1, int(self.low == self.least_length == 0)
        gauss, z = fmpz_poly([1]), fmpz_poly([0, 1])
        for k in range(1, self._lengths().stop):
            if k + self.rank - 1 < size:
                gauss = (gauss - gauss.left_shift(k + self.rank - 1)).truncate(size)
            if k < size:
                gauss = gauss.mul_low((z ** (k * -(-size // k)) - 1) // (z**k - 1), size)
            total += self._window(gauss, k) if k >= self.least_length else 0
        return _capped(total)

    def monomials(self, fixed: bool = False) -> float:
        """The number of monomials. With ``fixed``, the first ``least_length`` variables occur."""
        if not (self.rank and self._is_countable()):
            return min(power_law(1, (self.rank + 1, self.n)), multinomial([self.n, self.high]))
        size, given = self.high - self.least_length + 1, self.least_length * fixed
        part, total = fmpz_poly([1] * min(self.rank, max(size, 1))), 0
        counts = part.pow_trunc(self.least_length, max(size, 1))
        for k in self._lengths():
            total += comb(self.n - given, k - given) * self._window(counts, k)
            counts = counts.mul_low(part, size)
        return _capped(total)
