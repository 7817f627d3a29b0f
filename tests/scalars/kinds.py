"""The columns of the table: every kind of scalar. To add one, add a line to ``KINDS``."""

from fractions import Fraction
from importlib.util import find_spec
from typing import NamedTuple

import numpy
from sage.matrix.constructor import matrix
from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_double import CDF
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.complex_mpfr import ComplexField
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.infinity import infinity
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.number_field.number_field import NumberField, QuadraticField
from sage.rings.padics.factory import Qp, Zp
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RealField
from support import GF, QQ, ZZ, PolynomialRing


class Kind(NamedTuple):
    """Two scalars. An entry point that takes only one gets ``b``, so ``b`` is the odder one."""

    a: object
    b: object
    #: The base ring that a user would choose to hold both.
    ring: object
    #: An exact ring that holds the values for which they stand. Without one, there are none.
    exact: object = None
    #: Whether each is fine alone, and only the two together are not.
    clash: bool = False


def both(ring, a, b, exact=None):
    """Two elements of one ring."""
    return Kind(ring(a), ring(b), ring, ring if exact is None else exact)


RR, RR24, RR200, CC = RealField(53), RealField(24), RealField(200), ComplexField(53)
RBF, RBF200, CBF = RealBallField(53), RealBallField(200), ComplexBallField(53)
RIF, CIF = RealIntervalField(53), ComplexIntervalField(53)

GAUSSIAN = QuadraticField(-1, "i")
CUBIC = NumberField(QQ["w"]([-2, 0, 0, 1]), "r")
PRIME, LARGE_PRIME = 10007, 2**61 - 1
EXTENSION = GF(101**2, "g")

w, z = QQ["w"].gen(), QQ["z"].gen()
W, WZ = QQ["w"].fraction_field(), QQ["w,z"].fraction_field()
W_MOD_P = GF(PRIME)["w"].fraction_field()
NESTED = W["z"]
LAURENT = LaurentPolynomialRing(QQ, "w")
INFINITE = InfinitePolynomialRing(QQ, "c")
SERIES, LAURENT_SERIES = PowerSeriesRing(QQ, "w"), LaurentSeriesRing(QQ, "w")
MODULO_CUBE = QQ["w"].quotient(w**3, "w")

#: Neither is a binary fraction, so rounding one too early shows.
A, B = QQ((3, 11)), QQ((9, 13))
#: Binary fractions that fill most of a float, so that their products do not fit in one.
LONG_A, LONG_B = QQ(Fraction(0.3)), QQ(Fraction(0.7))
#: Here 1 - a*b loses most of its digits, if a or b is rounded first.
NEAR_ONE = 1 - QQ((1, 3 * 10**9))

SHEAR = matrix(QQ, [[A, 1], [0, B]])

KINDS = {
    # Exact numbers
    "int": Kind(4, -6, QQ, QQ),
    "Fraction": Kind(Fraction(3, 11), Fraction(9, 13), QQ, QQ),
    "numpy int64": Kind(numpy.int64(2**40), numpy.int64(3**30), QQ, QQ),
    "ZZ": both(ZZ, 4, -6, QQ),
    "QQ": both(QQ, A, B),
    "GF(p)": both(GF(PRIME), 1234, 4321),
    "GF(large p)": both(GF(LARGE_PRIME), 3**35, 5**25),
    "GF(p^2)": both(EXTENSION, EXTENSION.gen() + 3, 5 * EXTENSION.gen()),
    "Zmod(p)": both(Zmod(PRIME), 1234, 4321),
    "Zmod(n)": both(Zmod(PRIME * 10009), 1234, 4321),
    "number field": both(CUBIC, CUBIC.gen() + 3, CUBIC.gen() ** 2),
    "AA": both(AA, A, AA(2).sqrt()),
    "QQbar": both(QQbar, A, QQbar(-2).sqrt()),
    # Exact symbols
    "polynomial": both(QQ["w"], w + 4, w, W),
    "polynomial over ZZ": both(ZZ["w,z"], "w", "z", WZ),
    "polynomial over GF(p)": both(GF(PRIME)["w"], w + 4, w, W_MOD_P),
    "rational function": both(W, A, w / (w + 4)),
    "nested": both(NESTED, 1 / w, NESTED.gen(), WZ),
    "symbols of two rings": Kind(w, z, QQ["w,z"], WZ),
    "Laurent polynomial": both(LAURENT, A, ~LAURENT.gen(), W),
    "infinite polynomial": both(
        INFINITE, A, INFINITE.gen()[0], PolynomialRing(QQ, "c_0").fraction_field()
    ),
    # Floats
    "float": Kind(0.3, 0.7, RDF, QQ),
    "complex": Kind(0.3 + 0.1j, 0.7 - 0.6j, CDF, GAUSSIAN),
    "numpy float64": Kind(numpy.float64(0.3), numpy.float64(0.7), RDF, QQ),
    "numpy float32": Kind(numpy.float32(0.3), numpy.float32(0.7), RDF, QQ),
    "numpy complex128": Kind(numpy.complex128(0.3j), numpy.complex128(0.7 + 1j), CDF, GAUSSIAN),
    "RR": both(RR, A, B, QQ),
    "RDF": both(RDF, A, B, QQ),
    "RealField(200)": both(RR200, A, B, QQ),
    "CC": both(CC, 0.3 + 0.1j, 0.7 - 0.6j, GAUSSIAN),
    "two precisions": Kind(RR200(A), RR24(B), RR24, QQ),
    "real beside complex": Kind(RR(A), CC(0.7, 0.6), CC, GAUSSIAN),
    "QQ beside RR": Kind(A, RR(B), RR, QQ),
    "QQ beside RR, near 1": Kind(NEAR_ONE, RR(NEAR_ONE**2), RR, QQ),
    "Fraction beside float": Kind(Fraction(3, 11), 0.7, RDF, QQ),
    "number field beside RR": Kind(GAUSSIAN([A, B]), RR(B), CC, GAUSSIAN),
    # Floats and symbols
    "symbol beside RR": Kind(w, RR(B), RR["w"], W),
    "polynomial over RR": both(RR["w"], A, w + B, W),
    # Balls and intervals
    "ball": both(RBF, LONG_A, LONG_B, QQ),
    "ball of 200 bits": both(RBF200, LONG_A, LONG_B, QQ),
    "ball with radius": Kind(RBF(A).add_error(1e-12), RBF(B).add_error(1e-12), RBF, QQ),
    "complex ball": Kind(CBF(LONG_A, LONG_B), CBF(LONG_B, -1), CBF, GAUSSIAN),
    "complex ball with radius": Kind(CBF(A, B), CBF(B, -1).add_error(1e-12), CBF, GAUSSIAN),
    "interval": both(RIF, LONG_A, LONG_B, QQ),
    "interval with radius": Kind(RIF(A, A + 1e-12), RIF(B, B + 1e-12), RIF, QQ),
    "complex interval": Kind(CIF(LONG_A, LONG_B), CIF(LONG_B, -1), CIF, GAUSSIAN),
    "complex interval with radius": Kind(CIF(A, B), CIF(RIF(B, B + 1e-12), -1), CIF, GAUSSIAN),
    "QQ beside a ball": Kind(A, RBF200(LONG_B), RBF200, QQ),
    "RR beside a ball": Kind(RR(A), RBF200(LONG_B), RBF200, QQ),
    "float beside an interval": Kind(0.3, RIF(B, B + 1e-12), RIF, QQ),
    "polynomial over balls": both(RBF["w"], A, w + B, W),
    # Truncated
    "power series": Kind(SERIES(A + w, 4), SERIES(B - w**2, 4), SERIES, W),
    "power series without O": both(SERIES, A, B + w, W),
    "1 + O(w)": Kind(SERIES(A), SERIES(1, 1), SERIES, W),
    "Laurent series": Kind(
        LAURENT_SERIES(A), LAURENT_SERIES(B + 1 / w).add_bigoh(6), LAURENT_SERIES, W
    ),
    "Qp": both(Qp(PRIME, 5), A, B, QQ),
    "Zp": Kind(Zp(PRIME, 9)(A, 4), Zp(PRIME, 9)(B, 4), Zp(PRIME, 9), QQ),
    "modulo w^3": both(MODULO_CUBE, A + w, B - w, W),
    # Not finite
    "float nan": Kind(0.3, float("nan"), RDF),
    "float inf": Kind(0.3, float("inf"), RDF),
    "RR NaN": Kind(RR(A), RR("NaN"), RR),
    "RR infinity": Kind(RR(A), RR("-inf"), RR),
    "Sage's infinity": Kind(A, infinity, QQ),
    # Not scalars, or not together
    "commuting matrices": both(SHEAR.parent(), SHEAR, SHEAR**2),
    "matrices": Kind(SHEAR, SHEAR.transpose(), SHEAR.parent(), clash=True),
    "string": Kind(A, "one half", QQ),
    "object": Kind(A, object(), QQ),
    "two characteristics": Kind(GF(101)(17), GF(PRIME)(4321), GF(101), clash=True),
    "GF(p) beside RR": Kind(GF(101)(17), RR(B), GF(101), clash=True),
}

if find_spec("sage.symbolic.ring"):
    from sage.symbolic.ring import SR

    KINDS["symbolic"] = both(SR, A, SR.var("w"))
