"""Sum over plain paths by the transfer matrix, one vertex at a time."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from ..arithmetic.scalars import Scalar
from ..compat.types import Word

#: The weight at x in column j, of the edges (left, right) with g paths below.
Weight = Callable[[Scalar, int, int, int, int], Scalar]


def _heights(la: Word, columns: int) -> Word:
    """For each column, the number of paths in it or to its right."""
    return tuple(sum(part > j for part in la) for j in range(columns))


def _entering(state: Word, index: int, top: Word, to_come: int) -> Iterator[tuple[int, Word]]:
    """Each choice for the left edge of a column, and the state after it.

    A path on that edge raises the height by one, so the rows to come can make up one each.
    """
    missing = top[index] - state[index]
    if missing <= to_come:
        yield 0, state
    if 0 < missing <= to_come + 1:
        yield 1, (*state[:index], state[index] + 1, *state[index + 1 :])


def partition_function(
    la: Word, inner: Word, xs: Sequence[Scalar], weight: Weight, one: Scalar
) -> Scalar:
    """The weight of all ways from ``inner`` below to ``la`` above. ``la`` must contain ``inner``.

    A state is the conjugate of a partition, and each row is laid from left to right.
    """
    columns = max(la, default=0)
    top, states = _heights(la, columns + 1), {_heights(inner, columns + 1): one}
    for to_come in reversed(range(len(xs))):
        vertex = cache(partial(weight, xs[to_come]))
        edges = {
            (left, after): c
            for state, c in states.items()
            for left, after in _entering(state, 0, top, to_come)
        }
        for j in range(1, columns + 1):
            longer: dict[tuple[int, Word], Scalar] = {}
            for (left, state), c in edges.items():
                g = state[j - 1] - left - state[j]
                for key in _entering(state, j, top, to_come):
                    if g + left >= (right := key[0]):
                        term = c * vertex(j, left, right, g)
                        longer[key] = longer[key] + term if key in longer else term
            edges = longer
        states = {state: c for (_, state), c in edges.items()}
    return states.get(top, one - one)
