"""Paths in the plane, plain (section 7.2) and coloured (section 7.4): counting and weighing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import TypeAlias, cast

from ..compat.types import RingElement, Value, Word
from ..inputs.arguments import in_column
from . import path_costs, vertices
from .vertices import Rows

#: For each column, the number of paths of each colour on its vertical edge.
Level = tuple[Word, ...]
#: Rows from the top, as the first and the rest.
_Chain: TypeAlias = "tuple[Word, _Chain] | None"


def _above(level: Level, row: Word) -> Level | None:
    """The level above ``row``, or ``None`` if it does not fit on ``level``."""
    if len(row) != len(level) or (row and max(row) > len(level[0])):
        return None
    above = [c for c in map(vertices.passed, row, (*row[1:], 0), level) if c is not None]
    return tuple(above) if len(above) == len(level) else None


class Plane:
    """The configurations of shape ``la`` on n rows, which are laid from the bottom up."""

    def __init__(self, la: Word, n: int, colored: bool) -> None:
        self._la, self._n, self._colored = la, n, colored
        self._rows_on = cache(self._find_rows)

    def _level_of(self, parts: Word) -> Level:
        """The level with a path in column i for each part i."""
        path_costs.level(self._la, self._colored)
        counts, numbers = Counter(parts), range(1, max(self._la, default=0) + 1)
        if not self._colored:
            return tuple((counts[j],) for j in numbers)
        return tuple(tuple(counts[j] * (i == j) for i in numbers) for j in numbers)

    @cached_property
    def _bottom(self) -> Level:
        return self._level_of(())

    @cached_property
    def _top(self) -> Level:
        return self._level_of(self._la)

    def _find_rows(self, level: Level) -> dict[Word, Level]:
        """The rows that fit on ``level`` and send no more paths right than the top needs."""
        partial: dict[Word, Level] = {(): ()}
        for j in reversed(range(len(level))):
            room, longer = [sum(counts) for counts in zip(*self._top[j:], strict=True)], {}
            for row, done in partial.items():
                for left in range(len(room) + 1):
                    above = vertices.passed(left, row[0] if row else 0, level[j])
                    if above is not None and (
                        not left
                        or sum(counts[left - 1] for counts in (above, *done)) <= room[left - 1]
                    ):
                        longer[(left, *row)] = (above, *done)
            partial = longer
        return partial

    @cached_property
    def _rows_needed(self) -> dict[Level, int]:
        """The fewest rows from a level to the top. An empty row fits anywhere, so more will do."""
        path_costs.levels(self._la, self._n, self._colored)
        under: dict[Level, set[Level]] = defaultdict(set)
        seen, newest = {self._bottom}, {self._bottom}
        for _ in range(min(self._n, sum(self._la))):
            for below in newest:
                for above in self._rows_on(below).values():
                    under[above].add(below)
            newest = under.keys() - seen
            seen |= newest
        needed: dict[Level, int] = {}
        newest, rows = {self._top}, 0
        while newest:
            needed |= dict.fromkeys(newest, rows)
            newest, rows = {b for a in newest for b in under[a] if b not in needed}, rows + 1
        return needed

    def _steps(self, level: Level, rows: int) -> Iterator[tuple[Word, Level]]:
        """The rows on ``level`` from which the top can be reached, with ``rows`` left in all."""
        for row, above in self._rows_on(level).items():
            if self._rows_needed.get(above, rows) < rows:
                yield row, above

    @cached_property
    def count(self) -> int:
        """The number of configurations."""
        if len(self._la) > self._n:
            return 0
        path_costs.levels(self._la, self._n, self._colored)
        counts = {self._bottom: 1}
        for rows in range(self._n, 0, -1):
            higher: Counter[Level] = Counter()
            for below, count in counts.items():
                for _, above in self._steps(below, rows):
                    higher[above] += count
            counts = higher
        return counts.get(self._top, 0)

    def __iter__(self) -> Iterator[Rows]:
        if len(self._la) > self._n:
            return
        path_costs.levels(self._la, self._n, self._colored)
        path_costs.listing(1, 10 * self._n, kept=True)  # the stack outweighs one configuration
        stack: list[tuple[Level, int, _Chain]] = [(self._bottom, self._n, None)]
        while stack:
            level, left, chain = stack.pop()
            if left:
                stack += [
                    (above, left - 1, (row, chain)) for row, above in self._steps(level, left)
                ]
                continue
            rows = []
            while chain:
                row, chain = chain
                rows.append(row)
            yield tuple(rows)

    def __contains__(self, rows: Rows) -> bool:
        level: Level | None = self._bottom
        for row in reversed(rows):
            level = None if level is None else _above(level, row)
        return level == self._top

    def weight(
        self,
        rows: Rows,
        xs: Sequence[Value],
        t: Value,
        us: Sequence[Value],
        vs: Sequence[Value],
        normalization: str,
    ) -> RingElement:
        """The product of the vertex weights of one configuration."""
        result, level = cast(RingElement, 1), self._bottom
        for x, row in zip(reversed(xs), reversed(rows), strict=True):
            edges = zip(row, (*row[1:], 0), level, strict=False)
            for j, (left, right, below) in enumerate(edges, start=1):
                u, v = in_column(us, j), in_column(vs, j)
                result *= vertices.weight(left, right, below, x, t, u, v, normalization)
            level = _above(level, row) or ()
        return result
