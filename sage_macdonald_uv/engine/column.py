"""One column of the matrix product: its vertex weights (section 4.3) and its trace.

A traced boson of colour i starts from an unknown occupation, so weights are polynomials in an
unknown K_i. To keep powers of t nonnegative, K_i is t^(occupation - m_i), where m_i is the
multiplicity of i. A monomial in the K_i is packed into one integer, so that multiplying is adding.
"""

from collections.abc import Iterable

from ..arithmetic.fields import Field, Scalar
from ..support.interrupts import cache
from ..support.types import Word

#: The degree in x, the packed monomial in K, and the coefficient.
Term = tuple[int, int, Scalar]


class Constants:
    """q, t, u and v in a field. Sweeps use the bare t, u and v, and ``wrap`` their results."""

    def __init__(self, field: Field, q: Scalar, t: Scalar, u: Scalar, v: Scalar) -> None:
        self.field = field
        (self.one, self.t, self.u, self.v), self.wrap = field.bare([field.one, t, u, v])
        self.binomial = cache(lambda a, b: field.one - q**a * (t**b if b else field.one))
        self.pole = cache(lambda a, b: field.pole(self.binomial(a, b)))
        self.t_power = cache(lambda k: self.t**k if k else self.one)
        self.t_inverse = cache(lambda: field.inverse(t))

    def require_regular(self, shape: Word) -> None:
        """Raise ``ZeroDivisionError`` if a trace for ``shape`` could divide by zero.

        This must be known beforehand. A sweep drops the terms that vanish, and it would drop a
        zero that was about to meet a pole.
        """
        most = len(shape) if self.u else sum(map(bool, shape))
        for a in range(1, max(shape, default=0)):
            self.t_inverse()
            for b in range(1, most + 1):
                self.pole(a, b)


def shorter(word: Word) -> Word:
    """The letters as the next column sees them."""
    return tuple(letter - 1 if letter else 0 for letter in word)


def omega_factors(shape: Word) -> list[tuple[int, int]]:
    """The pairs (a, b) for which Omega of section 5.3 is the product of 1 - q^a t^b."""
    heights = [sum(part > i for part in shape) for i in range(max(shape, default=0))]
    return [(j - i, heights[i] - heights[j]) for j in range(len(heights)) for i in range(j)]


class Column:
    """The first column for the rearrangements of ``shape``, a partition padded with zeros."""

    def __init__(self, constants: Constants, shape: Word) -> None:
        self.constants, self.shape, self.rank = constants, shape, shape[0]
        self._bits = len(shape).bit_length()
        #: Every packed monomial in K is below ``1 << width``.
        self.width = self._bits * (self.rank - 1)
        self.vertex, self.trace = cache(self._vertex), cache(self._trace)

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

        def k(colours: Iterable[int], c: Scalar, degree: int = 0) -> Term:
            """c x^degree times the operators k of these colours."""
            packed = power = 0
            for i in colours:
                power += held[i]
                packed += 1 << self._bits * (i - 2) if i > 1 else 0
            return degree, packed, c * p.t_power(power)

        one, every, above = (0, 0, p.one), range(1, rank + 1), range(left + 1, rank + 1)
        if left == right == 0:
            first, second = [one], [one, k(every, -p.u, 1)]
        elif left == right:
            first, second = [k(above, p.one)], [(1, 0, p.one), k([left], -p.v)]
        else:
            first = [one, k([right], -p.one)] if right else [one]
            held[right] -= 1  # the annihilator acts first
            if left == 0:
                second = [one, k(every, -p.u * p.v)]
            else:
                second = [k(above, p.one, 1) if left > right else k(above, p.v)]
        return [(d + e, i + j, a * b) for d, i, a in first for e, j, b in second if b]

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

    def traced(self, polynomial: dict[int, Scalar]) -> Scalar:
        """The trace of a polynomial in K with bare coefficients."""
        p = self.constants
        return p.field.dot([(p.wrap(c), self.trace(k)) for k, c in polynomial.items() if c])
