"""Hopeless work on operators is refused, and work that only looks large is done."""

import pytest
from support import GF, QQ, ZZ, PolynomialRing, q, t, u, v

from sage_macdonald_uv import L_matrix, R_matrix, TBosonAlgebra, hecke_T, monodromy_matrix
from sage_macdonald_uv.integrable.quantum_group import (
    FundamentalRepresentation,
    OscillatorRepresentation,
)
from sage_macdonald_uv.runtime import limits

HUGE, X = ZZ(10) ** 100000, QQ["x,y"].gen()
B, SYMBOLIC, WIDE = TBosonAlgebra(1, QQ("1/2")), TBosonAlgebra(1, t), TBosonAlgebra(40, 3)
phi, phid, k = B.algebra_generators()
TWISTS = PolynomialRing(QQ, 40, "z").fraction_field()


@pytest.fixture(autouse=True)
def three_gigabytes(monkeypatch):
    monkeypatch.setattr(limits, "free_memory", lambda: 3e9)


@pytest.mark.parametrize(
    "ask",
    [
        lambda: R_matrix(300, 2, 3),
        lambda: R_matrix(300, q, t),
        lambda: R_matrix(10**400, 2, 3),
        lambda: L_matrix(2000, 2, 3, 4, 5),
        lambda: L_matrix(10**30, q, t, u, v),
        lambda: monodromy_matrix(8, 2, 3, 4, 5),
        lambda: monodromy_matrix(10**30, q, t, u, v),
        lambda: monodromy_matrix(5, HUGE, 3, HUGE, HUGE),
        lambda: hecke_T(X**30000, 1, HUGE**10),
        lambda: hecke_T(PolynomialRing(QQ, "x,y", implementation="generic")({(10**9, 0): 1}), 1, 2),
        lambda: TBosonAlgebra(10**30, 2),
        lambda: TBosonAlgebra(10**5, 2).algebra_generators(),
        lambda: (phi + phid) ** 1000,
        lambda: (1 + k) ** 10**6,
        lambda: (k * phid) ** 10**6,
        lambda: (2 * k) ** 10**30,
        lambda: (HUGE * k) ** 10**6,
        lambda: sum(WIDE.algebra_generators()) ** 10,
        lambda: phi**10**5 * phid**10**5,
        lambda: SYMBOLIC.phi(1) ** 2000 * SYMBOLIC.phid(1) ** 2000,
        lambda: k**10**30 * phid,
        lambda: WIDE.prod(map(WIDE.phi, range(1, 41))) * WIDE.prod(map(WIDE.phid, range(1, 41))),
        lambda: (k**10**30).trace([3]),
        lambda: TBosonAlgebra(40, 3, TWISTS).one().trace(TWISTS.gens()),
        lambda: k * B.fock_space()[10**30],
        lambda: B.fock_space(dual=True)[0] * phi**10**6,
        lambda: FundamentalRepresentation(10**30, 2),
        lambda: FundamentalRepresentation(300, 2).R_matrix(3),
        lambda: FundamentalRepresentation(1000, t).root(0, 1000),
        lambda: FundamentalRepresentation(2000, 2).twist(),
        lambda: FundamentalRepresentation(2, 2).kappa(1, 10**30),
        lambda: OscillatorRepresentation(10**30, 2, 3),
        lambda: OscillatorRepresentation(1000, 2, 3).L_matrix(5, 7),
        lambda: OscillatorRepresentation(2, 2, 3).K(1, 10**30),
    ],
)
def test_hopeless_work(ask):
    with pytest.raises(ValueError, match=r"too large.*MacdonaldUV\.limit = .*or "):
        ask()


def test_work_that_only_looks_large():
    kets, finite = B.fock_space(), TBosonAlgebra(1, GF(101)(3))
    assert phid**10**30 * kets[1] == kets[10**30 + 1]
    assert phi**10**30 * kets[5] == 0
    assert (phi**10**30).trace([3]) == 0
    assert finite.k(1) * finite.fock_space()[10**30] == finite.fock_space()[10**30]
    assert len(sum(WIDE.algebra_generators()) ** 2) > 7000
    assert R_matrix(1, HUGE, 2)[1, 1] == (1 - HUGE) / (1 - 2 * HUGE)
    assert len(OscillatorRepresentation(2, 2, 3).kappa(1, 10**30)) == 1
