"""Estimates for the sweep of ``engine/words.py``, which gives values, stationary laws and f.

The cost is the number of scalars that the columns move, times their size. That size depends on
which parameters are symbols or long numbers, because the degrees in q, t, u and v differ greatly.
The constants are fitted to timings such as those of ``benchmarks/estimates.py``.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf, prod
from typing import Literal

from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..runtime.limits import multinomial, power_law
from .counting import Region, multiplicities

#: What is wanted of the rearrangements of a shape: their sum, each of them, or one of them.
Wanted = Literal["sum", "each", "one"]


@dataclass(frozen=True)
class Scalars:
    """How large some scalars are, such as each column's u or the coordinates of a point."""

    nonzero: bool = False
    #: The mean number of bits that one of them adds to a product.
    bits: float = 0
    variables: frozenset[Hashable] = frozenset()
    #: How many of them hold a variable.
    symbols: int = 0

    @staticmethod
    def of(field: Field, xs: Sequence[Scalar]) -> "Scalars":
        """The size of these scalars."""
        variables = list(map(field.variables, xs))
        bits = sum(max(field.height(x) - 1, 0) for x in xs) / max(len(xs), 1)
        return Scalars(any(xs), bits, frozenset().union(*variables), sum(map(bool, variables)))

    @staticmethod
    def symbolic(name: str, count: int = 1) -> "Scalars":
        """So many new variables."""
        return Scalars(True, 0, frozenset((name, i) for i in range(count)), count)


def _without_columns(la: Word, count: int) -> Word:
    return tuple(part - count for part in la if part > count)


def _columns(la: Word) -> Iterator[tuple[Word, int]]:
    """The shapes that the columns see, each with the number of columns that cost about as much."""
    for start, end in pairwise(sorted({0, 1, *la, *(part - 1 for part in la)})):
        yield _without_columns(la, start), end - start


def _half_words(counts: list[int]) -> float:
    """The number of first halves of the words with these multiplicities."""
    words = multinomial(counts)
    return max(words**0.5, words * 0.5 ** (sum(counts) - max(counts)))


def _sorted_halves(counts: list[int]) -> float:
    """The number of those halves, up to the order of their letters."""
    return prod(count + 1.0 for count in sorted(counts)[:-1])


@dataclass(frozen=True)
class Sweep:
    """The scalars that a sweep runs on."""

    q: Scalars = Scalars()
    t: Scalars = Scalars()
    u: Scalars = Scalars()
    v: Scalars = Scalars()
    point: Scalars = Scalars()
    #: The power of u at which series are cut.
    order: int | None = None
    #: The cost of an operation on short numbers, against one modulo a prime.
    slowness: float = 1

    def _monomials(self, la: Word, n: int, degree: int, variables: int, is_f: bool) -> float:
        """The number of monomials, in so many variables of the point, up to this degree."""
        rank, symbols = la[0], self.point.symbols
        if symbols == n:
            region = Region(n, rank, len(la), len(la) if self.v.nonzero else sum(la), degree)
        else:
            region = Region(symbols, rank, 0, 0, min(degree, symbols * rank))
        return min(region.monomials(fixed=is_f), multinomial([variables, region.high]))

    def value_size(
        self, la: Word, n: int, is_f: bool = False, traced: bool = True
    ) -> tuple[float, float]:
        """The terms in a value of P_la or of one of its f, and the machine words in each term.

        Until the first column is ``traced``, its binomials are not in the denominator.
        """
        if not la:
            return 1, 1
        rank, size, length = la[0], sum(la), len(la)
        us = self.u.nonzero * min(n - la.count(rank), (self.order or n + 1) - 1)  # in each column
        in_u = min(rank * us, self.order - 1) if self.order else rank * us
        reach, in_x = min(length + us, n), min(size + in_u, n * rank)
        # The denominator has a binomial 1 - q^a t^b for each pair of columns and each b in reach.
        columns = rank if traced else rank - 1
        binomials = self.q.nonzero * columns * (columns - 1) / 2 * (1 + reach - length)
        in_v = self.v.nonzero * (size - length)
        degrees = [
            (self.q, binomials * (rank + 1) / 3),
            (self.t, binomials * reach / 2 + length * (in_x - length) / 2),
            (self.u, in_u),
            (self.v, in_v),
        ]
        bits = self.point.bits * in_x + sum(scalars.bits * degree for scalars, degree in degrees)
        if len(self.point.variables) >= n:  # the degree in x fixes that in u, or else in v
            del degrees[2 if self.u.variables else 3]
        by_variable: dict[Hashable, float] = defaultdict(float)
        for scalars, degree in degrees:
            for name in scalars.variables:
                by_variable[name] += degree / len(scalars.variables)
        for name in self.point.variables & by_variable.keys():
            by_variable[name] += in_x
        terms = prod(1 + degree / 2 for degree in by_variable.values())
        if own := self.point.variables - by_variable.keys():
            terms *= max(self._monomials(la, n, in_x, len(own), is_f), 1)
        return terms, 1 + bits / 64

    def _column(self, shape: Word, n: int, wanted: Wanted) -> tuple[float, float]:
        """The seconds and bytes for the first column of ``shape``, which is widest halfway."""
        left, right = multiplicities(shape, n), multiplicities(_without_columns(shape, 1), n)
        answers = multinomial(left) if wanted == "each" else 1
        # Halfway, the left letters so far make a prefix, and are one of so many sets of letters.
        letter_sets = 1 if wanted == "one" else _sorted_halves(left)
        prefixes = _half_words(left) if wanted == "each" else letter_sets
        # A state is a prefix with the set of the right letters to come. It has a scalar for each
        # order of those, and for each monomial in K.
        states = n * prefixes * _sorted_halves(right) * len(left)
        orders = prefixes * _half_words(right) ** 0.75
        in_K = 1 + self.u.nonzero * (shape[0] > 1) * min(n - len(shape), self.order or n)
        # The weights of the vertices are kept, under keys of n letters.
        key_letters = n * n * letter_sets * _sorted_halves(right)

        terms, words = self.value_size(shape, n, wanted != "sum", traced=False)
        overhead = 2e-7 * self.slowness + 1.5e-6 * (terms > 1)
        one_move = overhead + power_law(4e-8, (terms, 0.95), (words, 1.2))
        seconds = 1.5e-5 * states + 3e-7 * key_letters + (n * orders + answers) * in_K * one_move
        memory = 14 * key_letters + max(orders, answers) * in_K * (200 + terms * (35 + 45 * words))

        # The trace makes each answer longer, by the binomials of this column.
        terms, words = self.value_size(shape, n, wanted != "sum")
        one_trace = 1e-4 * self.slowness + in_K * power_law(3e-7, (terms, 1), (words, 1.2))
        return seconds + answers * one_trace, memory + answers * (3000 + terms * (100 + 30 * words))

    def cost(self, la: Word, n: int, wanted: Wanted) -> tuple[float, float]:
        """The seconds and bytes for sweeping over the rearrangements of la in n places."""
        if not la:
            return 0, 0
        if la[0] > 1e12 or len(set(la)) > 100:
            return inf, inf
        seconds = memory = 0.0
        for shape, count in _columns(la):
            one, held = self._column(shape, n, wanted if shape == la else "each")
            seconds, memory = seconds + count * one, max(memory, held)
        return seconds, memory

    def polynomial_cost(self, la: Word, n: int) -> tuple[float, float]:
        """The seconds and bytes for expanding f_mu, where mu rearranges la."""
        seconds, memory = replace(self, point=Scalars.symbolic("x", n)).cost(la, n, "one")
        if not la or seconds == inf:
            return seconds, memory
        # Beside each monomial in x stand several in K: more with each traced colour, and with u.
        in_K = prod(1.0 + count for part, count in Counter(la).items() if part > 1)
        with_u = (la[0], 0.5 * self.u.nonzero)
        terms, _ = self.value_size(la, n, is_f=True)
        return (
            seconds * power_law(0.4, (in_K, 0.65), with_u),
            memory * power_law(1.2, (in_K, 0.25), with_u) / min(terms, 1e9) ** 0.2,
        )
