"""The Borodin-Petrov polynomials F of section 7.1, in three ways."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations
from math import prod

from sage.combinat.permutation import Permutations

from ..arithmetic import field_with
from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar
from ..compat.types import ColumnValues, ElementOrInt, Parts, Point, RingElement, Value, Word
from ..inputs.arguments import choice, columns, coordinates, in_column, padded, partition
from ..inputs.conversion import into
from ..inputs.gate import gate, tolerance_of
from ..runtime.interrupts import interruptible
from ..runtime.refusals import Pole
from . import path_costs, vertices
from .plane import Plane
from .transfer import partition_function

Elements = Sequence[RingElement]


def _by_transfer(
    field: Field, la: Word, xs: Elements, t: RingElement, us: Elements, vs: Elements
) -> Scalar:
    def weight(x: RingElement, j: int, left: int, right: int, g: int) -> Scalar:
        u, v = in_column(us, j), in_column(vs, j)
        return field.read(vertices.weight(left, right, (g,), x, t, u, v, "P"))

    return partition_function(la, (), xs, weight, field.one)


def _over_columns(factors: Sequence[Scalar], first: int, last: int) -> list[Scalar]:
    """The factors for columns ``first`` to ``last``, with those that repeat as one power."""
    repeats = last - max(first, len(factors)) + 1
    listed = list(factors[:-1][first - 1 : last])
    return [*listed, factors[-1] ** repeats] if repeats > 0 else listed


def _by_symmetrization(
    field: Field, la: Word, xs: Elements, t: RingElement, us: Elements, vs: Elements
) -> Scalar:
    """The sum over the symmetric group. Summing over cosets does the division by v_la(t)."""
    (t,), xs, us, vs = (list(map(field.read, cs)) for cs in ([t], xs, us, vs))
    one, rank = field.one, max(la, default=0)
    try:
        cross = {
            (i, j): (xs[i] - t * xs[j]) * field.inverse(xs[i] - xs[j])
            for i, j in permutations(range(len(xs)), 2)
        }
    except ZeroDivisionError:
        raise ValueError(
            "the sum over the symmetric group divides by x_i - x_j, and two x are equal: "
            "use the default algorithm"
        ) from None
    pairs = []
    for word in Permutations(list(padded(la, len(xs)))):
        factors = [c for (i, j), c in cross.items() if word[i] > word[j]]
        for x, part in zip(xs, word, strict=True):
            if part:
                factors += [x, *_over_columns([x - v for v in vs], 1, part - 1)]
            factors += _over_columns([one - u * x for u in us], part + 1, rank)
        pairs.append((prod(factors, start=one), one))
    return field.dot(pairs)


def _by_paths(
    field: Field, la: Word, xs: Elements, t: RingElement, us: Elements, vs: Elements
) -> Scalar:
    plane = Plane(la, len(xs), colored=False)
    return field.read(sum(plane.weight(rows, xs, t, us, vs, "P") for rows in plane))


def _b(la: Word, t: RingElement) -> ElementOrInt:
    """b_la(t), the ratio of the two normalizations."""
    return prod(1 - t**j for m in Counter(la).values() for j in range(1, m + 1))


_ALGORITHMS = {
    None: _by_transfer,
    "transfer": _by_transfer,
    "symmetrization": _by_symmetrization,
    "paths": _by_paths,
}


@interruptible
def borodin_petrov(
    la: Parts,
    xs: Point,
    t: Value,
    u: ColumnValues,
    v: ColumnValues,
    normalization: str = "P",
    algorithm: str | None = None,
) -> RingElement:
    r"""
    Return `\mathsf{F}_\lambda(x_1, \dots, x_n; t; u, v)` of section 7.1, which is `P_\lambda`
    at `q = 0`.

    INPUT:

    - ``xs``, ``t`` -- numbers or variables from any commutative ring
    - ``u``, ``v`` -- one value, or a list with one value for each column 1, 2, ...; the last value
      is repeated for all later columns
    - ``normalization`` -- ``'P'`` gives `P_\lambda`; ``'Q'`` gives the partition function of the
      paper's lattice, which is `P_\lambda` times
      `b_\lambda(t) = \prod_{i \ge 1} (t; t)_{m_i(\lambda)}`
    - ``algorithm`` -- ``'transfer'`` (the default, with a number of steps linear in `n`),
      ``'symmetrization'`` (for distinct ``xs``) or ``'paths'``

    EXAMPLES::

        sage: from sage_macdonald_uv import borodin_petrov
        sage: x, y, t, u, v = QQ['x,y,t,u,v'].gens()
        sage: borodin_petrov([1], [x, y], t=t, u=u, v=v)
        -x*y*t*u - x*y*u + x + y
        sage: borodin_petrov([1, 1], [1] * 100, t=1/2, u=0, v=0)
        4950
        sage: borodin_petrov([3], [x], t=t, u=u, v=[v, 0]) == (x - v) * x^2
        True
    """
    la, xs = partition(la), coordinates(xs)
    choice(normalization, "normalization", ("P", "Q"))
    method = _ALGORITHMS[choice(algorithm, "algorithm", tuple(_ALGORITHMS))]
    us, vs = columns(u, "u"), columns(v, "v")
    plan = gate(*xs, t, *us, *vs)
    ring = plan.ring
    if len(la) > len(xs):
        return ring.zero()
    inputs = path_costs.Inputs(ring, xs, t, us, vs, normalization, algorithm == "symmetrization")
    if algorithm == "symmetrization":
        path_costs.symmetrization(la, inputs)
    elif algorithm == "paths":
        path_costs.weights(la, inputs, inputs.monomials(la), path_costs.configurations(la, len(xs)))
    else:
        path_costs.transfer(la, (), inputs)
    if algorithm == "symmetrization":
        plan = gate(*xs, t, *us, *vs, divides=True)
    t, xs = plan.read(t), list(map(plan.read, xs))
    us, vs = tuple(map(plan.read, us)), tuple(map(plan.read, vs))
    scale = _b(la, t) if normalization == "Q" else 1

    def work(field: Field) -> Scalar:
        return field.dot([(method(field, la, xs, t, us, vs), field.read(scale))])

    value = field_with(plan).value(work)
    try:
        return into(ring, value)
    except TypeError:  # over inexact numbers, the factors x_i - x_j of a denominator do not cancel
        if plan.working.is_exact():
            raise
        return value


@interruptible
def borodin_rational(la: Parts, xs: Point, t: Value, s: Value) -> RingElement:
    r"""
    Return Borodin's rational function `\mathsf{F}_\lambda(x_1, \dots, x_n; t; s)` of Remark 2.

    Pad `\lambda` with zeros to `n` parts, and write `\lambda + 1` for the result of adding 1 to
    each part. The function is `b_{\lambda+1}(t) \mathsf{F}_{\lambda+1}` at `u = v = s`, divided by
    `\prod_i x_i (1 - s x_i)^{\lambda_1 + 1}`.

    EXAMPLES::

        sage: from sage_macdonald_uv import borodin_rational
        sage: x, t, s = QQ['x,t,s'].gens()
        sage: borodin_rational([2], [x], t=t, s=s) == (1 - t)/(1 - s*x) * ((x - s)/(1 - s*x))^2
        True
    """
    la, xs = partition(la), coordinates(xs)
    plan = gate(*xs, t, s, divides=True)
    plan = replace(plan, tolerance=plan.tolerance and tolerance_of(*xs, s))
    if len(la) > len(xs):
        return plan.ring.zero()
    shifted = [part + 1 for part in padded(la, len(xs))]
    path_costs.transfer(
        tuple(shifted), (), path_costs.Inputs(plan.ring, xs, t, [s], [s], "Q"), divided=True
    )
    (t, s), xs = map(plan.read, (t, s)), list(map(plan.read, xs))

    def work(field: Field) -> Scalar:
        try:
            poles = [field.pole(field.read(1 - s * x)) ** shifted[0] for x in xs]
        except ZeroDivisionError:
            raise Pole(
                "Borodin's function has a pole: a factor 1 - s*x is 0. Choose another point"
            ) from None

        # A path turns up once more often than right in each row. So to give the factor x of the
        # first turn to the second divides by x, even where x is 0.
        def weight(x: RingElement, _: int, left: int, right: int, g: int) -> Scalar:
            c = vertices.weight(left, right, (g,), 1 if left > right else x, t, s, s, "Q")
            return field.read(c * x if left < right else c)

        total = partition_function(tuple(shifted), (), xs, weight, field.one)
        return field.dot([(total, prod(poles, start=field.one))])

    return field_with(plan).value(work)
