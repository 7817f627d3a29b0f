"""Borrow the process's signal handlers and ``sys.unraisablehook`` for the length of one call.

Sage and python-flint discard some exceptions, so this is the only way to see every interrupt.
``runtime/interrupts.py`` says what is done with them.
"""

import _signal  # type: ignore[import-not-found]  # signal's own wrappers catch ValueError
import os
import signal
import sys
from collections.abc import Callable
from functools import partial
from types import FrameType

from cysignals.pysignals import SigAction, getossignal, setossignal, setsignal

Handler = Callable[[int, FrameType | None], object]

#: SIGINT is last, because swapping its handler runs code that catches exceptions.
_SIGNALS = sorted(map(int, signal.valid_signals()), key=lambda number: number == signal.SIGINT)


def _set_handler(number: int, handler: Handler, action: SigAction) -> None:
    """Set Python's handler, and keep the system's, which may be Sage's."""
    if number == signal.SIGINT:
        # Blocks the signal on this thread meanwhile. Sage misses one that another thread takes.
        setsignal(number, handler, action)
    else:
        _signal.signal(number, handler)
        setossignal(number, action)


class Handlers:
    """The handlers and the hook as they were. Either method may be interrupted at any point."""

    def __init__(self) -> None:
        self._swapped: list[tuple[int, Handler, Handler, SigAction]] = []
        self._hook = sys.unraisablehook

    def borrow(self, on_signal: Callable[..., None], on_discard: Callable[..., None]) -> None:
        """Put these in their place. Each gets what it replaces as its first argument."""
        sys.unraisablehook = partial(on_discard, self._hook)
        for number in _SIGNALS:
            if callable(handler := _signal.getsignal(number)):
                ours, action = partial(on_signal, handler), getossignal(number)
                self._swapped.append((number, handler, ours, action))
                _set_handler(number, ours, action)

    def give_back(self) -> None:
        """Undo as much of ``borrow`` as has been done, and not yet undone."""
        try:
            while self._swapped:
                number, handler, ours, action = self._swapped[-1]
                if _signal.getsignal(number) in (ours, handler):  # a handler may have set another
                    _set_handler(number, handler, action)
                self._swapped.pop()
        finally:
            sys.unraisablehook = self._hook


def after_each_fork(reset: Callable[[], None]) -> None:
    """Call ``reset`` in every child that this process forks. Python cannot take this back."""
    os.register_at_fork(after_in_child=reset)
