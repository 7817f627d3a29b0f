"""Load Sage in the order it needs. The package imports this module before any other."""

from importlib import import_module

_CLASSIC = ("sage.all",)
_WHEELS = ("sage.all__sagemath_combinat", "sage.all__sagemath_modules")


def load_sage() -> None:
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
        "pip install '.[passagemath]' to get Sage as wheels, or sage -pip install . to use a Sage "
        "you already have"
    ) from cause


load_sage()
