"""What a call leaves in the process: threads, the start method, callbacks and handlers."""

import gc
import signal
import subprocess
import sys
import threading
import weakref
from concurrent.futures import Executor, Future, ProcessPoolExecutor

import pytest
from support import NUMBERS, QQ

from sage_macdonald_uv import MacdonaldUV

pytestmark = pytest.mark.usefixtures("no_garbage")  # this also ends the guards of other tests

BARS = """
import io, itertools, multiprocessing, sys, threading, time
clock = itertools.count(step=10)
real, time.monotonic = time.monotonic, lambda: real() + next(clock)  # so that all work is long
from sage_macdonald_uv import MacdonaldUV
if {notebook}:
    import tqdm.auto, tqdm.notebook
    tqdm.auto.tqdm = tqdm.notebook.tqdm
sys.stdout = sys.stderr = screen = io.StringIO()
screen.isatty = lambda: True
try:
    P = MacdonaldUV(n=2).P()
    P[2].expand()
    assert "%|" in screen.getvalue()
    P.precompute([[2, 1]])
finally:
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
print(threading.active_count(), multiprocessing.get_start_method(allow_none=True))
import tqdm
print(tqdm.tqdm.monitor_interval > 0, hasattr(tqdm.tqdm, "_lock"))
"""


@pytest.mark.sampled(2)
@pytest.mark.parametrize("notebook", [False, True])
def test_bars_start_no_thread_and_fix_no_start_method(notebook):
    if notebook:
        pytest.importorskip("ipywidgets", minversion="7")
    command = [sys.executable, "-c", BARS.format(notebook=notebook)]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.stdout.split() == ["1", "None", "True", "False"], result.stderr


class Inline(Executor):
    def submit(self, function, *arguments):
        future = Future()
        future.set_result(function(*arguments))
        return future


class Bare:
    """An executor that has no shutdown, and takes neither attributes nor weak references."""

    __slots__ = ()
    submit = Inline.submit


class Cycle:
    def __init__(self):
        self.itself = self


def work_on(executor):
    family = MacdonaldUV(QQ, n=2, **NUMBERS)
    family.clear_cache()
    family.P().precompute([[2]], executor=executor)


def another_thread_frees_cycles():
    freed = []

    def collect():
        reference = weakref.ref(Cycle())
        gc.collect(0)
        freed.append(reference() is None)

    thread = threading.Thread(target=collect)
    thread.start()
    thread.join()
    return freed[0]


def test_the_guard_ends_at_shutdown():
    before = list(gc.callbacks)
    with ProcessPoolExecutor(1) as pool:
        work_on(pool)
        work_on(pool)
        assert not another_thread_frees_cycles()
    assert another_thread_frees_cycles()
    assert gc.callbacks == before and "shutdown" not in vars(pool)


def test_the_guard_leaves_no_garbage_for_another_thread():
    """Once the guard has gone, that thread would free our elements of GF(p^k), and crash PARI."""
    with Inline() as executor:
        work_on(executor)
        reference = weakref.ref(garbage := Cycle())
        gc.collect()  # now only a full collection can find it
        del garbage
    assert reference() is None


def test_the_guard_ends_with_the_last_executor():
    first, second = Inline(), Inline()
    work_on(first)
    work_on(second)
    first.shutdown()
    assert not another_thread_frees_cycles()
    del second
    assert another_thread_frees_cycles()


def test_an_executor_that_cannot_be_watched_is_guarded_for_the_call():
    executor = Bare()
    work_on(executor)
    assert another_thread_frees_cycles()


def test_the_guard_of_dask_ends_with_its_client():
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        work_on(client.get_executor())
        assert not another_thread_frees_cycles()
    assert another_thread_frees_cycles()


def test_a_users_freeze_is_kept():
    with Inline() as executor:
        work_on(executor)
        reference = weakref.ref(frozen := Cycle())
        gc.freeze()
        try:
            del frozen
            assert not another_thread_frees_cycles()
            gc.collect()
            assert reference() is not None
        finally:
            gc.unfreeze()


def test_what_is_dropped_during_another_threads_collection_is_not_freed_there():
    threads, box = [], [set()]
    weakref.finalize(box[0], lambda: threads.append(threading.current_thread()))

    def drop(phase, details):
        if threading.current_thread() is not threading.main_thread():
            box.clear()

    with Inline() as executor:
        work_on(executor)
        gc.callbacks.append(drop)
        thread = threading.Thread(target=gc.collect)
        thread.start()
        thread.join()
        gc.callbacks.remove(drop)
    assert threads == [threading.main_thread()]


def test_a_tuple_can_be_finished_during_another_threads_collection():
    started, finished = threading.Event(), threading.Event()

    def wait(phase, details):
        if threading.current_thread() is thread:
            started.set()
            finished.wait()

    def entries():
        thread.start()
        started.wait()
        yield from range(3)

    thread = threading.Thread(target=gc.collect)
    with Inline() as executor:
        work_on(executor)
        gc.callbacks.append(wait)
        try:
            assert tuple(entries()) == (0, 1, 2)
        finally:
            finished.set()
            thread.join()
            gc.callbacks.remove(wait)


@pytest.mark.parametrize("is_enabled", [True, False])
def test_a_computation_gives_back_what_it_borrows(is_enabled):
    from flint import ctx

    def state():
        handlers = [signal.getsignal(number) for number in signal.valid_signals()]
        return handlers, sys.unraisablehook, gc.isenabled(), ctx.prec

    try:
        (gc.enable if is_enabled else gc.disable)()
        before = state()
        MacdonaldUV(n=2).P()[2].specialize(**NUMBERS).evaluate([0.5, 0.25])
        assert state() == before
    finally:
        gc.enable()


def test_old_garbage_survives_the_automatic_collections_of_another_thread():
    """Python 3.14.0 to 3.14.4 examine a part of the oldest generation in every such collection."""
    threads, garbage = [], [Cycle() for _ in range(100)]
    for cycle in garbage:
        weakref.finalize(cycle, lambda: threads.append(threading.current_thread()))

    def allocate():
        for _ in range(30):
            kept = [[] for _ in range(20_000)]
            gc.collect(1)
            del kept

    with Inline() as executor:
        work_on(executor)
        gc.collect()
        del garbage, cycle
        thread = threading.Thread(target=allocate)
        thread.start()
        thread.join()
    assert threads == [threading.main_thread()] * 100
