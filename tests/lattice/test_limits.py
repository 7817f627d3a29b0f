"""Hopeless work on a lattice is refused, and work that only looks large is done."""

from itertools import islice
from math import comb

import pytest
from support import GF, QQ, ZZ, PolynomialRing

from sage_macdonald_uv import (
    PathConfigurations,
    borodin_petrov,
    borodin_rational,
    spin_hall_littlewood,
)
from sage_macdonald_uv.runtime import limits

t, u, v, *XS = PolynomialRing(QQ, 63, "z").gens()
NUMBERS, HUGE = (QQ("3/5"), QQ("5/11"), QQ("7/13")), ZZ(10) ** 100000
POINT = [QQ((1, i + 2)) for i in range(60)]
HOPELESS = {
    "a part of 10^30": ([10**30], POINT[:3], *NUMBERS),
    "a part of 10^400": ([10**400, 1], POINT[:3], *NUMBERS),
    "a part of 10^6": ([10**6, 10**5, 1000, 1], POINT[:20], *NUMBERS),
    "a staircase": (range(30, 0, -1), POINT, *NUMBERS),
    "many symbols": ([2, 1], XS, t, u, v),
    "huge parameters": ([12, 8, 4], POINT, HUGE, HUGE, HUGE),
}


@pytest.fixture(autouse=True)
def three_gigabytes(monkeypatch):
    monkeypatch.setattr(limits, "free_memory", lambda: 3e9)


def refused():
    return pytest.raises(ValueError, match=r"too large.*MacdonaldUV\.limit = .*or ")


@pytest.mark.parametrize("case", HOPELESS)
def test_hopeless_functions(case):
    for algorithm in ("transfer", "symmetrization", "paths"):
        with refused():
            borodin_petrov(*HOPELESS[case], algorithm=algorithm)
    for dual in (False, True):
        with refused():
            spin_hall_littlewood(*HOPELESS[case], dual=dual)
    with refused():
        borodin_rational(*HOPELESS[case][:4])


@pytest.mark.parametrize(
    "ask",
    [
        lambda: borodin_petrov([10**6], [GF(101)(2)], 3, 4, 5),
        lambda: PathConfigurations([10**6], 2).cardinality(),
        lambda: PathConfigurations([10**30], 1, colored=True).first(),
        lambda: PathConfigurations([10**30], 1)([[1]]),
        lambda: PathConfigurations([1], 10**30).cardinality(),
        lambda: PathConfigurations([1], 10**30).first(),
        lambda: PathConfigurations([1], 10**9).first(),
        lambda: PathConfigurations(range(30, 0, -1), 40).cardinality(),
        lambda: PathConfigurations(range(12, 0, -1), 12, colored=True).cardinality(),
        lambda: PathConfigurations([3, 2, 1], 200).list(),
        lambda: PathConfigurations([3, 2, 1], 200).last(),
        lambda: PathConfigurations([3, 2, 1], 200).unrank(10**12),
        lambda: PathConfigurations([2], 60).first().weight(XS, t, u, v),
        lambda: repr(PathConfigurations([1] * 20000, 20000)([[1]] * 20000)),
    ],
)
def test_hopeless_paths(ask):
    with refused():
        ask()


def test_work_that_only_looks_large():
    x = t.parent().prod(XS)
    assert borodin_petrov([1] * 60, XS, t, u, v) == x
    assert borodin_petrov([9] * 60, XS, t, 0, 0) == x**9
    assert borodin_petrov([1], XS, t, 0, v) == sum(XS)
    assert borodin_petrov([1] * 60, XS, t, u, v, algorithm="symmetrization") == x
    assert borodin_petrov([2] + [1] * 59, XS, t, 0, 0) == x * sum(XS)
    assert borodin_petrov([1] * 10**4, [1] * 10**4, *NUMBERS) == 1
    assert borodin_petrov([10**30] * 2, [2], *NUMBERS) == 0
    assert borodin_petrov([10**5], [2], 3, 4, 0, algorithm="symmetrization") == 2**10**5
    assert borodin_petrov([2], [HUGE], 2, 3, 5) == HUGE * (HUGE - 5)
    assert spin_hall_littlewood([10**30], [2], *NUMBERS, inner=[1, 1]) == 0
    assert PathConfigurations([10**30] * 2, 1).cardinality() == 0
    assert PathConfigurations([1, 1, 1], 5000).cardinality() == comb(5000, 3)
    assert len(set(islice(PathConfigurations([3, 2, 1], 200), 50))) == 50
    assert PathConfigurations([2], 60).first().weight(XS, 0, 0, 0).degree() == 2


def test_a_symmetrization_that_needs_little_memory_is_done(monkeypatch):
    monkeypatch.setattr(limits, "free_memory", lambda: 5e8)
    t, *xs = PolynomialRing(QQ, 7, "z").gens()
    arguments = [4, 3, 2, 1], xs, t, 0, 0
    assert borodin_petrov(*arguments, algorithm="symmetrization") == borodin_petrov(*arguments)
