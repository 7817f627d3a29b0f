"""The parameters of one family, and what they imply about P."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from sage.combinat.sf.sf import SymmetricFunctions

from .rings import into
from .types import Ring, RingElement, SymmetricRing


@dataclass(frozen=True, eq=False)
class Parameters:
    """n, and q, t, u and v in ``ring``.

    u and v have an entry for each column, and the last serves all later columns.
    """

    ring: Ring
    n: int | None
    q: RingElement
    t: RingElement
    u: tuple[RingElement, ...]
    v: tuple[RingElement, ...]

    @cached_property
    def sym(self) -> SymmetricRing:
        """Sage's symmetric functions over the same ring."""
        return SymmetricFunctions(self.ring)

    @property
    def values(self) -> tuple[RingElement, ...]:
        """q, t, each u and each v."""
        return self.q, self.t, *self.u, *self.v

    @property
    def arguments(self) -> dict[str, RingElement | tuple[RingElement, ...]]:
        """q, t, u and v as a user would give them."""
        u, v = (xs if len(xs) > 1 else xs[0] for xs in (self.u, self.v))
        return {"q": self.q, "t": self.t, "u": u, "v": v}

    @cached_property
    def raises_degree(self) -> bool:
        """Whether P_la has terms of degree above that of la."""
        return not all(x.is_zero() for x in self.u)

    @cached_property
    def lowers_degree(self) -> bool:
        """Whether P_la has terms of degree below that of la."""
        return not all(x.is_zero() for x in self.v)

    @property
    def is_finite(self) -> bool:
        """Whether each P_la is a finite sum in any number of variables."""
        return not self.raises_degree

    @property
    def is_series(self) -> bool:
        """Whether the P_la of this family are infinite series."""
        return self.n is None and not self.is_finite

    @property
    def is_triangular(self) -> bool:
        """Whether the change of basis into P needs no block solved."""
        return self.is_finite or not self.lowers_degree

    @property
    def is_homogeneous(self) -> bool:
        """Whether all terms of P_la have one degree."""
        return not (self.raises_degree or self.lowers_degree)

    def mapped(self, ring: Ring, image: Callable[[RingElement], RingElement]) -> "Parameters":
        """The images of these parameters in ``ring``."""
        u, v = (tuple(map(image, xs)) for xs in (self.u, self.v))
        return Parameters(ring, self.n, image(self.q), image(self.t), u, v)

    def over(self, ring: Ring) -> "Parameters":
        """The same parameters in another ring."""
        return self if ring is self.ring else self.mapped(ring, lambda x: into(ring, x))

    def in_variables(self, n: int | None) -> "Parameters":
        """The same parameters with another n."""
        return replace(self, n=n)

    def has_values_of(self, other: "Parameters") -> bool:
        """Whether q, t, u and v are those of ``other``, read in this ring."""
        try:
            other = other.over(self.ring)
        except (TypeError, ValueError):
            return False
        return all((a - b).is_zero() for a, b in zip(self.values, other.values, strict=True))

    def __str__(self) -> str:
        values = ", ".join(f"{name}={x}" for name, x in self.arguments.items())
        return values if self.n is None else f"{values} in {self.n} variable{'s' * (self.n != 1)}"
