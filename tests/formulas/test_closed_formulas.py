"""The closed formulas agree with the engine, and formula A is never wrong at a pole."""

from itertools import product
from math import comb
from pathlib import Path
from runpy import run_path

import pytest
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_arb import RBF
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, K, Partition, q, t, u, v

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.formulas.denominators import denominator, denominator_exponents
from sage_macdonald_uv.formulas.principal import nonsymmetric_principal_value, principal_value

CHECKS = run_path(str(Path(__file__).parents[2] / "benchmarks" / "formulas.py"))
QUICK = {
    "principal": (5, 4),
    "nonsymmetric_principal": (4, 3),
    "denominators": (4, 3),
    "first_column": (4, 4),
    "q_one": (5, 4),
    "two_columns": (6,),
    "one_row": (5, 3),
    "pieri": (4, 3),
    "dual": (5,),
    "rectangles": (5, 4),
}
Q, T, U, V = NUMBERS.values()


@pytest.mark.parametrize("name", sorted({check.__name__ for check, _ in CHECKS["RANGES"]}))
def test_each_formula_against_the_engine(name):
    cases = list(CHECKS[name](*QUICK[name]))
    assert len(cases) >= 5
    assert [label for label, engine, formula in cases if engine != formula] == []


def engine_value(ring, la, n, q, t, u, v):
    point = [ring(t) ** i for i in range(n)]
    return MacdonaldUV(ring, n=n, q=q, t=t, u=u, v=v).P()[la].evaluate(point)


def test_the_principal_value_with_symbols():
    assert principal_value((2, 1), 3, q, t, u, v) == engine_value(K, (2, 1), 3, q, t, u, v)
    assert principal_value((1, 1), 1, q, t, u, v) == 0
    assert principal_value((), 0, q, t, u, v) == 1


def test_the_principal_value_modulo_a_power_of_u():
    family = MacdonaldUV(K, order=2)
    value = principal_value((2, 1), 3, family.q, family.t, family.u, family.v)
    assert value == family.P()[2, 1].evaluate([1, t, t**2])
    assert value.parent() is family.base_ring()


@pytest.mark.parametrize("us", [0, 2, [0, 2], [2, 0]], ids=str)
def test_every_q_and_t_in_a_small_field(us):
    """Every t but 0 is a root of unity here. Only a zero of B is refused."""
    field = GF(5)
    for a, b, la, vs in product(field, field, [(2, 1), (2, 2), (3,)], [0, 1]):
        if denominator(la, 3 if us else None, a, b):
            assert principal_value(la, 3, a, b, us, vs) == engine_value(field, la, 3, a, b, us, vs)
        else:
            with pytest.raises(ValueError, match=r"has a pole.*1 - q.*default algorithm"):
                principal_value(la, 3, a, b, us, vs)


def test_a_zero_does_not_hide_a_pole():
    with pytest.raises(ValueError, match=r"1 - q\*t\^2"):
        principal_value((2,), 2, QQ(1) / 4, 2, 3, 5, a=0)
    with pytest.raises(ValueError, match="pole"):
        nonsymmetric_principal_value((0, 2), 1, 1, 0, 0)


def test_inexact_scalars():
    near = 1 - QQ(10) ** -13
    exact = principal_value((3, 1), 3, near, near, 2, 3)
    assert principal_value((3, 1), 3, near, near, RR(2), 3) == RR(exact)
    assert principal_value((3, 1), 3, RBF(Q), T, U, V).contains_exact(
        principal_value((3, 1), 3, Q, T, U, V)
    )
    w = PowerSeriesRing(QQ, "w").gen()
    unknown = (0 * w).add_bigoh(2)
    assert principal_value((1,), 2, Q, T, unknown, V).prec() == 2
    for a, b in [(0.1, 10.0), (RBF(1) / 3, 3), (1 + unknown, 1)]:
        with pytest.raises(ValueError, match="pole"):
            principal_value((2,), 2, a, b, 0, 0)


def test_a_large_shape_at_rationals():
    """At u = v = 0 this is Macdonald's evaluation formula, (6.11') of his Chapter VI."""
    la, n = (20, 13, 13, 4), 30
    shape = Partition(la)
    expected = QQ.prod(
        (T**i - Q**j * T**n) / (1 - Q ** shape.arm_length(i, j) * T ** (shape.leg_length(i, j) + 1))
        for i, j in shape.cells()
    )
    assert principal_value(la, n, Q, T, 0, 0) == expected
    field = GF(2**31 - 1)
    residues = map(field, (Q, T, U, V))
    assert field(principal_value(la, n, Q, T, U, V)) == principal_value(la, n, *residues)


def test_many_variables():
    assert principal_value((1, 1), 200, Q, 1, U, V) == sum(
        (-U) ** k * comb(k + 2, 2) * comb(200, k + 2) for k in range(199)
    )
    assert principal_value((1,), 5000, Q, T, 0, V) == (1 - T**5000) / (1 - T)


def test_the_factors_of_the_denominator():
    assert denominator((2, 1), 3, q, t) == (1 - q * t**2) * (1 - q * t**3)
    assert denominator((2, 1), None, q, t) == 1 - q * t**2
    assert denominator((2, 2), 1, q, t) == 1
    shape = Partition([5, 3, 3, 1])
    hooks = [(shape.arm_length(*cell), shape.leg_length(*cell) + 1) for cell in shape.cells()]
    found = denominator_exponents((5, 3, 3, 1), None).elements()
    assert sorted(found) == sorted(hook for hook in hooks if hook[0])


@pytest.mark.parametrize(
    "ask",
    [
        lambda: principal_value((10**30,), 2, Q, T, U, V),
        lambda: principal_value((1,), 10**30, Q, T, U, V),
        lambda: principal_value((20, 13, 13, 4), 30, q, t, u, v),
        lambda: denominator((10**400,), None, Q, T),
        lambda: denominator((40, 20), 30, q, t),
    ],
)
def test_hopeless_work_is_refused(ask):
    with pytest.raises(ValueError, match="too large"):
        ask()
