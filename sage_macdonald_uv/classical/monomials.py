"""Monomial symmetric polynomials: their terms, products and values."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from math import factorial, prod

from ..arithmetic.fields import Field
from ..arithmetic.linear import Sum
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..inputs.arguments import padded


def _removals(word: Word) -> Iterator[tuple[int, Word]]:
    """Each distinct letter of a sorted word, with the word that is left."""
    for i, letter in enumerate(word):
        if i == 0 or letter != word[i - 1]:
            yield letter, word[:i] + word[i + 1 :]


def rearrangements(word: Word) -> list[Word]:
    """The distinct rearrangements of a sorted word."""
    partial: list[tuple[Word, Word]] = [((), word)]
    for _ in word:
        partial = [((*start, a), rest) for start, left in partial for a, rest in _removals(left)]
    return [start for start, _ in partial]


def orbit_size(word: Word) -> int:
    """The number of distinct rearrangements."""
    return factorial(len(word)) // prod(map(factorial, Counter(word).values()))


def multiply(field: Field, left: Vector, right: Vector, n: int) -> Vector:
    """The product of two symmetric polynomials in n variables, all in monomials."""

    @cache
    def sorted_sums(first: Word, second: Word) -> Counter[Word]:
        """How often each partition is a rearrangement of one word plus one of the other."""
        if not any(first) or not any(second):
            return Counter([tuple(filter(None, first + second))])
        sums: Counter[Word] = Counter()
        for a, first_rest in _removals(first):
            for b, second_rest in _removals(second):
                if a + b >= max(first[0], second[0]):
                    for rest, count in sorted_sums(first_rest, second_rest).items():
                        if not rest or rest[0] <= a + b:
                            sums[(a + b, *rest)] += count
        return sums

    total = Sum(field)
    for kappa, c in left.items():
        inner = Sum(field)
        for rho, d in right.items():
            sums = sorted_sums(padded(kappa, n), padded(rho, n))
            inner.add(d, {gamma: field.one * count for gamma, count in sums.items()})
        total.add(c, inner.vector())
    return total.vector()


def value(field: Field, kappa: Word, point: Sequence[Scalar]) -> Scalar:
    """m_kappa at a point with at least as many coordinates as kappa has parts."""
    states = {padded(kappa, len(point)): field.one}
    for x in point:
        pairs = defaultdict(list)
        for word, c in states.items():
            for e, rest in _removals(word):
                pairs[rest].append((c, x**e if e else field.one))
        states = {word: field.dot(terms) for word, terms in pairs.items()}
    return states[()]
