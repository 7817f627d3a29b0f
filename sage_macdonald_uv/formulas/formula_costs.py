"""Refuse a closed formula whose answer would be too long."""

from ..compat.types import Word
from ..runtime.limits import check, power_law
from .notation import Poles


def check_denominator(la: Word, n: int | None, poles: Poles) -> None:
    """Refuse the product B if it is hopeless."""
    seconds = power_law(1e-6, (max(la, default=0), 2), (n or len(la), 1))
    check(seconds, f"the denominator of P{list(la)}", "take a smaller partition")


def check_principal_value(la: Word, n: int, poles: Poles) -> None:
    """Refuse the principal value if it is hopeless."""
    seconds = power_law(1e-6, (max(la, default=0), 2), (n, 1)) + power_law(1e-6, (n, 2))
    check(seconds, f"the principal value for {list(la)}", "take a smaller partition")
