"""Make Ctrl-C stop our work even when it lands in compiled code that discards it.

Sage's conversion of a coefficient to Singular discards an interrupt and makes the coefficient 0.
python-flint discards one that arrives during a failing division. So interrupts are noted as they
are raised, and raised again before anything is cached or returned.
"""

import functools
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

from cysignals.pysignals import getossignal, setsignal
from sage.misc.decorators import sage_wraps

Function = TypeVar("Function", bound=Callable[..., Any])


class _Watch(threading.local):
    #: The interrupts raised so far in the outermost ``interruptible`` call, if there is one.
    #: Only types are kept: while the exception itself lives, cysignals collects garbage nonstop.
    noted: list[type[BaseException]] | None = None


_watch = _Watch()


def check_interrupt() -> None:
    """Raise again an interrupt that was discarded."""
    if _watch.noted:
        raise _watch.noted[0]


def cache(function: Function) -> Function:
    """Like ``functools.cache``, but keeps no value that an interrupt may have spoiled."""

    def checked(*args: Any, **options: Any) -> Any:
        value = function(*args, **options)
        check_interrupt()
        return value

    return cast(Function, functools.cache(checked))


def _watching(work: Callable[[], Any]) -> Any:
    handler, hook = signal.getsignal(signal.SIGINT), sys.unraisablehook
    if not callable(handler):
        return work()
    noted: list[type[BaseException]] = []
    before = handler, getossignal(signal.SIGINT)

    def on_signal(number: int, frame: Any) -> None:
        try:
            handler(number, frame)
        except KeyboardInterrupt as interrupt:
            noted.append(type(interrupt))
            raise

    def on_discard(report: Any) -> None:  # Sage's compiled code also raises without the handler
        if isinstance(report.exc_value, KeyboardInterrupt):
            noted.append(type(report.exc_value))
        else:
            hook(report)

    try:
        _watch.noted, sys.unraisablehook = noted, on_discard
        setsignal(signal.SIGINT, on_signal)  # unlike signal.signal, this keeps Sage's C handler
        return work()
    except KeyboardInterrupt:
        noted.clear()
        raise
    finally:
        _watch.noted, sys.unraisablehook = None, hook
        try:
            setsignal(signal.SIGINT, *before)
        except KeyboardInterrupt:
            setsignal(signal.SIGINT, *before)
            raise
        if noted:
            raise noted[0]


def interruptible(function: Function) -> Function:
    """Decorate ``function`` so that, once interrupted, it never returns."""

    @sage_wraps(function)
    def watched(*args: Any, **options: Any) -> Any:
        if _watch.noted is None and threading.current_thread() is threading.main_thread():
            return _watching(lambda: function(*args, **options))
        return function(*args, **options)

    return cast(Function, watched)
