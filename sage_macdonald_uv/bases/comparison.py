"""Equality with Sage's symmetric functions, decided without solving for anything in P."""

from ..arithmetic.linear import Sum
from ..compat.types import RingElement, SymmetricFunction, Word
from ..tables.expansions import Expansions
from . import conversions


def _width(shapes: "list[Word] | dict[Word, RingElement]") -> int:
    return max((la[0] for la in shapes if la), default=0)


def equal(tables: Expansions, terms: dict[Word, RingElement], other: SymmetricFunction) -> bool:
    """Whether a combination of the P_la is ``other``, in the family's number of variables.

    The largest part among the indices is the degree in one variable, in each triangular basis.
    """
    field, parameters = tables.field, tables.parameters
    size = max([other.degree(), *map(sum, terms)])
    n = parameters.top_degree(size) if parameters.n is None else parameters.n
    assert n is not None
    if conversions.is_monic(other.parent()):
        shapes = list(conversions.read(field, other, n))
        if _width(shapes) != _width(terms):
            return False
    conversions.check_size(tables, other, n)
    theirs = conversions.from_sage_basis(tables, other, n)
    if _width(theirs) != _width(terms):
        return False
    difference = Sum(field, tables.to_hall_littlewood({la: field(c) for la, c in terms.items()}, n))
    difference.add(-field.one, theirs)
    return not difference.vector()
