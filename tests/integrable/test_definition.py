"""The literal definition as the engine's oracle."""

import json
from itertools import product
from pathlib import Path
from random import Random

import pytest
from support import GF, NUMBERS, QQ

from sage_macdonald_uv import MacdonaldUV

SMALL = [mu for n in range(4) for mu in product(range(4), repeat=n)]


def test_reference_values():
    reference = json.loads((Path(__file__).parents[1] / "values.json").read_text())
    for row in reference["f"]:
        f = MacdonaldUV(QQ, **NUMBERS).f(row["composition"], algorithm="operators")
        assert f(*map(QQ, row["x"])) == QQ(row["value"])


def test_every_small_composition():
    family = MacdonaldUV(QQ, **NUMBERS)
    for mu in SMALL:
        assert family.f(mu, algorithm="operators") == family.f(mu), mu


@pytest.mark.parametrize("mu", [(1, 2), (2, 0, 1), (0, 3), (3, 2)], ids=str)
@pytest.mark.parametrize("values", [{}, {"t": 0}, {"q": 1}, {"q": 0, "v": 0}, {"t": -1}], ids=str)
def test_symbolic_parameters(mu, values):
    family = MacdonaldUV(**values)
    assert family.f(mu, normalized=True, algorithm="operators") == family.f(mu, normalized=True)


@pytest.mark.parametrize(
    ("seed", "rank", "n"), [(0, 2, 5), (1, 3, 4), (2, 3, 4), (3, 4, 2), (5, 4, 2)]
)
def test_seeded_larger_compositions(seed, rank, n):
    random = Random(seed)
    mu = random.sample([rank, *(random.randint(0, rank) for _ in range(n - 1))], n)
    family = MacdonaldUV(GF(32003), None, *(random.randrange(2, 32003) for _ in "qtuv"))
    assert family.f(mu, algorithm="operators") == family.f(mu) != 0
