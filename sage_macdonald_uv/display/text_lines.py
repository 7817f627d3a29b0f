"""A long formula as lines of text."""

import re
from itertools import pairwise


def _split(text: str) -> list[str]:
    """The pieces between the outermost operators: the terms of a sum, or else the factors."""
    cuts, depth = [], 0
    for match in re.finditer(r"[()*/]| [+-] ", text):
        depth += (match[0] == "(") - (match[0] == ")")
        if match[0] not in "()" and match.start():
            cuts.append(((depth, match[0] in "*/"), match.start()))
    outermost = min((rank for rank, _ in cuts), default=None)
    places = [0, *(place for rank, place in cuts if rank == outermost), len(text)]
    return [text[start:end] for start, end in pairwise(places)]


def _pieces(text: str, room: int) -> list[str]:
    """The largest pieces that fit. A number or a name is never cut."""
    if len(text) <= room or len(parts := _split(text)) == 1:
        return [text]
    return [piece for part in parts for piece in _pieces(part, room)]


def text_lines(text: str, room: int) -> list[str]:
    """Lines of at most ``room`` characters. Several are bracketed, so Sage reads them as one."""
    if len(text) <= room:
        return [text]
    lines = [""]
    for piece in _pieces(text, room - 2):
        if lines[-1] and len(lines[-1] + piece) > room - 2:
            lines.append(piece.lstrip())
        else:
            lines[-1] += piece
    return [text] if len(lines) == 1 else ("(" + "\n ".join(lines) + ")").split("\n")
