"""Compare an element with one of Sage's symmetric functions, without converting that into P."""

from ..arithmetic.linear import Sum
from ..arithmetic.scalars import Vector
from ..compat.types import RingElement, SymmetricFunction, Word
from ..inputs.precision import is_exactly_zero
from ..runtime.refusals import Pole
from ..tables import inversion
from ..tables.evaluation import value_of_P
from ..tables.expansions import Expansions
from ..tables.nonsymmetric import Nonsymmetric, value_of_F
from . import conversions


def _width(shapes: Vector) -> int:
    return max((la[0] for la in shapes if la), default=0)


def _has_its_width(tables: Expansions, terms: dict[Word, RingElement]) -> bool:
    """Whether the widest terms surely do not cancel, as they could within a singular block."""
    if inversion.is_surely_a_basis(tables):
        return True
    width, field = _width(terms), tables.field
    length = min(len(la) for la in terms if la[:1] == (width,))
    block = {la: field(c) for la, c in terms.items() if inversion.block_of(la) == (length, width)}
    return _width(tables.to_hall_littlewood(block, length)) == width


def vanishes(tables: Expansions, terms: dict[Word, RingElement]) -> bool:
    """Whether a combination of the P_la is the polynomial 0. Only a singular block allows that.

    One value that is not 0 settles it. At a pole the terms decide.
    """
    n = tables.parameters.n
    if not terms or n is None or inversion.is_surely_a_basis(tables):
        return not terms
    shortest = min(map(len, terms))
    first = {la: c for la, c in terms.items() if len(la) == shortest}

    def expansion(tables: Expansions) -> Vector:
        return tables.to_hall_littlewood({la: tables.field.read(c) for la, c in terms.items()}, n)

    try:
        if not is_exactly_zero(value_of_P(tables, first, list(range(2, shortest + 2)))):
            return False
        return not tables.answer(expansion)
    except Pole:
        return False


def vanishes_in_F(rows: Nonsymmetric, terms: dict[Word, RingElement]) -> bool:
    """Likewise for the F_mu."""
    tables = rows.tables
    if not terms or inversion.is_surely_a_basis(tables):
        return not terms
    fewest = max(terms, key=lambda mu: mu.count(0))
    point = [i + 2 if part else 0 for i, part in enumerate(fewest)]
    first = {mu: c for mu, c in terms.items() if list(map(bool, mu)) == list(map(bool, point))}
    if not all(map(rows.is_regular, terms)):
        return False
    if tables.parameters.ring.is_exact() and value_of_F(tables, first, point):
        return False
    return not tables.answer(lambda tables: Nonsymmetric(tables, rows.n).to_monomials(terms))


def equal(tables: Expansions, terms: dict[Word, RingElement], other: SymmetricFunction) -> bool:
    """Whether a combination of the P_la is ``other``, in the family's number of variables.

    The largest part among the indices is the degree in one variable, in each triangular basis.
    """
    field, parameters = tables.field, tables.parameters
    size = max([other.degree(), *map(sum, terms)])
    n = parameters.top_degree(size) if parameters.n is None else parameters.n
    assert n is not None

    def is_other_width(shapes: Vector) -> bool:
        if _width(shapes) < _width(terms):
            return _has_its_width(tables, terms)
        return _width(shapes) > _width(terms)

    if conversions.is_monic(other.parent()) and is_other_width(conversions.read(field, other, n)):
        return False
    conversions.check_size(tables, other, n)
    theirs = conversions.from_sage_basis(tables, other, n)
    if is_other_width(theirs):
        return False
    difference = Sum(field, tables.to_hall_littlewood({la: field(c) for la, c in terms.items()}, n))
    difference.add(-field.one, theirs)
    return not difference.vector()
