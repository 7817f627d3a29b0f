"""Tables on disk and on executors."""

import json
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random

import pytest
from flint import fmpz_mpoly_ctx
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.real_mpfi import RIF
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, Partitions, PartitionsInBox, q, t

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.arithmetic.kronecker import Packed
from sage_macdonald_uv.engine.symmetric import SymmetricSweep
from sage_macdonald_uv.storage import polynomials

BOX = PartitionsInBox(2, 3).list()
FIXTURES = Path(__file__).parents[1] / "fixtures" / "tables-1"


def tables(family, partitions=BOX):
    return [family._sym.m()(family.P()[la]) for la in partitions]


def fresh(*arguments, **values):
    family = MacdonaldUV(*arguments, **values)
    family.clear_cache()
    return family


def assert_cached(family, partitions=BOX):
    """The family has these tables without the engine, and the engine agrees with them."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SymmetricSweep, "expand", lambda *_: pytest.fail("computed again"))
        found = tables(family, partitions)
    family.clear_cache()
    assert found == tables(family, partitions)


def assert_loads(family, directory, partitions=BOX):
    family.clear_cache()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SymmetricSweep, "expand", lambda *_: pytest.fail("computed again"))
        family.P().precompute(partitions, directory)
    assert_cached(family, partitions)


@pytest.mark.parametrize(
    ("ring", "values"),
    [
        (None, {}),
        (None, {"n": None, "u": 0}),
        (None, {"q": q / (3 * t), "v": 0}),
        (GF(7)["q,t,u,v"], {}),
        (QQ, NUMBERS),
        (GF(101), NUMBERS),
        (GF(2**89 - 1), NUMBERS),
        (GF(101**2, "z"), {**NUMBERS, "t": "z"}),
        (CyclotomicField(7, "z"), {**NUMBERS, "q": "z"}),
        (RR, NUMBERS),
        (ComplexField(), NUMBERS),
    ],
    ids=str,
)
def test_saving_and_loading(tmp_path, ring, values):
    family = fresh(ring, **{"n": 3, **values})
    family.P().precompute(BOX, tmp_path / "new" / "folder")
    assert_loads(family, tmp_path / "new" / "folder")


def test_no_directory_and_tables_already_in_memory(tmp_path):
    family = fresh(n=2)
    family.P().precompute([*BOX, [1, 1, 1], [2, 1, 0]])
    assert_cached(family)
    family.P().precompute(BOX, str(tmp_path))
    assert len(list(tmp_path.iterdir())) == len(BOX)


def test_a_process_pool(tmp_path):
    family = fresh(n=3)
    with ProcessPoolExecutor(2) as pool:
        family.P().precompute(BOX, tmp_path, pool)
    assert_cached(family)
    assert_loads(family, tmp_path)


def test_a_dask_cluster(tmp_path, no_garbage):
    distributed = pytest.importorskip("distributed")
    family = fresh(n=3)
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        family.P().precompute(BOX, tmp_path, client.get_executor())
    assert_cached(family)
    assert_loads(family, tmp_path)


def test_one_failure_does_not_lose_the_rest(tmp_path):
    family = fresh(QQ, 2, 2, QQ((1, 2)), 3, 5)
    with ProcessPoolExecutor(2) as pool, pytest.raises(ValueError, match="pole"):
        family.P().precompute([[2], [1], [1, 1]], tmp_path, pool)
    assert_loads(family, tmp_path, [[1], [1, 1]])


#: A run that kills itself when its fourth file is written but not yet in place.
RUN = """
import os, signal, sys
from concurrent.futures import ProcessPoolExecutor
from sage_macdonald_uv import MacdonaldUV
from sage.combinat.partition import PartitionsInBox
directory, mode = sys.argv[1:]
countdown = iter(range(99 if mode == "whole" else 3))
os.fsync = lambda _: next(countdown, None) is None and os.killpg(0, signal.SIGKILL)
pool = ProcessPoolExecutor(2) if mode == "killed pool" else None
MacdonaldUV(n=3).P().precompute(PartitionsInBox(2, 3).list(), directory, pool)
"""


def start(directory, mode):
    return subprocess.Popen([sys.executable, "-c", RUN, directory, mode], start_new_session=True)


@pytest.mark.parametrize("mode", ["killed", "killed pool"])
def test_a_killed_run_resumes(tmp_path, mode):
    assert start(tmp_path, mode).wait() == -signal.SIGKILL
    saved = {path: path.stat().st_ino for path in tmp_path.glob("*.jsonl")}
    assert len(saved) == 3
    family = fresh(n=3)
    family.P().precompute(BOX, tmp_path)
    assert saved == {path: path.stat().st_ino for path in saved}
    assert_loads(family, tmp_path)


def test_two_processes_share_a_directory(tmp_path):
    runs = [start(tmp_path, "whole") for _ in range(2)]
    assert [run.wait() for run in runs] == [0, 0]
    assert len(list(tmp_path.iterdir())) == len(BOX)
    assert_loads(fresh(n=3), tmp_path)


@pytest.mark.parametrize(
    "damage",
    [
        lambda b: b[:-40],
        lambda b: b[:20],
        lambda b: b"",
        lambda b: b"\xff" * 9,
        lambda b: b"[]\n",
        lambda b: b[: b.rindex(b"\n", 0, -1) + 1],
        lambda b: b.replace(b'"bits":2', b'"bits":3'),
    ],
)
def test_a_damaged_file_is_reported_kept_and_computed_again(tmp_path, damage):
    fresh(n=3).P().precompute([[2, 1]], tmp_path)
    (path,) = tmp_path.iterdir()
    path.write_bytes(damaged := damage(path.read_bytes()))
    with pytest.warns(UserWarning, match=path.name):
        fresh(n=3).P().precompute([[2, 1]], tmp_path)
    assert [path.read_bytes() for path in tmp_path.glob("*.rejected")] == [damaged]
    assert_loads(fresh(n=3), tmp_path, [[2, 1]])


def test_other_parameters_are_never_mistaken_for_ours(tmp_path):
    families = [fresh(n=2), fresh(n=3), fresh(n=2, q=t, t=q), fresh(QQ["t,q,u,v"], n=2)]
    families += [fresh(ring, 2, 2, 3, 4, 5) for ring in (QQ, GF(101), GF(103))]
    for family in families:
        family.P().precompute([[2]], tmp_path)
    paths = list(tmp_path.iterdir())
    assert len(paths) == len(families)
    contents = [path.read_bytes() for path in paths]
    for i, path in enumerate(paths):
        path.write_bytes(contents[i - 1])
    for family in families:
        with pytest.warns(UserWarning, match="other parameters"):
            family.P().precompute([[2]], tmp_path)
        assert_loads(family, tmp_path, [[2]])


def test_a_newer_format_is_refused_and_left_alone(tmp_path):
    fresh(n=2).P().precompute([[2]], tmp_path)
    (path,) = tmp_path.iterdir()
    newer = json.dumps({"format": "sage_macdonald_uv table", "version": 2})
    path.write_text(newer)
    with pytest.raises(ValueError, match=f"{path.name} has format version 2"):
        fresh(n=2).P().precompute([[2]], tmp_path)
    assert path.read_text() == newer


@pytest.mark.parametrize(
    ("ring", "values"),
    [
        (None, {}),
        (QQ, NUMBERS),
        (GF(101), NUMBERS),
        (CyclotomicField(7, "z"), {**NUMBERS, "q": "z"}),
    ],
    ids=str,
)
def test_the_first_format_still_loads(tmp_path, ring, values):
    assert_loads(fresh(ring, n=2, **values), shutil.copytree(FIXTURES, tmp_path / "copy"), [[2, 1]])


SECOND = [
    (None, {"u": ["u", 0], "v": [1, "v"]}),
    (None, {"order": 2}),
    (QQ, {**NUMBERS, "u": [2, 3]}),
    (GF(101)["u"], {**NUMBERS, "u": ["u", 0], "order": 3}),
]


@pytest.mark.parametrize(("ring", "values"), SECOND, ids=str)
def test_lists_and_orders_have_the_second_format(tmp_path, ring, values):
    folder = shutil.copytree(FIXTURES.with_name("tables-2"), tmp_path / "copy")
    assert_loads(fresh(ring, n=2, **values), folder, [[2, 1]])
    family = fresh(ring, n=None if "order" in values else 3, **values)
    with ProcessPoolExecutor(1) as pool:
        family.P().precompute(BOX, tmp_path / "new", pool)
    assert all(b'"version":2' in path.read_bytes() for path in (tmp_path / "new").iterdir())
    assert_loads(family, tmp_path / "new")


def test_other_families_still_write_the_first_format(tmp_path):
    for ring, values in [(None, {"u": ["u", "u"]}), (QQ, NUMBERS), (GF(101), NUMBERS)]:
        fresh(ring, n=2, **values).P().precompute([[2, 1]], tmp_path)
    written = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert len(written) == 3 and written == {
        name: (FIXTURES / name).read_bytes() for name in written
    }


def test_only_long_work_shows_progress(capsys):
    family = fresh(GF(101)["q,t"], n=5, u=0, v=0)
    family.P().precompute([[1]])
    assert "table" not in capsys.readouterr().err
    fresh(n=5).P().precompute([[4, 2, 1], [3]])
    assert "2/2" in capsys.readouterr().err


def test_bad_input(tmp_path):
    P = MacdonaldUV(n=2).P()
    with pytest.raises(ValueError, match="infinite series"):
        MacdonaldUV().P().precompute([[1]])
    for partitions in ([2, 1], Partitions(), 3):
        with pytest.raises(TypeError, match="list of partitions"):
            P.precompute(partitions)
    with pytest.raises(TypeError, match="not an executor"):
        P.precompute([[1]], executor=2)
    with pytest.raises(TypeError, match="plain data"):
        MacdonaldUV(RIF, 2, 2, 3, 4, 5).P().precompute([[1]], tmp_path)
    with pytest.raises(ValueError, match="too large"):
        P.precompute([[10**6]], tmp_path)


@pytest.mark.parametrize(("terms", "bits"), [(0, 1), (5, 3), (900, 1), (900, 40), (30, 20000)])
def test_polynomials_come_back_whole(terms, bits):
    random, context = Random(0), fmpz_mpoly_ctx.get(("x", 3))
    keys = [tuple(random.randrange(k) for k in (37, 5, 4)) for _ in range(terms)]
    table = {e: random.choice([-1, 1]) * (random.getrandbits(bits) + 1) for e in keys}
    poly = context.from_dict({e[::-1]: c for e, c in table.items()})
    data = json.loads(json.dumps(polynomials.encode(Packed.of(poly, 2))))
    assert polynomials.decode(data, [37, 5, 4]).polynomial(context) == poly
