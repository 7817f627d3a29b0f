"""One coefficient of an element."""

from collections.abc import Callable

from sage.combinat.partition import Partition

from ..compat.types import (
    Parts,
    RingElement,
    SageBasis,
    SagePartition,
)
from ..inputs.arguments import partition


class Coefficients:
    """The method that reads one coefficient."""

    parent: Callable[[], SageBasis]
    monomial_coefficients: Callable[..., dict[SagePartition, RingElement]]

    def __getitem__(self, la: Parts) -> RingElement:
        zero = self.parent().base_ring().zero()
        return self.monomial_coefficients(copy=False).get(Partition(list(partition(la))), zero)

    def coefficient(self, la: Parts) -> RingElement:
        r"""
        Return the coefficient of `P_\lambda`. Indexing the element does the same.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: x = 5*P[1, 1] + P[2]
            sage: x.coefficient([1, 1]), x[1, 1], x[3]
            (5, 5, 0)
        """
        return self[la]
