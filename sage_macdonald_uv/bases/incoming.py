"""Turn other objects into elements of a basis P, by construction, conversion or coercion."""

from sage.categories.pushout import pushout
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic

from ..arithmetic.scalars import Vector
from ..compat.coercions import add_late_coercion
from ..compat.types import (
    Parts,
    Ring,
    RingElement,
    SageParent,
    SymmetricFunction,
    Word,
)
from ..inputs.arguments import partition
from ..inputs.conversion import coerces
from ..inputs.kinds import is_alphabet
from ..inputs.rings import is_scalar_ring
from ..maps import conversions
from ..runtime.interrupts import interruptible
from ..tables import inversion, poles
from ..tables.expansions import Expansions
from .by_value import is_read_by_value
from .combination import Combination
from .element import BasisElement
from .family_basis import FamilyBasis


class Incoming(FamilyBasis):
    """What Sage asks of a basis P when something is to become one of its elements."""

    _letter, _members, _index_of_one = "P", "P_la", ()

    def _index(self, parts: Parts) -> Word:
        return partition(parts)

    def _check_regular(self, index: Word) -> None:
        if (n := self._parameters.n) is None or len(index) <= n:
            poles.check_regular(self._tables(), index, n)

    def _from_terms(self, terms: dict[Word, RingElement]) -> Combination:
        return conversions.write(terms, self)

    def _converted(self, x: object) -> Combination:
        if isinstance(x, BasisElement):
            return self._from_family(x)
        if isinstance(x, Combination):
            return self._from_family(x._symmetric())
        if (f := self._as_sage_function(x)) is not None:
            return self._from_sage(f)
        return self._from_scalar(x, "For a symmetric polynomial")

    def _from_family(self, x: BasisElement) -> Combination:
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
            return self._from_images(x._terms_in(mine.n))
        n = min((n for n in (mine.n, theirs.n) if n is not None), default=None)
        x = x if n is None else x.specialize(n=n)
        # A series is a finite sum modulo a power of its u.
        sym = mine.sym if theirs.order or (mine.order and x._is_series()) else theirs.sym
        return self._from_sage(x.to_basis(sym.m()), theirs.n)

    @interruptible
    def _from_sage(self, f: SymmetricFunction, most: int | None = None) -> Combination:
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
                "MacdonaldUV(Sym, order=2), or use MacdonaldUV(Sym, u=0). For one coefficient, "
                "use family.coefficient(f, la)"
            )
        return n

    def _coerce_map_from_(self, source: SageParent) -> bool:
        mine = self._parameters
        if is_read_by_value(self, source):
            return True  # only a coercion makes Sage ask us about ``value == element``
        if not isinstance(source, Incoming | SymmetricFunctionAlgebra_generic):
            if is_scalar_ring(source):
                # If Sage would rename variables, let our constructor handle it, which raises an
                # error.
                return self._takes_scalars(source) or self._is_misread(source)
            s = self._through_schur(source)
            return s is not None and self.has_coerce_map_from(s)
        if not self._takes_scalars(source.base_ring()):
            return False
        if isinstance(source, Incoming) and mine.has_values_of(source._parameters):
            n = source._parameters.n
            return n is None or (mine.n is not None and mine.n <= n)
        return not mine.is_series and isinstance(source, SymmetricFunctionAlgebra_generic)

    def _is_in_x(self, ring: Ring) -> bool:
        return is_alphabet(ring, self._alphabets)

    def _polynomials_like(self, ring: Ring) -> Ring | None:
        if not self._is_in_x(ring):
            return None
        n, own, base = ring.ngens(), self.base_ring(), ring.base_ring()
        if self._parameters.n is not None and n > self._parameters.n:
            raise TypeError(f"{ring} has more variables than {self}: use .from_polynomial")
        target = ring if coerces(base, own) else ring.change_ring(pushout(own, base))
        names = ring.variable_names()
        add_late_coercion(self, target, lambda x: target(x.expand(n, names)))
        return target
