"""The basis P of Sage's ring of symmetric functions, at u = 0 or modulo a power of u."""

from collections.abc import Sequence
from typing import Any

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic

from ..algorithms.forms import Form
from ..compat.types import RingElement, SageBasis, SymmetricFunction, Value
from .degrees import FiniteElement
from .family_basis import Family
from .inherited import SagesElement
from .plethysm import plethysm
from .registration import coerce_to_sage, convert_to_sage
from .symmetric import Basis, BasisElement


class PolynomialBasis(Basis, SymmetricFunctionAlgebra_generic):
    r"""
    Symmetric functions in the basis `P_\lambda`, at `u = 0` or modulo a power of `u`.

    At `u = 0`, `P_\lambda` is Macdonald's polynomial plus terms of lower degree, which vanish if
    `v = 0`. Each further power of `u` raises the degree by at most one.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
        sage: P, s = MacdonaldUV(Sym, q=0, t=0, u=0).P(), Sym.s()
        sage: P(s[2])
        v*P[1] + P[2]
        sage: P[1] * P[1]
        v*P[1] + P[1, 1] + P[2]
        sage: MacdonaldUV(Sym, t=0, order=2).P()(s[1])
        P[1] + u*P[1, 1]
    """

    class Element(BasisElement, FiniteElement, SagesElement):
        """A symmetric function."""

        def plethysm(
            self,
            x: SymmetricFunction | Value,
            include: Sequence[RingElement] | None = None,
            exclude: Sequence[RingElement] | None = None,
        ) -> SymmetricFunction:
            r"""
            Return the plethysm with ``x``, as Sage's bases do.

            As in Sage, `p_k` raises each variable of the base ring to the power `k`, unless
            ``include`` or ``exclude`` says otherwise.

            EXAMPLES::

                sage: from sage_macdonald_uv import MacdonaldUV
                sage: family = MacdonaldUV(order=3)
                sage: P, p, u = family.P(), family.symmetric_function_ring().p(), family.u
                sage: p(P(p[2]).plethysm(u * p[1]))
                u^2*p[2]
            """
            names = include or exclude or []
            if isinstance(x, list | tuple) or not isinstance(names, list | tuple | set):
                raise self._not_a_value()
            return plethysm(self, x, (include, exclude))

        def __call__(
            self, x: SymmetricFunction | Value, *more: Any, **options: Any
        ) -> SymmetricFunction:
            if len(more) > 2:
                raise self._not_a_value()
            return self.plethysm(x, *more, **options)

    def __init__(self, family: Family, form: Form) -> None:
        parameters = self._belong_to(family, form)
        SymmetricFunctionAlgebra_generic.__init__(
            self,
            parameters.sym,
            basis_name=f"Macdonald {form.letter} with {parameters}",
            prefix=form.letter,
            graded=parameters.is_homogeneous,
        )
        if form.letter == "Ht":
            self.print_options(latex_prefix=r"\widetilde{H}")
        coerce_to_sage(self)
        convert_to_sage(self)

    def dual_basis(self, *args: Any, **options: Any) -> SageBasis:
        r"""
        Return the dual basis, as Sage's bases do. It exists only if `u = v = 0`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0, v=0).P()
            sage: P.dual_basis()[2].scalar(P[2])
            1
        """
        if not self._parameters.is_homogeneous:
            raise ValueError(
                "the basis is inhomogeneous, so Sage cannot form its dual: use "
                "family.dual(la, max_degree), or set u=0 and v=0"
            )
        return super().dual_basis(*args, **options)
