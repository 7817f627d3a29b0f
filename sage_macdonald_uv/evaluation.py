"""The value of a combination of the P_la at a point."""

from collections.abc import Sequence
from typing import Any

from sage.structure.coerce import py_scalar_to_element

from . import limits
from .arithmetic import field_for
from .arithmetic.fields import Scalar
from .classical import monomials
from .engine.column import Parameters
from .engine.words import symmetric_value
from .expansions import Expansions
from .inputs import Word, padded
from .rings import common_ring, field_of, into, tower


def value_at(tables: Expansions, la: Word, point: Sequence[Scalar]) -> Scalar:
    """P_la at ``point``, by the sweep with numbers for x."""
    field, n = tables.field, len(point)
    if len(la) > n:
        return field.zero
    try:
        return symmetric_value(Parameters(field, *tables.parameters), padded(la, n), point)
    except ZeroDivisionError:  # only the reduced coefficients can tell whether the pole is true
        expansion = tables.to_monomials({la: field.one}, n)
        return field.dot([(c, monomials.value(field, kappa, point)) for kappa, c in expansion.items()])


def _ring_of_values(base: Any, constants: list[Any], point: list[Any]) -> Any:
    """The point's own ring if it is foreign to ``base`` and holds the constants; else both's."""
    own = common_ring(*point)
    if base.has_coerce_map_from(own):
        return base
    if not tower(own)[0]:
        try:
            for c in constants:
                into(field_of(own), c)
            return field_of(own)
        except TypeError:
            pass
    return common_ring(base.zero(), own.zero())


def evaluate(family: Any, terms: dict[Word, Any], point: list[Any]) -> Any:
    """The sum of ``terms`` at ``point``, in Sage's terms throughout."""
    point = list(map(py_scalar_to_element, point))
    ring = _ring_of_values(family.base_ring(), [*family._parameters, *terms.values()], point)
    if ring is family.base_ring():
        tables = family._tables
    else:
        parameters = [into(field_of(ring), c) for c in family._parameters]
        field = field_for(field_of(ring), *parameters[2:])
        tables = Expansions(field, list(map(field, parameters)), family._tables.guard)
    field = tables.field
    xs = [field(into(field.ring, x)) for x in point]
    pairs = [(field(into(field.ring, c)), value_at(tables, la, xs)) for la, c in terms.items()]
    return ring(field.to_sage(field.dot(pairs)))
