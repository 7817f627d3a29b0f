"""Interrupt calls at random moments, and count wrong values: ``interrupts.py [TRIALS [SEED]]``.

Each batch of trials runs in a fresh fork, so its first meets Sage's caches cold, and a hang or a
crash costs only that batch. The parent sends the signals. After each, the child repeats the call
undisturbed, to see whether anything spoiled was kept. The seed fixes the calls, the exceptions and
the moments as fractions of a call's duration; where a signal lands still depends on the machine.
"""

import os
import signal
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from multiprocessing import Pipe, get_context
from multiprocessing.connection import Connection
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter, sleep

from sage_macdonald_uv import MacdonaldUV, PathConfigurations

# isort: split
from cysignals.pysignals import changesignal
from cysignals.signals import AlarmInterrupt
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

BATCH, PATIENCE = 10, 20
Sym = SymmetricFunctions(QQ["q,t,u,v"].fraction_field())
F2, F3 = MacdonaldUV(Sym, n=2), MacdonaldUV(Sym, n=3)
P2, P3, m, s = F2.P(), F3.P(), Sym.m(), Sym.s()
WINDING = PathConfigurations([4, 2], 4, colored=True, periodic=True).unrank(100)


class NeedsArguments(Exception):
    """Its type alone is not enough to raise it again."""

    def __init__(self, first: int, second: int) -> None:
        super().__init__(f"{first} and {second}")


#: The signal, the exception, and its arguments; or ``None`` where Sage's own handler raises it.
KINDS = [
    (signal.SIGINT, KeyboardInterrupt, None),
    (signal.SIGALRM, AlarmInterrupt, None),
    (signal.SIGALRM, TimeoutError, ()),
    (signal.SIGTERM, SystemExit, (3,)),
    (signal.SIGUSR1, NeedsArguments, (1, 2)),
    (signal.SIGALRM, ValueError, ()),
    (signal.SIGALRM, TypeError, ()),
    (signal.SIGALRM, ZeroDivisionError, ()),
]


def stored(directory: str) -> object:
    """A table, saved the first time and loaded afterwards."""
    P3.precompute([[3, 1]], directory)
    return P3[3, 1].to_basis(m)


CALLS: dict[str, Callable[[str], object]] = {
    "P3[3,1].expand()": lambda _: P3[3, 1].expand(),
    "P2[3].expand()": lambda _: P2[3].expand(),
    "f([1,0,2])": lambda _: F3.f([1, 0, 2]),
    "m(P3[3,1])": lambda _: m(P3[3, 1]),
    "P2(s[2,1])": lambda _: P2(s[2, 1]),
    "P2[2]*P2[1]": lambda _: P2[2] * P2[1],
    "evaluate": lambda _: P3[3, 1].evaluate([2, 3, 5]),
    "formula": lambda _: P3[4, 1].principal_specialization(q=F3.t, algorithm="formula"),
    "weight": lambda _: WINDING.weight([2, 3, 5, 7], F3.t, F3.u, F3.v, q=F3.q),
    "precompute": stored,
}
WRONG = ["wrong", "next wrong"]
COLUMNS = ["raised", "too late", "lost", "other error", *WRONG, "next fails", "hang", "crash"]


def forget() -> None:
    """Drop our tables. Sage's caches stay."""
    F2.clear_cache()
    F3.clear_cache()


@contextmanager
def forked(target: Callable[..., None], *arguments: object) -> Iterator[tuple[int, Connection]]:
    """A silent child that runs ``target``: its process number, and a pipe from it."""

    def quietly() -> None:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        target(writer, directory, *arguments)

    reader, writer = Pipe(duplex=False)
    with TemporaryDirectory() as directory:
        child = get_context("fork").Process(target=quietly)
        child.start()
        writer.close()
        try:
            yield child.pid, reader
        finally:
            child.kill()
            child.join()


def rehearse(pipe: Connection, directory: str, name: str) -> None:
    """Send the right answer, and the seconds with no caches, with Sage's, and with ours too."""
    seconds = []
    for warmth in range(3):
        if warmth < 2:
            forget()
        start = perf_counter()
        value = CALLS[name](directory)
        seconds.append(perf_counter() - start)
    pipe.send((str(value), seconds))


def suffer(
    pipe: Connection, call: Callable[[], object], right: str, kind: tuple, delay: float
) -> list[str]:
    """Ask for one signal, make the call, and say what came of it."""
    number, expected, arguments = kind

    def handler(*_: object) -> None:
        raise expected(*arguments)

    value = None
    with nullcontext() if arguments is None else changesignal(number, handler):
        try:
            pipe.send((number, delay))
            value = call()
            for _ in range(int(1000 * (delay + 1))):
                sleep(0.001)
            outcome = "lost"
        except BaseException as error:
            outcome = "raised" if value is None else "too late"
            outcome = outcome if type(error) is expected else "other error"
    found = [outcome if value is None or str(value) == right else "wrong"]
    try:
        return found if str(call()) == right else [*found, "next wrong"]
    except Exception:
        return [*found, "next fails"]


def batch(
    pipe: Connection, directory: str, name: str, right: str, seconds: list, seed: int
) -> None:
    """Run the trials of one batch, and describe any that went amiss."""
    random = Random(seed)
    for i in range(BATCH):
        if (warmth := random.choice([1, 2]) if i else 0) < 2:
            forget()
        kind, delay = random.choice(KINDS), random.random() * seconds[warmth]
        outcomes = suffer(pipe, lambda: CALLS[name](directory), right, kind, delay)
        if outcomes not in (["raised"], ["too late"]):
            pipe.send(f"{name}, {kind[1].__name__} in trial {i} of its batch: {outcomes}")
        pipe.send(outcomes)


def supervise(child: int, pipe: Connection) -> Counter[str]:
    """Send the signals that a batch asks for, and count its outcomes."""
    counts: Counter[str] = Counter()
    while counts["trials"] < BATCH:
        try:
            message = pipe.recv() if pipe.poll(PATIENCE) else ["hang"]
        except EOFError:
            message = ["crash"]
        if isinstance(message, str):
            print(message, file=sys.stderr)
            continue
        if isinstance(message, tuple):
            sleep(message[1])
            os.kill(child, message[0])
            continue
        counts.update(["trials", *message])
        if message in (["hang"], ["crash"]):
            break
    return counts


def main(trials: int = 2400, seed: int = 0) -> bool:
    """Print a table of outcomes, and return whether any value was wrong."""
    random, total, columns = Random(seed), Counter(), ["trials", *COLUMNS]
    print("| call |", " | ".join(columns), "|\n|---|" + "--:|" * len(columns))
    for name in CALLS:
        with forked(rehearse, name) as (_, pipe):
            right, seconds = pipe.recv()
        counts: Counter[str] = Counter()
        while counts["trials"] < trials / len(CALLS):
            with forked(batch, name, right, seconds, random.getrandbits(64)) as child:
                counts += supervise(*child)
        total += counts
        print(f"| `{name}` |", " | ".join(str(counts[c]) for c in columns), "|", flush=True)
    print("| all |", " | ".join(str(total[c]) for c in columns), "|")
    return any(total[c] for c in WRONG)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
