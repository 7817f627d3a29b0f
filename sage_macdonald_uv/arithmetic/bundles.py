"""Bundles: collections of scalars to which a sweep applies the same operations.

Each scalar has a key, which is several small numbers packed into one integer. A bundle is stored as
a sparse polynomial in one variable, whose exponents are the keys. Over GF(p) and QQ this is a FLINT
polynomial, so that one Python operation handles hundreds of scalars.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from ..runtime.interrupts import cache
from .factors import Context
from .scalars import Scalar

#: A bundle, in the form that its ``Bundles`` class chooses. It is never changed once made.
Bundle: TypeAlias = Any
#: A few terms, prepared so that many bundles can be multiplied by them.
Multiplier: TypeAlias = Any
#: Takes a bundle and a unit to some nonzero sums, each times that unit.
Functional = Callable[[Bundle, Scalar], dict[int, Scalar]]


class Bundles:
    """Bundles as dictionaries, for any scalars."""

    def pack(self, terms: dict[int, Scalar]) -> Bundle:
        """The bundle with these terms."""
        return terms

    def unpack(self, bundle: Bundle) -> Iterable[tuple[int, Scalar]]:
        """The keys and their scalars, some of which may be 0."""
        return bundle.items()

    def split(self, bundle: Bundle, place: int) -> Iterable[tuple[int, Bundle]]:
        """Group the terms by the bits of their keys from ``place`` up, and clear those bits."""
        parts: dict[int, Bundle] = defaultdict(dict)
        mask = (1 << place) - 1
        for key, c in bundle.items():
            parts[key >> place][key & mask] = c
        return parts.items()

    def multiplier(self, terms: dict[int, Scalar], one: Scalar) -> Multiplier:
        """A few terms, ready to multiply by. The very object ``one`` costs nothing there."""
        return [(shift, None if c is one else c) for shift, c in sorted(terms.items())]

    def convolve(self, pairs: list[tuple[Bundle, Multiplier]]) -> Bundle:
        """The sum of the products."""
        total: dict[int, Scalar] = {}
        known = total.get
        for bundle, multiplier in pairs:
            for shift, a in multiplier:
                if a is None and not (shift or total):
                    total.update(bundle)
                elif a is None:
                    for key, c in bundle.items():
                        old = known(key := key + shift)
                        total[key] = c if old is None else old + c
                else:
                    for key, c in bundle.items():
                        old = known(key := key + shift)
                        total[key] = c * a if old is None else old + c * a
        return total

    def combine(self, pairs: list[tuple[Bundle, Scalar | None]]) -> Bundle:
        """The sum of the bundles, each times its scalar. ``None`` stands for 1."""
        if len(pairs) == 1 and pairs[0][1] is None:
            return pairs[0][0]
        return self.convolve([(bundle, ((0, a),)) for bundle, a in pairs])

    def functional(self, weight: Callable[[int], Scalar], width: int) -> Functional:
        """Weighs numbers by the low ``width`` bits of their keys, and sums them by the others."""
        mask = (1 << width) - 1

        def sums(bundle: Bundle, unit: Scalar) -> dict[int, Scalar]:
            total: dict[int, Scalar] = {}
            for key, c in self.unpack(bundle):
                rest, c = key >> width, c * weight(key & mask)
                total[rest] = total[rest] + c if rest in total else c
            return {rest: c * unit for rest, c in total.items() if c}

        return sums


class FlintBundles(Bundles):
    """Bundles as FLINT's polynomials in the one variable of ``context``."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self._monomial = cache(lambda key: context.gen(0) ** key)

    def pack(self, terms: dict[int, Scalar]) -> Bundle:
        return self.context.from_dict({(key,): c for key, c in terms.items()})

    def unpack(self, bundle: Bundle) -> Iterable[tuple[int, Scalar]]:
        return zip([int(key) for (key,) in bundle.monoms()], bundle.coeffs(), strict=True)

    def split(self, bundle: Bundle, place: int) -> Iterable[tuple[int, Bundle]]:
        parts: list[tuple[int, Bundle]] = []
        while bundle:  # from the highest digit down, so that none that is absent costs a division
            if not (digit := int(bundle.total_degree()) >> place):
                return [*parts, (0, bundle)]
            part, bundle = divmod(bundle, self._monomial(digit << place))
            parts.append((digit, part))
        return parts

    def multiplier(self, terms: dict[int, Scalar], one: Scalar) -> Multiplier:
        if terms.keys() == {0}:
            return None if terms[0] is one else terms[0]
        return self.pack(terms)

    def combine(self, pairs: list[tuple[Bundle, Scalar | None]]) -> Bundle:
        total = None
        for bundle, a in pairs:
            if a is not None:
                bundle = bundle * a
            total = bundle if total is None else total + bundle
        return total

    convolve = combine
