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
        Return the coefficient of `P_\lambda` in this element, or of ``B[la]`` if ``B`` is given.

        The answer is the same as from :meth:`to_basis`. But if ``B`` is graded, only one degree is
        converted, so this also works for an infinite series. It is much quicker for monomials and
        for Schur, Hall-Littlewood and Macdonald polynomials, because these need only as many
        variables as ``la`` has parts.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: P, Sym = family.P(), family.symmetric_function_ring()
            sage: x = 5*P[1, 1] + P[2]
            sage: x.coefficient([1, 1]), x.coefficient([3])
            (5, 0)
            sage: P[1, 1].coefficient([1, 1, 1], B=Sym.s())
            -t^2*u - t*u - u
        """
        if B is None:
            return self[la]
        return B(self)[la] if is_basis(B) else coefficient_in_basis(self, partition(la), B)
