"""Send jobs to an executor and collect their files. Only plain data goes either way."""

import builtins
import pickle
from collections.abc import Generator
from concurrent.futures import CancelledError, Executor, Future
from dataclasses import replace
from inspect import getsource
from queue import SimpleQueue
from uuid import uuid4

from ..compat.types import Word
from ..inputs.parameters import Parameters
from ..runtime.interrupts import check_interrupt
from ..runtime.settings import settings
from . import envoy

#: A partition and a number of variables.
Job = tuple[Word, int]

_CALL = "exec(source, globals()) or run(source, request)"


def _contents(future: "Future[envoy.Reply]", job: Job) -> bytes:
    """What a finished job sent back. If it failed, its error is raised."""
    try:
        reply = future.result()
    except CancelledError:
        raise CancelledError(
            f"the executor cancelled the job for P{list(job[0])}. The tables that finished are "
            "kept: call precompute again for the rest"
        ) from None
    if isinstance(reply, bytes):
        return reply
    kind, message, traceback = reply
    raise getattr(builtins, kind, RuntimeError)(message) from Exception(f"on a worker\n{traceback}")


def from_workers(
    parameters: Parameters, jobs: list[Job], executor: Executor
) -> Generator[tuple[Job, bytes], None, None]:
    """Each result as it arrives. If a job fails, the others are still delivered first."""
    # Executors pickle on threads of their own, where PARI crashes. The copy has no cached values.
    family, source = pickle.dumps(replace(parameters)), getsource(envoy)
    check_interrupt()
    call = uuid4().hex  # or Dask would answer with the failure of an earlier call
    futures: dict[Future[envoy.Reply], Job] = {}
    # as_completed would wait for ever on the futures that a shutdown cancels.
    finished: SimpleQueue[Future[envoy.Reply]] = SimpleQueue()
    failures: list[Exception] = []
    chosen = float(settings().limit), settings()._allows_kernel
    try:
        for job in jobs:
            request = pickle.dumps((family, *job, *chosen))
            names = {"source": source, "request": request, "call": call}
            try:
                future = executor.submit(eval, _CALL, names)
            except RuntimeError as error:  # it broke, or was shut down
                failures.append(error)
                break
            futures[future] = job
            future.add_done_callback(finished.put)
        while futures:
            check_interrupt()
            job = futures.pop(future := finished.get())
            try:
                contents = _contents(future, job)
            except Exception as error:
                failures.append(error)
            else:
                yield job, contents
    finally:
        for future in futures:
            future.cancel()
    if failures:
        raise failures[0]
