"""What Sage asks of a ring of polynomials in n variables, symmetric or not."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from sage.rings.fraction_field import FractionField_generic

from ..compat.private import PRODUCT_TESTS
from ..compat.types import Ring
from .family_basis import FamilyBasis


class PolynomialAlgebra(FamilyBasis):
    """The methods of a basis in a fixed number of variables."""

    _n: int

    def _on_few_variables(self, test: Callable[..., None], **options: Any) -> None:
        """Run a test of Sage's in at most two variables, since generic cubes in more are vast."""
        parameters = self._parameters
        if self._n > 2 and not parameters.is_triangular and self._tables().budget.symbolic:
            test(self._with(parameters.in_variables(2)))
        else:
            test(self, **options)

    def _test_associativity(self, **options: Any) -> None:
        self._on_few_variables(PRODUCT_TESTS["associativity"], **options)

    def _test_distributivity(self, **options: Any) -> None:
        self._on_few_variables(PRODUCT_TESTS["distributivity"], **options)

    def _test_prod(self, **options: Any) -> None:
        self._on_few_variables(PRODUCT_TESTS["prod"], **options)

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return whether the ring is an integral domain. It is not if ``order`` is 2 or more.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(n=2).P().is_integral_domain()
            True
        """
        return self._parameters.order in (None, 1)

    def fraction_field(self) -> Ring:
        r"""
        Return the field of quotients, which Sage uses to invert a matrix.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: matrix(P, [[1, P[1]], [0, 1]]).inverse()[0, 1] == -P[1]
            True
        """
        if not self.is_integral_domain():
            raise TypeError(
                "modulo a power of u this ring has zero divisors, so it has no field of "
                "fractions: use a family without order="
            )
        return self._fraction_field

    @cached_property
    def _fraction_field(self) -> Ring:
        return FractionField_generic(self)

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return whether the ring is a field. That happens only in zero variables.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(n=2).P().is_field()
            False
        """
        return not self._n and self.is_integral_domain()
