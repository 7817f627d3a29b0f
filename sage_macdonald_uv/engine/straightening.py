"""Sorting words of (letter, exponent) pairs under the Hecke symmetriser U.

Write <alpha, nu> for U(x^alpha f_nu). Since U T_i = t U, the exchange relations of section 2.2
rewrite any such word as a combination of sorted ones.
"""

from collections import Counter
from itertools import groupby

from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..runtime.interrupts import cache
from .constants import Constants

Pairs = tuple[tuple[int, int], ...]
#: Words with their bare coefficients. ``None`` stands for 1, which saves a multiplication.
Straightened = list[tuple[Pairs, Scalar | None]]


def repeats(pairs: Pairs) -> Word:
    """The multiplicities above 1 in a sorted word."""
    return tuple(sorted([m for _, run in groupby(pairs) if (m := len(list(run))) > 1]))


class Straightening:
    """Appends to sorted words, and knows their t-factorials."""

    def __init__(self, constants: Constants) -> None:
        self.constants = constants
        self._passing, self.ratio = cache(self._pass), cache(self._ratio)
        self._exchanges = cache(self._exchange)
        self.over_bracket = cache(lambda k: constants.field.pole(self._bracket(k)))

    def _exchange(self, a: int, b: int, same_letter: bool) -> list[tuple[int, Scalar | None]]:
        """Rewrite x^a y^b at a pair out of order, as terms (new exponent of x, coefficient).

        Different letters change places, by U p T = U (t s(p) + (1 - t) y (p - s(p)) / (x - y)).
        """
        one, t = self.constants.one, self.constants.t
        if a > b:
            return [(b, None), *((k, one - t) for k in range(b + 1, a))]
        return [(b, t), *((k, t - one) for k in range(a + same_letter, b))]

    def append(self, pairs: Pairs, letter: int, b: int) -> Straightened:
        """Sorted ``pairs`` followed by one more, as a combination of sorted words."""
        if not pairs or pairs[-1] >= (letter, b):
            return [((*pairs, (letter, b)), None)]
        # No exponent grows beyond the largest that takes part, so the head of the word stays.
        cut, most = len(pairs), b
        while cut and pairs[cut - 1] < (letter, most):
            cut -= 1
            most = max(most, pairs[cut][1])
        head, tails = pairs[:cut], self._passing(pairs[cut:], letter, b)
        return [(head + tail, c) for tail, c in tails] if cut else tails

    def _pass(self, pairs: Pairs, letter: int, b: int) -> Straightened:
        one, (last, a) = self.constants.one, pairs[-1]
        total: dict[Pairs, Scalar] = {}
        for k, c in self._exchanges(a, b, last == letter):
            for start, d in self.append(pairs[:-1], letter, k):
                d = c if d is None else d if c is None else c * d
                for word, e in self.append(start, last, a + b - k):
                    e = (one if d is None else d) if e is None else e if d is None else d * e
                    total[word] = total[word] + e if word in total else e
        return [(word, None if c is one else c) for word, c in total.items() if c]

    def _bracket(self, k: int) -> Scalar:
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
                ratio = ratio * (self._bracket(k) if e > 0 else self.over_bracket(k)) ** abs(e)
        return field.dot([(ratio, field.one)])
