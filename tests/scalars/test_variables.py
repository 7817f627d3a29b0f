"""Variables keep their names, whatever was typed before. Only public names are used."""

import operator

import pytest
from sage.rings.complex_double import CDF
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from scalars.refusals import IS_SAGE_9
from support import QQ, K, PolynomialRing, SymmetricFunctions, t, terms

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


@pytest.mark.parametrize("basis", "ps")
@pytest.mark.parametrize("ring", [QQ["t"].fraction_field(), QQ], ids=["QQ(t)", "QQ"])
def test_a_plethysm_that_does_not_fit_the_ring_of_its_argument(ring, basis):
    family = MacdonaldUV(QQ["q"], t=3, u=0, v=0)
    P, ours = family.P(), getattr(family.symmetric_function_ring(), basis)()
    theirs = getattr(SymmetricFunctions(ring), basis)()
    found = (family.q * P[1]).plethysm(theirs[2])
    assert terms(ours(found)) == {(2,): family.q}
    found = (2 * P[1]).plethysm(theirs[2])
    assert found.parent() is (P if IS_SAGE_9 else theirs) and found == 2 * found.parent()(theirs[2])


@pytest.mark.parametrize("basis", "ps")
@pytest.mark.parametrize("name", ["scalar", "scalar_t", "itensor", "arithmetic_product"])
def test_the_methods_of_sage_rename_no_variable(name, basis):
    ring = QQ["a"].fraction_field()
    method = getattr(MacdonaldUV(QQ["t"], q=0, u=0, v=0).P()[1], name)
    with pytest.raises(TypeError, match="a is not in"):
        method(ring.gen() * getattr(SymmetricFunctions(ring), basis)()[1])


def test_the_methods_of_sage_match_variables_by_name():
    ring = QQ["t"].fraction_field()
    assert MacdonaldUV(u=0, v=0).P()[1].scalar(ring.gen() * SymmetricFunctions(ring).s()[1]) == t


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
