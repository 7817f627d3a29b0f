"""A u and a v for each column."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import GF, NUMBERS, QQ, ZZ, SymmetricFunctions, terms

from sage_macdonald_uv import MacdonaldUV, borodin_petrov, hecke_T

LISTS = NUMBERS | {"u": [QQ((5, 11)), -2, QQ((1, 3))], "v": [QQ((7, 13)), QQ((-1, 2)), 4]}
WIDE = QQ["q,t,a,b,c,d"].fraction_field()
q, t, a, b, c, d = WIDE.gens()
NAMED = {"u": ["a", "b"], "v": ["c", "d"]}

partitions = st.lists(st.integers(1, 4), max_size=3).map(lambda parts: sorted(parts, reverse=True))
numbers = st.one_of(st.just(QQ(0)), st.tuples(st.integers(-9, 9), st.integers(1, 5)).map(QQ))
lists = st.lists(numbers, min_size=1, max_size=4)


def test_every_small_composition_is_the_literal_definition():
    family = MacdonaldUV(QQ, **LISTS)
    for mu in (mu for n in range(4) for mu in product(range(4), repeat=n)):
        literal = family.f(mu, algorithm="operators")
        assert family.f(mu) == literal, mu
        point = [2, -3, 5][: len(mu)]
        assert family.f(mu, point=point) == (literal(*point) if mu else 1)


@pytest.mark.parametrize("mu", [(2, 0), (1, 3), (2, 0, 1)], ids=str)
@pytest.mark.parametrize("values", [{}, {"t": 0}, {"q": 1}, {"u": [0, b]}], ids=str)
def test_symbols_and_removable_poles(mu, values):
    family = MacdonaldUV(WIDE, **NAMED | values)
    f = family.f(mu, normalized=True)
    assert f == family.f(mu, normalized=True, algorithm="operators")
    point = [2, a, 5][: len(mu)]
    assert family.f(mu, normalized=True, point=point) == f(*point)


def test_the_exchange_relations():
    family = MacdonaldUV(QQ, **LISTS)
    for mu, i in product(product(range(4), repeat=3), (1, 2)):
        f, swapped = family.f(mu), (*mu[: i - 1], mu[i], mu[i - 1], *mu[i + 1 :])
        if mu[i - 1] >= mu[i]:
            expected = family.t * f if mu == swapped else family.f(swapped)
            assert hecke_T(f, i, family.t) == expected


@given(partitions, lists, lists, st.lists(numbers, max_size=4), st.randoms(use_true_random=False))
def test_symmetry_and_stability(la, u, v, point, random):
    element = MacdonaldUV(QQ, **NUMBERS | {"u": u, "v": v}).P()[la]
    value = element.evaluate(point)
    assert element.evaluate(random.sample(point, len(point))) == value
    assert element.evaluate([*point, 0]) == value
    assert element.expand(len(point) + 1)(*point, 0) == value


@given(partitions, lists, lists)
def test_q_zero_is_the_lattice(la, u, v):
    element, point = MacdonaldUV(QQ, None, 0, 3, u, v).P()[la], [2, -3, 5]
    assert element.expand(3)(*point) == borodin_petrov(la, point, 3, u, v)


def test_a_list_that_does_not_vary_is_its_value():
    generic = MacdonaldUV()
    assert MacdonaldUV(u=["u"], v=("v", generic.v)) is generic
    assert MacdonaldUV(u=[1, 0, 0, 0]) is MacdonaldUV(u=[1, 0]) is not MacdonaldUV(u=[1, 1, 0])
    assert generic.P()[2].specialize(u=[0, 0]).parent() is MacdonaldUV(u=0).P()
    assert "u=[1, 0]" in repr(MacdonaldUV(u=[1, 0]))


@pytest.mark.parametrize(
    ("ring", "values"),
    [(QQ, LISTS | {"n": 3}), (GF(101), LISTS | {"u": 0}), (WIDE, NAMED | {"n": 2})],
    ids=["numbers", "finite", "symbols"],
)
def test_products_conversions_and_branching(ring, values):
    family = MacdonaldUV(ring, **values)
    P, s, n = family.P(), family.symmetric_function_ring().s(), family.n or 3
    assert (P[1] * P[1, 1]).expand(n) == P[1].expand(n) * P[1, 1].expand(n)
    assert P(s[2]).expand(n) == s[2].expand(n) and P(s(P[3, 1])) == P[3, 1]
    one = MacdonaldUV(ring, **values | {"n": 1}).P()
    total = sum(family.branching_coefficient([2], [k])(7) * one[k].evaluate([3]) for k in range(3))
    assert total == P[2].specialize(n=2).evaluate([3, 7])


def test_only_columns_of_zeros_make_a_finite_sum():
    m = SymmetricFunctions(QQ).m()
    assert m(MacdonaldUV(QQ, **LISTS | {"u": [0, 0]}).P()[2]).degree() == 2
    with pytest.raises(ValueError, match="infinite series"):
        MacdonaldUV(QQ, **LISTS | {"u": [0, 1]}).P()[2].to_basis(m)


def test_specializing_lists():
    P = MacdonaldUV(WIDE, 2, **NAMED).P()

    def basis(u, v):
        return MacdonaldUV(WIDE, 2, q, t, u, v).P()

    assert terms((a * b**2 * P[2]).specialize(u=[2, 3])) == {(2,): 18}
    assert (b * P[2]).specialize(u=[b, a], v=1) == a * basis([b, a], 1)[2]
    assert (q * basis(a, c)[2]).specialize(u=[a, b]).parent() is basis([a, b], c)
    assert P[3].specialize(u=[a, 1, 2]).parent() is basis([a, 1, 2], [c, d])
    for element in (a * basis(a, c)[2], basis(a, a)[2]):
        with pytest.raises(ValueError, match="depends on a"):
            element.specialize(u=[1, 2])
    with pytest.raises(ValueError, match="not a free variable"):
        basis([a, 0], c)[2].specialize(u=[1, 2])


def test_bad_input():
    for ask in (lambda: MacdonaldUV(u=[]), lambda: MacdonaldUV().P()[1].specialize(v=())):
        with pytest.raises(ValueError, match="empty list"):
            ask()
    with pytest.raises(TypeError, match="only u and v"):
        MacdonaldUV(t=[1, 2])
    with pytest.raises(ValueError, match=r"pole.*q\*t - 1"):
        MacdonaldUV(QQ, 2, **LISTS | {"q": 2, "t": 1 / ZZ(2)}).P()[2].expand()
    with pytest.raises(ValueError, match="too large"):
        MacdonaldUV(WIDE, **NAMED).P()[8, 4].expand(8)
    with pytest.raises(ValueError, match="one coordinate for each"):
        MacdonaldUV().f([1, 2], point=[1])
