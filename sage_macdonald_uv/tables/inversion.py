"""Write a symmetric polynomial in the basis P.

P_la involves only partitions kappa with kappa_1 <= la_1 and at least as many parts as la. So the
change of basis is block triangular, with a block for each number of parts and largest part, and
a block does not depend on the number of variables. If u or v is 0 it is unitriangular, and modulo
a power of u it is so for one power at a time.
"""

from collections import defaultdict
from itertools import combinations_with_replacement
from random import Random

from sage.rings.finite_rings.finite_field_constructor import GF

from ..arithmetic.fields import PrimeField
from ..arithmetic.linear import Sum, eliminate, join_powers, power_of, solve
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Vector
from ..arithmetic.substitution import Substitution
from ..compat.types import Word
from ..inputs.rings import variable_name, variables_in
from ..runtime.interrupts import check_interrupt
from ..runtime.progress import steps
from .classical import by_dominance
from .counting import block_size
from .expansions import Expansions

#: The number of parts and the largest part.
Block = tuple[int, int]


def block_of(la: Word) -> Block:
    """The block that a partition lies in."""
    return len(la), max(la, default=0)


def check_size(tables: Expansions, la: Word, n: int, terms: int) -> None:
    """Refuse at once to solve for a polynomial that leads with la, if that is bound to be hopeless.

    With fewer terms than the last block has members, it is no short combination of the P_la.
    Blocks of up to ten members are left to ``_likely_support``, which is exact and quick on them.
    """
    largest = max(la, default=0)
    if tables.parameters.is_triangular:
        tables.budget.elimination(la, n, terms)
    elif block_size(n, largest) > max(terms, 10):
        tables.budget.block(n, largest)


def from_monomials(tables: Expansions, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of monomial symmetric polynomials in n variables."""
    hub = tables.hall_littlewood
    return from_hall_littlewood(tables, hub.from_monomials(vector, n), n, least_part)


def from_hall_littlewood(tables: Expansions, vector: Vector, n: int, least_part: int = 0) -> Vector:
    """The coefficients in P of a vector of Hall-Littlewood polynomials in n variables.

    Those of partitions whose largest part is below ``least_part`` are left out.
    """
    method = _by_powers if tables.parameters.is_triangular else _by_blocks
    result = method(tables, _wide(vector, least_part), n, least_part)
    check_interrupt()  # callers keep this
    return result


def _wide(vector: Vector, least_part: int) -> Vector:
    if not least_part:
        return vector
    return {la: c for la, c in vector.items() if la and la[0] >= least_part}


def _by_rising_degree(la: Word) -> Word:
    return sum(la), *by_dominance(la)


def _by_powers(tables: Expansions, vector: Vector, n: int, least_part: int) -> Vector:
    """Solve with the rows at u = 0, subtract what they have at higher powers, and repeat.

    An exact family has only one power, and all its rows are unitriangular as they stand.
    """
    field, base, result = tables.field, tables.field.base, {}
    order = by_dominance if tables.parameters.is_finite else _by_rising_degree
    rests = [Sum(base, power_of(field, vector, j)) for j in range(field.order)]
    for j, rest in enumerate(rests):

        def part(la: Word, power: int = 0, precision: int = field.order - j) -> Vector:
            return _wide(power_of(field, tables.rough_row(la, n, precision), power), least_part)

        expect = None if j else lambda shapes: tables.prepare(shapes, n)
        for la, c in eliminate(base, part, rest.vector(), order, expect).items():
            result[(j, *la)] = c
            for power in range(1, field.order - j):
                rests[j + power].add(-c, part(la, power))
    return join_powers(field, result)


def _by_blocks(tables: Expansions, vector: Vector, n: int, least_part: int) -> Vector:
    """Solve for the partitions of each length in that many variables, from the shortest."""
    field, likely = tables.field, defaultdict(list)
    for la in _likely_support(tables, vector, n, least_part):
        likely[block_of(la)].append(la)
    for block, support in likely.items():
        tables.budget.block(*block, len(support))
    rest, result, width = Sum(field, vector), {}, 0
    while rest.pending:
        length, level = min(map(len, rest.pending)), {}
        while keys := [la for la in rest.pending if len(la) == length]:
            block = max(map(block_of, keys))
            if target := {la: c for la in keys if block_of(la) == block and (c := rest.pop(la))}:
                size = max(length, width)
                solution = _solve_block(tables, block, size, target, likely[block], least_part)
                for la, c in solution.items():
                    row = _wide(tables.row(la, size), least_part).items()
                    rest.add(-c, {k: x for k, x in row if len(k) == length and k[:1] != la[:1]})
                level.update(solution)
        if length < n and level:
            shapes, largest = list(level), max(level)[0] if length else 0
            if not tables.budget.symbolic and 1 < len(level) == len(
                _band(length, least_part, largest)
            ):
                # Every shape occurs, so all longer ones will. One sweep finds all their rows.
                tables.budget.block(n, largest)
                shapes, width = (
                    [la for k in range(length, n + 1) for la in _band(k, least_part, largest)],
                    n,
                )
            tables.prepare(shapes, n)
            for la, c in steps(level.items(), "rows"):
                row = _wide(tables.row(la, n), least_part).items()
                rest.add(-c, {k: x for k, x in row if len(k) > length})
        result.update(level)
    return result


def _members(length: int, largest: int) -> list[Word]:
    others = combinations_with_replacement(range(largest, 0, -1), max(length - 1, 0))
    return [(largest, *rest) for rest in others] if length else [()]


def _band(length: int, least_part: int, largest: int) -> list[Word]:
    """The members of all blocks of this length with a largest part in this range."""
    return [la for part in range(max(least_part, 1), largest + 1) for la in _members(length, part)]


def _solve_among(
    tables: Expansions, block: Block, n: int, unknowns: list[Word], target: Vector
) -> Vector | None:
    rows = {la: tables.row(la, n) for la in steps(unknowns, "rows")}
    return solve(tables.field, rows, target, _members(*block))


def _solve_block(
    tables: Expansions, block: Block, n: int, target: Vector, likely: list[Word], least_part: int
) -> Vector:
    if likely and (solution := _solve_among(tables, block, n, likely, target)) is not None:
        return solution
    length, largest = block
    tables.budget.block(*block)
    tables.prepare(_band(length, least_part, largest), n)
    if (solution := _solve_among(tables, block, n, _members(*block), target)) is None:
        raise ValueError(
            f"the P_la are not a basis at these parameters: the block of partitions with "
            f"{length} parts and largest part {largest} is singular. Change a parameter, or "
            "keep one symbolic"
        )
    return solution


def _likely_support(tables: Expansions, vector: Vector, n: int, least_part: int) -> list[Word]:
    """The partitions that occur in the answer when the indeterminates take random values.

    This shows beforehand which blocks must be solved, and lets an answer with few terms be found
    without the determinant of its whole block. It is only a guide: ``solve`` checks every
    equation, and a block that is regular at the random point is regular.
    """
    field = tables.field
    if not (isinstance(field, RationalFunctions) and tables.budget.symbolic and vector):
        return []
    check_size(tables, max(vector), n, len(vector))
    try:
        shadow, at_point = _at_random_numbers(tables, field)
        values = {la: y for la, c in vector.items() if (y := at_point(c, ""))}
        return list(from_hall_littlewood(shadow, values, n, least_part))
    except ValueError:  # at this point there is a pole, or a block is singular
        return []


def _at_random_numbers(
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


def is_surely_a_basis(tables: Expansions) -> bool:
    """Whether every block is regular, for a reason that needs no computing.

    A block is unitriangular at u = 0. So it is regular if uv, or else each u, is a free variable.
    """
    parameters, field = tables.parameters, tables.field
    if parameters.is_triangular:
        return True
    if parameters.varies:
        names = [variable_name(x) for x in parameters.u if x]
        others = set().union(*map(variables_in, (parameters.q, parameters.t, *parameters.v)))
        return all(name and name not in others for name in names)
    q, t, u, v = tables.scalars
    return bool(field.variables(field.dot([(u, v)])) - field.variables(q) - field.variables(t))


def is_regular(tables: Expansions, block: Block) -> bool:
    """Whether a block is regular. With symbols it is tried at random numbers, so no is no proof."""
    if (key := ("regular", block)) not in tables.kept:
        field, members = tables.field, _members(*block)
        try:
            numeric = tables
            if isinstance(field, RationalFunctions) and tables.budget.symbolic:
                numeric, _ = _at_random_numbers(tables, field)
            numeric.budget.block(*block)
            numeric.prepare(members, block[0])
            solution = _solve_among(
                numeric, block, block[0], members, {members[0]: numeric.field.one}
            )
        except ValueError:  # a pole, or too much work
            solution = None
        tables.kept[key] = solution or {}
    return bool(tables.kept[key])
