"""Polynomials as data, by Kronecker substitution in Sage's first variable, FLINT's last.

FLINT takes in and gives up terms slowly. With a power of two for that variable there are far
fewer terms, and FLINT's own division splits their coefficients back into digits.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import inf
from typing import TypeAlias

from flint import fmpz, fmpz_mpoly_ctx, nmod_mpoly_ctx

from ..arithmetic.factors import Polynomial
from ..compat.types import Word
from .data import Data, Unusable, integer

Context: TypeAlias = fmpz_mpoly_ctx | nmod_mpoly_ctx


def _over_integers(context: Context) -> fmpz_mpoly_ctx:
    return fmpz_mpoly_ctx.get(context.names())


def _moved(poly: Polynomial, context: Context) -> Polynomial:
    """Lift residues to integers, or reduce integers to residues."""
    if poly.context() is context:
        return poly
    return context.from_dict({e: int(c) for e, c in poly.terms()})


def encode(poly: Polynomial) -> Data:
    """The data for a polynomial with integers or residues for coefficients."""
    poly = _moved(poly, _over_integers(poly.context()))
    bits, last = max(map(fmpz.bit_length, poly.coeffs()), default=0) + 1, poly.context().nvars() - 1
    terms = [
        [list(map(int, e[-2::-1])), f"{int(c):x}"] for e, c in poly.subs({last: 1 << bits}).terms()
    ]
    return {"bits": bits, "degree": max(int(poly.degrees()[-1]), 0), "terms": sorted(terms)}


def decode(context: Context, data: Data, degrees: Sequence[float] | None = None) -> Polynomial:
    """The polynomial in ``context`` that ``data`` stands for, in memory proportional to ``data``.

    ``degrees`` has the most that is allowed for each variable, in Sage's order.
    """
    first, *others = degrees or [inf] * context.nvars()
    packed = {}
    for exponents, digits in data["terms"]:
        for e, most in zip(exponents, others, strict=True):
            integer(e, 0, most, "an exponent")
        packed[(*exponents[::-1], 0)] = int(digits, 16)
    longest = max(map(int.bit_length, packed.values()), default=0)
    bits = integer(data["bits"], 2 if packed else 1, longest + 1, "a number of bits")
    degree = integer(data["degree"], 0, first, "a degree")
    if degree != longest // bits or len(packed) != len(data["terms"]):
        raise Unusable("it has a polynomial whose terms do not fit its degree")
    # Terms are padded to the longest of their group, so a long one must not meet many short ones.
    groups: dict[int, dict[Word, int]] = defaultdict(dict)
    for key, c in packed.items():
        groups[(c.bit_length() >> 11).bit_length()][key] = c
    integers = _over_integers(context)
    parts = (_unpacked(integers, group, bits) for group in groups.values())
    return _moved(sum(parts, integers.constant(0)), context)


def _unpacked(integers: fmpz_mpoly_ctx, packed: dict[Word, int], bits: int) -> Polynomial:
    """The polynomial with these terms when its last variable is 2^bits."""
    length = max(map(int.bit_length, packed.values())) // bits + 1
    if length == 1:
        return integers.from_dict(packed)
    x, half = integers.gens()[-1], 1 << (bits - 1)
    offset = half * int(fmpz((1 << bits * length) - 1) // ((1 << bits) - 1))  # no digit is negative
    poly = integers.from_dict({key: c + offset for key, c in packed.items()})
    for level in reversed(range((length - 1).bit_length())):
        high, low = divmod(poly, integers.constant(1 << (bits << level)))
        poly = low + high * x ** (1 << level)
    return poly - integers.from_dict(dict.fromkeys(packed, half)) * ((x**length - 1) / (x - 1))
