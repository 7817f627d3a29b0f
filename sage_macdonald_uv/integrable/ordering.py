"""Normally ordered words in t-bosons, and their products.

For one family, the pair (s, e) stands for phid^s k^e if s >= 0, and for k^e phi^(-s) otherwise.
A word has one pair for each family. No word holds both phid and phi of one family, because
phid phi = 1 - k on the Fock space.
"""

from collections.abc import Callable, Hashable, Iterator
from itertools import count, product
from math import prod
from operator import methodcaller
from typing import TypeAlias

from sage.categories.algebras import Algebras
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..compat.pickling import Public, Result
from ..compat.private import element_with
from ..compat.types import IntegerLike, Reduction, Ring, RingElement, SageParent, Value
from ..inputs.conversion import into
from ..inputs.precision import identical
from ..runtime.interrupts import cache, interruptible
from . import operator_costs
from .scalars import Combination, Combinations, combined, renames, require_commuting

Pair = tuple[int, int]
Monomial = tuple[Pair, ...]
#: The label of a family of bosons.
Label: TypeAlias = Hashable


class Exactly:
    """A parameter as the key of a cache. Sage's own equality ignores differences of precision."""

    def __init__(self, value: RingElement) -> None:
        self.value = value

    def __hash__(self) -> int:
        return 0  # equal fractions can hash differently

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Exactly)
            and self.value.parent() is other.value.parent()
            and identical(self.value, other.value)
        )


class Monomials(UniqueRepresentation, Parent):
    """The normally ordered words in a number of families."""

    def __init__(self, families: int) -> None:
        self.families = families
        Parent.__init__(self, facade=True, category=InfiniteEnumeratedSets())

    def _repr_(self) -> str:
        return f"Normally ordered words in {self.families} families of bosons"

    def __contains__(self, word: object) -> bool:
        return (
            isinstance(word, tuple)
            and len(word) == self.families
            and all(isinstance(pair, tuple) and len(pair) == 2 for pair in word)
        )

    def __call__(self, word: Monomial) -> Monomial:
        if word not in self:
            raise ValueError(f"{word!r} is not one pair (shift, power of k) for each family")
        return tuple((int(s), int(e)) for s, e in word)

    def __iter__(self) -> Iterator[Monomial]:
        for size in count():
            pairs = list(product(range(-size, size + 1), range(size + 1)))
            for word in product(pairs, repeat=self.families):
                if max(max(abs(s), e) for s, e in word) == size:
                    yield word


class Operator(Combination):
    """A combination of normally ordered words."""

    def __reduce__(self) -> Reduction:
        return methodcaller("sum_of_terms", list(self)), (self.parent(),)

    @interruptible
    def __pow__(self, n: IntegerLike) -> "Operator":
        if self and n in ZZ and abs(n) > 1:
            B = self.parent()
            operator_costs.power(
                self.monomial_coefficients(), abs(int(n)), B._size, len(B._families)
            )
        return super().__pow__(n)


class OrderedAlgebra(Combinations):
    """The algebra on these words, in which the exponent e counts powers of k^(1/depth).

    ``root`` is t^(1/depth). Section 8 needs fourth roots; everywhere else the depth is 1.
    Pickles of version 0.1.0 call this class by its path, so its place and its arguments must stay.
    """

    Element = Operator

    @staticmethod
    def __classcall_private__(
        cls: type["OrderedAlgebra"],
        ring: Ring,
        families: tuple[Label, ...],
        root: RingElement,
        depth: int,
    ) -> "OrderedAlgebra":
        return super().__classcall__(cls, ring, families, Exactly(root), depth)

    def __init__(self, ring: Ring, families: tuple[Label, ...], key: Value, depth: int) -> None:
        root = key.value
        self._families, self._root, self._depth = families, root, depth
        self._size = operator_costs.size(root)
        self._pair_product = cache(self._multiply_pairs)
        self._power = cache(
            lambda e: ring((root if e >= 0 else root.inverse_of_unit()) ** ZZ(abs(e)))
        )
        category = Algebras(ring).WithBasis()
        CombinatorialFreeModule.__init__(self, ring, Monomials(len(families)), category=category)

    def __reduce__(self) -> Reduction:
        """Section 8's algebra is the parent of a generator of any oscillator representation."""
        oscillators = Public("OscillatorRepresentation", "integrable.quantum_group")
        representation = Result(oscillators, len(self._families), self._root, 1)
        return methodcaller("parent"), (Result(methodcaller("kappa", 0, 0), representation),)

    def one_basis(self) -> Monomial:
        r"""
        Return the empty word, which has the pair (0, 0) for each family.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: TBosonAlgebra(families=2, t=3).one_basis()
            ((0, 0), (0, 0))
        """
        return ((0, 0),) * len(self._families)

    def _slot(self, family: Label) -> int:
        if family not in self._families:
            raise ValueError(
                f"there is no family {family!r}: the families are {list(self._families)}"
            )
        return self._families.index(family)

    def _letter(self, family: Label, s: int, e: int) -> Operator:
        word = list(self.one_basis())
        word[self._slot(family)] = s, e
        return self.monomial(tuple(word))

    def _multiply_pairs(self, left: Pair, right: Pair) -> list[tuple[Pair, RingElement]]:
        (a, e), (b, f), power, depth = left, right, self._power, self._depth
        s = a + b
        # Move every k to the right; each phi that meets a phid there leaves 1 - t^j k.
        terms = {e + f: power(e * min(a, 0) + f * min(b, 0) + e * b)}
        met = range(max(s, 0) + 1, b + 1) if a < 0 else range(b + 1, min(s, 0) + 1)
        for j in met:
            for g, c in list(terms.items()):
                terms[g + depth] = terms.get(g + depth, 0) - c * power(j * depth)
        return [((s, g), c * power(-g * min(s, 0))) for g, c in terms.items() if c]

    def _multiply_words(
        self, left: Monomial, right: Monomial
    ) -> Iterator[tuple[Monomial, RingElement]]:
        word, choices = list(left), {}
        for slot, (a, b) in enumerate(zip(left, right, strict=True)):
            if a == (0, 0):
                word[slot] = b
            elif b != (0, 0):
                choices[slot] = self._pair_product(a, b)
        for chosen in product(*choices.values()):
            for slot, (pair, _) in zip(choices, chosen, strict=True):
                word[slot] = pair
            yield tuple(word), prod((c for _, c in chosen), start=self.base_ring().one())

    def product_on_basis(self, left: Monomial, right: Monomial) -> Operator:
        r"""
        Return the normally ordered product of two words.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: TBosonAlgebra(families=1, t=2).product_on_basis(((-1, 0),), ((0, 1),))
            2*k[1]*phi[1]
        """
        return element_with(self, dict(self._multiply_words(left, right)))

    @interruptible
    def product(self, x: Operator, y: Operator) -> Operator:
        r"""
        Return `x y`, normally ordered.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: B = TBosonAlgebra(families=1, t=2)
            sage: B.product(B.k(1), B.phid(1))
            2*phid[1]*k[1]
        """
        left, right = x.monomial_coefficients(copy=False), y.monomial_coefficients(copy=False)
        require_commuting(self, left.values(), right.values())
        operator_costs.product(left, right, self._size, len(self._families))
        return self._product(x, y)

    def _product(self, x: Operator, y: Operator) -> Operator:
        """The product, for work that has been estimated as a whole."""
        return combined(
            self, ((self.product_on_basis(left, right), a * b) for left, a in x for right, b in y)
        )

    def _coerce_map_from_(
        self, source: SageParent
    ) -> Callable[[SageParent, Operator], Operator] | None:
        if renames(self.base_ring(), source):
            return lambda _, c: self(into(self.base_ring(), c))
        # A free module would take in any other with the same words, whatever its t.
        if not isinstance(source, OrderedAlgebra):
            return None
        same = (source._families, source._depth) == (self._families, self._depth)
        if (
            same
            and self.base_ring().has_coerce_map_from(source.base_ring())
            and identical(self.base_ring()(source._root), self._root)
        ):
            return lambda _, x: self.sum_of_terms((word, self.base_ring()(c)) for word, c in x)
        return None

    def _factors(self, word: Monomial) -> Iterator[tuple[str, str, str]]:
        """The name, family and power of each factor, in normal order."""
        for name, power in (
            ("phid", lambda s, _: max(s, 0)),
            ("k", lambda _, e: e),
            ("phi", lambda s, _: max(-s, 0)),
        ):
            for family, pair in zip(self._families, word, strict=True):
                if e := power(*pair):
                    label = ",".join(map(str, family)) if isinstance(family, tuple) else str(family)
                    yield (
                        name,
                        label,
                        f"({e}/{self._depth})" if name == "k" and self._depth > 1 else str(e),
                    )

    def _repr_term(self, word: Monomial) -> str:
        factors = (
            f"{name}[{label}]" + f"^{e}" * (e != "1") for name, label, e in self._factors(word)
        )
        return "*".join(factors) or "1"

    def _latex_term(self, word: Monomial) -> str:
        names = {"phid": r"{\phi^\dagger}", "k": "k", "phi": r"\phi"}
        factors = (
            f"{names[name]}_{{{label}}}" + f"^{{{e}}}" * (e != "1")
            for name, label, e in self._factors(word)
        )
        return " ".join(factors) or "1"
