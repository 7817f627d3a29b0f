"""What each entry point should return, from the literal definition or a closed formula.

Nothing here runs the engine. Arguments are integers or lie in ``FUNCTIONS``.
"""

from functools import cache

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from support import QQ, at

from sage_macdonald_uv import MacdonaldUV

#: The two scalars of a cell, as symbols.
FUNCTIONS = QQ["a,b"].fraction_field()
#: The partitions in a box of 2 by 2, in lexicographic order.
BOX = [(), (1,), (1, 1), (2,), (2, 1), (2, 2)]


@cache
def literal(mu, normalized=True):
    polynomial = MacdonaldUV().f(mu, normalized, algorithm="operators")
    return {tuple(exponents): c for exponents, c in polynomial.dict().items()}


@cache
def f(mu, *parameters, normalized=True):
    """The coefficients of f_mu at q, t, u, v."""
    return {e: at(c, parameters, FUNCTIONS) for e, c in literal(mu, normalized).items()}


def P(la, *parameters):
    """The coefficients of P_la in two variables."""
    mu, total = (*la, 0, 0)[:2], {}
    for word in {mu, mu[::-1]}:
        for e, c in f(word, *parameters).items():
            total[e] = total.get(e, 0) + c
    return total


def value(polynomial, x, y):
    return sum(c * x**i * y**j for (i, j), c in polynomial.items())


def monomials(polynomial, degrees=range(5)):
    """A symmetric polynomial in two variables, in the basis m."""
    return {
        tuple(part for part in e if part): c
        for e, c in polynomial.items()
        if e[0] >= e[1] and sum(e) in degrees
    }


@cache
def transition(*parameters):
    rows = [monomials(P(la, *parameters)) for la in BOX]
    return matrix(FUNCTIONS, [[row.get(mu, 0) for mu in BOX] for row in rows])


@cache
def inverse_transition(*parameters):
    return transition(*parameters).inverse()


def _times(terms, change):
    row = vector(FUNCTIONS, [terms.get(la, 0) for la in BOX])
    return dict(zip(BOX, row * change, strict=True))


def P_to_m(terms, *parameters):
    return _times(terms, transition(*parameters))


def m_to_P(terms, *parameters):
    return _times(terms, inverse_transition(*parameters))


def square_of_P1(q, t, u, v):
    c = -u * (1 + t)  # P_1 = m_1 + c m_11
    return m_to_P({(2,): 1, (1, 1): 2, (2, 1): 2 * c, (2, 2): c**2}, q, t, u, v)


@cache
def product_in_F(q, t, u, v):
    """F_01 F_10 = (x1 - t u x0 x1)(x0 - u x0 x1), in the basis F."""
    words = [(1, 1), (1, 2), (2, 1), (2, 2)]
    rows = [[f(mu, q, t, u, v).get(e, 0) for e in words] for mu in words]
    target = vector(FUNCTIONS, [1, -u, -t * u, t * u**2])
    return dict(zip(words, matrix(FUNCTIONS, rows).solve_left(target), strict=True))


def modulo_u_squared(q, t, v):
    """The coefficient of u^k m_mu in P_2, for k < 2."""
    terms = {}
    for word in (2, 0), (0, 2):
        for mu, c in monomials(literal(word)).items():
            for k, part in enumerate([c, c.derivative(c.parent().gen(2))]):
                terms[mu, k] = terms.get((mu, k), 0) + at(part, (q, t, 0, v), FUNCTIONS)
    return terms


def _P1_in_square(q, t, v):
    """In one variable, x^2 is P_2 plus this multiple of P_1 = x."""
    return v * (1 - q) / (1 - q * t)


def branching(q, t, u, v):
    """The coefficient of P_1(x) in P_2(x, y), by powers of y."""
    p = P((2,), q, t, u, v)
    return {j: p.get((1, j), 0) + _P1_in_square(q, t, v) * p.get((2, j), 0) for j in range(3)}


def dual(q, t, v):
    """Q_1 up to degree 2: the coefficient of P_1(x) in the Cauchy kernel, for one variable x."""
    g1 = (1 - t) / (1 - q)
    g2 = g1 * (1 - q * t) / (1 - q**2)
    return {(1,): g1, (1, 1): _P1_in_square(q, t, v) * g1**2, (2,): _P1_in_square(q, t, v) * g2}


def law(x, t):
    """The t-PushTASEP with species 2, 1 and 0. At equal rates it is the exclusion process's law."""
    weights = {}
    for i in range(3):
        here, right, left = x[i], x[(i + 1) % 3], x[i - 1]
        falling, rising = (tuple(word[j - i] for j in range(3)) for word in ((2, 1, 0), (2, 0, 1)))
        weights[falling] = here * right * (here * (1 + t) + left)
        weights[rising] = here * left * (here * (1 + t) + t * right)
    return {word: weight / sum(weights.values()) for word, weight in weights.items()}


def borodin_petrov(x, y, t, u, v):
    return value(P((2,), 0, t, u, v), x, y)


def borodin_rational(x, y, t, s):
    """For the partition (1)."""
    top = (1 - t) ** 2 * value(P((2, 1), 0, t, s, s), x, y)
    return top / (x * y * (1 - s * x) ** 2 * (1 - s * y) ** 2)


def spin(x, y, t, u, v):
    return (1 - t) * borodin_petrov(x, y, t, u, v) / ((1 - u * x) * (1 - u * y)) ** 2


def dual_spin(x, y, t, u, v):
    return (1 - u * v) / (1 - t) * spin(x, y, t, v, u)


def path_weight(x, y, t, u, v):
    """The path that enters in the lower row, rises in column 1 and leaves in column 2."""
    return x * y * (1 - t) ** 2 * (1 - u * v) * (1 - u * y)


def hecke(c, t):
    """T_1 of c x_2^2."""
    return {(2, 0): c * t, (1, 1): c * (t - 1), (0, 2): c * (t - 1)}


def R(z, t):
    middle = {(1, 1): 1 - z, (1, 2): 1 - t, (2, 1): (1 - t) * z, (2, 2): t * (1 - z)}
    return {(0, 0): 1, (3, 3): 1, **{place: c / (1 - t * z) for place, c in middle.items()}}


def L(x, u, v):
    return {
        ((0, 0), "1"): 1,
        ((0, 0), "k[1]"): -u * x,
        ((0, 1), "phi[1]"): 1,
        ((0, 1), "k[1]*phi[1]"): -u * v,
        ((1, 0), "phid[1]"): x,
        ((1, 1), "1"): x,
        ((1, 1), "k[1]"): -v,
    }


def A2(x, u, v):
    """The entry (2, 0) of the monodromy matrix of rank 2."""
    return {
        "phid[2,1]": x,
        "phid[2,1]*k[1,2]*k[2,2]": -u * x**2,
        "phid[2,1]*phid[1,2]*k[2,2]*phi[1,1]": x**2,
        "phid[2,2]": x**2,
        "phid[2,2]*k[2,1]": -v * x,
    }


def jimbo(sigma, x, y):
    """Jimbo's L-operator in the fundamental representation of rank 1."""
    tau = FUNCTIONS(sigma) ** 2
    same, other = (x * tau - y / tau) / (tau - 1 / tau), (x - y) / (tau - 1 / tau)
    return {
        (0, (0, (0, 0))): same,
        (0, (0, (1, 1))): other,
        (0, (1, (1, 0))): y,
        (1, (0, (0, 1))): x,
        (1, (1, (0, 0))): other,
        (1, (1, (1, 1))): same,
    }
