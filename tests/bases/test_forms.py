"""J, H and Ht, against Sage's at u = v = 0 and against their definitions elsewhere."""

import pickle
from math import prod

import numpy as np
import pytest
from sage.misc.latex import latex
from sage.rings.real_mpfr import RR
from support import (
    GF,
    NUMBERS,
    QQ,
    K,
    Partition,
    Partitions,
    Sym,
    m,
    q,
    run_suite,
    s,
    substituted,
    t,
    terms,
    u,
    v,
)

from sage_macdonald_uv import MacdonaldUV, factored

FORMS = ["J", "H", "Ht"]
SMALL = [la for size in range(5) for la in Partitions(size)]


def basis(name, *args, **values):
    return getattr(MacdonaldUV(*args, **values), name)()


def by_definition(name, la, f):
    """The form of f, which is P_la over K, in Sage's own arithmetic."""
    p = Sym.p()
    J = prod(1 - q ** la.arm_length(*x) * t ** (la.leg_length(*x) + 1) for x in la.cells()) * f
    if name == "J":
        return J
    H = p.sum(c / prod(1 - t**k for k in rho) * p[rho] for rho, c in p(J))
    return (
        H
        if name == "H"
        else t ** la.weighted_size() * H.map_coefficients(lambda c: c.subs(t=1 / t))
    )


@pytest.mark.parametrize("name", FORMS)
@pytest.mark.parametrize("size", range(1, 7))
def test_they_are_sages_at_u_and_v_zero(name, size):
    ours, theirs = basis(name, u=0, v=0), getattr(Sym.macdonald(), name)()
    for la in Partitions(size):
        assert terms(s(ours[la])) == terms(s(theirs[la]))
    assert terms(ours(s[la])) == terms(theirs(s[la]))


@pytest.mark.parametrize("name", FORMS)
@pytest.mark.parametrize("values", [{"u": 0}, {"u": 0, "v": [v, u, 2]}, {"order": 2}], ids=str)
def test_the_definitions(name, values):
    family = MacdonaldUV(**values)
    ours, own = getattr(family, name)(), family.symmetric_function_ring().m()
    for la in SMALL:
        P = own(family.P()[la])
        if family.order:
            P = m.sum((K(c[0]) + u * K(c[1])) * m[kappa] for kappa, c in P)
        assert own(ours[la]) == own(m(by_definition(name, la, P)))
        assert terms(ours(own(ours[la]))) == {tuple(la): 1}


@pytest.mark.parametrize("name", FORMS)
@pytest.mark.parametrize(
    ("a", "b"),
    [(2, 3), ("1/2", 2), (2, 2), (0, 3), (3, 0), (3, 1), (2, -1), (1, 1), (0, 0)],
    ids=str,
)
@pytest.mark.parametrize("ring", [QQ, GF(101)], ids=str)
def test_values_are_put_in_last(name, a, b, ring):
    values = [ring(QQ(a)), ring(b), ring(0), ring(5)]
    family = MacdonaldUV(ring, None, *values)
    for la in SMALL:
        found = family.symmetric_function_ring().m()(getattr(family, name)()[la])
        assert terms(found) == substituted(m(basis(name, u=0)[la]), values, ring)


@pytest.mark.parametrize("name", FORMS)
@pytest.mark.parametrize(
    "values", [{"q": t}, {"t": q**2}, {"t": 2}, {"v": t}, {"t": 1 / t}], ids=str
)
def test_specializing_commutes_with_expanding(name, values):
    generic = basis(name, u=0)
    x = generic[2, 1] + q * generic[3]
    assert m(x.specialize(**values)) == m(x).map_coefficients(lambda c: c.subs(**values))


def test_J_has_a_value_where_P_has_a_pole():
    family = MacdonaldUV(q=1 / t, u=0)
    P, J = family.P(), family.J()
    with pytest.raises(ValueError, match="pole"):
        m(P[2])
    expected = m(basis("J", u=0)[2]).map_coefficients(lambda c: c.subs(q=1 / t))
    assert m(J[2]) == expected == J[2] and J[2].evaluate([2, 3]) == expected.expand(2)(2, 3)
    assert m(P(J[2])) == expected and set(terms(P(J[2]))) == {(1,), (1, 1)}
    assert J[2] == J(expected) and (J[2] - J(expected)).is_zero()
    for x in (s[2], P[2]):
        with pytest.raises(ValueError, match="J_la, which are no basis"):
            J(x)


@pytest.mark.parametrize("values", [{"u": 0}, {"n": 2}, {}], ids=str)
def test_J_is_zero_at_t_one(values):
    J = basis("J", t=1, **values)
    assert J[2].is_zero() and J[1] == 0 and not (1 + J[1]).is_zero()
    with pytest.raises(ValueError, match="no basis"):
        J(basis("P", t=1, **values)[1])


@pytest.mark.parametrize(("name", "value"), [("H", 1), ("H", -1), ("Ht", 0), ("Ht", 1)])
def test_a_modified_form_is_a_basis_where_J_is_not(name, value):
    H = basis(name, t=value, u=0)
    assert s(H(s[2, 1])) == s[2, 1]


def test_Ht_is_no_basis_at_q_equal_to_t():
    Ht = basis("Ht", q=t, u=0, v=0)
    assert Ht[2] == Ht[1, 1]
    with pytest.raises(ValueError, match="Ht_la, which are no basis"):
        Ht(s[2])


@pytest.mark.parametrize("values", [{"u": 0}, {"order": 2}], ids=str)
def test_the_forms_convert_into_each_other_and_multiply(values):
    family = MacdonaldUV(**values)
    bases, own = (
        [getattr(family, name)() for name in ("P", *FORMS)],
        family.symmetric_function_ring().s(),
    )
    for A in bases:
        x = A[2] + q * A[1]
        assert own(x * A[1]) == own(x) * own(A[1]) and x != A[2]
        assert family.coefficient(x, [1, 1]) == family.P()(x)[1, 1]
        assert x.coefficient([1, 1], own) == own(x).coefficient([1, 1])
        assert x.expand(1) == own(x).expand(1) and x.evaluate([2]) == own(x).expand(1)(2)
        assert basis("P", n=1, **values)(A[1, 1]) == own(A[1, 1])
        for B in bases:
            assert B(x).parent() is B and own(B(x)) == own(x) and B(x) == x
            assert own(x + B[1]) == own(x) + own(B[1])


def test_J_in_a_few_variables_and_as_a_series():
    J, P = basis("J", n=2), basis("P", n=2)
    assert J[2].expand() == (1 - t) * (1 - q * t) * P[2].expand() and not J[1, 1, 1]
    assert (J[1] * J[1]).expand() == J[1].expand() ** 2 and J.from_polynomial(J[2].expand()) == J[2]
    assert MacdonaldUV(n=2).F()(J[1]).expand() == J[1].expand()
    assert J[2].principal_specialization(q=t) == J[2].principal_specialization(
        q=t, algorithm="formula"
    )
    series = basis("J")
    assert basis("P")(series[1]) == (1 - t) * basis("P")[1] == series[1]
    assert series[2].specialize(n=2) == J[2] == J(series[2])
    with pytest.raises(ValueError, match="infinite series"):
        series[1] * series[1]


@pytest.mark.parametrize("name", FORMS)
def test_floats_are_rounded_once(name):
    exact = {"q": QQ((1, 4)), "t": QQ((3, 8)), "u": 0, "v": QQ((1, 2))}
    x, y = (basis(name, ring, **exact)[2, 1] for ring in (RR, QQ))
    assert x.evaluate([0.5, 2.0]) == RR(y.evaluate([QQ((1, 2)), 2]))
    assert x.evaluate(np.array([[0.5]] * 9)) == pytest.approx([float(y.evaluate([QQ((1, 2))]))] * 9)


@pytest.mark.parametrize("name", ["H", "Ht"])
def test_the_error_says_what_to_change(name):
    with pytest.raises(ValueError, match=r"u=0\), or give an order"):
        basis(name)
    with pytest.raises(ValueError, match=r"leave out n$"):
        basis(name, n=2, u=0)


@pytest.mark.parametrize("name", FORMS)
def test_they_pickle_print_and_pass_sages_suite(name):
    B = basis(name, QQ, **NUMBERS | {"u": 0})
    run_suite(B)
    x = (1 - q) * basis(name, order=2)[2, 1]
    copy = pickle.loads(pickle.dumps(x))
    assert copy == x and copy.parent() is x.parent()
    assert str(factored(x)).splitlines()[0] == f"{name}[2, 1] : -(q - 1)"
    assert latex(B[2, 1]) == {"Ht": r"\widetilde{H}"}.get(name, name) + "_{2,1}"


@pytest.mark.parametrize("values", [{"n": 2}, {}], ids=str)
def test_the_other_kinds_of_J_pass_sages_suite(values):
    run_suite(basis("J", QQ, **NUMBERS, **values))


@pytest.mark.parametrize("name", ["P", "J", "F"])
def test_a_basis_has_the_parameters(name):
    B = basis(name, n=2, v=[v, 0])
    assert (B.q, B.t, B.u, B.v) == (q, t, u, [v, 0])


@pytest.mark.parametrize("name", ["H", "Ht"])
@pytest.mark.parametrize("values", [{}, {"q": t, "t": q}, {"q": 2, "t": 3}, {"t": 0}], ids=str)
@pytest.mark.parametrize("kind", [{"u": 0}, {"order": 2}, {"n": 2}], ids=str)
def test_sages_own_are_reached_as_sage_would(name, values, kind):
    family = MacdonaldUV(**kind)
    P, S = family.P(), family.symmetric_function_ring()
    ring = S.base_ring()
    B = getattr(S.macdonald(**{x: ring(values.get(x, K(x))) for x in "qt"}), name)()
    exact = getattr(Sym.macdonald(), name)()
    in_schur = {la: s(exact[la]).map_coefficients(lambda c: c.subs(**values)) for la in SMALL[1:]}
    found = (P[2] + P[1] / 2).to_basis(B)
    total = sum(c * S.s()(in_schur[la]) for la, c in found)
    assert total == S.s()(S.m()(P[2] + P[1] / 2))
    assert P(B[2]) == P(in_schur[Partition([2])])


@pytest.mark.parametrize("name", ["J", "H"])
def test_a_vanishing_coefficient_hides_no_pole(name):
    finite, small = (getattr(MacdonaldUV(**kind), name)() for kind in ({"u": 0}, {"order": 2}))
    assert ((1 - q * t) * finite[2]).specialize(q=1 / t) == 0
    with pytest.raises(ValueError, match="pole"):
        ((1 - q * t**2) * small[2]).specialize(q=t**-2)
