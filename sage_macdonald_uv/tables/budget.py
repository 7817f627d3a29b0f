"""Estimate work before starting it, and refuse what would not finish.

Estimates are power laws in the number of coefficients, the rank and the number of variables,
fitted to timings on the machine of docs/speed.md. Only their order of magnitude means anything.
"""

from collections import Counter
from dataclasses import dataclass
from math import inf, log, pi, prod, sqrt

from ..support import limits
from ..support.limits import exponential, multinomial, power_law
from ..support.types import Word

_CHEAPER = (
    "use fewer variables, numbers or a finite field for the parameters, "
    ".to_basis(B, max_degree=d) for the low degrees, or .evaluate(point) for a value"
)


def _multiplicities(la: Word, n: int) -> list[int]:
    return [*Counter(la).values(), n - len(la)]


def block_size(length: int, largest: int) -> float:
    """The number of partitions with this many parts and this largest part."""
    return round(multinomial([max(length - 1, 0), max(largest - 1, 0)]), 0)


@dataclass(frozen=True)
class Budget:
    """The limit, and what about a family's parameters decides its costs."""

    #: The number of indeterminates in q, t and uv.
    symbolic: int
    has_q: bool
    has_u: bool

    def _check(self, work: float, what: str, instead: str = _CHEAPER) -> None:
        limits.check(work, what, instead)

    def _terms(self, rank: float, n: float, size: float) -> float:
        """The likely number of terms in a coefficient."""
        if self.has_u:
            degrees = [rank * n * n / 4, self.has_q * rank * rank * n / 3, rank * n / 4]
        else:
            degrees = [size * rank / 4, self.has_q * size]
        return prod(degree + 1 for degree in degrees[: self.symbolic])

    def _monomials(self, la: Word, n: int) -> float:
        """A bound on the number of monomials in x."""
        count = exponential(n * log(max(la, default=0) + 1))
        return count if self.has_u else min(count, multinomial([n, sum(la)]))

    def expansion_work(self, la: Word, n: int, max_degree: int | None = None) -> float:
        """The estimate for expanding P_la in n variables."""
        rank, size = max(la, default=0), sum(la)
        count = multinomial([rank, n]) - multinomial([rank, len(la) - 1]) if la else 1
        if not count < inf:
            return inf
        degree = max_degree if self.has_u else size
        if degree is not None:  # Hardy and Ramanujan's growth of the number of partitions
            count = min(count, exponential(pi * sqrt(2 * degree / 3)) / (7 * degree + 1))
        count = max(count, 1)
        numeric = power_law(3.5e-5, (count, 1.3), (rank, 0.75), (n, 0.6))
        if self.has_u:
            generic = power_law(1.7e-6, (count, 0.65), (rank, 5), (n, 2.4))
            share = self.symbolic / (3 if self.has_q else 6)
        else:
            fan = prod(m + 1 for m in Counter(la).values())
            generic = power_law(2.3e-4, (count, 1.4), (n, 1.8), (fan, -1))
            share = self.symbolic / (2 if self.has_q else 4)
        share = min(share, 1)
        return max(numeric, numeric ** (1 - share) * generic**share)

    def expansion(self, la: Word, n: int, max_degree: int | None = None) -> None:
        """Check expanding P_la in n variables."""
        self._check(self.expansion_work(la, n, max_degree), f"P{list(la)} in {n} variables")

    def polynomial(self, la: Word, n: int) -> None:
        """Check writing out every monomial of P_la in n variables."""
        what = f"the polynomial P{list(la)} in {n} variables"
        self._check(
            1e-4 * self._monomials(la, n),
            what,
            f"convert to monomials with .to_basis(Sym.m()), {_CHEAPER}",
        )

    def words_work(self, la: Word, n: int) -> float:
        """The estimate for sweeping over the rearrangements of la at a point."""
        counts, rank = _multiplicities(la, n), max(la, default=0)
        if rank > 1e15:
            return inf
        fan = prod(m + 1.0 for m in counts)
        inner = multinomial(_multiplicities(tuple(part for part in la if part > 1), n))
        return 5e-7 * rank * n * inner * (fan + rank) * (1 + self._terms(rank, n, sum(la)) / 100)

    def value(self, la: Word, n: int) -> None:
        """Check evaluating P_la at a point."""
        what = f"the value of P{list(la)} at {n} coordinates"
        self._check(self.words_work(la, n), what, "use fewer coordinates, or a finite field")

    def law(self, la: Word, n: int) -> None:
        """Check finding a value for every rearrangement of la."""
        work = 1e-5 * n * multinomial(_multiplicities(la, n)) ** 1.3 * (1 + self.symbolic * n)
        self._check(work, f"the stationary law on {n} sites", "use fewer sites or fewer species")

    def nonsymmetric(self, mu: Word) -> None:
        """Check expanding f_mu."""
        la, n = tuple(sorted(filter(None, mu), reverse=True)), len(mu)
        work = self.words_work(la, n) * self._monomials(la, n) / 100
        self._check(work, f"f({list(mu)})", "use fewer variables, or numbers for the parameters")

    def block_work(self, length: int, largest: int, unknowns: float) -> float:
        """The estimate for solving for this many coefficients within a block."""
        minor = self._terms(largest, min(length, largest + 1), 0) * (unknowns / 2) ** self.symbolic
        return unknowns**3 * (1e-6 + 4e-8 * minor**1.75)

    def block(self, length: int, largest: int, unknowns: float | None = None) -> None:
        """Check solving a block, by default for all its coefficients."""
        unknowns = block_size(length, largest) if unknowns is None else unknowns
        self._check(
            self.block_work(length, largest, unknowns) if unknowns < 1e15 else inf,
            f"solving the block of {unknowns:.0f} partitions with {length} parts "
            f"and largest part {largest}",
            "use fewer variables, numbers or a finite field for the parameters, or u=0 or v=0",
        )
