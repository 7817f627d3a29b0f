"""Section 7: Borodin-Petrov polynomials and configurations of paths."""

import builtins
from collections import Counter
from itertools import product

import pytest
from support import EXAMPLE_ROWS, GF, NUMBERS, QQ, K, PartitionsInBox, PolynomialRing, run_suite

from sage_macdonald_uv import (
    L_matrix,
    MacdonaldUV,
    PathConfigurations,
    borodin_petrov,
    borodin_rational,
)
from sage_macdonald_uv.lattice import vertices

t, u, v, *XS = QQ["t,u,v,x0,x1,x2,x3"].gens()
ALGORITHMS = ["transfer", "symmetrization", "paths"]


@pytest.mark.parametrize("n", [3, 4])
@pytest.mark.parametrize("la", PartitionsInBox(3, 3).list(), ids=str)
def test_three_ways_to_F_and_the_engine(la, n):
    F = borodin_petrov(la, XS[:n], t, u, v)
    assert all(borodin_petrov(la, XS[:n], t, u, v, algorithm=name) == F for name in ALGORITHMS)
    P = MacdonaldUV(QQ["t,u,v"], q=0).P()[la].expand(n)
    terms = (t.parent()(c) * t.parent().prod(map(pow, XS, e)) for e, c in P.dict().items())
    assert sum(terms) == F


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_other_rings_and_special_values(algorithm):
    xs = PolynomialRing(K, 2, "x").gens()
    assert borodin_petrov([2, 1], xs, *K.gens()[1:], algorithm=algorithm) == MacdonaldUV(q=0).P()[
        2, 1
    ].expand(2)
    for ring, value in product([QQ, GF(11)], [0, 1, -1]):
        point, parameters = [ring(0), ring(3), ring(1) / 2], list(map(ring, (value, 2, 3)))
        expected = MacdonaldUV(ring, 3, 0, *parameters).P()[2, 2].evaluate(point)
        assert borodin_petrov([2, 2], point, *parameters, algorithm=algorithm) == expected
    assert borodin_petrov([1, 1], [2], t, u, v, algorithm=algorithm) == 0
    assert borodin_petrov([], [], t, u, v, algorithm=algorithm) == 1


def test_the_transfer_matrix_at_many_variables():
    field, values = GF(2**31 - 1), {**NUMBERS, "q": 0}
    point, family = [field(i % 7) for i in range(40)], MacdonaldUV(field, **values)
    assert borodin_petrov([3, 1], point, family.t, family.u, family.v) == family.P()[3, 1].evaluate(
        point
    )


@pytest.mark.parametrize("normalization", "PQ")
def test_the_vertex_table_is_the_L_matrix(normalization):
    L = L_matrix(3, XS[0], t, u, v)
    kets = L.base_ring().fock_space(normalization)
    for left, right, below in product(range(4), range(4), [(0, 0, 0), (2, 0, 1), (1, 3, 2)]):
        above, image = vertices.passed(left, right, below), L[left, right] * kets[below]
        if above is None:
            assert image == 0
        else:
            assert (
                image
                == vertices.weight(left, right, below, XS[0], t, u, v, normalization) * kets[above]
            )


@pytest.mark.parametrize(("la", "n"), [([2, 1], 3), ([3, 2, 1], 4), ([4, 2, 2], 3)], ids=str)
def test_proposition_3(la, n):
    totals = Counter()
    for paths in PathConfigurations(la, n, colored=True):
        totals[paths.projection()] += paths.weight(XS[:n], t, u, v)
    assert dict(totals) == {
        paths: paths.weight(XS[:n], t, u, v) for paths in PathConfigurations(la, n)
    }


@pytest.mark.parametrize("arguments", [([2, 1], 3), ([3, 1], 2, True), ([], 2), ([], 0)], ids=str)
def test_the_enumerated_sets(arguments):
    configurations = PathConfigurations(*arguments)
    run_suite(configurations)
    assert (
        len(set(configurations))
        == len(set(map(repr, configurations)))
        == configurations.cardinality()
    )


def test_pictures_keep_paths_apart():
    paths = PathConfigurations([4, 3, 3, 1], 4)(EXAMPLE_ROWS)
    assert repr(paths).splitlines()[1].count("|") == 4
    for coloured in PathConfigurations([4, 3, 3, 1], 4, colored=True):
        assert [c for c in repr(coloured).splitlines()[1] if c.isdigit()] == list("1334")
    lines = [tuple(line) for line in paths.plot() if type(line).__name__ == "Line"]
    assert len(set(lines)) == 4 + 4 + 4  # rows, columns and paths


def test_plot_names_its_extra(monkeypatch):
    real = builtins.__import__

    def without_plot(name, *arguments):
        if name.startswith("sage.plot"):
            raise ModuleNotFoundError(name)
        return real(name, *arguments)

    paths = PathConfigurations([1], 1).first()
    monkeypatch.setattr(builtins, "__import__", without_plot)
    with pytest.raises(ImportError, match=r"\[plot\]"):
        paths.plot()


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: borodin_petrov([1], XS, t, u, v, normalization="J"), "normalization"),
        (lambda: borodin_petrov([1], XS, t, u, v, algorithm="bethe"), "algorithm"),
        (
            lambda: borodin_petrov([1], [2, 2], t, u, v, algorithm="symmetrization"),
            "two x are equal",
        ),
        (lambda: borodin_rational([1], [2], 3, QQ((1, 2))), "pole"),
        (lambda: PathConfigurations([1, 2], 2), "not a partition"),
        (lambda: PathConfigurations([1], -1), "rows"),
        (lambda: PathConfigurations([1], 2)([[1], [1]]), "not one of"),
        (lambda: PathConfigurations([1], 2).first().weight([1], t, u, v), "2 rows"),
    ],
)
def test_bad_input(ask, message):
    with pytest.raises(ValueError, match=message):
        ask()
