"""The R-matrix (section 3.1), the L-matrix (section 4.3) and the monodromy matrix."""

from collections.abc import Sequence
from itertools import product

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from ..compat.private import element_with
from ..compat.types import ColumnValues, IntegerLike, Ring, RingElement, SageMatrix, Value
from ..inputs.arguments import columns, in_column, natural
from ..inputs.conversion import into
from ..inputs.gate import gate
from ..inputs.plans import Plan
from ..runtime.interrupts import interruptible
from ..runtime.refusals import Pole
from . import operator_costs
from .bosons import TBosonAlgebra
from .ordering import Label, Operator


@interruptible
def R_matrix(rank: IntegerLike, z: Value, t: Value, braided: bool = False) -> SageMatrix:
    r"""
    Return the stochastic `R(z)` of section 3.1, or `\check R(z) = P R(z)` if ``braided``.

    Rows and columns stand for pairs `(a, b)` with `0 \le a, b \le r`. The pair `(a, b)` has the
    index `a (r + 1) + b`, where `r` is the rank.

    EXAMPLES::

        sage: from sage_macdonald_uv import R_matrix
        sage: R_matrix(rank=1, z=1/3, t=1/2)
        [  1   0   0   0]
        [  0 4/5 3/5   0]
        [  0 1/5 2/5   0]
        [  0   0   0   1]
    """
    size, plan = natural(rank, "the rank", least=1) + 1, gate(z, t, divides=True)
    field, z, t = plan.ring, plan.read(z), plan.read(t)
    if (pole := plan.inverse(1 - t * z)) is None:
        raise Pole("R(z) has a pole: the factor 1 - t*z is 0. Choose another z")
    operator_costs.dense("this R-matrix", field, size**2)
    if field is QQ:  # elsewhere, equal entries are shared
        operator_costs.check(
            "this R-matrix", 1, 4 * size**2, operator_costs.weight((operator_costs.size(z, t), 2))
        )
    R = matrix(field, size**2)
    stay = [plan.write((1 - z) * c * pole) for c in (1, t)]
    swap = [plan.write((1 - t) * c * pole) for c in (1, z)]
    for a, b in product(range(size), repeat=2):
        here, swapped = a * size + b, b * size + a
        row = swapped if braided else here
        if a == b:
            R[row, here] = 1
        else:
            R[row, here], R[row, swapped] = stay[a > b], swap[a > b]
    return R


def _written(plan: Plan, B: TBosonAlgebra, t: Value, rows: list[list[Operator]]) -> SageMatrix:
    """The matrix of these operators, over the algebra whose coefficients are the plan's answers."""
    if plan.numbers is None:
        return matrix(B, rows)
    B = TBosonAlgebra(B._families, into(plan.ring, t), plan.ring)

    def written(entry: Operator) -> Operator:
        return element_with(B, {word: plan.write(c) for word, c in entry})

    return matrix(B, [list(map(written, row)) for row in rows])


def L_entries(
    B: TBosonAlgebra, families: Sequence[Label], x: Value, u: Value, v: Value
) -> list[list[Operator]]:
    """The rows of L(x), on these families of the algebra B."""
    x, u, v = map(B.base_ring(), (x, u, v))

    times = B._product
    above = [B.one()]  # above[i] is the product of k over the families after the i-th
    for family in reversed(families):
        above.insert(0, times(B.k(family), above[0]))

    def entry(i: int, j: int) -> Operator:
        lower = B.phi(families[j - 1]) if j else B.one()
        if i == 0:
            return times(B.one() - u * (v if j else x) * above[0], lower)
        if i == j:
            return x * above[i] - v * above[i - 1]
        return (x if i > j else v) * times(times(above[i], B.phid(families[i - 1])), lower)

    indices = range(len(families) + 1)
    return [[entry(i, j) for j in indices] for i in indices]


@interruptible
def L_matrix(rank: IntegerLike, x: Value, t: Value, u: Value, v: Value) -> SageMatrix:
    r"""
    Return `L(x)` of section 4.3, a matrix over the :class:`TBosonAlgebra` on ``rank`` families.

    EXAMPLES::

        sage: from sage_macdonald_uv import L_matrix
        sage: L_matrix(rank=1, x=2, t=1/2, u=3, v=5)
        [             1 - 6*k[1] phi[1] - 15*k[1]*phi[1]]
        [              2*phid[1]              2 - 5*k[1]]
    """
    rank, plan = natural(rank, "the rank", least=1), gate(x, t, u, v, divides=True)
    scalar = operator_costs.weight((operator_costs.size(*map(plan.read, (x, t, v))), 1))
    operator_costs.check("this L-matrix", 4 * (rank + 1) ** 2, (rank + 1) ** 2, scalar, rank)
    B = TBosonAlgebra(rank, plan.read(t), plan.working)
    return _written(plan, B, t, L_entries(B, B._families, *map(plan.read, (x, u, v))))


def monodromy_algebra(rank: int, t: Value, ring: Ring) -> TBosonAlgebra:
    """The algebra whose family (i, j) is boson i of the j-th L-matrix."""
    labels = range(1, rank + 1)
    return TBosonAlgebra([(i, j) for j in labels for i in labels], t, ring)


def monodromy_column(
    B: TBosonAlgebra,
    rank: int,
    column: int,
    x: Value,
    us: Sequence[RingElement],
    vs: Sequence[RingElement],
) -> list[Operator]:
    """One column of T(x). Column 0 holds the operators A_i(x)."""
    vector = [B.one() if i == column else B.zero() for i in range(rank + 1)]
    for j in range(rank, 0, -1):
        L = L_entries(
            B, [(i, j) for i in range(1, rank + 1)], x, in_column(us, j), in_column(vs, j)
        )
        vector = [B.sum(map(B._product, row, vector)) for row in L]
    return vector


@interruptible
def monodromy_matrix(
    rank: IntegerLike, x: Value, t: Value, u: ColumnValues, v: ColumnValues
) -> SageMatrix:
    r"""
    Return `T(x) = L^{(1)}(x) \cdots L^{(r)}(x)`. Its entry ``[i, 0]`` is the operator `A_i(x)`.

    The entries lie in a :class:`TBosonAlgebra`, whose family ``(i, j)`` is the paper's
    `\mathcal{B}_i^{(j)}`. Each of ``u`` and ``v`` is one value, or a list with one value for each
    `L^{(j)}`; the last value is repeated if the list is too short.

    EXAMPLES::

        sage: from sage_macdonald_uv import monodromy_matrix
        sage: T = monodromy_matrix(rank=2, x=1, t=1/2, u=0, v=0)
        sage: T[2, 0]
        phid[2,1]*phid[1,2]*k[2,2]*phi[1,1] + phid[2,2] + phid[2,1]
    """
    rank = natural(rank, "the rank", least=1)
    us, vs = columns(u, "u"), columns(v, "v")
    plan = gate(x, t, *us, *vs, divides=True)
    (x, root), us, vs = (tuple(map(plan.read, cs)) for cs in ((x, t), us, vs))
    operator_costs.monodromy(rank, root, x, *us, *vs)
    B = monodromy_algebra(rank, root, plan.working)
    rows = [monodromy_column(B, rank, j, x, us, vs) for j in range(rank + 1)]
    return _written(plan, B, t, rows).transpose()
