"""Tensor products of symmetric polynomials, which convert into those of Sage's bases."""

from functools import partial

from sage.categories.tensor import tensor
from sage.combinat.free_module import CombinatorialFreeModule_Tensor
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic

from ..compat.coercions import Map, offer_conversions_over
from ..compat.private import tensor_factors
from ..compat.types import SageBasis, SymmetricFunction
from .family_basis import is_basis

#: Pickles of versions 0.2 and 0.3 name Sage's class so.
TensorOfBases = CombinatorialFreeModule_Tensor


def _factor_by_factor(target: SageBasis, x: SymmetricFunction) -> SymmetricFunction:
    pairs = list(zip(tensor_factors(x.parent()), tensor_factors(target), strict=True))
    return target.linear_combination(
        (tensor([B(own.monomial(la)) for (own, B), la in zip(pairs, key, strict=True)]), c)
        for key, c in x
    )


def _to_tensor(source: SageBasis, target: SageBasis) -> Map | None:
    """The map into a product whose factors are the same, or are bases of symmetric functions."""
    ours, theirs = tensor_factors(source), tensor_factors(target)
    if not any(is_basis(own) and own._parameters.n is not None for own in ours):
        return None
    fits = len(ours) == len(theirs) and all(
        B is own or isinstance(B, SymmetricFunctionAlgebra_generic)
        for own, B in zip(ours, theirs, strict=True)
    )
    return (
        partial(_factor_by_factor, target)
        if fits and target.base_ring() is source.base_ring()
        else None
    )


def convert_tensors(P: SageBasis) -> None:
    """Sage carries coercions over to tensors, but not conversions such as ours."""
    offer_conversions_over(P.base_ring(), CombinatorialFreeModule_Tensor, _to_tensor)
