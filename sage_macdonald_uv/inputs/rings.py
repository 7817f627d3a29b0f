"""Find one's way in Sage's rings: their variables, and safe conversions between them."""

from collections.abc import Sequence

from sage.categories.fields import Fields
from sage.categories.function_fields import FunctionFields
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.misc_c import balanced_sum
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression, get_coercion_model, parent
from sage.structure.parent import Parent

from ..compat.private import own_names, terms_ring
from ..compat.types import Ring, RingElement, SagePolynomial, Value, Word
from .arguments import choice


def is_scalar_ring(ring: object) -> bool:
    """Whether ``ring`` is a ring that is not built on a module with a basis, as Sym is."""
    level: Ring = ring
    while isinstance(level, Parent) and level in Rings():
        if isinstance(terms_ring(level), CombinatorialFreeModule):
            return False
        below = level.ring() if isinstance(level, FractionField_generic) else level.base_ring()
        if below is level or below is None:
            return True
        level = below
    return False


def is_polynomial_ring(ring: Ring) -> bool:
    """Whether ``ring`` is a ring of commutative polynomials in any number of variables."""
    return isinstance(ring, MPolynomialRing_base) or isinstance(ring.zero(), Polynomial)


def terms_of(polynomial: SagePolynomial) -> dict[Word, RingElement]:
    """The coefficients of a Sage polynomial, keyed by tuples of exponents."""
    if isinstance(polynomial, Polynomial):
        return {(int(e),): c for e, c in polynomial.dict().items()}
    exponents = map(tuple, polynomial.exponents(as_ETuples=False))
    return dict(zip(exponents, polynomial.coefficients(), strict=True))


def is_rational_function_field(ring: Ring) -> bool:
    """Whether ``ring`` is a ``FunctionField(k, 'q')``, which Sage makes its own base ring."""
    return ring in FunctionFields() and ring.base_ring() is ring


def tower(ring: Ring) -> tuple[tuple[str, ...], Ring]:
    """The variables of nested polynomial rings and fraction fields, and the ring under them."""
    if isinstance(ring, FractionField_generic):
        return tower(ring.ring())
    if is_polynomial_ring(ring):
        names, ground = tower(ring.base_ring())
        return (*ring.variable_names(), *names), ground
    return (), ring


def order_of(ring: Ring) -> int | None:
    """k, if ``ring`` is a quotient F[u]/(u^k) with F a field."""
    if isinstance(ring, PolynomialQuotientRing_generic) and ring.base_ring() in Fields():
        return int(ring.degree()) if ring.modulus().number_of_terms() == 1 else None
    return None


def small_variable(ring: Ring) -> str:
    """The name of u in F[u]/(u^k). Sage may call its residue something else."""
    return str(ring.polynomial_ring().variable_name())


def is_symbolic(ring: Ring) -> bool:
    """Whether ``ring`` is Sage's symbolic ring."""
    return isinstance(ring.zero(), Expression)


def generator(ring: Ring, name: str) -> RingElement:
    """The generator of ``ring``, or of a ring under it, that has this name; else ``None``."""
    if is_symbolic(ring):
        return ring.var(name) if name.isidentifier() else None
    if order_of(ring) and name == small_variable(ring):
        return ring.gen()
    level = ring
    while True:
        if isinstance(level, FractionField_generic):
            level = level.ring()
        if level.base_ring() is level and not is_rational_function_field(level):
            return None
        if name in own_names(level):
            return ring(level.gen(level.variable_names().index(name)))
        level = level.constant_base_field() if level.base_ring() is level else level.base_ring()


def variable_name(x: RingElement) -> str | None:
    """The name of x, if it is an indeterminate."""
    ring = x.parent()
    if is_symbolic(ring):
        return str(x) if x.is_symbol() else None
    if order_of(ring):
        is_small = bool(x) and x == ring.gen()
        return small_variable(ring) if is_small else variable_name(x[0]) if x == x[0] else None
    names = ring.variable_names() if is_rational_function_field(ring) else tower(ring)[0]
    return next((name for name in names if x == generator(ring, name)), None)


def coerces(ring: Ring, source: Ring) -> bool:
    """Whether ``source`` coerces into ``ring``. Sage wrongly says so of any number field."""
    if isinstance(source, NumberField) and isinstance(ring, FractionField_generic):
        ring = tower(ring)[1].fraction_field()
    return bool(ring.has_coerce_map_from(source))


def expands_in(ring: Ring, source: Ring) -> bool:
    """Whether ``ring`` is F[u]/(u^k), and ``source`` is made of u and of what lies in F."""
    if not (order_of(ring) and is_scalar_ring(source)):
        return False
    if order := order_of(source):
        source = source.polynomial_ring()
        if order < ring.degree() or source.variable_name() != small_variable(ring):
            return False
    names, ground = tower(source)
    return coerces(ring, ground) and all(generator(ring, name) is not None for name in names)


def into(ring: Ring, value: Value) -> RingElement:
    """``value`` as an element of ``ring``, with variables matched by name.

    Sage's own conversion would rename variables by position, lift residues to integers and
    turn floats into fractions. Each of these gives a wrong coefficient, so each is refused.
    """
    value = py_scalar_to_element(value)
    source = parent(value)
    if source is ring:
        return value
    if coerces(ring, source):
        return ring(value)
    if not isinstance(value, Element) or not hasattr(source, "characteristic"):
        raise TypeError(f"{value!r} is not an element of {ring}")
    if isinstance(source, FractionField_generic) or is_polynomial_ring(source):
        return substituted(ring, value, {})
    if order := order_of(source):
        if order_of(ring) in range(1, order + 1) and small_variable(ring) == small_variable(source):
            return substituted(ring, value.lift(), {})
        raise TypeError(
            f"{value} is known only modulo {small_variable(source)}^{order}, and would look more "
            f"exact in {ring}. Stay over family.base_ring(), with the bases of "
            "family.symmetric_function_ring()"
        )
    if order_of(ring):
        return ring(into(ring.base_ring(), value))
    if ring.is_exact() and not source.is_exact() and not is_symbolic(source):
        raise TypeError(f"{value} is inexact and {ring} is exact: give a fraction, or work over RR")
    if source.characteristic() in (0, ring.characteristic()):
        try:
            return ring(value)
        except (TypeError, ValueError, ZeroDivisionError):
            pass
    raise TypeError(f"{value} is not an element of {ring}: use a base ring that contains it")


def substituted(ring: Ring, value: RingElement, images: dict[str, RingElement]) -> RingElement:
    """``value`` in ``ring``, with the named variables replaced and the others kept by name."""
    source = value.parent()
    if isinstance(source, FractionField_generic) or is_rational_function_field(source):
        top, bottom = (
            substituted(ring, p, images) for p in (value.numerator(), value.denominator())
        )
        if order_of(ring) and not bottom[0]:
            name = small_variable(ring)
            raise ValueError(
                f"a coefficient has a pole at {name} = 0, so it has no expansion in {name}: its "
                f"denominator is {value.denominator()}. Multiply by a power of {name} first"
            )
        if not bottom:
            raise ValueError(
                f"a coefficient has a pole: its denominator {value.denominator()} is 0"
            )
        return top * ~bottom if order_of(ring) else ring(top / bottom)
    if not is_polynomial_ring(source):
        return into(ring, value)
    names = source.variable_names()
    values = [images[name] if name in images else generator(ring, name) for name in names]
    terms = []
    for exponents, c in terms_of(value).items():
        term = substituted(ring, c, images)
        for name, image, e in zip(names, values, exponents, strict=True):
            if not e:
                continue
            if image is None:
                raise TypeError(
                    f"{name} is not in {ring}: specialize it first, or use a ring that has it"
                )
            term *= image**e
        terms.append(term)
    return balanced_sum(terms, ring.zero())


def identical(a: RingElement, b: RingElement) -> bool:
    """Whether two elements of one ring are equal, and are known to the same precision."""
    ring = a.parent()
    if ring.is_exact() or is_symbolic(ring):
        return bool((a - b).is_zero())
    if isinstance(ring, FractionField_generic):
        pairs = [(a.numerator(), b.numerator()), (a.denominator(), b.denominator())]
    elif hasattr(a, "identical"):  # balls
        return bool(a.identical(b))
    elif hasattr(a, "endpoints"):  # intervals
        return bool(a.endpoints() == b.endpoints())
    elif _precision(a) != _precision(b):
        return False
    elif hasattr(a, "exponents") and hasattr(a, "coefficients"):  # polynomials and series
        if hasattr(a, "list") and a.exponents() == b.exponents() and len(a.list()) == len(b.list()):
            pairs = list(zip(a.list(), b.list(), strict=True))  # with any inexact zeros
        elif a.exponents() == b.exponents():
            pairs = list(zip(a.coefficients(), b.coefficients(), strict=True))
        else:
            return False
    else:
        return bool(a == b)
    return all(identical(*pair) for pair in pairs)


def _precision(x: RingElement) -> object:
    names = (name for name in ("precision_absolute", "prec") if hasattr(x, name))
    return next((getattr(x, name)() for name in names), None)


def is_exactly_zero(x: RingElement) -> bool:
    """Whether x is 0, and not only 0 as far as it is known."""
    return identical(x, x.parent().zero())


def common_ring(*values: Value) -> Ring:
    """The ring into which all of ``values`` coerce."""
    try:
        ring = get_coercion_model().common_parent(ZZ.zero(), *map(py_scalar_to_element, values))
    except TypeError:
        ring = None
    if not hasattr(ring, "characteristic"):
        rings = dict.fromkeys(str(parent(py_scalar_to_element(x))) for x in values)
        raise TypeError(
            f"{list(values)} lie in no common ring: they are in {' and '.join(rings)}. "
            "Convert them into one ring first"
        )
    return ring


def field_of(ring: Ring) -> Ring:
    """``ring`` if it is a field, and otherwise its fraction field."""
    try:
        return ring if ring in Fields() else ring.fraction_field()
    except (AttributeError, TypeError, NotImplementedError):
        raise TypeError(
            f"{ring!r} is not a field or an integral domain: use one, such as QQ['q,t,u,v']"
        ) from None


def polynomial_ring(
    base: Ring, n: int, alphabet: str | Sequence[str], implementation: str | None = None
) -> Ring:
    """The ring that Sage's ``expand`` would use, unless its names are taken in ``base``."""
    choice(implementation, "implementation", (None, "generic", "singular"))
    # Singular's fields of functions stop at this characteristic. Sage does not check, and crashes.
    if isinstance(base, FractionField_generic) and base.characteristic() > 2**29:
        implementation = "generic"
    options = {"implementation": implementation} if implementation else {}
    ring = PolynomialRing(base, n, alphabet if n else [], **options)
    if not is_symbolic(base):
        for name in ring.variable_names():
            if generator(base, name) is not None:
                raise ValueError(
                    f"the name {name} clashes with a generator of the base ring: "
                    "choose other names with alphabet="
                )
    return ring
