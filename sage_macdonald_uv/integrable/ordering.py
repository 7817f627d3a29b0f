"""Normally ordered words in t-bosons, and their products.

For one family, the pair (s, e) stands for phid^s k^e if s >= 0, and for k^e phi^(-s) otherwise.
A word has one pair for each family. No word holds both phid and phi of one family, because
phid phi = 1 - k on the Fock space.
"""

from collections.abc import Iterator
from itertools import count, product
from typing import Any

from sage.categories.algebras import Algebras
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..support.interrupts import cache

Pair = tuple[int, int]
Monomial = tuple[Pair, ...]


class Monomials(UniqueRepresentation, Parent):
    """The normally ordered words in a number of families."""

    def __init__(self, families: int) -> None:
        self.families = families
        Parent.__init__(self, facade=True, category=InfiniteEnumeratedSets())

    def _repr_(self) -> str:
        return f"Normally ordered words in {self.families} families of bosons"

    def __contains__(self, word: Any) -> bool:
        return (
            isinstance(word, tuple)
            and len(word) == self.families
            and all(isinstance(pair, tuple) and len(pair) == 2 for pair in word)
        )

    def __call__(self, word: Any) -> Monomial:
        if word not in self:
            raise ValueError(f"{word!r} is not one pair (shift, power of k) for each family")
        return tuple((int(s), int(e)) for s, e in word)

    def __iter__(self) -> Iterator[Monomial]:
        for size in count():
            pairs = list(product(range(-size, size + 1), range(size + 1)))
            for word in product(pairs, repeat=self.families):
                if max(max(abs(s), e) for s, e in word) == size:
                    yield word


class OrderedAlgebra(CombinatorialFreeModule):
    """The algebra on these words, in which the exponent e counts powers of k^(1/depth).

    ``root`` is t^(1/depth). Section 8 needs fourth roots; everywhere else the depth is 1.
    """

    def __init__(self, ring: Any, families: tuple[Any, ...], root: Any, depth: int) -> None:
        self._families, self._root, self._depth = families, root, depth
        self._pair_product = cache(self._multiply_pairs)
        self._power = cache(
            lambda e: ring(root**e) if e >= 0 else ring(root.inverse_of_unit() ** -e)
        )
        category = Algebras(ring).WithBasis()
        CombinatorialFreeModule.__init__(self, ring, Monomials(len(families)), category=category)

    def one_basis(self) -> Monomial:
        """The empty word."""
        return ((0, 0),) * len(self._families)

    def _slot(self, family: Any) -> int:
        if family not in self._families:
            raise ValueError(
                f"there is no family {family!r}: the families are {list(self._families)}"
            )
        return self._families.index(family)

    def _letter(self, family: Any, s: int, e: int) -> Any:
        word = list(self.one_basis())
        word[self._slot(family)] = s, e
        return self.monomial(tuple(word))

    def _multiply_pairs(self, left: Pair, right: Pair) -> list[tuple[Pair, Any]]:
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
        self, left: Monomial, right: Monomial, c: Any
    ) -> list[tuple[Monomial, Any]]:
        terms: list[tuple[Monomial, Any]] = [((), c)]
        for a, b in zip(left, right, strict=True):
            if a == (0, 0) or b == (0, 0):
                terms = [((*word, b if a == (0, 0) else a), c) for word, c in terms]
            else:
                pairs = self._pair_product(a, b)
                terms = [((*word, pair), c * d) for word, c in terms for pair, d in pairs]
        return terms

    def product_on_basis(self, left: Monomial, right: Monomial) -> Any:
        """The normally ordered product of two words."""
        return self._from_dict(dict(self._multiply_words(left, right, self.base_ring().one())))

    def _coerce_map_from_(self, source: Any) -> Any:
        # A free module would take in any other with the same words, whatever its t.
        if not isinstance(source, OrderedAlgebra):
            return None
        same = (source._families, source._depth) == (self._families, self._depth)
        if (
            same
            and self.base_ring().has_coerce_map_from(source.base_ring())
            and source._root == self._root
        ):
            return lambda _, x: self._from_dict(x.monomial_coefficients(), coerce=True)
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
