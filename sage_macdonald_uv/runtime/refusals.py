"""The three reasons for which there is no answer. Catch only the one that you mean.

A pole and a singular block are facts about the parameters. Too much work says nothing about the
answer, so it must never be taken for one, nor be remembered.
"""

from ..compat.types import Reduction


class _Refusal(ValueError):
    """Users' doctests expect ``ValueError: ...``, so each subclass prints under that name."""

    def __init_subclass__(cls) -> None:
        cls.__name__ = cls.__qualname__ = "ValueError"
        cls.__module__ = "builtins"

    def __reduce__(self) -> Reduction:
        return ValueError, self.args


class Pole(_Refusal):
    """A denominator is 0 at these parameters, or cannot be told from 0."""


class SingularBlock(_Refusal):
    """The polynomials of a block are linearly dependent at these parameters."""


class TooLarge(_Refusal):
    """The work is estimated to need more time or memory than it may have."""
