"""Run the benchmarks, each case in a fresh process, and print the tables of docs/speed.md.

Arguments name the sections to run. The default is all but ``reach``, which takes 10 to 20 minutes.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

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
    yield ["λ", "seconds", "MB", "Sage ÷ ours", "ours ÷ symfn"]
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
        yield [str(la), *cost(ours), gain, f"{ours['seconds'] / symfn['seconds']:.2f}"]


def special() -> Rows:
    """P[4, 2, 1] in five variables at special parameters."""
    yield ["parameters", "seconds", "MB", "÷ generic"]
    whole = expansion([4, 2, 1], 5)["seconds"]
    for parameters in ("u=v", "t=0", "q=0", "u=0", "q=2, t=3, u=5, v=7", MODULAR):
        report = expansion([4, 2, 1], 5, parameters)
        label = "numbers in GF(2³¹−1)" if parameters == MODULAR else f"`{parameters}`"
        yield [label, *cost(report), f"{report['seconds'] / whole:.2f}"]


def conversions() -> Rows:
    """Changes of basis with generic parameters, and values over GF(2^31 - 1)."""
    yield ["work", "seconds", "MB"]
    setup = "P3, P4 = (MacdonaldUV(n=n).P() for n in (3, 4))"
    setup += f"; P = MacdonaldUV({MODULAR}).P()"
    for work in (
        "McdP(P4[4,2])",
        "P3(s[3,2,1])",
        "P3[2,1] * P3[1]",
        "P[3,2,1].evaluate(range(2,14))",
        "P[5,4,3,2,1].evaluate(range(2,7))",
    ):
        yield [f"`{work}`", *cost(cold(setup, work))]


def storage() -> Rows:
    """precompute: two workers against one process, and loading against computing."""
    yield ["work", "seconds", "against", "gain"]
    setup = "P = MacdonaldUV(n=5).P(); from concurrent.futures import ProcessPoolExecutor as Pool"
    box = "PartitionsInBox(3, 4).list()"
    with TemporaryDirectory() as one, TemporaryDirectory() as two:
        alone = cold(setup, f"P.precompute({box}, {one!r})")["seconds"]
        pool = cold(setup, f"P.precompute({box}, {two!r}, Pool(2))")["seconds"]
        yield [
            "the 3 × 4 box, n = 5, two workers",
            f"{pool:.2f}",
            f"one process, {alone:.2f}",
            f"{alone / pool:.2f}",
        ]
        setup += "; P.precompute([[1]])"
        computed = cold(setup, "P.precompute([[4, 2, 1]])")["seconds"]
        loaded = cold(setup, f"P.precompute([[4, 2, 1]], {one!r})")["seconds"]
        yield [
            "loading [4, 2, 1], n = 5",
            f"{loaded:.2f}",
            f"computing, {computed:.2f}",
            f"{computed / loaded:.2f}",
        ]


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


def reach() -> Rows:
    """Expansions that take about a minute, and several minutes."""
    yield ["parameters", "λ", "n", "seconds", "MB"]
    for name, parameters, cases in [
        ("generic", "", [([5, 3, 1], 7)]),
        ("u = v = 0", "u=0, v=0", [([7, 5, 4], 16), ([8, 6, 4], 18)]),
        ("GF(2³¹−1)", MODULAR, [([8, 4, 2], 6), ([8, 4, 2], 7)]),
    ]:
        for la, n in cases:
            yield [name, str(la), str(n), *cost(expansion(la, n, parameters))]


if __name__ == "__main__":
    for name in sys.argv[1:] or [
        "generic",
        "macdonald",
        "special",
        "conversions",
        "storage",
        "growth",
    ]:
        section = globals()[name]
        print(f"\n{section.__doc__}\n")
        for number, cells in enumerate(section()):
            print(f"| {' | '.join(cells)} |", flush=True)
            if number == 0:
                print("|---" * len(cells) + "|")
