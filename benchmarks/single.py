"""The sections of run.py that ask for one thing: a coefficient, a formula, or many values.

Each takes ``cold``, which times some work in a fresh process after some setup.
"""

from collections.abc import Callable, Iterator

Cold = Callable[[str, str], dict[str, float]]
Rows = Iterator[list[str]]

FRACTIONS = "MacdonaldUV(QQ, None, *map(QQ, ['2/7', '3/5', '5/11', '7/13']))"


def coefficients(cold: Cold) -> Rows:
    """One coefficient modulo u², against the whole conversion. P3 has three variables."""
    yield ["work", "seconds", "against", "seconds", "gain"]
    setup = (
        "family = MacdonaldUV(order=2); P = family.P(); P3 = MacdonaldUV(n=3, order=2).P(); "
        "S = family.symmetric_function_ring(); s, m = S.s(), S.m()"
    )
    for one, whole in [
        ("family.coefficient(s[5,3], [4,4])", "P(s[5,3])"),
        ("family.product_coefficient([1], [6,4,2], [7,4,3])", "P3[1] * P3[6,4,2]"),
        ("P[5,3,1].coefficient([4,3,2], m)", "m(P[5,3,1])"),
    ]:
        fast, slow = (cold(setup, work)["seconds"] for work in (one, whole))
        yield [f"`{one}`", f"{fast:.3f}", f"`{whole}`", f"{slow:.2f}", f"{slow / fast:.0f}"]


def formula(cold: Cold) -> Rows:
    """Principal values at fractions, by the closed formula and by the matrix product."""
    yield ["λ", "n", "formula, seconds", "matrix product, seconds"]
    setup = f"family = {FRACTIONS}; P = family.P()"
    for la, n, is_in_reach in [([6, 4, 2], 8, True), ([20, 13, 13, 4], 30, False)]:
        work = f"P{la}.principal_specialization({n}, family.t, {{!r}})"
        fast = cold(setup, work.format("formula"))["seconds"]
        slow = f"{cold(setup, work.format('sweep'))['seconds']:.2f}" if is_in_reach else "not run"
        yield [str(la), str(n), f"{fast:.3f}", slow]


def arrays(cold: Cold) -> Rows:
    """P[3,2,1] at random points in four variables. The loop is timed on 200 of them."""
    yield ["points", "seconds", "MB", "loop ÷ array"]
    setup = (
        "import numpy; x = MacdonaldUV(RR, q=.3, t=.4, u=.1, v=.2).P()[3,2,1]; "
        "points = numpy.random.default_rng(0).uniform(-1, 1, ({}, 4))"
    )
    each = cold(setup.format(200), "[x.evaluate(point) for point in points]")["seconds"] / 200
    for count in (10**4, 10**5, 5 * 10**5, 10**6):
        report = cold(setup.format(count), "x.evaluate(points)")
        seconds, gain = report["seconds"], count * each / report["seconds"]
        yield [f"{count:,}", f"{seconds:.2f}", f"{report['megabytes']:.0f}", f"{gain:.0f}"]
