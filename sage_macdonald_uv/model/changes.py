"""The same family with symbols in the place of its values, or with residues for its symbols."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple, cast

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..arithmetic.balls import FloatBalls
from ..arithmetic.fields import Field, PrimeField, Rationals, Undecided, same
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar, Vector
from ..arithmetic.substitution import Inversion, Substitution, series_substitution
from ..arithmetic.truncated import Truncated
from ..compat.quotients import quotient
from . import engines
from .model import Model, kept

Point = Sequence[Scalar]


def _like(field: Field, base: Field) -> Field:
    """``base``, or series over it if ``field`` has series."""
    if field.base is field:
        return base
    return Truncated(quotient(PolynomialRing(base.ring, "small"), field.order, ("small",)), base)


def takes_symbolic_t(field: Field) -> bool:
    """Whether t alone can be made symbolic, with all other values as they are."""
    return isinstance(field, Rationals | PrimeField | RationalFunctions | FloatBalls)


@kept
def with_symbolic_t(model: Model) -> Model:
    """The family with a new variable for t. That costs far less than four do."""
    field, base = model.field, model.field.base
    if isinstance(base, FloatBalls):
        raise Undecided  # the exact model is to do it
    if isinstance(base, RationalFunctions):
        ring, images = PolynomialRing(base.ring, "t_" + "_".join(base.names)), base.generators
    else:
        ring, images = PolynomialRing(QQ if isinstance(base, Rationals) else base.ring, "t"), []
    source = RationalFunctions(ring.fraction_field())
    larger = _like(field, source)
    q, _, *columns = (_included(field, larger, x) for x in model.scalars)
    t = larger.series(source.generators[:1])
    larger, scalars = engines.accelerated(larger, [q, t, *columns])
    back = series_substitution(larger, field, [field.series([x]) for x in (model.t, *images)])
    return model.over(larger, scalars, back)


def with_symbolic_t_at(model: Model, point: Point) -> tuple[Model, Point]:
    """That family, and the point in its field."""
    other = with_symbolic_t(model)
    return other, [_included(model.field, other.field, x) for x in point]


def _included(field: Field, larger: Field, x: Scalar) -> Scalar:
    """A scalar in a field that has one more variable."""
    base = larger.base
    return larger.series(
        [base(base.ring(c)) for c in field.base.all_to_sage(field.coefficients(x))]
    )


@kept
def with_symbols(model: Model, q_too: bool) -> Model:
    """The family with a symbol for t, for each u and v that is not 0, and for q or else q = 0.

    Modulo a power of u, the symbol of a column stands for its u over the small variable.
    """
    field = model.field
    shift = int(field.base is not field)
    values = {"q": model.scalars[0], "t": model.scalars[1]}
    for j, u in enumerate(model.u, start=1):
        values[f"u{j}"] = field.series(field.coefficients(u)[shift:])
    values |= {f"v{j}": v for j, v in enumerate(model.v, start=1)}
    names = [name for name, x in values.items() if x or name in "qt"]
    source = RationalFunctions(QQ[tuple(names)].fraction_field())
    larger, symbols = _like(field, source), dict(zip(names, source.generators, strict=True))
    if not q_too:
        del symbols["q"]

    def scalar(name: str) -> Scalar:
        lower = [source.zero] * (shift * name.startswith("u"))
        return larger.series([*lower, symbols.get(name, source.zero)])

    larger, scalars = engines.accelerated(larger, list(map(scalar, values)))
    back = series_substitution(larger, field, [values[name] for name in names])
    return model.over(larger, scalars, back)


def with_symbols_for(model: Model, point: Point) -> tuple[Model, Point]:
    """A family at q = 1 and u = v = 0, with symbols for t and for each coordinate but 1."""
    field = model.field
    free = [i for i, x in enumerate(point) if x is not field.one]
    source = RationalFunctions(QQ[("q", "t", *(f"w{i}" for i in free))].fraction_field())
    _, t, *symbols = source.generators
    back = Substitution(source, field, [field.zero, model.scalars[1], *(point[i] for i in free)])
    coordinates = dict(zip(free, symbols, strict=True))
    generic = model.over(source, [source.one, t, source.zero, source.zero], back)
    return generic, [coordinates.get(i, source.one) for i in range(len(point))]


def at_random_residues(model: Model, field: RationalFunctions) -> tuple[Model, Substitution]:
    """The family with a seeded random residue for each symbol, and the map to those residues."""
    random, numbers = Random(0), PrimeField(GF(field.characteristic or 2**61 - 1))
    point = [numbers.one * random.randrange(2, 2**30) for _ in field.names]
    at_point = Substitution(field, numbers, point)
    return model.over(numbers, [at_point(x, "a parameter") for x in model.scalars]), at_point


@kept
def _with_inverse_t(model: Model) -> Model:
    q, t, *columns = model.scalars
    return model.over(model.field, [q, model.field.inverse(t), *columns])


class Mirror(NamedTuple):
    """The family with 1/t in the place of t. The way to its scalars is also the way back."""

    model: Model
    scalar: Callable[[Scalar], Scalar]

    @staticmethod
    def of(model: Model) -> "Mirror":
        """The mirror of a model, or ``ZeroDivisionError`` if that needs a symbol for t."""
        field, base = model.field, model.field.base
        q, _, *columns = model.scalars
        if isinstance(base, RationalFunctions) and (slots := base.variables(model.t)):
            is_variable = any(base.identical(model.t, x) for x in base.generators)
            if not is_variable or any(slots & field.variables(x) for x in (q, *columns)):
                raise ZeroDivisionError
            invert = Inversion(base, cast(int, slots.copy().pop()))
            return Mirror(model, lambda x: field.series(list(map(invert, field.coefficients(x)))))
        return Mirror(_with_inverse_t(model), same)

    def vector(self, vector: Vector) -> Vector:
        """``scalar`` of each coefficient."""
        return {key: self.scalar(c) for key, c in vector.items()}
