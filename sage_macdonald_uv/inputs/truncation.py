"""Sage's rings F[u]/(u^k): making them, and the ways in."""

from contextlib import suppress
from functools import partial

from sage.categories.fields import Fields
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce_dict import MonoDict

from ..compat import quotients
from ..compat.coercions import (
    Map,
    NoImage,
    add_partial_coercion,
    forget_answers,
    offer_conversions,
    offer_conversions_over,
    partial_map,
)
from ..compat.types import Ring, RingElement, SageBasis, SageParent
from ..runtime import limits
from .conversion import common_ring, into, substituted
from .kinds import is_polynomial_ring, is_symbolic, order_of
from .rings import field_of, is_scalar_ring, small_variable, tower

#: The truncated rings that ``connect`` has seen.
_connected = MonoDict()


def _without(ring: Ring, name: str) -> Ring:
    """The field of fractions of a tower of polynomial rings, without one of its variables."""
    if isinstance(ring, FractionField_generic):
        return _without(ring.ring(), name)
    if not is_polynomial_ring(ring):
        return field_of(ring)
    base = ring.base_ring()
    base = _without(base, name) if name in tower(base)[0] else base
    names = [other for other in ring.variable_names() if other != name]
    return field_of(PolynomialRing(base, names) if names else base)


def _quotient(field: Ring, name: str, order: int) -> Ring:
    limits.check(1e-5 * order**2, f"working modulo {name}^{order}", "use a lower order")
    with suppress(TypeError, AttributeError):  # Sage 9's CDF lacks a method that a quotient calls
        if order_of(ring := quotients.quotient(PolynomialRing(field, name), order, (name,))):
            return ring
    raise TypeError(
        f"this Sage cannot work modulo a power of {name} over {field}: leave out order, or use "
        "another field, such as CC or QQ['q,t,v'].fraction_field()"
    )


def _refuse_lift(name: str, order: int, x: RingElement) -> RingElement:
    raise TypeError(
        f"this is known only modulo {name}^{order}, and would look exact in a field with {name}. "
        "Stay over family.base_ring(), or take the polynomial on purpose with .lift()"
    )


def _no_way_back(ring: Ring, exact: Ring) -> Map | None:
    name = small_variable(ring)
    return partial(_refuse_lift, name, ring.degree()) if name in tower(exact)[0] else None


def _no_way_back_between_bases(source: SageBasis, target: SageBasis) -> Map | None:
    """Between different bases, Sage would copy the coefficients without converting them."""
    if isinstance(source, SymmetricFunctionAlgebra_generic) and target.base_ring() in Fields():
        return _no_way_back(source.base_ring(), target.base_ring())
    return None


def exact_field(ring: Ring) -> Ring:
    """The field of all the variables of F[u]/(u^k), in alphabetical order."""
    names, ground = tower(ring.base_ring())
    return field_of(PolynomialRing(ground, sorted([*names, small_variable(ring)])))


def connect(ring: Ring, exact: Ring) -> None:
    """Let ``exact`` coerce into the truncated ``ring`` by expanding, and nothing go back.

    Left alone, Sage finds equal elements of the two unequal, and lifts residues without a word.
    It also remembers both, so it must forget what it found before.
    """
    quotients.claim(ring)
    if ring in _connected and ring.has_coerce_map_from(exact):
        return
    offer_conversions(ring, FractionField_generic, _no_way_back)
    offer_conversions_over(ring, SymmetricFunctionAlgebra_generic, _no_way_back_between_bases)
    if not ring.has_coerce_map_from(exact):
        # Once it has found these direct maps, Sage will not send them through ours.
        sources = ring.polynomial_ring(), ring.base_ring(), tower(exact)[1], ZZ, int
        # If it lacks one, as over power series, it would go round in a circle through ours.
        if all(ring.coerce_map_from(source) is not None for source in sources):
            add_partial_coercion(exact, ring, lambda x: substituted(ring, x, {}))
    forget_answers(ring, [exact])
    _connected[ring] = True


def truncated_ring(exact: Ring, name: str, order: int) -> Ring:
    """The field ``exact``, with the variable ``name`` made small: its ``order``-th power is 0."""
    if (own := order_of(exact)) is None:
        ring = _quotient(_without(exact, name), name, order)
        connect(ring, exact)
        return ring
    if order > own:
        raise ValueError(
            f"the base ring is modulo {name}^{own}, so it does not know order {order}: "
            "leave out order, or start from a field such as QQ['q,t,u,v'].fraction_field()"
        )
    return exact if order == own else _quotient(exact.base_ring(), name, order)


def extended(ring: Ring, other: Ring) -> Ring:
    """The truncated ``ring``, with the numbers and the other variables of ``other`` adjoined."""
    name, order, own = small_variable(ring), ring.degree(), ring.base_ring()
    names, ground = tower(other)
    if order_of(ground):
        order, (lower, ground) = min(order, ground.degree()), tower(ground.base_ring())
        names += lower
    known, numbers = tower(own)
    new = [x for x in names if x not in (*known, name)]
    larger = field_of(common_ring(numbers.zero(), ground.zero()))
    if new or larger is not field_of(numbers):
        own = field_of(larger[(*known, *new)] if known or new else larger)
    found = _quotient(own, name, order)
    if quotients.is_ours(ring):
        quotients.variables_of_poles(found).update(quotients.variables_of_poles(ring))
    return found


@quotients.added_to(quotients.RINGS)
class _TakesSymbols:
    def _coerce_map_from_(self: Ring, source: SageParent) -> object:
        """Let ``var('q')`` be the ring's own q. Any symbol that the ring lacks is an error."""
        if is_scalar_ring(source) and is_symbolic(source):
            return partial_map(source, self, partial(_from_symbols, self))
        return quotients.sages(quotients.RINGS, "_coerce_map_from_", self)(source)


def _from_symbols(ring: Ring, value: RingElement) -> RingElement:
    try:
        return into(ring, value)
    except TypeError as error:
        raise NoImage(str(error)) from None
