"""Ctrl-C stops the work, spoils no cache, and never yields a wrong answer."""

import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import count

import pytest
from cysignals.pysignals import getossignal
from sage.rings.fraction_field import FractionField_generic
from support import K, McdP, m, s, t, u, v

from sage_macdonald_uv import MacdonaldUV, asep_distribution, borodin_petrov, hecke_operator
from sage_macdonald_uv.arithmetic.rational_functions import RationalFunctions

x0, x1 = K["x0,x1"].gens()
F2 = MacdonaldUV(n=2)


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
        lambda: hecke_operator(x0**2 * x1, 1, t),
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


def test_other_threads_can_compute():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(hecke_operator, x0 * x1, 1, t).result() == t * x0 * x1
