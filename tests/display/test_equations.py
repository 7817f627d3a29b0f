"""From a table of factors to an equation, to a dictionary and to SymPy, and at a prompt."""

import subprocess
import sys

import pytest
import sympy
from sage.misc.latex import latex
from sage.misc.sage_eval import sage_eval
from sage.misc.sageinspect import sage_getdef
from sage.structure.factorization import Factorization
from support import QQ, K, matrix, q, t, u, v

from sage_macdonald_uv import MacdonaldUV, factored

SMALL = MacdonaldUV(order=2).P()


@pytest.mark.parametrize("width", [None, 40])
@pytest.mark.parametrize("P", [SMALL, MacdonaldUV(u=0).P()], ids=["order", "exact"])
def test_an_equation_reads_back(P, width):
    x = P[1] * P[2] - P[4] - 3
    left, right = str(factored(x, lhs="x", width=width)).split(" = ")
    assert left == "x" and right.endswith("+ O(u^2)") == (P is SMALL)
    names = {**K.gens_dict(), "P": P}
    assert sage_eval(f"({right})".replace("+ O(u^2)", "").replace("P[]", "P(1)"), names) == x


def test_an_equation_in_latex():
    x = SMALL[1] - (u + q) * SMALL[2] - t * SMALL[3]
    right = r"P_{1} + \Bigl(-q - u\Bigr)\, P_{2} - t\, P_{3} + O(u^{2})"
    assert latex(factored(x, lhs="A")) == f"A = {right}"
    assert latex(factored(x, lhs="A", width=70)).splitlines()[1] == f"A &= {right}"
    assert latex(factored(1 - q, lhs="c")) == "c = -(q - 1)"
    assert str(factored(SMALL.zero(), lhs="z")) == "z = 0\n  + O(u^2)"
    for y, lhs in (matrix([[q]]), "A"), (x, 1):
        with pytest.raises(TypeError, match="an equation needs"):
            factored(y, lhs=lhs)


def test_each_term_of_a_long_equation_starts_a_line():
    x = SMALL[1] * SMALL[2]
    lines = latex(factored(x, lhs="A", width=70)).splitlines()[2:-1]
    starts = [i for i, line in enumerate(lines) if not line.startswith(r"&\quad \quad")]
    assert len(lines) > len(starts) == len(x)  # all terms but the first, and the error term
    assert all("P_{" in lines[i - 1] for i in starts if i)


@pytest.mark.parametrize(
    "P", [SMALL, MacdonaldUV(u=0).P(), MacdonaldUV(QQ, 2, 2, 3, 5, 7).P()], ids=range(3)
)
def test_a_dictionary_of_factorizations(P):
    x = P[1] * P[2]
    found = dict(factored(x))
    assert all(isinstance(f, Factorization) for f in found.values())
    assert {la: f.value() for la, f in found.items()} == dict(x)


def test_the_keys_of_other_tables():
    assert list(dict(factored({"a": {1: q}, "b": 0}))) == [("a", 1), "b"]
    assert dict(factored(SMALL.zero())) == {}
    with pytest.raises(TypeError, match="one coefficient"):
        dict(factored(q))


def test_the_help_gives_each_argument_its_own_default():
    assert sage_getdef(factored) == "(x, longest=12, *, binomials=False, width=None, lhs=None)"


def test_sympy():
    a, b, c, d = sympy.symbols("q t u v")
    found = sympy.sympify(factored(2 * v * (1 - q**2) / (3 * (1 - q * t) ** 2)))
    assert set(found.args) == {sympy.Rational(-2, 3), d, a - 1, a + 1, (a * b - 1) ** -2}
    assert sympy.sympify(factored(2 * q + 2)).args == (2, a + 1)
    series = sympy.sympify(factored(SMALL.base_ring()(q / (1 - u * (1 + t)))))
    assert series == a + a * c * (b + 1) + sympy.O(c**2)
    assert sympy.sympify(factored(QQ((1, 2)))) == sympy.Rational(1, 2)


def test_a_prompt_abridges_what_is_long():
    code = """
from sage_macdonald_uv import MacdonaldUV
from IPython.terminal.interactiveshell import TerminalInteractiveShell
shell = TerminalInteractiveShell.instance(simple_prompt=True)
family = MacdonaldUV(order=2)
family.inject_shorthands(verbose=False)
shell.run_line_magic("load_ext", "sage_macdonald_uv")
shown = lambda x: shell.display_formatter.format(x)[0]["text/plain"]
assert shown(P[1] + u * P[2]) == "P[1] + u*P[2]" and MacdonaldUV(q=t).q == t
for x in P(s[4, 2]), McdP(P[4, 3]):
    assert shown(x).endswith("show all.") and "modulo u^2" in shown(x)
    assert len(shown(x)) < len(repr(x)) / 5
MacdonaldUV(n=2).inject_shorthands(verbose=False)
assert "Ht" not in globals() and F.u == u
"""
    subprocess.run([sys.executable, "-c", code], check=True)
