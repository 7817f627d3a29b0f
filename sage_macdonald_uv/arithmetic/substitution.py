"""Substitute values into rational functions."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import cast

from flint import fmpz_mpoly_ctx

from ..compat.types import Word
from ..runtime.refusals import Pole
from .factors import Context, Factor, Polynomial
from .fields import Field
from .fraction import Fraction
from .rational_functions import RationalFunctions
from .scalars import Scalar


def _homogeneous(poly: Polynomial, x: Polynomial, y: Polynomial, degree: int) -> Polynomial:
    """``poly`` with x^k y^(degree - k) in the place of each x^k."""
    if not degree or poly.is_zero():
        return poly
    half = (degree + 1) // 2
    high, low = divmod(poly, x**half)
    high, low = _homogeneous(high, x, y, degree - half), _homogeneous(low, x, y, half - 1)
    return high * x**half + low * y ** (degree - half + 1)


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
            raise Pole(f"{what} has a pole in {target.ring}: the factor {x.scale} is 0 there")
        weight = target.inverse(scale)
        for factor, e in x.factors.items():
            if factor not in self._poles:
                try:
                    self._poles[factor] = target.pole(self.polynomial(factor.poly))
                except ZeroDivisionError:
                    raise Pole(self._complaint(x, factor, what)) from None
            weight = weight * self._poles[factor] ** e
        return target.dot([(self.polynomial(x.numerator), weight)])

    def _complaint(self, x: Fraction, factor: Factor, what: str) -> str:
        shown = self.source.to_sage(Fraction(factor.poly, {}))
        message = f"{what} has a pole at these parameters: the factor {shown} of a denominator is 0"
        if self.polynomial(x.numerator):
            return f"{message}. Choose other values, or keep a parameter symbolic"
        message += ", and so is its numerator. That is 0/0, whose limit depends on the path"
        values = dict(zip(self.source.names[::-1], self.values, strict=True))
        if all(
            self.target.identical(values.get(x, self.target.zero), self.target.one) for x in "qt"
        ):
            return (
                f"{message}. For the Jack limit, keep q and t and use family.jack_limit(x, alpha)"
            )
        return f"{message}. Keep a parameter symbolic, and substitute it afterwards"

    def polynomial(self, poly: Polynomial) -> Scalar:
        """The image of a FLINT polynomial."""
        target = self.target
        if isinstance(target, RationalFunctions) and not target.characteristic:
            return self._composed(poly, target.context)
        (one, *values), wrap = target.bare([target.one, *self.values])
        if zeros := {slot: 0 for slot, value in enumerate(values) if not value}:
            poly = poly.subs(zeros)
        # Integers are reduced here: python-flint can crash if interrupted while it reduces one.
        p = int(target.ring.characteristic())
        terms = {e: one * (int(c) % p if p else int(c)) for e, c in poly.terms()}
        for value in reversed(values):
            powers = {k: value ** int(k) if k else one for k in {e[-1] for e in terms}}
            shorter: dict[Word, Scalar] = defaultdict(lambda: one * 0)
            for e, c in terms.items():
                shorter[e[:-1]] += c * powers[e[-1]]
            terms = shorter
        return target.dot([(wrap(c), target.one) for c in terms.values()])

    def _composed(self, poly: Polynomial, context: Context) -> Fraction:
        """The image by FLINT, which can put only polynomials for variables.

        So if a value has a denominator, a further variable stands for that.
        """
        count, weight = len(self.values), Fraction(context.constant(1), {})
        images = [x.numerator for x in self.values]
        fractions = {slot: x for slot, x in enumerate(self.values) if x.factors or x.scale != 1}
        if fractions:
            larger = fmpz_mpoly_ctx.get(("x", count + len(fractions)))
            poly = poly.project_to_context(larger, {slot: slot for slot in range(count)})
        for further, (slot, x) in enumerate(fractions.items(), start=count):
            degree = max(int(poly.degrees()[slot]), 0)
            poly = _homogeneous(poly, larger.gen(slot), larger.gen(further), degree)
            weight *= Fraction(context.constant(1), x.factors, x.scale) ** degree
            images.append(x.denominator())
        return (Fraction(poly.compose(*images, ctx=context), {}) * weight).reduced()


class Inversion:
    """The map of a field to itself that sends one of FLINT's variables to its inverse."""

    def __init__(self, field: RationalFunctions, slot: int) -> None:
        self.field, self.slot = field, slot
        self._inverse = field.inverse(Fraction(field.context.gen(slot), {}))
        self._inverses: dict[Factor, Scalar] = {}

    def _of_polynomial(self, poly: Polynomial) -> Fraction:
        slot, context = self.slot, self.field.context
        top = int(poly.degrees()[slot])
        terms = {(*e[:slot], top - e[slot], *e[slot + 1 :]): c for e, c in poly.terms()}
        return Fraction(context.from_dict(terms), {}) * self._inverse**top

    def __call__(self, x: Fraction) -> Scalar:
        if not (x := x.reduced()):
            return x
        if (quick := self.field.reflected(x, self.slot)) is not None:
            return quick
        image = self._of_polynomial(x.numerator) * Fraction(
            self.field.context.constant(1), {}, x.scale
        )
        for factor, e in x.factors.items():
            if factor not in self._inverses:
                self._inverses[factor] = self.field.inverse(self._of_polynomial(factor.poly))
            image *= self._inverses[factor] ** e
        return self.field.adopt(image.reduced())


def series_substitution(
    source: Field, target: Field, values: Sequence[Scalar], small: Scalar | None = None
) -> Callable[[Scalar, str], Scalar]:
    """A ``Substitution`` between fields that may both be modulo a power of u.

    The values lie in ``target``. ``small`` is the image of u, by default the target's own u.
    """
    functions, base = cast(RationalFunctions, source.base), target.base
    if source.base is source:
        return Substitution(functions, target, values)
    small = target.series([base.zero, base.one][: target.order]) if small is None else small
    is_free_of_u = all(len(target.coefficients(x)) == 1 for x in values)
    if is_free_of_u:  # FLINT can then substitute in each power of u by itself
        substitute = Substitution(functions, base, [target.coefficients(x)[0] for x in values])
    else:
        substitute = Substitution(functions, target, values)

    def image(x: Scalar, what: str) -> Scalar:
        terms = [substitute(c, what) for c in source.coefficients(x)]
        terms = [target.series([c]) for c in terms] if is_free_of_u else terms
        return target.dot([(c, small**j) for j, c in enumerate(terms)])

    return image
