"""What Sage's users do with any basis."""

import numpy
import pytest
from sage.categories.tensor import tensor
from sage.modules.free_module_element import vector
from sage.rings import lazy_series_ring
from sage.rings.function_field.constructor import FunctionField
from sage.rings.power_series_ring import PowerSeriesRing
from support import (
    GF,
    QQ,
    K,
    McdP,
    Partition,
    PolynomialRing,
    Sym,
    SymmetricFunctions,
    m,
    needs_lazy,
    q,
    s,
    substituted,
    t,
    terms,
    u,
)

from sage_macdonald_uv import MacdonaldUV

P, P0, P00, P2, P3 = (
    MacdonaldUV(**values).P() for values in ({}, {"u": 0}, {"u": 0, "v": 0}, {"n": 2}, {"n": 3})
)
LONG = Partition([1, 1, 1])


@pytest.mark.parametrize(
    "make",
    [
        lambda: P2.sum_of_monomials([LONG]),
        lambda: P2.sum_of_terms([(LONG, q)]),
        lambda: P2.sum_of_terms([(LONG, q)], distinct=True),
        lambda: P2.term(LONG, q),
        lambda: P2.monomial(LONG),
        lambda: P2({LONG: q}),
        lambda: P2.element_class(P2, {LONG: q}),
        lambda: P2[3].map_support(Partition.conjugate),
        lambda: P2[3].map_item(lambda la, c: (LONG, c)),
    ],
)
def test_a_long_partition_is_zero_by_every_constructor(make):
    assert terms(make()) == {}


@pytest.mark.parametrize("basis", [P, P0, P2], ids=["series", "u=0", "n=2"])
@pytest.mark.parametrize("alphabet", ["x", "alpha,beta"])
def test_an_element_is_its_polynomial(basis, alphabet):
    x = basis[1]
    p = x.expand(2, alphabet)
    assert x == p and p == x and x != 2 * p and p.parent().gen() != x
    assert x - p == 0 == p - x
    assert x * p.parent().gen() == p * p.parent().gen()


def test_variables_never_become_scalars_and_other_scalars_do():
    x0 = QQ["x0,x1"].gen()
    assert P2[1] * x0 == P2[1].expand() * x0
    with pytest.raises(TypeError):
        P2[1] - P3[1].expand()
    z = K["z"].gen()
    assert terms(P2[1] * z) == terms(z * P2[1]) == {(1,): z}
    assert s(P0[1] + s[1]) == 2 * s[1]


@pytest.mark.parametrize("basis", [P0, P2], ids=["u=0", "n=2"])
def test_polynomials_over_a_basis(basis):
    z = PolynomialRing(basis, "z").gen()
    assert (basis[1] * z).list() == (z * basis[1]).list() == [0, basis[1]]


def test_generating_functions():
    z = PowerSeriesRing(P00, "z", default_prec=3).gen()
    assert [s(c) for c in (1 / (1 - P00[1] * z)).list()] == [1, s[1], s[1] ** 2]
    if hasattr(s, "fraction_field"):
        assert P00.fraction_field()(P00[1]) * 2 == 2 * P00[1]


@needs_lazy
def test_lazy_series_over_the_basis():
    x = lazy_series_ring.LazySymmetricFunctions(P00)(P00[1])
    assert s((1 / (1 - x))[2]) == s[1] ** 2


def test_comparisons_solve_nothing():
    x, f = P3[4], s[4]
    assert x != f and f != x and (x == f) is (f == x) is False
    assert x not in [f] and f not in [x] and P3[20, 10] != s[1] and P0[1] != s[40, 20]
    block = P3.sum(P3[4, i, j] for i in range(1, 5) for j in range(1, i + 1))
    assert block == m(block) and m(block) == block
    assert P3[1, 1, 1] == s[1, 1, 1] + s[1, 1, 1, 1] and P00[2] == McdP[2] != P0[2]
    assert s[1] == m[1] and s[2] != m[2] and len({s[1], s[1]}) == 1


def test_the_transition_matrix_of_a_degree():
    for degree in range(1, 4):
        assert P00.transition_matrix(m, degree) == McdP.transition_matrix(m, degree)
    assert P00.transition_matrix(Sym.p(), 2) == McdP.transition_matrix(Sym.p(), 2)


@pytest.mark.parametrize("basis", [P00, P2], ids=["u=v=0", "n=2"])
def test_k_schur_functions(basis):
    f = Sym.kschur(2)[2, 1]
    assert terms(basis(f)) == terms(basis.coerce(f)) == terms(basis(s[2, 1] + t * s[3]))


def test_from_polynomial_without_the_check():
    x, y = K["x,y"].gens()
    assert P2.from_polynomial(x + y, check=False) == P2.from_polynomial(x, check=False) == s[1]


def test_degrees_in_n_variables():
    x, p = P3[2], P3[2].expand()
    assert x.degree() == p.degree() == 6 and P3(0).degree() == 0 and not x.is_homogeneous()
    part = P2[2].homogeneous_component(3)
    p = P2[2].expand()
    assert part.expand() == sum(c * term for c, term in p if term.degree() == 3)


def test_principal_specialization():
    assert P3[2].principal_specialization(q=t) == P3[2].expand()(1, t, t**2)
    assert P3[2].principal_specialization(2, t) == P[2].principal_specialization(2, t)
    assert P00[2].principal_specialization(q=u) == McdP[2].principal_specialization(q=u)
    value = MacdonaldUV(QQ, 2, 2, 3, 0, 0).P()[1].principal_specialization()
    assert value == 1 + QQ["q"].gen()
    with pytest.raises(ValueError, match="explicitly"):
        P3[2].principal_specialization()


def test_a_ring_like_any_other():
    assert P3[1] / P3(2 * q) == P3[1] / (2 * q) and P[1] / P(2) == P[1] / 2
    with pytest.raises(TypeError, match="only a constant"):
        P3[1] / P3[1]
    assert P3.is_integral_domain() and not MacdonaldUV(n=3, order=2).P().is_integral_domain()
    assert list(q * vector([P3[1], P3[2]]) + vector(P3, [1, 0])) == [q * P3[1] + 1, q * P3[2]]
    assert P.one() == P[[]] and P.one() * P[1] == P[1]


def test_changing_the_basis_of_a_tensor():
    x, y = P2[2] + 1, P2[1]
    assert tensor([s, s])(tensor([x, y])) == tensor([s(x), s(y)])
    assert tensor([s, s])(tensor([s[1], y])) == tensor([s[1], s(y)])
    assert tensor([P2, McdP])(tensor([x, y])) == tensor([x, McdP(y)])
    assert tensor([m, m, m])(tensor([y, y, y])) == tensor([m(y)] * 3)
    assert tensor([P2, P2])(tensor([s(x), s(y)])) == tensor([x, y])


def test_points():
    expected = P3[2].evaluate([1, 2, 3])
    assert P3[2].evaluate(vector([1, 2, 3])) == P3[2].evaluate(numpy.array([1, 2, 3])) == expected
    assert P00[1].evaluate(numpy.array([0.5, 2])) == 2.5
    for x, arguments in [(P3[1], (1, 2, 3)), (P[1], ([1],)), (P0[1], (1, 2)), (P0[1], ([1, 2],))]:
        with pytest.raises(TypeError, match="evaluate"):
            x(*arguments)
    with pytest.raises(TypeError, match=r"size 5.*size 7"):
        P[1].evaluate([GF(5)(1), GF(7)(1)])
    with pytest.raises(TypeError, match=r"size 5.*q, t, u, v"):
        P[1].evaluate([GF(5)(1)])


def test_a_function_field():
    field = FunctionField(QQ, "q")
    x = MacdonaldUV(field, 2, t=2, u=3, v=4).P()[2]
    expected = substituted(m(P2[2]), (field.gen(), 2, 3, 4), field)
    assert terms(SymmetricFunctions(field).m()(x)) == expected
    assert terms((field.gen() * x).specialize(q=5)) == {(2,): 5}


def test_the_route_to_the_jack_limit():
    with pytest.raises(ValueError, match=r"0/0.*jack_limit"):
        P00[2].specialize(q=1, t=1).expand(2)
    limit = m(P00[2, 1].specialize(q=t**2)).map_coefficients(lambda c: c.subs(t=1))
    rational = SymmetricFunctions(QQ)
    assert terms(limit) == terms(rational.m()(rational.jack(t=2).P()[2, 1]))
    with pytest.raises(ValueError, match="Choose other values"):
        P00[2].specialize(q=2, t=QQ((1, 2))).expand(2)
