"""The kernel's fractions against the Python engine's, on both sides of each width of integer."""

from math import prod
from random import Random

import pytest
from support import QQ, ZZ, K, q, t, u, v

from sage_macdonald_uv.arithmetic.rational_functions import RationalFunctions
from sage_macdonald_uv.kernel import native
from sage_macdonald_uv.kernel.fields import DenseFunctions

PLAIN = RationalFunctions(K, u, v)
DENSE = DenseFunctions(PLAIN, 0, 1)
#: A digit has 20 bits, a product of digits may have 32 more, and a plane holds 52.
WIDTHS = [1, 19, 20, 21, 26, 27, 31, 32, 33, 40, 41, 50, 51, 52, 53, 54, 63, 64, 65, 72, 73, 300]


def binomial(random):
    a, b = random.choice([(1, 0), (0, 1), (1, 1), (1, 2), (2, 1), (3, 2)])
    k = random.choice([1, 1, 2, 3, 4, 6])
    return PLAIN(1 - (q**a * t**b) ** k)


def polynomial(random, bits, size):
    """Its coefficients are as long as ``bits`` allows. Half the time they have one sign."""
    signs = random.choice([[1], [1, -1]])
    places = [(i, j, 0, 0) for i in range(size) for j in range(size)]
    return PLAIN.from_terms(
        {e: random.choice(signs) * (2**bits - random.randrange(2)) for e in places}
    )


def fraction(random, bits):
    x = polynomial(random, bits, random.choice([1, 2, 5, 9]))
    x = prod((binomial(random) for _ in range(random.randrange(3))), start=x)
    x = prod((PLAIN.inverse(binomial(random)) for _ in range(random.randrange(4))), start=x)
    return x * PLAIN(random.choice([K(1), v, u * v, 1 / t, q**2 / v, 1 + u]))


def assert_same(found, expected):
    """Equal, still in the kernel, and in lowest terms."""
    assert type(found) is native.Dense
    expected, found = expected.reduced(), found.fraction
    assert (found.numerator, found.factors) == (expected.numerator, expected.factors)


@pytest.mark.usefixtures("loops")
@pytest.mark.parametrize("bits", WIDTHS)
def test_sums_of_products(bits):
    random = Random(bits)
    for other in random.sample(WIDTHS, 4):
        pairs = [(fraction(random, bits), fraction(random, other)) for _ in range(3)]
        assert_same(DENSE.dot([tuple(map(DENSE.adopt, pair)) for pair in pairs]), PLAIN.dot(pairs))


@pytest.mark.usefixtures("loops")
@pytest.mark.parametrize("bits", WIDTHS)
def test_cancelling(bits):
    random = Random(bits)
    x, y = fraction(random, bits), fraction(random, 3)
    factors = prod((binomial(random) for _ in range(12)), start=PLAIN.one)
    a, b, c = map(DENSE.adopt, (x, y, factors))
    assert_same(a * c * DENSE.inverse(c), x)
    assert_same(a + b - a, y)
    assert not a - a


@pytest.mark.parametrize("bits", [52, 64, 128])
def test_a_remainder_that_only_long_integers_see(bits):
    x = PLAIN((1 - q * t) * (1 + q + t) ** 5 + 2**bits * q**3 * t**3) * PLAIN(1 / (1 - q * t))
    assert x.reduced().factors
    assert_same(DENSE.adopt(x), x)


@pytest.mark.usefixtures("loops")
def test_a_product_with_too_many_terms_for_one_pass():
    x = polynomial(Random(0), 45, 100)
    assert_same(DENSE.adopt(x) * DENSE.adopt(x), x * x)


def test_long_powers():
    assert_same(DENSE(3 - 5 * q + 7 * t) ** 60, PLAIN(3 - 5 * q + 7 * t) ** 60)


@pytest.mark.parametrize(
    "c",
    [QQ("1/2") * q, 1 / (q - 2), 1 / (q - t), 1 / (1 - v), 1 + q**60000 * t**900, 1 / (1 - q**600)],
    ids=str,
)
def test_what_the_kernel_cannot_hold_is_left_to_python(c):
    x, y = DENSE(K(c)), DENSE((1 + v) / (1 - q * t))
    assert type(x) is not native.Dense and type(y) is native.Dense
    for found, expected in [(x * y, c * (1 + v) / (1 - q * t)), (y - x, DENSE.to_sage(y) - c)]:
        assert DENSE.to_sage(found) == expected


def test_a_sparse_sum_and_a_huge_exponent_are_left_to_python():
    x, y = DENSE(q**9000 * t**9000), DENSE(1 + t)
    assert DENSE.to_sage(x + y) == q**9000 * t**9000 + 1 + t
    assert not x**1000 - PLAIN(q * t) ** 9000000


@pytest.mark.parametrize("ring", [QQ["q,t,u,v"], ZZ["v,t,u,q"], QQ["q,t"]["u,v"]], ids=str)
def test_sage_gets_the_very_same_fraction(ring):
    field, random = ring.fraction_field(), Random(1)
    plain = RationalFunctions(field, *(field(ring(name)) for name in "uv"))
    dense = DenseFunctions(plain, plain.names.index("q"), plain.names.index("t"))
    for bits in (1, 5, 70):
        c = field(ring(str((x := PLAIN.to_sage(fraction(random, bits))).numerator())))
        c /= field(ring(str(x.denominator())))
        assert str(dense.to_sage(dense(c))) == str(plain.to_sage(plain(c)))
        assert dense.to_sage(dense(c)) == c


@pytest.mark.parametrize("ring", [QQ["q,t,u,v"], QQ["v,t,u,q"]], ids=str)
@pytest.mark.parametrize("bits", WIDTHS)
def test_both_engines_pack_alike(ring, bits):
    """Saved tables hold the packed numerator, so it must not depend on the engine."""
    field, random = ring.fraction_field(), Random(bits)
    plain = RationalFunctions(field, *(field(ring(name)) for name in "uv"))
    dense = DenseFunctions(plain, plain.names.index("q"), plain.names.index("t"))
    c = PLAIN.to_sage(fraction(random, bits)) * random.choice([1, -(q**70), 1 / q**3, q**9 * v - t])
    x = plain(field(ring(str(c.numerator()))) / field(ring(str(c.denominator()))))
    (top, below), (found, found_below) = plain.packed(x), dense.packed(dense.adopt(x))
    assert (found, found_below.factors) == (top, below.factors)
    assert_same(dense.unpacked(top, below), x)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (2 + q**3000, 1 - t**3000),
        ((2 + q**40) ** 30, (1 - t**40) ** 30),
        ((2 + q**3000) * (1 + q + t) ** 30, (1 - t**3000) * (1 + q + t) ** 30),
        (1 + q**50 * t**60 + q * t**3, (1 + q**50 * t**60 + q * t**3) ** 6),
    ],
    ids=["binomials", "powers", "dense clusters", "along a line"],
)
def test_a_product_that_becomes_sparse_leaves_the_kernel(left, right):
    found = DENSE(left) * DENSE(right)
    assert type(found) is not native.Dense and DENSE.to_sage(found) == left * right


def test_a_sum_over_long_binomials_leaves_the_kernel():
    xs = [1 / (1 - q ** (400 + k) * t ** (401 + k)) for k in range(6)]
    found = DENSE.dot([(DENSE(x), DENSE.one) for x in xs])
    assert type(found) is not native.Dense and DENSE.to_sage(found) == sum(xs)
