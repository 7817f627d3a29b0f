"""A u and a v for each column of the monodromy matrix."""

from itertools import permutations, product

import pytest
from support import QQ, PolynomialRing

from sage_macdonald_uv import borodin_petrov, hecke_operator, hecke_T, monodromy_matrix
from sage_macdonald_uv.integrable.definition import literal_f

Q, T, US, VS = QQ("2/7"), QQ("3/5"), (QQ("5/11"), QQ(2), QQ(-3)), (QQ("7/13"), QQ(4))


def test_the_first_entry_is_for_the_leftmost_factor():
    x, t, a, b, c, d = QQ["x,t,a,b,c,d"].gens()
    A = monodromy_matrix(2, x, t, [a, b], [c, d])[2, 0]
    kets = A.parent().fock_space()
    stays = x * (1 - b * x) * kets[0, 1, 0, 0]
    assert A * kets[0, 0, 0, 0] == stays + (x - c) * x * kets[0, 0, 0, 1]
    assert monodromy_matrix(2, x, t, [a, a, b], [c]) == monodromy_matrix(2, x, t, a, c)
    with pytest.raises(ValueError, match="v is an empty list"):
        monodromy_matrix(2, x, t, a, [])


@pytest.mark.parametrize("mu", [(2, 1, 0), (2, 2, 1), (3, 3, 1)], ids=str)
def test_exchange_relations_and_the_case_q_zero(mu):
    ring = PolynomialRing(QQ, 3, "x")
    f = literal_f(mu, ring, (Q, T, US, VS), True)
    for i in (1, 2):
        swapped = (*mu[: i - 1], mu[i], mu[i - 1], *mu[i + 1 :])
        expected = T * f if swapped == mu else literal_f(swapped, ring, (Q, T, US, VS), True)
        assert hecke_T(f, i, T) == expected != 0
    for t in (T, 0):
        P = sum(literal_f(nu, ring, (0, t, US, VS), True) for nu in set(permutations(mu)))
        assert borodin_petrov(mu, ring.gens(), t, US, VS) == P


@pytest.mark.parametrize("order", [1, 2, 3])
@pytest.mark.parametrize("field", [QQ, QQ["q,t,v"].fraction_field()], ids=["numbers", "symbols"])
@pytest.mark.parametrize("special", [{}, {"t": 0}, {"q": 1}], ids=str)
def test_modulo_a_power_of_u(order, field, special):
    q, t, v = (Q, T, VS[0]) if field is QQ else field.gens()
    q, t = field(special.get("q", q)), field(special.get("t", t))
    whole = field["u"]
    u, cut = whole.gen(), whole.quotient(whole.gen() ** order, "u")
    exact, ring = (PolynomialRing(base, 2, "x") for base in (whole.fraction_field(), cut))
    for mu, us in product([(0, 0), (0, 2), (1, 2)], [(u,), (u, 2 * u)]):
        f = literal_f(mu, exact, (q, t, us, v), True)
        expected = ring({e: cut(whole(c)) for e, c in f.dict().items()})
        found = literal_f(mu, ring, (q, t, tuple(map(cut, us)), v), True)
        assert found.parent() is ring and found == expected


def test_the_second_name_of_the_hecke_operator():
    assert hecke_T is hecke_operator
