"""The polynomials f, and values at a point, by sweeping the columns over words of letters.

The columns are applied from the last to the first, each one site at a time. Partway through a
column, a state has three parts: the left letters of the sites that are done, the set of right
letters of the other sites, and a power of u. Each state has a bundle of scalars. A key of that
bundle packs, from its highest bits down, the order of those right letters, the exponents of x, and
the monomial in K.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable

from ..arithmetic.bundles import Bundle, Multiplier
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..runtime.interrupts import cache
from ..runtime.progress import steps
from .column import Column, shorter
from .constants import Constants

#: A polynomial in x for each word and power of u, keyed by packed exponents.
Family = dict[tuple[Word, int], dict[int, Scalar]]
#: The ways to extend a word on the left by one of the unused letters: (letter, new word).
Extend = Callable[[Word, Iterable[int]], list[tuple[int, Word]]]


def _every_word(word: Word, letters: Iterable[int]) -> list[tuple[int, Word]]:
    return [(letter, (*word, letter)) for letter in letters]


def _summed(word: Word, letters: Iterable[int]) -> list[tuple[int, Word]]:
    return [(letter, tuple(sorted((*word, letter)))) for letter in letters]


def _without(letters: Word, letter: int) -> Word:
    i = letters.index(letter)
    return letters[:i] + letters[i + 1 :]


def _apply(column: Column, inner: Family, x_bits: int, extend: Extend, precision: int) -> Family:
    """One column applied to the family of the shorter shape.

    Each exponent of x takes ``x_bits`` bits. With none, x is the point of the constants.
    """
    p, bundles, n = column.constants, column.constants.field.bundles, len(column.shape)
    lefts, rights = tuple(sorted(column.shape)), tuple(sorted(shorter(column.shape)))
    letters = sorted(set(rights))
    bits, low = (len(letters) - 1).bit_length(), column.width + x_bits * n
    places = [low + bits * site for site in reversed(range(n))]
    numerators, unit = p.cleared([c for polynomial in inner.values() for c in polynomial.values()])
    terms: dict[int, dict[int, Scalar]] = defaultdict(dict)
    cleared = iter(numerators)
    for (word, power), polynomial in inner.items():
        order = sum(map(int.__lshift__, map(letters.index, word), places))
        terms[power].update((order | e << column.width, next(cleared)) for e in polynomial)
    states: dict[tuple[Word, Word, Word, int], Bundle] = {
        ((), lefts, rights, power): bundles.pack(part) for power, part in terms.items()
    }

    @cache
    def weights(site: int, left: int, right: int, *below: Word) -> list[tuple[int, Multiplier]]:
        x = (1 << column.width + x_bits * site, p.one) if x_bits else (0, p.point[site])
        return column.weights_at(x, left, right, *below)

    for site in range(n):
        longer = defaultdict(list)
        for (done, unused, ahead, power), bundle in steps(states.items()):
            moves = [(*move, _without(unused, move[0])) for move in extend(done, set(unused))]
            for digit, part in bundles.split(bundle, places[site]):
                right = letters[digit]
                after = _without(ahead, right)
                for left, word, below in moves:
                    for rise, weight in weights(site, left, right, below, after):
                        if power + rise < precision:
                            longer[word, below, after, power + rise].append((part, weight))
        states = {key: bundles.convolve(products) for key, products in steps(longer.items())}
    return {
        (word, power): column.traced(bundle, unit)
        for (word, _, _, power), bundle in steps(states.items())
    }


def _sweep(p: Constants, shape: Word, x_bits: int, extend: Extend, precision: int = 1) -> Family:
    """All the columns, below this power of u. ``extend`` chooses the words left of the first."""
    p.require_regular(shape)
    shapes = [tuple(sorted(shape, reverse=True))]
    while any(shapes[-1]):
        shapes.append(shorter(shapes[-1]))
    family = {(shapes.pop(), 0): {0: p.field.one}}
    for index in steps(range(len(shapes), 0, -1), "columns"):
        column = Column(p, shapes[index - 1], index)
        family = _apply(column, family, x_bits, _every_word if index > 1 else extend, precision)
    return family


def polynomial(p: Constants, mu: Word, precision: int) -> Vector:
    """The coefficients of Omega f_mu. A key is a power of u below ``precision``, then exponents."""
    bits = max(mu, default=0).bit_length()
    family = _sweep(p, mu, bits, lambda word, _: _every_word(word, [mu[len(word)]]), precision)
    return {
        (power, *(e >> bits * i & (1 << bits) - 1 for i in range(len(mu)))): c
        for (_, power), terms in family.items()
        for e, c in terms.items()
    }


def value(p: Constants, mu: Word) -> Scalar:
    """The value of Omega f_mu at the point."""
    family = _sweep(p, mu, 0, lambda word, _: _every_word(word, [mu[len(word)]]))
    return family.get((mu, 0), {}).get(0, p.field.zero)


def values(p: Constants, shape: Word) -> Vector:
    """The nonzero values of Omega f_mu at the point, for all rearrangements mu of ``shape``."""
    return {
        word: value[0] for (word, _), value in _sweep(p, shape, 0, _every_word).items() if value
    }


def symmetric_value(p: Constants, shape: Word) -> Scalar:
    """The value of P at the point. The sum over words is taken during the sweep."""
    family = _sweep(p, shape, 0, _summed)
    return family.get((tuple(sorted(shape)), 0), {}).get(0, p.field.zero)
