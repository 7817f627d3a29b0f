"""A short sum in the kernel, checked against Python's integers.

The kernel holds integers in doubles. A compiler that may reorder their arithmetic loses digits
without any sign, so each build is tried once when it is imported.
"""

from types import ModuleType, SimpleNamespace
from typing import Any

#: The point at which the two sides are compared.
_Q, _T = 1009, 1013


def _numerator_at_point(x: Any) -> int:
    return sum(
        c * _Q ** (a + i) * _T**b
        for (a, b, *_), line in x.lines().items()
        for i, c in enumerate(line)
    )


def is_exact(native: ModuleType) -> bool:
    """Whether a product, a sum and a division of polynomials with long integers come out right."""
    bridge = SimpleNamespace(one=None)  # nothing here is left to the Python engine

    def scalar(lines: dict[tuple[int, int], list[int]], bottom: tuple[int, ...] = ()) -> Any:
        return native.make({(): lines}, bottom, bridge)

    def long_lines(base: int) -> dict[tuple[int, int], list[int]]:
        return {(0, b): [base ** (30 + a) + b for a in range(3)] for b in range(5)}

    x, y = scalar(long_lines(-7)), scalar(long_lines(11))
    binomial = scalar({(0, 0): [1], (1, 1): [-1]})
    y_over_binomial = scalar(long_lines(11), (native.factor_number(1, 1, 1),))
    total = native.dot([(x, y), (x, y_over_binomial)], bridge)
    cleared = native.dot([(total, binomial)], bridge)
    expected = _numerator_at_point(x) * _numerator_at_point(y) * (2 - _Q * _T)
    return not cleared.bottom() and _numerator_at_point(cleared) == expected
