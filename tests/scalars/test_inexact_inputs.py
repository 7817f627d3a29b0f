"""Floats, balls and series beside exact numbers and symbols. Only public names are used."""

import pickle

import numpy
import pytest
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_arb import RBF, RealBallField
from sage.rings.real_mpfr import RR
from support import QQ, K, SymmetricFunctions, at, q, t

from sage_macdonald_uv import (
    MacdonaldUV,
    asep_distribution,
    borodin_petrov,
    borodin_rational,
    spin_hall_littlewood,
)

NEAR_ONE = {"q": 1 - QQ(10) ** -13, "t": 1 - QQ(10) ** -13 / 3, "u": 0, "v": 0}
w = PowerSeriesRing(QQ, "w").gen()


def macdonald_11(q, t):
    """The coefficient of m[1,1] in Macdonald's P[2]."""
    return (1 + q) * (1 - t) / (1 - q * t)


def holds(ball, number):
    return abs(ball.mid().exact_rational() - number) <= ball.rad().exact_rational()


def test_a_value_at_floats_beside_a_symbol():
    numbers = {"q": QQ("3/10"), "u": QQ("1/5"), "v": QQ("1/10")}
    value = MacdonaldUV(QQ["t"], **numbers).P()[3].evaluate([RR(1), RR(2), RR(3)])
    exact = MacdonaldUV(QQ, t=QQ("9/10"), **numbers).P()[3].evaluate([1, 2, 3])
    assert abs(value(QQ("9/10")) - exact) < 1e-11 and abs(exact - 4.37637) < 1e-5


def test_a_law_at_a_symbol_over_floats():
    law = asep_distribution([3, 2, 1, 0], RR["t"].gen())
    for word, p in asep_distribution([3, 2, 1, 0], QQ("9/10")).items():
        assert abs(law[word](QQ("9/10")) - p) < 1e-14


def test_a_fraction_is_reduced_before_it_is_rounded():
    value = MacdonaldUV(u=0, v=0).P()[2].evaluate([RR(0.5), RR(2)])
    assert value.subs(t=0) == value.parent()("q") + RR(5.25)


def test_a_family_over_floats_and_a_symbol():
    family = MacdonaldUV(RR["t"], q=0.25, u=0, v=0)
    c = family.P()[2].to_basis(family.symmetric_function_ring().m()).coefficient([1, 1])
    assert c.denominator().degree() == 1 and c(0) == 1.25
    with pytest.raises(ValueError, match="pole"):
        MacdonaldUV(RR["u"], n=2, q=0.1, t=10.0, v=1).P()[2].expand()


@pytest.mark.parametrize("name", "uv")
def test_a_parameter_that_is_a_quotient_of_floats(name):
    ring = RR["q"].fraction_field()
    quotient = ring(RR["q"](3), RR["q"](0.25))  # Sage does not reduce it to 12
    assert quotient.denominator() == 0.25
    value = MacdonaldUV(ring, t=2, **{"u": 3, "v": 3, name: quotient}).P()[2].evaluate([1, 2])
    exact = MacdonaldUV(QQ, q=5, t=2, **{"u": 3, "v": 3, name: 12}).P()[2].evaluate([1, 2])
    assert abs(value(5) / exact - 1) < 1e-13


def test_exact_parameters_are_not_rounded():
    element, c = MacdonaldUV(QQ, **NEAR_ONE).P()[2], macdonald_11(NEAR_ONE["q"], NEAR_ONE["t"])
    assert element.evaluate([RR(1), RR(2)]) == RR(5 + 2 * c)
    assert element.to_basis(SymmetricFunctions(RR).m()).coefficient([1, 1]) == RR(c)
    for scaled in (RR(2) * element, pickle.loads(pickle.dumps(RR(2) * element))):
        assert scaled.evaluate([1, 2]) == RR(10 + 4 * c)
        assert scaled.specialize(n=2).expand()[1, 1] == RR(2 * c)


def test_only_floats_have_a_tolerance_for_poles():
    a, b = 1 - QQ(10) ** -30, 1 - QQ(10) ** -30 / 3
    value = MacdonaldUV(QQ, q=a, t=b, u=0, v=0).P()[2].evaluate([1.0, 2.0])
    assert value == RR(5 + 2 * macdonald_11(a, b))


@pytest.mark.parametrize("numbers", [RR, QQ])
def test_a_pole_is_seen_in_nested_fractions(numbers):
    ring = numbers["a"].fraction_field()["v,u"]
    P = MacdonaldUV(ring, 3, q=numbers(10) / 3, t=numbers(3) / 10).P()
    with pytest.raises(ValueError, match="pole"):
        P[2, 2, 2].evaluate([1, 2, 3 if numbers is RR else RBF(1) / 3])


@pytest.mark.parametrize("x", [QQ(2), QQ("2/3")], ids=["no radius", "a radius"])
def test_balls_keep_their_precision(x):
    rest = QQ("1/3"), QQ("1/5"), QQ("1/7")
    ball = spin_hall_littlewood([2, 1], [RealBallField(200)(x), 3], *rest)
    assert holds(ball, spin_hall_littlewood([2, 1], [x, 3], *rest)) and ball.accuracy() > 190


@pytest.mark.parametrize("algorithm", ["transfer", "symmetrization", "paths"])
def test_a_difference_of_equal_balls_has_powers(algorithm):
    exact = QQ("3/5")
    ball, wanted = (
        borodin_petrov([2, 1, 1], [QQ("1/4"), 2, a], a, 0, a, algorithm=algorithm)
        for a in (RBF(exact), exact)
    )
    assert holds(ball, wanted) and ball.accuracy() > 40


def test_a_parameter_that_is_a_ball_around_zero():
    around_zero = RBF(0).add_error(1e-10)
    ball = MacdonaldUV(RBF, q=around_zero, t=around_zero, u=0, v=0).P()[2].evaluate([1, 2])
    a = QQ(10) ** -11
    assert holds(ball, 5 + 2 * macdonald_11(a, -a)) and ball.accuracy() > 25


def test_a_family_over_balls_at_floats():
    ball = (
        MacdonaldUV(RBF, q=RBF(0.25).add_error(0.01), t=0.5, u=0, v=0).P()[2].evaluate([1.0, 2.0])
    )
    assert ball.parent() is RBF
    assert all(holds(ball, 5 + 2 * macdonald_11(QQ(a), QQ("1/2"))) for a in ("49/200", "51/200"))


def test_floats_converted_into_balls():
    element = MacdonaldUV(RR, q=0.25, t=3, u=0, v=0).P()[2]
    ball = (element / 3).to_basis(SymmetricFunctions(RealBallField(200)).m()).coefficient([1, 1])
    assert holds(ball, RR(QQ("1/3")).exact_rational() * macdonald_11(QQ("1/4"), 3))


def test_a_real_float_from_a_complex_field_keeps_its_digits():
    x = RR(9) / 13
    assert MacdonaldUV(RR, q=RR.complex_field()(x), t=2, u=0, v=0).q == x


def test_a_series_that_equals_one_is_not_one():
    one = (1 + w).add_bigoh(1)
    p = asep_distribution([2, 1, 0], one)[2, 1, 0]
    assert p == QQ("1/6") and p.prec() == 1
    P = MacdonaldUV(w.parent(), n=2, q=0, t=3, u=1, v=0).P()
    assert (one * P[1])[[1]].prec() == (P[1] * one)[[1]].prec() == (P[1] / one)[[1]].prec() == 1


def test_a_coordinate_that_equals_zero_is_not_zero():
    assert borodin_rational([1], [w.add_bigoh(1), 2], 3, 5).prec() == 1


def test_numpy_scalars_multiply():
    P = MacdonaldUV(n=2).P()
    assert numpy.int64(3) * P[1] == 3 * P[1] and (numpy.float64(0.5) * P[1])[[1]] == 0.5


def test_spin_functions_modulo_a_power_of_u():
    family = MacdonaldUV(order=2)
    found = spin_hall_littlewood([2, 1], [2, 3], family.t, family.u, family.v)
    exact = spin_hall_littlewood([2, 1], [2, 3], *K.gens()[1:])
    assert found.parent() is family.base_ring()
    assert K(found[0]) == at(exact, (q, t, 0, K("v")), K)
    assert K(found[1]) == at(exact.derivative(K("u")), (q, t, 0, K("v")), K)
