"""Zero times a pole, and singular blocks. Only public names are used."""

import pytest
from sage.rings.real_arb import RBF
from support import GF, QQ, K, Sym, m, q, substituted, t, terms

from sage_macdonald_uv import MacdonaldUV

HALF = QQ("1/2")


@pytest.mark.parametrize(("u", "v"), [(0, 0), (0, 3), (5, 0), (5, 3)])
def test_the_dual_where_a_zero_meets_a_pole(u, v):
    expected = substituted(MacdonaldUV().dual([2], 2), (2, HALF, u, v))
    assert terms(MacdonaldUV(QQ, q=2, t=HALF, u=u, v=v).dual([2], 2)) == expected
    assert expected == {(1, 1): QQ("1/4")}


def test_the_dual_modulo_a_power_of_u():
    found = MacdonaldUV(QQ["u"], q=2, t=HALF, v=3, order=2).dual([2], 2)
    assert terms(found) == {(1, 1): QQ("1/4")}


@pytest.mark.parametrize("name", "JQ")
@pytest.mark.parametrize("options", [{"n": 3}, {"u": 0}], ids=str)
def test_a_scale_that_cancels_a_pole(name, options):
    P, generic = MacdonaldUV(**options).P(), m(getattr(Sym.macdonald(), name)()[2])
    expected = m(Sym.m()[1, 1] * generic.coefficient([1, 1]).subs(q=1 / t))
    assert expected and terms(P(getattr(Sym.macdonald(q=1 / t), name)()[2])) == terms(P(expected))


@pytest.mark.parametrize(
    ("la", "c", "values"),
    [
        ([2], 1 - q * t**3, {"q": t**-3}),
        ([2], 1 - q * t**100, {"q": t**-100}),
        ([3], 1 - q * t**4, {"q": t**-4, "v": 0}),
        ([3], q + 8, {"q": -8, "t": QQ("1/2")}),
        ([2], q + 1, {"q": -1, "t": -1}),
        ([2], q - 2**6000, {"q": 2**6000, "t": HALF}),
    ],
    ids=str,
)
def test_a_series_has_its_poles_in_any_number_of_variables(la, c, values):
    with pytest.raises(ValueError, match="pole"):
        (c * MacdonaldUV().P()[la]).specialize(**values)


@pytest.mark.parametrize(
    "values",
    [{}, {"t": 3}, {"t": -1}, {"t": 0}, {"t": HALF, "n": 2}, {"t": 1 - QQ(10) ** -13}],
    ids=str,
)
def test_zero_times_a_regular_series_is_zero(values):
    assert terms(((q - 8) * MacdonaldUV().P()[2]).specialize(q=8, **values)) == {}


def test_a_ball_around_zero_may_hold_a_pole_of_the_series():
    ring = RBF["v"].fraction_field()
    element = MacdonaldUV(ring, q=RBF(0).add_error(1e-20), t=2, u=1).P()[2]
    with pytest.raises(ValueError, match="may have a pole"):
        (ring.gen() * element).specialize(v=0)


def test_a_product_is_a_true_identity_where_a_zero_meets_a_pole():
    point = QQ("1/4"), 2, 0, 3
    family, generic = MacdonaldUV(QQ, 2, *point), MacdonaldUV(n=2, u=0).P()
    P, limits = family.P(), substituted(generic[2] * generic[1], point)
    wanted = P[2].expand() * P[1].expand()
    assert (P[2] * P[1]).expand() == wanted != P(limits).expand()
    for nu in [(1, 1), (2,), (2, 1), (3,)]:
        assert family.product_coefficient([2], [1], nu) == limits.get(nu, 0)


def test_a_coefficient_that_vanishes_in_a_finite_field():
    x = 7 * MacdonaldUV(QQ, 2, 2, 4, 1, 3).P()[2]  # 1 - q t is -7
    with pytest.raises(ValueError, match="pole"):
        MacdonaldUV(GF(7), 2, 2, 4, 1, 3).P()(x)


def test_a_branching_coefficient_in_a_singular_block():
    generic = MacdonaldUV().branching_coefficient([2, 1], [2, 1])
    assert any(c.denominator()(0, -1, 1, 1) == 0 for c in generic)
    with pytest.raises(ValueError, match="pole"):
        MacdonaldUV(q=0, t=-1, u=1, v=1).branching_coefficient([2, 1], [2, 1])


@pytest.mark.parametrize(("ring", "value"), [(K, t), (QQ, 2), (GF(11), 3)], ids=str)
def test_equality_in_a_singular_block(ring, value):
    family = MacdonaldUV(ring, n=2, q=0, t=value, u=1, v=1)
    P, monomials = family.P(), family.symmetric_function_ring().m()
    x = P[2, 1] + (value + 1) * P[2, 2]
    assert x.expand() == 0
    assert x == x.to_basis(monomials) == x and x == 0 and x.is_zero()
    assert x + P[1] == P[1] == x + P[1] and x + P[1] == P[1].to_basis(monomials)
    assert P[2, 1] != 0 and x + P[2, 1] != monomials[1] and not P[2, 1].is_zero()


def test_a_target_with_elements_that_are_zero():
    """At t = -1, Hall-Littlewood's Q is 0 for a partition with a repeated part."""
    family = MacdonaldUV(QQ, n=2, q=0, t=-1, u=0, v=0)
    P, Q = family.P(), family.symmetric_function_ring().hall_littlewood(t=QQ(-1)).Q()
    assert P[3, 1].to_basis(Q) == Q[3, 1] / 4
    with pytest.raises(ValueError, match="some of its elements are 0"):
        P[1, 1].to_basis(Q)
