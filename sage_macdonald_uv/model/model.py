"""``Model``: the parameters of a family in one field, with what has been computed there."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, wraps
from typing import Any, cast

from ..arithmetic import field_with
from ..arithmetic.fields import Field, PrimeField, Rationals
from ..arithmetic.inexact import Inexact
from ..arithmetic.linear import join_powers
from ..arithmetic.scalars import Scalar, Vector
from ..classical.macdonald import MacdonaldTable
from ..compat.types import Word
from ..costs.family_costs import Budget
from ..engine.constants import Constants
from ..engine.symmetric import SymmetricSweep
from ..formulas.column import Values
from ..inputs.parameters import Parameters
from ..inputs.plans import Plan
from ..runtime.interrupts import Function, cache, check_interrupt
from . import engines
from .engines import Ground

#: Takes a scalar to the field that it came from. The text names it, should it have a pole there.
Back = Callable[[Scalar, str], Scalar]


def _nowhere(x: Scalar, what: str) -> Scalar:
    raise NotImplementedError("this model has no way back")


class Model:
    """A family over one field. ``scalars`` holds q, t, each u and each v.

    A model that comes from ``over`` has scalars of its own. Its ``parameters`` then say only what
    kind of family it is: its n, its order, and which of u and v are 0.
    """

    def __init__(
        self,
        parameters: Parameters,
        field: Field | None = None,
        scalars: Sequence[Scalar] | None = None,
        back: Back = _nowhere,
    ) -> None:
        self.parameters, self.back = parameters, back
        self.field = field = field or engines.field_of_family(parameters)
        self.scalars = list(scalars or map(field.read, parameters.scalars))
        #: q and t are free of u, so these lie in ``field.base``.
        self.q, self.t = (field.coefficients(x)[0] for x in self.scalars[:2])
        self.u, self.v = self.scalars[2 : 2 + len(parameters.u)], self.scalars[-len(parameters.v) :]
        #: P_la in n variables, in the Hall-Littlewood basis, keyed by (la, n).
        self.rows: dict[tuple[Word, int], Vector] = {}
        #: Whether the user has had rows computed or loaded in advance, and so wants them used.
        self.is_precomputed = False
        #: The (la, n) that have been swept as part of a sum, which leaves no row.
        self.swept: set[tuple[Word, int]] = set()
        #: The result of each function that is marked ``kept``, by the function and its arguments.
        self.kept: dict[tuple[object, ...], Any] = {}
        #: The stand-ins of this model, and its twin that uses no formula.
        self.others: dict[object, Model] = {}
        #: If this model is over balls, the exact one for which it stands in.
        self.exact: Model | None = None
        #: Whether a closed formula may take the place of a sweep.
        self.uses_formulas = True
        self._macdonald: list[Model] = []

    # The same family over another field

    def over(
        self, field: Field, scalars: Sequence[Scalar] | None = None, back: Back = _nowhere
    ) -> "Model":
        """This family with these scalars of another field, and the way back from that field."""
        return self._like(Model(self.parameters, field, scalars, back))

    def _like(self, other: "Model") -> "Model":
        other.uses_formulas = self.uses_formulas
        return other

    def by(self, algorithm: str | None) -> "Model":
        """This model, or for ``'sweep'`` a twin that shares no result with any formula."""
        if algorithm != "sweep" or not self.uses_formulas:
            return self
        if algorithm not in self.others:
            self.others[algorithm] = self.over(self.field, self.scalars)
            self.others[algorithm].uses_formulas = False
        return self.others[algorithm]

    def following(self, plan: Plan, image: Callable[[Scalar], Scalar] | None = None) -> "Model":
        """This family in the working ring of a plan, such as one that also holds a point."""
        if plan == self.field.plan:
            return self
        moved = self.parameters.mapped(plan.working, image or plan.read)
        return self._like(Model(moved, field_with(plan, *moved.shared_pair)))

    def attempts(self) -> Iterator["Model"]:
        """The models to try in turn: at floats those over ever finer balls, and then this one."""
        for balls in self.field.stand_ins:
            if balls not in self.others:
                stand_in = self.over(balls)
                stand_in.exact, self.others[balls] = self, stand_in
            yield self.others[balls]
        yield self

    def macdonald(self, q: Scalar, t: Scalar) -> "Model":
        """The family at u = v = 0 over ``field.base``, with this q and t."""
        base = self.field.base
        for model in self._macdonald:
            if base.identical(model.q, q) and base.identical(model.t, t):
                return model
        zeros = (self.parameters.ring.zero(),)
        parameters = replace(self.parameters, n=None, u=zeros, v=zeros, unrounded=None)
        self._macdonald.append(Model(parameters, base, [q, t, base.zero, base.zero]))
        return self._macdonald[-1]

    # The sweeps

    @cached_property
    def _is_graded(self) -> bool:
        """Whether the sweeps can do with one symbol fewer.

        P and f are homogeneous for deg x = deg v = 1 and deg u = -1. So with symbols, and one u and
        v for all columns, they run with (uv, 1) for (u, v), or with (1, 0) if v = 0.
        """
        field = self.field
        is_plain = field.base is field and not (
            self.parameters.varies or isinstance(field, Inexact)
        )
        return is_plain and not field.is_numeric

    @cached_property
    def _columns(self) -> list[Sequence[Scalar]]:
        """The coefficients of each u and then of each v, as the sweeps take them."""
        field = self.field
        if not self._is_graded:
            return list(map(field.coefficients, self.scalars[2:]))
        (u,), (v,) = self.u, self.v
        if v:
            return [[field.dot([(u, v)])], [field.one]]
        return [[field.one if u else field.zero], [field.zero]]

    @cached_property
    def _values(self) -> list[Scalar]:
        return [self.q, self.t, *(c for series in self._columns for c in series)]

    @cached_property
    def ground(self) -> Ground:
        """The field that ``sweep`` and ``table`` run on."""
        return engines.ground_of(self.field.base, self._values)

    @cached_property
    def sweep(self) -> SymmetricSweep:
        """The sweep for P. Its ``constants`` serve the sweep for f too."""
        ground, count = self.ground, len(self.u)
        columns = [list(map(ground.take, series)) for series in self._columns]
        q, t = ground.take(self.q), ground.take(self.t)
        with self.field.working():
            return engines.sweep_with(
                Constants(ground.field, q, t, columns[:count], columns[count:], self.field.order)
            )

    def restored(self, found: Vector, size: int) -> Vector:
        """What a sweep found for a shape of this size, over ``field`` and with our own u and v."""
        field = self.field
        vector = join_powers(field, self.ground.lifted(found))

        @cache
        def scale(excess: int) -> Scalar:
            (u,), (v,) = self.u, self.v
            if excess > 0:
                return (field.inverse(v) if v else u) ** excess
            return v**-excess if excess else field.one

        if self._is_graded:
            vector = {
                key: field.adopt(field.dot([(c, scale(sum(key) - size))]))
                for key, c in vector.items()
            }
        check_interrupt()  # callers keep this
        return vector

    def constants_at(self, point: Sequence[Scalar]) -> tuple[Constants, Ground]:
        """What the sweep for a value needs, and the field that it runs on."""
        own, ground = self.values_at(point)
        u, v, xs = [[x] for x in own.u], [[x] for x in own.v], list(map(ground.take, point))
        return Constants(ground.field, own.q, own.t, u, v, point=xs), ground

    def values_at(self, point: Sequence[Scalar]) -> tuple[Values, Ground]:
        """The parameters in the least field that holds them and the point, and that field."""
        ground = engines.ground_of(self.field, [*self.scalars, *point])
        q, t, *columns = map(ground.take, self.scalars)
        return Values(ground.field, q, t, columns[: len(self.u)], columns[len(self.u) :]), ground

    @cached_property
    def table(self) -> MacdonaldTable:
        """Macdonald's polynomials at our q and t, by the branching rule."""
        return engines.table_of(self.ground.field, *map(self.ground.take, (self.q, self.t)))

    def _formula_step(self) -> float | None:
        """The time of one step of the column formula, in the cases where that can win."""
        field, ground = self.field, engines.ground_of(self.field, self.scalars).field
        if not self.uses_formulas or field.stand_ins or not field.ring.is_exact():
            return None
        if isinstance(ground, PrimeField):
            return 2e-7
        if self.q and any((*self.u, *self.v)):
            return None
        return 4e-7 if isinstance(ground, Rationals) else 1e-5

    @cached_property
    def budget(self) -> Budget:
        """The estimates of work over this field."""
        base, is_compiled = self.field.base, engines.is_compiled(self.sweep)
        with self.field.working():
            return Budget.of(
                self.parameters,
                base,
                self._values,
                self.u,
                self.v,
                is_compiled,
                self._formula_step(),
            )

    @property
    def first_budget(self) -> Budget:
        """The budget of the first of the ``attempts``. A later one checks for itself."""
        return next(self.attempts()).budget


def kept(function: Function) -> Function:
    """Decorate a function of a model, so that the model keeps each result that is complete."""

    @wraps(function)
    def keeping(model: Model, *args: Any) -> Any:
        if (key := (keeping, *args)) not in model.kept:
            found = function(model, *args)
            check_interrupt()
            model.kept[key] = found
        return model.kept[key]

    return cast(Function, keeping)
