"""Transition matrices from the basis P."""

from sage.combinat.partition import Partitions, PartitionsInBox
from sage.matrix.constructor import matrix

from ..arithmetic.scalars import Vector
from ..compat.types import SageBasis, SageMatrix, Word
from ..inputs.arguments import partition
from ..runtime import progress
from ..runtime.limits import multinomial, power_law
from ..tables import inversion
from ..tables.expansions import Expansions
from . import conversions
from .conversions import is_basis


def _indices(P: SageBasis, B: SageBasis, bound: int) -> list[Word]:
    """The partitions for the rows and columns, once the work is known to be bearable."""
    parameters, tables = P._parameters, P._tables()
    if (n := parameters.n) is None:
        if not parameters.is_homogeneous:
            raise ValueError(
                "a transition matrix is indexed by the partitions in an n by max_part box: "
                "fix the number of variables with MacdonaldUV(Sym, n=3), or set u=0 and v=0"
            )
        inversion.check_size(tables, partition(bound), bound, 1)
        return list(map(partition, Partitions(bound)))
    if not (is_basis(B) or conversions.is_triangular(B)):
        raise ValueError(
            f"the partitions in the n by max_part box are not closed under conversion to {B}, "
            "so they cannot index the matrix: use monomials, or a Schur, Macdonald, "
            "Hall-Littlewood or Jack basis, or convert elements with .to_basis(B)"
        )
    tables.budget.box(n, bound, power_law(1, (multinomial([n, bound]), 2)))
    return list(map(partition, PartitionsInBox(n, bound).list())) if n and bound else [()]


def transition_matrix(P: SageBasis, B: SageBasis, bound: int) -> SageMatrix:
    """The rows of P in B, for a largest part or a degree."""
    shapes, n = _indices(P, B, bound), P._parameters.n

    def prepare(tables: Expansions) -> Vector:
        tables.prepare(shapes, bound if n is None else n)
        return {}

    with progress.shown():
        P._tables().answer(prepare)
        images = [P[la].to_basis(B) for la in progress.steps(shapes, "rows")]
    rows, zero = [{tuple(mu): c for mu, c in image} for image in images], B.base_ring().zero()
    return matrix(B.base_ring(), [[row.get(mu, zero) for mu in shapes] for row in rows])
