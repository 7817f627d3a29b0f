"""Operators at scalars that are not exact, against the same operators at fractions."""

import numpy
import pytest
from sage.matrix.constructor import matrix
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_arb import RealBallField
from sage.rings.real_mpfr import RealField
from support import QQ

from sage_macdonald_uv import L_matrix, R_matrix, TBosonAlgebra
from sage_macdonald_uv.integrable.quantum_group import (
    FundamentalRepresentation,
    OscillatorRepresentation,
)

RR, RBF = RealField(53), RealBallField(53)
EXACT = 1 - QQ((1, 3 * 10**9))
FLOAT = RR(EXACT**2)
BINARY = FLOAT.exact_rational()


def rounded(x):
    return {key: RR(c) for key, c in x}


def test_the_R_matrix_of_the_quantum_group_is_rounded_once():
    R = FundamentalRepresentation(2, FLOAT).R_matrix(EXACT)
    assert R.parent() is R_matrix(2, 3, FLOAT).parent()
    assert R_matrix(2, EXACT, BINARY**4).change_ring(RR) == R


def test_the_L_matrix_of_the_quantum_group_is_rounded_once():
    L = OscillatorRepresentation(3, EXACT, FLOAT).L_matrix(FLOAT, EXACT)
    wanted = L_matrix(3, BINARY, EXACT**4, BINARY**4 / EXACT, EXACT)
    assert L.base_ring() is TBosonAlgebra(3, RR(EXACT**4))
    assert list(map(dict, L.list())) == list(map(rounded, wanted.list()))


def test_a_ball_with_a_radius_may_follow_a_parameter_without_one():
    R = FundamentalRepresentation(1, RBF(2)).R_matrix(RBF(3).add_error(2.0**-20))
    for z in (3 - QQ(2) ** -20, 3 + QQ(2) ** -20):
        pairs = zip(R.list(), R_matrix(1, z, 16).list(), strict=True)
        assert all(ball.contains_exact(c) and ball.rad() < 1e-5 for ball, c in pairs)


def test_a_small_float_is_not_a_pole():
    small = RR(2) ** -70
    assert OscillatorRepresentation(1, small, small).L_matrix(3, small)[1, 0].coefficients() == [3]


def test_terms_of_an_action_cancel_before_they_are_rounded():
    def action(t):
        B = TBosonAlgebra(1, t)
        return (1 - B.k(1) + B.phi(1)) * (B.fock_space()[3] - B.fock_space()[4])

    assert dict(action(FLOAT)) == rounded(action(BINARY))


def test_a_twist_is_not_rounded_first():
    assert TBosonAlgebra(1, FLOAT).k(1).trace([EXACT]) == RR(1 / (1 - EXACT * BINARY))


def test_powers_that_are_too_long_to_be_exact():
    B, m = TBosonAlgebra(1, FLOAT), 10**10
    power = RealField(2000)(BINARY) ** m
    assert (B.phi(1) * B.fock_space()[m]).coefficients() == [RR(1 - power)]
    assert (B.k(1) ** m).trace([EXACT]) == RR(1 / (1 - EXACT * power))
    assert FundamentalRepresentation(1, FLOAT).kappa(0, m // 2)[0, 0] == RR(power)
    B = TBosonAlgebra(1, RBF(FLOAT))
    (ball,) = (B.k(1) * B.fock_space()[m]).coefficients()
    assert ball.contains_exact(power.exact_rational()) and ball.accuracy() > 48


@pytest.mark.parametrize("sign", [1, -1])
def test_a_factor_that_only_equals_one_is_not_skipped(sign):
    series = PowerSeriesRing(QQ, "w")
    B, c = TBosonAlgebra(1, series(3)), series(sign, 1)
    k, ket = B.k(1), B.fock_space()[0]
    for x in (c * k, k * c, k / c, B(c) * k, (c * k) * k, c * ket, ket / c, (c * k) * ket):
        assert [(a[0], a.prec()) for a in x.coefficients()] == [(sign, 1)]


def test_numpy_scalars_multiply_operators_and_states():
    B = TBosonAlgebra(1, FLOAT)
    for x in (B.k(1), B.fock_space()[2]):
        for c in (numpy.int64(3), numpy.float64(0.5)):
            assert (c * x).coefficients() == (x * c).coefficients() == [RR(float(c))]


def test_a_factor_keeps_the_name_of_its_variable():
    B = TBosonAlgebra(1, QQ["t"].gen())
    a, k, ket = LaurentPolynomialRing(QQ, "a").gen(), B.k(1), B.fock_space()[1]
    for ask in (lambda: a * k, lambda: k * a, lambda: k / a, lambda: a + k, lambda: a * ket):
        with pytest.raises(TypeError, match=r"a is not in|unsupported operand"):
            ask()
    assert a.parent()(3) * k == 3 * k


def test_infinitely_many_variables():
    c, names = InfinitePolynomialRing(QQ, "c").gen(), QQ["c_0,c_2"].fraction_field()
    R = FundamentalRepresentation(2, c[0]).R_matrix(c[2])
    assert R.base_ring() is c[0].parent().fraction_field()
    assert [names(str(x)) for x in R.list()] == R_matrix(2, names.gen(1), names.gen(0) ** 4).list()


def test_matrices_must_commute():
    t = matrix(QQ, [[2, 1], [0, 3]])
    B, other = TBosonAlgebra(1, t, t.parent()), t.transpose()
    assert B.k(1).trace([t]) == ~(1 - t * t)
    assert (B.k(1) * B.fock_space()[2]).coefficients() == [t * t]
    constant = B.term(B.one_basis(), other)
    for ask in (
        lambda: B.k(1).trace([other]),
        lambda: other * B.k(1),
        lambda: constant * B.k(1),
        lambda: constant * B.fock_space()[1],
    ):
        with pytest.raises(ValueError, match="do not commute"):
            ask()
