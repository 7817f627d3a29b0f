"""The values of P_la, F_mu and f_mu at a point, without expanding them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import prod

from ..arithmetic.fields import Field, PrimeField
from ..arithmetic.scalars import Scalar, Vector
from ..classical import monomials
from ..compat.types import Word
from ..engine import words
from ..engine.constants import Constants
from ..inputs.arguments import padded, shape_of
from ..model.changes import takes_symbolic_t, with_symbolic_t_at
from ..model.model import Model
from . import expansions, nonsymmetric

Point = Sequence[Scalar]
#: The value of the member of a basis that has this index.
Valuation = Callable[[Model, Word, Point], Scalar]


def _swept(
    sweep: Callable[[Constants, Word], Scalar], model: Model, word: Word, point: Point
) -> Scalar | None:
    """What ``sweep`` finds at the point, or ``None`` if it meets a pole that may be removable."""
    model.budget.at(model.field, point).value(shape_of(word), len(point))
    with suppress(ZeroDivisionError):
        constants, ground = model.constants_at(point)
        return ground.lift(sweep(constants, word))
    if not model.t and takes_symbolic_t(model.field):  # the trace divides by t, which is no pole
        with suppress(ZeroDivisionError):
            other, moved = with_symbolic_t_at(model, point)
            return other.back(sweep(other.constants_at(moved)[0], word), "the value")
    return None


def _by_formula(model: Model, la: Word, point: Point) -> Scalar | None:
    """P_la modulo a prime by the column formula, if that is quicker and does not divide by zero."""
    values, ground = model.values_at(point)
    if not (model.uses_formulas and la and isinstance(ground.field, PrimeField)):
        return None
    prime = int(ground.field.ring.characteristic())
    if model.budget.prefers_formula_at(la, len(point), prime):
        from ..formulas.column_values import symmetric_value  # NumPy is slow to import

        with suppress(ZeroDivisionError):
            return ground.lift(symmetric_value(values, la, list(map(ground.take, point))))
    return None


def value_of_P(model: Model, la: Word, point: Point) -> Scalar:
    """P_la at a point."""
    field, n = model.field, len(point)
    if len(la) > n:
        return field.zero
    if (value := _by_formula(model, la, point)) is not None:
        return value
    if (value := _swept(words.symmetric_value, model, padded(la, n), point)) is not None:
        return value
    # Only the reduced coefficients can tell whether the pole is real or removable.
    expansion = expansions.to_monomials(model, {la: field.one}, n)
    return field.dot([(c, monomials.value(field, kappa, point)) for kappa, c in expansion.items()])


def _without_omega(p: Constants, mu: Word) -> Scalar:
    scale = nonsymmetric.over_omega(p, mu)
    return p.field.dot([(words.value(p, mu), scale)])


def value_of_F(model: Model, mu: Word, point: Point, normalized: bool = True) -> Scalar:
    """F_mu at a point, or f_mu if it is not to be ``normalized``."""
    field = model.field
    if (
        value := _swept(words.value if normalized else _without_omega, model, mu, point)
    ) is not None:
        return field.dot([(value, field.one)])
    return of_polynomial(field, nonsymmetric.polynomial(model, mu, normalized), point)


def of_polynomial(field: Field, terms: Vector, point: Point) -> Scalar:
    """The value of the polynomial with these terms."""
    pairs = []
    for exponents, c in terms.items():
        powers = (x**k for x, k in zip(point, exponents, strict=True) if k)
        pairs.append((c, prod(powers, start=field.one)))
    return field.dot(pairs)
