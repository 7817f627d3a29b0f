"""Plethysm in a basis P. It works round the cases that Sage's own plethysm gets wrong."""

from collections.abc import Sequence
from functools import cache
from math import prod

from sage.categories.tensor import tensor
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.lazy_series import LazyModuleElement
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..compat.private import tensor_factors, terms_ring
from ..compat.types import RingElement, SymmetricFunction, Value
from ..inputs.conversion import into
from ..inputs.gate import gate
from ..inputs.precision import identical
from ..inputs.rings import is_scalar_ring
from ..maps.conversions import write
from .registration import lazy_ring
from .symmetric import BasisElement

#: The ``include`` and the ``exclude`` of Sage's method, which say what has degree one.
Chosen = tuple[Sequence[RingElement] | None, Sequence[RingElement] | None]


def plethysm(f: BasisElement, x: Value, chosen: Chosen) -> SymmetricFunction:
    """f[x]."""
    if isinstance(x, LazyModuleElement):
        return _plethysm_with_series(f, x, chosen)
    if f.parent()._parameters.order:
        return _plethysm_modulo(f, x, chosen)
    is_function = isinstance(parent(x), SymmetricFunctionAlgebra_generic)
    if is_function and x.base_ring() is not f.parent().base_ring():
        return _plethysm_between_rings(f, x, chosen)
    return _sages_plethysm(f, x, chosen)


def _plethysm_between_rings(
    f: BasisElement, x: SymmetricFunction, chosen: Chosen
) -> SymmetricFunction:
    """f[x] in the basis of x if its ring holds the answer, and otherwise over the ring of f.

    Sage would put the answer into the ring of x in any case, and rename variables to make it fit.
    """
    B = x.parent()
    theirs, ours = B.realization_of(), f.parent()._parameters.sym
    name = next((name for name in "smhe" if getattr(theirs, name)() is B), "p")
    middle, own = getattr(theirs, name)(), getattr(ours, name)()
    found = _sages_plethysm(f, write(dict(middle(x)), own), chosen)
    if parent(found) is not own:  # Sage 9 answers in the basis of f
        return found
    try:
        return B(write(dict(found), middle))
    except TypeError:
        return found


def _sages_plethysm(f: BasisElement, x: Value, chosen: Chosen) -> SymmetricFunction:
    """Sage's method, once the scalars are such that it reads them rightly."""
    P, scalars = f.parent(), list(f._terms().values())
    ring, source = P.base_ring(), parent(x)
    if isinstance(source, SymmetricFunctionAlgebra_generic):
        scalars += [into(ring, c) for _, c in x]
    elif is_scalar_ring(source) or not isinstance(source, Parent):
        x = into(ring, x)
        scalars.append(x)
    gate(*scalars)
    signs = () if ring.is_exact() else (ring.one(), -ring.one())
    if any(c == sign and not identical(c, sign) for c in scalars for sign in signs):
        raise ValueError(
            "Sage's plethysm would drop the error term of a coefficient 1 + O(w) or -1 + O(w): "
            "work with exact coefficients"
        )
    try:
        return SymmetricFunctionAlgebra_generic.Element.plethysm(f, x, *chosen)
    except StopIteration:  # Sage takes the first term of a constant, and 0 has none
        return ring.zero()
    except (RuntimeError, TypeError) as error:
        raise TypeError(
            f"Sage cannot take this plethysm over {ring} ({error}): give a symmetric function "
            "over a field such as QQ['q,t,v'].fraction_field()"
        ) from error


def _plethysm_with_series(
    f: BasisElement, x: SymmetricFunction, chosen: Chosen
) -> SymmetricFunction:
    """Substitute a lazy series into the power sums. Sage's way errs if it has a constant term."""
    parameters, B = f.parent()._parameters, terms_ring(parent(x))
    if parameters.order or not isinstance(B, SymmetricFunctionAlgebra_generic):
        raise TypeError(
            "a lazy series can be substituted only if it is a symmetric function in one alphabet, "
            "and the family has no order: use a finite part, such as H.symmetric_function(5)"
        )
    p = parameters.sym.p()
    B = B if B.base_ring() is parameters.ring else p
    lazy = lazy_ring(B)

    @cache
    def power_sum(k: int) -> SymmetricFunction:
        def part(degree: int) -> SymmetricFunction:
            if degree % k or not (inner := x[degree // k]):
                return B.zero()
            inner = inner.parent().symmetric_function_ring().p()(inner)
            return B(p[k].plethysm(write(dict(inner), p), *chosen))

        return lazy(part, valuation=0)

    terms = (prod(map(power_sum, la), start=lazy(c)) for la, c in f.to_basis(p))
    return sum(terms, lazy.zero())


def _plethysm_modulo(f: BasisElement, x: Value, chosen: Chosen) -> SymmetricFunction:
    """Sage's plethysm of power sums. The answer is in the basis of f, or in the tensors of x."""
    P, p = f.parent(), f.parent()._parameters.sym.p()
    if factors := tensor_factors(parent(x)):
        return parent(x)(p(f).plethysm(tensor([p] * len(factors))(x), *chosen))
    return P(p(f).plethysm(p(x) if p.has_coerce_map_from(parent(x)) else p(P(x)), *chosen))
