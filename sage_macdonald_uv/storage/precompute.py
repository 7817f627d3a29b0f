"""Fill a family's cache from a directory, and both from an executor."""

from collections.abc import Generator
from concurrent.futures import Executor, as_completed
from contextlib import closing, suppress
from os import PathLike
from pathlib import Path
from uuid import uuid4
from warnings import warn

from ..arithmetic import field_for
from ..arithmetic.linear import Vector
from ..support.parameters import Parameters
from ..support.settings import settings
from ..support.types import Word
from ..tables.expansions import Expansions
from .files import Entry, Unusable, write_atomically

#: A partition and a number of variables.
Job = tuple[Word, int]


def _work(parameters: Parameters, job: Job, limit: float) -> bytes:
    """What a worker runs. It sends back the contents of a file."""
    settings().limit = limit
    tables = Expansions(parameters, field_for(parameters.ring, *parameters.values[2:]))
    return Entry(tables, *job).encode(tables.row(*job))


def _load(entry: Entry, path: Path) -> Vector | None:
    """The table in ``path``, if it is there and sound. An unsound file is moved aside."""
    try:
        return entry.decode(path.read_bytes())
    except FileNotFoundError:
        return None
    except Unusable as reason:
        aside = path.with_suffix(f".{uuid4().hex[:8]}.rejected")
        with suppress(FileNotFoundError):  # another process was first
            path.replace(aside)
        warn(
            f"cannot use {path}: {reason}. It is kept as {aside.name} and computed again",
            stacklevel=4,
        )
        return None


def _from_workers(
    parameters: Parameters, jobs: list[Job], executor: Executor
) -> Generator[tuple[Job, bytes], None, None]:
    """Each result as it arrives. If a job fails, the others are still delivered first."""
    futures, failure = {}, None
    try:
        for job in jobs:
            futures[executor.submit(_work, parameters, job, settings().limit)] = job
        for future in as_completed(futures):
            job = futures.pop(future)
            if future.exception() is None:
                yield job, future.result()
            else:
                failure = failure or future.exception()
    finally:
        for future in futures:
            future.cancel()
    if failure:
        raise failure


def precompute(
    tables: Expansions,
    wanted: list[Job],
    directory: str | PathLike[str] | None,
    executor: Executor | None,
) -> None:
    """Put these tables in the family's cache and, if there is one, in the directory."""
    from tqdm.auto import tqdm  # slow to import in a notebook

    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"{executor!r} is not an executor: give a concurrent.futures.Executor")
    if directory is not None or executor is not None:
        entries = {job: Entry(tables, *job) for job in wanted}
    folder = None if directory is None else Path(directory).expanduser()
    if folder:
        folder.mkdir(parents=True, exist_ok=True)

    def keep(job: Job, contents: bytes | None = None) -> None:
        if folder:
            entry = entries[job]
            write_atomically(folder / entry.name, contents or entry.encode(tables.rows[job]))

    work = {job: tables.budget.expansion_work(*job) for job in wanted}
    with tqdm(total=len(wanted), desc="P", unit="table", disable=sum(work.values()) < 1) as bar:
        missing = []
        for job in wanted:
            if folder and (row := _load(entries[job], folder / entries[job].name)) is not None:
                tables.rows[job] = row
            elif job in tables.rows:
                keep(job)
            else:
                tables.check_size(*job)
                missing.append(job)
                continue
            bar.update()
        if executor is None:
            for job in missing:
                tables.row(*job)
                keep(job)
                bar.update()
            return
        missing.sort(key=work.__getitem__, reverse=True)  # so that no worker ends on a long job
        with closing(_from_workers(tables.parameters, missing, executor)) as results:
            for job, contents in results:
                keep(job, contents)
                tables.rows[job] = entries[job].decode(contents)
                bar.update()
