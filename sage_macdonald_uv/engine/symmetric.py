"""P in the Hall-Littlewood basis, by sweeping the columns under the symmetriser.

Let U be the sum of all T_w in the Hecke algebra, and write <alpha, nu> for U(x^alpha f_nu), a
word of (letter, exponent) pairs. Since U T_i = t U, the exchange relations of section 2.2
rewrite any such word as a combination of sorted ones. So a column sends a sorted word of its own
shape to sorted words of the shorter shape, and no f is ever expanded.

Each word is divided by the t-factorials of its repeated pairs. Then P is the word with no x in
it, and after the last column, where f = 1, the word with exponents kappa is Hall-Littlewood's
P_kappa.
"""

from collections import Counter, defaultdict
from collections.abc import Callable

from ..arithmetic.fields import Scalar
from ..arithmetic.linear import Vector, apply
from ..support.inputs import padded
from ..support.interrupts import cache
from ..support.types import Word
from .column import Column, Constants, Term, shorter

Pairs = tuple[tuple[int, int], ...]


class Straightening:
    """Sorts words of (letter, exponent) pairs under U."""

    def __init__(self, constants: Constants) -> None:
        self.constants = constants
        self.append, self.ratio = cache(self._append), cache(self._ratio)

    def _exchange(self, a: int, b: int, same_letter: bool) -> list[tuple[int, Scalar]]:
        """Rewrite x^a y^b at a pair out of order, as terms (new exponent of x, coefficient).

        Different letters change places, by U p T = U (t s(p) + (1 - t) y (p - s(p)) / (x - y)).
        """
        one, t = self.constants.one, self.constants.t
        if a > b:
            return [(b, one), *((k, one - t) for k in range(b + 1, a))]
        return [(b, t), *((k, t - one) for k in range(a + same_letter, b))]

    def _append(self, pairs: Pairs, letter: int, b: int) -> list[tuple[Pairs, Scalar]]:
        """Sorted ``pairs`` followed by one more, as a combination of sorted words."""
        if not pairs or pairs[-1] >= (letter, b):
            return [((*pairs, (letter, b)), self.constants.one)]
        last, a = pairs[-1]
        total: dict[Pairs, Scalar] = {}
        for k, c in self._exchange(a, b, last == letter):
            for start, d in self.append(pairs[:-1], letter, k):
                for word, e in self.append(start, last, a + b - k):
                    total[word] = total[word] + c * d * e if word in total else c * d * e
        return [(word, c) for word, c in total.items() if c]

    def bracket(self, k: int) -> Scalar:
        """1 + t + ... + t^(k-1)."""
        p = self.constants
        return p.wrap(sum(map(p.t_power, range(1, k)), p.one))

    def _ratio(self, top: Word, bottom: Word) -> Scalar:
        """The quotient of two products of t-factorials."""
        field = self.constants.field
        counts = Counter(k for m in top for k in range(2, m + 1))
        counts.subtract(k for m in bottom for k in range(2, m + 1))
        ratio = field.one
        for k, e in counts.items():
            if e:
                bracket = self.bracket(k)
                ratio = ratio * (bracket if e > 0 else field.pole(bracket)) ** abs(e)
        return field.dot([(ratio, field.one)])


def _repeats(pairs: Pairs) -> Word:
    return tuple(sorted(m for m in Counter(pairs).values() if m > 1))


class SortedColumn(Column):
    """A column as a matrix between sorted words. Its rows are computed when first needed."""

    def __init__(self, straightening: Straightening, shape: Word) -> None:
        super().__init__(straightening.constants, shape)
        self.straightening = straightening
        self.row, self.moves = cache(self._row), cache(self._moves)

    def _moves(self, used: Word) -> list[tuple[int, list[Term]]]:
        """The letters that can follow ``used`` on the right, each with its vertex weight."""
        site, unused = len(used), list(shorter(self.shape))
        for letter in used:
            unused.remove(letter)
        moves = []
        for letter in set(unused):
            below = unused.copy()
            below.remove(letter)
            weight = self.vertex(self.shape[site], letter, self.shape[site + 1 :], tuple(below))
            moves.append((letter, weight))
        return moves

    def _row(self, exponents: Word) -> Vector:
        """The image of the word with these exponents, applying one site at a time."""
        p, append = self.constants, self.straightening.append
        states: dict[Pairs, dict[int, Scalar]] = {(): {0: p.one}}
        for exponent in exponents:
            longer: dict[Pairs, dict[int, Scalar]] = defaultdict(dict)
            for pairs, polynomial in states.items():
                for letter, weight in self.moves(tuple([letter for letter, _ in pairs])):
                    for degree, shift, a in weight:
                        for word, b in append(pairs, letter, exponent + degree):
                            total, c = longer[word], a * b
                            for k, g in polynomial.items():
                                k += shift
                                total[k] = total[k] + g * c if k in total else g * c
            states = longer
        row, before = {}, _repeats(tuple(zip(self.shape, exponents, strict=True)))
        for word, polynomial in states.items():
            if c := self.traced(polynomial):
                ratio = self.straightening.ratio(_repeats(word), before)
                row[tuple([e for _, e in word])] = p.field.dot([(c, ratio)])
        return row


class SymmetricSweep:
    """Expands P. Shapes that end in the same columns share those columns' rows."""

    def __init__(self, constants: Constants) -> None:
        self.constants, self.field = constants, constants.field
        straightening = self._straightening = Straightening(constants)
        self.column = cache(lambda shape: SortedColumn(straightening, shape))

    def expand(self, la: Word, n: int, max_degree: int | None = None) -> Vector:
        """The Hall-Littlewood coefficients of P_la in n >= len(la) variables, up to a degree."""
        shape, vector = padded(la, n), {(0,) * n: self.field.one}
        self.constants.require_regular(shape)
        for k in range(2, n + 1):  # likewise for the t-factorials
            self.field.pole(self._straightening.bracket(k))
        while any(shape):
            row: Callable[[Word], Vector] = self.column(shape).row
            shape = shorter(shape)
            if max_degree is not None:
                # Every letter still travelling will raise the degree at least once.
                row = _capped(row, max_degree - sum(map(bool, shape)))
            vector = apply(self.field, row, vector)
        return {tuple(filter(None, kappa)): c for kappa, c in vector.items()}


def _capped(row: Callable[[Word], Vector], degree: int) -> Callable[[Word], Vector]:
    return lambda key: {e: c for e, c in row(key).items() if sum(e) <= degree}
