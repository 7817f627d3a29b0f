"""The closed formula for principal values, and the common denominator, against the engine."""

from itertools import product

import pytest
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, K, PartitionsInBox, m, q, t

from sage_macdonald_uv import MacdonaldUV, PathConfigurations
from sage_macdonald_uv.arithmetic.binomials import Binomials
from sage_macdonald_uv.arithmetic.operands import Operand

FAMILIES = {
    "symbols": lambda: MacdonaldUV(),
    "n": lambda: MacdonaldUV(n=3),
    "u = 0": lambda: MacdonaldUV(u=0),
    "order": lambda: MacdonaldUV(order=2),
    "fractions": lambda: MacdonaldUV(QQ, **NUMBERS),
    "lists": lambda: MacdonaldUV(GF(10007), q=2, t=3, u=[5, 0, 6], v=[0, 7]),
    "floats": lambda: MacdonaldUV(RR, q=0.3, t=0.4, u=0.1, v=0.2),
    "t = 0": lambda: MacdonaldUV(t=0),
    "t = 1": lambda: MacdonaldUV(t=1),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_the_formula_is_the_default_value(name):
    family = FAMILIES[name]()
    P = family.P()
    for x, n in product([P[3, 1] - 2 * P[2] + P(5), P[1, 1, 1], P(0)], [0, 2, 3]):
        found, expected = (x.principal_specialization(n, family.t, a) for a in ("formula", "sweep"))
        assert found == expected and found.parent() is expected.parent()


def test_the_sweep_does_not_use_the_formula(monkeypatch):
    monkeypatch.setattr("sage_macdonald_uv.formulas.principal._Factors", None)
    assert MacdonaldUV(u=0).P()[1].principal_specialization(2, t, "sweep") == 1 + t


def test_a_large_shape_at_fractions():
    """The engine cannot reach it, but at u = v = 0 there is Macdonald's formula (VI.6.11')."""
    a, b, la = NUMBERS["q"], NUMBERS["t"], [20, 13, 13, 4]
    expected = QQ.prod(
        (b**i - a**j * b**30) / (1 - a ** (part - j - 1) * b ** (sum(p > j for p in la) - i))
        for i, part in enumerate(la)
        for j in range(part)
    )

    def value(ring, **changes):
        P = MacdonaldUV(ring, **NUMBERS | changes).P()
        return P[la].principal_specialization(30, P.base_ring()(b), "formula")

    assert value(QQ, u=0, v=0) == expected
    assert GF(2**31 - 1)(value(QQ)) == value(GF(2**31 - 1)) != 0


def test_at_a_pole_it_raises_or_is_right():
    outcomes = set()
    for (a, b), u, la in product([(2, 4), (4, 2), (2, 3), (1, 1), (1, 6)], [0, 5], [[2], [3, 1]]):
        x = MacdonaldUV(GF(7), q=a, t=b, u=u, v=3).P()[la]
        try:
            found = x.principal_specialization(3, b, "formula")
        except ValueError as error:
            assert "pole" in str(error)
            outcomes.add("refused")
        else:
            assert found == x.evaluate([1, b, b * b], "sweep")
            outcomes.add("right")
    assert outcomes == {"refused", "right"}


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ((3, q, "formula"), "q=family.t"),
        ((3, None, "formula"), "q=family.t"),
        ((None, t, "formula"), "finite"),
        ((float("inf"), t, "formula"), "finite"),
        ((3, t, "closed"), "unknown algorithm"),
    ],
)
def test_what_the_formula_refuses(arguments, complaint):
    with pytest.raises(ValueError, match=complaint):
        MacdonaldUV(u=0).P()[2].principal_specialization(*arguments)


@pytest.mark.parametrize("u", ["u", 0, [0, "u"]], ids=str)
def test_the_denominator_clears_every_coefficient(u):
    family = MacdonaldUV(n=3, u=u)
    for la in PartitionsInBox(3, 3):
        B = family.denominator(la, 3)
        assert B.parent() is K
        assert all((B * c).denominator().is_constant() for _, c in m(family.P()[la]))


def test_the_denominator_on_each_route():
    assert MacdonaldUV().denominator([2], 2) == (1 - q * t) * (1 - q * t**2)
    assert MacdonaldUV(u=0).denominator([2], 2) == 1 - q * t
    assert MacdonaldUV(u=0).denominator([2, 1, 1], 2) == 1
    for family in (make() for make in FAMILIES.values()):
        assert family.denominator([3, 1], 3).parent() is family.base_ring()


@pytest.mark.parametrize("order", [None, 2])
def test_formulas_and_weights_do_no_arithmetic_on_sages_fractions(monkeypatch, order):
    """Sage can hang if it is interrupted in a gcd. A test cannot wait for that to happen."""
    family, kinds, binomial = MacdonaldUV(order=order), [], Binomials.binomial
    paths = PathConfigurations([3, 1], 3, colored=True, periodic=True)

    def noted(self, i, e):
        kinds[-1].add(type(found := binomial(self, i, e)))
        return found

    monkeypatch.setattr(Binomials, "binomial", noted)
    for ask in (
        lambda: family.P()[3, 1].principal_specialization(3, family.t, "formula"),
        lambda: family.denominator([3, 1], 3),
        lambda: paths.last().weight([1, 2, 3], family.t, family.u, family.v, q=family.q),
    ):
        kinds.append(set())
        ask()
    assert kinds == [{Operand}] * 3
