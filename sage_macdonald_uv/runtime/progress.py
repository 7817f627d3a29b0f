"""One progress bar for work that runs long, wherever a person is watching."""

import sys
import threading
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING, TypeVar

from ..compat.bars import bar_class
from .interrupts import uninterrupted
from .settings import settings

if TYPE_CHECKING:
    from tqdm import tqdm

Item = TypeVar("Item")

#: The seconds of work after which the bar appears, and between two drawings of it.
PATIENCE, PAUSE = 3.0, 0.2


class _Meter:
    """Counts the outermost loop of several steps. Inner loops only keep its clock moving."""

    def __init__(self) -> None:
        self.due = monotonic() + PATIENCE
        self.bar: tqdm | None = None
        self.stage: str | None = None
        self.done = self.total = 0

    def follow(self, items: Collection[Item], stage: str | None) -> Iterator[Item]:
        leads = self.total <= 1 and stage is not None
        outer = self.stage, self.done, self.total
        if leads:
            self.stage, self.done, self.total = stage, 0, len(items)
        try:
            for item in items:
                if monotonic() >= self.due and self.stage is not None:
                    self._draw(self.stage, self.done, self.total)
                yield item
                self.done += leads
        finally:
            if leads:
                self.stage, self.done, self.total = outer

    def report(self, stage: str, done: int, total: int) -> None:
        if monotonic() >= self.due:
            if self.stage and self.total > 1:
                stage, done, total = self.stage, self.done, self.total
            self._draw(stage, done, total)

    def _draw(self, stage: str, done: int, total: int) -> None:
        if self.bar is None:
            with uninterrupted():
                Bar = bar_class()
            # Steps differ too much in length for a rate to mean anything.
            form = "{l_bar}{bar}| {n_fmt}/{total_fmt} [{elapsed}]"
            self.bar = Bar(total=total, desc=stage, leave=False, bar_format=form)
        self.bar.total, self.bar.n = total, done
        if hasattr(self.bar, "container"):  # a notebook's widget keeps its own maximum
            self.bar.container.children[1].max = total
        self.bar.set_description_str(stage)
        self.due = monotonic() + PAUSE


class _Current(threading.local):
    meter: _Meter | None = None


_current = _Current()


def _is_watched() -> bool:
    """Whether this is a terminal or a notebook, and no doctest."""
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    stream = sys.stderr
    return stream is not None and (
        stream.isatty() or type(stream).__module__.startswith("ipykernel")
    )


@contextmanager
def shown() -> Iterator[None]:
    """Within this, ``steps`` draws a bar once the work has run for a few seconds."""
    if _current.meter or not (settings().progress and _is_watched()):
        yield
        return
    meter = _Meter()
    try:
        _current.meter = meter
        yield
    finally:
        _current.meter = None
        if meter.bar is not None:
            meter.bar.close()


def report(stage: str, done: int, total: int) -> None:
    """Say how far a loop is whose length is not known beforehand."""
    if _current.meter:
        _current.meter.report(stage, done, total)


def steps(items: Collection[Item], stage: str | None = None) -> Iterable[Item]:
    """``items``, as the steps of a stage. With no stage, they only keep the bar alive."""
    return _current.meter.follow(items, stage) if _current.meter else items
