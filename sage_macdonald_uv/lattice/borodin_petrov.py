"""The Borodin-Petrov polynomials F of section 7.1, in three ways."""

from collections import Counter
from collections.abc import Sequence
from itertools import permutations
from math import prod

from sage.combinat.permutation import Permutations
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..arithmetic import field_for
from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar
from ..compat.types import ColumnValues, Parts, Point, RingElement, Value, Word
from ..inputs.arguments import choice, columns, coordinates, in_column, padded, partition
from ..inputs.rings import common_ring, field_of
from ..runtime.interrupts import interruptible
from . import path_costs, vertices
from .paths import PathConfigurations
from .transfer import partition_function

Elements = Sequence[RingElement]


def _by_transfer(la: Word, xs: Elements, t: RingElement, us: Elements, vs: Elements) -> RingElement:
    ring = t.parent()
    # Sage's fractions are slow. Its other rings need not be fields, and serve as they are.
    field = field_for(ring) if isinstance(ring, FractionField_generic) else Field(ring)

    def weight(x: RingElement, j: int, left: int, right: int, g: int) -> Scalar:
        u, v = in_column(us, j), in_column(vs, j)
        return field(ring(vertices.weight(left, right, (g,), x, t, u, v, "P")))

    return field.to_sage(partition_function(la, (), xs, weight, field.one))


def _over_columns(factors: Sequence[Scalar], first: int, last: int) -> list[Scalar]:
    """The factors for columns ``first`` to ``last``, with those that repeat as one power."""
    repeats = last - max(first, len(factors)) + 1
    listed = list(factors[:-1][first - 1 : last])
    return [*listed, factors[-1] ** repeats] if repeats > 0 else listed


def _by_symmetrization(
    la: Word, xs: Elements, t: RingElement, us: Elements, vs: Elements
) -> RingElement:
    """The sum over the symmetric group. Summing over cosets does the division by v_la(t)."""
    field = field_for(field_of(t.parent()))
    (t,), xs, us, vs = ([field(field.ring(c)) for c in cs] for cs in ([t], xs, us, vs))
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
    return field.to_sage(field.dot(pairs))


def _by_paths(la: Word, xs: Elements, t: RingElement, us: Elements, vs: Elements) -> RingElement:
    return sum(paths._weight(xs, t, us, vs, "P") for paths in PathConfigurations(la, len(xs)))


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
    Return `F_\lambda(x_1, \dots, x_n; t; u, v)` of section 7.1, which is `P_\lambda` at `q = 0`.

    INPUT:

    - ``xs``, ``t`` -- numbers or variables from any commutative ring
    - ``u``, ``v`` -- one value, or a list for columns 1, 2, ... whose last entry serves the rest
    - ``normalization`` -- ``'P'``, or ``'Q'`` for the lattice's, which multiplies by
      `b_\lambda(t) = \prod_{i \ge 1} (t; t)_{m_i(\lambda)}`
    - ``algorithm`` -- ``'transfer'`` (the default, with a number of steps linear in `n`),
      ``'symmetrization'`` (for distinct ``xs``) or ``'paths'``

    EXAMPLES::

        sage: from sage_macdonald_uv import borodin_petrov
        sage: x, y, t, u, v = QQ['x,y,t,u,v'].gens()
        sage: borodin_petrov([1], [x, y], t, u, v)
        -x*y*t*u - x*y*u + x + y
        sage: borodin_petrov([1, 1], [1] * 100, 1/2, 0, 0)
        4950
        sage: borodin_petrov([3], [x], t, u, [v, 0]) == (x - v) * x^2
        True
    """
    la, xs = partition(la), coordinates(xs)
    choice(normalization, "normalization", ("P", "Q"))
    method = _ALGORITHMS[choice(algorithm, "algorithm", tuple(_ALGORITHMS))]
    us, vs = columns(u, "u"), columns(v, "v")
    ring = common_ring(*xs, t, *us, *vs)
    if len(la) > len(xs):
        return ring.zero()
    t, xs, us, vs = ring(t), list(map(ring, xs)), tuple(map(ring, us)), tuple(map(ring, vs))
    inputs = path_costs.Inputs(ring, xs, t, us, vs, normalization, algorithm == "symmetrization")
    if algorithm == "symmetrization":
        path_costs.symmetrization(la, inputs)
    elif algorithm == "paths":
        path_costs.weights(la, inputs, inputs.monomials(la), path_costs.configurations(la, len(xs)))
    else:
        path_costs.transfer(la, (), inputs)
    value = ring(method(la, xs, t, us, vs))
    if normalization == "Q":
        value *= prod(1 - t**j for m in Counter(la).values() for j in range(1, m + 1))
    return value


@interruptible
def borodin_rational(la: Parts, xs: Point, t: Value, s: Value) -> RingElement:
    r"""
    Return Borodin's rational function `\mathsf{F}_\lambda(x_1, \dots, x_n; t; s)` of Remark 2.

    With `\lambda` padded to `n` parts, it is `b_{\lambda+1}(t) F_{\lambda+1}` at `u = v = s`,
    divided by `\prod_i x_i (1 - s x_i)^{\lambda_1 + 1}`.

    EXAMPLES::

        sage: from sage_macdonald_uv import borodin_rational
        sage: x, t, s = QQ['x,t,s'].gens()
        sage: borodin_rational([2], [x], t, s) == (1 - t)/(1 - s*x) * ((x - s)/(1 - s*x))^2
        True
    """
    la, xs = partition(la), coordinates(xs)
    field = field_of(common_ring(*xs, t, s))
    if len(la) > len(xs):
        return field.zero()
    shifted = [part + 1 for part in padded(la, len(xs))]
    path_costs.transfer(
        tuple(shifted), (), path_costs.Inputs(field, xs, t, [s], [s], "Q"), divided=True
    )
    bottom = field.prod(field(1 - s * x) ** shifted[0] for x in xs)
    if bottom.is_zero():
        raise ValueError(
            "Borodin's function has a pole: a factor 1 - s*x is 0. Choose another point"
        )
    # Every row takes in a path and so is divisible by its x. A zero x is approached by a variable.
    if 0 not in xs:
        return borodin_petrov(shifted, xs, t, s, s, "Q") / (bottom * field.prod(map(field, xs)))
    zero = PolynomialRing(field, "approaching_zero").gen()
    top = borodin_petrov(shifted, [x or zero for x in xs], t, s, s, "Q")[xs.count(0)]
    return top / (bottom * field.prod(field(x) for x in xs if x))
