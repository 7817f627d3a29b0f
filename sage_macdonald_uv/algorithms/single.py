"""One coefficient in the basis P, from only the terms that it depends on.

P is stable, and no term of P_la has a part above la_1 or fewer parts than la. So the coefficient of
P_nu is found in as many variables as nu has parts, among the partitions that are as wide as nu.
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import accumulate, zip_longest

from ..arithmetic.fields import Field
from ..arithmetic.linear import power_of
from ..arithmetic.scalars import Scalar, Vector
from ..classical import monomials
from ..compat.types import Word
from ..costs.counting import Region
from ..inputs.parameters import Parameters
from ..model.model import Model
from . import classical, expansions, inversion, solver, special
from .detours import generically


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

    def powers_of(self, field: Field, vector: Vector, shift: int = 0) -> list[Vector]:
        """Those terms in each power of u, for a vector that stands beside u^shift."""
        rises = range(field.order - shift)
        return [self.part_of(power_of(field, vector, rise), shift + rise) for rise in rises]


def check_size(model: Model, nu: Word, leading: Collection[Word], terms: int = 1) -> None:
    """Refuse a hopeless coefficient of P_nu in a function that leads with these partitions."""
    parameters, n = model.parameters, len(nu)
    leading = [la for la in leading if len(la) <= n and width(la) >= width(nu)]
    if not leading:
        return
    la = max(leading)
    expansions.check_size(model, la, n)
    if not parameters.is_triangular:
        inversion.check_size(model, la, n, terms)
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
            model.budget.coefficient(nu, la, max(wide - narrow, 1))


@dataclass(frozen=True)
class _Reaching(solver.Triangular):
    """The rows of P for ``solver.by_powers``, without the terms that cannot reach nu."""

    target: Target

    def parts(self, index: Word, precision: int) -> list[Vector]:
        model, nu = self.model, self.target.nu
        if index == nu and precision == 1:  # nothing that follows nu is wanted
            return [{}]
        if model.parameters.is_finite:
            row = expansions.rough_row(model, index, len(nu), precision)
        else:
            row = expansions.row(model, index, len(nu), sum(nu))
        return self.target.powers_of(model.field, row, model.field.order - precision)

    def expect(self, indices: Collection[Word]) -> None:
        if self.model.parameters.is_finite:
            expansions.prepare(self.model, indices, len(self.target.nu))


def _read_off(model: Model, vector: Vector, nu: Word) -> Scalar:
    """The coefficient of P_nu in a conversion from monomials."""
    target, n = Target(model.parameters, nu), len(nu)
    vector = classical.hall_littlewood(model).from_monomials(target.part_of(vector), n)
    if model.parameters.is_triangular:
        powers = target.powers_of(model.field, vector)
        return solver.by_powers(_Reaching(model, target), powers).get(nu, model.field.zero)
    return inversion.from_hall_littlewood(model, vector, n, width(nu)).get(nu, model.field.zero)


def _is_special(model: Model, nu: Word, shortest: int, widest: int) -> bool:
    """Whether a P_la of this region may have a pole, or a block in it may be singular."""
    return special.has_vanishing_binomial(model, widest - 1, len(nu)) or special.has_singular_block(
        model, range(shortest, len(nu) + 1), range(width(nu), widest + 1)
    )


def coefficient(model: Model, vector: Vector, nu: Word) -> Scalar:
    """The coefficient of P_nu in a vector of monomial symmetric functions."""
    field, vector = model.field, Target(model.parameters, nu).part_of(vector)
    if not vector:
        return field.zero
    check_size(model, nu, vector, len(vector))
    if not _is_special(model, nu, min(map(len, vector)), max(map(width, vector))):
        return _read_off(model, vector, nu)
    what = f"the coefficient of P{list(nu)}"
    values = generically(_in_each_monomial, model, vector, nu, what=what)
    return field.dot([(vector[kappa], c) for kappa, c in values.items()])


def _in_each_monomial(model: Model, shapes: Collection[Word], nu: Word) -> Vector:
    return {kappa: coefficient(model, {kappa: model.field.one}, nu) for kappa in shapes}


def _factor(model: Model, la: Word, other: Word, nu: Word) -> Vector:
    """The monomials of P_la that matter for P_nu, once they are multiplied by P_other."""
    parameters, n = model.parameters, len(nu)
    least, most = 0, None
    if parameters.is_finite:  # the factors and the solve share the powers of u
        least = sum(nu) - sum(other) - ((parameters.order or 1) - 1)
    elif parameters.is_triangular:
        most = sum(nu) - sum(other)
    row = {
        kappa: c
        for kappa, c in expansions.row(model, la, n, most).items()
        if width(kappa) + width(other) >= width(nu) and sum(kappa) >= least
    }
    return classical.hall_littlewood(model).to_monomials(row, n)


def product_coefficient(model: Model, la: Word, mu: Word, nu: Word) -> Vector:
    """The term of P_nu in P_la P_mu, if there is one."""
    field = model.field
    if not (la and mu):
        return {nu: field.one} if la + mu == nu else {}
    top = tuple(map(sum, zip_longest(la, mu, fillvalue=0)))
    if not Target(model.parameters, nu).depends_on(top):
        return {}
    check_size(model, nu, [top])
    if _is_special(model, nu, len(top), width(top)):
        what = f"the coefficient of P{list(nu)} in P{list(la)} * P{list(mu)}"
        return generically(product_coefficient, model, la, mu, nu, what=what)
    left, right = _factor(model, la, mu, nu), _factor(model, mu, la, nu)
    return {nu: _read_off(model, monomials.multiply(field, left, right, len(nu)), nu)}
