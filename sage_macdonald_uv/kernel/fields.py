"""A field of rational functions whose scalars are the kernel's wherever it can hold them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular

from ..arithmetic.fraction import Fraction, common_denominator
from ..arithmetic.kronecker import Lines, Packed
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import RingElement, Word
from . import native
from .bridge import Bridge
from .handover import DenseWriter


class Line(NamedTuple):
    """A family's q as ``rows.hpp`` gives it, once the kernel's variables are perhaps inverted."""

    q: int
    is_inverted: bool

    def turned(self, vector: Vector) -> Vector:
        """A vector as the kernel is to see it, and also the way back."""
        if not self.is_inverted:
            return vector
        return {key: c.inverted() if type(c) is native.Dense else c for key, c in vector.items()}


class DenseFunctions(RationalFunctions):
    """The field ``plain``, in characteristic 0. ``Bridge`` explains the other arguments."""

    def __init__(
        self,
        plain: RationalFunctions,
        q_place: int | None,
        t_place: int,
        wanted: Collection[int] = (),
    ) -> None:
        vars(self).update(vars(plain))
        self.bridge = Bridge(plain, q_place, t_place, wanted)
        self.zero, self.one = self.bridge.integer(0), self.bridge.one

    def monomial(self, x: Scalar, is_inverted: bool = False) -> Word | None:
        """A small integer and the kernel's exponents, if x is such a term, or is 0."""
        if not (x := self.adopt(x)):
            return 0, 0, 0
        if type(x) is not native.Dense or x.bottom():
            return None
        (start, line), *more = (x.inverted() if is_inverted else x).lines().items()
        is_small = not more and len(line) == 1 and max(map(abs, (*line, *start[:2]))) < 1000
        return (*line, *start) if is_small else None

    def line_of(self, q: Scalar, t: Scalar) -> Line | None:
        """How the kernel can take these values of q and t, if it can."""
        for is_inverted in (False, True):
            found_q, found_t = (self.monomial(x, is_inverted) for x in (q, t))
            if found_q is None or found_t is None or any(found_q[3:] + found_t[3:]):
                return None
            number, a, b = found_q[:3]
            if found_t[:3] != (1, 0, 1):
                continue
            if not number:
                return Line(native.Q_IS_ZERO, is_inverted)
            if (number, a, b) == (1, 1, 0):
                return Line(native.Q_IS_FREE, is_inverted)
            if (number, a) == (1, 0) and b >= 0:
                return Line(b, is_inverted)
        return None

    def cleared(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Scalar | None]:
        xs, bridge = list(map(self.adopt, xs)), self.bridge
        factors, scale = common_denominator(x for x in xs if type(x) is not native.Dense)
        factors = {factor: e for factor, e in factors.items() if not bridge.can_divide_by(factor)}
        if scale == 1 and not factors:
            return xs, None
        unit = Fraction(bridge.plain.one.numerator, factors, scale)
        multiple = Fraction(unit.denominator(), {})
        return [self.adopt(bridge.slow_dot([(x, multiple)])) for x in xs], unit

    def adopt(self, x: Scalar) -> Scalar:
        return self.bridge.to_dense(x)

    def __call__(self, element: RingElement) -> Scalar:
        return self.one if element.is_one() else self.adopt(self.bridge.plain(element))

    def constant(self, numerator: int, denominator: int = 1) -> Fraction:
        if denominator == 1:
            return self.bridge.integer(int(numerator))
        return super().constant(numerator, denominator)

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        return native.dot(pairs, self.bridge)

    def inverse(self, x: Scalar) -> Scalar:
        return self.adopt(self.bridge.plain.inverse(self.bridge.as_fraction(x)))

    def packed(self, x: Scalar) -> tuple[Packed, Fraction]:
        if type(x) is native.Dense and self.bridge.q_slot == self.first_slot:
            return self.bridge.packed(x)
        return super().packed(self.bridge.as_fraction(x))

    def unpacked(self, top: Packed, below: Fraction) -> Scalar:
        dense = self.bridge.unpacked(top, below) if top.slot == self.bridge.q_slot else None
        return self.adopt(super().unpacked(top, below)) if dense is None else dense

    def reflected(self, x: Scalar, slot: int) -> Scalar | None:
        is_t = slot == len(self.names) - 1 - self.bridge.t_place
        if not (is_t and type(x) is native.Dense) or x.bottom():
            return None
        tops: dict[Word, Lines] = defaultdict(dict)
        for (q, t, *others), line in x.lines().items():
            tops[tuple(others)][q, -t] = line
        return native.make(dict(tops), (), self.bridge)

    def all_to_sage(self, xs: Iterable[Scalar]) -> list[RingElement]:
        xs, ring = list(xs), self.ring.ring()
        is_flat = isinstance(ring, MPolynomialRing_libsingular) and ring.ngens() == len(self.names)
        is_flat = is_flat and ring.term_order().is_global()
        if not (is_flat and all(type(x) is native.Dense for x in xs)):
            return self.bridge.plain.all_to_sage(map(self.bridge.as_fraction, xs))
        return self._writer.fractions(xs)

    @cached_property
    def _writer(self) -> DenseWriter:
        return DenseWriter(self.bridge)
