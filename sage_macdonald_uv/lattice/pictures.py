"""Draw a configuration of paths, as text or as graphics."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any, TypeAlias

from . import path_costs
from .cylinder import fewest_windings, words_of
from .vertices import Rows

#: A Sage ``Graphics``.
Picture: TypeAlias = Any

#: Okabe and Ito's palette, which readers with a colour-vision deficiency can tell apart.
_PALETTE = ["#009E73", "#E69F00", "#D55E00", "#0072B2", "#CC79A7", "#56B4E9", "#000000"]


@dataclass(eq=False)
class _Path:
    """A path, or on the cylinder a piece of one between two windings."""

    colour: int
    #: (column, lane, row) at each corner. Rows count down from 0, and lanes from the right.
    corners: list[tuple[int, int, int]] = field(default_factory=list)

    @property
    def winds(self) -> bool:
        """Whether it leaves through the top of a column before its own."""
        return self.corners[-1][0] + 1 < self.colour


def _from_below(rows: Rows) -> list[list[_Path]]:
    """For each column of the cylinder, the fewest paths that must come up through its bottom."""
    columns = []
    for j, (lefts, rights) in enumerate(pairwise(words_of(rows))):
        colours = enumerate(fewest_windings(lefts, rights).elements())
        columns.append([_Path(colour, [(j, lane, len(rows))]) for lane, colour in colours])
    return columns


class _Column:
    """A column of the picture, as it is drawn from the bottom up."""

    def __init__(self, index: int, wound: list[_Path], exits: Counter[int]) -> None:
        self.index, self.lanes = index, len(wound)
        #: The paths that are climbing, with their lanes.
        self.climbing = {path: lane for lane, path in enumerate(wound)}
        #: Those that came through the bottom, and whose lane no path has yet taken to the top.
        self.wound = list(wound)
        #: How many paths of each colour are still to leave to the right, in the rows above.
        self.exits = exits

    def _lane_for(self, colour: int, leaving: _Path | None) -> int:
        """A new lane, unless the path is to wind. Then it takes the one in which it comes back."""
        back = next((path for path in self.wound if path.colour == colour), None)
        ahead = sum(path.colour == colour for path in self.climbing if path is not leaving)
        if back and self.exits[colour] <= ahead:
            self.wound.remove(back)
            return back.corners[0][1]
        self.lanes += 1
        return self.lanes - 1

    def cross(self, row: int, coming: _Path | None, colour: int) -> _Path | None:
        """Draw one vertex. A path comes from the left, and one of this colour goes to the right."""
        leaving = next((path for path in self.climbing if path.colour == colour), None)
        self.exits[colour] -= 1
        if coming and not leaving and coming.colour == colour:
            return coming
        if coming:
            self.climbing[coming] = self._lane_for(coming.colour, leaving)
            coming.corners.append((self.index, self.climbing[coming], row))
        if leaving:
            leaving.corners.append((self.index, self.climbing.pop(leaving), row))
        return leaving


def _trace(rows: Rows, periodic: bool) -> tuple[list[_Path], list[int]]:
    """The paths, and the number of lanes in each column.

    A path has a lane to itself in each column that it climbs. Paths of one colour never cross,
    except that a path which winds goes to the lane in which it comes back.
    """
    width = len(rows[0]) if rows else 0
    wound = _from_below(rows) if periodic else [[] for _ in range(width)]
    paths, rights = [path for column in wound for path in column], [(*row[1:], 0) for row in rows]
    columns = [_Column(j, wound[j], Counter(row[j] for row in rights)) for j in range(width)]
    for i in reversed(range(len(rows) if width else 0)):
        moving = _Path(rows[i][0], [(-1, 0, i)]) if rows[i][0] else None
        if moving:
            paths.append(moving)
        for column, colour in zip(columns, rights[i], strict=True):
            moving = column.cross(i, moving, colour)
    for path in paths:
        path.corners.append((*path.corners[-1][:2], -1))
    return paths, [max(column.lanes, 1) for column in columns]


def as_text(rows: Rows, colored: bool, periodic: bool) -> str:
    """The picture in characters. A coloured path is drawn in its colour's digit or letter.

    On the cylinder, ``^`` marks where a path leaves through the top and comes back at the bottom.
    """
    entering = sum(any(row[:1]) for row in rows)
    path_costs.picture(0, 4 * len(rows) * (entering + 2 * len(rows[0])) if rows else 0)
    paths, lanes = _trace(rows, periodic)
    if not lanes:
        return f"Empty lattice with {len(rows)} rows"
    ends = list(accumulate(2 * count + 2 for count in lanes))
    grid = [[" " if y % 2 == 0 else "."] * (ends[-1] + 3) for y in range(2 * len(rows) + periodic)]
    header = grid[0].copy()
    for j, end in enumerate(ends):
        middle = end - lanes[j] + 1
        header[middle : middle + len(str(j + 1))] = str(j + 1)
        for line in grid[::2]:
            line[end] = ":"
    for path in paths:
        points = [
            (ends[j] - 2 * lane if j >= 0 else 0, min(max(2 * i + 1, 0), 2 * len(rows)))
            for j, lane, i in path.corners
        ]
        own = (str(path.colour) if path.colour < 10 else chr(ord("a") + path.colour - 10)) * colored
        for (x, y), (next_x, next_y) in pairwise(points):
            for a in range(x, next_x + 1):
                for b in range(next_y, y + 1):
                    grid[b][a] = own or ("-" if y == next_y else "|")
        for x, y in points[1:-1]:
            grid[y][x] = own or "+"
        if periodic and path.winds:
            grid[0][points[-1][0]] = "^"
    if periodic:
        grid[-1] = ["^" if top == "^" else c for top, c in zip(grid[0], grid[-1], strict=True)]
    labels = ["", *(f"x{y // 2 + 1}" if y % 2 else "" for y in range(len(grid)))]
    margin = max(map(len, labels)) + 2
    lines = zip(labels, [header, *grid], strict=True)
    return "\n".join((label.ljust(margin) + "".join(line)).rstrip() for label, line in lines)


def as_graphics(rows: Rows, colored: bool, periodic: bool) -> Picture:
    """The picture as a Sage ``Graphics``. Each coloured path is also numbered where it enters.

    On the cylinder, the two dashed lines are glued to each other.
    """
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
    paths, lanes = _trace(rows, periodic)
    picture, faint = Graphics(), {"color": "gray", "linestyle": ":", "thickness": 0.8}
    label = {"color": "black", "fontsize": 12}
    for i in range(len(rows)):
        picture += line2d([(-1, -i), (len(lanes) - 0.3, -i)], **faint)
        picture += text(f"$x_{{{i + 1}}}$", (-1.35, -i), **label)
    for j in range(len(lanes)):
        picture += line2d([(j, 0.3 - len(rows)), (j, 1)], **faint)
        picture += text(str(j + 1), (j, 1.3), **label)
    top, bottom = 0.6, 0.4 - len(rows)
    for y in (top, bottom) if periodic and lanes else ():
        picture += line2d([(-1, y), (len(lanes) - 0.3, y)], color="gray", linestyle="--")
    gap = min(0.17, 0.7 / max(lanes, default=1))
    for path in paths:
        colour = _PALETTE[(path.colour - 1) % len(_PALETTE)] if colored else "black"
        points = [
            (j + gap * ((lanes[j] - 1) / 2 - lane) if j >= 0 else j, max(-i, bottom))
            for j, lane, i in path.corners
        ]
        if periodic and path.winds:
            points[-1] = points[-1][0], top
        picture += line2d(points[:-1], color=colour, thickness=2)
        picture += arrow2d(*points[-2:], color=colour, width=2, arrowsize=2.5)
        if colored and path.corners[0][0] < 0:
            picture += text(str(path.colour), (-0.8, points[0][1] + 0.2), color=colour, fontsize=10)
    picture.axes(False)
    picture.set_aspect_ratio(1)
    return picture
