"""Sections 2 to 4: Hecke, Yang-Baxter, RLL and Zamolodchikov-Faddeev."""

from itertools import permutations, product
from random import Random

import pytest
from sage.matrix.constructor import matrix
from support import NUMBERS, QQ, kronecker, on_legs

from sage_macdonald_uv import L_matrix, MacdonaldUV, R_matrix, hecke_operator, monodromy_matrix

x, y, t, u, v = SYMBOLS = QQ["x,y,t,u,v"].fraction_field().gens()
RANDOM = [QQ((Random(seed).randrange(2, 99), 101)) for seed in range(5)]
CASES = [(1, SYMBOLS), (2, SYMBOLS), (3, RANDOM)]


def test_hecke_relations():
    ring = t.parent()["a,b,c,d"]
    a, b, c, d = ring.gens()

    def T(p, *word):
        for i in word:
            p = hecke_operator(p, i, t)
        return p

    for p in (a**3 * c + u * b, b**2 * c**4 * d / (1 - t), ring(1)):
        assert (T(p, 1) - t * p) * (a - b) == -(t * a - b) * (p - p(b, a, c, d))
        assert T(p, 2, 2) == (t - 1) * T(p, 2) + t * p
        assert T(p, 1, 2, 1) == T(p, 2, 1, 2)
        assert T(p, 1, 3) == T(p, 3, 1)


@pytest.mark.parametrize(("shape", "values"), [((2, 1, 0), {}), ((3, 1, 1, 0), NUMBERS)], ids=str)
def test_exchange_relations(shape, values):
    family = MacdonaldUV(QQ if values else None, **values)
    f = {mu: family.f(mu) for mu in set(permutations(shape))}
    for mu, i in product(f, range(1, len(shape))):
        a, b = mu[i - 1 : i + 1]
        if a >= b:
            swapped = f[(*mu[: i - 1], b, a, *mu[i + 1 :])]
            assert hecke_operator(f[mu], i, family.t) == (family.t if a == b else 1) * swapped
    total = sum(f.values())
    assert all(hecke_operator(total, i, family.t) == family.t * total for i in range(1, len(shape)))


@pytest.mark.parametrize("rank", [1, 2, 3])
def test_yang_baxter(rank):
    R12, R13, R23 = (
        on_legs(R_matrix(rank, z, t), rank + 1, *legs)
        for z, legs in [(x / y, (0, 1)), (x, (0, 2)), (y, (1, 2))]
    )
    assert R12 * R13 * R23 == R23 * R13 * R12 != R13 * R12 * R23
    assert set(sum(R_matrix(rank, x, t).rows())) == {1}


@pytest.mark.parametrize(("rank", "values"), [*CASES, (3, SYMBOLS)])
def test_RLL(rank, values):
    x, y, t, u, v = values
    R, Lx, Ly = (
        R_matrix(rank, x / y, t, braided=True),
        L_matrix(rank, x, t, u, v),
        L_matrix(rank, y, t, u, v),
    )
    assert R * kronecker(Lx, Ly) == kronecker(Ly, Lx) * R != R * kronecker(Ly, Lx)


@pytest.mark.parametrize(("rank", "values"), CASES)
def test_zamolodchikov_faddeev(rank, values):
    x, y, t, u, v = values
    Ax, Ay = (monodromy_matrix(rank, z, t, u, v)[:, 0] for z in (x, y))
    before, after = kronecker(Ax, Ay), kronecker(Ay, Ax)
    assert R_matrix(rank, x / y, t, braided=True) * before == after != before


def test_sages_tensor_product_keeps_the_order_of_operators():
    Lx, Ly = L_matrix(2, x, t, u, v), L_matrix(2, y, t, u, v)
    assert Lx.tensor_product(Ly) == kronecker(Lx, Ly)
    assert Lx[:, 0].tensor_product(Ly[:, 1]) == kronecker(Lx[:, 0], Ly[:, 1])


def test_examples_1_and_2():
    bp, bm, cp, cm = (c / (1 - t * x) for c in (1 - x, t * (1 - x), 1 - t, (1 - t) * x))
    printed = matrix([[1, 0, 0, 0], [0, cm, bm, 0], [0, bp, cp, 0], [0, 0, 0, 1]])
    assert R_matrix(1, x, t, braided=True) == printed
    entries = {(0, 0): 1, (4, 4): 1, (8, 8): 1}
    for i, j in [(1, 3), (2, 6), (5, 7)]:
        entries |= {(i, i): cm, (i, j): bm, (j, i): bp, (j, j): cp}
    assert R_matrix(2, x, t, braided=True).dict() == entries

    B = L_matrix(1, x, t, u, v).base_ring()
    a, c, k = B.phi(1), B.phid(1), B.k(1)
    assert L_matrix(1, x, t, u, v).list() == [1 - x * u * k, (1 - u * v * k) * a, x * c, x - v * k]
    B = L_matrix(2, x, t, u, v).base_ring()
    a1, c1, k1, a2, c2, k2 = B.algebra_generators()
    assert L_matrix(2, x, t, u, v).list() == [
        *(1 - x * u * k1 * k2, (1 - u * v * k1 * k2) * a1, (1 - u * v * k1 * k2) * a2),
        *(x * k2 * c1, (x - v * k1) * k2, v * k2 * c1 * a2),
        *(x * c2, x * c2 * a1, x - v * k2),
    ]


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: R_matrix(0, x, t), "rank"),
        (lambda: L_matrix(1.5, x, t, u, v), "rank"),
        (lambda: monodromy_matrix(-1, x, t, u, v), "rank"),
        (lambda: R_matrix(1, 1 / t, t), "pole"),
        (lambda: L_matrix(1, x, 0, u, v), "not a unit"),
        (lambda: hecke_operator(x.numerator(), 0, t), "index"),
        (lambda: hecke_operator(x.numerator(), 5, t), "index"),
        (lambda: MacdonaldUV().f([1], algorithm="fast"), "algorithm"),
        (lambda: MacdonaldUV().f([1, -1]), "composition"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(ValueError, match=message):
        ask()
