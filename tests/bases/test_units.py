"""Units, and what Sage builds on them. Only public names are used."""

import pytest
from sage.rings.power_series_ring import PowerSeriesRing
from scalars.refusals import IS_SAGE_9
from support import QQ, K, Sym, lazy_series_ring, m, matrix, needs_lazy, s, terms

from sage_macdonald_uv import MacdonaldUV

BASES = [MacdonaldUV(u=0).P(), MacdonaldUV(n=2, u=0).P(), MacdonaldUV(order=2).P()]
IDS = ["u=0", "n=2", "order"]


@pytest.mark.parametrize("P", [*BASES, MacdonaldUV().P()], ids=[*IDS, "series"])
def test_units(P):
    assert P(2).is_unit() and ~P(2) == P(QQ("1/2"))
    assert not any(x.is_unit() for x in (P(0), P[1], P[1] + 1))
    with pytest.raises(ValueError, match="not a unit"):
        P[1].inverse_of_unit()


def test_units_modulo_a_power_of_u():
    family = MacdonaldUV(order=3)
    P, u = family.P(), family.u
    x = 2 + u + u * P[1]
    assert x.is_unit() and x * ~x == 1 and not P(u).is_unit()


@pytest.mark.parametrize("P", BASES, ids=IDS)
def test_division_of_power_series(P):
    z = PowerSeriesRing(P, "z", default_prec=3).gen()
    assert ((1 + z) / (1 - P[1] * z)).list() == [1, 1 + P[1], P[1] + P[1] ** 2]


@pytest.mark.parametrize("P", BASES, ids=IDS)
def test_the_inverse_of_a_matrix(P):
    if P is BASES[0] and not hasattr(s, "fraction_field"):
        pytest.skip("this Sage cannot invert a matrix of its own symmetric functions")
    assert matrix(P, [[2, P[1]], [0, 1]]).inverse()[0, 1] * 2 == -P[1]


@needs_lazy
@pytest.mark.parametrize("P", BASES[:2], ids=IDS[:2])
def test_lazy_series(P):
    z = lazy_series_ring.LazyPowerSeriesRing(P, "z").gen()
    assert (1 / (1 - P[1] * z))[2] == P[1] ** 2


@needs_lazy
def test_plethysm_with_a_lazy_function():
    h, x = Sym.h(), BASES[0][2]
    H = lazy_series_ring.LazySymmetricFunctions(h)(lambda n: h[n])
    expected = s(x)(1 + h[1] + h[2])
    assert [x(H)[d] for d in range(3)] == [expected.restrict_degree(d) for d in range(3)]


def test_an_order_over_nested_rings():
    family = MacdonaldUV(QQ["a"].fraction_field()["q,t,u,v"], order=2)
    found = terms(family.symmetric_function_ring().m()(family.P()[2]))
    exact = terms(m(MacdonaldUV(n=3).P()[2]))
    u = K("u")
    assert {la: K(str(c[1])) for la, c in found.items() if c[1]} == {
        la: first for la, c in exact.items() if (first := c.derivative(u).subs(u=0))
    }


@pytest.mark.skipif(IS_SAGE_9, reason="Sage 9 takes no plethysm with a scalar")
def test_a_plethysm_with_a_scalar_can_be_zero():
    P = MacdonaldUV(u=0).P()
    assert P[1, 1].plethysm(1) == 0
    assert P[1, 1].plethysm(2) == 1
