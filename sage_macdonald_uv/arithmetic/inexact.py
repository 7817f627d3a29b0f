"""Fields whose elements carry their own precision, such as Laurent series and p-adic numbers."""

from math import inf

from ..compat.types import RingElement
from ..inputs.error_terms import ErrorKeeping, Known
from ..inputs.kinds import P_ADICS, SERIES
from ..inputs.precision import identical
from ..inputs.rounding import may_be_zero
from .fields import Field
from .scalars import Scalar


def known(element: RingElement) -> Known:
    """The element, as one that is false only if it is exactly 0."""
    return Known(ErrorKeeping(element.parent()), element)


class Inexact(Field):
    """Sage's own arithmetic, with ``Known`` as its scalar."""

    def __call__(self, element: RingElement) -> Scalar:
        return known(element)

    def to_sage(self, x: Scalar) -> RingElement:
        return x.value

    def inverse(self, x: Scalar) -> Scalar:
        if may_be_zero(x.value):
            raise ZeroDivisionError
        return known(~x.value)

    def identical(self, x: Scalar, y: Scalar) -> bool:
        return identical(self.to_sage(x), self.to_sage(y))

    def weight(self, x: Scalar) -> float:
        """The valuation. Elimination keeps most precision if it divides by the least."""
        if not x.value:
            return inf
        return int(x.value.valuation()) if isinstance(self.ring, SERIES + P_ADICS) else 0
