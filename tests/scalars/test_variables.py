"""Variables keep their names, whatever was typed before. Only public names are used."""

import operator

import pytest
from sage.rings.complex_double import CDF
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from support import QQ, K, PolynomialRing, t, terms

from sage_macdonald_uv import MacdonaldUV, hecke_T, spin_hall_littlewood

FOREIGN = {
    "infinite": InfinitePolynomialRing(QQ, "a").gen()[0],
    "Laurent": LaurentPolynomialRing(QQ, "a").gen(),
    "Laurent in two": LaurentPolynomialRing(QQ, "a,b").gen(),
    "Laurent in four": LaurentPolynomialRing(QQ, "a,b,c,d").gen(),
}
BASES = {
    "u=v=0": lambda: MacdonaldUV(u=0, v=0).P(),
    "n=2": lambda: MacdonaldUV(n=2).P(),
    "one symbol": lambda: MacdonaldUV(QQ["t"], q=0, u=0, v=0).P(),
}


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize("kind", FOREIGN)
def test_a_foreign_variable_is_never_renamed(kind, basis):
    a, P = FOREIGN[kind], BASES[basis]()
    for operation in (operator.mul, operator.add, operator.truediv):
        with pytest.raises(TypeError):
            operation(P[1], a)
    for ask in (lambda: a * P[1], lambda: P(a), lambda: P({(1,): a})):
        with pytest.raises(TypeError, match="is not in"):
            ask()
    assert all(P(x) != a for x in P.base_ring().gens())


def test_a_laurent_variable_is_matched_by_name():
    P = MacdonaldUV(n=2).P()
    assert terms(~LaurentPolynomialRing(QQ, "t,a").gen() * P[1]) == {(1,): 1 / t}
    value = P[1, 1].evaluate([FOREIGN["Laurent in two"], 2])
    assert value == 2 * value.parent()("a")


def test_nested_variables_are_matched_by_name_beside_a_complex_float():
    nested = QQ["t"]["v"].fraction_field()
    found, wanted = (
        spin_hall_littlewood([2, 2], [ring(2), x], ring("t"), 3, ring("v"))
        for ring, x in ((nested, CDF(5)), (K, 5))
    )
    assert abs(CDF(found(t=7, v=11)) / QQ(wanted(t=7, v=11)) - 1) < 1e-12


def test_the_hecke_operator_moves_no_parameter():
    s, x1, x2 = QQ["t,x1,x2"].gens()
    with pytest.raises(ValueError, match="depends on t"):
        hecke_T(x1, 1, s)
    with pytest.raises(ValueError, match="depends on x2"):
        hecke_T(x1, 2, QQ["x2"].gen())
    assert hecke_T(x1, 2, s) == x2


@pytest.mark.parametrize(
    ("names", "before"),
    [
        ("ha,hb", operator.eq),
        ("hc,hd", lambda x, p: p == x),
        ("he,hf", operator.mul),
        ("hg,hh", lambda x, p: p - x),
    ],
)
def test_an_alphabet_that_was_met_as_scalars(names, before):
    P, ring = MacdonaldUV(n=2).P(), PolynomialRing(K, names)
    before(P[1], sum(ring.gens()))
    p = P[1].expand(alphabet=names)
    assert P[1] == p and p == P[1] and P[1] - p == 0
    assert P[1] * ring.gen() == ring.gen() * P[1] == p * ring.gen()
