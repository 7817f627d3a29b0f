"""Exact arithmetic on numbers whose answers will be rounded, with balls as a short cut."""

from functools import cached_property

from ..inputs.sizes import size_of
from .balls import FloatBalls
from .fields import Field, Rationals
from .scalars import Scalar


class Rounded(Field):
    """A field of exact numbers. Its answers come from balls wherever those decide the rounding."""

    @cached_property
    def stand_ins(self) -> list[FloatBalls]:
        """The balls to try, from the quickest."""
        first = self.plan.ring.precision() + 75  # 128 bits for doubles, which FLINT favours
        return [FloatBalls(self.plan, first * k) for k in (1, 4, 16)]

    def height(self, x: Scalar) -> int:
        return int(size_of(x)[0] / 2)


class RoundedRationals(Rounded, Rationals):
    """QQ, which holds every real float."""

    height = Rationals.height
