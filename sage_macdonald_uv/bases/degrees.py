"""Degrees of elements. Sage's methods look only at the indices, and our bases are inhomogeneous."""

from sage.rings.integer_ring import ZZ

from ..compat.types import IntegerLike, Terms
from .family_element import FamilyElement


class FiniteElement(FamilyElement):
    r"""An element that is no infinite series. Its degree is one in `x`, not a size `|\lambda|`."""

    def _monomial_terms(self) -> Terms:
        """The coefficients of the monomials, or of the monomial symmetric functions."""
        raise NotImplementedError

    def _degrees(self) -> set[int]:
        return set(map(sum, self._monomial_terms()))

    def degree(self) -> int:
        r"""
        Return the highest degree of a monomial, or 0 for the zero element.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: [MacdonaldUV(n=3, u=u).P()[1].degree() for u in (0, 1)]
            [1, 3]
        """
        P = self.parent()
        is_plain = not P._parameters.raises_degree and P._letter in ("P", "F")
        return ZZ(max(map(sum, self._terms()) if is_plain else self._degrees(), default=0))

    def restrict_degree(self, d: IntegerLike, exact: bool = True) -> FamilyElement:
        r"""
        Return the part of degree ``d``. With ``exact=False``, keep the lower degrees too.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0).P()
            sage: (-P[2]).restrict_degree(1)
            v*P[1]
        """
        terms = self._monomial_terms().items()
        kept = {e: c for e, c in terms if sum(e) == d or (sum(e) < d and not exact)}
        return self.parent()._from_monomials(kept)

    def homogeneous_component(self, n: IntegerLike) -> FamilyElement:
        r"""
        Return the part of degree ``n``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0).P()
            sage: P[2].homogeneous_component(2)
            v*P[1] + P[2]
        """
        return self.restrict_degree(n)

    def truncate(self, n: IntegerLike) -> FamilyElement:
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
        return len(self._degrees()) <= 1

    def homogeneous_degree(self) -> int:
        r"""
        Return the degree of a homogeneous element.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(u=0).P()
            sage: P[2].homogeneous_component(2).homogeneous_degree()
            2
        """
        if len(degrees := self._degrees()) != 1:
            raise ValueError(
                "the element is not homogeneous: take one part of it with .homogeneous_component"
                if degrees
                else "the zero element does not have a well-defined degree"
            )
        return ZZ(*degrees)

    maximal_degree = degree
