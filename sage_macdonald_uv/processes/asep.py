"""The stationary law of the multi-species exclusion process on a ring."""

from typing import Any

from sage.rings.rational_field import QQ

from ..arithmetic import field_for
from ..arithmetic.fields import Field, Scalar
from ..arithmetic.linear import Vector
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.substitution import Substitution
from ..classical.monomials import rearrangements
from ..engine import words
from ..engine.column import Constants
from ..support.inputs import composition
from ..support.interrupts import interruptible
from ..support.rings import common_ring, field_of
from ..support.types import Word
from ..tables.budget import Budget


def _law(field: Field, shape: Word, t: Scalar) -> Vector:
    one, zero = field.one, field.zero
    symbolic, la = len(field.variables(t)), tuple(filter(None, shape))
    Budget(symbolic, has_q=False, has_u=False).law(la, len(shape))
    weights = words.values(Constants(field, one, t, zero, zero), shape, [one] * len(shape))
    scale = field.inverse(field.dot([(weight, one) for weight in weights.values()]))
    return {word: field.dot([(weight, scale)]) for word, weight in weights.items()}


@interruptible
def asep_distribution(la: Any, t: Any) -> dict[Word, Any]:
    r"""
    Return the stationary law of the exclusion process on a ring, as ``{word: probability}``.

    Neighbours `(a, b)` swap at rate `t` if `a > b`, and at rate `1` if `a < b`. The probability of
    the word `\mu` is proportional to `f_\mu` at `u = v = 0`, `q = 1` and all `x_i = 1`.

    INPUT:

    - ``la`` -- the species at the sites, zeros included
    - ``t`` -- a number or a variable

    EXAMPLES::

        sage: from sage_macdonald_uv import asep_distribution
        sage: t = QQ['t'].gen()
        sage: law = asep_distribution([2, 1, 0], t)
        sage: law[2, 1, 0] == (2 + t) / (9*(1 + t))
        True
        sage: asep_distribution([1, 1, 0], 1/2)
        {(0, 1, 1): 1/3, (1, 0, 1): 1/3, (1, 1, 0): 1/3}
    """
    sites = composition(la, "list of species")
    species = sorted(set(sites))  # only their order matters, so they are renumbered from 0
    shape = tuple(sorted(map(species.index, sites), reverse=True))
    field = field_for(field_of(common_ring(t)))
    rate = field(field.ring(t))
    try:
        law = _law(field, shape, rate)
    except ZeroDivisionError:  # as at t = 0 and t = 1, where only the reduced law is regular
        generic = RationalFunctions(QQ["t"].fraction_field())
        substitute = Substitution(generic, field, [rate])
        law = _law(generic, shape, generic.generators[0])
        law = {word: substitute(p, "the stationary law") for word, p in law.items()}
    order = sorted(rearrangements(shape))
    values = field.all_to_sage(law.get(word, field.zero) for word in order)
    return {tuple(species[i] for i in word): p for word, p in zip(order, values, strict=True)}
