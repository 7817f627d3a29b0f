"""One coefficient in the basis P, from only the terms that it depends on.

P is stable, and no term of P_la has a part above la_1 or fewer parts than la. So the coefficient of
P_nu is found in as many variables as nu has parts, among the partitions that are as wide as nu.
"""

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, zip_longest

from ..arithmetic.linear import eliminate_by_powers, power_of
from ..arithmetic.scalars import Scalar, Vector
from ..classical import monomials
from ..compat.types import Word
from ..inputs.parameters import Parameters
from . import inversion, special
from .counting import Region
from .expansions import Expansions
from .solver import triangular_order


def width(la: Word) -> int:
    """The largest part."""
    return la[0] if la else 0


@dataclass(frozen=True)
class Target:
    """The partition nu whose coefficient is wanted, and the terms that can bear on it."""

    parameters: Parameters
    nu: Word

    def depends_on(self, kappa: Word, power: int = 0) -> bool:
        """Whether a term of kappa, beside this power of u, can reach nu in a change of basis.

        Only v lowers the degree, and each power of u raises it by at most one. With neither,
        the change of basis is Macdonald's, which is triangular for dominance.
        """
        parameters, nu = self.parameters, self.nu
        if len(kappa) > len(nu) or width(kappa) < width(nu):
            return False
        if not parameters.is_triangular:
            return True
        excess = sum(kappa) - sum(nu)
        if parameters.is_finite:
            excess += (parameters.order or 1) - 1 - power
        else:
            excess = -excess
        if excess or sum(kappa) != sum(nu):
            return excess >= 0
        return all(a >= b for a, b in zip(accumulate(kappa), accumulate(nu), strict=False))

    def part_of(self, vector: Vector, power: int = 0) -> Vector:
        """The terms that the coefficient depends on."""
        return {kappa: c for kappa, c in vector.items() if self.depends_on(kappa, power)}


def check_size(tables: Expansions, nu: Word, leading: Collection[Word], terms: int = 1) -> None:
    """Refuse a hopeless coefficient of P_nu in a function that leads with these partitions."""
    parameters, n = tables.parameters, len(nu)
    leading = [la for la in leading if len(la) <= n and width(la) >= width(nu)]
    if not leading:
        return
    la = max(leading)
    tables.check_size(la, n)
    if not parameters.is_triangular:
        inversion.check_size(tables, la, n, terms)
        return
    rise, sizes = (parameters.order or 1) - 1, [sum(kappa) for kappa in leading]
    low, high = (
        (sum(nu) - rise, max(sizes) + rise) if parameters.is_finite else (min(sizes), sum(nu))
    )
    if low <= high:
        wide, narrow = (
            Region(n, rank, 0, max(low, 0), high).partitions()
            for rank in (width(la), max(width(nu) - 1, 0))
        )
        # With a term for most partitions, the function may be a short combination of the P_la.
        if terms == 1 or 4 * terms <= wide - narrow:
            tables.budget.coefficient(nu, la, max(wide - narrow, 1))


def _by_powers(tables: Expansions, vector: Vector, target: Target) -> Scalar:
    """The triangular solve of ``solver``, with every term dropped that cannot reach nu."""
    field, nu, n = tables.field, target.nu, len(target.nu)
    is_finite = tables.parameters.is_finite

    def part(la: Word, j: int, rise: int) -> Vector:
        if la == nu and j == field.order - 1:  # nothing that follows nu is wanted
            return {}
        row = tables.rough_row(la, n, field.order - j) if is_finite else tables.row(la, n, sum(nu))
        return target.part_of(power_of(field, row, rise), j + rise)

    powers = [target.part_of(power_of(field, vector, j), j) for j in range(field.order)]
    expect = partial(tables.prepare, n=n) if is_finite else None
    solution = eliminate_by_powers(field, part, powers, triangular_order(tables), expect)
    return solution.get(nu, field.zero)


def _read_off(tables: Expansions, vector: Vector, nu: Word) -> Scalar:
    """The coefficient of P_nu in a conversion from monomials."""
    target, n = Target(tables.parameters, nu), len(nu)
    vector = tables.hall_littlewood.from_monomials(target.part_of(vector), n)
    if tables.parameters.is_triangular:
        return _by_powers(tables, vector, target)
    return inversion.from_hall_littlewood(tables, vector, n, width(nu)).get(nu, tables.field.zero)


def _is_special(tables: Expansions, nu: Word, shortest: int, widest: int) -> bool:
    """Whether a P_la of this region may have a pole, or a block in it may be singular."""
    return special.has_vanishing_binomial(
        tables, widest - 1, len(nu)
    ) or special.has_singular_block(
        tables, range(shortest, len(nu) + 1), range(width(nu), widest + 1)
    )


def coefficient(tables: Expansions, vector: Vector, nu: Word) -> Scalar:
    """The coefficient of P_nu in a vector of monomial symmetric functions."""
    field, vector = tables.field, Target(tables.parameters, nu).part_of(vector)
    if not vector:
        return field.zero
    check_size(tables, nu, vector, len(vector))
    if not _is_special(tables, nu, min(map(len, vector)), max(map(width, vector))):
        return _read_off(tables, vector, nu)

    def in_each_monomial(generic: Expansions) -> Vector:
        return {kappa: coefficient(generic, {kappa: generic.field.one}, nu) for kappa in vector}

    values = special.generically(tables, in_each_monomial, f"the coefficient of P{list(nu)}")
    return field.dot([(vector[kappa], c) for kappa, c in values.items()])


def _factor(tables: Expansions, la: Word, other: Word, nu: Word) -> Vector:
    """The monomials of P_la that matter for P_nu, once they are multiplied by P_other."""
    parameters, n = tables.parameters, len(nu)
    least, most = 0, None
    if parameters.is_finite:  # the factors and the solve share the powers of u
        least = sum(nu) - sum(other) - ((parameters.order or 1) - 1)
    elif parameters.is_triangular:
        most = sum(nu) - sum(other)
    row = {
        kappa: c
        for kappa, c in tables.row(la, n, most).items()
        if width(kappa) + width(other) >= width(nu) and sum(kappa) >= least
    }
    return tables.hall_littlewood.to_monomials(row, n)


def product_coefficient(tables: Expansions, la: Word, mu: Word, nu: Word) -> Scalar:
    """The coefficient of P_nu in P_la P_mu."""
    field, n = tables.field, len(nu)
    if not (la and mu):
        return field.one if la + mu == nu else field.zero
    top = tuple(map(sum, zip_longest(la, mu, fillvalue=0)))
    if not Target(tables.parameters, nu).depends_on(top):
        return field.zero
    check_size(tables, nu, [top])
    if _is_special(tables, nu, len(top), width(top)):
        return special.generically(
            tables,
            lambda generic: {nu: product_coefficient(generic, la, mu, nu)},
            f"the coefficient of P{list(nu)} in P{list(la)} * P{list(mu)}",
        ).get(nu, field.zero)
    left, right = _factor(tables, la, mu, nu), _factor(tables, mu, la, nu)
    return _read_off(tables, monomials.multiply(field, left, right, n), nu)
