"""Conjecture D: a partition with two columns, in Macdonald's basis."""

from collections import defaultdict
from itertools import product

from sage_macdonald_uv.arithmetic.binomials import Binomials
from sage_macdonald_uv.compat.types import ColumnValues, RingElement, Terms, Value
from sage_macdonald_uv.formulas.notation import (
    binomials_of,
    plan_for,
    powers,
    read_columns,
    t_binomials,
    written,
)
from sage_macdonald_uv.inputs.arguments import in_column, natural


def _R(poles: Binomials, a: int, b: int, B: int, p: int, m: int, d: int) -> RingElement:
    factors = [poles.ratio(1, b, B - b)]
    factors += [poles.ratio(1, s, B + 1) for s in range(p + m)]
    factors += [poles.binomial(1, a + B + 1 + s) * poles.inverse(1, d - p + s) for s in range(p)]
    return poles.ring.prod(factors)


def in_macdonald_basis(
    a: int, b: int, n: int, q: Value, t: Value, u: ColumnValues, v: ColumnValues
) -> Terms:
    """P of a twos and b ones in n variables, as a combination of Macdonald's P."""
    a, plan = natural(a, "the number of twos", least=1), plan_for(q, t, u, v)
    poles, us, vs = binomials_of(plan, q, t), read_columns(plan, u, "u"), read_columns(plan, v, "v")
    u1, u2, v1 = (powers(-x, n) for x in (us[0], in_column(us, 2), vs[0]))
    gauss = [t_binomials(plan, poles.t, top, top) for top in range(n + 1)]
    total: Terms = defaultdict(plan.working.zero)
    for B in range(b, n - a + 1):
        for p, k, m in product(range(n - a - B + 1), range(B + 1), range(a + 1)):
            c, d = a + k - m, B + p - k + m
            monomial = u1[B - b] * u2[p + k] * v1[m] * poles.monomial(0, k * m)
            count = gauss[B][b] * gauss[c][k] * gauss[d][p] * gauss[d - p][m]
            total[(2,) * c + (1,) * d] += monomial * count * _R(poles, a, b, B, p, m, d)
    return written(plan, total)
