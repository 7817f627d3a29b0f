"""Bundles: collections of scalars to which a sweep applies the same operations.

Each scalar has a key, which is several small numbers packed into one integer. A bundle is stored as
a sparse polynomial in one variable, whose exponents are the keys. Over GF(p) and QQ this is a FLINT
polynomial, so that one Python operation handles hundreds of scalars.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeAlias

from ..runtime.interrupts import cache
from .factors import Context
from .scalars import Scalar

#: A bundle, in the form that its ``Bundles`` class chooses. It is never changed once made.
Bundle: TypeAlias = Any
#: A few terms, prepared so that many bundles can be multiplied by them.
Multiplier: TypeAlias = Any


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
        for bundle, multiplier in pairs:
            for shift, a in multiplier:
                if not total:
                    if a is None:
                        total = (
                            {key + shift: c for key, c in bundle.items()}
                            if shift
                            else bundle.copy()
                        )
                    else:
                        total = {key + shift: c * a for key, c in bundle.items()}
                    continue
                for key, c in bundle.items():
                    key += shift
                    if a is not None:
                        c = c * a
                    total[key] = total[key] + c if key in total else c
        return total

    def combine(self, pairs: list[tuple[Bundle, Scalar | None]]) -> Bundle:
        """The sum of the bundles, each times its scalar. ``None`` stands for 1."""
        if len(pairs) == 1 and pairs[0][1] is None:
            return pairs[0][0]
        return self.convolve([(bundle, ((0, a),)) for bundle, a in pairs])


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
