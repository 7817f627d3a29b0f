"""The weight of a configuration on the cylinder, with its windings summed exactly.

In column j, let colour c > j wind m times more than it must, and put K_c = t^m. The weights of
section 7.4 are then polynomials in the K_c, and the sum over m of q^((c-j) m) K_c^d is
1/(1 - q^(c-j) t^d). Each weight is a product of monomials and of binomials, and a binomial holds
either one K_c or the product of them all. So for each power of that product, the colours separate.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from ..arithmetic.binomials import Binomials, expand_linear
from ..compat.types import ElementOrInt, RingElement, Word
from ..inputs.arguments import in_column
from ..inputs.plans import Plan
from ..inputs.precision import is_exactly_zero
from .cylinder import fewest_windings, words_of
from .vertices import Rows

#: The pair (a, b) stands for a + b K.
Linear = tuple[ElementOrInt, RingElement]


class _Column:
    """The product of the vertex weights of column j, in factors.

    ``scale`` leaves out the power of each K_c that divides the product, which is l_j - l_c.
    """

    def __init__(self, j: int, lefts: Word, rights: Word, poles: Binomials) -> None:
        self.j, self.lefts, self.rights, self.poles = j, lefts, rights, poles
        self.held: Counter[int] = fewest_windings(lefts, rights)
        self.scale = poles.monomial(sum((c - j) * m for c, m in self.held.items()), 0)
        #: The binomials in the product of all the K_c, and those in the K_c of each colour.
        self.shared: list[Linear] = []
        self.own: dict[int, list[Linear]] = defaultdict(list)

    def multiply_vertices(
        self, xs: Sequence[RingElement], u: RingElement | None, v: RingElement, normalization: str
    ) -> None:
        """Take in each vertex from the bottom up. ``u`` is ``None`` if it is 0 in every column."""
        held = self.held

        def power(k: int) -> RingElement:
            return self.poles.monomial(0, k)

        for x, left, right in zip(xs, self.lefts, self.rights, strict=True):
            higher = sum(m for c, m in held.items() if c > left)
            if not left:
                if u is not None:
                    term = v * power(higher - 1) if right else x * power(higher)
                    self.shared.append((1, -u * term))
            elif left == right:
                self.scale *= power(higher)
                self.own[left].append((x, -v * power(held[left])))
            else:
                self.scale *= x * power(higher) if left > right else v * power(higher - 1)
            if left != right:
                if normalization == "Q" and left:
                    self.own[left].append((1, -power(held[left] + 1)))
                if normalization == "P" and right:
                    self.own[right].append((1, -power(held[right])))
                held[left] += 1
                held[right] -= 1

    def trace(self, rank: int) -> RingElement:
        """The sum over all windings, times the factors 1 - q^(c-j) t^(l_j - l_c) of Omega."""
        ring, j = self.poles.ring, self.j
        terms = expand_linear(ring, self.shared)
        for c in range(j + 1, rank + 1):
            least = sum(j <= left < c for left in self.lefts)
            own = expand_linear(ring, self.own[c])
            sums = [self.poles.ratio(c - j, least, d) for d in range(len(terms) + len(own) - 1)]
            terms = [
                term * ring.sum(a * sums[k + d] for d, a in enumerate(own))
                for k, term in enumerate(terms)
            ]
        return self.scale * ring.prod(a + b for a, b in self.own[j]) * ring.sum(terms)


def weight(
    rows: Rows,
    plan: Plan,
    xs: Sequence[RingElement],
    q: RingElement,
    t: RingElement,
    us: Sequence[RingElement],
    vs: Sequence[RingElement],
    normalization: str,
) -> RingElement:
    """Omega times the product of the traces of the columns, in the working ring of ``plan``."""
    instead = "Choose other values, or keep q symbolic and substitute it in the sum of the weights"
    poles, words = Binomials(plan, q, t, "this weight", instead), words_of(rows)
    has_u, traces = not all(map(is_exactly_zero, us)), []
    for j, (lefts, rights) in enumerate(pairwise(words), start=1):
        column, u = _Column(j, lefts, rights, poles), in_column(us, j) if has_u else None
        column.multiply_vertices(xs[::-1], u, in_column(vs, j), normalization)
        traces.append(column.trace(len(words) - 1))
    return plan.working.prod(traces)
