"""Compare an element with one of Sage's symmetric functions, without converting that into P."""

from contextlib import suppress

from ..algorithms import expansions, forms, inversion, nonsymmetric, poles
from ..algorithms.forms import Form
from ..algorithms.nonsymmetric import Nonsymmetric
from ..algorithms.values import value_of_F, value_of_P
from ..arithmetic.linear import Sum
from ..arithmetic.scalars import Vector
from ..compat.types import SymmetricFunction, Terms, Word
from ..inputs.precision import is_exactly_zero
from ..model.model import Model
from ..runtime.refusals import Pole
from . import conversions
from .answers import answer, on_terms, read
from .values import value_at


def _width(shapes: Vector) -> int:
    return max((la[0] for la in shapes if la), default=0)


def _has_its_width(model: Model, terms: Terms) -> bool:
    """Whether the widest terms surely do not cancel, as they could within a singular block."""
    if inversion.is_surely_a_basis(model):
        return True
    width, field = _width(terms), model.field
    length = min(len(la) for la in terms if la[:1] == (width,))
    block = {la: field(c) for la, c in terms.items() if inversion.block_of(la) == (length, width)}
    return _width(expansions.to_hall_littlewood(model, block, length)) == width


def vanishes(model: Model, terms: Terms) -> bool:
    """Whether a combination of the P_la is the polynomial 0. Only a singular block allows that.

    One value that is not 0 settles it. At a pole the terms decide.
    """
    n = model.parameters.n
    if not terms or n is None or inversion.is_surely_a_basis(model):
        return not terms
    shortest = min(map(len, terms))
    first = {la: c for la, c in terms.items() if len(la) == shortest}
    try:
        if not is_exactly_zero(value_at(model, value_of_P, first, list(range(2, shortest + 2)))):
            return False
        return not answer(on_terms, model, expansions.to_hall_littlewood, terms, n)
    except Pole:
        return False


def _is_surely_zero(model: Model, la: Word) -> bool:
    """Whether the series J_la is 0, because c_la is and P_la has no pole."""
    with suppress(Pole):
        poles.check_regular(model, la, None)
        return not answer(on_terms, model, forms.J.scaled, {la: model.parameters.ring.one()})
    return False


def vanishes_in_form(model: Model, form: Form, terms: Terms) -> bool:
    """Likewise for J, H and Ht, which are also dependent at special values of q and t."""
    parameters, field = model.parameters, model.field
    if parameters.is_series:
        special = [la for la in terms if forms.J.vanishes(model, la)]
        if (zeros := sum(_is_surely_zero(model, la) for la in special)) == len(special):
            return zeros == len(terms)
    q, t = (field.variables(x) for x in model.scalars[:2])
    if not terms or (q - t and t - q and inversion.is_surely_a_basis(model)):
        return not terms
    size = max(map(sum, terms))
    n = parameters.n if parameters.n is not None else parameters.top_degree(size) or size
    with suppress(Pole):
        if not answer(on_terms, model, form.expanded, terms, n):
            if parameters.is_series:
                raise ValueError(
                    f"this series is 0 in {n} variables, and the J_la are dependent at these "
                    "parameters, so it may or may not be 0 in more: give the family an n"
                )
            return True
    return False


def vanishes_in_F(model: Model, terms: Terms, n: int) -> bool:
    """Likewise for the F_mu."""
    if not terms or inversion.is_surely_a_basis(model):
        return not terms
    fewest = max(terms, key=lambda mu: mu.count(0))
    point = [i + 2 if part else 0 for i, part in enumerate(fewest)]
    first = {mu: c for mu, c in terms.items() if list(map(bool, mu)) == list(map(bool, point))}
    if not all(map(Nonsymmetric(model, n).is_regular, terms)):
        return False
    if model.parameters.ring.is_exact() and value_at(model, value_of_F, first, point):
        return False
    return not answer(on_terms, model, nonsymmetric.to_monomials, terms, n)


def equal(model: Model, terms: Terms, other: SymmetricFunction) -> bool:
    """Whether a combination of the P_la is ``other``, in the family's number of variables.

    The largest part among the indices is the degree in one variable, in each triangular basis.
    """
    field, parameters = model.field, model.parameters
    size = max([other.degree(), *map(sum, terms)])
    n = parameters.top_degree(size) if parameters.n is None else parameters.n
    assert n is not None

    def is_other_width(shapes: Vector) -> bool:
        if _width(shapes) < _width(terms):
            return _has_its_width(model, terms)
        return _width(shapes) > _width(terms)

    if conversions.is_monic(other.parent()) and is_other_width(
        conversions.vector_of(field, other, n)
    ):
        return False
    conversions.check_size(model, other, n)
    theirs = conversions.from_sage_basis(
        model, read(model, conversions.terms_in(other, n)), other.parent(), n
    )
    if is_other_width(theirs):
        return False
    difference = Sum(
        field, expansions.to_hall_littlewood(model, {la: field(c) for la, c in terms.items()}, n)
    )
    difference.add(-field.one, theirs)
    return not difference.vector()
