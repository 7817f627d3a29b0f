"""Bundles of fractions, as integers over one denominator. Only a finished trace is reduced."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import reduce

from flint import fmpq, fmpz, fmpz_mpoly_ctx

from .bundles import Bundle, Bundles, FlintBundles, Functional, Multiplier
from .scalars import Scalar

_ONE = fmpz(1)
_NUMERATORS = FlintBundles(fmpz_mpoly_ctx.get(("key", 1)))


def _common_denominator(fractions: Iterable[fmpq]) -> fmpz:
    return reduce(fmpz.lcm, (x.q for x in fractions), _ONE)


class RationalBundles(Bundles):
    """A bundle is a polynomial over the integers, with a denominator. So is a multiplier.

    FLINT's own polynomials over QQ would take a gcd of all the coefficients after every sum.
    """

    def pack(self, terms: dict[int, Scalar]) -> Bundle:
        bottom = _common_denominator(terms.values())
        return _NUMERATORS.pack({key: c.p * (bottom // c.q) for key, c in terms.items()}), bottom

    def unpack(self, bundle: Bundle) -> Iterable[tuple[int, Scalar]]:
        top, bottom = bundle
        return [(key, fmpq(c, bottom)) for key, c in _NUMERATORS.unpack(top)]

    def split(self, bundle: Bundle, place: int) -> Iterable[tuple[int, Bundle]]:
        top, bottom = bundle
        return [(digit, (part, bottom)) for digit, part in _NUMERATORS.split(top, place)]

    def multiplier(self, terms: dict[int, Scalar], one: Scalar) -> Multiplier:
        return (terms[0].p, terms[0].q) if terms.keys() == {0} else self.pack(terms)

    def convolve(self, pairs: list[tuple[Bundle, Multiplier]]) -> Bundle:
        if len(pairs) == 1:
            (top, bottom), (a, b) = pairs[0]
            return top if a == 1 else top * a, bottom * b
        terms = [(top, a, bottom * b) for (top, bottom), (a, b) in pairs]
        common, total = reduce(fmpz.lcm, [bottom for _, _, bottom in terms]), None
        for top, a, bottom in terms:
            if bottom != common:
                a = a * (common // bottom)
            if a != 1:
                top = top * a
            total = top if total is None else total + top
        return total, common

    def combine(self, pairs: list[tuple[Bundle, Scalar | None]]) -> Bundle:
        if len(pairs) == 1 and pairs[0][1] is None:
            return pairs[0][0]
        return self.convolve([(x, (_ONE, _ONE) if a is None else (a.p, a.q)) for x, a in pairs])

    def functional(self, weight: Callable[[int], Scalar], width: int) -> Functional:
        return _IntegerFunctional(weight, width)


class _IntegerFunctional:
    """Keeps the weights that it has met as integers, over a denominator that grows as needed."""

    def __init__(self, weight: Callable[[int], Scalar], width: int) -> None:
        self._weight, self._width = weight, width
        self._known: tuple[dict[int, fmpz], fmpz] = {}, _ONE

    def _weights(self, keys: Collection[int]) -> tuple[dict[int, fmpz], fmpz]:
        tops, bottom = self._known
        if new := {key: self._weight(key) for key in keys if key not in tops}:
            common = bottom.lcm(_common_denominator(new.values()))
            if common != bottom:
                scale = common // bottom
                tops = {key: top * scale for key, top in tops.items()}
            tops.update({key: x.p * (common // x.q) for key, x in new.items()})
            self._known = tops, common  # in one step, since Ctrl-C may come at any moment
        return self._known

    def __call__(self, bundle: Bundle, unit: Scalar) -> dict[int, Scalar]:
        (top, bottom), width, mask = bundle, self._width, (1 << self._width) - 1
        terms = list(_NUMERATORS.unpack(top))
        weights, common = self._weights({key & mask for key, _ in terms})
        sums: dict[int, fmpz] = defaultdict(fmpz)
        for key, c in terms:
            sums[key >> width] += c * weights[key & mask]
        above, below = unit.p, unit.q * bottom * common
        return {rest: fmpq(c * above, below) for rest, c in sums.items() if c}
