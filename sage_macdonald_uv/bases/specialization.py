"""Give parameters new values, in a family and in the coefficients of its elements."""

from collections.abc import Callable
from typing import Any

from ..arithmetic import field_for
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.substitution import Substitution
from ..support.rings import generator, into, is_symbolic, substituted, tower


def parameter(ring: Any, name: str, value: Any) -> Any:
    """The value of the parameter ``name`` in ``ring``. A string names a generator."""
    if not isinstance(value, str):
        try:
            return into(ring, value)
        except TypeError as error:
            raise TypeError(f"{name}={value!r} does not fit the base ring: {error}") from None
    if (found := generator(ring, value)) is None:
        raise ValueError(
            f"the base ring has no generator named {value!r} for the parameter {name}. Give it a "
            f"value, as in MacdonaldUV(Sym, {name}=0), or use "
            "SymmetricFunctions(QQ['q,t,u,v'].fraction_field())"
        )
    return found


def _substitution(ring: Any, images: dict[str, Any]) -> Callable[[Any, str], Any]:
    """Replace the named variables all at once. The second argument names the first in errors."""
    if not images:
        return lambda c, _: c
    field = field_for(ring)
    if isinstance(field, RationalFunctions):
        values = [field(images.get(name, generator(ring, name))) for name in field.names]
        substitute = Substitution(field, field, values)
        return lambda c, what: field.to_sage(substitute(field(c), what))
    if not is_symbolic(ring):
        return lambda c, _: substituted(ring, c, images)
    symbols = {ring.var(name): value for name, value in images.items()}

    def symbolic(c: Any, what: str) -> Any:
        top, bottom = c.numerator_denominator()
        if (image := bottom.subs(symbols).normalize()).is_zero():
            raise ValueError(f"{what} has a pole: the factor {bottom} of its denominator is 0")
        return (top.subs(symbols) / image).normalize()

    return symbolic


def specialize(
    ring: Any, old: dict[str, Any], requested: dict[str, Any]
) -> tuple[dict[str, Any], Callable[[Any, str], Any]]:
    """The new parameters, and the substitution that takes the old ones to them.

    A parameter that is a variable is replaced by its requested value. Any other follows its
    variables, and may be requested only to have the value it gets that way.
    """
    wanted = {name: parameter(ring, name, value) for name, value in requested.items()}
    images = {}
    for name, value in wanted.items():
        x = old[name]
        if x.is_symbol() if is_symbolic(ring) else str(x) in tower(ring)[0]:
            images[str(x)] = value
    substitute = _substitution(ring, images)
    new = {name: substitute(x, f"the parameter {name}") for name, x in old.items()}
    for name, value in wanted.items():
        if not (new[name] - value).is_zero():
            raise ValueError(
                f"cannot set {name}={value}: in this family {name} is {old[name]}, which is not "
                "a free variable. Specialize the generic family, or use "
                f"MacdonaldUV(Sym, {name}={value})"
            )
    return new, substitute
