r"""
The polynomials `P_\lambda(x; q, t; u, v)` of Garbali, de Gier and Wheeler, for SageMath.

Section numbers refer to *A new generalisation of Macdonald polynomials*, Comm. Math. Phys. 352
(2017), :arxiv:`1605.07200`. Start from :class:`MacdonaldUV`::

    sage: from sage_macdonald_uv import MacdonaldUV
    sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
    sage: P = MacdonaldUV(Sym).P()
    sage: P[1].specialize(u=-1).to_basis(Sym.e(), max_degree=3)
    e[1] + (t+1)*e[2] + (t^2+t+1)*e[3]
    sage: Sym.macdonald().P()(P[2, 1].specialize(u=0, v=0))
    McdP[2, 1]
"""

from .compat import bootstrap  # noqa: F401

# isort: split
from .display import extension as _extension
from .display.table import factored
from .family import MacdonaldUV
from .integrable.bosons import TBosonAlgebra
from .integrable.hecke import hecke_operator, hecke_T
from .integrable.matrices import L_matrix, R_matrix, monodromy_matrix
from .lattice.borodin_petrov import borodin_petrov, borodin_rational
from .lattice.paths import PathConfigurations
from .lattice.spin import spin_hall_littlewood
from .maps import truncated_scalars  # noqa: F401  (it adds methods to Sage's scalars modulo u^k)
from .maps.laws import asep_distribution, push_tasep_distribution

__version__ = "0.3.0"

__all__ = [
    "L_matrix",
    "MacdonaldUV",
    "PathConfigurations",
    "R_matrix",
    "TBosonAlgebra",
    "asep_distribution",
    "borodin_petrov",
    "borodin_rational",
    "factored",
    "hecke_T",
    "hecke_operator",
    "monodromy_matrix",
    "push_tasep_distribution",
    "spin_hall_littlewood",
]


def load_ipython_extension(shell: object) -> None:
    """IPython calls this for ``%load_ext sage_macdonald_uv``."""
    _extension.load(shell, MacdonaldUV._has_symbols_in)


def unload_ipython_extension(shell: object) -> None:
    """IPython calls this for ``%unload_ext sage_macdonald_uv``."""
    _extension.unload(shell)
