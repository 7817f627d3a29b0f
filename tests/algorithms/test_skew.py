"""Skew functions, and the dual in a few variables."""

from itertools import permutations
from math import prod

import pytest
from support import GF, NUMBERS, QQ, McdP, Partitions, PartitionsInBox, Sym, q, s, t, terms

from sage_macdonald_uv import MacdonaldUV


def literal(family, la, point):
    words = set(permutations([*la, 0, 0, 0, 0][: len(point)])) if len(la) <= len(point) else ()
    return sum(family.f(w, normalized=True, algorithm="operators", point=point) for w in words)


@pytest.mark.parametrize("la", [[1], [2], [1, 1], [2, 1], [2, 2, 1]], ids=str)
@pytest.mark.parametrize(("xs", "ys"), [([2], [3, 7]), ([2, 5], [3])], ids=str)
@pytest.mark.parametrize("is_modulo", [False, True])
def test_the_defining_identity(la, xs, ys, is_modulo):
    if is_modulo:
        family = MacdonaldUV(GF(32003)["u"], len(ys), 2, 3, "u", [5, 11], order=2)
    else:
        family = MacdonaldUV(QQ, len(ys), **NUMBERS)
    total = 0
    for mu in PartitionsInBox(len(xs), 2):
        value = sum(c * monomial(beta, ys) for beta, c in family.skew(la, mu))
        total += literal(family, mu, xs) * value
    assert total == literal(family, la, xs + ys)


def monomial(beta, ys):
    return sum(prod(map(pow, ys, e)) for e in set(permutations([*beta, 0, 0][: len(ys)])))


def test_macdonalds_skew_functions():
    family, Q = MacdonaldUV(u=0, v=0), Sym.macdonald().Q()
    for mu in ([1], [2], [1, 1], [1, 1, 1]):
        found = family.skew([3, 1], mu, McdP)
        for nu in Partitions(4 - sum(mu)):
            assert found.coefficient(nu) == (Q[mu] * Q[nu]).coefficient([3, 1])
    assert family.skew([2], [1], Q) == family.skew([2], [1], family.J()) == family.skew([2], [1])


@pytest.mark.parametrize("values", [{"u": 0}, {"order": 2}], ids=str)
def test_the_coproduct(values):
    family = MacdonaldUV(**values)
    P = family.P()
    for (mu, nu), c in P[2, 1].coproduct():
        assert family.skew([2, 1], mu, P)[nu] == c


def test_a_series_needs_a_degree():
    with pytest.raises(ValueError, match="give max_degree"):
        MacdonaldUV().skew([2], [1])
    found = MacdonaldUV().skew([2], [1], s, max_degree=2)
    assert found == MacdonaldUV(n=2).skew([2], [1], s).truncate(3) != 0
    assert MacdonaldUV().skew([1], [2]) == 0 and MacdonaldUV().skew([], []) == 1


def test_a_zero_does_not_hide_a_pole():
    generic, special = (MacdonaldUV(q=x, u=0) for x in (q, t**-2))
    expected = generic.skew([3], [2]).map_coefficients(lambda c: c.subs(q=t**-2))
    assert special.skew([3], [2]) == expected


@pytest.mark.parametrize("la", [la for size in range(4) for la in Partitions(size)], ids=str)
@pytest.mark.parametrize("n", [0, 1, 2])
def test_the_dual_in_a_few_variables(la, n):
    family = MacdonaldUV(QQ, **NUMBERS)
    whole = terms(family.dual(la, 4))
    assert terms(family.dual(la, 4, n=n)) == {mu: c for mu, c in whole.items() if len(mu) <= n}


def test_a_finite_dual_needs_no_degree():
    assert MacdonaldUV(v=0).dual([2, 1]) == MacdonaldUV(v=0).dual([2, 1], 5) != 0
    with pytest.raises(ValueError, match="give max_degree"):
        MacdonaldUV().dual([1])
    assert len(MacdonaldUV(QQ, **NUMBERS).dual([1], 25, n=1)) == 25
