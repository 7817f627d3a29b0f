"""Estimates of a family's work, for ``runtime.limits`` to judge.

They are power laws in the number of coefficients, the rank and the number of variables, fitted by
``benchmarks/estimates.py``. Only their order of magnitude means anything. Values, laws and f have
their own model, in ``sweep_costs``.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from math import inf, prod

from ..arithmetic.balls import FloatBalls
from ..arithmetic.fields import Field, PrimeField, Rationals
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..inputs.arguments import shape_of
from ..inputs.parameters import Parameters
from ..runtime import limits
from ..runtime.limits import multinomial, power_law
from . import column_costs
from .counting import Region, block_size, multiplicities
from .sweep_costs import Scalars, Sweep

_CHEAPER = (
    "use fewer variables, numbers or a finite field for the parameters, "
    ".to_basis(B, max_degree=d) for the low degrees, or .evaluate(point) for a value. "
    "In place of a whole conversion, x.coefficient(la, B) finds one coefficient"
)
_ONE_IN_P = (
    "In place of a whole conversion or product, family.coefficient(f, la) and "
    "family.product_coefficient(la, mu, nu) find one coefficient"
)


def _named(la: Word) -> str:
    return str(list(la)) if len(la) <= 12 else f"[{la[0]}, ..., {la[-1]}]"


def _slowness(field: Field) -> float:
    """The cost of an operation on short numbers, against one modulo a prime."""
    if isinstance(field, PrimeField | Rationals | RationalFunctions):
        return 1
    return 3 + field.bits / 200 if isinstance(field, FloatBalls) else 30


@dataclass(frozen=True)
class Budget:
    """What about a family's parameters decides its costs."""

    #: The number of indeterminates that the engine carries.
    symbolic: int
    sweep: Sweep
    #: The bits in the largest integer among the parameters, and the cost of a short number.
    height: int = 0
    slowness: float = 1
    has_q: bool = False
    raises: bool = False
    lowers: bool = False
    order: int | None = None
    #: Whether the compiled kernel does the expansions.
    compiled: bool = False
    #: The seconds for one step of the column formula on one term, if it may expand F by default.
    formula: float | None = None

    @staticmethod
    def of(
        parameters: Parameters,
        field: Field,
        values: Sequence[Scalar],
        us: Sequence[Scalar],
        vs: Sequence[Scalar],
        compiled: bool,
        formula: float | None,
    ) -> "Budget":
        """For a family with these u and v. Its sweeps run on ``values``, from q and t on."""
        q, t, rest = (Scalars.of(field, xs) for xs in (values[:1], values[1:2], values[2:]))
        if parameters.order:  # the other values are the coefficients of the powers of u
            u, v = (
                Scalars(parameters.raises_degree),
                replace(rest, nonzero=parameters.lowers_degree),
            )
        else:
            u, v = Scalars.of(field, us), Scalars.of(field, vs)
            # A field may hold u as uv divided by v, which is still one variable.
            u = replace(u, variables=u.variables - v.variables or u.variables)
        return Budget(
            symbolic=len(q.variables | t.variables | rest.variables),
            sweep=Sweep(q, t, u, v, order=parameters.order, slowness=_slowness(field)),
            height=max(map(field.height, values)),
            slowness=_slowness(field),
            has_q=bool(values[0]),
            raises=parameters.raises_degree,
            lowers=parameters.lowers_degree,
            order=parameters.order,
            compiled=compiled,
            formula=formula,
        )

    def at(self, field: Field, point: Sequence[Scalar]) -> "Budget":
        """For values at this point."""
        sweep = replace(self.sweep, point=Scalars.of(field, point), slowness=_slowness(field))
        return replace(self, sweep=sweep)

    @property
    def _is_finite(self) -> bool:
        return not self.raises or self.order is not None

    def _region(self, la: Word, n: int, max_degree: int | None = None) -> Region:
        """Where the terms of P_la lie."""
        rank, size = max(la, default=0), sum(la)
        top = size + (self.order or 1) - 1 if self.raises else size
        top = top if self._is_finite else n * rank
        high = top if max_degree is None else min(top, max_degree)
        return Region(n, rank, len(la), 0 if self.lowers else size, high)

    def _terms(self, rank: float, n: float, size: float) -> float:
        """The likely number of terms in a coefficient."""
        if self._is_finite:
            degrees = [size * rank / 4, self.has_q * size]
        else:
            degrees = [rank * n * n / 4, self.has_q * rank * rank * n / 3, rank * n / 4]
        degrees += [min(rank, 2)] * (self.symbolic - len(degrees))
        return prod(degree + 1.0 for degree in degrees[: self.symbolic])

    def _length(self, rank: float, n: float) -> float:
        """The machine words in the integers of a coefficient."""
        return 1 + self.height * rank * n * (1 + (rank > 1) * (rank + n) / 4) / 64

    # Expansions

    def _arithmetic(self, rank: float, n: float) -> float:
        """The cost of an operation on numbers, against one modulo a prime."""
        return self.slowness * (1 + power_law(0.05, (self._length(rank, n), 1.2)))

    def _symbolic_law(self) -> tuple[float, float, float]:
        """The scale of an expansion with symbols, and its exponents for the count and the rank."""
        if self.symbolic == 1 or not self.has_q:
            return 5e-5 * self.symbolic, 1.5, 0.6
        if not self.raises:
            return (5e-5, 1.75, 0.6) if self.lowers else (1.5e-4, 1.75, 1)
        if self.order:
            return 4e-5, 1.6, 2
        if self.symbolic == 2:
            return 3.3e-5, 1.52, 2.1
        return 1.6e-6 * 1.5 ** min(self.symbolic - 3, 99), 2.03, 3.1

    def _fits_kernel(self, rank: int, length: int, n: int) -> bool:
        """Whether the keys of every column fit the kernel's words.

        A key has a count of sites for each colour that is left. If P is a finite sum, each column
        adds at most one site for each part.
        """
        if not self.compiled or rank > 52:
            return False
        for done in range(1, rank):
            sites = min(n, length * done + (self.order or 1)) if self._is_finite else n
            if int(sites).bit_length() * (rank - done) > 51:
                return False
        return True

    def _gain(self, rank: int, length: int, n: int) -> float:
        """How many times faster than these laws the kernel expands."""
        if not self._fits_kernel(rank, length, n):
            return 1
        if not self.symbolic:
            return 4
        if not self.raises:
            return 20 if self.lowers else 40
        return 8 if self.order else 2

    def expansion_cost(
        self, la: Word, n: int, max_degree: int | None = None
    ) -> tuple[float, float]:
        """The seconds and bytes for expanding P_la in n variables."""
        rank = max(la, default=0)
        if max(rank, n) > 1e12:
            return inf, inf
        count = max(self._region(la, n, max_degree).partitions(), 1)
        plain = power_law(2.5e-5, (count, 1.14), (rank, 1))
        seconds = plain
        if self.symbolic:
            scale, *exponents = self._symbolic_law()
            seconds += power_law(scale, *zip((count, rank), exponents, strict=True))
        terms, words = self.sweep.value_size(la, n)
        # A coefficient has only its share of the terms of a value.
        digits = count * terms / (1 + self.raises * n) * (words - 1) if words > 1 else 0
        memory = 1.5e7 * (plain + seconds) ** 0.85 + 30 * digits + 50 * count * n
        seconds = (seconds + 3e-7 * count * n * n) * self._arithmetic(rank, n)
        return seconds / self._gain(rank, len(la), n), memory

    def expansion_work(self, la: Word, n: int, max_degree: int | None = None) -> float:
        """The seconds for expanding P_la in n variables."""
        return self.expansion_cost(la, n, max_degree)[0]

    def expansion(self, la: Word, n: int, max_degree: int | None = None) -> None:
        """Check expanding P_la in n variables."""
        seconds, memory = self.expansion_cost(la, n, max_degree)
        limits.check(seconds, f"P{_named(la)} in {n} variables", _CHEAPER, memory)

    def expansions(self, shapes: Collection[Word], n: int, max_degree: int | None = None) -> None:
        """Check expanding all these P_la, each in as many of n variables as it needs."""
        seconds = memory = 0.0
        for la in shapes:
            size = min(n, self._region(la, n).high)
            self.expansion(la, size, max_degree)
            one, bytes_ = self.expansion_cost(la, size, max_degree)
            seconds, memory = seconds + one / 3, max(memory, bytes_)  # shapes share columns
            limits.check(seconds, f"expanding {len(shapes)} of the P_la", _CHEAPER, memory)

    def box(self, n: int, largest: int, cells: float) -> None:
        """Check a matrix of this many cells for all partitions in a box."""
        rows = multinomial([n, largest])
        seconds, memory = self.expansion_cost((largest,) * bool(largest and n), n)
        limits.check(
            rows * seconds / 10 + 2e-6 * cells,
            f"the matrix for the {rows:.0f} partitions in a {n} by {largest} box",
            "use a smaller box, or numbers or a finite field for the parameters",
            memory * (1 + rows / 30) + 60 * cells,
        )

    def polynomial(self, la: Word, n: int) -> None:
        """Check writing out every monomial of P_la in n variables."""
        count = self._region(la, n).monomials()
        terms = self._terms(max(la, default=0), n, sum(la))
        limits.check(
            count * (2e-5 + 3e-7 * n),
            f"the polynomial P{_named(la)} in {n} variables",
            f"convert to monomials with .to_basis(Sym.m()), {_CHEAPER}",
            count * (300 + 16 * n + min(4 * terms, 1e3)),
        )

    # Sweeps over words

    def value(self, la: Word, n: int) -> None:
        """Check evaluating P_la at a point."""
        seconds, memory = self.sweep.cost(la, n, "sum")
        what = f"the value of P{_named(la)} at {n} coordinates"
        limits.check(seconds, what, "use fewer coordinates, or a finite field", memory)

    def law(self, shape: Word) -> None:
        """Check finding a value for every rearrangement of a word, at q = 1."""
        n, sweep = len(shape), self.sweep
        la = tuple(filter(None, shape))
        seconds, memory = sweep.cost(la, n, "each")
        if sweep.point.symbols and seconds < inf:  # each probability has all of P_la below its bar
            terms = multinomial(multiplicities(la, n)) * sweep.value_size(la, n)[0]
            seconds, memory = seconds + 1e-6 * terms, memory + 100 * terms
        what, instead = f"the stationary law on {n} sites", "use fewer sites or fewer species"
        limits.check(seconds, what, instead, memory)

    def _swept_f_cost(self, mu: Word) -> tuple[float, float]:
        la, n = shape_of(mu), len(mu)
        # f_mu is divisible by x_i if mu_i > 0, and has each other variable to at most the rank.
        count = self._region(la, n).monomials(fixed=True)
        seconds, memory = self.sweep.polynomial_cost(la, n)
        return seconds + 1e-5 * n * count, memory + count * (500 + 16 * n)

    def prefers_formula(self, mu: Word) -> bool:
        """Whether f_mu is to be expanded by the column formula."""
        return self.formula is not None and self.f_cost(mu) < self._swept_f_cost(mu)

    def f_cost(self, mu: Word, algorithm: str | None = None) -> tuple[float, float]:
        """The seconds and bytes for expanding f_mu, by default in the quicker way."""
        if algorithm == "hecke":
            return column_costs.polynomial_cost(self.sweep, mu, self.formula or 1e-5)
        if algorithm or self.formula is None:
            return self._swept_f_cost(mu)
        return min(self._swept_f_cost(mu), self.f_cost(mu, "hecke"))

    def nonsymmetric(self, mu: Word, algorithm: str | None = None) -> None:
        """Check expanding f_mu."""
        seconds, memory = self.f_cost(mu, algorithm)
        instead = "use fewer variables, numbers for the parameters, or point= for a value"
        limits.check(seconds, f"f({_named(mu)})", instead, memory)

    def prefers_formula_at(self, la: Word, n: int, prime: int) -> bool:
        """Whether a value of P_la modulo this prime is to come from the column formula."""
        seconds, memory = column_costs.value_cost(la, n, prime)
        swept, held = self.sweep.cost(la, n, "sum")
        if seconds >= swept or memory > max(held, 5e8):
            return False
        what = f"the value of P{_named(la)} at {n} coordinates"
        limits.check(seconds, what, "use fewer coordinates", memory)
        return True

    def omega(self, la: Word) -> None:
        """Check multiplying out Omega."""
        rank = max(la, default=0)
        factors, degree = power_law(0.5, (rank, 2)), power_law(1 / 6, (rank, 3))
        in_t = min(sum(part * (rank - part) for part in la), 1e100)
        q, t = self.sweep.q, self.sweep.t
        terms = power_law(1, (degree + 1, bool(q.variables)), (in_t + 1, bool(t.variables)))
        words = 1 + (self.height * degree + factors * bool(self.symbolic)) / 64
        limits.check(
            1e-6 * factors + terms * words * (5e-7 if terms > 1 else 2e-9 * factors),
            f"Omega of {_named(la)}",
            "use a finite field for the parameters",
            100 * factors + terms * (40 + 8 * words),
        )

    # Changes of basis into P

    def _instead(self) -> str:
        modulo = "order=2 for the first powers of u, " * bool(self.symbolic and not self._is_finite)
        return f"use {modulo}fewer variables, numbers or a finite field for the parameters, or u=0"

    def block_work(self, length: int, largest: int, unknowns: float) -> float:
        """The seconds for solving for this many coefficients within a block."""
        if unknowns > 1e12:
            return inf
        if not self.symbolic:
            # The rows of the whole box are found with it, and fractions grow with each unknown.
            rows = power_law(2e-5, (multinomial([length, largest]), 2)) * self._arithmetic(
                largest, length
            )
            words = self._length(largest, length) * (unknowns / 5 if self.height else 1)
            gain = self._gain(largest, length, length)
            return rows / gain + 1e-9 * unknowns**3 * words * self.slowness
        terms = self._terms(largest, min(length, largest + 1), 0)
        minor = power_law(terms, (unknowns / 2, self.symbolic))
        return unknowns**3 * (1e-6 + power_law(4e-8, (minor, 1.75)))

    def block(self, length: int, largest: int, unknowns: float | None = None) -> None:
        """Check solving a block, by default for all its coefficients."""
        unknowns = block_size(length, largest) if unknowns is None else unknowns
        box = 0 if self.symbolic else multinomial([length, largest])  # its rows are all kept
        limits.check(
            self.block_work(length, largest, unknowns),
            f"solving the block of {unknowns:.0f} partitions with {length} parts "
            f"and largest part {largest}",
            f"{self._instead()}. {_ONE_IN_P}",
            power_law(600, (unknowns, 2))
            + power_law(200, (box, 2), (self._length(largest, length), 0.75)),
        )

    def elimination_cost(self, la: Word, n: int) -> tuple[float, float]:
        """The seconds and bytes for a triangular solve of a polynomial that leads with la."""
        seconds, memory = self.expansion_cost(la, n)
        count = max(replace(self._region(la, n), least_length=0).partitions(), 1)
        return seconds * (1 + count / 10), 2.5 * memory * count**0.2

    def elimination(self, la: Word, n: int, terms: int) -> None:
        """Check that solve. With a term for most partitions, it may be a short combination."""
        if terms > 1 and 4 * terms > self._region(la, n).partitions():
            return
        seconds, memory = self.elimination_cost(la, n)
        instead = f"{self._instead_of_elimination()}. {_ONE_IN_P}"
        limits.check(seconds, f"writing {_named(la)} in the basis P", instead, memory)

    def _instead_of_elimination(self) -> str:
        return "use a lower order, " * bool(self.order) + self._instead().rpartition(", or")[0]

    def coefficient(self, nu: Word, la: Word, count: float) -> None:
        """Check a triangular solve for P_nu alone, over this many partitions from la down."""
        seconds, memory = self.expansion_cost(la, len(nu))
        what, instead = f"the coefficient of P{_named(nu)}", self._instead_of_elimination()
        seconds *= (1 + count / 10) / (3 if self.order else 1)  # few powers of u reach nu
        limits.check(seconds, what, instead, memory * count**0.2)

    def dual(self, la: Word, max_degree: int, n: int) -> None:
        """Check the dual function up to a degree, in n variables."""
        what, instead = f"the dual of P{_named(la)} up to degree {max_degree}", "use a lower degree"
        plain = replace(self, raises=False, lowers=True, order=None)
        seconds, memory = plain.expansion_cost(
            (max_degree,) * bool(max_degree), max(n, min(len(la), max_degree))
        )
        shapes = Region(min(len(la), n), max_degree, 0, 0, max_degree).partitions()
        limits.check(seconds * shapes / 30, what, instead, memory)
