"""Every private name of Sage that the package reads, each with the reason that it must.

The private names of the coercion system are in ``coercions.py``. A test forbids them anywhere
else, and ``tests/compat/`` says plainly which one a new Sage has changed.
"""

from collections.abc import Callable

from sage.categories.distributive_magmas_and_additive_magmas import (
    DistributiveMagmasAndAdditiveMagmas,
)
from sage.categories.monoids import Monoids
from sage.categories.semigroups import Semigroups

from .types import Ring, RingElement, SageBasis, SageParent, SymmetricFunction

#: The tests that multiply three elements. Sage offers no public way to run one on another parent.
PRODUCT_TESTS: dict[str, Callable[..., None]] = {
    "associativity": Semigroups.ParentMethods._test_associativity,
    "distributivity": DistributiveMagmasAndAdditiveMagmas.ParentMethods._test_distributivity,
    "prod": Monoids.ParentMethods._test_prod,
}


def element_with(basis: SageBasis, terms: dict[object, RingElement]) -> SymmetricFunction:
    """The element with these terms. The public ``sum_of_terms`` would check each index again."""
    return basis._from_dict(terms)


def polynomial_unchecked(ring: Ring, terms: dict[tuple[int, ...], RingElement]) -> RingElement:
    """One of Singular's polynomials. Sage's check of each coefficient would take a third longer.

    A coefficient that is not in the base ring crashes Sage.
    """
    return ring._element_constructor_(terms, check=False)


def tensor_factors(parent: SageParent) -> tuple[SageBasis, ...]:
    """The factors of a tensor product, or none for another parent. Sage 9.5 has no method."""
    return tuple(getattr(parent, "_sets", ()))


def own_names(ring: Ring) -> tuple[str, ...]:
    """The names of the generators. The public ``variable_names`` raises if there are none."""
    return tuple(ring._names or ())


def terms_ring(ring: Ring) -> Ring:
    """The ring of the terms of a lazy series, or else ``ring``. Sage has no public name for it."""
    return getattr(ring, "_laurent_poly_ring", ring)


def printed_terms(x: SymmetricFunction) -> list[tuple[object, RingElement]]:
    """The indices and coefficients in the order of printing, which ``print_options`` can set."""
    return list(x._sorted_items_for_printing())


def term_as_text(basis: SageBasis, key: object) -> str:
    """One element of a basis as text. Printing it whole would show its coefficient at floats."""
    return str(basis._repr_term(key))


def term_as_latex(basis: SageBasis, key: object) -> str:
    """One element of a basis as LaTeX, for the same reason."""
    return str(basis._latex_term(key))
