"""Find one's way in Sage's rings: their variables, and safe conversions between them."""

from collections.abc import Iterable, Sequence
from itertools import compress

from sage.categories.fields import Fields
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.misc_c import balanced_sum
from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.infinity import InfinityRing, UnsignedInfinityRing
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, get_coercion_model, parent
from sage.structure.parent import Parent

from ..compat.coercions import NoImage
from ..compat.private import own_names, terms_ring
from ..compat.types import Ring, RingElement, SagePolynomial, Value, Word
from .arguments import choice
from .kinds import (
    APPROXIMATE,
    BALLS,
    FLOATS,
    SERIES,
    below,
    confuses_variables,
    is_laurent_ring,
    is_polynomial_ring,
    is_rational_function_field,
    is_symbolic,
    levels,
    numbers_of,
    order_of,
)

_P_ADICS = abc.pAdicRing, abc.pAdicField
#: Each kind of inexact number, with the kinds that can hold one without claiming to know more.
_HOLDERS = (FLOATS, APPROXIMATE), (BALLS, BALLS), (_P_ADICS, _P_ADICS)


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


def terms_of(polynomial: SagePolynomial) -> dict[Word, RingElement]:
    """The coefficients of a Sage polynomial, keyed by tuples of exponents."""
    if isinstance(polynomial, Polynomial):
        return {(int(e),): c for e, c in polynomial.dict().items()}
    if is_laurent_ring(polynomial.parent()):
        items = polynomial.dict().items()
        return {tuple(e) if isinstance(e, Iterable) else (int(e),): c for e, c in items}
    exponents = map(tuple, polynomial.exponents(as_ETuples=False))
    return dict(zip(exponents, polynomial.coefficients(), strict=True))


def tower(ring: Ring) -> tuple[tuple[str, ...], Ring]:
    """The variables of nested polynomial rings and fraction fields, and the ring under them."""
    if isinstance(ring, FractionField_generic):
        return tower(ring.ring())
    if is_polynomial_ring(ring):
        names, ground = tower(ring.base_ring())
        return (*ring.variable_names(), *names), ground
    return (), ring


def small_variable(ring: Ring) -> str:
    """The name of u in F[u]/(u^k). Sage may call its residue something else."""
    return str(ring.polynomial_ring().variable_name())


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


def _has_terms(ring: Ring) -> bool:
    return is_polynomial_ring(ring) or is_laurent_ring(ring)


def _has_fractions(ring: Ring) -> bool:
    return isinstance(ring, FractionField_generic) or is_rational_function_field(ring)


def variables_in(x: RingElement) -> set[str]:
    """The names of the variables that occur in x."""
    ring = x.parent()
    if is_symbolic(ring) or isinstance(ring, InfinitePolynomialRing_sparse):
        return set(map(str, x.variables()))
    if _has_fractions(ring):
        return variables_in(x.numerator()) | variables_in(x.denominator())
    if order_of(ring):
        return variables_in(x.lift())
    if isinstance(ring, SERIES):
        return set(ring.variable_names())
    names: set[str] = set()
    if _has_terms(ring):
        for exponents, c in terms_of(x).items():
            names.update(compress(ring.variable_names(), exponents), variables_in(c))
    return names


def coerces(ring: Ring, source: Ring) -> bool:
    """Whether ``source`` coerces into ``ring``, and keeps the names of its variables.

    Sage says that every number field and every ring of Laurent polynomials coerces into a field of
    fractions, and then matches the variables by position.
    """
    try:
        if not ring.has_coerce_map_from(source):
            return False
    except TypeError:  # Sage tries to divide the moduli of two quotients that have no common ring
        return False
    if ring is source or not is_scalar_ring(source):
        return True
    if isinstance(source, NumberField) and isinstance(ring, FractionField_generic):
        return bool(tower(ring)[1].fraction_field().has_coerce_map_from(source))
    if is_symbolic(numbers_of(ring)):
        return True
    laurent = [name for R in levels(source) if is_laurent_ring(R) for name in R.variable_names()]
    return not confuses_variables(ring) and all(generator(ring, x) is not None for x in laurent)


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


def require_finite(value: Value) -> None:
    """Refuse Sage's infinities, whose ring would otherwise pass for one of scalars."""
    if parent(value) in (InfinityRing, UnsignedInfinityRing):
        raise ValueError(f"{value} is not a finite number: give finite scalars only")


def into(ring: Ring, value: Value) -> RingElement:
    """``value`` as an element of ``ring``, with variables matched by name.

    Sage's own conversion would rename variables by position, lift residues to integers and
    turn floats into fractions. Each of these gives a wrong coefficient, so each is refused.
    """
    value = py_scalar_to_element(value)
    source = parent(value)
    if source is ring:
        return value
    require_finite(value)
    if coerces(ring, source):
        if isinstance(ring, FractionField_generic) and isinstance(source, NumberField):
            value = value if source is QQ else field_of(tower(ring)[1])(value)
        return ring(value)
    if not isinstance(value, Element) or not hasattr(source, "characteristic"):
        raise TypeError(f"{value!r} is not an element of {ring}")
    if _has_terms(source) or _has_fractions(source):
        return substituted(ring, value, {})
    if isinstance(source, InfinitePolynomialRing_sparse):
        return substituted(ring, value.polynomial(), {})
    if order := order_of(source):
        own = next(filter(order_of, levels(ring)), None)
        if (
            own is not None
            and own.degree() <= order
            and small_variable(own) == small_variable(source)
        ):
            return substituted(ring, value.lift(), {})
        raise TypeError(
            f"{value} is known only modulo {small_variable(source)}^{order}, and would look more "
            f"exact in {ring}. Stay over family.base_ring(), with the bases of "
            "family.symmetric_function_ring()"
        )
    if order_of(ring):
        return ring(into(ring.base_ring(), value))
    if is_symbolic(source) and ring.is_exact() and not value.is_exact():
        raise TypeError(f"{value} is inexact and {ring} is exact: give fractions, or work over RR")
    home = ring if is_symbolic(source) else _level_for(ring, value)
    if source.characteristic() in (0, ring.characteristic()):
        try:
            return ring(home(value))
        except (TypeError, ValueError, ArithmeticError, NotImplementedError):
            pass
    raise TypeError(f"{value} is not an element of {ring}: use a base ring that contains it")


def _level_for(ring: Ring, value: RingElement) -> Ring:
    """The ring, at or below ``ring``, into which Sage may convert a number or a series.

    It has no variable that Sage could take for a generator, and it keeps what is unknown unknown.
    """
    source, numbers = value.parent(), numbers_of(ring)
    if source.is_exact() or is_symbolic(numbers):
        return numbers
    if isinstance(source, SERIES):
        for level in levels(ring):
            is_alike = (
                isinstance(level, SERIES) and level.variable_names() == source.variable_names()
            )
            if is_alike and coerces(field_of(level.base_ring()), source.base_ring()):
                return level
    for kind, holders in _HOLDERS:
        if isinstance(source, kind) and isinstance(numbers, holders):
            return numbers
    if isinstance(source, FLOATS) and ring.is_exact():
        raise TypeError(f"{value} is inexact and {ring} is exact: give a fraction, or work over RR")
    raise TypeError(
        f"{value} is inexact, and {ring} cannot say how well it is known: work over {source}"
    )


def substituted(ring: Ring, value: RingElement, images: dict[str, RingElement]) -> RingElement:
    """``value`` in ``ring``, with the named variables replaced and the others kept by name."""
    source = value.parent()
    if _has_fractions(source):
        top, bottom = (
            substituted(ring, p, images) for p in (value.numerator(), value.denominator())
        )
        if order_of(ring) and not bottom[0]:
            name = small_variable(ring)
            raise NoImage(
                f"a coefficient has a pole at {name} = 0, so it has no expansion in {name}: its "
                f"denominator is {value.denominator()}. Multiply by a power of {name} first"
            )
        if not bottom:
            raise ValueError(
                f"a coefficient has a pole: its denominator {value.denominator()} is 0"
            )
        if order_of(ring) and bottom.lift().is_constant():  # at floats, this rounds only once
            return ring([c / bottom[0] for c in top.list()])
        if any(map(order_of, levels(ring))):
            return top * (~bottom if order_of(ring) else bottom.inverse_of_unit())
        return ring(top / bottom)
    if not _has_terms(source):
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
            if e < 0 and not image.is_unit():
                raise ValueError(f"{value} has a pole in {ring}, where {name} is {image}")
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


def _sages_common_ring(rings: list[Ring]) -> Ring | None:
    """Sage's common parent, if it is a ring into which each of ``rings`` rightly coerces."""
    try:
        ring = get_coercion_model().common_parent(ZZ, *rings)
    except (TypeError, ValueError):
        return None
    return (
        ring if hasattr(ring, "characteristic") and all(coerces(ring, R) for R in rings) else None
    )


def common_ring(*values: Value) -> Ring:
    """A ring that holds all of ``values``: Sage's choice, or else one with all their variables."""
    rings = list(dict.fromkeys(parent(py_scalar_to_element(x)) for x in values))
    if (ring := _sages_common_ring(rings)) is not None:
        return ring
    if all(map(is_scalar_ring, rings)):
        every = [level for ring in rings for level in levels(ring)]
        layers = [level for level in every if below(level) is not None]
        numbers = _sages_common_ring([numbers_of(ring) for ring in rings])
        if numbers is not None and all(_has_terms(R) or _has_fractions(R) for R in layers):
            named = (R for R in layers if not isinstance(R, FractionField_generic))
            names = list(dict.fromkeys(name for R in named for name in R.variable_names()))
            is_new = all(generator(numbers, name) is None for name in names)
            if names and is_new and not isinstance(numbers, InfinitePolynomialRing_sparse):
                ring = PolynomialRing(numbers, names)
                return ring if all(map(is_polynomial_ring, layers)) else field_of(ring)
    raise TypeError(
        f"these scalars lie in no common ring: they are in {' and '.join(map(str, rings))}. "
        "Convert them into one ring first"
    )


def field_of(ring: Ring) -> Ring:
    """``ring`` if it is a field, and otherwise its fraction field."""
    if is_scalar_ring(ring) and confuses_variables(ring):
        raise TypeError(
            f"Sage confuses the variables of {ring} with those of its base ring: use a polynomial "
            "ring in finitely many variables, such as QQ['a0,a1,q,t']"
        )
    try:
        return ring if ring in Fields() else ring.fraction_field()
    except (AttributeError, TypeError, ValueError, NotImplementedError):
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
