"""Sage's Schubert polynomials, and its keys and atoms in the versions that have them."""

import sys
from functools import cache
from importlib import import_module
from typing import cast

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.rational_field import QQ

from ..compat.coercions import NoImage
from ..compat.types import SageBasis, SageParent, SagePolynomial, Terms, Word
from ..inputs.arguments import padded
from ..inputs.conversion import into
from ..inputs.rings import terms_of
from ..runtime.interrupts import uninterrupted


@cache
def kinds() -> list[type]:
    """The classes of the key polynomials and of the atoms, as far as this Sage has them."""
    try:
        with uninterrupted():
            module = import_module("sage.combinat.key_polynomial")
    except ImportError:
        return []
    names = "KeyPolynomialBasis", "AtomPolynomialBasis"
    return [getattr(module, name) for name in names if hasattr(module, name)]


def kind_of(source: SageParent) -> type | None:
    """The class of the key polynomials or of the atoms, if ``source`` is one of these bases."""
    return next((kind for kind in kinds() if isinstance(source, kind)), None)


def is_schubert(source: SageParent) -> bool:
    """Whether ``source`` is a ring of Schubert polynomials."""
    module = sys.modules.get("sage.combinat.schubert_polynomial")
    return module is not None and isinstance(source, module.SchubertPolynomialRing_xbasis)


def is_polynomial_basis(source: SageParent) -> bool:
    """Whether ``source`` is one of these three bases of the polynomials in x."""
    return is_schubert(source) or kind_of(source) is not None


def schubert_monomials(x: SagePolynomial, n: int) -> Terms:
    """A combination of Schubert polynomials in n variables. Sage expands only over the integers."""
    from sage.combinat.schubert_polynomial import SchubertPolynomialRing  # loaded already

    integral, total = SchubertPolynomialRing(ZZ), Terms()
    for w, c in x.monomial_coefficients().items():
        for e, k in terms_of(integral(w).expand()).items():
            exponents = tuple(map(int, e))
            if any(exponents[n:]):
                raise NoImage(
                    f"the Schubert polynomial of {w} needs more than the {n} variables of this "
                    f"basis: use MacdonaldUV(Sym, n={len(w) - 1})"
                )
            key = padded(exponents[:n], n)
            total[key] = total.get(key, 0) + int(k) * c
    return total


def terms(x: SagePolynomial, n: int) -> Terms:
    """The coefficients of x, under indices of length n."""
    found = {}
    for index, c in x.monomial_coefficients().items():
        parts = tuple(map(int, index))
        if any(parts[n:]):
            raise NoImage(
                f"the term with index {list(parts)} needs more than the {n} variables of this "
                f"basis: use MacdonaldUV(Sym, n={len(parts)})"
            )
        found[padded(parts[:n], n)] = c
    return found


def monomials(kind: type, index: Word) -> Terms:
    """One key polynomial or atom. Over QQ, Sage cannot mix its variables up with parameters."""
    if not any(index):
        return {index: QQ.one()}
    return terms_of(kind(QQ, len(index))(list(index)).expand())


def written(polynomial: Terms, target: SageBasis) -> SagePolynomial:
    """A polynomial in Sage's keys or atoms. Read from the right, each leads with its own index."""
    ring, kind, gens = target.base_ring(), kind_of(target), target.polynomial_ring().gens()
    is_infinite = isinstance(target.polynomial_ring(), InfinitePolynomialRing_sparse)
    rest, found = {e: into(ring, c) for e, c in polynomial.items()}, target.zero()
    while rest:
        index = max(rest, key=lambda e: e[::-1])
        if not (c := rest.pop(index)):
            continue
        if not is_infinite and any(index[len(gens) :]):
            raise ValueError(
                f"this needs more than the {len(gens)} variables of {target}: "
                "leave out their number"
            )
        found += c * target(list(index if is_infinite else padded(index[: len(gens)], len(gens))))
        for e, k in monomials(cast(type, kind), index).items():
            if e != index:
                rest[e] = rest.get(e, 0) - c * ring(k)
    return found
