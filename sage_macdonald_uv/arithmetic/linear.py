"""Sparse vectors over a ``Field``: linear maps, and their inverses."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush, nsmallest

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


def eliminate(
    field: Field,
    row: Callable[[Word], Vector],
    vector: Vector,
    order: Callable[[Word], Word],
    expect: Callable[[list[Word]], None] | None = None,
) -> Vector:
    """The preimage of ``vector``, if each row is its key plus keys later in ``order``.

    ``expect`` is told which rows may come next: twice as many as have been needed so far.
    """
    rest, expected = Sum(field, vector), set[Word]()
    result: Vector = {}
    heap = [(order(key), key) for key in vector]
    heapify(heap)
    while heap:
        _, key = heappop(heap)
        if c := rest.pop(key):
            if expect and key not in expected:
                expected = {key, *(other for _, other in nsmallest(2 * len(result), heap))}
                expect(sorted(expected))
            result[key], entries = c, row(key)
            for other in entries.keys() - rest.pending.keys() - {key}:
                heappush(heap, (order(other), other))
            rest.add(-c, entries, without=[key])
            report("elimination", len(result), len(result) + len(heap))
    return result


def power_of(field: Field, vector: Vector, j: int) -> Vector:
    """The coefficient of u^j in a vector, over ``field.base``."""
    if field.base is field:
        return vector
    series = ((key, field.coefficients(x)) for key, x in vector.items())
    return {key: terms[j] for key, terms in series if j < len(terms) and terms[j]}


def join_powers(field: Field, vector: Vector) -> Vector:
    """A vector over ``field``, from one over its base whose keys start with a power of u."""
    if field.base is field:
        return {key[1:]: c for key, c in vector.items()}
    series: dict[Word, list[Scalar]] = defaultdict(lambda: [field.base.zero] * field.order)
    for key, c in vector.items():
        series[key[1:]][key[0]] = c
    return {key: field.series(terms) for key, terms in series.items()}


def eliminate_by_powers(
    field: Field,
    part: Callable[[Word, int, int], Vector],
    powers: list[Vector],
    order: Callable[[Word], Word],
    expect: Callable[[list[Word]], None] | None = None,
) -> Vector:
    """``eliminate`` modulo a power of u, where only the rows at u = 0 are unitriangular.

    ``powers`` holds the vector's coefficient of each power of u. For the unknown beside u^j,
    ``part(key, j, rise)`` is the coefficient of u^rise in its row. Each power is solved in turn,
    and what its rows have at higher powers is subtracted. An exact field has just one power.
    """
    rests, result = [Sum(field.base, vector) for vector in powers], {}
    for j, rest in enumerate(rests):

        def row(key: Word, j: int = j) -> Vector:
            return part(key, j, 0)

        found = eliminate(field.base, row, rest.vector(), order, None if j else expect)
        for key, c in found.items():
            result[(j, *key)] = c
            for rise in range(1, len(rests) - j):
                rests[j + rise].add(-c, part(key, j, rise))
    return join_powers(field, result)


def power_by_power(field: Field, convert: Callable[[Vector], Vector], vector: Vector) -> Vector:
    """The image of a vector under a linear map that is free of u."""
    if field.base is field:
        return convert(vector)
    images = (convert(power_of(field, vector, j)) for j in range(field.order))
    return join_powers(field, {(j, *k): c for j, v in enumerate(images) for k, c in v.items()})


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
