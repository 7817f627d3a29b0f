"""Other builds of the kernel, each from a copy of the sources. ``make test-builds`` runs these."""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CLANG = {"CC": "clang", "CXX": "clang++"}
UNSAFE = [
    "-Ofast",
    "-funsafe-math-optimizations",
    "-fassociative-math -fno-signed-zeros -fno-trapping-math",
]
BOTH_ENGINES = """
from sage_macdonald_uv import MacdonaldUV
family = MacdonaldUV(u=0)
P, m = family.P(), family.symmetric_function_ring().m()
was_compiled, first = MacdonaldUV.compiled, m((10**20 + 1) * P[3, 1])
MacdonaldUV.compiled = False
keeps_subnormals = float("1e-310") * 2 > 0
print(was_compiled, first == m((10**20 + 1) * P[3, 1]), keeps_subnormals)
"""
WHY_ABSENT = "from sage_macdonald_uv import kernel; print(kernel.WHY_ABSENT)"
needs_clang = pytest.mark.skipif(
    not (shutil.which("clang++") or os.environ.get("CI")), reason="needs clang"
)


@pytest.fixture
def tree(tmp_path):
    unwanted = shutil.ignore_patterns(".*", "build", "*.so", "*.egg-info", "__pycache__")
    return shutil.copytree(ROOT, tmp_path / "tree", ignore=unwanted)


def python(*arguments, cwd, **variables):
    command, environment = [sys.executable, *map(str, arguments)], os.environ | variables
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def installed(tree, name="site", **variables):
    """A folder with the package. A Python that starts there imports that copy."""
    target = tree.with_name(name)
    python(
        "-m", "pip", "install", "-q", "--no-deps", "--target", target, ".", cwd=tree, **variables
    )
    return target


def flags(text):
    """Which of the two variables reaches a C++ compiler depends on the version of setuptools."""
    return {"CFLAGS": text, "CXXFLAGS": text}


@needs_clang
def test_clang_passes_the_tests_of_the_kernel_whatever_the_flags(tree):
    site = installed(tree, **CLANG, **flags(" ".join(UNSAFE)))
    (binary,) = site.glob("sage_macdonald_uv/kernel/native.*.so")
    assert sys.platform != "linux" or b"clang version" in binary.read_bytes()
    assert python("-c", BOTH_ENGINES, cwd=site) == "True True True\n"
    python("-m", "pytest", "-q", "--engine", "kernel", tree / "tests" / "kernel", cwd=site)


@pytest.mark.parametrize("unsafe", UNSAFE)
def test_unsafe_flags_are_overridden(tree, unsafe):
    assert python("-c", BOTH_ENGINES, cwd=installed(tree, **flags(unsafe))) == "True True True\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs GCC, which does reorder it")
def test_a_build_that_reorders_arithmetic_steps_aside(tree):
    setup = tree / "setup.py"
    setup.write_text(setup.read_text().replace(", *EXACT]", ', "-O3"]'))
    site = installed(tree, CC="gcc", CXX="g++", **flags(f"{UNSAFE[2]} -U__ASSOCIATIVE_MATH__"))
    assert "fails a check of its arithmetic" in python("-c", WHY_ABSENT, cwd=site)
    assert python("-c", BOTH_ENGINES, cwd=site) == "False True True\n"


def test_a_failing_compiler_leaves_no_old_binary(tree):
    assert python("-c", WHY_ABSENT, cwd=installed(tree, "first")) == "None\n"
    site = installed(tree, "second", CC="false", CXX="false")
    assert not list(site.rglob("*.so"))
    assert "false" in python("-c", WHY_ABSENT, cwd=site)


def test_the_sdist_has_the_kernel_and_no_tests(tree):
    python(
        "-m",
        "pip",
        "install",
        "-q",
        "--target",
        tools := tree.with_name("tools"),
        "build",
        cwd=tree,
    )
    python("-m", "build", "--sdist", tree, cwd=tools)
    (archive,) = tree.glob("dist/*.tar.gz")
    with tarfile.open(archive) as contents:
        names = {name.partition("/")[2] for name in contents.getnames()}
    sources = [*tree.glob("*/kernel/*.hpp"), *tree.glob("*/kernel/*.pyx")]
    assert sources and {str(path.relative_to(tree)) for path in sources} <= names
    assert not [name for name in names if name.startswith("tests")]


def test_make_replaces_the_environment_of_another_python(tree):
    def make(interpreter):
        command = ["make", ".venv/python", f"PYTHON={interpreter}"]
        return subprocess.run(command, cwd=tree, capture_output=True, text=True)

    assert "not Python 3.10 or later" in make("false").stdout and not (tree / ".venv").exists()
    other = tree / ".venv" / "bin" / "python"
    other.parent.mkdir(parents=True)
    other.write_text("#!/bin/sh\necho /usr '(3, 9)'\n")
    other.chmod(0o755)
    (tree / ".venv" / "python").touch()
    assert make(sys.executable).returncode == 0 and other.is_symlink()
    (own := tree / ".venv" / "installed by the user").touch()
    assert make(sys.executable).returncode == 0 and own.exists()
