"""Branching coefficients: P_la(x, y) as a combination of the P_mu(x)."""

from collections import defaultdict

from ..arithmetic.fields import Scalar
from ..arithmetic.linear import Vector
from ..support.inputs import padded
from ..support.types import Word
from . import inversion
from .expansions import Expansions


def branching_coefficient(tables: Expansions, la: Word, mu: Word) -> list[Scalar]:
    """The coefficients of 1, y, ..., y^la_1 in front of P_mu(x).

    By stability, as many x as mu has parts are enough.
    """
    n, rank, least = len(mu), max(la, default=0), max(mu, default=0)
    if least > rank or len(la) > n + 1:
        return []
    if (la, n, least) not in tables.branching:
        inversion.check_size(tables, n, rank, 0)
        by_power: dict[int, Vector] = defaultdict(dict)
        for kappa, c in tables.to_monomials({la: tables.field.one}, n + 1).items():
            exponents = padded(kappa, n + 1)
            for i, power in enumerate(exponents):
                by_power[power][tuple(filter(None, exponents[:i] + exponents[i + 1 :]))] = c
        tables.branching[la, n, least] = [
            inversion.from_monomials(tables, by_power[power], n, least) for power in range(rank + 1)
        ]
    return [vector.get(mu, tables.field.zero) for vector in tables.branching[la, n, least]]
