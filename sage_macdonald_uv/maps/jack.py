"""The Jack limit of a scalar: along q = 1 + alpha*h and t = 1 + h, as h goes to 0."""

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from ..arithmetic import field_for
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.substitution import Substitution
from ..compat.types import Ring, RingElement, Value
from ..inputs.conversion import into
from ..inputs.parameters import Parameters
from ..inputs.rings import (
    generator,
    is_scalar_ring,
    small_variable,
    tower,
    variable_name,
    variables_in,
)
from ..inputs.truncation import exact_field, truncated_ring
from ..runtime.refusals import Pole


def _holding(parameters: Parameters, alpha: RingElement) -> Ring:
    """The base ring, with the variables of alpha added."""
    ring, order = parameters.ring, parameters.order
    if not (new := sorted(x for x in variables_in(alpha) if generator(ring, x) is None)):
        return ring
    names, _ = tower(exact_field(ring) if order else ring)
    field = PolynomialRing(QQ, [*names, *new]).fraction_field()
    return truncated_ring(field, small_variable(ring), order) if order else field


class JackLimit:
    """The map from the base ring of a family to ``ring``."""

    def __init__(self, parameters: Parameters, alpha: Value) -> None:
        self._source = field_for(parameters.ring)
        base = self._source.base
        q, t = (
            variable_name(x[0] if parameters.order else x) for x in (parameters.q, parameters.t)
        )
        if not isinstance(base, RationalFunctions) or base.characteristic:
            raise ValueError(
                f"the Jack limit needs rational functions over QQ, and not {parameters.ring}: use "
                "a family such as MacdonaldUV(u=0)"
            )
        if q is None or t is None or q == t:
            raise ValueError(
                f"the Jack limit moves q and t, so they must be two variables, and they are "
                f"{parameters.q} and {parameters.t}: use a family such as MacdonaldUV(u=0)"
            )
        alpha = QQ[alpha].gen() if isinstance(alpha, str) else py_scalar_to_element(alpha)
        if not is_scalar_ring(parent(alpha)):
            raise TypeError(f"alpha must be a fraction or a variable, and is {alpha!r}")
        self.ring = _holding(parameters, alpha)
        self._target = field_for(self.ring)
        slope, *higher = self._target.coefficients(self._target(into(self.ring, alpha)))
        if higher:
            raise ValueError(
                f"alpha must be free of u, and is {alpha}: give a fraction or a variable"
            )

        # The path has the variables of the answer, and then h.
        end = self._target.base
        assert isinstance(end, RationalFunctions)
        path = RationalFunctions(PolynomialRing(QQ, len(end.names) + 1, "z").fraction_field())
        *fixed, h = path.generators
        slope = Substitution(end, path, fixed)(slope, "alpha")
        values = dict(zip(end.names, fixed, strict=True)) | {
            q: path.one + slope * h,
            t: path.one + h,
        }
        self._along = Substitution(base, path, [values[name] for name in base.names])
        self._at_zero = Substitution(path, end, [*end.generators, end.zero])

    def __call__(self, c: RingElement, what: str) -> RingElement:
        """The limit of c. ``what`` names it in the error, if it has none."""
        source, target = self._source, self._target
        powers = source.coefficients(source(into(source.ring, c)))
        try:
            return target.to_sage(
                target.series([self._at_zero(self._along(a, what), what) for a in powers])
            )
        except Pole:
            raise Pole(
                f"{what} has no finite Jack limit at this alpha: multiply by a power of 1 - t, or "
                "keep alpha symbolic"
            ) from None
