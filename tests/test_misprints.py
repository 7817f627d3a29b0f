"""For each correction in docs/conventions.md: it holds, and the printed form fails."""

from collections import Counter
from itertools import permutations, product
from math import prod

import pytest
from sage.combinat.integer_vector import IntegerVectors
from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix, block_matrix
from support import EXAMPLE_ROWS, QQ, m, on_legs

from sage_macdonald_uv import (
    L_matrix,
    MacdonaldUV,
    PathConfigurations,
    R_matrix,
    borodin_petrov,
    borodin_rational,
)
from sage_macdonald_uv.integrable.quantum_group import (
    FundamentalRepresentation,
    OscillatorRepresentation,
)

t, u, v, x1, x2, x3, x4 = QQ["t,u,v,x1,x2,x3,x4"].gens()
sigma, gamma, x, y = QQ["sigma,gamma,x,y"].fraction_field().gens()
tau, c = sigma**2, gamma**4
rho, eta = FundamentalRepresentation(2, sigma), OscillatorRepresentation(2, sigma, gamma)


def test_P21():
    def formula(sign):
        q, t, u, v = m.base_ring().gens()
        b = 1 - q * t**2
        lead = 1 + sign * u * v * (1 - q) * t / b
        return lead * m[2, 1] - (1 + t) * (v * (1 - q) / b * m[1, 1] + u * m[2, 2])

    assert m(MacdonaldUV(n=2).P()[2, 1]) == formula(+1) != formula(-1)


@pytest.mark.parametrize("la", [(2, 1, 0), (1, 1, 0), (0, 0, 0)], ids=str)
def test_the_match_with_borodin(la):
    def borodins_formula(xs):
        """Borodin's function as a sum over the symmetric group, with the prefactor (1 - t)^n."""
        total = sum(
            prod((z[i] - t * z[j]) / (z[i] - z[j]) for j in range(3) for i in range(j))
            * prod(((z[i] - v) / (1 - v * z[i])) ** la[i] for i in range(3))
            for z in permutations(xs)
        )
        return (1 - t) ** 3 / prod(1 - v * z for z in xs) * total

    for xs in ([QQ(0), QQ(3), x1], [QQ(2), QQ(3), x1]):
        assert borodin_rational(la, xs, t, v) == borodins_formula(xs)
    printed = borodin_petrov([part + 1 for part in la], xs, t, v, v)
    assert printed / prod(z * (1 - v * z) ** (la[0] + 1) for z in xs) != borodins_formula(xs)


@pytest.mark.parametrize("colored", [False, True])
def test_partition_functions(colored):
    xs, la = [x1, x2, x3], [2, 2, 1]
    total = sum(paths.weight(xs, t, u, v) for paths in PathConfigurations(la, 3, colored))
    F = borodin_petrov(la, xs, t, u, v, algorithm="symmetrization")
    assert total == (1 - t) ** 2 * (1 - t**2) * F == borodin_petrov(la, xs, t, u, v, "Q") != F


@pytest.mark.parametrize(("rank", "M"), [(2, 2), (3, 2), (3, 3)])
def test_theorem_2(rank, M):
    def relations(normalization):
        L, colours = L_matrix(rank, x1, t, u, v), range(1, rank + 1)
        kets = L.base_ring().fock_space(normalization)
        less, same, more = (
            kets.sum(kets[s] for s in IntegerVectors(M + k, rank)) for k in (-1, 0, 1)
        )
        return [
            L[0, 0] * same == (1 - x1 * u * t**M) * same,
            all(L[0, j] * same == (1 - u * v * t ** (M - 1)) * less for j in colours),
            sum(L[i, 0] for i in colours) * same == x1 * (1 - t ** (M + 1)) * more,
            all(sum(L[i, j] for i in colours) * same == (x1 - v * t**M) * same for j in colours),
        ]

    assert relations("Q") == [True] * 4
    assert relations("P") == [True, False, False, False]


def test_the_weights_of_section_7_6():
    xs, a, b = [x1, x2, x3, x4], x1 - v, v * (1 - t)
    plain = PathConfigurations([4, 3, 3, 1], 4)(EXAMPLE_ROWS)
    colourings = [
        p for p in PathConfigurations([4, 3, 3, 1], 4, colored=True) if p.projection() == plain
    ]
    shared = (
        x1
        * x2**2
        * x3
        * x4
        * (1 - t) ** 4
        * (1 - u * v)
        * (x3 - v)
        * (1 - u * t * x3)
        * (x4 - v) ** 2
    )
    printed_plain = shared * (x1 - v * t) * a * (x1 - v * t**2) * (1 - t**2)
    printed = [
        shared * first * a * rest
        for first in (b, a)
        for rest in (v * (1 - t**2) * (1 - t) * t, v * (1 - t**2) * (1 - t), a * (1 - t**2))
    ]
    lacking = (1 - u * x2) * (1 - u * x3) * (1 - u * x4)
    weights = [p.weight(xs, t, u, v) for p in colourings]
    assert len(colourings) == 6
    assert Counter(weights) == Counter(lacking * w for w in printed) != Counter(printed)
    assert sum(weights) == plain.weight(xs, t, u, v) == lacking * printed_plain != printed_plain


def test_braided_yang_baxter():
    def R(z, *legs, braided=False):
        return on_legs(R_matrix(2, z, sigma, braided), 3, *legs)

    check = R(x / y, 0, 1, braided=True)
    left = check * R(x, 0, 2) * R(y, 1, 2)
    assert left == R(y, 0, 2) * R(x, 1, 2) * check
    assert left != R(y, 1, 2) * R(x, 0, 2) * check


@pytest.mark.parametrize("U", [rho, eta])
def test_K_with_f(U):
    for i, j in product([1, 2], repeat=2):
        cartan, swapped = 2 if i == j else -1, U.f(j) * U.K(i)
        assert U.K(i) * U.f(j) == tau**-cartan * swapped != (tau**2) ** -cartan * swapped


def test_higher_roots():
    U = OscillatorRepresentation(3, sigma, gamma)
    for i, j, k in permutations(range(4), 3):
        factor = tau if i > j else 1 / tau
        built = U.root(i, k) * U.root(k, j) - factor * U.root(k, j) * U.root(i, k)
        assert (built == U.root(i, j)) == (min(i, j) < k < max(i, j))


@pytest.mark.parametrize("U", [rho, eta])
def test_kappa_with_roots(U):
    for i, j in permutations(range(3), 2):
        e = U.root(i, j)
        assert U.kappa(i) * e == tau * e * U.kappa(i) != 1 / tau * e * U.kappa(i)
        assert U.kappa(j) * e == 1 / tau * e * U.kappa(j) != tau * e * U.kappa(j)


def test_the_central_element():
    for U, value in [(rho, tau), (eta, gamma**2)]:
        assert U.kappa(0) * U.kappa(1) * U.kappa(2) == value != c
        entry = 1 / (tau - 1 / tau) * (x - y * U.kappa(1, -2)) * U.kappa(2, -2)
        assert U.L_operator(x, y, twisted=True)[1][1] == value * entry != c * entry


def test_Phi():
    F = matrix.diagonal([1 / tau if j < i else 1 for i in range(3) for j in range(3)])
    assert block_diagonal_matrix(rho.twist()) == F != F.inverse()
    assert rho.twist()[2] == rho.kappa(0, -1) * rho.kappa(1, -1)


def test_the_factor_before_R():
    derived, R = block_matrix(rho.L_operator(x, y, twisted=True)), R_matrix(2, x / y, tau**2)
    assert derived == (y - tau**2 * x) / (1 - tau**2) * R
    assert all(derived != value / tau * R for value in (c, tau))


def test_the_last_step_to_L():
    expected, root_c = L_matrix(2, x, tau**2, c / y, y), gamma**2
    bare = (tau - 1 / tau) / root_c * eta.L_operator(x, y, twisted=True)[2][2]
    printed = (tau - 1 / tau) / c * eta.L_operator(x, y, twisted=True)[2][2]
    assert eta.L_matrix(x, y) == expected
    assert sorted(bare.coefficients()) == sorted(expected[2, 2].coefficients())
    assert sorted(printed.coefficients()) != sorted(expected[2, 2].coefficients())
