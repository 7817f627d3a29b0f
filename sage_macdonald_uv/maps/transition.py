"""The indices of a transition matrix from the basis P."""

from sage.combinat.partition import Partitions, PartitionsInBox

from ..algorithms import expansions, inversion
from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..inputs.arguments import partition
from ..model.model import Model
from ..runtime.limits import multinomial, power_law
from .answers import answer


def _prepare(model: Model, shapes: list[Word], n: int) -> Vector:
    expansions.prepare(model, shapes, n)
    return {}


def prepared_indices(model: Model, bound: int) -> list[Word]:
    """The partitions up to a largest part, or of one size. Their rows are found in one sweep."""
    shapes: list[Word]
    if (n := model.parameters.n) is not None:
        model.budget.box(n, bound, power_law(1, (multinomial([n, bound]), 2)))
        shapes = list(map(partition, PartitionsInBox(n, bound).list())) if n and bound else [()]
    elif model.parameters.is_homogeneous:
        inversion.check_size(model, partition(bound), bound, 1)
        shapes = list(map(partition, Partitions(bound)))
    else:
        raise ValueError(
            "a transition matrix is indexed by the partitions in an n by max_part box: "
            "fix the number of variables with MacdonaldUV(Sym, n=3), or set u=0 and v=0"
        )
    answer(_prepare, model, shapes, bound if n is None else n)
    return shapes
