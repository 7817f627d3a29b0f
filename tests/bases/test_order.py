"""P modulo a power of u."""

from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.categories.tensor import tensor
from support import (
    GF,
    NUMBERS,
    QQ,
    K,
    McdP,
    Partitions,
    Sym,
    SymmetricFunctions,
    m,
    q,
    run_suite,
    s,
    t,
    terms,
    u,
    v,
)

from sage_macdonald_uv import MacdonaldUV

F = QQ["q,t,v"].fraction_field()
FAMILY = MacdonaldUV(Sym, order=2)
P, S = FAMILY.P(), FAMILY.symmetric_function_ring()


def taylor(c, order):
    """The first coefficients of c in u, by Sage's power series."""
    series = F[["u"]]
    top, bottom = (
        series([F(p.coefficient({K.ring()(u): k})) for k in range(order)]).add_bigoh(order)
        for p in (K(c).numerator(), K(c).denominator())
    )
    return (top / bottom).padded_list(order)


def assert_expands(exact, truncated, order):
    expected = {la: x for la, c in terms(exact).items() if any(x := taylor(c, order))}
    assert {la: c.list() for la, c in terms(truncated).items()} == expected != {}


@pytest.mark.parametrize("order", [1, 2, 3])
@pytest.mark.parametrize("n", [2, 3])
def test_against_the_exact_ring(order, n):
    exact, family = MacdonaldUV(n=n).P(), MacdonaldUV(n=n, order=order)
    ours, own = family.P(), family.symmetric_function_ring()
    assert_expands(m(exact[3, 1]), own.m()(ours[3, 1]), order)
    assert_expands(McdP(exact[2]), own.macdonald().P()(ours[2]), order)
    assert_expands(exact(s[2, 1]), ours(s[2, 1]), order)
    assert_expands(exact[1] * exact[1, 1], ours[1] * ours[1, 1], order)
    free = MacdonaldUV(order=order).P()
    assert ours(free(s[2, 1])) == ours(s[2, 1])
    assert ours(free[2] * free[1]) == ours[2] * ours[1]


@pytest.mark.sampled(4)
@pytest.mark.parametrize(("la", "mu", "n"), [([2], [1], 2), ([2], [1, 1], 3)], ids=str)
@pytest.mark.parametrize("values", [{}, {"u": [u, 2 * u, 0], "v": [v, 3]}], ids=["plain", "lists"])
def test_against_the_operators(la, mu, n, values):
    """The product is found in any number of variables, and read in n without the engine."""
    basis = MacdonaldUV(Sym, order=2, **values).P()
    product = (basis[la] * basis[mu]).specialize(q=2, t=3, v=[5, 3] if values else 5, n=n)
    small = GF(32003)["u"].gen()
    lists = ([small, 2 * small, 0], [5, 3]) if values else (small, 5)
    family = MacdonaldUV(small.parent(), n, 2, 3, *lists, order=2)

    def literal(la):
        words = set(permutations([*la, 0, 0, 0][:n]))
        return sum(family.f(word, normalized=True, algorithm="operators") for word in words)

    reduced = ((nu, family.base_ring()([QQ(a) for a in c.list()])) for nu, c in product)
    assert sum(c * literal(nu) for nu, c in reduced) == literal(la) * literal(mu)


@pytest.mark.parametrize("la", [la for k in range(5) for la in Partitions(k)], ids=str)
def test_order_one_is_u_zero(la):
    ours, zero = MacdonaldUV(order=1).P(), MacdonaldUV(u=0).P()
    assert_expands(zero(s[la]), ours(s[la]), 1)
    assert_expands(zero[la] * zero[1], ours[la] * ours[1], 1)


partitions = st.lists(st.integers(1, 2), max_size=2).map(lambda parts: sorted(parts, reverse=True))


@settings(max_examples=25)
@given(
    st.lists(st.tuples(partitions, st.sampled_from([1, -2, q, u, 1 / (1 - u * v)])), max_size=3),
    st.integers(1, 3),
    st.sampled_from([None, 2]),
    st.sampled_from([{}, {"t": 0}, {"q": 1}, {"v": u}, {"v": 0}, {"q": 2, "t": 3, "v": 5}]),
    st.sampled_from(["m", "s", "p", "e", "hall_littlewood", "macdonald"]),
)
def test_round_trips(combination, order, n, values, name):
    family = MacdonaldUV(Sym, n, order=order, **values)
    basis, B = family.P(), getattr(family.symmetric_function_ring(), name)()
    B = B if len(name) == 1 else B.P()
    element = basis.sum(c * basis[la] for la, c in combination)
    assert terms(basis(B(element))) == terms(element)
    if n is None:
        other = B.sum(B[la] for la, _ in combination)
        assert terms(B(basis(other))) == terms(other)


@pytest.mark.parametrize("ring", [QQ["u"], GF(101)["u"], QQ["u,z"]], ids=str)
def test_numbers_for_the_others(ring):
    numbers = {name: NUMBERS[name] for name in "qtv"}
    exact, ours = (MacdonaldUV(ring, 3, order=k, **numbers).P() for k in (None, 3))
    assert terms(ours(exact[2] * exact[1])) == terms(ours[2] * ours[1])


@pytest.mark.parametrize("values", [{"order": 1}, {"order": 2}, {"order": 2, "n": 3}], ids=str)
def test_sages_test_suite(values):
    family = MacdonaldUV(**values)
    for thing in (family, family.P(), family.P().an_element()):
        run_suite(thing)


def test_coercions_both_ways():
    for B in (S.m(), S.s(), S.p(), S.macdonald().P(), S.macdonald().Q(), S.hall_littlewood().P()):
        assert P.has_coerce_map_from(B) and B.has_coerce_map_from(P)
    assert FAMILY.order == 2 and P.base_ring() is FAMILY.base_ring() is S.base_ring()


def test_the_operations_of_symmetric_functions():
    x, y = P[2] + u * P[1], P[1]
    a, b = (MacdonaldUV().P()(z).to_basis(s, 3) for z in ({(2,): 1, (1,): u}, {(1,): 1}))
    assert_expands(a.plethysm(q * b + u), S.s()(x.plethysm(q * y + u)), 2)
    assert_expands(a.plethysm(q * b, exclude=[q]), S.s()(x.plethysm(q * y, exclude=[q])), 2)
    assert_expands(a.coproduct(), tensor([S.s(), S.s()])(x.coproduct()), 2)
    assert_expands(a.omega(), S.s()(x.omega()), 2)
    p1, one = P(s[1]), P.one()
    assert x(tensor([p1, one]) + tensor([one, p1])) == x.coproduct()
    assert x.degree() == 3 and not y.is_homogeneous()


def test_values_polynomials_and_branching():
    exact = MacdonaldUV()
    assert P[2, 1].evaluate([2, 3, u]).list() == taylor(exact.P()[2, 1].evaluate([2, 3, u]), 2)
    assert P[2, 1].expand(3)(2, 3, 5) == P[2, 1].evaluate([2, 3, 5])
    assert FAMILY.f([0, 2], point=[2, 3]).list() == taylor(exact.f([0, 2])(2, 3), 2)
    ours, theirs = (z.branching_coefficient([2, 1], [1, 1]) for z in (FAMILY, exact))
    assert [c.list() for c in ours] == [taylor(c, 2) for c in theirs][: ours.degree() + 1]
    assert P.from_polynomial(P[2].expand(3)) == P[2]


@pytest.mark.parametrize("values", [{"q": 0}, {"v": u}, {"u": 2 * u}, {"u": 0}, {"n": 2}], ids=str)
def test_specializing(values):
    image = P(s[2]).specialize(**values)
    assert image.parent() is MacdonaldUV(S, **values).P()
    assert terms(image) == terms(image.parent()(s[2]))


def test_ways_in():
    one = FAMILY.base_ring().one()
    series = one + FAMILY.u
    for exact in (MacdonaldUV().P(), MacdonaldUV(order=3).P(), MacdonaldUV(n=2).P()):
        assert terms(P(exact[2] / (1 - u))) == {(2,): series}
    assert P(s[1] / (1 - u)) == P(s[1]) / (1 - u) == series * P(S.s()[1])
    other = MacdonaldUV(q=0).P()[2]
    assert_expands(other.to_basis(m, 3), S.m()(P(other)), 2)
    assert P(MacdonaldUV(u=0).P()[2]) == s(MacdonaldUV(u=0).P()[2])


def test_a_coefficient_can_be_compared_with_the_users_own_formula():
    c, guess = (P[1] ** 2)[2, 1], -u * (q * t**2 + 2 * q * t - q - 2 * t) / (q * t - 1)
    assert c == guess == c and c != 2 * guess and c - guess == 0 and (c * q).parent() is c.parent()
    assert FAMILY.q == q and terms(S.s()(s[1] / (1 - u))) == {(1,): 1 + u}
    if s.has_coerce_map_from(SymmetricFunctions(QQ).s()):  # Sage 9.5 never changes the base ring
        assert S.s()(P[1]) == s[1] - u * (t + 1) * s[1, 1]


def test_the_users_own_quotient():
    polynomials = F["u"]
    own = SymmetricFunctions(polynomials.quotient(polynomials.gen() ** 2))
    family = MacdonaldUV(own)
    assert family.order == 2 and family.symmetric_function_ring() is own
    assert terms(P(family.P()(own.s()[2]))) == terms(P(s[2]))
    assert MacdonaldUV(S) is MacdonaldUV(S, order=2) is FAMILY
    assert MacdonaldUV(S, order=1) is MacdonaldUV(order=1)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: P(s[1] / u), "pole at u = 0"),
        (lambda: P(MacdonaldUV().P()[1] / (u + u**2)), "pole at u = 0"),
        (lambda: MacdonaldUV(order=0), "order must be an integer of at least 1"),
        (lambda: MacdonaldUV(order=1.5), "order must be an integer"),
        (lambda: MacdonaldUV(order=2, u=3), "u must be a variable"),
        (lambda: MacdonaldUV(order=2, u=[u, v]), "multiples of one variable"),
        (lambda: MacdonaldUV(S, u=1), "u must be that variable"),
        (lambda: MacdonaldUV(S, order=3), "does not know order 3"),
        (lambda: MacdonaldUV(order=2, t=u), "q and t must not depend"),
        (lambda: P[1].specialize(u=1), "known only modulo"),
        (lambda: MacdonaldUV(order=2, q=1 / t).P()[2].expand(2), "pole"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(ValueError, match=message):
        ask()


@pytest.mark.parametrize(
    "ask",
    [
        lambda x: McdP(x),
        lambda x: s(x),
        lambda x: x.to_basis(Sym.jack().P()),
        lambda x: s(S.s()(x)),
        lambda x: K(x[1]),
        lambda x: MacdonaldUV(n=2).P()(x),
        lambda x: MacdonaldUV().P()(x),
        lambda x: MacdonaldUV(u=0).P()(x[1]),
        lambda x: MacdonaldUV(order=3).P()(x),
        lambda x: x.parent().change_ring(K),
        lambda x: FAMILY.dual([1], 2, s),
    ],
)
def test_nothing_truncated_looks_exact(ask):
    with pytest.raises(TypeError, match=r"known only modulo u\^2"):
        ask(P[1])


@pytest.mark.parametrize(
    "ask",
    [
        lambda: MacdonaldUV().P()[1] * MacdonaldUV().P()[1],
        lambda: MacdonaldUV().P()(s[1]),
        lambda: McdP(MacdonaldUV().P()[1]),
        lambda: MacdonaldUV(n=3).P()(s[4]),
        lambda: MacdonaldUV(n=4).P()[2] * MacdonaldUV(n=4).P()[1],
        lambda: MacdonaldUV().dual([2, 1, 1], 6),
    ],
)
def test_refusals_offer_an_order(ask):
    with pytest.raises(ValueError, match="order=2"):
        ask()
