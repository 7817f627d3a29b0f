"""The basis F of the ring of all polynomials in n variables."""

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

from ..arithmetic.linear import apply
from ..arithmetic.scalars import Vector
from ..classical.monomials import orbit_size, rearrangements
from ..compat.coercions import add_late_coercion
from ..compat.equality import compare_first
from ..compat.private import element_with
from ..compat.types import Parts, Ring, RingElement, SageBasis, SageParent, SagePolynomial, Word
from ..display.element import latex_term
from ..inputs.arguments import composition, padded
from ..inputs.conversion import coerces, into
from ..inputs.kinds import is_alphabet
from ..inputs.parameters import Parameters
from ..inputs.rings import generator, is_scalar_ring, polynomial_ring, terms_of
from ..maps import alphabets, demazure
from ..runtime import limits
from ..runtime.interrupts import interruptible
from ..tables.expansions import Expansions
from ..tables.nonsymmetric import Nonsymmetric
from .algebra import PolynomialAlgebra
from .by_value import is_read_by_value
from .combination import Combination
from .family_basis import FamilyWith
from .nonsymmetric_element import NonsymmetricElement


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

    def __init__(
        self, parameters: Parameters, tables: Callable[[], Expansions], family_with: FamilyWith
    ) -> None:
        self._parameters, self._tables, self._family_with = parameters, tables, family_with
        ring, self._n = parameters.ring, cast(int, parameters.n)
        self._index_of_one, self._compositions = (0,) * self._n, Compositions(self._n)
        CombinatorialFreeModule.__init__(
            self,
            ring,
            self._compositions,
            category=Algebras(ring).Commutative().WithBasis(),
            prefix="F",
            sorting_key=lambda mu: (sum(mu), mu),
        )
        compare_first(NonsymmetricBasis.Element)

    def _repr_(self) -> str:
        return f"Polynomials over {self.base_ring()} in the F basis with {self._parameters}"

    def _repr_term(self, mu: Word) -> str:
        return f"{self.prefix()}{list(mu)}"

    def _latex_term(self, mu: Word) -> str:
        return latex_term(self, mu)

    def _an_element_(self) -> Combination:
        return self({self._index_of_one: 1, (*self._index_of_one, 1)[1:]: 2})

    def _index(self, parts: Parts) -> Word:
        return self._compositions(parts)

    def _rows(self, tables: Expansions | None = None) -> Nonsymmetric:
        return Nonsymmetric(tables or self._tables(), self._n)

    def _symmetric_basis(self) -> SageBasis:
        return self._family_with(self._parameters).P()

    def _from_terms(self, terms: dict[Word, RingElement]) -> Combination:
        return element_with(self, {mu: into(self.base_ring(), c) for mu, c in terms.items()})

    def _check_regular(self, index: Word) -> None:
        self._rows().check_regular(index)

    def _computed(self, work: Callable[[Nonsymmetric], Vector]) -> Combination:
        """The element with the coefficients that ``work`` finds."""
        return self._from_terms(self._tables().answer(lambda tables: work(self._rows(tables))))

    def _from_monomials(self, terms: dict[Word, RingElement]) -> Combination:
        terms = {e: into(self.base_ring(), c) for e, c in terms.items()}
        return self._computed(lambda rows: rows.from_monomials(rows.read(terms)))

    @interruptible
    def __call__(self, x: object = 0) -> Combination:
        # The symbolic ring would take a polynomial in x for a scalar.
        if alphabets.places(parent(x), self.base_ring(), self._n):
            return self._converted(x)
        return super().__call__(x)

    def _converted(self, x: object) -> Combination:
        ring = self.base_ring()
        if alphabets.places(parent(x), ring, self._n):
            return self._from_monomials(alphabets.coefficients_by_name(x, ring, self._n))
        if isinstance(x, NonsymmetricElement):
            return self._from_family(x)
        if isinstance(x, Combination) or self._as_sage_function(x) is not None:
            return self._from_symmetric(self._symmetric_basis()(x))
        if demazure.is_schubert(parent(x)):
            return self._from_monomials(demazure.schubert_monomials(x, self._n))
        if kind := demazure.kind_of(parent(x)):
            return self._from_demazure(kind, demazure.terms(x, self._n))
        return self._from_scalar(x, "For a polynomial whose variables are not x0, x1, ...")

    def _from_family(self, x: NonsymmetricElement) -> Combination:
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

    def _from_symmetric(self, x: Combination) -> Combination:
        """Convert from the basis P of the same family."""
        terms = {padded(la, self._n): c for la, c in x._terms().items()}
        size = min(sum(map(orbit_size, terms)), 10**100)
        limits.check(2e-5 * size, "the sum over rearrangements", "stay in the basis P", 400 * size)
        return self._from_terms({mu: c for la, c in terms.items() for mu in rearrangements(la)})

    def _from_demazure(self, kind: type, terms: dict[Word, RingElement]) -> Combination:
        terms = {mu: into(self.base_ring(), c) for mu, c in terms.items()}
        for mu in terms:
            self._check_product(mu)

        def work(rows: Nonsymmetric) -> Vector:
            def expansion(mu: Word) -> Vector:
                return rows.read(demazure.monomials(kind, mu))

            return rows.from_monomials(apply(rows.tables.field, expansion, rows.read(terms)))

        return self._computed(work)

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
        return bool(self._symmetric_basis().has_coerce_map_from(source))

    def _from_x(self, p: SagePolynomial) -> Combination:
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
        self._tables().first_budget.nonsymmetric(index)
        if self._parameters.is_triangular:
            self._rows().check_size(index, 1)

    def _multiplied(self, x: Combination, y: Combination, degree: int) -> Combination:
        def work(rows: Nonsymmetric) -> Vector:
            left, right = (rows.to_monomials(z._terms()) for z in (x, y))
            return rows.from_monomials(rows.multiply(left, right))

        return self._computed(work)

    def one_basis(self) -> Word:
        r"""
        Return the index of `1`, whose parts are all 0.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(n=2).F().one_basis()
            (0, 0)
        """
        return self._index_of_one

    def product(self, x: Combination, y: Combination) -> Combination:
        r"""
        Return ``x * y``, by multiplying the monomial expansions.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: F = MacdonaldUV(n=2, u=0).F()
            sage: F.product(F[1, 0], F[0, 1])
            F[1, 1]
        """
        return self._product(x, y)

    @interruptible
    def from_polynomial(self, p: SagePolynomial) -> Combination:
        r"""
        Return the element whose expansion is ``p``.

        The ring of ``p`` must have ``n`` variables. They are taken in order, whatever their names.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: F = MacdonaldUV(n=2).F()
            sage: a, b = QQ['a,b'].gens()
            sage: F.from_polynomial(a)
            F[1, 0] + u*F[1, 1]
        """
        if self._variables_of(p) is None:
            return self._element_constructor_(p)
        return self._from_monomials({tuple(map(int, e)): c for e, c in terms_of(p).items()})
