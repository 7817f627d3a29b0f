"""Branching coefficients: P_la(x, y) as a combination of the P_mu(x)."""

from collections import defaultdict

from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..inputs.arguments import padded
from ..model.model import Model
from . import expansions, inversion, special
from .detours import generically


def branching_coefficient(model: Model, la: Word, mu: Word) -> dict[int, Scalar]:
    """The coefficient of each power of y in front of P_mu(x).

    By stability, as many x as mu has parts are enough.
    """
    n, rank, least = len(mu), max(la, default=0), max(mu, default=0)
    if least > rank or len(la) > n + 1:
        return {}
    if (key := ("branching", la, n, least)) not in model.kept:
        inversion.check_size(model, la[:n], n, 0)
        expansions.check_size(model, la, n + 1)
        lengths, parts = range(max(len(la) - 1, 0), n + 1), range(least, rank + 1)
        has_pole = n > 1 and special.has_vanishing_binomial(model, rank - 1, n)
        if has_pole or special.has_singular_block(model, lengths, parts):
            what = f"the branching coefficient of {list(la)} and {list(mu)}"
            return generically(branching_coefficient, model, la, mu, what=what)
        by_power: dict[int, Vector] = defaultdict(dict)
        for kappa, c in expansions.to_monomials(model, {la: model.field.one}, n + 1).items():
            exponents = padded(kappa, n + 1)
            for i, power in enumerate(exponents):
                by_power[power][tuple(filter(None, exponents[:i] + exponents[i + 1 :]))] = c
        model.kept[key] = {
            (power, *nu): c
            for power, vector in by_power.items()
            for nu, c in inversion.from_monomials(model, vector, n, least).items()
        }
    return {entry[0]: c for entry, c in model.kept[key].items() if entry[1:] == mu}
