"""Special values, foreign denominators and spare variables, on the kernel and in Python."""

from random import Random

import pytest
from engines import assert_engines_agree, engine, shape
from support import QQ, K, q, t, u, v

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.engine.compiled import DenseSweep
from sage_macdonald_uv.engine.symmetric import SymmetricSweep

MANY = QQ["a,b,c,d,e,f,g,q,t,u,v"].fraction_field()
ON_THE_KERNEL = [
    {"q": t},
    {"q": t**3},
    {"q": 0},
    {"q": 1},
    {"v": -1},
    {"v": [3 * q * v, -2 / t, 0]},
    {"q": 1 / q, "t": 1 / t},
    {"q": 1 / q, "t": 1 / t, "v": q * t**2},
    {"q": t**-2, "t": 1 / t, "v": 2},
]
ELSEWHERE = [{"t": 0}, {"q": 0, "t": 0}, {"q": 1 / t}, {"q": t**-2}, {"t": 1 / t}, {"v": 1 + v}]


@pytest.mark.parametrize("values", ON_THE_KERNEL + ELSEWHERE, ids=str)
@pytest.mark.parametrize("kind", [{"u": 0}, {"order": 2}, {"n": 2}], ids=str)
def test_special_values(values, kind):
    family, random = MacdonaldUV(**values, **kind), Random(str((values, kind)))
    P, S = family.P(), family.symmetric_function_ring()
    sweep = DenseSweep if values in ON_THE_KERNEL else SymmetricSweep
    la, mu = shape(random, 5), shape(random, 2 if family.n else 4)
    assert_engines_agree(family, lambda: S.m()(P[la] + P[3, 1]), sweep)
    assert_engines_agree(family, lambda: P(S.s()[mu]) * P[1])


@pytest.mark.parametrize(
    "c", [K(1) / 2, 1 / (q - 2), (q + v) / (6 * (1 - q * t) * (v + 1) ** 2)], ids=str
)
@pytest.mark.parametrize("kind", [{"u": 0}, {"order": 2}, {"order": 2, "q": t}], ids=str)
def test_foreign_denominators(c, kind):
    family = MacdonaldUV(**kind)
    P, S = family.P(), family.symmetric_function_ring()
    for work in (
        lambda: P(c * S.s()[3, 1] + S.s()[2] / 3),
        lambda: P(S.p()(S.s()[2, 2])),
        lambda: S.m()(c * P[3] + P[2, 1]),
        lambda: (c * P[2]) * (P[1] / 5),
    ):
        assert_engines_agree(family, work)


@pytest.mark.parametrize(
    ("ring", "values"),
    [(MANY, {}), (QQ["t"], {"q": "t", "u": 0, "v": -1}), (QQ["t,u"], {"q": 0, "v": 1})],
    ids=str,
)
def test_rings_with_many_variables_or_few(ring, values, tmp_path):
    family = MacdonaldUV(ring, 2, **values)
    P, m = family.P(), family.symmetric_function_ring().m()
    for x in family.base_ring().gens():
        assert_engines_agree(
            family, lambda x=x: m(x * P[3, 1] + P[2] / x + P[1] / (1 - x * family.t)), DenseSweep
        )
    expected = m(P[3, 1])
    for _ in "saved", "loaded":
        family.clear_cache()
        P.precompute([[3, 1]], tmp_path)
        assert m(P[3, 1]) == expected


def test_a_column_with_its_own_multiple_of_u():
    family = MacdonaldUV(u=[-u, 2 * t * u], order=3)
    s = family.symmetric_function_ring().s()
    assert_engines_agree(family, lambda: family.P()(s[2, 1]), DenseSweep)


@pytest.mark.parametrize("values", [{"order": 2}, {"u": 0, "t": 0}, {"u": 0, "q": 1 / t}], ids=str)
def test_F_by_the_hecke_generators(values):
    family = MacdonaldUV(n=3, **values)
    F = family.F()
    for mu in [0, 1, 2], [1, 0, 1], [1, 2, 1]:
        try:
            expected = family.f(mu, normalized=True, algorithm="sweep")
        except ValueError:
            with pytest.raises(ValueError, match="pole"):
                F[mu].expand()
        else:
            assert F[mu].expand() == expected
    assert_engines_agree(family, lambda: F[0, 1, 1] * F[1, 0, 1])


BY_THE_SHORTCUT = [
    {"t": 0},
    {"t": 2},
    {"q": -1},
    {"t": q**2},
    {"q": -t},
    {"q": K(1) / 2, "v": K(2) / 3},
    {"q": 1 / q, "v": v / (1 - q)},
    {"q": 0, "t": -t},
    {"v": [1 - v, 0, K(1) / 2]},
]


@pytest.mark.parametrize("values", BY_THE_SHORTCUT, ids=str)
@pytest.mark.parametrize("kind", [{"u": 0}, {"order": 2}, {"order": 3, "n": 3}], ids=str)
def test_other_values_are_put_into_the_answer_with_symbols(values, kind):
    family, random = MacdonaldUV(**values, **kind), Random(str((values, kind)))
    P, S = family.P(), family.symmetric_function_ring()
    la, mu = shape(random, 4), shape(random, 3)
    for work in (
        lambda: P(S.s()[la] / 2 + (3 - family.u) * S.h()[3]),
        lambda: (P[mu] / 3 - P[1]) * (2 * P[2]),
    ):
        assert_engines_agree(family, work)
        with engine(family, True):
            work()
            assert not family._model.rows
    assert_engines_agree(family, lambda: family.J()(S.m()[2, 1]))
    assert_engines_agree(family, lambda: P(family.q * S.m()[2, 1] + S.m()[2]) * P[1])


@pytest.mark.parametrize("values", [{"t": 1 / q}, {"q": -1 / t}, {"q": t**-2, "v": 0}], ids=str)
@pytest.mark.parametrize("kind", [{"u": 0}, {"order": 2}], ids=str)
def test_the_shortcut_hides_no_pole(values, kind):
    family = MacdonaldUV(**values, **kind)
    P, s = family.P(), family.symmetric_function_ring().s()
    for work in lambda: P(s[2]), lambda: P(s[3, 1]), lambda: P[2] * P[1], lambda: P[1] * P[1, 1]:
        assert_engines_agree(family, work)
    with pytest.raises(ValueError, match="pole"):
        P(s[3, 1] + s[2])


def test_the_shortcut_leaves_precomputed_tables_their_work():
    family = MacdonaldUV(u=0, t=5)
    with engine(family, True):
        family.P().precompute([[3]])
        family.P()(family.symmetric_function_ring().s()[3])
        assert ((2, 1), 3) in family._model.rows
