"""A loop over families leaves nothing behind, and Sage's bases still reach each of them."""

import gc
from itertools import count

import pytest
from support import QQ, Sym, SymmetricFunctions, needs_lazy, q

from sage_macdonald_uv import MacdonaldUV

VALUES = count(1000)
KINDS = {
    "n": lambda t: MacdonaldUV(QQ, 2, 2, t, 3, 5),
    "series": lambda t: MacdonaldUV(QQ, None, 2, t, 3, 5),
    "u=0": lambda t: MacdonaldUV(QQ, None, 2, t, 0, 5),
    "order": lambda t: MacdonaldUV(QQ["u"], None, 2, t, "u", 5, order=2),
    "order and n": lambda t: MacdonaldUV(QQ["u"], 2, 2, t, "u", 5, order=2),
    "symbols": lambda t: MacdonaldUV(Sym, t=q**t, u=0),
}


def use(family):
    P, s = family.P(), family.symmetric_function_ring().s()
    P[1].expand(2)
    if family.n or family.order or not family.u:
        assert P(s(P[1])) == P[1]


def objects_after(kind, families):
    for _ in range(families):
        use(KINDS[kind](next(VALUES)))
    while gc.collect():
        pass
    return len(gc.get_objects())


@pytest.mark.sampled(6)
@pytest.mark.parametrize("kind", KINDS)
def test_a_loop_over_t_leaks_nothing(kind):
    before = objects_after(kind, 2)
    assert objects_after(kind, 10) - before < 10 * 15  # one basis of Sage's is 100 objects


@pytest.mark.parametrize("kind", ["n", "u=0", "order"])
def test_a_basis_made_after_the_family_is_reached_directly(kind):
    family = KINDS[kind](next(VALUES))
    x, S = family.P()[2], family.symmetric_function_ring()
    for B in (S.macdonald(q=family.q, t=family.t).Q(), S.hall_littlewood(t=family.t).P()):
        assert B(x) == x.to_basis(B) and B(x).parent() is B


def test_sages_ring_still_holds_our_elements():
    x = KINDS["u=0"](7).P()[2]
    assert x in SymmetricFunctions(QQ) and SymmetricFunctions(QQ)(x).parent() is x.parent()


@needs_lazy
def test_lazy_series_made_after_the_family_are_reached():
    from sage.rings.lazy_series_ring import LazySymmetricFunctions

    family = KINDS["series"](next(VALUES))
    x, B = family.P()[1], SymmetricFunctions(QQ).macdonald(q=family.q, t=family.t).P()
    assert LazySymmetricFunctions(B).coerce(x)[2] == x.series(B)[2] != 0
