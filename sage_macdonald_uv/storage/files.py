"""One table in one file: its name, its bytes, and writing it safely."""

import json
import os
from hashlib import sha256
from pathlib import Path
from typing import Any
from uuid import uuid4

from ..arithmetic.linear import Vector
from ..support.inputs import partition
from ..support.types import Word
from ..tables.expansions import Expansions
from .scalars import codec_for

FORMAT, VERSION = "sage_macdonald_uv table", 1


class Unusable(Exception):
    """The bytes are damaged, or are those of another table."""


def _line(data: Any) -> bytes:
    return json.dumps(data, sort_keys=True, separators=(",", ":")).encode() + b"\n"


class Entry:
    """The table of P_la in n variables for one family."""

    def __init__(self, tables: Expansions, la: Word, n: int) -> None:
        self._codec = codec = codec_for(tables.field)
        parameters = dict(zip("qtuv", map(codec.encode, tables.scalars), strict=True))
        self._key = {
            "partition": list(la),
            "n": n,
            "field": codec.description,
            "parameters": parameters,
        }
        parts = "-".join(map(str, la))[:60]
        self.name = f"P{parts}_n{n}_{sha256(_line(self._key)).hexdigest()[:16]}.jsonl"

    def encode(self, row: Vector) -> bytes:
        """The contents of the file."""
        terms = ([kappa, self._codec.encode(row[kappa])] for kappa in sorted(row))
        body = b"".join(map(_line, [self._key, *terms]))
        return (
            _line({"format": FORMAT, "version": VERSION, "sha256": sha256(body).hexdigest()}) + body
        )

    def decode(self, contents: bytes) -> Vector:
        """The table in ``contents``, after every check."""
        first, _, body = contents.partition(b"\n")
        try:
            header = json.loads(first)
            if header["format"] != FORMAT:
                raise Unusable("it is not one of our tables")
            if header["version"] <= VERSION:
                if header["sha256"] != sha256(body).hexdigest():
                    raise Unusable("its checksum is wrong, so it is torn or was edited")
                key, *terms = map(json.loads, body.splitlines())
                if key != self._key:
                    raise Unusable("it is the table of another partition or of other parameters")
                return {partition(kappa): self._codec.decode(c) for kappa, c in terms}
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            raise Unusable("it is torn or malformed") from error
        raise ValueError(
            f"{self.name} has format version {header['version']}, and this release reads up to "
            f"version {VERSION}: upgrade sage_macdonald_uv, or use another directory"
        )


def write_atomically(path: Path, contents: bytes) -> None:
    """Make ``path`` appear whole or not at all, whoever else is writing it."""
    partial = path.with_name(f".{uuid4().hex}.partial")
    try:
        with partial.open("xb") as file:
            file.write(contents)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
