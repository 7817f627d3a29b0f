"""The family of polynomials with given parameters."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from math import inf
from typing import ClassVar, SupportsFloat
from weakref import WeakSet

from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.misc import get_main_globals, inject_variable
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from . import kernel
from .algorithms import forms
from .algorithms.branching import branching_coefficient
from .algorithms.dual import degree_of_dual
from .arithmetic.operands import on_our_fractions
from .bases.bounded import BoundedBasis
from .bases.family_basis import FamilyBasis, is_basis
from .bases.family_element import FamilyElement
from .bases.nonsymmetric import NonsymmetricBasis
from .bases.polynomial import PolynomialBasis
from .bases.series import SeriesBasis
from .bases.symmetric import Basis, BasisElement
from .compat.pickling import Public
from .compat.quotients import quotient, variables_of_poles
from .compat.signatures import ShowsArguments
from .compat.types import (
    ColumnValues,
    IntegerLike,
    Parts,
    Point,
    Reduction,
    Ring,
    RingElement,
    SageBasis,
    SagePolynomial,
    SymmetricFunction,
    SymmetricRing,
    Terms,
    Value,
)
from .engine.column import omega_factors
from .formulas.denominators import denominator
from .inputs.arguments import choice, composition, coordinates, natural, optional_natural, partition
from .inputs.kinds import is_symbolic, order_of
from .inputs.parameters import Parameters, read_parameter
from .inputs.rings import field_of, generator, names_in, polynomial_ring, tower, variables_in
from .inputs.truncation import connect, exact_field
from .maps import coefficients, conversions, polynomials
from .maps.answers import answer
from .maps.jack import JackLimit
from .model.model import Model
from .runtime.interrupts import interruptible
from .runtime.settings import Settings
from .runtime.warning import warn_user

#: Pickles record this format if u or v is a list, or there is an order. Others record no format,
#: which means format 1.
_PICKLE_FORMAT = 2


def _base_ring(Sym: SymmetricRing | Ring) -> Ring:
    if Sym is None:
        Sym = QQ["q,t,u,v"]
    if not isinstance(Sym, SymmetricFunctions):
        if hasattr(Sym, "symmetric_function_ring"):
            raise TypeError(f"{Sym} is a basis: pass its ring, basis.symmetric_function_ring()")
        if order_of(Sym):  # rebuild it: one pickled by another version of Sage is a different ring
            return quotient(Sym.polynomial_ring(), int(Sym.degree()), Sym.variable_names())
        return field_of(Sym)
    if not (order_of(Sym.base_ring()) or Sym.base_ring().is_field()):
        raise ValueError(
            f"the coefficients are fractions, and {Sym.base_ring()} is not a field: "
            "use SymmetricFunctions(Sym.base_ring().fraction_field())"
        )
    return Sym.base_ring()


class _FamilyClass(ShowsArguments):
    """Checks the settings as they are made. A kernel that was not built stays off."""

    def __setattr__(cls, name: str, value: object) -> None:
        if name == "compiled":
            if value and not kernel.IS_BUILT:
                warn_user(f"the compiled kernel stays off, because {kernel.WHY_ABSENT}")
            super().__setattr__("_allows_kernel", bool(value))
            value = kernel.IS_BUILT and bool(value)
        elif name == "limit" and value is None:
            value = inf
        elif name == "limit" and not isinstance(value, SupportsFloat):
            raise TypeError(f"the limit is a number of seconds, or None for none, not {value!r}")
        super().__setattr__(name, value)


class MacdonaldUV(SageObject, Settings, metaclass=_FamilyClass):
    r"""
    The polynomials `P_\lambda(x; q, t; u, v)` of Garbali, de Gier and Wheeler.

    They are the Macdonald polynomials at `u = v = 0`, and the Borodin-Petrov polynomials at
    `q = 0`. A *family* is one choice of the parameters. Its method :meth:`P` gives the basis.

    INPUT:

    - ``Sym`` -- Sage's ring of symmetric functions over a field, or just a ring of coefficients,
      which is replaced by its fraction field (default: `\mathbb{Q}(q,t,u,v)`)
    - ``n`` -- the number of variables (default: any number)
    - ``q``, ``t``, ``u``, ``v`` -- elements of the base ring, or names of its generators;
      ``u`` and ``v`` may also be lists, with one value for each column `1, 2, \dots` of `\lambda`;
      the last value is repeated for all later columns
    - ``order`` -- if given, work modulo `u^{\mathrm{order}}`; then `P_\lambda` is a finite sum of
      monomial symmetric functions, even without ``n``

    You can read these back as ``family.n``, ``family.q``, ``family.t``, ``family.u``, ``family.v``
    and ``family.order``.

    A computation is refused before it starts if it is estimated to take more than
    ``MacdonaldUV.limit`` seconds, or to need more memory than the machine has. A limit of
    ``None`` turns both checks off.
    ``MacdonaldUV.progress = False`` turns off the progress bar of long computations.
    ``MacdonaldUV.compiled`` says whether the compiled kernel is in use, and setting it to ``False``
    turns the kernel off. These three settings belong to the class, and hold for all families.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: MacdonaldUV(QQ['t,u'], n=3, q=0, v=1)
        Macdonald polynomials with q=0, t=t, u=u, v=1 in 3 variables over
         Fraction Field of Multivariate Polynomial Ring in t, u over Rational Field
        sage: MacdonaldUV(QQ['q,t,u,v'], q='q') is MacdonaldUV()
        True
        sage: MacdonaldUV(u=[1, 0, 0], v=['v', 'v']).u
        [1, 0]
        sage: P = MacdonaldUV(q=0, t=0, v=0, order=2).P()
        sage: P[1].expand(3)
        (-u)*x0*x1 + (-u)*x0*x2 + (-u)*x1*x2 + x0 + x1 + x2
    """

    _alive: ClassVar["WeakSet[MacdonaldUV]"] = WeakSet()
    _sym: SymmetricRing
    _parameters: Parameters
    n: int | None
    order: int | None
    q: RingElement
    t: RingElement
    u: RingElement | list[RingElement]
    v: RingElement | list[RingElement]

    def __new__(
        cls,
        Sym: SymmetricRing | Ring = None,
        n: IntegerLike = None,
        q: Value = "q",
        t: Value = "t",
        u: ColumnValues = "u",
        v: ColumnValues = "v",
        order: IntegerLike = None,
    ) -> "MacdonaldUV":
        ring = _base_ring(Sym)
        n = optional_natural(n, "the number of variables n")
        given = zip("qtuv", (q, t, u, v), strict=True)
        (q,), (t,), u, v = (read_parameter(ring, *pair) for pair in given)
        parameters = Parameters(ring, n, q, t, u, v)
        return cls._with(parameters if order is None else parameters.modulo(order))

    @classmethod
    def _with(cls, parameters: Parameters) -> "MacdonaldUV":
        # Equal fractions can hash differently in Sage, so families are compared, not looked up.
        for family in cls._alive:
            if family._parameters.is_same_as(parameters):
                return family
        if parameters.order:
            connect(parameters.ring, exact_field(parameters.ring))
            for x in parameters.q, parameters.t:
                variables_of_poles(parameters.ring).update(variables_in(x))
        family = SageObject.__new__(cls)
        family._parameters, family._sym, family.n = parameters, parameters.sym, parameters.n
        family.q, family.t, family.u, family.v = parameters.arguments.values()
        family.order = parameters.order
        cls._alive.add(family)
        return family

    @classmethod
    def _has_symbols_in(cls, ring: Ring) -> bool:
        """Whether this is the base ring of a family, and has variables."""
        return any(family.base_ring() is ring for family in cls._alive) and bool(names_in(ring))

    def __reduce__(self) -> Reduction:
        arguments = self.base_ring(), self.n, *self._parameters.arguments.values()
        is_marked = self._parameters.varies or self._parameters.order
        return Public("MacdonaldUV"), arguments, *[_PICKLE_FORMAT] * bool(is_marked)

    def __setstate__(self, version: int) -> None:
        if version > _PICKLE_FORMAT:
            raise ValueError(
                f"this pickle has format {version}, and this release reads up to format "
                f"{_PICKLE_FORMAT}: upgrade sage_macdonald_uv"
            )

    def __setattr__(self, name: str, value: object) -> None:
        if name in ("limit", "progress", "compiled"):
            warn_user(
                f"setting {name} on one family has no effect: it holds for all families, so write "
                f"MacdonaldUV.{name} = {value!r}"
            )
        super().__setattr__(name, value)

    def __hash__(self) -> int:
        return id(self)

    def _repr_(self) -> str:
        return f"Macdonald polynomials with {self._parameters} over {self.base_ring()}"

    @cached_property
    def _models(self) -> dict[bool, Model]:
        return {}

    @property
    def _model(self) -> Model:
        """The results of the engine in use. Each engine, compiled or Python, keeps its own."""
        if (is_compiled := kernel.is_on()) not in self._models:
            self._models[is_compiled] = Model(self._parameters)
        return self._models[is_compiled]

    @cached_property
    def _bases(self) -> dict[str, Basis]:
        return {}

    def _basis(self, form: forms.Form) -> Basis:
        is_series = self._parameters.is_series
        if form.is_modified and self.n is not None:
            raise ValueError(
                f"{form.letter} is made by a plethysm, which has no meaning in a fixed number of "
                "variables: leave out n"
                + ", and use u=0 or an order"
                * (not self._parameters.is_finite)
            )
        if form.is_modified and is_series:
            raise ValueError(
                f"{form.letter} needs each P_la to be a finite sum, and u is not 0: use "
                "MacdonaldUV(Sym, u=0), or give an order, as in MacdonaldUV(Sym, order=2)"
            )
        if form.letter not in self._bases:
            kind = SeriesBasis if is_series else PolynomialBasis if self.n is None else BoundedBasis
            self._bases[form.letter] = kind(self, form)
        return self._bases[form.letter]

    @cached_property
    def _nonsymmetric_basis(self) -> NonsymmetricBasis:
        return NonsymmetricBasis(self)

    def base_ring(self) -> Ring:
        r"""
        Return the ring of coefficients.

        This is a field, unless the family has ``order=k``. Then it is `F[u]/(u^k)`, where the field
        `F` holds the other parameters.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(ZZ, q=2, t=3, u=5, v=7).base_ring()
            Rational Field
        """
        return self._sym.base_ring()

    def symmetric_function_ring(self) -> SymmetricRing:
        r"""
        Return Sage's symmetric functions over :meth:`base_ring`.

        If the family has an ``order``, take Sage's bases from this ring, so that their coefficients
        are also modulo a power of `u`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(t=0, order=3)
            sage: e = family.symmetric_function_ring().e()
            sage: e(family.P()[1, 1]) == e[2] - family.u*e[3] + family.u^2*e[4]
            True
        """
        return self._sym

    def inject_shorthands(self, verbose: bool = True) -> None:
        r"""
        Define the usual names in your session, and say which.

        These are the variables of the base ring, those of the bases ``P``, ``J``, ``H``, ``Ht`` and
        ``F`` that exist, and Sage's ``m``, ``s``, ``e``, ``h``, ``p``, ``McdP`` and ``HLP`` with
        the family's `q` and `t`. The variables are exact even if the family has an ``order``, so
        they can go into another family. A variable keeps its name if a basis has that name too.
        If this family lacks a basis, that of an earlier family is removed, lest you mix the two.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(n=2).inject_shorthands()
            Defining the variables q, t, u, v
            Defining the bases P, J, F, m, s, e, h, p, McdP, HLP
            sage: e(P[1]) == e[1] - u*(1 + t)*e[2]
            True
        """
        ring, Sym, q, t = self.base_ring(), self._sym, self.q, self.t
        field = exact_field(ring) if self.order else ring
        variables = {name: generator(field, name) for name in tower(field)[0]}
        bases: dict[str, object] = {}
        for name in "P", "J", "H", "Ht", "F":
            with suppress(ValueError):  # it does not exist in this family
                bases[name] = getattr(self, name)()
        bases |= {name: getattr(Sym, name)() for name in "msehp"}
        bases |= {"McdP": Sym.macdonald(q=q, t=t).P(), "HLP": Sym.hall_littlewood(t=t).P()}
        bases = {name: B for name, B in bases.items() if name not in variables}
        for kind, things in ("variables", variables), ("bases", bases):
            if verbose and things:
                print(f"Defining the {kind} {', '.join(things)}")
            for name, thing in things.items():
                inject_variable(name, thing, warn=False)
        session = get_main_globals()
        for name in "H", "Ht", "F":
            if name not in bases and isinstance(session.get(name), FamilyBasis):
                del session[name]
                if verbose:
                    print(f"Removing {name}, which this family does not have")

    def P(self) -> Basis:
        r"""
        Return the basis `P_\lambda`.

        With ``n`` given, it is a basis of the ring of symmetric polynomials in ``n`` variables.
        Without ``n``, there are two cases. If `u = 0` or the family has an ``order``, it is a basis
        of :meth:`symmetric_function_ring`. Otherwise each `P_\lambda` is an infinite series, and
        you can form linear combinations of them, but not products.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: P[1].expand()
            (-t*u - u)*x0*x1 + x0 + x1
            sage: P[1] * P[1, 1] in P
            True
        """
        return self._basis(forms.P)

    def J(self) -> Basis:
        r"""
        Return the integral form `J_\lambda = c_\lambda P_\lambda`.

        Here `c_\lambda` is the product of `1 - q^{\mathrm{arm}} t^{\mathrm{leg} + 1}` over the
        boxes of `\lambda`. This basis has the methods of :meth:`P`. At `u = 0` its coefficients in
        monomials are polynomials, so it has a value even where `P_\lambda` has a pole.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(QQ, q=1/2, t=2, u=0, v=3)
            sage: family.symmetric_function_ring().m()(family.J()[2])
            3/2*m[1] + 3/2*m[1, 1]
        """
        return self._basis(forms.J)

    def H(self) -> Basis:
        r"""
        Return the modified form `H_\lambda = J_\lambda[X/(1 - t)]`.

        The plethysm takes the power sum `p_k` to `p_k/(1 - t^k)`, and leaves the parameters alone.
        The family must have `u = 0` or an ``order``, and no ``n``.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(u=0)
            sage: family.symmetric_function_ring().s()(family.H()[2])
            (q*v-v)*s[1] + q*s[1, 1] + s[2]
        """
        return self._basis(forms.H)

    def Ht(self) -> Basis:
        r"""
        Return the modified form `\widetilde H_\lambda`.

        It is `t^{n(\lambda)}` times `H_\lambda` with `1/t` in the place of `t`, where
        `n(\lambda) = \sum_i (i - 1) \lambda_i`. It exists where :meth:`H` does.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(u=0, v=0)
            sage: family.symmetric_function_ring().s()(family.Ht()[2, 1])
            q*t*s[1, 1, 1] + (q+t)*s[2, 1] + s[3]
        """
        return self._basis(forms.Ht)

    def F(self) -> NonsymmetricBasis:
        r"""
        Return the basis `F_\mu = \Omega f_\mu` of all polynomials in ``n`` variables.

        The index `\mu` is a list of ``n`` nonnegative integers. `P_\lambda` is the sum of the
        `F_\mu` over the rearrangements of `\lambda`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(n=2)
            sage: F = family.F()
            sage: F[0, 1].expand()
            (-t*u)*x0*x1 + x1
            sage: F(family.P()[2, 1])
            F[1, 2] + F[2, 1]
        """
        if self.n is None:
            raise ValueError(
                "the F_mu are polynomials in a fixed number of variables: give n=, as in "
                "MacdonaldUV(Sym, n=3).F()"
            )
        return self._nonsymmetric_basis

    @interruptible
    def f(
        self,
        mu: Parts,
        normalized: bool = False,
        algorithm: str | None = None,
        point: Point = None,
        implementation: str | None = None,
        alphabet: str | Sequence[str] = "x",
    ) -> SagePolynomial | RingElement:
        r"""
        Return `f_\mu = \rho(A_{\mu_1}(x_1) \cdots A_{\mu_n}(x_n) \mathbb{S})` of section 5.1.

        INPUT:

        - ``mu`` -- a composition; its length is the number of variables
        - ``normalized`` -- whether to multiply by :meth:`omega`, so that the sum over the
          rearrangements of ``mu`` is `P_\lambda`
        - ``algorithm`` -- ``'sweep'`` takes the lattice one site at a time; ``'hecke'`` uses the
          column formula of :doc:`proofs`, and needs exact parameters; ``'operators'`` follows the
          definition literally, and is slow; ``None`` chooses one of the first two
        - ``point`` -- if given, return the value at this point, and do not build the polynomial
        - ``implementation`` -- as in ``PolynomialRing``; with symbolic parameters, ``'generic'``
          gives a polynomial that is much quicker to build and to read
        - ``alphabet`` -- a prefix for the variables (``'x'`` gives ``x0``, ``x1``, ...), or a list
          of their names

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: family.f([0, 1])
            (-t*u)*x0*x1 + x1
            sage: family.f([0, 1], alphabet='a,b')
            (-t*u)*a*b + b
            sage: total = family.f([2, 1], normalized=True) + family.f([1, 2], normalized=True)
            sage: total == family.P()[2, 1].expand(2)
            True
            sage: family.f([1, 2], algorithm='operators') == family.f([1, 2])
            True
            sage: family.f([1, 2], algorithm='hecke') == family.f([1, 2], algorithm='sweep')
            True
            sage: family.f([1, 2], point=[3, 5]) == family.f([1, 2])(3, 5)
            True
        """
        choice(algorithm, "algorithm", (None, "sweep", "hecke", "operators"))
        arguments = self._model, composition(mu), normalized, algorithm
        if point is not None:
            return polynomials.f_at(*arguments, coordinates(point))
        return polynomials.f_polynomial(*arguments, alphabet, implementation)

    @interruptible
    def omega(self, la: Parts) -> RingElement:
        r"""
        Return the normalisation `\Omega_\lambda` of section 5.3.

        It is the product of `1 - q^{j-i} t^{\lambda'_i - \lambda'_j}` over `i < j \le \lambda_1`,
        where `\lambda'` is the conjugate partition.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().omega([2, 1])
            -q*t + 1
        """
        la = partition(la)
        self._model.budget.omega(la)
        plan = on_our_fractions(self._parameters.plan)
        q, t = map(plan.read, self._parameters.scalars[:2])
        factors = [1 - q**a * (t**b if b else 1) for a, b in omega_factors(la)]
        return plan.write(plan.working.prod(factors))

    @interruptible
    def coefficient(self, f: SymmetricFunction, la: Parts) -> RingElement:
        r"""
        Return the coefficient of `P_\lambda` in the symmetric function ``f``.

        The coefficient does not depend on the number of variables, so the family needs no ``n``.
        This method computes only the terms that affect it, and not the whole expansion of ``f``.

        At special values of the parameters, the answer is the generic coefficient evaluated at
        those values. If that may have a pole there, an error is raised.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: s = family.symmetric_function_ring().s()
            sage: family.coefficient(s[1], [1, 1])
            t*u + u
        """
        return self.P()._coefficient_in(f, partition(la))

    @interruptible
    def product_coefficient(self, la: Parts, mu: Parts, nu: Parts) -> RingElement:
        r"""
        Return the coefficient of `P_\nu` in `P_\lambda P_\mu`.

        As for :meth:`coefficient`, the family needs no ``n``, and the whole product is not
        computed.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: q, t, u, v = family.base_ring().gens()
            sage: family.product_coefficient(la=[1], mu=[1], nu=[1]) == v*(1 - q)/(1 - q*t)
            True
        """
        return coefficients.in_product(self._model, *map(partition, (la, mu, nu)))

    @interruptible
    def denominator(self, la: Parts, n: IntegerLike) -> RingElement:
        r"""
        Return a common denominator of the coefficients of `P_\lambda` in ``n`` variables.

        Let `l_j` be the length of column `j` of `\lambda`. The denominator is the product of
        `1 - q^{c-j} t^e` over `1 \le j < c \le \lambda_1` and `l_j - l_c < e \le n - l_{c+1}`. If
        `u = 0` in every column, `l_j` takes the place of `n`. It need not be the least common
        denominator.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: q, t = family.q, family.t
            sage: family.denominator([2], n=2) == (1 - q*t)*(1 - q*t^2)
            True
            sage: MacdonaldUV(u=0).denominator([2], n=2)
            -q*t + 1
        """
        n = natural(n, "the number of variables n")
        la, parameters = partition(la), self._parameters
        plan, (q, t) = on_our_fractions(parameters.plan), parameters.scalars[:2]
        is_smaller = not parameters.raises_degree and len(la) <= n
        return plan.write(denominator(la, None if is_smaller else n, q, t, plan))

    @interruptible
    def branching_coefficient(self, la: Parts, mu: Parts) -> SagePolynomial:
        r"""
        Return the polynomial `c_\mu(y)` in `P_\lambda(x, y) = \sum_\mu c_\mu(y) P_\mu(x)`.

        Here `y` is one extra variable, and `c_\mu` does not depend on the number of variables `x`.
        It is 0 unless `\mu_1 \le \lambda_1`, but `\mu` need not lie inside `\lambda`. The variable
        is named ``y``; if the base ring already uses that name, underscores are added to it.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().branching_coefficient(la=[1], mu=[1])
            (-t*u - u)*y + 1
            sage: MacdonaldUV(q=0, u=0, v=0).branching_coefficient(la=[2], mu=[1])
            (-t + 1)*y
        """
        ring, name = self.base_ring(), "y"
        while not is_symbolic(ring) and generator(ring, name) is not None:
            name += "_"
        la, mu = partition(la), partition(mu)
        return ring[name](answer(branching_coefficient, self._model, la, mu))

    @interruptible
    def dual(
        self,
        la: Parts,
        max_degree: IntegerLike = None,
        B: SageBasis | None = None,
        *,
        n: IntegerLike = None,
    ) -> SymmetricFunction:
        r"""
        Return the terms of `Q_\lambda` up to a degree, in the basis ``B`` (default: monomials).

        The `Q_\lambda` are dual to the `P_\lambda` under Macdonald's scalar product, so that

        .. MATH::

            \sum_\lambda P_\lambda(x) Q_\lambda(y)
            = \prod_{i,j} \frac{(t x_i y_j; q)_\infty}{(x_i y_j; q)_\infty}.

        `Q_\lambda` is an infinite series unless `v = 0`, and only then may ``max_degree`` be left
        out. The ``n`` of the family is ignored. With ``n=`` here, only what survives in that many
        variables is computed.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(q=0, t=0, u=0).dual([1], max_degree=2)
            m[1] + v*m[1, 1] + v*m[2]
            sage: McdQ = MacdonaldUV().symmetric_function_ring().macdonald().Q()
            sage: MacdonaldUV(u=0, v=0).dual([2, 1], B=McdQ)
            McdQ[2, 1]
            sage: MacdonaldUV(q=0, t=0, u=0).dual([1], max_degree=3, n=1)
            m[1] + v*m[2] + v^2*m[3]
        """
        la, B = partition(la), self._sym.m() if B is None else B
        degree = degree_of_dual(self._model, la, optional_natural(max_degree, "max_degree"))
        if is_basis(B):
            return B(self.dual(la, degree, n=n))
        n = optional_natural(n, "the number of variables n")
        return conversions.dual_in(self._model, la, degree, n, B)

    @interruptible
    def skew(
        self, la: Parts, mu: Parts, B: SageBasis | None = None, max_degree: IntegerLike = None
    ) -> SymmetricFunction:
        r"""
        Return the skew function `P_{\lambda/\mu}`, in the basis ``B`` (default: monomials).

        It is defined by `P_\lambda(X + Y) = \sum_\mu P_\mu(X) P_{\lambda/\mu}(Y)`, for any number
        of variables `X`. If the family has an ``n``, there are ``n`` variables `Y`. The answer is 0
        unless `\mu_1 \le \lambda_1`, but `\mu` need not lie inside `\lambda`.

        With ``max_degree``, only the terms up to that degree are computed. An infinite series needs
        it.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(q=0, t=0, u=0, v=0).skew([2, 1], [1])
            2*m[1, 1] + m[2]
            sage: MacdonaldUV(t=0, u=-1).skew([1], [1], max_degree=2)
            m[] + m[1] + m[1, 1]
        """
        la, mu, B = partition(la), partition(mu), self._sym.m() if B is None else B
        if is_basis(B):
            return B(self.skew(la, mu, max_degree=max_degree))
        return conversions.skew_in(
            self._model, la, mu, optional_natural(max_degree, "max_degree"), B
        )

    @interruptible
    def jack_limit(self, x: SymmetricFunction | Value, alpha: Value) -> SymmetricFunction:
        r"""
        Return the limit of ``x`` along `q = 1 + \alpha h` and `t = 1 + h`, as `h` goes to 0.

        The family's `q` and `t` must be two variables. All other variables stay fixed. The answer
        lies over the base ring, with the variable of ``alpha`` added if that lacks it.

        INPUT:

        - ``x`` -- a scalar, which gives a scalar; a symmetric function, which gives monomial
          symmetric functions; or an element of :meth:`F`, which gives a polynomial
        - ``alpha`` -- a fraction, a variable, or the name of one

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(u=0, v=-1)
            sage: family.jack_limit(family.P()[2], alpha=2)
            2/3*m[1] + 2/3*m[1, 1] + m[2]
            sage: family.jack_limit(family.J()[2] / (1 - family.t)^2, alpha='a')
            a*m[1] + 2*m[1, 1] + (a+1)*m[2]
        """
        limit = JackLimit(self._parameters, alpha)

        def limits(terms: Terms, letter: str) -> Terms:
            return {e: limit(c, f"the coefficient of {letter}{list(e)}") for e, c in terms.items()}

        if isinstance(x, BasisElement):
            x = x.to_basis(x.parent()._parameters.sym.m())
        elif isinstance(x, FamilyElement):
            n = x.parent()._parameters.n
            return polynomial_ring(limit.ring, n, "x")(limits(x._polynomial(n), "x^"))
        if (f := self.P()._as_sage_function(x)) is None:
            return limit(x, "this scalar")
        terms = dict(f.parent().realization_of().m()(f))
        return conversions.write(limits(terms, "m"), SymmetricFunctions(limit.ring).m())

    def clear_cache(self) -> None:
        r"""
        Free everything that this family has computed. Its elements stay valid.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(n=2)
            sage: before = family.P()[2].expand()
            sage: family.clear_cache()
            sage: family.P()[2].expand() == before
            True
        """
        self._models.clear()
