"""Run the trial of one seed."""

from collections import Counter
from dataclasses import dataclass, field

from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm

from . import forms  # noqa: F401  (it adds its operations)
from .comparison import complaint, is_rounded
from .conversion import Conversion
from .drawing import World
from .model import Model, Pole
from .operations import OPERATIONS

CALLS_IN_A_TRIAL = 5
REFUSALS = (ValueError, TypeError, ZeroDivisionError)


@dataclass
class Failure:
    seed: int
    operation: str
    complaint: str
    detail: str
    lines: list

    def __str__(self):
        lines = "".join(
            f"\n    {line}" for line in ["from sage_macdonald_uv import *", *self.lines]
        )
        return f"seed {self.seed}, {self.operation}: {self.complaint}\n  {self.detail}{lines}"


@dataclass
class Report:
    """The failures so far, and how many calls were right or were refused for each good reason."""

    trials: int = 0
    right: Counter = field(default_factory=Counter)
    refused: Counter = field(default_factory=Counter)
    failures: list = field(default_factory=list)

    def __str__(self):
        reasons = ", ".join(f"{reason}: {count}" for reason, count in self.refused.most_common())
        return (
            f"{self.trials} trials: {self.right.total()} right answers, "
            f"{len(self.failures)} failures, {self.refused.total()} refusals ({reasons})"
        )


def _short(x):
    text = " ".join(str(x).split())
    return text if len(text) < 300 else f"{text[:300]} ..."


def _as_terms(value):
    if isinstance(value, Conversion):
        return value.coefficients()
    return value if isinstance(value, dict) else {(): value}


class Check:
    """One call, and the oracle's opinion of it."""

    def __init__(self, name, call, model):
        self.world, self.name, self.call, self.model = model.world, name, call, model
        try:
            self.wanted = _as_terms(call.oracle(self.model))
        except Pole:
            self.wanted = None

    def judge(self, answer):
        """A complaint and its detail, or ``None``.

        A rounded fraction loses digits near its poles and zeros, so it gets a second random point.
        """
        found = self._judge_here(answer)
        if found and is_rounded(self.model.scalars):
            elsewhere = Model(self.world, self.model.scalars, point=1)
            return Check(self.name, self.call, elsewhere)._judge_here(answer)
        return found

    def _judge_here(self, answer):
        if self.wanted is not None:
            return self._compare(answer, self.wanted)
        # The oracle's direct way divides by zero, so the parameters are approached instead.
        found = self._judge_by_the_limit(answer)
        if found and self.world.ground.kind == "series":
            return self._judge_by_the_limit(answer, limit_first=True)
        return found

    def _judge_by_the_limit(self, answer, limit_first=False):
        model = Model(self.world, self.model.scalars, True, self.model.point, limit_first)
        try:
            generic = self.call.oracle(model)
            if isinstance(generic, Conversion) and generic.has_a_limit():
                if self.world.is_exact:
                    is_true = generic.is_equal_to({key: model(c) for key, c in answer.items()})
                    return None if is_true else ("a false identity", f"got {_short(answer)}")
                # Rounded coefficients satisfy no identity. Truncated ones can be left out.
                generic = generic.usable_coefficients(answer if self.world.takes_floats else None)
            limits = {key: model.limit(c) for key, c in _as_terms(generic).items()}
        except Pole:
            if answer is False:  # two sides whose difference is infinite are not equal
                return None
            return "an answer at a pole", f"got {_short(answer)}"
        return self._compare(answer, limits)

    def _compare(self, answer, wanted):
        if isinstance(answer, bool):  # the oracle gave the difference of the two sides
            equal = not any(complaint(self.model, None, c) for c in wanted.values())
            return None if answer == equal else ("wrong truth value", f"got {answer}")
        terms = _as_terms(answer)
        for key in terms | wanted:
            got, want = terms.get(key), wanted.get(key, self.model.zero)
            if found := complaint(self.model, got, want):
                where = f"at {key}, " if key else ""
                return found, f"{where}got {_short(got)}, and the model has {_short(want)}"
        return None

    def run(self, report):
        """Make the call, count it in the report, and return whether it passed."""
        try:
            self.world.lines.append(self.call.source)
            answer = self.call.read(eval(self.call.source, self.world.names))
        except Exception as error:
            is_clear = isinstance(error, REFUSALS) and str(error).strip()
            if is_clear and self.model.excuses:
                report.refused[self.model.excuses[0]] += 1
                return True
            found = "needless refusal" if is_clear else "unclear error", _short(repr(error))
        else:
            found = self.judge(answer)
        if found:
            report.failures.append(Failure(self.world.seed, self.name, *found, self.world.lines[:]))
        else:
            report.right[self.name] += 1
        return not found


def _draw_call(world):
    while True:
        (draw,) = world.rng.choices(list(OPERATIONS), list(OPERATIONS.values()))
        world.scalars = list(world.own_scalars)
        start = len(world.lines)
        if call := draw(world):
            return draw.__name__, call, world.lines[start:]


def run_trial(seed, report):
    """Make the calls of one seed on shared caches, and then each again on empty ones."""
    report.trials += 1
    world, passed = World(seed), []
    try:
        world.make_family()
        for _ in range(CALLS_IN_A_TRIAL):
            name, call, preparation = _draw_call(world)
            if (check := Check(name, call, Model(world, world.scalars))).run(report):
                passed.append((preparation, check))
        for preparation, check in passed:
            for line in ["family.clear_cache()", *preparation]:
                world.run(line)
            check.run(report)
    except Exception as error:
        where = "the trial stopped", _short(repr(error))
        report.failures.append(Failure(seed, "between calls", *where, world.lines))


def run_trial_within(seconds, seed, report):
    """A trial that stalls is a failure, or a long run could pass with hardly any trials in it."""
    try:
        alarm(seconds)
        run_trial(seed, report)
    except AlarmInterrupt:
        detail = f"the package or the oracle took more than {seconds} seconds"
        report.failures.append(Failure(seed, "the whole trial", "stalled", detail, []))
    finally:
        cancel_alarm()
