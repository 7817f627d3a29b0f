"""What users do with a scalar modulo u^k: substitute in it, divide by it, and factor it.

Sage's own class knows only the variable u, and takes q for a constant. Here each step gives what it
would give on the exact scalar, reduced modulo u^k, or else an error.
"""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from ..arithmetic.handover import polynomial_with
from ..compat.quotients import POLYNOMIALS, RINGS, SCALARS, added_to, sages, variables_of_poles
from ..compat.types import Ring, RingElement, SagePolynomial, Value
from ..inputs.gate import gate
from ..inputs.kinds import is_symbolic, numbers_of
from ..inputs.rings import (
    is_scalar_ring,
    names_in,
    polynomial_ring,
    small_variable,
    terms_of,
    variable_name,
    variables_in,
)
from ..runtime.interrupts import interruptible
from .specialization import substitution


def _name_of(key: Value, ring: Ring) -> str | None:
    """The name of the variable that a key of ``subs`` stands for, from whichever ring it comes."""
    if not isinstance(key, str):
        if parent(key) is ring and key == ring.gen():  # modulo u itself, this is 0
            return small_variable(ring)
        return variable_name(key) if is_scalar_ring(parent(key)) else None
    return small_variable(ring) if key == ring.variable_name() else key


def _items(given: object, named: dict[str, Value]) -> list[tuple[object, Value]]:
    if given is not None and not isinstance(given, Mapping):
        raise TypeError(
            f"cannot substitute {given!r}: name each variable, as in .subs(q=0) or .subs({{q: 0}})"
        )
    return [*(given or {}).items(), *named.items()]


def _substituted(
    scalars: list[RingElement], ring: Ring, images: dict[str, Value]
) -> tuple[list[RingElement], Ring]:
    """The scalars with these images of the ring's variables, and the ring of the answers."""
    plan, small = gate(ring.zero(), *images.values(), divides=True), small_variable(ring)
    for name in images.keys() & variables_of_poles(ring) - {small}:
        if any(plan.read(images[name]).list()[1:]):
            raise ValueError(
                f"cannot set {name}={images[name]}: this is known only modulo "
                f"{small}^{ring.degree()}, and a term that was cut off may have a pole there. Give "
                f"{name} a value that is free of {small}, or use an exact family"
            )
    substitute = substitution(plan, images)
    return [substitute(c, "this coefficient") for c in scalars], plan.ring


def _refuse_hidden(scalars: list[RingElement], ring: Ring, names: set[str]) -> None:
    """Refuse a variable that lies among the numbers of the ring, as a series' variable does."""
    if names and (is_symbolic(numbers_of(ring)) or not ring.is_exact()):
        for name in names & set().union(*map(variables_in, scalars)):
            raise ValueError(
                f"cannot substitute for {name} over {ring}: put it in the family's base ring as a "
                "variable, or substitute in each coefficient of .list()"
            )


@added_to(SCALARS)
class _Scalar:
    @interruptible
    def subs(self: RingElement, in_dict: object = None, **named: Value) -> RingElement:
        r"""
        Substitute for some variables, all at once.

        The scalar is known only modulo `u^k`. So `u` can become only a multiple of itself, and the
        values of `q` and `t` must be free of `u`. A pole is an error.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(order=2)
            sage: q, t, u = family.q, family.t, family.u
            sage: (q + t*u).subs({q: t, t: q}), (q + t*u).subs(u=0), (q + t*u)(t=2)
            (q*u + t, q, 2*u + q)
        """
        ring, images = self.parent(), {}
        for key, value in _items(in_dict, named):
            if (name := _name_of(key, ring)) is None:
                raise ValueError(f"cannot substitute for {key}, which is not a variable")
            images[name] = py_scalar_to_element(value)
        own = {name: x for name, x in images.items() if name in names_in(ring)}
        _refuse_hidden([self], ring, images.keys() - own.keys())
        return _substituted([self], ring, own)[0][0] if own else self

    substitute = subs

    def __call__(self: RingElement, *values: Value, **named: Value) -> RingElement:
        if values:
            raise TypeError("name each variable that gets a value, as in c(q=0, t=2)")
        return self.subs(**named)

    def factor(self: RingElement, *args: Any, **options: Any) -> Any:
        r"""
        Return the factors of the polynomial in `u` that :meth:`lift` gives.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(order=3)
            sage: (family.u^2 + family.q*family.u).factor()
            u * (u + q)
        """
        return self.lift().factor(*args, **options)

    def quo_rem(self: RingElement, other: Value) -> tuple[RingElement, RingElement]:
        r"""
        Return the quotient by a unit, and the remainder 0. Sage divides its own functions so.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: u = MacdonaldUV(order=3).u
            sage: u.quo_rem(1 - u)
            (u^2 + u, 0)
        """
        return self * ~self.parent().coerce(other), self.parent().zero()

    def __invert__(self: RingElement) -> RingElement:
        if not self[0]:
            u, order = small_variable(self.parent()), self.parent().degree()
            raise ZeroDivisionError(
                f"cannot divide by {self}: modulo {u}^{order} the quotient is not known. The "
                f"coefficient of {u}^k in c is c[k], and c.lift() is a polynomial in {u}"
            )
        return sages(SCALARS, "__invert__", self)()


@added_to(RINGS)
class _Ring:
    def variable_names_recursive(self: Ring, depth: Any = None) -> tuple[str, ...]:
        r"""
        Return the names of all the variables. Sage's plethysm raises these to powers.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(order=2).base_ring().variable_names_recursive()
            ('q', 't', 'v', 'u')
        """
        names = (*names_in(self.base_ring()), self.variable_name())
        return names if depth is None or depth >= len(names) else names[len(names) - depth :]


@added_to(POLYNOMIALS)
class _Polynomial:
    @interruptible
    def subs(self: SagePolynomial, fixed: object = None, **named: Value) -> SagePolynomial:
        r"""
        Substitute for some variables of the polynomial and of its coefficients, all at once.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(order=2).P()[1].expand(2).subs(t=-2, x1=1)
            (u + 1)*x0 + 1
        """
        ring, names = self.base_ring(), self.parent().variable_names()
        images: dict[str, Value] = {}
        others: dict[str, Value] = {}
        for key, value in _items(fixed, named):
            name = names[key] if isinstance(key, Integral) else _name_of(key, ring)
            if name is None:
                raise ValueError(f"cannot substitute for {key}, which is not a variable")
            (images if name in names_in(ring) else others)[name] = value
        terms, p = terms_of(self), self
        _refuse_hidden(list(terms.values()), ring, others.keys() - set(names))
        if images:
            values, ring = _substituted(list(terms.values()), ring, images)
            groups = [(c, [e]) for e, c in zip(terms, values, strict=True)]
            p = polynomial_with(polynomial_ring(ring, len(names), names, "generic"), groups)
        return sages(POLYNOMIALS, "subs", p)(**others) if others else p

    substitute = subs
