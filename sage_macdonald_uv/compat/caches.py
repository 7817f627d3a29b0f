"""Clear Sage's cache of the common parents that it has found for pairs of parents."""

from sage.structure.element import get_coercion_model


def forget_common_parents() -> None:
    """Empty the cache of Sage's coercion model, which fills again as it is used.

    Sage remembers for good that the variables of a ring were scalars beside a basis P. It has no
    way to forget one pair, and ``expand`` has just made them the variables x.
    """
    get_coercion_model().reset_cache()
