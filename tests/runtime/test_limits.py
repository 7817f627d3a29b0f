"""Refusing what is too large."""

import subprocess
import sys

import pytest
from support import GF, NUMBERS, QQ, Sym, m, s

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.engine.column import Column

P, P0, P00, P3 = (
    MacdonaldUV(**values).P() for values in ({}, {"u": 0}, {"u": 0, "v": 0}, {"n": 3})
)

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
]


@pytest.mark.parametrize("ask", TOO_LARGE)
def test_refused_before_any_sweep(monkeypatch, ask):
    monkeypatch.setattr(Column, "__init__", lambda *_: pytest.fail("the sweep began"))
    with pytest.raises(ValueError, match=r"too large.*limit of 1e\+04.*MacdonaldUV\.limit = .*or "):
        ask()


def test_instant_work_is_not_refused():
    for p in (P00[[9] * 9].expand(9), P[[1] * 27].expand(27), MacdonaldUV().f([1] * 40)):
        assert p.coefficients() == [1]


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
