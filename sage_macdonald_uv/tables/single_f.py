"""One f_mu for ``MacdonaldUV.f``, by the sweep or from its literal definition."""

from collections.abc import Sequence

from ..arithmetic.handover import polynomial_with
from ..compat.types import RingElement, SagePolynomial, Value, Word
from ..inputs.rings import polynomial_ring
from ..runtime import progress
from .expansions import Expansions
from .literal import literal_polynomial, literal_value
from .nonsymmetric import value_of_F


def value(
    tables: Expansions, mu: Word, normalized: bool, is_literal: bool, point: list[Value]
) -> RingElement:
    """f_mu, or Omega f_mu, at a point."""
    if len(point) != len(mu):
        raise ValueError(
            f"the point has {len(point)} coordinates and f({list(mu)}) has {len(mu)} "
            "variables: give one coordinate for each"
        )
    if is_literal:
        tables.budget.nonsymmetric(mu)
        return literal_value(tables.parameters, mu, normalized, point)
    return value_of_F(tables, {mu: tables.parameters.ring.one()}, point, normalized)


def polynomial(
    tables: Expansions,
    mu: Word,
    normalized: bool,
    is_literal: bool,
    alphabet: str | Sequence[str],
    implementation: str | None,
) -> SagePolynomial:
    """f_mu, or Omega f_mu, as a polynomial."""
    (tables.budget if is_literal else tables.first_budget).nonsymmetric(mu)
    ring = polynomial_ring(tables.parameters.ring, len(mu), alphabet, implementation)
    if is_literal:
        return literal_polynomial(tables.parameters, mu, normalized, ring)
    with progress.shown():
        terms = tables.answer(lambda tables: tables.nonsymmetric(mu, normalized))
        return polynomial_with(ring, [(c, [e]) for e, c in terms.items()])
