"""The stationary laws of the exclusion process and of the t-PushTASEP on a ring."""

from ..algorithms import stationary
from ..arithmetic import field_with
from ..arithmetic.scalars import Vector
from ..compat.types import Parts, Point, Terms, Value, Word
from ..inputs.arguments import composition, coordinates
from ..inputs.gate import gate
from ..inputs.parameters import Parameters
from ..model.model import Model
from ..runtime.interrupts import interruptible
from .answers import answer


def _require_rates(xs: list[Value]) -> None:
    for i, x in enumerate(xs, start=1):
        if x == 0 or x == float("inf"):
            raise ValueError(
                f"site {i} has x = {x}, and its rate is 1/x: neither a rate nor its reciprocal "
                "can be 0. Give a finite, nonzero x"
            )


def _law(sites: Word, t: Value, xs: list[Value]) -> Terms:
    species = sorted(set(sites))  # only their order matters, so they are renumbered from 0
    shape = tuple(sorted(map(species.index, sites), reverse=True))
    _require_rates(xs)
    plan = gate(t, *xs, divides=True)
    if plan.working.characteristic():  # an integer can be 0 there
        _require_rates(list(map(plan.read, xs)))

    ring = plan.working
    parameters = Parameters(
        ring, len(sites), ring.one(), ring.one(), (ring.zero(),), (ring.zero(),)
    )
    law = answer(_at_rates, Model(parameters, field_with(plan)), shape, t, xs)
    return {tuple(species[i] for i in word): p for word, p in law.items()}


def _at_rates(model: Model, shape: Word, t: Value, xs: list[Value]) -> Vector:
    """The law. Here t may hold u, which ``Parameters`` would refuse, so it is put in afterwards."""
    field = model.field
    at_t = model.over(field, [field.one, field.read(t), field.zero, field.zero])
    return stationary.law(at_t, shape, list(map(field.read, xs)))


@interruptible
def asep_distribution(la: Parts, t: Value) -> Terms:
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
def push_tasep_distribution(la: Parts, xs: Point, t: Value) -> Terms:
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
