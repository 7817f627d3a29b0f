"""Single coefficients, against whole conversions in more variables."""

from itertools import product
from random import Random

import pytest
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, K, Partitions, PartitionsInBox, Sym, at, m, q, s, t, u, v

from sage_macdonald_uv import MacdonaldUV

Fp, MODULAR = GF(2**31 - 1), {"q": 12345, "t": 6789, "u": 1011, "v": 1213}
W = Fp["w"]
w = W.gen()

#: For each route: the ring, the parameters, the n of the whole conversion, and a largest degree.
ROUTES = {
    "four symbols": (K, {}, 3, 2),
    "u = 0": (K, {"u": 0}, None, 4),
    "v = 0": (K, {"v": 0}, 3, 3),
    "u = v = 0": (K, {"u": 0, "v": 0}, None, 4),
    "order": (K, {"order": 2}, None, 3),
    "fractions": (QQ, NUMBERS, 4, 3),
    "floats": (RR, {"q": 0.3, "t": 0.4, "u": 0.1, "v": 0.2}, 4, 3),
    "prime": (Fp, MODULAR, 4, 4),
    "prime, u = 0": (Fp, MODULAR | {"u": 0}, None, 6),
    "prime, v = 0": (Fp, MODULAR | {"v": 0}, 4, 5),
    "prime, t = 0": (Fp, MODULAR | {"t": 0}, 4, 3),
    "lists": (Fp, MODULAR | {"u": [5, 0, 6], "v": [0, 7]}, 4, 4),
    "order 3": (W, MODULAR | {"u": w, "order": 3}, None, 5),
    "order, small v": (W, MODULAR | {"u": [w, w**2], "v": [w, 2 + w], "order": 3}, None, 4),
}


def families(route):
    """The family with no n, the one for whole conversions, and some partitions."""
    ring, values, n, degree = ROUTES[route]
    shapes = [la for size in range(degree + 1) for la in Partitions(size, max_length=3)]
    return MacdonaldUV(ring, **values), MacdonaldUV(ring, n=n, **values), shapes


def compare(whole, single, rng):
    """Compare some terms that occur, and some of any kind."""
    support = sorted(la for la in whole.support() if len(la) <= 3)
    for la in rng.sample(support, min(len(support), 8)) + rng.sample(
        PartitionsInBox(3, 4).list(), 4
    ):
        found = single(la)
        assert found == whole[la] and found.parent() is whole.base_ring(), la


@pytest.mark.parametrize("route", ROUTES)
def test_out_of_P(route):
    (family, larger, shapes), rng = families(route), Random(route)
    S = family.symmetric_function_ring()
    bases = [S.m(), S.s(), S.hall_littlewood(family.t).P(), S.macdonald(family.q, family.t).J()]
    for B in bases:
        terms = dict(zip(rng.sample(shapes, 2), [2, 3], strict=True))
        x = family.P()(terms)
        compare(larger.P()(terms).to_basis(B), lambda la, x=x, B=B: x.coefficient(la, B), rng)


@pytest.mark.parametrize("route", ROUTES)
def test_into_P(route):
    (family, larger, shapes), rng = families(route), Random(route)
    S = family.symmetric_function_ring()
    for B in S.m(), S.s(), S.macdonald(family.q, family.t).P():
        f = B[rng.choice(shapes[-4:])] + 3 * B[rng.choice(shapes)]
        compare(larger.P()(f), lambda la, f=f: family.coefficient(f, la), rng)


@pytest.mark.parametrize("route", ROUTES)
def test_products(route):
    (family, larger, shapes), rng = families(route), Random(route)
    P, degree = larger.P(), shapes[-1].size()
    pairs = [(la, mu) for la, mu in product(shapes[1:], shapes[1:]) if sum(la) + sum(mu) == degree]
    for pair in [*rng.sample(pairs, min(len(pairs), 3)), ([], [2])]:
        whole = P[pair[0]] * P[pair[1]]
        compare(whole, lambda nu, pair=pair: family.product_coefficient(*pair, nu), rng)


@pytest.mark.parametrize("name", ["e", "h", "p", "f", "o", "sp"])
@pytest.mark.parametrize("n", [None, 2])
def test_bases_that_need_every_variable(name, n):
    family = MacdonaldUV(QQ, n=n, **NUMBERS | {"u": 0})
    B, x = getattr(family.symmetric_function_ring(), name)(), family.P()[3, 1]
    compare(x.to_basis(B), lambda la: x.coefficient(la, B), Random(0))
    compare(
        MacdonaldUV(QQ, **NUMBERS | {"u": 0}).P()(B[2, 1]),
        lambda la: MacdonaldUV(QQ, **NUMBERS | {"u": 0}).coefficient(B[2, 1], la),
        Random(0),
    )


def test_a_series_in_other_bases():
    x = MacdonaldUV().P()[2]
    assert (
        x.coefficient([2, 1], Sym.e()) == x.to_basis(Sym.e(), max_degree=4).coefficient([2, 1]) != 0
    )
    with pytest.raises(ValueError, match="infinite series"):
        x.coefficient([1], Sym.o())
    with pytest.raises(TypeError, match="not a basis"):
        x.coefficient([1], Sym)


def test_other_rings_and_other_families():
    x, other = MacdonaldUV(QQ, n=3, **NUMBERS).P()[2, 1], MacdonaldUV(QQ, n=3, q=2, t=3, u=5, v=7)
    for B in s, MacdonaldUV(RR, q=0, t=0, u=0, v=0).symmetric_function_ring().m(), other.P():
        compare(x.to_basis(B), lambda la, B=B: x.coefficient(la, B), Random(0))
    compare(other.P()(x), lambda la: other.coefficient(x, la), Random(0))
    assert x.coefficient([2, 1, 1, 1], s) == x.to_basis(s).coefficient([2, 1, 1, 1]) == 0
    family = MacdonaldUV()
    assert family.coefficient(q * family.P()[2, 1] + family.P()[3], [2, 1]) == q
    assert (family.coefficient(5, []), family.coefficient(5, [1])) == (5, 0)


def test_four_symbols_where_the_whole_is_infinite():
    family = MacdonaldUV()
    assert family.coefficient(s[1], [1, 1]) == u * (1 + t)
    assert family.product_coefficient([1], [1], [1]) == v * (1 - q) / (1 - q * t)


def test_what_is_refused():
    few = MacdonaldUV(n=2)
    with pytest.raises(ValueError, match="3 parts and the family has only 2 variables"):
        few.coefficient(s[3], [1, 1, 1])
    with pytest.raises(ValueError, match="3 parts and the family has only 2 variables"):
        few.product_coefficient([1], [1, 1], [1, 1, 1])
    with pytest.raises(ValueError, match="does not determine"):
        MacdonaldUV().coefficient(few.P()[1], [1, 1, 1])
    for f in [2, 1], QQ["x,y"].gen():
        with pytest.raises(TypeError, match="not a symmetric function"):
            few.coefficient(f, [1])


@pytest.mark.parametrize(
    ("ask", "hint"),
    [
        (lambda: MacdonaldUV().coefficient(s[5, 4, 3, 2], [5, 4, 3, 2]), "order=2.*numbers.*u=0"),
        (lambda: MacdonaldUV().product_coefficient([1], [5, 3], [6, 3, 1]), "order=2.*u=0"),
        (lambda: MacdonaldUV(order=2).coefficient(s[30, 20, 10], [1, 1, 1]), "numbers"),
        (lambda: MacdonaldUV(u=0).product_coefficient([10**30], [1], [2]), "numbers"),
        (lambda: MacdonaldUV(n=4).P()(s[5, 4, 3, 2]), r"family\.coefficient\(f, la\)"),
        (lambda: MacdonaldUV(order=2).P()(s[12, 8, 4]), r"coefficient\(.*\)"),
        (lambda: m(MacdonaldUV(u=0).P()[40, 20]), r"x\.coefficient\(la, B\)"),
    ],
)
def test_large_work_is_refused_with_a_way_out(no_sweep, ask, hint):
    with pytest.raises(ValueError, match=f"too large.*{hint}"):
        ask()


def outcome(ask):
    try:
        return ask()
    except (ValueError, ZeroDivisionError):
        return "pole"


@pytest.mark.parametrize(
    "values",
    [
        (2, "1/2", 5, 3),
        (4, "1/2", 5, 3),
        (2, "1/2", 0, 3),
        (0, 2, 1, 1),
        (0, -1, 1, 1),
        (1, 1, 2, 3),
    ],
    ids=str,
)
def test_at_special_parameters_it_is_the_generic_value_or_an_error(values):
    values, outcomes = list(map(QQ, values)), []
    family = MacdonaldUV(QQ, None, *values)
    generic = MacdonaldUV(u="u" if values[2] else 0)
    monomials = family.symmetric_function_ring().m()
    for nu in PartitionsInBox(2, 2):
        for ask in (
            lambda family, _, nu=nu: family.product_coefficient([1], [1], nu),
            lambda family, _, nu=nu: family.product_coefficient([1], [1, 1], nu),
            lambda family, B, nu=nu: family.coefficient(B[2], nu),
            lambda family, B, nu=nu: family.coefficient(B[2, 1], nu),
        ):
            expected = outcome(lambda ask=ask: at(ask(generic, m), values))
            outcomes.append(outcome(lambda ask=ask: ask(family, monomials)))
            assert outcomes[-1] == expected, nu
    assert "pole" in outcomes and any(c not in ("pole", 0) for c in outcomes)


def test_an_infinite_conversion_points_to_single_coefficients():
    P = MacdonaldUV().P()
    for ask, hint in [
        (lambda: P(s[1]), "family.coefficient"),
        (lambda: P[1] * P[1], "family.product_coefficient"),
        (lambda: P[1].to_basis(s), "x.coefficient"),
    ]:
        with pytest.raises(ValueError, match=hint):
            ask()
