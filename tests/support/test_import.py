"""Importing the package."""

import subprocess
import sys

import pytest


def run(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)


def test_without_sage_the_error_says_what_to_install():
    result = run("import sys; sys.modules['sage'] = None; import sage_macdonald_uv")
    assert "pip install '.[passagemath]'" in result.stderr


def test_sympy_still_works_with_python_flint_installed():
    sympy = pytest.importorskip("sympy")
    from support import QQ

    x = sympy.Symbol("x")
    assert sympy.factor(x**2 - sympy.sympify(QQ((1, 4)))) == (2 * x - 1) * (2 * x + 1) / 4
