"""The basis P of Sage's ring of symmetric functions, at u = 0 or modulo a power of u."""

from collections.abc import Callable, Sequence
from typing import Any

from sage.categories.tensor import tensor
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.lazy_series import LazyModuleElement
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..compat.private import element_with, tensor_factors
from ..compat.types import RingElement, SageBasis, SymmetricFunction, Value
from ..inputs.gate import gate
from ..inputs.parameters import Parameters
from ..inputs.rings import identical, into, is_scalar_ring, substituted
from ..inputs.truncation import exact_field
from ..tables.expansions import Expansions
from .degrees import Degrees
from .element import BasisElement, lazy_ring
from .parent import Basis, FamilyWith
from .registration import coerce_to_sage, convert_to_sage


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

    class Element(Degrees, SymmetricFunctionAlgebra_generic.Element):
        """A symmetric function."""

        def plethysm(
            self,
            x: SymmetricFunction | Value,
            include: Sequence[RingElement] | None = None,
            exclude: Sequence[RingElement] | None = None,
        ) -> SymmetricFunction:
            r"""
            Return the plethysm with ``x``, as Sage's bases do.

            Variables of the base ring have degree one, unless ``include`` or ``exclude`` says
            otherwise. That holds modulo a power of `u` too, where Sage's own bases would take
            every coefficient for a constant.

            EXAMPLES::

                sage: from sage_macdonald_uv import MacdonaldUV
                sage: family = MacdonaldUV(order=3)
                sage: P, p, u = family.P(), family.symmetric_function_ring().p(), family.u
                sage: p(P(p[2]).plethysm(u * p[1]))
                u^2*p[2]
            """
            P = self.parent()
            if isinstance(x, list | tuple) or not isinstance(
                include or exclude or [], list | tuple | set
            ):
                raise self._not_a_value()
            if isinstance(x, LazyModuleElement):
                return _plethysm_with_series(self, x, include or exclude)
            if P._parameters.order is None:
                return _sages_plethysm(self, x, include, exclude)
            return _plethysm_modulo(self, x, include, exclude)

        def __call__(
            self, x: SymmetricFunction | Value, *more: Any, **options: Any
        ) -> SymmetricFunction:
            if len(more) > 2:
                raise self._not_a_value()
            return self.plethysm(x, *more, **options)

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
        coerce_to_sage(self)
        convert_to_sage(self)

    def product(self, x: BasisElement, y: BasisElement) -> BasisElement:
        r"""
        Return ``x * y``, by multiplying the monomial expansions.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0, v=0).P()
            sage: P.product(P[1], P[1])
            (t+1)*P[1, 1] + P[2]
        """
        return self._product(x, y)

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


def _sages_plethysm(
    f: BasisElement,
    x: SymmetricFunction | Value,
    include: Sequence[RingElement] | None,
    exclude: Sequence[RingElement] | None,
) -> SymmetricFunction:
    """Sage's method, once the scalars are such that it reads them rightly."""
    P, scalars = f.parent(), list(f._terms().values())
    ring, source = P.base_ring(), parent(x)
    if isinstance(source, SymmetricFunctionAlgebra_generic):
        scalars += [into(ring, c) for _, c in x]
    elif is_scalar_ring(source) or not isinstance(source, Parent):
        x = into(ring, x)
        scalars.append(x)
    gate(*scalars)
    if any(not ring.is_exact() and c == 1 and not identical(c, ring.one()) for c in scalars):
        raise ValueError(
            "Sage's plethysm would take a coefficient such as 1 + O(w) for exactly 1: work with "
            "exact coefficients"
        )
    try:
        return SymmetricFunctionAlgebra_generic.Element.plethysm(f, x, include, exclude)
    except (RuntimeError, TypeError) as error:
        raise TypeError(
            f"Sage cannot take this plethysm over {ring} ({error}): give a symmetric function "
            "over a field such as QQ['q,t,v'].fraction_field()"
        ) from error


def _plethysm_with_series(
    f: BasisElement, x: SymmetricFunction, options: object
) -> SymmetricFunction:
    """Sage's lazy series need a graded basis, which P is only at u = v = 0."""
    parameters = f.parent()._parameters
    if options or parameters.order:
        raise ValueError(
            "Sage's plethysm with a lazy series knows neither include= and exclude= nor powers of "
            "a small u: use a finite part, such as H.symmetric_function(5)"
        )
    graded = f.parent() if parameters.is_homogeneous else parameters.sym.s()
    return lazy_ring(graded)(graded(f))(x)


def _plethysm_modulo(
    f: BasisElement,
    x: SymmetricFunction | Value,
    include: Sequence[RingElement] | None,
    exclude: Sequence[RingElement] | None,
) -> SymmetricFunction:
    """Take the plethysm of representatives. Raising u to a power keeps the ideal of u^k."""
    P = f.parent()
    ring = P.base_ring()
    exact = exact_field(ring)
    own, p = P._parameters.sym.p(), SymmetricFunctions(exact).p()

    def lift(c: Value) -> RingElement:
        return substituted(exact, into(ring, c).lift(), {})

    def moved(
        y: SymmetricFunction, B: SageBasis, image: Callable[[RingElement], RingElement]
    ) -> SymmetricFunction:
        return element_with(B, {la: image(c) for la, c in y})

    factors = tensor_factors(parent(x))
    if factors:
        home, middle, upper = parent(x), tensor([own] * len(factors)), tensor([p] * len(factors))
        inner = middle(x)
    else:
        home, middle, upper = P, own, p
        inner = own(x) if own.has_coerce_map_from(parent(x)) else own(P(x))
    chosen = (None if names is None else list(map(lift, names)) for names in (include, exclude))
    found = moved(own(f), p, lift).plethysm(moved(inner, upper, lift), *chosen)
    return home(moved(upper(found), middle, lambda c: into(ring, c)))
