"""Macdonald's and Hall-Littlewood's bases at a family's parameters, on sparse vectors."""

from typing import cast

from ..arithmetic.fields import Field
from ..arithmetic.linear import apply, eliminate, power_by_power
from ..arithmetic.scalars import Scalar, Vector
from ..arithmetic.specialized import Specialized
from ..classical.hall_littlewood import HallLittlewoodTable
from ..classical.macdonald import MacdonaldTable
from ..compat.types import Word
from ..runtime.interrupts import cache
from .engines import hall_littlewood_table


def by_dominance(la: Word) -> Word:
    """A sort key: higher degree first, and then any partition before those it dominates."""
    return -sum(la), *(-part for part in la)


def _table(field: Field, q: Scalar, t: Scalar) -> MacdonaldTable:
    return MacdonaldTable(field, q, t) if q else hall_littlewood_table(field, t)


class ClassicalBasis:
    """Macdonald's P at q and t from ``field.base``, Hall-Littlewood's and Schur's too."""

    def __init__(self, field: Field, q: Scalar, t: Scalar) -> None:
        self.field, self.q, self.t = field, q, t
        self._table = Specialized(_table, field.base, [q, t])
        self._row = cache(self._make_row)

    def _make_row(self, la: Word, n: int) -> Vector:
        return self._table.get(lambda table: table.row(la, n), f"Macdonald's P{list(la)}")

    def scale(self, la: Word, name: str) -> Scalar:
        """J_la / P_la or Q_la / P_la."""
        what = f"Macdonald's {name}{list(la)}"
        found = self._table.get(lambda table: {la: table.scale(la, name)}, what)
        return self.field.series([found.get(la, self.field.base.zero)])

    def is_regular(self, la: Word, n: int) -> bool:
        """Whether P_la in n variables is found without dividing by zero."""
        return (
            not self.q
            or self._table.attempt(lambda table: table.row(la, min(n, sum(la)))) is not None
        )

    def scaled_row(self, la: Word, n: int, name: str) -> Vector:
        """J_la or Q_la in monomials. A zero of its scale may cancel a pole of P_la."""

        def read(table: MacdonaldTable) -> Vector:
            scale, row = table.scale(la, name), table.row(la, min(n, sum(la))).items()
            return {rho: x for rho, c in row if (x := table.field.dot([(scale, c)]))}

        row = self._table.get(read, f"Macdonald's {name}{list(la)}")
        return {rho: self.field.series([c]) for rho, c in row.items()}

    def to_monomials(self, vector: Vector, n: int) -> Vector:
        """From this basis to monomials, in n variables."""
        base = self.field.base

        def convert(part: Vector) -> Vector:
            if base.is_numeric and not self.q:
                return self._table.get(
                    lambda table: cast(HallLittlewoodTable, table).combination(part, n), ""
                )
            return apply(base, lambda la: self._row(la, min(n, sum(la))), part)

        return power_by_power(self.field, convert, vector)

    def from_monomials(self, vector: Vector, n: int) -> Vector:
        """From monomials to this basis, in n variables."""

        def convert(part: Vector) -> Vector:
            base = self.field.base
            return eliminate(base, lambda la: self._row(la, min(n, sum(la))), part, by_dominance)

        return power_by_power(self.field, convert, vector)
