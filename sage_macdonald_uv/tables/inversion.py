"""Write a symmetric polynomial in the basis P.

P_la involves only partitions kappa with kappa_1 <= la_1 and at least as many parts as la. So the
change of basis is block triangular, with a block for each number of parts and largest part, and
a block does not depend on the number of variables. If u or v is 0 it is unitriangular.
"""

from collections import defaultdict
from itertools import combinations_with_replacement
from random import Random

from ..arithmetic.linear import Sum, Vector, eliminate, solve
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.substitution import Substitution
from ..support.types import Word
from .budget import block_size
from .expansions import Expansions, by_dominance

#: The number of parts and the largest part.
Block = tuple[int, int]


def block_of(la: Word) -> Block:
    """The block that a partition lies in."""
    return len(la), max(la, default=0)


def check_size(tables: Expansions, n: int, largest: int, terms: int) -> None:
    """Refuse at once to solve for a polynomial that is bound to need a hopeless block.

    With fewer terms than the last block has members, it is no short combination of the P_la.
    Blocks of up to ten members are left to ``_likely_support``, which is exact and quick on them.
    """
    if not tables.parameters.is_triangular and block_size(n, largest) > max(terms, 10):
        tables.budget.block(n, largest)


def from_hall_littlewood(tables: Expansions, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of Hall-Littlewood polynomials in n variables.

    Those of partitions whose largest part is below ``least_part`` may be left out.
    """
    if tables.parameters.is_triangular:
        order = (
            (lambda la: (sum(la), by_dominance(la)))
            if tables.parameters.raises_degree
            else by_dominance
        )
        return eliminate(tables.field, lambda la: tables.row(la, n), vector, order)
    likely: dict[Block, list[Word]] = defaultdict(list)
    for la in _likely_support(tables, vector, n, least_part):
        likely[block_of(la)].append(la)
    for block, support in likely.items():
        tables.budget.block(*block, len(support))
    rest, result = Sum(tables.field, vector), {}
    while keys := [la for la in rest.pending if max(la, default=0) >= least_part]:
        block = min(map(block_of, keys), key=lambda block: (block[0], -block[1]))
        target = {la: c for la in keys if block_of(la) == block and (c := rest.pop(la))}
        for la, c in (_solve_block(tables, block, target, likely[block]) if target else {}).items():
            result[la], row = c, tables.row(la, n)
            rest.add(-c, row, without=[kappa for kappa in row if block_of(kappa) == block])
    return result


def from_monomials(tables: Expansions, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of monomial symmetric polynomials in n variables."""
    return from_hall_littlewood(
        tables, tables.hall_littlewood.from_monomials(vector, n), n, least_part
    )


def _members(block: Block) -> list[Word]:
    length, largest = block
    others = combinations_with_replacement(range(largest, 0, -1), max(length - 1, 0))
    return [(largest, *rest) for rest in others] if length else [()]


def _solve_among(
    tables: Expansions, block: Block, unknowns: list[Word], target: Vector
) -> Vector | None:
    rows = {la: tables.row(la, block[0]) for la in unknowns}
    return solve(tables.field, rows, target, _members(block))


def _solve_block(tables: Expansions, block: Block, target: Vector, likely: list[Word]) -> Vector:
    if likely and (solution := _solve_among(tables, block, likely, target)) is not None:
        return solution
    tables.budget.block(*block)
    if (solution := _solve_among(tables, block, _members(block), target)) is None:
        raise ValueError(
            f"the P_la are not a basis at these parameters: the block of partitions with "
            f"{block[0]} parts and largest part {block[1]} is singular. Change a parameter, or "
            "keep one symbolic"
        )
    return solution


def _likely_support(tables: Expansions, vector: Vector, n: int, least_part: int) -> list[Word]:
    """The partitions that occur in the answer when the indeterminates take random values.

    This shows beforehand which blocks must be solved, and lets an answer with few terms be found
    without the determinant of its whole block. It is only a guide: ``solve`` checks every
    equation, and a block that is regular at the random point is regular.
    """
    field, budget = tables.field, tables.budget
    if not (isinstance(field, RationalFunctions) and budget.symbolic and vector):
        return []
    check_size(tables, n, max(max(la, default=0) for la in vector), len(vector))
    random, numbers = Random(0), field.ground
    point = [numbers.one * random.randrange(2, 2**10) for _ in field.names]
    at_point = Substitution(field, numbers, point)
    try:
        sample = Expansions(
            tables.parameters.mapped(
                numbers.ring, lambda x: numbers.to_sage(at_point(field(x), ""))
            ),
            numbers,
        )
        values = {la: y for la, c in vector.items() if (y := at_point(c, ""))}
        return list(from_hall_littlewood(sample, values, n, least_part))
    except ValueError:  # at this point there is a pole, or a block is singular
        return []
