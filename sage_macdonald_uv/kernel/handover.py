"""Turn the kernel's scalars into Sage's fractions. For a large answer this is much of the work."""

from collections.abc import Sequence
from math import prod
from operator import add

from ..compat.private import polynomial_unchecked
from ..compat.types import RingElement, SagePolynomial, Word
from ..runtime.interrupts import cache, check_interrupt
from . import native
from .bridge import Bridge, cyclotomic_terms, monomial_below


class _Numbers(dict[int, RingElement]):
    """Sage's numbers for Python's integers. Small ones recur, and are remembered."""

    def __init__(self, kind: type) -> None:
        self._kind = kind

    def __missing__(self, k: int) -> RingElement:
        number = self._kind(k)
        if -10_000 < k < 10_000:
            self[k] = number
        return number


class DenseWriter:
    """Makes elements of the fraction field of one polynomial ring in several variables."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge, self._field = bridge, bridge.plain.ring
        self._ring = self._field.ring()
        self._kind = type(self._field.one())
        self._numbers = _Numbers(type(self._ring.base_ring().one()))
        self._products: dict[Word, SagePolynomial] = {(): self._ring.one()}
        self._factor = cache(self._make_factor)

    def _exponents(self, exponents: Sequence[int]) -> list[int]:
        """The kernel's exponents as those of Sage's variables."""
        ordered = self._bridge.in_sages_order(exponents)
        if pair := self._bridge.plain.pair:
            ordered[pair[1]] += ordered[pair[0]]
        return ordered

    def _product(self, factors: Word) -> SagePolynomial:
        """The product of some factors. Denominators share their first ones."""
        done = next(k for k in range(len(factors), -1, -1) if factors[:k] in self._products)
        product = self._products[factors[:done]]
        for k in range(done, len(factors)):
            product *= self._factor(factors[k])
            check_interrupt()
            self._products[factors[: k + 1]] = product
        return product

    def _make_factor(self, number: int) -> SagePolynomial:
        terms = cyclotomic_terms(number).items()
        return self._ring({tuple(self._exponents(e)): c for e, c in terms})

    def fraction(self, x: native.Dense) -> RingElement:
        """The element that x stands for. Its denominator leads with 1."""
        if not x:
            return self._field.zero()
        bottom = self._product(x.bottom())
        if bottom.lc() < 0:
            x, bottom = -x, -bottom
        triples = [(block, self._exponents(e), factors) for block, e, factors in x.numerators()]
        below = monomial_below([exponents for _, exponents, _ in triples])
        if any(below):
            bottom *= self._ring({tuple(below): 1})
        (q_place, t_place, *_), parts = self._bridge.places, []
        for block, exponents, factors in triples:
            start = list(map(add, exponents, below))
            terms = block.terms(start, q_place, t_place, self._numbers.__getitem__)
            part = polynomial_unchecked(self._ring, terms)
            parts.append(prod(map(self._factor, factors), start=part))
        top = sum(parts[1:], parts[0])
        return self._kind(self._field, top, bottom, coerce=False, reduce=False)
