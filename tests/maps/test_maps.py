"""The three parents, and their maps to and from Sage's bases."""

import gc
import weakref

import pytest
from sage.misc.latex import latex
from sage.rings import lazy_series_ring
from support import (
    HLP,
    NUMBERS,
    QQ,
    K,
    McdP,
    PartitionsInBox,
    Sym,
    SymmetricFunctions,
    m,
    needs_lazy,
    q,
    run_suite,
    s,
    t,
    terms,
    u,
    v,
)

from sage_macdonald_uv import MacdonaldUV

P, P0 = MacdonaldUV().P(), MacdonaldUV(u=0).P()
P2, P3 = MacdonaldUV(n=2).P(), MacdonaldUV(n=3).P()
Mcd, HL = Sym.macdonald(), Sym.hall_littlewood()
TRIANGULAR = [m, s, McdP, Mcd.Q(), Mcd.J(), HLP, HL.Q()]
OTHERS = [Sym.e(), Sym.h(), Sym.p(), Sym.f(), HL.Qp(), Mcd.H(), Mcd.Ht(), Mcd.S()]


def prefix(B):
    return B.prefix()


def expand_by_sage(element, n):
    """Sage's own expansion. Its Macdonald bases fail on constants, so these go separately."""
    constant = element[element.parent().one_basis()]
    return m(element - constant * element.parent().one()).expand(n) + constant


@pytest.mark.parametrize(
    "values",
    [{}, {"u": 0}, {"u": 0, "v": 0}, {"n": 0}, {"n": 2}, {"n": 3}, {"n": 3, **NUMBERS}],
    ids=str,
)
def test_sages_test_suite(values):
    family = MacdonaldUV(**values)
    for thing in (family, family.P(), family.P().an_element()):
        run_suite(thing)


def test_printing():
    element = q * P[2, 1] + P[[]]
    assert repr(element) == "P[] + q*P[2, 1]"
    assert str(latex(element)).replace(" ", "") == r"P_{\emptyset}+qP_{2,1}"
    assert "455 terms" in ((1 + q + t + u) ** 12 * P[1])._repr_latex_()


@pytest.mark.parametrize("B", TRIANGULAR + OTHERS, ids=prefix)
def test_both_ways_in_two_variables(B):
    element = P2[2, 1] + q * P2[1] + 3
    image = B(element)
    assert image.parent() is B
    assert expand_by_sage(image, 2) == element.expand()
    assert B not in TRIANGULAR or all(len(la) <= 2 for la in image.support())
    assert P2(image) == element
    assert P2.has_coerce_map_from(B) and not B.has_coerce_map_from(P2)
    assert P2(B[1, 1] + B.one()).expand() == expand_by_sage(B[1, 1], 2) + 1


@pytest.mark.parametrize("B", [*TRIANGULAR, *OTHERS, Sym.jack().P(), Sym.st()], ids=prefix)
def test_both_ways_at_u_zero(B):
    element = P0[2, 1] + q * P0[2] + 3
    assert P0.has_coerce_map_from(B) and B.has_coerce_map_from(P0)
    assert expand_by_sage(B(element), 3) == element.expand(3)
    assert P0(B(element)) == element
    assert B.one() + P0[[]] == 2 * B.one()
    assert P0(B[2, 1]).expand(3) == expand_by_sage(B[2, 1], 3)


@pytest.mark.parametrize("B", [Sym.jack().P(), Sym.st(), Sym.macdonald(q=t**3).P()], ids=prefix)
def test_to_basis_reaches_any_basis(B):
    assert expand_by_sage(P2[2].to_basis(B), 2) == P2[2].expand()
    assert P2(P2[2].to_basis(B)) == P2[2]


def test_degree_twelve_never_asks_for_sages_tables(monkeypatch):
    monkeypatch.setattr(type(Mcd.J()), "_s_cache", lambda *_: pytest.fail("Sage's tables"))
    P4 = MacdonaldUV(n=4).P()
    image = McdP(P4[3, 2, 1])
    assert image.degree() == 12
    assert P4(image) == P4[3, 2, 1]
    assert McdP(P[5, 4].specialize(u=0, v=0)) == McdP[5, 4]
    assert HLP(P[5, 4].specialize(q=0, u=0, v=0)) == HLP[5, 4]


def test_sages_own_conversions_do_not_pass_through_ours():
    fresh = SymmetricFunctions(QQ["q,t,z"].fraction_field())
    ours = MacdonaldUV(fresh, q=2, t=QQ((1, 2)), u=0, v=0).P()  # P[2] is a pole
    Mcd, HL = fresh.macdonald(), fresh.hall_littlewood()
    bases = [fresh.e(), Mcd.P(), Mcd.Q(), HL.P(), HL.Q(), fresh.jack().P()]
    for source in bases:
        ours(source[1])
    for source in bases:
        for target in bases:
            assert source(target(source[2])) == source[2]


@pytest.mark.parametrize(
    ("values", "la", "mu"),
    [
        ({"n": 2}, [2], [1, 1]),
        ({"n": 3}, [1], [1]),
        ({"n": 3, "v": 0}, [2, 1], [1]),
        ({"n": 4, **NUMBERS}, [2, 1], [2]),
        ({"u": 0}, [2, 1], [1]),
    ],
    ids=str,
)
def test_products_are_products_of_polynomials(values, la, mu):
    basis, n = MacdonaldUV(**values).P(), values.get("n", 4)
    x, y = basis[la] + 2, basis[mu] - basis[1] / 3
    assert (x * y).expand(n) == x.expand(n) * y.expand(n)


def test_a_full_generic_block():
    image = P3(s[3, 2, 1])
    assert max(c.denominator().number_of_terms() for c in image.coefficients()) > 9000
    point, values = [2, 3, 5], list(NUMBERS.values())
    numeric = MacdonaldUV(QQ, **NUMBERS).P()
    total = sum(c(*values) * numeric[la].evaluate(point) for la, c in image)
    assert total == s[3, 2, 1].expand(3)(*point)


def test_fewer_variables_is_a_coercion():
    assert P2.coerce(P3[2, 1] + P3[1, 1, 1]) == P2.coerce(P[2, 1]) == P2[2, 1]
    assert (P3[1] + P2[1]).parent() is (P[1] * P2[1]).parent() is P2
    assert not P3.has_coerce_map_from(P2)
    with pytest.raises(ValueError, match="n=3"):
        P2[1].expand(3)


def test_families_with_other_parameters_are_not_confused():
    other = MacdonaldUV(n=2, q=0).P()
    assert other[2] != P2[2]
    for x in (P2[2], P3[2], P[2], P0[2]):
        assert other(x).expand() == x.expand(2)


def test_equal_polynomials_in_different_families_are_equal():
    x, y = P2[1].specialize(u=0), P2(s[1])
    assert x == y and y == x and (x != y) is False
    assert P[1].specialize(q=0) == P2[1] != x
    assert len({y, P2(s[1])}) == 1


def test_no_conversion_invents_more_variables():
    for basis in (P3, P, MacdonaldUV(n=3, q=0).P()):
        with pytest.raises(ValueError, match="does not determine"):
            basis(P2[1])
        assert basis(P2(3)) == 3
    assert P2(P0(P2[2])) == P2[2]


@pytest.mark.parametrize("basis", [P, P0, P2], ids=["series", "u=0", "n=2"])
def test_first_guesses(basis):
    x = u * basis[2, 1] + 3
    assert x[2, 1] == x[[2, 1, 0]] == x.coefficient([2, 1]) == u
    assert x[[]] == 3 and x.coefficient([1, 1, 1]) == 0
    with pytest.raises(TypeError, match="specialize"):
        x.subs(u=0)
    with pytest.raises(TypeError, match="from_polynomial"):
        basis(x.expand(2))
    with pytest.raises(TypeError, match=r"work over RR$"):
        basis(0.5)


def test_truncated_series():
    full = MacdonaldUV(n=5).P()[2, 1].to_basis(McdP)
    for degree in range(6):
        assert P[2, 1].to_basis(McdP, max_degree=degree) == full.restrict_degree(
            degree, exact=False
        )
    assert P2[2, 1].to_basis(m, max_degree=3) == m(P2[2, 1]).restrict_degree(3, exact=False)


@needs_lazy
@pytest.mark.parametrize("B", [m, McdP, HLP], ids=prefix)
def test_lazy_series(B):
    ring, element = lazy_series_ring.LazySymmetricFunctions(B), P[2, 1] + u * P[1] + 2
    expected = element.to_basis(B, max_degree=4)
    for series in (element.series(B), ring.coerce(element)):
        assert series.parent() is ring
        assert [series[d] for d in range(5)] == [expected.restrict_degree(d) for d in range(5)]
    assert P0[2].series(B) == ring(B(P0[2]))


@pytest.mark.skipif(not needs_lazy.args[0], reason="needs an older Sage")
def test_series_says_which_sage_it_needs():
    with pytest.raises(NotImplementedError, match=r"Sage 9\.8"):
        P[1].series()


@pytest.mark.parametrize(
    "ask",
    [
        lambda: McdP(P[2, 1]),
        lambda: P[1] * P[1],
        lambda: P[1] ** 2,
        lambda: P(s[1]),
        lambda: P[1].to_basis(s),
    ],
)
def test_no_finite_answer(ask):
    with pytest.raises(ValueError, match=r"infinite series.*n=3"):
        ask()


def test_from_polynomial():
    x, y = K["x,y"].gens()
    p = u * (x**2 + y**2) + x * y + 1
    for basis in (P, P0, P2):
        assert basis.from_polynomial(p).expand(2, "x,y") == p
    for bad in (x, x + 2 * y, x**2 * y + x + y):
        with pytest.raises(ValueError, match="not symmetric"):
            P2.from_polynomial(bad)
    with pytest.raises(ValueError, match="n=2"):
        P3.from_polynomial(p)
    with pytest.raises(TypeError, match="not a polynomial"):
        P2.from_polynomial(1 / (x + y))


@pytest.mark.parametrize("B", [m, McdP], ids=prefix)
def test_transition_matrix(B):
    box, matrix = PartitionsInBox(2, 2).list(), P2.transition_matrix(B, 2)
    for la, row in zip(box, matrix.rows(), strict=True):
        combination = B.sum(c * B[mu] for mu, c in zip(box, row, strict=True))
        assert expand_by_sage(combination, 2) == P2[la].expand()
    assert matrix.subs(u=0).det() == matrix.subs(v=0).det() == 1
    with pytest.raises(ValueError, match="n=3"):
        P0.transition_matrix(B, 2)


def test_an_inhomogeneous_basis_has_the_operations_of_symmetric_functions():
    x, y = P0[2] + v * P0[1, 1], P0[1] + P0[2]
    a, b = s(x), s(y)
    assert not a.is_homogeneous() and not x.is_homogeneous() and not P0[2].is_homogeneous()
    assert x.degree() == a.degree() and x.counit() == a.counit()
    assert x.scalar(y) == a.scalar(b) and x.scalar_qt(y) == a.scalar_qt(b, q, t)
    for name in ("omega", "antipode"):
        assert s(getattr(x, name)()) == getattr(a, name)()
    for name in ("plethysm", "skew_by", "itensor"):
        assert s(getattr(x, name)(y)) == getattr(a, name)(b)
    for name in ("restrict_degree", "homogeneous_component", "truncate"):
        for d in range(4):
            assert s(getattr(x, name)(d)) == getattr(a, name)(d)
    assert s.tensor_square()(x.coproduct()) == a.coproduct()
    assert s.tensor_square()(x.tensor(y)) == a.tensor(b)
    for refused in (P0[2].homogeneous_degree, P0.dual_basis):
        with pytest.raises(ValueError, match="homogeneous"):
            refused()


@pytest.mark.parametrize("n", [None, 2])
def test_caches_go_with_their_family(n):
    family = MacdonaldUV(n=n, q=1234)
    element = family.P()[2]
    assert terms((element + element).to_basis(McdP, max_degree=3))
    assert n is None or s(element * element + s[1])
    tables = weakref.ref(family._model)
    del family, element
    gc.collect()
    gc.collect()
    assert tables() is None
