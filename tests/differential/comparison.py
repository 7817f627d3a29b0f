"""Whether one scalar of an answer is right, given the kinds of scalar that went in."""

from sage.rings.complex_arb import ComplexBallField
from sage.rings.infinity import infinity
from sage.rings.rational_field import QQ

from .model import size
from .scalars import ground_of, has_symbols, kind_of, middle_and_radius, real_parts, substitute

#: The bits that may be lost by a fraction with rounded coefficients, evaluated at a random point.
LOST_IN_A_FRACTION = 23
#: The bits that may be lost by a narrow ball.
LOST_IN_A_BALL = 8

WIDE = ComplexBallField(1000)


def _rings(scalars, *kinds):
    return [ring for ring in map(ground_of, scalars) if kind_of(ring) in kinds]


def _radius(x):
    return max(middle_and_radius(part)[1] for part in real_parts(x))


def _float(model, got, want, precision):
    ring = ground_of(got)
    if kind_of(ring) != "float" or ring.precision() != precision:
        return f"not a float of {precision} bits"
    lost = LOST_IN_A_FRACTION if has_symbols(got) else len(real_parts(ring.one())) - 1
    error = size(model(got) - want)
    if error > size(want) * QQ(2) ** (lost - precision) * 1.001:
        return "wrong value" if error > size(want) / 10**9 else "not rounded once"
    return None


def _as_ball(x):
    if kind_of(x.parent()) is None:
        return WIDE(*([x] if x.parent().base_ring() is x.parent() else x.list()))
    real = WIDE.base_ring()
    return WIDE(
        *(real(mid).add_error(real(rad)) for mid, rad in map(middle_and_radius, real_parts(x)))
    )


def _ball(model, got, want, precision):
    if not _rings([got], "ball", "interval"):
        return "not an enclosure"
    enclosure = substitute(got, _as_ball, lambda name: _as_ball(model.variable(name)))
    if not enclosure.overlaps(_as_ball(want)):
        return "wrong enclosure"
    balls = [x for x in model.scalars if _rings([x], "ball", "interval")]
    if has_symbols(got) or not want or any(has_symbols(x) or _radius(x) for x in balls):
        return None
    if _radius(got) > size(want) * QQ(2) ** (LOST_IN_A_BALL - precision):
        return "wide enclosure"
    return None


def _holds_at_the_point(model, got, want):
    """Whether a fraction over series or p-adic numbers has this value, as far as it is known."""
    field = ground_of(got).fraction_field()
    sides = (got.numerator(), got.denominator()) if got.parent().is_field() else (got, 1)
    top, bottom = (substitute(x, field, lambda name: field(model.variable(name))) for x in sides)
    return not top - field(want) * bottom


def _truncated(model, got, want):
    ring = ground_of(got)
    if kind_of(ring) in ("series", "p-adic") and has_symbols(got):
        right = not got or _holds_at_the_point(model, got, want)  # Sage has no polynomial O(w^k)
    elif kind_of(ring) == "p-adic":
        right = (QQ(got.lift()) - want).valuation(ring.prime()) >= got.precision_absolute()
    else:
        known = infinity
        if kind_of(ring) == "series":
            known = got.prec()
        elif kind_of(ring) == "quotient":
            known = ring.degree()
        difference = model(got) - want
        right = not difference or difference.valuation() >= known
    return None if right else "wrong value, or invented precision"


def complaint(model, got, want):
    """What is wrong with ``got``, or ``None``. A term that the answer lacks is ``None`` too."""
    if got is None:
        if _rings(model.scalars, "series", "p-adic"):
            return None  # Sage drops a coefficient O(w^k)
        order = model.world.order
        return "missing term" if want and not (order and want.valuation() >= order) else None
    if balls := _rings(model.scalars, "ball", "interval"):
        return _ball(model, got, want, min(ring.precision() for ring in balls))
    if floats := _rings(model.scalars, "float"):
        return _float(model, got, want, min(ring.precision() for ring in floats))
    if model.world.small or _rings(model.scalars, "p-adic"):
        return _truncated(model, got, want)
    return None if not kind_of(ground_of(got)) and model(got) == want else "wrong value"


def is_rounded(scalars):
    """Whether an answer from these scalars is made of floats, and not of enclosures."""
    return bool(_rings(scalars, "float")) and not _rings(scalars, "ball", "interval")
