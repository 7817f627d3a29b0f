"""Configurations of lattice paths, plain (section 7.2) and coloured (section 7.4)."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import richcmp
from sage.structure.unique_representation import UniqueRepresentation

from ..support.inputs import choice, composition, coordinates, natural, partition
from ..support.interrupts import interruptible
from ..support.pickling import Public
from ..support.rings import common_ring
from ..support.types import Word
from . import pictures, vertices

#: For each column, the number of paths of each colour on its vertical edge.
Level = tuple[Word, ...]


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

    def __init__(self, parent: Any, rows: tuple[Word, ...]) -> None:
        super().__init__(parent)
        self._rows = rows

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._rows,)

    def __hash__(self) -> int:
        return hash(self._rows)

    def _richcmp_(self, other: Any, op: int) -> bool:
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
    def weight(self, xs: Any, t: Any, u: Any, v: Any, normalization: str = "Q") -> Any:
        r"""
        Return the product of the vertex weights.

        The paper's tables have the ``'Q'`` normalization, whose weights add up to
        `b_\lambda(t) F_\lambda`. The ``'P'`` weights add up to `F_\lambda`.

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
        result, level = common_ring(*xs, t, u, v).one(), self.parent()._bottom
        for x, row in zip(reversed(xs), reversed(self._rows), strict=True):
            for left, right, below in zip(row, (*row[1:], 0), level, strict=False):
                result *= vertices.weight(left, right, below, x, t, u, v, normalization)
            level = self.parent()._rows_on(level)[row]
        return result

    def projection(self) -> Any:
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

    def plot(self) -> Any:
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
    def __classcall_private__(cls: Any, la: Any, n: Any, colored: bool = False) -> Any:
        return super().__classcall__(
            cls, partition(la), natural(n, "the number of rows n"), bool(colored)
        )

    def __init__(self, la: Word, n: int, colored: bool = False) -> None:
        self._la, self._n, self._colored = la, n, colored
        columns = range(1, max(la, default=0) + 1)
        colours = columns if colored else [1]
        self._bottom = tuple((0,) * len(colours) for _ in columns)
        self._top = tuple(
            tuple(la.count(j) if i == j or not colored else 0 for i in colours) for j in columns
        )
        self._rows_on, self._count = cache(self._find_rows), cache(self._count_completions)
        Parent.__init__(self, category=FiniteEnumeratedSets())

    def __reduce__(self) -> tuple[Any, ...]:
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

    def _count_completions(self, level: Level, rows: int) -> int:
        counts = {level: 1}
        for _ in range(rows):
            higher: Counter[Level] = Counter()
            for below, count in counts.items():
                for above in self._rows_on(below).values():
                    higher[above] += count
            counts = higher
        return counts.get(self._top, 0)

    def cardinality(self) -> Any:
        r"""
        Return the number of configurations, without listing them.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([1, 1], 100).cardinality()
            4950
        """
        return ZZ(self._count(self._bottom, self._n))

    def __iter__(self) -> Iterator[Any]:
        stack: list[tuple[Level, tuple[Word, ...]]] = [(self._bottom, ())]
        while stack:
            level, rows = stack.pop()
            if not self._count(level, self._n - len(rows)):
                continue
            if len(rows) == self._n:
                yield self.element_class(self, rows)
            else:
                stack += [(above, (row, *rows)) for row, above in self._rows_on(level).items()]

    def _element_constructor_(self, rows: Any) -> Any:
        if isinstance(rows, PathConfiguration) and rows.parent() is self:
            return rows
        level: Level | None = None
        if isinstance(rows, list | tuple) and len(rows) == self._n:
            rows, level = tuple(composition(row, "row of colours") for row in rows), self._bottom
            for row in reversed(rows):
                level = None if level is None else self._rows_on(level).get(row)
        if level != self._top:
            raise ValueError(
                f"these rows are not one of the {self}: for each row from the top, list the "
                "colour that enters each column from the left, or 0"
            )
        return self.element_class(self, rows)
