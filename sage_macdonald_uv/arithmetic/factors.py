"""The factors of denominators: finding them, multiplying by them and cancelling them."""

from typing import Any, TypeAlias
from weakref import WeakValueDictionary

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mpoly
from flint.utils.flint_exceptions import DomainError

from ..runtime.interrupts import check_interrupt

#: An ``fmpz_mpoly`` or an ``nmod_mpoly``.
Polynomial: TypeAlias = Any
#: The FLINT context that makes such polynomials.
Context: TypeAlias = Any


class Factor:
    """An irreducible polynomial. Each is made only once, so identity is equality."""

    __slots__ = ("__weakref__", "_binomial", "_is_variable", "poly")

    def __init__(self, poly: Polynomial) -> None:
        self.poly = poly
        self._is_variable = len(poly) == 1 and poly.total_degree() == 1
        self._binomial = None
        for rest, sign in ((poly - 1, 1), (poly + 1, -1)) if len(poly) == 2 else ():
            if len(rest) == 1:
                self._binomial = rest, sign

    def times(self, other: Polynomial, e: int) -> Polynomial:
        """``other`` times the e-th power of this factor."""
        if self._binomial is None or len(other) < 50:
            return other * (self.poly if e == 1 else self.poly**e)
        monomial, sign = self._binomial
        for _ in range(e):  # shifting and adding is 3 times faster than FLINT's product
            other = other * monomial + other if sign > 0 else other * monomial - other
        return other

    def cancel(self, numerator: Polynomial, e: int) -> tuple[Polynomial, "Factor", int]:
        """``numerator`` over the e-th power of this factor, in lowest terms."""
        if self._is_variable:
            common = numerator.term_content().gcd(self.poly**e)
            if common.is_one():
                return numerator, self, e
            return numerator / common, self, e - int(common.total_degree())
        try:
            while e:
                numerator, e = numerator / self.poly, e - 1
        except DomainError:
            check_interrupt()
        return numerator, self, e


class Unsplit(Factor):
    """A monic polynomial that could not be factored. Cancelling against it needs a gcd."""

    __slots__ = ("_split",)

    def __init__(self, poly: Polynomial) -> None:
        super().__init__(poly)
        self._split: dict[str, Factor] = {}

    def cancel(self, numerator: Polynomial, e: int) -> tuple[Polynomial, Factor, int]:
        numerator, _, e = super().cancel(numerator, e)
        whole = self.poly**e
        if (common := numerator.gcd(whole)).is_one():
            return numerator, self, e
        rest = whole / common
        return numerator / common, self._split.setdefault(str(rest), Unsplit(rest)), 1


#: The factors that are in use. All fields share them, so a fraction can pass from one to another.
_in_use: "WeakValueDictionary[tuple[int, str], Factor]" = WeakValueDictionary()


def shared(factor: Factor) -> Factor:
    """The one factor that is equal to this."""
    return _in_use.setdefault((id(factor.poly.context()), str(factor.poly)), factor)


def factorize(poly: Polynomial) -> tuple[int, list[tuple[Factor, int]]]:
    """A constant and the powers of factors whose product is ``poly``.

    python-flint 0.9 overflows when it sorts factors with coefficients of 32 bits or more, except
    over the rationals.
    """
    context = poly.context()
    try:
        unit, found = poly.factor()
    except OverflowError:
        if not isinstance(poly, fmpz_mpoly):
            unit = int(poly.leading_coefficient())
            return unit, [(Unsplit(poly / unit), 1)]
        unit, rational = fmpq_mpoly(poly, fmpq_mpoly_ctx.get(context.names())).factor()
        found = [(context.from_dict({k: int(c) for k, c in f.terms()}), e) for f, e in rational]
    return int(unit), [(Factor(f), int(e)) for f, e in found]
