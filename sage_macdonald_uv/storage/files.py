"""One table in one file: its name and its bytes."""

from hashlib import sha256
from math import inf

from ..arithmetic.scalars import Vector
from ..compat.collector import collector_paused
from ..compat.types import Word
from ..model.model import Model
from ..runtime.interrupts import interruptible
from .bounds import Bounds
from .data import Unusable, integer, line, lines_of, parse
from .scalars import codec_for

FORMAT = "sage_macdonald_uv table"


class Entry:
    """The table of P_la in n variables for one family."""

    def __init__(self, model: Model, la: Word, n: int) -> None:
        self._bounds = Bounds(model.parameters, la, n)
        self._codec = codec = codec_for(model.field, model.scalars, self._bounds)
        family, (q, t, *columns) = model.parameters, map(codec.encode, model.scalars)
        #: Version 2 adds lists for u and v, and series in u, to version 1.
        self._version = 2 if family.varies or family.order else 1
        u, v = (
            (columns[: len(family.u)], columns[len(family.u) :]) if self._version > 1 else columns
        )
        parameters = {"q": q, "t": t, "u": u, "v": v}
        self._key = {
            "partition": list(la),
            "n": n,
            "field": codec.description,
            "parameters": parameters,
        }
        parts = "-".join(map(str, la))[:60]
        self.name = f"P{parts}_n{n}_{sha256(line(self._key)).hexdigest()[:16]}.jsonl"

    @interruptible
    @collector_paused()
    def encode(self, row: Vector) -> bytes:
        """The contents of the file."""
        terms = ([kappa, self._codec.encode(row[kappa])] for kappa in sorted(row))
        body = b"".join(map(line, [self._key, *terms]))
        return (
            line({"format": FORMAT, "version": self._version, "sha256": sha256(body).hexdigest()})
            + body
        )

    @interruptible
    @collector_paused()
    def decode(self, contents: bytes) -> Vector:
        """The table in ``contents``, after every check."""
        try:
            first, *body = lines_of(contents)
            header = parse(first)
            if header["format"] != FORMAT:
                raise Unusable("it is not one of our tables")
            if integer(header["version"], 1, inf, "a version") <= self._version:
                if header["sha256"] != sha256(b"".join(body)).hexdigest():
                    raise Unusable("its checksum is wrong, so it is incomplete or was edited")
                return self._row(body)
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            raise Unusable("it is incomplete or malformed") from error
        raise ValueError(
            f"{self.name} has format version {header['version']}, and this release reads "
            f"such a table up to version {self._version}: upgrade sage_macdonald_uv, or use "
            "another directory"
        )

    def _row(self, body: list[bytes]) -> Vector:
        key, *terms = body
        if parse(key) != self._key:
            raise Unusable("it is the table of another partition or of other parameters")
        row = {
            self._bounds.partition(kappa): self._codec.decode(c) for kappa, c in map(parse, terms)
        }
        if len(row) != len(terms):
            raise Unusable("it lists a partition twice")
        return row
