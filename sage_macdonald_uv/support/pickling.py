"""Keep module paths out of pickles, so that stored objects outlive a move of the code."""

from pkgutil import resolve_name
from typing import Any


class Public:
    """In a pickle, stands for the object that the package exports under ``name``."""

    def __init__(self, name: str) -> None:
        self.path = f"sage_macdonald_uv:{name}"

    def __call__(self, *args: Any) -> Any:
        return resolve_name(self.path)(*args)

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name, (self.path,)
