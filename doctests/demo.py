"""What ``make demo`` prints: P_(2,1) in two variables, and its two reductions."""

from textwrap import indent

from sage_macdonald_uv import MacdonaldUV, factored, kernel

# isort: split
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

Sym = SymmetricFunctions(QQ["q,t,u,v"].fraction_field())
McdP, HLP = Sym.macdonald().P(), Sym.hall_littlewood().P()
P = MacdonaldUV(Sym).P()

for title, value in [
    ("P[2, 1] in two variables", P[2, 1].expand(2)),
    ("The same in Macdonald's basis", McdP(P[2, 1].specialize(n=2))),
    ("At u = v = 0", McdP(P[2, 1].specialize(u=0, v=0))),
    ("At q = u = v = 0", HLP(P[2, 1].specialize(q=0, u=0, v=0))),
]:
    print(f"{title}:", indent(str(factored(value)), "    "), sep="\n")

if MacdonaldUV.compiled:
    print("The compiled kernel is in use.")
else:
    print(f"The Python engine is in use, and not the faster kernel, because {kernel.WHY_ABSENT}.")
