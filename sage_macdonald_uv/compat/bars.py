"""tqdm's progress bar, without its two changes to the whole process.

tqdm starts a thread that never ends, on which the garbage collector can crash PARI. It also makes
a lock of ``multiprocessing``, after which the user can no longer choose a start method.
"""

from functools import cache
from importlib.metadata import PackageNotFoundError, version
from typing import Any


def _has_widgets() -> bool:
    """Whether tqdm can draw a widget. It fails on ipywidgets 6, which Debian 12 has."""
    try:
        return int(version("ipywidgets").split(".")[0]) >= 7
    except PackageNotFoundError:
        return False


@cache
def bar_class() -> Any:
    """A subclass of the bar that suits this terminal or notebook. The user's bars are unchanged."""
    if _has_widgets():
        from tqdm.auto import tqdm  # slow to import in a notebook
    else:
        from tqdm.std import tqdm
    from tqdm.std import TqdmDefaultWriteLock

    class Bar(tqdm):
        monitor_interval = 0

    Bar.set_lock(TqdmDefaultWriteLock.th_lock)  # the half of tqdm's own lock that is for threads
    return Bar
