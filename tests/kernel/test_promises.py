"""The kernel stops when asked, runs out of memory politely, and need not be there."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from types import SimpleNamespace

import pytest
from support import GF, m, s, terms

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.kernel import native, self_check
from sage_macdonald_uv.runtime import progress

FAMILIES = {
    "symbols": (lambda: MacdonaldUV(order=2), [6, 3]),
    "residues": (lambda: MacdonaldUV(GF(2**31 - 1), 6, 5, 7, 11, 13), [7, 3]),
}
HIDE_KERNEL = "import sys; sys.modules['sage_macdonald_uv.kernel.native'] = None"


@pytest.fixture(autouse=True)
def compiled(monkeypatch):
    monkeypatch.setattr(MacdonaldUV, "compiled", True)


def in_monomials(family, la):
    return terms(family.P()[la].to_basis(family.symmetric_function_ring().m()))


def run(code):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


@pytest.mark.parametrize("kind", FAMILIES)
@pytest.mark.parametrize("beats", [1, 3])
def test_a_signal_inside_the_kernel_stops_it_and_spoils_nothing(kind, beats):
    family, la, seen = FAMILIES[kind][0](), FAMILIES[kind][1], []
    family.clear_cache()
    expected = in_monomials(family, la)
    family.clear_cache()

    def beat():
        seen.append(None)
        if len(seen) == beats:
            os.kill(os.getpid(), signal.SIGINT)

    native.set_heartbeat(beat)
    try:
        with pytest.raises(KeyboardInterrupt):
            in_monomials(family, la)
    finally:
        native.set_heartbeat(progress.keep_alive)
    assert len(seen) == beats and in_monomials(family, la) == expected


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_running_out_of_memory():
    assert run("""
import resource
from sage_macdonald_uv import MacdonaldUV
from sage.rings.finite_rings.finite_field_constructor import GF
MacdonaldUV.limit = float('inf')
family = MacdonaldUV(GF(2**31 - 1), 12, 5, 7, 11, 13)
P, m = family.P(), family.symmetric_function_ring().m()
before = m(P[2])
family.clear_cache()
used = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 10**8, resource.RLIM_INFINITY))
try:
    m(P[12, 8, 4])
except MemoryError:
    print(m(P[2]) == before)
""") == ["True"]


def test_the_package_without_the_kernel():
    code = f"""{HIDE_KERNEL}
from sage_macdonald_uv import MacdonaldUV
family = MacdonaldUV(order=2)
print(MacdonaldUV.compiled)
MacdonaldUV.compiled = True
print(MacdonaldUV.compiled)
print(family.P()(family.symmetric_function_ring().s()[2, 1]))"""
    assert run(code) == ["False", "False", str(MacdonaldUV(order=2).P()(s[2, 1]))]


def test_a_worker_without_the_kernel():
    family = MacdonaldUV(n=3)
    family.clear_cache()
    expected = terms(m(family.P()[3, 1]))
    family.clear_cache()
    with ProcessPoolExecutor(1, get_context("spawn"), exec, (HIDE_KERNEL,)) as pool:
        family.P().precompute([[3, 1]], executor=pool)
        has_kernel = "__import__('sage_macdonald_uv').MacdonaldUV.compiled"
        assert pool.submit(eval, has_kernel).result() is False
    assert all(type(c) is native.Dense for c in family._model.rows[(3, 1), 3].values())
    assert terms(m(family.P()[3, 1])) == expected


def test_turning_it_off_takes_effect_at_once_and_loses_nothing():
    family = MacdonaldUV(u=0)
    family.clear_cache()
    expected, tables = in_monomials(family, [3, 1]), family._model
    MacdonaldUV.compiled = False
    assert in_monomials(family, [3, 1]) == expected
    assert not any(type(c) is native.Dense for c in family._model.rows[(3, 1), 4].values())
    MacdonaldUV.compiled = True
    assert family._model is tables


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (HIDE_KERNEL, "not built for this Python"),
        # The binary was built before its sources changed.
        ("import pathlib; pathlib.Path.read_bytes = lambda path: b'other'", "other sources"),
    ],
)
def test_asking_for_a_kernel_that_is_absent_says_why(change, reason):
    code = f"""import warnings
{change}
from sage_macdonald_uv import MacdonaldUV
with warnings.catch_warnings(record=True) as caught:
    MacdonaldUV.compiled = False
    MacdonaldUV.compiled = True
print(MacdonaldUV.compiled, *(warning.message for warning in caught), sep='\\n')"""
    is_compiled, warning = run(code)
    assert is_compiled == "False" and reason in warning


@pytest.mark.usefixtures("loops")
def test_the_check_at_import_tells_a_wrong_sum():
    def without_a_term(pairs, bridge):
        return native.dot(pairs[:1], bridge)

    faulty = SimpleNamespace(**vars(native) | {"dot": without_a_term})
    assert self_check.is_exact(native) and not self_check.is_exact(faulty)


def test_a_sparse_product_needs_little_memory():
    assert run("""
import resource
from sage_macdonald_uv import MacdonaldUV
family = MacdonaldUV(u=0, v=0)
P, a, b = family.P(), 2 + family.q**4000, 1 - family.t**4000
resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, resource.RLIM_INFINITY))
print((a * P[2]) * (b * P[2, 1]) == a * b * (P[2] * P[2, 1]))
""") == ["True"]
