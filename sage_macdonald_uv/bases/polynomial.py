"""The basis P of Sage's ring of symmetric functions, at u = 0."""

from collections.abc import Callable
from operator import methodcaller
from typing import Any

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic

from ..support.parameters import Parameters
from ..tables.expansions import Expansions
from .element import BasisElement
from .parent import Basis, FamilyWith
from .registration import add_coercions, add_conversions, sage_bases


class PolynomialBasis(Basis, SymmetricFunctionAlgebra_generic):
    r"""
    Symmetric functions in the basis `P_\lambda`, at `u = 0`.

    `P_\lambda` is Macdonald's polynomial plus terms of lower degree, which vanish if `v = 0`.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
        sage: P, s = MacdonaldUV(Sym, q=0, t=0, u=0).P(), Sym.s()
        sage: P(s[2])
        v*P[1] + P[2]
        sage: P[1] * P[1]
        v*P[1] + P[1, 1] + P[2]
    """

    class Element(BasisElement, SymmetricFunctionAlgebra_generic.Element):
        """A symmetric function.

        Sage's methods about degrees look only at the indices, which is wrong for an inhomogeneous
        basis. The ones here look at the function.
        """

        def _in_monomials(self) -> Any:
            return self.to_basis(self.parent()._parameters.sym.m())

        def restrict_degree(self, d: Any, exact: bool = True) -> Any:
            r"""
            Return the part of degree ``d``, or of degree at most ``d`` if not ``exact``.

            EXAMPLES::

                sage: from sage_macdonald_uv import MacdonaldUV
                sage: P = MacdonaldUV(q=0, u=0).P()
                sage: (-P[2]).restrict_degree(1)
                v*P[1]
            """
            return self.parent()(self._in_monomials().restrict_degree(d, exact))

        def homogeneous_component(self, n: Any) -> Any:
            r"""
            Return the part of degree ``n``.

            EXAMPLES::

                sage: from sage_macdonald_uv import MacdonaldUV
                sage: P = MacdonaldUV(q=0, u=0).P()
                sage: P[2].homogeneous_component(2)
                v*P[1] + P[2]
            """
            return self.restrict_degree(n)

        def truncate(self, n: Any) -> Any:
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
            Return whether all monomials have one degree.

            EXAMPLES::

                sage: from sage_macdonald_uv import MacdonaldUV
                sage: P = MacdonaldUV(u=0).P()
                sage: P[1, 1].is_homogeneous(), P[2].is_homogeneous()
                (True, False)
            """
            return bool(self._in_monomials().is_homogeneous())

        def homogeneous_degree(self) -> Any:
            r"""
            Return the degree of a homogeneous element.

            EXAMPLES::

                sage: from sage_macdonald_uv import MacdonaldUV
                sage: P = MacdonaldUV(u=0).P()
                sage: P[2].homogeneous_component(2).homogeneous_degree()
                2
            """
            return self._in_monomials().homogeneous_degree()

    def __init__(
        self, parameters: Parameters, tables: Callable[[], Expansions], family_with: FamilyWith
    ) -> None:
        self._parameters, self._tables, self._family_with = parameters, tables, family_with
        self.q, self.t = parameters.q, parameters.t
        SymmetricFunctionAlgebra_generic.__init__(
            self,
            parameters.sym,
            basis_name=f"Macdonald P with {parameters}",
            prefix="P",
            graded=parameters.is_homogeneous,
        )
        direct = sage_bases(parameters.sym, parameters.q, parameters.t, "m s e h p f P Q J")
        add_coercions(self, [(B, methodcaller("to_basis", B)) for B in direct])
        self._targets = direct + add_conversions(self, own_ring=False)

    def product(self, x: Any, y: Any) -> Any:
        r"""
        Return ``x * y``, by multiplying the monomial expansions.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0, v=0).P()
            sage: P.product(P[1], P[1])
            (t+1)*P[1, 1] + P[2]
        """
        return self._product(x, y, int(x.degree() + y.degree()))

    def dual_basis(self, *args: Any, **options: Any) -> Any:
        r"""
        Return the dual basis, as Sage's bases do. It exists only if `v = 0`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0, v=0).P()
            sage: P.dual_basis()[2].scalar(P[2])
            1
        """
        if not self._parameters.is_homogeneous:
            raise ValueError(
                "the basis is inhomogeneous, so its dual consists of infinite series: set v=0"
            )
        return super().dual_basis(*args, **options)
