"""The exact field in which the oracle computes.

Each symbol gets a random value there. A float is its binary fraction. A ball, an interval or a
truncated scalar stands for many values, and the model takes one that is not its centre, so that an
answer with invented precision is wrong.
"""

from copy import copy
from functools import cache
from math import prod
from random import Random

from sage.rings.complex_mpfr import ComplexField
from sage.rings.infinity import infinity
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.rational_field import QQ

from .scalars import ground_of, kind_of, middle_and_radius, numbers_in, real_parts, substitute

#: How many terms of a power series the oracle keeps. Sage's default for the package is 20.
TERMS = 45
#: The same where the parameters move, and each term is a longer rational function than the last.
MOVING_TERMS = 6


class Pole(ArithmeticError):
    """The oracle would divide by zero."""


def size(x):
    """The absolute value of a rational or a Gaussian rational."""
    return abs(ComplexField()(*([x] if x.parent() is QQ else x.list())))


def _blurs(scalar, x):
    """Whether this scalar is too coarse to tell x from 0."""
    ring = ground_of(scalar)
    kind = kind_of(ring)
    if kind in ("float", "ball", "interval"):
        parts = real_parts(scalar) if scalar.parent() is ring else []
        radii = [middle_and_radius(part)[1] for part in parts]
        return size(x) < 256 * max([QQ(2) ** -ring.precision(), *radii])
    if kind == "p-adic":
        # Each factor 1/p costs a digit, and a scalar occurs to about the fourth power.
        known = [c.precision_absolute() + 4 * min(c.valuation(), 0) for c in numbers_in(scalar)]
        return any(x.valuation(ring.prime()) >= digits - 2 for digits in known)
    return kind == "series" and any(x.valuation() >= c.prec() for c in numbers_in(scalar))


class Model:
    """Values for the scalars of one call. ``excuse`` says why the package may refuse that call.

    A ``moving`` model shifts each parameter by a random multiple of a variable epsilon. Where the
    reduced generic coefficient has a value, that value is the limit at epsilon = 0. Each ``point``
    gives the symbols other random values.

    It is quicker to expand in w and then take the limit, but that meets a false pole if w = 0 is
    special as well. With ``limit_first``, w is a variable until the limit has been taken.
    """

    def __init__(self, world, scalars, moving=False, point=0, limit_first=False):
        self.world, self.scalars, self.point, self.replaced = world, scalars, point, {}
        self.excuses, self.divisors, self.random = [], [], cache(self._random)
        field = world.field["epsilon"].fraction_field() if moving else world.field
        self.epsilon = field.gen() if moving else field.zero()
        self.ring = field
        self.is_expanded = bool(world.small) and not limit_first
        if self.is_expanded:
            terms = world.order or (MOVING_TERMS if moving else TERMS)
            self.ring = LaurentSeriesRing(field, "w", default_prec=terms)
        elif world.small:
            self.ring = world.field["w,epsilon"].fraction_field()
            self.epsilon = self.ring.gen(1)
        self.zero, self.one = self.ring.zero(), self.ring.one()

    def _random(self, label):
        """An element of the field that depends only on the trial, the point and the label."""
        rng, field = Random(f"{self.world.seed + self.point} {label}"), self.world.field
        if p := field.characteristic():
            return sum(rng.randrange(p) * field.gen() ** i for i in range(field.degree()))
        low, high = rng.choice([(2000, 8500), (7000, 8500), (12000, 30000), (-8500, -2000)])
        top = rng.randrange(low, high)
        if self.world.ground.kind == "p-adic" and top % 5 == 0:
            top += 1  # only at a unit is each coefficient's error as large as it says
        return field(QQ((top, 10007)))

    def variable(self, name):
        """The value of the variable with this name."""
        if name in self.replaced:
            return self.replaced[name]
        if name == self.world.small:
            return self.ring.gen()
        return self.ring(self.world.root if name == "z" else self.random(name))

    def where(self, name, value):
        """This model with another value for one variable."""
        other = copy(self)
        other.replaced = {name: value}
        return other

    def _number(self, x):
        kind, field = kind_of(x.parent()), self.world.field
        if kind is None:
            return self.ring(field(x.lift() if x.parent().characteristic() else x))
        if kind == "quotient":
            return self(x.lift())
        if kind == "series":
            w, terms = self.ring.gen(), zip(x.exponents(), x.coefficients(), strict=True)
            tail = self.zero if x.prec() == infinity else self.variable("tail") * w ** x.prec()
            return sum((self(c) * w**e for e, c in terms), tail)
        if kind == "p-adic":
            known = x.precision_absolute()
            return field(x.lift() + (0 if known == infinity else 2 * x.parent().prime() ** known))
        parts = [mid + rad * 5 / 7 for mid, rad in map(middle_and_radius, real_parts(x))]
        return self.ring(field(parts[0] if len(parts) == 1 else parts))

    def __call__(self, x):
        """The value of a scalar."""
        return substitute(x, self._number, self.variable)

    def parameter(self, name, x, first=False):
        """The value of q, t, u, v or a rate.

        It moves in proportion to itself, so a series keeps its lowest power. A u or a v that is 0
        stays 0. A parameter that is put in ``first`` moves by a high power of epsilon.
        """
        value = self(x)
        if self.world.order and value.valuation() >= self.world.order:
            value = self.zero
        if not self.epsilon:
            return value
        shift = self.ring(self.epsilon ** (4 if first else 1) * self.random(f"{name} = {value}"))
        return value * (1 + shift) if value or name in "uv" else shift

    def vanishes(self, x):
        """Whether x is 0, as far as the package can tell."""
        return not x or (not self.epsilon and any(_blurs(c, x) for c in self.scalars))

    def inverse(self, x, excuse="pole"):
        """1/x. Where x vanishes, the package may refuse."""
        if self.vanishes(x):
            self.excuses.append(excuse)
        if not x:
            raise Pole
        self.divisors.append(x)
        return 1 / x

    def limit(self, x):
        """The value at epsilon = 0 of an element of a moving model."""
        if not self.world.small:
            return self._at_zero(x)
        ring = LaurentSeriesRing(self.world.field, "w", default_prec=TERMS)
        if not self.is_expanded:
            top, bottom = (p(ring.gen(), ring.zero()) for p in (x.numerator(), x.denominator()))
            if not bottom:
                raise Pole
            return ring(top) / bottom
        x = x.add_bigoh(self.ring.default_prec())
        terms = zip(x.exponents(), x.coefficients(), strict=True)
        total = sum((self._at_zero(c) * ring.gen() ** e for e, c in terms), ring.zero())
        return total.add_bigoh(x.prec())

    def has_a_limit(self, x):
        try:
            self.limit(x)
        except Pole:
            return False
        return True

    def tends_to_zero(self, x):
        return self.has_a_limit(x) and not self.limit(x)

    @staticmethod
    def _at_zero(x):
        if not x.denominator()[0]:
            raise Pole
        return x.numerator()[0] / x.denominator()[0]

    def solve(self, columns, target, excuse="singular"):
        """The combination of ``columns`` that is ``target``, by Gauss's elimination.

        The columns and the target are dictionaries, whose rows have the labels of the columns.
        """
        rows = [
            [vector.get(label, self.zero) for vector in (*columns.values(), target)]
            for label in columns
        ]
        for i in range(len(rows)):
            best = min(range(i, len(rows)), key=lambda j: self._badness(rows[j][i]))
            rows[i], rows[best] = rows[best], rows[i]
            scale = self.inverse(rows[i][i], excuse)
            rows[i] = [scale * c for c in rows[i]]
            for j, row in enumerate(rows):
                if j != i and row[i]:
                    rows[j] = [
                        a - row[i] * b if b else a for a, b in zip(row, rows[i], strict=True)
                    ]
        # The package divides by a block's determinant, with its denominators cleared, in one step.
        # A series that is known to few terms can hide a determinant too, though it hides no pivot.
        kinds = {kind_of(ground_of(c)) for c in self.scalars}
        has_errors = kinds & {"ball", "interval", "series", "p-adic"}
        if has_errors and not self.epsilon and self.vanishes(prod(self.divisors, start=self.one)):
            self.excuses.append(excuse)
        return {label: row[-1] for label, row in zip(columns, rows, strict=True)}

    def _badness(self, pivot):
        return self.vanishes(pivot), not pivot, pivot.valuation() if self.is_expanded else 0
