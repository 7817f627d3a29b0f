"""factored."""

import pytest
from sage.misc.latex import latex
from sage.misc.sage_eval import sage_eval
from sage.rings.real_mpfr import RR
from support import GF, QQ, K, McdP, matrix, q, s, t, u, v

from sage_macdonald_uv import MacdonaldUV, factored

P2, MODULO = MacdonaldUV(n=2).P(), MacdonaldUV(order=3).P()


def lines(x, **options):
    return [line.split(" : ") for line in repr(factored(x, **options)).splitlines()]


@pytest.mark.parametrize(
    "x", [P2(s[2, 1]), -McdP(P2[2]) / 6, MODULO[1] * MODULO[1], 2**40 * s[1] / (q - 2**50) - u]
)
def test_each_line_reads_back_as_its_coefficient(x):
    rows = [row for row in lines(x, longest=None) if len(row) == 2]
    B = x.parent()
    names = {**K.gens_dict(), B.prefix(): B}
    read = (sage_eval(c, names) * sage_eval(la.replace("[]", "[[]]"), names) for la, c in rows)
    assert len(rows) == len(x) and B.sum(read) == x


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        ((1 - q**2) / (2 * t**2 * (1 - q * t)), "(q - 1)*(q + 1)/(2*t^2*(q*t - 1))"),
        (1 - q, "-(q - 1)"),
        (q - 1, "q - 1"),
        (-3 / q, "-3/q"),
        (GF(5)["z"].gen() ** 2 + 1, "(z + 2)*(z + 3)"),
        (s(0), "0"),
        (QQ((1, 2)) * s[1], "s[1] : 1/2"),
        (matrix([[0, u * v - u], [1, 0]]), "(0, 1) : u*(v - 1)\n(1, 0) : 1"),
        (P2[1].expand(), "x0    : 1\nx1    : 1\nx0*x1 : -u*(t + 1)"),
        ({(1, 0): K["y"]([0, q**2 - q]), "a": 1.5}, "(1, 0) y : q*(q - 1)\na        : 1.5"),
        (MODULO(1 / (1 - u * q)), "P[] : 1 + u*q + u^2*q^2\nmodulo u^3"),
    ],
    ids=range(11),
)
def test_text(x, expected):
    assert repr(factored(x)) == expected


def test_long_factors_are_abridged_visibly():
    x = (q - 1) * ((1 + q + t) ** 4 + u) * s[1]
    assert lines(x)[0] == ["s[1]", "(q - 1)*<16 terms>"] and "longest=None" in lines(x)[1][0]
    assert r"16\ \mathrm{terms}" in latex(factored(x))
    assert "longest=None" in factored(x)._repr_latex_()
    assert "terms" not in repr(factored(x, None)) + latex(factored(x, 16))


def test_latex():
    assert str(latex(factored(u * MODULO[2, 1] / (1 - q * t) ** 2))).splitlines() == [
        r"\begin{array}{r|l}",
        r"{P_{2,1}} & \displaystyle \frac{u}{(q t - 1)^{2}} \\[2ex]",
        r" & \pmod{u^{3}}",
        r"\end{array}",
    ]


def test_labels():
    assert r"{\mathrm{McdP}_{2,1}} &" in latex(factored(McdP[2, 1]))
    assert lines(MacdonaldUV(RR, 2, 1, 2, 3, 4).P()[1])[0][0] == "P[1]"
    assert lines(s[1].coproduct())[0] == ["s[] # s[1]", "1"]


def test_bad_input():
    with pytest.raises(TypeError, match="cannot factor"):
        factored("P[1]")
    with pytest.raises(ValueError, match="longest"):
        factored(q, longest=0)
