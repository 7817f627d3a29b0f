"""Operands whose ring does not say what they are: symbolic expressions, and quotients in the x.

Sage decides by the ring of an operand what to do with it. But ``(x0^2 - x1^2)/(x0 - x1)`` and
``1/x0`` have one ring, and so have the symbols ``x0``, ``u`` and ``b``. So we look at the value. If
it holds the x, it is a polynomial in them or else an error. It is never a scalar.
"""

from collections.abc import Callable
from contextlib import suppress
from operator import mul
from typing import Any

from sage.categories.action import Action
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element

from ..compat.types import (
    Ring,
    RingElement,
    SageBasis,
    SageParent,
    SagePolynomial,
    SymmetricFunction,
    Value,
)
from ..inputs.conversion import into
from ..inputs.kinds import SERIES, is_alphabet, is_symbolic, levels, numbers_of
from ..inputs.rings import generator, is_scalar_ring, names_in, polynomial_ring, variables_in
from ..maps import alphabets

Names = tuple[str, ...]


def _x_among(basis: SageBasis, names: set[str]) -> list[Names]:
    """The alphabets in which some of these names are variables x. An unknown length is ``()``."""
    ring, n = basis.base_ring(), basis._parameters.n
    if is_symbolic(numbers_of(ring)):
        names = names.difference(*map(variables_in, basis._parameters.values))
    if not is_symbolic(ring):
        names = {name for name in names if generator(ring, name) is None}
    if any(alphabets.is_numbered(name) for name in names):
        return [tuple(f"x{i}" for i in range(n or 0))]
    used = {*basis._alphabets, ("x",)}
    return sorted(alphabet for alphabet in used if len(alphabet) == n and names & set(alphabet))


def _alphabets_of(basis: SageBasis, source: Ring) -> list[Names]:
    """The alphabets that the variables of a ring belong to."""
    n, names = basis._parameters.n, set(names_in(source))
    for level in levels(source):
        if isinstance(level, SERIES):
            names.update(level.variable_names())
        if is_alphabet(level, basis._alphabets) and not basis._takes_scalars(level):
            # Beside a polynomial in fewer variables, P is read in those, and F is not.
            is_restricted = level.ngens() < (n or 0) and basis._letter != "F"
            if is_restricted or n in (None, level.ngens()):
                return [tuple(level.variable_names())]
    return _x_among(basis, names)


def is_read_by_value(basis: SageBasis, source: SageParent) -> bool:
    """Whether the elements of ``source`` must be looked at one by one."""
    if not is_scalar_ring(source):
        return False
    if is_symbolic(source):
        return True
    return not basis._is_in_x(source) and bool(_alphabets_of(basis, source))


def _alphabet_of(basis: SageBasis, value: RingElement) -> Names | None:
    """The variables x that ``value`` is a function of, or ``None`` if it is a scalar."""
    source = value.parent()
    found = (
        _x_among(basis, variables_in(value))
        if is_symbolic(source)
        else _alphabets_of(basis, source)
    )
    if not found:
        return None
    if len(found) > 1 or not found[0]:
        raise ValueError(
            f"{value} is a function of the variables x, but does not show which they all are: "
            "combine it with the polynomial that .expand gives, or rename its variables"
        )
    for name in variables_in(value) - set(found[0]):
        if _x_among(basis, {name}):
            raise ValueError(
                f"{value} holds {name}, and the variables of this basis are {', '.join(found[0])}: "
                "use those, or give a scalar another name"
            )
    return found[0]


def _over_enough(
    basis: SageBasis, value: RingElement, names: Names, read: Callable[[Ring], Any]
) -> tuple[SageBasis, Any]:
    """What ``read`` finds over the base ring or, if that lacks a scalar, over a larger one."""
    with suppress(TypeError):
        return basis, read(basis.base_ring())
    numbers = numbers_of(value.parent())
    others = [name for name in names_in(value.parent()) if name not in names]
    larger = basis._over_scalars(PolynomialRing(numbers, others) if others else numbers) or basis
    return larger, read(larger.base_ring())


def polynomial_in_x(basis: SageBasis, value: RingElement) -> SagePolynomial | None:
    """``value`` as a polynomial in the x, or ``None`` if it is a scalar."""
    if (names := _alphabet_of(basis, value := py_scalar_to_element(value))) is None:
        return None

    def read(scalars: Ring) -> SagePolynomial:
        return alphabets.as_polynomial(polynomial_ring(scalars, len(names), names), value)

    return _over_enough(basis, value, names, read)[1]


def expanded_beside(x: SymmetricFunction, p: SagePolynomial) -> SagePolynomial:
    """An element in the ring of a polynomial in the x."""
    ring, basis = p.parent(), x.parent().change_ring(p.base_ring())
    return ring(basis(x).expand(ring.ngens(), ring.variable_names()))


def combined(operation: Callable[[Any, Any], Any], x: SymmetricFunction, value: Value) -> Any:
    """``operation(x, value)``, once the two have one parent."""
    if (p := polynomial_in_x(x.parent(), value)) is not None:
        return operation(expanded_beside(x, p), p)
    basis, c = _scalar(x.parent(), value)
    if operation is mul:
        return basis(x)._scaled(c)
    return operation(basis(x), basis._from_terms({basis._index_of_one: c}))


def _scalar(basis: SageBasis, value: RingElement) -> tuple[SageBasis, RingElement]:
    """A symbolic scalar, and the basis in which it meets ours.

    An exact family moves to the symbolic ring. One with an order stays where it is, if it can.
    """
    if not basis._parameters.order:
        basis = basis._over_scalars(value.parent()) or basis
    return _over_enough(basis, value, (), lambda ring: into(ring, value))


class ByValue(Action):
    """A sum, a difference or a product with an operand that is read by its value."""

    def _act_(self, value: RingElement, x: SymmetricFunction) -> Any:
        operation = self.operation()
        if operation is mul or not self.is_left():
            return combined(operation, x, value)
        return combined(lambda a, b: operation(b, a), x, value)
