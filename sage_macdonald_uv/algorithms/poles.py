"""Decide whether P_la has a pole. If it has, c*P_la need not vanish where c does."""

from sage.rings.integer_ring import ZZ

from ..compat.types import ElementOrInt, RingElement, Word
from ..inputs.arguments import in_column
from ..inputs.conversion import into
from ..inputs.kinds import is_symbolic, numbers_of
from ..inputs.rings import field_of, variables_in
from ..inputs.rounding import intervals, real_parts
from ..inputs.sizes import size_of
from ..model.model import Model
from ..runtime.refusals import Pole
from . import expansions
from .special import is_pole

#: No more powers of t than this are tried one by one.
_MOST_POWERS = 5000


def _is_inverse_power(model: Model, a: int, least: int) -> bool:
    """Whether q^a t^b may be 1 for some b from ``least`` on. In doubt the answer is yes."""
    field = model.field
    x, t = field.to_sage(model.q) ** a, field.to_sage(model.t)
    if field.ring.is_exact() and variables_in(x) != variables_in(t):
        return False
    numbers = numbers_of(field.ring)
    if not variables_in(t) and not is_symbolic(numbers) and numbers.is_finite():
        return bool(into(numbers, x) ** into(numbers, t).multiplicative_order() == 1)
    most = _largest_exponent(x, t, field.tolerance)
    if most is None or most > _MOST_POWERS:
        return True
    power = model.q**a * model.t**least
    for _ in range(most + 1):
        if is_pole(field, field.one - power):
            return True
        power = field.dot([(power, model.t)])
    return False


def _largest_exponent(x: RingElement, t: RingElement, tolerance: ElementOrInt) -> int | None:
    """A bound on b if x t^b = 1, or on the order of t if that is finite. ``None`` is no bound."""
    ring, numbers = t.parent(), numbers_of(t.parent())
    if variables_in(t):  # each power of t raises a degree
        is_known = ring.is_exact() and not is_symbolic(numbers)
        return (sum(size_of(x)[1].values()) or None) if is_known else None
    numbers = field_of(numbers)
    try:
        x, t = into(numbers, x), into(numbers, t)
        top, bottom = _log_of_norm(x), _log_of_norm(t)
    except (TypeError, ValueError):  # not a complex number
        return None
    if not bottom.contains_zero():
        slack = top.parent()(-4 * tolerance, 4 * tolerance)
        low, high = ((slack - top) / bottom).endpoints()
        if high.is_infinity() or high.is_NaN():
            return None
        return max(int(high.floor()), 0) if high.floor() >= low else 0
    if not ring.is_exact():
        return None
    if not top.contains_zero() and t * t.conjugate() == 1:
        return 0
    order = t.multiplicative_order()
    return int(order) if order in ZZ else None


def _log_of_norm(number: RingElement) -> RingElement:
    real, imaginary = map(intervals(256), real_parts(number, 256))
    return (real**2 + imaginary**2).log()


def _check_series(model: Model, la: Word) -> None:
    """In any number of variables, column j can divide by 1 - q^a t^b for every large b."""
    heights = [sum(part > j for part in la) for j in range(max(la, default=0))]
    for a in range(1, len(heights)) if model.q and model.t else ():
        columns = (j for j in range(len(heights) - a) if in_column(model.parameters.u, j + 1))
        least = min((heights[j] - heights[j + a] + 1 for j in columns), default=None)
        if least is not None and _is_inverse_power(model, a, least):
            raise Pole(
                f"the series P{list(la)} may have a pole at these parameters, since "
                f"1 - {'q' if a == 1 else f'q^{a}'}*t^b can be 0 for some b. So its term cannot "
                "be dropped, though its coefficient becomes 0. Give .specialize a number of "
                "variables n"
            )


def check_regular(model: Model, la: Word, n: int | None) -> None:
    """Raise if P_la has a pole in n variables, or in any number of them."""
    with model.field.working():
        if n is None and not model.parameters.is_finite:
            _check_series(model, la)
            n = sum(la)
        if not expansions.is_plainly_regular(
            model, la, n := model.parameters.variables_needed(la, n)
        ):
            expansions.row(model, la, n)
