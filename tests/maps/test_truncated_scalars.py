"""A step on a coefficient modulo u^k gives that step on the exact coefficient, or an error."""

import subprocess
import sys

import pytest
from sage.rings.real_mpfr import RR
from support import GF, QQ, K, Sym, q, t, u, v

from sage_macdonald_uv import MacdonaldUV

FAMILY, EXACT = MacdonaldUV(n=2, order=3), MacdonaldUV(n=2)
R, S = FAMILY.base_ring(), FAMILY.symmetric_function_ring()
POINT = [2, q + 3]
VALUE, EXACT_VALUE = (family.P()[3, 1].evaluate(POINT) for family in (FAMILY, EXACT))
IMAGES = [
    {q: 0},
    {t: 0, v: 1},
    {q: t, t: q},
    {q: 1 / q, t: 1 / t},
    {q: t**2 / (3 - v)},
    {u: 0},
    {u: 2 * u / (1 - t), q: 5},
    {u: u**2},
    {v: u + 1},
]


def exactly(c, images):
    return c(*(images.get(x, x) for x in K.gens()))


@pytest.mark.parametrize("images", IMAGES, ids=str)
def test_substitution_with_every_kind_of_key(images):
    expected, named = R(exactly(EXACT_VALUE, images)), {str(x): y for x, y in images.items()}
    assert expected != VALUE
    for c in VALUE, R(VALUE.lift()):  # held, and one of Sage's own
        assert c.subs(images) == c.subs(**named) == c(**named) == c.substitute(named) == expected
        assert c.subs({R(x): R(y) for x, y in images.items()}) == expected
        assert c.subs({x.numerator(): y for x, y in images.items()}).parent() is R


@pytest.mark.parametrize("images", IMAGES, ids=str)
def test_substitution_in_polynomials_and_matrices(images):
    p, exact = (family.P()[2].expand(implementation="generic") for family in (FAMILY, EXACT))
    expected = {e: x for e, c in exact.dict().items() if (x := R(exactly(c, images)))}
    assert p.subs(images).dict() == expected
    assert p.subs(**{str(x): y for x, y in images.items()}).dict() == expected
    found = FAMILY.P().transition_matrix(S.m(), 2).subs(images)
    entries = EXACT.P().transition_matrix(Sym.m(), 2).list()
    assert found.list() == [R(exactly(c, images)) for c in entries]


def test_a_polynomial_takes_its_own_variables_and_the_parameters_at_once():
    p = FAMILY.P()[1].expand()
    x0, x1 = p.parent().gens()
    assert p.subs({x0: R(t), t: 2}) == R(t) + x1 - R(3 * u * t) * x1
    assert p.subs(x0=1) == p(1, x1)
    with pytest.raises(ValueError, match="x0 clashes"):
        p.subs(t=x0)


def test_the_example_of_the_readme():
    P = MacdonaldUV(order=2).P()
    assert (P[1] * P[2, 1]).coefficient([3, 2]).subs(q=0) == -2 * t * u


def test_the_jack_limit_as_the_error_recommends():
    family = MacdonaldUV(order=2, v=0)
    m = family.symmetric_function_ring().m()
    limit = m(family.P()[2].specialize(q=t**2)).map_coefficients(lambda c: c.subs(t=1))
    assert limit.coefficient([1, 1]) == QQ("2/3")


def test_an_image_from_a_larger_ring():
    z = QQ["z"].gen()
    assert VALUE.subs(q=z).subs(z=3) == VALUE.subs(q=3)
    found, expected = VALUE.subs(q=RR(0.5), t=3, v=5), VALUE.subs(q=QQ("1/2"), t=3, v=5)
    assert [RR(c.numerator().constant_coefficient()) for c in found.list()] == [
        RR(QQ(c)) for c in expected.list()
    ]


@pytest.mark.parametrize("numbers", [GF(7), GF(9, "z"), RR], ids=str)
def test_other_numbers(numbers):
    family = MacdonaldUV(numbers["t,u"], q=0, v=1, order=2)
    c = family.P()[1].evaluate([1, 1])
    assert c.subs(t=4) == 2 - 5 * family.u


@pytest.mark.parametrize(
    ("images", "message"),
    [
        ({u: 2}, r"known only modulo u\^3"),
        ({u: v}, r"known only modulo u\^3"),
        ({q: (1 + u) / t**2}, "cut off may have a pole"),
        ({q: 1 / t}, "has a pole"),
        ({q * t: 1}, "not a variable"),
    ],
    ids=str,
)
def test_what_is_not_known_is_refused(images, message):
    for holder in VALUE, FAMILY.P()[2].expand():
        with pytest.raises(ValueError, match=message):
            holder.subs(images)


def test_q_stays_free_of_u_under_any_name():
    family = MacdonaldUV(QQ["a,b,w"], q="a", t="b", u="w", v=0, order=2)
    with pytest.raises(ValueError, match="free of w"):
        family.q.subs(a=1 + family.u)


def test_modulo_u_itself():
    family = MacdonaldUV(order=1)
    p = family.symmetric_function_ring().p()
    assert family.q.subs({family.u: 0, q: 2}) == 2
    assert p[2](family.q * p[1]) == family.q**2 * p[2]


def test_factors():
    c = R((1 - q**2) * u * (1 + u) / t)
    assert c.factor() == c.lift().factor() and len(c.factor()) == 2


STEPS = {
    "plethysm": lambda B, c: B.p()[2](c * B.p()[1]),
    "plethysm of Schur functions": lambda B, c: B.s()[2, 1](c * B.s()[1] + B.s()[2]),
    "exclude": lambda B, c: B.p()[2].plethysm(c * B.p()[1], exclude=[B.base_ring()(q)]),
    "division": lambda B, c: B.s()[2] / c,
    "S": lambda B, c: B.s()(c * B.macdonald().S()[2, 1]),
    "into S": lambda B, c: B.macdonald().S()(c * B.s()[2]),
    "adams_operator": lambda B, c: (c * B.s()[2]).adams_operator(2),
    "theta_qt": lambda B, c: (c * B.s()[2]).theta_qt(),
    "omega_qt": lambda B, c: (c * B.s()[2]).omega_qt(),
    "scalar_qt": lambda B, c: B.s()((c * B.s()[2]).scalar_qt(B.s()[1, 1])),
    "nabla": lambda B, c: (c * B.s()[2]).nabla(),
    "three coordinates": lambda B, c: B.s()(B.s()[2, 1].principal_specialization(3, q=c)),
    "all coordinates": lambda B, c: B.s()(B.s()[2].principal_specialization(q=c)),
}


@pytest.mark.parametrize("step", STEPS)
def test_sages_own_bases(step):
    c = (q + u * v) / (1 - t * u)
    found, expected = STEPS[step](S, R(c)), STEPS[step](Sym, c)
    assert dict(found) == {la: x for la, a in expected if (x := R(a))}


def test_a_quotient_that_is_not_known_is_refused():
    with pytest.raises(ZeroDivisionError, match="is not known"):
        R(u) * S.s()[2] / R(u)


@pytest.mark.parametrize("name", ["derivative", "variables", "numerator", "denominator"])
def test_no_method_takes_q_for_a_constant(name):
    assert not hasattr(VALUE, name)


def test_other_quotient_rings_are_as_they_were():
    ring = K["y"].quotient(K["y"].gen() ** 2, "y")
    c = q * ring.gen() + 1
    assert c.subs(q=0) == c and c * c == 2 * c - 1
    assert not hasattr(c, "factor") and not hasattr(ring, "variable_names_recursive")
    assert ring["a,b"](c).subs(q=0) == c
    with pytest.raises(TypeError, match="not callable"):
        c(q=0)


def test_making_the_ring_starts_no_process():
    code = """
from sage_macdonald_uv import MacdonaldUV
from sage.interfaces.singular import singular
family = MacdonaldUV(order=2)
str(family.P()(family.symmetric_function_ring().s()[2]))
print(singular.is_running())"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_sages_bases_in_a_new_process_leave_the_exact_ones_right():
    """Sage keeps some tables for all rings, and fills them over the first that asks."""
    code = """
from sage_macdonald_uv import MacdonaldUV
def table(family):
    Sym = family.symmetric_function_ring()
    s, macdonald, hall_littlewood = Sym.s(), Sym.macdonald(), Sym.hall_littlewood()
    bases = [getattr(macdonald, name)() for name in ("S", "J", "P", "Q", "H", "Ht")]
    bases += [hall_littlewood.P(), hall_littlewood.Qp(), Sym.jack().P()]
    return [dict(x) for B in bases for x in (s(B[2, 1]), B(s[2, 1]))]
found, expected = table(MacdonaldUV(order=2)), table(MacdonaldUV())
print(found == expected)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "True\n"


def test_dividing_by_u_points_to_its_coefficient():
    family = MacdonaldUV(order=2)
    with pytest.raises(ZeroDivisionError, match=r"coefficient of u\^k in c is c\[k\]"):
        (family.q * family.u) / family.u
    assert family.u / (1 - family.u) == family.u
