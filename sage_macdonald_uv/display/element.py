"""An element of one of our bases in LaTeX: its terms, and the sum that a notebook shows."""

from collections.abc import Iterable

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial

from ..compat.private import printed_terms, term_as_latex
from ..compat.types import RingElement, SageBasis, SymmetricFunction
from ..inputs.kinds import is_symbolic, order_of
from .latex_lines import Piece, latex_lines, pieces, summands
from .notebook import WIDTH, displayed
from .typesetting import Coefficient, Fields, Style, modulus_of

#: A notebook shows this many terms of an element, and of one factor.
_TERMS, _LONGEST = 20, 12
#: It factors no polynomial with more terms, or of higher degree, than this.
_FACTORED_TERMS, _FACTORED_DEGREE = 400, 150
#: It shows no coefficient whose LaTeX has more characters than this.
_CHARACTERS = 2000
#: Its plain text is left out if the coefficients have more terms than this in all.
_PLAIN_TERMS = 500
_STYLE = Style(is_latex=True)


def latex_term(basis: SageBasis, parts: Iterable[int]) -> str:
    """The element of a basis with this index, under the prefix that its ``print_options`` set."""
    options = basis.print_options()
    prefix = options["prefix"] if options["latex_prefix"] is None else options["latex_prefix"]
    index = ",".join(map(str, parts)) or r"\emptyset"
    return f"{prefix}_{{{index}}}" if prefix else f"[{index}]"


def _polynomials(c: RingElement) -> list[RingElement]:
    """The numerators and denominators that factoring c would work on."""
    if order_of(c.parent()):
        return [p for a in c.list() if a for p in _polynomials(a)]
    if isinstance(c, FractionFieldElement):
        return [p for p in (c.numerator(), c.denominator()) if not p.is_one()]
    return [c] if isinstance(c, Polynomial | MPolynomial) else []


def _coefficient(c: RingElement, fields: Fields) -> tuple[str, bool]:
    """The coefficient in LaTeX, and whether it is abridged. The work on it is bounded."""
    polynomials = _polynomials(c)
    sizes = [p.number_of_terms() for p in polynomials]
    if max(sizes, default=0) > _FACTORED_TERMS:
        return rf"\langle\text{{{sum(sizes)} terms}}\rangle", True
    if is_symbolic(c.parent()) or any(p.degree() > _FACTORED_DEGREE for p in polynomials):
        text, is_abridged = _STYLE.whole(c), False
    else:
        factors = Coefficient(c, fields)
        text, is_abridged = factors.written(_STYLE, _LONGEST), factors.longest() > _LONGEST
    if len(text) > _CHARACTERS:
        return r"\langle\text{long coefficient}\rangle", True
    return text, is_abridged


def _term(coefficient: str, label: str, is_first: bool) -> list[Piece]:
    """A coefficient times an element of the basis, with its sign in front."""
    is_sum = len(summands(coefficient)) > 1
    is_negative = coefficient.startswith("-") and not is_sum
    parts = pieces(coefficient[is_negative:].strip(), WIDTH - 8)
    if is_sum:
        parts[0] = Piece(rf"\Bigl({parts[0].text}")
        parts[-1] = Piece(rf"{parts[-1].text}\Bigr)", parts[-1].is_factor)
    if parts == [Piece("1")]:
        parts = [Piece(label)]
    else:
        parts[-1] = Piece(rf"{parts[-1].text}\, {label}", parts[-1].is_factor)
    sign = "- " if is_negative else "" if is_first else "+ "
    return [Piece(sign + parts[0].text), *parts[1:]]


def in_notebook(x: SymmetricFunction) -> str:
    """The element as a sum, factored, wrapped and, if it is long, abridged."""
    terms = printed_terms(x)
    fields: Fields = {}
    parts: list[Piece] = []
    is_abridged = len(terms) > _TERMS
    for key, c in terms[:_TERMS]:
        text, is_cut = _coefficient(c, fields)
        parts += _term(text, term_as_latex(x.parent(), key), is_first=not parts)
        is_abridged |= is_cut
    if len(terms) > _TERMS:
        parts.append(Piece(rf"+ \langle\text{{{len(terms) - _TERMS} more}}\rangle"))
    parts = parts or [Piece("0")]
    if modulus := modulus_of(x.base_ring()):
        parts.append(Piece(rf"\pmod{{{_STYLE.power(_STYLE.name(modulus[0]), modulus[1])}}}"))
    notes = ["Abridged: factored(x, longest=None) shows all."] * is_abridged
    return displayed([f"&{line}" for line in latex_lines(parts, WIDTH)], notes)


def text_in_notebook(x: SymmetricFunction) -> str:
    """The ``repr``, unless it is long: writing it can take ten times as long as computing x."""
    size = 0
    for c in x.coefficients():
        size += sum(p.number_of_terms() for p in _polynomials(c)) or 1
        if size > _PLAIN_TERMS:
            return f"<a long element with {len(x)} term{'s' * (len(x) > 1)}: print(x) shows all>"
    return repr(x)
