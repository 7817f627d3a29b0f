"""The expansions of one family, on sparse vectors of fast scalars.

The engine gives P in the Hall-Littlewood basis with the family's own t, so that basis is the hub.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import islice

from ..arithmetic.fields import Field, Key
from ..arithmetic.floats import Rounded
from ..arithmetic.inexact import Inexact
from ..arithmetic.linear import apply, join_powers
from ..arithmetic.scalars import Scalar, Vector
from ..arithmetic.specialized import Specialized
from ..compat.types import RingElement, Word
from ..engine import words
from ..engine.column import omega_factors
from ..engine.constants import Constants
from ..engine.symmetric import SymmetricSweep
from ..inputs.arguments import padded
from ..inputs.parameters import Parameters
from ..runtime import progress
from ..runtime.interrupts import cache, check_interrupt
from .classical import ClassicalBasis
from .engines import field_of_family, sweep_with
from .family_costs import Budget


class Expansions:
    """Everything that one family has computed.

    P and f are homogeneous for deg x = deg v = 1 and deg u = -1. So with symbols, and one u and v
    for all columns, the engine runs with (uv, 1) for (u, v), or with (1, 0) if v = 0. The powers
    of v or u are put back afterwards.
    """

    def __init__(self, parameters: Parameters, field: Field | None = None) -> None:
        field = field or field_of_family(parameters)
        self.parameters, self.field, base = parameters, field, field.base
        #: q, t, each u and each v.
        self.scalars = list(map(field.read, parameters.scalars))
        q, t, *columns = map(field.coefficients, self.scalars)
        self.q, self.t, count = q[0], t[0], len(parameters.u)
        is_plain = base is field and not (parameters.varies or isinstance(field, Inexact))
        self._is_graded = is_graded = is_plain and not field.is_numeric
        u, v = self.scalars[-2:]
        if is_graded:
            columns = [[field.dot([(u, v)])]]

        def sweep(numbers: Field, q: Scalar, t: Scalar, *flat: Scalar) -> SymmetricSweep:
            rest = iter(flat)
            series = [list(islice(rest, len(x))) for x in columns]
            if is_graded:
                one, zero = [numbers.one], [numbers.zero]
                series = [series[0], one] if v else [one if u else zero, zero]
            constants = Constants(numbers, q, t, series[:count], series[count:], field.order)
            return sweep_with(constants)

        values = [self.q, self.t, *(c for x in columns for c in x)]
        with field.working():
            self._engine = Specialized(sweep, base, values)
        self.budget = Budget.of(parameters, base, values)
        #: P_la in n variables, keyed by (la, n).
        self.rows: dict[tuple[Word, int], Vector] = {}
        #: Whatever else is worth keeping, under keys that start with its name.
        self.kept: dict[tuple[object, ...], Vector] = {}
        self._swept: set[tuple[Word, int]] = set()
        self._classical: list[ClassicalBasis] = []
        self._stand_ins: dict[Field, Expansions] = {}
        self._stored: Callable[[Word, int], Vector | None] = lambda la, n: None

    def answer(self, work: Callable[["Expansions"], dict[Key, Scalar]]) -> dict[Key, RingElement]:
        """What ``work`` finds, in Sage's terms. At floats it is first given tables of balls."""
        with progress.shown():
            return self.field.answer(lambda field: work(self._over(field)))

    @property
    def first_budget(self) -> Budget:
        """The budget of the first attempt that ``answer`` makes. A later one checks for itself."""
        if isinstance(self.field, Rounded) and self.field.stand_ins:
            return self._over(self.field.stand_ins[0]).budget
        return self.budget

    def _over(self, field: Field) -> "Expansions":
        exact, rows = self.field, self.rows
        if field is exact or not isinstance(exact, Rounded):
            return self

        def stored(la: Word, n: int) -> Vector | None:
            row = rows.get((la, n))
            return row and {kappa: field(exact.to_sage(c)) for kappa, c in row.items()}

        if field not in self._stand_ins:
            tables = Expansions(self.parameters, field)
            tables._stored, self._stand_ins[field] = stored, tables
        return self._stand_ins[field]

    def classical(self, q: Scalar, t: Scalar) -> ClassicalBasis:
        """Macdonald's basis with these parameters, which are free of u."""
        same = self.field.base.identical
        for basis in self._classical:
            if same(basis.q, q) and same(basis.t, t):
                return basis
        self._classical.append(ClassicalBasis(self.field, q, t))
        return self._classical[-1]

    @property
    def hall_littlewood(self) -> ClassicalBasis:
        """The hub."""
        return self.classical(self.field.base.zero, self.t)

    def variables_needed(self, la: Word, n: int | None) -> int:
        """How many of n variables, or of any number, show every coefficient of P_la."""
        bounds = (n, self.parameters.top_degree(sum(la)))
        return min(bound for bound in bounds if bound is not None)

    def _known(self, la: Word, n: int) -> Vector | None:
        if len(la) > n:
            return {}
        if (la, n) not in self.rows and (row := self._stored(la, n)) is not None:
            self.rows[la, n] = row
        return self.rows.get((la, n))

    def check_size(self, la: Word, n: int, max_degree: int | None = None) -> None:
        """Refuse to expand P_la in n variables if that would not finish."""
        n = self.variables_needed(la, n)
        if self._known(la, n) is None:
            self.budget.expansion(la, n, max_degree)

    def is_plainly_regular(self, la: Word, n: int) -> bool:
        """Whether no trace for P_la in n variables can divide by zero."""

        def read(sweep: SymmetricSweep) -> Vector:
            sweep.constants.require_regular(padded(la, n))
            return {}

        return self._engine.attempt(read) is not None

    def row(self, la: Word, n: int, max_degree: int | None = None) -> Vector:
        """P_la in n variables in the Hall-Littlewood basis, up to a degree."""
        n = self.variables_needed(la, n if max_degree is None else min(n, max_degree))
        if max_degree is not None and max_degree >= self.parameters.top_degree_in(la, n):
            max_degree = None
        if (row := self._known(la, n)) is None:
            row = self._sweep(la, n, self.field.order, max_degree)
            if max_degree is None:
                self.rows[la, n] = row
        return row if max_degree is None else {k: c for k, c in row.items() if sum(k) <= max_degree}

    def rough_row(self, la: Word, n: int, precision: int) -> Vector:
        """``row``, but perhaps without the powers of u from ``precision`` on."""
        if precision == self.field.order or (la, self.variables_needed(la, n)) in self.rows:
            return self.row(la, n)
        key = "row", la, min(n, sum(la) + precision - 1), precision
        if key not in self.kept:
            self.kept[key] = self._sweep(*key[1:])
        return self.kept[key]

    def _sweep(self, la: Word, n: int, precision: int, max_degree: int | None = None) -> Vector:
        def read(sweep: SymmetricSweep) -> Vector:
            return sweep.expand([{la: sweep.field.one}], n, precision, max_degree)[0]

        def check(symbols: int) -> None:
            self.budget.with_symbols(symbols).expansion(la, n, max_degree)

        self.budget.expansion(la, n, max_degree)
        with self.field.working():
            return self._restored(self._engine.get(read, f"P{list(la)}", check), sum(la))

    def prepare(self, shapes: Collection[Word], n: int) -> None:
        """At numbers, find the missing rows of these shapes in one sweep, which shares columns."""
        sizes = {la: self.variables_needed(la, n) for la in shapes}
        missing = [la for la, size in sizes.items() if self._known(la, size) is None]
        if len(missing) < 2 or self.budget.symbolic:
            return
        self.budget.expansions(missing, n)

        def read(sweep: SymmetricSweep) -> Vector:
            most = max(sizes.values())
            rows = sweep.expand([{la: sweep.field.one} for la in missing], most, self.field.order)
            return {(i, *key): c for i, row in enumerate(rows) for key, c in row.items()}

        rows: dict[int, Vector] = defaultdict(dict)
        for key, c in (self._engine.attempt(read) or {}).items():
            rows[key[0]][key[1:]] = c
        for i, row in rows.items():
            self.rows[missing[i], sizes[missing[i]]] = self._restored(row, sum(missing[i]))

    def to_hall_littlewood(self, vector: Vector, n: int, max_degree: int | None = None) -> Vector:
        """From the basis P to the Hall-Littlewood basis."""
        n = n if max_degree is None else min(n, max_degree)
        jobs = {(la, self.variables_needed(la, n)) for la in vector}
        missing = {job for job in jobs if self._known(*job) is None}
        self.budget.expansions([la for la, _ in missing], n, max_degree)
        if self.field.is_numeric and self.field.order == 1 and len(missing) > 1:
            # One sweep serves a whole combination, but shapes that come back deserve their rows.
            if max_degree is None and missing <= self._swept:
                self.prepare(vector, n)
            elif (found := self._in_one_sweep(vector, n, max_degree)) is not None:
                self._swept |= missing
                return found
        return apply(self.field, partial(self.row, n=n, max_degree=max_degree), vector)

    def _in_one_sweep(self, vector: Vector, n: int, max_degree: int | None) -> Vector | None:
        terms = {la: self.field.coefficients(c)[0] for la, c in vector.items() if len(la) <= n}
        n = max(self.variables_needed(la, n) for la in terms)
        found = self._engine.attempt(lambda sweep: sweep.expand([terms], n, 1, max_degree)[0])
        if found is None:
            return None
        kept = {k: c for k, c in found.items() if max_degree is None or sum(k) <= max_degree}
        return join_powers(self.field, kept)

    def to_monomials(self, vector: Vector, n: int) -> Vector:
        """From the basis P to monomials."""
        return self.hall_littlewood.to_monomials(self.to_hall_littlewood(vector, n), n)

    def nonsymmetric(self, mu: Word, normalized: bool) -> Vector:
        """The coefficients of f_mu, or of Omega f_mu."""
        self.budget.nonsymmetric(mu)

        def read(sweep: SymmetricSweep) -> Vector:
            p = sweep.constants
            scale = p.field.one if normalized else over_omega(p, mu)
            return {e: p.field.dot([(c, scale)]) for e, c in words.polynomial(p, mu).items()}

        def check(symbols: int) -> None:
            self.budget.with_symbols(symbols).nonsymmetric(mu)

        return self._restored(self._engine.get(read, f"f({list(mu)})", check), sum(mu))

    def _restored(self, found: Vector, size: int) -> Vector:
        """What the engine found for a shape of this size, with the family's own u and v."""
        field, vector = self.field, join_powers(self.field, found)
        u, v = self.scalars[-2:]

        @cache
        def scale(excess: int) -> Scalar:
            if excess > 0:
                return (field.inverse(v) if v else u) ** excess
            return v**-excess if excess else field.one

        if self._is_graded:
            vector = {key: field.dot([(c, scale(sum(key) - size))]) for key, c in vector.items()}
        check_interrupt()  # callers keep this
        return vector


def over_omega(p: Constants, mu: Sequence[int]) -> Scalar:
    """1 / Omega."""
    scale = p.field.one
    for a, b in omega_factors(tuple(mu)):
        scale = scale * p.pole(a, b)
    return scale
