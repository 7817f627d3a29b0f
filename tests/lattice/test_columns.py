"""A u and a v for each column of the lattice."""

from itertools import product

import pytest
from support import QQ, PartitionsInBox

from sage_macdonald_uv import PathConfigurations, borodin_petrov

t, a, b, c, d, e, *XS = QQ["t,a,b,c,d,e,x0,x1,x2"].gens()
ALGORITHMS = ["transfer", "symmetrization", "paths"]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_columns_count_from_the_left(algorithm):
    x, y, _ = XS
    assert borodin_petrov([4], [x], t, a, [d, e], algorithm=algorithm) == x * (x - d) * (x - e) ** 2
    assert borodin_petrov([2], [x, 0], t, [a, b], [d, e], algorithm=algorithm) == x * (x - d)
    assert borodin_petrov([1], [x, y], t, [a, b], 0, algorithm=algorithm) == (
        x + y - (1 + t) * a * x * y
    )


@pytest.mark.parametrize("la", [*PartitionsInBox(3, 3), [4, 1]], ids=str)
def test_the_algorithms_and_the_colours_agree(la):
    for us, vs in product([[a, b, c], [a, 0]], [[d, e], d]):
        F = borodin_petrov(la, XS, t, us, vs)
        assert all(borodin_petrov(la, XS, t, us, vs, algorithm=name) == F for name in ALGORITHMS)
    coloured = PathConfigurations(la, 3, colored=True)
    assert sum(paths.weight(XS, t, us, vs, "P") for paths in coloured) == F


def test_an_empty_list():
    with pytest.raises(ValueError, match="u is an empty list"):
        borodin_petrov([1], XS, t, [], d)
    with pytest.raises(ValueError, match="v is an empty list"):
        PathConfigurations([1], 3).first().weight(XS, t, a, [])
