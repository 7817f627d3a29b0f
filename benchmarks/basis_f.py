"""The benchmarks of the basis F, which ``run.py nonsymmetric`` prints."""

from collections.abc import Callable, Iterator

SAGE = """
from sage.combinat.permutation import Permutation
from sage.combinat.sf.ns_macdonald import E
E([1, 0], pi=Permutation([2, 1]))"""


def rows(cold: Callable[[str, str], dict[str, float]]) -> Iterator[list[str]]:
    """The table. ``cold`` times some work in a fresh process, after its set-up."""
    yield ["work", "seconds", "MB", "Sage's `E` ÷ ours"]
    for mu in ([0, 0, 1, 3, 5], [0, 0, 0, 1, 3, 4]):
        places = sorted(range(len(mu)), key=lambda i: -mu[i])
        basement = f"Permutation({[i + 1 for i in places]})"
        theirs = cold(SAGE, f"E({sorted(mu, reverse=True)}, pi={basement})")
        setup = f"F = MacdonaldUV(QQ['q,t'], {len(mu)}, u=0, v=0).F(); F.an_element().expand()"
        ours = cold(setup, f"F{mu}.expand()")
        gain = theirs["seconds"] / ours["seconds"]
        cost = f"{ours['seconds']:.2f}", f"{ours['megabytes']:.0f}"
        yield [f"`F{mu}.expand()`, u = v = 0", *cost, f"{gain:.0f}"]
    setup = "F = MacdonaldUV(n=4, order=2).F(); x0, x1, x2, x3 = QQ['x0,x1,x2,x3'].gens()"
    for work in ("F(x1**2 * x3**3)", "F(x3**5)"):
        report = cold(setup, work)
        yield [f"`{work}`, modulo u²", f"{report['seconds']:.2f}", f"{report['megabytes']:.0f}", ""]
