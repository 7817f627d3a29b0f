"""Turn the kernel's scalars into Sage's fractions. For a large answer this is much of the work."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import takewhile
from math import prod
from operator import add, eq

from ..compat.private import polynomial_unchecked
from ..compat.types import RingElement, SagePolynomial, Word
from ..runtime.interrupts import cache
from ..runtime.progress import steps
from . import native
from .bridge import Bridge, cyclotomic_terms, monomial_below


def _leads_with_minus(number: int) -> bool:
    return native.factor_of(number)[2] == 1


def _numbered(factors: Word) -> list[tuple[int, int]]:
    """Each of some sorted factors, with the number of equal ones before it."""
    return [(number, i - factors.index(number)) for i, number in enumerate(factors)]


class DenseWriter:
    """Makes elements of the fraction field of one polynomial ring in several variables."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge, self._field = bridge, bridge.plain.ring
        self._ring = self._field.ring()
        self._kind: Callable[..., RingElement] = type(self._field.one())
        self._numbers = native.Numbers(type(self._ring.base_ring().one()))
        self._factor = cache(self._make_factor)

    def _exponents(self, exponents: Sequence[int]) -> list[int]:
        """The kernel's exponents as those of Sage's variables."""
        ordered = self._bridge.in_sages_order(exponents)
        if pair := self._bridge.plain.pair:
            ordered[pair[1]] += ordered[pair[0]]
        return ordered

    def _denominators(self, bottoms: Sequence[Word]) -> dict[Word, SagePolynomial]:
        """Each product of factors. The commonest go first, so that products share their starts."""
        numbered = {bottom: _numbered(bottom) for bottom in bottoms}
        counts = Counter(factor for factors in numbered.values() for factor in factors)
        ordered = {
            bottom: [factor[0] for factor in sorted(factors, key=lambda x: (-counts[x], x))]
            for bottom, factors in numbered.items()
        }
        products, previous, starts = {}, list[int](), [self._ring.one()]
        for bottom in sorted(ordered, key=ordered.__getitem__):
            factors = ordered[bottom]
            shared = sum(takewhile(bool, map(eq, factors, previous)))
            del starts[shared + 1 :]
            for number in factors[shared:]:
                starts.append(starts[-1] * self._factor(number))
            products[bottom], previous = starts[-1], factors
        return products

    def _make_factor(self, number: int) -> SagePolynomial:
        """A factor, with the sign that makes it lead with 1. Only 1 - q^a t^b changes sign."""
        terms, sign = cyclotomic_terms(number).items(), -1 if _leads_with_minus(number) else 1
        return self._ring({tuple(self._exponents(e)): sign * c for e, c in terms})

    def fractions(self, xs: Sequence[native.Dense]) -> list[RingElement]:
        """The elements that these scalars stand for."""
        bottoms = self._denominators([x.bottom() for x in xs])
        return [self._fraction(x, bottoms[x.bottom()]) for x in steps(xs, "to Sage")]

    def _fraction(self, x: native.Dense, bottom: SagePolynomial) -> RingElement:
        if not x:
            return self._field.zero()
        triples = [(block, self._exponents(e), factors) for block, e, factors in x.numerators()]
        below = monomial_below([exponents for _, exponents, _ in triples])
        if any(below):
            bottom *= self._ring({tuple(below): 1})
        q_place, t_place, parts = self._bridge.line_place, self._bridge.t_place, []
        for block, exponents, factors in triples:
            start = list(map(add, exponents, below))
            sign = (-1) ** sum(map(_leads_with_minus, (*factors, *x.bottom())))
            terms = block.terms(start, q_place, t_place, sign, self._numbers)
            part = polynomial_unchecked(self._ring, terms)
            parts.append(prod(map(self._factor, factors), start=part))
        top = sum(parts[1:], parts[0])
        return self._kind(self._field, top, bottom, coerce=False, reduce=False)
