"""Move scalars between rings without renaming a variable or inventing precision."""

from contextlib import suppress

from sage.misc.misc_c import balanced_sum
from sage.rings.fraction_field import FractionField_generic
from sage.rings.infinity import InfinityRing, UnsignedInfinityRing
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression, get_coercion_model, parent

from ..compat.coercions import NoImage
from ..compat.types import Ring, RingElement, Value
from ..runtime.refusals import Pole
from .arguments import type_name
from .kinds import (
    APPROXIMATE,
    BALLS,
    COMPLEX,
    FLOATS,
    P_ADICS,
    SERIES,
    below,
    confuses_variables,
    is_laurent_ring,
    is_polynomial_ring,
    is_symbolic,
    levels,
    numbers_of,
    order_of,
)
from .rings import (
    field_of,
    generator,
    has_fractions,
    has_terms,
    is_scalar_ring,
    names_in,
    small_variable,
    terms_of,
    tower,
    variables_in,
)
from .rounding import may_be_zero

#: Each kind of inexact number, with the kinds that can hold one without claiming to know more.
_HOLDERS = (FLOATS, APPROXIMATE), (BALLS, BALLS), (P_ADICS, P_ADICS)


def coerces(ring: Ring, source: Ring) -> bool:
    """Whether ``source`` coerces into ``ring``, and keeps the names of its variables.

    Sage says that every number field and every ring of Laurent polynomials coerces into a field of
    fractions, and then matches the variables by position.
    """
    try:
        if not ring.has_coerce_map_from(source):
            return False
    except TypeError:  # Sage tries to divide the moduli of two quotients that have no common ring
        return False
    if ring is source or not is_scalar_ring(source):
        return True
    if is_symbolic(source):  # only some expressions have a place modulo u^k
        return is_symbolic(numbers_of(ring))
    if isinstance(source, NumberField) and isinstance(ring, FractionField_generic):
        ground = tower(ring)[1]
        return bool(
            ground.has_coerce_map_from(source) or field_of(ground).has_coerce_map_from(source)
        )
    if is_symbolic(numbers_of(ring)):
        return True
    laurent = [name for R in levels(source) if is_laurent_ring(R) for name in R.variable_names()]
    return not confuses_variables(ring) and all(generator(ring, x) is not None for x in laurent)


def expands_in(ring: Ring, source: Ring) -> bool:
    """Whether ``ring`` is F[u]/(u^k), and ``source`` is made of u and of what lies in F."""
    if not (order_of(ring) and is_scalar_ring(source)):
        return False
    if order := order_of(source):
        source = source.polynomial_ring()
        if order < ring.degree() or source.variable_name() != small_variable(ring):
            return False
    names, ground = tower(source)
    return coerces(ring, ground) and all(generator(ring, name) is not None for name in names)


def require_finite(value: Value) -> None:
    """Refuse Sage's infinities, whose ring would otherwise pass for one of scalars."""
    if parent(value) in (InfinityRing, UnsignedInfinityRing):
        raise ValueError(f"{value} is not a finite number: give finite scalars only")


def into(ring: Ring, value: Value) -> RingElement:
    """``value`` as an element of ``ring``, with variables matched by name.

    Sage's own conversion would rename variables by position, lift residues to integers and
    turn floats into fractions. Each of these gives a wrong coefficient, so each is refused.
    """
    value = py_scalar_to_element(value)
    source = parent(value)
    if source is ring:
        return value
    require_finite(value)
    if isinstance(value, Expression) and any(map(order_of, levels(ring))):
        return from_expression(ring, value)
    if coerces(ring, source) and (coerced := _coerced(ring, value)) is not None:
        return coerced
    if not isinstance(value, Element) or not hasattr(source, "characteristic"):
        raise TypeError(
            f"{value!r}, of type {type_name(value)}, is not an element of {ring}: give one of "
            "Sage's or Python's numbers, or an element of that ring"
        )
    if has_terms(source) or has_fractions(source):
        return substituted(ring, value, {})
    if isinstance(source, InfinitePolynomialRing_sparse):
        return substituted(ring, value.polynomial(), {})
    if order_of(source):
        return _from_residue(ring, value)
    if order_of(ring):
        return ring(into(ring.base_ring(), value))
    return _from_number(ring, value)


def _coerced(ring: Ring, value: RingElement) -> RingElement | None:
    """The image under Sage's coercion, or ``None`` if Sage offers one and then fails at it."""
    source = parent(value)
    if isinstance(ring, FractionField_generic) and isinstance(source, NumberField):
        value = value if source is QQ else field_of(tower(ring)[1])(value)
    try:
        return ring(value)
    except TypeError:
        if has_terms(source) or has_fractions(source):  # as from R[t][v] into R[v,t]
            return None
        raise


def _from_residue(ring: Ring, value: RingElement) -> RingElement:
    """A value modulo u^k, in a ring that is modulo the same power of u or a lower one."""
    source, own = value.parent(), next(filter(order_of, levels(ring)), None)
    order, name = order_of(source), small_variable(source)
    if own is None or own.degree() > order or small_variable(own) != name:
        raise TypeError(
            f"{value} is known only modulo {name}^{order}, and would look more "
            f"exact in {ring}. Stay over family.base_ring(), with the bases of "
            "family.symmetric_function_ring()"
        )
    return substituted(ring, value.lift(), {})


def _from_number(ring: Ring, value: RingElement) -> RingElement:
    """A number or a symbolic expression, by Sage's conversion where that invents nothing."""
    source = value.parent()
    if is_symbolic(source) and ring.is_exact() and not value.is_exact():
        raise TypeError(f"{value} is inexact and {ring} is exact: give fractions, or work over RR")
    home = ring if is_symbolic(source) else _level_for(ring, value)
    if isinstance(source, COMPLEX) and value.imag().is_zero():
        value = value.real()  # from CC to RR, Sage would keep only the digits that it prints
    if source.characteristic() in (0, ring.characteristic()):
        with suppress(TypeError, ValueError, ArithmeticError, NotImplementedError):
            return ring(home(value))
    raise TypeError(f"{value} is not an element of {ring}: use a base ring that contains it")


def from_expression(ring: Ring, value: RingElement) -> RingElement:
    """A symbolic expression in ``ring``, whose variables are matched to its symbols by name."""
    if not variables_in(value).intersection(names_in(ring)):
        return _constant(ring, value)
    if value.is_symbol():
        return generator(ring, str(value))
    top, bottom = value.numerator_denominator()
    if not (bottom - 1).is_trivial_zero():
        return _divided(ring, from_expression(ring, top), from_expression(ring, bottom), bottom)
    return _from_operands(ring, top)


def _constant(ring: Ring, value: RingElement) -> RingElement:
    """An expression that holds none of the ring's variables, as one of its numbers."""
    *above, numbers = levels(ring)
    if value.variables() and not is_symbolic(numbers):
        raise TypeError(
            f"{value.variables()[0]} is not in {ring}: give the family a base ring that has it"
        )
    number = into(field_of(numbers), value)
    for level in reversed(above):  # step by step, since a ring modulo u^k would ask us again
        number = level(number) if number.parent() is level.base_ring() else number
    return ring(number)


def _from_operands(ring: Ring, value: RingElement) -> RingElement:
    """``from_expression``, for an expression that has no denominator."""
    if value.is_symbol() or not variables_in(value).intersection(names_in(ring)):
        return from_expression(ring, value)
    kind, operands = getattr(value.operator(), "__name__", ""), value.operands()
    if kind in ("add_vararg", "mul_vararg"):
        terms = [_from_operands(ring, operand) for operand in operands]
        return ring.sum(terms) if kind == "add_vararg" else ring.prod(terms)
    if kind == "pow" and operands[1].is_numeric() and operands[1] in ZZ and operands[1] > 0:
        return _from_operands(ring, operands[0]) ** ZZ(operands[1])
    raise TypeError(
        f"{value} is not a rational function of the variables of {ring}: give one that is"
    )


def _divided(ring: Ring, top: RingElement, bottom: RingElement, shown: RingElement) -> RingElement:
    """The quotient of two elements of ``ring``. An error calls the denominator ``shown``."""
    if order_of(ring) and not bottom[0]:
        name = small_variable(ring)
        raise NoImage(
            f"a coefficient has a pole at {name} = 0, so it has no expansion in {name}: its "
            f"denominator is {shown}. Multiply by a power of {name} first"
        )
    if may_be_zero(bottom):
        raise Pole(f"a coefficient has a pole: its denominator {shown} is 0")
    if order_of(ring) and bottom.lift().is_constant():  # at floats, this rounds only once
        return ring([c / bottom[0] for c in top.list()])
    if any(map(order_of, levels(ring))):
        return top * (~bottom if order_of(ring) else bottom.inverse_of_unit())
    return ring(top / bottom)


def without_symbols(ring: Ring, value: Value) -> Value:
    """A symbolic ``value`` in ``ring``, if that is modulo u^k and holds it. Else ``value``."""
    if isinstance(value, Expression) and order_of(ring):
        with suppress(TypeError):
            return into(ring, value)
    return value


def _level_for(ring: Ring, value: RingElement) -> Ring:
    """The ring, at or below ``ring``, into which Sage may convert a number or a series.

    It has no variable that Sage could take for a generator, and it keeps what is unknown unknown.
    """
    source, numbers = value.parent(), numbers_of(ring)
    if source.is_exact() or is_symbolic(numbers):
        return numbers
    if isinstance(source, SERIES):
        for level in levels(ring):
            is_alike = (
                isinstance(level, SERIES) and level.variable_names() == source.variable_names()
            )
            if is_alike and coerces(field_of(level.base_ring()), source.base_ring()):
                return level
    for kind, holders in _HOLDERS:
        if isinstance(source, kind) and isinstance(numbers, holders):
            return numbers
    if isinstance(source, FLOATS) and ring.is_exact():
        raise TypeError(f"{value} is inexact and {ring} is exact: give a fraction, or work over RR")
    raise TypeError(
        f"{value} is inexact, and {ring} cannot say how well it is known: work over {source}"
    )


def substituted(ring: Ring, value: RingElement, images: dict[str, RingElement]) -> RingElement:
    """``value`` in ``ring``, with the named variables replaced and the others kept by name."""
    source = value.parent()
    if has_fractions(source):
        top, bottom = (
            substituted(ring, p, images) for p in (value.numerator(), value.denominator())
        )
        return _divided(ring, top, bottom, value.denominator())
    if not has_terms(source):
        return into(ring, value)
    names = source.variable_names()
    values = [images[name] if name in images else generator(ring, name) for name in names]
    terms = []
    for exponents, c in terms_of(value).items():
        term = substituted(ring, c, images)
        for name, image, e in zip(names, values, exponents, strict=True):
            if not e:
                continue
            if image is None:
                raise TypeError(
                    f"{name} is not in {ring}: specialize it first, or use a ring that has it"
                )
            if e < 0 and not image.is_unit():
                raise Pole(f"{value} has a pole in {ring}, where {name} is {image}")
            term *= image**e
        terms.append(term)
    return balanced_sum(terms, ring.zero())


def _sages_common_ring(rings: list[Ring]) -> Ring | None:
    """Sage's common parent, if it is a ring into which each of ``rings`` rightly coerces."""
    try:
        ring = get_coercion_model().common_parent(ZZ, *rings)
    except (TypeError, ValueError):
        return None
    return (
        ring if hasattr(ring, "characteristic") and all(coerces(ring, R) for R in rings) else None
    )


def common_ring(*values: Value) -> Ring:
    """A ring that holds all of ``values``: Sage's choice, or else one with all their variables."""
    rings = list(dict.fromkeys(parent(py_scalar_to_element(x)) for x in values))
    if (ring := _sages_common_ring(rings)) is not None:
        return ring
    if all(map(is_scalar_ring, rings)):
        every = [level for ring in rings for level in levels(ring)]
        layers = [level for level in every if below(level) is not None]
        numbers = _sages_common_ring([numbers_of(ring) for ring in rings])
        if numbers is not None and all(has_terms(R) or has_fractions(R) for R in layers):
            named = (R for R in layers if not isinstance(R, FractionField_generic))
            names = list(dict.fromkeys(name for R in named for name in R.variable_names()))
            is_new = all(generator(numbers, name) is None for name in names)
            if names and is_new and not isinstance(numbers, InfinitePolynomialRing_sparse):
                ring = PolynomialRing(numbers, names)
                return ring if all(map(is_polynomial_ring, layers)) else field_of(ring)
    raise TypeError(
        f"these scalars lie in no common ring: they are in {' and '.join(map(str, rings))}. "
        "Convert them into one ring first"
    )
