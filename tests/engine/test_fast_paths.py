"""Each fast path against the plain one: Sage's scalars, one row at a time, our own elimination."""

import pytest
from support import GF, NUMBERS, QQ, K, PartitionsInBox, terms

from sage_macdonald_uv import MacdonaldUV, arithmetic
from sage_macdonald_uv.arithmetic import fields, linear
from sage_macdonald_uv.arithmetic.fields import Field


def plain_field(ring, *_):
    field = Field(ring)
    field.is_numeric = False
    return field


def work(subject):
    subject.clear_cache()
    P, Sym, n = subject.P(), subject.symmetric_function_ring(), subject.n
    combination = P.sum((i + 1) * P[la] for i, la in enumerate(PartitionsInBox(2, 3)))
    found = [Sym.m()(P[4, 2, 1]), P(Sym.s()[3, 1]), P[2] * P[1, 1]]
    found += [combination.to_basis(Sym.s(), 4), Sym.m()(combination), Sym.s()(combination)]
    found += [P(Sym.m()(P[3, 1] + P[2, 2, 1]))]
    matrix = n and P.transition_matrix(Sym.m(), 2)
    return list(map(terms, found)), matrix, P[3, 1].evaluate([2, 3, 5, 7]), subject.f([0, 3, 1])


@pytest.mark.parametrize("ring", [QQ, GF(2**31 - 1), GF(2**61 - 1)], ids=str)
@pytest.mark.parametrize(
    "values",
    [{}, {"u": 0, "n": None}, {"v": 0}, {"q": 0}, {"u": [2, 0, 3], "v": [5, 7]}],
    ids=str,
)
def test_numbers(monkeypatch, ring, values):
    subject = MacdonaldUV(ring, **NUMBERS | {"n": 4} | values)
    fast = work(subject)
    monkeypatch.setattr(arithmetic, "field_for", plain_field)
    monkeypatch.setattr("sage_macdonald_uv.algorithms.expansions.prepare", lambda *_: None)
    assert work(subject) == fast
    subject.clear_cache()


def test_numbers_in_a_field_of_functions_and_without_flints_matrices(monkeypatch):
    expected = work(MacdonaldUV(QQ, 4, **NUMBERS))[0]
    assert work(MacdonaldUV(K, 4, **NUMBERS))[0] == expected
    for module in (fields, linear):
        monkeypatch.setattr(module, "FLINT_MATRICES_WORK", False)
    assert work(MacdonaldUV(QQ, 4, **NUMBERS))[0] == expected


@pytest.mark.parametrize("ring", [QQ, GF(101), K], ids=str)
def test_flint_solves_the_blocks(monkeypatch, ring):
    monkeypatch.setattr(linear, "_by_elimination", lambda *_: pytest.fail("our own elimination"))
    subject = MacdonaldUV(ring, 3, **NUMBERS)
    s = subject.symmetric_function_ring().s()
    assert terms(s(subject.P()(s[3]))) == {(3,): 1}


@pytest.mark.parametrize("values", [{}, {"order": 2}], ids=str)
def test_the_generic_polynomial_ring(values):
    subject = MacdonaldUV(n=3, **values)
    for make in (subject.P()[2, 1].expand, lambda **options: subject.f([0, 2, 1], **options)):
        quick, default = make(implementation="generic"), make()
        assert "polydict" in type(quick).__name__
        assert quick.dict() == default.dict() and quick == default
        assert (quick * quick)(1, 2, 3) == default(1, 2, 3) ** 2
    with pytest.raises(ValueError, match="unknown implementation"):
        subject.f([1], implementation="fast")
