"""Time seeded random work against the estimates that decide whether it is refused.

    estimates.py [GROUP ...] > timings.jsonl      measure, one line for each case
    estimates.py --report timings.jsonl           compare time and memory with today's estimates

A group is a kind of work and a kind of parameters, such as ``expand:prime``. With ``--python``
first, the compiled kernel is turned off.
"""

import json
import os
import resource
import signal
import sys
from collections import defaultdict
from contextlib import suppress
from random import Random
from statistics import median
from time import perf_counter
from unittest.mock import patch

from sage_macdonald_uv import MacdonaldUV, push_tasep_distribution
from sage_macdonald_uv.runtime import limits

# isort: split
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

#: The seconds after which a case is stopped, and a group.
LONGEST, GROUP = 12, 45
#: The memory at which a case is stopped.
MOST_BYTES = 8 * 10**9
K, NUMBERS = QQ["q,t,u,v"], dict(zip("qtuv", map(QQ, ["2/7", "3/5", "5/11", "7/13"]), strict=True))
KINDS = {
    "prime": (GF(2**31 - 1), NUMBERS),
    "rational": (QQ, NUMBERS),
    "tall": (QQ, NUMBERS | {"q": 10**300}),
    "float": (RR, NUMBERS),
    "generic": (K, {}),
    "q=0": (K, {"q": 0}),
    "u=0": (K, {"u": 0}),
    "v=0": (K, {"v": 0}),
    "macdonald": (K, {"u": 0, "v": 0}),
    "prime,u=0": (GF(2**31 - 1), NUMBERS | {"u": 0}),
    "prime,lists": (GF(2**31 - 1), {"q": 5, "t": 7, "u": [2, 3, 4, 5, 6], "v": [7, 8, 9, 10, 11]}),
    "prime,macdonald": (GF(2**31 - 1), NUMBERS | {"u": 0, "v": 0}),
    "atoms": (QQ, dict.fromkeys("qtuv", 0)),
    "columns": (QQ["q,t,a,b,c,d"], {"u": ["a", "b"], "v": ["c", "d"]}),
    "order=2": (K, {"order": 2}),
    "order=4": (K, {"order": 4}),
}
GROUPS = [f"expand:{kind}" for kind in KINDS]
GROUPS += [f"solve:{kind}" for kind in ("prime", "rational", "u=0", "v=0", "macdonald")]
GROUPS += [f"solve:{kind}" for kind in ("prime,u=0", "order=2", "order=4")]
GROUPS += [f"value:{kind}" for kind in ("prime", "rational", "tall", "float", "generic")]
GROUPS += [f"value:{kind}" for kind in ("q=0", "u=0", "macdonald", "order=2")]
GROUPS += [f"f:{kind}" for kind in ("prime", "prime,lists", "prime,u=0", "prime,macdonald")]
GROUPS += [f"f:{kind}" for kind in ("rational", "float", "atoms", "generic", "q=0", "u=0")]
GROUPS += [f"f:{kind}" for kind in ("macdonald", "order=2")]
GROUPS += [f"coefficient:{kind}" for kind in ("prime", "rational", "u=0", "order=2", "order=4")]
GROUPS += [f"pieri:{kind}" for kind in ("prime", "u=0", "order=2")]
GROUPS += [f"formula:{kind}" for kind in ("rational", "generic", "u=0", "order=2", "order=4")]
GROUPS += [f"denominator:{kind}" for kind in ("generic", "u=0", "order=2")]
GROUPS += ["symbols:rational", "law:rational", "law:generic"]


def run(group: str, la: list[int], n: int) -> None:
    """One piece of work."""
    work, kind = group.split(":")
    ring, values = KINDS[kind]
    family = MacdonaldUV(ring, n=n, **values)
    P, Sym, word = family.P(), family.symmetric_function_ring(), [0] * (n - len(la)) + la
    lower = sorted([la[0] - 1, *la[1:], 1], reverse=True)
    {
        "expand": lambda: P[la].to_basis(Sym.m()),
        "solve": lambda: P(Sym.s()[la]),
        "value": lambda: P[la].evaluate(range(2, n + 2)),
        "symbols": lambda: P[la].evaluate(QQ[tuple(f"x{i}" for i in range(n))].gens()),
        "f": lambda: family.f(word, implementation="generic"),
        "coefficient": lambda: family.coefficient(Sym.s()[la], lower),
        "pieri": lambda: family.product_coefficient([1], la, [la[0], *la[1:], 1]),
        "formula": lambda: P[la].principal_specialization(n, family.t, "formula"),
        "denominator": lambda: family.denominator(la, n),
        "law": lambda: push_tasep_distribution(word, range(2, n + 2), family.t),
    }[work]()


def measure(group: str, la: list[int], n: int) -> dict[str, object] | None:
    """The CPU seconds and bytes in a forked process, or ``None`` if it takes too long."""
    if not (child := os.fork()):  # a child starts with fewer pages than its parent has
        os._exit(0)
    before = os.wait4(child, 0)[2].ru_maxrss
    if not (child := os.fork()):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(LONGEST)
        resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
        run(group, la, n)
        os._exit(0)
    _, status, usage = os.wait4(child, 0)
    seconds, memory = usage.ru_utime + usage.ru_stime, 1024 * (usage.ru_maxrss - before)
    case = {"group": group, "la": la, "n": n, "seconds": seconds, "bytes": memory}
    return None if status else case


def sample(group: str) -> None:
    """Grow random cases until they take seconds, and then start again."""
    random, end = Random(group), perf_counter() + GROUP
    run(group, [2], 2)
    is_finite = group.startswith(("expand", "solve")) and any(
        word in group for word in ("u=0", "macdonald", "order")
    )
    has_no_n = is_finite or group.startswith(("coefficient", "pieri"))
    while perf_counter() < end:
        la, n, leaning = [2], 2, [random.random() ** 2 + 0.05 for _ in range(4)]
        while perf_counter() < end and (case := measure(group, la, sum(la) + 3 if has_no_n else n)):
            print(json.dumps(case), flush=True)
            if case["seconds"] > LONGEST / 5:
                break
            (move,) = random.choices(range(4), leaning)
            la = [*la, 1] if move == 0 else la.copy()
            if move in (1, 2):
                la[random.randrange(len(la)) if move == 2 else 0] += 1
            la, n = sorted(la, reverse=True), max(n + (move == 3) * (1 + n // 4), len(la))


def estimate(group: str, la: list[int], n: int) -> tuple[float, float]:
    """The largest seconds and bytes that are estimated before the sweep begins."""
    made = []

    def note(seconds: float, what: str, instead: str, memory: float = 0) -> None:
        made.append((seconds, memory))
        if what.startswith(("the principal value", "the denominator")):
            raise StopAsyncIteration

    stop = patch("sage_macdonald_uv.engine.words._sweep", side_effect=StopAsyncIteration)
    halt = patch(
        "sage_macdonald_uv.engine.symmetric.SymmetricSweep.expand", side_effect=StopAsyncIteration
    )
    with stop, halt, patch.object(limits, "check", note), suppress(StopAsyncIteration):
        run(group, la, n)
    return max(seconds for seconds, _ in made), max(memory for _, memory in made)


def spread(ratios: list[float]) -> str:
    """The least, the median and the largest."""
    if not ratios:
        return ""
    return f"{min(ratios):8.2f} {median(ratios):8.2f} {max(ratios):8.2f}"


def report(path: str) -> None:
    """For each group, the estimates divided by the measurements above 0.3 seconds and 10 MB."""
    times, memories = defaultdict(list), defaultdict(list)
    with open(path) as lines:
        for case in map(json.loads, lines):
            if case["seconds"] > 0.3:
                seconds, memory = estimate(case["group"], case["la"], case["n"])
                times[case["group"]].append(seconds / case["seconds"])
                if case["bytes"] > 1e7:
                    memories[case["group"]].append(memory / case["bytes"])
    print(f"{'':18} {'time':>26}   {'memory':>26}")
    for group, found in times.items():
        print(f"{group:18} {spread(found)}   {spread(memories[group]):26}  {len(found)}")


if __name__ == "__main__":
    MacdonaldUV.limit = float("inf")
    if sys.argv[1:2] == ["--python"]:
        MacdonaldUV.compiled = False
        del sys.argv[1]
    if sys.argv[1:2] == ["--report"]:
        report(sys.argv[2])
    else:
        for name in sys.argv[1:] or GROUPS:
            sample(name)
