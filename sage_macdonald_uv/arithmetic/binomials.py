"""Binomials in q and t, and short products, on Sage's scalars or on ``operands``."""

from collections.abc import Iterable
from dataclasses import replace

from ..compat.types import Ring, RingElement, Value
from ..inputs.gate import gate, tolerance_of
from ..inputs.plans import Plan
from ..runtime.refusals import Pole


def plan_with_poles(q: Value, t: Value, *others: Value) -> Plan:
    """The plan for dividing by binomials. Only a float q or t makes a tiny one count as 0."""
    plan = gate(q, t, *others, divides=True)
    return replace(plan, tolerance=plan.tolerance and tolerance_of(q, t))


def running_products(ring: Ring, factors: Iterable[RingElement]) -> list[RingElement]:
    """The products of the first 0, 1, 2, ... of the factors."""
    products = [ring.one()]
    for factor in factors:
        products.append(products[-1] * factor)
    return products


def expand_linear(ring: Ring, factors: Iterable[tuple[Value, Value]]) -> list[RingElement]:
    """The coefficients in z of the product of a + b z over the pairs (a, b). No 0 is dropped."""
    found = [ring.one()]
    for a, b in factors:
        middle = (a * found[k] + b * found[k - 1] for k in range(1, len(found)))
        found = [a * found[0], *middle, b * found[-1]]
    return found


class Binomials:
    """The binomials 1 - q^i t^e and their inverses, in the working ring of a plan.

    At a pole, the error says that ``what`` has one, and ends with the advice ``instead``.
    """

    def __init__(self, plan: Plan, q: Value, t: Value, what: str, instead: str) -> None:
        self.plan, self.ring, self.q, self.t = plan, plan.working, plan.read(q), plan.read(t)
        self._what, self._instead = what, instead
        self._inverses: dict[tuple[int, int], RingElement] = {}

    def monomial(self, i: int, e: int) -> RingElement:
        """q^i t^e. A zeroth power is exactly 1, whatever its base."""
        return self.ring.prod(x**k for x, k in ((self.q, i), (self.t, e)) if k)

    def binomial(self, i: int, e: int) -> RingElement:
        """1 - q^i t^e."""
        return 1 - self.monomial(i, e)

    def inverse(self, i: int, e: int) -> RingElement:
        """1/(1 - q^i t^e). Ask for it even beside a factor 0, so that 0/0 is refused."""
        if (i, e) not in self._inverses:
            inverse = self.plan.inverse(self.binomial(i, e))
            if inverse is None:
                factors = [x if k == 1 else f"{x}^{k}" for x, k in (("q", i), ("t", e)) if k]
                raise Pole(
                    f"{self._what} has a pole at these parameters: the factor "
                    f"1 - {'*'.join(factors)} of its denominator is 0. {self._instead}"
                )
            self._inverses[i, e] = inverse
        return self._inverses[i, e]

    def ratio(self, i: int, e: int, k: int) -> RingElement:
        """(1 - q^i t^e)/(1 - q^i t^(e+k)). For k = 0 it is 1, and has no pole."""
        return self.binomial(i, e) * self.inverse(i, e + k) if k else self.ring.one()
