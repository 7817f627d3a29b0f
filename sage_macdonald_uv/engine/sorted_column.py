"""One column as a linear map between sorted words.

A word is a list of (letter, exponent) pairs, one for each site. We divide it by the t-factorial of
the multiplicity of each pair. After that, adding empty sites (0, 0) at its end does not change it,
so its key leaves them out.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from ..arithmetic.bundles import Bundle, Multiplier
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..inputs.arguments import padded
from ..runtime.interrupts import cache, check_interrupt
from ..runtime.progress import steps
from .column import Column, shorter
from .straightening import Pairs, Straightening, repeats

#: Partway through a column: a bundle for each sorted start of a word, and power of u.
States = dict[tuple[Pairs, int], Bundle]
#: Splits a bundle into parts, one for each exponent that enters a site.
Split = Callable[[Bundle, int], Iterable[tuple[int, Bundle]]]


class SortedColumn(Column):
    """Acts on vectors whose keys are a power of u followed by the exponents of a word."""

    def __init__(self, straightening: Straightening, shape: Word, index: int) -> None:
        super().__init__(straightening.constants, shape, index)
        self.straightening = straightening
        self._moves = cache(self._find_moves)
        #: The images of single words, keyed by their exponents and the precision.
        self.rows: dict[tuple[Word, int], Vector] = {}
        #: Sorting depends only on the order of the letters, so a word stores each letter as its
        #: position in this list.
        self._letters = sorted(set(shorter(shape)))
        self._travelling = sum(part > 1 for part in shape)

    def _find_moves(self, used: Word) -> list[tuple[int, int, int, Multiplier]]:
        """Each letter that can follow ``used`` on the right, with each part of its weight."""
        site, letters, unused = len(used), self._letters, list(shorter(self.shape))
        for place in used:
            unused.remove(letters[place])
        moves = []
        for letter in set(unused):
            below = unused.copy()
            below.remove(letter)
            parts = self.weights(self.shape[site], letter, self.shape[site + 1 :], tuple(below))
            moves += [(letters.index(letter), *part) for part in parts]
        return moves

    def _sites(self, states: States, split: Split, precision: int) -> States:
        """Apply every site, dropping the powers of u from ``precision`` on."""
        bundles, append = self.constants.field.bundles, self.straightening.append
        for site in range(len(self.shape)):
            longer = defaultdict(list)
            for (pairs, power), bundle in steps(states.items()):
                moves, unsorted = (
                    self._moves(tuple([letter for letter, _ in pairs])),
                    defaultdict(list),
                )
                for exponent, part in split(bundle, site):
                    for letter, degree, rise, weight in moves:
                        if power + rise < precision:
                            unsorted[letter, exponent + degree, power + rise].append((part, weight))
                for (letter, exponent, higher), products in unsorted.items():
                    product = bundles.convolve(products)
                    for word, c in append(pairs, letter, exponent):
                        longer[word, higher].append((product, c))
            states = {}
            while longer:  # popping frees each product once it has been used
                key, terms = longer.popitem()
                states[key] = bundles.combine(terms)
        return states

    def _key(self, pairs: Pairs, power: int) -> Word:
        start = self._travelling
        return power, *[e for _, e in pairs[:start]], *[e for _, e in pairs[start:] if e]

    def _repeats(self, exponents: Word) -> Word:
        return repeats(tuple(zip(self.shape, padded(exponents, len(self.shape)), strict=True)))

    def row(self, exponents: Word, precision: int) -> Vector:
        """The image of one word. Long scalars are best multiplied by this, and only once."""
        if (exponents, precision) in self.rows:
            return self.rows[exponents, precision]
        p, bundles, row = self.constants, self.constants.field.bundles, {}
        whole, before = padded(exponents, len(self.shape)), self._repeats(exponents)
        start: States = {((), 0): bundles.pack({0: p.one})}
        states = self._sites(start, lambda bundle, site: [(whole[site], bundle)], precision)
        for (pairs, power), bundle in states.items():
            for c in self.traced(bundle, self.straightening.ratio(repeats(pairs), before)).values():
                row[self._key(pairs, power)] = c
        check_interrupt()
        self.rows[exponents, precision] = row
        return row

    def images(self, vectors: Sequence[Vector], precision: int) -> list[Vector]:
        """The images of whole vectors of numbers, all in one pass.

        From the top, a key in a bundle holds the exponents still to come, the number of the
        vector, and the monomial in K.
        """
        field, ratio, n = self.constants.field, self.straightening.ratio, len(self.shape)
        bundles, low = field.bundles, self.width + (len(vectors) - 1).bit_length()
        words = {key[1:] for vector in vectors for key in vector}
        bits = max(max(word, default=0) for word in words).bit_length()
        places = [low + bits * site for site in reversed(range(n))]
        packed = {word: sum(map(int.__lshift__, word, places)) for word in words}
        scales = {word: ratio((), self._repeats(word)) for word in words}
        terms: dict[int, dict[int, Scalar]] = defaultdict(dict)
        for number, vector in enumerate(vectors):
            for key, c in vector.items():
                word = key[1:]
                terms[key[0]][packed[word] | number << self.width] = c * scales[word]
        start: States = {((), power): bundles.pack(part) for power, part in terms.items()}
        states = self._sites(
            start, lambda bundle, site: bundles.split(bundle, places[site]), precision
        )
        images: list[Vector] = [{} for _ in vectors]
        for (pairs, power), bundle in steps(states.items()):
            key, scale = self._key(pairs, power), ratio(repeats(pairs), ())
            for number, c in self.traced(bundle, scale).items():
                images[number][key] = c
        return images
