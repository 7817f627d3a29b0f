"""Hall-Littlewood polynomials in monomials, with the compiled kernel doing whatever suits it."""

from contextlib import suppress

from ..arithmetic.fields import PrimeField
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..kernel import native
from ..kernel.fields import DenseFunctions, Line
from .hall_littlewood import HallLittlewoodTable


class DenseTable(HallLittlewoodTable):
    """With the variable that the kernel calls t, or its inverse."""

    def __init__(self, field: DenseFunctions, t: Scalar, line: Line) -> None:
        super().__init__(field, t)
        self._line = line
        self._kernel = native.DenseHallLittlewood(field.bridge)

    def row(self, la: Word, n: int) -> Vector:
        with suppress(OverflowError):
            return self._line.turned(self._kernel.row(la, n))
        return {rho: self.field.adopt(c) for rho, c in super().row(la, n).items()}


class ResidueTable(HallLittlewoodTable):
    """Modulo a prime that fits in a machine word."""

    def __init__(self, field: PrimeField, t: Scalar) -> None:
        super().__init__(field, t)
        prime = int(field.ring.characteristic())
        self._kernel = native.ResidueHallLittlewood(prime, int(t), field.one)

    def row(self, la: Word, n: int) -> Vector:
        with suppress(OverflowError):
            return self._kernel.row(la, n)
        return super().row(la, n)

    def combination(self, vector: Vector, n: int) -> Vector:
        with suppress(OverflowError):
            return self._kernel.combination(vector, n)
        return super().combination(vector, n)
