"""Write a symmetric polynomial in the basis P.

P_la involves only partitions kappa with kappa_1 <= la_1 and at least as many parts as la. So the
change of basis is block triangular. Two partitions are in the same block if they have the same
number of parts and the same largest part. A block does not depend on the number of variables.
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations_with_replacement

from ..arithmetic.linear import powers_of
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..costs.counting import block_size
from ..inputs.rings import variable_name, variables_in
from ..model.changes import at_random_residues
from ..model.model import Model, kept
from ..runtime.refusals import Pole
from . import classical, expansions, solver
from .solver import Block


def block_of(la: Word) -> Block:
    """The block that a partition lies in."""
    return len(la), max(la, default=0)


def check_size(model: Model, la: Word, n: int, terms: int) -> None:
    """Refuse at once to solve for a polynomial that leads with la, if that is bound to be hopeless.

    With fewer terms than the last block has members, it is no short combination of the P_la.
    Blocks of up to ten members are left to the solver's trial, which is exact and quick on them.
    """
    largest = max(la, default=0)
    if model.parameters.is_triangular:
        model.budget.elimination(la, n, terms)
    elif block_size(n, largest) > max(terms, 10):
        model.budget.block(n, largest)


def from_monomials(model: Model, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of monomial symmetric polynomials in n variables."""
    hub = classical.hall_littlewood(model)
    return from_hall_littlewood(model, hub.from_monomials(vector, n), n, least_part)


def from_hall_littlewood(model: Model, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of Hall-Littlewood polynomials in n variables.

    Those of partitions whose largest part is below ``least_part`` are left out.
    """
    return solver.coefficients(_Rows(model, n, least_part), _wide(vector, least_part))


def _wide(vector: Vector, least_part: int) -> Vector:
    if not least_part:
        return vector
    return {la: c for la, c in vector.items() if la and la[0] >= least_part}


def _members(length: int, largest: int) -> list[Word]:
    others = combinations_with_replacement(range(largest, 0, -1), max(length - 1, 0))
    return [(largest, *rest) for rest in others] if length else [()]


def _band(length: int, least_part: int, largest: int) -> list[Word]:
    """The members of all blocks of this length with a largest part in this range."""
    return [la for part in range(max(least_part, 1), largest + 1) for la in _members(length, part)]


@dataclass(frozen=True)
class _Rows(solver.Rows):
    """The P_la in the Hall-Littlewood basis, without largest parts below ``least_part``."""

    least_part: int = 0

    def row(self, index: Word, length: int | None = None) -> Vector:
        return _wide(
            expansions.row(self.model, index, self.n if length is None else length), self.least_part
        )

    def parts(self, index: Word, precision: int) -> list[Vector]:
        row = expansions.rough_row(self.model, index, self.n, precision)
        return powers_of(self.model.field, _wide(row, self.least_part), precision)

    def block_of(self, index: Word) -> Block:
        return block_of(index)

    def members(self, block: Block) -> list[Word]:
        return _members(*block)

    def check_size(self, index: Word, terms: int) -> None:
        check_size(self.model, index, self.n, terms)

    def check_block(self, block: Block, unknowns: int | None = None) -> None:
        length, largest = block
        self.model.budget.block(length, largest, unknowns)

    def singular(self, block: Block) -> str:
        length, largest = block
        return (
            f"the P_la are not a basis at these parameters: the block of partitions with "
            f"{length} parts and largest part {largest} is singular"
        )

    def expect(self, indices: Collection[Word]) -> None:
        expansions.prepare(self.model, indices, self.n)

    def expect_block(self, block: Block, length: int) -> None:
        expansions.prepare(self.model, _band(block[0], self.least_part, block[1]), length)

    def expect_level(self, indices: list[Word]) -> bool:
        (length, largest), least = block_of(max(indices)), self.least_part
        budget = self.model.budget
        is_full = not budget.symbolic and 1 < len(indices) == len(_band(length, least, largest))
        # If every partition of this length occurs, so will all longer ones. Expand them together.
        if is_full:
            budget.block(self.n, largest)
            indices = [la for k in range(length, self.n + 1) for la in _band(k, least, largest)]
        self.expect(indices)
        return is_full


def is_surely_a_basis(model: Model) -> bool:
    """Whether every block is regular, for a reason that needs no computing.

    A block is unitriangular at u = 0. So it is regular if uv, or else each u, is a free variable.
    """
    parameters, field = model.parameters, model.field
    if parameters.is_triangular:
        return True
    if parameters.varies:
        if field.is_numeric:
            return False
        names = [variable_name(x) for x in field.all_to_sage(filter(None, model.u))]
        others = set().union(*map(variables_in, field.all_to_sage([model.q, model.t, *model.v])))
        return all(name and name not in others for name in names)
    q, t, u, v = model.scalars
    return bool(field.variables(field.dot([(u, v)])) - field.variables(q) - field.variables(t))


@kept
def is_regular(model: Model, block: Block) -> bool:
    """Whether a block is known to be invertible.

    With symbols we test it at random numbers, so False does not prove that it is singular.
    """
    members = _members(*block)
    try:
        if isinstance(model.field, RationalFunctions) and model.budget.symbolic:
            model, _ = at_random_residues(model, model.field)
        rows = _Rows(model, block[0])
        rows.check_block(block)
        rows.expect(members)
        return bool(
            solver.solve_among(rows, block, block[0], members, {members[0]: model.field.one})
        )
    except Pole:
        return False
