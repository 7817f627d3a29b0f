"""The parameters of one family, and what they imply about P."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from sage.combinat.sf.sf import SymmetricFunctions
from sage.structure.element import parent

from ..compat.types import ColumnValues, IntegerLike, Ring, RingElement, SymmetricRing, Value, Word
from .arguments import columns, natural
from .conversion import into
from .gate import gate, tolerance_of
from .kinds import APPROXIMATE, P_ADICS, SERIES, is_symbolic, numbers_of, order_of
from .plans import Plan
from .precision import identical, is_exactly_zero
from .rings import generator, small_variable, tower, variable_name
from .truncation import truncated_ring


def _held(ring: Ring, value: Value) -> RingElement:
    """A parameter in ``ring``. Sage would turn one that is only an error term into an exact 0."""
    x = into(ring, value)
    is_truncated = isinstance(parent(value), SERIES + P_ADICS)
    if is_truncated and not (x or is_exactly_zero(value)) and is_exactly_zero(x):
        raise TypeError(
            f"{value} would become exactly 0 in {ring}: give 0 itself, or keep that parameter "
            "symbolic and substitute at the end"
        )
    return x


def _read_value(ring: Ring, name: str, value: Value) -> RingElement:
    if not isinstance(value, str):
        try:
            x = _held(ring, value)
        except TypeError as error:
            raise TypeError(f"{name}={value!r} does not fit the base ring: {error}") from None
        if not ring.is_exact():
            gate(x)  # refuses NaN
        return x.normalize() if is_symbolic(ring) else x
    if (found := generator(ring, value)) is None:
        raise ValueError(
            f"the base ring has no generator named {value!r} for the parameter {name}. Give it a "
            f"value, as in MacdonaldUV(Sym, {name}=0), or use "
            "SymmetricFunctions(QQ['q,t,u,v'].fraction_field())"
        )
    return found


def read_parameter(ring: Ring, name: str, value: ColumnValues) -> tuple[RingElement, ...]:
    """The entries of the parameter ``name`` in ``ring``. A string names a generator."""
    if name in "qt" and isinstance(value, list | tuple):
        raise TypeError(f"{name} is the same in every column: only u and v can be lists")
    entries = (value,) if name in "qt" else columns(value, name)
    return tuple(_read_value(ring, name, x) for x in entries)


@dataclass(frozen=True, eq=False)
class Parameters:
    """n, and q, t, u and v in ``ring``.

    u and v have an entry for each column, and the last serves all later columns.
    """

    ring: Ring
    n: int | None
    q: RingElement
    t: RingElement
    u: tuple[RingElement, ...]
    v: tuple[RingElement, ...]
    #: The parameters that these were rounded from, as in ``1.5 * P[2]``. Work is done with those.
    unrounded: "Parameters | None" = None

    def __post_init__(self) -> None:
        for name in "" if self.unrounded else "uv":  # equal last entries say nothing
            entries = list(getattr(self, name))
            while len(entries) > 1 and identical(*entries[-2:]):
                entries.pop()
            object.__setattr__(self, name, tuple(entries))
        if self.order and any(x[0] for x in self.u):
            name = small_variable(self.ring)
            raise ValueError(
                f"modulo a power of {name}, u must be that variable, or a list of its multiples "
                f"such as [a*{name}, b*{name}, 0], and it is {self.arguments['u']}"
            )
        if self.order and any(x != x[0] for x in (self.q, self.t)):
            raise ValueError(
                f"modulo a power of {small_variable(self.ring)}, q and t must not depend on it: "
                "give them variables or numbers of their own, or use an exact family with n"
            )

    def modulo(self, order: IntegerLike) -> "Parameters":
        """These parameters modulo a power of u, or of the variable that divides every u."""
        order = natural(order, "the order", least=1)
        if order_of(self.ring):
            return self._rounded_into(truncated_ring(self.ring, small_variable(self.ring), order))
        own, ground = tower(self.ring)
        if own and (isinstance(ground, P_ADICS) or is_symbolic(ground)):
            raise TypeError(
                f"Sage cannot work modulo a power of u over {ground}: leave out order, or use "
                "fractions, floats, balls or series for the numbers"
            )
        names = [name for x in self.u if (name := variable_name(x)) in own]
        if len(self.u) > 1:
            names += sorted(own, key=lambda name: name != "u")
        for name in filter(None, names):
            ring = truncated_ring(self.ring, name, order)
            if not any(into(ring, x)[0] for x in self.u):
                return self._rounded_into(ring)
        raise ValueError(
            f"order={order} expands in u, so u must be a variable of a polynomial ring, or a list "
            f"of multiples of one variable such as [a*u, b*u, 0], and it is {self.arguments['u']}. "
            "Leave out order, or keep u symbolic"
        )

    @property
    def order(self) -> int | None:
        """k, if the ring is that of series modulo u^k."""
        return order_of(self.ring)

    @property
    def varies(self) -> bool:
        """Whether some columns have a u or a v of their own."""
        return len(self.u) > 1 or len(self.v) > 1

    @cached_property
    def sym(self) -> SymmetricRing:
        """Sage's symmetric functions over the same ring."""
        return SymmetricFunctions(self.ring)

    @property
    def values(self) -> tuple[RingElement, ...]:
        """q, t, each u and each v."""
        return self.q, self.t, *self.u, *self.v

    @cached_property
    def plan(self) -> Plan:
        """How to compute with these parameters, and with any coefficients from their ring."""
        given = self.unrounded or self
        scalars = *self.values, numbers_of(given.ring).zero()
        plan = gate(*scalars, divides=True, complete=False)
        return replace(plan, tolerance=tolerance_of(given.q, given.t))

    @cached_property
    def scalars(self) -> tuple[RingElement, ...]:
        """``values``, as they were before any rounding."""
        return tuple(map(self.plan.read, self.unrounded.values)) if self.unrounded else self.values

    @property
    def arguments(self) -> dict[str, RingElement | list[RingElement]]:
        """q, t, u and v as a user would give them."""
        u, v = (list(xs) if len(xs) > 1 else xs[0] for xs in (self.u, self.v))
        return {"q": self.q, "t": self.t, "u": u, "v": v}

    @property
    def shared_pair(self) -> tuple[RingElement, ...]:
        """u and v if all columns share them, and otherwise nothing."""
        return () if self.varies else self.scalars[2:]

    @cached_property
    def raises_degree(self) -> bool:
        """Whether P_la can have terms of degree above that of la."""
        return not all(map(is_exactly_zero, self.u))

    @cached_property
    def lowers_degree(self) -> bool:
        """Whether P_la can have terms of degree below that of la."""
        return not all(map(is_exactly_zero, self.v))

    @property
    def is_finite(self) -> bool:
        """Whether each P_la is a finite sum in any number of variables."""
        return self.order is not None or not self.raises_degree

    @property
    def is_series(self) -> bool:
        """Whether the P_la of this family are infinite series."""
        return self.n is None and not self.is_finite

    @property
    def is_triangular(self) -> bool:
        """Whether the change of basis into P needs no block solved."""
        return self.is_finite or not self.lowers_degree

    @property
    def is_homogeneous(self) -> bool:
        """Whether all terms of P_la have one degree."""
        return not (self.raises_degree or self.lowers_degree)

    def top_degree(self, size: int) -> int | None:
        """The highest degree in any P_la of this size, if there is one."""
        if not (size and self.raises_degree):
            return size
        return None if self.order is None else size + self.order - 1

    def top_degree_in(self, la: Word, n: int) -> int:
        """A bound on the degree of P_la in n variables."""
        whole, top = n * max(la, default=0), self.top_degree(sum(la))
        return whole if top is None else min(top, whole)

    def variables_needed(self, la: Word, n: int | None) -> int:
        """How many of n variables, or of any number, show every coefficient of P_la."""
        return min(bound for bound in (n, self.top_degree(sum(la))) if bound is not None)

    def _made_of(
        self, ring: Ring, values: Iterable[RingElement], unrounded: "Parameters | None" = None
    ) -> "Parameters":
        q, t, *columns = values
        u, v = columns[: len(self.u)], columns[len(self.u) :]
        return Parameters(ring, self.n, q, t, tuple(u), tuple(v), unrounded)

    def mapped(self, ring: Ring, image: Callable[[RingElement], RingElement]) -> "Parameters":
        """The images of these parameters in ``ring``."""
        return self._made_of(ring, map(image, self.scalars))

    def _rounded_into(self, ring: Ring) -> "Parameters":
        if ring is self.ring:
            return self
        return self._made_of(ring, (_held(ring, x) for x in self.values))

    def over(self, ring: Ring) -> "Parameters":
        """The same parameters in another ring. If it rounds them, they keep what they were."""
        plain, given = self._rounded_into(ring), self.unrounded or self
        if plain is self or not isinstance(numbers_of(ring), APPROXIMATE):
            return plain
        kept = given._made_of(ring, (into(ring, x) for x in given.values), given)
        try:
            is_exact = all(map(identical, kept.scalars, map(kept.plan.read, kept.values)))
        except TypeError:  # a constant of the symbolic ring, say, has no exact twin
            return plain
        return plain if is_exact or kept.plan.ring is not ring else kept

    def in_variables(self, n: int | None) -> "Parameters":
        """The same parameters with another n."""
        return replace(self, n=n, unrounded=self.unrounded and self.unrounded.in_variables(n))

    def is_same_as(self, other: "Parameters") -> bool:
        """Whether these and ``other`` make one family."""
        if not (self.ring is other.ring and self.n == other.n and self.has_values_of(other)):
            return False
        if self.unrounded and other.unrounded:
            return self.unrounded.is_same_as(other.unrounded)
        return not (self.unrounded or other.unrounded)

    def has_values_of(self, other: "Parameters") -> bool:
        """Whether q, t, u and v are those of ``other``, read in this ring."""
        try:
            other = other._rounded_into(self.ring)
        except (TypeError, ValueError):
            return False
        alike = (len(self.u), len(self.v)) == (len(other.u), len(other.v))
        return alike and all(map(identical, self.values, other.values))

    def __str__(self) -> str:
        values = ", ".join(f"{name}={x}" for name, x in self.arguments.items())
        return values if self.n is None else f"{values} in {self.n} variable{'s' * (self.n != 1)}"
