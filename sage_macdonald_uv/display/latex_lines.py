"""A long formula as lines of LaTeX.

TeX breaks neither a fraction nor a displayed line. So a fraction that is too wide becomes a product
of narrower fractions and of its long factors, and those are broken between their terms.
"""

import re
from itertools import pairwise
from typing import NamedTuple

#: The points that one character of ``width`` stands for in 10-point type. Then 70 characters fit
#: the line of LaTeX's article class, at each of its sizes of type.
_CHARACTER = 4.7
#: Widths in points, rounded up. Any other letter or command counts as ``_OTHER``.
_POINTS = {
    **dict.fromkeys(["+", "-", r"\times", r"\otimes"], 12.3),
    **dict.fromkeys("0123456789q", 5.0),
    **dict.fromkeys(["(", ")", "t", ",", ".", "\\ ", r"\;", r"\,"], 4.0),
    **dict.fromkeys("uvxyz", 5.8),
    **dict.fromkeys([" ", "{", "}", "^", "_", r"\mathrm", r"\text"], 0.0),
}
_OTHER = 8.0
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.")
_OPENING, _CLOSING = ("(", "{", r"\langle"), (")", "}", r"\rangle")


class Piece(NamedTuple):
    """What is never broken."""

    text: str
    #: Whether it multiplies what stands before it, so that a new line must start with a cross.
    is_factor: bool = False


def _split(text: str, separator: str) -> list[str]:
    """Cut before each match of ``separator`` that is outside all brackets."""
    pattern, places, depth = re.compile(separator), [0], 0
    for token in _TOKEN.finditer(text):
        if depth == 0 and token.start() and pattern.match(text, token.start()):
            places.append(token.start())
        depth += (token[0] in _OPENING) - (token[0] in _CLOSING)
    return [text[start:end].strip() for start, end in pairwise([*places, len(text)])]


def summands(text: str) -> list[str]:
    """The terms of a sum, each with its sign."""
    return _split(text, r" [+-] ")


def _fraction(text: str) -> tuple[str, str] | None:
    """The numerator and denominator, if the whole text is one fraction."""
    parts = _split(text, r"\{|(?<=\}).")
    is_fraction = len(parts) == 3 and parts[0] == r"\frac" and parts[2].startswith("{")
    return (parts[1][1:-1], parts[2][1:-1]) if is_fraction else None


def width_of(text: str) -> float:
    """An estimate of the typeset width in characters, which errs on the wide side."""
    if (start := text.find(r"\frac{")) >= 0:
        _, top, bottom, *_ = _split(text[start:], r"\{|(?<=\}).")
        rest = text[start + len(rf"\frac{top}{bottom}") :]
        return width_of(text[:start]) + max(width_of(top), width_of(bottom)) + 1 + width_of(rest)
    scripts = re.findall(r"[_^]\{([^{}]*)\}", text)
    return (_points(text) - 0.1 * _points("".join(scripts))) / _CHARACTER


def _points(text: str) -> float:
    return sum(_POINTS.get(token, _OTHER) for token in _TOKEN.findall(text))


def _factors(text: str) -> list[str]:
    if len(summands(text)) > 1 or text.startswith("-"):
        return [f"({text})"]
    return _split(text, r" (\(|\\langle)")


def _long_factor(text: str, is_below: bool) -> list[Piece]:
    match = re.fullmatch(r"\((.*)\)(?:\^\{(\d+)\})?", text)
    if not match:
        return [Piece(rf"\frac{{1}}{{{text}}}" if is_below else text, True)]
    exponent = int(match[2] or 1) * (-1 if is_below else 1)
    terms = summands(match[1])
    terms[0] = "(" + terms[0]
    terms[-1] += ")" if exponent == 1 else f")^{{{exponent}}}"
    return [Piece(term, i == 0) for i, term in enumerate(terms)]


def _take(factors: list[str], room: float) -> str:
    """Remove from the front as many factors as fit, and return their product."""
    taken = factors[:1]
    while len(taken) < len(factors) and width_of(" ".join(factors[: len(taken) + 1])) <= room:
        taken.append(factors[len(taken)])
    del factors[: len(taken)]
    return " ".join(taken)


def _product(text: str, room: float) -> list[Piece]:
    top, bottom = _fraction(text) or (text, "")
    sides = _factors(top) if top != "1" else [], _factors(bottom) if bottom else []
    above, below = ([f for f in side if width_of(f) <= room] for side in sides)
    result = []
    while below:
        fraction = rf"\frac{{{_take(above, room) or 1}}}{{{_take(below, room)}}}"
        result.append(Piece(fraction, True))
    result += [Piece(factor, True) for factor in above]
    for is_below, side in zip((False, True), sides, strict=True):
        for factor in side:
            if width_of(factor) > room:
                result += _long_factor(factor, is_below)
    return result


def pieces(text: str, room: float) -> list[Piece]:
    """The formula in pieces that each fit a line, with space for an indent and a sign."""
    if width_of(text) <= room:
        return [Piece(text)]
    room -= 8
    result = []
    for term in summands(text):
        sign, body = (term[0], term[1:].strip()) if term[0] in "+-" else ("", term)
        first, *rest = [Piece(body)] if width_of(body) <= room else _product(body, room)
        result += [Piece(f"{sign} {first.text}".strip()), *rest]
    return result


def latex_lines(parts: list[Piece], room: float) -> list[str]:
    """The pieces, with as many on each line as fit. Later lines are indented."""
    lines, used = [parts[0].text], width_of(parts[0].text)
    for text, is_factor in parts[1:]:
        if used + width_of(text) <= room:
            lines[-1] += f" {text}"
            used += width_of(text)
        else:
            lines.append(rf"\quad \times {text}" if is_factor else rf"\quad {text}")
            used = width_of(lines[-1]) + 1
    return lines
