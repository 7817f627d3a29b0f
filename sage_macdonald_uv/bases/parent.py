"""What the three parents share."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import suppress
from functools import cached_property
from itertools import product, zip_longest
from numbers import Number
from operator import methodcaller
from os import PathLike
from typing import Protocol

from sage.categories.pushout import pushout
from sage.categories.sets_cat import Sets
from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.misc.classcall_metaclass import typecall
from sage.rings.fraction_field_element import FractionFieldElement
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ..arithmetic.scalars import Vector
from ..classical import monomials
from ..storage.precompute import precompute
from ..support.inputs import natural, partition
from ..support.interrupts import interruptible
from ..support.parameters import Parameters
from ..support.rings import (
    coerces,
    expands_in,
    field_of,
    generator,
    into,
    is_polynomial_ring,
    is_scalar_ring,
    is_symbolic,
    order_of,
)
from ..support.truncation import extended
from ..support.types import (
    IntegerLike,
    Parts,
    Reduction,
    Ring,
    RingElement,
    SageBasis,
    SageMatrix,
    SageParent,
    SagePolynomial,
    SymmetricFunction,
    Word,
)
from ..tables import inversion
from ..tables.expansions import Expansions
from . import alphabets, conversions
from .element import BasisElement
from .registration import add_late_coercion
from .transition import transition_matrix


class Family(Protocol):
    """A ``MacdonaldUV``, as far as a basis knows it."""

    def P(self) -> "Basis": ...


#: Finds the one family that has these parameters.
FamilyWith = Callable[[Parameters], Family]


class Basis:
    """The methods of every basis P. Its family makes it, once."""

    _parameters: Parameters
    _tables: Callable[[], Expansions]
    _family_with: FamilyWith
    base_ring: Callable[[], Ring]
    has_coerce_map_from: Callable[[SageParent], bool]
    _from_dict: Callable[..., BasisElement]

    @staticmethod
    def __classcall__(cls: type, *arguments: object) -> "Basis":
        # Sage's own cache would keep recent bases, and all they have computed, alive.
        return typecall(cls, *arguments)

    def __reduce__(self) -> Reduction:
        return methodcaller("P"), (self._family_with(self._parameters),)

    @interruptible  # Sage's search for a map would swallow an interrupt
    def __call__(self, x: object = 0) -> BasisElement:
        return Parent.__call__(self, x)

    def __getitem__(self, la: Parts) -> BasisElement:
        return self._from_terms({partition(la): self.base_ring().one()})

    @cached_property
    def _alphabets(self) -> set[tuple[str, ...]]:
        """The names of the variables in which elements have been expanded."""
        return set()

    def _from_terms(self, terms: dict[Word, RingElement]) -> BasisElement:
        return conversions.write(terms, self)

    def _solved(self, monomials_in: Callable[[Expansions], Vector], n: int) -> BasisElement:
        """The element with this expansion in monomials in n variables."""
        return self._from_terms(
            self._tables().answer(
                lambda tables: inversion.from_monomials(tables, monomials_in(tables), n)
            )
        )

    def _takes_scalars(self, ring: SageParent) -> bool:
        return coerces(self.base_ring(), ring) or expands_in(self.base_ring(), ring)

    def _through_schur(self, source: SageParent) -> SageBasis | None:
        """The Schur basis that ``source`` coerces into, if it is no basis but lies in Sym."""
        if not isinstance(source, Parent) or is_scalar_ring(source):
            return None
        ring = source.base_ring()
        rings = [self.base_ring(), *[ring] * is_scalar_ring(ring)]
        schurs = (SymmetricFunctions(ring).s() for ring in rings)
        return next((s for s in schurs if s.has_coerce_map_from(source)), None)

    def _as_sage_function(self, x: object) -> SymmetricFunction | None:
        """x in one of Sage's bases, if it is a symmetric function that is not in a basis P."""
        if isinstance(x, BasisElement):
            return None
        if isinstance(parent(x), SymmetricFunctionAlgebra_generic):
            return x
        s = self._through_schur(parent(x))
        return None if s is None else s(x)

    def _element_constructor_(self, x: object) -> BasisElement:
        ring = self.base_ring()
        if isinstance(x, BasisElement):
            return self._from_family(x)
        if isinstance(x, dict):
            terms: dict[Word, RingElement] = {}
            for la, c in x.items():
                terms[partition(la)] = terms.get(partition(la), 0) + into(ring, c)
            return self._from_terms(terms)
        if isinstance(x, Partition) or (isinstance(x, Iterable) and not isinstance(x, Element)):
            return self[x]
        if (f := self._as_sage_function(x)) is not None:
            return self._from_sage(f)
        try:
            return self._from_terms({(): into(ring, x)})
        except TypeError as error:
            raise TypeError(f"{error}. For a symmetric polynomial, use .from_polynomial") from None

    def _from_family(self, x: BasisElement) -> BasisElement:
        """Convert from another basis P."""
        mine, theirs = self._parameters, x.parent()._parameters
        if theirs.n is not None and not x._is_constant():
            if mine.n is not None:
                x._variables(mine.n)
            elif mine.is_series:
                raise ValueError(
                    f"an element in {theirs.n} variables does not determine a series: "
                    "make it in MacdonaldUV(Sym)"
                )
        if x._is_constant() or mine.has_values_of(theirs):
            return self._from_terms(x._terms())
        n = min((n for n in (mine.n, theirs.n) if n is not None), default=None)
        x = x if n is None else x.specialize(n=n)
        # A series is a finite sum modulo a power of its u.
        sym = mine.sym if theirs.order or (mine.order and x._is_series()) else theirs.sym
        return self._from_sage(x.to_basis(sym.m()), theirs.n)

    @interruptible
    def _from_sage(self, f: SymmetricFunction, most: int | None = None) -> BasisElement:
        """Convert from one of Sage's bases, in at most ``most`` variables."""
        if not any(f.support()):
            return self._from_terms({(): sum(f.coefficients())})
        n, tables = self._variables_for(int(f.degree())), self._tables()
        n = n if most is None else min(n, most)
        conversions.check_size(tables, f, n)
        for la in conversions.leading_partitions(f, n):
            inversion.check_size(tables, la, n, len(f))

        def work(tables: Expansions) -> Vector:
            return inversion.from_hall_littlewood(
                tables, conversions.from_sage_basis(tables, f, n), n
            )

        return self._from_terms(tables.answer(work))

    def _variables_for(self, size: int) -> int:
        """A number of variables in which to write a function of this degree in this basis."""
        n = self._parameters.n
        n = self._parameters.top_degree(size) if n is None else n
        if n is None:
            raise ValueError(
                "a symmetric function is an infinite series in the P_la because u is not 0. Fix "
                "the number of variables with MacdonaldUV(Sym, n=3), work modulo a power of u with "
                "MacdonaldUV(Sym, order=2), or use MacdonaldUV(Sym, u=0)"
            )
        return n

    def _coerce_map_from_(self, source: SageParent) -> bool:
        mine = self._parameters
        if not isinstance(source, Basis | SymmetricFunctionAlgebra_generic):
            if is_scalar_ring(source):
                return self._takes_scalars(source)
            s = self._through_schur(source)
            return s is not None and self.has_coerce_map_from(s)
        if not self._takes_scalars(source.base_ring()):
            return False
        if isinstance(source, Basis) and mine.has_values_of(source._parameters):
            n = source._parameters.n
            return n is None or (mine.n is not None and mine.n <= n)
        return not mine.is_series and isinstance(source, SymmetricFunctionAlgebra_generic)

    def _check_product(self, la: Word) -> None:
        """Refuse a product that leads with la, if it is hopeless."""
        n, tables = self._variables_for(sum(la)), self._tables()
        tables.check_size(la, n)
        if self._parameters.is_triangular:
            inversion.check_size(tables, la, n, 1)

    @interruptible
    def _product(self, x: BasisElement, y: BasisElement) -> BasisElement:
        for a, b in ((x, y), (y, x)):
            if a._is_constant():
                return self._from_terms({la: c * a[[]] for la, c in b._terms().items()})
        leading = {
            tuple(map(sum, zip_longest(la, mu, fillvalue=0)))
            for la, mu in product(x._terms(), y._terms())
        }
        for la in {max(leading), max(leading, key=sum)}:
            self._check_product(la)
        n = self._variables_for(max(map(sum, leading)))

        def multiplied(tables: Expansions) -> Vector:
            left, right = (tables.to_monomials(z._vector(tables), n) for z in (x, y))
            return monomials.multiply(tables.field, left, right, n)

        return self._solved(multiplied, n)

    def _an_element_(self) -> BasisElement:
        return self({(): 1, (1,): 2})

    def some_elements(self) -> list[BasisElement]:
        r"""
        Return a few small elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P().some_elements()
            [P[] + 2*P[1], P[], 0]
        """
        return [self._an_element_(), self[[]], self._from_terms({})]

    def _latex_term(self, la: Parts) -> str:
        return f"P_{{{','.join(map(str, la))}}}" if la else r"P_{\emptyset}"

    def construction(self) -> None:
        r"""
        Return ``None``. Common parents are found by enlarging the base ring instead.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ['q,t'], u=0, v=0).P()
            sage: P.construction()
            sage: QQ['q,t,u'].fraction_field()('u') * P[1]
            u*P[1]
        """

    def _pushout_(self, other: SageParent) -> SageParent | None:
        """The polynomials in x, or this basis over a larger field, if ``other`` coerces there."""
        own = self.base_ring()
        is_basis = isinstance(other, Basis | SymmetricFunctionAlgebra_generic)
        ring = other.base_ring() if is_basis else other
        if not is_scalar_ring(ring) or self._takes_scalars(ring):
            return None
        if not is_basis and alphabets.is_alphabet(other, self._alphabets):
            return self._polynomials_like(other)
        with suppress(TypeError):
            if order_of(own):
                larger = self.change_ring(extended(own, ring))
            else:
                takes_own = coerces(ring, own) or expands_in(ring, own)
                larger = self.change_ring(ring if takes_own else pushout(own, ring))
            return (
                larger
                if larger.has_coerce_map_from(other) and larger.has_coerce_map_from(self)
                else None
            )
        return None

    def _polynomials_like(self, ring: Ring) -> Ring:
        """A ring with the variables of ``ring``, into which this basis coerces by expanding."""
        n, own, base = ring.ngens(), self.base_ring(), ring.base_ring()
        if self._parameters.n is not None and n > self._parameters.n:
            raise TypeError(f"{ring} has more variables than {self}: use .from_polynomial")
        target = ring if coerces(base, own) else ring.change_ring(pushout(own, base))
        names = ring.variable_names()
        add_late_coercion(self, target, lambda x: target(x.expand(n, names)))
        return target

    def change_ring(self, ring: Ring) -> "Basis":
        r"""
        Return the basis with the same parameters over ``ring``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, n=2, q=2, t=3, u=1, v=4).P()
            sage: P.change_ring(GF(7)).base_ring()
            Finite Field of size 7
        """
        return self._family_with(
            self._parameters.over(ring if order_of(ring) else field_of(ring))
        ).P()

    @interruptible
    def from_polynomial(self, p: SagePolynomial, check: bool = True) -> BasisElement:
        r"""
        Return the element whose expansion is the symmetric polynomial ``p``.

        If the basis has no ``n``, only partitions no longer than the number of variables occur.
        With ``check=False``, the polynomial is taken to be symmetric without looking.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: x, y = QQ['x,y'].gens()
            sage: P.from_polynomial(x + y)
            P[1] + (t*u+u)*P[1, 1]
        """
        ring, source = self.base_ring(), parent(p)
        if isinstance(p, Number) or (coerces(ring, source) and not is_symbolic(ring)):
            return self._element_constructor_(p)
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
        terms = {la: into(ring, c) for la, c in alphabets.monomial_coefficients(p, check).items()}
        for la in terms:
            self._tables().check_size(la, n)
        if terms:
            inversion.check_size(self._tables(), max(terms), n, len(terms))
        return self._solved(lambda tables: {la: tables.field(c) for la, c in terms.items()}, n)

    @interruptible
    def transition_matrix(self, B: SageBasis, max_part: IntegerLike) -> SageMatrix:
        r"""
        Return the matrix whose rows expand the `P_\lambda` in the basis ``B``.

        Rows and columns follow ``PartitionsInBox(n, max_part)``, in lexicographic order.
        At `u = v = 0` with no ``n``, the second argument is a degree, and they follow the
        partitions of that degree, as for Sage's own bases.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
            sage: MacdonaldUV(Sym, n=2).P().transition_matrix(Sym.m(), 1)
            [       1        0        0]
            [       0        1 -t*u - u]
            [       0        0        1]
        """
        return transition_matrix(self, B, natural(max_part, "max_part"))

    def precompute(
        self,
        partitions: Iterable[Parts],
        directory: str | PathLike[str] | None = None,
        executor: Executor | None = None,
    ) -> None:
        r"""
        Expand these `P_\lambda` now, so that later conversions find them ready.

        A run that is killed loses only the tables in flight. Processes may share a directory.

        INPUT:

        - ``partitions`` -- a finite collection of partitions
        - ``directory`` -- tables found there are loaded, and the others are saved there
        - ``executor`` -- any ``concurrent.futures.Executor``, such as a process pool or Dask's
          ``Client().get_executor()`` (default: compute in this process)

        EXAMPLES::

            sage: import os
            sage: from sage_macdonald_uv import MacdonaldUV
            sage: folder = tmp_dir()
            sage: MacdonaldUV(n=3).P().precompute(Partitions(3), folder)
            sage: sorted(name.split('_')[0] for name in os.listdir(folder))
            ['P1-1-1', 'P2-1', 'P3']
        """
        parameters = self._parameters
        if parameters.is_series:
            raise ValueError(
                "each P_la is an infinite series because u is not 0, so it has no table. "
                "Fix the number of variables with MacdonaldUV(Sym, n=3), or give an order="
            )
        endless = isinstance(partitions, Parent) and partitions in Sets().Infinite()
        if endless or isinstance(partitions, Partition) or not isinstance(partitions, Iterable):
            raise TypeError("give a finite list of partitions, such as [[2, 1], [3]]")
        jobs = {}
        for parts in partitions:
            if isinstance(parts, Number):
                raise TypeError("give a list of partitions, such as [[2, 1], [3]], not of numbers")
            la = partition(parts)
            n = self._tables().variables_needed(la, parameters.n)
            if len(la) <= n:
                jobs[la] = n
        precompute(self._tables(), list(jobs.items()), directory, executor)
