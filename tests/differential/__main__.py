"""Run trials for some minutes: ``make fuzz MINUTES=20``, with ``SEED=`` for the first seed."""

import argparse
import random
import sys
import time
from itertools import count

from sage_macdonald_uv import MacdonaldUV

from .runner import Report, run_trial_within

LONGEST_TRIAL = 120  # seconds; most take a fraction of one

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--minutes", type=float, default=1, help="0 runs a single trial")
parser.add_argument("--seed", type=int, default=random.randrange(10**9), help="the first seed")
arguments = parser.parse_args()

MacdonaldUV.progress = False
report, end = Report(), time.monotonic() + 60 * arguments.minutes
print(f"Starting from seed {arguments.seed}", flush=True)
for seed in count(arguments.seed):
    known = len(report.failures)
    run_trial_within(LONGEST_TRIAL, seed, report)
    for failure in report.failures[known:]:
        print(failure, end="\n\n", flush=True)
    if time.monotonic() >= end:
        break
print(report)
sys.exit(bool(report.failures))
