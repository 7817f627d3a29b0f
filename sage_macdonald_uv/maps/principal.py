"""Principal specializations that need no sweep: in infinitely many variables, or by formula."""

from collections.abc import Callable
from contextlib import suppress

from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from ..algorithms.forms import Form
from ..arithmetic.operands import on_our_fractions
from ..compat.types import Ring, RingElement, Terms, Value
from ..inputs.conversion import coerces
from ..inputs.kinds import FLOATS
from ..inputs.parameters import Parameters
from ..inputs.precision import identical
from ..inputs.rings import generator
from ..model.model import Model
from ..runtime.refusals import Pole, TooLarge
from . import conversions
from .values import plan_at


def ratio_or_variable(ring: Ring, ratio: Value) -> Value:
    """The ratio if there is one, and otherwise a new variable q over ``ring``."""
    if ratio is not None:
        return ratio
    if generator(ring, "q") is not None:
        raise ValueError("the variable q is in the base ring, pass it explicitly")
    return ring["q"].gen()


def value_by_formula(
    parameters: Parameters,
    terms: Terms,
    ratio: Value,
    formula: Callable[..., RingElement],
) -> RingElement:
    """The sum of the terms, where ``formula(index, q=, t=, u=, v=, plan=)`` is a basis element.

    The formula holds at the powers of t, so any other ``ratio`` is refused.
    """
    refusal = ValueError(
        f"the closed formula gives the value at the powers of the family's t, {parameters.t}: "
        "pass q=family.t, or leave out algorithm"
    )
    if ratio is None:
        raise refusal
    plan = plan_at(parameters, list(terms.values()), [ratio])
    exact = parameters.mapped(plan.working, plan.read)
    if not identical(plan.read(ratio), exact.t):
        raise refusal
    plan = on_our_fractions(plan)
    values = (
        plan.read(c) * formula(index, **exact.arguments, plan=plan) for index, c in terms.items()
    )
    return plan.write(plan.working.sum(values))


def formula_if_it_applies(
    parameters: Parameters, terms: Terms, ratio: Value, formula: Callable[..., RingElement]
) -> RingElement | None:
    """``value_by_formula``, or ``None`` where the sweep is to answer."""
    ring = parameters.ring
    if not (ring.is_exact() or isinstance(ring, FLOATS)) or not coerces(
        ring, parent(py_scalar_to_element(ratio))
    ):
        return None
    plan = plan_at(parameters, list(terms.values()), [ratio])
    if identical(plan.read(ratio), plan.read(parameters.scalars[1])):
        with suppress(Pole, TooLarge):
            return value_by_formula(parameters, terms, ratio, formula)
    return None


def stable_principal_value(model: Model, form: Form, terms: Terms, ratio: Value) -> RingElement:
    """A finite combination of the P_la at 1, r, r^2, ..., where p_k is 1/(1 - r^k)."""
    plan = plan_at(model.parameters, list(terms.values()), [ratio])
    if plan.numbers is not None:  # only the value is to be rounded
        model = Model(model.parameters.mapped(plan.working, plan.read))
        terms = {la: plan.read(c) for la, c in terms.items()}
    parameters, total, ratio = model.parameters, plan.working.zero(), plan.read(ratio)
    f = conversions.from_P(model, form, terms, parameters.sym.p())
    poles = {k: plan.inverse(1 - ratio**k) for la in f.support() for k in la}
    for k, pole in poles.items():
        if pole is None:
            raise Pole(
                f"the value at all powers of q has a pole, since 1 - q^{k} is 0: give a number of "
                "coordinates n, or another q"
            )
    if (
        plan.ring is plan.working is parameters.ring
        and plan.working.is_exact()
        and not parameters.order
    ):
        return f.principal_specialization(q=ratio)
    for la, c in f:
        total += plan.read(c) * plan.working.prod(poles[k] for k in la)
    return plan.write(total)
