"""Load a family's tables from a directory, and compute and save the ones that are missing."""

from concurrent.futures import Executor
from contextlib import closing
from os import PathLike

from ..algorithms import expansions
from ..arithmetic.scalars import Vector
from ..compat.bars import bar_class
from ..compat.collector import garbage_left_to_main_thread
from ..model.model import Model
from ..runtime.interrupts import interruptible, uninterrupted
from ..runtime.settings import settings
from .data import Unusable
from .executors import Job, from_workers
from .files import Entry
from .folder import Folder


def _received(entry: Entry, contents: bytes) -> Vector:
    try:
        return entry.decode(contents)
    except Unusable as reason:
        raise RuntimeError(
            f"cannot use what a worker sent for {entry.name}: {reason}. Give the workers the same "
            "releases of Sage and sage_macdonald_uv as this process"
        ) from None


@interruptible
def precompute(
    model: Model,
    wanted: list[Job],
    directory: str | PathLike[str] | None,
    executor: Executor | None,
) -> None:
    """Put these tables in the family's cache and, if there is one, in the directory."""
    with uninterrupted():
        Bar = bar_class()
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"{executor!r} is not an executor: give a concurrent.futures.Executor")
    if executor is not None and hasattr(executor, "get_executor"):
        executor = executor.get_executor()  # a Dask client, whose own futures are of another kind
    if directory is not None or executor is not None:
        entries = {job: Entry(model, *job) for job in wanted}
    model.is_precomputed = True
    folder = None if directory is None else Folder(directory)
    work = {job: model.budget.expansion_work(*job) for job in wanted}
    quiet = not settings().progress or sum(work.values()) < 1
    with Bar(total=len(wanted), desc="P", unit="table", disable=quiet) as bar:
        absent = []
        for job in wanted:
            if folder and (row := folder.load(entries[job])) is not None:
                model.rows[job] = row
                bar.update()
            else:
                expansions.check_size(model, *job)
                absent.append(job)
        if folder:
            folder.require_writable([entries[job] for job in absent])
        remote = []
        for job in sorted(absent, key=lambda job: job not in model.rows):
            if executor is not None and job not in model.rows:
                remote.append(job)
                continue
            row = expansions.row(model, *job)
            if folder:
                folder.save(entries[job], entries[job].encode(row))
            bar.update()
        if executor is None:
            return
        remote.sort(key=work.__getitem__, reverse=True)  # longest first, to balance the workers
        results = from_workers(model.parameters, remote, executor)
        with garbage_left_to_main_thread(executor), closing(results):
            for job, contents in results:
                model.rows[job] = _received(entries[job], contents)
                if folder:
                    folder.save(entries[job], contents)
                bar.update()
