"""Directories that cannot be written, and interrupts while files are read."""

import errno
import os
import signal
from pathlib import Path

import pytest
from cysignals.pysignals import changesignal
from support import m

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.algorithms import expansions
from sage_macdonald_uv.storage import polynomials

FAMILY = MacdonaldUV(n=2)
P = FAMILY.P()


@pytest.fixture
def stocked(tmp_path):
    P.precompute([[2], [2, 1]], tmp_path)
    FAMILY.clear_cache()
    return tmp_path


@pytest.fixture(params=[errno.EACCES, errno.EROFS])
def lock(request, monkeypatch):
    """Call it to make every directory read-only, which permissions cannot do for root."""

    def refuse(*_, **__):
        raise OSError(request.param, os.strerror(request.param))

    def opened(path, mode="r", *rest, **options):
        return original(path, mode, *rest, **options) if "r" in mode else refuse()

    def apply():
        monkeypatch.setattr(Path, "open", opened)
        for name in ("touch", "replace", "unlink"):
            monkeypatch.setattr(Path, name, refuse)

    original = Path.open
    return apply


def forbid_work(monkeypatch):
    monkeypatch.setattr(expansions, "row", lambda *_: pytest.fail("work was started"))


def test_a_read_only_directory_loads(stocked, lock, monkeypatch):
    lock()
    forbid_work(monkeypatch)
    P.precompute([[2], [2, 1]], stocked)
    assert len(FAMILY._model.rows) == 2


def test_the_lack_of_permission_is_reported_before_any_work(stocked, lock, monkeypatch):
    lock()
    forbid_work(monkeypatch)
    with pytest.raises(OSError, match=r"cannot write in .* lacks 1 of the tables, such as P3_"):
        P.precompute([[3], [2], [2, 1]], stocked)
    assert len(FAMILY._model.rows) == 2


def test_a_torn_file_in_a_read_only_directory_only_warns(stocked, lock):
    expected = m(P[2, 1])
    FAMILY.clear_cache()
    (path,) = stocked.glob("P2-1_*")
    path.write_bytes(torn := path.read_bytes()[:-30])
    lock()
    with pytest.warns(UserWarning, match="computed but not saved") as warnings:
        P.precompute([[2], [2, 1]], stocked)
    assert warnings[0].filename == __file__
    assert len(FAMILY._model.rows) == 2
    assert m(P[2, 1]) == expected
    assert path.read_bytes() == torn


def test_a_file_in_place_of_the_directory(stocked):
    with pytest.raises(OSError, match="cannot make the directory"):
        P.precompute([[2]], next(stocked.iterdir()))


@pytest.mark.parametrize("kind", [ValueError, TimeoutError])
def test_an_interrupt_is_not_taken_for_damage(stocked, monkeypatch, kind):
    def handler(*_):
        raise kind("stop")

    before = set(stocked.iterdir())
    monkeypatch.setattr(polynomials, "decode", lambda *_: signal.raise_signal(signal.SIGALRM))
    with changesignal(signal.SIGALRM, handler), pytest.raises(kind, match=r"^stop$"):
        P.precompute([[2]], stocked)
    assert set(stocked.iterdir()) == before
    assert not FAMILY._model.rows
