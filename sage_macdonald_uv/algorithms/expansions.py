"""P in the Hall-Littlewood basis with the family's own t, which is the hub of all conversions."""

from collections.abc import Collection
from contextlib import suppress

from ..arithmetic.linear import Sum
from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..inputs.arguments import padded
from ..model.model import Model, kept
from ..runtime.progress import steps
from .classical import hall_littlewood
from .detours import regardless


def _known(model: Model, la: Word, n: int) -> Vector | None:
    """The row, if it need not be computed. Over balls it may come from a table that was loaded."""
    if len(la) > n:
        return {}
    if (la, n) not in model.rows and model.exact and (exact := model.exact.rows.get((la, n))):
        to_sage = model.exact.field.to_sage
        model.rows[la, n] = {kappa: model.field(to_sage(c)) for kappa, c in exact.items()}
    return model.rows.get((la, n))


def check_size(model: Model, la: Word, n: int) -> None:
    """Refuse to expand P_la in n variables if that would not finish."""
    n = model.parameters.variables_needed(la, n)
    if _known(model, la, n) is None:
        model.budget.expansion(la, n)


def is_plainly_regular(model: Model, la: Word, n: int) -> bool:
    """Whether no trace for P_la in n variables can divide by zero."""
    with suppress(ZeroDivisionError), model.field.working():
        model.sweep.constants.require_regular(padded(la, n))
        return True
    return False


def _swept(model: Model, la: Word, n: int, precision: int, max_degree: int | None) -> Vector:
    model.budget.expansion(la, n, max_degree)
    with model.field.working():
        sweep = model.sweep
        (found,) = sweep.expand([{la: sweep.field.one}], n, precision, max_degree)
        return model.restored(found, sum(la))


def row(model: Model, la: Word, n: int, max_degree: int | None = None) -> Vector:
    """P_la in n variables, up to a degree."""
    parameters, order = model.parameters, model.field.order
    n = parameters.variables_needed(la, n if max_degree is None else min(n, max_degree))
    if max_degree is not None and max_degree >= parameters.top_degree_in(la, n):
        max_degree = None
    if (found := _known(model, la, n)) is None:
        with model.field.working():
            found = regardless(_swept, model, la, n, order, max_degree, what=f"P{list(la)}")
        if max_degree is None:
            model.rows[la, n] = found
    return found if max_degree is None else _up_to(max_degree, found)


def rough_row(model: Model, la: Word, n: int, precision: int) -> Vector:
    """``row``, but perhaps without the powers of u from ``precision`` on."""
    is_known = (la, model.parameters.variables_needed(la, n)) in model.rows
    if is_known or precision == model.field.order:
        return row(model, la, n)
    return _first_powers(model, la, min(n, sum(la) + precision - 1), precision)


@kept
def _first_powers(model: Model, la: Word, n: int, precision: int) -> Vector:
    with model.field.working():
        return regardless(_swept, model, la, n, precision, None, what=f"P{list(la)}")


def _up_to(max_degree: int, vector: Vector) -> Vector:
    return {kappa: c for kappa, c in vector.items() if sum(kappa) <= max_degree}


def prepare(model: Model, shapes: Collection[Word], n: int) -> None:
    """At numbers, find the missing rows of these shapes in one sweep, which shares columns."""
    sizes = {la: model.parameters.variables_needed(la, n) for la in shapes}
    missing = [la for la, size in sizes.items() if _known(model, la, size) is None]
    if len(missing) < 2 or model.budget.symbolic:
        return
    model.budget.expansions(missing, n)
    with suppress(ZeroDivisionError):  # each row will then find its own way round
        starts = [{la: model.sweep.field.one} for la in missing]
        rows = model.sweep.expand(starts, max(sizes.values()), model.field.order)
        for la, found in zip(missing, rows, strict=True):
            model.rows[la, sizes[la]] = model.restored(found, sum(la))


def _in_one_sweep(model: Model, vector: Vector, n: int, max_degree: int | None) -> Vector:
    """A whole combination with numbers for coefficients. It may raise ``ZeroDivisionError``."""
    terms = {la: model.field.coefficients(c)[0] for la, c in vector.items() if len(la) <= n}
    n = max(model.parameters.variables_needed(la, n) for la in terms)
    found = model.restored(model.sweep.expand([terms], n, 1, max_degree)[0], 0)
    return found if max_degree is None else _up_to(max_degree, found)


def to_hall_littlewood(
    model: Model, vector: Vector, n: int, max_degree: int | None = None
) -> Vector:
    """A combination of the P_la in n variables, up to a degree."""
    field, n = model.field, n if max_degree is None else min(n, max_degree)
    jobs = {(la, model.parameters.variables_needed(la, n)) for la in vector}
    missing = {job for job in jobs if _known(model, *job) is None}
    model.budget.expansions([la for la, _ in missing], n, max_degree)
    if field.is_numeric and field.order == 1 and len(missing) > 1:
        # One sweep serves a whole combination, but shapes that come back deserve their rows.
        if max_degree is None and missing <= model.swept:
            prepare(model, vector, n)
        else:
            with suppress(ZeroDivisionError):
                found = _in_one_sweep(model, vector, n, max_degree)
                model.swept |= missing
                return found
    total = Sum(field)
    for la, c in steps(vector.items(), "terms"):
        total.add(c, row(model, la, n, max_degree))
    return total.vector()


def to_monomials(model: Model, vector: Vector, n: int) -> Vector:
    """A combination of the P_la in n variables, in monomial symmetric polynomials."""
    return hall_littlewood(model).to_monomials(to_hall_littlewood(model, vector, n), n)
