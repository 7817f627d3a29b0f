"""The optional compiled kernel. The Python engine is the definition, and the kernel's oracle.

Whatever does not suit the kernel raises ``OverflowError`` there, and is then done in Python.
"""

from importlib import import_module

from ..runtime import progress
from ..runtime.settings import Settings, settings
from . import self_check, sources

_INSTALL_AGAIN = "Install the package again, with a C++17 compiler and Python's headers"


def _load() -> str | None:
    """Load the kernel if it can be trusted, and otherwise say why not."""
    try:
        native = import_module(".native", __name__)
    except ModuleNotFoundError:
        note = sources.FOLDER / sources.FAILURE_NOTE
        cause = f" ({note.read_text().strip()})" if note.exists() else ""
        return f"it was not built for this Python{cause}. {_INSTALL_AGAIN}"
    except ImportError as error:
        return f"it cannot be loaded ({error}). {_INSTALL_AGAIN}"
    if getattr(native, "SOURCES", None) != sources.digest():
        return f"it was built from other sources than this version's. {_INSTALL_AGAIN}"
    if not self_check.is_exact(native):
        return (
            "this build of it fails a check of its arithmetic. Install the package again, without "
            "CFLAGS and CXXFLAGS or with another compiler"
        )
    native.set_heartbeat(progress.keep_alive)
    return None


#: Why the kernel cannot be used, or ``None`` if it can.
WHY_ABSENT = _load()
IS_BUILT = Settings.compiled = WHY_ABSENT is None


def is_on() -> bool:
    """Whether new tables are to use the kernel."""
    return settings().compiled
