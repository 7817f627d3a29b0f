"""The changes of basis of one family, on sparse vectors of fast scalars.

The engine gives P in the Hall-Littlewood basis with the family's own t, so that basis is the hub.
"""

from functools import partial

from ..arithmetic.fields import Field, Scalar
from ..arithmetic.linear import Vector, apply, eliminate
from ..arithmetic.substitution import Specialized
from ..classical.macdonald import MacdonaldTable
from ..engine import words
from ..engine.column import Constants, omega_factors
from ..engine.symmetric import SymmetricSweep
from ..support.inputs import padded
from ..support.interrupts import cache, interruptible
from ..support.parameters import Parameters
from ..support.types import Word
from .budget import Budget


def by_dominance(la: Word) -> tuple[int, ...]:
    """A sort key: higher degree first, and then any partition before those it dominates."""
    return -sum(la), *(-part for part in la)


class ClassicalBasis:
    """Macdonald's P at given q and t, which takes in Hall-Littlewood's P and Schur's basis."""

    def __init__(self, field: Field, q: Scalar, t: Scalar) -> None:
        self.field, self.q, self.t = field, q, t
        self._table = Specialized(
            lambda f, q, t, _: MacdonaldTable(f, q, t), field, q, t, field.zero
        )
        self.row = cache(self._row)

    def _row(self, la: Word, n: int) -> Vector:
        return self._table.get(lambda table: table.row(la, n), f"Macdonald's P{list(la)}")

    def scale(self, la: Word, name: str) -> Scalar:
        """J_la / P_la or Q_la / P_la."""
        what = f"Macdonald's {name}{list(la)}"
        return self._table.get(lambda table: {la: table.scale(la, name)}, what).get(
            la, self.field.zero
        )

    def to_monomials(self, vector: Vector, n: int) -> Vector:
        """From this basis to monomials, in n variables."""
        return apply(self.field, lambda la: self.row(la, n), vector)

    def from_monomials(self, vector: Vector, n: int) -> Vector:
        """From monomials to this basis, in n variables."""
        return eliminate(self.field, lambda la: self.row(la, n), vector, by_dominance)


class Expansions:
    """Everything that one family has computed.

    P and f are homogeneous for deg x = deg v = 1 and deg u = -1. So the engine runs with (uv, 1)
    for (u, v), or with (1, 0) if v = 0, and the powers of v or u are put back afterwards.
    """

    def __init__(self, parameters: Parameters, field: Field) -> None:
        self.parameters, self.field = parameters, field
        q, t, u, v = self.q, self.t, self.u, self.v = self.scalars = list(
            map(field, parameters.values)
        )

        def graded(field: Field, q: Scalar, t: Scalar, w: Scalar) -> SymmetricSweep:
            pair = (w, field.one) if v else (field.one if u else field.zero, field.zero)
            return SymmetricSweep(Constants(field, q, t, *pair))

        w = field.dot([(u, v)])
        self._engine = Specialized(graded, field, q, t, w)
        symbolic = len(set().union(*map(field.variables, (q, t, w))))
        self.budget = Budget(symbolic, has_q=bool(q), has_u=bool(u))
        self.rows: dict[tuple[Word, int], Vector] = {}
        self.branching: dict[tuple[Word, int, int], list[Vector]] = {}
        self._classical: list[ClassicalBasis] = []
        self.hall_littlewood = self.classical(field.zero, t)

    def classical(self, q: Scalar, t: Scalar) -> ClassicalBasis:
        """Macdonald's basis with these parameters."""
        for basis in self._classical:
            if not (basis.q - q or basis.t - t):
                return basis
        self._classical.append(ClassicalBasis(self.field, q, t))
        return self._classical[-1]

    def variables_needed(self, la: Word, n: int) -> int:
        """How many of n variables show every coefficient of P_la."""
        return n if la and not self.parameters.is_finite else min(n, sum(la))

    def check_size(self, la: Word, n: int, max_degree: int | None = None) -> None:
        """Refuse to expand P_la in n variables if that would not finish."""
        n = self.variables_needed(la, n)
        if len(la) <= n and (la, n) not in self.rows:
            self.budget.expansion(la, n, max_degree)

    def check_regular(self, la: Word, n: int | None) -> None:
        """Raise if P_la has a pole here, so that zero times a pole is never taken for zero."""
        n = sum(la) if n is None else n
        try:
            Constants(self.field, *self.scalars).require_regular(padded(la, n))
        except ZeroDivisionError:
            self.row(la, n)

    @interruptible  # for precompute, which has no guard because forked workers would inherit it
    def row(self, la: Word, n: int, max_degree: int | None = None) -> Vector:
        """P_la in n variables in the Hall-Littlewood basis, up to a degree."""
        n = self.variables_needed(la, n if max_degree is None else min(n, max_degree))
        if len(la) > n:
            return {}
        if max_degree is not None and max_degree >= (n * la[0] if la and self.u else sum(la)):
            max_degree = None
        if (row := self.rows.get((la, n))) is None:
            self.check_size(la, n, max_degree)
            found = self._engine.get(lambda sweep: sweep.expand(la, n, max_degree), f"P{list(la)}")
            row = self._regraded(found, sum(la))
            if max_degree is None:
                self.rows[la, n] = row
        return row if max_degree is None else {k: c for k, c in row.items() if sum(k) <= max_degree}

    def to_hall_littlewood(self, vector: Vector, n: int, max_degree: int | None = None) -> Vector:
        """From the basis P to the Hall-Littlewood basis."""
        for la in vector:
            self.check_size(la, n, max_degree)
        return apply(self.field, partial(self.row, n=n, max_degree=max_degree), vector)

    def to_monomials(self, vector: Vector, n: int) -> Vector:
        """From the basis P to monomials."""
        return self.hall_littlewood.to_monomials(self.to_hall_littlewood(vector, n), n)

    def nonsymmetric(self, mu: Word, normalized: bool) -> Vector:
        """The coefficients of f_mu, or of Omega f_mu."""
        self.budget.nonsymmetric(mu)

        def read(sweep: SymmetricSweep) -> Vector:
            p = sweep.constants
            scale = p.field.one
            for a, b in () if normalized else omega_factors(mu):
                scale = scale * p.pole(a, b)
            return {e: p.field.dot([(c, scale)]) for e, c in words.polynomial(p, mu).items()}

        return self._regraded(self._engine.get(read, f"f({list(mu)})"), sum(mu))

    def _regraded(self, vector: Vector, size: int) -> Vector:
        field = self.field

        @cache
        def scale(excess: int) -> Scalar:
            if excess > 0:
                return (field.inverse(self.v) if self.v else self.u) ** excess
            return self.v**-excess if excess else field.one

        return {key: field.dot([(c, scale(sum(key) - size))]) for key, c in vector.items()}
