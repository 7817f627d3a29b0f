"""Configurations of lattice paths, in the plane and on a cylinder, as Sage's sets and elements."""

import builtins
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import prod
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import richcmp
from sage.structure.unique_representation import UniqueRepresentation

from ..arithmetic.binomials import plan_with_poles
from ..arithmetic.operands import on_our_fractions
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
from ..runtime.refusals import TooLarge
from . import path_costs, pictures, windings
from .cylinder import Cylinder
from .plane import Plane
from .vertices import Rows


def _check_q(q: Value, periodic: bool) -> None:
    if periodic and q is None:
        raise ValueError("a weight on the cylinder needs q: call weight(xs, t, u, v, 'P', q=q)")
    if q is not None and not periodic:
        raise ValueError(
            "paths in the plane are the case q = 0: leave out q, or use "
            "PathConfigurations(la, n, colored=True, periodic=True)"
        )


class PathConfiguration(Element):
    r"""
    One configuration of paths that go up and to the right.

    It prints as a picture, with `x_1` in the top row.

    EXAMPLES::

        sage: from sage_macdonald_uv import PathConfigurations
        sage: PathConfigurations([2, 1], n=2, colored=True)([[1, 0], [2, 2]])
                1   2
                1   2
        x1  11111...2..
                :   2
        x2  222222222..
    """

    def __init__(self, parent: "PathConfigurations", rows: Rows) -> None:
        super().__init__(parent)
        self._rows = rows

    def __reduce__(self) -> Reduction:
        return self.parent(), (self._rows,)

    def __hash__(self) -> int:
        return hash(self._rows)

    def _richcmp_(self, other: "PathConfiguration", op: int) -> bool:
        return bool(richcmp(self._rows, other._rows, op))

    def _repr_(self) -> str:
        return pictures.as_text(self._rows, self.parent()._colored, self.parent()._periodic)

    def _picture_in_notebook(self) -> pictures.Picture | None:
        """The plot, in a notebook whose Sage can draw."""
        shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
        if hasattr(shell, "kernel"):
            with suppress(ImportError, TooLarge):
                return self.plot()
        return None

    def _rich_repr_(self, display_manager: Any, **options: object) -> object:
        """For Sage's kernel."""
        picture = self._picture_in_notebook()
        return None if picture is None else picture._rich_repr_(display_manager, **options)

    def _repr_png_(self) -> bytes | None:
        """For Python's kernel."""
        if (picture := self._picture_in_notebook()) is None:
            return None
        with TemporaryDirectory() as folder:
            picture.save(name := f"{folder}/paths.png")
            return Path(name).read_bytes()

    def rows(self) -> Rows:
        r"""
        Return, for each row from the top, the colour that enters each column from the left.

        The entry is 0 if no path enters there. Uncoloured paths are written as 1.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: sorted(c.rows() for c in PathConfigurations([2], n=2))
            [((0, 0), (1, 1)), ((0, 1), (1, 0)), ((1, 1), (0, 0))]
        """
        return self._rows

    @interruptible
    def weight(
        self,
        xs: Point,
        t: Value,
        u: ColumnValues,
        v: ColumnValues,
        normalization: str = "Q",
        *,
        q: Value = None,
    ) -> RingElement:
        r"""
        Return the product of the vertex weights.

        The default ``normalization='Q'`` uses the paper's vertex weights. Summed over all
        configurations, they give `b_\lambda(t) \mathsf{F}_\lambda`, where `\mathsf{F}_\lambda`
        is the Borodin-Petrov polynomial. With ``'P'``, the sum is `\mathsf{F}_\lambda`. Each of
        ``u`` and ``v`` is one value, or a list with one value for each column 1, 2, ...; the last
        value is repeated for all later columns.

        Give ``q`` if the paths are on the cylinder, and only then. Each time that a path of colour
        `c` winds round column `j`, the weight gains a factor `q^{c-j}`. The weight is the sum over
        all numbers of windings, times `\Omega_\lambda`. The ``'P'`` weights then add up to
        `P_\lambda`, and the ``'Q'`` weights to `b_\lambda(t) P_\lambda`.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: x, t, u, v = QQ['x,t,u,v'].gens()
            sage: c = PathConfigurations([2], n=1).first()
            sage: c.weight([x], t=t, u=u, v=v) == (x - v) * x * (1 - t)
            True
            sage: cylinder = PathConfigurations([2], n=2, colored=True, periodic=True)
            sage: [c.weight([2, 3], q=1/3, t=1/2, u=0, v=0, normalization='P') for c in cylinder]
            [4, 6/5, 18/5, 9]
        """
        xs = coordinates(xs)
        choice(normalization, "normalization", ("P", "Q"))
        if len(xs) != len(self._rows):
            raise ValueError(
                f"the lattice has {len(self._rows)} rows: give one x for each, not {len(xs)}"
            )
        us, vs = columns(u, "u"), columns(v, "v")
        la, lattice = self.parent()._la, self.parent()._lattice
        _check_q(q, self.parent()._periodic)
        plan = gate(*xs, t, *us, *vs) if q is None else plan_with_poles(q, t, *xs, *us, *vs)
        (t,), xs, us, vs = (tuple(map(plan.read, cs)) for cs in ([t], xs, us, vs))
        inputs = path_costs.Inputs(plan.working, xs, t, us, vs, normalization)
        if q is not None:
            path_costs.windings(la, inputs, plan.read(q))
            plan = on_our_fractions(plan)
            xs, us, vs = (tuple(map(plan.read, cs)) for cs in (xs, us, vs))
            return plan.write(windings.weight(self._rows, plan, xs, q, t, us, vs, normalization))
        binomials = (
            sum(
                left == right and bool(in_column(vs if left else us, j))
                for j, (left, right) in enumerate(zip(row, (*row[1:], 0), strict=False), start=1)
            )
            for row, (_, symbols) in zip(self._rows, inputs.xs, strict=True)
            if symbols
        )
        path_costs.weights(la, inputs, prod(k + 1.0 for k in binomials))
        return plan.write(plan.working(lattice.weight(self._rows, xs, t, us, vs, normalization)))

    def projection(self) -> "PathConfiguration":
        r"""
        Return the same paths with their colours forgotten.

        On the cylinder, this raises an error.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([2, 1], n=2, colored=True)([[1, 0], [2, 2]]).projection()
                    1   2
                    |   |
            x1  ----+...|..
                    :   |
            x2  --------+..
        """
        if self.parent()._periodic:
            raise ValueError(
                "paths on the cylinder have no plain form, since the weight of a winding depends "
                "on its colour: leave out periodic=True"
            )
        plain = PathConfigurations(self.parent()._la, len(self._rows))
        return plain([[min(colour, 1) for colour in row] for row in self._rows])

    def plot(self) -> pictures.Picture:
        r"""
        Return a picture. On Sage's wheels this needs the extra ``[plot]``.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: paths = PathConfigurations([4, 3, 3, 1], n=4, colored=True)
            sage: paths.first().plot()  # needs sage.plot
            Graphics object consisting of ... graphics primitives
        """
        return pictures.as_graphics(self._rows, self.parent()._colored, self.parent()._periodic)


class PathConfigurations(UniqueRepresentation, Parent):
    r"""
    The set of configurations of lattice paths for `\lambda` in `n` variables.

    The paper calls it `\mathcal{P}_n(\lambda)`, or `\mathcal{C}_n(\lambda)` if the paths are
    coloured.

    The lattice has `n` rows and `\lambda_1` columns. Paths enter on the left, at most one in each
    row. For each part `i` of `\lambda`, one path leaves at the top of column `i`. With
    ``colored=True``, that path has colour `i`. To make one configuration, call the set on a list in
    the format of :meth:`~PathConfiguration.rows`.

    With ``periodic=True`` and ``colored=True``, the top of each column is glued to its bottom,
    which makes a cylinder. A path may then wind round any column to the left of the one where it
    ends. Configurations that differ only in their numbers of windings count as one, and
    :meth:`~PathConfiguration.weight` sums over them.

    EXAMPLES::

        sage: from sage_macdonald_uv import PathConfigurations
        sage: PathConfigurations([2, 1], n=2).cardinality()
        2
        sage: PathConfigurations([2, 1], n=2, colored=True).cardinality()
        3
        sage: PathConfigurations([3, 1], n=3, colored=True, periodic=True).cardinality()
        54
    """

    Element = PathConfiguration

    @staticmethod
    def __classcall_private__(
        cls: type["PathConfigurations"],
        la: Parts,
        n: IntegerLike,
        colored: bool = False,
        periodic: bool = False,
    ) -> "PathConfigurations":
        if periodic and not colored:
            raise ValueError("paths on the cylinder have colours: give colored=True as well")
        return super().__classcall__(
            cls, partition(la), natural(n, "the number of rows n"), bool(colored), bool(periodic)
        )

    def __init__(self, la: Word, n: int, colored: bool = False, periodic: bool = False) -> None:
        self._la, self._n, self._colored, self._periodic = la, n, colored, periodic
        self._lattice = Cylinder(la, n) if periodic else Plane(la, n, colored)
        self._listed: tuple[PathConfiguration, ...] = ()
        Parent.__init__(self, category=FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        kind = (True, True) if self._periodic else (self._colored,)
        return Public("PathConfigurations"), (self._la, self._n, *kind)

    def _repr_(self) -> str:
        kind = "Colored path" if self._colored else "Path"
        where = " of a cylinder" if self._periodic else ""
        return f"{kind} configurations of shape {list(self._la)} on {self._n} rows{where}"

    @interruptible
    def cardinality(self) -> Integer:
        r"""
        Return the number of configurations, without listing them.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([1, 1], n=100).cardinality()
            4950
        """
        return Integer(self._lattice.count)

    def __iter__(self) -> Iterator[PathConfiguration]:
        for rows in self._lattice:
            yield self.element_class(self, rows)

    def _element_constructor_(self, rows: PathConfiguration | Sequence[Parts]) -> PathConfiguration:
        if isinstance(rows, PathConfiguration) and rows.parent() is self:
            return rows
        if isinstance(rows, list | tuple) and len(rows) == self._n:
            checked = tuple(composition(row, "row of colours") for row in rows)
            if checked in self._lattice:
                return self.element_class(self, checked)
        raise ValueError(
            f"these rows are not one of the {self}: for each row from the top, list the "
            "colour that enters each column from the left, or 0"
        )

    def unrank(self, r: IntegerLike) -> PathConfiguration:
        r"""
        Return the configuration at position ``r`` of the list, counted from 0.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: PathConfigurations([1], n=3).unrank(1).rows()
            ((0,), (1,), (0,))
        """
        if -len(self._listed) <= r < len(self._listed):
            return self._listed[r]
        if isinstance(self._lattice, Cylinder):
            if natural(r, "the position") >= self._lattice.count:
                raise ValueError(f"there is no position {r} among the {self}: give a smaller one")
            return self.element_class(self, self._lattice.at(int(r)))
        path_costs.listing(min(r, self._lattice.count), self._n, kept=False)
        return super().unrank(r)

    def last(self) -> PathConfiguration:
        r"""
        Return the last configuration of the list.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: paths = PathConfigurations([2, 1], n=3)
            sage: paths.last() == paths.list()[-1]
            True
        """
        if self._periodic and self._lattice.count:
            return self.unrank(self._lattice.count - 1)
        path_costs.listing(self._lattice.count, self._n, kept=False)
        return super().last()

    def list(self) -> builtins.list[PathConfiguration]:
        r"""
        Return all configurations. If there are too many, iterate over the set and stop early.

        EXAMPLES::

            sage: from sage_macdonald_uv import PathConfigurations
            sage: len(PathConfigurations([2, 1], n=3).list())
            8
        """
        if not self._listed:
            width = max(self._la, default=1) if self._periodic else 1  # the plane shares its rows
            path_costs.listing(self._lattice.count, self._n * width, kept=True)
            self._listed = tuple(iter(self))
        return list(self._listed)
