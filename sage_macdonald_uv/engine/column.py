"""One column of the matrix product: its vertex weights (section 4.3) and its trace.

A traced boson of colour i starts from an unknown occupation, so weights are polynomials in an
unknown K_i. To keep powers of t nonnegative, K_i is t^(occupation - m_i), where m_i is the
multiplicity of i. A monomial in the K_i is packed into one integer, so that multiplying is adding.
"""

from collections import defaultdict
from collections.abc import Iterable

from ..arithmetic.bundles import Bundle, Multiplier
from ..arithmetic.fields import Key
from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..inputs.arguments import in_column
from ..runtime.interrupts import cache
from .constants import Constants, Powers

#: The degree in x, the power of u, the packed monomial in K, and the coefficient.
Term = tuple[int, int, int, Scalar]


def shorter(word: Word) -> Word:
    """The letters as the next column sees them."""
    return tuple(letter - 1 if letter else 0 for letter in word)


def omega_factors(shape: Word) -> list[tuple[int, int]]:
    """The pairs (a, b) for which Omega of section 5.3 is the product of 1 - q^a t^b."""
    heights = [sum(part > i for part in shape) for i in range(max(shape, default=0))]
    return [(j - i, heights[i] - heights[j]) for j in range(len(heights)) for i in range(j)]


class Column:
    """The column with the u and v of ``index``, for the rearrangements of ``shape``.

    The shape is a partition padded with zeros, with the earlier columns removed.
    """

    def __init__(self, constants: Constants, shape: Word, index: int) -> None:
        self.constants, self.shape, self.rank = constants, shape, shape[0]
        self._u, self._v = in_column(constants.u, index), in_column(constants.v, index)
        self._bits = len(shape).bit_length()
        #: Every packed monomial in K is below ``1 << width``.
        self.width = self._bits * (self.rank - 1)
        self.vertex, self.trace = cache(self._vertex), cache(self._trace)
        self._numeric_trace = constants.field.bundles.functional(self.trace, self.width)

    def _vertex(self, left: int, right: int, left_below: Word, right_below: Word) -> list[Term]:
        """L[left, right] at a site, given the letters at the sites that act before it.

        Letters on the right are numbered as the next column sees them.
        """
        p, rank = self.constants, self.rank
        right = right + 1 if right else 0
        held = [0] * (rank + 2)
        for colour in (*left_below, *(part for part in self.shape if part > 1)):
            held[colour] += 1
        for letter in filter(None, right_below):
            held[letter + 1] -= 1

        def product(a: Scalar, b: Scalar) -> Scalar:
            return a if b is p.one else b if a is p.one else a * b

        def k(colours: Iterable[int], c: Powers, degree: int = 0) -> list[Term]:
            """c x^degree times the operators k of these colours."""
            packed = power = 0
            for i in colours:
                power += held[i]
                packed += 1 << self._bits * (i - 2) if i > 1 else 0
            return [(degree, rise, packed, product(a, p.t_power(power))) for rise, a in c]

        def times(first: list[Term], second: list[Term]) -> list[Term]:
            return [
                (d + e, r + s, i + j, product(a, b))
                for d, r, i, a in first
                for e, s, j, b in second
            ]

        def minus(terms: list[Term]) -> list[Term]:
            return [(*term[:3], -term[3]) for term in terms]

        unit, u, v = [(0, p.one)], self._u, self._v
        one, every, above = k([], unit), range(1, rank + 1), range(left + 1, rank + 1)
        if left == right == 0:
            return one + minus(k(every, u, 1))
        if left == right:
            return times(k(above, unit), k([], unit, 1) + minus(k([left], v)))
        first = one + minus(k([right], unit)) if right else one
        held[right] -= 1  # the annihilator acts first
        if left == 0:
            return times(first, one + minus(times(k(every, u), k([], v))))
        return times(first, k(above, unit, 1) if left > right else k(above, v))

    def weights(self, left: int, right: int, *below: Word) -> list[tuple[int, int, Multiplier]]:
        """The weight of a vertex, for each degree in x and power of u."""
        terms = self.vertex(left, right, *below)
        parts = self._grouped(((degree, rise), k, c) for degree, rise, k, c in terms)
        return [(*key, part) for key, part in parts]

    def weights_at(
        self, x: tuple[int, Scalar], left: int, right: int, *below: Word
    ) -> list[tuple[int, Multiplier]]:
        """The weight for each power of u, with x given as a packed monomial and its coefficient."""
        shift, value = x
        terms = self.vertex(left, right, *below)
        return self._grouped(
            (rise, k + shift, c * value) if degree else (rise, k, c) for degree, rise, k, c in terms
        )

    def _grouped(self, terms: Iterable[tuple[Key, int, Scalar]]) -> list[tuple[Key, Multiplier]]:
        p = self.constants
        parts: dict[Key, dict[int, Scalar]] = defaultdict(dict)
        for key, packed, c in terms:
            parts[key][packed] = parts[key][packed] + c if packed in parts[key] else c
        return [(key, p.field.bundles.multiplier(part, p.one)) for key, part in parts.items()]

    def _trace(self, packed: int) -> Scalar:
        """The twisted trace of a monomial in K, times this column's share of Omega.

        The trace of k_i^e is 1 / (1 - q^(i-1) t^e). Omega holds that binomial for the least e
        that can occur, so q = 1 is not singular.
        """
        p, shape = self.constants, self.shape
        weight, least, shift = p.field.one, shape.count(1), 0
        for colour in range(2, self.rank + 1):
            packed, e = divmod(packed, 1 << self._bits)
            if e != least:
                weight = weight * p.binomial(colour - 1, least) * p.pole(colour - 1, e)
            count = shape.count(colour)
            least, shift = least + count, shift + count * e
        return weight * p.t_inverse() ** shift if shift else weight

    def traced(self, bundle: Bundle, unit: Scalar) -> dict[int, Scalar]:
        """The nonzero traces in a bare bundle, times ``unit``, keyed by the bits above K."""
        p, width, mask = self.constants, self.width, (1 << self.width) - 1
        if p.field.is_numeric:
            return self._numeric_trace(bundle, unit)
        pairs, trace = defaultdict(list), self.trace
        for key, c in p.field.bundles.unpack(bundle):
            if c:
                pairs[key >> width].append((p.wrap(c), trace(key & mask)))
        traces = ((rest, p.field.dot(products)) for rest, products in pairs.items())
        return {rest: p.field.dot([(c, unit)]) for rest, c in traces if c}
