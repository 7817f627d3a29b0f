"""Our two changes to Python's garbage collector: a pause, and a guard while an executor lives.

The collector runs on whichever thread happens to allocate. PARI's memory belongs to the main
thread, so freeing an element of GF(p^k) on an executor's thread corrupts it, and the session
crashes later.
"""

import gc
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from functools import partial
from itertools import chain, compress, repeat
from operator import attrgetter, is_not

#: In these versions, a collection of generation 1 also examines some of the oldest objects.
_IS_INCREMENTAL = (3, 14) <= sys.version_info < (3, 14, 5)

#: The objects that a collection on another thread is looking at.
_held: list[object] = []
#: Those of them that everything else let go of meanwhile. The main thread frees them.
_orphans: list[object] = []
#: For each live executor, by id, what ends its guard.
_guarded: dict[int, weakref.finalize] = {}


@contextmanager
def collector_paused() -> Iterator[None]:
    """A sweep makes millions of tuples and no cycles. Looking for some takes a third of it."""
    was_enabled = gc.isenabled()
    try:
        gc.disable()
        yield
    finally:
        if was_enabled:
            gc.enable()


def _calling(function: Callable[..., None], *args: object) -> Iterator[object]:
    """An empty iterator that makes this call when it is reached."""
    return iter(partial(function, *args), None)


def _candidates(generation: int) -> Iterator[object]:
    """The objects that this collection examines, but for tuples.

    Python fails to finish a tuple that somebody else holds, and no cycle is made of tuples alone.
    """
    everything: list[object] = []
    if _IS_INCREMENTAL and generation:
        generation = 2
    examined = chain.from_iterable(map(gc.get_objects, range(generation + 1)))
    others = compress(everything, map(is_not, map(type, everything), repeat(tuple)))
    return chain(_calling(everything.extend, examined), others, _calling(everything.clear))


def _only_in(objects: list[object]) -> Iterator[object]:
    """The entries to which nothing else refers."""
    alone = next(map(sys.getrefcount, [object()])) + 1  # compress has a reference too
    return compress(objects, map(alone.__eq__, map(sys.getrefcount, objects)))


class _Callback(threading.local):
    """Holds every object during a collection, so that it finds no garbage.

    ``gc.freeze`` would hide them too, but ``gc.unfreeze`` would then undo a user's own freeze.
    """

    # The main thread has its own ``act``. Neither that nor this lookup runs any Python code, in
    # which the collector would discard a Ctrl-C.
    __call__ = property(attrgetter("act"))

    def act(self, phase: str, details: dict[str, int]) -> None:
        # Each branch is one call with no Python code in it, so no other thread can run meanwhile.
        if phase == "start":
            _held.extend(_candidates(details["generation"]))
        else:
            _orphans.extend(chain(_only_in(_held), _calling(_held.clear)))


_callback = _Callback()


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _end_guard(key: int) -> None:
    del _guarded[key]
    if _guarded or _callback not in gc.callbacks:
        return
    try:
        if _is_main_thread():  # free the garbage of our work, before another thread can find it
            _orphans.clear()
            gc.collect()
    finally:
        gc.callbacks.remove(_callback)
    if _is_main_thread():
        _held.clear()


def _call_after(owner: object, name: str, end: weakref.finalize) -> None:
    """Call ``end`` after the next call of this method. No executor announces its shutdown."""
    reference, own = weakref.ref(owner), vars(owner).get(name)

    def stop(*args: object, **options: object) -> object:
        if (alive := reference()) is None:
            return None
        if vars(alive).get(name) is stop:
            delattr(alive, name)
            if own is not None:
                setattr(alive, name, own)
        try:
            method = own or getattr(type(alive), name).__get__(alive)
            return method(*args, **options)
        finally:
            end()

    if hasattr(owner, name):
        setattr(owner, name, stop)


def _owner_of_threads(executor: Executor) -> tuple[object, str]:
    """What owns the threads, and the method that ends them. Dask's executor is a passing view."""
    if type(executor).__module__.startswith("distributed."):
        return vars(executor)["_client"], "close"
    return executor, "shutdown"


def _begin_guard(owner: object, keeper: object) -> weakref.finalize:
    """Guard against the threads of ``owner``, until ``keeper`` dies or the result is called."""
    end = _guarded[id(owner)] = weakref.finalize(keeper, _end_guard, id(owner))
    end.atexit = False
    vars(_callback)["act"] = {}.get  # the main thread's: it does nothing, and runs no Python code
    if _callback not in gc.callbacks:
        gc.callbacks.append(_callback)
    return end


@contextmanager
def garbage_left_to_main_thread(executor: Executor) -> Iterator[None]:
    """Let only the main thread free cycles, from now until the executor is shut down or dropped.

    An executor's threads outlive the block, so the guard does too. But if we cannot see the end
    of the executor, the guard ends with the block.
    """
    owner, stop = _owner_of_threads(executor)
    if _is_main_thread():
        _orphans.clear()
    if not _is_main_thread() or id(owner) in _guarded:
        yield
    elif hasattr(owner, "__dict__") and hasattr(owner, "__weakref__"):
        end = _begin_guard(owner, keeper=owner)
        with suppress(AttributeError):  # a frozen object is guarded until it is dropped
            _call_after(owner, stop, end)
        yield
    else:
        end = _begin_guard(owner, keeper=_callback)
        try:
            yield
        finally:
            end()
