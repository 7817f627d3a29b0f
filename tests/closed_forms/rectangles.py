"""Conjecture F: a rectangle with as many rows as there are variables."""

from collections.abc import Sequence

from sage_macdonald_uv.compat.types import ColumnValues, RingElement, Value
from sage_macdonald_uv.formulas.notation import (
    binomials_of,
    elementary,
    plan_for,
    powers,
    read_columns,
)
from sage_macdonald_uv.inputs.arguments import in_column, natural


def rectangle_value(
    r: int, xs: Sequence[Value], q: Value, t: Value, v: ColumnValues
) -> RingElement:
    """P_(r^n) at the point ``xs`` with n coordinates, where it does not depend on u."""
    r, n, plan = natural(r, "r", least=1), len(xs), plan_for(q, t, v, *xs)
    ring, poles, vs = plan.working, binomials_of(plan, q, t), read_columns(plan, v, "v")
    e = elementary(ring, map(plan.read, xs))
    value = e[n]
    for j in range(1, r):
        signed = enumerate(powers(-in_column(vs, j), n))
        value *= ring.sum(power * e[n - k] * poles.ratio(r - j, 0, k) for k, power in signed)
    return plan.write(value)
