"""The rings that a trial can draw, and the names that its lines can use."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from sage.rings.big_oh import O
from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_double import CDF
from sage.rings.complex_mpfr import ComplexField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.number_field.number_field import CyclotomicField, QuadraticField
from sage.rings.padics.factory import Qp
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RealField

import sage_macdonald_uv

NAMES = {
    "CDF": CDF,
    "ComplexBallField": ComplexBallField,
    "ComplexField": ComplexField,
    "CyclotomicField": CyclotomicField,
    "GF": GF,
    "InfinitePolynomialRing": InfinitePolynomialRing,
    "LaurentPolynomialRing": LaurentPolynomialRing,
    "O": O,
    "PolynomialRing": PolynomialRing,
    "PowerSeriesRing": PowerSeriesRing,
    "QQ": QQ,
    "Qp": Qp,
    "RDF": RDF,
    "RealBallField": RealBallField,
    "RealField": RealField,
    "RealIntervalField": RealIntervalField,
    **{name: getattr(sage_macdonald_uv, name) for name in sage_macdonald_uv.__all__},
}

with suppress(ImportError):  # the wheels have no symbolic ring
    from sage.symbolic.ring import SR

    NAMES["var"] = SR.var


@dataclass(frozen=True)
class Ground:
    """A ring of numbers: its source, its kind, how often it is drawn, and its room for symbols."""

    source: str
    kind: str
    weight: float
    symbols: int = 0

    @property
    def is_complex(self):
        return self.source.startswith(("Complex", "CDF"))


GROUNDS = [
    Ground("QQ", "rational", 24, symbols=4),
    Ground("GF(2)", "finite", 0.5, symbols=2),
    Ground("GF(3)", "finite", 0.5, symbols=2),
    Ground("GF(7)", "finite", 1.5, symbols=3),
    Ground("GF(32003)", "finite", 1, symbols=3),
    Ground("GF(2**61 - 1)", "finite", 1, symbols=1),
    Ground("GF(9, 'z')", "algebraic", 1),
    Ground("CyclotomicField(3, 'z')", "algebraic", 1, symbols=1),
    Ground("RealField(53)", "float", 3, symbols=1),
    Ground("RealField(120)", "float", 1, symbols=1),
    Ground("RDF", "float", 1),
    Ground("ComplexField(53)", "float", 1),
    Ground("CDF", "float", 0.5),
    Ground("RealBallField(53)", "ball", 1.5, symbols=1),
    Ground("RealBallField(200)", "ball", 1.5),
    Ground("ComplexBallField(80)", "ball", 0.5),
    Ground("RealIntervalField(70)", "ball", 1),
    Ground("PowerSeriesRing(QQ, 'w')", "series", 2, symbols=1),
    Ground("Qp(5, 12)", "p-adic", 1.5, symbols=1),
]


@cache
def model_field(ground, is_complex):
    """An exact field with many elements that holds this ground, and the value there of its z."""
    ring = eval(ground.source, dict(NAMES))
    if is_complex:
        return QuadraticField(-1, "i"), None
    if not (p := ring.characteristic()):
        return (ring, ring.gen()) if ground.kind == "algebraic" else (QQ, None)
    field = ring if p > 2**40 else GF((p, 2 * (20 // p.nbits() + 1)), "g", impl="pari_ffelt")
    if ground.kind == "algebraic":
        return field, min(ring.modulus().change_ring(field).roots(multiplicities=False), key=str)
    return field, None
