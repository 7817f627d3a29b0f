"""Evaluate at a point: the steps that every evaluation shares, and the values of P_la."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sage.rings.fraction_field import FractionField_generic
from sage.rings.rational_field import QQ

from ..arithmetic import field_with
from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar, Vector
from ..arithmetic.specialized import Specialized, takes_symbolic_t
from ..classical import monomials
from ..compat.types import Ring, RingElement, Value, Word
from ..engine import words
from ..engine.constants import Constants
from ..inputs.arguments import padded
from ..inputs.conversion import coerces, into, without_symbols
from ..inputs.gate import gate
from ..inputs.kinds import APPROXIMATE, numbers_of, order_of
from ..inputs.parameters import Parameters
from ..inputs.plans import Plan
from ..inputs.precision import identical
from ..inputs.rings import field_of, tower, variables_in
from ..inputs.truncation import extended
from .expansions import Expansions

#: Finds one value, given a family's tables and a point in their field.
Valuation = Callable[[Expansions, Sequence[Scalar]], Scalar]
#: Each coefficient of an element, with the way to a value of its member of the basis.
Terms = list[tuple[RingElement, Valuation]]


def swept(
    tables: Expansions, la: Word, point: Sequence[Scalar], sweep: Callable[[Constants], Scalar]
) -> Scalar | None:
    """What ``sweep`` finds at the point, or ``None`` if it meets a pole that may be removable."""
    field, parameters = tables.field, tables.parameters
    count, columns = len(parameters.u), len(parameters.values) - 2

    def constants(numbers: Field, q: Scalar, t: Scalar, *rest: Scalar) -> Constants:
        series = [[x] for x in rest[:columns]]
        return Constants(numbers, q, t, series[:count], series[count:], point=rest[columns:])

    def read(p: Constants) -> Vector:
        return {(): sweep(p)}

    tables.budget.at(field, point).value(la, len(point))
    engine = Specialized(constants, field, [*tables.scalars, *point])
    # The trace divides by t, but t = 0 is never a pole.
    at_zero = not tables.t and takes_symbolic_t(field)
    found = engine.get(read, "the value") if at_zero else engine.attempt(read)
    return None if found is None else found.get((), field.zero)


def _value_of_P(tables: Expansions, la: Word, point: Sequence[Scalar]) -> Scalar:
    field, n = tables.field, len(point)
    if len(la) > n:
        return field.zero
    value = swept(tables, la, point, lambda p: words.symmetric_value(p, padded(la, n)))
    if value is not None:
        return value
    # Only the reduced coefficients can tell whether the pole is real or removable.
    expansion = tables.to_monomials({la: field.one}, n)
    return field.dot([(c, monomials.value(field, kappa, point)) for kappa, c in expansion.items()])


def combination_at(tables: Expansions, terms: Terms, xs: Sequence[Scalar]) -> Scalar:
    """The sum of the terms at a point, for tables whose plan reads their coefficients."""
    return tables.field.dot([(tables.field.read(c), at(tables, xs)) for c, at in terms])


def _as_numbers(constants: list[RingElement]) -> list[RingElement]:
    """Constants that are free of variables, in the smallest ring that keeps what they are."""
    numbers = [into(field_of(numbers_of(c.parent())), c) for c in constants]
    return [QQ(c) if c.parent().is_exact() and c in QQ else c for c in numbers]


def _beside_point(base: Ring, constants: list[RingElement], own: Ring) -> list[RingElement]:
    """The parameters and coefficients, moved to where they meet a point of the ring ``own``.

    If that ring is foreign to ``base`` and holds them, the variables of ``base`` are left behind.
    """
    if coerces(base, own):
        return constants
    if order_of(base):
        return [*constants, extended(base, own).zero()]
    try:
        moved = constants if tower(own)[0] else [into(field_of(own), c) for c in constants]
    except TypeError:
        return constants
    is_rounded = isinstance(numbers_of(own), APPROXIMATE)
    if is_rounded and moved is not constants:
        return constants if any(map(variables_in, constants)) else _as_numbers(constants)
    return moved


def plan_at(parameters: Parameters, coefficients: list[RingElement], point: list[Value]) -> Plan:
    """The plan for the value of an element with these coefficients at a point."""
    base, point = parameters.ring, [without_symbols(parameters.ring, x) for x in point]
    own = gate(*point).ring
    constants = _beside_point(base, [base.zero(), *parameters.scalars, *coefficients], own)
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


def evaluate(
    tables: Expansions,
    terms: Terms,
    point: list[Value],
    coordinates: Callable[[Field, list[Scalar]], list[Scalar]] = lambda _, xs: xs,
) -> RingElement:
    """The sum of the terms at the point, or at the ``coordinates`` that are made from it."""
    parameters = tables.parameters
    plan = plan_at(parameters, [c for c, _ in terms], point)
    if plan != tables.field.plan:
        moved = parameters.mapped(plan.working, plan.read)
        tables = Expansions(moved, field_with(plan, *moved.shared_pair))

    def work(tables: Expansions) -> Vector:
        field = tables.field
        xs = coordinates(field, list(map(field.read, point)))
        return {(): combination_at(tables, terms, xs)}

    return _polynomial_if_whole(tables.answer(work)[()], parameters.ring, point)


def valuations_of_P(terms: dict[Word, RingElement]) -> Terms:
    """The terms of a combination of the P_la."""

    def valuation(la: Word) -> Valuation:
        return lambda tables, xs: _value_of_P(tables, la, xs)

    return [(c, valuation(la)) for la, c in terms.items()]


def value_of_P(
    tables: Expansions, terms: dict[Word, RingElement], point: list[Value]
) -> RingElement:
    """A combination of the P_la at a point."""
    return evaluate(tables, valuations_of_P(terms), point)


def principal_value(
    tables: Expansions, terms: dict[Word, RingElement], n: int, ratio: Value
) -> RingElement:
    """A combination of the P_la at the first n powers of ``ratio``, which are not rounded."""

    def powers(field: Field, xs: list[Scalar]) -> list[Scalar]:
        return [xs[0] ** i if i else field.one for i in range(n)]

    return evaluate(tables, valuations_of_P(terms), [ratio], powers)
