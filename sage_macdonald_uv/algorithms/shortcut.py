"""At values that the kernel does not take, such as t = 2: work with symbols, and substitute.

If no P_la in reach has a pole at those values, a unitriangular change of basis has none either. The
kernel gains far more than it costs to substitute in the few coefficients of the answer. Only
numbers can be carried over to the symbols, so the input must have numbers for its coefficients.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import cast

from ..arithmetic.linear import cleared
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar, Vector
from ..model.changes import with_symbols
from ..model.model import Model, kept
from ..runtime.refusals import Pole, TooLarge
from . import classical, inversion, special
from .detours import brought_back
from .single import width


@kept
def _is_worth_it(model: Model) -> bool:
    """Whether the kernel takes only the family with symbols, and that is the quicker one."""
    field, base = model.field, model.field.base
    if not isinstance(base, RationalFunctions) or base.characteristic:
        return False
    if not model.parameters.is_finite or model.budget.compiled:
        return False
    # With numbers for q and t, or with t = 1 or -1, the Python engine has only short polynomials.
    if not (base.variables(model.q) or base.variables(model.t)) or not model.t**2 - base.one:
        return False
    is_linear_in_u = not any(field.coefficients(u)[2:] for u in model.u)
    is_free_of_u = not any(field.coefficients(v)[1:] for v in model.v)
    return is_linear_in_u and is_free_of_u and with_symbols(model, bool(model.q)).budget.compiled


def _is_open(model: Model) -> bool:
    return not model.is_precomputed and _is_worth_it(model)


def _lifted(model: Model, other: Model, x: Scalar) -> Scalar:
    """A scalar whose coefficients are numbers, in the field of the other model."""
    ours, theirs = (cast(RationalFunctions, each.field.base) for each in (model, other))
    numbers = map(ours.to_ground, model.field.coefficients(x))
    return other.field.series(list(map(theirs.from_ground, numbers)))


def product_in_P(
    algorithm: Callable[..., Vector], model: Model, factors: Sequence[Vector], n: int
) -> Vector | None:
    """``algorithm(model, *factors, n)``, or ``None`` if the shortcut does not apply.

    The algorithm writes the product of the factors in the basis P, and is linear in each.
    """
    if not (_is_open(model) and all(factors)):
        return None
    if any(model.field.variables(c) for factor in factors for c in factor.values()):
        return None
    if special.has_vanishing_binomial(model, sum(width(max(x)) for x in factors) - 1, n):
        return None
    other = with_symbols(model, bool(model.q))
    lifted = ({la: _lifted(model, other, c) for la, c in x.items()} for x in factors)
    wholes, divisions = zip(*(cleared(other.field, x) for x in lifted), strict=True)
    with suppress(Pole, TooLarge):
        found = algorithm(other, *wholes, n)
        for divided in divisions:
            found = divided(found)
        return brought_back(other, found, "a coefficient")
    return None


def from_hall_littlewood(model: Model, vector: Vector, n: int) -> Vector:
    """The coefficients in P of a vector of Hall-Littlewood polynomials, by the quicker way."""
    field, found = model.field, None
    # A function whose monomials have numbers for coefficients holds only t in this basis.
    if _is_open(model) and all(
        field.variables(c) <= field.base.variables(model.t) for c in vector.values()
    ):
        monomials = classical.hall_littlewood(model).to_monomials(vector, n)
        found = product_in_P(inversion.from_monomials, model, [monomials], n)
    return inversion.from_hall_littlewood(model, vector, n) if found is None else found
