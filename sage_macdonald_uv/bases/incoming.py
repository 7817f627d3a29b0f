"""The ways into a basis P: constructors, conversions, coercions and common parents."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from operator import mul

from sage.categories.action import Action
from sage.categories.pushout import pushout
from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ..arithmetic.scalars import Vector
from ..compat.caches import forget_common_parents
from ..compat.coercions import add_late_coercion
from ..compat.private import own_names
from ..compat.types import (
    Parts,
    Ring,
    RingElement,
    SageBasis,
    SageParent,
    SymmetricFunction,
    Word,
)
from ..inputs.arguments import partition
from ..inputs.kinds import below, is_alphabet, is_laurent_ring, levels, numbers_of, order_of
from ..inputs.parameters import Parameters
from ..inputs.rings import coerces, expands_in, into, is_scalar_ring
from ..inputs.truncation import extended
from ..maps import conversions
from ..runtime.interrupts import interruptible
from ..tables import inversion, poles
from ..tables.expansions import Expansions
from .element import BasisElement


class _ByName(Action):
    """Multiplication by a scalar whose variables must all be found in the base ring."""

    def _act_(self, scalar: RingElement, x: BasisElement) -> BasisElement:
        return x._scaled(scalar)


class Incoming:
    """What Sage asks of a basis P when something is to become one of its elements."""

    _parameters: Parameters
    _tables: Callable[[], Expansions]
    base_ring: Callable[[], Ring]
    has_coerce_map_from: Callable[[SageParent], bool]

    def change_ring(self, ring: Ring) -> "Incoming":
        raise NotImplementedError

    @interruptible  # Sage's search for a map would swallow an interrupt
    def __call__(self, x: object = 0) -> BasisElement:
        return Parent.__call__(self, x)

    def __getitem__(self, la: Parts) -> BasisElement:
        return self._from_terms({partition(la): self.base_ring().one()})

    @cached_property
    def _alphabets(self) -> set[tuple[str, ...]]:
        """The names of the variables in which elements have been expanded."""
        return set()

    def _note_alphabet(self, names: tuple[str, ...]) -> None:
        """Take these names for the variables x from now on, even if they were scalars so far."""
        if names not in self._alphabets:
            self._alphabets.add(names)
            if names in self._scalar_names:
                forget_common_parents()

    @cached_property
    def _scalar_names(self) -> set[tuple[str, ...]]:
        """The names of the variables of the rings that have been met as rings of scalars."""
        return set()

    def _from_terms(self, terms: dict[Word, RingElement]) -> BasisElement:
        return conversions.write(terms, self)

    def _from_images(self, terms: dict[Word, RingElement]) -> BasisElement:
        """``_from_terms``, for coefficients that were not 0 where they came from."""
        n, ring = self._parameters.n, self.base_ring()
        terms = {la: into(ring, c) for la, c in terms.items() if n is None or len(la) <= n}
        for la, c in terms.items():
            if c.is_zero():
                poles.check_regular(self._tables(), la, n)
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
            return self._from_images(x._terms())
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
        if not isinstance(source, Incoming | SymmetricFunctionAlgebra_generic):
            if is_scalar_ring(source):
                # Where Sage would rename variables, our constructor is to take over and refuse.
                return self._takes_scalars(source) or self._is_misread(source)
            s = self._through_schur(source)
            return s is not None and self.has_coerce_map_from(s)
        if not self._takes_scalars(source.base_ring()):
            return False
        if isinstance(source, Incoming) and mine.has_values_of(source._parameters):
            n = source._parameters.n
            return n is None or (mine.n is not None and mine.n <= n)
        return not mine.is_series and isinstance(source, SymmetricFunctionAlgebra_generic)

    def _pushout_(self, other: SageParent) -> SageParent | None:
        """The polynomials in x, or this basis over a larger field, if ``other`` coerces there."""
        own = self.base_ring()
        is_basis = isinstance(other, Incoming | SymmetricFunctionAlgebra_generic)
        ring = other.base_ring() if is_basis else other
        if not is_scalar_ring(ring) or self._takes_scalars(ring):
            return None
        if not is_basis and is_alphabet(other, self._alphabets):
            return self._polynomials_like(other)
        self._scalar_names.add(own_names(ring))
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
