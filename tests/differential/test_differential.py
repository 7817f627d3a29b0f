"""A fixed list of trials. ``make fuzz`` runs new ones."""

import subprocess
import sys
from pathlib import Path

import pytest
from sage.rings.rational_field import QQ

from differential import operations
from differential.drawing import World
from differential.model import Model
from differential.operations import OPERATIONS
from differential.oracle import multiply
from differential.rings import NAMES
from differential.runner import Report, run_trial
from sage_macdonald_uv import asep_distribution

SEEDS = range(120)
MODULO_A_POWER = [seed for seed in range(120, 900) if World(seed).order][:25]
#: Here q = 1 is put into an answer at t = 1, where the order of the two limits matters.
FOUND = [947235395]


def report_on(seeds):
    report = Report()
    for seed in seeds:
        run_trial(seed, report)
    return report


def complaints_about(draw, monkeypatch):
    """What a few trials of one operation find."""
    monkeypatch.setattr("differential.runner.OPERATIONS", {draw: 1})
    return {failure.complaint for failure in report_on([0, 1]).failures}


def test_random_calls_agree_with_the_definition():
    report = report_on([*SEEDS, *MODULO_A_POWER, *FOUND])
    print(report)
    assert not report.failures, "\n\n".join(map(str, report.failures))
    assert set(report.right) == {draw.__name__ for draw in OPERATIONS}
    assert report.refused.total() < report.right.total() / 3
    assert report.right["substitute_in_an_answer"] > 5


def test_a_wrong_value_is_reported(monkeypatch):
    def at_another_rate(sites, t):
        return asep_distribution(sites, t + 1)

    monkeypatch.setitem(NAMES, "asep_distribution", at_another_rate)
    assert "wrong value" in complaints_about(operations.stationary_law, monkeypatch)


def test_the_oracle_tells_a_false_identity():
    """At q t^2 = 1, the limits of the generic coefficients of P[2] * P[1] lack P[1, 1]."""
    world = World(0)
    world.small, world.field = None, QQ
    world.own = {"q": [QQ("1/4")], "t": [QQ(2)], "u": [QQ(0)], "v": [QQ(3)]}
    model = Model(world, [], moving=True)
    basis = world.polynomials(model)
    product = basis.conversion(multiply(basis.P((2,), 2), basis.P((1,), 2), 2), 2)
    assert product.has_a_limit()
    generic, usable = (
        {la: x for la, c in terms.items() if (x := model.limit(c))}
        for terms in (product.coefficients(), product.usable_coefficients())
    )
    assert set(usable) - set(generic) == {(1, 1)}
    assert product.is_equal_to(usable) and not product.is_equal_to(generic)


@pytest.mark.parametrize(
    ("error", "complaint"), [(ValueError("no"), "needless refusal"), (TypeError(), "unclear error")]
)
def test_a_bad_error_is_reported(monkeypatch, error, complaint):
    def refuse(*args, **options):
        raise error

    monkeypatch.setitem(NAMES, "borodin_petrov", refuse)
    assert complaint in complaints_about(operations.borodin_petrov, monkeypatch)


def test_a_stall_is_reported():
    """In a process of its own, because a worker of pytest's has threads that can take the alarm."""
    code = """
import signal
from differential import runner
runner.run_trial, report = lambda seed, report: signal.pause(), runner.Report()
runner.run_trial_within(0.1, 0, report)
assert [failure.complaint for failure in report.failures] == ["stalled"]
"""
    subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[1], check=True)
