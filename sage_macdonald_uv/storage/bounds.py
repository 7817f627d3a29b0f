"""Bounds on the contents of the table of one P_la. A file that exceeds them is rejected."""

from dataclasses import dataclass

from ..compat.types import Word
from ..inputs.parameters import Parameters
from .data import Data, Unusable, integer


@dataclass(frozen=True)
class Bounds:
    """Bounds for P_la in n variables. Degrees are in any one of q, t, u and v, kept generic."""

    parameters: Parameters
    la: Word
    n: int

    @property
    def rank(self) -> int:
        """The number of columns."""
        return max(self.la, default=0)

    @property
    def factor_degree(self) -> int:
        """For one factor of a denominator. It divides some 1 - q^a t^b with a < rank and b <= n."""
        return self.rank + self.n + 1

    @property
    def degree(self) -> int:
        """For a numerator, or a whole denominator.

        The trace of a column brings each such binomial at most once. Its n vertices, and sorting
        its words, bring less than 8 (n + 1)^2 more.
        """
        traces = self.rank * (self.n + 1) * self.factor_degree
        return self.rank * (traces + 8 * (self.n + 1) ** 2)

    def partition(self, data: Data) -> Word:
        """``data`` as a partition kappa, if Hall-Littlewood's P_kappa can occur in P_la."""
        kappa = tuple(integer(part, 1, self.rank, "a part") for part in data)
        if (
            data != sorted(kappa, reverse=True)
            or not len(self.la) <= len(kappa) <= self.n
            or sum(kappa) > self.parameters.top_degree_in(self.la, self.n)
            or (sum(kappa) < sum(self.la) and not self.parameters.lowers_degree)
        ):
            raise Unusable("it has a partition that this table cannot have")
        return kappa
