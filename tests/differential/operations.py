"""The public operations. Each draws one call, and says how the oracle finds its value.

To add one, write a function of a ``World`` that returns a ``Call``, or ``None`` if the world does
not suit it, and mark it with ``@operation``.
"""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from itertools import combinations
from math import prod

from sage.misc.flatten import flatten
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import coercion_model

from . import chains
from .conversion import Conversion
from .model import Pole
from .oracle import (
    RANK,
    at_point,
    box,
    expanded,
    in_column,
    multiply,
    rearrangements,
    shape,
    terms_of_polynomial,
)

OPERATIONS = {}


@dataclass
class Call:
    """``read`` turns the value of ``source`` into what ``oracle(model)`` gives.

    That is a scalar or a dictionary of scalars. For ``==``, the oracle gives the difference, and
    for a change of basis it gives a ``Conversion``.
    """

    source: str
    oracle: Callable
    read: Callable = lambda answer: answer


def operation(weight):
    def register(draw):
        OPERATIONS[draw] = weight
        return draw

    return register


def terms_in(n):
    """Reads the terms of a symmetric function that do not vanish in n variables."""
    return lambda x: {tuple(la): c for la, c in x.monomial_coefficients().items() if len(la) <= n}


def excuse_longer_terms(world, polynomials, rank, degree, scale="P"):
    """Without n, an answer has terms beyond those that the oracle sees.

    They can have poles, and if they are a Q or a J they can be 0.
    """
    if world.n is not None:
        return
    length, excuses = degree + (world.order or 1) - 1, polynomials.model.excuses
    # A Q has one more power of q in its denominator.
    if polynomials.may_have_a_pole(rank + (scale == "Q"), length):
        excuses.append("pole in more variables")
    if scale != "P" and polynomials.may_have_a_zero(length):
        excuses.append("a longer Q or J is 0")


def degree_of(x):
    return max(map(sum, x.terms))


def _sage_basis(world):
    """Define ``B``. Return its parameters and its normalisation, or ``None`` for monomials."""
    kind = world.pick("m", "s", "macdonald", "macdonald", "macdonald", "hall_littlewood")
    if kind in ("m", "s"):
        world.run(f"B = Sym.{kind}()")
        return None if kind == "m" else ({}, "P")
    sources = world.sources if world.chance(0.6) else world.parameters(symbols=[])
    sources = {name: sources[name] for name in ("qt" if kind == "macdonald" else "t")}
    scale = world.pick(*("PQJ" if kind == "macdonald" else "PQ"))
    arguments = ", ".join(f"{name}=Sym.base_ring()({x})" for name, x in sources.items())
    world.run(f"B = Sym.{kind}({arguments}).{scale}()")
    # Sage takes O(w) for 0 when it looks for a basis that it has made before.
    return world.read({name: f"B.{name}" for name in sources}), scale


@operation(5)
def evaluate(world):
    n = world.variables()
    x, (point, xs) = world.element(n), world.point(n)

    def oracle(model):
        vector = world.polynomials(model).to_monomials(x.at(model), n)
        return at_point(model, expanded(vector, n), list(map(model, xs)))

    return Call(f"{x.source}.evaluate({point})", oracle)


@operation(2)
def expand(world):
    n = world.rng.randint(1, world.variables())
    x = world.element(n)
    return Call(
        f"{x.source}.expand({n}{world.pick('', ', implementation=' + repr('generic'))})",
        lambda model: expanded(world.polynomials(model).to_monomials(x.at(model), n), n),
        terms_of_polynomial,
    )


@operation(3)
def to_basis(world):
    n = world.variables()
    x, target = world.element(n), _sage_basis(world)
    top = world.rng.randint(1, 4) if world.is_series or world.chance(0.2) else None

    def oracle(model):
        ours = world.polynomials(model)
        excuse_longer_terms(world, ours, x.rank, top or degree_of(x))
        vector = ours.to_monomials(x.at(model), n)
        vector = {la: c for la, c in vector.items() if top is None or sum(la) <= top}
        if target is None:
            return vector
        theirs = world.polynomials(model, target[0])
        excuse_longer_terms(world, theirs, x.rank, top or degree_of(x), target[1])
        return theirs.conversion(vector, n, target[1])

    return Call(f"{x.source}.to_basis(B, max_degree={top})", oracle, terms_in(n))


@operation(3)
def from_basis(world):
    if world.is_series:
        return None
    n, source = world.variables(), _sage_basis(world)
    x = world.element(n, basis="B")

    def oracle(model):
        ours, vector = world.polynomials(model), x.at(model)
        excuse_longer_terms(world, ours, x.rank, degree_of(x))
        if source is not None:
            theirs = world.polynomials(model, source[0])
            excuse_longer_terms(world, theirs, x.rank, degree_of(x))
            vector = theirs.to_monomials(vector, n, source[1])
        return ours.conversion(vector, n)

    return Call(f"P{x.source}", oracle, terms_in(n))


@operation(2)
def product(world):
    if world.is_series:
        return None
    n = world.variables()
    x, y = world.element(n, RANK[n] - 1), world.element(n, 1)

    def oracle(model):
        ours = world.polynomials(model)
        excuse_longer_terms(world, ours, x.rank + y.rank, degree_of(x) + degree_of(y))
        left, right = (ours.to_monomials(z.at(model), n) for z in (x, y))
        return ours.conversion(multiply(left, right, n), n)

    return Call(f"{x.source} * {y.source}", oracle, terms_in(n))


@operation(2)
def coefficient_in_a_basis(world):
    n = world.variables()
    x, target, la = world.element(n), _sage_basis(world), world.partition(n)

    def oracle(model):
        vector = world.polynomials(model).to_monomials(x.at(model), n)
        vector = {kappa: c for kappa, c in vector.items() if sum(kappa) == sum(la)}
        if target is not None:
            fewest = len(la)  # as in the package, longer terms play no part
            vector = {kappa: c for kappa, c in vector.items() if len(kappa) <= fewest}
            change = world.polynomials(model, target[0]).conversion(vector, fewest, target[1])
            if model.epsilon and change.has_a_limit():
                with suppress(Pole):  # with no identity, only the generic coefficient is right
                    return change.usable_coefficients().get(la, model.zero)
            vector = change.coefficients()
        return vector.get(la, model.zero)

    return Call(f"{x.source}.coefficient({list(la)}, B)", oracle)


@operation(2)
def coefficient_in_P(world):
    n = world.variables()
    world.run("B = Sym.m()")
    f, la = world.element(n, basis="B"), world.partition(n)

    def oracle(model):
        return world.polynomials(model).from_monomials(f.at(model), n).get(la, model.zero)

    return Call(f"family.coefficient({f.source}, {list(la)})", oracle)


@operation(2)
def product_coefficient(world):
    n = world.variables()
    la, mu, nu = world.partition(n, RANK[n] - 1), world.partition(n, 1), world.partition(n)

    def oracle(model):
        ours = world.polynomials(model)
        vector = multiply(ours.P(la, n), ours.P(mu, n), n)
        return ours.from_monomials(vector, n).get(nu, model.zero)

    return Call(f"family.product_coefficient({list(la)}, {list(mu)}, {list(nu)})", oracle)


@operation(2)
def principal_value(world):
    n = world.variables()
    x = world.element(n)

    algorithm = world.pick("formula", "sweep", None)

    def oracle(model):
        ours = world.polynomials(model)
        if algorithm == "formula" and ours.may_have_a_pole(x.rank, n):
            model.excuses.append("pole of the formula")
        point = [ours.t**i if i else model.one for i in range(n)]
        return at_point(model, expanded(ours.to_monomials(x.at(model), n), n), point)

    return Call(f"{x.source}.principal_specialization({n}, family.t, {algorithm!r})", oracle)


@operation(1)
def denominator(world):
    n = world.variables()
    la = world.partition(n)
    lengths = [sum(part >= j for part in la) for j in range(max(la, default=0) + 2)]

    def oracle(model):
        ours, value = world.polynomials(model), model.one
        for j, c in combinations(range(1, len(lengths) - 1), 2):
            top = (n if any(ours.us) and world.order != 1 else lengths[j]) - lengths[c + 1]
            for e in range(lengths[j] - lengths[c] + 1, top + 1):
                value *= 1 - ours.q ** (c - j) * ours.t**e
        return value

    return Call(f"family.denominator({list(la)}, {n})", oracle)


@operation(3)
def specialize(world):
    free = [name for name in world.symbols if world.sources[name] == name]
    if not (free and world.is_exact):
        return None
    n, name = world.variables(), world.pick(*free)
    source = f"K({world.special() if world.chance(0.5) else world.number()})"
    if name in "qt" and world.chance(0.6):
        source = world.related(world.sources["t" if name == "q" else "q"])
    source = "K(0)" if name == world.small else source
    x, value = world.element(n), world.value(source)
    if world.chance(0.4):
        x = world.combination({world.partition(n): f"({name} - {source})"})

    def oracle(model):
        try:
            after = model.where(name, model.parameter(name, value))
            ours = world.polynomials(after)
        except ZeroDivisionError:  # another parameter is a negative power of this one
            model.inverse(model.zero)
        terms = x.at(after)
        if world.n is None and not all(terms.values()) and ours.may_ever_have_a_pole(x.rank):
            model.excuses.append("pole in more variables")
        return expanded(ours.to_monomials(terms, n), n)

    return Call(f"{x.source}.specialize({name}={source}).expand({n})", oracle, terms_of_polynomial)


@operation(2)
def equality(world):
    if not (world.is_exact and world.n):
        return None
    n = world.n
    x = world.element(n)
    y = x if world.chance(0.7) else world.element(n)
    other = f"{y.source}.to_basis(Sym.{world.pick('m', 's')}())"
    if n > 1 and world.takes_new_symbols() and world.chance(0.4):
        # The names are new to the process, so that a trial does not depend on those before it.
        alphabet = ",".join(f"y{world.seed}_{i}" for i in range(n))
        other = f"{y.source}.expand(alphabet='{alphabet}')"
        if world.chance(0.5):
            world.run(f"P[1] == Sym.base_ring()['{alphabet}'].gen(0)")

    def oracle(model):
        ours = world.polynomials(model)
        left, right = (ours.to_monomials(z.at(model), n) for z in (x, y))
        return {la: left.get(la, model.zero) - right.get(la, model.zero) for la in left | right}

    sides = world.rng.sample([x.source, other], 2)
    return Call(" == ".join(sides), oracle)


@operation(2)
def f(world):
    n, normalized = world.pick(1, 2, 2, 3), world.chance(0.5)
    mu = list(world.pick(*rearrangements(world.partition(n), n)))

    def oracle(model):
        return world.polynomials(model).f(mu, normalized)

    if world.chance(0.4):
        algorithm = world.pick(None, "sweep", *["hecke"] * world.is_exact)

        def by_formula(model):
            ours = world.polynomials(model)
            if not ours.t or ours.may_have_a_pole(max(mu), n):
                model.excuses.append("pole of the formula")
            return oracle(model)

        source = f"family.f({mu}, normalized={normalized}, algorithm={algorithm!r})"
        return Call(source, by_formula if algorithm == "hecke" else oracle, terms_of_polynomial)
    point, xs = world.point(n)
    return Call(
        f"family.f({mu}, normalized={normalized}, point={point})",
        lambda model: at_point(model, oracle(model), list(map(model, xs))),
    )


@operation(3)
def basis_F(world):
    """An element of F at a point, or its product with an element of degree 1."""
    if not world.n:
        return None
    n = world.n
    mu = world.pick(*rearrangements(world.partition(n, RANK[n] - 1), n))
    nu = world.pick(*rearrangements((1,), n))
    if not world.is_exact or world.chance(0.4):
        point, xs = world.point(n)
        return Call(
            f"family.F()[{mu}].evaluate({point})",
            lambda model: at_point(
                model, world.polynomials(model).f(mu, True), list(map(model, xs))
            ),
        )

    def oracle(model):
        ours, total = world.polynomials(model), {}
        for d, a in ours.f(mu, True).items():
            for e, b in ours.f(nu, True).items():
                key = tuple(i + j for i, j in zip(d, e, strict=True))
                total[key] = total.get(key, model.zero) + a * b
        words = [word for la in box(n, max(mu) + 1) for word in rearrangements(la, n)]
        words = [word for word in words if all(word[i] for i in range(n) if mu[i] or nu[i])]
        words.sort(key=lambda word: (len(shape(word)), [-part for part in shape(word)]))
        return Conversion(model, total, words, lambda word: ours.f(word, True))

    return Call(f"family.F()[{mu}] * family.F()[{nu}]", oracle, terms_in(n))


@operation(2)
def dual(world):
    """By the Cauchy identity, Q_la has m_nu as often as the kernel's term of m_nu has P_la."""
    la, top = world.partition(world.pick(1, 2), 2), world.pick(2, 2, 3)
    n = len(la)

    def oracle(model):
        ours, result = world.polynomials(model), {}
        for nu in box(top, top):
            if sum(nu) <= top:
                vector = {(): model.one}
                for part in nu:
                    vector = multiply(vector, ours.kernel(part, n), n)
                result[nu] = ours.from_monomials(vector, n).get(la, model.zero)
        return result

    return Call(f"family.dual({list(la)}, {top})", oracle, terms_in(top))


@operation(2)
def branching_coefficient(world):
    n = world.pick(1, 2, 2)
    la, mu = world.partition(n + 1), world.partition(n, RANK[n + 1])
    n = max(len(mu), len(la) - 1)

    def oracle(model):
        ours, by_power = world.polynomials(model), {}
        for (power, *rest), c in expanded(ours.P(la, n + 1), n + 1).items():
            by_power.setdefault((power,), {})[shape(rest)] = c
        return {k: ours.from_monomials(v, n).get(mu, model.zero) for k, v in by_power.items()}

    return Call(
        f"family.branching_coefficient({list(la)}, {list(mu)})", oracle, terms_of_polynomial
    )


@operation(2)
def times_a_foreign_scalar(world):
    if not (world.is_exact and world.takes_new_symbols()):
        return None
    n = world.variables()
    rings = ["G['b']", "G['c,b']", "G['b'].fraction_field()"]
    rings += [f"G['{','.join(world.symbols[::-1])},b']"] if world.symbols else []
    unusual = ["LaurentPolynomialRing(G, 'b').gen()", "InfinitePolynomialRing(G, 'b').gen()[0]"]
    source = world.pick(*(f"{ring}.gen(0)" for ring in rings), *unusual)
    x, c, point = world.element(n), world.value(source), list(range(1, n + 1))

    def oracle(model):
        if source in unusual or not _have_a_common_ring(c, world.names["family"].t):
            model.excuses.append("Sage has no common ring")
        vector = world.polynomials(model).to_monomials(x.at(model), n)
        return model(c) * at_point(model, expanded(vector, n), list(map(model, point)))

    def read(answer):
        if hasattr(answer, "evaluate"):
            return answer.evaluate(point)
        # Sage may make a polynomial or a fraction in the new variable, over our basis.
        if isinstance(answer, FractionFieldElement):
            return read(answer.numerator()) / read(answer.denominator())
        values = {e: y.evaluate(point) for e, y in answer.dict().items()}
        return PolynomialRing(world.names["family"].base_ring(), c.parent().variable_names())(
            values
        )

    return Call(" * ".join(world.rng.sample([source, x.source], 2)), oracle, read)


def _have_a_common_ring(a, b):
    try:
        coercion_model.common_parent(a, b)
    except TypeError:
        return False
    return True


def _free_parameters(world, names):
    """Sources and scalars for a function that takes no family."""
    world.scalars = []
    sources = world.sources if world.chance(0.5) else world.parameters()
    sources = {name: sources[name] for name in names}
    if world.order:
        sources = {name: f"family.{name}" for name in names}
        return sources, {name: world.own[name] for name in names}
    return sources, world.read(sources)


@operation(2)
def stationary_law(world):
    sites = world.pick([1, 0], [2, 1, 0], [2, 1, 0], [3, 1, 1], [1, 1, 0, 0], [2, 1, 0, 0])
    sources, values = _free_parameters(world, "t")
    (t,) = values["t"]
    if world.chance(0.5):
        return Call(
            f"asep_distribution({sites}, {sources['t']})",
            lambda model: chains.asep(model, sites, model.parameter("t", t)),
        )
    point, xs = world.point(len(sites))
    if world.order and any("u" in str(x) for x in xs):
        return None  # its inverse need not be a power series in u

    def oracle(model):
        moved = [model.parameter(f"x{i}", x) for i, x in enumerate(xs)]
        return chains.push_tasep(model, sites, moved, model.parameter("t", t))

    return Call(f"push_tasep_distribution({sites}, {point}, {sources['t']})", oracle)


def _pochhammer(a, t, m):
    return prod(1 - a * (t**k if k else 1) for k in range(m))


@operation(2)
def spin_hall_littlewood(world):
    n, is_dual = world.pick(1, 2, 2, 3), world.chance(0.3)
    la, (sources, values) = world.partition(n), _free_parameters(world, "tuv")
    point, xs = world.point(n)
    if is_dual:
        values = {"t": values["t"], "u": values["v"], "v": values["u"]}

    def oracle(model):
        ours, ys = world.polynomials(model, values), list(map(model, xs))
        value = at_point(model, expanded(ours.P(la, n), n), ys)
        for part, m in Counter(la).items():
            uv = in_column(ours.us, part - 1) * in_column(ours.vs, part - 1)
            value *= _pochhammer(uv if is_dual else ours.t, ours.t, m)
        for j in range(max(la, default=0)):
            value *= prod(model.inverse(1 - in_column(ours.us, j) * y) for y in ys)
        return value

    arguments = ", ".join(sources.values())
    return Call(f"spin_hall_littlewood({list(la)}, {point}, {arguments}, dual={is_dual})", oracle)


@operation(1)
def paths_on_the_cylinder(world):
    n = world.pick(1, 2, 2, 3)
    la, (sources, values) = world.partition(n), _free_parameters(world, "qtuv")
    point, xs = world.point(n)
    q, t, u, v = (sources[name] for name in "qtuv")
    scalars = flatten(eval(f"[{point}, {q}, {t}, {u}, {v}]", world.names))
    if not all(py_scalar_to_element(x).parent().is_exact() for x in scalars):
        la = la[:1] * n  # it has one configuration, so no rounded weights are added

    def oracle(model):
        ours = world.polynomials(model, values)
        if ours.may_have_a_pole(max(la, default=0), n):
            model.excuses.append("pole of a single weight")
        return at_point(model, expanded(ours.P(la, n), n), list(map(model, xs)))

    paths = f"PathConfigurations({list(la)}, {n}, colored=True, periodic=True)"
    return Call(f"sum(c.weight({point}, {t}, {u}, {v}, 'P', q={q}) for c in {paths})", oracle)


@operation(2)
def borodin_petrov(world):
    n, algorithm = world.pick(1, 2, 2, 3), world.pick("transfer", "symmetrization", "paths")
    la, (sources, values) = world.partition(n), _free_parameters(world, "tuv")
    point, xs = world.point(n)

    def oracle(model):
        ys = list(map(model, xs))
        differences = [a - b for i, a in enumerate(ys) for b in ys[:i]]
        if algorithm == "symmetrization" and any(
            model.vanishes(d) or (world.order and d.valuation() > 0) for d in differences
        ):
            model.excuses.append("equal coordinates")
        return at_point(model, expanded(world.polynomials(model, values).P(la, n), n), ys)

    arguments = ", ".join(sources.values())
    return Call(
        f"borodin_petrov({list(la)}, {point}, {arguments}, algorithm='{algorithm}')", oracle
    )


# Second steps: what a user does next with an answer.


def _variable(world, name):
    """The variable with this name, as a user may have come by it."""
    if world.order and world.ground.kind == "rational" and "var" in world.names:
        return world.pick(name, f"Sym.base_ring()({name})", f"var('{name}')", f"var('{name}')")
    return world.pick(name, f"Sym.base_ring()({name})")


def _first_answer(world):
    """The source of a value at a point, and its oracle."""
    n = world.variables()
    x, sources = world.element(n), [world.scalar() for _ in range(n)]
    xs = list(map(world.value, sources))

    def oracle(model):
        vector = world.polynomials(model).to_monomials(x.at(model), n)
        return at_point(model, expanded(vector, n), list(map(model, xs)))

    return f"{x.source}.evaluate([{', '.join(sources)}])", oracle


@operation(6)
def substitute_in_an_answer(world):
    free = [name for name in world.symbols if name != "u"]
    if not (world.order and free):
        return None
    name, read = world.pick(*free), lambda answer: answer
    others = [other for other in free if other != name]
    source = world.pick("K(0)", f"K({world.number()})", f"{name}**2", *others)
    value = world.value(source)
    answer, first = _first_answer(world)
    if world.chance(0.4):
        n, read = world.variables(), terms_of_polynomial
        x = world.element(n)
        answer = f"{x.source}.expand({n})"

        def first(model):
            return expanded(world.polynomials(model).to_monomials(x.at(model), n), n)

    def oracle(model):
        with suppress(Pole):  # the answer itself may be refused, which this notes
            first(model)
        try:
            return first(model.where(name, model.parameter(name, value)))
        except ZeroDivisionError:  # another parameter is a negative power of this one
            model.inverse(model.zero)

    arguments = world.pick(f"{name}={source}", f"{{{_variable(world, name)}: {source}}}")
    return Call(f"{answer}.subs({arguments})", oracle, read)


@operation(3)
def divide_an_answer(world):
    if not world.order:
        return None
    n, source = world.variables(), f"(1 - {world.scalar()}*{world.pick(*world.symbols)})"
    x, divisor = world.element(n), world.value(source)
    if not world.names["Sym"].base_ring()(divisor)[0]:
        return None

    def oracle(model):
        ours, inverse = world.polynomials(model), model.inverse(model(divisor))
        excuse_longer_terms(world, ours, x.rank, degree_of(x))
        return {la: c * inverse for la, c in ours.to_monomials(x.at(model), n).items()}

    return Call(f"Sym.m()({x.source}) / {source}", oracle, terms_in(n))


@operation(3)
def plethysm_of_an_answer(world):
    if not (world.order and world.ground.kind == "rational"):
        return None
    answer, first = _first_answer(world)

    def oracle(model):
        first(model)  # the answer itself may be refused
        squared = copy(model)
        squared.replaced = {name: model.variable(name) ** 2 for name in world.symbols}
        return {(2,): first(squared)}

    return Call(f"Sym.p()[2]({answer} * Sym.p()[1])", oracle, terms_in(1))


@operation(3)
def times_a_power_of_a_variable(world):
    if not world.order:
        return None
    n, name, k = world.variables(), world.pick("u", *world.symbols), world.pick(1, 2, 3)
    x, c = world.element(n), world.value(f"{name}**{k}")
    ring = world.names["Sym"].base_ring()

    def oracle(model):
        return {la: model(c) * a for la, a in x.at(model).items()}

    def read(answer):  # in any other ring, the variable would only print like the family's
        return terms_in(n)(answer) if answer.base_ring() is ring else {(9,): ring.one()}

    return Call(f"{_variable(world, name)}**{k} * {x.source}", oracle, read)


@operation(2)
def compare_with_a_quotient(world):
    if not (world.is_exact and world.n == 2 and world.ground.symbols > 2):
        return None
    world.run("x0, x1 = G['x0,x1'].gens()")
    x, quotient = world.element(2), "(x0**2 - x1**2)/(x0 - x1)"

    def oracle(model):
        vector = world.polynomials(model).to_monomials(x.at(model), 2)
        return expanded(vector | {(1,): vector.get((1,), model.zero) - model.one}, 2)

    if world.chance(0.5):
        return Call(f"{x.source} == {quotient}", oracle)
    return Call(f"{x.source} - {quotient}", oracle, terms_of_polynomial)
