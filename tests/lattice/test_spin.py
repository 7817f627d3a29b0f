"""Stable spin Hall-Littlewood functions."""

from collections import Counter
from itertools import combinations, permutations, product
from math import prod
from random import Random

import pytest
from sage.rings.complex_mpfr import ComplexField
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField
from support import GF, QQ, Partition, Partitions, PartitionsInBox

from sage_macdonald_uv import borodin_petrov
from sage_macdonald_uv import spin_hall_littlewood as F

T = QQ("3/5")
US, VS = [QQ("5/11"), QQ("-2/3"), QQ("4/7")], [QQ("7/13"), QQ(6), QQ("-1/2"), QQ("2/9")]
XS = [QQ("1/3"), QQ(2), QQ("-4/5")]
BOX = PartitionsInBox(3, 3).list()


def column(values, j):
    return values[min(j, len(values)) - 1]


def pochhammer(a, t, m):
    return prod(1 - a * t**k for k in range(m))


def c(la, t, us, vs):
    return prod(
        pochhammer(column(us, j) * column(vs, j), t, m) / pochhammer(t, t, m)
        for j, m in Counter(la).items()
    )


@pytest.mark.parametrize("la", BOX, ids=str)
def test_it_is_P_in_another_normalisation(la):
    t, a, b, v, *xs = QQ["t,a,b,v,x,y,z"].gens()
    us, vs = [a, b], [v, 2, 0]
    top = prod(pochhammer(t, t, m) for m in Counter(la).values())
    bottom = prod(1 - column(us, j + 1) * x for x in xs for j in range(max(la, default=0)))
    P = borodin_petrov(la, xs, t, us, vs, algorithm="symmetrization")
    assert F(la, xs, t, us, vs) * bottom == top * P


@pytest.mark.parametrize("dual", [False, True])
@pytest.mark.parametrize("inner", [[], [1], [2, 1], [2, 2], [3]], ids=str)
def test_branching_and_symmetry(inner, dual):
    def skew(la, mu, xs):
        return F(la, xs, T, US, VS, mu, dual)

    for la in BOX:
        whole = skew(la, inner, XS)
        assert bool(whole) == la.contains(inner)
        assert whole == sum(skew(la, mu, XS[:1]) * skew(mu, inner, XS[1:]) for mu in BOX)
        assert all(skew(la, inner, xs) == whole for xs in permutations(XS))
        assert skew(la, inner, [0, *XS]) == whole or inner
        assert skew(la, inner, []) == (la == inner)


def test_one_row_by_hand():
    x, t, a, b, v, w = QQ["x,t,a,b,v,w"].gens()
    assert F([2], [x], t, [a, b], [v, w], [1]) * (1 - a * x) * (1 - b * x) == (
        (1 - a * v) * x * (1 - t)
    )
    assert F([2, 1], [x], t, [a, b], [v, w], [1]) * (1 - a * x) * (1 - b * x) == (
        (x - v * t) * x * (1 - t)
    )
    assert F([1, 1], [x], t, a, v, [1, 1]) == (1 - a * x * t**2) / (1 - a * x)


def test_the_dual_is_its_definition():
    for la, mu in product(BOX, repeat=2):
        ratio = c(la, T, US, VS) / c(mu, T, US, VS)
        assert F(la, XS[:2], T, US, VS, mu, True) == ratio * F(la, XS[:2], T, VS, US, mu)


@pytest.mark.parametrize(("t0", "u0"), [(1, 3), (-1, 3), (3, "1/2"), (3, "1/6"), (1, "1/2")])
def test_the_poles_of_the_ratio_are_removable(t0, u0):
    t, u = QQ["t,u"].fraction_field().gens()
    t0, u0, xs = QQ(t0), QQ(u0), [QQ(5), QQ(7)]
    for la, mu in product(PartitionsInBox(3, 2), repeat=2):
        generic = c(la, t, [u], [2]) * F(la, xs, t, 2, u, mu) / c(mu, t, [u], [2])
        assert F(la, xs, t0, u0, 2, mu, dual=True) == generic(t0, u0)


@pytest.mark.parametrize(("n", "m"), [(1, 1), (2, 2), (3, 2)])
def test_cauchy_identity_with_column_parameters(n, m):
    """arXiv:1905.06815, section 3. With x and v scaled by e, the term of la is O(e^|la|)."""
    order, e = 6, QQ["e"].gen()
    series = PowerSeriesRing(QQ, "e", default_prec=order)
    xs, ys, vs = [e * x for x in XS[:n]], [QQ("2/7"), QQ(5)][:m], [e * v for v in VS]
    total = sum(
        F(la, xs, T, US, vs) * F(la, ys, T, US, vs, dual=True)
        for size in range(order)
        for la in Partitions(size)
    )
    kernel = prod((1 - T * x * y) / (1 - x * y) for x in xs for y in ys)
    difference = series(total.numerator()) / series(total.denominator()) - series(kernel)
    assert difference.valuation() >= order


@pytest.mark.parametrize(
    "mu", [(0,), (3,), (0, 0), (2, 0), (2, 2, 1), (3, 1, 0), (4, 0, 0)], ids=str
)
def test_the_sum_over_the_symmetric_group(mu):
    """arXiv:1601.05770, Theorem 4.14, whose columns count from 0."""
    n, s, xi = len(mu), [QQ((j + 2, 11)) for j in range(5)], [QQ((7, j + 3)) for j in range(5)]

    def phi(k, x):
        passing = prod((xi[j] * x - s[j]) / (1 - s[j] * xi[j] * x) for j in range(k))
        return (1 - T) / (1 - s[k] * xi[k] * x) * passing

    theirs = sum(
        prod((x - T * y) / (x - y) for x, y in combinations(xs, 2)) * prod(map(phi, mu, xs))
        for xs in permutations(XS[:n])
    )
    us, vs = (
        [a * b for a, b in zip(s, xi, strict=True)],
        [a / b for a, b in zip(s, xi, strict=True)],
    )
    ours = F([part + 1 for part in mu], XS[:n], T, us, vs) / prod(XS[:n])
    assert theirs == ours * prod(xi[j] for part in mu for j in range(part))


@pytest.mark.parametrize("dual", [False, True])
@pytest.mark.parametrize("ring", [RDF, RealField(53), RealField(200)], ids=str)
def test_floats_are_rounded_once(ring, dual):
    random = Random(0)
    xs = [ring(random.uniform(-1, 1)) for _ in range(20)]
    exact = [RealField(200)(x).exact_rational() for x in xs]
    value = F([4, 2, 1], xs, T, US, VS, [1], dual)
    assert value.parent() is ring and value == ring(F([4, 2, 1], exact, T, US, VS, [1], dual))


def test_other_rings():
    CC, field = ComplexField(53), GF(101)
    top, i = F([2, 1], [QQ["z"].gen(), 2], T, US, VS), ComplexField(300).gen()
    assert F([2, 1], [CC.gen(), 2], T, US, VS) == CC(top.numerator()(i) / top.denominator()(i))
    assert F([2, 1], [0.5, 2], T, US, VS) == RDF(top(QQ("1/2")))
    residues = ([field(a) for a in values] for values in (US, VS))
    assert F(Partition([2, 1]), [field(3), 2], field(T), *residues) == field(top(3))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: F([3], [1, 2], T, [3, QQ("1/2")], 0), r"pole.*1 - u_2\*x_2 is 0"),
        (lambda: F([1], [2], T, 0, QQ("1/2"), dual=True), r"pole.*1 - v_1\*x_1 is 0"),
        (lambda: F([1], [10.0], T, 0.1, 0), "pole"),
        (lambda: F([1], [2], T, [], 0), "u is an empty list"),
        (lambda: F([1], [2], T, 0, []), "v is an empty list"),
        (lambda: F([2], [2], T, 0, 0, [1, 2]), "not a partition"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(ValueError, match=message):
        ask()


def test_a_column_that_no_path_reaches_has_no_pole():
    assert F([1], [2], T, [0, QQ("1/2")], 0) == 2 * (1 - T)
