"""P in the Hall-Littlewood basis, by sweeping the columns under the symmetriser.

A column sends a sorted word of its own shape to sorted words of the shorter shape, so no f is ever
expanded. P is the word with no x in it. After the last column, where f = 1, the word with
exponents kappa is Hall-Littlewood's P_kappa.
"""

from collections import defaultdict
from collections.abc import Sequence

from ..arithmetic.linear import added, apply
from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..inputs.arguments import padded
from ..runtime.interrupts import cache
from ..runtime.progress import steps
from .column import shorter
from .constants import Constants
from .sorted_column import SortedColumn
from .straightening import Straightening


class SymmetricSweep:
    """Expands combinations of the P_la. Shapes merge once their remaining columns agree."""

    def __init__(self, constants: Constants) -> None:
        self.constants, self.field = constants, constants.field
        straightening = self._straightening = Straightening(constants)
        self._columns = cache(lambda shape, index: SortedColumn(straightening, shape, index))

    def require_regular(self, la: Word, n: int) -> None:
        """Raise ``ZeroDivisionError`` if the sweep for P_la could divide by zero."""
        self.constants.require_regular(padded(la, n))
        for k in range(2, n + 1):  # the sweep also divides by t-factorials
            self._straightening.over_bracket(k)

    def expand(
        self, combinations: Sequence[Vector], n: int, precision: int, max_degree: int | None = None
    ) -> list[Vector]:
        """Each combination of partitions with at most n parts, in Hall-Littlewood polynomials.

        A key of the answer is a power of u below ``precision``, and then the parts of a partition.
        """
        shapes = {la for combination in combinations for la in combination}
        # The check depends only on the largest part and the number of parts.
        for la in {la[:1] + (1,) * (len(la) - 1) for la in shapes}:
            self.require_regular(la, n)
        return self.sweep(combinations, n, precision, max_degree)

    def sweep(
        self, combinations: Sequence[Vector], n: int, precision: int, max_degree: int | None
    ) -> list[Vector]:
        """``expand``, once it is known that nothing will divide by zero."""
        # The vectors that each column has yet to process, keyed by the column's shape and index.
        waiting: dict[tuple[Word, int], dict[int, list[Vector]]] = defaultdict(dict)

        def send(shape: Word, index: int, number: int, vector: Vector) -> None:
            sums = waiting[shape, min(index, self.constants.last_column) if shape else 0]
            sums.setdefault(number, []).append(vector)

        for number, combination in enumerate(combinations):
            for la, c in combination.items():
                send(la, 1, number, {(0,) * (1 + len(la)): c})
        largest = max((la[0] for terms in combinations for la in terms if la), default=0)
        for rank in steps(range(largest, 0, -1), "columns"):
            for shape, index in [key for key in waiting if key[0][:1] == (rank,)]:
                sums, rest = waiting.pop((shape, index)), tuple(filter(None, shorter(shape)))
                # Every letter still travelling will raise the degree at least once.
                cap = None if max_degree is None else max_degree - len(rest)
                vectors = [added(self.field, parts) for parts in sums.values()]
                images = self.apply_column(shape, index, vectors, n, precision, cap)
                for number, image in zip(sums, images, strict=True):
                    send(rest, index + 1, number, image)
        done = waiting[(), 0]
        return [added(self.field, done.get(i, [])) for i in range(len(combinations))]

    def _column(self, shape: Word, index: int, n: int, used: int, precision: int) -> SortedColumn:
        """The column on as few sites as the image of a word on ``used`` sites can need."""
        p = self.constants
        if p.is_finite:
            n = min(n, used + sum(part > 1 for part in shape) + (precision - 1) * any(p.u))
        return self._columns(padded(shape, n), index)

    def apply_column(
        self,
        shape: Word,
        index: int,
        vectors: list[Vector],
        n: int,
        precision: int,
        cap: int | None,
    ) -> list[Vector]:
        """One column, keeping the degrees up to ``cap``."""

        def capped(vector: Vector) -> Vector:
            if cap is None:
                return vector
            return {key: c for key, c in vector.items() if sum(key[1:]) <= cap}

        def row(key: Word) -> Vector:
            power, word = key[0], key[1:]
            # If the row is already known to a higher precision, reuse it.
            for known in range(self.constants.order, precision - power - 1, -1):
                column = self._column(shape, index, n, len(word), known)
                if (word, known) in column.rows:
                    break
            found = capped(column.row(word, known))
            if not power and known == precision:
                return found
            return {(k[0] + power, *k[1:]): c for k, c in found.items() if k[0] + power < precision}

        if not (self.field.is_numeric and any(vectors)):
            return [apply(self.field, row, vector) for vector in vectors]
        used = max(len(key) - 1 for vector in vectors for key in vector)
        column = self._column(shape, index, n, used, precision)
        return list(map(capped, column.images(vectors, precision)))
