"""Refuse work that would not finish, or would not fit in memory, before it starts.

Each caller makes its own estimate. Only the order of magnitude of an estimate means anything.
"""

from collections.abc import Iterable
from math import exp, inf, lgamma, log

from .memory import free_memory
from .refusals import TooLarge
from .settings import settings

#: For work that needs fewer bytes than this, we do not check how much memory is free.
_SMALL = 2e8


def exponential(x: float) -> float:
    """e^x, or infinity in place of an overflow."""
    return exp(x) if x < 700 else inf


def power_law(scale: float, *powers: tuple[float, float]) -> float:
    """``scale`` times each base to its exponent. Bases below 1 count as 1, and none overflows."""
    if any(e > 1e300 and x > 1 for x, e in powers):
        return inf
    return exponential(log(scale) + sum(e * log(x) for x, e in powers if x > 1 and e))


def multinomial(counts: Iterable[int]) -> float:
    """The number of words with these multiplicities, roughly."""
    *others, most = sorted([0, *counts])
    if (rest := sum(others)) > 1e15:
        return inf
    if most > 1e9:  # lgamma would lose the difference
        top = rest * log(most + rest)
    else:
        top = lgamma(most + rest + 1) - lgamma(most + 1)
    return exponential(top - sum(lgamma(m + 1) for m in others))


def _told_apart(larger: float, smaller: float, decimals: int, notation: str) -> tuple[str, str]:
    """Both numbers as text, with more digits than asked if they would otherwise look alike."""
    for digits in range(decimals, 18):
        first, second = (f"{float(x):.{digits}{notation}}" for x in (larger, smaller))
        if first != second:
            break
    shortest = f"{float(smaller):.{decimals}{notation}}"
    return first, shortest if float(shortest) == float(second) else second


def check(seconds: float, what: str, instead: str, memory: float = 0) -> None:
    """Refuse ``what`` if it needs too many seconds or bytes. ``instead`` is the way out."""
    if (limit := settings().limit) == inf:
        return
    if seconds > limit:
        enough = f"10**{int(log(seconds, 10)) + 1}" if seconds < inf else "float('inf')"
        needed, allowed = _told_apart(seconds, limit, 0, "e")
        raise TooLarge(
            f"{what} is too large: the estimate, {needed} seconds, is above the limit of "
            f"{allowed}. Raise it with MacdonaldUV.limit = {enough}, or {instead}"
        )
    if memory > _SMALL and memory > (free := free_memory()):
        needed, allowed = _told_apart(memory / 1e9, free / 1e9, 3, "g")
        raise TooLarge(
            f"{what} is too large: the estimate, {needed} GB, is above the "
            f"{allowed} GB that this process may still use. Try anyway with "
            f"MacdonaldUV.limit = float('inf'), or {instead}"
        )
