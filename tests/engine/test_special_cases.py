"""Known families as special cases. Each is written out here from its own definition."""

from collections import Counter
from itertools import combinations, permutations, product
from math import prod

import pytest
from support import QQ, Partition, Partitions, PartitionsInBox, SymmetricFunctions, matrix

from sage_macdonald_uv import MacdonaldUV

t, XS = QQ((3, 5)), [QQ(2), QQ((-1, 3)), QQ(7)]
BOX = [list(la) + [0] * (3 - len(la)) for la in PartitionsInBox(3, 3).list()]


def pochhammer(z, m):
    return prod(1 - z * t**k for k in range(m))


@pytest.mark.parametrize("la", BOX, ids=str)
def test_interpolation_hall_littlewood(la):
    n, total = len(XS), 0
    for xs in permutations(XS):
        cross = prod((x - t * y) / (x - y) for x, y in combinations(xs, 2))
        pairs = zip(xs, la, strict=True)
        total += cross * prod(x**k * (1 - t ** (1 - n) / x) for x, k in pairs if k)
    expected = (1 - t) ** n * total / prod(pochhammer(t, m) for m in Counter(la).values())
    P = MacdonaldUV(QQ, n, 0, t, 0, [t ** (1 - n), 0]).P()
    assert P[[k + 1 for k in la]].evaluate(XS) / prod(XS) == expected


@pytest.mark.parametrize("la", BOX, ids=str)
def test_grothendieck(la):
    u, n = QQ((5, 11)), len(XS)
    zs = [x / (1 - u * x) for x in XS]
    top = matrix([[z ** (la[j] + n - 1 - j) * (1 + u * z) ** j for j in range(n)] for z in zs])
    G = top.det() / prod(y - z for y, z in combinations(zs, 2))
    element = MacdonaldUV(QQ, n, 0, 0, u, 0).P()[la]
    assert element.evaluate(XS) == element.expand()(*XS) == prod(1 - u * x for x in XS) ** la[0] * G


def dual_grothendieck(la, xs, beta):
    """Over reverse plane partitions, with x_i for each column that holds an i."""
    cells, total = Partition(la).cells(), 0
    for entries in product(range(len(xs)), repeat=len(cells)):
        T = dict(zip(cells, entries, strict=True))
        if all(T.get((i - 1, j), 0) <= k >= T.get((i, j - 1), 0) for (i, j), k in T.items()):
            seen = {(j, k) for (_, j), k in T.items()}
            total += beta ** (len(cells) - len(seen)) * prod(xs[k] for _, k in seen)
    return total


@pytest.mark.parametrize("la", [la for k in range(1, 6) for la in Partitions(k)], ids=str)
def test_dual_grothendieck(la):
    v, xs = QQ((7, 13)), [*XS, QQ(5)]
    image = SymmetricFunctions(QQ).s()(MacdonaldUV(QQ, None, 0, 0, 0, v).P()[la].omega())
    assert image.expand(4)(*xs) == dual_grothendieck(la.conjugate(), xs, -v)


def coloured_spin_function(mu, xs, s):
    """Row i from the bottom takes in colour i, which leaves at the top of column mu_i >= 0."""
    n, width = len(mu), max(mu) + 1

    def weight(below, left, right, x):
        if not right:
            return 1 - s * (s if left else x) * t ** sum(below)
        own, higher = t ** below[right - 1], t ** sum(below[right:])
        return higher * (x - s * own if left == right else (x if left < right else s) * (1 - own))

    states = {((0,) * n,) * width: 1}
    for colour, x in enumerate(xs, start=1):
        partial = Counter({(colour, state): c for state, c in states.items()})
        for j in range(width):
            moved = Counter()
            for ((left, state), c), right in product(partial.items(), range(n + 1)):
                above = tuple(m + (i == left) - (i == right) for i, m in enumerate(state[j], 1))
                if min(above) >= 0:
                    key = right, (*state[:j], above, *state[j + 1 :])
                    moved[key] += c * weight(state[j], left, right, x) / (1 - s * x)
            partial = moved
        states = {state: c for (right, state), c in partial.items() if not right}
    return states.get(tuple(tuple(int(k == j) for k in mu) for j in range(width)), 0)


@pytest.mark.parametrize("mu", [*product(range(3), repeat=3), (3, 0, 1), (1, 3, 3)], ids=str)
def test_borodin_and_wheelers_nonsymmetric_functions(mu):
    s = QQ((5, 11))
    f = MacdonaldUV(QQ, None, 0, t, s, s).f([k + 1 for k in reversed(mu)], point=XS[::-1])
    scale = prod(pochhammer(s**2, m) for m in Counter(mu).values())
    bottom = prod(x * (1 - s * x) ** (max(mu) + 1) for x in XS)
    assert scale * f / bottom == coloured_spin_function(mu, XS, s)
