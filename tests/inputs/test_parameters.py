"""Parameters, base rings and indices as people really bring them."""

import importlib.util
import re
from itertools import product

import numpy
import pytest
from sage.modules.free_module_element import vector
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField
from support import (
    GF,
    HLP,
    NUMBERS,
    QQ,
    ZZ,
    K,
    McdP,
    Partition,
    Sym,
    SymmetricFunctions,
    at,
    m,
    q,
    s,
    substituted,
    t,
    terms,
    u,
    v,
)

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.inputs.rings import generator

RR, CC = RealField(53), ComplexField(53)
P, P0, P2, P3 = (MacdonaldUV(**values).P() for values in ({}, {"u": 0}, {"n": 2}, {"n": 3}))
small = QQ["q,t"].fraction_field()
SmallSym = SymmetricFunctions(small)
HALF = QQ((1, 2))


@pytest.mark.sampled(5)
@pytest.mark.parametrize("la", [[3], [2, 1], [3, 1]], ids=str)
@pytest.mark.parametrize(
    "values",
    [
        (1, t, u, v),
        (q, 0, u, v),
        (q, 1, u, v),
        (t, t, u, v),
        (0, 0, u, v),
        (q, -1, u, v),
        (-1, t, u, v),
        (1, 0, 2, 3),
        (t**2, t, u, v),
        (q, 1 / t, u, v),
        (t, q, u, v),
        (q, t, v, v),
        (q, t, v, u),
        (q, t, 1 / v, v),
    ],
    ids=str,
)
def test_special_values_and_expressions_by_every_route(la, values):
    expected = substituted(m(P3[la]), values, K)
    element = MacdonaldUV(Sym, 3, *values).P()[la]
    assert P3[la].specialize(*values) == element
    assert terms(m(element)) == expected
    assert element.evaluate([2, 2, 3]) == at(K(P3[la].evaluate([2, 2, 3])), values, K)
    assert element.parent()(m(element)) == element


@pytest.mark.parametrize(
    "values", [{"q": 1}, {"t": 1}, {"t": 0}, {"q": t}, {"q": 0, "t": 0}], ids=str
)
def test_macdonalds_basis_at_removable_poles(values):
    everything = [values.get(name, K(name)) for name in "qtuv"]
    element = P2[3].specialize(**values)
    B = Sym.macdonald(**values).P()
    assert terms(element.to_basis(B)) == substituted(McdP(P2[3]), everything, K)


@pytest.mark.sampled(5)
@pytest.mark.parametrize("ring", [QQ, GF(5)], ids=str)
@pytest.mark.parametrize("pair", [(2, 3), (1, -1), (0, 1), (1, 0), (0, 0)], ids=str)
def test_every_small_value_is_right_or_a_pole(ring, pair):
    """Here zeros meet poles along the way, and dropping such a zero gives a wrong number."""
    zeros = {name: 0 for name, value in zip("uv", pair, strict=True) if not value}
    M = SymmetricFunctions(ring).m()
    for la in ([2], [3], [2, 1], [3, 1, 1]):
        generic = m(P3[la]).map_coefficients(lambda c: c.subs(**zeros))
        for values in product([0, 1, -1, 2, HALF], repeat=2):
            element = MacdonaldUV(ring, 3, *values, *pair).P()[la]
            try:
                expected = M._from_dict(
                    {Partition(k): c for k, c in substituted(generic, values + pair, ring).items()}
                )
            except ZeroDivisionError:
                with pytest.raises(ValueError, match="pole"):
                    element.to_basis(M)
            else:
                assert element.to_basis(M) == expected
                assert element.evaluate([2, 3, 3]) == expected.expand(3)(2, 3, 3)


def test_t_one_gives_monomials():
    assert m(P[2].specialize(t=1, u=0, v=0)) == m[2]


def test_roots_of_unity_that_miss_the_poles():
    field = CyclotomicField(7)
    z = field.gen()
    for values in [(z, z, 2, 3), (z, -1, z, 1)]:
        element = MacdonaldUV(field, 2, *values).P()[3, 1]
        assert terms(SymmetricFunctions(field).m()(element)) == substituted(
            m(P2[3, 1]), values, field
        )
    # The sweep divides by 1 - q t^2, but Macdonald's P[2, 1] in two variables is m[2, 1].
    element = MacdonaldUV(QQ, 2, 4, HALF, 0, 0).P()[2, 1]
    assert element.expand()(2, 3) == element.evaluate([2, 3]) == 30


@pytest.mark.parametrize(
    ("ring", "values"),
    [
        (QQ, (2, HALF, 3, 5)),
        (QQ, (1, 1, 0, 0)),
        (K, (1 / t, t, u, v)),
        (GF(7), (2, 4, 3, 5)),
        (RR, (0.1, 10.0, 3, 5)),
    ],
    ids=str,
)
def test_true_poles(ring, values):
    family = MacdonaldUV(ring, 2, *values)
    element, B = family.P()[2], family._sym.s()
    for ask in (
        element.expand,
        lambda: element.evaluate([2, 3]),
        lambda: B(element),
        lambda: family.P()(B[2]),
    ):
        with pytest.raises(ValueError, match=r"pole.*q\*t - 1"):
            ask()
    assert family.P()[1, 1].evaluate([2, 3]) == 6


def test_poles_of_coefficients_and_of_f():
    with pytest.raises(ValueError, match=r"pole.*q - 2"):
        (P[1] / (q - 2)).specialize(q=2)
    with pytest.raises(ValueError, match="pole"):
        ((1 - q * t) * P2[2]).specialize(q=2, t=HALF)
    with pytest.raises(ValueError, match=r"pole.*q - 1"):
        MacdonaldUV(q=1).f([2, 0])
    expected = at(K(MacdonaldUV().f([0, 2], normalized=True)(2, 3)), (1, t, u, v), K)
    assert MacdonaldUV(q=1).f([0, 2], normalized=True)(2, 3) == expected


@pytest.mark.parametrize("second", [K(3), t], ids=str)
def test_a_singular_block(second):
    """At q = 0, a block is singular when uv is a negative power of t, as for finite spin."""
    basis = MacdonaldUV(Sym, 3, 0, second, 1 / second, 1).P()
    assert basis.transition_matrix(m, 2).det() == 0
    with pytest.raises(ValueError, match="singular"):
        basis(m[2, 1, 1])


@pytest.mark.parametrize("ring", [QQ, K, RR], ids=str)
def test_a_pole_of_f_beside_t_zero(ring):
    family = MacdonaldUV(ring, None, 1, 0, 2, 3)
    for ask in (lambda: family.f([2, 0]), lambda: family.f([2, 0], point=[2, 3])):
        with pytest.raises(ValueError, match=r"pole.*q - 1"):
            ask()


def test_parameters_go_by_position():
    field = QQ["a,b,c,d"].fraction_field()
    a, b, c, d = field.gens()
    element = MacdonaldUV(field, 2, "a", "b", "c", "d").P()[2]
    M = SymmetricFunctions(field).m()
    assert terms(M(element)) == substituted(m(P2[2]), (a, b, c, d), field)
    assert (a * b**2 * element).specialize(q=b, t=a) == b * a**2 * MacdonaldUV(
        field, 2, b, a, c, d
    ).P()[2]
    with pytest.raises(TypeError, match="is not in"):
        P2(a * M[1])


def test_specializing_parameters_that_are_not_free():
    assert MacdonaldUV(q=t**2).P()[1].specialize(t=2).parent() is MacdonaldUV(q=4, t=2).P()
    assert MacdonaldUV(u=v).P()[1].specialize(u=0).parent() is MacdonaldUV(u=0, v=0).P()
    assert P0[1].specialize(u=0) == P0[1]
    with pytest.raises(ValueError, match="not a free variable"):
        P0[1].specialize(u=1)


@pytest.mark.parametrize(
    "ring",
    [
        QQ["v,a,u,t,q"],
        ZZ["q,t,u,v"],
        QQ["q"].fraction_field()["t,u"]["v"],
        QQ["t"],
        QQ,
        ZZ,
        GF(101),
        GF(101)["q,t,u,v"],
        GF(2**31 - 1)["q"],
        GF(2**31 - 1)["q,u"],
        GF(2**61 - 1)["t"],
        GF(101**2, "t"),
        GF(2**89 - 1),
        CyclotomicField(5, "t"),
        CyclotomicField(3)["q,t"],
    ],
    ids=str,
)
def test_exact_base_rings(ring):
    field = ring.fraction_field()
    values = [generator(field, name) or field(number) for name, number in NUMBERS.items()]
    family = MacdonaldUV(ring, 2, *values)
    basis, M = family.P(), SymmetricFunctions(field).m()
    assert family.base_ring() is field
    assert terms(M(basis[2, 1])) == substituted(m(P2[2, 1]), values, field)
    assert terms(basis[1] * basis[1]) == substituted(P2[1] * P2[1], values, field)
    assert basis[2].evaluate([2, 3]) == basis[2].expand()(2, 3)
    assert basis(M(basis[2])) == basis[2]
    generic = MacdonaldUV().f([0, 2]).dict()
    assert family.f([0, 2]).dict() == {e: at(c, values, field) for e, c in generic.items()}


@pytest.mark.sampled(3)
@pytest.mark.parametrize("large", [QQ(10**6), QQ((1, 2**70 + 1))], ids=str)
@pytest.mark.parametrize("ring", [QQ["q"], QQ["q,v"], GF(2**61 - 1)["q"]], ids=str)
def test_large_numbers_beside_symbols(ring, large):
    field = ring.fraction_field()
    values = [field.gen(0), field(large), field(3), generator(field, "v") or field(2**40)]
    basis, M = MacdonaldUV(ring, 2, *values).P(), SymmetricFunctions(field).m()
    found = terms(M(basis[4]))
    assert found == substituted(m(P2[4]), values, field)
    assert all(c.numerator().gcd(c.denominator()).is_constant() for c in found.values())
    assert terms(basis[2] * basis[1]) == substituted(P2[2] * P2[1], values, field)


@pytest.mark.parametrize("ring", [RR, RDF, RealField(200), CC], ids=str)
@pytest.mark.parametrize("first", [(1, 4), (1, 1), (0, 1)], ids=str)
def test_floats_are_rounded_once(ring, first):
    values = [QQ(pair) for pair in (first, (7, 8), (3, 2), (-5, 4))]
    exact, rounded = (MacdonaldUV(R, 3, *values).P()[3, 1] for R in (QQ, ring))
    M = SymmetricFunctions(ring).m()
    assert terms(M(rounded)) == {la: ring(c) for la, c in substituted(m(P3[3, 1]), values).items()}
    point = [ring(HALF), ring(HALF), ring(3)]
    assert rounded.evaluate(point) == exact.evaluate(point) == ring(exact.evaluate([HALF, HALF, 3]))


def test_points_in_other_rings():
    element = P[2, 1].specialize(**NUMBERS)
    polynomial = MacdonaldUV(QQ, **NUMBERS).P()[2, 1].expand(2)
    for point in ([GF(101)(3), 3], [CyclotomicField(5).gen(), 2]):
        assert element.evaluate(point) == polynomial.change_ring(point[0].parent())(*point)
    assert abs(element.evaluate([CC(1, 2), 3]) - polynomial(CC(1, 2), 3)) < 1e-12
    assert P[2].evaluate(K["x,y"].gens()) == P[2].expand(2, "x,y")
    with pytest.raises(ValueError, match="2 variables"):
        P2[1].evaluate([1, 2, 3])
    with pytest.raises(TypeError, match="not a point"):
        P[1].evaluate(3)


@pytest.mark.skipif(not importlib.util.find_spec("sage.all"), reason="needs the symbolic ring")
def test_the_symbolic_ring():
    from sage.all import SR

    basis, M = MacdonaldUV(SR, n=2).P(), SymmetricFunctions(SR).m()
    assert {la: K(c) for la, c in terms(M(basis[2, 1])).items()} == terms(m(P2[2, 1]))
    assert list(basis(M(basis[2])).support()) == [[2]]
    assert terms(M(basis[2].specialize(t=1, u=0, v=0))) == {(2,): 1}
    with pytest.raises(ValueError, match="pole"):
        basis[2].specialize(q=1 / SR.var("t")).expand()


def test_unfit_rings_and_values():
    with pytest.raises(ValueError, match=r"not a field.*fraction_field"):
        MacdonaldUV(SymmetricFunctions(QQ["q,t,u,v"]))
    with pytest.raises(TypeError, match="integral domain"):
        MacdonaldUV(ZZ.quotient(6 * ZZ), q=1, t=1, u=1, v=1)
    with pytest.raises(TypeError, match="inexact"):
        MacdonaldUV(q=0.1)
    with pytest.raises(TypeError, match="q=3"):
        MacdonaldUV(q=GF(7)(3))
    for n in (-1, 2.5, "3"):
        with pytest.raises(ValueError, match="number of variables"):
            MacdonaldUV(n=n)


def test_the_users_own_ring():
    Mcd, basis = SmallSym.macdonald().P(), MacdonaldUV(SmallSym, u=0, v=0).P()
    assert Mcd(basis[2, 1]) == Mcd(P[2, 1].specialize(u=0, v=0)) == Mcd[2, 1]
    with pytest.raises(ValueError, match=re.escape("u=0") + ".*" + re.escape("QQ['q,t,u,v']")):
        MacdonaldUV(SmallSym)
    for ask in (
        lambda: Mcd(P2[1]),
        lambda: P2[1].to_basis(SmallSym.s()),
        lambda: basis(u * s[1]),
        lambda: SmallSym.m()(u * P0[1]),
    ):
        with pytest.raises(TypeError, match="u is not in"):
            ask()
    for x in (basis[1], P0[1]):
        for total in (u * x + McdP[1], u * x + Mcd[1], Mcd[1] + u * x):
            assert total.base_ring() is K and m(total) == (u + 1) * m[1]
    assert m(basis[1] + u * McdP[1]) == (u + 1) * m[1]
    assert basis[2].to_basis(m) == m(McdP[2])
    only_t = SymmetricFunctions(QQ["t"].fraction_field()).hall_littlewood().P()
    assert P[2, 1].specialize(q=0, u=0, v=0).to_basis(only_t) == only_t[2, 1]


def test_equal_parameters_give_the_identical_family():
    assert MacdonaldUV(q=q / t) is MacdonaldUV(q=(3 * q) / (3 * t)) is MacdonaldUV(q=(-q) / (-t))
    assert MacdonaldUV(u=0) is MacdonaldUV(Sym, u=QQ(0)) is MacdonaldUV(K, u=K.zero())
    assert MacdonaldUV(q="q", n=ZZ(2)).P() is MacdonaldUV(K.ring(), q=q, n=2).P() is P2


@pytest.mark.parametrize("basis", [P, P0, P3], ids=["series", "u=0", "n=3"])
def test_indices(basis):
    forms = [[2, 1, 0], (2, 1), Partition([2, 1]), [ZZ(2), numpy.int64(1)], numpy.array([2, 1])]
    for la in forms:
        assert basis(la) == basis[la] == basis[2, 1] == basis.monomial(Partition([2, 1]))
    assert basis[2] == basis[ZZ(2)] == basis[numpy.int8(2)] == basis([2]) != basis(2)
    assert basis[[]] == basis[0] == basis([]) == basis(1)
    for la in ([1, 2], [-1], [2.5], [HALF], [1, 0, 1], ["2"], "21", {1, 2}):
        for ask in (basis, basis.__getitem__):
            with pytest.raises(ValueError, match="not a partition"):
                ask(la)


@pytest.mark.parametrize("basis", [P, P0, P2], ids=["series", "u=0", "n=2"])
def test_zero_and_one(basis):
    zeros = [
        basis(0),
        basis(s(0)),
        (q * basis[2]).specialize(q=0),
        basis[1, 1, 1].specialize(n=2),
        basis[1].specialize(n=0),
        P2[1, 1, 1],
        P2.monomial(Partition([1, 1, 1])),
        McdP(basis(0)),
    ]
    for zero in zeros:
        assert zero == 0 and not zero and not zero.support()
    assert basis[1] ** 0 == basis(1) == 1
    for B in (m, Sym.p(), McdP, Sym.macdonald().Q(), Sym.macdonald().J(), HLP):
        assert terms(B(basis(3))) == terms(basis(3 * B.one())) == {(): 3}
    assert (basis[1] + 5).expand(0) == 5
    assert basis[1, 1].expand(1) == 0


def test_alphabets():
    for arguments in ([2], [1], [2, "y"], [2, "a,b"], [2, ["a", "b"]]):
        assert P[1].expand(*arguments).parent() is m[1].expand(*arguments).parent()
    for arguments in ([2, ["a", "q"]], [1, "t"]):
        with pytest.raises(ValueError, match="clashes"):
            P[1].expand(*arguments)
    with pytest.raises(ValueError, match="how many"):
        P[1].expand()


def test_a_number_of_another_library_is_refused_by_the_name_of_its_type():
    import sympy

    with pytest.raises(TypeError, match=r"1/3, of type sympy\.Rational, is not an element"):
        MacdonaldUV(QQ, q=sympy.Rational(1, 3), t=2, u=0, v=0)


def test_a_vector_serves_as_an_index():
    family = MacdonaldUV(n=2)
    for basis in (family.P(), family.F()):
        assert basis[vector([2, 1])] == basis[2, 1]
        with pytest.raises(ValueError, match="nonnegative integers"):
            basis[vector([2, -1])]
