"""The basis P of the ring of symmetric polynomials in n variables."""

from collections.abc import Iterator
from itertools import count
from typing import cast

from sage.categories.algebras import Algebras
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition, Partitions
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..algorithms.forms import Form
from ..compat.equality import compare_first
from ..compat.types import RingElement, SagePartition
from .degrees import FiniteElement
from .family_basis import Family, PolynomialAlgebra
from .registration import convert_to_sage
from .symmetric import Basis, BasisElement
from .tensors import convert_tensors


class ShortPartitions(UniqueRepresentation, Parent):
    """The partitions with at most n parts, by size. Sage 9.5 has no such parent."""

    def __init__(self, n: int) -> None:
        self.n = n
        category = InfiniteEnumeratedSets() if n else FiniteEnumeratedSets()
        Parent.__init__(self, facade=Partitions(), category=category)

    def _repr_(self) -> str:
        return f"Partitions with at most {self.n} parts"

    def __contains__(self, la: object) -> bool:
        return la in Partitions() and len(Partition(la)) <= self.n

    def _element_constructor_(self, la: object) -> SagePartition:
        if la not in self:
            raise ValueError(f"{la} is not a partition with at most {self.n} parts")
        return Partition(la)

    def random_element(self) -> SagePartition:
        """A small partition."""
        return Partition(
            list(
                Partitions(
                    ZZ.random_element(4 if self.n else 1), max_length=self.n
                ).random_element()
            )
        )

    def __iter__(self) -> Iterator[SagePartition]:
        yield Partition([])
        for size in count(1) if self.n else ():
            yield from map(Partition, Partitions(size, max_length=self.n))


class BoundedBasis(Basis, PolynomialAlgebra, CombinatorialFreeModule):
    r"""
    Symmetric polynomials in `n` variables, in the basis `P_\lambda`.

    Every symmetric function coerces into this ring. `P_\lambda = 0` if `\lambda` has more than
    `n` parts.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
        sage: P = MacdonaldUV(Sym, n=2).P()
        sage: P(Sym.e()[1])
        P[1] + (t*u+u)*P[1, 1]
        sage: Sym.e()(P[1, 1])
        e[2]
    """

    class Element(BasisElement, FiniteElement, CombinatorialFreeModule.Element):
        """A symmetric polynomial."""

        def __init__(self, parent: "BoundedBasis", terms: dict[SagePartition, RingElement]) -> None:
            # Every constructor of Sage's ends here.
            super().__init__(parent, {la: c for la, c in terms.items() if len(la) <= parent._n})

    def __init__(self, family: Family, form: Form) -> None:
        parameters = self._belong_to(family, form)
        ring, self._n = parameters.ring, cast(int, parameters.n)
        CombinatorialFreeModule.__init__(
            self,
            ring,
            ShortPartitions(self._n),
            category=Algebras(ring).Commutative().WithBasis(),
            prefix=form.letter,
            bracket="",
            sorting_key=lambda la: (sum(la), list(la)),
        )
        convert_to_sage(self)
        convert_tensors(self)
        compare_first(BoundedBasis.Element)

    def _repr_(self) -> str:
        return (
            f"Symmetric polynomials over {self.base_ring()} in the Macdonald {self._letter} basis "
            f"with {self._parameters}"
        )
