"""Sparse vectors over a ``Field``: linear maps, and their inverses."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush
from typing import Any

from ..support.types import Word
from .fields import Field, Scalar

#: Nonzero coefficients, keyed by partitions or other words.
Vector = dict[Word, Scalar]


class Sum:
    """A linear combination whose coefficients are each added up and reduced only once."""

    def __init__(self, field: Field, start: Vector | None = None) -> None:
        self.field = field
        self.pending: dict[Word, list[tuple[Scalar, Scalar]]] = defaultdict(list)
        self.add(field.one, start or {})

    def add(self, c: Scalar, vector: Vector, without: Iterable[Word] = ()) -> None:
        """Add c times ``vector``, leaving out some keys."""
        skipped = set(without)
        for key, entry in vector.items():
            if key not in skipped:
                self.pending[key].append((c, entry))

    def pop(self, key: Word) -> Scalar:
        """Remove one coefficient and return it."""
        return self.field.dot(self.pending.pop(key, []))

    def vector(self) -> Vector:
        """Remove all the coefficients and return the nonzero ones."""
        return {key: c for key in list(self.pending) if (c := self.pop(key))}


def apply(field: Field, row: Callable[[Word], Vector], vector: Vector) -> Vector:
    """The image of ``vector`` under the linear map that sends each key to its ``row``."""
    total = Sum(field)
    for key, c in vector.items():
        total.add(c, row(key))
    return total.vector()


def eliminate(
    field: Field, row: Callable[[Word], Vector], vector: Vector, order: Callable[[Word], Any]
) -> Vector:
    """The preimage of ``vector``, if each row is its key plus keys later in ``order``."""
    rest, result = Sum(field, vector), {}
    heap = [(order(key), key) for key in vector]
    heapify(heap)
    while heap:
        _, key = heappop(heap)
        if c := rest.pop(key):
            result[key], entries = c, row(key)
            for other in entries.keys() - rest.pending.keys() - {key}:
                heappush(heap, (order(other), other))
            rest.add(-c, entries, without=[key])
    return result


def solve(
    field: Field, rows: dict[Word, Vector], target: Vector, keys: list[Word]
) -> Vector | None:
    """The combination of ``rows`` that equals ``target`` on ``keys``, if there is exactly one."""
    one, zero, unknowns = field.one, field.zero, list(rows)
    equations: list[list[Scalar]] = [
        [*(rows[x].get(key, zero) for x in unknowns), target.get(key, zero)] for key in keys
    ]
    equations.sort(key=lambda equation: sum(map(field.weight, equation)))
    pivots: list[tuple[int, list[Scalar]]] = []
    while equations and len(pivots) < len(unknowns):
        equation = equations.pop(0)
        for i, pivot in pivots:
            if c := -equation[i]:
                equation = [
                    zero if j == i else field.dot([(one, a), (c, b)]) if b else a
                    for j, (a, b) in enumerate(zip(equation, pivot, strict=True))
                ]
        sizes = {j: field.weight(a) for j, a in enumerate(equation[:-1]) if a}
        if sizes:
            i = min(sizes, key=sizes.__getitem__)
            c = field.inverse(equation[i])
            pivots.append(
                (i, [one if j == i else field.dot([(c, a)]) for j, a in enumerate(equation)])
            )
        elif equation[-1]:
            return None
    if len(pivots) < len(unknowns):
        return None
    values: dict[int, Scalar] = {}

    def remainder(equation: list[Scalar]) -> Scalar:
        return field.dot([(one, equation[-1]), *((-equation[j], x) for j, x in values.items())])

    for i, pivot in reversed(pivots):
        values[i] = remainder(pivot)
    if any(map(remainder, equations)):
        return None
    return {unknowns[i]: x for i, x in values.items() if x}
