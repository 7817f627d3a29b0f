"""The old home of the table that ``factored`` returns. Pickles of version 0.2 name it."""

from ..display.table import _Table

__all__ = ["_Table"]
