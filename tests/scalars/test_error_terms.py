"""Symbols over series and p-adic numbers, where Sage's polynomials drop a coefficient O(w^k)."""

import pytest
from sage.rings.padics.factory import Qp
from sage.rings.power_series_ring import PowerSeriesRing
from scalars import judge, meaning
from scalars.entry_points import ROWS
from scalars.kinds import SERIES, B, Kind, W
from support import QQ, PolynomialRing

from sage_macdonald_uv import (
    MacdonaldUV,
    TBosonAlgebra,
    borodin_petrov,
    hecke_T,
    spin_hall_littlewood,
)

NUMBERS = {"series": (SERIES, W), "p-adic": (Qp(10007, 8), QQ)}
#: The value of the symbol at which an answer is judged.
POINT = 3
#: These rows give text, or a polynomial that has the symbol among its own variables.
UNREADABLE = {"factored", "hecke_T", "hecke_T over ZZ"}
#: These have no pole at any of the values, and make no family.
NEVER_REFUSED = {"borodin_petrov by transfer", "path weight", "spin", "R_matrix", "L_matrix"}


def holds_at_the_point(found, wanted, numbers):
    field = numbers.fraction_field()
    is_fraction = hasattr(found.parent(), "ring")
    sides = (found.numerator(), found.denominator()) if is_fraction else (found, 1)
    top, bottom = (field(x(POINT) if isinstance(x, meaning.POLYNOMIALS) else x) for x in sides)
    return not top - field(wanted) * bottom


def faults_of_a_row(name, kind, numbers):
    row = ROWS[name]
    try:
        result = row.call(**row.arguments(kind))
    except Exception as error:
        judge.check_error(error)
        if name in NEVER_REFUSED:
            yield f"{name}: {error}"
        return
    scalars = row.scalars(kind)
    if row.stored:  # as a coefficient of an element, an error term alone is 0
        scalars = [x if kind.ring(x) else numbers.zero() for x in scalars]
    witnesses = [
        meaning.witnesses(x, kind.exact) if x.parent() is numbers else [kind.exact(POINT)] * 2
        for x in scalars
    ]
    for point in zip(witnesses[0], witnesses[-1], strict=True):
        wanted = judge.expected(name, *point)
        for key, found in row.read(result).items():
            # As the manual says, a polynomial that is only an error term is 0.
            if found and not holds_at_the_point(found, wanted.get(key, 0), numbers):
                yield f"{name}: {found} at {key}"


@pytest.mark.sampled(7)
@pytest.mark.parametrize("symbol_first", [True, False])
@pytest.mark.parametrize("value", [B, 1, 0], ids=str)
@pytest.mark.parametrize("label", NUMBERS)
@pytest.mark.parametrize("shape", [("z",), (1, "z")], ids=["dense", "sparse"])
def test_no_entry_point_invents_precision(shape, label, value, symbol_first):
    numbers, exact = NUMBERS[label]
    ring = PolynomialRing(numbers, *shape)
    pair = [ring.gen(), numbers(value).add_bigoh(2)]
    kind = Kind(*(pair if symbol_first else pair[::-1]), ring, exact)
    names = (name for name in ROWS if name not in UNREADABLE)
    faults = [fault for name in names for fault in faults_of_a_row(name, kind, numbers)]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("label", NUMBERS)
def test_the_other_coefficients_take_on_an_error_that_sage_drops(label):
    numbers = NUMBERS[label][0]
    y, error = PolynomialRing(numbers, 1, "y").gen(), numbers(0).add_bigoh(2)
    found = borodin_petrov([2], [y, 2], 1 + error, 0, 0)  # y^2 + 2(1 - t)y + 4
    assert str(found(3)) == str(13 + error)


def test_series_in_several_variables():
    a, b = PowerSeriesRing(QQ, "a,b").gens()
    y, t = a.parent()["y"].gen(), (2 + a * b).add_bigoh(3)
    assert borodin_petrov([2], [y, 1], t, 0, 0) == y**2 + (1 - t) * y + 1
    value = spin_hall_littlewood([1], [y], t, 3, 1)
    assert value.numerator() * (1 - 3 * y) == (1 - t) * y * value.denominator()


@pytest.mark.parametrize("label", NUMBERS)
def test_the_literal_definition_keeps_an_error(label):
    numbers = NUMBERS[label][0]
    family = MacdonaldUV(numbers, q=numbers(0).add_bigoh(2), t=3, u=0, v=0)
    by_engine, by_operators = (
        family.f([2, 0], point=[2, 5], **options) for options in ({}, {"algorithm": "operators"})
    )
    assert str(by_engine) == str(by_operators) == str(numbers(4).add_bigoh(2))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_plethysm_that_would_lose_an_error_is_refused(sign):
    P = MacdonaldUV(SERIES, q=2, t=3, u=0, v=0).P()
    with pytest.raises(ValueError, match="would drop the error term"):
        P[1].plethysm(SERIES(sign, 2) * P[1])


def test_a_trace_that_is_only_an_error_term():
    B = TBosonAlgebra(1, 3, SERIES.fraction_field())
    assert str((B.phid(1) * B.phi(1)).trace([SERIES(0, 2)])) == "O(w^2)"


@pytest.mark.parametrize("label", NUMBERS)
def test_a_denominator_that_only_equals_one_is_kept(label):
    numbers = NUMBERS[label][0]
    family = MacdonaldUV(numbers, q=numbers(0).add_bigoh(2), t=3, u=0, v=0)
    value = family.f([2], point=[numbers["y"].gen()])  # y^2 / (1 - q)
    assert str(value(2)) == str(numbers(4).add_bigoh(2))


def test_the_hecke_operator_keeps_an_error():
    x0, x1 = SERIES["x0,x1"].gens()
    found = hecke_T(x1**2, 1, SERIES(1, 2))  # t x0^2 + (t - 1)(x0 x1 + x1^2)
    assert found == x0**2 and found(1, 1).prec() == 2


def test_a_parameter_that_is_only_an_error_term_is_not_made_zero():
    error, ring = SERIES(0, 2), SERIES["q"]
    with pytest.raises(TypeError, match="would become exactly 0"):
        MacdonaldUV(ring, t=error, u=0, v=0)
    with pytest.raises(TypeError, match="would become exactly 0"):
        MacdonaldUV(SERIES, q=2, t=error, u=0, v=0).P().change_ring(ring.fraction_field())
