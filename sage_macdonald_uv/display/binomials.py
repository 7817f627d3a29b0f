"""Cyclotomic factors, gathered into binomials such as 1 - q*t^2."""

from collections import Counter, defaultdict
from math import gcd

from flint import fmpz_poly

from ..compat.types import Word

#: The exponents and the coefficient of each term of a polynomial.
IntegerTerms = list[tuple[Word, int]]


def ascending(terms: IntegerTerms) -> IntegerTerms:
    """The terms from the lowest degree, so that a constant comes first."""
    return sorted(terms, key=lambda term: (sum(term[0]), [-e for e in term[0]]))


def _as_cyclotomic(terms: IntegerTerms) -> tuple[Word, int] | None:
    """The exponents of m and the index d, if this is a monomial times the polynomial Phi_d(m)."""
    if len(terms) < 2:
        return None
    shifts = [[a - b for a, b in zip(e, terms[0][0], strict=True)] for e, _ in terms]
    degree = gcd(*shifts[-1])
    direction = tuple(a // degree for a in shifts[-1])
    coefficients = [0] * (degree + 1)
    for shift, (_, c) in zip(shifts, terms, strict=True):
        power = gcd(*shift)
        if shift != [power * a for a in direction]:
            return None
        coefficients[power] = c
    poly = fmpz_poly(coefficients)
    index = int((poly if coefficients[-1] > 0 else -poly).is_cyclotomic())
    return (direction, index) if index else None


def gathered(factors: list[tuple[IntegerTerms, int]]) -> list[tuple[IntegerTerms, int]]:
    """The same product, with binomials in place of its cyclotomic factors.

    Each factor is irreducible, with ascending terms of which the first is positive. Then 1 - m^k is
    the product of the factors Phi_d(m) over the divisors d of k, so the largest index that is left
    always says which binomial comes next. A monomial m = a/b gives b^k - a^k.
    """
    result = []
    powers: dict[Word, Counter[int]] = defaultdict(Counter)
    for terms, exponent in factors:
        if found := _as_cyclotomic(terms):
            powers[found[0]][found[1]] += exponent
        else:
            result.append((terms, exponent))
    for direction, left in powers.items():
        for k in range(max(left), 0, -1):
            if exponent := left[k]:
                left.subtract({d: exponent for d in range(1, k + 1) if k % d == 0})
                first = tuple(k * max(-a, 0) for a in direction)
                second = tuple(k * max(a, 0) for a in direction)
                result.append(([(first, 1), (second, -1)], exponent))
    return result
