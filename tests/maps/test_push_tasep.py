"""The t-PushTASEP."""

from collections import Counter
from itertools import permutations

import pytest
from sage.rings.real_mpfr import RR
from support import GF, QQ

from sage_macdonald_uv import push_tasep_distribution

XS = [QQ(x) for x in ("2", "1/3", "5", "7/2", "1", "3")]


def outcomes(word, site, t):
    """The states after ``site`` rings, with their probabilities."""
    n, vacancy = len(word), min(word)

    def push(state, position, particle, p):
        if particle == vacancy:
            yield tuple(state), p
            return
        ahead = ((position + k) % n for k in range(1, n))
        weaker = [i for i in ahead if i != site and state[i] < particle]
        total = sum(t**k if k else 1 for k in range(len(weaker)))
        for k, i in enumerate(weaker):
            after = [*state[:i], particle, *state[i + 1 :]]
            yield from push(after, i, state[i], p * (t**k if k else 1) / total)

    return push([*word[:site], vacancy, *word[site + 1 :]], site, word[site], t.parent().one())


def assert_stationary(la, xs, t):
    law, flow = push_tasep_distribution(la, xs, t), Counter()
    assert set(law) == set(permutations(la)) and sum(law.values()) == 1
    for word, p in law.items():
        for site, x in enumerate(xs):
            for other, chance in outcomes(word, site, t):
                flow[word] -= p * chance / x
                flow[other] += p * chance / x
    assert not any(flow.values())


@pytest.mark.parametrize("t", [QQ(0), QQ(1), QQ((1, 3)), QQ(2)], ids=str)
@pytest.mark.parametrize(
    "la",
    [[3], [1, 0], [2, 1, 0], [4, 4, 2, 1], [3, 2, 1, 0, 0], [2, 2, 1, 1, 0, 0], [4, 3, 2, 1, 0, 0]],
    ids=str,
)
def test_the_law_is_stationary(la, t):
    assert_stationary(la, XS[: len(la)], t)


def test_six_species_on_six_sites():
    assert_stationary(list(range(6)), XS, QQ((2, 5)))


def test_symbols_and_other_rings():
    t, *xs = QQ["t,a,b,c"].fraction_field().gens()
    for value in (t, 0 * t, t**0):
        assert_stationary([2, 1, 0], xs, value)
    assert_stationary([2, 1, 0], list(map(GF(101), XS[:3])), GF(101)(1))


@pytest.mark.parametrize("t", [0.0, 1.0, 0.3])
def test_floats_are_rounded_once(t):
    xs = [0.1, 2.5, 0.7, 1.0]
    exact = push_tasep_distribution(
        [2, 1, 1, 0], [RR(x).exact_rational() for x in xs], RR(t).exact_rational()
    )
    assert push_tasep_distribution([2, 1, 1, 0], xs, t) == {w: RR(p) for w, p in exact.items()}


@pytest.mark.parametrize(
    ("la", "xs", "message"),
    [
        ([1, 0], [1, 0], "site 2 has x = 0"),
        ([1, 0], [float("inf"), 1], "rate"),
        ([1, 0, 0], [1, 2], "3 sites and 2 rates"),
        ([1, 0], [1, -1], "add up to 0"),
        (range(14), range(1, 15), "too large"),
    ],
)
def test_bad_input(la, xs, message):
    with pytest.raises(ValueError, match=message):
        push_tasep_distribution(la, xs, QQ(2))
