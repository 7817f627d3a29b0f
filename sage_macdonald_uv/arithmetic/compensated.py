"""Arrays of doubles that carry their rounding errors, and a bound on what is still unknown.

The error of one sum or product of doubles is itself a double, which Knuth's and Dekker's formulas
give exactly. Only the arithmetic on these corrections is rounded, so about 106 bits are kept.
An overflow anywhere leaves an infinity or a NaN, and such a value is never accepted.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..compat.types import RingElement

Array = NDArray[Any]

#: Twice the relative error of one rounding.
_ROUNDING = 2.0**-52
#: Far more than one step can lose by underflow, where relative bounds do not hold.
_UNDERFLOW = 2.0**-960


def _halves(x: Array) -> tuple[Array, Array]:
    """Two doubles of 26 bits each, whose sum is x."""
    scaled = (2.0**27 + 1) * x
    high = scaled - (scaled - x)
    return high, x - high


class Compensated(NamedTuple):
    """Real numbers that lie within ``radius`` of ``value + correction``.

    The radius is rounded too, and may fall short by one part in 2^51 for each operation.
    """

    value: Array
    correction: Array
    radius: Array

    @staticmethod
    def of(numbers: Sequence[RingElement]) -> "Compensated":
        """A column of Sage's floats, each of which is right to at least 110 bits."""
        value = np.array([float(x) for x in numbers])
        correction = np.array([float(x - x.parent()(float(x))) for x in numbers])
        radius = _ROUNDING**2 * abs(value) + _UNDERFLOW
        return Compensated(value[:, None], correction[:, None], radius[:, None])

    def rows(self, indices: Array) -> "Compensated":
        """These rows of each array."""
        return Compensated(*(array[indices] for array in self))

    def plus(self, other: "Compensated") -> "Compensated":
        """The sums."""
        value = self.value + other.value
        taken = value - self.value
        error = (self.value - (value - taken)) + (other.value - taken)
        carried = self.correction + other.correction
        correction = carried + error
        rounding = _ROUNDING * (abs(carried) + abs(correction))
        return Compensated(value, correction, self.radius + other.radius + rounding)

    def times(self, x: Array) -> "Compensated":
        """The products with doubles that are exact."""
        value, (a, b), (c, d) = self.value * x, _halves(self.value), _halves(x)
        error = b * d - (((value - a * c) - b * c) - a * d)
        carried = self.correction * x
        correction = carried + error
        rounding = _ROUNDING * (abs(carried) + abs(correction)) + _UNDERFLOW
        return Compensated(value, correction, self.radius * abs(x) + rounding)


#: The real parts of some numbers, and their imaginary parts if they are complex.
Numbers = list[Compensated]


def multiply_add(y: Numbers, x: Array, c: Numbers) -> Numbers:
    """y x + c, a step of Horner's rule. If x is complex, so are y and c."""
    products = [part.times(x.real) for part in y]
    if np.iscomplexobj(x):
        products = [products[0].plus(y[1].times(-x.imag)), products[1].plus(y[0].times(x.imag))]
    return [a.plus(b) for a, b in zip(products, c, strict=True)]


def rounded(numbers: Numbers, tolerance: float) -> tuple[Array, Array]:
    """The doubles, and which of them are surely within this relative error of the truth."""
    parts = [part.value + part.correction for part in numbers]
    size, radius = np.max(np.abs(parts), axis=0), sum(part.radius for part in numbers)
    # Halving the tolerance allows for this last rounding, and for rounding errors in the radius.
    is_sure = np.isfinite(size) & (radius <= tolerance / 2 * size)
    return parts[0] if len(parts) == 1 else parts[0] + 1j * parts[1], is_sure
