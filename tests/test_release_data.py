"""What version 0.2.0 stored and printed: its pickles, its tables, its text and its LaTeX.

That version wrote the fixtures, on each of two Sages. Never write them again.
"""

import json
import pickle
import shutil

import pytest
from released import FIXTURES, SAGES, made
from sage.version import version

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.engine.symmetric import SymmetricSweep

PICKLES = {
    sage: pickle.loads((FIXTURES / f"objects-2-{sage}.pickle").read_bytes()) for sage in SAGES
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
    else:
        assert found == expected and repr(found) == repr(expected)
        assert not hasattr(expected, "parent") or found.parent() is expected.parent()


def is_readable(sage, expression):
    """Sage's own finite fields, number fields and tensor products do not pass between versions."""
    is_portable = not any(word in expression for word in ("GF(", "CyclotomicField(", ".tensor("))
    return is_portable or version.split(".")[:2] == SAGES[sage].split(".")


@pytest.mark.parametrize(
    ("sage", "expression"),
    [(sage, key) for sage in SAGES for key in PICKLES[sage] if is_readable(sage, key)],
)
def test_pickles_load(sage, expression):
    assert_same(pickle.loads(PICKLES[sage][expression]), made(expression))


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
