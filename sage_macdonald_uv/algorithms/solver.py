"""Write a polynomial in the basis P or the basis F.

The expansion of P_la or F_la involves only indices with at least as many nonzero parts as la, and
with no part larger than the largest part of la. So the change of basis is block triangular. If u or
v is 0, it is unitriangular. Modulo a power of u, it can be solved as a unitriangular system for
each power of u in turn.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace

from ..arithmetic.linear import Elimination, Sum, join_powers, powers_of, solve
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..inputs.arguments import shape_of
from ..model.changes import at_random_residues
from ..model.model import Model
from ..runtime.interrupts import check_interrupt
from ..runtime.progress import steps
from ..runtime.refusals import Pole, SingularBlock
from .classical import by_dominance

#: The number of nonzero parts, the largest part, and whatever else the members have in common.
Block = tuple[int, ...]


@dataclass(frozen=True)
class Triangular(ABC):
    """What ``by_powers`` needs to know of a basis."""

    model: Model

    @abstractmethod
    def parts(self, index: Word, precision: int) -> list[Vector]:
        """The coefficient in one expansion of each power of u below ``precision``."""

    def expect(self, indices: Collection[Word]) -> None:  # noqa: B027
        """Hear that these expansions may be asked for next."""


@dataclass(frozen=True)
class Rows(Triangular):
    """The expansions of one basis in n variables, as far as the solver needs to know them."""

    n: int

    @abstractmethod
    def row(self, index: Word, length: int | None = None) -> Vector:
        """One expansion. Terms with more than ``length`` nonzero parts may be missing."""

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

    def expect_block(self, block: Block, length: int) -> None:
        """Hear that all the rows of a block will be asked for, up to this length."""

    def expect_level(self, indices: list[Word]) -> bool:
        """Hear that these rows, of one length, are next. Say if all longer ones are now known."""
        return False


def coefficients(rows: Rows, vector: Vector) -> Vector:
    """The combination of the rows that is ``vector``."""
    if rows.model.parameters.is_triangular:
        result = by_powers(rows, powers_of(rows.model.field, vector))
    else:
        result = _by_blocks(rows, vector)
    check_interrupt()  # callers cache the result, so it must not come from an interrupted run
    return result


def _length(index: Word) -> int:
    return len(index) - index.count(0)


def _by_falling_degree(index: Word) -> Word:
    return by_dominance(shape_of(index))


def _by_rising_degree(index: Word) -> Word:
    return sum(index), *_by_falling_degree(index)


def by_powers(rows: Triangular, powers: list[Vector]) -> Vector:
    """Solve a system that is unitriangular modulo u, for a vector given by its powers of u.

    Each power is solved in turn, and what its rows have at higher powers is subtracted. An exact
    family has just one power.
    """
    field, is_finite = rows.model.field, rows.model.parameters.is_finite
    order = _by_falling_degree if is_finite else _by_rising_degree
    rests, result, expected = [Sum(field.base, vector) for vector in powers], {}, list[Word]()
    for j, rest in enumerate(rests):
        elimination = Elimination(field.base, rest.vector(), order)
        for index, c in elimination:
            if not j and index not in expected:
                rows.expect(expected := elimination.coming())
            result[(j, *index)] = c
            row, *higher = rows.parts(index, len(rests) - j)
            elimination.subtract(row)
            for later, part in zip(rests[j + 1 :], higher, strict=False):
                later.add(-c, part)
    return join_powers(field, result)


def _by_blocks(rows: Rows, vector: Vector) -> Vector:
    """Solve for the indices of each length in turn, from the shortest."""
    likely = defaultdict(list)
    for index in _likely_support(rows, vector):
        likely[rows.block_of(index)].append(index)
    for block, support in likely.items():
        rows.check_block(block, len(support))
    rest, result, are_all_known = Sum(rows.model.field, vector), {}, False
    while rest.pending:
        length = min(map(_length, rest.pending))
        # A row in fewer variables is cheaper, unless the whole row has been found already.
        level = _solve_level(rows, rest, length, rows.n if are_all_known else length, likely)
        if level and length < rows.n:
            are_all_known |= rows.expect_level(list(level))
            for index, c in steps(level.items(), "rows"):
                rest.add(-c, {k: x for k, x in rows.row(index).items() if _length(k) > length})
        result.update(level)
    return result


def _solve_level(
    rows: Rows, rest: Sum, length: int, variables: int, likely: dict[Block, list[Word]]
) -> Vector:
    """Take all the terms of one length out of ``rest``, block by block from the widest."""
    level: Vector = {}
    while keys := [key for key in rest.pending if _length(key) == length]:
        block = max(map(rows.block_of, keys))
        target = {key: c for key in keys if rows.block_of(key) == block and (c := rest.pop(key))}
        solution = _solve_block(rows, block, variables, target, likely[block]) if target else {}
        for index, c in solution.items():
            row = rows.row(index, variables).items()
            rest.add(
                -c, {k: x for k, x in row if _length(k) == length and rows.block_of(k) != block}
            )
        level.update(solution)
    return level


def solve_among(
    rows: Rows, block: Block, length: int, unknowns: list[Word], target: Vector
) -> Vector | None:
    """The one combination of these members that is ``target`` within the block, if there is one."""
    chosen = {index: rows.row(index, length) for index in steps(unknowns, "rows")}
    return solve(rows.model.field, chosen, target, rows.members(block))


def _solve_block(
    rows: Rows, block: Block, length: int, target: Vector, likely: list[Word]
) -> Vector:
    if likely and (solution := solve_among(rows, block, length, likely, target)) is not None:
        return solution
    rows.check_block(block)
    rows.expect_block(block, length)
    if (solution := solve_among(rows, block, length, rows.members(block), target)) is None:
        advice = "Change a parameter, or keep one symbolic"
        if not rows.model.field.ring.is_exact():
            advice += ". It may only seem so, because the parameters are not known precisely enough"
        raise SingularBlock(f"{rows.singular(block)}. {advice}")
    return solution


def _likely_support(rows: Rows, vector: Vector) -> list[Word]:
    """The indices that occur in the answer when the indeterminates take random values.

    This shows beforehand which blocks must be solved, and lets an answer with few terms be found
    without the determinant of its whole block. It is only a guide: ``solve`` checks every
    equation, and a block that is regular at the random point is regular.
    """
    model, field = rows.model, rows.model.field
    if not (isinstance(field, RationalFunctions) and model.budget.symbolic and vector):
        return []
    rows.check_size(max(vector, key=shape_of), len(vector))
    try:
        shadow, at_point = at_random_residues(model, field)
        values = {index: y for index, c in vector.items() if (y := at_point(c, ""))}
        return list(coefficients(replace(rows, model=shadow), values))
    except (Pole, SingularBlock):  # at the random point
        return []
