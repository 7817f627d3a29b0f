"""Macdonald's and Hall-Littlewood's bases over the field of a model, on sparse vectors."""

from dataclasses import dataclass
from typing import cast

from ..arithmetic.fields import Field
from ..arithmetic.linear import Elimination, apply, join_powers, power_of
from ..arithmetic.scalars import Scalar, Vector
from ..classical.hall_littlewood import HallLittlewoodTable
from ..compat.types import Word
from ..model.model import Model, kept
from .detours import regardless


def by_dominance(la: Word) -> Word:
    """A sort key: higher degree first, and then any partition before those it dominates."""
    return -sum(la), *(-part for part in la)


def _row(model: Model, la: Word, n: int) -> Vector:
    return model.ground.lifted(model.table.row(la, min(n, sum(la))))


@kept
def _regular_row(model: Model, la: Word, n: int) -> Vector:
    return regardless(_row, model, la, n, what=f"Macdonald's P{list(la)}")


@kept
def _scale(model: Model, la: Word, name: str, power: int = 1) -> Vector:
    return model.ground.lifted({la: model.table.scale(la, name, power)})


def _scaled_row(model: Model, la: Word, n: int, name: str) -> Vector:
    scale, row = _scale(model, la, name)[la], _row(model, la, n)
    return {rho: x for rho, c in row.items() if (x := model.field.dot([(scale, c)]))}


@dataclass(frozen=True)
class ClassicalBasis:
    """Macdonald's P at the q and t of ``model``, for vectors over ``field``.

    The basis is free of u, so it converts each power of u by itself.
    """

    field: Field
    model: Model

    def row(self, la: Word, n: int) -> Vector:
        """P_la in monomials in n variables, over ``field.base``."""
        return _regular_row(self.model, la, min(n, sum(la)))

    def scale(self, la: Word, name: str) -> Scalar:
        """J_la / P_la or Q_la / P_la."""
        found = regardless(_scale, self.model, la, name, what=f"Macdonald's {name}{list(la)}")
        return self.field.series([found.get(la, self.field.base.zero)])

    def inverse_of_hooks(self, la: Word) -> Scalar | None:
        """P_la / J_la, or ``None`` if one of the factors of its inverse may be 0."""
        try:
            return self.field.series([_scale(self.model, la, "J", -1)[la]])
        except ZeroDivisionError:
            return None

    def is_regular(self, la: Word, n: int) -> bool:
        """Whether P_la in n variables is found without dividing by zero."""
        try:
            return not self.model.q or _row(self.model, la, n) is not None
        except ZeroDivisionError:
            return False

    def scaled_row(self, la: Word, n: int, name: str) -> Vector:
        """J_la or Q_la in monomials. A zero of its scale may cancel a pole of P_la."""
        what = f"Macdonald's {name}{list(la)}"
        row = regardless(_scaled_row, self.model, la, n, name, what=what)
        return {rho: self.field.series([c]) for rho, c in row.items()}

    def to_monomials(self, vector: Vector, n: int) -> Vector:
        """From this basis to monomials, in n variables."""
        base = self.field.base
        images: Vector = {}
        for j in range(self.field.order):
            part = power_of(self.field, vector, j)
            if base.is_numeric and not self.model.q:
                image = cast(HallLittlewoodTable, self.model.table).combination(part, n)
            else:
                image = apply(base, lambda la: self.row(la, n), part)
            images |= {(j, *rho): c for rho, c in image.items()}
        return join_powers(self.field, images)

    def from_monomials(self, vector: Vector, n: int) -> Vector:
        """From monomials to this basis, in n variables."""
        found = {}
        for j in range(self.field.order):
            rest = Elimination(self.field.base, power_of(self.field, vector, j), by_dominance)
            for la, c in rest:
                found[(j, *la)] = c
                rest.subtract(self.row(la, n))
        return join_powers(self.field, found)

    def converted(self, vector: Vector, source: "ClassicalBasis", n: int) -> Vector:
        """From ``source`` to this basis, in n variables."""
        return vector if source == self else self.from_monomials(source.to_monomials(vector, n), n)


def macdonald(model: Model, q: Scalar, t: Scalar) -> ClassicalBasis:
    """Macdonald's basis with these parameters, which lie in ``model.field.base``."""
    return ClassicalBasis(model.field, model.macdonald(q, t))


def hall_littlewood(model: Model) -> ClassicalBasis:
    """The hub: Hall-Littlewood's basis with the family's t."""
    return macdonald(model, model.field.base.zero, model.t)


def schur(model: Model) -> ClassicalBasis:
    """Schur's basis."""
    return macdonald(model, model.field.base.zero, model.field.base.zero)
