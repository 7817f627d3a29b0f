"""Branching coefficients."""

from math import prod

import pytest
from support import NUMBERS, QQ, McdP, Partitions, PartitionsInBox, m, q, t

from sage_macdonald_uv import MacdonaldUV, borodin_petrov

BOX = PartitionsInBox(3, 3).list()


def assert_rebuilds(family, la, n):
    P, whole = family.P(), family.P()[la].expand(n + 1)
    *xs, y = whole.parent().gens()
    mus = PartitionsInBox(n, 3)
    assert whole == sum(
        family.branching_coefficient(la, mu)(y) * P[mu].expand(n)(*xs) for mu in mus
    )


@pytest.mark.sampled(3)
@pytest.mark.parametrize("la", BOX, ids=str)
def test_the_coefficients_rebuild_P(la):
    for n in (2, 3, 4):
        assert_rebuilds(MacdonaldUV(QQ, **NUMBERS), la, n)


@pytest.mark.parametrize("la", [[1], [2], [2, 1], [2, 2]], ids=str)
def test_the_generic_coefficients_rebuild_P(la):
    family, point = MacdonaldUV(), [2, 5]
    terms = (
        family.branching_coefficient(la, mu)(3) * family.P()[mu].evaluate(point)
        for mu in PartitionsInBox(2, 2)
    )
    assert sum(terms) == family.P()[la].evaluate([*point, 3])


def test_the_support():
    family = MacdonaldUV()
    assert family.branching_coefficient([2, 2], [3]) == 0
    assert family.branching_coefficient([2], [1, 1]) != 0
    assert family.branching_coefficient([], []) == 1
    assert (
        MacdonaldUV(QQ["q,t,y"], u="y", v=0).branching_coefficient([1], []).variable_name() == "y_"
    )


@pytest.mark.parametrize("la", [[2], [2, 1], [3, 1], [3, 2, 1]], ids=str)
def test_macdonalds_psi(la):
    """Skewing by the function dual to m[k] takes the coefficient of y^k. Sage does it all."""
    family, Sym = MacdonaldUV(u=0, v=0), m.symmetric_function_ring()
    for k in range(sum(la)):
        skewed = McdP(m(McdP[la]).skew_by(Sym.h()[k] if k else m.one()))
        for mu in Partitions(sum(la) - k):
            c = family.branching_coefficient(la, mu)
            assert c == skewed[mu] * c.parent().gen() ** k
    assert family.branching_coefficient([2], [1])[1] == (1 + q) * (1 - t) / (1 - q * t)


@pytest.mark.parametrize("la", BOX, ids=str)
def test_one_row_of_the_lattice_at_q_zero(la):
    """F_la(x, y) is a row for y on top of lattices for mu with la_1 columns, some left empty."""
    family = MacdonaldUV(QQ, **{**NUMBERS, "q": 0})
    t, u, v, y, xs = family.t, family.u, family.v, QQ(7), [QQ(2), QQ(-3), QQ(5)]
    rank = max(la, default=0)

    def row(mu):
        weight, right = 1, 0
        for j in range(rank, 0, -1):
            below, above = list(mu).count(j), list(la).count(j)
            left, k = above + right - below, t**below
            table = {
                (0, 0): 1 - y * u * k,
                (0, 1): (1 - u * v * k / t) * (1 - k),
                (1, 0): y,
                (1, 1): y - v * k,
            }
            weight, right = weight * table.get((left, right), 0), left
        return weight

    mus = [mu for mu in BOX if max(mu, default=0) <= rank]
    empty = prod(1 - u * x for x in xs)
    by_lattice = sum(
        row(mu) * empty ** (rank - max(mu, default=0)) * borodin_petrov(mu, xs, t, u, v)
        for mu in mus
    )
    assert by_lattice == sum(
        family.branching_coefficient(la, mu)(y) * borodin_petrov(mu, xs, t, u, v) for mu in mus
    )
