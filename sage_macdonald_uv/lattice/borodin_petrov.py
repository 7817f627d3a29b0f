"""The Borodin-Petrov polynomials F of section 7.1, in three ways."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import permutations
from math import prod
from typing import Any

from sage.combinat.permutation import Permutations
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..arithmetic import field_for
from ..support.inputs import choice, coordinates, padded, partition
from ..support.interrupts import interruptible
from ..support.rings import common_ring, field_of
from ..support.types import Word
from . import vertices
from .paths import PathConfigurations


def _by_transfer(la: Word, xs: Sequence[Any], t: Any, u: Any, v: Any) -> Any:
    """Apply each row to the occupations of the columns, one vertex at a time from the right."""
    columns = range(max(la, default=0))
    room = [sum(part > j for part in la) for j in columns]
    states = {(0,) * len(columns): t.parent().one()}
    for done, x in enumerate(reversed(xs), start=1):
        partial = {(0, state): c for state, c in states.items()}
        for j in reversed(columns):
            longer: dict[tuple[int, Word], Any] = defaultdict(int)
            for (right, state), c in partial.items():
                for left in (0, 1):
                    above = vertices.passed(left, right, state[j : j + 1])
                    if above is not None and above[0] + sum(state[j + 1 :]) <= room[j]:
                        weight = vertices.weight(left, right, state[j : j + 1], x, t, u, v, "P")
                        longer[left, state[:j] + above + state[j + 1 :]] += c * weight
            partial = longer
        states = defaultdict(int)
        for (_, state), c in partial.items():
            if sum(state) + len(xs) - done >= len(la):
                states[state] += c
    return states.get(tuple(la.count(j + 1) for j in columns), 0)


def _by_symmetrization(la: Word, xs: Sequence[Any], t: Any, u: Any, v: Any) -> Any:
    """The sum over the symmetric group. Summing over cosets does the division by v_la(t)."""
    field = field_for(field_of(t.parent()))
    t, u, v, *xs = (field(field.ring(c)) for c in (t, u, v, *xs))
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
            factors += [x] * bool(part) + [x - v] * (part - 1) + [one - u * x] * (rank - part)
        pairs.append((prod(factors, start=one), one))
    return field.to_sage(field.dot(pairs))


def _by_paths(la: Word, xs: Sequence[Any], t: Any, u: Any, v: Any) -> Any:
    return sum(paths.weight(xs, t, u, v, "P") for paths in PathConfigurations(la, len(xs)))


_ALGORITHMS = {
    None: _by_transfer,
    "transfer": _by_transfer,
    "symmetrization": _by_symmetrization,
    "paths": _by_paths,
}


@interruptible
def borodin_petrov(
    la: Any, xs: Any, t: Any, u: Any, v: Any, normalization: str = "P", algorithm: str | None = None
) -> Any:
    r"""
    Return `F_\lambda(x_1, \dots, x_n; t; u, v)` of section 7.1, which is `P_\lambda` at `q = 0`.

    INPUT:

    - ``xs``, ``t``, ``u``, ``v`` -- numbers or variables from any commutative ring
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
    """
    la, xs = partition(la), coordinates(xs)
    choice(normalization, "normalization", ("P", "Q"))
    method = _ALGORITHMS[choice(algorithm, "algorithm", tuple(_ALGORITHMS))]
    ring = common_ring(*xs, t, u, v)
    t, u, v, *xs = map(ring, (t, u, v, *xs))
    value = ring(method(la, xs, t, u, v) if len(la) <= len(xs) else 0)
    if normalization == "Q":
        value *= prod(1 - t**j for m in Counter(la).values() for j in range(1, m + 1))
    return value


@interruptible
def borodin_rational(la: Any, xs: Any, t: Any, s: Any) -> Any:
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
