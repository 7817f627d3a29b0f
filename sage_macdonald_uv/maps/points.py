"""What ``evaluate`` is given: one point, or an array with a point in each row."""

from typing import Any

from ..algorithms.forms import Form
from ..algorithms.values import value_of_F
from ..compat.types import Point, Terms
from ..inputs.arguments import coordinates
from ..model.model import Model
from .values import value_at


def _require_coordinates(count: int, n: int | None) -> None:
    if n not in (None, count):
        raise ValueError(
            f"the point has {count} coordinates and this basis has {n} "
            "variables: give one coordinate for each"
        )


def evaluated(model: Model, terms: Terms, point: Point, form: Form | None) -> Any:
    """A combination in a form of P, or else of the F_mu, at a point or at each row of an array."""
    axes = getattr(point, "ndim", 1)
    if axes > 2:
        raise ValueError(
            f"the array has {axes} axes: put one point in each row, with "
            ".reshape(-1, n) for points with n coordinates"
        )
    if axes == 2:
        from .arrays import values_at_rows  # NumPy is slow to import

        _require_coordinates(point.shape[1], model.parameters.n)
        return values_at_rows(model, terms, point, form)
    point = coordinates(point)
    _require_coordinates(len(point), model.parameters.n)
    return value_at(model, form.value if form else value_of_F, terms, point)
