"""The gate through which the scalars of every public call pass.

========================  =====================================================================
The scalars are           The plan
========================  =====================================================================
exact                     compute in their common ring, matching variables by name
floats among them         read each float as the fraction that it is, and round the answer once
balls with no radius      likewise, and put a ball around the answer
balls with a radius       compute with finer balls, and put a ball around the answer
truncated series, p-adic  compute in their common ring, by Sage's rules for precision
========================  =====================================================================

Variables may stand beside any of these. A fraction is then reduced before it is rounded, and a
polynomial over truncated numbers is computed in a ring that drops no error term.
"""

from functools import reduce
from itertools import combinations
from operator import methodcaller

from numpy import ndarray
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.rings import Rings
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from ..compat.types import ElementOrInt, Ring, RingElement, Value
from .conversion import coerces, common_ring, expands_in, require_finite, without_symbols
from .error_terms import ErrorKeeping, losing_errors
from .kinds import APPROXIMATE, BALLS, COMPLEX, FLOATS, is_symbolic, levels, numbers_of, order_of
from .plans import ErrorKeepingPlan, Plan, exact_numbers
from .rings import field_of
from .rounding import algebraic_numbers, has_radius, intervals, numbers_in, real_parts, with_numbers
from .truncation import extended


def _scalar(value: Value) -> RingElement:
    x = py_scalar_to_element(value)
    require_finite(x)
    if isinstance(x, ndarray):
        raise TypeError(
            "an array is not one scalar. To evaluate at many points, give one array with a point "
            "in each row, such as numpy.column_stack([x.ravel(), y.ravel()])"
        )
    if parent(x) not in Rings():
        kind = getattr(parent(x), "__name__", parent(x))
        raise TypeError(
            f"{value!r}, from {kind}, is not a scalar: give a number, or an element of a "
            "commutative ring such as QQ['q,t']"
        )
    return x


def _require_commuting(scalars: list[RingElement], divides: bool) -> None:
    """Sums and products are right in any ring, if the scalars commute with each other."""
    unusual = [x for x in scalars if x.parent() not in CommutativeRings()]
    if unusual and divides:
        raise TypeError(f"{unusual[0].parent()} is not commutative: give numbers or polynomials")
    if unusual:
        ring = common_ring(*unusual)
        if any(ring(a) * b != ring(b) * a for a, b in combinations(unusual, 2)):
            raise ValueError(f"these elements of {ring} do not commute: give ones that do")


def _approximate_numbers(values: list[RingElement]) -> list[RingElement]:
    """The floats and balls that these scalars are written with, and a 0 for each of their rings."""
    found = []
    for x in values:
        if isinstance(numbers := numbers_of(x.parent()), APPROXIMATE):
            found += [numbers.zero(), *numbers_in(x)]
        elif is_symbolic(numbers):
            found += [c for c in numbers_in(x) if isinstance(c.parent(), FLOATS)]
    return found


def tolerance_of(*values: Value) -> ElementOrInt:
    """64 units in the last place of the coarsest float among these scalars, or 0 if there is none.

    The factor 1 - 0.1 * 10.0 is 0 to the user, though not in binary.
    """
    rings = {c.parent() for c in _approximate_numbers(list(map(py_scalar_to_element, values)))}
    bits = [ring.precision() for ring in rings if isinstance(ring, FLOATS)]
    return ZZ(2) ** (6 - min(bits)) if bits else 0


def _common(rings: list[Ring], divides: bool) -> Ring:
    """The ring for exact or truncated scalars. If ``divides``, its units can be inverted."""
    if truncated := [ring for ring in rings if order_of(ring)]:
        coarsest = min(truncated, key=methodcaller("degree"))
        rings = [coarsest, *(ring for ring in rings if not expands_in(coarsest, ring))]
        if len(rings) == 1:
            return coarsest
    if divides and (truncated := [R for ring in rings for R in levels(ring) if order_of(R)]):
        return reduce(extended, rings, min(truncated, key=methodcaller("degree")))
    try:
        ring = common_ring(*(ring.zero() for ring in rings))
    except TypeError:
        if not truncated:
            raise
        return reduce(extended, rings)
    return field_of(ring) if divides else ring


def _like(numbers: Ring, bits: int, is_complex: bool) -> Ring:
    """Floats, balls or intervals as ``numbers`` are, with this precision."""
    if isinstance(numbers, abc.RealBallField | abc.ComplexBallField):
        from sage.rings.real_arb import RealBallField  # loaded, since the user has a ball

        numbers = RealBallField(bits)
    elif isinstance(numbers, BALLS):
        numbers = intervals(bits)
    return numbers.complex_field() if is_complex and not isinstance(numbers, COMPLEX) else numbers


def _numbers_of_answers(rings: list[Ring], is_complex: bool) -> Ring:
    """The coarsest of these balls if there are any, and otherwise the coarsest of these floats."""
    if balls := [ring for ring in rings if isinstance(ring, BALLS)]:
        coarsest = min(balls, key=lambda ring: ring.precision())
        is_complex = is_complex or any(isinstance(ring, COMPLEX) for ring in rings)
        return _like(coarsest, coarsest.precision(), is_complex)
    coarsest = common_ring(*(ring.zero() for ring in rings))
    return _like(coarsest, coarsest.precision(), is_complex)


def _is_number_ring(ring: Ring) -> bool:
    """Whether the elements of an exact ring are complex numbers."""
    return ring is QQ or ring is ZZ or coerces(algebraic_numbers(), ring)


def _is_real(ring: Ring) -> bool:
    return ring is QQ or ring is ZZ or coerces(algebraic_numbers().base_ring(), ring)


def gate(*values: Value, divides: bool = False, complete: bool = True) -> Plan:
    """The plan for a computation with these scalars.

    ``divides`` says that it divides. If it is not ``complete``, more scalars from the same rings
    are to come, as for a family, so any ball may have a radius.
    """
    scalars = list(map(_scalar, values))
    _require_commuting(scalars, divides)
    for truncated in dict.fromkeys(x.parent() for x in scalars if order_of(x.parent())):
        scalars = [without_symbols(truncated, x) for x in scalars]
    rings = list(dict.fromkeys(x.parent() for x in scalars))
    approximate = _approximate_numbers(scalars)
    for number in approximate:
        real_parts(number, 64)  # which refuses a NaN and an infinity
    if approximate and _can_be_rounded(rings, approximate):
        return _rounding_once(rings, approximate, divides, complete)
    return _by_sages_rules(rings, divides)


def _exact_numbers_in(rings: list[Ring]) -> list[Ring]:
    return [R for R in map(numbers_of, rings) if not isinstance(R, APPROXIMATE)]


def _has_balls(approximate: list[RingElement]) -> bool:
    return any(isinstance(c.parent(), BALLS) for c in approximate)


def _can_be_rounded(rings: list[Ring], approximate: list[RingElement]) -> bool:
    """Whether the exact numbers are complex numbers. Beside floats, expressions will do too."""
    return all(
        _is_number_ring(R) or (is_symbolic(R) and not _has_balls(approximate))
        for R in _exact_numbers_in(rings)
    )


def _rounding_once(
    rings: list[Ring], approximate: list[RingElement], divides: bool, complete: bool
) -> Plan:
    """The plan that works exactly, or on far finer balls if one has a radius, and then rounds."""
    kinds, has_balls = list(dict.fromkeys(c.parent() for c in approximate)), _has_balls(approximate)
    is_complex = not all(is_symbolic(R) or _is_real(R) for R in _exact_numbers_in(rings))
    numbers = _numbers_of_answers(kinds, is_complex)
    if has_balls and (not complete or any(map(has_radius, approximate))):
        fine = _like(numbers, 2 * numbers.precision() + 256, isinstance(numbers, COMPLEX))
        twins = [with_numbers(ring, fine) for ring in rings]
    else:
        twins = [_exact_twin(ring) for ring in rings]
    working = _common(twins, divides)
    ring = working if is_symbolic(numbers_of(working)) else with_numbers(working, numbers)
    tolerance = 0 if has_balls else tolerance_of(*(kind.zero() for kind in kinds))
    return Plan(ring, working, numbers, tolerance)


def _exact_twin(ring: Ring) -> Ring:
    numbers = numbers_of(ring)
    return with_numbers(ring, exact_numbers(numbers)) if isinstance(numbers, APPROXIMATE) else ring


def _by_sages_rules(rings: list[Ring], divides: bool) -> Plan:
    """The plan that rounds nothing. Floats may be left to it only for sums and products."""
    ring = _common(rings, divides)
    level = numbers_of(ring)
    while not isinstance(level, FLOATS) and level.base_ring() not in (level, None):
        level = numbers_of(level.base_ring())
    if divides and isinstance(level, FLOATS):
        raise TypeError(
            f"dividing in {ring} would not be reliable, because its floats cannot be read exactly: "
            "give fractions in place of the floats, or use polynomials over RR"
        )
    if (numbers := losing_errors(ring)) is not None:
        return ErrorKeepingPlan(ring, with_numbers(ring, ErrorKeeping(numbers), numbers), numbers)
    return Plan(ring, ring)
