"""Sparse vectors over a ``Field``: linear maps, and their inverses."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush, nsmallest

from ..compat.bootstrap import FLINT_MATRICES_WORK
from ..compat.types import Word
from ..runtime.progress import report, steps
from .fields import Field, System
from .scalars import Scalar, Vector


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
        return {key: c for key in steps(list(self.pending), "sums") if (c := self.pop(key))}


def added(field: Field, vectors: list[Vector]) -> Vector:
    """The sum of some vectors."""
    if len(vectors) == 1:
        return vectors[0]
    total = Sum(field)
    for vector in vectors:
        total.add(field.one, vector)
    return total.vector()


def apply(field: Field, row: Callable[[Word], Vector], vector: Vector) -> Vector:
    """The image of ``vector`` under the linear map that sends each key to its ``row``."""
    total = Sum(field)
    for key, c in steps(vector.items(), "terms"):
        total.add(c, row(key))
    return total.vector()


def cleared(field: Field, vector: Vector) -> tuple[Vector, Callable[[Vector], Vector]]:
    """A multiple of the vector that is quicker to work with, and the way to divide again."""
    values, unit = field.cleared(list(vector.values()))

    def divided(found: Vector) -> Vector:
        return found if unit is None else {key: field.dot([(c, unit)]) for key, c in found.items()}

    return dict(zip(vector, values, strict=True)), divided


class Elimination:
    """Solves a system in which each row is its own key, plus keys that come later in ``order``.

    Iterating gives each key of the solution with its coefficient. The caller then subtracts the row
    of that key, before it asks for the next.
    """

    def __init__(self, field: Field, vector: Vector, order: Callable[[Word], Word]) -> None:
        self._rest, self._order = Sum(field, vector), order
        self._heap = sorted((order(key), key) for key in vector)
        self._found: list[tuple[Word, Scalar]] = []

    def __iter__(self) -> Iterator[tuple[Word, Scalar]]:
        while self._heap:
            _, key = heappop(self._heap)
            if c := self._rest.pop(key):
                self._found.append((key, c))
                yield key, c

    def subtract(self, row: Vector) -> None:
        """Take away the row of the latest key, times its coefficient."""
        key, c = self._found[-1]
        for other in row.keys() - self._rest.pending.keys() - {key}:
            heappush(self._heap, (self._order(other), other))
        self._rest.add(-c, row, without=[key])
        report("elimination", len(self._found), len(self._found) + len(self._heap), depth=2)

    def coming(self) -> list[Word]:
        """The latest key and those that may come next: twice as many as have been found."""
        upcoming = nsmallest(2 * len(self._found) - 2, self._heap)
        return sorted([self._found[-1][0], *(key for _, key in upcoming)])


def power_of(field: Field, vector: Vector, j: int) -> Vector:
    """The coefficient of u^j in a vector, over ``field.base``."""
    if field.base is field:
        return vector
    series = ((key, field.coefficients(x)) for key, x in vector.items())
    return {key: terms[j] for key, terms in series if j < len(terms) and terms[j]}


def powers_of(field: Field, vector: Vector, precision: int | None = None) -> list[Vector]:
    """The coefficient of each power of u, or of those below ``precision``."""
    return [power_of(field, vector, j) for j in range(precision or field.order)]


def join_powers(field: Field, vector: Vector) -> Vector:
    """A vector over ``field``, from one over its base whose keys start with a power of u."""
    if field.base is field:
        return {key[1:]: c for key, c in vector.items()}
    series: dict[Word, list[Scalar]] = defaultdict(lambda: [field.base.zero] * field.order)
    for key, c in vector.items():
        series[key[1:]][key[0]] = c
    return {key: field.series(terms) for key, terms in series.items()}


def solve(
    field: Field, rows: dict[Word, Vector], target: Vector, keys: list[Word]
) -> Vector | None:
    """The combination of ``rows`` that equals ``target`` on ``keys``, if there is exactly one."""
    columns, zero = [*rows.values(), target], field.zero
    equations = [[column.get(key, zero) for column in columns] for key in keys]
    try:
        values = field.solve(equations) if FLINT_MATRICES_WORK and len(keys) == len(rows) else None
        values = values or _by_elimination(field, equations)
    except ZeroDivisionError:
        return None
    return {key: x for key, x in zip(rows, values, strict=True) if x}


def _by_elimination(field: Field, equations: System) -> list[Scalar]:
    """The one solution, or ``ZeroDivisionError``. There may be more equations than unknowns."""
    one, zero, unknowns = field.one, field.zero, len(equations[0]) - 1
    equations.sort(key=lambda equation: sum(map(field.weight, equation)))
    pivots: list[tuple[int, list[Scalar]]] = []
    for _ in steps(range(len(equations)), "equations"):
        if len(pivots) == unknowns:
            break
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
            raise ZeroDivisionError
    if len(pivots) < unknowns:
        raise ZeroDivisionError
    values: dict[int, Scalar] = {}

    def remainder(equation: list[Scalar]) -> Scalar:
        return field.dot([(one, equation[-1]), *((-equation[j], x) for j, x in values.items())])

    for i, pivot in reversed(pivots):
        values[i] = remainder(pivot)
    if any(map(remainder, equations)):
        raise ZeroDivisionError
    return [values[i] for i in range(unknowns)]
