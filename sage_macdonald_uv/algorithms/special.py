"""Special parameters, where a zero can meet a pole or a block can be singular.

A conversion into P stays a true identity there. But one coefficient, read off from it, need not be
the value of the generic coefficient. These tests say when it must be found ``generically``.
"""

from itertools import product

from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar
from ..model.model import Model
from . import inversion


def is_pole(field: Field, x: Scalar) -> bool:
    """Whether the factor x of a denominator may be 0."""
    try:
        field.pole(x)
    except ZeroDivisionError:
        return True
    return False


def has_vanishing_binomial(model: Model, rank: int, length: int, least: int = 1) -> bool:
    """Whether 1 - q^a t^b is 0 for some a from 1 to ``rank`` and b from ``least`` to ``length``."""
    base, q, t = model.field.base, model.q, model.t
    if not q:
        return False
    pairs = product(range(1, rank + 1), range(least, length + 1))
    return any(is_pole(base, base.one - q**a * (t**b if b else base.one)) for a, b in pairs)


def has_singular_block(model: Model, lengths: range, largest_parts: range) -> bool:
    """Whether one of these blocks may be singular."""
    if inversion.is_surely_a_basis(model):
        return False
    blocks = [(length, part) for length, part in product(lengths, largest_parts) if length and part]
    return not all(inversion.is_regular(model, block) for block in blocks)
