"""Importing the package."""

import subprocess
import sys
from importlib.metadata import version

import pytest


def run(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)


def test_without_sage_the_error_says_what_to_install():
    result = run("import sys; sys.modules['sage'] = None; import sage_macdonald_uv")
    assert "pip install '.[passagemath]'" in result.stderr


@pytest.mark.sampled(2)
@pytest.mark.parametrize("first", ["pass", "import flint"])
def test_flints_matrices_work_whatever_sage_has_loaded(first):
    """A classic Sage makes its own FLINT global, and python-flint may already be bound to that."""
    code = (
        "from contextlib import suppress\nwith suppress(ImportError): import sage.all\n"
        f"{first}\nfrom sage_macdonald_uv import MacdonaldUV\n"
        "from sage.rings.real_mpfr import RR\nfrom sage.rings.rational_field import QQ\n"
        "for R in (QQ, RR): print(float((MacdonaldUV(R, 4, 2, 3, 5, 7).P()[1] ** 2)[2]))\n"
        "print(len(MacdonaldUV(n=3).P()[1] ** 2))"
    )
    assert run(code).stdout.split() == ["1.0", "1.0", "9"]


def test_the_version_has_one_source():
    import sage_macdonald_uv

    assert version("sage_macdonald_uv") == sage_macdonald_uv.__version__


def test_sympy_still_works_with_python_flint_installed():
    sympy = pytest.importorskip("sympy")
    from support import QQ

    x = sympy.Symbol("x")
    assert sympy.factor(x**2 - sympy.sympify(QQ((1, 4)))) == (2 * x - 1) * (2 * x + 1) / 4
