"""f_mu from its literal definition, at the scalars of a family."""

from math import prod

from ..arithmetic.handover import polynomial_with
from ..compat.types import Ring, RingElement, SagePolynomial, Value, Word
from ..inputs.error_terms import ErrorKeeping
from ..inputs.kinds import P_ADICS, SERIES
from ..inputs.parameters import Parameters
from ..inputs.plans import Plan
from ..inputs.rings import polynomial_ring, terms_of
from ..integrable.definition import literal_f
from .evaluation import plan_at


def _terms(
    parameters: Parameters, mu: Word, normalized: bool, plan: Plan
) -> dict[Word, RingElement]:
    """The coefficients, in the plan's working ring."""
    p = parameters.mapped(plan.working, plan.read)
    is_truncated = isinstance(plan.working, SERIES + P_ADICS)
    base = ErrorKeeping(plan.working) if is_truncated else plan.working
    ring = polynomial_ring(base, len(mu), [f"site_{i}" for i in range(len(mu))])
    terms = terms_of(literal_f(mu, ring, (p.q, p.t, p.u, p.v), normalized))
    return {e: c.value for e, c in terms.items()} if is_truncated else terms


def literal_polynomial(
    parameters: Parameters, mu: Word, normalized: bool, ring: Ring
) -> SagePolynomial:
    """f_mu, or Omega f_mu, in a polynomial ring over the family's base ring."""
    terms = _terms(parameters, mu, normalized, parameters.plan)
    return polynomial_with(ring, [(parameters.plan.write(c), [e]) for e, c in terms.items()])


def literal_value(
    parameters: Parameters, mu: Word, normalized: bool, point: list[Value]
) -> RingElement:
    """f_mu, or Omega f_mu, at a point."""
    plan = plan_at(parameters, [], point)
    xs, total = list(map(plan.read, point)), plan.working.zero()
    for e, c in _terms(parameters, mu, normalized, plan).items():
        total += prod((x**k for x, k in zip(xs, e, strict=True) if k), start=c)
    return plan.write(total)
