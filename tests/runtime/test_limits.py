"""Refusing what is too large."""

import re
import subprocess
import sys

import pytest
from sage.rings.function_field.constructor import FunctionField
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from support import GF, NUMBERS, QQ, PolynomialRing, Sym, m, q, s, t

from sage_macdonald_uv import MacdonaldUV, asep_distribution, push_tasep_distribution
from sage_macdonald_uv.arithmetic.binomials import Binomials
from sage_macdonald_uv.inputs.sizes import size_of
from sage_macdonald_uv.runtime import limits

P, P0, P00, P3 = (
    MacdonaldUV(**values).P() for values in ({}, {"u": 0}, {"u": 0, "v": 0}, {"n": 3})
)

AT_NUMBERS = MacdonaldUV(QQ, **NUMBERS).P()
MACDONALD_AT_NUMBERS = MacdonaldUV(QQ, **NUMBERS | {"u": 0, "v": 0}).P()
HALF = QQ("1/2")


def symbols(count):
    return PolynomialRing(QQ, count, "x").gens()


TOO_LARGE = [
    lambda: P[20, 10].expand(30),
    lambda: P[10**6].expand(3),
    lambda: P[10**30].expand(3),
    lambda: P[1].expand(10**6),
    lambda: P[1].expand(50),
    lambda: P[20, 10].to_basis(m, max_degree=60),
    lambda: P[10**6].evaluate([1, 2, 3]),
    lambda: MacdonaldUV().f([9, 8, 7, 6, 5, 4, 3, 2]),
    lambda: m(MacdonaldUV(u=0).P()[40, 20]),
    lambda: MacdonaldUV(u=0).P()(s[40, 20]),
    lambda: MacdonaldUV(n=4).P()(s[5, 4, 3, 2]),
    lambda: MacdonaldUV(n=6).P()(s[4]),
    lambda: MacdonaldUV(n=30).P()(Sym.h()[20]),
    lambda: MacdonaldUV().branching_coefficient([5, 4, 3], [5, 3, 2]),
    lambda: MacdonaldUV(n=5).P()[9, 9] * MacdonaldUV(n=5).P()[9],
    lambda: MacdonaldUV(GF(101), **NUMBERS).P()[20, 10].expand(30),
    lambda: MacdonaldUV().omega([10**5]),
    lambda: MacdonaldUV(QQ, **NUMBERS).omega([10**5]),
    lambda: P3.transition_matrix(m, 15),
    lambda: P3.transition_matrix(m, 10**30),
    lambda: P00.transition_matrix(m, 60),
    lambda: P0[1] ** 50,
    lambda: P3[1] ** 50,
    lambda: P0[1] ** 10**30,
    lambda: MacdonaldUV(q=10**100000, n=4).P()[4, 2].expand(),
    lambda: MacdonaldUV(QQ, **NUMBERS | {"q": 10**100000}).P()[6, 4, 2].evaluate(range(8)),
    lambda: MacdonaldUV(GF(101), 9, **NUMBERS).P()(s[9]),
    lambda: MacdonaldUV(order=2).P()(s[12, 8, 4]),
    lambda: MacdonaldUV(order=30).P()(s[5, 3]),
    lambda: MacdonaldUV(order=10**9),
    lambda: MacdonaldUV(order=3).P()[8, 4] * MacdonaldUV(order=3).P()[8, 4],
    lambda: MacdonaldUV(order=2).dual([2, 1], 10**6),
    lambda: MacdonaldUV().f([10**30, 1], point=[1, 2]),
    lambda: P3.from_polynomial(sum(x**1000 for x in QQ["x,y,z"].gens())),
    lambda: P[10**30].specialize(q=1).evaluate([1]),
    lambda: P[1].evaluate(range(1, 3001)),
    lambda: P[2, 1].evaluate(range(1, 301)),
    lambda: P[8, 6, 4, 2].evaluate(range(1, 21)),
    lambda: P00[20, 10].evaluate(range(1, 301)),
    lambda: P[range(200, 0, -1)].evaluate(range(1, 201)),
    lambda: AT_NUMBERS[1].evaluate(symbols(50)),
    lambda: AT_NUMBERS[range(10, 0, -1)].evaluate(range(1, 21)),
    lambda: MacdonaldUV().f([0] * 299 + [3], point=range(1, 301)),
    lambda: MacdonaldUV().f([0] * 49 + [1]),
    lambda: asep_distribution([1, 0] * 25, HALF),
    lambda: asep_distribution(range(200), HALF),
    lambda: push_tasep_distribution([3, 2, 1] * 4 + [0] * 4, symbols(16), HALF),
]


@pytest.mark.parametrize("ask", TOO_LARGE)
def test_refused_before_any_sweep(monkeypatch, no_sweep, ask):
    monkeypatch.setattr(limits, "free_memory", lambda: float("inf"))  # so that time alone decides
    with pytest.raises(ValueError, match=r"too large.*limit of 1e\+04.*MacdonaldUV\.limit = .*or "):
        ask()


def test_instant_work_is_not_refused():
    for p in (P00[[9] * 9].expand(9), P[[1] * 27].expand(27), MacdonaldUV().f([1] * 40)):
        assert p.coefficients() == [1]


def test_a_value_at_many_coordinates():
    """At t = 0, P[1] is e_1 - u e_2 + u^2 e_3 - ..., which is (1 - prod(1 - u x)) / u."""
    family, point = MacdonaldUV(t=0, q=0), range(1, 301)
    product = family.base_ring().prod(1 - family.u * x for x in point)
    assert family.P()[1].evaluate(point) == (1 - product) / family.u


#: Each of these takes seconds, and less than 100 MB.
ONLY_LOOK_LARGE = [
    lambda: P[1].evaluate(list(range(1, 301))),
    lambda: P[1, 1, 1].evaluate(range(2, 102)),
    lambda: P0[2, 1].evaluate(range(2, 102)),
    lambda: P00[2, 1].evaluate([t**i for i in range(100)]),
    lambda: AT_NUMBERS[2, 1].evaluate(range(2, 122)),
    lambda: AT_NUMBERS[2, 1].evaluate(symbols(7)),
    lambda: MACDONALD_AT_NUMBERS[2, 1].evaluate(range(2, 202)),
    lambda: MACDONALD_AT_NUMBERS[2, 1].evaluate(symbols(25)),
    lambda: MacdonaldUV().f([0] * 299 + [1], point=range(1, 301)),
    lambda: MacdonaldUV().f([0] * 14 + [1]),
    lambda: push_tasep_distribution([2, 1] + [0] * 8, symbols(10), HALF),
    lambda: MacdonaldUV(n=100).clear_cache() or m(MacdonaldUV(n=100).P()[1]),
]


@pytest.mark.parametrize("ask", ONLY_LOOK_LARGE)
def test_modest_work_is_begun_with_little_time_and_memory(monkeypatch, no_sweep, ask):
    monkeypatch.setattr(MacdonaldUV, "limit", 200)
    monkeypatch.setattr(limits, "free_memory", lambda: 5e8)
    with pytest.raises(no_sweep):
        ask()


def test_omega_of_one_row_is_small_because_it_is_free_of_t(monkeypatch):
    monkeypatch.setattr(limits, "free_memory", lambda: 3e8)
    expected = q.parent().prod((1 - q**a) ** (40 - a) for a in range(1, 40))
    assert MacdonaldUV().omega([40]) == expected


@pytest.mark.parametrize("excess", [1.4, 1.001, 1 + 1e-9, 1 + 1e-15])
@pytest.mark.parametrize("allowed", [10**4, 14999, 96, QQ("7/3")])
def test_a_refusal_never_shows_two_equal_numbers(monkeypatch, allowed, excess):
    monkeypatch.setattr(MacdonaldUV, "limit", allowed)
    monkeypatch.setattr(limits, "free_memory", lambda: 1e9 * float(allowed))
    needed = float(allowed) * excess
    for seconds, memory in [(needed, 0), (0, 1e9 * needed)]:
        with pytest.raises(ValueError, match="too large") as refusal:
            limits.check(seconds, "this", "do less", memory)
        larger, smaller = re.findall(r"\d[\d.]*(?:e[+-]\d+)?", str(refusal.value))[:2]
        assert float(larger) > float(smaller)


def test_memory_is_judged_against_the_cap_on_the_process():
    code = (
        "import resource; from sage_macdonald_uv import MacdonaldUV\n"
        "resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, 4 * 10**9))\n"
        "MacdonaldUV(u=1, t=2).P()[1].expand(23)"
    )
    error = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert "GB that this process may still use" in error


def test_the_limit_can_be_changed(monkeypatch):
    element = MacdonaldUV(n=3, q=17).P()[3]
    monkeypatch.setattr(MacdonaldUV, "limit", 1e-9)
    with pytest.raises(ValueError, match="too large"):
        m(element)
    monkeypatch.setattr(MacdonaldUV, "limit", float("inf"))
    assert m(element).degree() == 9


def test_a_short_answer_in_a_hopeless_block_is_found():
    basis = MacdonaldUV(n=4).P()
    element = basis[4, 3, 2, 1] + 2 * basis[4, 4, 1, 1]
    assert basis(m(element)) == element


#: Each of these needs more than 4 GB, and FLINT aborts the process if it is given less.
NEED_MUCH_MEMORY = [
    lambda: MacdonaldUV(order=2).denominator([20, 13, 4], 30),
    lambda: MacdonaldUV(order=2).P()[20, 13, 4].principal_specialization(10, t, "formula"),
    lambda: MacdonaldUV(GF(2**31 - 1), 6, 5, 7, [2, 3, 4, 5, 6], [7, 8, 9, 10, 11]).f(
        [0, 1, 2, 3, 4, 5], algorithm="sweep", implementation="generic"
    ),
]


@pytest.mark.parametrize("ask", NEED_MUCH_MEMORY)
def test_refused_under_a_cap_of_four_gigabytes(monkeypatch, no_sweep, ask):
    monkeypatch.setattr(Binomials, "binomial", lambda *_: pytest.fail("the formula began"))
    monkeypatch.setattr(limits, "free_memory", lambda: 4e9)
    with pytest.raises(ValueError, match="too large"):
        ask()


@pytest.mark.parametrize(
    "ring",
    [
        MacdonaldUV(order=2).base_ring(),
        LaurentPolynomialRing(QQ, "q,t"),
        FunctionField(QQ, "q"),
    ],
    ids=["order", "Laurent", "functions"],
)
def test_every_kind_of_symbol_has_a_size(ring):
    assert size_of(8 * ring("q") ** 5) == (3, {"q": 5})
