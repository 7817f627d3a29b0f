"""Substitute values into rational functions, and so pass through removable poles."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar

from sage.rings.rational_field import QQ

from .factors import Factor, Polynomial
from .fields import Field, Scalar
from .fraction import Fraction
from .rational_functions import RationalFunctions

Key = TypeVar("Key")
Table = TypeVar("Table")


class Substitution:
    """The map from ``source`` to ``target`` that sends the variables to ``values``, all at once.

    The values are in the order of ``source.variable_labels()``.
    """

    def __init__(self, source: RationalFunctions, target: Field, values: Sequence[Scalar]) -> None:
        self.source, self.target, self.values = source, target, list(values)[::-1]
        self._poles: dict[Factor, Scalar] = {}

    def __call__(self, x: Fraction, what: str) -> Scalar:
        """The image of x. ``what`` names x in the error if there is none."""
        x, target = x.reduced(), self.target
        if not (scale := target.one * x.scale):
            raise ValueError(f"{what} has a pole in {target.ring}: the factor {x.scale} is 0 there")
        weight = target.inverse(scale)
        for factor, e in x.factors.items():
            if factor not in self._poles:
                try:
                    self._poles[factor] = target.pole(self.polynomial(factor.poly))
                except ZeroDivisionError:
                    shown = self.source.to_sage(Fraction(factor.poly, {}))
                    raise ValueError(
                        f"{what} has a pole at these parameters: the factor {shown} of a "
                        "denominator is 0. Choose other values, or keep a parameter symbolic"
                    ) from None
            weight = weight * self._poles[factor] ** e
        return target.dot([(self.polynomial(x.numerator), weight)])

    def polynomial(self, poly: Polynomial) -> Scalar:
        """The image of a FLINT polynomial."""
        target = self.target
        (one, *values), wrap = target.bare([target.one, *self.values])
        if type(one) is type(poly) and not self.source.characteristic:
            return wrap(poly.compose(*values, ctx=one.context()))
        if zeros := {slot: 0 for slot, value in enumerate(values) if not value}:
            poly = poly.subs(zeros)
        # Integers are reduced here: python-flint can crash if interrupted while it reduces one.
        p = int(target.ring.characteristic())
        terms = {e: one * (int(c) % p if p else int(c)) for e, c in poly.terms()}
        for value in reversed(values):
            powers = {k: value ** int(k) if k else one for k in {e[-1] for e in terms}}
            shorter: dict[Any, Scalar] = defaultdict(lambda: one * 0)
            for e, c in terms.items():
                shorter[e[:-1]] += c * powers[e[-1]]
            terms = shorter
        return target.dot([(wrap(c), target.one) for c in terms.values()])


class Specialized(Generic[Table]):
    """Tables that ``make(field, q, t, w)`` computes, as values of their generic selves.

    They are computed at the given parameters. If the way divides by zero, they are computed with
    symbolic parameters instead, reduced, and substituted: only a true pole is then an error.
    """

    def __init__(
        self, make: Callable[..., Table], field: Field, q: Scalar, t: Scalar, w: Scalar
    ) -> None:
        self._make, self._field, self._values = make, field, (q, t, w)
        self._lift: Callable[[Scalar], Scalar] | None = None
        if isinstance(field, RationalFunctions) and not any(map(field.variables, (q, t, w))):
            numbers, self._lift = field.ground, field.from_ground
            self._direct = make(numbers, *map(field.to_ground, (q, t, w)))
        else:
            self._direct = make(field, q, t, w)

    @cached_property
    def _generic(self) -> tuple[Table, Substitution]:
        source = RationalFunctions(QQ["q,t,w"].fraction_field())
        q, t, w = source.generators
        # Neither q = 0 nor w = 0 can cause a pole, and either makes the work smaller.
        q, w = (q if self._values[0] else source.zero), (w if self._values[2] else source.zero)
        return self._make(source, q, t, w), Substitution(source, self._field, self._values)

    def get(self, read: Callable[[Table], dict[Key, Scalar]], what: str) -> dict[Key, Scalar]:
        """What ``read`` finds in the tables. ``what`` names it in the error at a pole."""
        try:
            found = read(self._direct)
            return {key: self._lift(x) for key, x in found.items()} if self._lift else found
        except ZeroDivisionError:
            pass
        table, substitute = self._generic
        return {key: y for key, x in read(table).items() if (y := substitute(x, what))}
