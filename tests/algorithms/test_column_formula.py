"""The column formula, and the default routes that use it, against the literal definition."""

from itertools import permutations
from random import Random

import pytest
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, q, t, u, v

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.costs.family_costs import Budget
from sage_macdonald_uv.formulas import column_values

FIELDS = [GF(2**31 - 1), GF(2**61 - 1), GF(1000003)]
WORDS = [
    (),
    (0,),
    (3,),
    (0, 2),
    (3, 1),
    (2, 2),
    (0, 3),
    (1, 0, 2),
    (2, 0, 2),
    (1, 1, 2),
    (0, 1, 0, 1),
]


def random_family(field, seed, n=None):
    random = Random(seed)
    q, t, *xs = (field(random.randrange(2, 10**18)) for _ in range(20))
    return MacdonaldUV(field, n, q, t, [xs[0], 0, xs[1]], [xs[2], xs[3], 0, xs[4]]), xs[5:]


@pytest.fixture
def always_the_formula(monkeypatch):
    """Small cases too take the formula by default."""
    monkeypatch.setattr(Budget, "prefers_formula_at", lambda *_: True)
    monkeypatch.setattr(Budget, "prefers_formula", lambda self, _: self.formula is not None)


@pytest.mark.parametrize("mu", WORDS, ids=str)
@pytest.mark.parametrize(
    "family",
    [
        MacdonaldUV(u=[u, 0, 2 * u], v=[v, 3]),
        MacdonaldUV(order=2),
        MacdonaldUV(q=0, t=0),
        MacdonaldUV(QQ, **NUMBERS),
        MacdonaldUV(GF(49, "z"), q="z", t=3, u=2, v=5),
        random_family(FIELDS[0], 0)[0],
    ],
    ids=range(6),
)
def test_the_formula_is_the_definition(family, mu, no_sweep):
    normalized = sum(mu) % 2 == 0
    expected = family.f(mu, normalized, "operators")
    assert family.f(mu, normalized, "hecke") == expected
    point = range(2, 2 + len(mu))
    assert family.f(mu, normalized, "hecke", point) == family.f(mu, normalized, "operators", point)


@pytest.mark.parametrize("mu", [(0, 5, 2, 2), (3, 3, 3, 1), (1, 0, 4, 0, 2), (6, 0, 1)], ids=str)
def test_larger_words_against_the_sweep(mu):
    family, _ = random_family(FIELDS[0], 1)
    assert family.f(mu, algorithm="hecke") == family.f(mu, algorithm="sweep") == family.f(mu)


@pytest.mark.parametrize("field", FIELDS[:2], ids=str)
@pytest.mark.parametrize(
    ("la", "n"),
    [([1], 1), ([1, 1], 4), ([3], 2), ([3, 1], 2), ([2, 2, 1], 3), ([2, 1], 3)],
    ids=str,
)
def test_a_value_is_the_definition(field, la, n, always_the_formula, no_sweep):
    family, xs = random_family(field, n)
    words = set(permutations([*la, 0, 0, 0][:n]))
    assert family.P()[la].evaluate(xs[:n]) == sum(
        family.f(w, True, "operators", xs[:n]) for w in words
    )


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("seed", range(12))
def test_larger_values_against_the_sweep(field, seed, always_the_formula):
    random = Random(seed)
    n, (family, xs) = random.randint(3, 6), random_family(field, seed)
    x = family.P()[
        sorted((random.randint(1, 5) for _ in range(random.randint(1, 4))), reverse=True)
    ]
    try:
        expected = x.evaluate(xs[:n], "sweep")
    except ValueError:
        with pytest.raises(ValueError, match="pole"):
            x.evaluate(xs[:n])
    else:
        assert x.evaluate(xs[:n]) == expected


@pytest.mark.parametrize(
    ("q", "t", "point"),
    [
        (2, 0, [2, 3, 5]),
        (2, 1, [2, 3, 5]),
        (2, -1, [2, 3, 5]),
        (2, 3, [4, 4, 5]),
        (2, 3, [4, 12, 5]),
        (2, 3, [0, 4, 5]),
        (0, 3, [4, 7, 5]),
        (1, 3, [4, 7, 5]),
    ],
    ids=str,
)
def test_where_the_formula_divides_by_zero(q, t, point, always_the_formula):
    field, generic = FIELDS[0], MacdonaldUV(u=5, v=7)
    family = MacdonaldUV(field, 3, q, t, 5, 7)
    for la in [2, 2, 0], [2, 2, 1]:
        words = set(permutations(la))
        value = sum(generic.f(w, True, "operators", point) for w in words)
        assert family.P()[la].evaluate(point) == field(QQ(value.subs(q=q, t=t)))
    value = generic.f([2, 1, 2], True, "operators", point)
    assert family.F()[2, 1, 2].expand()(*point) == field(QQ(value.subs(q=q, t=t)))


def test_a_pole_is_still_a_pole(always_the_formula):
    family = MacdonaldUV(FIELDS[0], 3, QQ((1, 27)), 3, 5, 7)
    for work in lambda: family.P()[2, 2].evaluate([4, 7, 5]), lambda: family.F()[2, 0, 2].expand():
        with pytest.raises(ValueError, match="pole"):
            work()


def test_the_refusals_of_the_formula():
    for values in {"t": 0}, {"q": 1 / t}:
        with pytest.raises(ValueError, match=r"divide by zero.*leave out algorithm"):
            MacdonaldUV(**values).f([2, 0], algorithm="hecke")
    with pytest.raises(TypeError, match="exact parameters"):
        MacdonaldUV(RR, **NUMBERS).f([2, 0], algorithm="hecke")


def test_the_sweep_is_used_when_it_is_asked_for(no_sweep, monkeypatch):
    family, xs = random_family(FIELDS[0], 5, n=12)
    x, t = family.P()[5, 3, 1], family.t
    assert x.evaluate(xs[:12]) and x.principal_specialization(q=t) and family.f([0, 3, 1, 4])
    monkeypatch.setattr(column_values, "symmetric_value", None)
    for work in (
        lambda: x.evaluate(xs[:12], "sweep"),
        lambda: x.principal_specialization(q=t, algorithm="sweep"),
        lambda: family.F()[[1] * 12].principal_specialization(q=t, algorithm="sweep"),
        lambda: family.f([0, 3, 1, 4], algorithm="sweep"),
    ):
        with pytest.raises(no_sweep):
            work()


def test_the_principal_value_beside_a_pole_of_the_formula():
    x = MacdonaldUV(n=3, q=t**-3, u=0).P()[2, 1]
    assert x.principal_specialization(q=t) == x.evaluate([1, t, t**2])
    assert x.principal_specialization(q=q) == x.evaluate([1, q, q**2])


def test_easy_F_are_not_refused(monkeypatch):
    monkeypatch.setattr(MacdonaldUV, "limit", 5)
    assert str(MacdonaldUV(n=3, u=0, v=0).F()[40, 39, 40].expand()) == "x0^40*x1^39*x2^40"
    atom = MacdonaldUV(QQ, 8, 0, 0, 0, 0).F()[8, 6, 6, 4, 2, 2, 0, 0].expand()
    assert list(map(tuple, atom.exponents())) == [(8, 6, 6, 4, 2, 2, 0, 0)]
