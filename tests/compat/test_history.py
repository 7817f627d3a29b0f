"""A user's own F[u]/(u^k) behaves alike whatever was done with it before its first family."""

from itertools import count
from types import SimpleNamespace

import pytest
from support import QQ, SymmetricFunctions, matrix

from sage_macdonald_uv import MacdonaldUV

NUMBERS = count()


def new_rings(order, small_names, names):
    """Rings that this process has not seen, because their u has a new name."""
    name = f"u{next(NUMBERS):03}"
    polynomials = QQ[small_names].fraction_field()[name]
    R = polynomials.quotient(polynomials.gen() ** order, name)
    K = QQ[names.replace("u", name)].fraction_field()
    own, exact = SymmetricFunctions(R), SymmetricFunctions(K)
    return SimpleNamespace(name=name, R=R, K=K, e=R.gen(), u=K(name), own=own, exact=exact)


EQUAL = [
    lambda r: (r.e, r.u),
    lambda r: (r.u, r.e),
    lambda r: (r.R(1 / (1 - r.u)) * (1 - r.e), 1),
    lambda r: (r.e * r.K("q") + r.u, r.e * (r.R.base_ring()("q") + 1)),
    lambda r: (r.e * r.R["x"].gen(), r.u * r.K["x"].gen()),
    lambda r: (r.u * r.R["x,y"].gen(), r.e * r.R["x,y"].gen()),
    lambda r: (matrix(r.R, [[r.e]]), matrix(r.K, [[r.u]])),
    lambda r: (r.u * r.own.s()[2], r.e * r.own.s()[2]),
    lambda r: (r.own.s()(r.u * r.exact.s()[2]), r.e * r.own.s()[2]),
]
LIFTS = [
    lambda r: r.exact.m()(r.e * r.own.s()[2]),
    lambda r: r.K(r.e),
    lambda r: r.K(r.R(2)),
    lambda r: r.K["x"](r.e * r.R["x"].gen()),
    lambda r: r.exact.m()(r.e * r.own.m()[2]),
    lambda r: r.exact.s()(r.e * r.own.s()[2]),
]
#: What these give depends on the version of Sage.
OTHERS = [
    lambda r: r.e * r.K["x,y"].gen(),
    lambda r: r.e * r.R["x,y"].gen() == r.u * r.K["x,y"].gen(),
    lambda r: r.own.m()[2] * r.e == r.exact.m()[2] * r.u,
    lambda r: r.exact.s()[1, 1] == r.own.e()[2],
    lambda r: r.own.m()[2] + r.exact.s()[2] / (1 - r.u),
    lambda r: r.own.m()(r.exact.s()[2] / (1 - r.u)),
    lambda r: r.own.macdonald().P()[1] == r.exact.m()[1],
    lambda r: r.u in r.R,
    lambda r: r.e in r.K,
]


def outcomes(r):
    asks = [lambda r, pair=pair: pair(r)[0] == pair(r)[1] for pair in EQUAL] + LIFTS + OTHERS
    found = []
    for ask in asks:
        try:
            found.append(str(ask(r)).replace(r.name, "u"))
        except (TypeError, ValueError, NotImplementedError) as error:
            found.append(type(error))
    return found


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("shape", "start"),
    [
        ((2, "q,t,v", "q,t,u,v"), "ring"),
        ((3, "v,t,q", "q,t,u,v"), "functions"),
        ((2, "q,t,v", "u,v,t,q"), "functions"),
    ],
    ids=str,
)
def test_a_used_ring_behaves_as_a_new_one(shape, start):
    used, new = new_rings(*shape), new_rings(*shape)
    outcomes(used)
    for r in (used, new):
        P = MacdonaldUV(r.R if start == "ring" else r.own, u=r.e).P()
        for left, right in (pair(r) for pair in EQUAL):
            assert left == right
        for lift in LIFTS:
            with pytest.raises(TypeError):
                lift(r)
        for answer in (P[1], r.own.m()(P[1])):
            with pytest.raises(TypeError, match="known only modulo"):
                r.exact.m()(answer)
        assert P(r.u * r.exact.s()[1]) == P(r.e * r.own.s()[1])
    assert outcomes(used) == outcomes(new)


def test_a_family_with_an_order_finds_the_used_ring():
    r = new_rings(2, "q,t,v", "q,t,u,v")
    outcomes(r)
    assert MacdonaldUV(r.K, u=r.u, order=2).base_ring() is r.R
    assert r.e == r.u
    with pytest.raises(TypeError, match="known only modulo"):
        r.K(r.e)


@pytest.mark.parametrize("names", ["q,t,u,v", "u,v,t,q"])
def test_a_pole_is_unequal_to_every_residue(names):
    r = new_rings(2, "q,t,v", names)
    P = MacdonaldUV(r.R, u=r.e).P()
    for pole in (1 / r.u, r.K("q") / (r.u + r.u**2)):
        pairs = [(r.e, pole), (r.R.zero(), pole), (P[1], pole), (r.own.s()[1], pole)]
        pairs += [(r.own.s()[1], pole * r.exact.s()[1]), (r.R["x"].gen(), pole * r.K["x"].gen())]
        exact = MacdonaldUV(r.K, n=2, u=r.u).P()
        functions = [pole * r.exact.s()[1], pole * MacdonaldUV(r.K, u=0).P()[1]]
        pairs += [(x, f) for x in (P[1], P[1].specialize(n=2)) for f in functions]
        pairs += [(P[1].specialize(n=2), pole * exact[1]), (P[1], pole / (1 + r.K("t")))]
        for x, y in pairs:
            assert (x == y, y == x, x != y, y != x) == (False, False, True, True)
        assert pole not in r.R
        for refused in (r.R, r.e.__add__, r.e.__mul__, P):
            with pytest.raises(ValueError, match="has a pole at"):
                refused(pole)
