"""The rows of the table: every public call that takes scalars. To add one, add to ``ROWS``.

A call gets the scalars ``a`` and ``b`` of a kind, and if it asks for it, the kind's ring ``K``.
Its other scalars are integers, which every ring has.
"""

import re
from inspect import signature
from typing import NamedTuple

from sage.categories.fields import Fields
from sage.categories.integral_domains import IntegralDomains
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.sage_eval import sage_eval
from sage.rings.fraction_field_element import FractionFieldElement
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression, Matrix
from scalars import formulas as F
from support import QQ, ZZ, Partition, PolynomialRing

from sage_macdonald_uv import (
    L_matrix,
    MacdonaldUV,
    PathConfigurations,
    R_matrix,
    TBosonAlgebra,
    asep_distribution,
    borodin_petrov,
    borodin_rational,
    factored,
    hecke_T,
    monodromy_matrix,
    push_tasep_distribution,
    spin_hall_littlewood,
)
from sage_macdonald_uv.integrable.quantum_group import (
    FundamentalRepresentation,
    OscillatorRepresentation,
)

LETTER = re.compile(r"(?:phid|phi|k)\[[\d,]+\](?:\^[^*]+)?")


def scalar(x):
    return {(): x}


def terms(x):
    return {tuple(la): c for la, c in x.monomial_coefficients().items()}


def polynomial(p):
    """The coefficients in x0 and x1, also if Sage has put other variables in the same ring."""
    if isinstance(p, FractionFieldElement):
        return {e: c / p.denominator() for e, c in polynomial(p.numerator()).items()}
    if isinstance(p, Matrix):
        keys = {e for entry in p.list() for e in polynomial(entry)}
        return {e: p.apply_map(lambda entry, e=e: polynomial(entry).get(e, 0)) for e in keys}
    if isinstance(p, Expression):
        p, (x0, x1) = p.expand(), p.parent().var("x0,x1")
        return {(i, j): p.coefficient(x0, i).coefficient(x1, j) for i in range(3) for j in range(3)}
    if p.parent().variable_names() == ("x0", "x1"):
        return {tuple(e): c for e, c in p.dict().items()}
    x0, x1 = map(p.parent(), ("x0", "x1"))
    return {(i, j): p.coefficient({x0: i, x1: j}) for i in range(3) for j in range(3)}


def entries(M):
    return {(i, j): M[i, j] for i in range(M.nrows()) for j in range(M.ncols())}


def operator(x):
    """The coefficients, under the printed words. Over floats, Sage prints a factor 1.0 too."""
    words = {word: LETTER.findall(str(x.parent().monomial(word))) for word, _ in x}
    return {"*".join(words[word]) or "1": c for word, c in x}


def nested(outer, inner):
    """Read with ``outer``, and then read each value with ``inner``."""
    return lambda x: {(i, j): c for i, y in outer(x).items() for j, c in inner(y).items()}


def listed(xs):
    return dict(enumerate(xs))


def constants(x):
    """The coefficients of an element over K(q, t), which must be free of q and t."""
    found = {}
    for la, c in terms(x).items():
        top, bottom = c.numerator(), c.denominator()
        assert top.is_constant() and bottom.is_constant(), f"{c} is not constant"
        top, bottom = top.constant_coefficient(), bottom.constant_coefficient()
        found[la] = top if bottom == 1 else top / bottom
    return found


class Row(NamedTuple):
    #: The public names that it crosses.
    names: str
    call: object
    #: The answer as a function of the same scalars.
    formula: object
    #: Turns the result into a dictionary of scalars.
    read: object = scalar
    #: Whether the scalars become elements of K first, as parameters and coefficients do. If K is
    #: inexact, the answer is then the one for those elements.
    stored: bool = False
    #: Whether it is one product or quotient of coefficients, which Sage's ring does in its own way.
    is_sages: bool = False

    def arguments(self, kind):
        given = {"K": kind.ring, "a": kind.a, "b": kind.b}
        return {name: given[name] for name in signature(self.call).parameters if name in given}

    def scalars(self, kind):
        """The scalars on which the answer may depend."""
        return [kind.a, kind.b][-len(signature(self.formula).parameters) :]

    def applies_to(self, kind):
        return not kind.clash or len(self.arguments(kind)) > 1


def stored(*arguments, **options):
    return Row(*arguments, stored=True, **options)


def home(x):
    """The ring of x alone."""
    x = py_scalar_to_element(x)
    return x.parent() if isinstance(x, Element) else QQ


def own(x):
    """x as an element of its own field."""
    return field(home(x)).coerce(py_scalar_to_element(x))


def field(K):
    return K.fraction_field() if K in IntegralDomains() and K not in Fields() else K


def family(K, q=2, t=3, u=5, v=7, n=2, order=None):
    return MacdonaldUV(K, n=n, q=q, t=t, u=u, v=v, order=order)


def basis(K, *parameters, **options):
    return family(K, *parameters, **options).P()


def in_monomials(K, coefficients, *parameters, **options):
    """A combination of the P_la, converted to monomials."""
    made = family(K, *parameters, **options)
    return made.symmetric_function_ring().m()(made.P()(coefficients))


def from_monomials(K, *parameters, **options):
    made = family(K, *parameters, **options)
    return made.P()(made.symmetric_function_ring().m()[2])


def series_in_monomials(K, a, b):
    made = family(K, a, b, n=None)
    return made.P()[2].to_basis(made.symmetric_function_ring().m(), max_degree=2)


def one_in_monomials(K, a, b):
    made = family(K, a, b, n=None)
    return made.P()[2].coefficient([2, 1], made.symmetric_function_ring().m())


def one_from_monomials(K, a, b):
    made = family(K, a, b, n=None)
    return made.coefficient(made.symmetric_function_ring().m()[2], [2, 1])


def by_formula(K, a, b):
    made = family(K, a, b)
    return made.P()[2].principal_specialization(q=made.t, algorithm="formula")


def variables(K):
    return PolynomialRing(K, "x0,x1").gens()


def from_polynomial(K, b):
    P, b = basis(K), own(b)
    return P.from_polynomial(PolynomialRing(b.parent(), "x0,x1")({(2, 0): b, (0, 2): b, (1, 1): 1}))


def monomial_basis(x):
    return SymmetricFunctions(own(x).parent()).m()


def specialized(K, a, b):
    q, t = PolynomialRing(K, "q,t").gens()
    return basis(q.parent(), q, t)({(2,): q**2 * t + 3 * t - 1}).specialize(q=a, t=b)


def specialized_generic(a, b):
    made = MacdonaldUV(n=2)
    return made.P()({(2,): made.q / (1 - made.t * made.q)}).specialize(q=a, t=b)


def plethysm(K, b):
    made = family(K, u=0, n=None)
    return made.P()[1].plethysm(monomial_basis(b).term(Partition([1]), own(b)))


def read_back(b):
    """b, if ``factored`` shows it as Sage does, or else the value of what it shows."""
    text, b = repr(factored(b)).splitlines()[0], py_scalar_to_element(b)
    if text in (str(b), f"({b})"):
        return b
    text = "*".join(f"({part})" for part in text.split(" : "))
    return sage_eval(text, locals={str(x): x for x in symbols(field(b.parent()))})


def symbols(ring):
    below = ring.base_ring()
    return [] if below is ring else [*ring.gens(), *map(ring, symbols(below))]


def times(c, x):
    if isinstance(c, Matrix):
        raise TypeError("Sage multiplies each entry of a matrix by x, so c is no scalar here")
    return c * x


def normal_order(B, c=1):
    return c * (B.phi(1) * B.phid(1))


def occupation(B):
    """The operator 1 - k."""
    return B.phid(1) * B.phi(1)


def lowered(B):
    return B.phi(1) * B.fock_space()[3]


PATH = PathConfigurations([2], 2)([[0, 1], [1, 0]])
WINDING = PathConfigurations([2], 2, colored=True, periodic=True)([[2, 0], [0, 2]])
FIXED = (2, 3, 5, 7)

ROWS = {
    # The scalars are parameters of a family.
    "expand": stored(
        "MacdonaldUV P expand",
        lambda K, a, b: basis(K, a, b)[2].expand(),
        lambda a, b: F.P((2,), a, b, 5, 7),
        polynomial,
    ),
    "expand, u and v": stored(
        "expand",
        lambda K, a, b: basis(K, u=a, v=b)[2].expand(),
        lambda a, b: F.P((2,), 2, 3, a, b),
        polynomial,
    ),
    "expand, lists": stored(
        "expand",
        lambda K, a, b: basis(K, u=[b, 5], v=[7, a], t=a)[1].expand(),
        lambda a, b: F.P((1,), 2, a, b, 7),
        polynomial,
    ),
    "evaluate, parameters": stored(
        "evaluate",
        lambda K, a, b: basis(K, a, b)[2].evaluate([2, 3]),
        lambda a, b: F.value(F.P((2,), a, b, 5, 7), 2, 3),
    ),
    "f": stored(
        "f",
        lambda K, a, b: family(K, a, b).f([0, 2]),
        lambda a, b: F.f((0, 2), a, b, 5, 7, normalized=False),
        polynomial,
    ),
    "f by operators": stored(
        "f",
        lambda K, a, b: family(K, t=a, u=b).f([0, 1], algorithm="operators"),
        lambda a, b: {(0, 1): 1, (1, 1): -a * b},
        polynomial,
    ),
    "f by operators, with a trace": stored(
        "f",
        lambda K, a, b: family(K, a, b).f([2], True, algorithm="operators"),
        lambda a, b: {2: 1, 1: -7 * (1 - a) / (1 - a * b)},
        lambda p: {int(sum(e)): c for e, c in p.dict().items()},
    ),
    "omega": stored(
        "omega",
        lambda K, a, b: family(K, a, b).omega([3, 1]),
        lambda a, b: (1 - a * b) * (1 - a**2 * b) * (1 - a),
    ),
    "dual": stored(
        "dual", lambda K, a, b: family(K, a, b).dual([1], 2), lambda a, b: F.dual(a, b, 7), terms
    ),
    "branching": stored(
        "branching_coefficient",
        lambda K, a, b: family(K, a, b).branching_coefficient([2], [1]),
        lambda a, b: F.branching(a, b, 5, 7),
        listed,
    ),
    "to m": stored(
        "to_basis",
        lambda K, a, b: in_monomials(K, {(2,): 1}, a, b),
        lambda a, b: F.P_to_m({(2,): 1}, a, b, 5, 7),
        terms,
    ),
    "to m, u = 0": stored(
        "to_basis",
        lambda K, a, b: in_monomials(K, {(2,): 1}, a, b, 0, n=None),
        lambda a, b: F.P_to_m({(2,): 1}, a, b, 0, 7),
        terms,
    ),
    "to m, a series": stored(
        "to_basis",
        series_in_monomials,
        lambda a, b: F.monomials(F.P((2,), a, b, 5, 7), range(3)),
        terms,
    ),
    "to m, with an order": stored(
        "to_basis",
        lambda K, a, b: in_monomials(PolynomialRing(K, "u"), {(2,): 1}, a, b, "u", order=2),
        lambda a, b: F.modulo_u_squared(a, b, 7),
        nested(terms, listed),
    ),
    "from m": stored(
        "P",
        lambda K, a, b: from_monomials(K, a, b),
        lambda a, b: F.m_to_P({(2,): 1}, a, b, 5, 7),
        terms,
    ),
    "from m, u = 0": stored(
        "P",
        lambda K, a, b: from_monomials(K, a, b, 0, n=None),
        lambda a, b: F.m_to_P({(2,): 1}, a, b, 0, 7),
        terms,
    ),
    "product": stored(
        "product",
        lambda K, a, b: basis(K, a, b)[1] ** 2,
        lambda a, b: F.square_of_P1(a, b, 5, 7),
        terms,
    ),
    "product, u = 0": stored(
        "product",
        lambda K, a, b: basis(K, a, b, 0, n=None)[1] ** 2,
        lambda a, b: F.square_of_P1(a, b, 0, 7),
        terms,
    ),
    "one coefficient in m": stored(
        "coefficient", one_in_monomials, lambda a, b: F.P((2,), a, b, 5, 7)[2, 1]
    ),
    "one coefficient in P": stored(
        "coefficient", one_from_monomials, lambda a, b: F.m_to_P({(2,): 1}, a, b, 5, 7)[2, 1]
    ),
    "one coefficient of a product": stored(
        "product_coefficient",
        lambda K, a, b: family(K, a, b, n=None).product_coefficient([1], [1], [2, 1]),
        lambda a, b: F.square_of_P1(a, b, 5, 7)[2, 1],
    ),
    "denominator": stored(
        "denominator",
        lambda K, a, b: family(K, a, b).denominator([2], 2),
        lambda a, b: (1 - a * b) * (1 - a * b**2),
    ),
    "principal_specialization by the formula": stored(
        "principal_specialization", by_formula, lambda a, b: F.value(F.P((2,), a, b, 5, 7), 1, b)
    ),
    "transition_matrix": stored(
        "transition_matrix",
        lambda K, a, b: basis(K, a, b).transition_matrix(SymmetricFunctions(field(K)).m(), 2),
        lambda a, b: entries(F.transition(a, b, 5, 7)),
        entries,
    ),
    "F to monomials": stored(
        "F expand",
        lambda K, a, b: family(K, a, b).F()[0, 2].expand(),
        lambda a, b: F.f((0, 2), a, b, 5, 7),
        polynomial,
    ),
    "product in F": stored(
        "F product",
        lambda K, a, b: family(K, a).F()[0, 1] * family(K, a).F()({(1, 0): b}),
        lambda a, b: {mu: b * c for mu, c in F.product_in_F(a, 3, 5, 7).items()},
        terms,
    ),
    "hecke_T in F": stored(
        "F hecke_T",
        lambda K, a, b: hecke_T(family(K, t=b).F()({(0, 2): a}), 1, family(K, t=b).t),
        lambda a, b: {(2, 0): a * b, (0, 2): a * (b - 1)},
        terms,
    ),
    "evaluate in F": Row(
        "F evaluate",
        lambda a, b: family(home(a), a).F()[0, 2].evaluate([b, 2]),
        lambda a, b: F.value(F.f((0, 2), a, 3, 5, 7), b, 2),
    ),
    # The scalars are coefficients.
    "coefficients to m": stored(
        "to_basis",
        lambda K, a, b: in_monomials(K, {(2,): a, (1,): b}),
        lambda a, b: F.P_to_m({(2,): a, (1,): b}, *FIXED),
        terms,
    ),
    "coefficients from m": stored(
        "P",
        lambda K, b: basis(K)(monomial_basis(b).term(Partition([2]), own(b))),
        lambda b: F.m_to_P({(2,): b}, *FIXED),
        terms,
    ),
    "from_polynomial": stored(
        "from_polynomial",
        from_polynomial,
        lambda b: F.m_to_P({(2,): b, (1, 1): 1}, *FIXED),
        terms,
    ),
    "constant": stored("P from_base_ring", lambda K, b: basis(K)(b), lambda b: {(): b}, terms),
    "scalar times element": stored(
        "P",
        lambda K, a, b: b * basis(K)({(2,): a}),
        lambda a, b: {(2,): a * b},
        terms,
        is_sages=True,
    ),
    "element over scalar": stored(
        "P",
        lambda K, a, b: basis(K)({(2,): a}) / b,
        lambda a, b: {(2,): a / b},
        terms,
        is_sages=True,
    ),
    "scalar times rational element": Row(
        "P", lambda b: times(b, basis(QQ)[2]), lambda b: {(2,): b}, terms
    ),
    "change_ring": stored(
        "change_ring",
        lambda K, a, b: basis(QQ).change_ring(K)({(2,): a, (1,): b}).evaluate([2, 3]),
        lambda a, b: a * F.value(F.P((2,), *FIXED), 2, 3) + b * F.value(F.P((1,), *FIXED), 2, 3),
    ),
    "plethysm": stored("plethysm", plethysm, lambda b: {(1,): b}, terms),
    "specialize": stored(
        "specialize", specialized, lambda a, b: {(2,): a**2 * b + 3 * b - 1}, constants
    ),
    "specialize the generic family": Row(
        "specialize", specialized_generic, lambda a, b: {(2,): a / (1 - a * b)}, constants
    ),
    # The scalars come from outside the family's ring.
    "evaluate": Row(
        "evaluate",
        lambda a, b: basis(QQ)[2].evaluate([a, b]),
        lambda a, b: F.value(F.P((2,), *FIXED), a, b),
    ),
    "evaluate, q = a": Row(
        "evaluate",
        lambda a, b: basis(home(a), a)[2].evaluate([b, 2]),
        lambda a, b: F.value(F.P((2,), a, 3, 5, 7), b, 2),
    ),
    "evaluate, t = b": Row(
        "evaluate",
        lambda a, b: basis(home(b), t=b)[2].evaluate([a, 2]),
        lambda a, b: F.value(F.P((2,), 2, b, 5, 7), a, 2),
    ),
    "evaluate, coefficient a": Row(
        "evaluate",
        lambda a, b: basis(home(a))({(2,): a}).evaluate([b, 2]),
        lambda a, b: a * F.value(F.P((2,), *FIXED), b, 2),
    ),
    "f at a point": Row(
        "f",
        lambda a, b: family(home(a), t=a).f([0, 2], point=[b, 2]),
        lambda a, b: F.value(F.f((0, 2), 2, a, 5, 7, normalized=False), b, 2),
    ),
    "f at a point by operators": Row(
        "f",
        lambda a, b: family(home(a), t=a).f([0, 1], algorithm="operators", point=[3, b]),
        lambda a, b: b * (1 - 15 * a),
    ),
    "principal_specialization": Row(
        "principal_specialization",
        lambda a, b: basis(home(a), u=a, n=3)[1, 1].principal_specialization(q=b),
        lambda a, b: b + b**2 + b**3 - 13 * a * b**3,  # P_11 = e_2 - u (1 + t + t^2) e_3
    ),
    "principal_specialization, infinite": Row(
        "principal_specialization",
        lambda K, b: basis(K, u=0, n=None)[1, 1].principal_specialization(q=b),
        lambda b: b / ((1 - b) * (1 - b**2)),
    ),
    "to m over another ring": Row(
        "to_basis",
        lambda a, b: basis(home(a), a)[2].to_basis(monomial_basis(b)),
        lambda a, b: F.P_to_m({(2,): 1}, a, 3, 5, 7),
        terms,
    ),
    "factored": Row("factored", read_back, lambda b: b),
    # Particle systems
    "asep": Row(
        "asep_distribution",
        lambda b: asep_distribution([2, 1, 0], b),
        lambda b: F.law([1, 1, 1], b),
        dict,
    ),
    "push_tasep": Row(
        "push_tasep_distribution",
        lambda a, b: push_tasep_distribution([2, 1, 0], [b, 2, 3], a),
        lambda a, b: F.law([b, 2, 3], a),
        dict,
    ),
    # Lattices
    **{
        f"borodin_petrov by {algorithm}": Row(
            "borodin_petrov",
            lambda a, b, *, how=algorithm: borodin_petrov([2], [a, 2], b, 5, 7, algorithm=how),
            lambda a, b: F.borodin_petrov(a, 2, b, 5, 7),
        )
        for algorithm in ("transfer", "symmetrization", "paths")
    },
    "borodin_petrov, Q": Row(
        "borodin_petrov",
        lambda a, b: borodin_petrov([2], [2, 3], a, b, [b, 7], "Q"),
        lambda a, b: (1 - a) * F.borodin_petrov(2, 3, a, b, b),
    ),
    "borodin_rational": Row(
        "borodin_rational",
        lambda a, b: borodin_rational([1], [a, 2], 3, b),
        lambda a, b: F.borodin_rational(a, 2, 3, b),
    ),
    "spin": Row(
        "spin_hall_littlewood",
        lambda a, b: spin_hall_littlewood([2], [a, 2], b, 5, 7),
        lambda a, b: F.spin(a, 2, b, 5, 7),
    ),
    "spin, dual": Row(
        "spin_hall_littlewood",
        lambda a, b: spin_hall_littlewood([2], [2, 3], 5, a, b, dual=True),
        lambda a, b: F.dual_spin(2, 3, 5, a, b),
    ),
    "path weight": Row(
        "weight",
        lambda a, b: PATH.weight([2, a], b, 5, 7),
        lambda a, b: F.path_weight(2, a, b, 5, 7),
    ),
    "weight on the cylinder": Row(
        "weight",
        lambda a, b: WINDING.weight([2, 3], b, 0, 7, "P", q=a),
        lambda a, b: 2 * 3 * a * (1 - b) / (1 - a * b),
    ),
    # Operators
    "hecke_T": Row(
        "hecke_T hecke_operator",
        lambda a, b: hecke_T(PolynomialRing(home(a), "x0,x1")({(0, 2): home(a)(a)}), 1, b),
        F.hecke,
        polynomial,
    ),
    "hecke_T over ZZ": Row(
        "hecke_T",
        lambda b: hecke_T(3 * variables(ZZ)[1] ** 2, 1, b),
        lambda b: F.hecke(3, b),
        polynomial,
    ),
    "R_matrix": Row("R_matrix", lambda a, b: R_matrix(1, a, b), F.R, entries),
    "L_matrix": Row(
        "L_matrix",
        lambda a, b: L_matrix(1, a, 3, b, a),
        lambda a, b: F.L(a, b, a),
        nested(entries, operator),
    ),
    "monodromy_matrix": Row(
        "monodromy_matrix",
        lambda a, b: monodromy_matrix(2, a, 3, b, 7)[2, 0],
        lambda a, b: F.A2(a, b, 7),
        operator,
    ),
    "bosons": Row(
        "TBosonAlgebra phi phid",
        lambda b: normal_order(TBosonAlgebra(1, b)),
        lambda b: {"1": 1, "k[1]": -b},
        operator,
    ),
    "scalar times boson": stored(
        "TBosonAlgebra",
        lambda K, a, b: normal_order(TBosonAlgebra(1, a, field(K)), b),
        lambda a, b: {"1": b, "k[1]": -a * b},
        operator,
        is_sages=True,
    ),
    "Fock space": Row(
        "fock_space", lambda b: lowered(TBosonAlgebra(1, b)), lambda b: {(2,): 1 - b**3}, terms
    ),
    "trace": stored(
        "trace",
        lambda K, a, b: occupation(TBosonAlgebra(1, a, field(K))).trace([b]),
        lambda a, b: 1 / (1 - b) - 1 / (1 - a * b),
    ),
    "trace, twist from outside": Row(
        "trace k",
        lambda a, b: TBosonAlgebra(1, b).k(1).trace([a]),
        lambda a, b: 1 / (1 - a * b),
    ),
    # The quantum group
    "kappa": Row(
        "FundamentalRepresentation kappa",
        lambda b: FundamentalRepresentation(1, b).kappa(1, -2),
        lambda b: {(0, 0): 1, (1, 1): b**-4},
        entries,
    ),
    "K": Row(
        "K",
        lambda b: FundamentalRepresentation(1, b).K(1),
        lambda b: {(0, 0): b**2, (1, 1): b**-2},
        entries,
    ),
    "twist": Row(
        "twist",
        lambda b: FundamentalRepresentation(1, b).twist()[1],
        lambda b: {(0, 0): b**-2, (1, 1): 1},
        entries,
    ),
    "root": Row(
        "OscillatorRepresentation e root",
        lambda a, b: OscillatorRepresentation(1, a, b).e(1),
        lambda a, b: {"phid[1]": a / (b * (a**2 - a**-2))},
        operator,
    ),
    "L_operator": Row(
        "L_operator",
        lambda a, b: FundamentalRepresentation(1, b).L_operator(a, 5),
        lambda a, b: F.jimbo(b, a, 5),
        nested(listed, nested(listed, entries)),
    ),
    "R_matrix of the quantum group": Row(
        "R_matrix",
        lambda a, b: FundamentalRepresentation(1, b).R_matrix(a),
        lambda a, b: F.R(a, b**4),
        entries,
    ),
    "L_matrix of the quantum group": Row(
        "L_matrix",
        lambda a, b: OscillatorRepresentation(1, a, b).L_matrix(a, 7),
        lambda a, b: F.L(a, b**4 / 7, 7),
        nested(entries, operator),
    ),
}
