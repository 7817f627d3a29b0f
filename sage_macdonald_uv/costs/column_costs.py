"""Estimates for the column formula. A column that N paths cross has 2^N terms."""

from itertools import combinations, pairwise
from math import inf, prod

from ..compat.types import Word
from ..inputs.arguments import shape_of
from .counting import Region
from .sweep_costs import Sweep


def _bands(la: Word) -> list[tuple[Word, int, int]]:
    """Each shape that the columns see, how many paths cross it, and how many columns are alike."""
    bands = []
    for start, end in pairwise(sorted({0, *la, *(part - 1 for part in la)})):
        shape = tuple(part - start for part in la if part > start)
        bands.append((shape, sum(part > 1 for part in shape), end - start))
    return bands


def value_cost(la: Word, n: int, prime: int) -> tuple[float, float]:
    """The seconds and bytes for the value of P_la at n coordinates, modulo a prime."""
    if len(la) > 100 or la[0] > 1e6 or n > 1e4:
        return inf, inf
    seconds, memory, slowness = 1e-5 * n * n, 0.0, 1 if prime < 2**31 else 20
    for shape, N, count in _bands(la):
        slots, strings = (N, N * N) if shape == la else (len(shape), 2.0**N)
        entries = prod(float(n - i) for i in range(slots))
        seconds += count * (1 + strings) * (1e-4 + 3e-8 * entries * slowness) * (1 + slots)
        seconds += count * 3e-6 * n * shape[0]
        memory = max(memory, 8 * entries * (10 + 5 * slots + slots * slots) * min(slowness, 5))
    return seconds, memory


def _monomials(sweep: Sweep, la: Word, n: int) -> float:
    """A bound on the number of monomials in an F_mu of this shape."""
    size, rank = sum(la), max(la, default=0)
    high = n * rank if sweep.u.nonzero else size
    return max(Region(n, rank, len(la), 0 if sweep.v.nonzero else size, high).monomials(True), 1)


def polynomial_cost(sweep: Sweep, mu: Word, per_term: float) -> tuple[float, float]:
    """The seconds and bytes for expanding F_mu, if one step on one short term takes so long."""
    n, rank = len(mu), max(mu, default=0)
    if n > 100 or rank > 1e4:
        return inf, inf
    full = 0 if sweep.v.nonzero else min(mu, default=0)  # each full column is then a monomial
    la, ascents = (
        shape_of(tuple(x - full for x in mu)),
        [b - a for a, b in combinations(mu, 2) if a < b],
    )
    count = _monomials(sweep, la, n)
    terms, words = sweep.value_size(la, n, is_f=True)
    steps = 0.0
    if sweep.q.nonzero or sweep.u.nonzero or sweep.v.nonzero:
        for shape, N, columns in _bands(la):
            strings = (2.0**N - 1) * n if sweep.q.nonzero else 0
            steps += columns * (1 + N + strings) * _monomials(sweep, shape, n) / 4
    else:  # the decreasing F is a monomial, and each exchange can only split a term so far
        count = min(count, prod(rise + 1.0 for rise in ascents))
    steps += (1 + len(ascents) / 4) * count
    fixed = 1e-4 * rank * (rank / 10 + n * (2.0**n if full and sweep.q.nonzero else 1))
    seconds = fixed + steps * per_term * (1 + terms * words / 30) + 4e-7 * n * count
    return seconds, count * (400 + 16 * n + 30 * terms * words)
