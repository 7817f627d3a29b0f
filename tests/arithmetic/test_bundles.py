"""Bundles of integers over one denominator, against plain dictionaries of fractions."""

from random import Random

import pytest
from flint import fmpq

from sage_macdonald_uv.arithmetic.bundles import Bundles
from sage_macdonald_uv.arithmetic.rational_bundles import RationalBundles

ONE = fmpq(1)


def work(bundles, seed):
    """Every operation in turn, on seeded input. Some scalars are 0, and some sums cancel."""
    random = Random(seed)

    def fraction():
        return fmpq(random.randint(-3, 3), random.choice([1, 2, 9, 2**70 + 1]))

    def terms(count, keys):
        return {random.randrange(keys): fraction() for _ in range(count)}

    x, y = (bundles.pack(terms(12, 64)) for _ in range(2))
    few = [bundles.multiplier(z, ONE) for z in ({0: ONE}, {0: fraction()}, terms(2, 4))]
    product = bundles.convolve([(x, few[0]), (y, few[1]), (x, few[2])])
    total = bundles.combine([(product, fraction()), (y, None), (x, ONE), (x, -ONE)])
    weights = [fraction() for _ in range(8)]
    trace, found = bundles.functional(weights.__getitem__, 3), {}
    for digit, part in sorted(bundles.split(total, 5), key=lambda pair: pair[0]):
        found |= {(digit, key): c for key, c in bundles.unpack(part) if c}
        found |= {(digit, "trace", key): c for key, c in trace(part, fmpq(-5, 6)).items()}
    return found


@pytest.mark.parametrize("seed", range(20))
def test_rational_bundles(seed):
    expected = work(Bundles(), seed)
    assert expected and work(RationalBundles(), seed) == expected
