"""The fast arithmetic against Sage's plain arithmetic."""

from random import Random

import pytest
from support import GF, QQ, ZZ, K, Sym, at, m, q, s, t, terms, u, v

from sage_macdonald_uv import MacdonaldUV, arithmetic
from sage_macdonald_uv.arithmetic import field_for
from sage_macdonald_uv.arithmetic.fields import Field
from sage_macdonald_uv.arithmetic.handover import polynomial_with
from sage_macdonald_uv.arithmetic.substitution import Substitution
from sage_macdonald_uv.inputs.rings import generator

RINGS = [
    QQ["q,t,u,v"],
    ZZ["v,q,u,t"],
    GF(7)["q,t,u,v"],
    QQ["u"].fraction_field()["q,t"]["v"],
]


@pytest.mark.parametrize("ring", RINGS, ids=str)
@pytest.mark.parametrize("tuned", [False, True])
def test_sums_products_and_quotients(ring, tuned):
    ring, random = ring.fraction_field(), Random(1)
    gens = [generator(ring, name) for name in "qtuv"]
    field = field_for(ring, *gens[2:]) if tuned else field_for(ring)

    def polynomial():
        products = (random.randint(1, 6) * ring.prod(random.choices(gens, k=k)) for k in (0, 1, 3))
        return random.choice([1, *gens]) * sum(random.choice([-1, 1]) * x for x in products)

    for _ in range(8):
        a, b, c = (polynomial() / polynomial() for _ in range(3))
        x, y, z = map(field, (a, b, c))
        assert field.to_sage(x) == a
        assert field.to_sage(field.dot([(x, y), (z, field.inverse(x))])) == a * b + c / a
        assert field.to_sage(x**2 * 3 - y) == 3 * a**2 - b
        assert not field.dot([(x, y), (-y, x)])
        assert field.to_sage(field.dot([(x * y, field.inverse(x))])) == b


@pytest.mark.parametrize("ground", [QQ, GF(2**61 - 1)], ids=str)
def test_factors_with_large_coefficients_cancel(ground):
    x = ground["q"].gen()
    field = field_for(x.parent().fraction_field())
    a, b, c = x + 2**40, x - 2**50, x + 1
    quotient = field(field.ring(a**3 * c)) * field.inverse(field(field.ring(6 * a * b))) ** 4
    back = field.to_sage(quotient)
    assert back.numerator() * 6**4 * a * b**4 == back.denominator() * c
    assert back.numerator().degree() == 1


def test_a_denominator_that_flint_cannot_factor_cancels_piece_by_piece():
    """Modulo a large prime it stays whole, and what is left of it can be a power of x."""
    ring, random = GF(2**61 - 1)["q"].fraction_field(), Random(1)
    field, x = field_for(ring), ring.gen()
    pieces = [x, x, x, x + 2**40, x + 2**41]
    for _ in range(100):
        expected = ~(ring.prod(pieces) ** random.randint(1, 2))
        found = field(expected)
        for piece in random.choices(pieces, k=8):
            found, expected = field.dot([(found, field(piece))]), expected * piece
            assert field.to_sage(found) == expected


def test_a_value_modulo_a_large_prime_keeps_its_pole():
    ring = GF(2**61 - 1)["t"].fraction_field()
    x = ring.gen()
    y, P = (x + 2**40) * (x + 2**41), MacdonaldUV(ring, n=3, q=2, u=0, v=0).P()
    assert (x * P[1, 1]).evaluate([1 / (x**2 * y), y, 0]) == 1 / x


@pytest.mark.parametrize(
    "c",
    [u**3 / v, v**2 / u, 1 / (3 - q * t), q**600, 1 / (u + v) ** 20]
    + [1 + x**k for x in (q, u, v, u * v) for k in (243, 244, 249, 250)],
    ids=str,
)
def test_long_polynomials_come_back_whole_and_reduced(c):
    field = field_for(K, u, v)
    element = c * (q - 2 * t + u * v + u + 3) ** 6 / (1 - q * t) ** 2
    back = field.to_sage(field(element * (1 - q * t)) * field.inverse(field(1 - q * t)))
    assert back == element
    assert back.numerator().gcd(back.denominator()).is_constant()
    ring = K["x,y"]
    x, y = ring.gens()
    assert polynomial_with(ring, [(back, [(1, 0), (0, 2)])]) == element * (x + y**2)


@pytest.mark.parametrize("degree", [255, 256])
@pytest.mark.parametrize("x", [q, t, v, u * v], ids=str)
def test_packed_exponents_do_not_overflow(x, degree):
    """Every u comes with a v, or the exponents would be read one by one and never packed."""
    field = field_for(K, u, v)
    element = (1 + x ** (degree - 4)) * (q - 2 * t + u * v + v + 3) ** 4
    assert field.to_sage(field(element)) == element


def test_an_exponent_of_v_overflows_only_with_that_of_uv():
    field = field_for(K, u, v)
    element = (1 + u**130 * v**260) * (q - 2 * t + 3) ** 4
    assert field.to_sage(field(element)) == element


def test_a_shared_denominator_loses_a_different_power_of_v_in_each_fraction():
    field, elements = field_for(K, u, v), [u / (1 - q), 1 / (v * (1 - q))]
    assert field.all_to_sage([field(x) for x in elements]) == elements


@pytest.mark.parametrize(
    "values",
    [{}, {"u": 0}, {"v": 0}, {"q": 0}, {"u": v}, {"t": 1 / t}, {"q": 2, "t": QQ((1, 3))}],
    ids=str,
)
def test_whole_computations_with_plain_arithmetic(monkeypatch, values):
    def work():
        subject.clear_cache()
        P = subject.P()
        found = [m(P[3, 1]), Sym.macdonald().P()(P[2]), P(s[2, 1])]
        return list(map(terms, found)), P[2].evaluate([2, u]), subject.f([0, 2])

    subject = MacdonaldUV(n=2, **values)
    fast = work()
    monkeypatch.setattr(arithmetic, "field_for", lambda ring, *_: Field(ring))
    assert work() == fast
    subject.clear_cache()


@pytest.mark.parametrize("seed", range(12))
def test_substituting_fractions_all_at_once(seed):
    random, field = Random(seed), field_for(K)
    choices = [0, 3, QQ((-2, 7)), t, 1 / q, (v + 2) / (3 * q - t), u / 2, (q - 1) ** -2]
    values = [K(random.choice(choices)) for _ in range(4)]
    c = (q**9 * t - 5 * u**2 * v + (q - t) ** 3 + 1) / (6 * (11 + q * v**4))
    substitute = Substitution(field, field, list(map(field, values)))
    assert field.to_sage(substitute(field(c), "c")) == at(c, values, K)
    assert not substitute(field.zero, "0")
