"""Section 8."""

import pickle
from itertools import permutations, product

import pytest
from support import QQ

from sage_macdonald_uv import L_matrix, R_matrix
from sage_macdonald_uv.integrable.quantum_group import (
    FundamentalRepresentation,
    OscillatorRepresentation,
)

sigma, gamma, x, v = QQ["sigma,gamma,x,v"].fraction_field().gens()
tau = sigma**2


@pytest.mark.parametrize("rank", [1, 2, 3])
def test_section_8_yields_R_and_L(rank):
    assert FundamentalRepresentation(rank, sigma).R_matrix(x) == R_matrix(rank, x, tau**2)
    derived = OscillatorRepresentation(rank, sigma, gamma).L_matrix(x, v)
    assert derived == L_matrix(rank, x, tau**2, gamma**4 / v, v)


@pytest.mark.parametrize(
    "U", [FundamentalRepresentation(3, sigma), OscillatorRepresentation(3, sigma, gamma)]
)
def test_the_relations_hold(U):
    for i, j in product(range(1, 4), repeat=2):
        cartan = {0: 2, 1: -1}.get(abs(i - j), 0)
        assert U.K(i) * U.e(j) == tau**cartan * U.e(j) * U.K(i)
        assert U.e(i) * U.f(j) - U.f(j) * U.e(i) == int(i == j) / (tau - 1 / tau) * (
            U.K(i) - U.K(i, -1)
        )
        for a, b in [(U.e(i), U.e(j)), (U.f(i), U.f(j))]:
            serre = a * a * b - (tau + 1 / tau) * a * b * a + b * a * a
            assert (serre if cartan == -1 else a * b - b * a) == 0
    for i, j in permutations(range(4), 2):
        ratio = U.kappa(i) * U.kappa(j, -1) - U.kappa(i, -1) * U.kappa(j)
        assert (
            U.root(i, j) * U.root(j, i) - U.root(j, i) * U.root(i, j) == 1 / (tau - 1 / tau) * ratio
        )


def test_pickling():
    U = OscillatorRepresentation(2, sigma, gamma)
    assert pickle.loads(pickle.dumps(U)).root(0, 2) == U.root(0, 2)


def test_bad_input():
    U = FundamentalRepresentation(2, sigma)
    for ask in (lambda: U.e(0), lambda: U.kappa(3), lambda: U.root(1, 1)):
        with pytest.raises(ValueError, match=r"index|indices"):
            ask()
    with pytest.raises(ValueError, match="sigma cannot be 1"):
        FundamentalRepresentation(2, 1)
    with pytest.raises(TypeError, match="every parameter"):
        FundamentalRepresentation(2, 3).R_matrix(x)
