"""What the three parents share."""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import product, zip_longest
from numbers import Number
from operator import methodcaller
from typing import Any, Protocol

from sage.categories.pushout import pushout
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.combinat.partition import Partition, PartitionsInBox, _Partitions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.matrix.constructor import matrix
from sage.misc.classcall_metaclass import typecall
from sage.rings.fraction_field_element import FractionFieldElement
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ..arithmetic.linear import Vector
from ..classical import monomials
from ..storage.precompute import precompute
from ..support.inputs import natural, partition
from ..support.interrupts import interruptible
from ..support.parameters import Parameters
from ..support.rings import (
    coerces,
    field_of,
    generator,
    into,
    is_polynomial_ring,
    is_symbolic,
    terms_of,
)
from ..support.types import Word
from ..tables import inversion
from ..tables.expansions import Expansions
from . import conversions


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
    base_ring: Any
    _from_dict: Any
    __call__: Any

    @staticmethod
    def __classcall__(cls: Any, *arguments: Any) -> Any:
        # Sage's own cache would keep recent bases, and all they have computed, alive.
        return typecall(cls, *arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("P"), (self._family_with(self._parameters),)

    def __getitem__(self, la: Any) -> Any:
        return self._from_terms({partition(la): self.base_ring().one()})

    def _from_terms(self, terms: dict[Word, Any]) -> Any:
        return self._from_dict({_Partitions(list(la)): c for la, c in terms.items()})

    def _write(self, vector: Vector) -> Any:
        return conversions.write(self._tables().field, vector, self)

    def _element_constructor_(self, x: Any) -> Any:
        ring, source = self.base_ring(), parent(x)
        if isinstance(source, Basis | SymmetricFunctionAlgebra_generic):
            return self._from_basis(x)
        if isinstance(x, dict):
            terms = (self[la] * into(ring, c) for la, c in x.items())
            return sum(terms, self._from_terms({}))
        if isinstance(x, Partition) or (isinstance(x, Iterable) and not isinstance(x, Element)):
            return self[x]
        try:
            return self._from_terms({(): into(ring, x)})
        except TypeError as error:
            raise TypeError(f"{error}. For a symmetric polynomial, use .from_polynomial") from None

    @interruptible
    def _from_basis(self, x: Any) -> Any:
        """Convert from one of Sage's bases or from another basis P."""
        source, tables = x.parent(), self._tables()
        theirs = source._parameters if isinstance(source, Basis) else None
        if theirs and theirs.n is not None and any(x.support()):
            if self._parameters.n is not None:
                x._variables(self._parameters.n)
            elif not self._parameters.is_finite:
                raise ValueError(
                    f"an element in {theirs.n} variables does not determine a series: "
                    "make it in MacdonaldUV(Sym)"
                )
        if not any(x.support()) or (theirs and self._parameters.has_values_of(theirs)):
            return self._from_dict({la: into(self.base_ring(), c) for la, c in x})
        if theirs:
            n = min((n for n in (self._parameters.n, theirs.n) if n is not None), default=None)
            x = x if n is None else x.specialize(n=n)
            x = x.to_basis(theirs.sym.m())
        n = self._variables_for(x)
        n = n if theirs is None or theirs.n is None else min(n, theirs.n)
        for la in conversions.leading_partitions(x, n):
            tables.check_size(la, n)
            inversion.check_size(tables, n, max(la, default=0), len(x))
        vector = conversions.from_sage_basis(tables, x, n)
        return self._write(inversion.from_hall_littlewood(tables, vector, n))

    def _variables_for(self, x: Any) -> int:
        """A number of variables in which to write the symmetric function x in this basis."""
        return int(x.degree() if self._parameters.n is None else self._parameters.n)

    def _coerce_map_from_(self, source: Any) -> bool:
        ring, parameters = self.base_ring(), self._parameters
        if not isinstance(source, Basis | SymmetricFunctionAlgebra_generic):
            return coerces(ring, source)
        if not coerces(ring, source.base_ring()):
            return False
        if isinstance(source, Basis) and self._parameters.has_values_of(source._parameters):
            n = source._parameters.n
            return n is None or (parameters.n is not None and parameters.n <= n)
        finite = parameters.n is not None or parameters.is_finite
        return finite and isinstance(source, SymmetricFunctionAlgebra_generic)

    @interruptible
    def _product(self, x: Any, y: Any, n: int) -> Any:
        """x times y, computed in n variables."""
        for a, b in ((x, y), (y, x)):
            if not any(a.support()):
                return b * a[[]]
        tables = self._tables()
        for la, mu in product(x._terms(), y._terms()):
            tables.check_size(tuple(map(sum, zip_longest(la, mu, fillvalue=0))), n)
        left, right = (tables.to_monomials(z._vector(), n) for z in (x, y))
        vector = monomials.multiply(tables.field, left, right, n)
        return self._write(inversion.from_monomials(tables, vector, n))

    def _an_element_(self) -> Any:
        return self[[]] + 2 * self[1]

    def some_elements(self) -> list[Any]:
        r"""
        Return a few small elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P().some_elements()
            [P[] + 2*P[1], P[], 0]
        """
        return [self._an_element_(), self[[]], self._from_terms({})]

    def _latex_term(self, la: Any) -> str:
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

    def _pushout_(self, other: Any) -> Any:
        """This basis over a larger field, if ``other`` coerces into that."""
        is_basis = isinstance(other, Basis | SymmetricFunctionAlgebra_generic)
        ring = other.base_ring() if is_basis else other
        own = self.base_ring()
        if ring in Rings() and not coerces(own, ring):
            with suppress(TypeError):
                larger = self.change_ring(ring if coerces(ring, own) else pushout(own, ring))
                return larger if larger.has_coerce_map_from(other) else None
        return None

    def change_ring(self, ring: Any) -> Any:
        r"""
        Return the basis with the same parameters over ``ring``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, n=2, q=2, t=3, u=1, v=4).P()
            sage: P.change_ring(GF(7)).base_ring()
            Finite Field of size 7
        """
        return self._family_with(self._parameters.over(field_of(ring))).P()

    @interruptible
    def from_polynomial(self, p: Any) -> Any:
        r"""
        Return the element whose expansion is the symmetric polynomial ``p``.

        If the basis has no ``n``, only partitions no longer than the number of variables occur.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: x, y = QQ['x,y'].gens()
            sage: P.from_polynomial(x + y)
            P[1] + (t*u+u)*P[1, 1]
        """
        ring, source, tables = self.base_ring(), parent(p), self._tables()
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
        field = tables.field
        vector = {la: field(into(ring, c)) for la, c in _monomial_coefficients(p).items()}
        return self._write(inversion.from_monomials(tables, vector, n))

    @interruptible
    def transition_matrix(self, B: Any, max_part: Any) -> Any:
        r"""
        Return the matrix whose rows expand the `P_\lambda` in the basis ``B``.

        Rows and columns follow ``PartitionsInBox(n, max_part)``, in lexicographic order.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
            sage: MacdonaldUV(Sym, n=2).P().transition_matrix(Sym.m(), 1)
            [       1        0        0]
            [       0        1 -t*u - u]
            [       0        0        1]
        """
        n, max_part = self._parameters.n, natural(max_part, "max_part")
        if n is None:
            raise ValueError(
                "a transition matrix is indexed by the partitions in an n by max_part box: "
                "fix the number of variables with MacdonaldUV(Sym, n=3)"
            )
        if not (isinstance(B, Basis) or conversions.is_triangular(B)):
            raise ValueError(
                f"the box is not closed under conversion to {B}: use monomials, or a Schur, "
                "Macdonald, Hall-Littlewood or Jack basis, or convert elements with .to_basis(B)"
            )
        if n:
            self._tables().check_size((max_part,) * bool(max_part), n)
        box = PartitionsInBox(n, max_part).list() if n and max_part else [_Partitions([])]
        rows = [self[la].to_basis(B).monomial_coefficients() for la in box]
        return matrix(B.base_ring(), [[row.get(mu, 0) for mu in box] for row in rows])

    def precompute(self, partitions: Any, directory: Any = None, executor: Any = None) -> None:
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
        if parameters.n is None and not parameters.is_finite:
            raise ValueError(
                "each P_la is an infinite series because u is not 0, so it has no table. "
                "Fix the number of variables with MacdonaldUV(Sym, n=3)"
            )
        endless = isinstance(partitions, Parent) and partitions in Sets().Infinite()
        if endless or isinstance(partitions, Partition) or not isinstance(partitions, Iterable):
            raise TypeError("give a finite list of partitions, such as [[2, 1], [3]]")
        jobs = {}
        for parts in partitions:
            if isinstance(parts, Number):
                raise TypeError("give a list of partitions, such as [[2, 1], [3]], not of numbers")
            la = partition(parts)
            n = self._tables().variables_needed(
                la, sum(la) if parameters.n is None else parameters.n
            )
            if len(la) <= n:
                jobs[la] = n
        precompute(self._tables(), list(jobs.items()), directory, executor)


def _monomial_coefficients(p: Any) -> dict[Word, Any]:
    """The coefficient of each m_la in a polynomial, after checking that it is symmetric."""
    terms, seen = terms_of(p), Counter[Word]()
    for e, c in terms.items():
        key = tuple(sorted(e, reverse=True))
        seen[key] += key in terms and bool(c == terms[key])
    for key, count in seen.items():
        if count != monomials.orbit_size(key):
            raise ValueError(
                f"the polynomial is not symmetric: the monomials with exponents {list(key)} in "
                "some order have different coefficients. Symmetrize it first"
            )
    return {tuple(filter(None, key)): terms[key] for key in seen}
