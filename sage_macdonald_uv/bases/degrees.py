"""Degrees of elements. Sage's methods look only at the indices, and our bases are inhomogeneous."""

from ..compat.types import IntegerLike, SymmetricFunction
from .element import BasisElement


class Degrees(BasisElement):
    r"""For elements that are finite sums. A degree is one in `x`, not the size of `\lambda`."""

    def _in_monomials(self) -> SymmetricFunction:
        return self.to_basis(self.parent()._parameters.sym.m())

    def degree(self) -> int:
        r"""
        Return the highest degree of a monomial, or 0 for the zero element.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: [MacdonaldUV(n=3, u=u).P()[1].degree() for u in (0, 1)]
            [1, 3]
        """
        if self.parent()._parameters.raises_degree:
            return self._in_monomials().degree()
        return max((la.size() for la in self.monomial_coefficients(copy=False)), default=0)

    def restrict_degree(self, d: IntegerLike, exact: bool = True) -> BasisElement:
        r"""
        Return the part of degree ``d``. With ``exact=False``, keep the lower degrees too.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0).P()
            sage: (-P[2]).restrict_degree(1)
            v*P[1]
        """
        return self.parent()(self._in_monomials().restrict_degree(d, exact))

    def homogeneous_component(self, n: IntegerLike) -> BasisElement:
        r"""
        Return the part of degree ``n``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0).P()
            sage: P[2].homogeneous_component(2)
            v*P[1] + P[2]
        """
        return self.restrict_degree(n)

    def truncate(self, n: IntegerLike) -> BasisElement:
        r"""
        Return the part of degree less than ``n``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0).P()
            sage: (-P[2]).truncate(2)
            v*P[1]
        """
        return self.restrict_degree(n - 1, exact=False)

    def is_homogeneous(self) -> bool:
        r"""
        Return whether all monomials have the same degree.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(u=0).P()
            sage: P[1, 1].is_homogeneous(), P[2].is_homogeneous()
            (True, False)
        """
        return bool(self._in_monomials().is_homogeneous())

    def homogeneous_degree(self) -> int:
        r"""
        Return the degree of a homogeneous element.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(u=0).P()
            sage: P[2].homogeneous_component(2).homogeneous_degree()
            2
        """
        return self._in_monomials().homogeneous_degree()

    maximal_degree = degree
