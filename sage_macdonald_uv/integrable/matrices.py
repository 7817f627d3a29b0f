"""The R-matrix (section 3.1), the L-matrix (section 4.3) and the monodromy matrix."""

from collections.abc import Sequence
from itertools import product
from typing import Any

from sage.matrix.constructor import matrix

from ..support.inputs import natural
from ..support.interrupts import interruptible
from ..support.rings import common_ring, field_of
from .bosons import TBosonAlgebra


@interruptible
def R_matrix(rank: Any, z: Any, t: Any, braided: bool = False) -> Any:
    r"""
    Return the stochastic `R(z)` of section 3.1, or `\check R(z) = P R(z)` if ``braided``.

    The pair `(a, b)` has the index `a (r + 1) + b`, where `r` is the rank.

    EXAMPLES::

        sage: from sage_macdonald_uv import R_matrix
        sage: R_matrix(1, 1/3, 1/2)
        [  1   0   0   0]
        [  0 4/5 3/5   0]
        [  0 1/5 2/5   0]
        [  0   0   0   1]
    """
    size, field = natural(rank, "the rank", least=1) + 1, field_of(common_ring(z, t))
    z, t = field(z), field(t)
    if (1 - t * z).is_zero():
        raise ValueError("R(z) has a pole: the factor 1 - t*z is 0. Choose another z")
    R = matrix(field, size**2)
    for a, b in product(range(size), repeat=2):
        here, swapped = a * size + b, b * size + a
        row = swapped if braided else here
        if a == b:
            R[row, here] = 1
        else:
            R[row, here] = (1 - z) * (1 if a < b else t) / (1 - t * z)
            R[row, swapped] = (1 - t) * (1 if a < b else z) / (1 - t * z)
    return R


def L_entries(B: Any, families: Sequence[Any], x: Any, u: Any, v: Any) -> list[list[Any]]:
    """The rows of L(x), on these families of the algebra B."""
    x, u, v = map(B.base_ring(), (x, u, v))

    def entry(i: int, j: int) -> Any:
        above = B.prod(map(B.k, families[i:]))
        lower = B.phi(families[j - 1]) if j else B.one()
        if i == 0:
            return (1 - u * (v if j else x) * above) * lower
        if i == j:
            return (x * B.one() - v * B.k(families[i - 1])) * above
        return (x if i > j else v) * above * B.phid(families[i - 1]) * lower

    indices = range(len(families) + 1)
    return [[entry(i, j) for j in indices] for i in indices]


@interruptible
def L_matrix(rank: Any, x: Any, t: Any, u: Any, v: Any) -> Any:
    r"""
    Return `L(x)` of section 4.3, a matrix over the :class:`TBosonAlgebra` on ``rank`` families.

    EXAMPLES::

        sage: from sage_macdonald_uv import L_matrix
        sage: L_matrix(1, 2, 1/2, 3, 5)
        [             1 - 6*k[1] phi[1] - 15*k[1]*phi[1]]
        [              2*phid[1]              2 - 5*k[1]]
    """
    B = TBosonAlgebra(natural(rank, "the rank", least=1), t, field_of(common_ring(x, t, u, v)))
    return matrix(B, L_entries(B, B._families, x, u, v))


def monodromy_algebra(rank: int, t: Any, ring: Any) -> Any:
    """The algebra whose family (i, j) is boson i of the j-th L-matrix."""
    labels = range(1, rank + 1)
    return TBosonAlgebra([(i, j) for j in labels for i in labels], t, ring)


def monodromy_column(B: Any, rank: int, column: int, x: Any, u: Any, v: Any) -> list[Any]:
    """One column of T(x). Column 0 holds the operators A_i(x)."""
    vector = [B.one() if i == column else B.zero() for i in range(rank + 1)]
    for j in range(rank, 0, -1):
        L = L_entries(B, [(i, j) for i in range(1, rank + 1)], x, u, v)
        vector = [B.sum(a * b for a, b in zip(row, vector, strict=True)) for row in L]
    return vector


@interruptible
def monodromy_matrix(rank: Any, x: Any, t: Any, u: Any, v: Any) -> Any:
    r"""
    Return `T(x) = L^{(1)}(x) \cdots L^{(r)}(x)`. Its entry ``[i, 0]`` is the operator `A_i(x)`.

    The family ``(i, j)`` of its base ring is the paper's `\mathcal{B}_i^{(j)}`.

    EXAMPLES::

        sage: from sage_macdonald_uv import monodromy_matrix
        sage: T = monodromy_matrix(2, 1, 1/2, 0, 0)
        sage: T[2, 0]
        phid[2,1]*phid[1,2]*k[2,2]*phi[1,1] + phid[2,2] + phid[2,1]
    """
    rank = natural(rank, "the rank", least=1)
    B = monodromy_algebra(rank, t, field_of(common_ring(x, t, u, v)))
    return matrix(B, [monodromy_column(B, rank, j, x, u, v) for j in range(rank + 1)]).transpose()
