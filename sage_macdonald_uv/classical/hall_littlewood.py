"""Hall-Littlewood polynomials in monomials: Macdonald's branching rule at q = 0.

The coefficients are polynomials in t, so nothing is divided, and the engine's answers, which
come in this basis, can be converted whole.
"""

from collections import defaultdict

from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar, Vector
from ..compat.types import Word
from ..runtime.interrupts import cache
from ..runtime.progress import steps
from .macdonald import MacdonaldTable, dominated

#: For each size of a horizontal strip, the partitions that are left, with their psi.
Strips = dict[int, list[tuple[Word, Scalar]]]


class HallLittlewoodTable(MacdonaldTable):
    """Hall-Littlewood's P with the parameter t from ``field``."""

    def __init__(self, field: Field, t: Scalar) -> None:
        super().__init__(field, field.zero, t)
        (self._one, bare_t), self._wrap = field.bare([field.one, t])
        self._factor = cache(lambda m: self._one - bare_t**m)
        self._all_strips, self._bare = cache(self._make_all_strips), cache(self._make_bare)

    def _make_all_strips(self, la: Word) -> Strips:
        """(III.5.8'): psi has 1 - t^m for each part that occurs m times inside and m - 1 outside.

        Of equal parts only the last can shrink, so each run of them is one step.
        """
        if not la:
            return {0: [((), self._one)]}
        top, run = la[0], la.count(la[0])
        tail, kept = la[run:], la[: run - 1]
        strips: Strips = defaultdict(list)
        floor = tail[0] if tail else 0
        equal = tail.count(floor)
        for size, inner in self._all_strips(tail).items():
            strips[size] += [(la[:run] + mu, psi) for mu, psi in inner]
            inside = [(mu, psi * self._factor(1)) for mu, psi in inner] if top > floor + 1 else []
            for part in range(floor + 1, top):
                start = (*kept, part)
                strips[size + top - part] += [(start + mu, psi) for mu, psi in inside]
            start, factor = (*kept, floor) if floor else kept, self._factor(equal + 1)
            strips[size + top - floor] += [
                (start + mu, psi * factor if floor and mu.count(floor) == equal else psi)
                for mu, psi in inner
            ]
        return strips

    def _make_bare(self, la: Word, rho: Word) -> Scalar:
        total = self._one if la == rho else self._one * 0
        if la != rho and len(la) <= len(rho) and la[0] >= rho[0]:
            rest = rho[1:]
            for mu, psi in self._all_strips(la).get(rho[0], ()):
                if len(mu) <= len(rest):
                    total = total + psi * self._bare(mu, rest)
        return total

    def row(self, la: Word, n: int) -> Vector:
        field, found = self.field, ((rho, self._bare(la, rho)) for rho in dominated(la, n))
        return {rho: x for rho, c in found if (x := field.dot([(self._wrap(c), field.one)]))}

    def combination(self, vector: Vector, n: int) -> Vector:
        """A whole vector of numbers in monomials, taking off one variable at a time."""
        level: dict[Word, Vector] = {(): vector}
        result = {}
        for left in steps(range(n, -1, -1), "monomials"):
            deeper: dict[Word, Vector] = {}
            for rho, inner in steps(level.items()):
                by_size: dict[int, Vector] = defaultdict(dict)
                for la, c in inner.items():
                    if not la:
                        result[rho] = c
                        continue
                    strips, most = self._all_strips(la), min((la[0], *rho[-1:]))
                    for size in range(-(-sum(la) // left), most + 1):
                        total = by_size[size]
                        for mu, psi in strips.get(size, ()):
                            if len(mu) < left:
                                total[mu] = total[mu] + c * psi if mu in total else c * psi
                deeper.update(((*rho, size), total) for size, total in by_size.items())
            level = deeper
        field = self.field
        return {rho: x for rho, c in result.items() if (x := field.dot([(c, field.one)]))}
