"""A coefficient that holds our form cannot be told from one of Sage's own."""

import gc
import operator
import pickle
import signal
import weakref
from contextlib import suppress
from copy import copy, deepcopy
from random import Random

import pytest
from sage.matrix.constructor import matrix
from support import GF, QQ, ZZ

from sage_macdonald_uv import MacdonaldUV, factored
from sage_macdonald_uv.arithmetic.rational_functions import RationalFunctions

RINGS = [QQ["q,t,u,v"], ZZ["v,u,t,q"], QQ["q,t"]["u,v"], GF(101)["q,t,u,v"]]


def answers(family):
    """Coefficients that nobody has read."""
    s = family.symmetric_function_ring().s()
    return family.P()(s[3] + s[2, 1]).coefficients()


def plain(c):
    return c.parent()(c.lift())


def is_unread(c):
    return not {"_polynomial", "_written"} & set(vars(c))


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_arithmetic_prints_as_sages_does(ring):
    family, random = MacdonaldUV(ring, order=2), Random(0)
    q, t, u, v = family.q, family.t, family.u, family.v
    scalars = [
        1 - q,
        q * u - 2,
        ~(1 - q),
        ~(q - 1),
        ~(2 * t - 2),
        q / 2,
        (u + 6 * v) * ~(t * v - 3),
    ]
    scalars += [~(q - t), family.base_ring().zero(), -family.base_ring().one()]
    pairs = [(c, plain(c)) for c in answers(family)] + [(c, c) for c in scalars]
    for _ in range(150):
        (a, plain_a), (b, plain_b) = random.choice(pairs), random.choice(pairs)
        step = random.choice([operator.add, operator.sub, operator.mul, lambda x, _: -x])
        found, expected = step(a, b), step(plain_a, plain_b)
        assert (a == b) == (plain_a == plain_b) and bool(found) == bool(expected)
        assert found == expected and repr(found) == repr(expected) and hash(found) == hash(expected)
        if len(repr(found)) < 300:
            pairs.append((found, expected))


def test_the_next_steps_read_nothing():
    family = MacdonaldUV(order=2)
    P, s = family.P(), family.symmetric_function_ring().s()
    x, y, one = P(s[3, 1]), P(s[2, 2]), P(s[1])
    results = [x + y, x - y, (1 - family.q) * x, s(x), x * one, x.specialize(u=0)]
    results.append(x.specialize(q=family.t))
    assert x != y and x == P(s[3, 1]) and results[0] - y == x
    assert all(is_unread(c) for z in (x, y) for c in z.coefficients())
    assert all(is_unread(c) for z in results[:-2] for c in z.coefficients())


def test_one_power_is_read_alone():
    c = max(answers(MacdonaldUV(order=3)), key=lambda c: len(c._held.terms))
    first = c[1]
    assert set(c._written) == {1} and c.lift()[1] is first and c[5] == c[-1] == 0


def test_copies_pickles_and_compiled_code():
    family = MacdonaldUV(order=2)
    for make in copy, deepcopy, lambda c: pickle.loads(pickle.dumps(c)):
        assert [repr(make(c)) for c in answers(family)] == list(map(repr, answers(family)))
    assert b"sage_macdonald_uv" not in pickle.dumps(answers(family))
    held, read = answers(family)[:4], list(map(plain, answers(family)[:4]))
    assert matrix(2, held).det() == matrix(2, read).det()
    assert sorted(answers(family)[:4]) == sorted(read)
    assert {type(c) for c in held} == {type(c) for c in read}


def test_scalars_of_different_families_and_engines_mix(monkeypatch):
    family = MacdonaldUV(order=2)
    families = family, MacdonaldUV(order=2, q="t", t="q"), MacdonaldUV(order=2, q=0)
    held = [c for each in families for c in answers(each)[2:5]]
    family.clear_cache()
    monkeypatch.setattr(MacdonaldUV, "compiled", False)
    held += answers(family)[2:5]
    for a in held:
        for b in held:
            assert a * b - a == plain(a) * plain(b) - plain(a)
    P, s = family.P(), family.symmetric_function_ring().s()
    assert all(s(P(c * s[2])) == plain(c) * s[2] for c in held)


def test_a_coefficient_does_not_keep_its_tables():
    family = MacdonaldUV(order=2, v=1)
    held, expected = answers(family), list(map(repr, answers(family)))
    tables = weakref.ref(family._model)
    family.clear_cache()
    gc.collect()
    assert tables() is None and list(map(repr, held)) == expected


def test_an_interrupt_while_reading_spoils_nothing(monkeypatch):
    monkeypatch.setattr(MacdonaldUV, "compiled", False)
    c, expected = answers(MacdonaldUV(order=2))[0], repr(answers(MacdonaldUV(order=2))[0])

    def discarding(self, xs):
        with suppress(KeyboardInterrupt):  # as Sage does, when it hands a number to Singular
            signal.raise_signal(signal.SIGINT)
        return [self.ring.zero() for _ in xs]

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(RationalFunctions, "all_to_sage", discarding)
        c.lift()
    assert repr(c) == expected


@pytest.mark.parametrize("values", [{}, {"q": "t"}, {"v": -1}, {"t": 0}], ids=str)
@pytest.mark.parametrize("names", ["q,t,u,v", "v,u,t,long_name,q"])
def test_a_held_scalar_prints_as_sage_prints_it(values, names):
    family = MacdonaldUV(QQ[names], order=3, **values)
    P, s, ring = family.P(), family.symmetric_function_ring().s(), family.base_ring()
    for x in P(s[3, 1]), -P(s[2, 2] / (family.q - 2)), s(P[3]), P(s[2] / 2):
        for _, c in x:
            text, table = repr(c), str(factored(c, longest=None))
            plain = ring.element_class(ring, c.lift(), check=False)
            assert (text, table) == (repr(plain), str(factored(plain, longest=None)))
