"""The polynomials from their literal definition, which shares no code with the engine.

A polynomial is a dictionary from exponents to elements of a model. A symmetric one keeps only
the exponents that are partitions, without their zeros.
"""

from collections import Counter
from functools import cache
from itertools import combinations_with_replacement, permutations, product
from math import prod

from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_macdonald_uv import MacdonaldUV

from .conversion import Conversion

#: The largest part that the literal definition reaches quickly, for each number of variables.
RANK = {0: 3, 1: 3, 2: 3, 3: 2}
COLUMNS = range(3)

R = QQ["q,t,u0,u1,u2,v0,v1,v2"]
GENERIC = MacdonaldUV(R, u=["u0", "u1", "u2"], v=["v0", "v1", "v2"])


def box(n, rank):
    """The partitions with at most n parts, none above ``rank``."""
    return [shape(word) for word in combinations_with_replacement(range(rank + 1), n)]


def shape(word):
    return tuple(sorted(filter(None, word), reverse=True))


def rearrangements(la, n):
    return sorted(set(permutations((*la, *[0] * (n - len(la)))))) if len(la) <= n else []


def in_column(values, j):
    """The entry for column j + 1."""
    return values[min(j, len(values) - 1)]


@cache
def _literal_f(mu, normalized):
    if not normalized:
        heights = Partition(shape(mu)).conjugate()
        q, t = R.gens()[:2]
        pairs = [(i, j) for j in range(len(heights)) for i in range(j)]
        omega = prod(1 - q ** (j - i) * t ** (heights[i] - heights[j]) for i, j in pairs)
        return {e: c / omega for e, c in _literal_f(mu, True).items()}
    f = GENERIC.f(mu, normalized=True, algorithm="operators")
    return {tuple(map(int, e)): c for e, c in terms_of_polynomial(f).items()}


def terms_of_polynomial(f):
    return {tuple(e) if hasattr(e, "__len__") else (e,): c for e, c in f.dict().items()}


@cache
def _literal_P(la, n, scale):
    """P_la in monomials, times the factor that makes Macdonald's P into ``scale``."""
    q, t = R.gens()[:2]
    diagram = Partition(la)
    hooks = [(diagram.arm_length(*c), diagram.leg_length(*c)) for c in diagram.cells()]
    lower = R.prod(1 - q**arm * t ** (leg + 1) for arm, leg in hooks)
    upper = R.prod(1 - q ** (arm + 1) * t**leg for arm, leg in hooks)
    factor, total = {"P": 1, "J": lower, "Q": lower / upper}[scale], Counter()
    for mu in rearrangements(la, n):
        for e, c in _literal_f(mu, True).items():
            if list(e) == sorted(e, reverse=True):
                total[shape(e)] += c
    return {kappa: c * factor for kappa, c in total.items()}


@cache
def _literal_H(la, name, top):
    """H_la or Ht_la in monomials, up to the degree ``top``, which is at most 3."""
    K = R.fraction_field()
    t, m, p = K.gen(1), SymmetricFunctions(K).m(), SymmetricFunctions(K).p()
    terms = _literal_P(la, 3, "J").items()
    J = p(m.sum(K(c) * m[list(kappa)] for kappa, c in terms if sum(kappa) <= top))
    H = m(p.sum(c / prod(1 - t**k for k in rho) * p[rho] for rho, c in J))
    if name == "H":
        return {tuple(kappa): c for kappa, c in H}
    weight = t ** Partition(la).weighted_size()
    return {tuple(kappa): weight * c.subs({t: 1 / t}) for kappa, c in H}


@cache
def _reduced(literal, arguments, pattern):
    """``{key: (numerator, [(factor, multiplicity)])}``, once ``pattern`` is put in for u and v."""
    images, result = [*R.gens()[:2], *pattern], {}
    for key, c in literal(*arguments).items():
        if c := c.numerator()(*images) / c.denominator():
            factors = [(_primitive(p), e) for p, e in c.denominator().factor()]
            top = R(c * R.prod(p**e for p, e in factors))
            result[key] = _listed(top), [(_listed(p), e) for p, e in factors]
    return result


def _primitive(p):
    return p / p.content()


def _listed(p):
    return [(c, [(i, k) for i, k in enumerate(e) if k]) for e, c in p.dict().items()]


class Polynomials:
    """The polynomials at values of q, t, u and v in a model. u and v are lists."""

    def __init__(self, model, q, t, us, vs):
        self.model, self.q, self.t, self.us, self.vs = model, q, t, us, vs
        values = [q, t, *(in_column(xs, j) for xs in (us, vs) for j in COLUMNS)]
        self._power = cache(lambda i, k: values[i] ** k)
        self._pattern = (*self._symbols("u", us), *self._symbols("v", vs))

    @staticmethod
    def _symbols(name, values):
        """0 for a column whose value is 0, and one symbol for all that share the last value."""
        last = len(values) - 1
        while last and values[last - 1] == values[last]:
            last -= 1
        return [R(f"{name}{min(j, last)}") if in_column(values, j) else R(0) for j in COLUMNS]

    def _polynomial(self, terms):
        ring, field = self.model.ring, self.model.world.field
        values = (prod((self._power(*p) for p in e), start=ring(field(c))) for c, e in terms)
        return sum(values, self.model.zero)

    def _value(self, literal, *arguments):
        values = {}
        for key, (top, factors) in _reduced(literal, arguments, self._pattern).items():
            poles = (self.model.inverse(self._polynomial(p)) ** e for p, e in factors)
            values[key] = prod(poles, start=self._polynomial(top))
        return values

    def f(self, mu, normalized):
        return self._value(_literal_f, tuple(mu), normalized)

    def P(self, la, n, scale="P"):
        return self._value(_literal_P, tuple(la), n, scale)

    def H(self, la, name, top):
        return self._value(_literal_H, tuple(la), name, top)

    def to_monomials(self, terms, n, scale="P"):
        """The combination of the P_la with these coefficients, in n variables."""
        total = {}
        for la, c in terms.items():
            for kappa, a in self.P(la, n, scale).items():
                total[kappa] = total.get(kappa, self.model.zero) + c * a
        return total

    def from_monomials(self, vector, n, scale="P"):
        """The coefficients of a symmetric polynomial in the P_la."""
        return self.conversion(vector, n, scale).coefficients()

    def conversion(self, vector, n, scale="P"):
        """The problem of finding them.

        No monomial of P_la is shorter than la or has a larger part. None has a higher degree if
        u = 0, or a lower one if v = 0. The P_la that this rules out are not looked at.
        """
        labels = [
            la
            for la in box(n, max((max(kappa, default=0) for kappa in vector), default=0))
            if any(len(la) >= len(kappa) for kappa in vector)
            and (any(self.us) or sum(la) <= max(map(sum, vector)))
            and (any(self.vs) or sum(la) >= min(map(sum, vector)))
        ]
        labels.sort(key=lambda la: (len(la), [-part for part in la]))
        return Conversion(self.model, vector, labels, lambda la: self.P(la, n, scale))

    def may_have_a_pole(self, rank, n):
        """Whether one of the binomials vanishes that can be in a denominator in n variables."""
        pairs = product(range(1, rank), range(1, n + 1))
        return any(self.model.vanishes(1 - self.q**a * self.t**b) for a, b in pairs)

    def may_have_a_zero(self, n):
        """Whether a factor 1 - t^b of Macdonald's Q or J vanishes in n variables."""
        return any(self.model.vanishes(1 - self.t**b) for b in range(1, n + 1))

    def may_ever_have_a_pole(self, rank):
        """Whether that is so for some n. In a finite field, n can be very large."""
        world = self.model.world
        if world.field.characteristic():
            size = world.names["G"].cardinality()
            q, t = (x[0] if world.small else x for x in (self.q, self.t))
            if q and t and all(x**size == x for x in (q, t)):
                order = min(k for k in ZZ(size - 1).divisors() if t**k == 1)
                return any(q ** (a * order) == 1 for a in range(1, rank))
        return self.may_have_a_pole(rank, 12 + (world.order or 1) - 1)

    def kernel(self, r, n):
        """The coefficient of y^r in the product of the (t x_i y; q) / (x_i y; q)."""
        weights, power = [self.model.one], self.model.one
        for _ in range(r):
            ratio = (1 - self.t * power) * self.model.inverse(1 - self.q * power)
            weights.append(weights[-1] * ratio)
            power *= self.q
        shapes = [la for la in box(n, r) if sum(la) == r]
        return {la: prod((weights[k] for k in la), start=self.model.one) for la in shapes}


def expanded(vector, n):
    """A symmetric polynomial with all its exponents."""
    return {e: c for kappa, c in vector.items() for e in rearrangements(kappa, n)}


def at_point(model, polynomial, xs):
    terms = (
        prod((x**k for x, k in zip(xs, e, strict=True) if k), start=c)
        for e, c in polynomial.items()
    )
    return sum(terms, model.zero)


def multiply(left, right, n):
    """The product of two symmetric polynomials."""
    total = {}
    for (d, a), (e, b) in product(expanded(left, n).items(), expanded(right, n).items()):
        exponents = [i + j for i, j in zip(d, e, strict=True)]
        if exponents == sorted(exponents, reverse=True):
            total[shape(exponents)] = a * b + total.get(shape(exponents), 0)
    return total
