"""Read a symmetric polynomial in the variables x."""

from collections import Counter

from ..classical.monomials import orbit_size
from ..compat.types import RingElement, SagePolynomial, Word
from ..inputs.rings import terms_of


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
