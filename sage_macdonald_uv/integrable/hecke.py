"""The polynomial representation of the Hecke algebra (section 2.1)."""

from collections import defaultdict
from typing import Protocol, runtime_checkable

from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.structure.coerce import py_scalar_to_element

from ..compat.types import IntegerLike, SagePolynomial, Value, Word
from ..inputs.arguments import natural
from ..inputs.conversion import into
from ..inputs.gate import gate
from ..inputs.kinds import order_of
from ..inputs.rings import terms_of, variables_in
from ..runtime.interrupts import interruptible
from . import operator_costs


@runtime_checkable
class _Exchanging(Protocol):
    """An element of the basis F, which applies T_i by the exchange relations."""

    def _number_of_variables(self) -> int: ...

    def _exchanged(self, i: int, t: Value) -> SagePolynomial: ...


def _checked_index(i: IntegerLike, variables: int) -> int:
    if (i := natural(i, "the index i", least=1)) >= variables:
        raise ValueError(f"the index i must be below the number of variables, {variables}, not {i}")
    return i


@interruptible
def hecke_operator(p: SagePolynomial, i: IntegerLike, t: Value) -> SagePolynomial:
    r"""
    Return `T_i p = t p - \frac{t x_i - x_{i+1}}{x_i - x_{i+1}} (p - \sigma_i p)`.

    Here `\sigma_i` exchanges `x_i` and `x_{i+1}`, and `x_1` is the first variable of the ring of
    ``p``, whatever its name. ``hecke_T`` and ``hecke_operator`` are one function. Prefer the first
    name, because Sage has a global ``hecke_operator`` that can shadow ours.

    EXAMPLES::

        sage: from sage_macdonald_uv import hecke_operator
        sage: t = QQ['t'].gen()
        sage: x, y = QQ['t']['x,y'].gens()
        sage: hecke_operator(x, i=1, t=t), hecke_operator(y, i=1, t=t)
        (y, t*x + (t - 1)*y)

    It also acts on elements of the basis :meth:`MacdonaldUV.F`, if ``t`` is the family's `t`::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: F = MacdonaldUV(n=3).F()
        sage: hecke_operator(F[0, 2, 1], i=2, t=t), hecke_operator(F[1, 1, 0], i=1, t=t)
        (F[0, 1, 2], t*F[1, 1, 0])
    """
    if isinstance(p, _Exchanging):
        return p._exchanged(_checked_index(i, p._number_of_variables()), t)
    if not isinstance(p, MPolynomial):
        raise TypeError(f"{p!r} is not a polynomial in several variables: make it in K['x0,x1']")
    ring, i = p.parent(), _checked_index(i, p.parent().ngens())
    t = py_scalar_to_element(t)
    if order_of(gate(t).ring) and not variables_in(t) & set(ring.variable_names()):
        ring = ring.change_ring(gate(t, ring.base_ring().zero()).ring)  # Sage would put x below u
        p = into(ring, p)
    plan, own = gate(t, p), gate(p)
    if moved := variables_in(t) & set(ring.variable_names()[i - 1 : i + 1]):
        raise ValueError(
            f"T_{i} exchanges {ring.gen(i - 1)} and {ring.gen(i)}, and the parameter t depends on "
            f"{min(moved)}. Put the parameters in the coefficients, as in QQ['t']['x1,x2']"
        )
    terms = terms_of(own.read(p))
    count = sum(abs(e[i - 1] - e[i]) for e in terms)
    scalar = operator_costs.weight((operator_costs.size(t), 1))
    operator_costs.check("this Hecke operator", count, count, scalar, ring.ngens())
    # The divided difference is taken term by term: Sage's division is unreliable over fractions.
    quotient: dict[Word, Value] = defaultdict(int)
    for e, c in terms.items():
        a, b = e[i - 1 : i + 1]
        for k in range(min(a, b), max(a, b)):
            quotient[(*e[: i - 1], k, a + b - 1 - k, *e[i + 1 :])] += c if a > b else -c
    t, p, x, y = map(plan.read, (t, p, ring.gen(i - 1), ring.gen(i)))
    return plan.write(t * p - (t * x - y) * plan.read(own.working(dict(quotient))))


hecke_T = hecke_operator
