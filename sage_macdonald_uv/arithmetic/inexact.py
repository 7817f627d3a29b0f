"""Fields whose elements carry their own precision, such as Laurent series and p-adic numbers."""

from dataclasses import dataclass
from math import inf

from ..compat.types import RingElement
from ..inputs.kinds import P_ADICS, SERIES
from ..inputs.precision import identical, is_exactly_zero
from ..inputs.rounding import may_be_zero
from .fields import Field
from .scalars import Scalar


@dataclass(frozen=True, slots=True, eq=False)
class Known:
    """An element as far as it is known.

    Sage takes O(w^2) for false. A sweep would drop it, and then claim too much precision.
    """

    value: RingElement

    def __bool__(self) -> bool:
        return bool(self.value) or not is_exactly_zero(self.value)

    def __neg__(self) -> "Known":
        return Known(-self.value)

    def __add__(self, other: "Known") -> "Known":
        return Known(self.value + other.value)

    def __sub__(self, other: "Known") -> "Known":
        return Known(self.value - other.value)

    def __mul__(self, other: "Known | int") -> "Known":
        return Known(self.value * (other.value if isinstance(other, Known) else other))

    def __pow__(self, k: int) -> "Known":
        return Known(self.value**k)


class Inexact(Field):
    """Sage's own arithmetic, with ``Known`` as its scalar."""

    def __call__(self, element: RingElement) -> Scalar:
        return Known(element)

    def to_sage(self, x: Scalar) -> RingElement:
        return x.value

    def inverse(self, x: Scalar) -> Scalar:
        if may_be_zero(x.value):
            raise ZeroDivisionError
        return Known(~x.value)

    def identical(self, x: Scalar, y: Scalar) -> bool:
        return identical(self.to_sage(x), self.to_sage(y))

    def weight(self, x: Scalar) -> float:
        """The valuation. Elimination keeps most precision if it divides by the least."""
        if not x.value:
            return inf
        return int(x.value.valuation()) if isinstance(self.ring, SERIES + P_ADICS) else 0
