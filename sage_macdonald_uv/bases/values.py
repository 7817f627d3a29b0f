"""The values of an element."""

from collections.abc import Callable

from ..compat.types import (
    IntegerLike,
    Point,
    RingElement,
    SageBasis,
    Value,
    Word,
)
from ..inputs.arguments import coordinates, natural
from ..inputs.rings import generator
from ..maps.principal import stable_principal_value
from ..runtime.interrupts import interruptible
from ..tables.evaluation import principal_value, value_of_P


class Values:
    """The methods that give values."""

    parent: Callable[[], SageBasis]
    _terms: Callable[[], dict[Word, RingElement]]
    _variables: Callable[[int], int]

    @interruptible
    def evaluate(self, point: Point) -> RingElement:
        r"""
        Return the value at ``point``, without expanding.

        The point has one coordinate for each variable, and they may repeat. For a fixed
        partition, the cost is polynomial in their number. At floats, the answer is the exact value
        rounded once.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, q=2/7, t=3/5, u=5/11, v=7/13).P()
            sage: P[2, 1].evaluate([2, -3])
            -344952/22451
            sage: P[2, 1].evaluate([2.0, -3.0])
            -15.3646608168901
        """
        point, parameters = coordinates(point), self.parent()._parameters
        if parameters.n not in (None, len(point)):
            raise ValueError(
                f"the point has {len(point)} coordinates and this basis has {parameters.n} "
                "variables: give one coordinate for each"
            )
        return value_of_P(self.parent()._tables(), self._terms(), point)

    def principal_specialization(self, n: IntegerLike = None, q: Value = None) -> RingElement:
        r"""
        Return the value at `(1, q, \dots, q^{n-1})`.

        INPUT:

        - ``n`` -- the number of coordinates (default: the parent's, or else infinity)
        - ``q`` -- any value; by default a new variable ``q``, if the base ring has none

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(n=3, u=0)
            sage: family.P()[1].principal_specialization(q=family.t)
            t^2 + t + 1
        """
        parameters = self.parent()._parameters
        n, ring = parameters.n if n is None else n, parameters.ring
        if q is None and generator(ring, "q") is not None:
            raise ValueError("the variable q is in the base ring, pass it explicitly")
        q = ring["q"].gen() if q is None else q
        if n is None or n == float("inf"):
            if parameters.n is not None:
                raise ValueError(f"the element has only {parameters.n} variables: leave out n")
            return stable_principal_value(self, q)
        n = self._variables(natural(n, "n"))
        return principal_value(self.parent()._tables(), self._terms(), n, q)
