"""The notation that the formulas share."""

from collections.abc import Iterable

from ..arithmetic.binomials import Binomials, expand_linear, plan_with_poles, running_products
from ..compat.types import ColumnValues, Ring, RingElement, Terms, Value, Word
from ..inputs.arguments import columns
from ..inputs.plans import Plan


def column_lengths(la: Word) -> list[int]:
    """The list whose entry j is l_j, the length of column j, for j up to la_1 + 1.

    Entry 0 is not a column, and is never used.
    """
    return [sum(part >= j for part in la) for j in range(max(la, default=0) + 2)]


def plan_for(q: Value, t: Value, *others: ColumnValues) -> Plan:
    """The plan for a formula that divides. Each of ``others`` is a scalar or a list of them."""
    return plan_with_poles(q, t, *(x for other in others for x in columns(other, "u or v")))


def binomials_of(plan: Plan, q: Value, t: Value) -> Binomials:
    """The binomials that a formula divides by."""
    instead = (
        "The value may still exist: use the default algorithm, or keep q symbolic and substitute "
        "it afterwards"
    )
    return Binomials(plan, q, t, "the closed formula", instead)


def read_columns(plan: Plan, value: ColumnValues, name: str) -> list[RingElement]:
    """The entries of u or v in the working ring."""
    return [plan.read(x) for x in columns(value, name)]


def written(plan: Plan, combination: Terms) -> Terms:
    """A combination over the working ring as an answer."""
    return {la: plan.write(c) for la, c in combination.items()}


def powers(x: RingElement, top: int) -> list[RingElement]:
    """1, x, ..., x^top. The first is exactly 1, whatever x is."""
    return running_products(x.parent(), [x] * top)


def elementary(ring: Ring, xs: Iterable[RingElement]) -> list[RingElement]:
    """e_0, e_1, ..., e_n at the n values ``xs``."""
    return expand_linear(ring, ((1, x) for x in xs))


def t_binomials(plan: Plan, t: RingElement, n: int, top: int) -> list[RingElement]:
    """The t-binomials [n, 0], ..., [n, top], for ``top`` at most n.

    Pascal's rule is slower than dividing, but it holds at roots of unity and loses no precision.
    """
    ring = plan.working
    if ring.is_exact():
        inverses = [x for k in range(1, top + 1) if (x := plan.inverse(1 - t**k)) is not None]
        if len(inverses) == top:
            return running_products(ring, ((1 - t ** (n - k)) * x for k, x in enumerate(inverses)))
    row, t_to = [ring.one()] + [ring.zero()] * top, powers(t, top)
    for length in range(1, n + 1):
        for k in range(min(length, top), 0, -1):
            row[k] = row[k - 1] + t_to[k] * row[k]
    return row
