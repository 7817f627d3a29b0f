"""One coefficient as text and as LaTeX, factored by FLINT."""

import re
from dataclasses import dataclass, field
from typing import Any, cast

from sage.misc.latex import latex, latex_variable_name
from sage.structure.element import parent

from ..arithmetic import field_for
from ..arithmetic.factors import Polynomial, factorize
from ..arithmetic.fraction import Fraction
from ..arithmetic.rational_functions import RationalFunctions
from ..compat.quotients import held_by
from ..compat.types import Ring, RingElement
from ..inputs.kinds import is_symbolic, order_of
from ..inputs.rings import field_of, small_variable, tower
from ..runtime import limits
from .binomials import IntegerTerms, ascending, gathered

#: For each ring met so far, the field that factors its elements, if there is one.
Fields = dict[Ring, RationalFunctions | None]


@dataclass(frozen=True)
class Style:
    """How to write products, powers and fractions."""

    is_latex: bool

    def name(self, name: str) -> str:
        return str(latex_variable_name(name)) if self.is_latex else name

    def power(self, base: str, e: int) -> str:
        return base if e == 1 else f"{base}^{{{e}}}" if self.is_latex else f"{base}^{e}"

    def product(self, number: int, factors: list[str]) -> str:
        parts = [str(number)] * (number != 1 or not factors) + factors
        return (" " if self.is_latex else "*").join(parts)

    def quotient(self, top: str, bottom: str, parts: int) -> str:
        if self.is_latex:
            top, bottom = (re.sub(r"^\(([^()]*)\)$", r"\1", part) for part in (top, bottom))
            return rf"\frac{{{top}}}{{{bottom}}}"
        return f"{top}/({bottom})" if parts > 1 else f"{top}/{bottom}"

    def size(self, terms: int) -> str:
        return rf"\langle {terms}\ \mathrm{{terms}}\rangle" if self.is_latex else f"<{terms} terms>"

    def whole(self, x: object) -> str:
        return str(latex(x)) if self.is_latex else str(x)


def _signed_sum(parts: list[str]) -> str:
    signed = (f" - {part[1:]}" if part.startswith("-") else f" + {part}" for part in parts[1:])
    return parts[0] + "".join(signed)


def _descending(poly: Polynomial) -> IntegerTerms:
    """The terms from the highest, with exponents in the order of Sage's variables."""
    terms = [(tuple(map(int, e))[::-1], int(c)) for e, c in poly.terms()]
    return sorted(terms, key=lambda term: (sum(term[0]), term[0]), reverse=True)


@dataclass
class _Factor:
    """A power of a polynomial, whose terms are in the order in which they are written."""

    terms: IntegerTerms
    exponent: int

    def rank(self) -> tuple[object, ...]:
        """A sort key: variables first, then short factors, and those of low degree."""
        lead = max((e for e, _ in self.terms), key=lambda e: (sum(e), e))
        signs = [c * self.sign for _, c in self.terms]
        return len(self.terms), sum(lead), [-e for e in lead], signs, [e for e, _ in self.terms]

    @property
    def sign(self) -> int:
        return 1 if self.terms[0][1] > 0 else -1


@dataclass
class Product:
    """A number times powers of polynomials, which may be negative."""

    names: tuple[str, ...]
    top: int
    bottom: int
    factors: list[_Factor] = field(default_factory=list)

    def in_binomials(self) -> "Product":
        """The same product, with low terms first and cyclotomic factors gathered."""
        top, factors = self.top, []
        for factor in self.factors:
            turned = _Factor(ascending(factor.terms), factor.exponent)
            top *= turned.sign ** abs(turned.exponent)
            factors.append(([(e, c * turned.sign) for e, c in turned.terms], turned.exponent))
        return Product(self.names, top, self.bottom, [_Factor(*f) for f in gathered(factors)])

    def _polynomial(self, factor: _Factor, style: Style) -> str:
        parts = []
        for exponents, c in factor.terms:
            pairs = zip(self.names, exponents, strict=True)
            powers = [style.power(style.name(name), e) for name, e in pairs if e]
            parts.append("-" * (c * factor.sign < 0) + style.product(abs(c), powers))
        return _signed_sum(parts)

    def written(self, style: Style, longest: float, before: list[str]) -> str:
        """With ``before`` as the first factors of the numerator."""
        above, below, sign = list(before), list[str](), self.top
        ordered = sorted(self.factors, key=_Factor.rank)
        is_alone = len(ordered) == 1 and not before and abs(self.top) == self.bottom == 1
        for factor in ordered:
            size, e = len(factor.terms), abs(factor.exponent)
            sign *= factor.sign**e
            text = style.size(size) if size > longest else self._polynomial(factor, style)
            if 1 < size <= longest and not (is_alone and factor.exponent == 1 and sign > 0):
                text = f"({text})"
            (above if factor.exponent > 0 else below).append(style.power(text, e))
        top = style.product(abs(self.top), above)
        if below or self.bottom != 1:
            parts = len(below) + (self.bottom != 1)
            top = style.quotient(top, style.product(self.bottom, below), parts)
        return "-" * (sign < 0) + top

    def in_sympy(self) -> Any:
        """The same product, which SymPy is kept from multiplying out."""
        from sympy import Add, Mul, Rational, Symbol

        symbols, number, powers = list(map(Symbol, self.names)), Rational(self.top, self.bottom), []
        for factor in sorted(self.factors, key=_Factor.rank):
            terms = (c * factor.sign * Mul(*map(pow, symbols, e)) for e, c in factor.terms)
            powers.append(Add(*terms) ** factor.exponent)
            number *= factor.sign ** abs(factor.exponent)
        return Mul(*[number] * (number != 1), *powers, evaluate=False)


def modulus_of(ring: Ring) -> tuple[str, int] | None:
    """The name of u and the order, if the scalars of this ring are truncated."""
    return (small_variable(ring), ring.degree()) if order_of(ring) else None


class Coefficient:
    """A scalar with its factors. Modulo a power of u, each power has its own."""

    def __init__(self, c: RingElement, fields: Fields, binomials: bool = False) -> None:
        self.modulus = modulus_of(parent(c))
        self._parts: list[tuple[int, Product | RingElement]]
        if self.modulus and (held := held_by(c)) is not None:  # its denominators are in factors
            terms = enumerate(held.terms)
            self._parts = [(j, _product(x, held.field.base, binomials)) for j, x in terms if x]
        else:
            series = enumerate(c.list() if self.modulus else [c])
            self._parts = [(j, _factor(a, fields, binomials)) for j, a in series if a]
        self._parts = self._parts or [(0, cast(RingElement, 0) if self.modulus else c)]

    def longest(self) -> int:
        """The number of terms in the longest factor."""
        products = (x for _, x in self._parts if isinstance(x, Product))
        return max((len(factor.terms) for x in products for factor in x.factors), default=0)

    def in_sympy(self) -> Any:
        """The scalar as a sum of products, with its error term."""
        from sympy import Add, O, Symbol, sympify

        parts = [
            (j, x.in_sympy() if isinstance(x, Product) else sympify(x)) for j, x in self._parts
        ]
        if not self.modulus:
            return parts[0][1]
        u = Symbol(self.modulus[0])
        return Add(*(x * u**j if j else x for j, x in parts), O(u ** int(self.modulus[1]), u))

    def written(self, style: Style, longest: float) -> str:
        """The scalar, with only the size of each factor that has more than ``longest`` terms."""
        parts = []
        for j, x in self._parts:
            u = [style.power(style.name(self.modulus[0]), j)] if j and self.modulus else []
            if isinstance(x, Product):
                parts.append(x.written(style, longest, u))
            else:
                parts.append(style.product(1, [f"({style.whole(x)})", *u]) if u else style.whole(x))
        return _signed_sum(parts)


def _factor(c: RingElement, fields: Fields, binomials: bool) -> Product | RingElement:
    """The factors of a rational function. Anything else is left to Sage."""
    ring = parent(c)
    if not (c and hasattr(ring, "characteristic")):
        return c
    if is_symbolic(ring):
        return c.factor()
    if ring not in fields:
        fast = field_for(field_of(ring)) if tower(ring)[0] and ring.is_integral_domain() else None
        fields[ring] = fast if isinstance(fast, RationalFunctions) else None
    if (functions := fields[ring]) is None:
        return c
    return _product(functions(functions.ring(c)), functions, binomials)


def _product(x: Fraction, functions: RationalFunctions, binomials: bool) -> Product:
    terms = len(x.numerator)
    limits.check(2e-6 * terms**1.3, f"factoring {terms} terms", "work modulo a power of u")
    unit, found = factorize(x.numerator)
    factors = [*found, *((factor, -e) for factor, e in x.factors.items())]
    written = [_Factor(_descending(f.poly), e) for f, e in factors]
    product = Product(functions.names, unit, x.scale, written)
    return product.in_binomials() if binomials else product
