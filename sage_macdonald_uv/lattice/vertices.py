"""The vertex weights of section 7.4. Those of section 7.2 are the case of one colour."""

from typing import cast

from ..compat.types import ElementOrInt, RingElement, Word

#: A configuration: for each row from the top, the colour that enters each column from the left.
Rows = tuple[Word, ...]


def passed(left: int, right: int, below: Word) -> Word | None:
    """The occupations above a vertex, or ``None`` if it is impossible. Colour 0 is no path."""
    above = [0, *below]
    above[left] += 1
    above[right] -= 1
    return tuple(above[1:]) if min(above[1:]) >= 0 else None


def weight(
    left: int,
    right: int,
    below: Word,
    x: ElementOrInt,
    t: RingElement,
    u: RingElement,
    v: RingElement,
    normalization: str,
) -> RingElement:
    """The weight of a possible vertex, with ``below[i - 1]`` paths of colour i under it."""

    one = cast(RingElement, 1)  # which is exact, whatever t is

    def power(k: int) -> RingElement:
        return t**k if k else one

    higher = sum(below[left:])
    if left == right:
        return (
            (x - v * power(below[left - 1])) * power(higher) if left else 1 - x * u * power(higher)
        )
    if left == 0:
        result = 1 - u * v * power(higher - 1)
    else:
        result = x * power(higher) if left > right else v * power(higher - 1)
    if normalization == "Q":
        return result * (1 - power(below[left - 1] + 1)) if left else result
    return result * (1 - power(below[right - 1])) if right else result
