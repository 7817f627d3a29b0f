"""Check the integers, compositions and partitions that users pass in."""

from collections.abc import Iterable, Mapping, Set
from numbers import Number, Real
from operator import index
from typing import TypeVar

from .types import ColumnValues, IntegerLike, Parts, Point, Value, Word

Entry = TypeVar("Entry")


def natural(value: IntegerLike, name: str, least: int = 0) -> int:
    """``value`` as an int, if it is an integer of at least ``least``."""
    try:
        if index(value) >= least:
            return index(value)
    except TypeError:
        pass
    raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")


def choice(value: Entry, name: str, options: tuple[Entry, ...]) -> Entry:
    """``value``, if it is one of ``options``."""
    if value not in options:
        raise ValueError(f"unknown {name} {value!r}: use {' or '.join(map(repr, options))}")
    return value


def coordinates(point: Point) -> list[Value]:
    """``point`` as a list, with one entry for each variable."""
    if isinstance(point, str | Mapping | Set | Number) or not isinstance(point, Iterable):
        raise TypeError(f"{point!r} is not a point: give a list of coordinates, such as [2, 3]")
    return list(point)


def composition(value: Parts, kind: str = "composition") -> Word:
    """``value`` as a tuple of nonnegative ints. A lone integer is a single part."""
    try:
        if not isinstance(value, str | bytes | Mapping | Set):
            lone = isinstance(value, Real) or not isinstance(value, Iterable)
            parts = tuple(map(index, [value] if lone else value))
            if min(parts, default=0) >= 0:
                return parts
    except TypeError:
        pass
    raise ValueError(
        f"{value!r} is not a {kind}: give a list of nonnegative integers, such as [2, 1]"
    )


def partition(value: Parts) -> Word:
    """``value`` as a weakly decreasing tuple of positive ints."""
    parts = composition(value, "partition")
    ordered = sorted(parts, reverse=True)
    if list(parts) != ordered:
        raise ValueError(
            f"{list(parts)} is not a partition: its parts must decrease, as in {ordered}"
        )
    return tuple(part for part in parts if part)


def padded(la: Word, n: int) -> Word:
    """``la`` with zeros up to length n."""
    return la + (0,) * (n - len(la))
