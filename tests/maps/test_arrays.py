"""Values at the rows of an array, against exact values at the same points."""

from fractions import Fraction

import numpy as np
import pytest
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_arb import RealBallField
from sage.rings.real_mpfr import RR, RealField
from support import GF, NUMBERS, QQ, K

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.arithmetic.compensated import Compensated
from sage_macdonald_uv.maps import arrays

GAUSSIAN, FINE = QuadraticField(-1, "i"), ComplexField(200)
P = MacdonaldUV(QQ, **NUMBERS).P()
#: These are exact in every ring of floats that is used here.
DYADIC = {"q": QQ("1/4"), "t": QQ("3/8"), "u": QQ("5/8"), "v": QQ("-7/16")}


def exact(x):
    real, imaginary = (QQ(Fraction(part)) for part in (x.real, x.imag))
    return GAUSSIAN([real, imaginary]) if imaginary else real


def check(x, points, twin=None):
    """Compare with the exact value of x, or of its twin over an exact ring."""
    found = x.evaluate(points)
    assert found.shape == (len(points),)
    for value, point in zip(found.tolist(), points.tolist(), strict=True):
        expected = FINE((x if twin is None else twin).evaluate(list(map(exact, point))))
        assert abs(FINE(exact(value)) - expected) <= 1e-12 * abs(expected), point
    return found


def sample(count, n, is_complex=False):
    real, imaginary = np.random.default_rng(0).uniform(-2, 2, (2, count, n))
    return real + 1j * imaginary if is_complex else real


@pytest.fixture
def singly(monkeypatch):
    """The rows that are computed on their own."""
    rows, one_value = [], arrays._one_value
    monkeypatch.setattr(arrays, "_one_value", lambda *a: rows.append(a[-1]) or one_value(*a))
    return rows


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize("n", [0, 1, 3])
def test_random_points(singly, n, is_complex):
    found = check(P[3, 1] - P[2] / 3 + P(5), sample(20, n, is_complex))
    assert found.dtype == (np.complex128 if is_complex else np.float64) and not singly


@pytest.mark.parametrize("ring", [RR, RealField(20), RealField(200), ComplexField(), K], ids=str)
def test_numbers_in_any_ring(ring):
    x, twin = (MacdonaldUV(R, n=2, **DYADIC).P()({(3, 1): 3, (1,): 1}) for R in (ring, QQ))
    assert np.iscomplexobj(check(x, sample(10, 2), twin)) == (ring is ComplexField())


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize("changes", [{}, {"u": 0}, {"t": 0}, {"u": [1, 0], "v": [0, 2]}], ids=str)
def test_the_basis_F(singly, changes, is_complex):
    F = MacdonaldUV(QQ, n=3, **NUMBERS | changes).F()
    check(F[0, 3, 1] - F[2, 0, 0] / 3 + F(5), sample(40, 3, is_complex))
    assert not singly
    zeros = check(F[0, 2, 1], np.array([[1, 0, 2], [0, 0, 2], [0, 3, 2]] * 10))
    assert zeros[:2].tolist() == [0, 0] and zeros[2]
    with pytest.raises(ValueError, match="2 coordinates"):
        F[0, 2, 1].evaluate(sample(5, 2))


def test_cancellation_in_the_basis_F():
    F = MacdonaldUV(RR, n=2, **DYADIC).F()
    twin = MacdonaldUV(QQ, n=2, **DYADIC).F()
    root = 1 / (DYADIC["t"] * DYADIC["u"])  # F[0, 1] is x1 (1 - t u x0)
    points = np.array([[float(root) + step, 1] for step in np.logspace(-17, 0, 35)])
    assert abs(check(F[0, 1], points, twin[0, 1])[0]) < 1e-15
    with pytest.raises(ValueError, match="pole"):
        MacdonaldUV(QQ, n=2, q=2, t=QQ("1/2"), u=1, v=3).F()[0, 2].evaluate(sample(40, 2))


def test_complex_parameters_and_special_ones():
    i = GAUSSIAN.gen()
    check(i * MacdonaldUV(GAUSSIAN, **NUMBERS | {"t": i / 3}).P()[2, 1], sample(10, 2))
    for changes in {"t": 0}, {"u": 0, "v": 0}, {"u": [1, 0], "v": [0, 2]}, {"q": 1}:
        check(MacdonaldUV(QQ, **NUMBERS | changes).P()[2, 1], sample(10, 3))
    with pytest.raises(ValueError, match="pole"):
        MacdonaldUV(RR, q=0.1, t=10.0, u=1, v=2).P()[2].evaluate(sample(10, 2))


def test_cancellation(singly):
    """(x - 1/3)^6 near its root, where doubles alone have no correct digit."""
    Q = MacdonaldUV(QQ, n=1, **NUMBERS).P()
    points = 1 / 3 + np.logspace(-17, 0, 35)[:, None]
    check((Q[1] - Q(QQ("1/3"))) ** 6, points)
    assert 0 in singly and 30 not in singly


def test_true_zeros(singly):
    x = MacdonaldUV(QQ, q=2, t=3, u=0, v=0).P()[2, 1]  # x y (x + y)
    found = check(x, np.array([[0, 0.3], [0.1, -0.1], [0, 0], [1, 2]] * 5))
    assert found[:4].tolist() == [0, 0, 0, 6] and singly == [1, 5, 9, 13, 17]


def test_complex_points_are_read_exactly(singly):
    x = MacdonaldUV(QQ, q=2, t=3, u=0, v=0).P()[1] - QQ(Fraction(0.1))
    found = check(x, np.array([[0.1 + 0.3j, 1e-40 - 0.3j]] * 3))
    assert found.tolist() == [1e-40] * 3 and singly == [0, 1, 2]


def test_integers_are_not_rounded():
    x, big = MacdonaldUV(QQ, q=2, t=3, u=0, v=0).P()[1], 2**62
    assert check(x, np.array([[big + 1, -big], [2, 3]] * 5))[0] == 1
    for dtype in np.uint8, np.int32, np.float16, np.float32, ">f8":
        check(P[2, 1], abs(50 * sample(8, 2)).astype(dtype))


def test_the_ends_of_the_range_of_doubles():
    huge = QQ(10) ** 400
    check(huge * P[1, 1], 1e-200 * sample(8, 2))
    check(P[1, 1] / huge, 1e200 * sample(8, 2))
    check(P[1, 1], np.array([[1e305, 1e-305], [5e-324, 1e300], [1e-150, 1e-150]] * 3))
    for size in 1e200, 1e-200, 1e-160:
        with pytest.raises(ValueError, match=r"row 7 .* outside the range"):
            P[1, 1].evaluate(np.array([[1, 1]] * 7 + [[size, size]]))


def test_the_radius_holds_the_true_value():
    rng = np.random.default_rng(1)
    xs, coefficients = rng.uniform(0.2, 0.4, 50), QQ["x"]([QQ("-1/3"), 1]) ** 9
    column = Compensated.of([RealField(120)(c) for c in coefficients])
    total = column.rows([9])
    for power in range(8, -1, -1):
        total = total.times(xs).plus(column.rows([power]))
    for x, *parts in zip(xs.tolist(), *(array[0].tolist() for array in total), strict=True):
        value, correction, radius = map(exact, parts)
        assert 0 < abs(value + correction - coefficients(exact(x))) <= radius < 1e-30


def test_chunks_join_up(singly):
    points = sample(5000, 4)
    found = P[3, 2, 1].evaluate(points)
    assert not singly
    assert found[::499].tolist() == check(P[3, 2, 1], points[::499]).tolist()


def test_nothing_to_compute():
    assert P[2].evaluate(np.empty((0, 3))).shape == (0,)
    assert P[1, 1, 1].evaluate(sample(3, 2)).tolist() == P(0).evaluate(sample(3, 2)).tolist()
    assert P(0).evaluate(sample(3, 2)).tolist() == [0, 0, 0]


def test_a_few_points_are_not_worth_a_large_expansion(singly, monkeypatch):
    monkeypatch.setattr(arrays, "Horner", None)
    x, points = MacdonaldUV(RR, **DYADIC).P()[4], sample(2, 25) / 8
    assert x.evaluate(points) == pytest.approx([float(x.evaluate(p)) for p in points], rel=1e-14)
    assert singly == [0, 1]
    with pytest.raises(ValueError, match="too large"):
        P[8, 6, 4, 2].evaluate(sample(1000, 20))


@pytest.mark.parametrize("bad", [np.nan, np.inf, complex(0, np.inf)])
def test_a_row_that_is_not_finite(bad):
    with pytest.raises(ValueError, match=r"row 2 .* NaN or an infinity"):
        P[1].evaluate(np.array([[1, 2], [3, 4], [5, bad]]))


@pytest.mark.parametrize(
    "make",
    [
        lambda: MacdonaldUV().P()[1],
        lambda: K.gen() * MacdonaldUV(**NUMBERS).P()[1],
        lambda: MacdonaldUV(QQ["u"], q=2, t=3, v=5, order=1).P()[1],
        lambda: MacdonaldUV(GF(101), **NUMBERS).P()[1],
        lambda: MacdonaldUV(RealBallField(), n=2, **NUMBERS).P()[1],
        lambda: MacdonaldUV(PowerSeriesRing(QQ, "w"), n=2, **NUMBERS).P()[1],
    ],
)
def test_scalars_that_are_not_numbers(make):
    with pytest.raises(TypeError, match="an array of points needs"):
        make().evaluate(sample(2, 2))


def test_arrays_that_are_not_points():
    with pytest.raises(ValueError, match="3 coordinates"):
        MacdonaldUV(QQ, n=2, **NUMBERS).P()[1].evaluate(sample(2, 3))
    with pytest.raises(ValueError, match="3 axes"):
        P[1].evaluate(np.ones((2, 2, 2)))
    with pytest.raises(ValueError, match="masked"):
        P[1].evaluate(np.ma.masked_less(sample(5, 2), 0))
    for dtype in object, bool, str:
        with pytest.raises(TypeError, match="dtype"):
            P[1].evaluate(np.ones((2, 2), dtype=dtype))
