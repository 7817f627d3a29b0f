"""One coefficient of a change of basis or of a product, and one of the branching rule."""

from ..algorithms import classical, expansions, single
from ..arithmetic.scalars import Vector
from ..compat.private import element_with
from ..compat.types import RingElement, SageBasis, SymmetricFunction, Terms, Word
from ..inputs.conversion import into
from ..inputs.parameters import Parameters
from ..model.model import Model
from . import conversions
from .answers import answer, on_terms, read


def require_variables(parameters: Parameters, *shapes: Word) -> None:
    """Refuse a partition that is too long for the family."""
    n, la = parameters.n, max(shapes, key=len)
    if n is not None and len(la) > n:
        raise ValueError(
            f"{list(la)} has {len(la)} part{'s' * (len(la) != 1)} and the family has only {n} "
            f"variable{'s' * (n != 1)}, where P{list(la)} is 0: leave out n, or use "
            f"MacdonaldUV(Sym, n={len(la)})"
        )


def _entry(model: Model, found: Terms, la: Word) -> RingElement:
    return into(model.parameters.ring, found.get(la, 0))


def _out_of_P(model: Model, terms: Terms, la: Word, B: SageBasis) -> Vector:
    n, size = len(la), sum(la)
    vector = single.Target(model.parameters, la).part_of(read(model, terms))
    vector = expansions.to_hall_littlewood(model, vector, n, size)
    vector = {kappa: c for kappa, c in vector.items() if sum(kappa) == size}
    return {la: conversions.to_sage_basis(model, vector, n, B).get(la, model.field.zero)}


def in_sage_basis(model: Model, terms: Terms, la: Word, B: SageBasis) -> RingElement:
    """The coefficient of B[la] in a combination of the P_la. B is triangular, over our ring.

    The longer elements of B vanish in as many variables as la has parts, so those are enough.
    """
    n = model.parameters.n
    found = answer(_out_of_P, model, terms, la, B) if n is None or len(la) <= n else {}
    return _entry(model, found, la)


def _into_P(model: Model, vector: Vector, B: SageBasis, la: Word) -> Vector:
    vector = conversions.from_sage_basis(model, vector, B, len(la))
    monomials = classical.hall_littlewood(model).to_monomials(vector, len(la))
    return {la: single.coefficient(model, monomials, la)}


def in_P(model: Model, f: SymmetricFunction, la: Word) -> RingElement:
    """The coefficient of P[la] in one of Sage's symmetric functions."""
    if conversions.is_triangular(B := f.parent()):
        f = element_with(B, {mu: c for mu, c in f if single.width(mu) >= single.width(la)})
    single.check_size(model, la, conversions.leading_partitions(f, len(la)), len(f))
    return _entry(
        model, answer(on_terms, model, _into_P, conversions.terms_in(f, len(la)), B, la), la
    )


def in_product(model: Model, la: Word, mu: Word, nu: Word) -> RingElement:
    """The coefficient of P[nu] in P[la] * P[mu]."""
    require_variables(model.parameters, nu, la, mu)
    return _entry(model, answer(single.product_coefficient, model, la, mu, nu), nu)
