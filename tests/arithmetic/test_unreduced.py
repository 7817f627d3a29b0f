"""Symbols beside scalars that carry their own error, where fractions cannot be reduced."""

import pytest
from sage.rings.padics.factory import Qp
from sage.rings.real_arb import RBF
from sage.rings.real_mpfi import RIF
from support import QQ

from sage_macdonald_uv import MacdonaldUV, borodin_petrov, push_tasep_distribution
from sage_macdonald_uv.arithmetic import field_for

w = QQ[["w"]].gen()
EXACT = QQ("3/10")
INEXACT = [RBF(EXACT), RIF(EXACT), Qp(7)(EXACT), EXACT + (0 * w).add_bigoh(4)]


def is_close(found, exact):
    error = found - exact
    if hasattr(error, "contains_zero"):
        return error.contains_zero() and abs(error) < QQ("1/1000")
    return not error and error.valuation() >= 4


def at_a_point(a, t):
    return MacdonaldUV(t.parent(), q=2, t=t, u=3, v=5).P()[3].evaluate([a, 2])


def as_a_parameter(a, t):
    return MacdonaldUV(t.parent(), q=a, t=t, u=3, v=5).P()[3].evaluate([1, 2])


def as_a_rate(a, t):
    return push_tasep_distribution([2, 1, 0], [a, 2, 3], t)[2, 1, 0]


@pytest.mark.parametrize("a", INEXACT, ids=str)
@pytest.mark.parametrize("call", [at_a_point, as_a_parameter, as_a_rate])
def test_a_sum_of_fractions_does_not_swell(call, a):
    """Over the products of all denominators, these have degrees from 36 to over 100."""
    found = call(a, a.parent()["t"].gen())
    assert found.denominator().degree() <= 12
    assert is_close(found(3), call(EXACT, QQ(3)))


@pytest.mark.parametrize("a", INEXACT, ids=str)
def test_a_symmetrization_whose_denominator_does_not_cancel(a):
    y = a.parent()["y"].gen()
    found = borodin_petrov([2, 1], [y, 1], a, 2, 5, algorithm="symmetrization")
    assert is_close(found(3), borodin_petrov([2, 1], [3, 1], EXACT, 2, 5))


def test_factors_that_look_alike_may_differ():
    ring = RBF["t"].fraction_field()
    field, factor = field_for(ring), ring.gen() + RBF(2).add_error(1)
    first, second = (field.inverse(field(factor)) for _ in range(2))
    assert field.to_sage(first - second)(0).contains_exact(QQ("1/2"))  # that is 1/1 - 1/2


def test_a_variable_times_an_inexact_one_is_not_free():
    ring = w.parent().fraction_field()["q"]
    family = MacdonaldUV(ring, 2, q=(w**0).add_bigoh(2) * ring.gen(), t=3, u=0, v=0)
    with pytest.raises(ValueError, match="not a free variable"):
        (ring.gen() * family.P()[2]).specialize(q=2)
