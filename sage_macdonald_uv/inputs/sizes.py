"""How large one of Sage's scalars is, for estimates of work."""

from collections import Counter
from math import log2

from sage.rings.number_field.number_field_base import NumberField
from sage.rings.rational_field import QQ

from ..compat.types import RingElement
from .kinds import FLOATS, is_symbolic, order_of
from .rings import has_fractions, has_terms, terms_of

#: The bits that a scalar adds to a product, and its degree in each variable.
Size = tuple[float, Counter[str]]


def size_of(x: RingElement, unrounded: bool = False) -> Size:
    """The size of x. ``unrounded`` work reads floats as exact fractions.

    Modulo u^k it is the size of the largest coefficient. The degree in u is left out, because it
    does not grow in a product.
    """
    ring = x.parent()
    if QQ.has_coerce_map_from(ring):
        return log2(int(abs(x.numerator()) * x.denominator()) or 1), Counter()
    if isinstance(ring, FLOATS):
        return (2 * ring.precision() + abs(x).log2().abs() if unrounded and x else 0), Counter()
    if is_symbolic(ring):
        return 0, Counter(map(str, x.variables()))
    degrees: Counter[str] = Counter()
    if has_fractions(ring):
        parts = [x.numerator(), x.denominator()]
    elif has_terms(ring):
        terms = terms_of(x)
        parts, tops = list(terms.values()), (max(map(abs, es)) for es in zip(*terms, strict=True))
        degrees.update(dict(zip(ring.variable_names(), tops, strict=False)))
    else:
        parts = x.list() if isinstance(ring, NumberField) or order_of(ring) else []
    sizes = [size_of(part, unrounded) for part in parts]
    for _, more in sizes:
        degrees |= more
    return max((bits for bits, _ in sizes), default=0), +degrees
