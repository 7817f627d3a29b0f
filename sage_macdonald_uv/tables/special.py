"""Special parameters, where a zero can meet a pole or a block can be singular.

A conversion into P stays a true identity there. But one coefficient, read off from it, need not be
the value of the generic coefficient. So it is found with symbols, reduced, and then substituted.
"""

from collections.abc import Callable
from itertools import product
from typing import cast

from sage.rings.rational_field import QQ

from ..arithmetic import field_for
from ..arithmetic.fields import Field, Key
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar
from ..arithmetic.substitution import Substitution
from ..inputs.parameters import Parameters
from ..inputs.truncation import truncated_ring
from . import inversion
from .expansions import Expansions


def is_pole(field: Field, x: Scalar) -> bool:
    """Whether the factor x of a denominator may be 0."""
    try:
        field.pole(x)
    except ZeroDivisionError:
        return True
    return False


def has_vanishing_binomial(tables: Expansions, rank: int, length: int, least: int = 1) -> bool:
    """Whether 1 - q^a t^b is 0 for some a from 1 to ``rank`` and b from ``least`` to ``length``."""
    base, q, t = tables.field.base, tables.q, tables.t
    if not q:
        return False
    pairs = product(range(1, rank + 1), range(least, length + 1))
    return any(is_pole(base, base.one - q**a * (t**b if b else base.one)) for a, b in pairs)


def has_singular_block(tables: Expansions, lengths: range, largest_parts: range) -> bool:
    """Whether one of these blocks may be singular."""
    if inversion.is_surely_a_basis(tables):
        return False
    blocks = [(length, part) for length, part in product(lengths, largest_parts) if length and part]
    return not all(inversion.is_regular(tables, block) for block in blocks)


def _generic_tables(tables: Expansions) -> tuple[Expansions, list[Scalar]]:
    """The tables with a symbol for each parameter but a u or v that is 0, and the symbols' values.

    Modulo a power of u, the symbol of a column stands for its u over the small variable.
    """
    field, parameters = tables.field, tables.parameters
    q, t, *columns = tables.scalars
    count, order = len(parameters.u), parameters.order
    if order:
        columns[:count] = (field.series(field.coefficients(x)[1:]) for x in columns[:count])
    names = [f"u{j + 1}" for j in range(count)] + [f"v{j + 1}" for j in range(len(parameters.v))]
    values = {"q": q, "t": t} | {name: x for name, x in zip(names, columns, strict=True) if x}
    ring = QQ[(*values, *["small"] * bool(order))].fraction_field()
    symbols = [ring(name) if name in values else ring.zero() for name in names]
    u = tuple(x * ring("small") if order else x for x in symbols[:count])
    generic = Parameters(ring, parameters.n, ring("q"), ring("t"), u, tuple(symbols[count:]))
    if order:
        generic = generic.over(truncated_ring(ring, "small", order))
    return Expansions(generic, field_for(generic.ring)), list(values.values())


def generically(
    tables: Expansions, work: Callable[[Expansions], dict[Key, Scalar]], what: str
) -> dict[Key, Scalar]:
    """What ``work`` finds with symbols, at these parameters. ``what`` names it in an error."""
    field, (generic, values) = tables.field, _generic_tables(tables)
    substitute = Substitution(cast(RationalFunctions, generic.field.base), field, values)
    powers = [field.series([*[field.base.zero] * j, field.base.one]) for j in range(field.order)]

    def image(x: Scalar) -> Scalar:
        terms = zip(generic.field.coefficients(x), powers, strict=False)
        return field.dot([(substitute(c, what), power) for c, power in terms])

    return {key: y for key, x in work(generic).items() if (y := image(x))}
