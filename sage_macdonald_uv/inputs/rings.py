"""Find one's way in Sage's rings: their variables, their terms and their fields."""

from collections.abc import Iterable, Sequence
from itertools import compress

from sage.categories.fields import Fields
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.parent import Parent

from ..compat.private import own_names, terms_ring
from ..compat.types import Ring, RingElement, SageParent, SagePolynomial, Terms, Value
from .arguments import choice
from .kinds import (
    SERIES,
    confuses_variables,
    is_laurent_ring,
    is_polynomial_ring,
    is_rational_function_field,
    is_symbolic,
    levels,
    order_of,
)
from .precision import identical


def is_scalar_ring(ring: SageParent) -> bool:
    """Whether ``ring`` is a ring that is not built on a module with a basis, as Sym is."""
    level = ring
    while isinstance(level, Parent) and level in Rings():
        if isinstance(terms_ring(level), CombinatorialFreeModule):
            return False
        below = level.ring() if isinstance(level, FractionField_generic) else level.base_ring()
        if below is level or below is None:
            return True
        level = below
    return False


def terms_of(polynomial: SagePolynomial) -> Terms:
    """The coefficients of a Sage polynomial, keyed by tuples of exponents."""
    if isinstance(polynomial, Polynomial):
        return {(int(e),): c for e, c in polynomial.dict().items()}
    if is_laurent_ring(polynomial.parent()):
        items = polynomial.dict().items()
        return {tuple(e) if isinstance(e, Iterable) else (int(e),): c for e, c in items}
    exponents = map(tuple, polynomial.exponents(as_ETuples=False))
    return dict(zip(exponents, polynomial.coefficients(), strict=True))


def tower(ring: Ring) -> tuple[tuple[str, ...], Ring]:
    """The variables of nested polynomial rings and fraction fields, and the ring under them."""
    if isinstance(ring, FractionField_generic):
        return tower(ring.ring())
    if is_polynomial_ring(ring):
        names, ground = tower(ring.base_ring())
        return (*ring.variable_names(), *names), ground
    return (), ring


def names_in(ring: Ring) -> tuple[str, ...]:
    """The names of the variables of all the polynomials and fractions that ``ring`` is built of."""
    names: list[str] = []
    for level in levels(ring):
        if order_of(level):
            names.append(small_variable(level))
        elif has_terms(level) or is_rational_function_field(level):
            names += level.variable_names()
    return tuple(names)


def small_variable(ring: Ring) -> str:
    """The name of u in F[u]/(u^k). Sage may call its residue something else."""
    return str(ring.polynomial_ring().variable_name())


def generator(ring: Ring, name: str) -> Value:
    """The generator of ``ring``, or of a ring under it, that has this name; else ``None``."""
    if is_symbolic(ring):
        return ring.var(name) if name.isidentifier() else None
    if order_of(ring) and name == small_variable(ring):
        return ring.gen()
    level = ring
    while True:
        if isinstance(level, FractionField_generic):
            level = level.ring()
        if level.base_ring() is level and not is_rational_function_field(level):
            return None
        if name in own_names(level):
            return ring(level.gen(level.variable_names().index(name)))
        level = level.constant_base_field() if level.base_ring() is level else level.base_ring()


def variable_name(x: RingElement) -> str | None:
    """The name of x, if it is an indeterminate. (1 + O(w))*q is none."""
    ring = x.parent()
    if is_symbolic(ring):
        return str(x) if x.is_symbol() else None
    if order_of(ring):
        is_small = bool(x) and x == ring.gen()
        return small_variable(ring) if is_small else variable_name(x[0]) if x == x[0] else None
    names = ring.variable_names() if is_rational_function_field(ring) else tower(ring)[0]
    return next((name for name in names if identical(x, generator(ring, name))), None)


def has_terms(ring: Ring) -> bool:
    return is_polynomial_ring(ring) or is_laurent_ring(ring)


def has_fractions(ring: Ring) -> bool:
    return isinstance(ring, FractionField_generic) or is_rational_function_field(ring)


def variables_in(x: RingElement) -> set[str]:
    """The names of the variables that occur in x."""
    ring = x.parent()
    if is_symbolic(ring) or isinstance(ring, InfinitePolynomialRing_sparse):
        return set(map(str, x.variables()))
    if has_fractions(ring):
        return variables_in(x.numerator()) | variables_in(x.denominator())
    if order_of(ring):
        return variables_in(x.lift())
    if isinstance(ring, SERIES):
        return set(ring.variable_names())
    names: set[str] = set()
    if has_terms(ring):
        for exponents, c in terms_of(x).items():
            names.update(compress(ring.variable_names(), exponents), variables_in(c))
    return names


def field_of(ring: Ring) -> Ring:
    """``ring`` if it is a field, and otherwise its fraction field."""
    if is_scalar_ring(ring) and confuses_variables(ring):
        raise TypeError(
            f"Sage confuses the variables of {ring} with those of its base ring: use a polynomial "
            "ring in finitely many variables, such as QQ['a0,a1,q,t']"
        )
    try:
        return ring if ring in Fields() else ring.fraction_field()
    except (AttributeError, TypeError, ValueError, NotImplementedError):
        raise TypeError(
            f"{ring!r} is not a field or an integral domain: use one, such as QQ['q,t,u,v']"
        ) from None


def polynomial_ring(
    base: Ring, n: int, alphabet: str | Sequence[str], implementation: str | None = None
) -> Ring:
    """The ring that Sage's ``expand`` would use, unless its names are taken in ``base``."""
    choice(implementation, "implementation", (None, "generic", "singular"))
    # Singular's fields of functions stop at this characteristic. Sage does not check, and crashes.
    if isinstance(base, FractionField_generic) and base.characteristic() > 2**29:
        implementation = "generic"
    options = {"implementation": implementation} if implementation else {}
    ring = PolynomialRing(base, n, alphabet if n else [], **options)
    if not is_symbolic(base):
        for name in ring.variable_names():
            if generator(base, name) is not None:
                raise ValueError(
                    f"the name {name} clashes with a generator of the base ring: "
                    "choose other names with alphabet="
                )
    return ring
