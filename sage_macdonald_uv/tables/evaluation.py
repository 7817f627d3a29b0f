"""The values of P_la and of f_mu at a point."""

from collections.abc import Callable, Sequence
from math import prod

from sage.rings.fraction_field import FractionField_generic
from sage.structure.coerce import py_scalar_to_element

from ..arithmetic import field_for
from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar, Vector
from ..arithmetic.specialized import Specialized, takes_symbolic_t
from ..classical import monomials
from ..compat.types import Ring, RingElement, Value, Word
from ..engine import words
from ..engine.constants import Constants
from ..inputs.arguments import padded
from ..inputs.rings import coerces, common_ring, field_of, into, order_of, tower
from ..inputs.truncation import extended
from .expansions import Expansions, over_omega

#: Finds one value, given a family's tables and a point in their field.
Valuation = Callable[[Expansions, Sequence[Scalar]], Scalar]


def _swept(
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
    value = _swept(tables, la, point, lambda p: words.symmetric_value(p, padded(la, n)))
    if value is not None:
        return value
    # Only the reduced coefficients can tell whether the pole is true.
    expansion = tables.to_monomials({la: field.one}, n)
    return field.dot([(c, monomials.value(field, kappa, point)) for kappa, c in expansion.items()])


def _ring_of_values(base: Ring, constants: list[RingElement], point: list[RingElement]) -> Ring:
    """The point's own ring if it is foreign to ``base`` and holds the constants; else both's."""
    own = common_ring(*point)
    if coerces(base, own):
        return base
    if order_of(base):
        return extended(base, own)
    if not tower(own)[0]:
        try:
            for c in constants:
                into(field_of(own), c)
            return field_of(own)
        except TypeError:
            pass
    lower = base.ring() if isinstance(base, FractionField_generic) and not tower(own)[0] else base
    try:
        return common_ring(lower.zero(), own.zero())
    except TypeError:
        raise TypeError(
            f"the point lies in {own}, the parameters lie in {base}, and these have no common "
            "ring: convert the point, or give the parameters values with .specialize"
        ) from None


def _evaluate(
    tables: Expansions, terms: list[tuple[RingElement, Valuation]], point: list[Value]
) -> RingElement:
    """The sum of the terms at the point, in Sage's terms throughout."""
    parameters, point = tables.parameters, list(map(py_scalar_to_element, point))
    ring = _ring_of_values(parameters.ring, [*parameters.values, *(c for c, _ in terms)], point)
    if ring is not parameters.ring:
        parameters = parameters.over(ring if order_of(ring) else field_of(ring))
        tables = Expansions(parameters, field_for(parameters.ring, *parameters.shared_pair))

    def work(tables: Expansions) -> Vector:
        field = tables.field
        xs = [field(into(field.ring, x)) for x in point]
        return {(): field.dot([(field(into(field.ring, c)), at(tables, xs)) for c, at in terms])}

    value = tables.answer(work)[()]
    return ring(value) if ring is parameters.ring or value.denominator().is_unit() else value


def value_of_P(
    tables: Expansions, terms: dict[Word, RingElement], point: list[Value]
) -> RingElement:
    """A combination of the P_la at a point."""

    def valuation(la: Word) -> Valuation:
        return lambda tables, xs: _value_of_P(tables, la, xs)

    return _evaluate(tables, [(c, valuation(la)) for la, c in terms.items()], point)


def value_of_f(tables: Expansions, mu: Word, normalized: bool, point: list[Value]) -> RingElement:
    """f_mu, or Omega f_mu, at a point."""

    def sweep(p: Constants) -> Scalar:
        scale = p.field.one if normalized else over_omega(p, mu)
        return p.field.dot([(words.value(p, mu), scale)])

    def valuation(tables: Expansions, xs: Sequence[Scalar]) -> Scalar:
        field, la = tables.field, tuple(sorted(filter(None, mu), reverse=True))
        if (value := _swept(tables, la, xs, sweep)) is not None:
            return value
        terms = tables.nonsymmetric(mu, normalized).items()
        powers = ([x**k for x, k in zip(xs, e, strict=True) if k] for e, _ in terms)
        products = (prod(factors, start=field.one) for factors in powers)
        return field.dot([(c, x) for (_, c), x in zip(terms, products, strict=True)])

    return _evaluate(tables, [(tables.parameters.ring.one(), valuation)], point)
