"""Stable spin Hall-Littlewood functions: the rational normalisation of the case q = 0."""

from collections.abc import Sequence
from dataclasses import replace
from math import prod

from ..arithmetic import field_with
from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar
from ..compat.types import ColumnValues, Parts, Point, RingElement, Value, Word
from ..inputs.arguments import columns, coordinates, in_column, partition
from ..inputs.gate import gate, tolerance_of
from ..runtime.interrupts import interruptible
from ..runtime.refusals import Pole
from . import path_costs
from .transfer import partition_function


def _value(
    field: Field,
    la: Word,
    inner: Word,
    xs: list[Value],
    t: Value,
    us: Sequence[Value],
    vs: Sequence[Value],
    dual: bool,
) -> Scalar:
    """The function in ``field``. For the dual, ``us`` and ``vs`` come already exchanged."""
    one, t, rank = field.one, field.read(t), max(la, default=0)
    points, us, vs = (tuple(map(field.read, cs)) for cs in (xs, us, vs))

    def power(k: int) -> Scalar:
        return t**k if k else one

    def weight(x: Scalar, j: int, left: int, right: int, g: int) -> Scalar:
        u, v = in_column(us, j), in_column(vs, j)
        if left == right:
            return x - v * power(g) if left else one - u * x * power(g)
        if left:
            return x * (one - (u * v * power(g) if dual else power(g + 1)))
        return one - (power(g) if dual else u * v * power(g - 1))

    poles = []
    for i, x in enumerate(points, start=1):
        for j, u in enumerate(us[:rank], start=1):
            try:
                poles.append(field.pole(one - u * x) ** (rank - j + 1 if j == len(us) else 1))
            except ZeroDivisionError:
                raise Pole(
                    f"the function has a pole: the factor 1 - {'v' if dual else 'u'}_{j}*x_{i} is "
                    f"0 at x_{i} = {xs[i - 1]}. Choose another point, or leave x_{i} symbolic"
                ) from None
    total = partition_function(la, inner, points, weight, one)
    return field.dot([(total, prod(poles, start=one))])


@interruptible
def spin_hall_littlewood(
    la: Parts,
    xs: Point,
    t: Value,
    u: ColumnValues,
    v: ColumnValues,
    inner: Parts = (),
    dual: bool = False,
) -> RingElement:
    r"""
    Return the stable spin Hall-Littlewood function `\mathsf{F}_{\lambda/\mu}(x_1, \dots, x_n)`.

    It is the partition function of a lattice with one row for each variable. A path may or may not
    enter each row from the left. Take a vertex in column `j` with `g` paths on the edge below it.
    If the numbers of paths on its (left, right) edges are (0, 0), (1, 1), (1, 0) or (0, 1), its
    weight is, respectively,

    .. MATH::

        1 - u_j x t^g, \quad x - v_j t^g, \quad x (1 - t^{g+1}), \quad 1 - u_j v_j t^{g-1},

    each divided by `1 - u_j x`. So `\mathsf{F}_\lambda` is
    `b_\lambda(t) P_\lambda(x; 0, t; u, v)` divided by
    `\prod_i \prod_{j \le \lambda_1} (1 - u_j x_i)`. See :arxiv:`1905.06815`, section 3.

    INPUT:

    - ``xs``, ``t`` -- numbers or symbols; with floats, the value is computed exactly and rounded
      only at the end
    - ``u``, ``v`` -- one value, or a list with one value for each column 1, 2, ...; the last value
      is repeated for all later columns
    - ``inner`` -- the partition `\mu`
    - ``dual`` -- whether to return `F^*_{\lambda/\mu}`, which is `c_\lambda / c_\mu` times
      `\mathsf{F}_{\lambda/\mu}` with `u` and `v` exchanged, for
      `c_\lambda = \prod_j (u_j v_j; t)_{m_j} / (t; t)_{m_j}`

    ALGORITHM:

    One transfer matrix is applied for each variable, so the number of steps is linear in `n`. For
    the dual, the factor `c_\lambda / c_\mu` is absorbed into the vertex weights, of which the last
    two become `x (1 - u_j v_j t^g)` and `1 - t^g`. So every pole of that ratio is removable, and
    the only poles are `v_j x_i = 1`.

    EXAMPLES::

        sage: from sage_macdonald_uv import spin_hall_littlewood
        sage: x, t, a, b, v = QQ['x,t,a,b,v'].gens()
        sage: F = spin_hall_littlewood([2], [x], t=t, u=[a, b], v=v)
        sage: F == (x - v)/(1 - a*x) * x*(1 - t)/(1 - b*x)
        True
        sage: spin_hall_littlewood([1], [x], t=t, u=a, v=v, dual=True) == x*(1 - a*v)/(1 - v*x)
        True
        sage: spin_hall_littlewood([2, 1], [1/2, 1/3], t=1/2, u=0, v=0, inner=[1])
        41/144
    """
    la, inner, xs = partition(la), partition(inner), coordinates(xs)
    us, vs = columns(u, "u"), columns(v, "v")
    plan = gate(*xs, t, *us, *vs, divides=True)
    plan = replace(plan, tolerance=plan.tolerance and tolerance_of(*xs, *(vs if dual else us)))
    ring = plan.ring
    if len(inner) > len(la) or any(m > part for m, part in zip(inner, la, strict=False)):
        return ring.zero()
    if any(part > m for m, part in zip((*inner, 0), la[len(xs) :], strict=False)):
        return ring.zero()
    if dual:
        us, vs = vs, us
    inputs = path_costs.Inputs(ring, xs, t, us, vs, "Q", unrounded=True)
    path_costs.transfer(la, inner, inputs, divided=True)
    return field_with(plan).value(lambda field: _value(field, la, inner, xs, t, us, vs, dual))
