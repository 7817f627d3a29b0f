"""The names under which the fixtures of the releases describe their objects.

A key of those fixtures is the Python expression that made its value. ``made`` evaluates it with
today's code, so the meaning of a name below must never change.
"""

from functools import cache
from pathlib import Path

from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.latex import latex
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.real_arb import RealBallField
from sage.rings.real_mpfr import RR
from support import GF, NUMBERS, QQ, ZZ, K, q, t, u, v

import sage_macdonald_uv as package
from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.integrable import quantum_group

FIXTURES = Path(__file__).parent / "fixtures"
#: The versions of the two Sages that wrote the fixtures, Debian's and passagemath's.
SAGES = {"classic": "9.5", "wheels": "10.8"}


def sym(family):
    return family.symmetric_function_ring()


@cache
def _names():
    Sym = SymmetricFunctions(K)
    names = {"QQ": QQ, "ZZ": ZZ, "GF": GF, "RR": RR, "CC": ComplexField(), "K": K}
    names |= {"RealBallField": RealBallField, "CyclotomicField": CyclotomicField}
    names |= {"q": q, "t": t, "u": u, "v": v, "latex": latex, "sym": sym}
    names |= {"m": Sym.m(), "s": Sym.s(), "e": Sym.e(), "McdP": Sym.macdonald().P()}
    names |= {"NUMBERS": NUMBERS, "FLOATS": {"q": 0.5, "t": 0.25, "u": 0.125, "v": 0.75}}
    names |= {"xs": K["x1,x2"].gens()}
    for module in (package, quantum_group):
        names |= {name: getattr(module, name) for name in module.__all__}
    return names | {
        "P": MacdonaldUV().P(),
        "P2": MacdonaldUV(n=2).P(),
        "Pv": MacdonaldUV(u=0).P(),
        "Pmod": MacdonaldUV(order=2).P(),
    }


def made(expression):
    """What an expression of the fixtures gives today."""
    return eval(expression, _names().copy())
