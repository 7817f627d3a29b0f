"""Run an algorithm, and write what it finds in Sage's terms."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..arithmetic.fields import Key, Undecided
from ..arithmetic.linear import cleared
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import RingElement, Terms
from ..model.model import Model
from ..runtime import progress


def read(model: Model, terms: Terms) -> Vector:
    """The nonzero terms, with their coefficients in the model's field."""
    return {index: x for index, c in terms.items() if (x := model.field.read(c))}


def answer(
    work: Callable[..., dict[Key, Scalar]], model: Model, *args: Any
) -> dict[Key, RingElement]:
    """What ``work(model, *args)`` finds.

    At floats it runs on ever finer balls, until they show how the exact answer rounds. A true 0 or
    a tie is never decided so, and is left to the last attempt, which is exact.
    """
    with progress.shown():
        for attempt in model.attempts():
            with suppress(Undecided), attempt.field.computing():
                return attempt.field.written(work(attempt, *args))
    raise AssertionError("exact arithmetic decides everything")


def on_terms(model: Model, algorithm: Callable[..., Vector], terms: Terms, *args: Any) -> Vector:
    """For ``answer``: a linear algorithm, once the terms are read into the model's field."""
    vector, divided = cleared(model.field, read(model, terms))
    return divided(algorithm(model, vector, *args))
