"""What the elements of the three parents share."""

from collections.abc import Iterable
from typing import Any

from sage.combinat.partition import _Partitions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.misc.latex import latex
from sage.rings.fraction_field_element import FractionFieldElement

from ..arithmetic.handover import polynomial_with
from ..arithmetic.linear import Vector
from ..classical import monomials
from ..support.inputs import coordinates, natural, padded, partition
from ..support.interrupts import interruptible
from ..support.parameters import Parameters
from ..support.rings import coerces, polynomial_ring
from ..support.types import Word
from ..tables.evaluation import evaluate
from . import conversions
from .parent import Basis
from .specialization import specialize

#: In a notebook, a coefficient with more terms than this is shown by its size.
_TYPESET_TERMS = 60


def lazy_ring(B: Any) -> Any:
    """``LazySymmetricFunctions(B)``, which older versions of Sage lack."""
    try:
        from sage.rings.lazy_series_ring import LazySymmetricFunctions
    except ImportError:
        raise NotImplementedError(
            "series needs LazySymmetricFunctions, from Sage 9.8 or later. "
            "On this Sage, use .to_basis(B, max_degree=5)"
        ) from None
    return LazySymmetricFunctions(B)


def _typeset(c: Any) -> str:
    """A coefficient in LaTeX, or only the number of its terms if there are too many to read."""

    def part(p: Any) -> str:
        size = p.number_of_terms()
        return str(latex(p)) if size <= _TYPESET_TERMS else rf"\langle\text{{{size} terms}}\rangle"

    if not isinstance(c, FractionFieldElement):
        return rf"\left({latex(c)}\right)"
    if c.denominator().is_one():
        return rf"\left({part(c.numerator())}\right)"
    return rf"\frac{{{part(c.numerator())}}}{{{part(c.denominator())}}}"


class BasisElement:
    """The methods of every combination of the P_la."""

    parent: Any
    monomial_coefficients: Any

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._terms(),)

    def __copy__(self) -> Any:
        return self.parent()._from_terms(self._terms())  # Sage 9.5 loses the terms

    def __eq__(self, other: Any) -> Any:
        # Families with different parameters do not coerce, yet they can hold equal polynomials.
        if isinstance(other, BasisElement) and other.parent() is not self.parent():
            mine, theirs = self.parent()._parameters, other.parent()._parameters
            sizes = [n for n in (mine.n, theirs.n) if n is not None]
            if sizes and mine.sym is theirs.sym and not mine.has_values_of(theirs):
                x, y = (z.specialize(n=min(sizes)).to_basis(mine.sym.m()) for z in (self, other))
                return x == y
        return super().__eq__(other)

    def __ne__(self, other: Any) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()

    def __getitem__(self, la: Any) -> Any:
        zero = self.parent().base_ring().zero()
        return self.monomial_coefficients(copy=False).get(_Partitions(list(partition(la))), zero)

    def _terms(self) -> dict[Word, Any]:
        return {tuple(map(int, la)): c for la, c in self.monomial_coefficients(copy=False).items()}

    def _vector(self, n: int | None = None) -> Vector:
        return conversions.read(self.parent()._tables().field, self, n)

    def _repr_latex_(self) -> str:
        terms = sorted(self._terms().items(), key=lambda term: (sum(term[0]), term[0]))
        shown = (
            ("" if c.is_one() else _typeset(c)) + self.parent()._latex_term(la) for la, c in terms
        )
        return rf"$\displaystyle {' + '.join(shown) or 0}$"

    def _is_series(self) -> bool:
        parameters = self.parent()._parameters
        return parameters.n is None and not parameters.is_finite and any(self._terms())

    def _infinite(self, subject: str | None = None) -> ValueError:
        subject = subject or f"P{list(max(self._terms()))}"
        return ValueError(
            f"{subject} is an infinite series because u is not 0. Fix the number of variables "
            "with MacdonaldUV(Sym, n=3), or use .to_basis(B, max_degree=5), .series(B) or "
            ".specialize(u=0)"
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

    def coefficient(self, la: Any) -> Any:
        r"""
        Return the coefficient of `P_\lambda`. Indexing the element does the same.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: x = 5*P[1, 1] + P[2]
            sage: x.coefficient([1, 1]), x[1, 1], x[3]
            (5, 5, 0)
        """
        return self[la]

    def subs(self, *args: Any, **values: Any) -> Any:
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
    def expand(self, n: Any = None, alphabet: Any = "x") -> Any:
        r"""
        Return the polynomial in ``n`` variables.

        INPUT:

        - ``n`` -- the number of variables (default: the parent's)
        - ``alphabet`` -- the stem of the variables' names, or a list of names

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV().P()
            sage: P[1].expand(2, alphabet='a,b')
            (-t*u - u)*a*b + a + b
            sage: P[1, 1, 1].expand(2)
            0
        """
        parameters = self.parent()._parameters
        if n is None and parameters.n is None:
            raise ValueError(
                "this basis has any number of variables: say how many, as in .expand(3)"
            )
        n = self._variables(natural(parameters.n if n is None else n, "the number of variables n"))
        tables, vector = self.parent()._tables(), self._vector(n)
        for la in vector:
            tables.check_size(la, n)
            tables.budget.polynomial(la, n)
        ring = polynomial_ring(parameters.ring, n, alphabet)
        vector = tables.to_monomials(vector, n)
        orbits = (monomials.rearrangements(padded(kappa, n)) for kappa in vector)
        values = tables.field.all_to_sage(vector.values())
        return polynomial_with(ring, zip(values, orbits, strict=True))

    @interruptible
    def evaluate(self, point: Iterable[Any]) -> Any:
        r"""
        Return the value at ``point``, without expanding.

        The point has one coordinate for each variable, and they may repeat. For a fixed
        partition, the cost is polynomial in their number. Floats are read exactly, and only the
        answer is rounded.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, q=2/7, t=3/5, u=5/11, v=7/13).P()
            sage: P[2, 1].evaluate([2, -3])
            -344952/22451
            sage: P[2, 1].evaluate([2.0, -3.0])
            -15.3646608168901
        """
        point, parameters = coordinates(point), self.parent()._parameters
        if parameters.n not in (None, len(point)):
            raise ValueError(
                f"the point has {len(point)} coordinates and this basis has {parameters.n} "
                "variables: give one coordinate for each"
            )
        return evaluate(self.parent()._tables(), self._terms(), point)

    @interruptible
    def specialize(
        self, q: Any = None, t: Any = None, u: Any = None, v: Any = None, n: Any = None
    ) -> Any:
        r"""
        Return this element in the family with new parameters, or fewer variables.

        The base ring stays. The values are substituted all at once, in the coefficients too.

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
        old = parameters.arguments
        new, substitute = specialize(parameters.ring, old, requested)
        target = (
            self.parent()
            ._family_with(
                Parameters(parameters.ring, n, new["q"], new["t"], (new["u"],), (new["v"],))
            )
            .P()
        )
        terms = {}
        for la, c in self._terms().items():
            if n is None or len(la) <= n:
                terms[la] = substitute(c, f"the coefficient of P{list(la)}")
                if terms[la].is_zero():
                    target._tables().check_regular(la, n)
        return target._from_terms(terms)

    def to_basis(self, B: Any, max_degree: Any = None) -> Any:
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
        if isinstance(B, Basis):
            return B(self if max_degree is None else self.to_basis(parameters.sym.m(), max_degree))
        if not isinstance(B, SymmetricFunctionAlgebra_generic):
            raise TypeError(f"{B} is not a basis of symmetric functions: give one such as Sym.s()")
        if max_degree is not None:
            max_degree = natural(max_degree, "max_degree")
        elif self._is_series():
            raise self._infinite()
        return self._degrees_in(B, 0, max_degree)

    @interruptible
    def _degrees_in(self, B: Any, low: int, high: int | None) -> Any:
        """The terms of degree from ``low`` to ``high``, in one of Sage's bases."""
        parameters, ring = self.parent()._parameters, B.base_ring()
        if ring is not parameters.ring and ring.is_field() and coerces(ring, parameters.ring):
            return self.parent().change_ring(ring)(self)._degrees_in(B, low, high)
        bounds = [n for n in (parameters.n, high) if n is not None]
        if parameters.is_finite or not bounds:
            bounds.append(max(map(sum, self._terms()), default=0))
        n, tables = min(bounds), self.parent()._tables()
        vector = tables.to_hall_littlewood(self._vector(), n, high)
        vector = {kappa: c for kappa, c in vector.items() if sum(kappa) >= low}
        return conversions.write(tables.field, conversions.to_sage_basis(tables, vector, n, B), B)

    def series(self, B: Any = None) -> Any:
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
