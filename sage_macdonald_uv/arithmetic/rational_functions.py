"""Fields of rational functions over QQ or GF(p), nested to any depth, on FLINT polynomials."""

from collections.abc import Callable, Hashable, Iterable, Sequence

from flint import fmpz_mpoly_ctx, nmod_mpoly_ctx
from sage.rings.fraction_field import FractionField_generic
from sage.rings.rational_field import QQ

from ..compat.types import ElementOrInt, Ring, RingElement, Word
from ..inputs.rings import terms_of, tower
from ..runtime.progress import steps
from .factors import Context, factorize, shared
from .fields import Field, PrimeField, Rationals, System
from .fraction import Fraction, add_all, common_denominator, reduced_product
from .handover import Pair, Writer
from .kronecker import Packed
from .scalars import Scalar


class RationalFunctions(Field):
    """A Sage field of rational functions, with ``Fraction`` as its scalar.

    FLINT's variables are Sage's in reverse. If u and v are two of them, the variable in u's
    place stands for uv. Our coefficients are homogeneous for deg u = -1 and deg v = 1, so each is
    then a power of v times a dense polynomial in one variable fewer.
    """

    def __init__(
        self, ring: Ring, u: RingElement | None = None, v: RingElement | None = None
    ) -> None:
        self.names, ground = tower(ring)
        self.characteristic = int(ring.characteristic())
        self.ground: PrimeField | Rationals = (
            PrimeField(ground) if self.characteristic else Rationals(QQ)
        )
        slots = ("x", len(self.names))
        self.context: Context = (
            nmod_mpoly_ctx.get(slots, modulus=self.characteristic)
            if self.characteristic
            else fmpz_mpoly_ctx.get(slots)
        )
        #: The number among FLINT's variables of Sage's first.
        self.first_slot = len(self.names) - 1
        self._gens = self.context.gens()[::-1]
        self.generators = [Fraction(gen, {}) for gen in self._gens]
        self.pair: Pair = None
        self.ring, self.zero, self.one = ring, self.constant(0), self.constant(1)
        self.is_numeric = False
        if str(u) != str(v) and {str(u), str(v)} <= set(self.names):
            i, j = self.pair = self.names.index(str(u)), self.names.index(str(v))
            self.generators[i] *= self.inverse(self.generators[j])

    def tolerate(self, tolerance: ElementOrInt) -> None:
        self.tolerance = self.ground.tolerance = tolerance

    def variable_labels(self) -> list[str]:
        """What each of FLINT's variables stands for, in Sage's order."""
        labels = list(self.names)
        if self.pair:
            labels[self.pair[0]] += f"*{labels[self.pair[1]]}"
        return labels

    def constant(self, numerator: int, denominator: int = 1) -> Fraction:
        """A fraction of coprime integers as a scalar."""
        return Fraction(self.context.constant(numerator), {}, denominator, True)

    def to_ground(self, x: Fraction) -> Scalar:
        """A constant as a scalar of ``ground``."""
        x = x.reduced()
        return self.ground.one * int(x.numerator.leading_coefficient()) / x.scale

    def from_ground(self, x: Scalar) -> Fraction:
        """A scalar of ``ground`` as a constant."""
        return self.constant(int(x)) if self.characteristic else self.constant(x.p, int(x.q))

    def adopt(self, x: Scalar) -> Scalar:
        return x if type(x) is Fraction else x.fraction  # the kernel's scalars have one

    def is_integral(self, x: Scalar) -> bool:
        return type(x) is not Fraction or x.scale == 1

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        one = self.one
        if not pairs:
            return self.zero
        if len(pairs) == 1:
            a, b = pairs[0]
            return b.reduced() if a is one else a.reduced() if b is one else reduced_product(a, b)
        return add_all(b if a is one else a if b is one else a * b for a, b in pairs).reduced()

    def inverse(self, x: Scalar) -> Scalar:
        if not x:
            raise ZeroDivisionError
        unit, found = factorize(x.numerator)
        factors = {shared(f): e for f, e in found}
        if self.characteristic:
            return Fraction(x.denominator() * pow(unit, -1, self.characteristic), factors)
        return Fraction(x.denominator() * (1 if unit > 0 else -1), factors, abs(unit))

    def bare(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Callable[[Scalar], Scalar]]:
        xs = [x.reduced() for x in xs]
        if any(x.factors or x.scale != 1 for x in xs):
            return super().bare(xs)
        return [x.numerator for x in xs], lambda poly: Fraction(poly, {})

    def clear_denominators(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Scalar]:
        factors, scale = common_denominator(xs)
        numerators = [Fraction(x.over(factors, scale), {}) for x in xs]
        return numerators, Fraction(self.one.numerator, factors, scale)

    def solve(self, system: System) -> list[Scalar] | None:
        if any(self.variables(x) for equation in system for x in equation):
            return None
        found = self.ground.solve([list(map(self.to_ground, equation)) for equation in system])
        return list(map(self.from_ground, found))

    def height(self, x: Scalar) -> int:
        integers = () if self.characteristic else (x.scale, *x.numerator.coeffs())
        return max((c.bit_length() for c in integers), default=0)

    def weight(self, x: Scalar) -> int:
        return len(x.numerator)

    def variables(self, x: Scalar) -> set[Hashable]:
        x = x.reduced()
        polys = (x.numerator, *(factor.poly for factor in x.factors))
        return {i for poly in polys for i, degree in enumerate(poly.degrees()) if degree > 0}

    def packed(self, x: Scalar) -> tuple[Packed, Fraction]:
        """The numerator of x, packed along Sage's first variable, and 1 over its denominator."""
        x = x.reduced()
        below = Fraction(self.context.constant(1), x.factors, x.scale)
        return Packed.of(x.numerator, self.first_slot), below

    def unpacked(self, top: Packed, below: Fraction) -> Scalar:
        """A packed polynomial times a fraction whose numerator is a unit."""
        return Fraction(top.polynomial(self.context), {}) * below

    def reflected(self, x: Scalar, slot: int) -> Scalar | None:
        """x with one of FLINT's variables inverted, if this field has a quick way to find it."""
        return None

    # From Sage

    def __call__(self, element: RingElement) -> Scalar:
        return self.one if element.is_one() else self._read(element, 0).reduced()

    def _read(self, element: RingElement, start: int) -> Fraction:
        """An element of the ring in the tower whose variables begin at ``start``."""
        ring = element.parent()
        if isinstance(ring, FractionField_generic):
            numerator, denominator = element.numerator(), element.denominator()
            return self._read(numerator, start) * self.inverse(self._read(denominator, start))
        stop = start + ring.ngens()
        if stop < len(self.names):
            pairs = []
            for exponents, c in terms_of(element).items():
                monomial = self.from_terms({exponents: 1}, start)
                pairs.append((monomial, self._read(c, stop)))
            return self.dot(pairs)
        scale = 1 if self.characteristic else element.denominator()
        terms = terms_of(element if scale == 1 else element * scale)
        return self.from_terms({e: int(c) for e, c in terms.items()}, start) * self.constant(
            1, int(scale)
        )

    def from_terms(self, terms: dict[Word, int], start: int = 0) -> Fraction:
        """The polynomial with these terms in Sage's variables, from the one at ``start`` on."""
        if not terms:
            return self.zero
        before, after = (0,) * start, (0,) * (len(self.names) - start - len(next(iter(terms))))
        poly = self.context.from_dict({after + e[::-1] + before: c for e, c in terms.items()})
        if self.pair is None or not (degree := int(poly.degrees()[~self.pair[0]])):
            return Fraction(poly, {})
        # u = w / v, so each term u^k needs v^(degree - k) over the denominator v^degree.
        w, v = (self._gens[i] for i in self.pair)
        total, power = self.zero.numerator, 0
        while not poly.is_zero():
            poly, part = divmod(poly, w)
            total += part * (w**power * v ** (degree - power))
            power += 1
        return Fraction(total, {}) * self.inverse(Fraction(v, {})) ** degree

    # To Sage

    def to_sage(self, x: Scalar) -> RingElement:
        return self.all_to_sage([x])[0]

    def all_to_sage(self, xs: Iterable[Scalar]) -> list[RingElement]:
        writer = Writer(self.ring, len(self.names), self.pair)
        reduced = (x.reduced() for x in steps(list(xs), "to Sage"))
        return [writer.fraction(x.numerator, x.denominator()) for x in reduced]
