"""Let Sage's ``?`` show the arguments of a class, and those that must be given by name."""

from collections.abc import Callable
from inspect import FullArgSpec, getfullargspec
from typing import Any


def show_arguments(wrapper: Any, function: Callable[..., Any]) -> None:
    """Sage's own reading gives the defaults to the wrong arguments if some are keyword-only."""
    wrapper._sage_argspec_ = lambda: getfullargspec(function)._replace(annotations={})


class _Constructor:
    """Calls a class, and tells Sage's introspection the arguments of its ``__new__``."""

    def __init__(self, cls: type) -> None:
        self._cls = cls

    def __call__(self, *args: Any, **options: Any) -> Any:
        return self._cls(*args, **options)

    def _sage_argspec_(self) -> FullArgSpec:
        spec = getfullargspec(self._cls.__new__)
        return spec._replace(args=spec.args[1:], annotations={})


class ShowsArguments(type):
    """A metaclass. Sage looks for the arguments of a class only in ``cls.__call__``."""

    def __getattribute__(cls, name: str) -> Callable[..., Any]:
        return _Constructor(cls) if name == "__call__" else super().__getattribute__(name)
