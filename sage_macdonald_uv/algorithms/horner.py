"""A polynomial at many points, by Horner's rule in one variable after another.

The coefficient of a monomial in the first i variables is a polynomial in the others. If the whole
is symmetric, that coefficient depends only on the sorted exponents. So each is found once, and no
monomial of a symmetric polynomial is ever listed.
"""

import numpy as np

from ..arithmetic.compensated import Array, Compensated, multiply_add, rounded
from ..compat.types import Terms, Word
from ..inputs.arguments import padded
from ..runtime.interrupts import check_interrupt
from ..runtime.progress import steps

#: Points are taken in chunks, so that an array has about this many entries and stays in the cache.
_ENTRIES = 2**13


class Horner:
    """The polynomial in n variables with these floats as coefficients of the m_kappa or x^kappa."""

    def __init__(self, terms: Terms, n: int, is_symmetric: bool, is_complex: bool) -> None:
        # A last row of zeros stands for every monomial that does not occur.
        numbers = [*terms.values(), next(iter(terms.values())).parent().zero()]
        self._coefficients = [Compensated.of([c.real() for c in numbers])]
        if is_complex:
            self._coefficients.append(Compensated.of([c.imag() for c in numbers]))
        self._shortest = min(len(kappa) - kappa.count(0) for kappa in terms)
        #: For each variable and each of its powers, the rows that multiply that power.
        self._rows: list[Array] = []
        words = [padded(kappa, n) for kappa in terms]
        rank = max(max(word, default=0) for word in words)
        for _ in range(n):
            shorter: dict[Word, list[int]] = {}
            for row, word in enumerate(words):
                for power in set(word) if is_symmetric else word[:1]:
                    i = word.index(power)
                    rest = word[:i] + word[i + 1 :]
                    shorter.setdefault(rest, [-1] * (rank + 1))[power] = row
            self._rows.append(np.array([*shorter.values(), [-1] * (rank + 1)]).T)
            words = list(shorter)

    @property
    def seconds(self) -> float:
        """An estimate of the time for one point."""
        return 5e-8 * len(self._coefficients) ** 2 * sum(rows.size for rows in self._rows)

    def _at(self, points: Array, tolerance: float) -> tuple[Array, Array]:
        numbers = self._coefficients
        for rows, x in zip(self._rows, points.T, strict=True):
            total = [part.rows(rows[-1]) for part in numbers]
            for indices in rows[-2::-1]:
                total = multiply_add(total, x, [part.rows(indices) for part in numbers])
                check_interrupt()
            numbers = total
        values, is_sure = rounded(numbers, tolerance)
        is_zero = np.count_nonzero(points, axis=1) < self._shortest
        return np.where(is_zero, 0, values[0]), is_zero | is_sure[0]

    def values(self, points: Array, out: Array, tolerance: float) -> Array:
        """Write the value at each row into ``out``, and return which of them are sure."""
        size = max(_ENTRIES // max((rows.shape[1] for rows in self._rows), default=1), 1)
        is_sure = np.empty(len(points), dtype=bool)
        doubles = complex if np.iscomplexobj(points) else float
        with np.errstate(all="ignore"):
            for start in steps(range(0, len(points), size), "points"):
                chunk = slice(start, start + size)
                xs = points[chunk].astype(doubles, order="F")
                out[chunk], is_sure[chunk] = self._at(xs, tolerance)
                if points.dtype.kind in "iu":  # a longer integer may have been rounded
                    is_sure[chunk] &= (abs(xs) < 2.0**53).all(axis=1)
        return is_sure
