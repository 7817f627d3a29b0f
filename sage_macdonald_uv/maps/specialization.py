"""Give parameters new values, in a family and in the coefficients of its elements."""

from collections.abc import Callable

from ..arithmetic import field_with
from ..arithmetic.fields import Field
from ..arithmetic.held import field_holding
from ..arithmetic.rational_functions import RationalFunctions
from ..arithmetic.substitution import Substitution, series_substitution
from ..compat.types import ColumnValues, Ring, RingElement
from ..inputs.arguments import in_column
from ..inputs.conversion import substituted
from ..inputs.gate import gate
from ..inputs.kinds import is_symbolic, order_of
from ..inputs.parameters import Parameters, read_parameter
from ..inputs.plans import Plan
from ..inputs.precision import identical
from ..inputs.rings import generator, small_variable, variable_name
from ..runtime.refusals import Pole

#: Replaces variables in an element. The second argument is what error messages call the element.
Substitute = Callable[[RingElement, str], RingElement]


def _modulo_a_power(field: Field, images: dict[str, RingElement]) -> Substitute:
    ring = field.ring
    name = small_variable(ring)
    u, base = images.get(name, ring.gen()), field.base
    if u[0]:
        raise ValueError(
            f"cannot set {name}={u}: this element is known only modulo {name}^{field.order}, so "
            f"{name} can become only a multiple of itself, or 0. Specialize an exact family"
        )
    if not isinstance(base, RationalFunctions):
        return lambda c, _: substituted(ring, c.lift(), images)
    if images.keys() == {name}:
        return lambda c, _: _with_other_u(field_holding(c) or field, c, u)
    values = [field(images[x] if x in images else generator(ring, x)) for x in base.names]
    substitute = series_substitution(field, field, values, field(u))
    return lambda c, what: field.to_sage(substitute(field(c), what))


def _with_other_u(field: Field, c: RingElement, u: RingElement) -> RingElement:
    """c with ``u`` for its small variable. Its fractions stay as they are."""
    terms, small = enumerate(field.coefficients(field(c))), field(u)
    return field.to_sage(field.dot([(field.series([a]), small**j) for j, a in terms]))


def substitution(plan: Plan, images: dict[str, RingElement]) -> Substitute:
    """Replace the named variables all at once, by a plan that reads their images."""
    exact = {name: plan.read(x) for name, x in images.items()}
    substitute = _exact_substitution(field_with(plan), exact)
    return lambda c, what: plan.write(substitute(plan.read(c), what))


def _substitution(ring: Ring, images: dict[str, RingElement]) -> Substitute:
    """The same within one ring."""
    if not images:
        return lambda c, _: c
    return substitution(gate(ring.zero(), *images.values(), complete=False), images)


def _exact_substitution(field: Field, images: dict[str, RingElement]) -> Substitute:
    ring = field.ring
    if order_of(ring):
        return _modulo_a_power(field, images)
    if isinstance(field, RationalFunctions):
        values = [
            field(images[name] if name in images else generator(ring, name)) for name in field.names
        ]
        substitute = Substitution(field, field, values)
        return lambda c, what: field.to_sage(substitute(field(c), what))
    if not is_symbolic(ring):
        return lambda c, _: substituted(ring, c, images)
    symbols = {ring.var(name): value for name, value in images.items()}

    def symbolic(c: RingElement, what: str) -> RingElement:
        top, bottom = c.numerator_denominator()
        if (image := bottom.subs(symbols).normalize()).is_zero():
            raise Pole(f"{what} has a pole: the factor {bottom} of its denominator is 0")
        return (top.subs(symbols) / image).normalize()

    return symbolic


def _refusing(ring: Ring, names: set[str], substitute: Substitute) -> Substitute:
    """``substitute``, on elements that are free of these variables."""
    doubled = {name: _substitution(ring, {name: 2 * generator(ring, name)}) for name in names}
    squared = {name: _substitution(ring, {name: generator(ring, name) ** 2}) for name in names}

    def checked(c: RingElement, what: str) -> RingElement:
        for name in names:
            if not all(identical(change[name](c, what), c) for change in (doubled, squared)):
                raise ValueError(
                    f"{what} depends on {name}, but you gave {name} a value for each column. "
                    "Give that list to MacdonaldUV, and make the element in the new family"
                )
        return substitute(c, what)

    return checked


def specialize(
    old: Parameters, requested: dict[str, ColumnValues]
) -> tuple[Parameters, Substitute]:
    """The new parameters, and the substitution that takes the old ones to them.

    An entry that is a variable is replaced by its requested value. Any other follows its
    variables, and may be requested only to have the value it gets that way. A variable that
    several columns share may get a value for each, if nothing else depends on it.
    """
    ring, entries = old.ring, {"q": (old.q,), "t": (old.t,), "u": old.u, "v": old.v}
    pairs: dict[str, list[tuple[RingElement, RingElement]]] = {}
    images, split = {}, set()
    for name, value in requested.items():
        before, after = entries[name], read_parameter(ring, name, value)
        indices = range(1, max(len(before), len(after)) + 1)
        pairs[name] = [(in_column(before, j), in_column(after, j)) for j in indices]
        own: dict[str, RingElement] = {}
        for x, y in pairs[name]:
            if (symbol := variable_name(x)) and not identical(own.setdefault(symbol, y), y):
                split.add(symbol)
        images.update(own)
    for symbol in split:
        if order_of(ring) and symbol == small_variable(ring):
            images[symbol] = ring.gen()
        else:
            del images[symbol]
    substitute = _substitution(ring, images)
    substitute = _refusing(ring, split, substitute) if split else substitute
    new = {}

    def normal(x: RingElement) -> RingElement:
        return old.plan.write(old.plan.read(x))

    for name, before in entries.items():
        what = f"the parameter {name}"
        if name not in pairs:
            new[name] = tuple(substitute(x, what) for x in before)
            continue
        for x, y in pairs[name]:
            if (symbol := variable_name(x)) in split:
                continue
            image = images[symbol] if symbol else substitute(x, what)  # which would widen a ball
            if not identical(normal(image), normal(y)):
                raise ValueError(
                    f"cannot set {name}={y}: in this family {name} is {x}, which is not a free "
                    f"variable. Specialize the generic family, or use MacdonaldUV(Sym, {name}={y})"
                )
        new[name] = tuple(y for _, y in pairs[name])
    parameters = Parameters(ring, old.n, new["q"][0], new["t"][0], new["u"], new["v"])
    return _keeping_exact(parameters, old, requested), substitute


def _keeping_exact(
    new: Parameters, old: Parameters, requested: dict[str, ColumnValues]
) -> Parameters:
    """``new``, but remembering the exact parameters if ``old`` was rounded from some."""
    if old.unrounded is None:
        return new
    plan = old.plan

    def exact(value: ColumnValues) -> ColumnValues:
        if isinstance(value, list | tuple):
            return list(map(exact, value))
        return value if isinstance(value, str) else plan.read(value)

    values = {name: exact(value) for name, value in requested.items()}
    return specialize(old.mapped(plan.working, plan.read), values)[0].over(old.ring)
