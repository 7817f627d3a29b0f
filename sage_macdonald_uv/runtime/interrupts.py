"""Make an interrupt stop our work, even when it lands in code that discards it.

An interrupt is whatever a signal handler raises: Ctrl-C, an alarm, a timeout of the user's own.
Sage's conversion of a coefficient to Singular discards any exception and makes the coefficient 0.
python-flint discards one that arrives during a failing division. And an ``except TypeError`` would
take a handler's ``TypeError`` for an answer, which Sage's coercion model then remembers.

So an interrupt is noted, and ``_Unwinding``, which no such clause catches, is raised in its place.
It is raised again before anything is cached. The outermost call then raises the interrupt itself.
"""

import functools
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from types import FrameType
from typing import Any, TypeVar, cast

from cysignals.signals import AlarmInterrupt, SignalError
from sage.misc.decorators import sage_wraps

from ..compat.signals import Handler, Handlers, after_each_fork
from ..compat.signatures import show_arguments

Function = TypeVar("Function", bound=Callable[..., Any])

#: While an exception that cysignals raised lives, it collects garbage nonstop. We keep a copy.
_COPIED = (
    KeyboardInterrupt,
    AlarmInterrupt,
    SystemExit,
    SignalError,
    RuntimeError,
    FloatingPointError,
)


#: Sage raises some errors with no message. None of them reaches the user that way.
_UNEXPLAINED = (
    "Sage cannot do a step of this work over the ring of these scalars: use numbers, or a field "
    "such as QQ['q,t,u,v'].fraction_field()"
)


class _Unwinding(KeyboardInterrupt):
    """Stands for an interrupt until the outermost ``interruptible`` call is reached."""


class _Watch(threading.local):
    #: The interrupts so far in the outermost ``interruptible`` call, if there is one.
    noted: list[BaseException] | None = None
    #: Whether they must wait for the end of an ``uninterrupted`` block.
    waiting = False


_watch = _Watch()
# A forked worker never returns to the call that forked it, so it must keep its own watch.
after_each_fork(lambda: setattr(_watch, "noted", None))


def check_interrupt() -> None:
    """Stop the work if an interrupt was discarded."""
    if _watch.noted:
        raise _Unwinding


def cache(function: Function) -> Function:
    """Like ``functools.cache``, but keeps no value that an interrupt may have spoiled."""

    def checked(*args: Any, **options: Any) -> Any:
        value = function(*args, **options)
        check_interrupt()
        return value

    return cast(Function, functools.cache(checked))


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Make interrupts wait for a short block, such as an import, that must not stop halfway."""
    before = _watch.waiting
    try:
        _watch.waiting = True
        yield
    finally:
        _watch.waiting = before
    if not before:
        check_interrupt()


def _note(noted: list[BaseException], error: BaseException) -> None:
    if not isinstance(error, _Unwinding):
        noted.append(copy(error) if type(error) in _COPIED else error)


def _on_signal(handler: Handler, number: int, frame: FrameType | None) -> None:
    try:
        handler(number, frame)
        return
    except BaseException as error:
        if _watch.noted is None:
            raise
        _note(_watch.noted, error)
    if not _watch.waiting:
        raise _Unwinding


def _on_discard(
    hook: "Callable[[sys.UnraisableHookArgs], object]", report: "sys.UnraisableHookArgs"
) -> None:
    """Note what no handler raised: Sage's own interrupts, or a ``MemoryError``, say."""
    error = report.exc_value
    # Cython reports the name of its function. Some object's failing __del__ spoils nothing.
    is_ours = isinstance(report.object, str) or not isinstance(error, Exception)
    if _watch.noted is not None and error is not None and is_ours:
        _note(_watch.noted, error)
    else:
        hook(report)


def _release(handlers: Handlers) -> None:
    try:
        handlers.give_back()
    finally:
        _watch.noted = None


def _explain(error: BaseException) -> None:
    if isinstance(error, NotImplementedError | ArithmeticError) and not error.args:
        error.args = (_UNEXPLAINED,)


def interruptible(function: Function) -> Function:
    """Decorate ``function`` so that, once interrupted, it never returns."""

    @sage_wraps(function)
    def watched(*args: Any, **options: Any) -> Any:
        if _watch.noted is not None or threading.current_thread() is not threading.main_thread():
            value = function(*args, **options)
            check_interrupt()
            return value
        noted: list[BaseException] = []
        handlers, traceback = Handlers(), None
        try:
            try:
                _watch.noted = noted
                handlers.borrow(_on_signal, _on_discard)
                value = function(*args, **options)
            finally:
                _release(handlers)
            if not noted:
                return value
        except BaseException as error:
            _release(handlers)  # again, in case it was the release that was interrupted
            if not noted:
                _explain(error)
            if not noted or not isinstance(error, Exception | _Unwinding):
                raise
            traceback = error.__traceback__
        # Of several interrupts, a request to stop outranks an error that the caller might catch.
        raise min(noted, key=lambda each: isinstance(each, Exception)).with_traceback(traceback)

    show_arguments(watched, function)
    return cast(Function, watched)
