"""What a worker computes. ``envoy.py`` calls this, always on the main thread of a process."""

import pickle
from functools import lru_cache

from ..algorithms import expansions
from ..compat.types import Word
from ..model.model import Model
from ..runtime.interrupts import interruptible
from ..runtime.settings import settings
from .files import Entry


@lru_cache(maxsize=1)  # shapes share columns, so the latest family's tables are kept
@interruptible
def _model(family: bytes, is_compiled: bool) -> Model:
    """The model for the engine in use. Each engine has its own."""
    parameters = pickle.loads(family)
    return Model(parameters)


def work(family: bytes, la: Word, n: int, limit: float, allows_kernel: bool = True) -> bytes:
    """The contents of the file of P_la, for pickled ``Parameters`` and the caller's settings."""
    values = settings()
    before = values.limit, values.progress, values.compiled, values._allows_kernel
    try:
        values.limit, values.progress = limit, False
        values.compiled = values.compiled and allows_kernel
        model = _model(family, values.compiled)
        contents = Entry(model, la, n).encode(expansions.row(model, la, n))
        model.rows.pop((la, n), None)  # free it: no later job needs this row
        return contents
    finally:
        values.limit, values.progress, values.compiled, values._allows_kernel = before
