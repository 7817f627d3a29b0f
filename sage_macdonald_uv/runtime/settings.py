"""Settings. Users set them on ``MacdonaldUV``. They are kept here for lower folders to import."""

from typing import ClassVar


class Settings:
    """The defaults. The one subclass, ``MacdonaldUV``, holds the values in force."""

    #: The estimated seconds above which work is refused.
    limit: ClassVar[float] = 10**4
    #: Whether long work shows a progress bar.
    progress: ClassVar[bool] = True
    #: Whether the compiled kernel is used. Its loader sets this if it has been built.
    compiled: ClassVar[bool] = False
    #: Whether the user allows the kernel. Workers may have one, even if this process has none.
    _allows_kernel: ClassVar[bool] = True


def settings() -> type[Settings]:
    """The class whose attributes are in force."""
    return next(iter(Settings.__subclasses__()), Settings)
