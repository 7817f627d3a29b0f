"""The Fock space of the t-bosons and its dual."""

from collections.abc import Iterator
from operator import methodcaller
from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.integer_vector import IntegerVectors

from ..support.inputs import composition


class FockSpace(CombinatorialFreeModule):
    r"""
    The span of the kets, or of the bras, with one occupation number for each family.

    EXAMPLES::

        sage: from sage_macdonald_uv import TBosonAlgebra
        sage: B = TBosonAlgebra(2, 1/2)
        sage: B.phid(2) * B.fock_space()[3, 0]
        |3, 1>
    """

    def __init__(self, algebra: Any, normalization: str, dual: bool) -> None:
        self._algebra, self._normalization, self._dual = algebra, normalization, dual
        states = IntegerVectors(length=len(algebra._families))
        CombinatorialFreeModule.__init__(self, algebra.base_ring(), states, sorting_key=list)

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("fock_space", self._normalization, self._dual), (self._algebra,)

    def _repr_(self) -> str:
        kind = "Dual Fock" if self._dual else "Fock"
        return f"{kind} space in the {self._normalization} normalization of the {self._algebra}"

    def _repr_term(self, state: Any) -> str:
        return ("<{}|" if self._dual else "|{}>").format(", ".join(map(str, state)))

    def _latex_term(self, state: Any) -> str:
        return (r"\langle {}|" if self._dual else r"|{}\rangle").format(",".join(map(str, state)))

    def _coerce_map_from_(self, source: Any) -> None:
        return None  # a free module would take bras for kets

    def __getitem__(self, state: Any) -> Any:
        state, families = composition(state, "state"), len(self._algebra._families)
        if len(state) != families:
            raise ValueError(
                f"the state {list(state)} must have one occupation for each of {families} families"
            )
        return self.monomial(self._indices(list(state)))

    def _entry(self, s: int, e: int, m: int) -> Any:
        """The matrix entry of one family's word from occupation m to m + s."""
        t, low = self._algebra._root, min(m, m + s)
        weighted = s < 0 if self._normalization == "P" else s > 0
        factors = (1 - t**j for j in range(low + 1, low + abs(s) + 1) if weighted)
        return t ** (e * low) * self.base_ring().prod(factors)

    def _act(self, operator: Any, vector: Any) -> Any:
        def terms() -> Iterator[Any]:
            for word, a in operator:
                for state, b in vector:
                    moved = [
                        m - s if self._dual else m + s
                        for m, (s, _) in zip(state, word, strict=True)
                    ]
                    if min(moved) >= 0:
                        kets = zip(word, moved if self._dual else state, strict=True)
                        yield (
                            a
                            * b
                            * self.base_ring().prod(self._entry(s, e, m) for (s, e), m in kets)
                            * self[moved]
                        )

        return self.sum(terms())
