"""What the three parents share."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from itertools import product, zip_longest
from numbers import Number
from operator import methodcaller
from os import PathLike
from typing import Protocol

from sage.categories.sets_cat import Sets
from sage.combinat.partition import Partition
from sage.misc.classcall_metaclass import typecall
from sage.rings.fraction_field_element import FractionFieldElement
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ..arithmetic.scalars import Vector
from ..classical import monomials
from ..compat.types import (
    IntegerLike,
    Parts,
    Reduction,
    Ring,
    SageBasis,
    SageMatrix,
    SagePolynomial,
    Word,
)
from ..inputs.arguments import natural, partition
from ..inputs.kinds import is_polynomial_ring, is_symbolic, order_of
from ..inputs.parameters import Parameters
from ..inputs.rings import coerces, field_of, generator, into
from ..maps import alphabets
from ..maps.transition import transition_matrix
from ..runtime.interrupts import interruptible
from ..storage.precompute import precompute
from ..tables import inversion
from ..tables.expansions import Expansions
from .element import BasisElement
from .incoming import Incoming


class Family(Protocol):
    """A ``MacdonaldUV``, as far as a basis knows it."""

    def P(self) -> "Basis": ...


#: Finds the one family that has these parameters.
FamilyWith = Callable[[Parameters], Family]


class Basis(Incoming):
    """The methods of every basis P. Its family makes it, once."""

    _family_with: FamilyWith

    @staticmethod
    def __classcall__(cls: type, *arguments: object) -> "Basis":
        # Sage's own cache would keep recent bases, and all they have computed, alive.
        return typecall(cls, *arguments)

    def __reduce__(self) -> Reduction:
        if unrounded := self._parameters.unrounded:
            return methodcaller("change_ring", self.base_ring()), (
                self._family_with(unrounded).P(),
            )
        return methodcaller("P"), (self._family_with(self._parameters),)

    def _solved(self, monomials_in: Callable[[Expansions], Vector], n: int) -> BasisElement:
        """The element with this expansion in monomials in n variables."""
        return self._from_terms(
            self._tables().answer(
                lambda tables: inversion.from_monomials(tables, monomials_in(tables), n)
            )
        )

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
        return self._solved(lambda tables: {la: tables.field.read(c) for la, c in terms.items()}, n)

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
