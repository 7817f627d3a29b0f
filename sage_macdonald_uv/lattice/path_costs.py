"""Estimate the work on a lattice, and refuse what is hopeless."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate
from math import log, prod

from ..compat.types import Ring, Value, Word
from ..inputs.arguments import padded
from ..inputs.conversion import into
from ..inputs.sizes import size_of
from ..runtime import limits
from ..runtime.limits import exponential, multinomial, power_law

_SMALLER = "use a smaller shape, fewer rows, or small numbers in place of symbols"


class Inputs:
    """The sizes of x, t, u and v. ``unrounded`` work reads floats as exact fractions."""

    def __init__(
        self,
        ring: Ring,
        xs: Sequence[Value],
        t: Value,
        us: Sequence[Value],
        vs: Sequence[Value],
        normalization: str,
        unrounded: bool = False,
    ) -> None:
        self.n, self.normalization = len(xs), normalization
        self.has_u, self.has_v = any(us), any(vs)
        self.xs, self.ts, self.us, self.vs = (
            [size_of(into(ring, c), unrounded) for c in cs] for cs in (xs, [t], us, vs)
        )

    def monomials(self, la: Word, inner: Word = ()) -> float:
        """How many monomials in x can occur, if each symbolic x is a variable of its own."""
        symbols, rank = sum(bool(degrees) for _, degrees in self.xs), max(la, default=0)
        least = len(la) - len(inner) if self.has_v else sum(la) - sum(inner)
        count = min(
            power_law(1, (rank + 1, symbols)),
            multinomial([symbols, self.n * rank if self.has_u else sum(la) - sum(inner)]),
            multinomial([symbols, self.n * rank - least]),
        )
        if inner or count < 1e4:
            return count
        binomials = self.has_u * (self.n * rank - sum(la)) + self.has_v * (sum(la) - len(la))
        return min(count, configurations(la, self.n) * power_law(1, (2, binomials)))

    def size(self, la: Word, monomials: float) -> tuple[float, float]:
        """The terms, and the bytes in each coefficient, of a sum of weights of configurations."""
        rank, boxes = (min(k, 1e30) for k in (max(la, default=0), sum(la)))
        in_x: dict[str, float] = defaultdict(float)
        others: dict[str, float] = defaultdict(float)
        bits, empty = 0.0, max(self.n * rank - boxes, 0)
        in_t = len(la) * (self.has_u * empty + boxes - len(la)) / 2
        if self.normalization == "Q":
            in_t += sum(m * (m + 1) / 2 for m in Counter(la).values())
        for sizes, factors, total in (
            (self.xs, self.n * rank if self.has_u else boxes, in_x),
            (self.ts, in_t, others),
            (self.us[: int(rank)], empty + 1, others),
            (self.vs[: int(rank)], boxes - len(la) + 1, others),
        ):
            for more, degrees in sizes:
                bits += float(more + 0.2 * bool(more)) * factors / len(sizes)
                for name, degree in degrees.items():
                    total[name] += degree * (rank if total is in_x else factors / len(sizes))
        if len(in_x) > sum(bool(degrees) for _, degrees in self.xs):
            monomials = multinomial([len(in_x), int(self.n * rank)])
        # The exponents of t, u and v go together, so they fill only a part of their box.
        terms = min(monomials, prod(d + 1.0 for d in in_x.values()))
        terms *= power_law(1, *((d + 1, 0.5) for name, d in others.items() if name not in in_x))
        return terms, bits / 8


def _check(
    what: str, steps: float, held: float, terms: float, digits: float, width: float = 0
) -> None:
    """Check ``steps`` operations on polynomials of this size, in states of ``width`` columns."""
    seconds = steps * (5e-6 + 2e-8 * width + terms * (2e-8 + power_law(5e-10, (digits, 1.4))))
    limits.check(seconds, what, _SMALLER, (1 + held / 4) * terms * (40 + digits) + 8 * held * width)


def _between(low: Sequence[int], high: Sequence[int]) -> float:
    """The number of partitions whose parts lie between these, or a rough count if that is slow."""
    if len(high) * max(high, default=0) > 10**5:
        gaps = Counter(zip(low, high, strict=True))
        return prod(multinomial([b - a, count]) for (a, b), count in gaps.items())
    ways = [1.0] * (max(high, default=0) + 1)  # by the largest value that the next part may take
    for a, b in zip(reversed(low), reversed(high), strict=True):
        ways = list(accumulate(c if a <= part <= b else 0.0 for part, c in enumerate(ways)))
    return ways[-1]


def _states(la: Word, inner: Word, n: int) -> float:
    """The number of partitions that can stand halfway up the lattice."""
    below = min(n // 2, len(la))
    inner = inner + (0,) * (len(la) - len(inner))
    low = list(map(max, inner, la[n - n // 2 :] + (0,) * len(la)))
    high = [*la[:below], *map(min, la[below:], inner)]
    return min(max(_between(low, high), 1), 1e100)


def transfer(la: Word, inner: Word, inputs: Inputs, divided: bool = False) -> None:
    """Check the transfer matrix, and if ``divided``, a denominator 1 - u x for each vertex."""
    rank, states = min(max(la, default=0), 1e30), _states(la, inner, inputs.n)
    terms, digits = inputs.size(la, inputs.monomials(la, inner))
    steps = inputs.n * rank * states
    if divided and inputs.has_u:
        bottom = power_law(1, (rank + 1, sum(bool(degrees) for _, degrees in inputs.xs)))
        _check("this rational function", inputs.n * rank, 4, *inputs.size(la, bottom))
    _check("this partition function", steps, states, terms / states**0.3, digits, rank)


def symmetrization(la: Word, inputs: Inputs) -> None:
    """Check the sum over the rearrangements of ``la``, whose denominator is Vandermonde's."""
    n, symbols = inputs.n, sum(bool(degrees) for _, degrees in inputs.xs)
    words = multinomial([n - len(la), *Counter(la).values()])
    variables = len({name for _, degrees in inputs.xs for name in degrees})
    terms, digits = inputs.size(la, inputs.monomials(la))
    terms *= multinomial([1] * min(symbols, variables, int(min(words, n)))) ** 0.75
    if symbols == n and not (inputs.has_u or inputs.has_v):  # only the top degree occurs
        terms *= (n + 1) / (n + 1 + min(sum(la), 1e30))
    limits.check(1e-5 * n * n, "the sum over the symmetric group", _SMALLER, 200.0 * n * n)
    steps = words * n * (1 + len(la) / 4)
    held = 4 * words ** (0.2 if symbols else 0.5)  # few of the partial sums are long polynomials
    _check("the sum over the symmetric group", steps, held, terms, digits)


def configurations(la: Word, n: int) -> float:
    """The number of plain configurations, which is that of tableaux, by Weyl's formula."""
    if len(la) * n > 10**6:
        return multinomial([n - len(la), *Counter(la).values()])
    parts = padded(la, n)
    pairs = ((i, j) for i in range(len(la)) for j in range(i + 1, n))
    return exponential(sum(log(parts[i] - parts[j] + j - i) - log(j - i) for i, j in pairs))


def weights(la: Word, inputs: Inputs, monomials: float, count: float = 1) -> None:
    """Check the weights of ``count`` configurations."""
    steps = min(count, 1e100) * (inputs.n * min(max(la, default=0), 1e30) + 10)
    _check("weighing these paths", steps, 1, *inputs.size(la, monomials))


def level(la: Word, colored: bool) -> None:
    """Check writing down one level, which has a count for each column and colour."""
    counts = power_law(1, (max(la, default=0), 1 + colored))
    limits.check(2e-7 * counts, "this lattice", _SMALLER, (8 if colored else 56) * counts)


def levels(la: Word, n: int, colored: bool) -> None:
    """Check finding every level that lies under ``la``, and the rows that fit on each."""
    rank, reached = min(max(la, default=0), 1e30), la[:n]
    states = min(_between([0] * len(reached), reached), 1e100)
    if colored:
        colourings = prod(multinomial([part, m]) for part, m in Counter(reached).items())
        states = colourings**0.7 * states**0.3
    rows = states * min(max(states**0.5, rank / 2), power_law(1, (2 + colored, rank)))
    colours = rank if colored else 1
    seconds = rows * (rank * colours * (2e-6 + 3e-8 * rank) + 5e-7 * min(n, 1e30))
    limits.check(seconds, "this set of paths", _SMALLER, rows * (100 + 16 * rank))


def _cylinder_bits(la: Word, n: int) -> float:
    """A bound on the bits in the number of configurations on the cylinder."""
    boxes = sum(la) * (len(la) < n or len(set(la)) > 1)
    return min(boxes, 1e100) * log(n + 1, 2)


def cylinder_count(la: Word, n: int) -> None:
    """Check counting the configurations on the cylinder."""
    bits = _cylinder_bits(la, n)
    seconds = power_law(2e-12, (bits, 1.6)) + 1e-7 * len(la) * len(set(la))
    limits.check(seconds, "counting these paths", _SMALLER, bits)


def cylinder_rows(la: Word, n: int) -> None:
    """Check writing down one configuration on the cylinder."""
    rank, rows = min(max(la, default=0), 1e30), min(n, 1e30)
    cells = (rank + 1) * rows
    seconds = 1e-5 * rank + cells * len({0, *la}) * (3e-7 + 1e-10 * len(la) * log(n + 1))
    limits.check(seconds, "this set of paths", _SMALLER, 400 * rank + 30 * cells)


def windings(la: Word, inputs: Inputs, q: Value) -> None:
    """Check the weight of one configuration on the cylinder."""
    rank, n = float(max(la, default=0)), inputs.n
    traces = rank * max(rank - 1, 0) / 2
    poles = sum(la) - len(la) + inputs.has_u * (traces * n - sum(p * (p - 1) / 2 for p in la))
    symbols = sum(bool(degrees) for _, degrees in inputs.xs)
    monomials = (
        inputs.monomials(la)
        if inputs.has_u
        else power_law(1, (2, min(sum(la) - len(la), symbols * rank) * inputs.has_v))
    )
    terms, digits = inputs.size(la, min(monomials, inputs.monomials(la)))
    for (bits, degrees), power in ((size_of(q), poles * rank / 3), (inputs.ts[0], poles * n / 2)):
        digits += float(bits) * power / 8
        terms *= prod((int(degree) * power + 1) ** 0.75 for degree in degrees.values())
    steps = traces * (n if inputs.has_u else 1) + rank * n
    limits.check(5e-6 * steps, "weighing these paths", _SMALLER, 200 * steps)
    _check("weighing these paths", 10 * rank + n, 1, terms, digits)


def listing(count: int, n: int, kept: bool) -> None:
    """Check running through ``count`` configurations."""
    instead = "use cardinality(), or iterate and stop early"
    cells = min(count, 1e100) * (min(n, 1e30) + 10.0)
    limits.check(5e-7 * cells, "listing these paths", instead, 12 * cells * kept)


def picture(strokes: float, cells: float) -> None:
    """Check a picture of so many graphics primitives, or characters."""
    seconds = 3e-5 * strokes + 1e-8 * strokes**2 + 3e-8 * cells
    limits.check(seconds, "this picture", "read its rows()", 2e3 * strokes + 10 * cells)
