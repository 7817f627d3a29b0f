"""f_mu exactly as section 5.1 defines it: all r^2 bosons, the twist and the linear form.

This is the engine's oracle, so it is plain and shares no code with the engine.
"""

from collections.abc import Sequence
from itertools import combinations, product
from typing import Any

from sage.combinat.partition import Partition
from sage.rings.rational_field import QQ

from ..support.rings import substituted
from ..support.types import Word
from .matrices import monodromy_algebra, monodromy_column


def _on_vacuum(operator: Any, still_to_come: int) -> Any:
    """What is left of ``operator`` on the ket |0> of the families (i, j) with i <= j.

    Each later factor changes an occupation by at most one. So a word is dropped when it can no
    longer return to where it began, as a trace or the bra <0| demands.
    """
    B, terms = operator.parent(), []
    for word, c in operator:
        pairs = list(zip(B._families, word, strict=True))
        if all(
            (i > j or s >= 0) and (i == j or abs(s) <= still_to_come) for (i, j), (s, _) in pairs
        ):
            terms.append((tuple((s, e if i > j else 0) for (i, j), (s, e) in pairs), c))
    return B.sum_of_terms(terms)


def _linear_form(mu: Word, ring: Any, q: Any, t: Any, u: Any, v: Any) -> Any:
    if not (rank := max(mu, default=0)):
        return ring.one()
    B = monodromy_algebra(rank, t, ring)
    operator = B.one()
    for site in reversed(range(len(mu))):
        A = monodromy_column(B, rank, 0, ring.gen(site), u, v)[mu[site]]
        operator = _on_vacuum(A * operator, site)
    traced = operator.trace({(i, j): q ** (i - j) for i, j in B._families if i > j})
    return ring.sum(traced.coefficients())  # the bras <theta| accept every occupation


def literal_f(mu: Word, ring: Any, parameters: Sequence[Any], normalized: bool) -> Any:
    """f_mu, or Omega f_mu, in the polynomial ring ``ring``."""
    q, t, u, v = parameters
    exponents = product(range(1, max(mu, default=0)), range(len(mu) + 1))
    if t.is_zero() or any((1 - q**a * t**b).is_zero() for a, b in exponents):
        field = QQ["q,t,u,v"].fraction_field()
        symbols = [
            *field.gens()[:2],
            *(x if c else 0 * x for x, c in zip(field.gens()[2:], (u, v), strict=True)),
        ]
        generic = literal_f(mu, ring.change_ring(field), symbols, normalized)
        images = dict(zip("qtuv", parameters, strict=True))
        return ring(
            {e: substituted(ring.base_ring(), c, images) for e, c in generic.dict().items()}
        )
    f = _linear_form(mu, ring, q, t, u, v)
    heights = Partition(sorted(mu, reverse=True)).conjugate() if normalized else []
    for (i, high), (j, low) in combinations(enumerate(heights), 2):
        f *= 1 - q ** (j - i) * t ** (high - low)
    return f
