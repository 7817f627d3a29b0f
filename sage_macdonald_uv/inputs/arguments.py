"""Check the integers, compositions and partitions that users pass in."""

from collections.abc import Iterable, Mapping, Sequence, Set
from numbers import Real
from operator import index
from typing import TypeVar

from sage.categories.rings import Rings
from sage.structure.element import Element, Vector

from ..compat.types import ColumnValues, IntegerLike, Parts, Point, Value, Word

Entry = TypeVar("Entry")


def type_name(value: object) -> str:
    """The type of a value for a message, with its library unless that is Python or Sage."""
    library, name = type(value).__module__.partition(".")[0], type(value).__name__
    return name if library in ("builtins", "sage") else f"{library}.{name}"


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


def _is_list(value: object) -> bool:
    """Whether ``value`` lists its entries. A polynomial is iterable too, but is no list."""
    if isinstance(value, Element) and value.parent() in Rings():
        return False
    return isinstance(value, Iterable | Vector) and not isinstance(
        value, str | bytes | Mapping | Set
    )


def coordinates(point: Point) -> list[Value]:
    """``point`` as a list, with one entry for each variable."""
    if not _is_list(point):
        raise TypeError(f"{point!r} is not a point: give a list of coordinates, such as [2, 3]")
    return point.tolist() if hasattr(point, "tolist") else list(point)


def columns(value: ColumnValues, name: str) -> tuple[Value, ...]:
    """The entries of u or v for columns 1, 2, ... One value serves every column."""
    entries = tuple(coordinates(value)) if _is_list(value) else (value,)
    if not entries:
        raise ValueError(
            f"{name} is an empty list: give a value for each column, as in {name}=[1, 0]. "
            "The last one serves all later columns"
        )
    return entries


def in_column(entries: Sequence[Entry], j: int) -> Entry:
    """The entry for column j, counted from 1. The last entry serves all later columns."""
    return entries[min(j, len(entries)) - 1]


def composition(value: Parts, kind: str = "composition") -> Word:
    """``value`` as a tuple of nonnegative ints. A lone integer is a single part."""
    try:
        if not isinstance(value, str | bytes | Mapping | Set):
            lone = isinstance(value, Real) or not isinstance(value, Iterable | Vector)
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


def optional_natural(value: IntegerLike, name: str) -> int | None:
    """``natural``, for an argument that may be left out."""
    return None if value is None else natural(value, name)


def padded(la: Word, n: int) -> Word:
    """``la`` with zeros up to length n."""
    return la + (0,) * (n - len(la))


def shape_of(index: Word) -> Word:
    """The partition that has the same nonzero parts."""
    return tuple(sorted(filter(None, index), reverse=True))
