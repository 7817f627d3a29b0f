"""Estimate the work before starting it, and refuse what would not finish.

Estimates are in units of roughly one term of a polynomial handled. docs/speed.md says how they
compare with measured times.
"""

from collections import Counter
from collections.abc import Callable
from math import comb, prod

from .inputs import Word

DEFAULT = 10**9

#: Takes the estimate, what is being asked for, and the cheaper routes; raises if it is too much.
Guard = Callable[[float, str, str], None]


def check(limit: float, work: float, what: str, instead: str) -> None:
    """Raise ``ValueError`` if ``work`` is above ``limit``."""
    if work > limit:
        raise ValueError(
            f"{what} is too large: its estimated work, {work:.0e}, is above the limit of "
            f"{float(limit):.0e}. Raise it with MacdonaldUV.limit = 10**{len(str(int(work)))}, "
            f"or {instead}"
        )
