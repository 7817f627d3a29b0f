"""The value of a symmetric function at all the powers of one ratio."""

from ..compat.types import RingElement, SymmetricFunction, Value
from ..tables.evaluation import plan_at


def stable_principal_value(x: SymmetricFunction, ratio: Value) -> RingElement:
    """The value of an element of a basis P at 1, r, r^2, ..., where p_k is 1/(1 - r^k)."""
    parameters, terms = x.parent()._parameters, x._terms()
    plan = plan_at(parameters, list(terms.values()), [ratio])
    if plan.numbers is not None:
        parameters = parameters.mapped(plan.working, plan.read)
        P = x.parent()._family_with(parameters).P()
        x = P._from_terms({la: plan.read(c) for la, c in terms.items()})
    total, ratio = plan.working.zero(), plan.read(ratio)
    f = x.to_basis(parameters.sym.p())
    poles = {k: plan.inverse(1 - ratio**k) for la in f.support() for k in la}
    for k, pole in poles.items():
        if pole is None:
            raise ValueError(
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
