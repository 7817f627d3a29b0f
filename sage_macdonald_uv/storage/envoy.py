"""The code that an executor is sent, as text. It needs only the standard library.

A scheduler can therefore pass it on without Sage, and a worker that lacks the package can say so.

Sage can be imported only on a main thread, and PARI crashes on any other. So a job that starts on
another thread, as all of Dask's do, is passed to a child Python process, which lives as long as
that thread.
"""

import os
import pickle
import platform
import subprocess
import sys
import threading
import traceback
import weakref
from contextlib import suppress
from importlib import import_module
from typing import IO, cast

#: The contents of a file; or the name of a built-in exception, its message and its traceback.
Reply = bytes | tuple[str, str, str]


def _answer(request: bytes) -> Reply:
    try:
        worker = import_module("sage_macdonald_uv.storage.worker")
    except ImportError as error:
        message = (
            f"a worker on {platform.node()} cannot import the package ({error}). Install Sage and "
            f"this release of sage_macdonald_uv for its Python, {sys.executable}: in a clone, run "
            "pip install . if it has Sage, and pip install '.[passagemath]' if not"
        )
        return "ImportError", message, traceback.format_exc()
    try:
        return worker.work(*pickle.loads(request))
    except Exception as error:
        kind = next(base for base in type(error).__mro__ if base.__module__ == "builtins")
        return kind.__name__, str(error), traceback.format_exc()


def _serve() -> None:
    """Answer requests until the input ends."""
    sys.path[:] = sys.argv[1:]
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # keep Sage's output out of the replies
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            pickle.dump(_answer(pickle.load(sys.stdin.buffer)), replies)
            replies.flush()


def _stop(process: "subprocess.Popen[bytes]", owner: int) -> None:
    if os.getpid() == owner:  # a fork of the owner must not kill the owner's child
        with suppress(BrokenPipeError), process:
            process.kill()


class _Child:
    """A process that runs this file, until nothing refers to it."""

    def __init__(self, source: str) -> None:
        command = [sys.executable, "-c", source, *map(str, sys.path)]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._stop = weakref.finalize(self, _stop, self.process, os.getpid())

    def answer(self, request: bytes) -> Reply:
        requests = cast(IO[bytes], self.process.stdin)
        try:
            pickle.dump(request, requests)
            requests.flush()
            return pickle.load(cast(IO[bytes], self.process.stdout))
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            self._stop()
            message = (
                f"a worker's process on {platform.node()} ended with status "
                f"{self.process.returncode}. If it ran out of memory, use fewer workers. "
                "Call precompute again for the tables that are left"
            )
            return "RuntimeError", message, traceback.format_exc()


def run(source: str, request: bytes) -> Reply:
    """Answer ``request`` on a main thread. ``source`` is the text of this file."""
    thread = threading.current_thread()
    if thread is threading.main_thread():
        return _answer(request)
    # This file is run afresh for each job, so the child process is stored on the thread.
    own = vars(thread).setdefault("_sage_macdonald_uv", threading.local())
    if not hasattr(own, "child") or own.child.process.poll() is not None:
        own.child = _Child(source)
    return own.child.answer(request)


if __name__ == "__main__":
    _serve()
