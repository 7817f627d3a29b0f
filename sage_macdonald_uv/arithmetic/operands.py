"""Our fractions, for formulas that are written as they would be on Sage's own scalars.

Sage takes a gcd after each operation on fractions. That is slow, it can exhaust the memory, and
Sage can hang if it is interrupted there. Ours keep their denominators factored, and need no gcd.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from operator import mul
from typing import Any, cast

from ..compat.types import Ring, RingElement, Value
from ..inputs.plans import Plan
from . import field_for
from .fields import Field
from .rational_functions import RationalFunctions
from .scalars import Scalar


@dataclass(frozen=True, slots=True, eq=False)
class Operand:
    """A scalar in lowest terms, which mixes with Python's integers."""

    ring: "Operands"
    scalar: Scalar

    def parent(self) -> "Operands":
        return self.ring

    def is_zero(self) -> bool:
        return not self.scalar

    def __neg__(self) -> "Operand":
        return Operand(self.ring, -self.scalar)

    def __add__(self, other: "Operand | int") -> "Operand":
        return self.ring.sum([self, other])

    def __sub__(self, other: "Operand | int") -> "Operand":
        return self + -other

    def __rsub__(self, other: int) -> "Operand":
        return -self + other

    def __mul__(self, other: "Operand | int") -> "Operand":
        return Operand(self.ring, self.ring.field.dot([(self.scalar, self.ring.scalar(other))]))

    def __pow__(self, k: int) -> "Operand":
        return Operand(self.ring, self.scalar**k)

    __radd__, __rmul__ = __add__, __mul__


@dataclass(frozen=True)
class Operands:
    """The few methods of a Sage ring that formulas use, over one of our fields."""

    field: Field

    def scalar(self, x: Operand | int) -> Scalar:
        return x.scalar if isinstance(x, Operand) else self.field(self.field.ring(x))

    def is_exact(self) -> bool:
        return True

    def zero(self) -> Operand:
        return Operand(self, self.field.zero)

    def one(self) -> Operand:
        return Operand(self, self.field.one)

    def sum(self, xs: Iterable[Operand | int]) -> Operand:
        return Operand(self, self.field.dot([(self.scalar(x), self.field.one) for x in xs]))

    def prod(self, xs: Iterable[Operand | int]) -> Operand:
        return reduce(mul, xs, self.one())


def in_sage(x: Operand | RingElement) -> RingElement:
    """A scalar of either kind as one of Sage's."""
    return x.ring.field.to_sage(x.scalar) if isinstance(x, Operand) else x


class _OperandPlan(Plan):
    """Reads and writes as the plan of its field does, but works on operands."""

    working: Any  # the ``Operands``, which stand in for a ring

    def read(self, value: Value) -> Any:
        if isinstance(value, Operand):
            return value
        return Operand(self.working, self.working.field.read(value))

    def inverse(self, x: Any) -> Any:
        try:
            return Operand(self.working, self.working.field.pole(x.scalar))
        except ZeroDivisionError:
            return None

    def write(self, x: Any) -> RingElement:
        return self.working.field.plan.write(in_sage(x))


def on_our_fractions(plan: Plan) -> Plan:
    """A plan with the same answers, which works on our fractions if ``plan`` works on Sage's."""
    field = field_for(plan.working)
    if not isinstance(field.base, RationalFunctions):
        return plan
    field.follow(plan)
    return _OperandPlan(plan.ring, cast(Ring, Operands(field)), plan.numbers, plan.tolerance)
