"""Our changes to Sage's rings F[u]/(u^k), to their elements and to what is built on them.

Programs compare ``family.base_ring()`` with the ring that Sage makes, and pickles name its classes.
So we cannot use subclasses. Sage shares those classes among all quotient rings, so each method that
we add looks first at whose ring it is. Any other ring gets what Sage would have given it.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from sage.combinat.sf.macdonald import MacdonaldPolynomials_s
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.polynomial.multi_polynomial_element import MPolynomial_polydict
from sage.rings.polynomial.polynomial_quotient_ring import (
    PolynomialQuotientRing,
    PolynomialQuotientRing_generic,
)
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.rings.rational_field import QQ
from sage.structure.coerce_dict import MonoDict
from sage.structure.element import CommutativeRingElement

from .types import Ring, RingElement, SageBasis

Methods = TypeVar("Methods", bound=type)

#: Sage's classes, each with the way from an instance to the ring that decides for it.
RINGS, SCALARS, POLYNOMIALS = (
    PolynomialQuotientRing_generic,
    PolynomialQuotientRingElement,
    MPolynomial_polydict,
)
_RING_OF: dict[type, Callable[[Any], Ring]] = {
    RINGS: lambda ring: ring,
    SCALARS: lambda c: c.parent(),
    POLYNOMIALS: lambda p: p.base_ring(),
    MacdonaldPolynomials_s: lambda S: S.base_ring(),
}
#: Our rings, each with the names of the variables that a family has used in its q or t.
_rings = MonoDict()
_methods: dict[tuple[type, str], "_Either"] = {}


class _Either:
    """An attribute of one of Sage's classes: ours over our rings, and Sage's over any other."""

    def __init__(self, kind: type, name: str, ours: Any) -> None:
        self.kind, self.name, self.ours, self.own = kind, name, ours, vars(kind).get(name)

    def __get__(self, x: Any, owner: type) -> Any:
        if x is not None and _RING_OF[self.kind](x) in _rings:
            return self.ours.__get__(x, owner)
        return self.sages(x, owner)

    def sages(self, x: Any, owner: type) -> Any:
        if self.own is not None:
            return self.own.__get__(x, owner)
        rest: Any = super(self.kind, owner if x is None else x)
        if self.kind is SCALARS and x is not None and not hasattr(rest, "__call__"):  # noqa: B004
            # Our ``__call__`` makes the whole class look callable, which Sage's ``subs`` asks.
            if self.name == "__call__":
                raise TypeError(f"'{owner.__name__}' object is not callable")
            if self.name in ("subs", "substitute"):
                return lambda in_dict=None, **named: x
        return getattr(rest, self.name)


def added_to(kind: type) -> Callable[[Methods], Methods]:
    """Decorate a class whose methods go into ``kind``, once the first of our rings is made."""

    def note(methods: Methods) -> Methods:
        for name, method in vars(methods).items():
            if hasattr(method, "__get__") and name not in ("__dict__", "__weakref__"):
                _methods[kind, name] = _Either(kind, name, method)
        return methods

    return note


def sages(kind: type, name: str, x: Any) -> Any:
    """The method of x that Sage has in the place of ours."""
    return _methods[kind, name].sages(x, type(x))


@added_to(MacdonaldPolynomials_s)
class _MacdonaldS:
    def _s_cache(self: SageBasis, n: int) -> None:
        """Sage keeps one table of S for all rings, and would fill it with scalars modulo u^k."""
        SymmetricFunctions(QQ["q,t"].fraction_field()).macdonald().S()._s_cache(n)


@cache
def _install() -> None:
    for (kind, name), method in _methods.items():
        setattr(kind, name, method)


def quotient(polynomials: Ring, order: int, names: tuple[str, ...]) -> Ring:
    """Sage's quotient of a ring of polynomials by a power of its variable, as one of our rings."""
    modulus = polynomials.gen() ** order
    if hasattr(modulus.is_irreducible, "set_cache"):
        modulus.is_irreducible.set_cache(order == 1)  # or Sage may start Singular to find out
    ring = PolynomialQuotientRing(polynomials, modulus, names)
    claim(ring)
    return ring


def claim(ring: Ring) -> None:
    """Give our methods to this ring F[u]/(u^k)."""
    _install()
    if ring not in _rings:
        _rings[ring] = {"q", "t"}


def is_ours(ring: Ring) -> bool:
    """Whether this ring has our methods."""
    return ring in _rings


def variables_of_poles(ring: Ring) -> set[str]:
    """The variables in which a coefficient of P can have poles. Whoever knows more adds them."""
    return _rings[ring]


def holding(ring: Ring, held: object) -> RingElement:
    """An element that has no polynomial yet. Our method ``_polynomial`` makes it from ``held``."""
    c = ring.element_class.__new__(ring.element_class)
    CommutativeRingElement.__init__(c, ring)
    c._held = held
    return c


def held_by(c: RingElement) -> Any:
    """What an element was made from by ``holding``, or ``None``."""
    return vars(c).get("_held")
