"""The F_mu = Omega f_mu on sparse vectors: expansions, products, the exchange relations.

Each monomial of F_mu contains every x_i with mu_i > 0, and has no exponent above the largest part
of mu. So the change of basis is block triangular. Two indices mu are in the same block if they have
the same largest part, and their nonzero parts are in the same positions.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from math import inf, prod
from operator import add

from ..arithmetic.linear import Sum, apply, powers_of
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..costs.counting import Region
from ..engine import words
from ..engine.column import omega_factors
from ..engine.constants import Constants
from ..formulas import column
from ..inputs.arguments import padded, shape_of
from ..model.model import Model, kept
from ..runtime import limits
from ..runtime.limits import power_law
from ..runtime.progress import steps
from ..runtime.refusals import Pole
from . import expansions, solver
from .detours import regardless
from .solver import Block


def over_omega(p: Constants, mu: Word) -> Scalar:
    """1 / Omega."""
    return prod((p.pole(a, b) for a, b in omega_factors(mu)), start=p.field.one)


def _swept(model: Model, mu: Word, normalized: bool, precision: int) -> Vector:
    model.budget.nonsymmetric(mu, "sweep")
    p = model.sweep.constants
    scale = p.field.one if normalized else over_omega(p, mu)
    found = {e: p.field.dot([(c, scale)]) for e, c in words.polynomial(p, mu, precision).items()}
    return model.restored(found, sum(mu))


def by_formula(model: Model, mu: Word, normalized: bool) -> Vector:
    """``polynomial`` by the column formula, or ``ZeroDivisionError``."""
    model.budget.nonsymmetric(mu, "hecke")
    values, ground = model.values_at(())
    if normalized:
        return ground.lifted(column.polynomial(values, mu))
    scale, found = column.over_omega(values, mu), column.polynomial(values, mu)
    return ground.lifted({e: ground.field.dot([(c, scale)]) for e, c in found.items()})


def polynomial(model: Model, mu: Word, normalized: bool, precision: int | None = None) -> Vector:
    """The coefficients of F_mu, or of f_mu if it is not to be ``normalized``.

    The powers of u from ``precision`` on may be missing.
    """
    precision = precision or model.field.order
    with model.field.working():
        if model.budget.prefers_formula(mu):
            with suppress(ZeroDivisionError):
                return by_formula(model, mu, normalized)
        return regardless(_swept, model, mu, normalized, precision, what=f"f({list(mu)})")


def exchanged(model: Model, vector: Vector, i: int) -> Vector:
    """T_i of a combination of the F_mu, by section 2.2 and (T - t)(T + 1) = 0."""
    field, t = model.field, model.scalars[1]

    def image(mu: Word) -> Vector:
        a, b = mu[i - 1 : i + 1]
        swapped = (*mu[: i - 1], b, a, *mu[i + 1 :])
        if a == b:
            return {mu: t}
        return {swapped: field.one} if a > b else {swapped: t, mu: t - field.one}

    return apply(field, image, vector)


def _hecke(model: Model, vector: Vector, i: int) -> Vector:
    """The Hecke generator for the places i and i + 1, on a polynomial."""
    field, t = model.field, model.scalars[1]
    total, rising, falling = Sum(field), t - field.one, field.one - t
    for e, c in vector.items():
        a, b = e[i : i + 2]
        if a > b:
            weights = {b: field.one} | dict.fromkeys(range(b + 1, a), falling)
        else:
            weights = {b: t} | dict.fromkeys(range(a, b), rising)
        total.add(c, {(*e[:i], k, a + b - k, *e[i + 2 :]): x for k, x in weights.items()})
    return total.vector()


@kept
def _row(model: Model, mu: Word, precision: int) -> Vector:
    """F_mu. With symbols, only the decreasing mu is swept. T_i takes it to its rearrangements."""
    i = next((i for i in range(len(mu) - 1) if mu[i] < mu[i + 1]), None)
    if i is not None and isinstance(model.field.base, RationalFunctions) and model.budget.symbolic:
        with suppress(Pole):  # at t = 0 it may be only the neighbour that has one
            return _hecke(
                model, _row(model, (*mu[:i], mu[i + 1], mu[i], *mu[i + 2 :]), precision), i
            )
    return {e: model.field.adopt(c) for e, c in polynomial(model, mu, True, precision).items()}


def _block_size(length: int, largest: int) -> float:
    """The number of words with so many positive letters and this largest letter."""
    if power_law(1, (largest, length)) > 1e100:
        return inf
    return float(largest**length - (largest - 1) ** length) if length else 1


@dataclass(frozen=True)
class Nonsymmetric(solver.Rows):
    """The F_mu in n variables, in monomials."""

    def row(self, index: Word, length: int | None = None) -> Vector:
        return _row(self.model, index, self.model.field.order)

    def parts(self, index: Word, precision: int) -> list[Vector]:
        row = self.row(index) if self._is_known(index) else _row(self.model, index, precision)
        return powers_of(self.model.field, row, precision)

    def _is_known(self, mu: Word) -> bool:
        return (_row, mu, self.model.field.order) in self.model.kept

    def block_of(self, index: Word) -> Block:
        occupied = [i for i, part in enumerate(index) if part]
        return len(occupied), max(index, default=0), *occupied

    def members(self, block: Block) -> list[Word]:
        _, largest, *occupied = block
        choices = (range(largest, 0, -1) if i in occupied else [0] for i in range(self.n))
        return [mu for mu in product(*choices) if max(mu, default=0) == largest]

    def singular(self, block: Block) -> str:
        _, largest, *occupied = block
        return (
            f"the F_mu are not a basis at these parameters: the block of compositions with nonzero "
            f"parts in the places {occupied} and largest part {largest} is singular"
        )

    def check_regular(self, mu: Word) -> None:
        """Raise if F_mu has a pole."""
        if not expansions.is_plainly_regular(self.model, shape_of(mu), self.n):
            self.row(mu)

    def is_regular(self, mu: Word) -> bool:
        """Whether F_mu has no pole. It is an error if that is too hard to decide."""
        try:
            self.check_regular(mu)
        except Pole:
            return False
        return True

    # Estimates

    def row_cost(self, la: Word) -> tuple[float, float]:
        """The seconds and bytes for expanding F_mu, where mu rearranges la."""
        budget = self.model.first_budget
        return min(
            budget.sweep.polynomial_cost(la, self.n), budget.f_cost(padded(la, self.n)[::-1])
        )

    def _instead(self) -> str:
        parameters = self.model.parameters
        if parameters.is_finite:
            first = "a lower order, " * bool(parameters.order)
        else:
            first = "u=0, " + "order=2 for the first powers of u, " * bool(
                self.model.budget.symbolic
            )
        return f"use {first}fewer variables, or numbers or a finite field for the parameters"

    def check_rows(self, indices: Sequence[Word]) -> None:
        """Refuse to expand these F_mu, if that is hopeless."""
        seconds = 0.0
        for mu in indices:
            if not self._is_known(mu):
                self.model.first_budget.nonsymmetric(mu)
                seconds += self.model.first_budget.f_cost(mu)[0]
                limits.check(seconds, f"expanding {len(indices)} of the F_mu", self._instead())

    def check_block(self, block: Block, unknowns: int | None = None) -> None:
        (length, largest), budget = block[:2], self.model.budget
        count = _block_size(length, largest) if unknowns is None else unknowns
        row, _ = self.row_cost((largest, *[(largest + 1) // 2] * (length - 1))[:length])
        limits.check(
            budget.block_work(length, largest, count) + count * row,
            f"solving the block of {count:.0f} compositions with {length} nonzero parts "
            f"and largest part {largest}",
            self._instead(),
            power_law(600, (count, 2)),
        )

    def check_size(self, index: Word, terms: int) -> None:
        """With a term for most monomials, the polynomial may be a short combination of the F_mu."""
        parameters, la, n = self.model.parameters, shape_of(index), self.n
        largest = max(la, default=0)
        if not parameters.is_triangular:
            if _block_size(n, largest) > max(terms, 10):
                self.check_block((n, largest))
            return
        low = len(la) if parameters.lowers_degree else sum(la)
        region = Region(n, largest, len(la), low, parameters.top_degree_in(la, n))
        if not la or (count := region.monomials(fixed=True)) < 4 * terms:
            return
        seconds, memory = self.row_cost(la)
        limits.check(
            count * (seconds + 1e-5 * count) / 3,
            f"writing the monomial with exponents {list(index)} in the basis F",
            self._instead(),
            memory + power_law(50, (count, 2)),
        )

    def multiply(self, left: Vector, right: Vector) -> Vector:
        """The product of two polynomials."""
        pairs = len(left) * len(right)
        limits.check(3e-6 * pairs, "this product", self._instead(), 80 * pairs)
        total = Sum(self.model.field)
        for d, c in steps(left.items(), "product"):
            total.add(c, {tuple(map(add, d, e)): x for e, x in right.items()})
        return total.vector()


def to_monomials(model: Model, vector: Vector, n: int) -> Vector:
    """The combination of the F_mu with these coefficients."""
    rows = Nonsymmetric(model, n)
    rows.check_rows(list(vector))
    return apply(model.field, rows.row, vector)


def from_monomials(model: Model, vector: Vector, n: int) -> Vector:
    """The coefficients in F of a polynomial."""
    rows = Nonsymmetric(model, n)
    if vector:
        rows.check_size(max(vector, key=shape_of), len(vector))
    return solver.coefficients(rows, vector)
