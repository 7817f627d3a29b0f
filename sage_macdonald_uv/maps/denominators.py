"""The common denominator of P_la at the parameters of a family."""

from ..arithmetic.operands import on_our_fractions
from ..compat.types import RingElement, Word
from ..formulas.denominators import denominator
from ..inputs.parameters import Parameters


def common_denominator(parameters: Parameters, la: Word, n: int) -> RingElement:
    """The product B for n variables in the base ring, or the smaller one if every u is 0."""
    plan, (q, t) = on_our_fractions(parameters.plan), parameters.scalars[:2]
    is_smaller = not parameters.raises_degree and len(la) <= n
    return plan.write(denominator(la, None if is_smaller else n, q, t, plan))
