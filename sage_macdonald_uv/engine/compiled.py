"""The sweep for P, with the compiled kernel doing whatever suits it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import cast

from ..arithmetic.scalars import Vector
from ..compat.types import Word
from ..inputs.arguments import in_column
from ..kernel import native
from ..kernel.fields import DenseFunctions, Line
from ..runtime.progress import steps
from .constants import Constants
from .symmetric import SymmetricSweep


class DenseSweep(SymmetricSweep):
    """With a symbol for t. q is another, a power of t or 0. Each u and v is a monomial or 0."""

    def __init__(
        self, constants: Constants, line: Line, columns: list[tuple[Word, Word, bool]]
    ) -> None:
        super().__init__(constants)
        self._line = line
        self._kernel = native.DenseColumns(columns, line.q, cast(DenseFunctions, self.field).bridge)

    @staticmethod
    def at(constants: Constants) -> "DenseSweep | None":
        """The sweep at these constants, if the kernel can take them."""
        field = cast(DenseFunctions, constants.field)
        if (line := field.line_of(constants.q, constants.wrap(constants.t))) is None:
            return None
        columns = []
        for index in range(1, constants.last_column + 1):
            u, v = in_column(constants.u, index), in_column(constants.v, index)
            if [power for power, _ in u] not in ([], [0], [1]) or any(power for power, _ in v):
                return None
            values = (constants.wrap(x[0][1]) if x else field.zero for x in (u, v))
            own_u, own_v = (field.monomial(x, line.is_inverted) for x in values)
            if own_u is None or own_v is None:
                return None
            columns.append((own_u, own_v, any(power for power, _ in u)))
        return DenseSweep(constants, line, columns)

    def require_regular(self, la: Word, n: int) -> None:
        """With a symbol for t and such a q, nothing divides by zero."""

    def apply_column(
        self,
        shape: Word,
        index: int,
        vectors: list[Vector],
        n: int,
        precision: int,
        cap: int | None,
    ) -> list[Vector]:
        if cap is not None and cap < 0:
            return [{} for _ in vectors]
        with suppress(OverflowError):
            bound = -1 if cap is None else cap
            turned, apply = self._line.turned, self._kernel.apply
            return [turned(apply(shape, index, turned(x), n, precision, bound)) for x in vectors]
        images = super().apply_column(shape, index, vectors, n, precision, cap)
        return [{key: self.field.adopt(c) for key, c in image.items()} for image in images]


class ResidueSweep(SymmetricSweep):
    """Modulo a prime that fits in a machine word."""

    def sweep(
        self, combinations: Sequence[Vector], n: int, precision: int, max_degree: int | None
    ) -> list[Vector]:
        p, field = self.constants, self.field
        u, v = ([[(power, int(c)) for power, c in x] for x in xs] for xs in (p.u, p.v))
        prime, bound = int(field.ring.characteristic()), -1 if max_degree is None else max_degree
        with suppress(OverflowError):
            sweep = native.ResidueSweep(prime, int(p.q), int(p.t), u, v, n, precision, bound)
            for number, combination in enumerate(combinations):
                for la, c in combination.items():
                    sweep.start(la, number, int(c))
            largest = max((la[0] for terms in combinations for la in terms if la), default=0)
            for rank in steps(range(largest, 0, -1), "columns"):
                sweep.advance(rank)
            return sweep.finish(len(combinations), field.one)
        return super().sweep(combinations, n, precision, max_degree)
