"""Scalars as JSON data. Reading them evaluates no code."""

import json
from typing import Any

from flint import fmpq, fmpz
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.rational_field import QQ

from ..arithmetic.fields import Field, PrimeField, Rationals, Scalar
from ..arithmetic.fraction import Fraction
from ..arithmetic.rational_functions import RationalFunctions
from ..support.interrupts import cache
from . import polynomials


class Numbers:
    """QQ or GF(p): a number is a string. Floats are stored as the fractions they are."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.description: dict[str, Any] = {"characteristic": int(field.ring.characteristic())}

    def encode(self, x: Scalar) -> Any:
        """x as data."""
        return str(x)

    def decode(self, data: Any) -> Scalar:
        """The scalar that ``data`` stands for."""
        return fmpq(str(data)) if isinstance(self.field, Rationals) else self.field.one * int(data)


class AlgebraicNumbers(Numbers):
    """A simple extension of QQ or GF(p): a number is its coefficients in the generator."""

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self.ring = field.one.parent()
        self.description["modulus"] = list(map(str, self.ring.gen().minpoly().list()))

    def encode(self, x: Scalar) -> Any:
        return list(map(str, x.polynomial().list()))

    def decode(self, data: Any) -> Scalar:
        return self.ring.sum(
            self.ring(QQ(str(c))) * self.ring.gen() ** i for i, c in enumerate(data)
        )


class Functions(Numbers):
    """Rational functions: a numerator, an integer and the factors of the denominator."""

    field: RationalFunctions

    def __init__(self, field: RationalFunctions) -> None:
        super().__init__(field)
        self.description["variables"] = field.variable_labels()
        self._pole = cache(lambda text: field.inverse(self._polynomial(json.loads(text))))

    def _polynomial(self, data: Any) -> Fraction:
        return Fraction(polynomials.decode(self.field.context, data), {})

    def encode(self, x: Scalar) -> Any:
        x = x.reduced()
        factors = sorted(([polynomials.encode(f.poly), e] for f, e in x.factors.items()), key=str)
        return {
            "numerator": polynomials.encode(x.numerator),
            "scale": str(fmpz(x.scale)),
            "factors": factors,
        }

    def decode(self, data: Any) -> Scalar:
        x = self.field.inverse(self.field.constant(fmpz(data["scale"])))
        for factor, e in data["factors"]:
            x = x * self._pole(json.dumps(factor)) ** e
        return self._polynomial(data["numerator"]) * x


def codec_for(field: Field) -> Numbers:
    """The way to store the scalars of ``field``."""
    if isinstance(field, RationalFunctions):
        return Functions(field)
    if isinstance(field, Rationals | PrimeField):
        return Numbers(field)
    ring = field.one.parent()
    if isinstance(ring, FiniteField) or (isinstance(ring, NumberField) and ring.is_absolute()):
        return AlgebraicNumbers(field)
    raise TypeError(
        f"tables over {field.ring} have no form as plain data. Use QQ, a finite field, a number "
        "field, floats, or rational functions over QQ or GF(p) with p < 2^63; or give no "
        "directory or executor"
    )
