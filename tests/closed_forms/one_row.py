"""Conjecture E: a partition with one row, at u = 0 and with one v for all columns."""

from collections.abc import Sequence

from sage_macdonald_uv.arithmetic.binomials import running_products
from sage_macdonald_uv.compat.types import RingElement, Terms, Value
from sage_macdonald_uv.formulas.notation import binomials_of, plan_for, written
from sage_macdonald_uv.inputs.arguments import natural


def one_row_value(r: int, xs: Sequence[Value], q: Value, t: Value, v: Value) -> RingElement:
    """P_(r) at the point ``xs``. The q-binomial theorem expands each factor of the series."""
    plan = plan_for(q, t, v, *xs)
    ring, poles, v = plan.working, binomials_of(plan, q, t), plan.read(v)
    series = [ring.one()] + [ring.zero()] * r
    for x in map(plan.read, xs):
        steps = (x - v - (poles.t * x - v) * poles.monomial(s, 0) for s in range(r))
        factor = running_products(ring, (c * poles.inverse(s + 1, 0) for s, c in enumerate(steps)))
        series = [ring.sum(series[d - k] * factor[k] for k in range(d + 1)) for d in range(r + 1)]
    scale = ring.prod(poles.binomial(s + 1, 0) * poles.inverse(s, 1) for s in range(r))
    return plan.write(scale * series[r])


def pieri_rule(r: int, k: int, q: Value, t: Value, v: Value) -> Terms:
    """The product of P_(r) and e_k, as a combination of the P."""
    r, k, plan = natural(r, "r", least=1), natural(k, "k", least=1), plan_for(q, t, v)
    poles, leg = binomials_of(plan, q, t), (1,) * (k - 1)
    C = poles.binomial(r, 0) * poles.inverse(r, k) * poles.inverse(r - 1, 1)
    terms = {
        (r + 1, *leg): plan.working.one(),
        (r, 1, *leg): C * poles.binomial(r - 1, k + 1),
        (r, *leg): C * plan.read(v) * poles.binomial(r - 1, k),
    }
    return written(plan, terms)


def one_row_dual(r: int, max_degree: int, q: Value, t: Value, v: Value) -> Terms:
    """The dual Q_(r) up to a degree, as a combination of Macdonald's Q."""
    r, plan = natural(r, "r", least=1), plan_for(q, t, v)
    poles = binomials_of(plan, q, t)
    h = [plan.working(int(d == 0)) for d in range(max_degree - r + 1)]
    for s in range(1, r + 1):
        z = plan.read(v) * poles.ratio(s, 0, 1)
        for d in range(1, len(h)):
            h[d] += z * h[d - 1]
    return written(plan, {(r + d,): c for d, c in enumerate(h)})
