"""Saving families, bases and elements."""

import copy
import pickle
import pickletools
import subprocess
import sys
from pathlib import Path

import pytest
from sage.misc.persist import load, save
from support import NUMBERS, QQ, m, q, t, u

from sage_macdonald_uv import MacdonaldUV


def samples():
    families = [MacdonaldUV(), MacdonaldUV(u=0, q=t**2), MacdonaldUV(n=2)]
    elements = [q / (1 - u) * family.P()[2, 1] + 3 for family in families]
    return [*elements, 5 * MacdonaldUV(QQ, n=3, **NUMBERS).P()[2]]


def assert_same(found, expected):
    assert found == expected
    assert all(a.parent() is b.parent() for a, b in zip(found, expected, strict=True))


def test_round_trips(tmp_path):
    elements = samples()
    save(elements, str(tmp_path / "x.sobj"))
    assert_same(load(str(tmp_path / "x.sobj")), elements)
    assert_same(pickle.loads(pickle.dumps(elements)), elements)
    assert_same(list(map(copy.copy, elements)), elements)
    assert_same(copy.deepcopy(elements), elements)
    for thing in (MacdonaldUV(n=2), MacdonaldUV(n=2).P()):
        assert (
            copy.copy(thing) is copy.deepcopy(thing) is pickle.loads(pickle.dumps(thing)) is thing
        )


def test_a_new_process_needs_no_import_first(tmp_path):
    path = tmp_path / "x.pickle"
    path.write_bytes(pickle.dumps(samples()))
    code = (
        "import pickle, sys; xs = pickle.load(open(sys.argv[1], 'rb')); "
        "pickle.dump([x + x for x in xs], open(sys.argv[1], 'wb'))"
    )
    subprocess.run([sys.executable, "-c", code, path], check=True)
    assert_same(pickle.loads(path.read_bytes()), [2 * x for x in samples()])


@pytest.mark.parametrize("index", range(3))
def test_a_pickle_has_no_caches_and_no_private_paths(index):
    element = samples()[index]
    before = pickle.dumps(element)
    element.to_basis(m, max_degree=4)
    assert len(pickle.dumps(element)) == len(before)
    names = {arg for _, arg, _ in pickletools.genops(before) if "sage_macdonald_uv" in str(arg)}
    assert names == {"sage_macdonald_uv:MacdonaldUV"}


def second_samples():
    families = [
        MacdonaldUV(u=[u, 0], v=[1, t], n=2),
        MacdonaldUV(order=2),
        MacdonaldUV(order=3, n=2, u=[u, 0]),
    ]
    return [q / (1 - u) * family.P()[2, 1] + 3 for family in families]


def test_lists_and_orders_have_the_second_format():
    fixture = Path(__file__).parents[1] / "fixtures" / "elements-2.pickle"
    assert_same(pickle.loads(fixture.read_bytes()), second_samples())
    assert_same(pickle.loads(pickle.dumps(second_samples())), second_samples())
    assert_same(copy.deepcopy(second_samples()), second_samples())
    for element in second_samples():
        opcodes = pickletools.genops(pickle.dumps(element))
        assert {arg for _, arg, _ in opcodes if "sage_macdonald_uv" in str(arg)} == {
            "sage_macdonald_uv:MacdonaldUV"
        }
    assert MacdonaldUV(order=2).__reduce__()[2] == 2 and len(MacdonaldUV().__reduce__()) == 2
    with pytest.raises(ValueError, match="format 3"):
        MacdonaldUV(order=2).__setstate__(3)


def test_the_first_format_still_loads():
    fixture = Path(__file__).parents[1] / "fixtures" / "elements-1.pickle"
    assert_same(pickle.loads(fixture.read_bytes()), samples())
