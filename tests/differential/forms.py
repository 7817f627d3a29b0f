"""The operations on J, H and Ht, the skew functions and the Jack limit."""

from .model import Model, Pole
from .operations import Call, degree_of, excuse_longer_terms, operation, terms_in
from .oracle import RANK, Polynomials, at_point, box, expanded, shape, terms_of_polynomial


def _is_plain(world):
    return world.is_exact or world.ground.kind == "float"


@operation(3)
def integral_form(world):
    if not _is_plain(world):
        return None
    n = world.variables()
    x = world.element(n, basis="family.J()")

    def polynomial(model):
        return world.polynomials(model).to_monomials(x.at(model), n, "J")

    if world.chance(0.5):
        return Call(
            f"{x.source}.expand({n})",
            lambda model: expanded(polynomial(model), n),
            terms_of_polynomial,
        )
    point, xs = world.point(n)
    return Call(
        f"{x.source}.evaluate({point})",
        lambda model: at_point(model, expanded(polynomial(model), n), list(map(model, xs))),
    )


@operation(2)
def into_the_integral_form(world):
    if world.is_series or not _is_plain(world):
        return None
    n = world.variables()
    x = world.element(n, basis="Sym.m()")

    def oracle(model):
        ours = world.polynomials(model)
        excuse_longer_terms(world, ours, x.rank, degree_of(x), "J")
        if ours.may_have_a_pole(x.rank, n) or ours.may_have_a_zero(n):
            model.excuses.append("J is no basis")
        return ours.conversion(x.at(model), n, "J")

    return Call(f"family.J(){x.source}", oracle, terms_in(n))


def _modified(world):
    """The name of a modified form, a partition, and a degree of at most 3 that holds it all."""
    rise = (world.order or 1) - 1
    if world.n is not None or world.is_series or not _is_plain(world):
        return None
    la = world.pick(*(la for la in box(3, 2) if 0 < sum(la) <= 3 - rise))
    return world.pick("H", "Ht"), la, sum(la) + rise


@operation(6)
def modified_form(world):
    if not (drawn := _modified(world)):
        return None
    name, la, top = drawn
    return Call(
        f"Sym.m()(family.{name}()[{list(la)}])",
        lambda model: world.polynomials(model).H(la, name, top),
        terms_in(3),
    )


@operation(4)
def into_a_modified_form(world):
    """The answer is read back by ``modified_form``'s way, which has its own oracle."""
    if not (world.is_exact and (drawn := _modified(world))):
        return None
    name, la, top = drawn
    source = world.pick("P", "family.J()", "family.H()", "family.Ht()")

    def oracle(model):
        ours = world.polynomials(model)
        powers = [(ours.q**a, ours.t**b) for a in range(3) for b in range(top + 1) if a or b]
        if not ours.t or any(model.vanishes((1 - x * y) * (x - y)) for x, y in powers):
            model.excuses.append(f"{name} is no basis")
        if "H" in source:
            return ours.H(la, source[7:-2], top)
        terms = ours.P(la, 3, source[-3] if "J" in source else "P").items()
        return {kappa: c for kappa, c in terms if sum(kappa) <= top}

    return Call(f"Sym.m()(family.{name}()({source}[{list(la)}]))", oracle, terms_in(3))


@operation(3)
def skew(world):
    size = world.pick(1, 2)
    n = min(3 - size, world.n or 3)
    la, mu = world.partition(size + n), world.partition(size, RANK[size + n])
    size, top = len(mu), world.pick(1, 2) if world.n is None else None
    if not _is_plain(world) or (top or world.n) > n:
        return None

    def oracle(model):
        ours, beside = world.polynomials(model), {}
        for e, c in expanded(ours.P(la, size + n), size + n).items():
            if top is None or sum(e[size:]) <= top:
                beside.setdefault(shape(e[size:]), {})[shape(e[:size])] = c
        return {k: ours.from_monomials(v, size).get(mu, model.zero) for k, v in beside.items()}

    return Call(f"family.skew({list(la)}, {list(mu)}, max_degree={top})", oracle, terms_in(n))


@operation(8)
def jack_limit(world):
    if not (world.ground.kind == "rational" and {"q", "t"} <= set(world.symbols)):
        return None
    n, source = world.n or 2, world.pick("2", "QQ('1/2')", "QQ('-3/7')", "t")
    la, alpha = world.partition(n), world.value(source)

    def oracle(model):
        path = Model(world, world.scalars, moving=True, point=model.point)
        h, slope = path.ring(path.epsilon), path(alpha)
        path.replaced = {"q": 1 + slope * h, "t": 1 + h}
        (q,), (t,), us, vs = ([path(x) for x in world.own[name]] for name in "qtuv")
        try:
            return {k: path.limit(c) for k, c in Polynomials(path, q, t, us, vs).P(la, n).items()}
        except Pole:
            return model.inverse(model.zero)

    x = f"P[{list(la)}].specialize(n={n})"
    return Call(f"family.jack_limit({x}, {source})", oracle, terms_in(n))
