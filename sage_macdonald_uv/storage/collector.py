"""Keep Python's garbage collector from freeing Sage's objects on an executor's threads.

The collector runs on whichever thread happens to allocate. PARI's memory belongs to the main
thread, so freeing an element of GF(p^k) on another corrupts it, and the session crashes later.
"""

import gc
import threading
from functools import partial


class _Phases(threading.local):
    """Looking up a phase of a collection hides every object from it, except on the main thread."""

    def __getattr__(self, phase: str) -> None:
        if phase == "start":
            gc.freeze()
        elif phase == "stop":
            gc.unfreeze()


_phases = _Phases()
# On the main thread this runs no Python code, in which the collector would discard a Ctrl-C.
_callback = partial(getattr, _phases)


def collect_on_main_thread_only() -> None:
    """Leave all garbage to the main thread from now on: an executor's threads outlive a call."""
    if threading.current_thread() is threading.main_thread():
        vars(_phases).update(start=None, stop=None)
        if _callback not in gc.callbacks:
            gc.callbacks.append(_callback)
