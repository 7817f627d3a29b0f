"""Bundles: many scalars that a sweep treats alike, under keys that are packed integers.

A bundle is a sparse polynomial in one variable, with the keys for exponents. Over GF(p) and QQ
it is one of FLINT's, so that one step of the interpreter moves hundreds of scalars.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeAlias

from ..support.interrupts import cache
from .factors import Context
from .scalars import Scalar

#: Whatever a ``Bundles`` makes of its terms. None is changed once made.
Bundle: TypeAlias = Any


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

    def convolve(self, pairs: list[tuple[Bundle, Bundle]]) -> Bundle:
        """The sum of the products of two bundles."""
        total: dict[int, Scalar] = {}
        for bundle, short in pairs:
            for shift, a in short.items():
                for key, c in bundle.items():
                    key += shift
                    total[key] = total[key] + c * a if key in total else c * a
        return total

    def combine(self, pairs: list[tuple[Bundle, Scalar | None]]) -> Bundle:
        """The sum of the bundles, each times its scalar. ``None`` stands for 1."""
        bundle, a = pairs[0]
        if a is None and len(pairs) == 1:
            return bundle
        total = bundle.copy() if a is None else {key: c * a for key, c in bundle.items()}
        for bundle, a in pairs[1:]:
            for key, c in bundle.items():
                if a is not None:
                    c = c * a
                total[key] = total[key] + c if key in total else c
        return total


class FlintBundles(Bundles):
    """Bundles as FLINT's polynomials in the one variable of ``context``."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self._shift = cache(lambda place: context.gen(0) ** (1 << place))

    def pack(self, terms: dict[int, Scalar]) -> Bundle:
        return self.context.from_dict({(key,): c for key, c in terms.items()})

    def unpack(self, bundle: Bundle) -> Iterable[tuple[int, Scalar]]:
        return zip([int(key) for (key,) in bundle.monoms()], bundle.coeffs(), strict=True)

    def split(self, bundle: Bundle, place: int) -> Iterable[tuple[int, Bundle]]:
        shift, digit, parts = self._shift(place), 0, []
        while bundle:
            bundle, part = divmod(bundle, shift)
            if part:
                parts.append((digit, part))
            digit += 1
        return parts

    def convolve(self, pairs: list[tuple[Bundle, Bundle]]) -> Bundle:
        return self.combine(pairs)

    def combine(self, pairs: list[tuple[Bundle, Scalar | None]]) -> Bundle:
        total = None
        for bundle, a in pairs:
            if a is not None:
                bundle = bundle * a
            total = bundle if total is None else total + bundle
        return total
