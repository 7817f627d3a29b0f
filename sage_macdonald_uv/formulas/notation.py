"""The notation that the formulas share. Nothing here divides, except ``Poles``."""

from collections.abc import Iterable, Sequence

from ..compat.types import ColumnValues, Ring, RingElement, Value, Word
from ..inputs.arguments import columns
from ..inputs.gate import Plan, gate


def column_lengths(la: Word) -> list[int]:
    """The list whose entry j is l_j, the length of column j, for j up to la_1 + 1.

    Entry 0 is not a column, and is never used.
    """
    return [sum(part >= j for part in la) for j in range(max(la, default=0) + 2)]


def plan_for(q: Value, t: Value, *others: ColumnValues) -> Plan:
    """The plan for a formula that divides. Each of ``others`` is a scalar or a list of them."""
    return gate(q, t, *(x for other in others for x in columns(other, "u or v")), divides=True)


def read_columns(plan: Plan, value: ColumnValues, name: str) -> list[RingElement]:
    """The entries of u or v in the working ring."""
    return [plan.read(x) for x in columns(value, name)]


def powers(x: RingElement, top: int) -> list[RingElement]:
    """1, x, ..., x^top. The first is exactly 1, whatever x is."""
    found = [x.parent().one()]
    for _ in range(top):
        found.append(found[-1] * x)
    return found


def elementary(ring: Ring, xs: Iterable[RingElement]) -> list[RingElement]:
    """e_0, e_1, ..., e_n at the n values ``xs``."""
    e = [ring.one()]
    for x in xs:
        e = [a + x * b for a, b in zip([*e, ring.zero()], [ring.zero(), *e], strict=True)]
    return e


def running_products(ring: Ring, factors: Iterable[RingElement]) -> list[RingElement]:
    """The products of the first 0, 1, 2, ... of the factors."""
    products = [ring.one()]
    for factor in factors:
        products.append(products[-1] * factor)
    return products


def t_binomials(t: RingElement, top: int) -> list[Sequence[RingElement]]:
    """The table whose entry [n][k] is the t-binomial, for n up to ``top``.

    Pascal's rule divides by nothing, so t may be 1 or any other root of unity.
    """
    t_to, one = powers(t, top), t.parent().one()
    rows: list[Sequence[RingElement]] = [[one]]
    for n in range(1, top + 1):
        above = rows[-1]
        rows.append([one, *(above[k - 1] + t_to[k] * above[k] for k in range(1, n)), one])
    return rows


class Poles:
    """The binomials 1 - q^i t^e and their inverses, in the working ring of a plan."""

    def __init__(self, plan: Plan, q: Value, t: Value) -> None:
        self.plan, self.q, self.t = plan, plan.read(q), plan.read(t)
        self._inverses: dict[tuple[int, int], RingElement] = {}

    def monomial(self, i: int, e: int) -> RingElement:
        """q^i t^e."""
        return self.plan.working.prod(x**k for x, k in ((self.q, i), (self.t, e)) if k)

    def binomial(self, i: int, e: int) -> RingElement:
        """1 - q^i t^e."""
        return 1 - self.monomial(i, e)

    def inverse(self, i: int, e: int) -> RingElement:
        """1/(1 - q^i t^e). Ask for it even beside a factor 0, so that 0/0 is refused."""
        if (i, e) not in self._inverses:
            inverse = self.plan.inverse(self.binomial(i, e))
            if inverse is None:
                factors = [x if k == 1 else f"{x}^{k}" for x, k in (("q", i), ("t", e)) if k]
                raise ValueError(
                    f"the closed formula has a pole at these parameters: the factor "
                    f"1 - {'*'.join(factors)} of its denominator is 0. The value may still exist: "
                    "use the default algorithm, or keep q symbolic and substitute it afterwards"
                )
            self._inverses[i, e] = inverse
        return self._inverses[i, e]
