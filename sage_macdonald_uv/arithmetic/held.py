"""Scalars modulo u^k that keep our form until they are read.

Making Sage's fractions is a third of a conversion, and the user's next step would take them apart
again. So an answer holds our series, and sums, products and comparisons work on that.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, cast

from flint import fmpz_mpoly_ctx
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.structure.richcmp import op_EQ, op_NE

from ..compat.collector import collector_paused
from ..compat.quotients import SCALARS, added_to, held_by, sages
from ..compat.types import RingElement, SagePolynomial
from ..runtime.interrupts import check_interrupt, interruptible
from .rational_functions import RationalFunctions
from .scalars import Scalar
from .truncated import Series, Truncated


def field_holding(*scalars: RingElement) -> Truncated | None:
    """The field of the first of these scalars that holds a series."""
    return next((series.field for series in map(held_by, scalars) if series is not None), None)


@interruptible  # Sage can discard an interrupt here, and give 0
@collector_paused()
def _write(series: Series, powers: list[int], written: dict[int, RingElement]) -> None:
    values = series.field.base.all_to_sage([series.terms[j] for j in powers])
    check_interrupt()
    written.update(zip(powers, values, strict=True))


def _coefficients(c: RingElement, powers: range) -> list[RingElement]:
    """These coefficients of a held scalar. Each is made once."""
    written = c.__dict__.setdefault("_written", {})
    if missing := [j for j in powers if j not in written]:
        _write(held_by(c), missing, written)
    return [written[j] for j in powers]


def _has_our_form(c: RingElement, series: Series) -> bool:
    """Whether each fraction has integers above a primitive denominator that leads with a plus.

    Sage keeps that form in sums and products, so its answers then print exactly as ours do. It has
    no fixed form for any other fraction, such as 1/(1 - q) or q/2.
    """
    if not all(map(series.field.base.is_integral, series.terms)):
        return False
    bottoms = [] if held_by(c) is not None else [a.denominator() for a in c.list() if a]
    return all(p.is_one() or (p.lc() > 0 and p.content() == 1) for p in bottoms)


def _operation(name: str, work: Callable[[Truncated, Scalar, Scalar], Scalar]) -> Any:
    """One of Sage's binary operations, done by ``work`` wherever a side is held."""

    def operation(self: RingElement, other: RingElement) -> RingElement:
        field = field_holding(self, other)
        ring = field and field.base.ring.ring()
        if field and isinstance(ring, MPolynomialRing_libsingular) and not ring.characteristic():
            a, b = field(self), field(other)
            if _has_our_form(self, a) and _has_our_form(other, b):
                return field.to_sage(work(field, a, b))
        return sages(SCALARS, name, self)(other)

    return operation


def _sum(field: Truncated, a: Scalar, b: Scalar) -> Scalar:
    return field.dot([(a, field.one), (b, field.one)])


def _as_sage_prints(series: Series, name: str) -> str | None:
    """The text of a series, by FLINT, if each polynomial in it is a sum or is the denominator 1.

    Those are the long ones, on which Sage is slow, and its rules for brackets are simple there.
    """
    base, parts = cast(RationalFunctions, series.field.base), []
    ring = base.ring.ring()
    is_flat = isinstance(ring, MPolynomialRing_libsingular) and ring.ngens() == len(base.names)
    if not is_flat or ring.characteristic() or ring.term_order().name() != "degrevlex":
        return None
    context = fmpz_mpoly_ctx.get(tuple(base.names), "degrevlex")
    places = dict(enumerate(reversed(range(len(base.names)))))
    for j, x in reversed(list(enumerate(series.terms))):
        if not x:
            continue
        top, bottom = (
            p.project_to_context(context, places) for p in (x.numerator, x.denominator())
        )
        if x.scale != 1 or len(top) == 1 or (len(bottom) == 1 and not bottom.is_one()):
            return None
        if bottom.leading_coefficient() < 0:
            top, bottom = -top, -bottom
        text = str(top) if bottom.is_one() else f"({top})/({bottom})"
        parts.append(f"({text})*{name}" + f"^{j}" * (j > 1) if j else text)
    return " + ".join(parts).replace(" + -", " - ") or None


@added_to(SCALARS)
class _Held:
    """What a held scalar does without Sage's polynomial. Every other method asks for that."""

    _add_ = _operation("_add_", _sum)
    _sub_ = _operation("_sub_", lambda field, a, b: _sum(field, a, -b))
    _mul_ = _operation("_mul_", lambda field, a, b: a * b)

    @cached_property
    def _polynomial(self: RingElement) -> SagePolynomial:
        powers = range(len(held_by(self).terms))
        return self.parent().polynomial_ring()(_coefficients(self, powers))

    def __getitem__(self: RingElement, j: Any) -> RingElement:
        series = held_by(self)
        if series is not None and hasattr(j, "__index__") and 0 <= j < len(series.terms):
            return _coefficients(self, range(j, j + 1))[0]
        return sages(SCALARS, "__getitem__", self)(j)

    def _repr_(self: RingElement) -> str:
        series = held_by(self)
        text = series and _as_sage_prints(series, self.parent().variable_name())
        return text or sages(SCALARS, "_repr_", self)()

    def __bool__(self: RingElement) -> bool:
        series = held_by(self)
        return sages(SCALARS, "__bool__", self)() if series is None else bool(series)

    def __neg__(self: RingElement) -> RingElement:
        series = held_by(self)
        return (
            sages(SCALARS, "__neg__", self)() if series is None else series.field.to_sage(-series)
        )

    def _richcmp_(self: RingElement, other: RingElement, op: int) -> bool:
        if op not in (op_EQ, op_NE) or (field := field_holding(self, other)) is None:
            return sages(SCALARS, "_richcmp_", self)(other, op)
        return field.identical(field(self), field(other)) == (op == op_EQ)
