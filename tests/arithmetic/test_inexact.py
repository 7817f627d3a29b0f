"""Floats on balls, Sage's own balls and intervals, and rings with a precision."""

from random import Random

import pytest
from sage.rings.complex_arb import CBF
from sage.rings.complex_double import CDF
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.complex_mpfr import ComplexField
from sage.rings.padics.factory import Qp
from sage.rings.real_arb import RBF
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RIF
from sage.rings.real_mpfr import RR, RealField
from support import GF, NUMBERS, QQ, SymmetricFunctions, m, substituted, terms

from sage_macdonald_uv import MacdonaldUV, asep_distribution, push_tasep_distribution
from sage_macdonald_uv.arithmetic.floats import Rounded

CC, CIF = ComplexField(53), ComplexIntervalField(53)
EPSILON = 2.0**-52


def everything(ring, values, point):
    """Each kind of answer, or the error in its place."""
    family = MacdonaldUV(ring, len(point), *values)
    family.clear_cache()
    P, Sym = family.P(), family.symmetric_function_ring()
    answers = []
    for ask in (
        lambda: (P[3, 1] - P[2]).evaluate(point),
        lambda: terms(Sym.m()(P[3, 1] + P[2, 2])),
        lambda: terms(P(Sym.s()[2, 1])),
        lambda: terms(P[1] * P[1]),
        lambda: family.f([0, 2]).dict(),
        lambda: family.f([0, 2, 1], point=point),
        lambda: family.branching_coefficient([2], [1]).list(),
        lambda: terms(family.dual([1], 2)),
        lambda: asep_distribution([2, 1, 0], family.t),
    ):
        try:
            answers.append(ask())
        except ValueError as error:
            answers.append(str(error))
    return answers


def assert_rounded_once(monkeypatch, ring, values, point):
    values, point = list(map(ring, values)), list(map(ring, point))
    fast = everything(ring, values, point)
    monkeypatch.setattr(Rounded, "stand_ins", [])
    assert fast == everything(ring, values, point)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    "ring", [RR, RDF, RealField(20), RealField(100, rnd="RNDZ"), CC, CDF], ids=str
)
def test_seeded_floats(monkeypatch, ring, seed):
    random = Random(seed)
    parts = 2 if ring in (CC, CDF) else 1
    numbers = [ring(*(random.uniform(-2, 2) for _ in range(parts))) for _ in range(7)]
    assert_rounded_once(monkeypatch, ring, numbers[:4], numbers[4:])


@pytest.mark.parametrize(
    ("values", "point"),
    [
        ((0.5, 2 + 1e-12, 0.1, 0.2), (0.3, 0.5, 0.7)),  # near a pole
        ((0.5, 2 + 130 * EPSILON, 0.1, 0.2), (0.3, 0.5, 0.7)),  # just outside what counts as one
        ((0.5, 2 + 126 * EPSILON, 0.1, 0.2), (0.3, 0.5, 0.7)),  # just inside
        ((0.1, 10.0, 0.1, 0.2), (0.3, 0.5, 0.7)),
        ((1 - 1e-13, 1 - 1e-13, 0.1, 0.2), (0.3, 0.5, 0.7)),
        ((0.3, 0.4, 1e-60, 1e-70), (1e40, -1e40, 1e-40)),  # cancellation
        ((0.3, 0.3, 0, 0), (0.7, -0.7, 0)),  # true zeros
        ((0, 0.4, 0, 0.2), (0.2, 0, 0)),
        ((0.3, 0, 0.1, 0), (0.3, 0.5, 0.7)),  # removable poles
        ((1, 0.4, 0.1, 0.2), (0.3, 0.3, 0.3)),
        ((0.3, -1, 0.1, 0.2), (0.3, 0.5, 0.7)),
        ((0, 0.5, 2, 1), (0.3, 0.5, 0.7)),  # a singular block
    ],
    ids=str,
)
def test_hard_floats(monkeypatch, values, point):
    assert_rounded_once(monkeypatch, RR, values, point)


def test_a_true_zero_and_a_tie():
    P = MacdonaldUV(RR, None, 0.3, 0.4, 0, 0).P()
    assert P[2, 1].evaluate([0.1, -0.1]) == 0
    assert P[1].evaluate([1, EPSILON / 2]) == 1
    assert P[1].evaluate([1, EPSILON / 2, 1e-300]) == 1 + EPSILON


@pytest.mark.parametrize("zeros", [{}, {"u": 0}, {"v": 0}, {"q": 0}, {"u": 0, "v": 0}], ids=str)
def test_ordinary_floats_never_need_exact_arithmetic(monkeypatch, zeros):
    family = MacdonaldUV(RR, 4, **{"q": 0.3, "t": 0.4, "u": 0.1, "v": 0.2} | zeros)
    P, Sym = family.P(), family.symmetric_function_ring()
    monkeypatch.setattr(family._model.field, "computing", lambda: pytest.fail("exact arithmetic"))
    assert P[4, 1].evaluate([0.1, 0.2, 0.3, 0.4]) and Sym.m()(P[4, 1]) and P(Sym.m()[3, 1])


def holds(enclosure, number):
    enclosure = CIF(enclosure)
    low, high = (end.exact_rational() for end in enclosure.real().endpoints())
    return low <= number <= high and 0 in enclosure.imag()


@pytest.mark.parametrize("ring", [RIF, RBF, CIF, CBF], ids=str)
def test_balls_and_intervals_enclose(ring):
    def answers(ring):
        family = MacdonaldUV(ring, 3, **NUMBERS)
        P, s = family.P(), family.symmetric_function_ring().s()
        value = P[3, 1].evaluate([ring(1) / 3, 2, 5])
        return [terms(s(P[3, 1])), terms(P(s[2, 1])), terms(P[1] * P[1]), {(): value}]

    for exact, enclosed in zip(answers(QQ), answers(ring), strict=True):
        assert all(holds(enclosed.get(la, 0), exact.get(la, 0)) for la in exact | enclosed)
        assert all(CIF(c).real().absolute_diameter() < 1e-7 for c in enclosed.values())


def test_a_wide_interval_holds_every_value():
    element = MacdonaldUV(RIF, 2, RIF(-0.1, 0.1), 0.5, RIF(-0.01, 0.01), 2).P()[2]
    for q, u in [(0, 0), (QQ((1, 11)), QQ((-1, 101)))]:
        exact = MacdonaldUV(QQ, 2, q, QQ((1, 2)), u, 2).P()[2]
        assert holds(element.evaluate([2, 3]), exact.evaluate([2, 3]))
    with pytest.raises(ValueError, match="pole"):
        MacdonaldUV(RIF, 2, RIF(1.9, 2.1), 0.5, 1, 2).P()[2].evaluate([2, 3])


w = QQ[["w"]].gen()


@pytest.mark.parametrize(
    ("fine", "coarse"),
    [
        (w + w**2, w.add_bigoh(2)),
        (w.add_bigoh(5), w.add_bigoh(2)),
        (0 * w, (0 * w).add_bigoh(2)),
        (Qp(5)(3), Qp(5)(3, 2)),
        (RIF(3), RIF(2.9, 3.1)),
        (RBF(3), RBF(3).add_error(0.1)),
        (Qp(5)["z"]([Qp(5)(3), 1]), Qp(5)["z"]([Qp(5)(3, 2), 1])),
    ],
    ids=str,
)
@pytest.mark.parametrize("name", "qu")
def test_parameters_of_different_precision_are_different(fine, coarse, name):
    families = [
        MacdonaldUV(fine.parent(), 2, **{"q": 2, "t": 3, "u": 4, "v": 7, name: x})
        for x in (fine, coarse, coarse)
    ]
    assert families[0] is not families[1] is families[2]


def test_precision_is_neither_invented_nor_lost():
    generic, series = m(MacdonaldUV(n=2).P()[2]), w.parent().fraction_field()
    for q in (w + w**2, w.add_bigoh(2), (0 * w).add_bigoh(2)):
        element = MacdonaldUV(series, 2, q, 2, 3, 4).P()[2]
        found = terms(SymmetricFunctions(series).m()(element))
        assert found == substituted(generic, (q, 2, 3, 4), series)
        assert found[1,].prec() == 2 if q.prec() == 2 else found[1,].prec() > 10


@pytest.mark.parametrize("balls", [RBF, RIF], ids=str)
def test_a_pole_beside_a_symbol_is_seen_through_balls(balls):
    """Here q t^3 = 1. The ball around that binomial holds 0, and is not exactly 0."""
    point, t = [balls(QQ("-4/3")), balls(2), balls(QQ("1/4"))], QQ("2/7")
    P = MacdonaldUV(QQ["v"], q=t**-3, t=t, u=QQ("-5/8")).P()
    with pytest.raises(ValueError, match="pole"):
        P[2, 2, 2].evaluate(point)


def test_an_integer_rate_that_is_zero_in_the_field():
    with pytest.raises(ValueError, match="site 2 has x = 0"):
        push_tasep_distribution([2, 1, 0], [1, 7, 2], GF(7)(3))
