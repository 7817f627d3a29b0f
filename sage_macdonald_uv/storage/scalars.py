"""Scalars as JSON data. Reading them evaluates no code."""

import json
from collections.abc import Sequence

from flint import fmpq, fmpz
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..arithmetic.factors import Factor, Polynomial
from ..arithmetic.fields import Field, PrimeField, Rationals
from ..arithmetic.fraction import Fraction
from ..arithmetic.kronecker import Packed
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar
from ..arithmetic.truncated import Truncated
from ..inputs.rings import small_variable
from ..runtime.interrupts import cache
from . import polynomials
from .bounds import Bounds
from .data import Data, Unusable, fraction, integer


class Numbers:
    """QQ or GF(p): a number is a string. Floats are stored as the fractions they are."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.description: dict[str, Data] = {"characteristic": int(field.ring.characteristic())}

    def encode(self, x: Scalar) -> Data:
        """x as data."""
        return str(x)

    def decode(self, data: Data) -> Scalar:
        """The scalar that ``data`` stands for."""
        if isinstance(self.field, Rationals):
            return fmpq(fraction(data))
        residue = integer(
            int(fraction(data)), 0, self.description["characteristic"] - 1, "a residue"
        )
        return self.field.one * residue


class AlgebraicNumbers(Numbers):
    """A simple extension of QQ or GF(p): a number is its coefficients in the generator."""

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self.ring = field.one.parent()
        self.description["modulus"] = list(map(str, self.ring.gen().minpoly().list()))

    def encode(self, x: Scalar) -> Data:
        return list(map(str, x.polynomial().list()))

    def decode(self, data: Data) -> Scalar:
        if not isinstance(data, list) or len(data) >= len(self.description["modulus"]):
            raise Unusable("it has a malformed number")
        return self.ring.sum(
            self.ring(QQ(fraction(c))) * self.ring.gen() ** i for i, c in enumerate(data)
        )


class Functions(Numbers):
    """Rational functions: a numerator, an integer and the factors of the denominator."""

    field: RationalFunctions

    def __init__(
        self, field: RationalFunctions, scalars: Sequence[Fraction], bounds: Bounds
    ) -> None:
        super().__init__(field)
        self.description["variables"] = field.variable_labels()
        # Substituting the parameters multiplies a generic degree by at most their own degrees.
        sizes = [_degrees(poly) for x in scalars for poly in (x.numerator, x.denominator())]
        growth = [sum(size[i] for size in sizes) for i in range(len(field.names))]
        self._most = [bounds.degree * d for d in growth]
        self._most_in_factor = [bounds.factor_degree * d for d in growth]
        self._pole, self._factor = cache(self._read_pole), cache(self._write_factor)

    def _write_factor(self, factor: Factor) -> Data:
        return polynomials.encode(Packed.of(factor.poly, self.field.first_slot))

    def _read_pole(self, text: str) -> tuple[Fraction, list[int]]:
        """The inverse of a factor, and the factor's degrees."""
        packed = polynomials.decode(json.loads(text), self._most_in_factor)
        poly = packed.polynomial(self.field.context)
        pole = self.field.inverse(Fraction(poly, {}))
        if pole.scale != 1 or not pole.factors:
            raise Unusable("it has a number among the factors of a denominator")
        return pole, _degrees(poly)

    def encode(self, x: Scalar) -> Data:
        top, below = self.field.packed(x)
        factors = [[self._factor(factor), e] for factor, e in below.factors.items()]
        return {
            "numerator": polynomials.encode(top),
            "scale": str(fmpz(below.scale)),
            "factors": sorted(factors, key=str),
        }

    def decode(self, data: Data) -> Scalar:
        scale = int(fmpz(fraction(data["scale"])))
        integer(scale, 1, 1 if self.field.characteristic else scale, "a scale")
        x, room = self.field.constant(1, scale), self._most
        for factor, e in data["factors"]:
            pole, degrees = self._pole(json.dumps(factor))
            most = min(left // d for left, d in zip(room, degrees, strict=True) if d)
            x = x * pole ** integer(e, 1, most, "an exponent")
            room = [left - e * d for left, d in zip(room, degrees, strict=True)]
        return self.field.unpacked(polynomials.decode(data["numerator"], self._most), x)


class SeriesInU(Numbers):
    """Modulo a power of u: a scalar is the list of its coefficients, from the lowest power."""

    def __init__(self, field: Truncated, scalars: Sequence[Scalar], bounds: Bounds) -> None:
        super().__init__(field)
        self._inner = codec_for(field.base, [c for x in scalars for c in x.terms], bounds)
        small = {"modulo": small_variable(field.ring), "order": field.order}
        self.description = self._inner.description | small

    def encode(self, x: Scalar) -> Data:
        return list(map(self._inner.encode, x.terms))

    def decode(self, data: Data) -> Scalar:
        if not isinstance(data, list) or len(data) > self.field.order:
            raise Unusable("it has a malformed series")
        return self.field.series(list(map(self._inner.decode, data)))


def _degrees(poly: Polynomial) -> list[int]:
    """The degree in each variable, in Sage's order."""
    return [max(int(d), 0) for d in reversed(poly.degrees())]


def codec_for(field: Field, scalars: Sequence[Scalar], bounds: Bounds) -> Numbers:
    """The way to store one table over ``field``, where the parameters are ``scalars``."""
    if isinstance(field, Truncated):
        return SeriesInU(field, scalars, bounds)
    if isinstance(field, RationalFunctions):
        return Functions(field, scalars, bounds)
    if isinstance(field, Rationals | PrimeField):
        return Numbers(field)
    ring = parent(field.one)
    if isinstance(ring, FiniteField) or (isinstance(ring, NumberField) and ring.is_absolute()):
        return AlgebraicNumbers(field)
    raise TypeError(
        f"tables over {field.ring} cannot be saved as plain data. Use QQ, a finite field, "
        "a number field, floats, or rational functions over QQ or GF(p) with p < 2^63; or give "
        "no directory or executor"
    )
