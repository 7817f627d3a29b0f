"""Tensor products of symmetric polynomials, which convert into those of Sage's bases."""

from functools import partial
from itertools import product
from typing import Any

from sage.categories.tensor import tensor
from sage.combinat.free_module import CombinatorialFreeModule_Tensor

from ..compat.private import tensor_factors
from ..compat.types import SageBasis, SymmetricFunction
from .parent import Basis
from .registration import add_conversion, sage_bases


def _factor_by_factor(target: SageBasis, x: SymmetricFunction) -> SymmetricFunction:
    pairs = list(zip(tensor_factors(x.parent()), tensor_factors(target), strict=True))
    return target.linear_combination(
        (tensor([B(own.monomial(la)) for (own, B), la in zip(pairs, key, strict=True)]), c)
        for key, c in x
    )


class TensorOfBases(CombinatorialFreeModule_Tensor):
    """Sage carries coercions over to tensors, but not conversions such as ours."""

    def __init__(self, modules: tuple[SageBasis, ...], **options: Any) -> None:
        super().__init__(modules, **options)
        parameters = modules[0]._parameters
        bases = sage_bases(parameters.sym, parameters.q, parameters.t, "m s e h p P")
        choices = [[own, *bases] if isinstance(own, Basis) else [own] for own in modules]
        uniform = [(B,) * len(modules) for B in bases]
        mixed = product(*choices) if len(modules) == 2 else ()
        self._targets = [tensor(list(key)) for key in {*uniform, *mixed} - {modules}]
        for target in self._targets:
            if not target.has_coerce_map_from(self):
                add_conversion(self, target, partial(_factor_by_factor, target))
