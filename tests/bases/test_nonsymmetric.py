"""The basis F, against the literal definition, Sage's E and Sage's atoms."""

import inspect
import pickle
from functools import cache
from itertools import product
from random import Random

import pytest
from sage.combinat.permutation import Permutation
from sage.combinat.sf.ns_macdonald import E
from sage.misc.latex import latex
from sage.misc.sageinspect import sage_getargspec
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, K, PolynomialRing, q, run_suite, s, t, terms, u, v

from sage_macdonald_uv import MacdonaldUV, factored, hecke_T

LISTS = {"u": [NUMBERS["u"], 2, 0], "v": [3, NUMBERS["v"]]}
ROUTES = {
    "exact": {"n": 2},
    "u = 0": {"n": 3, "u": 0},
    "v = 0": {"n": 2, "v": 0},
    "modulo u^2": {"n": 3, "order": 2},
    "modulo u^3": {"n": 2, "order": 3},
    "lists": {"Sym": QQ, "n": 3, **NUMBERS, **LISTS},
    "lists modulo u^2": {"n": 2, "u": [u, 2 * u], "v": [v, 1], "order": 2},
    "numbers": {"Sym": QQ, "n": 3, **NUMBERS},
    "t = 0": {"Sym": QQ, "n": 3, **NUMBERS, "t": 0},
    "modulo a prime": {"Sym": GF(2**31 - 1), "n": 3, **NUMBERS},
}
routes = pytest.mark.parametrize("route", ROUTES)


@cache
def literal(family, mu):
    return family.f(mu, True, algorithm="operators", implementation="generic")


def defined(family, x):
    """The polynomial of an element, by the literal definition."""
    return sum(literal(family, mu) * c for mu, c in x)


def drawn(family, rng, rank):
    words = rng.sample(list(product(range(rank + 1), repeat=family.n)), 3)
    return family.F()({mu: rng.randint(1, 9) for mu in words})


@routes
def test_expansions_values_and_exchanges(route):
    family, rng = MacdonaldUV(**ROUTES[route]), Random(route)
    for _ in range(3):
        x, point = drawn(family, rng, 2), rng.sample(range(2, 20), family.n)
        p, i = defined(family, x), rng.randrange(1, family.n)
        assert x.expand(implementation="generic") == p, x
        assert x.evaluate(point) == p(*point), x
        assert defined(family, hecke_T(x, i, family.t)) == hecke_T(p, i, family.t), x
        assert x.specialize(n=family.n - 1).evaluate(point[1:]) == p(*point[1:], 0), x
        assert terms(family.F()(p)) == terms(x)


@routes
def test_conversions_and_products(route):
    family, rng = MacdonaldUV(**ROUTES[route]), Random(route)
    F, ring = family.F(), PolynomialRing(QQ, family.n, "x")
    p = ring(terms(drawn(MacdonaldUV(QQ, family.n, **NUMBERS), rng, 2)))
    found = defined(family, F(p))
    assert found == found.parent()({e: family.base_ring()(c) for e, c in p.dict().items()}), p
    x, y = drawn(family, rng, 1), drawn(family, rng, 1)
    assert defined(family, x * y) == defined(family, x) * defined(family, y), (x, y)


@routes
def test_P_is_the_sum_over_rearrangements(route):
    family = MacdonaldUV(**ROUTES[route])
    F, P = family.F(), family.P()
    x = 3 * P[2, 1] + P[1] + 2
    assert defined(family, F(x)) == x.expand(implementation="generic")
    assert terms(P(F(x))) == terms(x)
    one = F[(1, 0, 0)[: family.n]]
    assert x == F(x) == x != x + one
    with pytest.raises(ValueError, match="not symmetric"):
        P(one)


@routes
def test_principal_values(route):
    family = MacdonaldUV(**ROUTES[route])
    x = drawn(family, Random(route), 2)
    p, n, own = defined(family, x), family.n, family.t
    assert x.principal_specialization(q=5) == p(*(5**i for i in range(n)))
    assert x.principal_specialization(1, 5) == p(1, *[0] * (n - 1))
    by_formula = x.principal_specialization(q=own, algorithm="formula")
    assert by_formula == p(*(own**i for i in range(n)))
    with pytest.raises(ValueError, match="family's t"):
        x.principal_specialization(q=5, algorithm="formula")


def test_floats_are_rounded_once():
    values = [RR(x) for x in (0.3, 0.4, 0.1, 0.2)]
    rounded = MacdonaldUV(RR, 3, *values).F()
    family = MacdonaldUV(QQ, 3, *(x.exact_rational() for x in values))
    x0, _, x2 = QQ["x0,x1,x2"].gens()
    assert defined(family, family.F()(x0 * x2**2)) == x0 * x2**2
    for call in (lambda F: F(x0 * x2**2), lambda F: F[1, 0, 0] * F[0, 1, 1]):
        assert terms(call(rounded)) == {mu: RR(c) for mu, c in call(family.F())}
    exact = literal(family, (0, 2, 1))
    assert rounded[0, 2, 1].expand().dict() == {e: RR(c) for e, c in exact.dict().items()}
    assert rounded[0, 2, 1].evaluate([1, 2, 3]) == RR(exact(1, 2, 3))


def test_sages_permuted_basement_E():
    F = MacdonaldUV(n=3, u=0, v=0).F()
    for mu in Random(0).sample(list(product(range(4), repeat=3))[1:], 12):
        places = sorted(range(3), key=lambda i: -mu[i])
        p = E([mu[i] for i in places], pi=Permutation([i + 1 for i in places]))
        assert terms(F(p)) == {mu: 1}
        assert F[mu] == p


def test_sages_atoms_and_keys():
    module = pytest.importorskip("sage.combinat.key_polynomial")
    F, keys = MacdonaldUV(QQ, 3, 0, 0, 0, 0).F(), module.KeyPolynomialBasis(QQ)
    for mu in product(range(3), repeat=3) if hasattr(module, "AtomPolynomialBasis") else ():
        assert terms(F(module.AtomPolynomialBasis(QQ, 3)(list(mu)))) == {mu: 1}
    x0, x1, _ = QQ["x0,x1,x2"].gens()
    assert MacdonaldUV(n=3, order=2).F()(2 * keys[0, 2]) == 2 * (x0**2 + x0 * x1 + x1**2)
    assert keys[0, 1] == F[1, 0, 0] + F[0, 1, 0] != keys[0, 0, 0, 1]
    with pytest.raises(ValueError, match="n=4"):
        F(keys[0, 0, 0, 1])


def test_variables_are_matched_by_name():
    F = MacdonaldUV(n=3, u=0, v=0).F()
    x2, Q, x0 = QQ["x2,q,x0"].gens()
    assert terms(F(Q * x0 + x2)) == {(1, 0, 0): q, (0, 0, 1): 1}
    assert F[0, 0, 1] == x2 and x2 == F[0, 0, 1] and F[0, 1, 0] != x2
    assert F[0, 0, 1] + QQ["x0,x1"].gen() == K["x0,x1,x2"]("x0 + x2")
    b = QQ["c,b,a"].gen(1)
    assert terms(F.from_polynomial(b)) == {(0, 1, 0): 1}
    with pytest.raises(TypeError, match="from_polynomial"):
        F(b)
    with pytest.raises(ValueError, match="holds x3"):
        F(QQ["x3"].gen())


def test_variables_counted_from_one_are_not_shifted():
    F = MacdonaldUV(n=3, u=0, v=0).F()
    x1, x2, _ = QQ["x1,x2,x3"].gens()
    with pytest.raises(ValueError, match=r"from x1 to x3.*from_polynomial"):
        F(x1 * x2)
    assert terms(F.from_polynomial(x1 * x2)) == {(1, 1, 0): 1}
    assert F[0, 1, 1] == x1 * x2  # a comparison goes by name, as it does for two polynomials
    assert F(x1.parent()(2)) == 2


def test_other_families_and_sages_functions():
    F, plain = MacdonaldUV(n=2).F(), MacdonaldUV(n=2, u=0).F()
    assert F[1, 1] == plain[1, 1] and F[1, 0] != plain[1, 0]
    assert terms(F(plain[1, 0])) == {(1, 0): 1, (1, 1): u}
    assert terms((u * F[1, 0] + q * F[0, 2]).specialize(u=0, q=t)) == {(0, 2): t}
    assert s[1] == plain[1, 0] + plain[0, 1] == s[1] != plain[1, 0]
    assert terms(F(s[1])) == {(1, 0): 1, (0, 1): 1, (1, 1): u + t * u}


def test_a_singular_block():
    family = MacdonaldUV(QQ, n=2, q=0, t=2, u=1, v=1)
    F, P = family.F(), family.P()
    zero = F[2, 1] + F[1, 2] + 3 * F[2, 2]
    assert defined(family, zero) == 0
    assert zero == 0 and zero.is_zero() and F[0, 1] + zero == F[0, 1] != F[0, 1] + F[2, 2]
    assert P[2, 1] == -3 * F[2, 2]
    with pytest.raises(ValueError, match=r"F_mu are not a basis.*singular"):
        F(QQ["x0,x1"]("x0^2*x1^2"))


def test_a_zero_does_not_hide_a_pole():
    x = (1 - q * t) * MacdonaldUV(n=2).F()[0, 2]
    with pytest.raises(ValueError, match="pole"):
        x.specialize(q=1 / t)


@pytest.mark.parametrize("options", [{"n": 0}, {"n": 1}, {"n": 2}, {"n": 3, "order": 2}])
def test_sages_suite_and_pickles(options):
    F = MacdonaldUV(**options).F()
    run_suite(F)
    run_suite(F.an_element())
    assert pickle.loads(pickle.dumps(F)) is F
    assert b"bases" not in pickle.dumps(F.an_element())


def test_printing():
    x = (q**2 - 1) * MacdonaldUV(n=3).F()[0, 2, 1]
    assert repr(x) == "(q^2-1)*F[0, 2, 1]"
    assert repr(factored(x)) == "F[0, 2, 1] : (q - 1)*(q + 1)"
    assert "F_{0,2,1}" in latex(x) and "F_{0,2,1}" in x._repr_latex_()


def test_errors():
    F = MacdonaldUV(n=3).F()
    for call, message in [
        (MacdonaldUV().F, "give n="),
        (lambda: F[2, 1], "2 parts and this basis has 3"),
        (lambda: F[0, 2, 1][2, 1], "2 parts and this basis has 3"),
        (lambda: F[0, -1, 1], "not a composition"),
        (lambda: F[0, 2, 1].evaluate([1, 2]), "2 coordinates"),
        (lambda: hecke_T(F[0, 2, 1], 1, q), "the family's t"),
        (lambda: hecke_T(F[0, 2, 1], 3, t), "below the number of variables"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()


@pytest.mark.parametrize("options", [{}, {"u": 0}, {"order": 2}, {"Sym": QQ, **NUMBERS}])
def test_hopeless_requests_are_refused(options):
    F, x0 = MacdonaldUV(n=6, **options).F(), QQ["x0"].gen()
    large = F[0, 30, 20, 0, 10, 0]
    for call in (large.expand, lambda: F(x0**40), lambda: large * large, lambda: large**9):
        with pytest.raises(ValueError, match="too large"):
            call()


def test_introspection_shows_the_signature():
    names = ["Sym", "n", "q", "t", "u", "v", "order"]
    assert list(inspect.signature(MacdonaldUV).parameters) == names
    assert sage_getargspec(MacdonaldUV).args == names
    assert not callable(MacdonaldUV())


def test_degrees():
    F = MacdonaldUV(n=2).F()
    x = F[0, 1]
    assert x.degree() == 2 and not x.is_homogeneous() and F.zero().degree() == 0
    assert x.homogeneous_component(1).expand() == x.expand().parent().gen(1)
    assert x.homogeneous_component(1) + x.homogeneous_component(2) == x == x.truncate(3)
    assert x.homogeneous_component(2).homogeneous_degree() == 2
    assert MacdonaldUV(n=2, u=0).F()[2, 1].degree() == 3


@pytest.mark.parametrize("name", ["KeyPolynomialBasis", "AtomPolynomialBasis"])
def test_to_keys_and_atoms(name):
    kind = getattr(pytest.importorskip("sage.combinat.key_polynomial"), name, None)
    if kind is None:
        pytest.skip("this Sage has no atoms")
    A, F = MacdonaldUV(QQ, 3, 0, 0, 0, 0).F(), MacdonaldUV(n=3, u=0).F()
    for B in kind(QQ), kind(QQ, 3), kind(QQ, 4):
        x = A[1, 0, 2] + 3 * A[0, 2, 0] - 1
        assert B(x).parent() is B and A(B(x)) == x
    B = kind(QQ)
    assert A.from_polynomial(B([1, 2]).expand()) == A(B([1, 2])) and B(A(B([1, 2]))) == B([1, 2])
    assert F(kind(F.base_ring())(F[0, 2, 1])) == F[0, 2, 1]
    with pytest.raises(ValueError, match="more than the 2 variables"):
        kind(QQ, 2)(A[1, 0, 2])
    with pytest.raises(ValueError, match="z_3"):
        A.from_polynomial(B([0, 0, 0, 1]).expand())
    with pytest.raises(TypeError):
        B(F[0, 2, 1])
