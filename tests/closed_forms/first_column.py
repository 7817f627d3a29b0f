"""Conjecture C: how P depends on the u of the first column, and the product at q = 1."""

from collections.abc import Sequence

from sage_macdonald_uv.arithmetic.binomials import Binomials
from sage_macdonald_uv.compat.types import ColumnValues, RingElement, Terms, Value, Word
from sage_macdonald_uv.formulas.notation import (
    binomials_of,
    column_lengths,
    elementary,
    plan_for,
    powers,
    read_columns,
    t_binomials,
    written,
)
from sage_macdonald_uv.inputs.arguments import in_column


def _coefficients(la: Word, n: int, j: int, poles: Binomials, u: RingElement) -> list[RingElement]:
    """C_j(k), for each k that leaves column j no longer than n."""
    lengths = column_lengths(la)
    m = lengths[j] - lengths[j + 1]
    later = range(j + 1, la[0] + 1)
    return [
        power
        * t_binomials(poles.plan, poles.t, m + k, k)[k]
        * poles.ring.prod(poles.ratio(c - j, lengths[j] - lengths[c], k) for c in later)
        for k, power in enumerate(powers(-u, n - lengths[j]))
    ]


def without_first_u(la: Word, n: int, q: Value, t: Value, u: ColumnValues) -> Terms:
    """P_la in n variables, as a combination of the P of the family in which u_1 is 0."""
    plan = plan_for(q, t, u)
    if len(la) > n:
        return {}
    if not la:
        return {(): plan.ring.one()}
    C = _coefficients(la, n, 1, binomials_of(plan, q, t), read_columns(plan, u, "u")[0])
    return written(plan, {la + (1,) * k: c for k, c in enumerate(C)})


def value_at_q_one(la: Word, xs: Sequence[Value], t: Value, u: ColumnValues) -> RingElement:
    """P_la at the point ``xs`` and q = 1, where it does not depend on v."""
    plan = plan_for(1, t, u, *xs)
    if len(la) > len(xs):
        return plan.ring.zero()
    ring, poles, us = plan.working, binomials_of(plan, 1, t), read_columns(plan, u, "u")
    e, value = elementary(ring, map(plan.read, xs)), ring.one()
    for j, length in enumerate(column_lengths(la)[1:-1], start=1):
        C = _coefficients(la, len(xs), j, poles, in_column(us, j))
        value *= ring.sum(c * e[length + k] for k, c in enumerate(C))
    return plan.write(value)
