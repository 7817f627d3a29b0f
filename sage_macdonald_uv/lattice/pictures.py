"""Draw a configuration of paths, as text or as graphics."""

from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any, TypeAlias

from ..compat.types import Word
from . import path_costs

#: A Sage ``Graphics``.
Picture: TypeAlias = Any

#: Okabe and Ito's palette, which readers with a colour-vision deficiency can tell apart.
_PALETTE = ["#009E73", "#E69F00", "#D55E00", "#0072B2", "#CC79A7", "#56B4E9", "#000000"]


@dataclass(eq=False)
class _Path:
    """A path, by the row it enters in and the vertical runs it makes."""

    colour: int
    #: (column, lane, row) at each corner. Rows count down from 0, and lanes from the right.
    corners: list[tuple[int, int, int]] = field(default_factory=list)


def _trace(rows: tuple[Word, ...]) -> tuple[list[_Path], list[int]]:
    """The paths, and the number of lanes in each column.

    A path has a lane to itself in each column that it climbs. Paths of one colour never cross.
    """
    width = len(rows[0]) if rows else 0
    climbing: list[dict[_Path, int]] = [{} for _ in range(width)]
    paths, lanes = [], [0] * width
    for i in reversed(range(len(rows))):
        row, moving = (*rows[i], 0), None
        if row[0]:
            moving = _Path(row[0], [(-1, 0, i)])
            paths.append(moving)
        for j, column in enumerate(climbing):
            leaving = next((path for path in column if path.colour == row[j + 1]), None)
            if moving and (leaving or moving.colour != row[j + 1]):
                column[moving] = lanes[j]
                moving.corners.append((j, lanes[j], i))
                lanes[j], moving = lanes[j] + 1, None
            if leaving:
                leaving.corners.append((j, column.pop(leaving), i))
                moving = leaving
    for path in paths:
        path.corners.append((*path.corners[-1][:2], -1))
    return paths, [max(count, 1) for count in lanes]


def as_text(rows: tuple[Word, ...], colored: bool) -> str:
    """The picture in characters. A coloured path is drawn in its colour's digit or letter."""
    entering = sum(any(row[:1]) for row in rows)
    path_costs.picture(0, 4 * len(rows) * (entering + 2 * len(rows[0])) if rows else 0)
    paths, lanes = _trace(rows)
    if not lanes:
        return f"Empty lattice with {len(rows)} rows"
    ends = list(accumulate(2 * count + 2 for count in lanes))
    grid = [[" " if y % 2 == 0 else "."] * (ends[-1] + 3) for y in range(2 * len(rows))]
    header = grid[0].copy()
    for j, end in enumerate(ends):
        middle = end - lanes[j] + 1
        header[middle : middle + len(str(j + 1))] = str(j + 1)
        for line in grid[::2]:
            line[end] = ":"
    for path in paths:
        points = [
            (ends[j] - 2 * lane if j >= 0 else 0, max(2 * i + 1, 0)) for j, lane, i in path.corners
        ]
        own = (str(path.colour) if path.colour < 10 else chr(ord("a") + path.colour - 10)) * colored
        for (x, y), (next_x, next_y) in pairwise(points):
            for a in range(x, next_x + 1):
                for b in range(next_y, y + 1):
                    grid[b][a] = own or ("-" if y == next_y else "|")
        for x, y in points[1:-1]:
            grid[y][x] = own or "+"
    labels = ["", *(f"x{y // 2 + 1}" if y % 2 else "" for y in range(len(grid)))]
    margin = len(labels[-1]) + 2
    lines = zip(labels, [header, *grid], strict=True)
    return "\n".join((label.ljust(margin) + "".join(line)).rstrip() for label, line in lines)


def as_graphics(rows: tuple[Word, ...], colored: bool) -> Picture:
    """The picture as a Sage ``Graphics``. Each coloured path is also numbered where it enters."""
    try:
        from sage.plot.arrow import arrow2d
        from sage.plot.graphics import Graphics
        from sage.plot.line import line2d
        from sage.plot.text import text
    except ImportError as error:
        raise ImportError(
            "plot() needs Sage's graphics: in the package's folder, run pip install '.[plot]'"
        ) from error
    path_costs.picture(3 * len(rows) + 2 * len(rows[0]) if rows else 0, 0)
    paths, lanes = _trace(rows)
    picture, faint = Graphics(), {"color": "gray", "linestyle": ":", "thickness": 0.8}
    label = {"color": "black", "fontsize": 12}
    for i in range(len(rows)):
        picture += line2d([(-1, -i), (len(lanes) - 0.3, -i)], **faint)
        picture += text(f"$x_{{{i + 1}}}$", (-1.35, -i), **label)
    for j in range(len(lanes)):
        picture += line2d([(j, 0.3 - len(rows)), (j, 1)], **faint)
        picture += text(str(j + 1), (j, 1.3), **label)
    gap = min(0.17, 0.7 / max(lanes, default=1))
    for path in paths:
        colour = _PALETTE[(path.colour - 1) % len(_PALETTE)] if colored else "black"
        points = [
            (j + gap * ((lanes[j] - 1) / 2 - lane) if j >= 0 else j, -i)
            for j, lane, i in path.corners
        ]
        picture += line2d(points[:-1], color=colour, thickness=2)
        picture += arrow2d(*points[-2:], color=colour, width=2, arrowsize=2.5)
        if colored:
            picture += text(str(path.colour), (-0.8, points[0][1] + 0.2), color=colour, fontsize=10)
    picture.axes(False)
    picture.set_aspect_ratio(1)
    return picture
