"""The values of an element."""

from collections.abc import Callable
from functools import partial

from ..compat.types import (
    IntegerLike,
    Point,
    RingElement,
    SageBasis,
    Value,
    Word,
)
from ..formulas import principal
from ..inputs.arguments import choice, coordinates, natural
from ..maps.principal import ratio_or_variable, stable_principal_value, value_by_formula
from ..runtime.interrupts import interruptible
from ..tables.evaluation import principal_value, value_of_P
from ..tables.expansions import Expansions
from ..tables.nonsymmetric import value_of_F


def _require_coordinates(count: int, n: int | None) -> None:
    if n not in (None, count):
        raise ValueError(
            f"the point has {count} coordinates and this basis has {n} "
            "variables: give one coordinate for each"
        )


def value_at(
    tables: Expansions, terms: dict[Word, RingElement], point: Point, is_symmetric: bool
) -> RingElement:
    """A combination of the P_la, or else of the F_mu, at a point or at each row of an array."""
    axes = getattr(point, "ndim", 1)
    if axes > 2:
        raise ValueError(
            f"the array has {axes} axes: put one point in each row, with "
            ".reshape(-1, n) for points with n coordinates"
        )
    if axes == 2:
        from ..tables.arrays import values_at_rows  # NumPy is slow to import

        _require_coordinates(point.shape[1], tables.parameters.n)
        return values_at_rows(tables, terms, point, is_symmetric)
    point = coordinates(point)
    _require_coordinates(len(point), tables.parameters.n)
    return (value_of_P if is_symmetric else value_of_F)(tables, terms, point)


class Values:
    """The methods that give values."""

    parent: Callable[[], SageBasis]
    _terms: Callable[[], dict[Word, RingElement]]
    _variables: Callable[[int], int]

    @interruptible
    def evaluate(self, point: Point) -> RingElement:
        r"""
        Return the value at ``point``, without expanding.

        The point has one coordinate for each variable, and coordinates may be equal. For a fixed
        partition, the time grows polynomially with the number of variables. If the coordinates are
        floats, the value is computed exactly and rounded only at the end.

        To evaluate at many points, pass a two-dimensional NumPy array with one point in each row.
        The answer is an array of ``float64``, or of ``complex128`` if the points or the base ring
        are complex. Each value has a relative error of at most `10^{-12}`. The parameters and the
        coefficients must then be real or complex numbers.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(QQ, q=2/7, t=3/5, u=5/11, v=7/13).P()
            sage: P[2, 1].evaluate([2, -3])
            -344952/22451
            sage: P[2, 1].evaluate([2.0, -3.0])
            -15.3646608168901
            sage: import numpy
            sage: P[2, 1].evaluate(numpy.array([[2, -3], [0, 1]])).round(6).tolist()
            [-15.364661, 0.0]
        """
        return value_at(self.parent()._tables(), self._terms(), point, is_symmetric=True)

    @interruptible
    def principal_specialization(
        self, n: IntegerLike = None, q: Value = None, algorithm: str | None = None
    ) -> RingElement:
        r"""
        Return the value at `(1, q, \dots, q^{n-1})`.

        INPUT:

        - ``n`` -- the number of coordinates (default: the ``n`` of the family, or infinity if it
          has none)
        - ``q`` -- the ratio of the coordinates, which need not be the family's `q`; if you omit it,
          a new variable ``q`` is made, provided that the base ring has no variable of that name
        - ``algorithm`` -- ``None`` for the matrix product, or ``'formula'`` for the closed formula
          of :doc:`identities`, which is far quicker but is a **conjecture**; it needs a finite
          ``n``, and ``q`` equal to the family's `t`

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(n=3, u=0)
            sage: family.P()[1].principal_specialization(q=family.t)
            t^2 + t + 1

        The formula also handles partitions that are too large for the matrix product::

            sage: P = MacdonaldUV(GF(10007), q=2, t=3, u=5, v=7).P()
            sage: P[4, 2].principal_specialization(n=5, q=3, algorithm='formula')
            6864
            sage: P[4, 2].principal_specialization(n=5, q=3)
            6864
            sage: P[12, 8, 4].principal_specialization(n=20, q=3, algorithm='formula')
            9983
        """
        parameters = self.parent()._parameters
        by_formula = choice(algorithm, "algorithm", (None, "formula"))
        n = parameters.n if n is None else n
        if n is None or n == float("inf"):
            if parameters.n is not None:
                raise ValueError(f"the element has only {parameters.n} variables: leave out n")
            if by_formula:
                raise ValueError(
                    "the closed formula needs a finite number of coordinates: give n, "
                    "or leave out algorithm"
                )
            return stable_principal_value(self, ratio_or_variable(parameters.ring, q))
        n = self._variables(natural(n, "n"))
        if by_formula:
            formula = partial(principal.principal_value, n=n)
            return value_by_formula(parameters, self._terms(), q, formula)
        ratio = ratio_or_variable(parameters.ring, q)
        return principal_value(self.parent()._tables(), self._terms(), n, ratio)
