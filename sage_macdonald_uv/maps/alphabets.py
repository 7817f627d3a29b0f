"""Read a polynomial in the variables x."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from operator import add, sub

from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import parent

from ..arithmetic.handover import polynomial_with
from ..classical.monomials import orbit_size
from ..compat.coercions import NoImage
from ..compat.types import Ring, RingElement, SageParent, SagePolynomial, Terms, Word
from ..inputs.arguments import padded, shape_of
from ..inputs.conversion import from_expression, into, substituted
from ..inputs.kinds import is_polynomial_ring, is_symbolic
from ..inputs.precision import identical, look_alike
from ..inputs.rings import generator, has_fractions, is_scalar_ring, names_in, terms_of


def unequal_orbit(terms: Terms, agree: Callable[..., bool] = identical) -> Word | None:
    """A decreasing word whose rearrangements do not all have one coefficient, if there is one."""
    alike = Counter[Word]()
    for word, c in terms.items():
        first = padded(shape_of(word), len(word))
        alike[first] += first in terms and agree(c, terms[first])
    return next((word for word, count in alike.items() if count != orbit_size(word)), None)


def decreasing(terms: Terms) -> Terms:
    """The terms whose words decrease, under their partitions."""
    return {la: c for word, c in terms.items() if word == padded(la := shape_of(word), len(word))}


def monomial_coefficients(p: SagePolynomial, check: bool) -> Terms:
    """The coefficient of each m_la in a polynomial, which ``check`` verifies to be symmetric."""
    terms = terms_of(p)
    if check and (word := unequal_orbit(terms, look_alike)):
        raise ValueError(
            f"the polynomial is not symmetric: the monomials with exponents {list(word)} in "
            "some order have different coefficients. Symmetrize it first"
        )
    return decreasing(terms)


def is_numbered(name: str) -> bool:
    """Whether this is one of x0, x1, ..."""
    return re.fullmatch(r"x(0|[1-9]\d*)", name) is not None


def exact_quotient(top: SagePolynomial, bottom: SagePolynomial) -> SagePolynomial:
    """The quotient of two polynomials in the x. It is an error if there is a remainder.

    Sage cannot divide polynomials whose coefficients are modulo u^k.
    """
    ring, divisor = top.parent(), terms_of(bottom)
    if not divisor or not divisor[lead := max(divisor)].is_unit():
        raise ZeroDivisionError(f"cannot divide by {bottom}: its leading coefficient is not a unit")
    rest, quotient, inverse = terms_of(top), [], ~divisor.pop(lead)
    while rest:
        if not (c := rest.pop(highest := max(rest)) * inverse):
            continue
        if min(shift := tuple(map(sub, highest, lead))) < 0:
            raise ValueError(
                f"this is a function of the variables x with the denominator {bottom}, so it is "
                "neither a polynomial nor a scalar: work with .expand(), or clear the denominator"
            )
        quotient.append((c, [shift]))
        for e, a in divisor.items():
            key = tuple(map(add, shift, e))
            rest[key] = rest.get(key, 0) - c * a
    return polynomial_with(ring, quotient)


def as_polynomial(ring: Ring, value: RingElement) -> SagePolynomial:
    """A quotient or a symbolic expression in ``ring``, the polynomials in the x, by name."""
    source = value.parent()
    if is_symbolic(source):
        top, bottom = (from_expression(ring, p) for p in value.numerator_denominator())
    elif has_fractions(source):
        top, bottom = (substituted(ring, p, {}) for p in (value.numerator(), value.denominator()))
    else:
        return substituted(ring, value, {})
    return exact_quotient(top, bottom)


def places(source: SageParent, base: Ring, n: int) -> dict[str, int]:
    """The variables x0, x1, ... of a polynomial ring, with their numbers. If n is 1, x is x0.

    A name that the base ring has is a scalar.
    """
    if not (is_scalar_ring(source) and is_polynomial_ring(source)):
        return {}

    def is_x(name: str) -> bool:
        is_free = is_symbolic(base) or generator(base, name) is None
        return is_free and (is_numbered(name) or (name, n) == ("x", 1))

    if any(map(is_x, names_in(source.base_ring()))):  # its coefficients are no scalars
        return {}
    return {name: int(name[1:] or 0) for name in filter(is_x, source.variable_names())}


def coefficients_by_name(p: SagePolynomial, base: Ring, n: int) -> Terms:
    """The coefficients of the monomials in x0, ..., x(n-1). Any other variable is a scalar."""
    source, found = p.parent(), places(p.parent(), base, n)
    if n > 1 and sorted(found.values()) == list(range(1, n + 1)) and not p.is_constant():
        raise NoImage(
            f"the polynomial's variables run from x1 to x{n}, and those of this basis from x0 to "
            f"x{n - 1}. To read x1 as the first variable, use .from_polynomial"
        )
    groups: dict[Word, list[RingElement]] = defaultdict(list)
    for exponents, c in terms_of(p).items():
        key = [0] * n
        for name, x, k in zip(source.variable_names(), source.gens(), exponents, strict=True):
            if k and name not in found:
                c = c * x**k
            elif k and found[name] >= n:
                raise NoImage(
                    f"the polynomial holds {name}, and this basis has {n} variables, counted from "
                    f"x0: use MacdonaldUV(Sym, n={found[name] + 1}), or .from_polynomial"
                )
            elif k:
                key[found[name]] += int(k)
        groups[tuple(key)].append(into(base, c))
    return {key: sum(parts[1:], parts[0]) for key, parts in groups.items()}


def finite(p: SagePolynomial, n: int) -> SagePolynomial:
    """A polynomial in z_0, z_1, ... as one in the first n of them. Anything else stays as it is."""
    source = parent(p)
    if not isinstance(source, InfinitePolynomialRing_sparse) or source.ngens() != 1:
        return p
    names = [f"{source.variable_names()[0]}_{i}" for i in range(n)]
    if others := {str(x) for x in p.variables()}.difference(names):
        raise ValueError(
            f"the polynomial holds {max(others)}, and this basis has {n} variables, counted from "
            "0: use a family with a larger n"
        )
    return substituted(PolynomialRing(source.base_ring(), n, names), p.polynomial(), {})
