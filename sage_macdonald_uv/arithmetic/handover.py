"""Turn FLINT polynomials into Sage's. For a large answer this takes as long as finding it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from operator import floordiv

from flint import fmpz_mpoly
from sage.misc.misc_c import balanced_sum
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polydict import ETuple, PolyDict

from ..compat.types import ElementOrInt, Ring, RingElement, SagePolynomial, Word
from ..inputs.kinds import is_polynomial_ring
from ..inputs.rings import terms_of
from ..runtime.interrupts import check_interrupt
from ..runtime.progress import steps
from .factors import Polynomial

#: The places of u and v among Sage's variables, if FLINT's variable in u's place stands for uv.
Pair = tuple[int, int] | None


class TermReader(dict[int, Word]):
    """Reads the terms of FLINT polynomials. As a dictionary, it remembers unpacked exponents."""

    def __init__(self, variables: int, pair: Pair) -> None:
        self._variables, self._pair = variables, pair
        #: Each of FLINT's variables as a monomial in Sage's, with a byte for each exponent.
        self._packed = [1 << 8 * slot for slot in range(variables)]
        if pair:
            self._packed[~pair[0]] += self._packed[~pair[1]]

    def __missing__(self, key: int) -> Word:
        self[key] = word = tuple((key - 1).to_bytes(self._variables, "big"))
        return word

    def _word(self, exponents: Sequence[int], lower: int = 0) -> Word:
        word = list(map(int, reversed(exponents)))
        if self._pair:
            u, v = self._pair
            word[v] += word[u] - lower
        return tuple(word)

    def __call__(self, poly: Polynomial, lower: int = 0) -> dict[Word, int]:
        """The terms of ``poly`` over v^lower, in Sage's variables.

        FLINT gives up coefficients several times faster than exponents. So the operators x d/dx
        multiply each coefficient by its packed exponents, and these are then divided out.
        """
        coefficients = list(map(int, poly.coeffs()))
        is_long = len(poly) >= 16 and isinstance(poly, fmpz_mpoly)
        if lower or not is_long or max(self._word(degrees := poly.degrees())) > 255:
            keys = [self._word(e, lower) for e in poly.monoms()]
        else:
            marked = poly
            for slot, gen in enumerate(poly.context().gens()):
                if degrees[slot]:
                    marked = marked + poly.derivative(slot) * (gen * self._packed[slot])
            packed = map(floordiv, map(int, marked.coeffs()), coefficients)
            keys = list(map(self.__getitem__, packed))
        return dict(zip(keys, coefficients, strict=True))

    def power_of_v(self, poly: Polynomial) -> int:
        """The power of v that divides a nonzero polynomial, once uv is written as a product."""
        if self._pair is None:
            return 0
        u, v = (~place for place in self._pair)
        least, most = poly.term_content().degrees(), poly.degrees()
        if least[u] == most[u] or least[v] == most[v]:
            return int(least[u] + least[v])
        return int(min(e[u] + e[v] for e in poly.monoms()))


class Writer:
    """Makes elements of a field of rational functions whose variables are FLINT's in reverse."""

    def __init__(self, field: Ring, variables: int, pair: Pair) -> None:
        self.field, self.ring = field, field.ring()
        self._is_plain = (
            isinstance(self.ring, MPolynomialRing_base) and self.ring.ngens() == variables
        )
        self._fraction: Callable[..., RingElement] = type(field.one())
        self._terms = TermReader(variables, pair)
        self._denominators: dict[Word, list[tuple[Polynomial, SagePolynomial]]] = defaultdict(list)

    def fraction(self, top: Polynomial, bottom: Polynomial) -> RingElement:
        """The quotient of two coprime polynomials. In Sage's variables they can share only v."""
        field, terms = self.field, self._terms
        if top.is_zero():
            return field.zero()
        lower = terms.power_of_v(bottom)
        lower = lower and min(lower, terms.power_of_v(top))
        if not self._is_plain:
            numerator, denominator = (_build(self.ring, terms(p, lower)) for p in (top, bottom))
            return field(numerator) / field(denominator)
        numerator, denominator = self._polynomial(top, lower), self._denominator(bottom, lower)
        lead = denominator.lc()
        if (unit := lead if field.characteristic() else lead.sign()) != 1:
            inverse = unit.inverse_of_unit()
            numerator, denominator = numerator * inverse, denominator * inverse
        return self._fraction(field, numerator, denominator, coerce=False, reduce=False)

    def _denominator(self, poly: Polynomial, lower: int) -> SagePolynomial:
        seen = self._denominators[len(poly), lower]
        for other, built in seen:
            if other == poly:
                return built
        seen.append((poly, self._polynomial(poly, lower)))
        return seen[-1][1]

    def _polynomial(self, poly: Polynomial, lower: int) -> SagePolynomial:
        # Without their monomial factors, our polynomials share most of their exponents.
        ring, terms = self.ring, self._terms
        if len(poly) >= 16:
            content = poly.term_content()
            if not content.is_constant() and terms.power_of_v(content) >= lower:
                return ring(terms(poly / content)) * ring(terms(content, lower))
        return ring(terms(poly, lower))


def _build(ring: Ring, terms: dict[Word, int]) -> RingElement:
    """The element with these terms of a ring in a tower of polynomials and fractions."""
    if isinstance(ring, FractionField_generic):
        return ring(_build(ring.ring(), terms))
    base, n = ring.base_ring(), ring.ngens()
    coefficients: Mapping[Word, ElementOrInt] = terms
    if isinstance(base, FractionField_generic) or is_polynomial_ring(base):
        groups: dict[Word, dict[Word, int]] = defaultdict(dict)
        for e, c in terms.items():
            groups[e[:n]][e[n:]] = c
        coefficients = {e: _build(base, inner) for e, inner in groups.items()}
    if isinstance(ring, MPolynomialRing_base):
        return ring(coefficients)
    return ring({e: base(c) for (e,), c in coefficients.items()})


def polynomial_with(
    ring: Ring, groups: Collection[tuple[RingElement, Iterable[Word]]]
) -> SagePolynomial:
    """The polynomial in ``ring`` with each coefficient at each of its exponents.

    Over a field of rational functions, Sage takes in a coefficient in time quadratic in its
    length. So each goes in once, and in short pieces.
    """
    base, terms = ring.base_ring(), []
    if isinstance(ring, MPolynomialRing_polydict):  # it stores coefficients as they are
        table = {ETuple(e): c for c, exponents in groups if c for e in exponents}
        return type(ring.one())(ring, PolyDict(table))
    for c, exponents in steps(groups, "polynomial"):
        monomials = ring(dict.fromkeys(exponents, base.one()))
        top = c.numerator() if isinstance(base, FractionField_generic) else None
        if isinstance(top, MPolynomial) and top.number_of_terms() > 200:
            items = list(terms_of(top).items())
            pieces = (top.parent()(dict(items[i : i + 50])) for i in range(0, len(items), 50))
            numerator = balanced_sum([ring(base(piece)) for piece in pieces])
            terms.append(numerator * ring(~base(c.denominator())) * monomials)
        else:
            terms.append(ring(c) * monomials)
        check_interrupt()
    return balanced_sum(terms, ring.zero())
