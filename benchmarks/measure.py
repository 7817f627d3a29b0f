"""One cold measurement: ``measure.py SETUP WORK`` prints its time, memory and floor as JSON.

Imports and SETUP are not timed. If WORK gives a symmetric function with rational functions for
coefficients, the floor is the time Sage takes to build their polynomials from ready dictionaries.
"""

import json
import resource
import sys
from time import perf_counter

import sage_macdonald_uv

# isort: split
from sage.combinat.partition import PartitionsInBox
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

K = QQ["q,t,u,v"].fraction_field()


def main(setup: str, work: str) -> None:
    """Run both pieces of code, and report on the second."""
    Sym = SymmetricFunctions(K)
    names = {
        **vars(sage_macdonald_uv),
        **K.gens_dict(),
        "SymmetricFunctions": SymmetricFunctions,
        "m": Sym.m(),
        "s": Sym.s(),
        "McdP": Sym.macdonald().P(),
        "PartitionsInBox": PartitionsInBox,
        "Fp": GF(2**31 - 1),
        "QQ": QQ,
        "RR": RR,
        "floats": lambda n: [0.05 + 0.9 * i / n for i in range(n)],
    }
    exec(setup, names)
    start = perf_counter()
    answer = eval(work, names)
    report = {"seconds": perf_counter() - start, "floor": 0.0, "terms": 0}
    report["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    if isinstance(answer, SymmetricFunctionAlgebra_generic.Element) and answer.base_ring() is K:
        for _, c in answer:
            report["terms"] += c.numerator().number_of_terms()
            for table in (c.numerator().dict(), c.denominator().dict()):
                start = perf_counter()
                K.ring()(table)
                report["floor"] += perf_counter() - start
    print(json.dumps(report))


if __name__ == "__main__":
    main(*sys.argv[1:])
