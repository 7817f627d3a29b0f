"""Write lines of JSON in one canonical form, and check everything when reading them back."""

import json
import re
from typing import Any, TypeAlias

#: Any JSON value. What is read from a file may have any type, so it must be checked.
Data: TypeAlias = Any

_DEEPEST = 16
_OTHER_BYTES = bytes(set(range(256)) - set(b'[]{}"'))
_FRACTION = re.compile(r"-?(0|[1-9][0-9]*)(/[1-9][0-9]*)?")


class Unusable(Exception):
    """The bytes are damaged, or are those of another table."""


def line(data: Data) -> bytes:
    """``data`` as a line of a file."""
    return json.dumps(data, sort_keys=True, separators=(",", ":")).encode() + b"\n"


def lines_of(contents: bytes) -> list[bytes]:
    """The lines as they were written, whatever encoding, line ends and blanks they have gained."""
    text = contents.decode(json.detect_encoding(contents)).encode()
    return [each + b"\n" for each in map(bytes.strip, text.splitlines()) if each]


def parse(text: bytes) -> Data:
    """The data in one line. Nesting is checked first, because the parser recurses."""
    marks = text.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _OTHER_BYTES)
    brackets = b"".join(marks.split(b'"')[::2]).replace(b"{", b"[").replace(b"}", b"]")
    for _ in range(_DEEPEST):
        brackets = brackets.replace(b"[]", b"")
    if brackets:
        raise Unusable("it is incomplete, or its brackets nest too deeply")
    return json.loads(text.decode())


def integer(data: Data, least: int, most: float, what: str) -> int:
    """``data``, if it is an integer in this range."""
    if type(data) is not int or not least <= data <= most:
        raise Unusable(f"it has {what} that this table cannot have")
    return data


def fraction(data: Data) -> str:
    """``data``, if it is a fraction written out in digits."""
    if not isinstance(data, str) or not _FRACTION.fullmatch(data):
        raise Unusable("it has a malformed number")
    return data
