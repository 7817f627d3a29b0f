"""Formula B, a common denominator of the coefficients of P. It follows from the traces."""

from collections import Counter

from ..arithmetic.operands import in_sage
from ..compat.types import RingElement, Value, Word
from ..inputs.gate import gate
from ..inputs.plans import Plan
from .formula_costs import check_denominator
from .notation import binomials_of, column_lengths


def denominator_exponents(la: Word, n: int | None) -> Counter[tuple[int, int]]:
    """How often 1 - q^i t^e divides B, for each (i, e). If n is ``None``, u is 0."""
    if n is not None and len(la) > n:
        return Counter()
    lengths, r = column_lengths(la), max(la, default=0)
    return Counter(
        (c - j, e)
        for j in range(1, r)
        for c in range(j + 1, r + 1)
        for e in range(
            lengths[j] - lengths[c] + 1, (lengths[j] if n is None else n) - lengths[c + 1] + 1
        )
    )


def denominator(
    la: Word, n: int | None, q: Value, t: Value, plan: Plan | None = None
) -> RingElement:
    """The product B for n variables, or for u = 0 and any number of them if n is ``None``.

    If a ``plan`` is given, the answer stays in its working ring.
    """
    if plan is None:
        plan = gate(q, t)
        return plan.write(denominator(la, n, q, t, plan))
    poles = binomials_of(plan, q, t)
    if n is None or len(la) <= n:
        check_denominator(la, n, in_sage(poles.q), in_sage(poles.t))
    exponents = denominator_exponents(la, n)
    return plan.working.prod(poles.binomial(i, e) ** k for (i, e), k in exponents.items())
