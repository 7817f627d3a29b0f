"""Tell Sage's coercion system about our maps.

No map here keeps a basis P alive, and none can become a step in a conversion between two of
Sage's own bases, which must not depend on our parameters or their poles. Each map is made only when
its target first asks for it. To register it in advance, we would have to make one of Sage's bases
for each value of t, and those would never be freed.
"""

from operator import methodcaller

from sage.combinat.sf.hall_littlewood import HallLittlewood_p
from sage.combinat.sf.macdonald import MacdonaldPolynomials_p
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings import lazy_series_ring

from ..compat.coercions import Map, embed, leave_realizations, offer_coercions, offer_conversions
from ..compat.private import terms_ring
from ..compat.types import Ring, SageBasis, SageParent, SymmetricRing
from ..maps.conversions import is_modified, is_triangular
from .family_basis import is_basis


def lazy_ring(B: SageBasis) -> Ring:
    """``LazySymmetricFunctions(B)``, which older versions of Sage lack."""
    try:
        from sage.rings.lazy_series_ring import LazySymmetricFunctions
    except ImportError:
        raise NotImplementedError(
            "series needs LazySymmetricFunctions, from Sage 9.8 or later. "
            "On this Sage, use .to_basis(B, max_degree=5)"
        ) from None
    return LazySymmetricFunctions(B)


def _to_basis(P: SageBasis, B: SageBasis) -> Map | None:
    return None if is_basis(B) else methodcaller("to_basis", B)


def _to_own_basis(P: SageBasis, B: SageBasis) -> Map | None:
    """The direct map into a usual basis over the same ring. Sage reaches the rest from these."""
    Sym = P.symmetric_function_ring()
    is_usual = is_triangular(B) or is_modified(B) or B in (Sym.e(), Sym.h(), Sym.p(), Sym.f())
    return _to_basis(P, B) if is_usual and B.symmetric_function_ring() is Sym else None


def _to_series(P: SageBasis, lazy: SageParent) -> Map | None:
    """The direct map into lazy series in Macdonald's or Hall-Littlewood's P over the same ring."""
    B = terms_ring(lazy)
    is_direct = isinstance(B, MacdonaldPolynomials_p | HallLittlewood_p)
    return methodcaller("series", B) if is_direct and B.base_ring() is P.base_ring() else None


def convert_to_sage(P: SageBasis) -> None:
    """Make ``B(x)`` mean ``x.to_basis(B)``, for x in P and each of Sage's bases B."""
    offer_conversions(P, SymmetricFunctionAlgebra_generic, _to_basis)


def coerce_to_sage(P: SageBasis) -> None:
    """Coerce a basis P of Sage's ring of symmetric functions into the ring's other bases."""
    m = P.symmetric_function_ring().m()
    leave_realizations(P)
    offer_coercions(P, SymmetricFunctionAlgebra_generic, _to_own_basis)
    embed(P, m, methodcaller("to_basis", m))


def coerce_to_series(P: SageBasis, Sym: SymmetricRing) -> None:
    """Coerce a module of infinite series into the lazy symmetric functions, if Sage has them."""
    if hasattr(lazy_series_ring, "LazySymmetricFunctions"):
        offer_coercions(P, lazy_series_ring.LazySymmetricFunctions, _to_series)
        embed(P, lazy_ring(Sym.m()), methodcaller("series", Sym.m()))
