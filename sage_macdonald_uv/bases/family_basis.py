"""What the bases P and F share: elements by index, scalars, products and common parents."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from itertools import product, zip_longest
from numbers import Number
from operator import add, methodcaller, mul, sub
from typing import TYPE_CHECKING, Any, Protocol

from sage.categories.action import Action
from sage.categories.pushout import pushout
from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.misc.classcall_metaclass import typecall
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ..algorithms.forms import Form
from ..compat.coercions import forget_operands
from ..compat.private import PRODUCT_TESTS
from ..compat.types import (
    Parts,
    Reduction,
    Ring,
    RingElement,
    SageBasis,
    SageParent,
    SagePartition,
    SagePolynomial,
    SymmetricFunction,
    Terms,
    Value,
    Word,
)
from ..inputs.arguments import shape_of
from ..inputs.conversion import coerces, expands_in, into
from ..inputs.kinds import (
    below,
    is_laurent_ring,
    is_polynomial_ring,
    is_symbolic,
    levels,
    numbers_of,
    order_of,
)
from ..inputs.parameters import Parameters
from ..inputs.rings import field_of, generator, is_scalar_ring, names_in
from ..inputs.truncation import extended
from ..maps import demazure
from ..model.model import Model
from ..runtime.interrupts import interruptible
from . import by_value
from .family_element import FamilyElement


class _ByName(Action):
    """Multiplication by a scalar whose variables must all be found in the base ring."""

    def _act_(self, scalar: RingElement, x: FamilyElement) -> FamilyElement:
        return x._scaled(scalar)


class Family(Protocol):
    """A ``MacdonaldUV``, as far as a basis knows it."""

    _parameters: Parameters

    @property
    def _model(self) -> Model: ...

    def _with(self, parameters: Parameters) -> "Family": ...

    def P(self) -> SageBasis: ...

    def F(self) -> SageBasis: ...


class FamilyBasis:
    """The methods that the bases `P` and `F` share."""

    #: The family's method that gives this basis, and what errors call its members.
    _letter: str
    _members: str
    #: Which form of P this is, if it is not F.
    _form: Form | None = None
    _index_of_one: Word
    _family: Family

    if TYPE_CHECKING:  # the other methods come from Sage's classes, which have no types

        def __getattr__(self, name: str) -> Any: ...

    @property
    def _parameters(self) -> Parameters:
        return self._family._parameters

    @property
    def _model(self) -> Model:
        return self._family._model

    @property
    def q(self) -> RingElement:
        r"""
        The family's `q`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(q=0).P().q
            0
        """
        return self._parameters.q

    @property
    def t(self) -> RingElement:
        r"""
        The family's `t`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(t=1/2).P().t
            1/2
        """
        return self._parameters.t

    @property
    def u(self) -> RingElement | list[RingElement]:
        r"""
        The family's `u`, or its list of them.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(u=0).P().u
            0
        """
        return self._parameters.arguments["u"]

    @property
    def v(self) -> RingElement | list[RingElement]:
        r"""
        The family's `v`, or its list of them.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(v=[1, 0]).P().v
            [1, 0]
        """
        return self._parameters.arguments["v"]

    def _index(self, parts: Parts) -> Word:
        """An index as users give it, checked."""
        raise NotImplementedError

    def _from_terms(self, terms: Terms) -> FamilyElement:
        """The element with these coefficients."""
        raise NotImplementedError

    def _converted(self, x: object) -> FamilyElement:
        """The element that is equal to x."""
        raise NotImplementedError

    def _check_regular(self, index: Word) -> None:
        """Raise if this member of the basis has a pole."""
        raise NotImplementedError

    def _check_product(self, index: Word) -> None:
        """Refuse a product that leads with this index, if it is hopeless."""
        raise NotImplementedError

    def _multiplied(self, x: FamilyElement, y: FamilyElement, degree: int) -> FamilyElement:
        """The product of two elements, whose leading terms have at most this degree in all."""
        raise NotImplementedError

    def _polynomials_like(self, ring: Ring) -> Ring | None:
        """If the variables of ``ring`` are the x, a ring in which it meets our expansions."""
        raise NotImplementedError

    def _from_x(self, p: SagePolynomial) -> FamilyElement:
        """The element that is a polynomial in the x, or ``NoImage`` if there is none."""
        raise NotImplementedError

    def _is_in_x(self, ring: Ring) -> bool:
        """Whether ``_polynomials_like`` takes this for a ring of polynomials in the x."""
        raise NotImplementedError

    @staticmethod
    def __classcall__(cls: type, *arguments: object) -> "FamilyBasis":
        # Sage's own cache would keep recent bases, and all they have computed, alive.
        return typecall(cls, *arguments)

    def __reduce__(self) -> Reduction:
        if unrounded := self._parameters.unrounded:
            return methodcaller("change_ring", self.base_ring()), (self._with(unrounded),)
        return methodcaller(self._letter), (self._family,)

    def _with(self, parameters: Parameters) -> SageBasis:
        """The basis of the same name in the family with these parameters."""
        return getattr(self._family._with(parameters), self._letter)()

    def _from_scalar(self, x: object, for_polynomial: str) -> FamilyElement:
        """The constant x. If x is refused and has variables, they were probably meant as the x."""
        try:
            return self._from_terms({self._index_of_one: into(self.base_ring(), x)})
        except TypeError as error:
            if not (is_scalar_ring(parent(x)) and is_polynomial_ring(parent(x))):
                raise
            raise TypeError(
                f"{self._letter}(...) reads this polynomial as a scalar. {for_polynomial}, use "
                f"{self._letter}.from_polynomial(...). As a scalar it is refused, because {error}"
            ) from None

    @interruptible
    def product(self, x: FamilyElement, y: FamilyElement) -> FamilyElement:
        r"""
        Return ``x * y``, by multiplying the monomial expansions.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(q=0, u=0, v=0).P()
            sage: P.product(P[1], P[1])
            (t+1)*P[1, 1] + P[2]
        """
        for a, b in ((x, y), (y, x)):
            if a._is_constant():
                return self._from_terms(
                    {la: c * a._constant_term() for la, c in b._terms().items()}
                )
        leading = {
            tuple(map(sum, zip_longest(la, mu, fillvalue=0)))
            for la, mu in product(x._terms(), y._terms())
        }
        for la in {max(leading, key=shape_of), max(leading, key=sum)}:
            self._check_product(la)
        return self._multiplied(x, y, max(map(sum, leading)))

    def some_elements(self) -> list[FamilyElement]:
        r"""
        Return a few small elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P().some_elements()
            [P[] + 2*P[1], P[], 0]
        """
        return [self._an_element_(), self[self._index_of_one], self._from_terms({})]

    def construction(self) -> None:
        r"""
        Return ``None``, which tells Sage's coercion system that there is no construction functor.

        You can still multiply by a scalar from a larger ring: the base ring is then enlarged.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ['q,t'], u=0, v=0).P()
            sage: P.construction()
            sage: QQ['q,t,u'].fraction_field()('u') * P[1]
            u*P[1]
        """

    def change_ring(self, ring: Ring) -> SageBasis:
        r"""
        Return the basis with the same parameters over ``ring``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, n=2, q=2, t=3, u=1, v=4).P()
            sage: P.change_ring(GF(7)).base_ring()
            Finite Field of size 7
        """
        return self._with(self._parameters.over(ring if order_of(ring) else field_of(ring)))

    @interruptible  # Sage's search for a map would swallow an interrupt
    def __call__(self, x: object = 0) -> FamilyElement:
        return Parent.__call__(self, x)

    def __getitem__(self, la: Parts) -> FamilyElement:
        return self._from_terms({self._index(la): self.base_ring().one()})

    def _element_constructor_(self, x: object) -> FamilyElement:
        if isinstance(x, dict):
            terms: Terms = {}
            for parts, c in x.items():
                index = self._index(parts)
                terms[index] = terms.get(index, 0) + into(self.base_ring(), c)
            return self._from_terms(terms)
        if isinstance(x, Partition) or (isinstance(x, Iterable) and not isinstance(x, Element)):
            return self[x]
        if by_value.is_read_by_value(self, parent(x)):
            return self._from_value(x)
        return self._converted(x)

    def _from_value(self, value: Value) -> FamilyElement:
        """The element that a quotient or a symbolic expression stands for."""
        if (p := by_value.polynomial_in_x(self, value)) is None:
            return self._from_scalar(value, "")
        if self._parameters.n is None:
            raise ValueError(
                f"{value} is a function of the variables x, and this basis has any number of them: "
                "put the element on the left of ==, or use .from_polynomial"
            )
        return self._from_x(p)

    def from_base_ring(self, r: RingElement) -> FamilyElement:
        r"""
        Return the constant ``r``. Over the symbolic ring, a polynomial in the `x` is no constant.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(n=2)
            sage: family.P().from_base_ring(family.q)
            q*P[]
        """
        if is_symbolic(self.base_ring()):
            return self._from_value(self.base_ring()(r))
        return self._from_terms({self._index_of_one: r})

    def _variables_of(self, p: SagePolynomial) -> int | None:
        """How many variables an argument of ``from_polynomial`` has, or ``None`` for a scalar."""
        ring, source = self.base_ring(), parent(p)
        if isinstance(p, Number) or (coerces(ring, source) and not is_symbolic(ring)):
            return None
        if (
            isinstance(p, FractionFieldElement)
            or not isinstance(p, Element)
            or not is_polynomial_ring(source)
        ):
            raise TypeError(f"{p!r} is not a polynomial: make it in a ring such as K['x0,x1']")
        n = source.ngens()
        if self._parameters.n not in (None, n):
            raise ValueError(
                f"the polynomial has {n} variables and this basis has {self._parameters.n}: "
                f"use MacdonaldUV(Sym, n={n})"
            )
        for name in () if is_symbolic(ring) else source.variable_names():
            if generator(ring, name) is not None:
                raise ValueError(
                    f"the variable {name} clashes with a generator of the base ring: "
                    "put parameters in the coefficients, as in K['x0,x1']"
                )
        return int(n)

    @cached_property
    def _alphabets(self) -> set[tuple[str, ...]]:
        """The names of the variables in which elements have been expanded."""
        return set()

    def _note_alphabet(self, names: tuple[str, ...]) -> None:
        """Take these names for the variables x from now on, even if they were scalars so far."""
        if names not in self._alphabets:
            self._alphabets.add(names)
            if self._scalar_names.intersection(names):  # Sage still takes them for scalars here
                forget_operands(self)

    @cached_property
    def _scalar_names(self) -> set[str]:
        """The names of the variables of the rings that have been met as rings of scalars."""
        return set()

    def _from_images(self, terms: Terms) -> FamilyElement:
        """``_from_terms``, for coefficients that were not 0 where they came from."""
        terms = {index: into(self.base_ring(), c) for index, c in terms.items()}
        for index, c in terms.items():
            if c.is_zero():
                self._check_regular(index)
        return self._from_terms(terms)

    def _takes_scalars(self, ring: SageParent) -> bool:
        return coerces(self.base_ring(), ring) or expands_in(self.base_ring(), ring)

    def _is_misread(self, ring: SageParent) -> bool:
        """Whether Sage would take the variables of this ring of scalars for ours, by position."""
        own = self.base_ring()
        if not is_scalar_ring(ring) or self._takes_scalars(ring):
            return False
        is_infinite = isinstance(numbers_of(ring), InfinitePolynomialRing_sparse)
        is_laurent = any(map(is_laurent_ring, levels(ring)))
        return (is_laurent and own.has_coerce_map_from(ring)) or (
            is_infinite and below(own) is not None
        )

    def _get_action_(self, source: SageParent, op: object, self_on_left: bool) -> Action | None:
        if op in (add, sub, mul) and by_value.is_read_by_value(self, source):
            return by_value.ByValue(source, self, not self_on_left, op)
        if op is mul and self._is_misread(source):
            return _ByName(source, self, not self_on_left, op)
        return None

    def _through_schur(self, source: SageParent) -> SageBasis | None:
        """The Schur basis that ``source`` coerces into, if it is no basis but lies in Sym."""
        if not isinstance(source, Parent) or is_scalar_ring(source):
            return None
        ring = source.base_ring()
        rings = [self.base_ring(), *[ring] * is_scalar_ring(ring)]
        schurs = (SymmetricFunctions(ring).s() for ring in rings)
        return next((s for s in schurs if s.has_coerce_map_from(source)), None)

    def _as_sage_function(self, x: object) -> SymmetricFunction | None:
        """x in one of Sage's bases, if it is a symmetric function that is not in one of ours."""
        if isinstance(x, FamilyElement):
            return None
        if isinstance(parent(x), SymmetricFunctionAlgebra_generic):
            return x
        s = self._through_schur(parent(x))
        return None if s is None else s(x)

    def _over_scalars(self, ring: Ring) -> SageBasis | None:
        """This basis over a field that holds ``ring`` too, if there is one."""
        own = self.base_ring()
        with suppress(TypeError):
            if order_of(own):
                return self.change_ring(extended(own, ring))
            takes_own = coerces(ring, own) or expands_in(ring, own)
            return self.change_ring(ring if takes_own else pushout(own, ring))
        return None

    def _pushout_(self, other: SageParent) -> SageParent | None:
        """The polynomials in x, or this basis over a larger field, if ``other`` coerces there."""
        if demazure.is_polynomial_basis(other) and self._parameters.n is not None:
            F = self._family.F()
            return F if F.has_coerce_map_from(other) else None
        if by_value.is_read_by_value(self, other):
            return self
        has_basis = isinstance(other, FamilyBasis | SymmetricFunctionAlgebra_generic)
        ring = other.base_ring() if has_basis else other
        if not is_scalar_ring(ring) or self._takes_scalars(ring):
            return None
        if not has_basis and (polynomials := self._polynomials_like(other)) is not None:
            return polynomials
        self._scalar_names.update(names_in(ring))
        larger = self._over_scalars(ring)
        with suppress(TypeError):
            if larger is not None and all(map(larger.has_coerce_map_from, (other, self))):
                return larger
        return None


class PolynomialAlgebra(FamilyBasis):
    """The methods of a basis in a fixed number of variables."""

    _n: int

    def _on_few_variables(self, test: Callable[..., None], **options: Any) -> None:
        """Run a test of Sage's in at most two variables, since generic cubes in more are vast."""
        parameters = self._parameters
        if self._n > 2 and not parameters.is_triangular and self._model.budget.symbolic:
            test(self._with(parameters.in_variables(2)))
        else:
            test(self, **options)

    def _test_associativity(self, **options: Any) -> None:
        self._on_few_variables(PRODUCT_TESTS["associativity"], **options)

    def _test_distributivity(self, **options: Any) -> None:
        self._on_few_variables(PRODUCT_TESTS["distributivity"], **options)

    def _test_prod(self, **options: Any) -> None:
        self._on_few_variables(PRODUCT_TESTS["prod"], **options)

    def one_basis(self) -> SagePartition | Word:
        r"""
        Return the index of `1`, which has no nonzero part.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(n=2).P().one_basis(), MacdonaldUV(n=2).F().one_basis()
            ([], (0, 0))
        """
        return self.indices()(self._index_of_one)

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


def is_basis(B: object) -> bool:
    """Whether B is one of our bases of symmetric functions."""
    return isinstance(B, FamilyBasis) and B._form is not None
