"""An element of one of our bases in LaTeX: its terms, and the sum that a notebook shows."""

from collections.abc import Iterable
from itertools import accumulate

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial

from ..compat.types import RingElement, SageBasis, SymmetricFunction, Value
from ..inputs.kinds import is_symbolic, order_of
from .entries import entries_of, is_a_sum, label_of
from .latex_lines import Piece, latex_lines, pieces, summands, width_of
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
#: A terminal abridges only an element that has more than this many, which is some screens full.
_TERMINAL_TERMS = 2000
_LATEX, _TEXT = Style(is_latex=True), Style(is_latex=False)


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


def _remark(text: str, style: Style) -> str:
    return rf"\langle\text{{{text}}}\rangle" if style.is_latex else f"<{text}>"


def _coefficient(c: RingElement, fields: Fields, style: Style) -> tuple[str, bool]:
    """The coefficient written out, and whether it is abridged. The work on it is bounded."""
    polynomials = _polynomials(c)
    sizes = [p.number_of_terms() for p in polynomials]
    if max(sizes, default=0) > _FACTORED_TERMS:
        return _remark(f"{sum(sizes)} terms", style), True
    if is_symbolic(c.parent()) or any(p.degree() > _FACTORED_DEGREE for p in polynomials):
        text, is_abridged = style.whole(c), False
    else:
        factors = Coefficient(c, fields)
        text, is_abridged = factors.written(style, _LONGEST), factors.longest() > _LONGEST
    if len(text) > _CHARACTERS:
        return _remark("long coefficient", style), True
    return text, is_abridged


def term_pieces(coefficient: str, label: str, is_first: bool, room: float) -> list[Piece]:
    """A coefficient times an element of the basis, with its sign in front."""
    if label in ("", "1") and is_first:
        return pieces(coefficient, room)
    is_sum = len(summands(coefficient)) > 1
    is_negative = coefficient.startswith("-") and not is_sum
    parts = pieces(coefficient[is_negative:].strip(), room - width_of(label) - 6)
    if is_sum:
        parts[0] = Piece(rf"\Bigl({parts[0].text}")
        parts[-1] = Piece(rf"{parts[-1].text}\Bigr)", parts[-1].is_factor)
    if parts == [Piece("1")]:
        parts = [Piece(label)]
    else:
        parts[-1] = Piece(rf"{parts[-1].text}\, {label}", parts[-1].is_factor)
    sign = "- " if is_negative else "" if is_first else "+ "
    return [Piece(sign + parts[0].text), *parts[1:]]


def _entries(x: SymmetricFunction) -> list[tuple[object, Value]]:
    """The terms of a sum. A scalar is one term with no key."""
    return [(None, x)] if (entries := entries_of(x)) is None else entries


def _modulus(x: SymmetricFunction) -> tuple[str, int] | None:
    return modulus_of(x.base_ring() if is_a_sum(x) else x.parent())


def in_notebook(x: SymmetricFunction) -> str:
    """An element, a polynomial or a scalar as a sum: factored, wrapped and perhaps abridged."""
    terms = _entries(x)
    fields: Fields = {}
    parts: list[Piece] = []
    is_abridged = len(terms) > _TERMS
    for key, c in terms[:_TERMS]:
        text, is_cut = _coefficient(c, fields, _LATEX)
        parts += term_pieces(text, "" if key is None else label_of(key)[1], not parts, WIDTH)
        is_abridged |= is_cut
    if len(terms) > _TERMS:
        parts.append(Piece("+ " + _remark(f"{len(terms) - _TERMS} more", _LATEX)))
    parts = parts or [Piece("0")]
    if modulus := _modulus(x):
        parts.append(Piece(rf"\pmod{{{_LATEX.power(_LATEX.name(modulus[0]), modulus[1])}}}"))
    notes = ["Abridged: factored(x, longest=None) shows all."] * is_abridged
    return displayed([f"&{line}" for line in latex_lines(parts, WIDTH)], notes)


def _is_longer(terms: list[tuple[object, Value]], most: int) -> bool:
    sizes = (sum(p.number_of_terms() for p in _polynomials(c)) or 1 for _, c in terms)
    return any(size > most for size in accumulate(sizes))


def text_in_notebook(x: SymmetricFunction) -> str:
    """The ``repr``, unless it is long: writing it can take ten times as long as computing x."""
    if not _is_longer(terms := _entries(x), _PLAIN_TERMS):
        return repr(x)
    return f"<a long element with {len(terms)} term{'s' * (len(terms) > 1)}: print(x) shows all>"


def abridged_in_terminal(x: SymmetricFunction) -> str | None:
    """A table of the first terms, if x is too long for a prompt."""
    if not _is_longer(terms := _entries(x), _TERMINAL_TERMS):
        return None
    fields: Fields = {}
    labels = ["" if key is None else label_of(key)[0] for key, _ in terms[:_TERMS]]
    lines = [
        f"{label:{max(map(len, labels))}} : " * bool(label) + _coefficient(c, fields, _TEXT)[0]
        for label, (_, c) in zip(labels, terms, strict=False)
    ]
    if len(terms) > _TERMS:
        lines.append(_remark(f"{len(terms) - _TERMS} more", _TEXT))
    if modulus := _modulus(x):
        lines.append(f"modulo {_TEXT.power(*modulus)}")
    return "\n".join([*lines, "Abridged: print(x) and factored(x, longest=None) show all."])
