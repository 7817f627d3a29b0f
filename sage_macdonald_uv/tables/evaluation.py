"""The value of a combination of the P_la at a point."""

from collections.abc import Sequence
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element

from ..arithmetic import field_for
from ..arithmetic.fields import PrimeField, Rationals, Scalar
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.substitution import Substitution
from ..classical import monomials
from ..engine.column import Constants
from ..engine.words import symmetric_value
from ..support.inputs import padded
from ..support.rings import coerces, common_ring, field_of, into, tower
from ..support.types import Word
from .expansions import Expansions


def value_at(tables: Expansions, la: Word, point: Sequence[Scalar]) -> Scalar:
    """P_la at ``point``, by the sweep with numbers for x."""
    field, n = tables.field, len(point)
    if len(la) > n:
        return field.zero
    tables.budget.value(la, n)
    shape = padded(la, n)
    if not tables.t and isinstance(field, Rationals | PrimeField):
        # The trace divides by t, so t stays symbolic until that has cancelled.
        source = RationalFunctions(
            (QQ if isinstance(field, Rationals) else field.ring)["t"].fraction_field()
        )
        q, _, u, v, *xs = map(source.from_ground, [*tables.scalars, *point])
        value = symmetric_value(Constants(source, q, source.generators[0], u, v), shape, xs)
        return Substitution(source, field, [field.zero])(value, f"P{list(la)}")
    try:
        return symmetric_value(Constants(field, *tables.scalars), shape, point)
    except ZeroDivisionError:  # only the reduced coefficients can tell whether the pole is true
        expansion = tables.to_monomials({la: field.one}, n)
        return field.dot(
            [(c, monomials.value(field, kappa, point)) for kappa, c in expansion.items()]
        )


def _ring_of_values(base: Any, constants: list[Any], point: list[Any]) -> Any:
    """The point's own ring if it is foreign to ``base`` and holds the constants; else both's."""
    own = common_ring(*point)
    if coerces(base, own):
        return base
    if not tower(own)[0]:
        try:
            for c in constants:
                into(field_of(own), c)
            return field_of(own)
        except TypeError:
            pass
    if isinstance(base, FractionField_generic) and not tower(own)[0]:
        base = base.ring()
    return common_ring(base.zero(), own.zero())


def evaluate(tables: Expansions, terms: dict[Word, Any], point: list[Any]) -> Any:
    """The sum of ``terms`` at ``point``, in Sage's terms throughout."""
    point = list(map(py_scalar_to_element, point))
    parameters = tables.parameters
    ring = _ring_of_values(parameters.ring, [*parameters.values, *terms.values()], point)
    if ring is not parameters.ring:
        parameters = parameters.over(field_of(ring))
        tables = Expansions(parameters, field_for(parameters.ring, *parameters.values[2:]))
    field = tables.field
    xs = [field(into(field.ring, x)) for x in point]
    pairs = [(field(into(field.ring, c)), value_at(tables, la, xs)) for la, c in terms.items()]
    value = field.to_sage(field.dot(pairs))
    return ring(value) if ring.is_field() or value.denominator().is_unit() else value
