"""Polynomials in the x: from combinations of the P_la or of the F_mu, and back into them."""

from collections.abc import Iterable, Sequence
from functools import partial

from ..algorithms import expansions, forms, inversion, literal, nonsymmetric, shortcut, values
from ..algorithms.forms import Form
from ..algorithms.nonsymmetric import Nonsymmetric
from ..arithmetic.handover import polynomial_with
from ..arithmetic.linear import apply, cleared
from ..arithmetic.scalars import Scalar, Vector
from ..classical import monomials
from ..compat.types import RingElement, SagePolynomial, Terms, Value, Word
from ..inputs.arguments import padded
from ..inputs.rings import polynomial_ring
from ..model.model import Model
from ..runtime import progress
from ..runtime.refusals import Pole
from . import demazure
from .answers import answer, on_terms, read
from .values import plan_at, value_at

#: Each coefficient of a polynomial, with the exponents that have it.
Groups = list[tuple[RingElement, Iterable[Word]]]

# The basis P


def check_P(model: Model, terms: Terms, n: int) -> None:
    """Refuse ``expand_P`` if it is hopeless."""
    for la in terms:
        expansions.check_size(model, la, n)
        model.budget.polynomial(la, n)


def expand_P(model: Model, form: Form, terms: Terms, n: int) -> Groups:
    """A combination in a form of P, in n variables."""
    found = answer(on_terms, model, form.to_monomials, terms, n)
    return [(c, monomials.rearrangements(padded(kappa, n))) for kappa, c in found.items()]


def into_P(model: Model, form: Form, terms: Terms, n: int) -> Terms:
    """A combination of the monomial symmetric polynomials in n variables, in a form of P."""
    for la in terms:
        expansions.check_size(model, la, n)
    if terms:
        inversion.check_size(model, max(terms), n, len(terms))
    return answer(on_terms, model, form.from_monomials, terms, n)


def _product(form: Form, model: Model, left: Vector, right: Vector, n: int) -> Vector:
    left, right = (form.to_monomials(model, x, n) for x in (left, right))
    return form.from_monomials(model, monomials.multiply(model.field, left, right, n), n)


def product_in_P(model: Model, form: Form, left: Terms, right: Terms, n: int) -> Vector:
    """The product of two combinations in a form of P, by way of monomials in n variables."""
    (x, over_x), (y, over_y) = (cleared(model.field, read(model, z)) for z in (left, right))
    multiply = partial(_product, form)
    found = shortcut.product_in_P(multiply, model, [x, y], n) if form is forms.P else None
    return over_x(over_y(multiply(model, x, y, n) if found is None else found))


# The basis F


def expand_F(model: Model, terms: Terms, n: int) -> Groups:
    """A combination of the F_mu in n variables."""
    return [
        (c, [e]) for e, c in answer(on_terms, model, nonsymmetric.to_monomials, terms, n).items()
    ]


def demazure_in_F(model: Model, kind: type, terms: Terms, n: int) -> Vector:
    """A combination of key polynomials or of atoms in the basis F."""
    vector = apply(
        model.field, lambda mu: read(model, demazure.monomials(kind, mu)), read(model, terms)
    )
    return nonsymmetric.from_monomials(model, vector, n)


def product_in_F(model: Model, left: Terms, right: Terms, n: int) -> Vector:
    """The product of two combinations of the F_mu."""
    (x, over_x), (y, over_y) = (cleared(model.field, read(model, z)) for z in (left, right))
    product = Nonsymmetric(model, n).multiply(
        *(nonsymmetric.to_monomials(model, z, n) for z in (x, y))
    )
    return over_x(over_y(nonsymmetric.from_monomials(model, product, n)))


# One f_mu


def _by_formula(model: Model, mu: Word, normalized: bool) -> Vector:
    if not model.parameters.ring.is_exact():
        raise TypeError(
            f"algorithm='hecke' needs exact parameters, and {model.parameters.ring} is not exact: "
            "give fractions, or leave out algorithm"
        )
    try:
        return nonsymmetric.by_formula(model, mu, normalized)
    except ZeroDivisionError:
        raise Pole(
            "the column formula would divide by zero here, since t or a binomial 1 - q^a*t^b is 0. "
            f"f({list(mu)}) may still have a value: leave out algorithm"
        ) from None


def _value_by_formula(model: Model, mu: Word, point: values.Point, normalized: bool) -> Scalar:
    return values.of_polynomial(model.field, _by_formula(model, mu, normalized), point)


def f_at(
    model: Model, mu: Word, normalized: bool, algorithm: str | None, point: list[Value]
) -> RingElement:
    """f_mu, or Omega f_mu, at a point."""
    if len(point) != len(mu):
        raise ValueError(
            f"the point has {len(point)} coordinates and f({list(mu)}) has {len(mu)} "
            "variables: give one coordinate for each"
        )
    if algorithm == "hecke":
        return value_at(
            model,
            partial(_value_by_formula, normalized=normalized),
            {mu: model.parameters.ring.one()},
            point,
        )
    if algorithm == "operators":
        model.budget.nonsymmetric(mu, "sweep")
        plan = plan_at(model.parameters, [], point)
        return literal.value(model.parameters, mu, normalized, plan, point)
    valuation = partial(values.value_of_F, normalized=normalized)
    return value_at(model.by(algorithm), valuation, {mu: model.parameters.ring.one()}, point)


def f_polynomial(
    model: Model,
    mu: Word,
    normalized: bool,
    algorithm: str | None,
    alphabet: str | Sequence[str],
    implementation: str | None,
) -> SagePolynomial:
    """f_mu, or Omega f_mu, as a polynomial."""
    (model.budget if algorithm == "operators" else model.first_budget).nonsymmetric(mu, algorithm)
    ring = polynomial_ring(model.parameters.ring, len(mu), alphabet, implementation)
    with progress.shown():
        if algorithm == "operators":
            terms = literal.terms(model.parameters, mu, normalized)
        else:
            work = _by_formula if algorithm == "hecke" else nonsymmetric.polynomial
            terms = answer(work, model.by(algorithm), mu, normalized)
        return polynomial_with(ring, [(c, [e]) for e, c in terms.items()])
