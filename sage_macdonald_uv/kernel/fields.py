"""A field of rational functions whose scalars are the kernel's wherever it can hold them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular

from ..arithmetic.fraction import Fraction
from ..arithmetic.kronecker import Lines, Packed
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.scalars import Scalar
from ..compat.types import RingElement, Word
from . import native
from .bridge import Bridge
from .handover import DenseWriter


class DenseFunctions(RationalFunctions):
    """The field ``plain``, in characteristic 0, with q and t among its variables."""

    def __init__(self, plain: RationalFunctions, q_place: int, t_place: int) -> None:
        vars(self).update(vars(plain))
        self.bridge = Bridge(plain, q_place, t_place)
        self.zero, self.one = self.bridge.integer(0), self.bridge.one

    def grade_of(self, x: Scalar) -> Word | None:
        """The exponents of x, if it is a monomial in the variables other than q and t."""
        if type(x) is not native.Dense or not x:
            return None
        grade = x.numerators()[0][1][2:]
        return None if x - native.make({grade: {(0, 0): [1]}}, (), self.bridge) else grade

    def is_own_t(self, x: Scalar) -> bool:
        """Whether x is the variable that the kernel calls t."""
        return self.identical(x, native.make({(): {(0, 1): [1]}}, (), self.bridge))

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
        is_t = slot == len(self.names) - 1 - self.bridge.places[1]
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
