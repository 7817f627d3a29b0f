"""Every public name is in the reference, with an example."""

import inspect
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

import sage_macdonald_uv
from sage_macdonald_uv.integrable import quantum_group

PAGE = (Path(__file__).parents[1] / "docs" / "reference.rst").read_text()
LISTED = re.findall(r"^\.\. auto(?:class|function):: ([\w.]+)", PAGE, flags=re.MULTILINE)
PATHS = [name if "." in name else f"sage_macdonald_uv.{name}" for name in LISTED]
PATHS += [f"{quantum_group.__name__}.{name}" for name in quantum_group.__all__]


def test_every_export_is_listed():
    assert set(sage_macdonald_uv.__all__) <= set(LISTED)


@pytest.mark.parametrize("path", PATHS)
def test_each_entry_has_an_example(path):
    thing = resolve_name(path)
    own = [c for c in getattr(thing, "__mro__", ()) if c.__module__.startswith("sage_macdonald_uv")]
    members = [item for c in own[::-1] for item in vars(c).items()]
    methods = {name: x for name, x in members if name[0] != "_" and inspect.isfunction(x)}
    assert methods or "sage: " in thing.__doc__
    assert [name for name, x in methods.items() if "sage: " not in (x.__doc__ or "")] == []
