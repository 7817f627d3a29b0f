"""The algebra of t-bosons (section 4.1)."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import cast

from sage.sets.family import AbstractFamily, Family
from sage.structure.element import Matrix, parent

from ..compat.pickling import Public
from ..compat.types import IntegerLike, Reduction, Ring, RingElement, SageMatrix, Value
from ..inputs.arguments import choice, natural
from ..inputs.conversion import into
from ..inputs.gate import gate
from ..runtime.interrupts import interruptible
from ..runtime.refusals import Pole
from . import operator_costs
from .fock import FockSpace, State
from .ordering import Exactly, Label, Operator, OrderedAlgebra
from .scalars import plan_within, require_commuting


class TBosonAlgebra(OrderedAlgebra):
    r"""
    Commuting families of `t`-bosons `\phi`, `\phi^\dagger`, `k`.

    In each family, `\phi k = t k \phi` and `k \phi^\dagger = t \phi^\dagger k`, and as on the Fock
    space, `\phi \phi^\dagger = 1 - t k` and `\phi^\dagger \phi = 1 - k`. Elements are always
    normally ordered, with `\phi^\dagger` left of `k` and `k` left of `\phi`.

    INPUT:

    - ``families`` -- a number `r`, for families `1, \dots, r`, or a list of labels
    - ``t`` -- an invertible number or variable
    - ``base_ring`` -- the coefficients (default: the fraction field of the parent of ``t``)

    EXAMPLES::

        sage: from sage_macdonald_uv import TBosonAlgebra
        sage: t = QQ['t'].gen()
        sage: B = TBosonAlgebra(families=2, t=t)
        sage: B.phi(1) * B.phid(1)
        1 - t*k[1]
        sage: B.phi(1) * B.k(1) * B.phid(2)
        t*phid[2]*k[1]*phi[1]
    """

    class Element(Operator):
        """An operator. It multiplies a ket on its right, or a bra on its left."""

        def __mul__(
            self, other: Operator | State | SageMatrix | Value
        ) -> Operator | State | SageMatrix:
            # Sage would take an operator, which it can iterate over, for a list of entries.
            if isinstance(other, Matrix) and other.base_ring() is self.parent():
                rows, columns = map(range, other.dimensions())
                return other.parent()([[self * other[i, j] for j in columns] for i in rows])
            return super().__mul__(other)

        def _act_on_(self, vector: Value, self_on_left: bool) -> State | None:
            space = parent(vector)
            if (
                isinstance(space, FockSpace)
                and space._algebra is self.parent()
                and space._dual != self_on_left
            ):
                return space._act(self, vector)
            return None

        @interruptible
        def trace(self, twists: Sequence[Value] | Mapping[Label, Value]) -> RingElement | Operator:
            r"""
            Return the exact trace over the Fock space, weighting a state with `m` bosons by `z^m`.

            The trace of `k^e` is `1/(1 - z t^e)`. The paper's twist `k^{j \alpha}` is `z = q^j`.

            INPUT:

            - ``twists`` -- a list with one `z` for each family, to get a scalar; or a dictionary
              from some families to their `z`, to get an operator on the others

            EXAMPLES::

                sage: from sage_macdonald_uv import TBosonAlgebra
                sage: q, t = QQ['q,t'].gens()
                sage: B = TBosonAlgebra(families=2, t=t)
                sage: (B.phid(1) * B.phi(1)).trace([q, 0]) == 1/(1 - q) - 1/(1 - q*t)
                True
                sage: (B.k(1) * B.phi(2)).trace({1: 1/t^2})
                (t/(t-1))*phi[2]
            """
            algebra = self.parent()
            families = algebra._families
            if isinstance(twists, Mapping):
                return algebra.sum_of_terms(self._traced_terms(twists).items())
            if not isinstance(twists, list | tuple) or len(twists) != len(families):
                raise ValueError(f"give a list of {len(families)} twists, one for each family")
            terms = self._traced_terms(dict(zip(families, twists, strict=True)))
            return terms.get(algebra.one_basis(), self.base_ring().zero())

        def _traced_terms(self, twists: Mapping[Label, Value]) -> dict[object, RingElement]:
            """The terms of a partial trace, with any O(w^k) that an element would drop."""
            algebra, ring = self.parent(), self.base_ring()
            families = algebra._families
            slots = {algebra._slot(family): z for family, z in twists.items()}
            diagonal = [(word, c) for word, c in self if not any(word[slot][0] for slot in slots)]
            powers = {slot: {word[slot][1] for word, _ in diagonal} for slot in slots}
            degree = sum(abs(e) for exponents in powers.values() for e in exponents)
            scalars = [*slots.values(), *(c for _, c in diagonal)]
            plan = plan_within(ring, algebra._root, *scalars, degree=degree)
            require_commuting(algebra, map(plan.read, scalars))
            root, zs = plan.read(algebra._root), {slot: plan.read(z) for slot, z in slots.items()}
            poles = ((z, powers[slot]) for slot, z in zs.items())
            operator_costs.trace(len(diagonal), operator_costs.size(root), poles)
            sums: dict[object, RingElement] = defaultdict(plan.working.zero)
            for word, c in diagonal:
                c = plan.read(c)
                for slot, z in slots.items():
                    if (pole := plan.inverse(1 - zs[slot] * root ** word[slot][1])) is None:
                        raise Pole(
                            f"the trace has a pole: 1 - z*t^{word[slot][1]} is 0 for the twist "
                            f"z = {z} of family {families[slot]}. Use a symbolic twist"
                        )
                    c = c * pole
                rest = tuple((0, 0) if slot in slots else pair for slot, pair in enumerate(word))
                sums[rest] += c
            return {word: into(ring, plan.write(c)) for word, c in sums.items()}

    @staticmethod
    def __classcall_private__(  # type: ignore[override]
        cls: type["TBosonAlgebra"],
        families: IntegerLike | Sequence[Label],
        t: Value,
        base_ring: Ring | None = None,
    ) -> "TBosonAlgebra":
        if isinstance(families, list | tuple):
            if not families or len(set(families)) < len(families):
                raise ValueError(
                    f"the families must be distinct labels, at least one, not {families}"
                )
        else:
            count = natural(families, "the number of families", least=1)
            operator_costs.check("this algebra", 1, 8, families=count)
            families = range(1, count + 1)
        ring = gate(t, divides=True).ring if base_ring is None else base_ring
        t = into(ring, t)
        if not t.is_unit():
            raise ValueError(
                f"normal ordering divides by t, and t = {t} is not a unit: work over a field "
                "with t symbolic, and substitute afterwards"
            )
        return super().__classcall__(cls, tuple(families), Exactly(t), ring)

    def __init__(
        self, families: IntegerLike | Sequence[Label], t: Value, base_ring: Ring | None = None
    ) -> None:
        super().__init__(cast(Ring, base_ring), tuple(families), t, 1)

    def __reduce__(self) -> Reduction:
        return Public("TBosonAlgebra"), (self._families, self._root, self.base_ring())

    def _repr_(self) -> str:
        families = list(self._families)
        return f"t-boson algebra on families {families} with t={self._root} over {self.base_ring()}"

    def _an_element_(self) -> Operator:
        first, last = self._families[0], self._families[-1]
        return 2 * self.phid(first) + self.k(last) * self.phi(last) + 1

    def phi(self, family: Label) -> Operator:
        r"""
        Return the annihilation operator `\phi` of a family.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: B = TBosonAlgebra(families=1, t=1/2)
            sage: B.phi(1) * B.fock_space()[2]
            3/4*|1>
        """
        return self._letter(family, -1, 0)

    def phid(self, family: Label) -> Operator:
        r"""
        Return the creation operator `\phi^\dagger` of a family.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: B = TBosonAlgebra(families=1, t=1/2)
            sage: B.phid(1) * B.phi(1)
            1 - k[1]
        """
        return self._letter(family, 1, 0)

    def k(self, family: Label) -> Operator:
        r"""
        Return the operator `k` of a family, which multiplies a state with `m` bosons by `t^m`.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: B = TBosonAlgebra(families=1, t=1/2)
            sage: B.k(1) * B.fock_space()[3]
            1/8*|3>
        """
        return self._letter(family, 0, 1)

    def algebra_generators(self) -> AbstractFamily:
        r"""
        Return `\phi`, `\phi^\dagger` and `k` for each family.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: list(TBosonAlgebra(families=['a'], t=2).algebra_generators())
            [phi[a], phid[a], k[a]]
        """
        count = len(self._families)
        operator_costs.check("this list of generators", count, 3 * count, families=count)
        return Family([make(f) for f in self._families for make in (self.phi, self.phid, self.k)])

    def fock_space(self, normalization: str = "P", dual: bool = False) -> FockSpace:
        r"""
        Return the Fock space, or its dual. ``space[2, 0]`` is the state `|2, 0\rangle`.

        In the ``'P'`` normalization of section 4.1, `\phi |m\rangle = (1 - t^m) |m-1\rangle` and
        `\phi^\dagger |m-1\rangle = |m\rangle`. In the ``'Q'`` normalization of section 7, the
        factor `1 - t^m` belongs to `\phi^\dagger` instead.

        EXAMPLES::

            sage: from sage_macdonald_uv import TBosonAlgebra
            sage: B = TBosonAlgebra(families=1, t=1/2)
            sage: B.phid(1) * B.fock_space('Q')[1]
            3/4*|2>
            sage: B.fock_space(dual=True)[1] * B.phi(1)
            3/4*<2|
        """
        return FockSpace(self, choice(normalization, "normalization", ("P", "Q")), bool(dual))
