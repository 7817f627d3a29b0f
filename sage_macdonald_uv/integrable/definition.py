"""f_mu exactly as section 5.1 defines it: all r^2 bosons, the twist and the linear form.

The engine is tested against this, so it is kept simple and shares no code with the engine.
"""

from collections.abc import Sequence
from itertools import combinations, product

from sage.combinat.partition import Partition
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..compat.types import ColumnValues, Ring, RingElement, SagePolynomial, Word
from ..inputs.arguments import columns
from ..inputs.conversion import into, substituted
from ..inputs.rounding import may_be_zero
from .matrices import monodromy_algebra, monodromy_column
from .ordering import Operator

Elements = Sequence[RingElement]


def _on_vacuum(operator: Operator, still_to_come: int) -> Operator:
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


def _linear_form(
    mu: Word, ring: Ring, q: RingElement, t: RingElement, us: Elements, vs: Elements
) -> SagePolynomial:
    if not (rank := max(mu, default=0)):
        return ring.one()
    B = monodromy_algebra(rank, t, ring)
    operator = B.one()
    for site in reversed(range(len(mu))):
        A = monodromy_column(B, rank, 0, ring.gen(site), us, vs)[mu[site]]
        operator = _on_vacuum(B._product(A, operator), site)
    traced = operator.trace({(i, j): q ** (i - j) for j, i in combinations(range(1, rank + 1), 2)})
    return ring.sum(traced.coefficients())  # the bras <theta| accept every occupation


def _by_substitution(
    mu: Word,
    ring: Ring,
    q: RingElement,
    t: RingElement,
    us: Elements,
    vs: Elements,
    normalized: bool,
) -> SagePolynomial:
    """f_mu at symbols, which then get their values. A u or a v that is 0 needs no symbol."""
    u_images, v_images = (
        {f"{name}{j}": c for j, c in enumerate(cs)} for name, cs in (("u", us), ("v", vs))
    )
    images = {"q": q, "t": t, **u_images, **v_images}
    field = PolynomialRing(QQ, list(images)).fraction_field()
    symbols = dict(zip(images, field.gens(), strict=True))
    us, vs = (
        tuple(symbols[name] if c else field.zero() for name, c in named.items())
        for named in (u_images, v_images)
    )
    generic = literal_f(
        mu, ring.change_ring(field), (symbols["q"], symbols["t"], us, vs), normalized
    )
    return ring({e: substituted(ring.base_ring(), c, images) for e, c in generic.dict().items()})


def literal_f(
    mu: Word, ring: Ring, parameters: Sequence[ColumnValues], normalized: bool
) -> SagePolynomial:
    """f_mu, or Omega f_mu, in the polynomial ring ``ring``. u and v may be tuples."""
    base = ring.base_ring()
    (q,), (t,), us, vs = (
        tuple(into(base, c) for c in columns(value, name))
        for name, value in zip("qtuv", parameters, strict=True)
    )
    exponents = product(range(1, max(mu, default=0)), range(len(mu) + 1))
    if may_be_zero(t) or any(may_be_zero(1 - q**a * t**b) for a, b in exponents):
        return _by_substitution(mu, ring, q, t, us, vs, normalized)
    f = _linear_form(mu, ring, q, t, us, vs)
    heights = Partition(sorted(mu, reverse=True)).conjugate() if normalized else []
    for (i, high), (j, low) in combinations(enumerate(heights), 2):
        f *= 1 - q ** (j - i) * t ** (high - low)
    return f
