"""Principal specializations: by formula A, by the sweep, or in infinitely many variables."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from ..algorithms import forms
from ..algorithms.forms import Form
from ..algorithms.values import value_of_F
from ..arithmetic.operands import on_our_fractions
from ..compat.types import Ring, RingElement, Terms, Value
from ..formulas import principal
from ..inputs.conversion import coerces
from ..inputs.kinds import FLOATS
from ..inputs.parameters import Parameters
from ..inputs.plans import Plan
from ..inputs.precision import identical
from ..inputs.rings import generator
from ..model.model import Model
from ..runtime.refusals import Pole, TooLarge
from . import conversions
from .values import plan_at, value_at

Formula = Callable[..., RingElement]


def ratio_or_variable(ring: Ring, ratio: Value) -> Value:
    """The ratio if there is one, and otherwise a new variable q over ``ring``."""
    if ratio is not None:
        return ratio
    if generator(ring, "q") is not None:
        raise ValueError("the variable q is in the base ring, pass it explicitly")
    return ring["q"].gen()


def _plan_at_t(parameters: Parameters, terms: Terms, ratio: Value) -> Plan | None:
    """The plan for formula A, if the ratio is the family's t."""
    plan = plan_at(parameters, list(terms.values()), [ratio])
    return plan if identical(plan.read(ratio), plan.read(parameters.scalars[1])) else None


def _by_formula(parameters: Parameters, terms: Terms, plan: Plan, formula: Formula) -> RingElement:
    arguments, plan = parameters.mapped(plan.working, plan.read).arguments, on_our_fractions(plan)
    values = (plan.read(c) * formula(index, **arguments, plan=plan) for index, c in terms.items())
    return plan.write(plan.working.sum(values))


def principal_value(
    model: Model, form: Form | None, terms: Terms, n: int, ratio: Value, algorithm: str | None
) -> RingElement:
    """A combination in a form of P, or else of the F_mu, at the first n powers of the ratio.

    Formula A is for P and F. By default it answers where it applies and meets no pole.
    """
    parameters, ring = model.parameters, model.parameters.ring
    formula = (
        partial(principal.principal_value, n=n) if form else principal.nonsymmetric_principal_value
    )
    if algorithm == "formula":
        if ratio is None or not (plan := _plan_at_t(parameters, terms, ratio)):
            raise ValueError(
                "the closed formula gives the value at the powers of the family's t, "
                f"{parameters.t}: pass q=family.t, or leave out algorithm"
            )
        return _by_formula(parameters, terms, plan, formula)
    model, ratio = model.by(algorithm), ratio_or_variable(ring, ratio)
    is_plain = ring.is_exact() or isinstance(ring, FLOATS)
    is_plain = is_plain and coerces(ring, parent(py_scalar_to_element(ratio)))
    if model.uses_formulas and is_plain and form in (None, forms.P):
        with suppress(Pole, TooLarge):
            if plan := _plan_at_t(parameters, terms, ratio):
                return _by_formula(parameters, terms, plan, formula)
    return value_at(model, form.value if form else value_of_F, terms, [ratio], powers=n)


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
