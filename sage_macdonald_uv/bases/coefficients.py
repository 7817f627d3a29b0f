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
from ..maps.coefficients import coefficient_in_basis
from ..maps.conversions import is_basis
from ..runtime.interrupts import interruptible


class Coefficients:
    """The method that reads one coefficient."""

    parent: Callable[[], SageBasis]
    monomial_coefficients: Callable[..., dict[SagePartition, RingElement]]

    def __getitem__(self, la: Parts) -> RingElement:
        zero = self.parent().base_ring().zero()
        return self.monomial_coefficients(copy=False).get(Partition(list(partition(la))), zero)

    @interruptible
    def coefficient(self, la: Parts, B: SageBasis = None) -> RingElement:
        r"""
        Return the coefficient of ``B[la]``, or by default of `P_\lambda`, as indexing does.

        It is the coefficient that :meth:`to_basis` gives, but only one degree is converted, so the
        element may be an infinite series if ``B`` is graded. For monomials and for Schur,
        Hall-Littlewood and Macdonald polynomials, it takes only as many variables as ``la`` has
        parts, which is much quicker.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: P, Sym = family.P(), family.symmetric_function_ring()
            sage: x = 5*P[1, 1] + P[2]
            sage: x.coefficient([1, 1]), x[1, 1], x[3]
            (5, 5, 0)
            sage: P[1, 1].coefficient([1, 1, 1], Sym.s())
            -t^2*u - t*u - u
        """
        if B is None:
            return self[la]
        return B(self)[la] if is_basis(B) else coefficient_in_basis(self, partition(la), B)
