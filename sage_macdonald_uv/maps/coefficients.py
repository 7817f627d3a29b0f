"""One coefficient of a change of basis, into P or out of it."""

from collections.abc import Callable

from sage.combinat.partition import Partition
from sage.structure.element import parent

from ..arithmetic.scalars import Scalar, Vector
from ..compat.private import element_with
from ..compat.types import RingElement, SageBasis, SymmetricFunction, Word
from ..inputs.conversion import into
from ..inputs.parameters import Parameters
from ..tables import single
from ..tables.expansions import Expansions
from . import conversions


def _answer(P: SageBasis, work: Callable[[Expansions], Scalar]) -> RingElement:
    return into(P.base_ring(), P._tables().answer(lambda tables: {(): work(tables)})[()])


def _require_variables(parameters: Parameters, *shapes: Word) -> None:
    n, la = parameters.n, max(shapes, key=len)
    if n is not None and len(la) > n:
        raise ValueError(
            f"{list(la)} has {len(la)} part{'s' * (len(la) != 1)} and the family has only {n} "
            f"variable{'s' * (n != 1)}, where P{list(la)} is 0: leave out n, or use "
            f"MacdonaldUV(Sym, n={len(la)})"
        )


def coefficient_in_basis(x: SymmetricFunction, la: Word, B: SageBasis) -> RingElement:
    """The coefficient of B[la] in an element x of a basis P, where B is one of Sage's bases."""
    P, size, key = x.parent(), sum(la), Partition(list(la))
    parameters = P._parameters
    conversions.check_target(parameters, B)
    if B not in B.category().Graded():
        return x.to_basis(B)[key]
    if not conversions.is_triangular(B):
        return x._degrees_in(B, size, size)[key]
    # The longer elements of B vanish in this many variables, and the others stay independent.
    n = len(la) if parameters.n is None else min(len(la), parameters.n)
    if B.base_ring() is not parameters.ring:
        fewer = P._family_with(parameters.in_variables(n)).P()
        return fewer._from_terms(x._terms())._degrees_in(B, size, size)[key]

    def work(tables: Expansions) -> Scalar:
        target = single.Target(tables.parameters, la)
        terms = target.part_of(x._vector(tables)) if n == len(la) else {}
        vector = tables.to_hall_littlewood(terms, n, size)
        vector = {kappa: c for kappa, c in vector.items() if sum(kappa) == size}
        return conversions.to_sage_basis(tables, vector, n, B).get(la, tables.field.zero)

    return _answer(P, work)


def _coefficient_in_element(P: SageBasis, x: SymmetricFunction, la: Word) -> RingElement:
    """The coefficient of P[la] in an element of this or another basis P."""
    mine, theirs = P._parameters, x.parent()._parameters
    if not x._is_constant():
        x = x.specialize(n=len(la))
    if x._is_constant() or mine.has_values_of(theirs):
        return P._family_with(mine.in_variables(len(la))).P()(x)[la]
    return coefficient(P, x.to_basis((mine if theirs.order else theirs).sym.m()), la)


def coefficient(P: SageBasis, f: SymmetricFunction, la: Word) -> RingElement:
    """The coefficient of P[la] in a symmetric function."""
    _require_variables(P._parameters, la)
    if conversions.is_basis(parent(f)):
        return _coefficient_in_element(P, f, la)
    if (function := P._as_sage_function(f)) is None:
        try:
            return P._from_terms({(): into(P.base_ring(), f)})[la]
        except TypeError:
            raise TypeError(
                f"{f!r} is not a symmetric function: give one such as Sym.s()[2, 1]"
            ) from None
    n, B = len(la), function.parent()
    if conversions.is_triangular(B):
        wide = {kappa: c for kappa, c in function if single.width(kappa) >= single.width(la)}
        function = element_with(B, wide)
    single.check_size(P._tables(), la, conversions.leading_partitions(function, n), len(function))

    def in_monomials(tables: Expansions) -> Vector:
        vector = conversions.from_sage_basis(tables, function, n)
        return tables.hall_littlewood.to_monomials(vector, n)

    return _answer(P, lambda tables: single.coefficient(tables, in_monomials(tables), la))


def product_coefficient(P: SageBasis, la: Word, mu: Word, nu: Word) -> RingElement:
    """The coefficient of P[nu] in P[la] * P[mu]."""
    _require_variables(P._parameters, nu, la, mu)
    return _answer(P, lambda tables: single.product_coefficient(tables, la, mu, nu))
