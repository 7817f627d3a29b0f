"""``factored``: results as a table of factored coefficients."""

import re
from collections.abc import Iterator, Mapping
from math import inf
from typing import NamedTuple

from sage.misc.latex import latex
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Matrix, Vector, parent
from sage.structure.sage_object import SageObject

from ..compat.private import printed_terms, term_as_latex, term_as_text
from ..compat.types import IntegerLike, SageBasis, Value
from ..inputs.arguments import natural
from ..inputs.kinds import is_alphabet, is_symbolic, order_of
from ..inputs.rings import is_scalar_ring, terms_of, tower
from ..runtime import progress
from ..runtime.interrupts import interruptible
from .latex_lines import latex_lines, pieces, width_of
from .notebook import WIDTH, Typeset, displayed
from .text_lines import text_lines
from .typesetting import Coefficient, Fields, Style

#: What stands before a coefficient, as text and as LaTeX.
Label = tuple[str, str]

#: The least width, and the room that a coefficient gets however long its label is.
_NARROWEST = 20


class _Term(NamedTuple):
    """One element of a basis."""

    basis: SageBasis
    key: object


def _label(key: object) -> Label:
    if isinstance(key, _Term):
        typeset = re.sub(r"^([A-Za-z]{2,})_", r"\\mathrm{\1}_", term_as_latex(*key))
        return term_as_text(*key), typeset
    if isinstance(key, tuple | list):
        return str(key), f"({', '.join(_label(part)[1] for part in key)})"
    return str(key), str(latex(key))


def _has_coefficients(x: object) -> bool:
    """Whether x is a polynomial in the variables, as opposed to one in the parameters."""
    if not isinstance(x, Polynomial | MPolynomial):
        return False
    base = x.base_ring()
    is_plain = is_scalar_ring(base) and not (tower(base)[0] or order_of(base) or is_symbolic(base))
    return not is_plain or is_alphabet(x.parent(), set())


def _entries(x: object) -> list[tuple[object, object]] | None:
    """The keys and values of x, or ``None`` for a scalar."""
    if isinstance(x, IndexedFreeModuleElement):
        return [(_Term(x.parent(), key), c) for key, c in printed_terms(x)]
    if isinstance(x, Matrix | Vector):
        return sorted(x.dict().items())
    if isinstance(x, Mapping):
        return list(x.items())
    if isinstance(x, list | tuple):
        return list(enumerate(x))
    if _has_coefficients(x):
        ring, terms = parent(x), terms_of(x)
        order = sorted(terms, key=lambda e: (sum(e), [-k for k in e]))
        return [(ring.prod(map(pow, ring.gens(), e)), terms[e]) for e in order]
    if not is_scalar_ring(parent(py_scalar_to_element(x))):
        raise TypeError(
            f"cannot factor an element of {parent(x)}: give an element of a basis, a polynomial, "
            "a matrix or a dictionary. Of a lazy series, take one degree"
        )
    return None


def _rows(x: object, label: Label) -> Iterator[tuple[Label, Value]]:
    if (entries := _entries(x)) is None:
        yield label, py_scalar_to_element(x)
    elif not entries:
        ring = x.base_ring() if hasattr(x, "base_ring") else None
        yield label, ring.zero() if is_scalar_ring(ring) and ring is not None else 0
    for key, value in entries or ():
        text, typeset = _label(key)
        both = (f"{label[0]} {text}", rf"{label[1]}\; {typeset}") if label[0] else (text, typeset)
        yield from _rows(value, both)


class _Table(Typeset, SageObject):
    """What ``factored`` returns."""

    _width: int | None = None  # the pickles of version 0.2 have none

    def __init__(self, x: object, longest: float, binomials: bool, width: int | None) -> None:
        fields: Fields = {}
        rows = progress.steps(list(_rows(x, ("", ""))), "factoring")
        self._rows = [(label, Coefficient(c, fields, binomials)) for label, c in rows]
        self._moduli = sorted({c.modulus for _, c in self._rows if c.modulus})
        self._longest, self._width = longest, width

    def _lines(self, style: Style) -> list[tuple[str, str]]:
        return [(label[style.is_latex], c.written(style, self._longest)) for label, c in self._rows]

    def _modulo(self, style: Style) -> list[str]:
        return [style.power(style.name(name), order) for name, order in self._moduli]

    def _note(self) -> list[str]:
        is_abridged = any(c.longest() > self._longest for _, c in self._rows)
        return ["Long factors are abridged: factored(x, longest=None) shows all."] * is_abridged

    def _repr_(self) -> str:
        lines = self._lines(style := Style(is_latex=False))
        column = max(len(label) for label, _ in lines)
        body = []
        for label, c in lines:
            start = f"{label:{column}} : " if label else ""
            room = max(self._width - len(start), _NARROWEST) if self._width else len(c)
            body.append(start + ("\n" + " " * len(start)).join(text_lines(c, room)))
        return "\n".join([*body, *(f"modulo {x}" for x in self._modulo(style)), *self._note()])

    def _aligned(self, width: int) -> list[str]:
        """The lines of an alignment, in which labels stand to the left of the ``&``."""
        lines = self._lines(style := Style(is_latex=True))
        column = max(width_of(label) + 4 if label else 0 for label, _ in lines)
        room = max(width - column, _NARROWEST)
        result = []
        for label, c in lines:
            first, *rest = latex_lines(pieces(c, room), room)
            start = rf"{{{label}}}\colon\quad " if label else ""
            # Without the braces, TeX would space a leading minus as if it subtracted.
            result.append(start + "&" + re.sub(r"^-", "{-}", first))
            result += [f"&{line}" for line in rest]
        return result + [rf"&\pmod{{{x}}}" for x in self._modulo(style)]

    def _latex_(self) -> str:
        if self._width:
            body = " \\displaybreak[0]\\\\\n".join(self._aligned(self._width))
            return f"\\begin{{align*}}\n{body}\n\\end{{align*}}"
        return self._array()

    def _array(self) -> str:
        lines = self._lines(style := Style(is_latex=True))
        modulo = [rf"\pmod{{{x}}}" for x in self._modulo(style)]
        if not lines[0][0]:
            return " ".join([lines[0][1], *modulo])
        body = [rf"{{{label}}} & \displaystyle {c}" for label, c in lines] + [
            f" & {x}" for x in modulo
        ]
        return "\\begin{array}{r|l}\n" + " \\\\[2ex]\n".join(body) + "\n\\end{array}"

    def _repr_latex_(self) -> str:
        return displayed(self._aligned(self._width or WIDTH), self._note())


@interruptible
def factored(
    x: object,
    longest: IntegerLike = 12,
    *,
    binomials: bool = False,
    width: IntegerLike | None = None,
) -> SageObject:
    r"""
    Return a table of the coefficients of ``x``, factored, with one on each line.

    It prints as text at the prompt and is typeset in a notebook, and ``latex`` of it is an
    ``array`` for a displayed formula. With a ``width``, it is a whole ``align*`` instead, which
    breaks across pages and needs only amsmath.

    INPUT:

    - ``x`` -- an element of any basis, a polynomial, a matrix, a dictionary, or one coefficient
    - ``longest`` -- a factor with more terms is shown by its size; ``None`` shows all
    - ``binomials`` -- whether to write low terms first, and to gather cyclotomic factors into
      binomials such as `1 - qt^2`
    - ``width`` -- the number of characters in a line, at least 20; 70 fits a page of LaTeX's
      article class. Lines break between factors, and inside a long factor between terms

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV, factored
        sage: P = MacdonaldUV(order=2, v=0).P()
        sage: factored(P[1] * P[1])
        P[1, 1]    : (q - 1)*(t + 1)/(q*t - 1)
        P[1, 1, 1] : u*(q - 1)*(t + 1)*(t^2 + t + 1)*(q*t^2 - 2*q*t + 1)/((q*t - 1)*(q*t^2 - 1))
        P[2]       : 1
        P[2, 1]    : -u*(q*t^2 + 2*q*t - q - 2*t)/(q*t - 1)
        modulo u^2
        sage: q, t = QQ['q,t'].gens()
        sage: factored({'a': (q^2 - t^2) / (2*q*(1 + q + t + q^5))}, longest=3)
        a : (q - t)*(q + t)/(2*q*<4 terms>)
        Long factors are abridged: factored(x, longest=None) shows all.
        sage: latex(factored((q^2 - 1) / t^2))
        \frac{(q - 1) (q + 1)}{t^{2}}
        sage: c = (1 - q*t^2) * (1 + t + t^2)
        sage: factored(c, binomials=True)
        (1 - q*t^2)*(1 - t^3)/(1 - t)
        sage: factored(c, binomials=True, width=24)
        ((1 - q*t^2)*(1 - t^3)
         /(1 - t))
        sage: latex(factored({1: c}, binomials=True, width=70))
        \begin{align*}
        {1}\colon\quad &\frac{(1 - q t^{2}) (1 - t^{3})}{1 - t}
        \end{align*}
    """
    if binomials not in (True, False):
        raise TypeError(f"binomials must be True or False, not {binomials!r}")
    most = inf if longest is None else natural(longest, "longest", least=1)
    room = None if width is None else natural(width, "width", least=_NARROWEST)
    with progress.shown():
        return _Table(x, most, binomials, room)
