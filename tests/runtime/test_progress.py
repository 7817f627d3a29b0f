"""The progress bar."""

import io
import re
import sys

import pytest
from support import GF, NUMBERS, s

from sage_macdonald_uv import MacdonaldUV, asep_distribution
from sage_macdonald_uv.runtime import progress

NUMERIC, GENERIC = MacdonaldUV(GF(101), 3, **NUMBERS), MacdonaldUV(n=2)
WORK = [
    lambda: GENERIC.P()[3].expand(),
    lambda: GENERIC.P()(s[2]),
    lambda: NUMERIC.P()[2] * NUMERIC.P()[1],
    lambda: NUMERIC.P()[2].evaluate([1, 2, 3]),
    lambda: GENERIC.f([0, 2]),
    lambda: asep_distribution([2, 1, 0], 2),
]


def printed(monkeypatch, work, is_terminal=True, patience=0):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "PATIENCE", patience)
    for family in (NUMERIC, GENERIC):
        family.clear_cache()
    work()
    return stream.getvalue()


@pytest.mark.parametrize("work", WORK)
def test_long_work_shows_a_bar_at_a_terminal_and_clears_it(monkeypatch, work):
    text = printed(monkeypatch, work)
    assert "%|" in text and not text.split("\r")[-1].strip()


def test_short_work_pipes_and_doctests_are_silent(monkeypatch):
    assert printed(monkeypatch, WORK[0], patience=10**6) == ""
    assert printed(monkeypatch, WORK[0], is_terminal=False) == ""
    monkeypatch.setattr("sage.doctest.DOCTEST_MODE", True)
    assert printed(monkeypatch, WORK[0]) == ""


def test_the_switch(monkeypatch):
    monkeypatch.setattr(MacdonaldUV, "progress", False)
    assert printed(monkeypatch, WORK[0]) == ""


def test_a_single_term_shows_the_steps_within_it(monkeypatch):
    monkeypatch.setattr(progress, "PAUSE", 0)
    text = printed(monkeypatch, lambda: GENERIC.P()[3].to_basis(s))
    assert "columns" in text and "2/3" in text


def nested_loops():
    def reporting():
        for done, total in [(1, 2), (2, 9), (3, 9)]:
            progress.report("elimination", done, total)
            list(progress.steps(range(4), "columns"))

    with progress.shown():
        for _ in progress.steps(range(3), "rows"):
            reporting()
        reporting()
        list(progress.steps(range(2), "to Sage"))


@pytest.mark.parametrize("work", [*WORK, nested_loops])
def test_the_bar_only_advances(monkeypatch, work):
    filled, draw = [], progress._Meter._draw

    def recorded(meter, stage):
        draw(meter, stage)
        filled.append(meter.bar.n)

    monkeypatch.setattr(progress, "PAUSE", 0)
    monkeypatch.setattr(progress._Meter, "_draw", recorded)
    found = re.findall(r"Stage (\d+), [a-zA-Z ]+: (\d+)/", printed(monkeypatch, work))
    counts = [(int(stage), int(done)) for stage, done in found]
    assert counts and counts == sorted(counts)
    assert filled == sorted(filled) and filled[-1] < 1


def test_only_outermost_loops_are_stages(monkeypatch):
    monkeypatch.setattr(progress, "PAUSE", 0)
    stages = re.findall(r"Stage \d+, ([a-z ]+):", printed(monkeypatch, nested_loops))
    expected = ["expanding each shape", "finding the coefficients", "simplifying the answer"]
    assert list(dict.fromkeys(stages)) == expected
