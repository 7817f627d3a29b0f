"""Estimate the work of the two formulas that users can call, and refuse what is hopeless.

With symbols the cost is mostly that of writing out the answer, term by term. The constants are
fitted by ``benchmarks/estimates.py``.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import inf, prod

from ..compat.types import RingElement, Word
from ..inputs.kinds import order_of
from ..inputs.sizes import size_of
from ..runtime import limits
from ..runtime.limits import power_law

_SMALLER = "use a smaller partition, fewer variables, or numbers in place of symbols"
#: The seconds and the bytes for one term of an answer, from FLINT's polynomial to Sage's.
_SECONDS_FOR_A_TERM, _BYTES_FOR_A_TERM = 2e-6, 280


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


def _factors_of_B(la: Word, n: int | None, rise: float = inf) -> tuple[float, float, float]:
    """Roughly how many factors B has, and its degrees in q and in t.

    Each pair of columns has a factor for each row that u can add to the first, at most ``rise``.
    """
    rank, count = (float(min(k, 1e30)) for k in (max(la, default=0), sum(la) - len(la)))
    height = float(len(la) if n is None else min(n, len(la) + rise, 1e30))
    if n is not None:
        pairs = rank * max(rank - 1, 0) / 2
        filled = sum(p * (rank - (p + 1) / 2) for p in (min(part, rank) for part in la))
        count += min(max(min(n, 1e30) * pairs - filled, 0), min(rise, 1e30) * pairs)
    return count, count * rank / 3, count * height / 2


def check_denominator(la: Word, n: int | None, q: RingElement, t: RingElement) -> None:
    """Check the product B."""
    count, in_q, in_t = _factors_of_B(la, n)
    terms, bits = _size_of_product([(q, in_q), (t, in_t)])
    digits = (bits + count * (terms > 1)) / 8
    seconds = power_law(1e-6, (max(la, default=0), 2)) + count * (2e-6 + 3e-10 * terms * digits)
    memory = terms * (_BYTES_FOR_A_TERM + digits) + 10 * count
    what = f"the denominator of {list(la)}"
    limits.check(seconds + terms * _SECONDS_FOR_A_TERM, what, _SMALLER, memory)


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
    order = order_of(q.parent())
    rise = order - 1 if order else inf
    _, in_q, in_t = _factors_of_B(la, n if us else None, rise)
    rank, height, boxes = (float(min(k, 1e30)) for k in (max(la, default=0), n, sum(la)))
    spare = min(rank * height - boxes, rise) * bool(us)
    powers = [(q, in_q), (t, in_t + (boxes + spare) * height / 2), (a, boxes + spare)]
    powers += [(u, spare / len(us)) for u in us] + [(v, boxes / len(vs)) for v in vs]
    terms, bits = _size_of_product(powers)
    seconds = 3e-6 * (rank**2 * (height if us else 1) + (rank + 1) * height * (len(la) + 1))
    seconds += power_law(1e-10, (rank, 1), (height if us else 1, 1), (bits / max(rank, 1), 1.5))
    if terms > 1:
        terms *= 1 + spare if order else 1
        seconds += power_law(_SECONDS_FOR_A_TERM, (terms, 1), (bits / 50, 1.5))
    _, point_bits = _size_of_product([(t, height / 2), (a, 1)])
    memory = terms * (_BYTES_FOR_A_TERM + bits / 8)
    memory += height * (100 + (point_bits + bits * bool(us)) / 8)
    limits.check(seconds, f"the principal value for {list(la)}", _SMALLER, memory)
