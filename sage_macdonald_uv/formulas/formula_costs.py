"""Estimate the work of the two formulas that users can call, and refuse what is hopeless."""

from collections import defaultdict
from collections.abc import Sequence
from math import prod

from ..compat.types import RingElement, Word
from ..inputs.sizes import size_of
from ..runtime.limits import check, power_law

_SMALLER = "use a smaller partition, fewer variables, or numbers in place of symbols"


def _size_of_product(powers: Sequence[tuple[RingElement, float]]) -> tuple[float, float]:
    """The terms, and the bits in a coefficient, of a polynomial with these degrees in scalars."""
    bits = 0.0
    degrees: dict[str, float] = defaultdict(float)
    for x, power in powers:
        more, own = size_of(x)
        bits += float(more) * power
        for name, degree in own.items():
            degrees[name] += int(degree) * power
    return prod(degree + 1 for degree in degrees.values()), bits


def _factors_of_B(la: Word, n: int | None) -> tuple[float, float, float]:
    """Roughly how many factors B has, and its degrees in q and in t."""
    rank = float(min(max(la, default=0), 1e30))
    if n is None:
        count, height = float(min(sum(la) - len(la), 1e30)), float(len(la))
    else:
        height = float(min(n, 1e30))
        count = min(sum(la) - len(la), 1e30) + (height - len(la) / 2) * rank * max(rank - 1, 0) / 2
    return count, count * rank / 3, count * height / 2


def check_denominator(la: Word, n: int | None, q: RingElement, t: RingElement) -> None:
    """Check the product B."""
    count, in_q, in_t = _factors_of_B(la, n)
    terms, bits = _size_of_product([(q, in_q), (t, in_t)])
    digits = (bits + count * (terms > 1)) / 8
    seconds = power_law(1e-6, (max(la, default=0), 2)) + count * (2e-6 + 3e-10 * terms * digits)
    check(seconds, f"the denominator of {list(la)}", _SMALLER, terms * (40 + digits) + 10 * count)


def check_principal_value(
    la: Word,
    n: int,
    q: RingElement,
    t: RingElement,
    us: Sequence[RingElement],
    vs: Sequence[RingElement],
    a: RingElement,
) -> None:
    """Check the principal value. ``us`` is empty if every u is 0."""
    _, in_q, in_t = _factors_of_B(la, n if us else None)
    rank, height, boxes = (float(min(k, 1e30)) for k in (max(la, default=0), n, sum(la)))
    spare = (rank * height - boxes) * bool(us)
    powers = [(q, in_q), (t, in_t + (boxes + spare) * height / 2), (a, boxes + spare)]
    powers += [(u, spare / len(us)) for u in us] + [(v, boxes / len(vs)) for v in vs]
    terms, bits = _size_of_product(powers)
    seconds = 3e-6 * (rank**2 * (height if us else 1) + (rank + 1) * height * (len(la) + 1))
    seconds += power_law(1e-10, (rank, 1), (height if us else 1, 1), (bits / max(rank, 1), 1.5))
    if terms > 1:
        seconds += power_law(1e-7, (terms, 1), (height, 1), (bits / 50, 1.5))
    _, point_bits = _size_of_product([(t, height / 2), (a, 1)])
    memory = terms * (40 + bits / 8) + height * (100 + (point_bits + bits * bool(us)) / 8)
    check(seconds, f"the principal value for {list(la)}", _SMALLER, memory)
