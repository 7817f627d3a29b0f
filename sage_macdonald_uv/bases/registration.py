"""Tell Sage's coercion system about our maps.

No map here keeps a basis P alive, and none can become a step in a conversion between two of
Sage's own bases, which must not depend on our parameters or their poles.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product
from operator import methodcaller

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

from ..compat.types import RingElement, SageBasis, SageParent, SymmetricFunction, SymmetricRing
from ..inputs.parameters import Parameters
from ..inputs.rings import tower
from ..inputs.truncation import exact_field

Map = Callable[[SymmetricFunction], RingElement]

#: What Sage raises when a basis does not exist over a ring.
_UNAVAILABLE = (ArithmeticError, NameError, TypeError, ValueError)


def _families(
    Sym: SymmetricRing, q: RingElement, t: RingElement
) -> Iterator[tuple[SageParent, str]]:
    """Macdonald's and Hall-Littlewood's families, with Sage's default parameters or these.

    Each basis made stays in Sage's coercion graph and slows its searches, so few are made.
    """
    with suppress(*_UNAVAILABLE):
        yield Sym.hall_littlewood(), "P Q Qp"
    with suppress(*_UNAVAILABLE):
        yield Sym.macdonald(), "P Q J H Ht S"
    with suppress(*_UNAVAILABLE):
        yield Sym.hall_littlewood(t=t), "P Q"
    # To Sage 9.5, a generator and its name give different families.
    for first, second in product(
        [q, "q"] if str(q) == "q" else [q], [t, "t"] if str(t) == "t" else [t]
    ):
        with suppress(*_UNAVAILABLE):
            yield Sym.macdonald(q=first, t=second), "P Q J"


def sage_bases(
    Sym: SymmetricRing, q: RingElement, t: RingElement, names: str | None = None
) -> list[SageBasis]:
    """Monomials, then the other bases that a user would ask for, or those with these names."""
    found = {}
    for owner, own_names in [(Sym, "m s e h p f"), *_families(Sym, q, t)]:
        for name in own_names.split():
            if names is None or name in names.split():
                with suppress(*_UNAVAILABLE):
                    basis = getattr(owner, name)()
                    found[id(basis)] = basis
    return list(found.values())


def add_conversion(source: SageParent, target: SageParent, function: Map) -> None:
    """Make ``target(x)`` call ``function``, without keeping ``source`` alive."""
    morphism = SetMorphism(Hom(source, target, Sets()), function)
    target.register_conversion(morphism)
    morphism._make_weak_references()


def add_conversions(P: SageBasis, parameters: Parameters, own_ring: bool = True) -> list[SageBasis]:
    """Make ``B(x)`` work for x in P, and return the B, which Sage itself holds only weakly.

    Sage does not chain conversions, so each B needs its own. Most users already have a ``Sym``
    over QQ(q,t), so its bases are served too.
    """
    ring = parameters.ring
    targets = sage_bases(parameters.sym, parameters.q, parameters.t) if own_ring else []
    if parameters.order:  # these refuse, and show the way
        ring = exact_field(ring)
        targets += sage_bases(SymmetricFunctions(ring), "q", "t", "m s e h p f P Q J")
    names, ground = tower(ring)
    if set(names) > {"q", "t"} and not parameters.order and ground.characteristic() == 0:
        targets += sage_bases(SymmetricFunctions(QQ["q,t"].fraction_field()), "q", "t")
    for B in targets:
        add_conversion(P, B, methodcaller("to_basis", B))
    return targets


def add_coercions(P: SageBasis, maps: list[tuple[SageParent, Map]]) -> None:
    """Coerce P directly into each target, and through the first of them into everything else.

    ``register_coercion`` would let Sage route its own conversions through P. An embedding does
    not, but a parent has only one. So each map is the embedding just long enough for its target
    to discover and remember it.
    """
    for target, function in reversed(maps):
        P._unset_embedding()
        P._unset_coercions_used()
        category = target.category()._meet_(P.category())
        P.register_embedding(SetMorphism(Hom(P, target, category), function))
        target._internal_coerce_map_from(P)


def add_late_coercion(P: SageBasis, target: SageParent, function: Map) -> None:
    """Coerce P into one more target, though Sage has already found that it does not."""
    embedding = P.coerce_embedding()
    target._remove_from_coerce_cache(P)
    add_coercions(P, [(target, function)])
    P._unset_embedding()
    P._unset_coercions_used()
    if embedding is not None:
        P.register_embedding(embedding)
