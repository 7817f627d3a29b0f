"""P_la in two sets of variables, as a combination of the P_mu in the first."""

from collections import Counter, defaultdict
from itertools import combinations

from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..inputs.arguments import padded, shape_of
from ..model.model import Model, kept
from . import classical, expansions, inversion, single, special
from .detours import generically


def branching_coefficient(model: Model, la: Word, mu: Word) -> dict[int, Scalar]:
    """The coefficient of each power of y in front of P_mu(x).

    By stability, as many x as mu has parts are enough.
    """
    n, rank, least = len(mu), max(la, default=0), max(mu, default=0)
    if least > rank or len(la) > n + 1:
        return {}
    inversion.check_size(model, la[:n], n, 0)
    expansions.check_size(model, la, n + 1)
    lengths, parts = range(max(len(la) - 1, 0), n + 1), range(least, rank + 1)
    has_pole = n > 1 and special.has_vanishing_binomial(model, rank - 1, n)
    if has_pole or special.has_singular_block(model, lengths, parts):
        what = f"the branching coefficient of {list(la)} and {list(mu)}"
        return generically(branching_coefficient, model, la, mu, what=what)
    return {k: row[mu] for k, row in _by_powers_of_y(model, la, n, least).items() if mu in row}


@kept
def _by_powers_of_y(model: Model, la: Word, n: int, least_part: int) -> dict[int, Vector]:
    by_power: dict[int, Vector] = defaultdict(dict)
    for kappa, c in expansions.to_monomials(model, {la: model.field.one}, n + 1).items():
        exponents = padded(kappa, n + 1)
        for i, power in enumerate(exponents):
            by_power[power][shape_of(exponents[:i] + exponents[i + 1 :])] = c
    return {k: inversion.from_monomials(model, x, n, least_part) for k, x in by_power.items()}


def _splittings(kappa: Word, left: int, right: int) -> set[tuple[Word, Word]]:
    """Each way to part kappa into two partitions with at most these numbers of parts."""
    found = set()
    for count in range(max(len(kappa) - right, 0), min(left, len(kappa)) + 1):
        for alpha in set(combinations(kappa, count)):
            found.add((alpha, shape_of(tuple((Counter(kappa) - Counter(alpha)).elements()))))
    return found


def skew(model: Model, la: Word, mu: Word, n: int, max_degree: int | None) -> Vector:
    """The coefficient of P_mu(X) in P_la(X + Y), in monomials in n variables Y, up to a degree.

    By stability, as many X as mu has parts are enough.
    """
    length, rank, least = len(mu), max(la, default=0), max(mu, default=0)
    if least > rank or len(la) > length + n:
        return {}
    expansions.check_size(model, la, length + n)
    lengths, parts = range(max(len(la) - n, 0), length + 1), range(least, rank + 1)
    has_pole = length > 0 and special.has_vanishing_binomial(model, rank - 1, length)
    if has_pole or special.has_singular_block(model, lengths, parts):
        what = f"the skew function of {list(la)} and {list(mu)}"
        return generically(skew, model, la, mu, n, max_degree, what=what)
    top = None if max_degree is None else length * rank + max_degree
    row = expansions.row(model, la, length + n, top)
    beside: dict[Word, Vector] = defaultdict(dict)
    for kappa, c in classical.hall_littlewood(model).to_monomials(row, length + n).items():
        for alpha, beta in _splittings(kappa, length, n):
            if max_degree is None or sum(beta) <= max_degree:
                beside[beta][alpha] = c
    return {
        beta: c for beta, vector in beside.items() if (c := single.coefficient(model, vector, mu))
    }
