"""The basis F of the ring of all polynomials in n variables, and its elements."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import cast

from sage.categories.algebras import Algebras
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.pushout import pushout
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.integer_vector import IntegerVectors
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..algorithms import inversion, nonsymmetric
from ..algorithms.nonsymmetric import Nonsymmetric
from ..arithmetic.scalars import Vector
from ..classical.monomials import orbit_size, rearrangements
from ..compat.coercions import Map, add_late_coercion, offer_conversions
from ..compat.equality import compare_first
from ..compat.private import element_with
from ..compat.types import (
    Parts,
    Ring,
    RingElement,
    SageBasis,
    SageParent,
    SagePolynomial,
    SymmetricFunction,
    Terms,
    Value,
    Word,
)
from ..display.element import latex_term
from ..inputs.arguments import composition, padded
from ..inputs.conversion import coerces, into
from ..inputs.gate import gate
from ..inputs.kinds import is_alphabet
from ..inputs.precision import identical
from ..inputs.rings import generator, is_scalar_ring, polynomial_ring, terms_of
from ..maps import alphabets, comparison, conversions, demazure, polynomials
from ..maps.answers import answer, on_terms
from ..maps.polynomials import Groups
from ..runtime import limits
from ..runtime.interrupts import interruptible
from .by_value import is_read_by_value
from .degrees import FiniteElement
from .family_basis import Family, PolynomialAlgebra
from .family_element import FamilyElement


class Compositions(UniqueRepresentation, Parent):
    """The tuples of n nonnegative integers, by size."""

    def __init__(self, n: int) -> None:
        self.n = n
        category = InfiniteEnumeratedSets() if n else FiniteEnumeratedSets()
        Parent.__init__(self, facade=True, category=category)

    def _repr_(self) -> str:
        return f"Compositions with {self.n} nonnegative parts"

    def __call__(self, parts: Parts) -> Word:
        if len(mu := composition(parts)) != self.n:
            raise ValueError(
                f"{list(mu)} has {len(mu)} parts and this basis has {self.n} variables: give one "
                f"part for each variable, zeros included, or use MacdonaldUV(Sym, n={len(mu)})"
            )
        return mu

    def __contains__(self, parts: object) -> bool:
        try:
            return isinstance(parts, tuple | list) and len(composition(parts)) == self.n
        except ValueError:
            return False

    def random_element(self) -> Word:
        """A composition with small parts."""
        return tuple(int(ZZ.random_element(2)) for _ in range(self.n))

    def __iter__(self) -> Iterator[Word]:
        yield (0,) * self.n
        for size in count(1) if self.n else ():
            yield from map(composition, map(list, IntegerVectors(size, self.n)))


def _are_equal(left: Terms, right: Terms) -> bool:
    """Whether two polynomials are equal. One may have more variables than the other."""
    n = max(map(len, [(), *left, *right]))
    left, right = ({padded(e, n): c for e, c in terms.items()} for terms in (left, right))
    return all(left.get(e, 0) == right.get(e, 0) for e in {*left, *right})


class NonsymmetricElement(FiniteElement):
    r"""The methods of every linear combination of the `F_\mu`."""

    def _number_of_variables(self) -> int:
        return int(self.parent()._n)

    def _terms_in(self, n: int | None) -> Terms:
        return {mu[:n]: c for mu, c in self._terms().items() if n is None or not any(mu[n:])}

    def _monomial_terms(self) -> Terms:
        return self._polynomial(self.parent()._n)

    def _check_expansion(self, n: int) -> None:
        Nonsymmetric(self.parent()._model, n).check_rows(list(self._terms_in(n)))

    def _expansion(self, n: int) -> Groups:
        return polynomials.expand_F(self.parent()._model, self._terms_in(n), n)

    @interruptible
    def _vanishes(self) -> bool:
        return comparison.vanishes_in_F(self.parent()._model, self._terms(), self.parent()._n)

    def _is_equal_to(self, other: object) -> bool:
        F, source, n = self.parent(), parent(other), self.parent()._n
        if source is F:
            return super()._is_equal_to(other)
        if isinstance(other, FamilyElement):
            theirs = source._parameters
            if not (F._parameters.has_values_of(theirs) and F.has_coerce_map_from(source)):
                is_symmetric = not isinstance(other, NonsymmetricElement)
                size = n if is_symmetric and (theirs.n is None or theirs.n > n) else theirs.n
                return _are_equal(self._polynomial(n), other._polynomial(size))
        elif F._as_sage_function(other) is not None:
            return (x := self._symmetric_or_none()) is not None and bool(x == other)
        return super()._is_equal_to(other)

    def _symmetric_or_none(self) -> SymmetricFunction | None:
        F, terms = self.parent(), self._terms()
        P = F._family.P()
        if alphabets.unequal_orbit(terms) is None:
            return P._from_terms(alphabets.decreasing(terms))
        # Within a singular block, a symmetric polynomial can be written with unequal coefficients.
        if not inversion.is_surely_a_basis(F._model):
            monomials = self._polynomial(self.parent()._n)
            if alphabets.unequal_orbit(monomials) is None:
                return P(conversions.write(alphabets.decreasing(monomials), F._parameters.sym.m()))
        return None

    def _symmetric(self) -> SymmetricFunction:
        if (x := self._symmetric_or_none()) is not None:
            return x
        word = alphabets.unequal_orbit(self._terms()) or ()
        raise ValueError(
            f"this element is not symmetric: the F_mu for the rearrangements mu of {list(word)} "
            "have different coefficients. Only a symmetric element lies in the span of the P_la"
        )

    def _exchanged(self, i: int, t: Value) -> FamilyElement:
        F, terms = self.parent(), self._terms()
        gate(t)
        try:
            is_own = identical(into(F.base_ring(), t), F._parameters.t)
        except TypeError:
            is_own = False
        if not is_own:
            raise ValueError(
                f"the exchange relations hold for the family's t, which is {F._parameters.t} and "
                f"not {t}: pass family.t, or apply T_{i} to the polynomial of .expand()"
            )
        return F._from_terms(answer(on_terms, F._model, nonsymmetric.exchanged, terms, i))

    def __getitem__(self, mu: Parts) -> RingElement:
        F = self.parent()
        return self.monomial_coefficients(copy=False).get(F._index(mu), F.base_ring().zero())

    def coefficient(self, mu: Parts) -> RingElement:
        r"""
        Return the coefficient of `F_\mu` in this element. ``x[mu]`` is short for this.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: F = MacdonaldUV(n=2).F()
            sage: x = 5*F[0, 1] + F[2, 0]
            sage: x.coefficient([0, 1]), x.coefficient([1, 0])
            (5, 0)
        """
        return self[mu]


def _to_demazure(F: SageBasis, target: SageBasis) -> Map:
    """The conversion into Sage's key polynomials or atoms."""
    return interruptible(lambda x: demazure.written(x._monomial_terms(), target))


class NonsymmetricBasis(PolynomialAlgebra, CombinatorialFreeModule):
    r"""
    Polynomials in `n` variables, in the basis `F_\mu = \Omega f_\mu`.

    ``F(p)`` converts a polynomial in ``x0``, ``x1``, and so on. The `P_\lambda`, Sage's symmetric
    functions, and its key polynomials, Demazure atoms and Schubert polynomials coerce into this
    ring.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: F = MacdonaldUV(n=2).F()
        sage: x0, x1 = QQ['x0,x1'].gens()
        sage: F(x1)
        F[0, 1] + t*u*F[1, 1]
    """

    _letter, _members = "F", "F_mu"

    class Element(NonsymmetricElement, CombinatorialFreeModule.Element):
        """A polynomial."""

        def __init__(self, parent: "NonsymmetricBasis", terms: dict[Parts, RingElement]) -> None:
            # Every constructor of Sage's ends here.
            super().__init__(parent, {parent._index(mu): c for mu, c in terms.items()})

    def __init__(self, family: Family) -> None:
        self._family, parameters = family, family._parameters
        ring, self._n = parameters.ring, cast(int, parameters.n)
        self._index_of_one = (0,) * self._n
        CombinatorialFreeModule.__init__(
            self,
            ring,
            Compositions(self._n),
            category=Algebras(ring).Commutative().WithBasis(),
            prefix="F",
            sorting_key=lambda mu: (sum(mu), mu),
        )
        compare_first(NonsymmetricBasis.Element)
        for kind in demazure.kinds():
            offer_conversions(self, kind, _to_demazure)

    def _repr_(self) -> str:
        return f"Polynomials over {self.base_ring()} in the F basis with {self._parameters}"

    def _repr_term(self, mu: Word) -> str:
        return f"{self.prefix()}{list(mu)}"

    def _latex_term(self, mu: Word) -> str:
        return latex_term(self, mu)

    def _an_element_(self) -> FamilyElement:
        return self({self._index_of_one: 1, (*self._index_of_one, 1)[1:]: 2})

    def _index(self, parts: Parts) -> Word:
        return self.indices()(parts)

    def _from_terms(self, terms: Terms) -> FamilyElement:
        return element_with(self, {mu: into(self.base_ring(), c) for mu, c in terms.items()})

    def _check_regular(self, index: Word) -> None:
        Nonsymmetric(self._model, self._n).check_regular(index)

    def _computed(self, work: Callable[..., Vector], *args: object) -> FamilyElement:
        """The element whose coefficients ``work(model, *args, n)`` finds."""
        return self._from_terms(answer(work, self._model, *args, self._n))

    def _from_monomials(self, terms: Terms) -> FamilyElement:
        terms = {e: into(self.base_ring(), c) for e, c in terms.items()}
        return self._computed(on_terms, nonsymmetric.from_monomials, terms)

    @interruptible
    def __call__(self, x: object = 0) -> FamilyElement:
        # The symbolic ring would take a polynomial in x for a scalar.
        if alphabets.places(parent(x), self.base_ring(), self._n):
            return self._converted(x)
        return super().__call__(x)

    def _converted(self, x: object) -> FamilyElement:
        ring = self.base_ring()
        if alphabets.places(parent(x), ring, self._n):
            return self._from_monomials(alphabets.coefficients_by_name(x, ring, self._n))
        if isinstance(x, NonsymmetricElement):
            return self._from_family(x)
        if isinstance(x, FamilyElement) or self._as_sage_function(x) is not None:
            return self._from_symmetric(self._family.P()(x))
        if demazure.is_schubert(parent(x)):
            return self._from_monomials(demazure.schubert_monomials(x, self._n))
        if kind := demazure.kind_of(parent(x)):
            return self._from_demazure(kind, demazure.terms(x, self._n))
        return self._from_scalar(x, "For a polynomial whose variables are not x0, x1, ...")

    def _from_family(self, x: NonsymmetricElement) -> FamilyElement:
        """Convert from another basis F, whose variables are matched by their numbers."""
        theirs, n = x.parent()._parameters, self._n
        if theirs.n == n and self._parameters.has_values_of(theirs):
            return self._from_images(x._terms())
        terms = x._polynomial(theirs.n)
        if any(any(e[n:]) for e in terms):
            raise ValueError(
                f"this element needs more than the {n} variables of this basis: set the others to "
                f"0 with .specialize(n={n})"
            )
        return self._from_monomials({padded(e[:n], n): c for e, c in terms.items()})

    def _from_symmetric(self, x: FamilyElement) -> FamilyElement:
        """Convert from the basis P of the same family."""
        terms = {padded(la, self._n): c for la, c in x._terms().items()}
        size = min(sum(map(orbit_size, terms)), 10**100)
        limits.check(2e-5 * size, "the sum over rearrangements", "stay in the basis P", 400 * size)
        return self._from_terms({mu: c for la, c in terms.items() for mu in rearrangements(la)})

    def _from_demazure(self, kind: type, terms: Terms) -> FamilyElement:
        terms = {mu: into(self.base_ring(), c) for mu, c in terms.items()}
        for mu in terms:
            self._check_product(mu)
        return self._computed(polynomials.demazure_in_F, kind, terms)

    def _mixes_in_parameters(self, source: SageParent) -> bool:
        """Whether ``source`` is like QQ['x1,q,x0'], which Sage may not coerce into K['x0,x1']."""
        ring = self.base_ring()
        if not (places := alphabets.places(source, ring, self._n)):
            return False
        others = [generator(ring, name) for name in source.variable_names() if name not in places]
        is_mixed = bool(others) and all(x is not None for x in others)
        return is_mixed and self._takes_scalars(source.base_ring())

    def _coerce_map_from_(self, source: SageParent) -> bool:
        if self._mixes_in_parameters(source) or is_read_by_value(self, source):
            return True
        if is_scalar_ring(source):
            # Where Sage would rename variables, our constructor is to take over and refuse.
            return self._takes_scalars(source) or self._is_misread(source)
        if isinstance(source, NonsymmetricBasis):
            is_alike = source._n == self._n and self._parameters.has_values_of(source._parameters)
            return is_alike and self._takes_scalars(source.base_ring())
        if demazure.is_polynomial_basis(source):
            return self._takes_scalars(source.base_ring())
        return bool(self._family.P().has_coerce_map_from(source))

    def _from_x(self, p: SagePolynomial) -> FamilyElement:
        return self.from_polynomial(p)

    def _is_in_x(self, ring: Ring) -> bool:
        is_used = is_alphabet(ring, self._alphabets) and ring.ngens() == self._n
        return is_used or bool(alphabets.places(ring, self.base_ring(), self._n))

    def _polynomials_like(self, ring: Ring) -> Ring | None:
        n, own, base = self._n, self.base_ring(), ring.base_ring()
        if places := alphabets.places(ring, own, n):
            names = [f"x{i}" for i in range(max(n, max(places.values()) + 1))]
            names = ["x"] if list(places) == ["x"] else names
        elif self._is_in_x(ring):
            names = list(ring.variable_names())
        else:
            return None
        if list(ring.variable_names()) == names and coerces(base, own):
            target = ring
        else:
            scalars = own if self._takes_scalars(base) else pushout(own, base)
            target = polynomial_ring(scalars, len(names), names)
        add_late_coercion(self, target, lambda x: target(x.expand(n, names[:n])))
        return target

    def _check_product(self, index: Word) -> None:
        self._model.first_budget.nonsymmetric(index)
        if self._parameters.is_triangular:
            Nonsymmetric(self._model, self._n).check_size(index, 1)

    def _multiplied(self, x: FamilyElement, y: FamilyElement, degree: int) -> FamilyElement:
        return self._computed(polynomials.product_in_F, x._terms(), y._terms())

    @interruptible
    def from_polynomial(self, p: SagePolynomial) -> FamilyElement:
        r"""
        Return the element whose expansion is ``p``.

        The ring of ``p`` must have ``n`` variables. They are taken in order, whatever their names.
        An ``InfinitePolynomialRing`` will do too, such as that of Sage's key polynomials.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: F = MacdonaldUV(n=2).F()
            sage: a, b = QQ['a,b'].gens()
            sage: F.from_polynomial(a)
            F[1, 0] + u*F[1, 1]
        """
        p = alphabets.finite(p, self._n)
        if self._variables_of(p) is None:
            return self._element_constructor_(p)
        return self._from_monomials({tuple(map(int, e)): c for e, c in terms_of(p).items()})
