import gc
from collections import Counter

import pytest
from hypothesis import HealthCheck, settings

from sage_macdonald_uv import MacdonaldUV  # this loads Sage in the right order
from sage_macdonald_uv.engine import words
from sage_macdonald_uv.engine.symmetric import SymmetricSweep

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
DEFAULT_MODEL = MacdonaldUV._model.fget


@pytest.fixture
def no_garbage():
    """For a test that starts a thread: PARI crashes if it frees what earlier tests have left."""
    gc.collect()


class SweepBegan(BaseException):
    """The checks were passed, and a sweep began."""


@pytest.fixture
def no_sweep(monkeypatch):
    """Any sweep, of either engine, raises the exception that this fixture gives."""

    def begin(*_):
        raise SweepBegan

    monkeypatch.setattr(SymmetricSweep, "expand", begin)
    monkeypatch.setattr(words, "_sweep", begin)
    return SweepBegan


#: The tests in these folders compare the sweep with a formula or with a reduction.
CHECKS = {"classical", "engine", "formulas", "integrable", "lattice"}


@pytest.fixture(autouse=True)
def only_the_sweep(request, monkeypatch):
    """In a check, no route may take a formula for the sweep, or the check could not fail."""
    if request.path.parent.name in CHECKS:
        monkeypatch.setattr(MacdonaldUV, "_model", property(lambda x: DEFAULT_MODEL(x).by("sweep")))


def pytest_addoption(parser):
    parser.addoption(
        "--engine",
        choices=["kernel", "python"],
        help="insist on the compiled kernel, or turn it off (default: use it if it was built)",
    )
    parser.addoption(
        "--part",
        choices=["sample", "rest"],
        help="only the fixed sample of each large cross product, or only what that leaves out",
    )


def pytest_collection_modifyitems(config, items):
    """Of a test that is marked ``sampled(k)``, the sample has the first case and every k-th."""
    if not (part := config.getoption("--part")):
        return
    parts, seen = {"sample": [], "rest": []}, Counter()
    for item in items:
        mark, test = item.get_closest_marker("sampled"), (item.path, item.originalname)
        parts["rest" if mark and seen[test] % mark.args[0] else "sample"].append(item)
        seen[test] += 1
    items[:] = parts.pop(part)
    config.hook.pytest_deselected(items=parts.popitem()[1])


def pytest_configure(config):
    if config.getoption("--engine") == "kernel" and not MacdonaldUV.compiled:
        raise pytest.UsageError("the compiled kernel was not built: install a C++ compiler")
    if config.getoption("--engine") == "python":
        MacdonaldUV.compiled = False
