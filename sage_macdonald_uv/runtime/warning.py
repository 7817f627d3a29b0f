"""Warnings that point at the user's own line."""

from inspect import currentframe
from warnings import warn


def warn_user(message: str) -> None:
    """Warn at the line that called this package."""
    frame, level, package = currentframe(), 1, __name__.partition(".")[0]
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == package:
        frame, level = frame.f_back, level + 1
    warn(message, stacklevel=level)
