"""Load Sage and FLINT in the order they need. The package imports this module before any other."""

import ctypes
import os
import sys
from importlib import import_module

_CLASSIC = ("sage.all",)
_WHEELS = ("sage.all__sagemath_combinat", "sage.all__sagemath_modules")


def _load_sage() -> None:
    """Resolve Sage's import cycles, or say what to install."""
    for modules in (_CLASSIC, _WHEELS):
        try:
            for name in modules:
                import_module(name)
        except ModuleNotFoundError as error:
            cause = error
        else:
            return
    raise ImportError(
        "sage_macdonald_uv needs SageMath, and this Python has none. In the package's folder, run "
        "pip install '.[passagemath]' to get Sage as wheels. To use a Sage you already have, "
        "install the package with that Sage's pip: see docs/install.md"
    ) from cause


def _load_flint() -> bool:
    """Import python-flint, and return whether it is sure to call its own copy of FLINT.

    Singular makes Sage's copy global, and Linux would bind python-flint to that one, whose version
    may differ. It is too late to prevent that if something has imported python-flint already.
    """
    if "flint" not in sys.modules:
        flags = sys.getdlopenflags()
        try:
            sys.setdlopenflags(flags | getattr(os, "RTLD_DEEPBIND", 0))
            import_module("flint")
        finally:
            sys.setdlopenflags(flags)
        return True
    try:
        theirs = ctypes.string_at(
            ctypes.addressof(ctypes.c_char.in_dll(ctypes.CDLL(None), "flint_version"))
        )
    except ValueError:  # there is no global copy
        return True
    return bool(theirs.decode() == sys.modules["flint"].__FLINT_VERSION__)


_load_sage()
#: Versions of FLINT lay out their matrices differently, so a mixture of two crashes on them.
FLINT_MATRICES_WORK = _load_flint()
