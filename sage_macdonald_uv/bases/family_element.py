"""What the elements of the bases P and F share."""

from collections.abc import Callable, Sequence
from operator import eq, index
from typing import Any, NoReturn

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..arithmetic.handover import polynomial_with
from ..compat.coercions import NoImage
from ..compat.types import (
    ColumnValues,
    IntegerLike,
    Point,
    Reduction,
    Ring,
    RingElement,
    SageBasis,
    SagePolynomial,
    SymmetricFunction,
    Terms,
    Value,
)
from ..display.element import abridged_in_terminal, in_notebook, text_in_notebook
from ..display.notebook import Typeset
from ..inputs.arguments import choice, natural, shape_of
from ..inputs.conversion import coerces, into
from ..inputs.gate import gate
from ..inputs.rings import is_scalar_ring, polynomial_ring
from ..maps import points
from ..maps.alphabets import exact_quotient
from ..maps.polynomials import Groups
from ..maps.principal import principal_value
from ..maps.specialization import specialize
from ..runtime import progress
from ..runtime.interrupts import interruptible
from . import by_value


class FamilyElement(Typeset):
    """The methods of every linear combination of the P_la, or of the F_mu."""

    __array_ufunc__ = None  # or NumPy's scalars would take an element for a list of its terms

    parent: Callable[[], SageBasis]
    monomial_coefficients: Callable[..., dict[Any, RingElement]]

    def _vanishes(self) -> bool:
        """Whether this is the function 0."""
        raise NotImplementedError

    def _check_expansion(self, n: int) -> None:
        """Refuse to write out the polynomial in n variables, if that is hopeless."""
        raise NotImplementedError

    def _expansion(self, n: int) -> Groups:
        """The polynomial in n variables."""
        raise NotImplementedError

    def _terms_in(self, n: int | None) -> Terms:
        """The terms that remain when all variables after the first n are 0."""
        raise NotImplementedError

    def _at_all_powers(self, q: Value) -> RingElement:
        """The principal specialization in infinitely many variables, for a family with no n."""
        raise NotImplementedError

    def _symmetric(self) -> SymmetricFunction:
        """This element in the basis P of its family, or an error if it is not symmetric."""
        return self

    def _repr_latex_(self) -> str:
        return in_notebook(self)

    def _text_in_notebook(self) -> str:
        return text_in_notebook(self)

    def _abridged_in_terminal(self) -> str | None:
        return abridged_in_terminal(self)

    def __reduce__(self) -> Reduction:
        return self.parent(), (self._terms(),)

    def __copy__(self) -> "FamilyElement":
        return self.parent()._from_terms(self._terms())  # Sage 9.5 loses the terms

    def __eq__(self, other: object) -> bool:
        try:
            if by_value.is_read_by_value(self.parent(), parent(other)):
                return bool(by_value.combined(eq, self, other))
            return self._is_equal_to(other)
        except NoImage:  # the other side has a pole at u = 0
            return False

    def _is_equal_to(self, other: object) -> bool:
        """Sage's comparison, but with an eye on members that are dependent."""
        P = self.parent()
        has_blocks = P._parameters.n is not None and not P._parameters.is_triangular
        if parent(other) is P and (has_blocks or P._letter not in ("P", "F")):
            return super().__eq__(other) or (self - other)._vanishes()  # type: ignore[operator]
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()

    def _terms(self) -> Terms:
        return {tuple(map(int, la)): c for la, c in self.monomial_coefficients(copy=False).items()}

    def _is_constant(self) -> bool:
        return not any(map(any, self._terms()))

    def _constant_term(self) -> RingElement:
        P = self.parent()
        return self._terms().get(P._index_of_one, P.base_ring().zero())

    def _scaled(self, scalar: Value) -> "FamilyElement":
        P = self.parent()
        c = into(P.base_ring(), scalar)
        return P._from_terms({la: c * a for la, a in self._terms().items()})

    def _acted_upon_(self, scalar: Value, self_on_left: bool) -> "FamilyElement | None":
        ring = self.parent().base_ring()
        if ring.is_exact() or not coerces(ring, parent(scalar)):
            return super()._acted_upon_(scalar, self_on_left)  # type: ignore[misc]
        return self._scaled(scalar)  # Sage would take 1 + O(w) for 1

    def __truediv__(self, other: "FamilyElement | Value") -> "FamilyElement":
        if isinstance(other, FamilyElement):
            return self._over_element(other)
        ring = parent(py_scalar_to_element(other))
        if is_scalar_ring(ring):
            return self._over_value(other, ring)
        if not isinstance(ring, Parent):
            gate(other)  # for its error, which says what can be a scalar
        return super().__truediv__(other)  # type: ignore[misc]

    def _over_element(self, other: "FamilyElement") -> "FamilyElement":
        if other._is_constant():
            return self / other._constant_term()
        if isinstance(self.parent(), SymmetricFunctionAlgebra_generic):
            return super().__truediv__(other)  # type: ignore[misc]
        if not other.is_unit():
            raise TypeError(
                "the divisor can be only a constant or another unit: to divide as polynomials, "
                "call .expand() on both elements first"
            )
        return self * other.inverse_of_unit()  # type: ignore[operator]

    def _over_value(self, value: Value, ring: Ring) -> "FamilyElement":
        """The quotient by a scalar, or by a polynomial in the x, that lies in ``ring``."""
        P = self.parent()
        gate(value)
        if (p := by_value.polynomial_in_x(P, value)) is not None:
            return exact_quotient(by_value.expanded_beside(self, p), p)
        if not P._takes_scalars(ring):  # Sage 9.5 would convert it into the base ring, by position
            return self * ~py_scalar_to_element(value)
        c, plan, terms = into(P.base_ring(), value), P._parameters.plan, self._terms().items()
        if not c or (P._parameters.order and not c[0]):
            raise ZeroDivisionError(f"cannot divide by {c}, which has no inverse in the base ring")
        if plan.ring is not plan.numbers:
            return P._from_terms({la: a * ~c for la, a in terms})
        inverse = ~plan.read(value)  # exact, so that each float is rounded once
        return P._from_terms({la: plan.write(plan.read(a) * inverse) for la, a in terms})

    def is_zero(self) -> bool:
        r"""
        Return whether this is the function 0.

        EXAMPLES:

        At a few special parameters the `P_\lambda` are linearly dependent, so a combination with
        nonzero coefficients can be 0::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, n=2, q=0, t=2, u=1, v=1).P()
            sage: P[2, 1].is_zero(), (P[2, 1] + 3*P[2, 2]).is_zero()
            (False, True)
        """
        return self._vanishes()

    def is_unit(self) -> bool:
        r"""
        Return whether this element has an inverse.

        The nonzero constants do. If the family has an ``order``, so does a nonzero constant plus
        any multiple of `u`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(order=2)
            sage: P = family.P()
            sage: P(2).is_unit(), P[1].is_unit(), (1 + family.u*P[1]).is_unit()
            (True, False, True)
        """
        P = self.parent()
        terms = {la: c[0] if P._parameters.order else c for la, c in self._terms().items()}
        return bool(terms.pop(P._index_of_one, 0)) and P._from_terms(terms).is_zero()

    def inverse_of_unit(self) -> "FamilyElement":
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
        P, scale = self.parent(), ~self._constant_term()
        rest = P._from_terms({la: -c * scale for la, c in self._terms().items() if any(la)})
        powers: list[Any] = [P(scale)]
        for _ in range(1, P._parameters.order or 1):  # the rest is a multiple of u
            powers.append(powers[-1] * rest)
        return sum(powers[1:], powers[0])

    def __invert__(self) -> "FamilyElement":
        return self.inverse_of_unit()

    def __pow__(self, k: IntegerLike) -> "FamilyElement":
        if hasattr(k, "__index__") and index(k) > 1 and not self._is_constant():
            terms = self._terms()
            for la in {max(terms, key=shape_of), max(terms, key=sum)}:
                self.parent()._check_product(tuple(index(k) * part for part in la))
        return super().__pow__(k)  # type: ignore[misc]

    def _not_a_value(self) -> TypeError:
        return TypeError("for the value at a point, use .evaluate([1, 2, 3])")

    def __call__(self, *args: Any, **options: Any) -> SymmetricFunction:
        raise self._not_a_value()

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
        Raise an error: use :meth:`specialize` to substitute for a parameter.

        Sage's ``subs`` would change the coefficients, but not the parameters inside the basis
        elements, and so would give a wrong answer.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P()[1].subs(u=0)
            Traceback (most recent call last):
            ...
            TypeError: subs cannot change the parameters inside the P_la: use .specialize(u=0), ...
        """
        raise TypeError(
            f"subs cannot change the parameters inside the {self.parent()._members}: use "
            ".specialize(u=0), or .map_coefficients for the coefficients alone"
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

        - ``n`` -- the number of variables (default: the ``n`` of the family)
        - ``alphabet`` -- a prefix for the variables (``'x'`` gives ``x0``, ``x1``, ...), or a list
          of their names
        - ``implementation`` -- as in ``PolynomialRing``; with symbolic parameters, ``'generic'``
          gives a polynomial that is much quicker to build and to read

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV().P()
            sage: P[1].expand(n=2, alphabet='a,b')
            (-t*u - u)*a*b + a + b
            sage: P[1, 1, 1].expand(n=2)
            0
            sage: P[2, 1].expand(n=2, implementation='generic') == P[2, 1].expand(n=2)
            True
        """
        parameters = self.parent()._parameters
        if n is None and parameters.n is None:
            raise ValueError(
                "this basis has any number of variables: say how many, as in .expand(3)"
            )
        n = self._variables(natural(parameters.n if n is None else n, "the number of variables n"))
        self._check_expansion(n)
        ring = polynomial_ring(parameters.ring, n, alphabet, implementation)
        self.parent()._note_alphabet(tuple(ring.variable_names()))
        with progress.shown():
            return polynomial_with(ring, self._expansion(n))

    @interruptible
    def _polynomial(self, n: int) -> Terms:
        """The coefficient of each monomial in n variables."""
        self._check_expansion(n)
        return {e: c for c, exponents in self._expansion(n) for e in exponents}

    @interruptible
    def evaluate(self, point: Point, algorithm: str | None = None) -> RingElement:
        r"""
        Return the value at ``point``, without expanding.

        The point has one coordinate for each variable, and coordinates may be equal. For a fixed
        partition, the time grows polynomially with the number of variables. If the coordinates are
        floats, the value is computed exactly and rounded only at the end. Modulo a prime, the
        column formula of :doc:`proofs` is used where it is quicker, unless ``algorithm='sweep'``.

        To evaluate at many points, pass a two-dimensional NumPy array with one point in each row.
        The answer is an array of ``float64``, or of ``complex128`` if the points or the base ring
        are complex. Each value has a relative error of at most `10^{-12}`. The parameters and the
        coefficients must then be real or complex numbers.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, q=2/7, t=3/5, u=5/11, v=7/13).P()
            sage: P[2, 1].evaluate([2, -3])
            -344952/22451
            sage: P[2, 1].evaluate([2.0, -3.0])
            -15.3646608168901
            sage: MacdonaldUV(n=2).F()[0, 1].evaluate([2, 3])
            -6*t*u + 3
            sage: import numpy
            sage: P[2, 1].evaluate(numpy.array([[2, -3], [0, 1]])).round(6).tolist()
            [-15.364661, 0.0]
        """
        P = self.parent()
        return points.evaluated(
            P._model.by(choice(algorithm, "algorithm", (None, "sweep"))),
            self._terms(),
            point,
            P._form,
        )

    @interruptible
    def principal_specialization(
        self, n: IntegerLike = None, q: Value = None, algorithm: str | None = None
    ) -> RingElement:
        r"""
        Return the value at `(1, q, \dots, q^{n-1})`.

        INPUT:

        - ``n`` -- the number of coordinates (default: the ``n`` of the family, or infinity if it
          has none); any later variables are 0
        - ``q`` -- the ratio of the coordinates, which need not be the family's `q`; if you omit it,
          a new variable ``q`` is made, provided that the base ring has no variable of that name
        - ``algorithm`` -- ``'sweep'`` for the matrix product, or ``'formula'`` for formula A of
          :doc:`identities`, which is far quicker but needs a finite ``n``, and ``q`` equal to the
          family's `t`; ``None`` uses the formula wherever it applies

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(n=3, u=0)
            sage: family.P()[1].principal_specialization(q=family.t)
            t^2 + t + 1
            sage: family.F()[0, 1, 1].principal_specialization(q=2)
            8

        The formula also handles partitions that are too large for the matrix product::

            sage: P = MacdonaldUV(GF(10007), q=2, t=3, u=5, v=7).P()
            sage: P[4, 2].principal_specialization(n=5, q=3, algorithm='sweep')
            6864
            sage: P[4, 2].principal_specialization(n=5, q=3)
            6864
            sage: P[12, 8, 4].principal_specialization(n=20, q=3)
            9983
        """
        basis, own = self.parent(), self.parent()._parameters.n
        by_formula = choice(algorithm, "algorithm", (None, "sweep", "formula")) == "formula"
        n = own if n is None else n
        if n is not None and n != float("inf"):
            n = self._variables(natural(n, "n"))
            x = basis._family.P()(self) if by_formula and basis._form else self
            return principal_value(basis._model, x.parent()._form, x._terms_in(n), n, q, algorithm)
        if own is not None:
            raise ValueError(f"the element has only {own} variables: leave out n")
        if by_formula:
            raise ValueError(
                "the closed formula needs a finite number of coordinates: give n, "
                "or leave out algorithm"
            )
        return self._at_all_powers(q)

    @interruptible
    def specialize(
        self,
        q: Value = None,
        t: Value = None,
        u: ColumnValues = None,
        v: ColumnValues = None,
        n: IntegerLike = None,
    ) -> Any:
        r"""
        Substitute values for the parameters, or reduce the number of variables.

        The answer belongs to the family with the new parameters, over the same base ring. The
        values are substituted simultaneously, both in the basis elements and in their coefficients.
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
        target = self.parent()._with(new.in_variables(n))
        terms = {
            index: substitute(c, f"the coefficient of {target._letter}{list(index)}")
            for index, c in self._terms_in(n).items()
        }
        return target._from_images(terms)
