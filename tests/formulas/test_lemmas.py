"""The steps of docs/proofs.md on small cases, with symbols for the x."""

from functools import reduce
from itertools import combinations, permutations, product

import pytest
from sage.combinat.permutation import Permutations
from sage.combinat.q_analogues import q_binomial, q_factorial
from support import NUMBERS, QQ, Partitions, PolynomialRing

from sage_macdonald_uv import MacdonaldUV, hecke_T

q, t, _, v = NUMBERS.values()
n = 3
R = PolynomialRing(QQ, n, "x")
x, U = R.gens(), R["u"]
ANY = x[0] ** 2 * x[2] + 3 * x[1] - x[0] * x[1] ** 3


def T(places, h):
    return reduce(lambda g, i: hecke_T(g, i, t), places, h)


def Gamma(h):
    return T(range(1, n), h)


def Gamma_inverse(h):
    return reduce(lambda g, i: (T([i], g) + (1 - t) * g) / t, range(n - 1, 0, -1), h)


def S(h):
    return sum(T(w.reduced_word(), h) for w in Permutations(n))


def e(k, xs):
    return R.sum(map(R.prod, combinations(xs, k))) if k >= 0 else R.zero()


def F(mu, u=0):
    return R(MacdonaldUV(QQ, n, q, t, u, v).f(mu, True, "sweep"))


def P(la):
    return R.sum(map(F, set(permutations([*la, 0, 0, 0][:n]))))


def Delta(L, z, h):
    back = z * t ** (L - n) * (t * x[-1] - v) * e(L - 1, x[:-1]) * Gamma(h)
    return (x[0] - v) * e(L - 1, x[1:]) * h - back


def vertex(a, b, y, held):
    """L_ab(y) on the state with held[c] paths of colour c, which it changes."""
    u, weight = U.gen(), U.one()
    if a == b:
        k = t ** sum(held[a + 1 :])
        return (y - v * t ** held[a]) * k if a else 1 - u * y * k
    if b:
        weight, held[b] = 1 - t ** held[b], held[b] - 1
    if not a:
        return weight * (1 - u * v * t ** sum(held[1:]))
    held[a] += 1
    return weight * (y if a > b else v) * t ** sum(held[a + 1 :])


def Z(mu, g, xs, k, twists):
    """The coefficient of u^k in column 1, and of each twist to its power in ``twists``."""
    total = U.zero()
    for nu, c in g.items() if min(twists, default=0) >= 0 else ():
        held = [0, 0, *twists]
        total += c * U.prod(
            [vertex(*row, held) for row in zip(mu[::-1], nu[::-1], xs[::-1], strict=True)]
        )
    return total[k]


@pytest.mark.parametrize(
    "mu", [(2, 0, 0), (2, 1, 0), (2, 2, 0), (2, 2, 1), (3, 2, 0), (3, 3, 2), (3, 1, 1)], ids=str
)
def test_removing_one_path(mu):
    c, a, L = mu[0], mu.count(mu[0]), sum(map(bool, mu))
    g = {nu: F(nu) for nu in set(permutations([b * (b > 1) for b in mu]))}
    first = {nu[1:]: h for nu, h in g.items() if nu[0] == c}
    last = {nu[:-1]: t ** (a - 1) * h for nu, h in g.items() if nu[-1] == c}
    for k, *lower, p in product(range(3), *[range(3)] * (c - 1)):
        here, before, y = (*lower, p), (*lower, p - 1), t ** (L - a + k)
        staying = (x[0] - v) * t**p * Z(mu[1:], first, x[1:], k, here)
        winding = Gamma_inverse((t * x[-1] - v) * t ** (p - 1) * Z(mu[1:], last, x[:-1], k, before))
        assert Z(mu, g, x, k, here) - y * Z(mu, g, x, k, before) == staying - y * winding
        assert Z(mu, g, x, k, (*here, 2)) == t ** (2 * (L + k)) * Z(mu, g, x, k, here)
    assert Z(mu, g, x, 0, (1,) * (c - 1))


@pytest.mark.parametrize("k", range(3))
def test_the_symmetriser(k):
    h = x[0] ** 2 * (x[1] + x[2])
    assert S(h * e(k, x[1:])) == q_binomial(2, k, t) * S(h * R.prod(x[1 : 1 + k]))
    assert S(e(k, x[:-1]) * Gamma(ANY)) == t ** (n - 1 - k) * S(e(k, x[1:]) * ANY)
    L, z = k + 1, QQ(5)
    factor = (1 - z * t**L) * e(L, x) - (1 - z) * (e(L, x[1:]) + v * e(L - 1, x[1:]))
    assert S(Delta(L, z, ANY)) == S(factor * ANY)


@pytest.mark.parametrize(
    "la", [la for size in range(1, 7) for la in Partitions(size, max_length=n, max_part=3)], ids=str
)
def test_the_first_column_under_the_symmetriser(la):
    word, lengths = [*la, 0, 0][:n], [0, *la.conjugate(), 0, 0]
    L, N, shorter = lengths[1], lengths[2], F([max(part - 1, 0) for part in word])
    ys = (q ** (c - 1) * t ** (L - lengths[c] + i - lengths[c + 1]) for i, c in enumerate(la[:N]))
    total = 0
    for s in range(N + 1):
        M = R.prod(
            [*(y - v for y in x[: N - s]), *x[N - s : L - s], *(t * y - v for y in x[n - s :])]
        )
        for chosen in combinations(range(N), s):
            h = T([b + 1 for p, i in enumerate(chosen) for b in range(i - p, n - 1 - p)], shorter)
            assert all(T([i], h) == t * h for i in range(N - s + 1, n - s))
            total += R.prod(-(q ** (la[i] - 1)) * t ** (L - n) for i in chosen) * S(M * h)
    assert total == S(F(word)) * R.prod(1 - t * y for y in ys)
    assert S(F(word)) == P(la) * R.prod(q_factorial(word.count(c), t) for c in set(word))


@pytest.mark.parametrize("r", [1, 2, 3])
def test_one_row(r):
    h = F([r, 0, 0])
    back = Gamma_inverse((t * x[-1] - v) * Gamma(h))
    assert (1 - q**r * t) * F([r + 1, 0, 0]) == (x[0] - v) * h - q**r * back
    for k in 1, 2:
        hook = P([r + 1] + [1] * (k - 1))
        assert (1 - q**r * t**k) * hook * q_factorial(n - 1, t) == S(Delta(k, q**r, h))
    assert T([1], x[0] - r * x[0] * x[1]) == x[1] - t * r * x[0] * x[1]


def test_J_is_integral():
    family = MacdonaldUV(u=0)
    for la in (la for size in range(6) for la in Partitions(size)):
        for _, c in family.symmetric_function_ring().m()(family.J()[la]):
            assert c.denominator() == 1 and c.numerator().denominator() == 1
