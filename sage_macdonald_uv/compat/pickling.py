"""Keep module paths out of pickles, so that stored objects outlive a move of the code."""

from collections.abc import Callable
from pkgutil import resolve_name

from .types import Reduction


class Public:
    """In a pickle, stands for the object that the package, or a module of it, exports."""

    def __init__(self, name: str, module: str = "") -> None:
        self.path = f"sage_macdonald_uv{module and '.'}{module}:{name}"

    def __call__(self, *args: object) -> object:
        return resolve_name(self.path)(*args)

    def __reduce__(self) -> Reduction:
        return resolve_name, (self.path,)


class Result:
    """In a pickle, stands for ``function(*args)``, which is called on loading."""

    def __init__(self, function: Callable[..., object], *args: object) -> None:
        self.function, self.args = function, args

    def __reduce__(self) -> Reduction:
        return self.function, self.args
