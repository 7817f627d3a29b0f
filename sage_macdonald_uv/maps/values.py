"""Values at a point: the ring in which to compute them, and the ring of the answer."""

from dataclasses import replace

from sage.rings.fraction_field import FractionField_generic
from sage.rings.rational_field import QQ

from ..algorithms.values import Valuation
from ..arithmetic.scalars import Vector
from ..compat.types import Ring, RingElement, Terms, Value
from ..inputs.conversion import coerces, into, without_symbols
from ..inputs.gate import gate
from ..inputs.kinds import APPROXIMATE, numbers_of, order_of
from ..inputs.parameters import Parameters
from ..inputs.plans import Plan
from ..inputs.precision import identical
from ..inputs.rings import field_of, tower, variables_in
from ..inputs.truncation import extended
from ..model.model import Model
from .answers import answer


def _without_unused_variables(constants: list[RingElement], own: Ring) -> list[RingElement]:
    """The constants as numbers, if they all lie among the numbers ``own`` of a point."""
    try:
        moved = [into(field_of(own), c) for c in constants]
    except TypeError:
        return constants
    if not isinstance(own, APPROXIMATE):
        return moved
    if any(map(variables_in, constants)):
        return constants
    # They were rounded on the way, so take each in the least ring that keeps what it is.
    numbers = [into(field_of(numbers_of(c.parent())), c) for c in constants]
    return [QQ(c) if c.parent().is_exact() and c in QQ else c for c in numbers]


def plan_at(parameters: Parameters, coefficients: list[RingElement], point: list[Value]) -> Plan:
    """The plan for the value of an element with these coefficients at a point."""
    base, point = parameters.ring, [without_symbols(parameters.ring, x) for x in point]
    own, constants = gate(*point).ring, [base.zero(), *parameters.scalars, *coefficients]
    if not coerces(base, own):
        if order_of(base):
            constants.append(extended(base, own).zero())
        elif not tower(own)[0]:  # a family over QQ(q,t) with numbers for both, at floats, say
            constants = _without_unused_variables(constants, own)
    try:
        plan = gate(*constants, *point, divides=True)
    except TypeError as error:
        raise TypeError(
            f"the point lies in {own}, the parameters lie in {base}, and these have no common "
            "ring: convert the point, or give the parameters values with .specialize"
        ) from error
    return replace(plan, tolerance=parameters.plan.tolerance if plan.tolerance else 0)


def _polynomial_if_whole(value: RingElement, base: Ring, point: list[Value]) -> RingElement:
    """A value outside the family's own field is a polynomial if nothing stands in the way."""
    ring, own = value.parent(), gate(*point).ring
    if ring is base or not isinstance(ring, FractionField_generic):
        return value
    is_whole = identical(value.denominator(), ring.ring().one())  # 1 + O(w) is not 1
    if isinstance(own, FractionField_generic) or not is_whole:
        return value
    is_smaller = tower(own)[0] and set(tower(ring)[0]) == set(tower(base)[0])
    return value if is_smaller else value.numerator()


def sum_at(
    model: Model, valuation: Valuation, terms: Terms, point: list[Value], powers: int | None = None
) -> Vector:
    """The value of a combination, under the key ``()``. ``powers`` is as for ``value_at``."""
    field, pairs = model.field, []
    xs = list(map(field.read, point))
    if powers is not None:
        xs = [xs[0] ** i if i else field.one for i in range(powers)]
    for index, c in terms.items():
        pairs.append((field.read(c), valuation(model, index, xs)))
    return {(): field.dot(pairs)}


def value_at(
    model: Model, valuation: Valuation, terms: Terms, point: list[Value], powers: int | None = None
) -> RingElement:
    """A combination of the members of a basis at a point.

    With ``powers``, the point is that many powers of its one coordinate, which are not rounded.
    """
    plan = plan_at(model.parameters, list(terms.values()), point)
    value = answer(sum_at, model.following(plan), valuation, terms, point, powers)[()]
    return _polynomial_if_whole(value, model.parameters.ring, point)
