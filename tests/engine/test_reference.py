"""The engine against values from outside it."""

import json
from pathlib import Path

import pytest
from sage.combinat.permutation import Permutation
from sage.combinat.sf.ns_macdonald import E
from support import (
    HLP,
    QQ,
    K,
    McdP,
    Partitions,
    Sym,
    SymmetricFunctions,
    at,
    m,
    q,
    s,
    t,
    terms,
    u,
    v,
)

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.engine.column import Column

REFERENCE = json.loads((Path(__file__).parents[1] / "values.json").read_text())
PARAMETERS = {name: QQ(value) for name, value in REFERENCE["parameters"].items()}
SMALL = [la for size in range(1, 7) for la in Partitions(size)]


@pytest.mark.parametrize("row", REFERENCE["P"], ids=lambda row: str(row["partition"]))
def test_reference_P(row):
    la, point, value = row["partition"], list(map(QQ, row["x"])), QQ(row["value"])
    element = MacdonaldUV(QQ, **PARAMETERS).P()[la]
    assert element.expand(len(point))(*point) == value
    assert element.evaluate(point) == value
    generic = m(MacdonaldUV(n=len(point)).P()[la])
    monomials = SymmetricFunctions(QQ).m()
    numeric = monomials.sum_of_terms((kappa, at(c, PARAMETERS.values())) for kappa, c in generic)
    assert numeric.expand(len(point))(*point) == value


@pytest.mark.parametrize("row", REFERENCE["f"], ids=lambda row: str(row["composition"]))
def test_reference_f(row):
    mu, point, value = row["composition"], list(map(QQ, row["x"])), QQ(row["value"])
    assert MacdonaldUV(QQ, **PARAMETERS).f(mu)(*point) == value
    assert at(K(MacdonaldUV().f(mu)(*point)), PARAMETERS.values()) == value


def test_the_papers_f21_and_f12():
    family = MacdonaldUV()
    x, y = family.f([2, 1]).parent().gens()
    a, b = 1 - q * t, 1 - q * t**2
    rest = u * v / b * y - u / a * x * y - v * (1 - q) / a / b
    assert family.f([2, 1]) == x * y * ((b - u * v * q * t * (1 - t)) / a / b * x + rest)
    rest = u * v / b * x - u / a * x * y - v * (1 - q) / a / b
    assert family.f([1, 2]) == x * y * ((b - u * v * (1 - t)) / a / b * y + t * rest)
    assert family.omega([2, 1]) == a


def test_P1_is_the_series_in_the_elementary_basis():
    e = Sym.e()
    expected = sum((-u) ** k * (1 - t ** (k + 1)) / (1 - t) * e[k + 1] for k in range(6))
    assert MacdonaldUV().P()[1].to_basis(e, max_degree=6) == expected


@pytest.mark.parametrize("la", SMALL, ids=str)
def test_reductions_against_sages_tables(la):
    assert m(MacdonaldUV(u=0, v=0).P()[la]) == m(McdP[la])
    assert m(MacdonaldUV(q=0, u=0, v=0).P()[la]) == m(HLP[la])
    assert m(MacdonaldUV(q=t, u=0, v=0).P()[la]) == m(s[la])
    assert m(MacdonaldUV(t=1, u=0, v=0).P()[la]) == m[la]


@pytest.mark.parametrize("la", [la for la in SMALL if sum(la) <= 4], ids=str)
def test_reductions_of_the_generic_polynomial(la):
    element = MacdonaldUV(n=sum(la)).P()[la]
    for values, witness in [({"u": 0, "v": 0}, McdP), ({"q": 0, "u": 0, "v": 0}, HLP)]:
        expected = m(witness[la])
        assert m(element.specialize(**values)) == expected
        assert m(element).map_coefficients(lambda c, values=values: c.subs(**values)) == expected


@pytest.mark.parametrize("la", [[1, 0], [2, 1, 0], [2, 2, 0], [3, 1, 0], [3, 0, 0]], ids=str)
def test_dominant_f_is_sages_nonsymmetric_macdonald(la):
    ours = MacdonaldUV(QQ["q,t"], u=0, v=0).f(la, normalized=True)
    assert ours.dict() == E(la, pi=Permutation(range(1, len(la) + 1))).dict()


@pytest.mark.parametrize("vertex", [(0, 0), (0, 1), (1, 0), (1, 1), (2, 1), (3, 1)], ids=str)
def test_a_broken_vertex_weight_is_noticed(monkeypatch, vertex):
    correct = Column._vertex

    def broken(self, left, right, *below):
        weight = correct(self, left, right, *below)
        return weight[:-1] if (left, right) == vertex else weight

    def agrees(row):
        family.clear_cache()
        point = list(map(QQ, row["x"]))
        return family.P()[row["partition"]].expand(len(point))(*point) == QQ(row["value"])

    family = MacdonaldUV(QQ, **PARAMETERS)
    monkeypatch.setattr(Column, "_vertex", broken)
    try:
        assert not all(map(agrees, REFERENCE["P"]))
    finally:
        family.clear_cache()


def test_long_columns():
    assert terms(m(MacdonaldUV(u=0).P()[[1] * 40])) == {(1,) * 40: 1}
