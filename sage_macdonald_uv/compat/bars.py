"""tqdm's progress bar, without its two changes to the whole process.

tqdm starts a thread that never ends, on which the garbage collector can crash PARI. It also makes
a lock of ``multiprocessing``, after which the user can no longer choose a start method.
"""

from functools import cache
from typing import Any


@cache
def bar_class() -> Any:
    """A subclass of the bar that suits this terminal or notebook. The user's bars are unchanged."""
    from tqdm.auto import tqdm  # slow to import in a notebook
    from tqdm.std import TqdmDefaultWriteLock

    class Bar(tqdm):
        monitor_interval = 0

    Bar.set_lock(TqdmDefaultWriteLock.th_lock)  # the half of tqdm's own lock that is for threads
    return Bar
