"""The stationary laws of the exclusion process and of the t-PushTASEP on a ring.

Both are proportional to Omega f_mu(x) at q = 1 and u = v = 0.
"""

from ..arithmetic import field_with
from ..arithmetic.fields import Field
from ..arithmetic.scalars import Scalar, Vector
from ..arithmetic.specialized import Specialized
from ..classical.monomials import rearrangements
from ..compat.types import Parts, Point, RingElement, Value, Word
from ..engine import words
from ..engine.constants import Constants
from ..inputs.arguments import composition, coordinates
from ..inputs.gate import gate
from ..runtime import progress
from ..runtime.interrupts import interruptible
from ..tables.family_costs import Budget


def _constants(field: Field, _: Scalar, t: Scalar, *xs: Scalar) -> Constants:
    return Constants(field, field.one, t, [[field.zero]], [[field.zero]], point=xs)


def _require_rates(xs: list[Value]) -> None:
    for i, x in enumerate(xs, start=1):
        if x == 0 or x == float("inf"):
            raise ValueError(
                f"site {i} has x = {x}, and its rate is 1/x: neither a rate nor its reciprocal "
                "can be 0. Give a finite, nonzero x"
            )


def _law(sites: Word, t: Value, xs: list[Value]) -> dict[Word, RingElement]:
    species = sorted(set(sites))  # only their order matters, so they are renumbered from 0
    shape = tuple(sorted(map(species.index, sites), reverse=True))
    _require_rates(xs)
    plan = gate(t, *xs, divides=True)
    if plan.working.characteristic():  # an integer can be 0 there
        _require_rates(list(map(plan.read, xs)))

    def read(p: Constants) -> Vector:
        field, weights = p.field, words.values(p, shape)
        scale = field.inverse(field.dot([(weight, field.one) for weight in weights.values()]))
        return {word: field.dot([(weight, scale)]) for word, weight in weights.items()}

    def work(field: Field) -> Vector:
        scalars = map(field.read, (t, *xs))
        values = [field.zero, *(field.one if field.identical(x, field.one) else x for x in scalars)]
        budget = Budget.at_point(field, values)
        budget.law(shape)
        # At t = 0 and t = 1, only the reduced law is regular.
        engine = Specialized(_constants, field, values, functions_of_t=True)
        try:
            law = engine.get(
                read, "the stationary law", lambda k: budget.with_symbols(k).law(shape)
            )
        except ZeroDivisionError:
            raise ValueError(
                "the weights of the states add up to 0, so they cannot be scaled to probabilities: "
                "give positive rates"
            ) from None
        return {word: law.get(word, field.zero) for word in sorted(rearrangements(shape))}

    with progress.shown():
        law = field_with(plan).answer(work)
    return {tuple(species[i] for i in word): p for word, p in law.items()}


@interruptible
def asep_distribution(la: Parts, t: Value) -> dict[Word, RingElement]:
    r"""
    Return the stationary law of the exclusion process on a ring, as ``{word: probability}``.

    A word lists the species of the particles round the ring. Neighbours `(a, b)` swap at rate `t`
    if `a > b`, and at rate `1` if `a < b`. The probability of the word `\mu` is proportional to
    `f_\mu` at `u = v = 0`, `q = 1` and all `x_i = 1`.

    INPUT:

    - ``la`` -- the species of the particles, one for each site, with 0 for an empty site
    - ``t`` -- a number or a variable

    EXAMPLES::

        sage: from sage_macdonald_uv import asep_distribution
        sage: t = QQ['t'].gen()
        sage: law = asep_distribution([2, 1, 0], t=t)
        sage: law[2, 1, 0] == (2 + t) / (9*(1 + t))
        True
        sage: asep_distribution([1, 1, 0], t=1/2)
        {(0, 1, 1): 1/3, (1, 0, 1): 1/3, (1, 1, 0): 1/3}
    """
    sites = composition(la, "list of species")
    return _law(sites, t, [1] * len(sites))


@interruptible
def push_tasep_distribution(la: Parts, xs: Point, t: Value) -> dict[Word, RingElement]:
    r"""
    Return the stationary law of the `t`-PushTASEP on a ring, as ``{word: probability}``.

    A word lists the species of the particles round the ring, and the smallest species counts as a
    vacancy. Site `i` has a clock that rings at rate `1/x_i`, and its particle then travels to the
    right. Suppose that `m` sites hold a smaller species. The particle takes the `k`-th of these
    that it meets with probability `t^{k-1}/(1 + t + \dots + t^{m-1})`. The particle that it
    displaces moves on by the same rule, until a vacancy is displaced.

    The probability of `\mu` is proportional to `\Omega f_\mu(x)` at `q = 1` and `u = v = 0`, by
    Ayyer, Martin and Williams, :arxiv:`2403.10485`.

    INPUT:

    - ``la`` -- the species at the sites, vacancies included
    - ``xs`` -- for each site, the reciprocal of its rate
    - ``t`` -- a number or a variable

    EXAMPLES:

    A lone particle waits longest where the clock is slowest::

        sage: from sage_macdonald_uv import push_tasep_distribution
        sage: push_tasep_distribution([1, 0, 0], xs=[1, 2, 3], t=1/2)
        {(0, 0, 1): 1/2, (0, 1, 0): 1/3, (1, 0, 0): 1/6}
    """
    sites, xs = composition(la, "list of species"), coordinates(xs)
    if len(xs) != len(sites):
        raise ValueError(
            f"there are {len(sites)} sites and {len(xs)} rates: give one x for each site, and "
            "list the vacancies among the species"
        )
    return _law(sites, t, xs)
