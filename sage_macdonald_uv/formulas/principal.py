"""Formula A, the values of P and F at x_i = a t^(i-1).

The factors 1 - t^k of c_la and of U_j are absorbed into t-binomials, and the other factors of c_la
are cancelled against the numerators of U_j. What is left to divide by are factors of B.
"""

from functools import cache, partial
from itertools import combinations, pairwise

from ..arithmetic.binomials import Binomials, running_products
from ..arithmetic.operands import in_sage
from ..compat.types import ColumnValues, RingElement, Value, Word
from ..inputs.arguments import in_column
from ..inputs.plans import Plan
from ..inputs.precision import is_exactly_zero
from .formula_costs import check_principal_value
from .notation import (
    binomials_of,
    column_lengths,
    elementary,
    plan_for,
    powers,
    read_columns,
    t_binomials,
)


class _Factors:
    """The factors of the formula for one partition with at most n parts."""

    def __init__(
        self, la: Word, n: int, poles: Binomials, u: ColumnValues, v: ColumnValues, a: Value
    ) -> None:
        plan = poles.plan
        self.la, self.n, self.poles, self.ring = la, n, poles, plan.working
        self.u, self.v = read_columns(plan, u, "u"), read_columns(plan, v, "v")
        self.raises_degree = not all(map(is_exactly_zero, self.u))
        a = plan.read(a)
        q, t, first = map(in_sage, (poles.q, poles.t, a))
        us, vs = (list(map(in_sage, xs)) for xs in (self.u * self.raises_degree, self.v))
        check_principal_value(la, n, q, t, us, vs, first)
        self.lengths, self.r = column_lengths(la), max(la, default=0)
        self.point = [a * power for power in powers(poles.t, n)]
        self.gauss = cache(partial(t_binomials, plan, poles.t))

    def traces(self, j: int, k: int) -> RingElement:
        """The product over z in term k of U_j, over the factors of c_la with an arm in column j."""
        lengths, poles, factors = self.lengths, self.poles, []
        for c in range(j + 1, self.r + 1):
            low, high = lengths[j] - lengths[c], lengths[j] - lengths[c + 1]
            factors.append(poles.ratio(c - j, low, k))
            factors += [poles.inverse(c - j, e + k) for e in range(low + 1, high + 1)]
        return self.ring.prod(factors)

    def U(self, j: int) -> RingElement:
        """U_j, over the factors of c_la with an arm in column j."""
        length, u = self.lengths[j], in_column(self.u, j)
        spare = self.n - length
        steps = [-u * x for x in self.point[length : self.n]] if self.raises_degree else []
        return self.ring.sum(
            product * self.gauss(spare, len(steps))[k] * self.traces(j, k)
            for k, product in enumerate(running_products(self.ring, steps))
        )

    def W(self, j: int) -> RingElement:
        """W_j."""
        ring, N, v = self.ring, self.lengths[j + 1], in_column(self.v, j)
        e = elementary(ring, (self.poles.monomial(self.la[i] - j, N - 1 - i) for i in range(N)))
        falling = running_products(ring, (v - self.point[self.n - i] for i in range(N)))
        rising = running_products(ring, (self.point[i] - v for i in range(N)))
        return ring.sum(e[s] * falling[s] * rising[N - s] for s in range(N + 1))

    def decreasing_value(self) -> RingElement:
        """The value of F_la."""
        by_column = [self.U(j) * self.W(j) for j in range(1, self.r + 1)]
        return self.ring.prod([*self.point[: len(self.la)], *by_column])

    def multinomial(self) -> RingElement:
        """The sum of t^inversions over the rearrangements of la."""
        counts = [self.n, *self.lengths[1:]]
        return self.ring.prod(self.gauss(n, min(k, n - k))[-1] for n, k in pairwise(counts))


def principal_value(
    la: Word,
    n: int,
    q: Value,
    t: Value,
    u: ColumnValues,
    v: ColumnValues,
    a: Value = 1,
    plan: Plan | None = None,
) -> RingElement:
    """P_la(a, a t, ..., a t^(n-1)), or a ``ValueError`` if a factor of B may be 0.

    If a ``plan`` is given, the answer stays in its working ring.
    """
    if plan is None:
        plan = plan_for(q, t, u, v, a)
        return plan.write(principal_value(la, n, q, t, u, v, a, plan))
    if len(la) > n:
        return plan.working.zero()
    factors = _Factors(la, n, binomials_of(plan, q, t), u, v, a)
    return factors.multinomial() * factors.decreasing_value()


def nonsymmetric_principal_value(
    mu: Word,
    q: Value,
    t: Value,
    u: ColumnValues,
    v: ColumnValues,
    a: Value = 1,
    plan: Plan | None = None,
) -> RingElement:
    """F_mu(a, a t, a t^2, ...), with the conventions of ``principal_value``."""
    if plan is None:
        plan = plan_for(q, t, u, v, a)
        return plan.write(nonsymmetric_principal_value(mu, q, t, u, v, a, plan))
    la, poles = tuple(sorted(filter(None, mu), reverse=True)), binomials_of(plan, q, t)
    value = _Factors(la, len(mu), poles, u, v, a).decreasing_value()
    return poles.monomial(0, sum(left < right for left, right in combinations(mu, 2))) * value
