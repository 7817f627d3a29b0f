"""Workers of every kind, and what happens when they fail."""

import gc
import pickle
import subprocess
import sys
import threading
import weakref
from concurrent.futures import (
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from contextlib import contextmanager
from multiprocessing import get_context

import pytest
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import CyclotomicField
from support import GF, NUMBERS, QQ

from sage_macdonald_uv import MacdonaldUV, kernel
from sage_macdonald_uv.model.model import Model
from sage_macdonald_uv.runtime.settings import settings
from sage_macdonald_uv.storage import worker

pytestmark = pytest.mark.usefixtures("no_garbage")

SHAPES = [[1], [2], [2, 1], [2, 2]]
FIELDS = [
    (None, {}),
    (GF(101**3, "z"), {**NUMBERS, "t": "z"}),
    (CyclotomicField(7, "z"), {**NUMBERS, "q": "z"}),
    (ComplexField(), NUMBERS),
]


def files(directory):
    return {path.name: path.read_bytes() for path in directory.iterdir()}


def saved(directory, executor=None, ring=QQ, values=NUMBERS):
    family = MacdonaldUV(ring, n=2, **values)
    family.clear_cache()
    family.P().precompute(SHAPES, directory, executor)
    return files(directory)


class Inline(Executor):
    """Runs each job at once, through ``call``, and cancels the one with this number."""

    def __init__(self, call=lambda function, *arguments: function(*arguments), cancel=None):
        self.call, self.cancel, self.submitted = call, cancel, 0

    def submit(self, *task):
        future, self.submitted = Future(), self.submitted + 1
        if self.submitted == self.cancel:
            future.cancel()
        else:
            future.set_result(self.call(*task))
        return future


@contextmanager
def dask(is_client=False, **options):
    distributed = pytest.importorskip("distributed")
    options |= {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        yield client if is_client else client.get_executor()


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    "start",
    [
        lambda: ProcessPoolExecutor(2),
        lambda: ProcessPoolExecutor(1, get_context("spawn")),
        lambda: ThreadPoolExecutor(2),
        lambda: dask(threads_per_worker=2),
    ],
    ids=["processes", "spawned processes", "threads", "dask"],
)
def test_every_field_on_every_executor(tmp_path, start):
    with start() as executor:
        for i, field in enumerate(FIELDS):
            expected = saved(tmp_path / f"here{i}", None, *field)
            assert saved(tmp_path / f"there{i}", executor, *field) == expected


def in_bare_python(*task):
    """Run a task in a Python that has only its standard library."""
    code = "import pickle, sys; f, *a = pickle.load(sys.stdin.buffer); "
    code += "pickle.dump(f(*a), sys.stdout.buffer)"
    command = [sys.executable, "-I", "-S", "-c", code]
    return pickle.loads(subprocess.check_output(command, input=pickle.dumps(task)))


def test_a_job_unpickles_without_sage_and_says_what_to_install(tmp_path):
    with pytest.raises(ImportError, match="Install Sage and this release of sage_macdonald_uv"):
        saved(tmp_path, Inline(in_bare_python), *FIELDS[1])


def test_a_cancelled_job_does_not_lose_the_rest(tmp_path):
    with pytest.raises(CancelledError, match=r"cancelled the job for P\[.*precompute again"):
        saved(tmp_path / "some", Inline(cancel=1))
    assert len(files(tmp_path / "some")) == len(SHAPES) - 1
    assert files(tmp_path / "some").items() < saved(tmp_path / "all").items()


def test_a_shutdown_does_not_lose_what_was_submitted(tmp_path):
    def call(function, *arguments):
        if executor.submitted == 3:
            raise RuntimeError("cannot schedule new futures after shutdown")
        return function(*arguments)

    executor = Inline(call)
    with pytest.raises(RuntimeError, match="shutdown"):
        saved(tmp_path, executor)
    assert len(files(tmp_path)) == 2


def test_a_reply_is_checked_before_it_is_saved(tmp_path):
    with pytest.raises(RuntimeError, match="what a worker sent"):
        saved(tmp_path, Inline(lambda function, *arguments: function(*arguments)[:-9]))
    assert not files(tmp_path)


def test_a_worker_keeps_its_tables(tmp_path, monkeypatch):
    made = []
    monkeypatch.setattr(worker, "Model", lambda *a: made.append(a) or Model(*a))
    worker._model.cache_clear()
    assert saved(tmp_path / "there", Inline()) == saved(tmp_path / "here")
    assert len(made) == 1


def test_a_worker_obeys_the_limit_and_leaves_the_settings_alone():
    family, before = pickle.dumps(MacdonaldUV(n=2)._parameters), settings().limit
    with pytest.raises(ValueError, match="too large"):
        worker.work(family, (5, 1), 2, 1e-9)
    assert (settings().limit, settings().progress) == (before, True)


def test_a_threads_process_is_kept_replaced_and_ended(tmp_path):
    def process():
        return threading.current_thread()._sage_macdonald_uv.child.process

    with ThreadPoolExecutor(1) as pool:
        expected = saved(tmp_path / "a", pool)
        first = pool.submit(process).result()
        assert saved(tmp_path / "b", pool) == expected
        assert pool.submit(process).result() is first
        first.kill()
        first.wait()
        assert saved(tmp_path / "c", pool) == expected
        second = pool.submit(process).result()
    assert second.poll() is not None


def test_a_threads_process_that_dies_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", "false")
    with ThreadPoolExecutor(1) as pool, pytest.raises(RuntimeError, match="ended with status"):
        saved(tmp_path, pool)


def test_garbage_is_left_to_the_main_thread(tmp_path):
    class Cycle:
        pass

    executor = Inline()
    saved(tmp_path, executor)
    garbage, threads = Cycle(), []
    garbage.itself = garbage
    weakref.finalize(garbage, lambda: threads.append(threading.current_thread()))
    gc.collect()  # now only a full collection can find it
    del garbage
    with ThreadPoolExecutor(1) as pool:
        pool.submit(gc.collect).result()
    gc.collect()
    assert threads == [threading.main_thread()]


def test_progress_can_be_turned_off(capsys, monkeypatch):
    monkeypatch.setattr(MacdonaldUV, "progress", False)
    family = MacdonaldUV(n=5)
    family.clear_cache()
    family.P().precompute([[4, 2, 1], [3]])
    assert capsys.readouterr().err == ""


def test_a_dask_client_serves_as_an_executor(tmp_path):
    with dask(is_client=True) as client:
        assert saved(tmp_path / "there", client) == saved(tmp_path / "here")


@pytest.mark.sampled(2)
@pytest.mark.skipif(not kernel.IS_BUILT, reason="needs the kernel")
@pytest.mark.parametrize("is_compiled", [False, True])
def test_a_worker_uses_the_engine_that_the_user_chose(tmp_path, monkeypatch, is_compiled):
    engines = []

    def on_a_worker(function, *arguments):
        with monkeypatch.context() as patch:
            patch.setattr(MacdonaldUV, "compiled", True)  # as in any new process
            reply = function(*arguments)
            assert MacdonaldUV.compiled
        return reply

    def tables(parameters):
        engines.append(kernel.is_on())
        return Model(parameters)

    monkeypatch.setattr(MacdonaldUV, "compiled", is_compiled)
    monkeypatch.setattr(worker, "Model", tables)
    worker._model.cache_clear()
    saved(tmp_path, Inline(on_a_worker), None, {})
    assert engines == [is_compiled]
