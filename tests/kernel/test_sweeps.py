"""Whole computations on the kernel against the Python engine, which is the definition."""

from random import Random

import pytest
from engines import assert_engines_agree, engine, shape
from support import GF, QQ, K, Partitions, q, t, u, v

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.engine.compiled import DenseSweep, ResidueSweep
from sage_macdonald_uv.engine.sorted_column import SortedColumn

WITH_LISTS = QQ["a,q,b,t,u,v"].fraction_field()


@pytest.mark.parametrize(
    ("ring", "options", "size"),
    [
        (K, {"u": 0}, 6),
        (K, {"u": 0, "v": 0}, 7),
        (K, {"order": 1}, 5),
        (K, {"order": 2}, 5),
        (K, {"order": 3, "v": 0}, 4),
        (K, {"order": 4, "n": 3, "v": 1}, 4),
        (K, {"order": 2, "q": t, "t": q}, 4),
        (K, {"n": 3, "v": 0}, 3),
        (K, {"n": 2}, 2),
        (K, {"n": 2, "u": 1 / v}, 2),
        (K, {"n": 2, "u": [u, 0], "v": [0, v]}, 2),
        (WITH_LISTS, {"order": 2, "u": [WITH_LISTS("a*u"), 0, "u"], "v": ["b", "v"]}, 4),
    ],
    ids=lambda x: str(x)[-40:],
)
def test_symbols(ring, options, size):
    family, random = MacdonaldUV(ring, **options), Random(size)
    P, Sym = family.P(), family.symmetric_function_ring()
    la, mu, nu = shape(random, size + 1), Partitions(size)[1], shape(random, size - 1)
    for work in (
        lambda: (P[la] + P[mu]).to_basis(Sym.m()),
        lambda: P[mu].to_basis(Sym.macdonald().Q()),
        lambda: P[la].to_basis(Sym.s(), max_degree=la.size()),
        lambda: P(Sym.s()[mu] + Sym.s()[nu]),
        lambda: P(Sym.s()[nu] * ~(2 * family.q - 3)),
        lambda: P[nu] * P[1],
    ):
        assert_engines_agree(family, work, DenseSweep)


@pytest.mark.parametrize(("la", "n"), [([4, 2], 3), ([3, 1, 1], 5), ([2, 2, 1], 6)], ids=str)
def test_four_exact_symbols(la, n):
    family = MacdonaldUV(n=n)
    m = family.symmetric_function_ring().m()
    assert_engines_agree(family, lambda: m(family.P()[la]), DenseSweep)


@pytest.mark.parametrize("prime", [2, 7, 101, 2**31 - 1, 2**32 + 15, 2**61 - 1, 2**63 - 25])
@pytest.mark.parametrize("seed", range(4))
def test_residues(prime, seed):
    random = Random(prime + seed)
    a, b, *rest = (random.randrange(prime) for _ in range(6))
    us, vs = [(rest[0], rest[1]), (0, rest[0]), (rest[:2], rest[1:]), (rest[0], 0)][seed]
    family = MacdonaldUV(GF(prime), 3 if prime < 10 else 4, a, b, us, vs)
    P, m = family.P(), family.symmetric_function_ring().m()
    la, mu = shape(random, 3 if prime < 10 else 6), shape(random, 2 if prime < 10 else 4)
    for work in (
        lambda: m(P[la] - P[mu]),
        lambda: (P[la] + P[mu]).to_basis(m, max_degree=5),
        lambda: P(m[mu]),
    ):
        assert_engines_agree(family, work, ResidueSweep)


def test_residues_modulo_a_power_of_u():
    ring = GF(2**31 - 1)["u"]
    family = MacdonaldUV(ring, None, 5, 7, [ring.gen(), 3 * ring.gen()], 2 + ring.gen(), order=3)
    P, s = family.P(), family.symmetric_function_ring().s()
    assert_engines_agree(family, lambda: P(s[3, 2]), ResidueSweep)


def test_the_kernel_does_ordinary_work_alone(monkeypatch):
    monkeypatch.setattr(SortedColumn, "_sites", lambda *_: pytest.fail("the Python engine ran"))
    for family in (MacdonaldUV(order=2), MacdonaldUV(GF(101), 3, 2, 3, 5, 7)):
        with engine(family, True):
            assert family.P()(family.symmetric_function_ring().s()[3, 1])


@pytest.mark.parametrize(
    ("family", "la"),
    [
        (lambda: MacdonaldUV(GF(2**31 - 1), 1, 5, 7, 11, 13), [300]),
        (lambda: MacdonaldUV(GF(2**31 - 1), 2, 5, 7, 0, 0), [40, 38]),
        (lambda: MacdonaldUV(n=2, u=0, v=0), [30, 28]),
    ],
    ids=["long parts", "wide keys", "wide keys with symbols"],
)
def test_columns_too_large_for_the_kernel(family, la):
    family = family()
    m = family.symmetric_function_ring().m()
    assert_engines_agree(family, lambda: m(family.P()[la]))


def test_saved_tables_are_the_same(tmp_path):
    for options in ({"order": 2}, {"n": 3}, {"u": 0}):
        family, files = MacdonaldUV(**options), []
        for compiled in (True, False):
            with engine(family, compiled):
                family.P().precompute([[3, 1]], folder := tmp_path / f"{options}{compiled}")
                files.append({path.name: path.read_bytes() for path in folder.iterdir()})
        assert files[0] == files[1] and files[0]


@pytest.mark.parametrize("ring", [GF(101), QQ["q,t"]], ids=str)
@pytest.mark.parametrize("order", [None, 2])
@pytest.mark.parametrize("v", [0, [0, 0, 0, 1], [0, 1]], ids=str)
def test_a_bound_on_the_degree_that_leaves_a_column_nothing(monkeypatch, ring, order, v):
    values = {"q": 2, "t": 3} if ring is GF(101) else {}
    values |= {"u": 0} if order is None else {"order": order}
    family = MacdonaldUV(ring if order is None else ring["u"], v=v, **values)
    m, found = family.symmetric_function_ring().m(), []
    for is_compiled in (True, False):
        monkeypatch.setattr(MacdonaldUV, "compiled", is_compiled)
        shapes = [family.P()[la] for la in ([2], [3], [3, 2], [4, 1])]
        found.append([x.to_basis(m, max_degree=d) for x in shapes for d in range(4)])
    assert found[0] == found[1]
