"""Values at the rows of a NumPy array, as doubles.

The element is expanded once, and summed at all the points with a bound on the error. A point that
fails the bound is computed on its own by the sweep, and so is every point if that is quicker.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField

from ..algorithms import nonsymmetric
from ..algorithms.forms import Form
from ..algorithms.horner import Horner
from ..algorithms.nonsymmetric import Nonsymmetric
from ..algorithms.values import value_of_F
from ..arithmetic.compensated import Array
from ..arithmetic.scalars import Vector
from ..compat.types import RingElement, Terms, Word
from ..inputs.arguments import shape_of
from ..inputs.conversion import coerces, into
from ..inputs.gate import gate
from ..inputs.kinds import COMPLEX, FLOATS, SERIES, is_symbolic, levels, numbers_of, order_of
from ..inputs.plans import Plan
from ..inputs.rings import field_of, variables_in
from ..inputs.rounding import algebraic_numbers
from ..model.model import Model, kept
from ..runtime import limits, progress
from ..runtime.refusals import TooLarge
from .answers import answer, read
from .values import sum_at

#: The relative error that a value may have.
_TOLERANCE = 1e-12
#: These hold every coordinate exactly, and a coefficient to more bits than two doubles have.
_REALS = RealField(120)


def _checked(points: Any) -> Array:
    """A plain array of finite numbers."""
    if np.ma.is_masked(points):
        raise ValueError("the array has masked entries: leave out those rows, or use .filled")
    points = np.asarray(points)
    kind, size = points.dtype.kind, points.dtype.itemsize
    if kind not in "iufc" or size > (16 if kind == "c" else 8):
        raise TypeError(
            f"the array has dtype {points.dtype}: convert it with .astype(float) or "
            ".astype(complex), or evaluate one point at a time"
        )
    is_finite = np.isfinite(points).all(axis=1)
    if not is_finite.all():
        row = int(is_finite.argmin())
        raise ValueError(
            f"row {row} of the array, {points[row].tolist()}, has a NaN or an infinity: "
            "give finite coordinates"
        )
    return points


def _number(x: RingElement) -> RingElement:
    """A parameter or a coefficient as a float or an algebraic number, if it is one."""
    ring = x.parent()
    is_truncated = any(order_of(level) or isinstance(level, SERIES) for level in levels(ring))
    if not (is_truncated or variables_in(x)):
        numbers = field_of(numbers_of(ring))
        number = into(numbers, x)
        if numbers is QQ or isinstance(numbers, FLOATS):
            return number
        if is_symbolic(numbers):
            if number.is_numeric():
                return _number(number.pyobject())
        elif coerces(algebraic_numbers(), numbers):
            return number
    raise TypeError(
        f"an array of points needs floats, fractions or algebraic numbers for the parameters and "
        f"the coefficients, and {x} lies in {ring}: use a family such as "
        "MacdonaldUV(RR, q=0.3, t=0.4, u=0.1, v=0.2), or evaluate one point at a time"
    )


def _finer(model: Model, coefficients: list[RingElement], points: Array) -> Model:
    """The family with exact parameters, whose answers are rounded to 120 bits."""
    parameters = model.parameters
    zero = _REALS.complex_field().zero() if np.iscomplexobj(points) else _REALS.zero()
    plan = gate(*map(_number, parameters.scalars), *coefficients, zero, divides=True)
    fine = _REALS.complex_field() if isinstance(plan.numbers, COMPLEX) else _REALS
    tolerance = parameters.plan.tolerance
    return _following(model, replace(plan, ring=fine, numbers=fine, tolerance=tolerance))


@kept
def _following(model: Model, plan: Plan) -> Model:
    return model.following(plan, lambda x: plan.read(_number(x)))


@dataclass(frozen=True)
class _Element:
    """A combination in a form of P, or else of the F_mu, in n variables."""

    terms: Terms
    n: int
    form: Form | None

    def at(self, model: Model, point: list[RingElement]) -> Vector:
        """One value, by the sweep."""
        return sum_at(model, self.form.value if self.form else value_of_F, self.terms, point)

    def seconds_for_one(self, model: Model) -> float:
        """An estimate of the time for that."""
        sweep = model.budget.at(model.field, [model.field.one] * self.n).sweep
        costs = (
            sweep.cost(shape_of(index), self.n, "sum" if self.form else "one")
            for index in self.terms
        )
        return 1e-3 + sum(seconds for seconds, _ in costs)

    def _expansion_cost(self, model: Model, index: Word) -> tuple[float, float]:
        if self.form:
            return model.budget.expansion_cost(
                index, model.parameters.variables_needed(index, self.n)
            )
        return Nonsymmetric(model, self.n).row_cost(shape_of(index))

    def expansion(self, model: Model, count: int) -> Vector:
        """The element in monomials, or nothing if ``count`` single values would be quicker."""
        costs = [self._expansion_cost(model, index) for index in self.terms]
        seconds, memory = sum(cost[0] for cost in costs), max(cost[1] for cost in costs)
        if seconds > count * self.seconds_for_one(model):
            return {}
        try:
            limits.check(seconds, "the expansion", "", memory)
        except TooLarge:
            return {}
        basis = self.form or nonsymmetric
        return basis.to_monomials(model, read(model, self.terms), self.n)


def _one_value(model: Model, element: _Element, points: Array, row: int) -> float | complex:
    fine = model.field.plan.ring
    point = [
        fine(x.real, x.imag) if isinstance(x, complex) else fine(x) for x in points[row].tolist()
    ]
    value = answer(element.at, model, point)[()]
    double = complex(value) if isinstance(fine, COMPLEX) else float(value)
    if not (np.isfinite(double) and abs(fine(double) - value) <= abs(value) * _REALS(_TOLERANCE)):
        raise ValueError(
            f"the value at row {row} of the array, {value.n(digits=3)}, is outside the range of "
            "doubles: scale the element, or evaluate that point on its own"
        )
    return double


def values_at_rows(model: Model, terms: Terms, points: Any, form: Form | None) -> Array:
    """A combination in a form of P, or else of the F_mu, at each row of a two-dimensional array."""
    points, terms = _checked(points), {la: _number(c) for la, c in terms.items()}
    model, (count, n) = _finer(model, list(terms.values()), points), points.shape
    is_complex = isinstance(model.field.plan.ring, COMPLEX)
    values = np.zeros(count, dtype=complex if is_complex else float)
    terms = {la: c for la, c in terms.items() if len(la) <= n or (form and form.is_modified)}
    if not (terms and count):
        return values
    element = _Element(terms, n, form)
    what, instead = f"evaluating at {count} points", "use fewer points, or fewer coordinates"
    with progress.shown():
        is_sure = np.zeros(count, dtype=bool)
        if expansion := answer(element.expansion, model, count):
            horner = Horner(expansion, n, form is not None, is_complex)
            limits.check(count * horner.seconds, what, instead)
            is_sure = horner.values(points, values, _TOLERANCE)
        rows = np.flatnonzero(~is_sure).tolist()
        if rows:
            limits.check(len(rows) * element.seconds_for_one(next(model.attempts())), what, instead)
        for row in progress.steps(rows, "points"):
            values[row] = _one_value(model, element, points, row)
    return values
