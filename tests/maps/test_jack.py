"""The Jack limit."""

import pytest
from sage.combinat.sf.sf import SymmetricFunctions
from support import GF, QQ, McdP, Partitions, q, t, terms, u, v

from sage_macdonald_uv import MacdonaldUV


@pytest.mark.parametrize("alpha", [2, QQ((1, 3)), QQ["a"].gen(), t], ids=str)
def test_sages_jack_polynomials(alpha):
    family = MacdonaldUV(u=0, v=0)
    ring = family.jack_limit(1, alpha).parent()
    S = SymmetricFunctions(QQ["t"].fraction_field())
    for la in (la for size in range(7) for la in Partitions(size)):
        expected = {tuple(mu): c(ring(alpha)) for mu, c in S.m()(S.jack().P()[la])}
        assert terms(family.jack_limit(family.P()[la], alpha)) == expected


def test_what_each_argument_gives():
    family = MacdonaldUV(n=2)
    assert family.jack_limit(u * (1 - q**2) / (1 - q * t), 3) == 3 * u / 2
    assert terms(family.jack_limit(McdP[2], 1)) == {(2,): 1, (1, 1): 1}
    assert str(family.jack_limit(family.F()[0, 1], 2)) == "(-u)*x0*x1 + x1"
    assert family.jack_limit(v, "a").parent().variable_names() == ("q", "t", "u", "v", "a")


@pytest.mark.parametrize("alpha", [2, "a"])
def test_modulo_a_power(alpha):
    exact, small = MacdonaldUV(n=3), MacdonaldUV(n=3, order=2)
    found = small.jack_limit(small.P()[2], alpha)
    expected = terms(found.parent()(exact.jack_limit(exact.P()[2], alpha)))
    assert terms(found) == {la: c for la, c in expected.items() if c}  # Sage 9.5 keeps zeros
    assert found.base_ring().gen() ** 2 == 0


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: MacdonaldUV().jack_limit(1 / (1 - t), 2), ValueError, "no finite Jack limit"),
        (lambda: MacdonaldUV().jack_limit(McdP[2], -1), ValueError, r"m\[1, 1\] has no finite"),
        (lambda: MacdonaldUV().jack_limit(MacdonaldUV().P()[1], 2), ValueError, "infinite series"),
        (lambda: MacdonaldUV(q=t).jack_limit(1, 2), ValueError, "two variables"),
        (lambda: MacdonaldUV(q=0).jack_limit(1, 2), ValueError, "two variables"),
        (lambda: MacdonaldUV(GF(7)["q,t,u,v"]).jack_limit(1, 2), ValueError, "over QQ"),
        (lambda: MacdonaldUV(order=2).jack_limit(1, u), ValueError, "free of u"),
        (lambda: MacdonaldUV().jack_limit(1, 0.5), TypeError, "fraction"),
        (lambda: MacdonaldUV().jack_limit(1, None), TypeError, "fraction"),
        (lambda: MacdonaldUV(q=1, t=1).P()[2].expand(2), ValueError, "family.jack_limit"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()
