"""What a worker computes. ``envoy.py`` calls this, always on the main thread of a process."""

import pickle
from functools import lru_cache

from ..compat.types import Word
from ..runtime.interrupts import interruptible
from ..runtime.settings import settings
from ..tables.expansions import Expansions
from .files import Entry


@lru_cache(maxsize=1)  # shapes share columns, so the latest family's tables are kept
@interruptible
def _tables(family: bytes, is_compiled: bool) -> Expansions:
    """The tables of the engine in use. Each engine has its own."""
    parameters = pickle.loads(family)
    return Expansions(parameters)


def work(family: bytes, la: Word, n: int, limit: float, allows_kernel: bool = True) -> bytes:
    """The contents of the file of P_la, for pickled ``Parameters`` and the caller's settings."""
    values = settings()
    before = values.limit, values.progress, values.compiled, values._allows_kernel
    try:
        values.limit, values.progress = limit, False
        values.compiled = values.compiled and allows_kernel
        tables = _tables(family, values.compiled)
        contents = Entry(tables, la, n).encode(tables.row(la, n))
        tables.rows.pop((la, n), None)  # free it: no later job needs this row
        return contents
    finally:
        values.limit, values.progress, values.compiled, values._allows_kernel = before
