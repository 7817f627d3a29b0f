"""The exclusion process."""

from collections import Counter
from itertools import permutations

import pytest
from sage.rings.real_mpfr import RR
from support import QQ

from sage_macdonald_uv import asep_distribution

t = QQ["t"].gen()


def assert_stationary(la, t):
    law, flow = asep_distribution(la, t), Counter()
    assert set(law) == set(permutations(la)) and sum(law.values()) == 1
    for word, p in law.items():
        for i in range(len(word)):
            a, b = word[i - 1], word[i]
            if a != b:
                swapped = list(word)
                swapped[i - 1], swapped[i] = b, a
                flow[word] -= p * (t if a > b else 1)
                flow[tuple(swapped)] += p * (t if a > b else 1)
    assert not any(flow.values())


@pytest.mark.parametrize("rate", [t, QQ((1, 3)), QQ(0), QQ(1), QQ(2)], ids=str)
@pytest.mark.parametrize(
    "la",
    [[], [4], [2, 2], [1, 0], [2, 1, 0], [3, 2, 1, 0], [5, 5, 2, 0, 0], [7, 4, 4, 2, 1]],
    ids=str,
)
def test_small_rings(la, rate):
    assert_stationary(la, rate)


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("la", "rate"),
    [
        ([4, 4, 2, 1, 0, 0, 0], t),
        ([5, 3, 3, 2, 1, 0, 0], QQ((2, 5))),
        ([6, 5, 4, 3, 2, 1, 0], QQ(2)),
    ],
    ids=str,
)
def test_seven_sites(la, rate):
    assert_stationary(la, rate)


def test_floats_and_bad_input():
    assert asep_distribution([2, 1, 0], 0.5)[2, 1, 0] == RR(5) / 27
    with pytest.raises(ValueError, match="pole"):
        asep_distribution([2, 1, 0], -1)
    with pytest.raises(ValueError, match="list of species"):
        asep_distribution([1, -1], t)
    with pytest.raises(ValueError, match="too large"):
        asep_distribution(range(14), t)
