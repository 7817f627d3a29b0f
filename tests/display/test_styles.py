"""Binomials, widths and notebooks: every way of writing a value reads back as that value."""

import random
import re
import sys
from types import SimpleNamespace

import pytest
from sage.misc.latex import latex
from sage.misc.sage_eval import sage_eval
from sage.repl.rich_output import get_display_manager
from support import GF, QQ, K, q, t, u, v

from sage_macdonald_uv import MacdonaldUV, factored
from sage_macdonald_uv.display import typesetting

MODULO = MacdonaldUV(order=2).P()


def random_value(seed, field=K):
    rng = random.Random(seed)

    def monomial():
        return field.prod(x ** rng.choice([0, 0, 1, 2]) for x in field.gens())

    def factor():
        if rng.random() < 0.25:
            return sum(rng.randint(-9, 9) * monomial() for _ in range(rng.randint(1, 14)))
        k = rng.randint(1, 6)
        return rng.choice([1, monomial()]) ** k + rng.choice([-1, -1, 1, 2]) * monomial() ** k

    value = field(rng.choice([-6, -1, 1, 1, 5])) / rng.choice([1, 1, 4])
    for _ in range(rng.randint(1, 5)):
        value *= field(factor() or 1) ** rng.choice([-2, -1, -1, 1, 1, 2])
    return value


def from_latex(text, names):
    """The value of a formula, read by rules that know nothing of how it was laid out."""
    text = re.sub(r"\\(begin|end)\{\w+\*?\}|\\displaybreak\[0\]|\\pmod\{.*?\}\}", " ", text)
    text = re.sub(r"\\\\|&|\$|\\(quad|times|displaystyle|Bigl|Bigr|left|right|,)", " ", text)
    text = re.sub(r"P_\{([\d,]+)\}", r"P[\1]", text.replace("{-}", "-"))
    text = re.sub(r"\^\{(-?\d+)\}", r"^(\1)", text)
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
    return sage_eval(re.sub(r"(?<=[\w)\]])\s+(?=[\w(])", "*", " ".join(text.split())), names)


@pytest.mark.parametrize("field", [K, GF(7)["q,t"].fraction_field()], ids=["QQ", "GF(7)"])
@pytest.mark.parametrize("binomials", [False, True])
@pytest.mark.parametrize("width", [None, 30, 70])
def test_every_style_reads_back(field, binomials, width):
    for seed in range(25):
        value = random_value(seed, field)
        table = factored(value, longest=None, binomials=binomials, width=width)
        assert sage_eval(repr(table), field.gens_dict()) == value, seed
        assert from_latex(str(latex(table)), field.gens_dict()) == value, seed
        assert not width or max(map(len, repr(table).splitlines())) <= width, seed


@pytest.mark.parametrize("binomials", [False, True])
def test_a_wrapped_table_reads_back(binomials):
    x = MODULO[1] * MODULO[2, 1]
    text = repr(factored(x, longest=None, binomials=binomials, width=50))
    *rows, last = re.split(r"\n(?! )", text)
    names = {**K.gens_dict(), "P": MODULO}
    terms = [[sage_eval(part.strip(), names) for part in row.split(" : ")] for row in rows]
    assert MODULO.sum(c * label for label, c in terms) == x and last == "modulo u^2"
    assert max(map(len, text.splitlines())) <= 50


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        ((1 - q * t**2) * (1 + t + t**2), "(1 - q*t^2)*(1 - t^3)/(1 - t)"),
        (1 - q**2 * t**4, "1 - q^2*t^4"),
        (q - 1, "-(1 - q)"),
        ((t**3 - q**3) / (1 - u * v) ** 2, "-(q^3 - t^3)/(1 - u*v)^2"),
        (1 + t, "(1 - t^2)/(1 - t)"),
        (2 * q * t - 1, "-(1 - 2*q*t)"),
    ],
    ids=range(6),
)
def test_binomials(x, expected):
    assert repr(factored(x, binomials=True)) == expected


def test_a_width_gives_an_alignment_that_can_break_across_pages():
    first, *lines, last, end = latex(factored(MODULO[1] * MODULO[2], None, width=50)).splitlines()
    assert (first, last, end) == (r"\begin{align*}", r"&\pmod{u^{2}}", r"\end{align*}")
    assert all(line.count("&") == 1 and line.endswith(r"\displaybreak[0]\\") for line in lines)
    assert any(r"\times" in line for line in lines)


def test_bad_options():
    with pytest.raises(ValueError, match="width"):
        factored(q, width=5)
    with pytest.raises(TypeError, match="binomials"):
        factored(q, binomials="no")


def test_a_notebook_shows_the_element_itself():
    P = MODULO
    x = P[1] * P[1] - P[3] + (u - 1 - q) * P[4] + (t - 1) * P[5] - q / (1 - t**12) ** 3 * P[6]
    shown = x._repr_latex_()
    assert from_latex(shown, {**K.gens_dict(), "P": P}) == x
    assert r"\pmod{u^{2}}" in shown and r"\\" in shown and "(q - 1) (t + 1)" in shown
    assert r"0 \pmod{u^{2}}" in P.zero()._repr_latex_()
    assert "pmod" not in MacdonaldUV().P()[1]._repr_latex_()


def test_a_notebook_factors_nothing_large(monkeypatch):
    P = MacdonaldUV().P()
    many = MacdonaldUV(QQ, q=2, t=3, u=5, v=7).P()
    assert "10 more" in many.sum(many[k] for k in range(30))._repr_latex_()
    monkeypatch.setattr(typesetting, "factorize", None)
    assert "longest=None" in ((1 + q + t + u) ** 20 * P[1])._repr_latex_()
    assert "q^{5040}" in ((q**5040 - 1) * P[1])._repr_latex_()


def test_outside_a_notebook_nothing_is_typeset():
    assert MODULO[1]._rich_repr_(get_display_manager()) is None
    assert MODULO[1]._repr_mimebundle_() == {}


def test_marimo_is_given_a_formula(monkeypatch):
    monkeypatch.setitem(sys.modules, "marimo", SimpleNamespace(running_in_notebook=lambda: True))
    bundle = MODULO[1]._repr_mimebundle_(include=None, exclude=None)
    assert bundle["text/plain"] == "P[1]" and r"P_{1} \pmod{u^{2}}" in bundle["text/latex"]


@pytest.mark.parametrize("family", [{}, {"n": 2}, {"order": 2}], ids=str)
def test_print_options_reach_latex(family):
    P = MacdonaldUV(**family).P()
    x, before = P[1] + P[2], dict(P.print_options())
    try:
        for options, name in [({"prefix": "G"}, "G"), ({"latex_prefix": r"\Pi"}, r"\Pi")]:
            P.print_options(sorting_reverse=True, **options)
            for text in (str(latex(x)), str(latex(factored(x))), x._repr_latex_()):
                assert text.index(name + "_{2}") < text.index(name + "_{1}")
    finally:
        P.print_options(**before)


def test_print_options_reach_the_latex_of_F():
    F = MacdonaldUV(n=2).F()
    x, before = F[0, 1], dict(F.print_options())
    assert latex(x) == "F_{0,1}"
    try:
        for options, name in [({"prefix": "G"}, "G"), ({"latex_prefix": r"\Phi"}, r"\Phi")]:
            F.print_options(**options)
            for text in (str(latex(x)), str(latex(factored(x))), x._repr_latex_()):
                assert name + "_{0,1}" in text
    finally:
        F.print_options(**before)
