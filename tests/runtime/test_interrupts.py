"""An interrupt stops the work, spoils no cache, and never yields a wrong answer."""

import signal
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from itertools import count
from multiprocessing import get_context

import pytest
from cysignals.pysignals import changesignal, getossignal
from cysignals.signals import AlarmInterrupt
from sage.rings.fraction_field import FractionField_generic
from support import K, McdP, m, s, t, u, v

from sage_macdonald_uv import MacdonaldUV, asep_distribution, borodin_petrov, hecke_operator
from sage_macdonald_uv.arithmetic.rational_functions import RationalFunctions
from sage_macdonald_uv.runtime.interrupts import cache, interruptible, uninterrupted

x0, x1 = K["x0,x1"].gens()
F2 = MacdonaldUV(n=2)


@pytest.fixture(autouse=True)
def python_engine(monkeypatch):
    """These tests interrupt the Python engine's own functions. tests/kernel has the kernel's."""
    monkeypatch.setattr(MacdonaldUV, "compiled", False)


def discarded_interrupt():
    with suppress(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


@pytest.mark.parametrize("steps", [1, 30, 100, 200, 300, 400])
def test_an_interruption_leaves_no_half_filled_cache(monkeypatch, steps):
    def work():
        return McdP(family.P()[3, 1]), family.P()(s[2, 1])

    def interrupting(self, pairs):
        if next(countdown, None) is None:
            raise KeyboardInterrupt
        return dot(self, pairs)

    family, dot, countdown = MacdonaldUV(n=3), RationalFunctions.dot, iter(range(steps))
    family.clear_cache()
    expected = work()
    family.clear_cache()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(RationalFunctions, "dot", interrupting)
        work()
    assert work() == expected


@pytest.mark.parametrize(
    "work",
    [
        lambda: F2.P()[2].expand(),
        lambda: F2.f([0, 2]),
        lambda: F2.f([0, 1], algorithm="operators"),
        lambda: hecke_operator(x0**4 * x1, 1, t),
        lambda: borodin_petrov([2], [x0, x1], t, u, v),
    ],
)
@pytest.mark.parametrize("step", [0, 1, 2])
def test_an_interrupt_while_sage_builds_a_polynomial(monkeypatch, work, step):
    """Sage calls ``ngens`` from the compiled code that turns an interrupted coefficient into 0."""

    def interrupting(self):
        if next(calls) == step:
            signal.raise_signal(signal.SIGINT)
        return ngens(self)

    expected, ngens, calls = work(), FractionField_generic.ngens, count()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(FractionField_generic, "ngens", interrupting)
        work()
    assert work() == expected


@pytest.mark.parametrize(
    "work",
    [
        lambda: m(F2.P()[3, 1]),
        lambda: F2.P()(s[2, 1]),
        lambda: F2.P()[2] * F2.P()[1],
        lambda: F2.P()[3].evaluate([2, 3]),
        lambda: F2.P().precompute([[3, 1]]),
        lambda: F2.branching_coefficient([2, 1], [1]),
        lambda: asep_distribution([2, 1, 0], t),
    ],
)
def test_a_discarded_interrupt_still_stops_the_work(monkeypatch, work):
    def interrupting(self, pairs):
        if next(calls) == 3:
            discarded_interrupt()
        return dot(self, pairs)

    F2.clear_cache()
    dot, calls = RationalFunctions.dot, count()
    monkeypatch.setattr(RationalFunctions, "dot", interrupting)
    with pytest.raises(KeyboardInterrupt):
        work()
    before_stopping = next(calls)
    work()
    assert next(calls) > 2 * before_stopping


def test_handlers_are_left_as_they_were():
    def handlers():
        return signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT), sys.unraisablehook

    before = handlers()
    F2.P()[2].expand()
    with pytest.raises(ValueError, match="pole"):
        F2.P()[2].specialize(q=1, t=1).expand()
    assert handlers() == before


def test_other_threads_can_compute(no_garbage):
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(hecke_operator, x0 * x1, 1, t).result() == t * x0 * x1


class NeedsArguments(Exception):
    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")


def raising(number, error):
    """A context in which this signal raises ``error``."""

    def handler(*_):
        raise error

    return changesignal(number, handler)


def on_call(patch, owner, name, step, action):
    """Run ``action`` just before this call of a method."""

    def method(*arguments):
        if next(calls) == step:
            action()
        return original(*arguments)

    original, calls = getattr(owner, name), count()
    patch.setattr(owner, name, method)


KINDS = pytest.mark.parametrize(
    ("number", "error"),
    [
        (signal.SIGALRM, TimeoutError("too slow")),
        (signal.SIGTERM, SystemExit(3)),
        (signal.SIGUSR1, NeedsArguments(1, 2)),
        (signal.SIGINT, ValueError("stop")),
        (signal.SIGALRM, TypeError("stop")),
        (signal.SIGALRM, ZeroDivisionError("stop")),
    ],
    ids=repr,
)


@KINDS
@pytest.mark.parametrize(
    ("owner", "name", "step"),
    [
        (FractionField_generic, "ngens", 0),
        (FractionField_generic, "ngens", 2),
        (RationalFunctions, "dot", 5),
    ],
)
@pytest.mark.parametrize("work", [lambda: F2.P()[2].expand(), lambda: F2.f([0, 2])])
def test_whatever_a_handler_raises_is_raised(monkeypatch, work, owner, name, step, number, error):
    expected = work()
    F2.clear_cache()
    with raising(number, error), monkeypatch.context() as patch:
        on_call(patch, owner, name, step, lambda: signal.raise_signal(number))
        with pytest.raises(type(error)) as caught:
            work()
    assert caught.value.args == error.args
    assert work() == expected


def test_sages_alarm(monkeypatch):
    expected = F2.P()[2].expand()
    with monkeypatch.context() as patch, pytest.raises(AlarmInterrupt):
        on_call(
            patch, FractionField_generic, "ngens", 1, lambda: signal.raise_signal(signal.SIGALRM)
        )
        F2.P()[2].expand()
    assert F2.P()[2].expand() == expected


def test_an_error_that_sage_discards_needs_no_signal(monkeypatch):
    def fail():
        raise MemoryError

    expected = F2.P()[2].expand()
    with monkeypatch.context() as patch, pytest.raises(MemoryError):
        on_call(patch, FractionField_generic, "ngens", 1, fail)
        F2.P()[2].expand()
    assert F2.P()[2].expand() == expected


@KINDS
@pytest.mark.parametrize("caught", [Exception, BaseException])
def test_a_caught_interrupt_is_not_taken_for_an_answer(number, error, caught):
    @cache
    def answer():
        try:
            if next(calls) == 0:
                signal.raise_signal(number)
        except caught:
            return "spoiled"
        return "sound"

    calls = count()
    with raising(number, error), pytest.raises(type(error)):
        interruptible(answer)()
    assert answer() == "sound"


def test_an_interrupt_waits_for_an_uninterrupted_block():
    @interruptible
    def work():
        with uninterrupted():
            signal.raise_signal(signal.SIGALRM)
            reached.append("inside")
        reached.append("after")

    reached = []
    with raising(signal.SIGALRM, TimeoutError()), pytest.raises(TimeoutError):
        work()
    assert reached == ["inside"]


def test_a_request_to_stop_outranks_a_timeout():
    @interruptible
    def work():
        for number in (signal.SIGALRM, signal.SIGTERM):
            with suppress(BaseException):
                signal.raise_signal(number)

    timeout, stop = raising(signal.SIGALRM, TimeoutError()), raising(signal.SIGTERM, SystemExit())
    with timeout, stop, pytest.raises(SystemExit):
        work()


def test_a_handler_that_raises_nothing_runs_and_may_replace_itself():
    @interruptible
    def work():
        signal.raise_signal(signal.SIGUSR1)
        return "done"

    with changesignal(signal.SIGUSR1, lambda number, _: signal.signal(number, signal.SIG_IGN)):
        assert work() == "done"
        assert signal.getsignal(signal.SIGUSR1) == signal.SIG_IGN


def test_other_handlers_are_left_as_they_were():
    def handlers():
        return [(signal.getsignal(n), getossignal(n)) for n in (signal.SIGALRM, signal.SIGTERM)]

    with raising(signal.SIGTERM, SystemExit()):
        before = handlers()
        with pytest.raises(SystemExit):
            interruptible(lambda: signal.raise_signal(signal.SIGTERM))()
        assert handlers() == before


def test_a_failing_finalizer_is_only_reported(monkeypatch):
    class Broken:
        def __del__(self):
            raise OSError

    reports = []
    monkeypatch.setattr(sys, "unraisablehook", lambda report: reports.append(report.exc_type))
    assert interruptible(lambda: bool(Broken()))()
    assert reports == [OSError]


def test_a_forked_worker_gets_its_own_interrupts(no_garbage):
    @interruptible
    def work():
        with ProcessPoolExecutor(1, get_context("fork")) as pool:
            return pool.submit(signal.raise_signal, signal.SIGUSR1).exception()

    with raising(signal.SIGUSR1, TimeoutError()):
        assert type(work()) is TimeoutError
