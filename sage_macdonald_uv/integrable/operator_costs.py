"""Estimate the work on operators, and refuse what is hopeless."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from math import prod

from sage.categories.sets_cat import Sets
from sage.rings.rational_field import QQ

from ..compat.types import Ring, RingElement
from ..inputs.sizes import Size, size_of
from ..runtime import limits
from ..runtime.limits import multinomial, power_law

#: The coefficient of each normally ordered word.
OperatorTerms = dict[tuple[tuple[int, int], ...], RingElement]

_SMALLER = "use a lower rank, lower powers, or small numbers as parameters"


def capped(n: float) -> float:
    """n as a float, cut off far beyond anything that can be done."""
    return float(min(n, 1e40))


def size(*values: RingElement) -> Size:
    """The largest size among ``values``."""
    bits, degrees = 0.0, Counter[str]()
    for more, others in map(size_of, values):
        bits, degrees = max(bits, more), degrees | others
    return bits, degrees


def weight(*factors: tuple[Size, float]) -> float:
    """The bytes of a polynomial in scalars of these sizes, with these degrees in them."""
    bits, total = 0.0, 0.0
    box: dict[str, float] = defaultdict(float)
    for (more, degrees), power in factors:
        bits += more * capped(power)
        total += max(degrees.values(), default=0) * capped(power)
        for name, degree in degrees.items():
            box[name] += degree * capped(power)
    *others, longest = sorted([0, *box.values()])
    dense = (longest + 1) * prod(1 + d**0.8 for d in others)
    return min(dense, multinomial([len(box), int(total)])) * ((48 if box else 16) + bits / 8)


def check(what: str, steps: float, held: float, scalar: float = 16, families: int = 0) -> None:
    """Check ``steps`` products of terms, of which ``held`` stay, with ``scalar`` bytes in each."""
    width = capped(families)
    seconds = capped(steps) * (1e-5 + 2e-7 * width + power_law(1e-9, (scalar, 1.15)))
    limits.check(seconds, what, _SMALLER, capped(held) * (100 + 8 * width + scalar / 2))


def dense(what: str, ring: Ring, side: int, held: float = 1, products: float = 0) -> None:
    """Check holding square matrices, and multiplying them. Most rings have no fast product."""
    entries, fast = power_law(1, (side, 2)), ring is QQ or ring in Sets().Finite()
    seconds = entries * (2e-8 * held + products * (1e-7 if fast else 3e-7 * capped(side)))
    limits.check(seconds, what, _SMALLER, (16 if ring is QQ else 8) * entries * held)


def monodromy(rank: int, t: RingElement, *values: RingElement) -> None:
    """Check T(x), which has a few terms for each sequence of rank + 1 indices."""
    terms = power_law(1, (1.2, rank), (rank + 1, rank + 1))
    scalar = weight((size(*values), capped(rank) / 2), (size(t), 1))
    check("this monodromy matrix", 3 * terms, terms, scalar, rank**2)


def _shifts(terms: OperatorTerms) -> dict[int, list[float]]:
    """For each family that occurs, the mean powers of phid, phi and k."""
    means: dict[int, list[float]] = defaultdict(lambda: [0.0] * 3)
    for word in terms:
        for slot, (s, e) in enumerate(word):
            if s:
                means[slot][s < 0] += capped(abs(s)) / len(terms)
            if e:
                means[slot][2] += capped(abs(e)) / len(terms)
    return means


def _ordering(left: OperatorTerms, right: OperatorTerms, n: float) -> tuple[float, float, float]:
    """For a word of left^n times one of right^n: the terms, the steps and the degree in t."""
    terms, steps, degree = 1.0, 1.0, 0.0
    first, second = _shifts(left), _shifts(right)
    for slot in first.keys() & second.keys():
        (a, b, e), (c, d, f) = first[slot], second[slot]
        met = n * (min(b, c) + min(a, d))
        terms, steps = terms * (1 + met), steps + met * met / 2
        degree += n * n * (e * c + b * f) + met * met / 2
    return terms, steps, degree


def product(left: OperatorTerms, right: OperatorTerms, t: Size, families: int) -> None:
    """Check a product. A few coefficients that already exist can always be multiplied."""
    pairs, (terms, steps, degree) = len(left) * len(right), _ordering(left, right, 1)
    scalars = size(*left.values(), *right.values()) if pairs > 10**4 else size()
    held = min(pairs, 10 * (len(left) + len(right)) + pairs / 100) * terms
    scalar = weight((t, degree), (scalars, 1))
    check("this product of operators", pairs * terms + steps, held, scalar, families)


def _words_in_power(words: Collection[tuple[tuple[int, int], ...]], n: float) -> float:
    """A bound on the words that n factors give, before any phi meets a phid."""
    spreads = (
        capped(max(powers) - min(powers))
        for pairs in zip(*words, strict=True)
        for powers in zip(*pairs, strict=True)
    )
    return min(prod(1 + n * spread for spread in spreads), multinomial([int(n), len(words) - 1]))


def power(base: OperatorTerms, exponent: int, t: Size, families: int) -> None:
    """Check a power, by its last squaring."""
    half = capped(exponent) / 2
    terms, steps, degree = _ordering(base, base, half)
    words = _words_in_power(base, half) * terms**0.5
    bits, degrees = size(*base.values())
    if len(base) > 1 and not next(iter(base.values())).parent().characteristic():
        bits += 1  # the multinomial coefficients
    scalar = weight((t, 2 * degree), ((bits, degrees), 2 * half))
    held = _words_in_power(base, 2 * half) * terms**0.5
    check("this power of an operator", words * words * terms + steps, held, scalar, families)


def trace(terms: int, t: Size, poles: Iterable[tuple[RingElement, Collection[int]]]) -> None:
    """Check a trace, whose denominator has 1 - z t^e for each twist z and each of its e."""
    factors = [(t, 0.0)]
    for z, exponents in poles:
        if z:
            factors.append((size(z), len(exponents)))
        factors[0] = t, factors[0][1] + capped(sum(map(abs, exponents)))
    check("this trace", terms + len(factors), 2, weight(*factors))
