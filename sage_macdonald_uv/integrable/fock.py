"""The Fock space of the t-bosons and its dual."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import methodcaller

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.integer_vector import IntegerVectors
from sage.rings.integer_ring import ZZ

from ..compat.types import Parts, Reduction, RingElement, SageParent
from ..inputs.arguments import composition
from ..runtime.interrupts import interruptible
from . import operator_costs
from .ordering import Operator, OrderedAlgebra
from .scalars import Combination, Combinations, plan_within, require_commuting


class State(Combination):
    """A combination of kets, or of bras."""

    def _bosons(self) -> SageParent:
        return self.parent()._algebra


class FockSpace(Combinations):
    r"""
    The space of states on which the bosons act, or its dual.

    A state `|m_1, m_2, \dots\rangle` gives the number of bosons in each family.

    EXAMPLES::

        sage: from sage_macdonald_uv import TBosonAlgebra
        sage: B = TBosonAlgebra(families=2, t=1/2)
        sage: B.phid(2) * B.fock_space()[3, 0]
        |3, 1>
    """

    Element = State

    def __init__(self, algebra: OrderedAlgebra, normalization: str, dual: bool) -> None:
        self._algebra, self._normalization, self._dual = algebra, normalization, dual
        states = IntegerVectors(length=len(algebra._families))
        CombinatorialFreeModule.__init__(self, algebra.base_ring(), states, sorting_key=list)

    def __reduce__(self) -> Reduction:
        return methodcaller("fock_space", self._normalization, self._dual), (self._algebra,)

    def _repr_(self) -> str:
        kind = "Dual Fock" if self._dual else "Fock"
        return f"{kind} space in the {self._normalization} normalization of the {self._algebra}"

    def _repr_term(self, state: Sequence[int]) -> str:
        return ("<{}|" if self._dual else "|{}>").format(", ".join(map(str, state)))

    def _latex_term(self, state: Sequence[int]) -> str:
        return (r"\langle {}|" if self._dual else r"|{}\rangle").format(",".join(map(str, state)))

    def _coerce_map_from_(self, source: SageParent) -> None:
        return None  # a free module would take bras for kets

    def __getitem__(self, state: Parts) -> State:
        state, families = composition(state, "state"), len(self._algebra._families)
        if len(state) != families:
            raise ValueError(
                f"the state {list(state)} must have one occupation for each of {families} families"
            )
        return self.monomial(self.indices()(list(state)))

    def _factors(self, s: int) -> int:
        """The number of factors 1 - t^j that a shift by s brings."""
        return max(-s if self._normalization == "P" else s, 0)

    def _entry(self, t: RingElement, s: int, e: int, low: int) -> RingElement:
        """The matrix entry of one family's word, between the occupations low and low + |s|."""
        factors = (1 - t ** ZZ(j) for j in range(low + 1, low + self._factors(s) + 1))
        return t ** ZZ(e * low) * t.parent().prod(factors)

    def _moves(
        self, operator: Operator, vector: State
    ) -> Iterator[tuple[RingElement, RingElement, list[int], list[tuple[int, int, int]]]]:
        """For each word and state that it does not kill: coefficients, new state and entries."""
        for word, a in operator:
            for state, b in vector:
                pairs = list(zip(word, map(int, state), strict=True))
                moved = [m - s if self._dual else m + s for (s, _), m in pairs]
                if min(moved) >= 0:
                    ends = zip(pairs, moved, strict=True)
                    yield a, b, moved, [(s, e, min(m, new)) for ((s, e), m), new in ends]

    @interruptible
    def _act(self, operator: Operator, vector: State) -> State:
        B, pairs = self._algebra, len(operator) * len(vector)
        operator_costs.check("this action", 20 * pairs, pairs / 10, families=len(B._families))
        steps = degree = 0
        for *_, entries in self._moves(operator, vector):
            counts = [(self._factors(s), abs(e), low) for s, e, low in entries]
            steps += 1 + sum(k for k, _, _ in counts)
            degree = max(degree, sum((e + k) * low + k * k // 2 for k, e, low in counts))
        scalars = [c for x in (operator, vector) for _, c in x]
        require_commuting(B, scalars)
        plan = plan_within(self.base_ring(), B._root, *scalars, degree=degree)
        t = plan.read(B._root)
        scalar = operator_costs.weight((operator_costs.size(t), degree))
        operator_costs.check("this action", steps, 4, scalar)
        sums: dict[tuple[int, ...], RingElement] = defaultdict(plan.working.zero)
        for a, b, moved, entries in self._moves(operator, vector):
            entry = plan.working.prod(self._entry(t, *entry) for entry in entries)
            sums[tuple(moved)] += plan.read(a) * plan.read(b) * entry
        return self.sum_of_terms(
            (self.indices()(list(state)), plan.write(c)) for state, c in sums.items()
        )
