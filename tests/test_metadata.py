"""The requirements in pyproject.toml admit the wheels and the Pythons that the manual names."""

import re
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
#: Python 3.10 has no tomllib, so the quoted requirements are picked out of the text.
QUOTED = re.findall(r'"((?:passagemath-|lrcalc)[^"]*)"', (ROOT / "pyproject.toml").read_text())
REQUIREMENTS = list(map(Requirement, QUOTED))
WHEELS = [wanted for wanted in REQUIREMENTS if wanted.name.startswith("passagemath-")]


@pytest.mark.parametrize("version", ["10.6.48", "10.8.13", "10.10.1a1"])
def test_the_tested_wheels_are_admitted(version):
    assert len(WHEELS) == 6
    assert [w.name for w in WHEELS if not w.specifier.contains(version, prereleases=True)] == []


@pytest.mark.parametrize(("python", "has_wheel"), [("3.10", True), ("3.14", True), ("3.15", False)])
def test_lrcalc_is_required_only_where_it_has_a_wheel(python, has_wheel):
    is_required = any(
        wanted.marker is None or wanted.marker.evaluate({"python_version": python})
        for wanted in REQUIREMENTS
        if "lrcalc" in {wanted.name, *wanted.extras}
    )
    assert is_required == has_wheel


@pytest.mark.parametrize("page", ["README.md", "docs/install.md"])
def test_windows_users_are_sent_to_wsl(page):
    assert re.search(r"Windows[^.]*WSL", (ROOT / page).read_text())
