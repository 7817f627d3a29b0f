"""Configurations of lattice paths, plain (section 7.2) and coloured (section 7.4)."""

import builtins
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from math import prod
from typing import TypeAlias

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import richcmp
from sage.structure.unique_representation import UniqueRepresentation

from ..compat.pickling import Public
from ..compat.types import (
    ColumnValues,
    IntegerLike,
    Parts,
    Point,
    Reduction,
    RingElement,
    Value,
    Word,
)
from ..inputs.arguments import (
    choice,
    columns,
    composition,
    coordinates,
    in_column,
    natural,
    partition,
)
from ..inputs.gate import gate
from ..runtime.interrupts import interruptible
from . import path_costs, pictures, vertices

#: For each column, the number of paths of each colour on its vertical edge.
Level = tuple[Word, ...]
#: Rows from the top, as the first and the rest.
_Rows: TypeAlias = "tuple[Word, _Rows] | None"


def _above(level: Level, row: Word) -> Level | None:
    """The level above ``row``, or ``None`` if it does not fit on ``level``."""
    if len(row) != len(level) or (row and max(row) > len(level[0])):
        return None
    above = [c for c in map(vertices.passed, row, (*row[1:], 0), level) if c is not None]
    return tuple(above) if len(above) == len(level) else None


class PathConfiguration(Element):
    r"""
    Paths that go up and to the right. It prints as a picture, with `x_1` in the top row.

    EXAMPLES::

        sage: from sage_macdonald_uv import PathConfigurations
        sage: PathConfigurations([2, 1], 2, colored=True)([[1, 0], [2, 2]])
                1   2
                1   2
        x1  11111...2..
                :   2
        x2  222222222..
    """

    def __init__(self, parent: "PathConfigurations", rows: tuple[Word, ...]) -> None:
        super().__init__(parent)
        self._rows = rows

    def __reduce__(self) -> Reduction:
        return self.parent(), (self._rows,)

    def __hash__(self) -> int:
        return hash(self._rows)

    def _richcmp_(self, other: "PathConfiguration", op: int) -> bool:
        return bool(richcmp(self._rows, other._rows, op))

    def _repr_(self) -> str:
        return pictures.as_text(self._rows, self.parent()._colored)

    def rows(self) -> tuple[Word, ...]:
        r"""
        Return, for each row from the top, the colour that enters each column from the left.

        An empty edge is 0, and a plain path is 1.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: sorted(c.rows() for c in PathConfigurations([2], 2))
            [((0, 0), (1, 1)), ((0, 1), (1, 0)), ((1, 1), (0, 0))]
        """
        return self._rows

    @interruptible
    def weight(
        self, xs: Point, t: Value, u: ColumnValues, v: ColumnValues, normalization: str = "Q"
    ) -> RingElement:
        r"""
        Return the product of the vertex weights.

        The paper's tables have the ``'Q'`` normalization, whose weights add up to
        `b_\lambda(t) F_\lambda`. The ``'P'`` weights add up to `F_\lambda`. Each of ``u`` and
        ``v`` is one value, or a list for columns 1, 2, ... whose last entry serves the rest.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: x, t, u, v = QQ['x,t,u,v'].gens()
            sage: PathConfigurations([2], 1).first().weight([x], t, u, v) == (x - v) * x * (1 - t)
            True
        """
        xs = coordinates(xs)
        choice(normalization, "normalization", ("P", "Q"))
        if len(xs) != len(self._rows):
            raise ValueError(
                f"the lattice has {len(self._rows)} rows: give one x for each, not {len(xs)}"
            )
        us, vs = columns(u, "u"), columns(v, "v")
        plan = gate(*xs, t, *us, *vs)
        (t,), xs, us, vs = (tuple(map(plan.read, cs)) for cs in ([t], xs, us, vs))
        inputs = path_costs.Inputs(plan.working, xs, t, us, vs, normalization)
        binomials = (
            sum(
                left == right and bool(in_column(vs if left else us, j))
                for j, (left, right) in enumerate(zip(row, (*row[1:], 0), strict=False), start=1)
            )
            for row, (_, symbols) in zip(self._rows, inputs.xs, strict=True)
            if symbols
        )
        path_costs.weights(self.parent()._la, inputs, prod(k + 1.0 for k in binomials))
        return plan.write(plan.working(self._weight(xs, t, us, vs, normalization)))

    def _weight(
        self,
        xs: Sequence[Value],
        t: Value,
        us: Sequence[Value],
        vs: Sequence[Value],
        normalization: str,
    ) -> RingElement:
        result, level = 1, self.parent()._bottom
        for x, row in zip(reversed(xs), reversed(self._rows), strict=True):
            edges = zip(row, (*row[1:], 0), level, strict=False)
            for j, (left, right, below) in enumerate(edges, start=1):
                u, v = in_column(us, j), in_column(vs, j)
                result *= vertices.weight(left, right, below, x, t, u, v, normalization)
            level = _above(level, row)
        return result

    def projection(self) -> "PathConfiguration":
        r"""
        Return the same paths with their colours forgotten.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([2, 1], 2, colored=True)([[1, 0], [2, 2]]).projection()
                    1   2
                    |   |
            x1  ----+...|..
                    :   |
            x2  --------+..
        """
        plain = PathConfigurations(self.parent()._la, len(self._rows))
        return plain([[min(colour, 1) for colour in row] for row in self._rows])

    def plot(self) -> pictures.Picture:
        r"""
        Return a picture. On Sage's wheels this needs the extra ``[plot]``.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([4, 3, 3, 1], 4, colored=True).first().plot()
            Graphics object consisting of ... graphics primitives
        """
        return pictures.as_graphics(self._rows, self.parent()._colored)


class PathConfigurations(UniqueRepresentation, Parent):
    r"""
    The paper's `\mathcal{P}_n(\lambda)`, or `\mathcal{C}_n(\lambda)` if ``colored``.

    The lattice has `n` rows and `\lambda_1` columns. Paths enter on the left, at most one in a
    row, and for each part `i` one leaves at the top of column `i`, with colour `i` if coloured.
    Calling the set on a list like :meth:`~PathConfiguration.rows` gives that configuration.

    EXAMPLES::

        sage: from sage_macdonald_uv import PathConfigurations
        sage: PathConfigurations([2, 1], 2).cardinality()
        2
        sage: PathConfigurations([2, 1], 2, colored=True).cardinality()
        3
    """

    Element = PathConfiguration

    @staticmethod
    def __classcall_private__(
        cls: type["PathConfigurations"], la: Parts, n: IntegerLike, colored: bool = False
    ) -> "PathConfigurations":
        return super().__classcall__(
            cls, partition(la), natural(n, "the number of rows n"), bool(colored)
        )

    def __init__(self, la: Word, n: int, colored: bool = False) -> None:
        self._la, self._n, self._colored = la, n, colored
        self._rows_on = cache(self._find_rows)
        self._listed: tuple[PathConfiguration, ...] = ()
        Parent.__init__(self, category=FiniteEnumeratedSets())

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

    def __reduce__(self) -> Reduction:
        return Public("PathConfigurations"), (self._la, self._n, self._colored)

    def _repr_(self) -> str:
        kind = "Colored path" if self._colored else "Path"
        return f"{kind} configurations of shape {list(self._la)} on {self._n} rows"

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
    def _count(self) -> int:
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

    @interruptible
    def cardinality(self) -> Integer:
        r"""
        Return the number of configurations, without listing them.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([1, 1], 100).cardinality()
            4950
        """
        return Integer(self._count)

    def __iter__(self) -> Iterator[PathConfiguration]:
        if len(self._la) > self._n:
            return
        path_costs.levels(self._la, self._n, self._colored)
        path_costs.listing(1, 10 * self._n, kept=True)  # the stack outweighs one configuration
        stack: list[tuple[Level, int, _Rows]] = [(self._bottom, self._n, None)]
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
            yield self.element_class(self, tuple(rows))

    def _element_constructor_(self, rows: PathConfiguration | Sequence[Parts]) -> PathConfiguration:
        if isinstance(rows, PathConfiguration) and rows.parent() is self:
            return rows
        level: Level | None = None
        if isinstance(rows, list | tuple) and len(rows) == self._n:
            rows, level = tuple(composition(row, "row of colours") for row in rows), self._bottom
            for row in reversed(rows):
                level = None if level is None else _above(level, row)
        if level is None or level != self._top:
            raise ValueError(
                f"these rows are not one of the {self}: for each row from the top, list the "
                "colour that enters each column from the left, or 0"
            )
        return self.element_class(self, rows)

    def unrank(self, r: IntegerLike) -> PathConfiguration:
        r"""
        Return the configuration at position ``r`` of the list, counted from 0.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([1], 3).unrank(1).rows()
            ((0,), (1,), (0,))
        """
        if -len(self._listed) <= r < len(self._listed):
            return self._listed[r]
        path_costs.listing(min(r, self._count), self._n, kept=False)
        return super().unrank(r)

    def last(self) -> PathConfiguration:
        r"""
        Return the last configuration of the list.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: paths = PathConfigurations([2, 1], 3)
            sage: paths.last() == paths.list()[-1]
            True
        """
        path_costs.listing(self._count, self._n, kept=False)
        return super().last()

    def list(self) -> builtins.list[PathConfiguration]:
        r"""
        Return all configurations. If there are too many, iterate over the set and stop early.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: len(PathConfigurations([2, 1], 3).list())
            8
        """
        if not self._listed:
            path_costs.listing(self._count, self._n, kept=True)
            self._listed = tuple(iter(self))
        return list(self._listed)
