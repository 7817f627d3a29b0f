"""One progress bar for work that runs long, wherever a person is watching."""

import sys
import threading
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from inspect import currentframe
from itertools import islice
from time import monotonic
from traceback import walk_stack
from types import FrameType
from typing import TYPE_CHECKING, TypeVar

from ..compat.bars import bar_class
from .interrupts import uninterrupted
from .settings import settings

if TYPE_CHECKING:
    from tqdm import tqdm

Item = TypeVar("Item")

#: The seconds of work after which the bar appears, and between two drawings of it.
PATIENCE, PAUSE = 3.0, 0.2

#: What each stage is doing, in plain words. Any other stage is shown by its own name.
_WORDS = {
    "columns": "multiplying the columns",
    "dual": "expanding the dual function",
    "elimination": "finding the coefficients",
    "equations": "solving linear equations",
    "factoring": "factoring the coefficients",
    "monomials": "expanding in monomials",
    "polynomial": "building the polynomial",
    "rows": "expanding each shape",
    "sums": "adding up coefficients",
    "terms": "combining the terms",
    "to Sage": "simplifying the answer",
}


@dataclass
class _Stage:
    """A loop that is counted."""

    name: str
    total: int
    done: int = 0
    #: Its place among the stages that have been drawn, from 1.
    number: int = 0
    #: The call that runs the loop, if it counts by ``report``. The loop ends with that call.
    frame: FrameType | None = None


class _Meter:
    """Counts the outermost loop of several steps. Inner loops only keep its clock moving.

    Nobody knows beforehand how many such stages there will be. So the k-th that is drawn fills the
    bar from (k - 1)/k to k/(k + 1), and the bar never goes back. The exact count stands beside it.
    """

    def __init__(self) -> None:
        self.due = monotonic() + PATIENCE
        self.bar: tqdm | None = None
        self.stage: _Stage | None = None
        self.drawn = 0

    def _is_counting(self) -> bool:
        """Whether a loop of several steps is running."""
        if (stage := self.stage) is None:
            return False
        if stage.frame is None:
            return stage.total > 1
        if not any(frame is stage.frame for frame, _ in walk_stack(currentframe())):
            self.stage = None
        return self.stage is not None

    def follow(self, items: Collection[Item], name: str | None) -> Iterator[Item]:
        own = _Stage(name, len(items)) if name and not self._is_counting() else None
        outer = self.stage
        try:
            self.stage = own or outer
            for item in items:
                self.tick()
                yield item
                if own:
                    own.done += 1
        finally:
            if own:
                self.stage = outer

    def report(self, name: str, done: int, total: int, frame: FrameType) -> None:
        if not self._is_counting():
            self.stage = _Stage(name, total, frame=frame)
        if self.stage and self.stage.frame is frame:
            self.stage.done, self.stage.total = done, total
        self.tick()

    def tick(self) -> None:
        if self.stage and monotonic() >= self.due:
            self._draw(self.stage)

    def _draw(self, stage: _Stage) -> None:
        if not stage.number or stage.number < self.drawn:
            self.drawn += 1
            stage.number = self.drawn
        k, words = stage.number, _WORDS.get(stage.name, stage.name)
        text = f"Stage {k}, {words}: {stage.done}/{stage.total}"
        if self.bar is None:
            with uninterrupted():
                Bar = bar_class()
            # Steps differ too much in length for a rate to mean anything.
            form = "{percentage:3.0f}%|{bar}| [{elapsed}] {desc}"
            self.bar = Bar(total=1, desc=text, leave=False, bar_format=form)
        filled = (k - 1) / k + stage.done / max(stage.total, 1) / (k * (k + 1))
        self.bar.n = max(self.bar.n, filled)  # a total that is reported can grow
        self.bar.set_description_str(text)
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
            meter.bar.n = meter.bar.total  # a notebook keeps an unfilled bar, and paints it red
            meter.bar.close()


def report(stage: str, done: int, total: int, depth: int = 1) -> None:
    """Say how far a loop is whose length is not known. It runs ``depth`` calls above this one."""
    if _current.meter:
        frame, _ = next(islice(walk_stack(currentframe()), depth, None))
        _current.meter.report(stage, done, total, frame)


def keep_alive() -> None:
    """Keep the bar's clock moving during one long step."""
    if _current.meter:
        _current.meter.tick()


def steps(items: Collection[Item], stage: str | None = None) -> Iterable[Item]:
    """``items``, as the steps of a stage. With no stage, they only keep the bar alive."""
    return _current.meter.follow(items, stage) if _current.meter else items
