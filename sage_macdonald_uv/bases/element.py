"""What the elements of the three parents share."""

from collections.abc import Sequence
from operator import index
from typing import Any, NoReturn

from sage.categories.fields import Fields
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..arithmetic.handover import polynomial_with
from ..arithmetic.scalars import Vector
from ..classical import monomials
from ..compat.coercions import NoImage
from ..compat.types import (
    ColumnValues,
    IntegerLike,
    Reduction,
    RingElement,
    SageBasis,
    SagePolynomial,
    SymmetricFunction,
    Value,
    Word,
)
from ..inputs.arguments import natural, padded
from ..inputs.gate import gate
from ..inputs.kinds import BALLS, numbers_of, order_of
from ..inputs.rings import coerces, expands_in, into, is_scalar_ring, polynomial_ring
from ..maps import comparison, conversions
from ..maps.conversions import is_basis
from ..maps.registration import lazy_ring
from ..maps.specialization import specialize
from ..runtime import progress
from ..runtime.interrupts import interruptible
from ..tables.expansions import Expansions
from .coefficients import Coefficients
from .printing import Printing
from .values import Values


class BasisElement(Coefficients, Values, Printing):
    """The methods of every combination of the P_la."""

    __array_ufunc__ = None  # or NumPy's scalars would take an element for a list of its terms

    def __reduce__(self) -> Reduction:
        return self.parent(), (self._terms(),)

    def __copy__(self) -> "BasisElement":
        return self.parent()._from_terms(self._terms())  # Sage 9.5 loses the terms

    def __eq__(self, other: object) -> bool:
        try:
            return self._is_equal_to(other)
        except NoImage:  # the other side has a pole at u = 0
            return False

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
        elif (
            mine.ring.is_exact()
            and not mine.is_series
            and (f := P._as_sage_function(other)) is not None
        ):
            if P._takes_scalars(f.base_ring()):
                return self._equals(f)
            if (larger := P._pushout_(f.parent())) is not None:
                return bool(larger(self) == f)
        if source is P and mine.n is not None and not mine.is_triangular:
            return super().__eq__(other) or (self - other)._vanishes()  # type: ignore[operator]
        return super().__eq__(other)

    @interruptible
    def _vanishes(self) -> bool:
        return comparison.vanishes(self.parent()._tables(), self._terms())

    @interruptible
    def _equals(self, f: SymmetricFunction) -> bool:
        with progress.shown():
            return comparison.equal(self.parent()._tables(), self._terms(), f)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()

    def _terms(self) -> dict[Word, RingElement]:
        return {tuple(map(int, la)): c for la, c in self.monomial_coefficients(copy=False).items()}

    def _vector(self, tables: Expansions, n: int | None = None) -> Vector:
        return conversions.read(tables.field, self, n)

    def _is_constant(self) -> bool:
        return not any(self._terms())

    def _scaled(self, scalar: Value) -> "BasisElement":
        P = self.parent()
        c = into(P.base_ring(), scalar)
        return P._from_terms({la: c * a for la, a in self._terms().items()})

    def _acted_upon_(self, scalar: Value, self_on_left: bool) -> "BasisElement | None":
        ring = self.parent().base_ring()
        if ring.is_exact() or not coerces(ring, parent(scalar)):
            return super()._acted_upon_(scalar, self_on_left)  # type: ignore[misc]
        return self._scaled(scalar)  # Sage would take 1 + O(w) for 1

    def __truediv__(self, other: "BasisElement | Value") -> "BasisElement":
        P, ring = self.parent(), parent(py_scalar_to_element(other))
        if isinstance(other, BasisElement) and other._is_constant():
            return self / other[[]]
        if not isinstance(ring, Parent) or is_scalar_ring(ring):
            gate(other)
        if is_scalar_ring(ring) and P._takes_scalars(ring):
            if not (c := into(P.base_ring(), other)) or (P._parameters.order and not c[0]):
                raise ZeroDivisionError(f"cannot divide by {c}, which is no unit of the base ring")
            plan, terms = P._parameters.plan, self._terms().items()
            if plan.ring is plan.numbers:
                inverse = ~plan.read(other)
                return P._from_terms({la: plan.write(plan.read(a) * inverse) for la, a in terms})
            return P._from_terms({la: a * ~c for la, a in terms})
        if is_scalar_ring(ring):  # Sage 9.5 would convert it into the base ring, by position
            return self * ~py_scalar_to_element(other)
        if isinstance(other, BasisElement) and not isinstance(P, SymmetricFunctionAlgebra_generic):
            if other.is_unit():
                return self * other.inverse_of_unit()  # type: ignore[operator]
            raise TypeError(
                "only a constant, or another unit, can divide here: divide the polynomials "
                "of .expand()"
            )
        return super().__truediv__(other)  # type: ignore[misc]

    def is_zero(self) -> bool:
        r"""
        Return whether this is the function 0.

        EXAMPLES:

        At a few special parameters, the `P_\lambda` are not independent::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, n=2, q=0, t=2, u=1, v=1).P()
            sage: P[2, 1].is_zero(), (P[2, 1] + 3*P[2, 2]).is_zero()
            (False, True)
        """
        return self._vanishes()

    def is_unit(self) -> bool:
        r"""
        Return whether this has an inverse: a nonzero constant, plus any multiple of a small `u`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(order=2)
            sage: P = family.P()
            sage: P(2).is_unit(), P[1].is_unit(), (1 + family.u*P[1]).is_unit()
            (True, False, True)
        """
        P = self.parent()
        terms = {la: c[0] if P._parameters.order else c for la, c in self._terms().items()}
        return bool(terms.pop((), 0)) and P._from_terms(terms).is_zero()

    def inverse_of_unit(self) -> "BasisElement":
        r"""
        Return the inverse, if there is one.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(order=2)
            sage: P, u = family.P(), family.u
            sage: (1 - u*P[1]).inverse_of_unit()
            P[] + u*P[1]
        """
        if not self.is_unit():
            raise ValueError("this element is not a unit: only a nonzero constant has an inverse")
        P, scale = self.parent(), ~self[[]]
        rest = P._from_terms({la: -c * scale for la, c in self._terms().items() if la})
        powers: list[Any] = [P(scale)]
        for _ in range(1, P._parameters.order or 1):  # the rest is a multiple of u
            powers.append(powers[-1] * rest)
        return sum(powers[1:], powers[0])

    def __invert__(self) -> "BasisElement":
        return self.inverse_of_unit()

    def __pow__(self, k: IntegerLike) -> "BasisElement":
        if hasattr(k, "__index__") and index(k) > 1 and not self._is_constant():
            terms = self._terms()
            for la in {max(terms), max(terms, key=sum)}:
                self.parent()._check_product(tuple(index(k) * part for part in la))
        return super().__pow__(k)  # type: ignore[misc]

    def _not_a_value(self) -> TypeError:
        return TypeError("for the value at a point, use .evaluate([1, 2, 3])")

    def __call__(self, *args: Any, **options: Any) -> SymmetricFunction:
        raise self._not_a_value()

    def _is_series(self) -> bool:
        return self.parent()._parameters.is_series and not self._is_constant()

    def _infinite(self, subject: str | None = None) -> ValueError:
        subject = subject or f"P{list(max(self._terms()))}"
        return ValueError(
            f"{subject} is an infinite series because u is not 0. Fix the number of variables "
            "with MacdonaldUV(Sym, n=3), work modulo a power of u with MacdonaldUV(Sym, order=2), "
            "or use .to_basis(B, max_degree=5), .series(B) or .specialize(u=0)"
        )

    def _variables(self, n: int) -> int:
        """n, if the element can be read in that many variables."""
        own = self.parent()._parameters.n
        if own is not None and n > own:
            raise ValueError(
                f"an element in {own} variables does not determine one in {n}: "
                f"make it in MacdonaldUV(Sym, n={n})"
            )
        return n

    def subs(self, *args: Any, **values: Any) -> NoReturn:
        r"""
        Refuse, because Sage's method would leave the parameters of the basis as they are.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P()[1].subs(u=0)
            Traceback (most recent call last):
            ...
            TypeError: subs cannot change the parameters inside the P_la: use .specialize(u=0), ...
        """
        raise TypeError(
            "subs cannot change the parameters inside the P_la: use .specialize(u=0), "
            "or .map_coefficients for the coefficients alone"
        )

    substitute = subs

    @interruptible
    def expand(
        self,
        n: IntegerLike = None,
        alphabet: str | Sequence[str] = "x",
        implementation: str | None = None,
    ) -> SagePolynomial:
        r"""
        Return the polynomial in ``n`` variables.

        INPUT:

        - ``n`` -- the number of variables (default: the parent's)
        - ``alphabet`` -- the stem of the variables' names, or a list of names
        - ``implementation`` -- as in ``PolynomialRing``; with symbolic parameters, ``'generic'``
          gives a polynomial that is much quicker to build and to read

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV().P()
            sage: P[1].expand(2, alphabet='a,b')
            (-t*u - u)*a*b + a + b
            sage: P[1, 1, 1].expand(2)
            0
            sage: P[2, 1].expand(2, implementation='generic') == P[2, 1].expand(2)
            True
        """
        parameters = self.parent()._parameters
        if n is None and parameters.n is None:
            raise ValueError(
                "this basis has any number of variables: say how many, as in .expand(3)"
            )
        n = self._variables(natural(parameters.n if n is None else n, "the number of variables n"))
        tables = self.parent()._tables()
        for la in self._terms():
            if len(la) <= n:
                tables.check_size(la, n)
                tables.budget.polynomial(la, n)
        ring = polynomial_ring(parameters.ring, n, alphabet, implementation)
        self.parent()._note_alphabet(tuple(ring.variable_names()))
        with progress.shown():
            terms = tables.answer(lambda tables: tables.to_monomials(self._vector(tables, n), n))
            orbits = [(c, monomials.rearrangements(padded(kappa, n))) for kappa, c in terms.items()]
            return polynomial_with(ring, orbits)

    @interruptible
    def specialize(
        self,
        q: Value = None,
        t: Value = None,
        u: ColumnValues = None,
        v: ColumnValues = None,
        n: IntegerLike = None,
    ) -> "BasisElement":
        r"""
        Return this element in the family with new parameters, or fewer variables.

        The base ring stays. The values are substituted all at once, in the coefficients too.
        ``u`` and ``v`` may be lists, with an entry for each column.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: P, q, t, u = family.P(), family.q, family.t, family.u
            sage: (q*P[2] + u*P[1] + P[1, 1, 1]).specialize(q=t^2, u=0, n=2)
            t^2*P[2]
        """
        parameters = self.parent()._parameters
        n = parameters.n if n is None else self._variables(natural(n, "the number of variables n"))
        requested = {k: x for k, x in zip("qtuv", (q, t, u, v), strict=True) if x is not None}
        new, substitute = specialize(parameters, requested)
        target = self.parent()._family_with(new.in_variables(n)).P()
        terms = {}
        for la, c in self._terms().items():
            if n is None or len(la) <= n:
                terms[la] = substitute(c, f"the coefficient of P{list(la)}")
        return target._from_images(terms)

    def to_basis(self, B: SageBasis, max_degree: IntegerLike = None) -> SymmetricFunction:
        r"""
        Return this element in the basis ``B``, which may be over another base ring.

        INPUT:

        - ``B`` -- any basis of symmetric functions
        - ``max_degree`` -- if given, only the terms up to this degree are kept; an infinite
          series needs it

        In ``n`` variables, the answer has only partitions with at most ``n`` parts if the longer
        elements of ``B`` vanish there. For other bases it converts the monomial expansion.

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
