"""Laws that every P obeys, on seeded random input. The two sweeps check each other here."""

from itertools import permutations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import GF, NUMBERS, QQ, SymmetricFunctions, m, substituted, terms

from sage_macdonald_uv import MacdonaldUV

partitions = st.lists(st.integers(1, 3), max_size=3).map(lambda parts: sorted(parts, reverse=True))
fractions = st.tuples(st.integers(-9, 9), st.integers(1, 5)).map(QQ)
numbers = st.one_of(st.sampled_from([0, 1, -1]).map(QQ), fractions)
parameters = st.tuples(numbers, numbers, numbers, numbers)
points = st.lists(numbers, max_size=4)
rational_m = SymmetricFunctions(QQ).m()


@given(partitions, points, st.randoms(use_true_random=False))
def test_values_are_symmetric_stable_and_those_of_the_expansion(la, point, random):
    element = MacdonaldUV(QQ, **NUMBERS).P()[la]
    value = element.evaluate(point)
    assert element.evaluate(random.sample(point, len(point))) == value
    assert element.evaluate([*point, 0]) == value
    assert element.expand(len(point) + 1)(*point, 0) == value


@given(partitions, st.integers(0, 3))
def test_coefficients_are_stable(la, n):
    fewer, more = (terms(m(MacdonaldUV(n=k).P()[la])) for k in (n, n + 1))
    assert fewer == {kappa: c for kappa, c in more.items() if len(kappa) <= n}


@given(partitions, points, fractions.filter(bool))
def test_grading(la, point, c):
    scaled = {**NUMBERS, "u": NUMBERS["u"] / c, "v": NUMBERS["v"] * c}
    value = MacdonaldUV(QQ, **scaled).P()[la].evaluate([c * x for x in point])
    assert value == c ** sum(la) * MacdonaldUV(QQ, **NUMBERS).P()[la].evaluate(point)


@given(partitions, parameters, st.lists(numbers, min_size=3, max_size=3))
def test_specializing_commutes_with_computing(la, values, point):
    zeros = {name: 0 for name, value in zip("uv", values[2:], strict=True) if not value}
    generic = m(MacdonaldUV(n=3).P()[la]).map_coefficients(lambda c: c.subs(**zeros))
    direct = MacdonaldUV(QQ, 3, *values).P()[la]
    specialized = MacdonaldUV(n=3).P()[la].specialize(*values)
    try:
        expected = substituted(generic, values)
    except ZeroDivisionError:
        for element in (direct, specialized):
            with pytest.raises(ValueError, match="pole"):
                element.expand()
        return
    assert terms(rational_m(direct)) == terms(m(specialized)) == expected
    assert direct.evaluate(point) == specialized.evaluate(point) == direct.expand()(*point)


@given(st.lists(st.tuples(partitions, fractions), max_size=3), parameters, st.sampled_from("msehp"))
def test_round_trips(combination, values, name):
    P, B = MacdonaldUV(QQ, 3, *values).P(), getattr(SymmetricFunctions(QQ), name)()
    element = P.sum(c * P[la] for la, c in combination)
    try:
        back = P(B(element))
    except ValueError as error:
        assert "pole" in str(error) or "singular" in str(error)
        assume(False)
    assert back == element == P.from_polynomial(element.expand())


@pytest.mark.parametrize("shape", [(2, 1, 0), (3, 3, 1), (4, 2, 0), (2, 1, 1, 0)], ids=str)
def test_P_is_the_sum_of_the_f(shape):
    family = MacdonaldUV(QQ, **NUMBERS)
    words = set(permutations(shape))
    expected = family.P()[shape].expand(len(shape))
    assert sum(family.f(mu, normalized=True) for mu in words) == expected
    assert family.omega(shape) * sum(map(family.f, words)) == expected


@pytest.mark.parametrize(("la", "n"), [([3, 2, 1], 9), ([5, 4, 3, 2, 1], 5), ([7, 2], 3)], ids=str)
def test_the_two_sweeps_agree_on_larger_shapes(la, n):
    field = GF(2**31 - 1)
    element = MacdonaldUV(field, n=n, **NUMBERS).P()[la]
    point = [field(x) for x in (3, 3, 8, 5, 5, 5, 0, 0, 0)[:n]]
    assert element.evaluate(point) == element.expand(min(n, 6))(*point[:6])
