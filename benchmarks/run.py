"""Run the benchmarks, each case in a fresh process, and print their tables.

Arguments name the sections to run. The default is all but ``order_reach``, which takes minutes.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import basis_f
import single

HERE = Path(__file__).resolve().parent
MODULAR = "Fp, q=12345, t=6789, u=1011, v=1213"
Rows = Iterator[list[str]]


def cold(setup: str, work: str) -> dict[str, float]:
    """The report of measure.py."""
    command = [sys.executable, HERE / "measure.py", setup, work]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return json.loads(done.stdout.splitlines()[-1])


def expansion(la: list[int], n: int, parameters: str = "") -> dict[str, float]:
    """P_la in monomials."""
    setup = f"P = MacdonaldUV({parameters}{', ' * bool(parameters)}n={n}).P()"
    return cold(f"{setup}; m = SymmetricFunctions(P.base_ring()).m()", f"m(P{la})")


def cost(report: dict[str, float]) -> list[str]:
    """The cells for time and memory."""
    return [f"{report['seconds']:.2f}", f"{report['megabytes']:.0f}"]


def generic() -> Rows:
    """Expanding in monomials with four generic parameters."""
    yield ["λ", "n", "terms", "seconds", "MB", "× floor"]
    cases = [([2, 2, 1], 8), ([3, 2, 1], 5), ([4, 3, 2, 1], 4), ([4, 2], 4), ([3, 3, 1], 6)]
    for la, n in [*cases, ([4], 4), ([4, 2, 1], 5), ([6], 3), ([5], 5)]:
        report = expansion(la, n)
        ratio = report["seconds"] / report["floor"]
        yield [str(la), str(n), f"{report['terms']:,}", *cost(report), f"{ratio:.1f}"]


def macdonald() -> Rows:
    """Macdonald's P in monomials, at u = v = 0."""
    yield ["λ", "seconds", "MB", "Sage ÷ ours", "symfn ÷ ours"]
    for la in ([4, 3, 1], [4, 3, 2], [4, 3, 2, 1], [6, 4, 2], [5, 4, 3, 2]):
        ours, symfn = (
            expansion(la, sum(la), "u=0, v=0"),
            cold("import symfn", f"symfn.macdonald_p({la})"),
        )
        gain = (
            f"{cold('', f'm(McdP{la})')['seconds'] / ours['seconds']:.0f}"
            if sum(la) <= 10
            else "not run"
        )
        yield [str(la), *cost(ours), gain, f"{symfn['seconds'] / ours['seconds']:.1f}"]


def whole_degree() -> Rows:
    """Every Macdonald P of one degree in monomials, which is how Sage itself works."""
    yield ["degree", "seconds", "MB", "Sage ÷ ours"]
    for degree in (7, 8):
        setup = f"P = MacdonaldUV(u=0, v=0).P(); shapes = P.basis().keys().subset(size={degree})"
        ours, sages = (cold(setup, f"[m({B}(la)) for la in shapes]") for B in ("P", "McdP"))
        yield [str(degree), *cost(ours), f"{sages['seconds'] / ours['seconds']:.0f}"]


def forms() -> Rows:
    """Every Ht of one degree in Schur functions at u = v = 0, and one skew function at u = 0."""
    yield ["work", "seconds", "the other way ÷ ours", "symfn ÷ ours"]
    for degree in (8, 9):
        work = f"[s(Ht(la)) for la in Ht.basis().keys().subset(size={degree})]"
        ours, sages = (
            cold(f"Ht = {owner}.Ht()", work)["seconds"]
            for owner in ("MacdonaldUV(u=0, v=0)", "s.realization_of().macdonald()")
        )
        shapes = f"shapes = [list(map(int, la)) for la in s.basis().keys().subset(size={degree})]"
        symfn = cold(f"import symfn; {shapes}", "list(map(symfn.macdonald_ht, shapes))")["seconds"]
        yield [
            f"all `s(Ht[la])` of size {degree}",
            f"{ours:.2f}",
            f"{sages / ours:.0f}",
            f"{symfn / ours:.1f}",
        ]
    ours, whole = (
        cold("family = MacdonaldUV(u=0); P = family.P()", work)["seconds"]
        for work in ("family.skew([4,2,1], [2,1])", "P[4,2,1].coproduct()")
    )
    yield ["`family.skew([4,2,1], [2,1])`", f"{ours:.2f}", f"{whole / ours:.0f}", ""]


def engines() -> Rows:
    """The compiled kernel against the Python engine."""
    yield ["parameters", "work", "kernel, seconds", "Python, seconds", "gain"]
    for parameters, work in [
        ("order=2", "P(s[5,3])"),
        ("u=0", "P(s[6,5])"),
        ("u=0, v=0", "P(s[6,4])"),
        ("n=5", "m(P[4,2,1])"),
        (f"{MODULAR}, n=6", "m(P[8,4,2])"),
        (f"{MODULAR}, n=5", "P(s[5,2])"),
    ]:
        setup = f"family = MacdonaldUV({parameters}); P = family.P()"
        setup += "; Sym = SymmetricFunctions(Fp); m, s = Sym.m(), Sym.s()" * (MODULAR in parameters)
        fast, slow = (
            cold(f"MacdonaldUV.compiled = {is_on}; {setup}", work)["seconds"]
            for is_on in (True, False)
        )
        label = f"`{parameters}`".replace(f"`{MODULAR}, ", "numbers in GF(2³¹−1), `")
        yield [label, f"`{work}`", f"{fast:.2f}", f"{slow:.2f}", f"{slow / fast:.0f}"]


def special() -> Rows:
    """P[4, 2, 1] in five variables at special parameters."""
    yield ["parameters", "seconds", "MB", "÷ generic"]
    whole = expansion([4, 2, 1], 5)["seconds"]
    for parameters in ("u=v", "t=0", "q=0", "u=0", "q=2, t=3, u=5, v=7", MODULAR):
        report = expansion([4, 2, 1], 5, parameters)
        label = "numbers in GF(2³¹−1)" if parameters == MODULAR else f"`{parameters}`"
        yield [label, *cost(report), f"{report['seconds'] / whole:.2f}"]


def conversions() -> Rows:
    """Changes of basis with generic parameters."""
    yield ["work", "seconds", "MB"]
    setup = "P3, P4 = (MacdonaldUV(n=n).P() for n in (3, 4))"
    for work in (
        "McdP(P4[4,2])",
        "P3(s[3,2,1])",
        "P3[2,1] * P3[1]",
    ):
        yield [f"`{work}`", *cost(cold(setup, work))]


def numbers() -> Rows:
    """Modulo a prime (p), at fractions (Q) and at floats (R). The argument is n."""
    yield ["work", "seconds", "MB"]
    setup = f"""
p = lambda n=None: MacdonaldUV({MODULAR}, n=n).P()
Q = lambda n=None: MacdonaldUV(QQ, n, *map(QQ, ['2/7', '3/5', '5/11', '7/13'])).P()
R = lambda n=None: MacdonaldUV(RR, n, 0.3, 0.4, 0.1, 0.2).P()
mp, mQ, mR = (SymmetricFunctions(ring).m() for ring in (Fp, QQ, RR))
p(1), Q(1), R(1)"""
    for work in (
        "mp(p(6)[8,4,2])",
        "p(5)(mp[5,2])",
        "p(6)[2,1] * p(6)[2]",
        "p(4).transition_matrix(mp, 5)",
        "mQ(Q(6)[6,4,2])",
        "Q(5)(mQ[4,2])",
        "R(4)(mR[5,2])",
        "R()[6,4,2].evaluate(floats(10))",
    ):
        yield [f"`{work}`", *cost(cold(setup, work))]


def polynomials() -> Rows:
    """The two implementations of a polynomial, with generic parameters."""
    yield ["work", "default, seconds", "`'generic'`, seconds"]
    for work in ("P[4,2].expand(4{})", "P[3,2,1].expand(4{}).coefficients()"):
        options = ("", ", implementation='generic'")
        times = (cold("P = MacdonaldUV().P()", work.format(x))["seconds"] for x in options)
        yield [f"`{work.format('')}`", *(f"{x:.2f}" for x in times)]


def modulo(cases: list[tuple[int, str]]) -> Rows:
    """Work modulo a power of u, with the other parameters generic."""
    yield ["order", "work", "seconds", "MB"]
    for k, work in cases:
        yield [str(k), f"`{work}`", *cost(cold(f"P = MacdonaldUV(order={k}).P()", work))]


def order() -> Rows:
    """Modulo a power of u."""
    return modulo(
        [
            (1, "P(s[5,4])"),
            (2, "P(s[4,3])"),
            (2, "P(s[5,4])"),
            (3, "P(s[4,3])"),
            (3, "P[2,1] * P[2,1]"),
            (4, "P(s[3,3])"),
        ]
    )


def reach() -> Rows:
    """How far each route goes in seconds."""
    yield ["family", "work", "seconds", "MB"]
    prime, floats = MODULAR.replace("Fp", "GF(p)"), "RR, q=.3, t=.4, u=.1, v=.2"
    for parameters, work in [
        ("order=2", "P(s[5,5])"),
        ("order=2", "P(s[6,4,2])"),
        ("order=2", "family.product_coefficient([1], [6,4,2], [7,4,3])"),
        ("order=3", "P(s[5,4])"),
        ("u=0", "P(s[6,5])"),
        ("n=5", "m(P[5])"),
        ("n=3", "P[2,1] * P[1]"),
        (f"{prime}, n=6", "m(P[10,4,2])"),
        (prime, "P[8,6,4,2].evaluate([3**k + k for k in range(30)])"),
        (f"{floats}, n=5", "P(m[5,2])"),
    ]:
        setup = f"family = MacdonaldUV({parameters.replace('GF(p)', 'Fp')}); P = family.P()"
        setup += "; Sym = family.symmetric_function_ring(); m, s = Sym.m(), Sym.s()"
        label = parameters.replace(prime, "GF(p)").replace(floats, "RR")
        yield [f"`{label}`", f"`{work}`", *cost(cold(setup, work))]


def order_reach() -> Rows:
    """Work modulo a power of u that takes seconds to minutes with the compiled kernel."""
    shapes = {2: ["5,5", "6,4,2", "7,7"], 3: ["5,4", "6,5"], 4: ["4,3", "5,4"]}
    return modulo([(k, f"P(s[{la}])") for k in shapes for la in shapes[k]])


def nonsymmetric() -> Rows:
    """The basis F: against Sage's E at u = v = 0, and a conversion modulo u^2."""
    return basis_f.rows(cold)


def coordinates() -> Rows:
    """The value of P[2,1] at n floats, and modulo a prime."""
    yield ["n", "floats, seconds", "MB", "GF(2³¹−1), seconds", "MB"]
    cases = [("RR, q=.3, t=.4, u=.1, v=.2", "floats({})"), (MODULAR, "range(2, 2 + {})")]
    for n in (10, 20, 40, 100):
        reports = (
            cold(f"P = MacdonaldUV({values}).P()", f"P[2,1].evaluate({point.format(n)})")
            for values, point in cases
        )
        yield [str(n), *(cell for report in reports for cell in cost(report))]


def coefficients() -> Rows:
    """One coefficient modulo u², against the whole conversion. P3 has three variables."""
    return single.coefficients(cold)


def formula() -> Rows:
    """Principal values at fractions, by the closed formula and by the matrix product."""
    return single.formula(cold)


def arrays() -> Rows:
    """P[3,2,1] at random points in four variables. The loop is timed on 200 of them."""
    return single.arrays(cold)


def storage() -> Rows:
    """precompute for the shapes in a box: computing, loading, and saving on one core and on two."""
    yield ["parameters", "box", "compute", "load", "compute and save", "the same on two workers"]
    for label, parameters, rows, columns in [
        ("four symbols, n = 5", "n=5", 3, 4),
        ("fractions, n = 5", "QQ, 5, *map(QQ, ['2/7', '3/5', '5/11', '7/13'])", 3, 5),
    ]:
        setup = "from concurrent.futures import ProcessPoolExecutor as Pool"
        setup += f"; P = MacdonaldUV({parameters}).P(); P.precompute([[1]])"
        call = f"P.precompute(PartitionsInBox({rows}, {columns}).list(), {{}})"
        with TemporaryDirectory() as one, TemporaryDirectory() as two:
            compute, save, load, pool = (
                cold(setup, call.format(rest))["seconds"]
                for rest in ("None", repr(one), repr(one), f"{two!r}, Pool(2)")
            )
        yield [label, f"{rows} × {columns}", *(f"{x:.2f}" for x in (compute, load, save, pool))]


def growth() -> Rows:
    """Time against n and against the largest part. Draws docs/growth.png."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.4), layout="constrained")
    panels = [
        ("number of variables n", "λ = (3, 2, 1)", {n: ([3, 2, 1], n) for n in range(3, 12, 2)}),
        ("largest part λ₁", "λ = (λ₁, 2, 1), n = 4", {k: ([k, 2, 1], 4) for k in range(2, 7)}),
    ]
    yield ["shape", "parameters", "seconds"]
    for axes, (label, title, cases) in zip(figure.subplots(1, 2, sharey=True), panels, strict=True):
        for name, parameters in [
            ("generic", ""),
            ("GF(2³¹−1)", MODULAR),
            ("u = v = 0", "u=0, v=0"),
        ]:
            seconds = [expansion(*case, parameters)["seconds"] for case in cases.values()]
            axes.semilogy(list(cases), seconds, "o-", label=name)
            yield [title, name, ", ".join(f"{x:.2f}" for x in seconds)]
        axes.set(xlabel=label, title=title, xticks=list(cases))
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("seconds to expand in monomials")
    figure.axes[0].legend()
    figure.savefig(HERE.parent / "docs" / "growth.png", dpi=100)


if __name__ == "__main__":
    for name in sys.argv[1:] or [
        "reach",
        "engines",
        "generic",
        "macdonald",
        "whole_degree",
        "forms",
        "special",
        "conversions",
        "order",
        "numbers",
        "polynomials",
        "nonsymmetric",
        "coordinates",
        "coefficients",
        "formula",
        "arrays",
        "storage",
        "growth",
    ]:
        section = globals()[name]
        print(f"\n{section.__doc__}\n")
        for number, cells in enumerate(section()):
            print(f"| {' | '.join(cells)} |", flush=True)
            if number == 0:
                print("|---" * len(cells) + "|")
