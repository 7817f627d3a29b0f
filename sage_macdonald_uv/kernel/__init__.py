"""The optional compiled kernel. The Python engine is the definition, and the kernel's oracle.

Whatever does not suit the kernel raises ``OverflowError`` there, and is then done in Python.
"""

from ..runtime import progress
from ..runtime.settings import Settings, settings

try:
    from . import native
except ImportError:  # the package was installed where there is no compiler
    IS_BUILT = False
else:
    IS_BUILT = True
    native.set_heartbeat(progress.keep_alive)
Settings.compiled = IS_BUILT


def is_on() -> bool:
    """Whether new tables are to use the kernel."""
    return settings().compiled
