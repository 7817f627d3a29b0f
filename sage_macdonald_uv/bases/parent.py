"""The methods shared by the three kinds of basis that ``MacdonaldUV.P`` can return."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from numbers import Number
from os import PathLike

from sage.categories.sets_cat import Sets
from sage.combinat.partition import Partition
from sage.structure.parent import Parent

from ..arithmetic.scalars import Vector
from ..classical import monomials
from ..compat.coercions import NoImage
from ..compat.types import (
    IntegerLike,
    Parts,
    SageBasis,
    SageMatrix,
    SagePolynomial,
    Word,
)
from ..display.element import latex_term
from ..inputs.arguments import natural, partition
from ..inputs.conversion import into
from ..maps import alphabets
from ..maps.transition import transition_matrix
from ..runtime.interrupts import interruptible
from ..storage.precompute import precompute
from ..tables import inversion
from ..tables.expansions import Expansions
from .combination import Combination
from .incoming import Incoming


class Basis(Incoming):
    """The methods that all three kinds of basis `P` have."""

    def _solved(self, monomials_in: Callable[[Expansions], Vector], n: int) -> Combination:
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

    def _multiplied(self, x: Combination, y: Combination, degree: int) -> Combination:
        n = self._variables_for(degree)

        def multiplied(tables: Expansions) -> Vector:
            left, right = (z._monomials(tables, n) for z in (x, y))
            return monomials.multiply(tables.field, left, right, n)

        return self._solved(multiplied, n)

    def _from_x(self, p: SagePolynomial) -> Combination:
        try:
            alphabets.monomial_coefficients(p, check=True)
        except ValueError as error:
            raise NoImage(str(error)) from None
        return self.from_polynomial(p, check=False)

    def _an_element_(self) -> Combination:
        return self({(): 1, (1,): 2})

    def _latex_term(self, la: Parts) -> str:
        return latex_term(self, la)

    @interruptible
    def from_polynomial(self, p: SagePolynomial, check: bool = True) -> Combination:
        r"""
        Return the element whose expansion is the symmetric polynomial ``p``.

        If the family has no ``n``, the answer uses only partitions with at most as many parts as
        ``p`` has variables. ``check=False`` skips the test that ``p`` is symmetric.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: x, y = QQ['x,y'].gens()
            sage: P.from_polynomial(x + y)
            P[1] + (t*u+u)*P[1, 1]
        """
        if (n := self._variables_of(p)) is None:
            return self._element_constructor_(p)
        ring = self.base_ring()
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

        The rows and columns are indexed by ``PartitionsInBox(n, max_part)``, in lexicographic
        order.

        If `u = v = 0` and the family has no ``n``, this works as for Sage's own bases: the second
        argument is a degree, and the indices are the partitions of that degree.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
            sage: MacdonaldUV(Sym, n=2).P().transition_matrix(Sym.m(), max_part=1)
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

        The monomial expansion of one `P_\lambda` is called its table. With a ``directory``, each
        table is saved as soon as it is finished, so a run that is killed loses only the unfinished
        ones. Several processes may share a directory.

        INPUT:

        - ``partitions`` -- a finite collection of partitions
        - ``directory`` -- tables found there are loaded, and the others are saved there
        - ``executor`` -- any ``concurrent.futures.Executor``, such as a process pool, or a Dask
          ``Client`` (default: compute in this process)

        EXAMPLES::

            sage: import os
            sage: from sage_macdonald_uv import MacdonaldUV
            sage: folder = tmp_dir()
            sage: MacdonaldUV(n=3).P().precompute(Partitions(3), directory=folder)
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
