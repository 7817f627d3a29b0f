"""The methods that an element has in all three kinds of basis P."""

from collections.abc import Iterable

from sage.categories.fields import Fields
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.structure.element import parent

from ..arithmetic.scalars import Vector
from ..classical import monomials
from ..compat.types import (
    IntegerLike,
    RingElement,
    SageBasis,
    SymmetricFunction,
    Word,
)
from ..inputs.arguments import natural, padded
from ..inputs.conversion import coerces, expands_in
from ..inputs.kinds import BALLS, numbers_of, order_of
from ..maps import comparison, conversions
from ..maps.conversions import is_basis
from ..maps.registration import lazy_ring
from ..runtime import progress
from ..runtime.interrupts import interruptible
from ..tables.expansions import Expansions
from .coefficients import Coefficients
from .combination import Combination
from .values import Values


class BasisElement(Coefficients, Values, Combination):
    r"""The methods of every linear combination of the `P_\lambda`."""

    def _is_equal_to(self, other: object) -> bool:
        P, source = self.parent(), parent(other)
        mine = P._parameters
        if isinstance(other, BasisElement):
            # Families with different parameters do not coerce, yet can hold equal polynomials.
            theirs = source._parameters
            sizes = [n for n in (mine.n, theirs.n) if n is not None]
            if sizes and mine.ring is theirs.ring and not mine.has_values_of(theirs):
                x, y = (z.specialize(n=min(sizes)).to_basis(mine.sym.m()) for z in (self, other))
                return bool(x == y)
        elif isinstance(other, Combination):
            return other == self
        elif (
            mine.ring.is_exact()
            and not mine.is_series
            and (f := P._as_sage_function(other)) is not None
        ):
            if P._takes_scalars(f.base_ring()):
                return self._equals(f)
            if (larger := P._pushout_(f.parent())) is not None:
                return bool(larger(self) == f)
        return super()._is_equal_to(other)

    @interruptible
    def _vanishes(self) -> bool:
        return comparison.vanishes(self.parent()._tables(), self._terms())

    @interruptible
    def _equals(self, f: SymmetricFunction) -> bool:
        with progress.shown():
            return comparison.equal(self.parent()._tables(), self._terms(), f)

    def _check_expansion(self, n: int) -> None:
        tables = self.parent()._tables()
        for la in self._terms():
            if len(la) <= n:
                tables.check_size(la, n)
                tables.budget.polynomial(la, n)

    def _monomials(self, tables: Expansions, n: int) -> Vector:
        return tables.to_monomials(self._vector(tables, n), n)

    def _exponents(self, key: Word, n: int) -> Iterable[Word]:
        return monomials.rearrangements(padded(key, n))

    def _terms_in(self, n: int | None) -> dict[Word, RingElement]:
        return {la: c for la, c in self._terms().items() if n is None or len(la) <= n}

    def _is_series(self) -> bool:
        return self.parent()._parameters.is_series and not self._is_constant()

    def _infinite(self, subject: str | None = None) -> ValueError:
        subject = subject or f"P{list(max(self._terms()))}"
        return ValueError(
            f"{subject} is an infinite series because u is not 0. Fix the number of variables "
            "with MacdonaldUV(Sym, n=3), work modulo a power of u with MacdonaldUV(Sym, order=2), "
            "or use .to_basis(B, max_degree=5), .series(B) or .specialize(u=0). For one "
            "coefficient, use x.coefficient(la, B) or family.product_coefficient(la, mu, nu)"
        )

    def to_basis(self, B: SageBasis, max_degree: IntegerLike = None) -> SymmetricFunction:
        r"""
        Return this element in the basis ``B``, which may be over another base ring.

        INPUT:

        - ``B`` -- any basis of symmetric functions
        - ``max_degree`` -- if given, only the terms up to this degree are kept; it is required if
          the element is an infinite series

        In many bases, such as the Schur functions, ``B[la]`` is 0 in ``n`` variables when ``la``
        has more than ``n`` parts. If the family has an ``n``, those terms are left out. For any
        other basis, the element is expanded in the monomial symmetric functions with at most ``n``
        parts, and that sum is converted.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
            sage: P = MacdonaldUV(Sym).P()
            sage: P[1, 1].specialize(u=-1).to_basis(Sym.s(), max_degree=3)
            s[1, 1] + (t^2+t+1)*s[1, 1, 1]
            sage: P[2].specialize(q=0, t=0, u=0, v=0).to_basis(SymmetricFunctions(QQ).m())
            m[1, 1] + m[2]
        """
        parameters = self.parent()._parameters
        if is_basis(B):
            return B(self if max_degree is None else self.to_basis(parameters.sym.m(), max_degree))
        conversions.check_target(parameters, B)
        if max_degree is not None:
            max_degree = natural(max_degree, "max_degree")
        elif self._is_series() and not expands_in(B.base_ring(), parameters.ring):
            raise self._infinite()
        return self._degrees_in(B, 0, max_degree)

    @interruptible
    def _degrees_in(self, B: SageBasis, low: int, high: int | None) -> SymmetricFunction:
        """The terms of degree from ``low`` to ``high``, in one of Sage's bases."""
        parameters, ring = self.parent()._parameters, B.base_ring()
        larger = not order_of(ring) and ring in Fields() and coerces(ring, parameters.ring)
        # A float that was rounded first would lie outside the ball around it.
        larger |= isinstance(numbers_of(ring), BALLS) and parameters.plan.numbers is not None
        if ring is not parameters.ring and (larger or expands_in(ring, parameters.ring)):
            return self.parent().change_ring(ring)(self)._degrees_in(B, low, high)
        top = parameters.top_degree(max(map(sum, self._terms()), default=0))
        n = min(n for n in (parameters.n, high, top) if n is not None)

        def work(tables: Expansions) -> Vector:
            vector = tables.to_hall_littlewood(self._vector(tables), n, high)
            vector = {kappa: c for kappa, c in vector.items() if sum(kappa) >= low}
            return conversions.to_sage_basis(tables, vector, n, B)

        return conversions.write(self.parent()._tables().answer(work), B)

    def series(self, B: SageBasis = None) -> SymmetricFunction:
        r"""
        Return this element in ``LazySymmetricFunctions(B)``, by default over monomials.

        Each degree is computed when it is first asked for. This needs Sage 9.8 or later.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P()[1].series()[2]  # optional - lazy_symmetric_functions
            -(t*u+u)*m[1, 1]
        """
        B = self.parent()._parameters.sym.m() if B is None else B
        if not isinstance(B, SymmetricFunctionAlgebra_generic) or B not in B.category().Graded():
            raise TypeError(
                f"{B} is not a graded basis of symmetric functions: give one such as Sym.s()"
            )
        ring = lazy_ring(B)
        if not self._is_series():
            return ring(self.to_basis(B))
        return ring(lambda d: self._degrees_in(B, int(d), int(d)), valuation=0)
