"""A fixed list of trials. ``make fuzz`` runs new ones."""

import pytest

from differential.operations import OPERATIONS
from differential.rings import NAMES
from differential.runner import Report, run_trial
from sage_macdonald_uv import asep_distribution

SEEDS = range(200)


def report_on(seeds):
    report = Report()
    for seed in seeds:
        run_trial(seed, report)
    return report


def test_random_calls_agree_with_the_definition():
    report = report_on(SEEDS)
    print(report)
    assert not report.failures, "\n\n".join(map(str, report.failures))
    assert set(report.right) == {draw.__name__ for draw in OPERATIONS}
    assert report.refused.total() < report.right.total() / 3


def test_a_wrong_value_is_reported(monkeypatch):
    def at_another_rate(sites, t):
        return asep_distribution(sites, t + 1)

    monkeypatch.setitem(NAMES, "asep_distribution", at_another_rate)
    failures = report_on(range(30)).failures
    assert failures and all("asep_distribution" in failure.lines[-1] for failure in failures)


@pytest.mark.parametrize(
    ("error", "complaint"), [(ValueError("no"), "needless refusal"), (TypeError(), "unclear error")]
)
def test_a_bad_error_is_reported(monkeypatch, error, complaint):
    def refuse(*args, **options):
        raise error

    monkeypatch.setitem(NAMES, "borodin_petrov", refuse)
    assert complaint in {failure.complaint for failure in report_on(range(10)).failures}
