"""Series in u modulo u^k. They do not form a field, but the engine divides only by units."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import AbstractContextManager
from itertools import islice, zip_longest

from ..compat.quotients import held_by, holding, is_ours
from ..compat.types import ElementOrInt, Ring, RingElement
from ..runtime.interrupts import check_interrupt
from .fields import Field
from .rational_functions import RationalFunctions
from .scalars import Scalar


class Series:
    """The coefficients of 1, u, u^2, ..., without the last zeros."""

    __slots__ = ("field", "terms")

    def __init__(self, field: "Truncated", terms: Iterable[Scalar]) -> None:
        self.field, self.terms = field, list(terms)
        while self.terms and not self.terms[-1]:
            self.terms.pop()

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __neg__(self) -> "Series":
        return Series(self.field, (-c for c in self.terms))

    def __add__(self, other: "Series") -> "Series":
        pairs = zip_longest(self.terms, other.terms, fillvalue=self.field.base.zero)
        return Series(self.field, (a + b if a and b else a or b for a, b in pairs))

    def __sub__(self, other: "Series") -> "Series":
        return self + -other

    def __mul__(self, other: "Series | int") -> "Series":
        if isinstance(other, int):
            return Series(self.field, (c * other for c in self.terms))
        return self.field.dot([(self, other)])

    def __pow__(self, k: int) -> "Series":
        if k < 2:
            return self if k else self.field.one
        half = self ** (k // 2)
        return half * half * self if k % 2 else half * half


class Truncated(Field):
    """Sage's quotient ring F[u]/(u^k), given the arithmetic of F."""

    def __init__(self, ring: Ring, base: Field) -> None:
        self._base, self.order = base, int(ring.degree())
        super().__init__(ring)
        self.is_numeric = base.is_numeric

    @property
    def base(self) -> Field:
        return self._base

    def tolerate(self, tolerance: ElementOrInt) -> None:
        self.base.tolerate(tolerance)

    def coefficients(self, x: Scalar) -> Sequence[Scalar]:
        return x.terms or (self.base.zero,)

    def series(self, coefficients: Sequence[Scalar]) -> Scalar:
        return Series(self, coefficients)

    def adopt(self, x: Scalar) -> Scalar:
        return Series(self, map(self.base.adopt, x.terms))

    def cleared(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Scalar | None]:
        terms, unit = self.base.cleared([c for x in xs for c in x.terms])
        rest = iter(terms)
        return [Series(self, islice(rest, len(x.terms))) for x in xs], unit and Series(self, [unit])

    def __call__(self, element: RingElement) -> Scalar:
        if (series := held_by(element)) is None:
            return Series(self, map(self.base, element.lift().list()))
        return series if series.field is self else self.adopt(series)

    def to_sage(self, x: Scalar) -> RingElement:
        return self.all_to_sage([x])[0]

    def all_to_sage(self, xs: Iterable[Scalar]) -> list[RingElement]:
        xs, ring = list(xs), self.ring
        if isinstance(self.base, RationalFunctions) and is_ours(ring):  # see ``held.py``
            return [holding(ring, Series(self, [c.reduced() for c in x.terms])) for x in xs]
        values = iter(self.base.all_to_sage([c for x in xs for c in x.terms]))
        # Sage's checks would reduce every fraction again, and divide by u^k.
        polynomials = (ring.polynomial_ring()(list(islice(values, len(x.terms)))) for x in xs)
        return [ring.element_class(ring, p, check=False) for p in polynomials]

    def working(self) -> AbstractContextManager[object]:
        return self.base.working()

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        by_power: list[list[tuple[Scalar, Scalar]]] = []
        for x, y in pairs:
            for i, a in enumerate(x.terms):
                for j, b in enumerate(y.terms[: self.order - i] if a else (), start=i):
                    if b:
                        by_power += ([] for _ in range(len(by_power), j + 1))
                        by_power[j].append((a, b))
        check_interrupt()
        return Series(self, map(self.base.dot, by_power))

    def _inverse(self, x: Series, invert: Callable[[Scalar], Scalar]) -> Series:
        first, *rest = self.coefficients(x)
        found = [invert(first)]
        for _ in range(1, self.order if rest else 1):
            total = self.base.dot(list(zip(rest, reversed(found), strict=False)))
            found.append(self.base.dot([(-total, found[0])]))
        return Series(self, found)

    def inverse(self, x: Scalar) -> Scalar:
        return self._inverse(x, self.base.inverse)

    def pole(self, x: Scalar) -> Scalar:
        return self._inverse(x, self.base.pole)

    def identical(self, x: Scalar, y: Scalar) -> bool:
        pairs = zip_longest(x.terms, y.terms, fillvalue=self.base.zero)
        return all(a is b or not a - b for a, b in pairs)

    def variables(self, x: Scalar) -> set[Hashable]:
        return set().union(*map(self.base.variables, x.terms))
