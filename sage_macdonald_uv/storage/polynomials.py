"""Polynomials as data, by Kronecker substitution in Sage's first variable, FLINT's last.

FLINT takes in and gives up terms slowly. With a power of two for that variable there are far
fewer terms, and FLINT's own division splits their coefficients back into digits.
"""

from typing import Any

from flint import fmpz, fmpz_mpoly_ctx

from ..arithmetic.factors import Polynomial


def _over_integers(context: Any) -> Any:
    return fmpz_mpoly_ctx.get(context.names())


def _moved(poly: Polynomial, context: Any) -> Polynomial:
    """Lift residues to integers, or reduce integers to residues."""
    if poly.context() is context:
        return poly
    return context.from_dict({e: int(c) for e, c in poly.terms()})


def encode(poly: Polynomial) -> dict[str, Any]:
    """The data for a polynomial with integers or residues for coefficients."""
    poly = _moved(poly, _over_integers(poly.context()))
    bits, last = max(map(fmpz.bit_length, poly.coeffs()), default=0) + 1, poly.context().nvars() - 1
    terms = [
        [list(map(int, e[-2::-1])), f"{int(c):x}"] for e, c in poly.subs({last: 1 << bits}).terms()
    ]
    return {"bits": bits, "degree": max(int(poly.degrees()[-1]), 0), "terms": sorted(terms)}


def decode(context: Any, data: dict[str, Any]) -> Polynomial:
    """The polynomial in ``context`` that ``data`` stands for."""
    integers, bits, length = _over_integers(context), data["bits"], data["degree"] + 1
    x, half = integers.gens()[-1], 1 << (bits - 1)
    offset = half * ((1 << bits * length) - 1) // ((1 << bits) - 1)  # makes every digit positive
    packed = {(*e[::-1], 0): int(c, 16) + offset for e, c in data["terms"]}
    poly = integers.from_dict(packed)
    for level in reversed(range((length - 1).bit_length())):
        high, low = divmod(poly, integers.constant(1 << (bits << level)))
        poly = low + high * x ** (1 << level)
    offsets = integers.from_dict(dict.fromkeys(packed, half)) * ((x**length - 1) / (x - 1))
    return _moved(poly - offsets, context)
