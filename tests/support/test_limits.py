"""Refusing what is too large."""

import pytest
from support import GF, NUMBERS, Sym, m, s

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.engine.column import Column

P = MacdonaldUV().P()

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
]


@pytest.mark.parametrize("ask", TOO_LARGE)
def test_refused_before_any_sweep(monkeypatch, ask):
    monkeypatch.setattr(Column, "__init__", lambda *_: pytest.fail("the sweep began"))
    with pytest.raises(ValueError, match=r"too large.*limit of 1e\+04.*MacdonaldUV\.limit = .*or "):
        ask()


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
