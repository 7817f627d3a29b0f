"""Polynomials by Kronecker substitution: a power of two stands for one of the variables.

FLINT takes in and gives up terms slowly. After the substitution there are far fewer terms, and each
long coefficient holds a whole line of the polynomial as its digits.
"""

from collections import defaultdict
from dataclasses import dataclass

from flint import fmpz, fmpz_mpoly_ctx

from ..compat.types import Word
from .factors import Context, Polynomial

#: For each monomial in the other variables, its coefficients by rising powers of the one.
Lines = dict[Word, list[int]]


def _over_integers(context: Context) -> fmpz_mpoly_ctx:
    return fmpz_mpoly_ctx.get(context.names())


def _moved(poly: Polynomial, context: Context) -> Polynomial:
    """Lift residues to integers, or reduce integers to residues."""
    if poly.context() is context:
        return poly
    return context.from_dict({e: int(c) for e, c in poly.terms()})


@dataclass(frozen=True)
class Packed:
    """x^low times a polynomial at x = 2^bits, where x is FLINT's variable number ``slot``.

    The keys of ``terms`` are FLINT's exponents, with 0 for x. The digits have signs.
    """

    slot: int
    bits: int
    terms: dict[Word, int]
    low: int = 0

    @staticmethod
    def of(poly: Polynomial, slot: int) -> "Packed":
        """A polynomial with integers or residues for coefficients."""
        integers = _over_integers(poly.context())
        poly = _moved(poly, integers)
        bits = max(map(fmpz.bit_length, poly.coeffs()), default=0) + 1
        if low := max(int(poly.term_content().degrees()[slot]), 0):
            poly = poly / integers.gen(slot) ** low
        terms = {tuple(map(int, e)): int(c) for e, c in poly.subs({slot: 1 << bits}).terms()}
        return Packed(slot, bits, terms, low)

    @staticmethod
    def of_lines(lines: Lines, slot: int) -> "Packed":
        """A polynomial whose nonzero lines each start at the exponents of their key."""
        bits = max((max(map(int.bit_length, line)) for line in lines.values()), default=0) + 1
        low, terms = min((key[slot] for key in lines), default=0), dict[Word, int]()
        for key, line in lines.items():
            number = 0
            for digit in reversed(line):
                number = (number << bits) + digit
            rest = (*key[:slot], 0, *key[slot + 1 :])
            terms[rest] = terms.get(rest, 0) + (number << bits * (key[slot] - low))
        return Packed(slot, bits, terms, low)

    def lines(self) -> Lines:
        """The nonzero lines, each under the exponents at which it starts."""
        bits, slot, lines = self.bits, self.slot, {}
        half, mask = 1 << (bits - 1), (1 << bits) - 1
        for key, number in self.terms.items():
            line = []
            while number:
                number += half
                line.append((number & mask) - half)
                number >>= bits
            if line:
                lines[(*key[:slot], self.low, *key[slot + 1 :])] = line
        return lines

    def polynomial(self, context: Context) -> Polynomial:
        """The polynomial in ``context``, in memory proportional to that of ``terms``."""
        # Terms are padded to the longest of their group, so a long one must not meet many short.
        groups: dict[int, dict[Word, int]] = defaultdict(dict)
        for key, c in self.terms.items():
            groups[(c.bit_length() >> 11).bit_length()][key] = c
        integers = _over_integers(context)
        parts = (self._unpacked(integers, group) for group in groups.values())
        poly = sum(parts, integers.constant(0))
        return _moved(poly * integers.gen(self.slot) ** self.low if self.low else poly, context)

    def _unpacked(self, integers: fmpz_mpoly_ctx, terms: dict[Word, int]) -> Polynomial:
        """Some of the terms, split into their digits by FLINT's own division."""
        bits = self.bits
        length = max(map(int.bit_length, terms.values())) // bits + 1
        if length == 1:
            return integers.from_dict(terms)
        x, half = integers.gen(self.slot), 1 << (bits - 1)
        offset = half * int(fmpz((1 << bits * length) - 1) // ((1 << bits) - 1))
        poly = integers.from_dict({key: c + offset for key, c in terms.items()})  # no digit is < 0
        for level in reversed(range((length - 1).bit_length())):
            high, low = divmod(poly, integers.constant(1 << (bits << level)))
            poly = low + high * x ** (1 << level)
        return poly - integers.from_dict(dict.fromkeys(terms, half)) * ((x**length - 1) / (x - 1))
