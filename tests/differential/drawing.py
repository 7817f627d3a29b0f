"""Draw a ring, a family and scalars. Each is a line of Sage, so that a failure can be replayed."""

from dataclasses import dataclass
from random import Random

from .oracle import RANK, Polynomials, box
from .rings import GROUNDS, NAMES, model_field

FRACTIONS = ["2/7", "3/5", "5/11", "7/13", "-4/3", "9/10", "3/10", "13/4"]
BINARY_FRACTIONS = ["2", "3", "-2", "1/2", "3/4", "-5/8", "1/4"]
NEARLY_ONE = ["1 - QQ(10)**-13", "1 - QQ(10)**-13/3", "1 + QQ(2)**-30"]


@dataclass
class Element:
    """A combination of the functions of one basis. ``terms`` has their coefficients."""

    source: str
    terms: dict

    def at(self, model):
        return {la: model(c) for la, c in self.terms.items()}

    @property
    def rank(self):
        return max(max(la, default=0) for la in self.terms)


class World:
    """The ring ``K``, the ``family`` and its basis ``P`` of one trial, and the lines so far."""

    def __init__(self, seed):
        self.seed, self.rng = seed, Random(seed)
        self.lines, self.names, self.scalars = [], dict(NAMES), []
        (self.ground,) = self.rng.choices(GROUNDS, [ground.weight for ground in GROUNDS])
        self.is_exact = self.ground.kind in ("rational", "finite", "algebraic")
        count = self.rng.randint(0, self.ground.symbols) if self.chance(0.6) else 0
        self.symbols = sorted(self.rng.sample("qtuv", count))
        self.order = self.pick(1, 2, 2, 3) if self.is_exact and "u" in self.symbols else None
        self.order = self.order if self.chance(0.4) else None
        self.small = "u" if self.order else "w" if self.ground.kind == "series" else None
        self.takes_floats = self.ground.kind in ("rational", "float", "ball") and not self.order
        self.is_complex = self.ground.is_complex or (self.takes_floats and self.chance(0.1))
        self.field, self.root = model_field(self.ground, self.is_complex)
        self.n = self.pick(None, None, 1, 2, 2, 2, 3, 3)

    def chance(self, p):
        return self.rng.random() < p

    def pick(self, *options):
        return self.rng.choice(options)

    def run(self, line):
        self.lines.append(line)
        exec(line, self.names)

    def value(self, source):
        """The scalar with this source, which is noted as an input of the call being drawn."""
        x = eval(source, self.names)
        self.scalars.append(self.names["RDF"](x) if isinstance(x, float) else x)
        return x

    def make_family(self):
        """Run the lines that define ``K``, ``family``, ``P`` and ``Sym``."""
        self._make_ring()
        self.sources = self.parameters()
        self.own = self.read(self.sources)
        self.own_scalars = self.scalars
        arguments = ", ".join(f"{name}={source}" for name, source in self.sources.items())
        order = f", order={self.order}" if self.order else ""
        self.run(f"family = MacdonaldUV(R, n={self.n}, {arguments}{order})")
        self.run("P, Sym = family.P(), family.symmetric_function_ring()")
        self.is_series = self.n is None and not self.order and not self._has_no_u()

    def _has_no_u(self):
        return all(str(u) == str(self.names["K"](0)) for u in self.own["u"])

    def _make_ring(self):
        self.run(f"R = G = {self.ground.source}")
        if self.ground.kind in ("series", "algebraic"):
            self.run(f"{'w' if self.small == 'w' else 'z'} = G.gen()")
        names = self.rng.sample(self.symbols, len(self.symbols))
        floors = [names] if names else []
        if names and self.ground.kind == "rational" and self.chance(0.25):
            names.sort(key=lambda name: name == "u")  # an order needs u on the top floor
            cut = self.rng.randrange(len(names))
            floors = [names[:cut] or ["a"], names[cut:]]
        for i, floor in enumerate(floors):
            below = "R.fraction_field()" if i and self.chance(0.5) else "R"
            self.run(f"R = {below}['{','.join(floor)}']; {', '.join(floor)}, = R.gens()")
        self.run("K = R.fraction_field()")
        for name in self.symbols:
            self.run(f"{name} = K({name})")

    def number(self, ground=None):
        """A number of a ground, by default the trial's, at which nothing special is meant."""
        ground = ground or self.ground
        ring = "G" if ground is self.ground else ground.source
        if ground.kind == "finite":
            return f"G({self.rng.randrange(1, 10**6)})"
        if ground.kind == "algebraic":
            return self.pick("z", "-z", "z**2", "(z + 2)", "(2*z + 1)", "G(2)")
        binary = self.chance(0.8 if ground.kind == "ball" else 0.4)
        x = f"QQ('{self.pick(*(BINARY_FRACTIONS if binary else FRACTIONS))}')"
        if ground.kind == "rational":
            return x
        if ground.is_complex and self.chance(0.6):
            return f"{ring}({x}, QQ('{self.pick(*BINARY_FRACTIONS)}'))"
        if ground.kind == "series":
            return f"({x}{self.pick('', ' + w', ' - 2*w**2')} + {self.pick('0*w', 'O(w**4)')})"
        return f"{ring}({x})"

    def special(self):
        """0, 1 or -1, or something close to one of them."""
        x = self.pick("0", "0", "1", "1", "-1")
        if self.ground.kind == "series" and self.chance(0.6):
            return f"({x} + {self.pick('w', 'O(w)', 'O(w**3)', 'w + O(w**5)')})"
        if self.takes_floats and self.chance(0.2):
            return f"({self.pick(*NEARLY_ONE)})"
        return x

    def scalar(self):
        """An element of ``K`` that has no pole at u = 0."""
        if self.symbols and self.chance(0.4):
            a, b = self.pick(*self.symbols), self.pick(*self.symbols)
            return self.pick(a, f"({a} + 1)", f"({a}*{b} - 2)")
        return f"K({self.special() if self.chance(0.15) else self.number()})"

    def coefficient(self):
        """A scalar that is no quotient of floats, which would be rounded in making an element."""
        source = self.scalar()
        is_float = self.ground.kind == "float" and source.startswith("K(")
        return f"K(G{source.removeprefix('K')})" if is_float else source

    def parameters(self, symbols=None):
        """Sources for q, t, u and v. Those among ``symbols`` are themselves."""
        symbols, drawn = self.symbols if symbols is None else symbols, {}
        for name in "tquv":
            if name in symbols:
                drawn[name] = name
            elif name in "uv" and self.chance(0.3):
                drawn[name] = "K(0)"
            else:
                drawn[name] = f"K({self.special() if self.chance(0.3) else self.number()})"
        t, u = drawn["t"], drawn["u"]
        if "q" not in symbols and self.chance(0.4):
            drawn["q"] = self.related(t)
        if self.takes_floats and not {"q", "t"} & set(symbols) and self.chance(0.08):
            drawn["q"], drawn["t"] = (f"K({self.pick(*NEARLY_ONE)})" for _ in "qt")
        if "v" not in symbols and self.chance(0.3):
            drawn["v"] = u if self.order else self.related(self.pick(u, u, f"({u}*{t})"))
        for name in "uv":
            if self.chance(0.2):
                entries = [drawn[name], "K(0)", f"2*{drawn[name]}"]
                entries += [] if self.order and name == "u" else [f"K({self.number()})"]
                drawn[name] = f"[{drawn[name]}, {', '.join(self.rng.sample(entries, 2))}]"
        return {name: drawn[name] for name in "qtuv"}

    def related(self, source):
        """The same scalar, or a power of it. A negative power is where the poles are."""
        x = eval(source, self.names)
        if self.ground.kind == "ball":
            balls = x.numerator().list() if self.symbols else [x]
            is_unit = not all(ball.contains_zero() for ball in balls)
        else:
            is_unit = not x.is_zero()
        k = self.pick(1, 1, 2, -1, -1, -1, -2, -3) if is_unit else 1
        return source if k == 1 else f"({source})**{k}"

    def read(self, sources):
        """The scalars that ``parameters`` drew, as a list for each name."""
        return {
            name: [self.value(f"{source}[{j}]") for j in range(3)]
            if source.startswith("[")
            else [self.value(source)]
            for name, source in sources.items()
        }

    def polynomials(self, model, parameters=None):
        """The oracle at these parameters, by default the family's. One that is left out is 0."""
        parameters = self.own if parameters is None else parameters
        # A basis at other values of q and t does not move with the family. Nor does a value that is
        # substituted in an answer, which had the family's values before.
        first = bool(model.replaced) or any(
            model(parameters[x][0]) != model(self.own[x][0]) for x in parameters if x in "qt"
        )
        (q,), (t,), us, vs = (
            [model.parameter(name, x, first) for x in parameters.get(name, [])] or [model.zero]
            for name in "qtuv"
        )
        return Polynomials(model, q, t, us, vs)

    def variables(self):
        """The number of variables in which an answer is looked at."""
        return self.n or self.pick(2, 2, 3)

    def partition(self, n, rank=None):
        shapes = box(n, RANK[n] if rank is None else rank)
        return self.pick(*shapes[1:] or shapes) if self.chance(0.97) else ()

    def element(self, n, rank=None, basis="P"):
        """One or two terms, with coefficients in ``K``."""
        shapes = sorted({self.partition(n, rank) for _ in range(self.pick(1, 1, 2))})
        sources = {la: self.coefficient() if self.chance(0.5) else "K(1)" for la in shapes}
        return self.combination(sources, basis)

    def combination(self, sources, basis="P"):
        terms = [f"{c}*{basis}[{list(la)}]".removeprefix("K(1)*") for la, c in sources.items()]
        values = {la: self.value(c) for la, c in sources.items()}
        if basis == "B":  # Sage skips the product by ±1 + O(w^k), before the package sees it
            values = {
                la: next((c.parent()(sign) for sign in (1, -1) if c == sign), c)
                for la, c in values.items()
            }
        # Sage leaves a coefficient O(w^k) out of an element, as docs/scalars.md says.
        kept = {la: c or c.parent().zero() for la, c in values.items()}
        return Element(f"({' + '.join(terms)})", kept)

    def foreign_ground(self):
        """A ring of floats or balls, whatever the family's ring is."""
        grounds = [ground for ground in GROUNDS if ground.kind in ("float", "ball")]
        grounds = [ground for ground in grounds if self.is_complex or not ground.is_complex]
        return self.rng.choices(grounds, [ground.weight for ground in grounds])[0]

    def takes_new_symbols(self):
        return self.ground.symbols > 1 or (self.ground.symbols and not self.symbols)

    def point(self, n):
        """The source and the coordinates of a point, often of another kind than the family."""
        sources = [self.scalar() if self.chance(0.7) else str(self.pick(1, 2, 3)) for _ in range(n)]
        if self.takes_floats and self.chance(0.45):
            ground = self.foreign_ground()
            for i in self.rng.sample(range(n), self.pick(n, n, 1)):
                sources[i] = self.number(ground) if self.chance(0.9) else "float('0.7')"
        elif self.takes_new_symbols() and self.chance(0.25):
            sources[self.rng.randrange(n)] = "G['y'].gen()"
        return f"[{', '.join(sources)}]", [self.value(source) for source in sources]
