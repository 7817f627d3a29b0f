"""Write a symmetric polynomial in the basis P.

P_la involves only partitions kappa with kappa_1 <= la_1 and at least as many parts as la. So the
change of basis is block triangular, with a block for each number of parts and largest part, and
a block does not depend on the number of variables. If u or v is 0 it is unitriangular.
"""

from itertools import combinations_with_replacement
from math import comb
from random import Random

from . import limits
from .arithmetic.linear import Sum, Vector, eliminate, solve
from .arithmetic.rational_functions import RationalFunctions
from .arithmetic.substitution import Substitution
from .expansions import Expansions, by_dominance
from .inputs import Word

#: The number of parts and the largest part.
Block = tuple[int, int]


def block_of(la: Word) -> Block:
    """The block that a partition lies in."""
    return len(la), max(la, default=0)


def from_hall_littlewood(tables: Expansions, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of Hall-Littlewood polynomials in n variables.

    Those of partitions whose largest part is below ``least_part`` may be left out.
    """
    if not (tables.u and tables.v):
        order = (lambda la: (sum(la), by_dominance(la))) if tables.u else by_dominance
        return eliminate(tables.field, lambda la: tables.row(la, n), vector, order)
    rest, result = Sum(tables.field, vector), {}
    while keys := [la for la in rest.pending if max(la, default=0) >= least_part]:
        block = min(map(block_of, keys), key=lambda block: (block[0], -block[1]))
        target = {la: c for la in keys if block_of(la) == block and (c := rest.pop(la))}
        for la, c in (_solve_block(tables, block, target) if target else {}).items():
            result[la], row = c, tables.row(la, n)
            rest.add(-c, row, without=[kappa for kappa in row if block_of(kappa) == block])
    return result


def from_monomials(tables: Expansions, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of monomial symmetric polynomials in n variables."""
    return from_hall_littlewood(tables, tables.hall_littlewood.from_monomials(vector, n), n, least_part)


def _members(block: Block) -> list[Word]:
    length, largest = block
    others = combinations_with_replacement(range(largest, 0, -1), max(length - 1, 0))
    return [(largest, *rest) for rest in others] if length else [()]


def _solve_among(tables: Expansions, block: Block, unknowns: list[Word], target: Vector) -> Vector | None:
    rows = {la: tables.row(la, block[0]) for la in unknowns}
    return solve(tables.field, rows, target, _members(block))


def _solve_block(tables: Expansions, block: Block, target: Vector) -> Vector:
    members = _members(block)
    if support := _likely_support(tables, block, target):
        if (solution := _solve_among(tables, block, support, target)) is not None:
            return solution
    if (solution := _solve_among(tables, block, members, target)) is None:
        raise ValueError(
            f"the P_la are not a basis at these parameters: the block of partitions with {block[0]} "
            f"parts and largest part {block[1]} is singular. Change a parameter, or keep one symbolic"
        )
    return solution


def _likely_support(tables: Expansions, block: Block, target: Vector) -> list[Word]:
    """The partitions that occur in the solution when the variables take random values.

    A solution with few terms is then found without the determinant of the whole block. If the
    block is regular at the random point it is regular, and ``solve`` checks every equation.
    """
    field = tables.field
    if not isinstance(field, RationalFunctions) or not tables.symbolic:
        return []
    random, numbers = Random(0), field.ground
    point = [numbers.one * random.randrange(2, 2**10) for _ in field.names]
    at_point = Substitution(field, numbers, point)
    try:
        sample = Expansions(numbers, [at_point(x, "") for x in tables.parameters], tables.guard)
        values = {la: at_point(c, "") for la, c in target.items()}
        return list(_solve_among(sample, block, _members(block), values) or {})
    except ValueError:  # the point is a pole
        return []
