"""Polynomials as data, by Kronecker substitution in Sage's first variable, FLINT's last."""

from collections.abc import Sequence

from ..arithmetic.kronecker import Packed
from .data import Data, Unusable, integer


def encode(packed: Packed) -> Data:
    """The data for a polynomial that is packed along FLINT's last variable."""
    bits, shift = packed.bits, packed.low * packed.bits
    terms = [[list(e[-2::-1]), f"{c << shift:x}"] for e, c in packed.terms.items()]
    degree = max(map(int.bit_length, packed.terms.values()), default=0) // bits + packed.low
    return {"bits": bits, "degree": degree, "terms": sorted(terms)}


def decode(data: Data, degrees: Sequence[float]) -> Packed:
    """The polynomial that ``data`` stands for.

    ``degrees`` has the most that is allowed for each variable, in Sage's order.
    """
    first, *others = degrees
    terms = {}
    for exponents, digits in data["terms"]:
        for e, most in zip(exponents, others, strict=True):
            integer(e, 0, most, "an exponent")
        terms[(*exponents[::-1], 0)] = int(digits, 16)
    longest = max(map(int.bit_length, terms.values()), default=0)
    bits = integer(data["bits"], 2 if terms else 1, longest + 1, "a number of bits")
    degree = integer(data["degree"], 0, first, "a degree")
    if degree != longest // bits or len(terms) != len(data["terms"]):
        raise Unusable("it has a polynomial whose terms do not fit its degree")
    return Packed(len(others), bits, terms)
