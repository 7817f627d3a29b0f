"""The names that examples may use without importing them, on either kind of Sage."""

from contextlib import suppress

try:
    from sage.all import *  # noqa: F403
except ModuleNotFoundError:
    # This one comes first because it binds Integer to int, which would make 1/2 a float.
    from sage.all__sagemath_repl import *  # noqa: F403

    # isort: split
    from passagemath_combinat import *  # noqa: F403
    from passagemath_flint import *  # noqa: F403
    from passagemath_modules import *  # noqa: F403

    with suppress(ModuleNotFoundError):  # graphics are an extra
        from passagemath_plot import *  # noqa: F403
