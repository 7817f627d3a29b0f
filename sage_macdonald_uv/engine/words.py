"""The polynomials f, and values at a point, by sweeping the columns over words of letters.

The columns are applied from the last to the first, each one site at a time. Partway through a
column, a state is the left letters of the sites done and the right letters of the others.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence

from ..arithmetic.fields import Scalar
from ..arithmetic.linear import Vector
from ..support.types import Word
from .column import Column, Constants, shorter

#: A polynomial in x for each word, keyed by packed exponents. At a point the only key is 0.
Family = dict[Word, dict[int, Scalar]]
#: What x is at a site: a packed monomial and its coefficient.
Site = tuple[int, Scalar]
#: The ways to extend a word on the left by one of the unused letters: (letter, new word).
Extend = Callable[[Word, Iterable[int]], list[tuple[int, Word]]]


def _every_word(word: Word, letters: Iterable[int]) -> list[tuple[int, Word]]:
    return [(letter, (*word, letter)) for letter in letters]


def _summed(word: Word, letters: Iterable[int]) -> list[tuple[int, Word]]:
    return [(letter, tuple(sorted((*word, letter)))) for letter in letters]


def _apply(column: Column, inner: Family, sites: Sequence[Site], extend: Extend) -> Family:
    """One column applied to the family of the shorter shape."""
    p, field, letters = column.constants, column.constants.field, Counter(column.shape)
    keys = [(word, e) for word, polynomial in inner.items() for e in polynomial]
    numerators, unit = field.clear_denominators([inner[word][e] for word, e in keys])
    states: dict[Word, Family] = {(): defaultdict(dict)}
    for (word, e), c in zip(keys, numerators, strict=True):
        states[()][word][e << column.width] = c
    for monomial, x in sites:
        longer: dict[Word, Family] = defaultdict(lambda: defaultdict(dict))
        for done, family in states.items():
            unused = letters - Counter(done)
            for left, word in extend(done, unused):
                left_below = tuple(sorted((unused - Counter([left])).elements()))
                for rights, polynomial in family.items():
                    weight = column.vertex(left, rights[0], left_below, tuple(sorted(rights[1:])))
                    for degree, shift, a in weight:
                        total, c = longer[word][rights[1:]], p.wrap(a)
                        if degree:
                            shift, c = shift + (monomial << column.width), c * x
                        for k, g in polynomial.items():
                            k += shift
                            total[k] = total[k] + g * c if k in total else g * c
        states = longer
    outer: Family = {}
    for word, family in states.items():
        pairs = defaultdict(list)
        for key, g in family[()].items():
            if g:
                e, k = divmod(key, 1 << column.width)
                pairs[e].append((g, column.trace(k) * unit))
        outer[word] = {e: c for e, terms in pairs.items() if (c := field.dot(terms))}
    return outer


def _sweep(p: Constants, shape: Word, sites: Sequence[Site], extend: Extend) -> Family:
    """All the columns. ``extend`` chooses the words on the left of the first."""
    p.require_regular(shape)
    shapes = [tuple(sorted(shape, reverse=True))]
    while any(shapes[-1]):
        shapes.append(shorter(shapes[-1]))
    family = {shapes.pop(): {0: p.field.one}}
    while shapes:
        column = Column(p, shapes.pop())
        family = _apply(column, family, sites, _every_word if shapes else extend)
    return family


def polynomial(p: Constants, mu: Word) -> Vector:
    """The coefficients of Omega f_mu, keyed by exponents."""
    base = max(mu, default=0) + 1
    places = [base**i for i in range(len(mu))]
    sites = [(place, p.field.one) for place in places]
    family = _sweep(p, mu, sites, lambda word, _: _every_word(word, [mu[len(word)]]))
    return {tuple(e // place % base for place in places): c for e, c in family.get(mu, {}).items()}


def values(p: Constants, shape: Word, point: Sequence[Scalar]) -> Vector:
    """The nonzero values of Omega f_mu at ``point``, for all rearrangements mu of ``shape``."""
    family = _sweep(p, shape, [(0, x) for x in point], _every_word)
    return {word: value[0] for word, value in family.items() if value}


def symmetric_value(p: Constants, shape: Word, point: Sequence[Scalar]) -> Scalar:
    """The value of P at ``point``. The sum over words is taken during the sweep."""
    family = _sweep(p, shape, [(0, x) for x in point], _summed)
    return family.get(tuple(sorted(shape)), {}).get(0, p.field.zero)
