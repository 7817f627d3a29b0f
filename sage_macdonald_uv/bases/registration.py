"""Tell Sage's coercion system about our maps.

No map here keeps a basis P alive, and none can become a step in a conversion between two of
Sage's own bases, which must not depend on our parameters or their poles.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets


def sage_bases(family: Any, macdonald: str = "P Q J H Ht S", others: bool = True) -> list[Any]:
    """The classical bases, and those of Macdonald and Hall-Littlewood that a user would ask for.

    These have Sage's default parameters or the family's. Sage does not chain conversions, so each
    needs a map of its own.
    """
    Sym = family._sym

    def makers() -> Iterator[Callable[[], Any]]:
        yield Sym.m
        if others:
            yield from (Sym.s, Sym.e, Sym.h, Sym.p, Sym.f)
        for q, t in product(("q", family.q), ("t", family.t)):
            for name in macdonald.split():
                yield partial(lambda q, t, name: getattr(Sym.macdonald(q=q, t=t), name)(), q, t, name)
        for t, name in product(("t", family.t), ("P", "Q", "Qp") if others else ("P",)):
            yield partial(lambda t, name: getattr(Sym.hall_littlewood(t=t), name)(), t, name)

    found = {}
    for make in makers():
        with suppress(ArithmeticError, NameError, TypeError, ValueError):  # not over this ring
            basis = make()
            found[id(basis)] = basis
    return list(found.values())


def _morphism(P: Any, target: Any, function: Callable[[Any], Any]) -> Any:
    modules = target.category()._meet_(P.category())
    return SetMorphism(Hom(P, target, modules), function)


def add_conversion(P: Any, target: Any, function: Callable[[Any], Any]) -> None:
    """Make ``target(x)`` call ``function`` for x in P."""
    morphism = SetMorphism(Hom(P, target, Sets()), function)
    target.register_conversion(morphism)
    morphism._make_weak_references()


def add_coercions(P: Any, maps: list[tuple[Any, Callable[[Any], Any]]]) -> None:
    """Coerce P directly into each target, and through the first of them into everything else.

    ``register_coercion`` would let Sage route its own conversions through P. An embedding does
    not, but a parent has only one. So each map is the embedding just long enough for its target
    to discover and remember it.
    """
    for target, function in reversed(maps):
        P._unset_embedding()
        P._unset_coercions_used()
        P.register_embedding(_morphism(P, target, function))
        target._internal_coerce_map_from(P)


class BasisFunctor(ConstructionFunctor):
    """Makes the same basis over a larger ring, so that Sage can find common parents."""

    rank = 9  # that of Sage's own bases

    def __init__(self, family: Any) -> None:
        self.family = family
        super().__init__(CommutativeRings(), Rings() if family.n is not None else Sets())

    def _apply_functor(self, ring: Any) -> Any:
        return self.family._over(ring).P()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BasisFunctor) and self.family is other.family

    def __hash__(self) -> int:
        return hash(self.family)

    def merge(self, other: Any) -> Any:
        """This functor, if the basis that ``other`` makes coerces into ours."""
        if isinstance(other, BasisFunctor):
            mine, theirs = self.family, other.family
            fewer = theirs.n is None or (mine.n is not None and mine.n <= theirs.n)
            return self if fewer and mine._has_parameters(theirs._parameters) else None
        finite = self.family.n is not None or self.family.u.is_zero()
        return self if finite and type(other).__module__ == "sage.combinat.sf.sfa" else None
