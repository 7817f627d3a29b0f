"""The F_mu = Omega f_mu on sparse vectors: expansions, products, the exchange relations, values.

Each monomial of F_mu contains every x_i with mu_i > 0, and has no exponent above the largest part
of mu. So the change of basis is block triangular. Two indices mu are in the same block if they have
the same largest part, and their nonzero parts are in the same positions.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import inf, prod
from operator import add

from ..arithmetic.fields import Field
from ..arithmetic.linear import Sum, apply
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import RingElement, Value, Word
from ..engine import words
from ..engine.constants import Constants
from ..runtime import limits
from ..runtime.limits import power_law
from ..runtime.progress import steps
from ..runtime.refusals import Pole
from . import solver
from .counting import Region
from .evaluation import Terms, Valuation, evaluate, swept
from .expansions import Expansions, over_omega
from .solver import Block, shape_of


def _block_size(length: int, largest: int) -> float:
    """The number of words with so many positive letters and this largest letter."""
    if power_law(1, (largest, length)) > 1e100:
        return inf
    return float(largest**length - (largest - 1) ** length) if length else 1


@dataclass(frozen=True)
class Nonsymmetric(solver.Rows):
    """The F_mu in n variables, in monomials."""

    def row(self, index: Word, length: int | None = None) -> Vector:
        kept = self.tables.kept
        if (key := ("F", index)) not in kept:
            with self.tables.field.working():
                kept[key] = self.tables.nonsymmetric(index, True)
        return kept[key]

    def rough_row(self, index: Word, precision: int) -> Vector:
        return self.row(index)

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
        with self.tables.field.working():
            if not self.tables.is_plainly_regular(shape_of(mu), self.n):
                self.row(mu)

    def is_regular(self, mu: Word) -> bool:
        """Whether F_mu has no pole. It is an error if that is too hard to decide."""
        with self.tables.field.working():
            if self.tables.is_plainly_regular(shape_of(mu), self.n):
                return True
        self.tables.budget.with_symbols(4).nonsymmetric(mu)
        try:
            self.row(mu)
        except Pole:
            return False
        return True

    # Estimates

    def row_cost(self, la: Word) -> tuple[float, float]:
        """The seconds and bytes for expanding F_mu, where mu rearranges la."""
        return self.tables.first_budget.sweep.polynomial_cost(la, self.n)

    def _instead(self) -> str:
        parameters = self.tables.parameters
        if parameters.is_finite:
            first = "a lower order, " * bool(parameters.order)
        else:
            first = "u=0, " + "order=2 for the first powers of u, " * bool(
                self.tables.budget.symbolic
            )
        return f"use {first}fewer variables, or numbers or a finite field for the parameters"

    def check_rows(self, indices: Sequence[Word]) -> None:
        """Refuse to expand these F_mu, if that is hopeless."""
        seconds = 0.0
        for mu in indices:
            if ("F", mu) not in self.tables.kept:
                self.tables.first_budget.nonsymmetric(mu)
                seconds += self.row_cost(shape_of(mu))[0]
                limits.check(seconds, f"expanding {len(indices)} of the F_mu", self._instead())

    def check_block(self, block: Block, unknowns: int | None = None) -> None:
        (length, largest), budget = block[:2], self.tables.budget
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
        parameters, la, n = self.tables.parameters, shape_of(index), self.n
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

    # Linear algebra

    def read(self, terms: dict[Word, RingElement]) -> Vector:
        """A user's coefficients as a vector."""
        return {key: x for key, c in terms.items() if (x := self.tables.field.read(c))}

    def to_monomials(self, terms: dict[Word, RingElement]) -> Vector:
        """The combination of the F_mu with these coefficients."""
        self.check_rows(list(terms))
        return apply(self.tables.field, self.row, self.read(terms))

    def from_monomials(self, vector: Vector) -> Vector:
        """The coefficients in F of a polynomial."""
        if vector:
            self.check_size(max(vector, key=shape_of), len(vector))
        return solver.coefficients(self, vector)

    def multiply(self, left: Vector, right: Vector) -> Vector:
        """The product of two polynomials."""
        pairs = len(left) * len(right)
        limits.check(3e-6 * pairs, "this product", self._instead(), 80 * pairs)
        total = Sum(self.tables.field)
        for d, c in steps(left.items(), "product"):
            total.add(c, {tuple(map(add, d, e)): x for e, x in right.items()})
        return total.vector()

    def exchanged(self, terms: dict[Word, RingElement], i: int) -> Vector:
        """T_i of a combination of the F_mu, by section 2.2 and (T - t)(T + 1) = 0."""
        field, t = self.tables.field, self.tables.scalars[1]

        def image(mu: Word) -> Vector:
            a, b = mu[i - 1 : i + 1]
            swapped = (*mu[: i - 1], b, a, *mu[i + 1 :])
            if a == b:
                return {mu: t}
            return {swapped: field.one} if a > b else {swapped: t, mu: t - field.one}

        return apply(field, image, self.read(terms))


def valuations_of_F(terms: dict[Word, RingElement], normalized: bool = True) -> Terms:
    """The terms of a combination of the F_mu, or else of the f_mu."""

    def valuation(mu: Word) -> Valuation:
        def sweep(p: Constants) -> Scalar:
            scale = p.field.one if normalized else over_omega(p, mu)
            return p.field.dot([(words.value(p, mu), scale)])

        def at(tables: Expansions, xs: Sequence[Scalar]) -> Scalar:
            if (value := swept(tables, shape_of(mu), xs, sweep)) is not None:
                return value
            # Only the reduced coefficients can tell whether the pole is real or removable.
            field, row = tables.field, tables.nonsymmetric(mu, normalized)
            powers = ([x**k for x, k in zip(xs, e, strict=True) if k] for e in row)
            products = (prod(factors, start=field.one) for factors in powers)
            return field.dot(list(zip(row.values(), products, strict=True)))

        return at

    return [(c, valuation(mu)) for mu, c in terms.items()]


def value_of_F(
    tables: Expansions, terms: dict[Word, RingElement], point: list[Value], normalized: bool = True
) -> RingElement:
    """A combination of the F_mu, or else of the f_mu, at a point."""
    return evaluate(tables, valuations_of_F(terms, normalized), point)


def principal_value_of_F(
    tables: Expansions, terms: dict[Word, RingElement], n: int, ratio: Value
) -> RingElement:
    """A combination of the F_mu at the first n powers of ``ratio``, which are not rounded."""

    def powers(field: Field, xs: list[Scalar]) -> list[Scalar]:
        return [xs[0] ** i if i else field.one for i in range(n)]

    return evaluate(tables, valuations_of_F(terms), [ratio], powers)
