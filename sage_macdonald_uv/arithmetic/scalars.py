"""The types of the scalars and sparse vectors that the engine computes with."""

from typing import Any, TypeAlias

from ..compat.types import Word

#: An element of a ``Field``. It supports ``+``, ``-``, ``*`` and ``**``, and is false only if it
#: is surely 0.
Scalar: TypeAlias = Any
#: Nonzero coefficients, keyed by partitions or other words.
Vector: TypeAlias = dict[Word, Scalar]
