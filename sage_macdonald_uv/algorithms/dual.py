"""The functions Q_la that are dual to the P_la under Macdonald's scalar product.

The coefficient of Macdonald's Q_mu in Q_la is that of P_la in Macdonald's P_mu. It vanishes unless
mu_1 >= la_1 and mu has no more parts than la. To compute it, it is enough to take as many variables
as la has parts.
"""

from sage.combinat.partition import Partitions

from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..inputs.arguments import partition
from ..model.model import Model, kept
from ..runtime.progress import steps
from . import classical, inversion, special
from .classical import ClassicalBasis
from .detours import generically


def degree_of_dual(model: Model, la: Word, max_degree: int | None) -> int:
    """The highest degree in Q_la up to ``max_degree``."""
    if not (la and model.parameters.lowers_degree):
        return sum(la) if max_degree is None else min(max_degree, sum(la))
    if max_degree is None:
        raise ValueError(
            f"the dual of P{list(la)} is an infinite series because v is not 0: give max_degree"
        )
    return max_degree


def dual(model: Model, la: Word, max_degree: int, variables: int) -> tuple[Vector, ClassicalBasis]:
    """Q_la up to a degree in so many variables, and the basis that it is given in."""
    n, least = len(la), max(la, default=0)
    macdonald = classical.macdonald(model, model.q, model.t)
    if max_degree < least:
        return {}, macdonald
    model.budget.dual(la, max_degree, variables)
    if not model.parameters.is_triangular:
        inversion.check_size(model, (max_degree,), n, 0)
    has_pole = special.has_vanishing_binomial(model, max_degree, n, least=0)
    if not (
        has_pole or special.has_singular_block(model, range(n + 1), range(least, max_degree + 1))
    ):
        return _in_macdonald(model, la, max_degree, variables), macdonald

    what = f"the dual of P{list(la)}"
    found = generically(_in_monomials, model, la, max_degree, variables, what=what)
    hub = classical.hall_littlewood(model)
    return hub.from_monomials(found, variables), hub


def _in_monomials(model: Model, la: Word, max_degree: int, variables: int) -> Vector:
    vector, basis = dual(model, la, max_degree, variables)
    return basis.to_monomials(vector, variables)


@kept
def _macdonald_in_P(model: Model, mu: Word, n: int, least_part: int) -> Vector:
    vector = classical.macdonald(model, model.q, model.t).to_monomials({mu: model.field.one}, n)
    return inversion.from_monomials(model, vector, n, least_part)


def _in_macdonald(model: Model, la: Word, max_degree: int, variables: int) -> Vector:
    field, n, least = model.field, len(la), max(la, default=0)
    macdonald, result = classical.macdonald(model, model.q, model.t), {}
    sizes = range(max_degree, least - 1, -1)  # the largest come first, since they may be refused
    shapes = [
        partition(mu) for size in sizes for mu in Partitions(size, max_length=min(n, variables))
    ]
    for mu in steps([mu for mu in shapes if mu >= la[:1]], "dual"):
        c = _macdonald_in_P(model, mu, n, least).get(la)
        if c and (c := field.dot([(c, macdonald.scale(mu, "Q"))])):
            result[mu] = c
    return result
