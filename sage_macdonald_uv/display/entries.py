"""The terms of whatever can be shown: an element, a polynomial, a matrix, a dictionary."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from sage.misc.latex import latex
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Matrix, Vector, parent

from ..compat.private import printed_terms, term_as_latex, term_as_text
from ..compat.types import SageBasis
from ..inputs.kinds import is_alphabet, is_symbolic, order_of
from ..inputs.rings import is_scalar_ring, terms_of, tower

#: What stands before a coefficient, as text and as LaTeX.
Label = tuple[str, str]


class _Term(NamedTuple):
    """One element of a basis."""

    basis: SageBasis
    key: object


def label_of(key: object) -> Label:
    if isinstance(key, _Term):
        typeset = re.sub(r"^([A-Za-z]{2,})_", r"\\mathrm{\1}_", term_as_latex(*key))
        return term_as_text(*key), typeset
    if isinstance(key, tuple | list):
        return str(key), f"({', '.join(label_of(part)[1] for part in key)})"
    return str(key), str(latex(key))


def has_coefficients(x: object) -> bool:
    """Whether x is a polynomial in the variables, as opposed to one in the parameters."""
    if not isinstance(x, Polynomial | MPolynomial):
        return False
    base = x.base_ring()
    is_plain = is_scalar_ring(base) and not (tower(base)[0] or order_of(base) or is_symbolic(base))
    return not is_plain or is_alphabet(x.parent(), set())


def entries_of(x: object) -> list[tuple[object, object]] | None:
    """The keys and values of x, or ``None`` for a scalar."""
    if isinstance(x, IndexedFreeModuleElement):
        return [(_Term(x.parent(), key), c) for key, c in printed_terms(x)]
    if isinstance(x, Matrix | Vector):
        return sorted(x.dict().items())
    if isinstance(x, Mapping):
        return list(x.items())
    if isinstance(x, list | tuple):
        return list(enumerate(x))
    if has_coefficients(x):
        ring, terms = parent(x), terms_of(x)
        order = sorted(terms, key=lambda e: (sum(e), [-k for k in e]))
        return [(ring.prod(map(pow, ring.gens(), e)), terms[e]) for e in order]
    if not is_scalar_ring(parent(py_scalar_to_element(x))):
        raise TypeError(
            f"cannot factor an element of {parent(x)}: give an element of a basis, a polynomial, "
            "a matrix or a dictionary. Of a lazy series, take one degree"
        )
    return None


def index_of(key: object) -> object:
    """The key by which a user knows an entry."""
    return key.key if isinstance(key, _Term) else key


def is_a_sum(x: object) -> bool:
    """Whether x is the sum of its entries, each times its key."""
    return isinstance(x, IndexedFreeModuleElement) or has_coefficients(x)
