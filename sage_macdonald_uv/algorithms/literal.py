"""f_mu from its literal definition, at the scalars of a family."""

from math import prod

from ..compat.types import RingElement, Terms, Value, Word
from ..inputs.error_terms import ErrorKeeping
from ..inputs.kinds import P_ADICS, SERIES
from ..inputs.parameters import Parameters
from ..inputs.plans import Plan
from ..inputs.rings import polynomial_ring, terms_of
from ..integrable.definition import literal_f


def _terms(parameters: Parameters, mu: Word, normalized: bool, plan: Plan) -> Terms:
    """The coefficients, in the plan's working ring."""
    p = parameters.mapped(plan.working, plan.read)
    is_truncated = isinstance(plan.working, SERIES + P_ADICS)
    base = ErrorKeeping(plan.working) if is_truncated else plan.working
    ring = polynomial_ring(base, len(mu), [f"site_{i}" for i in range(len(mu))])
    found = terms_of(literal_f(mu, ring, (p.q, p.t, p.u, p.v), normalized))
    return {e: c.value for e, c in found.items()} if is_truncated else found


def terms(parameters: Parameters, mu: Word, normalized: bool) -> Terms:
    """The coefficients of f_mu, or of Omega f_mu, in the family's base ring."""
    plan = parameters.plan
    return {e: plan.write(c) for e, c in _terms(parameters, mu, normalized, plan).items()}


def value(
    parameters: Parameters, mu: Word, normalized: bool, plan: Plan, point: list[Value]
) -> RingElement:
    """f_mu, or Omega f_mu, at a point that the plan reads."""
    xs, total = list(map(plan.read, point)), plan.working.zero()
    for e, c in _terms(parameters, mu, normalized, plan).items():
        total += prod((x**k for x, k in zip(xs, e, strict=True) if k), start=c)
    return plan.write(total)
