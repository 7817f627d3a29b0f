"""Compute at given parameters. At a removable pole, compute with symbols and then substitute."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Generic, TypeVar

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .balls import FloatBalls, Undecided
from .fields import Field, Key, PrimeField, Rationals
from .rational_functions import RationalFunctions
from .scalars import Scalar
from .substitution import Substitution

Table = TypeVar("Table")


def takes_symbolic_t(field: Field) -> bool:
    """Whether t alone can be made symbolic, with all other values as they are."""
    return isinstance(field, Rationals | PrimeField | RationalFunctions | FloatBalls)


class Specialized(Generic[Table]):
    """Tables that ``make(field, q, t, *others)`` computes, as values of their generic selves.

    They are computed at the given values. If the way divides by zero, they are computed with
    symbols instead, reduced, and substituted: only a true pole is then an error. One symbol is
    enough if t is 0, which is never a pole, or if the tables are ``functions_of_t`` by definition.
    """

    def __init__(
        self,
        make: Callable[..., Table],
        field: Field,
        values: Sequence[Scalar],
        functions_of_t: bool = False,
    ) -> None:
        self._make, self._field, self._values = make, field, values
        self._functions_of_t = functions_of_t
        self._lift: Callable[[Scalar], Scalar] | None = None
        if isinstance(field, RationalFunctions) and not any(map(field.variables, values)):
            self._field, self._lift = field.ground, field.from_ground
            self._values = list(map(field.to_ground, values))
        self._direct = make(self._field, *self._values)

    @cached_property
    def _with_symbolic_t(self) -> tuple[Table, Substitution]:
        field, values = self._field, self._values
        if isinstance(field, FloatBalls):
            raise Undecided
        if isinstance(field, RationalFunctions):
            ring = PolynomialRing(field.ring, "t_" + "_".join(field.names)).fraction_field()
            source, others = RationalFunctions(ring), field.generators
            q, _, *rest = (source(ring(x)) for x in field.all_to_sage(values))
        else:
            ground = QQ if isinstance(field, Rationals) else field.ring
            source, others = RationalFunctions(ground["t"].fraction_field()), []
            q, _, *rest = map(source.from_ground, values)
        table = self._make(source, q, source.generators[0], *rest)
        return table, Substitution(source, field, [values[1], *others])

    @cached_property
    def _generic(self) -> tuple[Table, Substitution]:
        field, (q, t, *others) = self._field, self._values
        # Values that are 0 stay numbers: they cause no pole, and make the work smaller. The same
        # holds for a rate that is 1.
        free = [
            i for i, x in enumerate(others) if x and not (self._functions_of_t and x is field.one)
        ]
        source = RationalFunctions(QQ[("q", "t", *(f"w{i}" for i in free))].fraction_field())
        symbols = dict(zip(free, source.generators[2:], strict=True))
        rest = (symbols.get(i, source.one if x else source.zero) for i, x in enumerate(others))
        first = source.generators[0] if q else source.zero
        table = self._make(source, first, source.generators[1], *rest)
        return table, Substitution(source, field, [q, t, *(others[i] for i in free)])

    def _lifted(self, found: dict[Key, Scalar]) -> dict[Key, Scalar]:
        return {key: self._lift(x) for key, x in found.items()} if self._lift else found

    def attempt(self, read: Callable[[Table], dict[Key, Scalar]]) -> dict[Key, Scalar] | None:
        """What ``read`` finds at the given values, or ``None`` if it divides by zero."""
        try:
            return self._lifted(read(self._direct))
        except ZeroDivisionError:
            return None

    def get(
        self,
        read: Callable[[Table], dict[Key, Scalar]],
        what: str,
        check: Callable[[int], None] = lambda _: None,
    ) -> dict[Key, Scalar]:
        """What ``read`` finds. ``what`` names it in the error at a pole.

        Before any work with symbols, ``check`` is told how many there are, and may refuse.
        """
        if (found := self.attempt(read)) is not None:
            return found

        def detour(table: Table, substitute: Substitution) -> dict[Key, Scalar]:
            check(len(substitute.values))
            return self._lifted(
                {k: y for k, x in read(table).items() if (y := substitute(x, what))}
            )

        if takes_symbolic_t(self._field):
            if self._functions_of_t:
                return detour(*self._with_symbolic_t)
            if not self._values[1]:
                with suppress(ZeroDivisionError):  # e.g. if Omega's factor 1 - q is 0
                    return detour(*self._with_symbolic_t)
        return detour(*self._generic)
