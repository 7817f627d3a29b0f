"""The progress bar."""

import io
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
