"""The stationary law on a ring that is proportional to F_mu(x) at q = 1 and u = v = 0."""

from collections.abc import Sequence
from contextlib import suppress

from ..arithmetic.scalars import Scalar, Vector
from ..classical.monomials import rearrangements
from ..compat.types import Word
from ..engine import words
from ..model.changes import takes_symbolic_t, with_symbolic_t_at, with_symbols_for
from ..model.model import Model
from .detours import brought_back


def _scaled_weights(model: Model, shape: Word, rates: Sequence[Scalar]) -> Vector:
    model.budget.at(model.field, rates).law(shape)
    constants, ground = model.constants_at(rates)
    field, weights = ground.field, words.values(constants, shape)
    scale = field.inverse(field.dot([(weight, field.one) for weight in weights.values()]))
    return ground.lifted({word: field.dot([(x, scale)]) for word, x in weights.items()})


def _reduced_law(model: Model, shape: Word, rates: Sequence[Scalar]) -> Vector:
    with suppress(ZeroDivisionError):
        return _scaled_weights(model, shape, rates)
    # At t = 0 and t = 1, only the reduced law is regular.
    change = with_symbolic_t_at if takes_symbolic_t(model.field) else with_symbols_for
    other, moved = change(model, rates)
    try:
        return brought_back(other, _scaled_weights(other, shape, moved), "the stationary law")
    except ZeroDivisionError:
        raise ValueError(
            "the weights of the states add up to 0, so they cannot be scaled to probabilities: "
            "give positive rates"
        ) from None


def law(model: Model, shape: Word, xs: Sequence[Scalar]) -> Vector:
    """The probability of each rearrangement of ``shape``."""
    field = model.field
    found = _reduced_law(
        model, shape, [field.one if field.identical(x, field.one) else x for x in xs]
    )
    return {word: found.get(word, field.zero) for word in sorted(rearrangements(shape))}
