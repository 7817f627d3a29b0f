"""What the releases stored and printed: their pickles, tables, text and LaTeX.

Each release wrote its own fixtures, on each of two Sages. Never write them again. The number in a
file's name is that of the release: 1 is 02e1c4f, 2 is 1775863, and 3 is 358f03b. The ``parts`` are
the objects that hang from a basis or an element, such as its indices and its table of factors.
"""

import json
import pickle
import re
import shutil

import pytest
from released import FIXTURES, SAGES, made
from sage.misc.latex import latex
from sage.version import version

from sage_macdonald_uv import MacdonaldUV, factored
from sage_macdonald_uv.engine.symmetric import SymmetricSweep

PICKLES = {
    (name, sage): pickle.loads((FIXTURES / f"{name}-{sage}.pickle").read_bytes())
    for name in ("parts-1", "objects-2", "parts-2", "objects-3")
    for sage in SAGES
}
PRINTED = json.loads((FIXTURES / "printed-2.json").read_text())
TABLES = json.loads((FIXTURES / "tables-0.2.0.json").read_text())


def assert_same(found, expected):
    assert type(found) is type(expected)
    if isinstance(expected, list | tuple):
        for pair in zip(found, expected, strict=True):
            assert_same(*pair)
    elif isinstance(expected, dict):
        assert_same(list(found.items()), list(expected.items()))
    elif hasattr(expected, "L_operator"):
        assert_same(found.L_operator(2, 3), expected.L_operator(2, 3))
    elif isinstance(expected, MacdonaldUV):
        assert found is expected
    elif isinstance(expected, type(factored(0))):  # tables do not compare
        assert (repr(found), latex(found)) == (repr(expected), latex(expected))
        assert found._repr_latex_() == expected._repr_latex_()
    else:
        assert found == expected and repr(found) == repr(expected)
        assert not hasattr(expected, "parent") or found.parent() is expected.parent()


#: Sage's own finite fields, number fields, tensors, dual bases and scalars modulo u^k do not pass
#: between its versions.
BOUND_TO_ONE_SAGE = re.compile(
    r"GF\(|CyclotomicField\(|\.tensor|\.coproduct\(|\.dual_basis\("
    r"|(Pmod|order=2).*\.(\w*coefficient|evaluate|principal_specialization|omega|denominator)\("
)


def is_readable(sage, expression):
    is_own_sage = version.split(".")[:2] == SAGES[sage].split(".")
    return is_own_sage or not BOUND_TO_ONE_SAGE.search(expression)


@pytest.mark.parametrize(
    ("name", "sage", "expression"),
    [
        (name, sage, key)
        for name, sage in PICKLES
        for key in PICKLES[name, sage]
        if is_readable(sage, key)
    ],
)
def test_pickles_load(name, sage, expression):
    assert_same(pickle.loads(PICKLES[name, sage][expression]), made(expression))


# A notebook's picture of a result is no printed output. It is now wrapped to fit the screen.
@pytest.mark.parametrize("expression", [x for x in PRINTED if "_repr_latex_" not in x])
def test_results_print_as_they_did(expression):
    """Where the two Sages print differently, the fixture lists both texts."""
    assert str(made(expression)) in PRINTED[expression]


@pytest.mark.parametrize("expression", TABLES)
def test_tables_load(expression, tmp_path, monkeypatch):
    folder = shutil.copytree(FIXTURES / "tables-0.2.0", tmp_path / "copy")
    family, la = made(expression), TABLES[expression]
    P, m = family.P(), family.symmetric_function_ring().m()
    family.clear_cache()
    computed = m(P[la])
    family.clear_cache()
    monkeypatch.setattr(SymmetricSweep, "expand", lambda *_: pytest.fail("computed again"))
    P.precompute([la], folder)
    assert m(P[la]) == computed
    assert not list(folder.glob("*.rejected"))
