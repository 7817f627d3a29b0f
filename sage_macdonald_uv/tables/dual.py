"""The functions Q_la that are dual to the P_la under Macdonald's scalar product.

The coefficient of Macdonald's Q_mu in Q_la is that of P_la in Macdonald's P_mu. It vanishes unless
mu_1 >= la_1 and mu has no more parts than la. To compute it, it is enough to take as many variables
as la has parts.
"""

from sage.combinat.partition import Partitions

from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..inputs.arguments import partition
from ..runtime.progress import steps
from . import inversion, special
from .classical import ClassicalBasis
from .expansions import Expansions


def degree_of_dual(tables: Expansions, la: Word, max_degree: int) -> int:
    """The highest degree in Q_la up to ``max_degree``."""
    return max_degree if la and tables.parameters.lowers_degree else min(max_degree, sum(la))


def dual(tables: Expansions, la: Word, max_degree: int) -> tuple[Vector, ClassicalBasis]:
    """Q_la up to a degree, and the basis that it is given in."""
    n, least = len(la), max(la, default=0)
    macdonald = tables.classical(tables.q, tables.t)
    if max_degree < least:
        return {}, macdonald
    tables.budget.dual(la, max_degree)
    if not tables.parameters.is_triangular:
        inversion.check_size(tables, (max_degree,), n, 0)
    has_pole = special.has_vanishing_binomial(tables, max_degree, n, least=0)
    if not (
        has_pole or special.has_singular_block(tables, range(n + 1), range(least, max_degree + 1))
    ):
        return _in_macdonald(tables, la, max_degree), macdonald

    def in_monomials(generic: Expansions) -> Vector:
        vector, basis = dual(generic, la, max_degree)
        return basis.to_monomials(vector, max_degree)

    found = special.generically(tables, in_monomials, f"the dual of P{list(la)}")
    return tables.hall_littlewood.from_monomials(found, max_degree), tables.hall_littlewood


def _in_macdonald(tables: Expansions, la: Word, max_degree: int) -> Vector:
    field, n, least = tables.field, len(la), max(la, default=0)
    macdonald, result = tables.classical(tables.q, tables.t), {}
    sizes = range(max_degree, least - 1, -1)  # the largest come first, since they may be refused
    shapes = [partition(mu) for size in sizes for mu in Partitions(size, max_length=n)]
    for mu in steps([mu for mu in shapes if mu >= la[:1]], "dual"):
        if (key := ("inverse", mu, n, least)) not in tables.kept:
            vector = macdonald.to_monomials({mu: field.one}, n)
            tables.kept[key] = inversion.from_monomials(tables, vector, n, least)
        if (c := tables.kept[key].get(la)) and (c := field.dot([(c, macdonald.scale(mu, "Q"))])):
            result[mu] = c
    return result
