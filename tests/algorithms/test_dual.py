"""The dual functions, and the Cauchy identity."""

from collections import Counter
from math import prod

import pytest
from support import NUMBERS, QQ, Partitions, PartitionsInBox, Sym, q, t, terms, v

from sage_macdonald_uv import MacdonaldUV

DEGREE = 4
SHAPES = [la for size in range(DEGREE + 1) for la in Partitions(size)]


@pytest.mark.parametrize(
    "family",
    [
        lambda: MacdonaldUV(u=0),
        lambda: MacdonaldUV(order=2),
        lambda: MacdonaldUV(QQ, **NUMBERS),
        lambda: MacdonaldUV(QQ, **NUMBERS | {"u": [2, 0, 3], "v": [5, 7]}),
        lambda: MacdonaldUV(QQ, **NUMBERS | {"v": 0}),
    ],
    ids=["u=0", "order=2", "numbers", "lists", "v=0"],
)
def test_the_cauchy_identity(family):
    """Degree 4 in x bounds the length of a shape, and degree 4 in y bounds its largest part."""
    family = family()
    p, found = family.symmetric_function_ring().p(), Counter()
    for la in PartitionsInBox(DEGREE, DEGREE).list():
        if Q := family.dual(la, DEGREE, p):
            for rho, a in family.P()[la].to_basis(p, DEGREE):
                for sigma, b in Q:
                    found[rho, sigma] += a * b
    one = family.base_ring().one()
    kernel = {
        (rho, rho): prod(((1 - family.t**k) / (1 - family.q**k) for k in rho), start=one)
        / rho.centralizer_size()
        for rho in SHAPES
    }
    assert {key: c for key, c in found.items() if c} == kernel


def test_four_symbols_and_any_n():
    Q = MacdonaldUV().dual([1, 1], 2)
    assert Q.parent() is Sym.m() and MacdonaldUV(n=1).dual([1, 1], 2) == Q
    assert Q.scalar_qt(MacdonaldUV().P()[1, 1].to_basis(Sym.m(), 2)) == 1
    assert MacdonaldUV().dual([], 5) == 1 and MacdonaldUV().dual([3], 2) == 0


@pytest.mark.parametrize("la", SHAPES[1:], ids=str)
def test_macdonalds_Q(la):
    McdQ = Sym.macdonald().Q()
    assert MacdonaldUV(u=0, v=0).dual(la, 1000) == Sym.m()(McdQ[la])


@pytest.mark.parametrize("la", [[1], [2], [1, 1], [2, 1]], ids=str)
def test_at_q_and_u_zero_the_dual_is_P_with_u_for_v(la):
    t, v = NUMBERS["t"], NUMBERS["v"]
    family, swapped = MacdonaldUV(QQ, None, 0, t, 0, v), MacdonaldUV(QQ, None, 0, t, v, 0)
    Sym = family.symmetric_function_ring()
    series = sum(v**k * Sym.h()[k] for k in range(5)) ** la[0]
    b = prod(1 - t**k for m in Counter(la).values() for k in range(1, m + 1))
    expected = Sym.m()(b * series * swapped.P()[la].to_basis(Sym.m(), 4))
    assert family.dual(la, 4) == expected.restrict_degree(4, exact=False)


def test_the_self_dual_form_fails_for_other_q():
    Q = MacdonaldUV(u=0).dual([1, 1], 3, Sym.macdonald().Q())
    assert terms(Q)[3,] == -v * q * (1 - q) ** 2 * (t**2 - 1) / ((1 - q * t) ** 2 * (q**2 * t - 1))


def test_bad_input():
    with pytest.raises(ValueError, match="max_degree"):
        MacdonaldUV().dual([1], -1)
    with pytest.raises(TypeError, match="not a basis"):
        MacdonaldUV().dual([1], 2, QQ)
    with pytest.raises(ValueError, match="too large"):
        MacdonaldUV(u=0).dual([2, 1], 100)
