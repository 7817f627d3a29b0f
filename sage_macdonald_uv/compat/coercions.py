"""Every private name of Sage's coercion system that the package uses, and every change to it.

Sage expects all maps to be declared before a parent is first used, remembers every answer, and
keeps whatever is declared for good. Our parents come and go, so its public methods do not suffice.
"""

import gc
from collections.abc import Callable, Iterable
from functools import cache

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.combinat.sf.sf import SymmetricFunctions
from sage.structure.coerce_dict import MonoDict, TripleDict
from sage.structure.element import get_coercion_model
from sage.structure.parent import Parent

from .types import RingElement, SageBasis, SageParent

Map = Callable[[RingElement], RingElement]
#: Gives the map from a source to a target, or ``None``. Neither it nor the map may hold the source.
Offer = Callable[[SageParent, SageParent], Map | None]


class NoImage(ValueError, NotImplementedError):
    """A coercion is not defined at this element.

    Sage's ``==`` takes a ``NotImplementedError`` for "unequal". It would take a ``TypeError`` so
    too, but arithmetic would replace the message of that.
    """


def _coercion(source: SageParent, target: SageParent, function: Map) -> SetMorphism:
    return SetMorphism(Hom(source, target, target.category()._meet_(source.category())), function)


def _conversion(source: SageParent, target: SageParent, function: Map) -> SetMorphism:
    return SetMorphism(Hom(source, target, Sets()), function)


#: The methods by which Sage asks a target for a map, and how to make each answer.
_QUESTIONS = {"_coerce_map_from_": _coercion, "_convert_map_from_": _conversion}


@cache
def _offers(kind: type, question: str) -> tuple[MonoDict, MonoDict]:
    """Wrap this method of one of Sage's classes, and return its offers by source and by base ring.

    To register a map, we would have to make its target beforehand, and Sage never frees a basis.
    """
    offers, offers_over = MonoDict(), MonoDict()  # weak, and by identity
    own = vars(kind).get(question)

    def answer(target: SageParent, source: SageParent) -> object:
        offer = None
        if source in offers:
            offer = offers[source]
        elif isinstance(source, Parent) and Parent.base(source) in offers_over:
            offer = offers_over[Parent.base(source)]
        if offer is not None and (function := offer(source, target)) is not None:
            return _QUESTIONS[question](source, target, function)
        if own is not None:
            return own(target, source)
        return getattr(super(kind, target), question)(source)

    setattr(kind, question, answer)
    return offers, offers_over


def offer_coercions(source: SageParent, kind: type, offer: Offer) -> None:
    """Coerce ``source`` into the parents of the class ``kind`` for which ``offer`` has a map."""
    offers, _ = _offers(kind, "_coerce_map_from_")
    offers[source] = offer


def offer_conversions(source: SageParent, kind: type, offer: Offer) -> None:
    """Likewise for ``target(x)``, where Sage finds no coercion."""
    offers, _ = _offers(kind, "_convert_map_from_")
    offers[source] = offer


def offer_conversions_over(ring: SageParent, kind: type, offer: Offer) -> None:
    """Likewise for every source that has this base ring, and no offer of its own."""
    _, offers_over = _offers(kind, "_convert_map_from_")
    offers_over[ring] = offer


def _unset_embedding(source: SageParent) -> None:
    source._unset_embedding()
    source._unset_coercions_used()


def embed(source: SageParent, target: SageParent, function: Map) -> None:
    """Coerce ``source`` into ``target``, and through it into everything else.

    ``register_coercion`` would let Sage route its own conversions through the source. An embedding
    does not, but Sage accepts one only on a parent that has none and looks unused.
    """
    _unset_embedding(source)
    source.register_embedding(_coercion(source, target, function))
    target._internal_coerce_map_from(source)


def add_late_coercion(source: SageParent, target: SageParent, function: Map) -> None:
    """Coerce ``source`` into one more target, though Sage has already found that it does not.

    A parent has only one embedding, so this map is it just until the target has remembered it.
    """
    embedding = source.coerce_embedding()
    target._remove_from_coerce_cache(source)
    embed(source, target, function)
    _unset_embedding(source)
    if embedding is not None:
        source.register_embedding(embedding)


def partial_map(source: SageParent, target: SageParent, function: Map) -> SetMorphism:
    """A map that may raise ``NoImage``."""
    return SetMorphism(Hom(source, target, SetsWithPartialMaps()), function)


def add_partial_coercion(source: SageParent, target: SageParent, function: Map) -> None:
    """Register a coercion that may raise ``NoImage``. Sage refuses one if it has looked before."""
    target._remove_from_coerce_cache(source)
    target.register_coercion(partial_map(source, target, function))


def _as_it_is(basis: SageBasis, Sym: SageParent) -> Map | None:
    return (lambda x: x) if basis.realization_of() is Sym else None


def leave_realizations(basis: SageBasis) -> None:
    """Take a basis off the list by which ``SymmetricFunctions(R)`` would keep it alive.

    ``Sym(x)`` consults that list before it returns x unchanged, so it needs a conversion instead.
    """
    Sym = basis.realization_of()
    Sym._realizations[:] = [other for other in Sym._realizations if other is not basis]
    offer_conversions(basis, SymmetricFunctions, _as_it_is)


def forget_common_parents() -> None:
    """Empty the cache of Sage's coercion model, which fills again as it is used.

    Sage remembers for good the common parent of two parents, or that they have none. It has no way
    to forget one pair.
    """
    get_coercion_model().reset_cache()


def forget_operands(parent: SageParent) -> None:
    """Make Sage ask ``parent`` afresh what acts on it, and what does not coerce into it."""
    coercions = Parent._introspect_coerce(parent)["_coerce_from_hash"]
    for source in [source for source, found in coercions.items() if found is None]:
        del coercions[source]
    for actions in gc.get_referents(parent):  # Sage 9.5 has no name for this cache
        for key, _ in list(actions.items()) if isinstance(actions, TripleDict) else ():
            del actions[key]
    forget_common_parents()


def _is_built_on(parent: object, ring: SageParent) -> bool:
    while isinstance(parent, Parent) and parent is not ring:
        below = Parent.base(parent)
        parent = None if below is parent else below
    return parent is ring


def forget_answers(ring: SageParent, frozen: Iterable[SageParent] = ()) -> None:
    """Make Sage look afresh for the maps into and out of ``ring`` and all that is built on it.

    Each parent remembers the coercions that it lacks and the conversions that it fell back on.
    Only the garbage collector can list all parents. It omits those that ``gc.freeze`` has hidden,
    so the caller names the ones that matter most.
    """
    objects = gc.get_objects()
    kinds = {kind for kind in set(map(type, objects)) if issubclass(kind, Parent)}
    for target in [ring, *frozen, *(x for x in objects if type(x) in kinds)]:
        state = Parent._introspect_coerce(target)
        coercions, conversions = state["_coerce_from_hash"], state["_convert_from_hash"]
        if coercions is None:
            continue
        declared = set(map(id, state["_convert_from_list"]))
        stale = [(coercions, source) for source, found in coercions.items() if found is None]
        stale += [
            (conversions, source) for source, x in conversions.items() if id(x) not in declared
        ]
        is_affected = _is_built_on(target, ring)
        if is_affected:  # the polynomial rings of Sage 9.5 have one more cache, which has no name
            for old in gc.get_referents(target):
                if isinstance(old, MonoDict):
                    stale += [(old, source) for source, found in old.items() if found is False]
        for answers, source in stale:
            if is_affected or _is_built_on(source, ring):
                del answers[source]
    forget_common_parents()
