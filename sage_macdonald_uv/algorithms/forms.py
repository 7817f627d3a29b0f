"""The basis P and its other forms: the integral J, and the modified H and Ht.

Each form is defined with a symbol for each parameter, and takes the family's values only once it
is reduced. So where a step divides by zero, a member of the form may still have a value.
"""

from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from math import prod

from sage.combinat.partition import Partitions

from ..arithmetic.linear import Sum, apply, cleared
from ..arithmetic.scalars import Scalar, Vector
from ..classical import monomials
from ..compat.types import Word
from ..inputs.arguments import partition
from ..model.changes import Mirror
from ..model.model import Model, kept
from ..runtime.refusals import Pole, SingularBlock
from . import classical, expansions, poles, shortcut, values
from .classical import ClassicalBasis
from .detours import generically, regardless
from .values import Point


class Form:
    """P itself. The other forms override what differs."""

    letter = "P"
    #: Whether a plethysm made it. It then has no meaning in a fixed number of variables.
    is_modified = False

    def basis(self, model: Model) -> ClassicalBasis:
        """The basis in which ``expanded`` answers, and in which ``solved`` is asked."""
        return classical.hall_littlewood(model)

    def expanded(
        self, model: Model, vector: Vector, n: int, max_degree: int | None = None
    ) -> Vector:
        """A combination of the members in n variables, up to a degree."""
        return expansions.to_hall_littlewood(model, vector, n, max_degree)

    def solved(self, model: Model, vector: Vector, n: int) -> Vector:
        """The combination of the members that is this polynomial in n variables."""
        return shortcut.from_hall_littlewood(model, vector, n)

    def to_monomials(self, model: Model, vector: Vector, n: int) -> Vector:
        """``expanded``, in monomial symmetric polynomials."""
        return self.basis(model).to_monomials(self.expanded(model, vector, n), n)

    def from_monomials(self, model: Model, vector: Vector, n: int) -> Vector:
        """``solved``, from monomial symmetric polynomials."""
        return self.solved(model, self.basis(model).from_monomials(vector, n), n)

    def value(self, model: Model, la: Word, point: Point) -> Scalar:
        """One member at a point."""
        return values.value_of_P(model, la, point)

    def _value_of_expansion(self, model: Model, la: Word, point: Point) -> Scalar:
        field = model.field
        terms = self.to_monomials(model, {la: field.one}, len(point)).items()
        return field.dot([(c, monomials.value(field, kappa, point)) for kappa, c in terms])

    def check_regular(self, model: Model, la: Word, n: int | None) -> None:
        """Raise if this member has a pole in n variables, or in any number of them."""
        poles.check_regular(model, la, n)

    def _no_basis(self, reason: object) -> SingularBlock:
        return SingularBlock(
            f"this cannot be written in the {self.letter}_la, which are no basis at these "
            f"parameters: change a parameter, or keep one symbolic. The cause is that {reason}"
        )


@kept
def _member(model: Model, form: "Integral | Modified", la: Word, *bounds: int | None) -> Vector:
    return regardless(form.row, model, la, *bounds, what=f"{form.letter}{list(la)}")


def _macdonald(model: Model) -> ClassicalBasis:
    return classical.macdonald(model, model.q, model.t)


def _is_regular(model: Model, la: Word, n: int) -> bool:
    n = model.parameters.variables_needed(la, n)
    return len(la) > n or expansions.is_plainly_regular(model, la, n)


class Integral(Form):
    """J_la = c_la P_la. A zero of c_la may cancel a pole of P_la."""

    letter = "J"

    def scaled(self, model: Model, vector: Vector) -> Vector:
        """Each coefficient times its c_la."""
        return apply(model.field, lambda la: {la: _macdonald(model).scale(la, "J")}, vector)

    def vanishes(self, model: Model, la: Word) -> bool:
        """Whether c_la may be 0."""
        return _macdonald(model).inverse_of_hooks(la) is None

    def unscaled(self, model: Model, vector: Vector) -> Vector:
        """Each coefficient over its c_la."""

        def inverse(la: Word) -> Vector:
            if (found := _macdonald(model).inverse_of_hooks(la)) is None:
                raise self._no_basis(f"the factor between J{list(la)} and P{list(la)} is 0")
            return {la: found}

        return apply(model.field, inverse, vector)

    def row(self, model: Model, la: Word, n: int, max_degree: int | None) -> Vector:
        """One member, or ``ZeroDivisionError``."""
        if not _is_regular(model, la, n):
            raise ZeroDivisionError
        return self.expanded(model, {la: model.field.one}, n, max_degree)

    def expanded(
        self, model: Model, vector: Vector, n: int, max_degree: int | None = None
    ) -> Vector:
        n = n if max_degree is None else min(n, max_degree)
        regular = {la: c for la, c in vector.items() if _is_regular(model, la, n)}
        found = expansions.to_hall_littlewood(model, self.scaled(model, regular), n, max_degree)
        if len(regular) == len(vector):
            return found
        total = Sum(model.field, found)
        for la in vector.keys() - regular.keys():
            total.add(vector[la], _member(model, self, la, n, max_degree))
        return total.vector()

    def solved(self, model: Model, vector: Vector, n: int) -> Vector:
        try:
            return self.unscaled(model, super().solved(model, vector, n))
        except Pole as error:
            raise self._no_basis(error) from None

    def value(self, model: Model, la: Word, point: Point) -> Scalar:
        if not _is_regular(model, la, len(point)):
            return self._value_of_expansion(model, la, point)
        c = _macdonald(model).scale(la, "J")
        return model.field.dot([(c, super().value(model, la, point))])

    def check_regular(self, model: Model, la: Word, n: int | None) -> None:
        if n is None and not model.parameters.is_finite:
            super().check_regular(model, la, n)
        elif model.parameters.raises_degree:  # at u = 0, J is a polynomial in the parameters
            with model.field.working():
                self.expanded(
                    model, {la: model.field.one}, model.parameters.variables_needed(la, n)
                )


class Tabled(Integral):
    """Macdonald's own J, from the branching rule and with no sweep. It serves Sage's H and Ht."""

    def expanded(
        self, model: Model, vector: Vector, n: int, max_degree: int | None = None
    ) -> Vector:
        rows = apply(model.field, lambda la: _macdonald(model).scaled_row(la, n, "J"), vector)
        return self.basis(model).from_monomials(rows, n)

    def solved(self, model: Model, vector: Vector, n: int) -> Vector:
        return self.unscaled(model, _macdonald(model).converted(vector, self.basis(model), n))


@kept
def _kostka_row(model: Model, la: Word, is_inverse: bool) -> Vector:
    """s_la in the Hall-Littlewood basis, or else Hall-Littlewood's P_la in Schur functions."""
    source, target = classical.schur(model), classical.hall_littlewood(model)
    if is_inverse:
        source, target = target, source
    return target.converted({la: model.field.one}, source, sum(la))


def _transposed(model: Model, vector: Vector, is_inverse: bool) -> Vector:
    """The image under the transpose of the matrix of those rows."""
    shapes = chain.from_iterable(map(Partitions, set(map(sum, vector))))
    found = {}
    for la in map(partition, shapes):
        row = _kostka_row(model, la, is_inverse)
        if c := model.field.dot([(row[mu], vector[mu]) for mu in row.keys() & vector.keys()]):
            found[la] = c
    return found


def _require_plethysm(model: Model, degree: int) -> None:
    """Raise ``ZeroDivisionError`` if 1 - t^k is 0 for some k up to the degree."""
    if classical.hall_littlewood(model).inverse_of_hooks((1,) * degree) is None:
        raise ZeroDivisionError


@dataclass(frozen=True)
class Modified(Form):
    """H_la = J_la[X/(1 - t)], in Schur functions.

    That plethysm takes Hall-Littlewood's Q_mu to the dual of P_mu, so no power sum is needed.
    """

    integral: Form
    letter = "H"
    is_modified = True

    def basis(self, model: Model) -> ClassicalBasis:
        return classical.schur(model)

    def row(self, model: Model, la: Word, degree: int) -> Vector:
        """One member up to a degree, or ``ZeroDivisionError``."""
        _require_plethysm(model, degree)
        hub, field = classical.hall_littlewood(model), model.field
        row = self.integral.expanded(model, {la: field.one}, degree, degree)
        in_Q = {mu: field.dot([(c, hub.inverse_of_hooks(mu))]) for mu, c in row.items()}
        return _transposed(model, in_Q, is_inverse=False)

    def _solution(self, model: Model, vector: Vector, n: int) -> Vector:
        """``solved``, by undoing each step of ``row``, or an error if one cannot be undone."""
        _require_plethysm(model, n)
        hub, field = classical.hall_littlewood(model), model.field
        in_Q = _transposed(model, vector, is_inverse=True)
        in_P = {mu: field.dot([(c, hub.scale(mu, "Q"))]) for mu, c in in_Q.items()}
        return self.integral.solved(model, in_P, n)

    def expanded(
        self, model: Model, vector: Vector, n: int, max_degree: int | None = None
    ) -> Vector:
        def row(la: Word) -> Vector:
            found = _member(model, self, la, model.parameters.variables_needed(la, max_degree))
            return {nu: c for nu, c in found.items() if len(nu) <= n}

        return apply(model.field, row, vector)

    def solved(self, model: Model, vector: Vector, n: int) -> Vector:
        n = model.parameters.variables_needed(max(vector, key=sum, default=()), None)
        with suppress(ZeroDivisionError, Pole, SingularBlock):
            return self._solution(model, vector, n)

        def row(nu: Word) -> Vector:
            return generically(self._of_schur, model, nu, what=f"s{list(nu)} in that basis")

        try:
            found = apply(model.field, row, vector)
            rest = Sum(model.field, self.expanded(model, found, n))
        except Pole as error:
            raise self._no_basis(error) from None
        rest.add(-model.field.one, vector)
        if rest.vector():
            raise self._no_basis("one of them has a pole")
        return found

    def _of_schur(self, model: Model, nu: Word) -> Vector:
        n = model.parameters.variables_needed(nu, None)
        return self._solution(model, {nu: model.field.one}, n)

    def value(self, model: Model, la: Word, point: Point) -> Scalar:
        return self._value_of_expansion(model, la, point)

    def check_regular(self, model: Model, la: Word, n: int | None) -> None:
        with model.field.working():
            self.expanded(model, {la: model.field.one}, 0)


def _times_powers(model: Model, x: Scalar, vector: Vector, la: Word | None = None) -> Vector:
    """Each coefficient times x^n(la), where la is by default its own index."""
    field = model.field

    def power(mu: Word) -> Scalar:
        return prod((x ** (i * part) for i, part in enumerate(mu) if i), start=field.one)

    return {mu: field.dot([(c, power(mu if la is None else la))]) for mu, c in vector.items()}


class Mirrored(Modified):
    """Ht_la = t^n(la) H_la, with 1/t in the place of t."""

    letter = "Ht"

    def row(self, model: Model, la: Word, degree: int) -> Vector:
        mirror = Mirror.of(model)
        row = mirror.vector(super().row(mirror.model, la, degree))
        return _times_powers(model, model.scalars[1], row, la)

    def _solution(self, model: Model, vector: Vector, n: int) -> Vector:
        mirror = Mirror.of(model)
        vector, divided = cleared(model.field, mirror.vector(vector))
        found = mirror.vector(divided(super()._solution(mirror.model, vector, n)))
        return _times_powers(model, model.field.inverse(model.scalars[1]), found)


P, J = Form(), Integral()
H, Ht = Modified(J), Mirrored(J)


def changed(model: Model, vector: Vector, source: Form, target: Form, n: int | None) -> Vector:
    """From one form to another in n variables. Infinite series have no n."""
    if source is P and target is J:
        return J.unscaled(model, vector)
    if source is J and target is P:
        try:
            for la in filter(lambda la: J.vanishes(model, la), vector):
                poles.check_regular(model, la, n)
            return J.scaled(model, vector)
        except Pole:
            if n is None:
                raise
    assert n is not None
    found = target.basis(model).converted(source.expanded(model, vector, n), source.basis(model), n)
    return target.solved(model, found, n)
