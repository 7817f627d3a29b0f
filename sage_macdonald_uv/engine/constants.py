"""The parameters as a sweep needs them: bare, with their powers and binomials."""

from collections.abc import Sequence
from itertools import islice

from ..arithmetic.fields import Field, same
from ..arithmetic.scalars import Scalar
from ..compat.types import Word
from ..runtime.interrupts import cache

#: The nonzero coefficients of a parameter, each after its power of the small variable.
Powers = list[tuple[int, Scalar]]


class Constants:
    """q, t, each column's u and v, and perhaps a point, in a field.

    A u or a v is given by its coefficients in a small variable, whose powers from ``order`` on
    are dropped. An exact family has one coefficient. Sweeps use the bare t, u, v and point, and
    ``wrap`` their results.
    """

    def __init__(
        self,
        field: Field,
        q: Scalar,
        t: Scalar,
        u: Sequence[Sequence[Scalar]],
        v: Sequence[Sequence[Scalar]],
        order: int = 1,
        point: Sequence[Scalar] = (),
    ) -> None:
        self.field, self.q, self.order = field, q, order
        flat = [c for series in (*u, *v) for c in series]
        (self.one, self.t, *bare), self.wrap = field.bare([field.one, t, *flat, *point])
        rest = iter(bare)
        self.u: list[Powers] = [_powers(list(islice(rest, len(x)))) for x in u]
        self.v: list[Powers] = [_powers(list(islice(rest, len(x)))) for x in v]
        self.point = list(rest)
        #: From this column on, all are alike.
        self.last_column = max(len(u), len(v))
        #: Whether every u is small, so that P is a finite sum.
        self.is_finite = all(power for powers in self.u for power, _ in powers)
        self.binomial = cache(lambda a, b: field.one - q**a * (t**b if b else field.one))
        self.pole = cache(lambda a, b: field.pole(self.binomial(a, b)))
        self.t_power = cache(lambda k: self.t**k if k else self.one)
        self.t_inverse = cache(lambda: field.inverse(t))

    def cleared(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Scalar]:
        """Bare scalars ys, and c such that each x is c * y."""
        ys, unit = self.field.clear_denominators(xs)
        return ys if self.wrap is same else self.field.bare(ys)[0], unit

    def require_regular(self, shape: Word) -> None:
        """Raise ``ZeroDivisionError`` if a trace for ``shape`` could divide by zero.

        This must be known beforehand. A sweep drops the terms that vanish, and it would drop a
        zero that was about to meet a pole.
        """
        most = len(shape) if any(self.u) else sum(map(bool, shape))
        for a in range(1, max(shape, default=0)):
            self.t_inverse()
            for b in range(1, most + 1):
                self.pole(a, b)


def _powers(coefficients: Sequence[Scalar]) -> Powers:
    return [(power, c) for power, c in enumerate(coefficients) if c]
