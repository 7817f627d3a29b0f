"""The algebra of t-bosons, its Fock spaces and its traces."""

import pickle
from random import Random

import pytest
from sage.rings.power_series_ring import PowerSeriesRing
from support import QQ, K, q, run_suite, t

from sage_macdonald_uv import TBosonAlgebra

B = TBosonAlgebra(2, t)


def random_words(seed, length=6):
    random = Random(seed)
    return (random.choices(list(B.algebra_generators()), k=length) for _ in range(25))


def test_the_parent():
    run_suite(B)
    assert TBosonAlgebra([1, 2], (3 * t) / 3, K) is B
    assert pickle.loads(pickle.dumps(B.fock_space("Q", dual=True))) is B.fock_space("Q", dual=True)
    assert TBosonAlgebra(2, q).k(1) != B.k(1)
    assert B.fock_space()[0, 0] != B.fock_space(dual=True)[0, 0]


def test_defining_relations():
    a, c, k = B.phi(1), B.phid(1), B.k(1)
    assert a * k == t * k * a and t * c * k == k * c and a * c - t * c * a == 1 - t
    assert a * B.phid(2) == B.phid(2) * a and k * B.phi(2) == B.phi(2) * k


@pytest.mark.parametrize(("normalization", "down", "up"), [("P", 1 - t**3, 1), ("Q", 1, 1 - t**3)])
def test_normal_ordering_agrees_with_the_action(normalization, down, up):
    kets, bras = B.fock_space(normalization), B.fock_space(normalization, dual=True)
    assert B.phi(1) * kets[3, 0] == down * kets[2, 0] and B.phid(1) * kets[2, 0] == up * kets[3, 0]
    assert bras[2, 0] * B.phi(1) == down * bras[3, 0] and bras[3, 0] * B.phid(1) == up * bras[2, 0]
    assert B.phi(2) * kets[3, 0] == 0 and bras[3, 0] * B.phid(2) == 0
    for word in random_words(0):
        ket, bra = kets[1, 2] + kets[0, 4], bras[1, 2] + bras[0, 4]
        expected = B.prod(word) * ket, bra * B.prod(word)
        for right, left in zip(reversed(word), word, strict=True):
            ket, bra = right * ket, bra * left
        assert (ket, bra) == expected


def test_the_trace_is_the_sum_of_the_diagonal():
    z = QQ["z"].fraction_field().gen()
    one, series = TBosonAlgebra(1, 3, z.parent()), PowerSeriesRing(QQ, "z", default_prec=8)
    a, c, k = one.algebra_generators()
    kets = one.fock_space()
    for operator in (a * a * k * c * c, c * k * a + 2, c * c * a):
        diagonal = [dict(operator * kets[m]).get(kets[m].leading_support(), 0) for m in range(8)]
        assert series(operator.trace([z])).add_bigoh(8) == series(list(map(QQ, diagonal)))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: TBosonAlgebra(0, t), "families"),
        (lambda: TBosonAlgebra([1, 1], t), "distinct"),
        (lambda: B.phi(3), "no family 3"),
        (lambda: B.fock_space("R"), "normalization"),
        (lambda: B.fock_space()[1], "each of 2"),
        (lambda: B.k(1).trace([q]), "2 twists"),
        (lambda: B.k(1).trace([1 / t, q]), "pole"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(ValueError, match=message):
        ask()
