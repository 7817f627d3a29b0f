"""Quotients in the x, symbolic expressions and Schubert polynomials beside our elements."""

import pytest
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from support import QQ, K, q, t, u

from sage_macdonald_uv import MacdonaldUV, borodin_petrov

try:
    from sage.symbolic.ring import SR
except ImportError:
    SR = None

needs_symbols = pytest.mark.skipif(SR is None, reason="needs the symbolic ring")
x0, x1 = QQ["x0,x1"].gens()
FAMILIES = {
    "exact": lambda: MacdonaldUV(n=2, u=0),
    "order": lambda: MacdonaldUV(n=2, order=2),
    "numbers": lambda: MacdonaldUV(QQ, n=2, q=2, t=3, u=5, v=7),
}
#: The two variables, from rings that do not say that their elements are polynomials in the x.
VARIABLES = {
    "fractions": lambda: QQ["x0,x1"].fraction_field().gens(),
    "reversed": lambda: QQ["x1,x0"].fraction_field().gens()[::-1],
    "nested": lambda: map(QQ["x0"]["x1"].fraction_field(), ("x0", "x1")),
    "Laurent": lambda: LaurentPolynomialRing(QQ, "x0,x1").gens(),
    "symbols": lambda: SR.var("x0,x1") if SR else pytest.skip("needs the symbolic ring"),
}


@pytest.mark.parametrize("variables", VARIABLES)
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("letter", "PF")
def test_a_quotient_that_is_a_polynomial_means_it(letter, family, variables):
    (a, b), B = VARIABLES[variables](), getattr(FAMILIES[family](), letter)()
    quotient, x = (a**3 * b - a * b**3) / (a - b), B[2, 1]
    if variables == "Laurent":
        quotient = a * b * (a + b)
    p, expanded = x0 * x1 * (x0 + x1), x.expand()
    assert x + quotient == quotient + x == expanded + p
    assert x - quotient == -(quotient - x) == expanded - p
    assert x * quotient == quotient * x == expanded * p
    y = B.from_polynomial(p)
    assert y == quotient and quotient == y and B(quotient) == y
    assert y != quotient + a and quotient + a != y
    for ask in (lambda: x * (1 / a), lambda: 1 / a + x, lambda: x == 1 / a, lambda: x / (a + 2)):
        with pytest.raises(ValueError, match=r"neither a polynomial nor a scalar|has a pole"):
            ask()


@pytest.mark.parametrize("family", FAMILIES)
def test_a_divided_difference_of_an_element(family):
    F = FAMILIES[family]().F()
    x = F.from_polynomial(x0**2 - x1**2)
    assert x / (x0 - x1) == x0 + x1


def test_parameters_and_new_scalars_in_a_quotient():
    P = MacdonaldUV(n=2, u=0).P()
    a, b, c, own_q = QQ["x0,x1,c,q"].gens()
    assert P[1] / (1 - q) == (a**2 - b**2) / ((a - b) * (1 - own_q))
    assert (P[1] * (a / c)).coefficients() == [1 / c] * 2


def test_a_quotient_in_names_that_were_scalars_before_an_expansion():
    P, (a, b) = MacdonaldUV(n=2, u=0, q=23).P(), K["y5,y6"].fraction_field().gens()
    assert P[1] != a + b and list((P[1] * a).support()) == [[1]]
    P[1].expand(alphabet="y5,y6")
    assert P[1] == a + b and P[1] * a == (a * (a + b)).numerator()


def test_what_does_not_show_its_variables_is_refused():
    with pytest.raises(ValueError, match="does not show"):
        MacdonaldUV(u=0).P()[1] * QQ["x1,x2"].gen()
    with pytest.raises(ValueError, match="holds x2"):
        MacdonaldUV(n=2).P()[1] * QQ["x1,x2"].gen(1)
    assert MacdonaldUV(u=0).P()[1] == (x0**2 - x1**2) / (x0 - x1)


def test_schubert_polynomials():
    family, X = MacdonaldUV(n=3, u=0, v=0), SchubertPolynomialRing(QQ)
    F, P = family.F(), family.P()
    assert F[1, 0, 0] + F[0, 1, 0] == X([1, 3, 2]) == F[1, 0, 0] + F[0, 1, 0]
    assert P[1] == X([1, 2, 4, 3]) == P[1] != X([1, 3, 2])
    x = X([3, 1, 4, 2]) / 2 - X([1])
    y0, y1, y2 = QQ["x0,x1,x2"].gens()
    assert F(x).expand() == y0**2 * (y1 + y2) / 2 - 1
    assert F[1, 0, 0] != X([1, 2, 3, 5, 4])


@needs_symbols
def test_symbols_are_matched_by_name_modulo_a_power():
    family, (Q, T, U, b) = MacdonaldUV(order=2), SR.var("q,t,u,b")
    P, R, s = family.P(), family.base_ring(), family.symmetric_function_ring().s()
    assert U**2 * P[2] == 0 and (U * P[2]).parent() is P
    assert P[2] / (1 - U) == (1 + u) * P[2] and P[2] + Q / T == P[2] + q / t
    assert U * s[2] == R(u) * s[2] and Q * U == R(q * u) == Q * U + U**2
    assert P[2].evaluate([Q, U]) == P[2].evaluate([q, u])
    assert P[2].evaluate([Q, U]).parent() is R
    assert R(q + u).subs({Q: T}) == R(t + u)
    assert borodin_petrov([1], [1, U], family.t, U, 0) == borodin_petrov([1], [1, u], R(t), u, 0)
    assert U * (b * U * P[1]) == 0 and (SR(2).sqrt() * U * P[1]) * U == 0
    with pytest.raises(TypeError, match="not a rational function"):
        U.sin() * P[1]
    with pytest.raises(ValueError, match="pole at u = 0"):
        P[1] * (1 / U)


@needs_symbols
def test_the_x_are_no_scalars_over_the_symbolic_ring():
    P, (a, b, c) = MacdonaldUV(SR, n=2, u=0).P(), SR.var("x0,x1,c")
    assert P[1] == a + b and a + b == P[1]
    assert list((c * P[1]).support()) == [[1]]
