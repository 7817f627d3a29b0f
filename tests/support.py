"""Sage's names and a few helpers, the same on the wheels and on a classic Sage."""

from itertools import product

import pytest
from sage.combinat.partition import Partition, Partitions, PartitionsInBox
from sage.combinat.sf.sf import SymmetricFunctions
from sage.matrix.constructor import matrix
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.rings import lazy_series_ring
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

__all__ = ["GF", "QQ", "ZZ", "Partition", "Partitions", "PartitionsInBox", "PolynomialRing"]

K = QQ["q,t,u,v"].fraction_field()
q, t, u, v = K.gens()
Sym = SymmetricFunctions(K)
m, s = Sym.m(), Sym.s()
McdP, HLP = Sym.macdonald().P(), Sym.hall_littlewood().P()

#: Parameters at which nothing special happens.
NUMBERS = {"q": QQ((2, 7)), "t": QQ((3, 5)), "u": QQ((5, 11)), "v": QQ((7, 13))}

needs_lazy = pytest.mark.skipif(
    not hasattr(lazy_series_ring, "LazySymmetricFunctions"), reason="needs a newer Sage"
)


def run_suite(thing):
    SageSuite(thing).run(raise_on_failure=True, catch=False)


def terms(element):
    return {tuple(la): c for la, c in element}


def at(c, values, ring=QQ):
    """A rational function of q, t, u, v at ``values``, by Sage's own substitution."""
    values = [ring(value) for value in values]
    top, bottom = (
        ring.sum(
            ring(a) * ring.prod(x**e for x, e in zip(values, key, strict=True) if e)
            for key, a in p.dict().items()
        )
        for p in (K(c).numerator(), K(c).denominator())
    )
    return top / bottom


def substituted(element, values, ring=QQ):
    return {la: value for la, c in terms(element).items() if (value := at(c, values, ring))}


def kronecker(left, right):
    """The tensor product of two matrices of operators, with the left factor's entry first."""
    pairs = product(range(left.nrows()), range(right.nrows()))
    columns = list(product(range(left.ncols()), range(right.ncols())))
    rows = [[left[a, c] * right[b, d] for c, d in columns] for a, b in pairs]
    return matrix(left.base_ring(), rows)


def on_legs(R, size, first, second):
    """R acting on two of three copies of a space of this size."""
    states = list(product(range(size), repeat=3))
    (other,) = {0, 1, 2} - {first, second}

    def entry(a, b):
        return R[a[first] * size + a[second], b[first] * size + b[second]] * (a[other] == b[other])

    return matrix(R.base_ring(), [[entry(a, b) for b in states] for a in states], sparse=True)


#: The configuration of section 7.6.
EXAMPLE_ROWS = [[1, 1, 1, 1], [1, 0, 1, 0], [1, 1, 0, 0], [1, 1, 1, 0]]
