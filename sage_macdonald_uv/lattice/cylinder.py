"""Coloured paths on a cylinder: the terms of the whole matrix product, at every q.

The word that enters column j is any rearrangement of la with the parts below j set to 0. Colour j
leaves through the top. A higher colour leaves on the right, and may first wind round the cylinder.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from math import comb, prod

from ..compat.types import Word
from . import path_costs
from .vertices import Rows


def words_of(rows: Rows) -> list[Word]:
    """The word that enters each column, from the bottom up, and the empty word after the last."""
    return [*zip(*reversed(rows), strict=True), (0,) * len(rows)]


def fewest_windings(lefts: Word, rights: Word) -> Counter[int]:
    """How many paths of each colour must enter a column from below, for it to have these edges."""
    held: Counter[int] = Counter()
    fewest: Counter[int] = Counter()
    for left, right in zip(lefts, rights, strict=True):
        held[left] += 1
        held[right] -= 1
        if right and held[right] < -fewest[right]:
            fewest[right] += 1
    return fewest


def _rearrangements(counts: Counter[int]) -> int:
    """The number of words with these letters."""
    number, length = 1, 0
    for count in counts.values():
        length += count
        number *= comb(length, count)
    return number


def _rearrangement(counts: Counter[int], position: int) -> Word:
    """The word with these letters at this position, in decreasing lexicographic order."""
    word, number, left = [], _rearrangements(counts), counts.copy()
    letters = sorted(counts, reverse=True)
    for length in range(counts.total(), 0, -1):
        for letter in letters:
            starting = number * left[letter] // length
            if position < starting:
                break
            position -= starting
        word.append(letter)
        number, left[letter] = starting, left[letter] - 1
    return tuple(word)


class Cylinder:
    """The configurations of shape ``la`` on n rows. Each column is chosen by itself."""

    def __init__(self, la: Word, n: int) -> None:
        self.la, self.n, self.rank = la, n, max(la, default=0)

    def _letters(self, j: int) -> Counter[int]:
        """The letters of a word that enters column j."""
        parts = [part for part in self.la if part >= j]
        return Counter(parts) + Counter({0: self.n - len(parts)})

    @cached_property
    def count(self) -> int:
        """The number of configurations."""
        if len(self.la) > self.n:
            return 0
        path_costs.cylinder_count(self.la, self.n)
        steps = pairwise(sorted({0, *self.la}))
        return prod(_rearrangements(self._letters(high)) ** (high - low) for low, high in steps)

    @cached_property
    def _columns(self) -> list[tuple[Counter[int], int]]:
        """For each column, its letters and the number of words that they make."""
        path_costs.cylinder_rows(self.la, self.n)
        letters = map(self._letters, range(1, self.rank + 1))
        return [(counts, _rearrangements(counts)) for counts in letters]

    def at(self, position: int) -> Rows:
        """The configuration at this position of the list, which must be below ``count``."""
        words = []
        for letters, number in reversed(self._columns):
            position, own = divmod(position, number)
            words.append(_rearrangement(letters, own))
        return tuple(tuple(word[i] for word in reversed(words)) for i in range(self.n))

    def __iter__(self) -> Iterator[Rows]:
        return map(self.at, range(self.count))

    def __contains__(self, rows: Rows) -> bool:
        if any(len(row) != self.rank for row in rows) or len(self.la) > self.n:
            return False
        words = enumerate(words_of(rows)[:-1], start=1)
        return all(Counter(word) == self._letters(j) for j, word in words)
