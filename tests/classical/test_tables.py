"""Our classical tables against Sage's."""

import pytest
from support import HLP, QQ, K, McdP, Partitions, Sym, SymmetricFunctions, m, q, t, terms

from sage_macdonald_uv.arithmetic import field_for
from sage_macdonald_uv.classical import monomials
from sage_macdonald_uv.classical.macdonald import MacdonaldTable

field = field_for(K)
SMALL = [tuple(map(int, la)) for size in range(1, 7) for la in Partitions(size)]


@pytest.mark.parametrize(("first", "witness"), [(q, McdP), (K(0), HLP)], ids=["McdP", "HLP"])
def test_rows(first, witness):
    table = MacdonaldTable(field, field(first), field(t))
    for la in SMALL:
        for n in (2, 6):
            expected = {rho: c for rho, c in terms(m(witness(la))).items() if len(rho) <= n}
            assert {rho: field.to_sage(c) for rho, c in table.row(la, n).items()} == expected


@pytest.mark.parametrize("name", "QJ")
def test_normalizations(name):
    table, B = MacdonaldTable(field, field(q), field(t)), getattr(Sym.macdonald(), name)()
    for la in SMALL[:11]:
        assert field.to_sage(table.scale(la, name)) * McdP(la) == McdP(B(la))


@pytest.mark.parametrize("n", [3, 4, 7])
def test_products_and_values_of_monomials(n):
    numbers, M = field_for(QQ), SymmetricFunctions(QQ).m()
    a, b = M[2, 1] + 3 * M[1] + 1, M[2, 1, 1] - M[3]
    left, right = ({la: numbers(c) for la, c in terms(x).items()} for x in (a, b))
    product = {
        la: numbers.to_sage(c) for la, c in monomials.multiply(numbers, left, right, n).items()
    }
    assert product == {la: c for la, c in terms(a * b).items() if len(la) <= n}
    point = [QQ(i * i - 3) for i in range(n)]
    value = monomials.value(numbers, (2, 1, 1), list(map(numbers, point)))
    assert numbers.to_sage(value) == M[2, 1, 1].expand(n)(*point)
