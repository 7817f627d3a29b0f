"""Compare the closed formulas with the engine, modulo a large prime.

    formulas.py [NAME ...]      check the ranges that docs/identities.md states

Parameters and points are seeded random residues, and each column has its own u and v wherever the
formula allows it. Each check yields a label, the engine's answer and the formula's.
"""

import sys
from itertools import product
from pathlib import Path
from random import Random
from time import process_time

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.formulas.denominators import denominator
from sage_macdonald_uv.formulas.principal import nonsymmetric_principal_value, principal_value

# isort: split
from sage.combinat.integer_vector import IntegerVectors
from sage.combinat.partition import Partitions
from sage.rings.finite_rings.finite_field_constructor import GF

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from closed_forms.first_column import value_at_q_one, without_first_u
from closed_forms.one_row import one_row_dual, one_row_value, pieri_rule
from closed_forms.rectangles import rectangle_value
from closed_forms.two_columns import in_macdonald_basis

FIELD = GF(2**31 - 1)


def residues(name, count):
    """Random residues, the same for each name."""
    random = Random(name)
    return [FIELD(random.randrange(2, FIELD.order())) for _ in range(count)]


q, t, a = residues("scalars", 3)
U, V, POINT = (residues(name, 20) for name in ("u", "v", "point"))


def family(n=None, ring=FIELD, **changes):
    """The family at the random parameters, apart from ``changes``."""
    return MacdonaldUV(ring, n=n, **{"q": q, "t": t, "u": U, "v": V, **changes})


def shapes(size, n):
    """The partitions up to a size with at most n parts."""
    return [tuple(map(int, la)) for d in range(size + 1) for la in Partitions(d, max_length=n)]


def terms(element):
    """The coefficient of each partition."""
    return {tuple(la): c for la, c in element}


def principal(size, variables):
    """A, for P."""
    for n in range(1, variables + 1):
        P, point = family(n).P(), [a * t**i for i in range(n)]
        for la in shapes(size, n):
            yield (la, n), P[la].evaluate(point, "sweep"), principal_value(la, n, q, t, U, V, a)


def nonsymmetric_principal(size, variables):
    """A, for F."""
    for n in range(1, variables + 1):
        ours, point = family(n), [a * t**i for i in range(n)]
        for mu in (tuple(map(int, mu)) for d in range(size + 1) for mu in IntegerVectors(d, n)):
            value = ours.f(mu, normalized=True, algorithm="sweep", point=point)
            yield mu, value, nonsymmetric_principal_value(mu, q, t, U, V, a)


def denominators(size, variables):
    """B, with q symbolic: no denominator is left after multiplying by it."""
    ring = FIELD["q"].fraction_field()
    for n, u in product(range(1, variables + 1), (U, 0)):
        ours = family(n, ring, q=ring.gen(), u=u)
        monomials = ours.symmetric_function_ring().m()
        for la in shapes(size, n):
            B = denominator(la, n if u else None, ring.gen(), t)
            left = (B * c for _, c in ours.P()[la].to_basis(monomials))
            yield (la, n), max(c.denominator().degree() for c in left), 0


def first_column(size, n):
    """C."""
    P, plain, point = family(n).P(), family(n, u=[0, *U[1:]]).P(), POINT[:n]
    values = {}
    for la in shapes(size, n):
        combination = without_first_u(la, n, q, t, U)
        values |= {mu: plain[mu].evaluate(point, "sweep") for mu in combination.keys() - values}
        yield (
            la,
            P[la].evaluate(point, "sweep"),
            sum(c * values[mu] for mu, c in combination.items()),
        )


def q_one(size, variables):
    """C, at q = 1."""
    for n in range(1, variables + 1):
        P = family(n, q=1).P()
        for la in shapes(size, n):
            yield (la, n), P[la].evaluate(POINT[:n], "sweep"), value_at_q_one(la, POINT[:n], t, U)


def two_columns(n):
    """D, for every shape with at most n rows."""
    ours = family(n)
    M = ours.symmetric_function_ring().macdonald(q=q, t=t).P()
    for twos in range(1, n + 1):
        for ones in range(n - twos + 1):
            la = (2,) * twos + (1,) * ones
            yield la, terms(ours.P()[la].to_basis(M)), in_macdonald_basis(twos, ones, n, q, t, U, V)


def one_row(longest, variables):
    """E, the generating function."""
    for r, n in product(range(longest + 1), range(1, variables + 1)):
        value = family(n, u=0, v=V[0]).P()[r].evaluate(POINT[:n], "sweep")
        yield (r, n), value, one_row_value(r, POINT[:n], q, t, V[0])


def pieri(longest, highest):
    """E, the Pieri rule, in any number of variables. P of one column is e_k."""
    P = family(u=0, v=V[0]).P()
    for r, k in product(range(1, longest + 1), range(1, highest + 1)):
        yield (r, k), terms(P[r] * P[(1,) * k]), pieri_rule(r, k, q, t, V[0])


def dual(degree):
    """E, the dual."""
    ours = family(u=0, v=V[0])
    Q = ours.symmetric_function_ring().macdonald(q=q, t=t).Q()
    for r in range(1, degree + 1):
        yield r, terms(ours.dual([r], degree, Q)), one_row_dual(r, degree, q, t, V[0])


def rectangles(longest, variables):
    """F."""
    for r, n in product(range(1, longest + 1), range(1, variables + 1)):
        value = family(n).P()[(r,) * n].evaluate(POINT[:n], "sweep")
        yield (r, n), value, rectangle_value(r, POINT[:n], q, t, V)


RANGES = [
    (principal, (11, 6)),
    (principal, (4, 10)),
    (nonsymmetric_principal, (6, 4)),
    (nonsymmetric_principal, (5, 6)),
    (denominators, (5, 5)),
    (first_column, (8, 6)),
    (q_one, (9, 6)),
    (two_columns, (13,)),
    (one_row, (12, 7)),
    (pieri, (7, 6)),
    (dual, (14,)),
    (rectangles, (12, 7)),
]


def main(names):
    """Run the checks with these names, or all. Return whether any case failed."""
    MacdonaldUV.limit, has_failed = float("inf"), False
    for check, bounds in RANGES:
        if names and check.__name__ not in names:
            continue
        start, cases = process_time(), list(check(*bounds))
        wrong = [label for label, engine, formula in cases if engine != formula]
        seconds, has_failed = process_time() - start, has_failed or bool(wrong)
        print(f"{check.__name__}{bounds}: {len(cases)} cases, {seconds:.1f} s, wrong: {wrong}")
    return has_failed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
