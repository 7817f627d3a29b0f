"""The way round a pole that may be removable: compute with symbols, reduce, and substitute."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..arithmetic.fields import Key
from ..arithmetic.scalars import Scalar
from ..model.changes import takes_symbolic_t, with_symbolic_t, with_symbols
from ..model.model import Model

Algorithm = Callable[..., dict[Key, Scalar]]


def brought_back(other: Model, found: dict[Key, Scalar], what: str) -> dict[Key, Scalar]:
    """What was found with symbols, at the values that they stand for. Only a true pole raises."""
    return {key: y for key, x in found.items() if (y := other.back(x, what))}


def regardless(algorithm: Algorithm[Key], model: Model, *args: Any, what: str) -> dict[Key, Scalar]:
    """``algorithm(model, *args)``, even if it divides by zero. ``what`` names it in an error."""
    with suppress(ZeroDivisionError):
        return algorithm(model, *args)
    if not model.t and takes_symbolic_t(model.field.base):  # t = 0 is never a pole
        with suppress(ZeroDivisionError):  # but Omega's factor 1 - q, say, may be 0 as well
            other = with_symbolic_t(model)
            return brought_back(other, algorithm(other, *args), what)
    other = with_symbols(model, bool(model.q))
    return brought_back(other, algorithm(other, *args), what)


def generically(
    algorithm: Algorithm[Key], model: Model, *args: Any, what: str
) -> dict[Key, Scalar]:
    """The value at these parameters of what the algorithm finds with a symbol for each."""
    other = with_symbols(model, True)
    return brought_back(other, algorithm(other, *args), what)
