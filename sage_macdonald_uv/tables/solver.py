"""Write a polynomial in the basis P or the basis F.

The expansion of P_la or F_la involves only indices with at least as many nonzero parts as la, and
with no part larger than the largest part of la. So the change of basis is block triangular. If u or
v is 0, it is unitriangular. Modulo a power of u, it can be solved as a unitriangular system for
each power of u in turn.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from random import Random

from sage.rings.finite_rings.finite_field_constructor import GF

from ..arithmetic.fields import PrimeField
from ..arithmetic.linear import Sum, eliminate_by_powers, power_of, solve
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Vector
from ..arithmetic.substitution import Substitution
from ..compat.types import Word
from ..runtime.interrupts import check_interrupt
from ..runtime.progress import steps
from ..runtime.refusals import Pole, SingularBlock
from .classical import by_dominance
from .expansions import Expansions

#: The number of nonzero parts, the largest part, and whatever else the members have in common.
Block = tuple[int, ...]


def shape_of(index: Word) -> Word:
    """The partition that has the same nonzero parts."""
    return tuple(sorted(filter(None, index), reverse=True))


@dataclass(frozen=True)
class Rows(ABC):
    """The expansions of one basis in n variables, as far as the solver needs to know them."""

    tables: Expansions
    n: int

    @abstractmethod
    def row(self, index: Word, length: int | None = None) -> Vector:
        """One expansion. Terms with more than ``length`` nonzero parts may be missing."""

    @abstractmethod
    def rough_row(self, index: Word, precision: int) -> Vector:
        """One expansion. The powers of u from ``precision`` on may be missing."""

    @abstractmethod
    def block_of(self, index: Word) -> Block:
        """The block that an index lies in."""

    @abstractmethod
    def members(self, block: Block) -> list[Word]:
        """The indices in a block."""

    @abstractmethod
    def check_size(self, index: Word, terms: int) -> None:
        """Refuse a polynomial with this leading term and so many terms, if it is hopeless."""

    @abstractmethod
    def check_block(self, block: Block, unknowns: int | None = None) -> None:
        """Refuse to solve for so many members of a block, by default all, if that is hopeless."""

    @abstractmethod
    def singular(self, block: Block) -> str:
        """The words by which an error says that this block is singular."""

    def expect(self, indices: Collection[Word]) -> None:  # noqa: B027
        """Hear that these rows may be asked for next."""

    def expect_block(self, block: Block, length: int) -> None:  # noqa: B027
        """Hear that all the rows of a block will be asked for, up to this length."""

    def expect_level(self, indices: list[Word]) -> bool:
        """Hear that these rows, of one length, are next. Say if all longer ones are now known."""
        return False


def coefficients(rows: Rows, vector: Vector) -> Vector:
    """The combination of the rows that is ``vector``."""
    method = _by_powers if rows.tables.parameters.is_triangular else _by_blocks
    result = method(rows, vector)
    check_interrupt()  # callers cache the result, so it must not come from an interrupted run
    return result


def _length(index: Word) -> int:
    return len(index) - index.count(0)


def _by_falling_degree(index: Word) -> Word:
    return by_dominance(shape_of(index))


def _by_rising_degree(index: Word) -> Word:
    return sum(index), *_by_falling_degree(index)


def triangular_order(tables: Expansions) -> Callable[[Word], Word]:
    """A key by which each row starts with its own index, if u or v is 0."""
    return _by_falling_degree if tables.parameters.is_finite else _by_rising_degree


def _by_powers(rows: Rows, vector: Vector) -> Vector:
    """Solve a family that is triangular, or is so modulo u."""
    field = rows.tables.field

    def part(index: Word, j: int, rise: int) -> Vector:
        return power_of(field, rows.rough_row(index, field.order - j), rise)

    powers = [power_of(field, vector, j) for j in range(field.order)]
    return eliminate_by_powers(field, part, powers, triangular_order(rows.tables), rows.expect)


def _by_blocks(rows: Rows, vector: Vector) -> Vector:
    """Solve for the indices of each length, from the shortest, and from the largest part down."""
    likely, block_of = defaultdict(list), rows.block_of
    for index in _likely_support(rows, vector):
        likely[block_of(index)].append(index)
    for block, support in likely.items():
        rows.check_block(block, len(support))
    rest, result, known = Sum(rows.tables.field, vector), {}, 0
    while rest.pending:
        length, level = min(map(_length, rest.pending)), {}
        while keys := [key for key in rest.pending if _length(key) == length]:
            block = max(map(block_of, keys))
            if target := {k: c for k in keys if block_of(k) == block and (c := rest.pop(k))}:
                size = max(length, known)
                solution = _solve_block(rows, block, size, target, likely[block])
                for index, c in solution.items():
                    row = ((k, x) for k, x in rows.row(index, size).items() if _length(k) == length)
                    rest.add(-c, {k: x for k, x in row if block_of(k) != block})
                level.update(solution)
        if length < rows.n and level:
            known = rows.n if rows.expect_level(list(level)) else known
            for index, c in steps(level.items(), "rows"):
                rest.add(-c, {k: x for k, x in rows.row(index).items() if _length(k) > length})
        result.update(level)
    return result


def solve_among(
    rows: Rows, block: Block, length: int, unknowns: list[Word], target: Vector
) -> Vector | None:
    """The one combination of these members that is ``target`` within the block, if there is one."""
    chosen = {index: rows.row(index, length) for index in steps(unknowns, "rows")}
    return solve(rows.tables.field, chosen, target, rows.members(block))


def _solve_block(
    rows: Rows, block: Block, length: int, target: Vector, likely: list[Word]
) -> Vector:
    if likely and (solution := solve_among(rows, block, length, likely, target)) is not None:
        return solution
    rows.check_block(block)
    rows.expect_block(block, length)
    if (solution := solve_among(rows, block, length, rows.members(block), target)) is None:
        advice = "Change a parameter, or keep one symbolic"
        if not rows.tables.field.ring.is_exact():
            advice += ". It may only seem so, because the parameters are not known precisely enough"
        raise SingularBlock(f"{rows.singular(block)}. {advice}")
    return solution


def _likely_support(rows: Rows, vector: Vector) -> list[Word]:
    """The indices that occur in the answer when the indeterminates take random values.

    This shows beforehand which blocks must be solved, and lets an answer with few terms be found
    without the determinant of its whole block. It is only a guide: ``solve`` checks every
    equation, and a block that is regular at the random point is regular.
    """
    tables, field = rows.tables, rows.tables.field
    if not (isinstance(field, RationalFunctions) and tables.budget.symbolic and vector):
        return []
    rows.check_size(max(vector, key=shape_of), len(vector))
    try:
        shadow, at_point = at_random_numbers(tables, field)
        values = {index: y for index, c in vector.items() if (y := at_point(c, ""))}
        return list(coefficients(replace(rows, tables=shadow), values))
    except (Pole, SingularBlock):  # at the random point
        return []


def at_random_numbers(
    tables: Expansions, field: RationalFunctions
) -> tuple[Expansions, Substitution]:
    """The tables with a seeded random residue for each indeterminate, and the map to them."""
    random, numbers = Random(0), PrimeField(GF(field.characteristic or 2**61 - 1))
    point = [numbers.one * random.randrange(2, 2**30) for _ in field.names]
    at_point = Substitution(field, numbers, point)
    parameters = tables.parameters.mapped(
        numbers.ring, lambda x: numbers.to_sage(at_point(field.read(x), ""))
    )
    return Expansions(parameters), at_point
