"""Series and p-adic numbers as coefficients, with no error term lost.

Sage takes O(w^2) for 0, so its polynomials would drop such a coefficient, as would a sweep, and the
result would claim more precision than it has. Over ``ErrorKeeping`` they drop only a true 0.
"""

from itertools import pairwise

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.integral_domains import IntegralDomains
from sage.rings.ring import CommutativeRing
from sage.structure.element import RingElement as SageRingElement
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.unique_representation import UniqueRepresentation

from ..compat.types import Ring, RingElement, Value
from .kinds import P_ADICS, SERIES, levels
from .precision import identical, is_exactly_zero
from .rings import has_terms


class Known(SageRingElement):
    """An element as far as it is known. It is false only if it is exactly 0, as a ball is."""

    def __init__(self, parent: "ErrorKeeping", value: RingElement) -> None:
        super().__init__(parent)
        self.value = value

    def _like(self, value: RingElement) -> "Known":
        return type(self)(self.parent(), value)

    def _repr_(self) -> str:
        return f"({self.value})"

    def __bool__(self) -> bool:
        return bool(self.value) or not is_exactly_zero(self.value)

    def __hash__(self) -> int:
        return hash(self.contains_zero())  # p-adic numbers have no hash that suits equality

    def _richcmp_(self, other: "Known", op: int) -> bool:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        return identical(self.value, other.value) == (op == op_EQ)

    def contains_zero(self) -> bool:
        return not self.value

    def is_unit(self) -> bool:
        return bool(self.value.is_unit())

    def _neg_(self) -> "Known":
        return self._like(-self.value)

    def _add_(self, other: "Known") -> "Known":
        return self._like(self.value + other.value)

    def _sub_(self, other: "Known") -> "Known":
        return self._like(self.value - other.value)

    def _mul_(self, other: "Known") -> "Known":
        return self._like(self.value * other.value)

    def _div_(self, other: "Known") -> "Known":
        if not other.is_unit():
            raise ZeroDivisionError(f"{other.value} has no inverse in {other.value.parent()}")
        return self._like(self.value * other.value.parent()(~other.value))


class ErrorKeeping(UniqueRepresentation, CommutativeRing):
    """A ring of series or p-adic numbers, in which an error term alone is not 0."""

    Element = Known

    def __init__(self, numbers: Ring) -> None:
        # Over a field, Sage would divide a fraction by a leading coefficient, which can be O(w^k).
        category = IntegralDomains() if numbers in IntegralDomains() else CommutativeRings()
        CommutativeRing.__init__(self, numbers, category=category)

    def _repr_(self) -> str:
        return repr(self.base())

    def _element_constructor_(self, value: Value) -> Known:
        value = value.value if isinstance(value, Known) else value
        return self.element_class(self, self.base()(value))

    def _coerce_map_from_(self, source: Ring) -> bool:
        source = source.base() if isinstance(source, ErrorKeeping) else source
        return bool(self.base().has_coerce_map_from(source))

    def fraction_field(self) -> "ErrorKeeping":
        return ErrorKeeping(self.base().fraction_field())

    def gens(self) -> tuple[()]:
        return ()

    def is_field(self, proof: bool = True) -> bool:
        return False

    def is_integral_domain(self, proof: bool = True) -> bool:
        return self in IntegralDomains()

    def is_exact(self) -> bool:
        return False

    def is_finite(self) -> bool:
        return False

    def characteristic(self) -> RingElement:
        return self.base().characteristic()


def losing_errors(ring: Ring) -> Ring | None:
    """The series or p-adic numbers under the variables of ``ring``, if it is built on such."""
    for level, lower in pairwise(levels(ring)):
        if has_terms(level) and isinstance(lower, SERIES + P_ADICS):
            return lower
    return None
