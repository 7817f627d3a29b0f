"""Polynomials in the variables x: reading symmetric ones, and keeping x out of the scalars."""

from collections import Counter

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ..classical.monomials import orbit_size
from ..compat.types import RingElement, SageParent, SagePolynomial, Word
from ..inputs.rings import terms_of


def is_alphabet(ring: SageParent, used: set[tuple[str, ...]]) -> bool:
    """Whether the variables of ``ring`` are those of ``expand``: its default ones, or ``used``."""
    if not isinstance(ring, MPolynomialRing_base):
        return False
    names = tuple(ring.variable_names())
    return names in used or names in (("x",), tuple(f"x{i}" for i in range(len(names))))


def monomial_coefficients(p: SagePolynomial, check: bool) -> dict[Word, RingElement]:
    """The coefficient of each m_la in a polynomial, which ``check`` verifies to be symmetric."""
    terms, seen = terms_of(p), Counter[Word]()
    for e, c in terms.items():
        key = tuple(sorted(e, reverse=True))
        seen[key] += key in terms and check and bool(c == terms[key])
    for key, count in seen.items() if check else ():
        if count != orbit_size(key):
            raise ValueError(
                f"the polynomial is not symmetric: the monomials with exponents {list(key)} in "
                "some order have different coefficients. Symmetrize it first"
            )
    return {tuple(filter(None, key)): terms[key] for key in seen if key in terms}
