"""Paths on the cylinder are a witness for P at every q."""

import pickle
from collections import Counter
from itertools import islice, product
from math import comb

import pytest
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, K, Partitions, PolynomialRing, run_suite

from sage_macdonald_uv import MacdonaldUV, PathConfigurations
from sage_macdonald_uv.lattice import vertices

FIELD = GF(2**31 - 1)
Q, T, *POINT = map(FIELD, (91827364, 55511177, 1234577, 98765431, 31415926, 27182818))
US, VS = ([FIELD(base) ** (7 + 5 * j) for j in range(5)] for base in (1009, 2003))
RATIONALS = [NUMBERS[name] for name in "tuv"]


def cylinder(la, n):
    return PathConfigurations(la, n, colored=True, periodic=True)


def total(la, xs, q, t, u, v, normalization="P"):
    return sum(c.weight(xs, t, u, v, normalization, q=q) for c in cylinder(la, len(xs)))


def b(la, t):
    return t.parent().prod(1 - t**k for m in Counter(la).values() for k in range(1, m + 1))


@pytest.mark.sampled(3)
@pytest.mark.parametrize("n", range(5))
def test_the_weights_add_up_to_P(n):
    P, xs = MacdonaldUV(FIELD, q=Q, t=T, u=US, v=VS).P(), POINT[:n]
    for la in (la for size in range(6) for la in Partitions(size)):
        expected = P[la].evaluate(xs)
        assert total(la, xs, Q, T, US, VS) == expected, la
        if n < 3 or sum(la) < 5:
            assert total(la, xs, Q, T, US, VS, "Q") == b(la, T) * expected, la


@pytest.mark.parametrize(("la", "n"), [([2], 2), ([2, 1], 3), ([2, 2], 2), ([3], 2)], ids=str)
@pytest.mark.parametrize("lists", [False, True])
def test_with_symbols(la, n, lists):
    ring = QQ["q,t,u,v,a,b,x,y,z"].fraction_field()
    q, t, u, v, second_u, second_v, *xs = ring.gens()
    u, v = ([u, second_u], [v, second_v]) if lists else (u, v)
    expected = MacdonaldUV(ring, q=q, t=t, u=u, v=v).P()[la].evaluate(xs[:n])
    assert total(la, xs[:n], q, t, u, v) == expected
    assert total(la, xs[:n], q, t, u, v, "Q") == b(la, t) * expected


def test_the_first_word_gives_the_nonsymmetric_polynomial():
    family, sums = MacdonaldUV(FIELD, q=Q, t=T, u=US, v=VS), Counter()
    for c in cylinder([3, 2], 3):
        sums[tuple(row[0] for row in c.rows())] += c.weight(POINT[:3], T, US, VS, "P", q=Q)
    assert len(sums) == 6
    assert dict(sums) == {mu: family.f(mu, normalized=True, point=POINT[:3]) for mu in sums}


@pytest.mark.parametrize("normalization", "PQ")
@pytest.mark.parametrize(("la", "n"), [([3, 1], 3), ([2, 2, 1], 4), ([3, 3, 2], 3)], ids=str)
def test_at_q_zero_the_paths_lie_in_the_plane(la, n, normalization):
    arguments = POINT[:n], T, US, VS, normalization
    wound = {c.rows(): w for c in cylinder(la, n) if (w := c.weight(*arguments, q=0))}
    assert wound == {c.rows(): c.weight(*arguments) for c in PathConfigurations(la, n, True)}


def column_by_definition(j, rows, xs, q, normalization):
    """Column j of a lattice with three colours, with fewer than four windings of each."""
    found = 0
    for windings in product(range(4), repeat=3 - j):
        below = (0,) * j + windings
        term = q ** sum(k * m for k, m in enumerate(windings, start=1))
        for x, row in zip(xs[::-1], rows[::-1], strict=True):
            left, right = (*row, 0)[j - 1 : j + 1]
            if (above := vertices.passed(left, right, below)) is None:
                break
            term *= vertices.weight(left, right, below, x, T, US[j - 1], VS[j - 1], normalization)
            below = above
        else:
            found += term
    return found


@pytest.mark.parametrize("normalization", "PQ")
def test_each_weight_is_the_series_over_its_windings(normalization):
    ring, xs = PowerSeriesRing(FIELD, "q"), POINT[:3]
    q = ring.gen().add_bigoh(4)
    for la, omega in [
        ([3, 2], (1 - q) * (1 - q * T) * (1 - q**2 * T)),
        ([3, 3], (1 - q) ** 2 * (1 - q**2)),
    ]:
        for c in cylinder(la, 3):
            series = ring.prod(
                column_by_definition(j, c.rows(), xs, q, normalization) for j in (1, 2, 3)
            )
            assert c.weight(xs, T, US, VS, normalization, q=q) == omega * series


@pytest.mark.parametrize("u", [0, 3, [0, 3]], ids=str)
def test_special_values_give_P_or_an_error(u):
    right, xs = 0, [QQ(0), QQ(2), QQ(5)]
    for q, t, v in product(map(QQ, [0, 1, -1, "1/4"]), map(QQ, [0, 1, -1, 2]), [0, 2]):
        try:
            value = total([2, 1], xs, q, t, u, v)
        except ValueError as error:
            assert "has a pole" in str(error)
            assert any(q * t**e == 1 for e in (1, 2, 3))
        else:
            assert value == MacdonaldUV(QQ, q=q, t=t, u=u, v=v).P()[2, 1].evaluate(xs)
            right += 1
    assert right >= 20


def test_a_zero_does_not_hide_a_pole():
    for c in cylinder([2], 2):
        with pytest.raises(ValueError, match=r"pole.*1 - q\*t .*keep q symbolic"):
            c.weight([0, 0], 1, 0, 0, "P", q=1)
        with pytest.raises(ValueError, match="pole"):
            c.weight([2, 3], 10.0, 5, 7, "P", q=0.1)


def test_floats_are_rounded_once():
    c, q = cylinder([3, 1], 3)[20], 1 - QQ(10) ** -13
    exact = c.weight([1, 2, 3], 1 - QQ(3) ** -27, 2, 5, q=q)
    assert c.weight([RR(1), 2, 3], 1 - QQ(3) ** -27, 2, 5, q=q) == RR(exact)


def test_modulo_a_power_of_u():
    family = MacdonaldUV(K, order=2)
    value = total([2, 1], [2, 3, 5], family.q, family.t, family.u, family.v)
    assert value.parent() is family.base_ring()
    assert value == family.P()[2, 1].evaluate([2, 3, 5])


@pytest.mark.parametrize(
    ("la", "n", "count"), [([3, 1], 3, 54), ([2, 2], 3, 9), ([], 2, 1), ([], 0, 1)], ids=str
)
def test_the_enumerated_set(la, n, count):
    paths = cylinder(la, n)
    assert paths.last() == list(iter(paths))[-1]
    run_suite(paths)
    assert len(set(paths)) == len(set(map(repr, paths))) == paths.cardinality() == count
    assert all(paths(c.rows()) == c for c in paths)


def test_pickles_keep_the_cylinder_apart_from_the_plane():
    plane, paths = PathConfigurations([2], 2, colored=True), cylinder([2], 2)
    assert plane.__reduce__()[1] == ((2,), 2, True)
    assert pickle.loads(pickle.dumps(paths)) is paths is not plane
    assert pickle.loads(pickle.dumps(paths[2])) == paths[2]
    assert paths(plane[0].rows()) != plane[0]


@pytest.mark.parametrize(("la", "n"), [([2, 2, 2], 5), ([3, 3, 2], 4)], ids=str)
def test_pictures_show_the_fewest_windings(la, n):
    plane = {c.rows() for c in PathConfigurations(la, n, colored=True)}
    for c in cylinder(la, n):
        _, top, *_, bottom = repr(c).splitlines()
        assert [int(x) for x in top if x.isdigit()] == sorted(la)
        assert not any(map(str.isdigit, bottom))
        assert ("^" in top) == (c.rows() not in plane)


def test_a_winding_path_comes_back_in_its_lane():
    picture = cylinder([2, 2], 4)([[2, 0], [2, 0], [0, 2], [0, 2]]).plot()
    arrows = [(a.xhead, a.yhead) for a in picture if type(a).__name__ == "Arrow"]
    starts = [a[0] for a in picture if type(a).__name__ == "Line" and a.options()["thickness"] == 2]
    leaving = {x for x, y in arrows if y < 1}
    assert len(leaving) == 2
    assert leaving == {x for x, y in starts if y < -3}


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: PathConfigurations([2], 2, periodic=True), "colored=True"),
        (lambda: cylinder([2], 2)[0].weight([1, 2], 3, 4, 5), "needs q"),
        (lambda: PathConfigurations([2], 2)[0].weight([1, 2], 3, 4, 5, q=0), "leave out q"),
        (lambda: cylinder([2], 2)[0].weight([1], 3, 4, 5, q=2), "2 rows"),
        (lambda: cylinder([2], 2)[0].projection(), "no plain form"),
        (lambda: cylinder([2], 2).unrank(4), "no position"),
        (lambda: cylinder([2, 1], 2)([[1, 1], [2, 2]]), "not one of"),
        (lambda: cylinder([2], 2)([[2], [0, 2]]), "not one of"),
        (lambda: cylinder([1], 0)([]), "not one of"),
        (lambda: cylinder([10**30], 2).cardinality(), "too large"),
        (lambda: cylinder([10**30], 1).first(), "too large"),
        (lambda: cylinder([1], 10**30).first(), "too large"),
        (lambda: cylinder([6, 4, 2], 10).list(), "too large"),
        (lambda: cylinder([3000], 2).first().weight([1, 2], *RATIONALS, q=2), "too large"),
        (
            lambda: cylinder([2], 60)[0].weight(PolynomialRing(QQ, 60, "x").gens(), 2, 3, 5, q=7),
            "too large",
        ),
    ],
)
def test_refusals(ask, message):
    with pytest.raises(ValueError, match=message):
        ask()


def test_work_that_only_looks_large():
    assert cylinder([2, 2], 10**30).cardinality() == comb(10**30, 2) ** 2
    assert cylinder([10**30] * 2, 1).list() == []
    paths = cylinder([6, 4, 2], 30)
    assert len(set(islice(paths, 50))) == 50
    assert paths.last().weight(range(2, 32), *RATIONALS, q=NUMBERS["q"]) != 0
