"""The family of polynomials with given parameters."""

from functools import cached_property
from typing import Any, ClassVar
from weakref import WeakSet

from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from .arithmetic import field_for
from .arithmetic.handover import polynomial_with
from .bases.bounded import BoundedBasis
from .bases.polynomial import PolynomialBasis
from .bases.series import SeriesBasis
from .bases.specialization import parameter
from .engine.column import omega_factors
from .integrable.definition import literal_f
from .support.inputs import choice, composition, natural, partition
from .support.interrupts import interruptible
from .support.parameters import Parameters
from .support.pickling import Public
from .support.rings import field_of, generator, is_symbolic, polynomial_ring
from .support.settings import Settings
from .tables.branching import branching_coefficient
from .tables.expansions import Expansions


def _symmetric_functions(Sym: Any) -> Any:
    if Sym is None:
        Sym = QQ["q,t,u,v"]
    if not isinstance(Sym, SymmetricFunctions):
        if isinstance(getattr(Sym, "_sym", None), SymmetricFunctions):
            raise TypeError(f"{Sym} is a basis: pass its ring, basis.symmetric_function_ring()")
        return SymmetricFunctions(field_of(Sym))
    if not Sym.base_ring().is_field():
        raise ValueError(
            f"the coefficients are fractions, and {Sym.base_ring()} is not a field: "
            "use SymmetricFunctions(Sym.base_ring().fraction_field())"
        )
    return Sym


class MacdonaldUV(SageObject, Settings):
    r"""
    The polynomials `P_\lambda(x; q, t; u, v)` of Garbali, de Gier and Wheeler.

    They are Macdonald's at `u = v = 0`, and Borodin and Petrov's at `q = 0`.

    INPUT:

    - ``Sym`` -- symmetric functions over a field, or a base ring, whose fraction field is
      taken (default: over `\QQ(q,t,u,v)`)
    - ``n`` -- the number of variables (default: any number)
    - ``q``, ``t``, ``u``, ``v`` -- elements of the base ring, or names of its generators

    Work that is estimated to take more than ``MacdonaldUV.limit`` seconds is refused before it
    starts.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: MacdonaldUV(QQ['t,u'], n=3, q=0, v=1)
        Macdonald polynomials with q=0, t=t, u=u, v=1 in 3 variables over
         Fraction Field of Multivariate Polynomial Ring in t, u over Rational Field
        sage: MacdonaldUV(QQ['q,t,u,v'], q='q') is MacdonaldUV()
        True
    """

    _alive: ClassVar["WeakSet[MacdonaldUV]"] = WeakSet()
    _sym: Any
    _parameters: Parameters
    n: int | None
    q: Any
    t: Any
    u: Any
    v: Any

    def __new__(
        cls,
        Sym: Any = None,
        n: Any = None,
        q: Any = "q",
        t: Any = "t",
        u: Any = "u",
        v: Any = "v",
    ) -> "MacdonaldUV":
        Sym = _symmetric_functions(Sym)
        n = None if n is None else natural(n, "the number of variables n")
        ring = Sym.base_ring()
        values = tuple(parameter(ring, *pair) for pair in zip("qtuv", (q, t, u, v), strict=True))
        if is_symbolic(ring):
            values = tuple(value.normalize() for value in values)
        return cls._with(Parameters(ring, n, values[0], values[1], values[2:3], values[3:]))

    @classmethod
    def _with(cls, parameters: Parameters) -> "MacdonaldUV":
        # Equal fractions can hash differently in Sage, so families are compared, not looked up.
        for family in cls._alive:
            own = family._parameters
            same_space = own.ring is parameters.ring and own.n == parameters.n
            if same_space and own.has_values_of(parameters):
                return family
        family = SageObject.__new__(cls)
        family._parameters, family._sym, family.n = parameters, parameters.sym, parameters.n
        family.q, family.t, family.u, family.v = parameters.arguments.values()
        cls._alive.add(family)
        return family

    def __reduce__(self) -> tuple[Any, ...]:
        return Public("MacdonaldUV"), (self.base_ring(), self.n, self.q, self.t, self.u, self.v)

    def __hash__(self) -> int:
        return id(self)

    def _repr_(self) -> str:
        return f"Macdonald polynomials with {self._parameters} over {self.base_ring()}"

    @cached_property
    def _tables(self) -> Expansions:
        return Expansions(self._parameters, field_for(self.base_ring(), self.u, self.v))

    @cached_property
    def _basis(self) -> Any:
        parameters = self._parameters
        kind = (
            SeriesBasis
            if parameters.is_series
            else PolynomialBasis
            if self.n is None
            else BoundedBasis
        )
        return kind(parameters, lambda: self._tables, self._with)

    def base_ring(self) -> Any:
        r"""
        Return the field of coefficients.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(ZZ, q=2, t=3, u=5, v=7).base_ring()
            Rational Field
        """
        return self._sym.base_ring()

    def P(self) -> Any:
        r"""
        Return the basis `P_\lambda`.

        With ``n`` given, it is a basis of the ring of symmetric polynomials in ``n`` variables.
        Otherwise it is a basis of ``Sym`` if `u = 0`, and of a module of infinite series if not.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: P[1].expand()
            (-t*u - u)*x0*x1 + x0 + x1
            sage: P[1] * P[1, 1] in P
            True
        """
        return self._basis

    @interruptible
    def f(self, mu: Any, normalized: bool = False, algorithm: str | None = None) -> Any:
        r"""
        Return `f_\mu = \rho(A_{\mu_1}(x_1) \cdots A_{\mu_n}(x_n) \mathbb{S})` of section 5.1.

        INPUT:

        - ``mu`` -- a composition; its length is the number of variables
        - ``normalized`` -- whether to multiply by :meth:`omega`, so that the sum over the
          rearrangements of ``mu`` is `P_\lambda`
        - ``algorithm`` -- ``None`` for the column sweep, or ``'operators'`` for the slow, literal
          definition with all `r^2` bosons

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: family.f([0, 1])
            (-t*u)*x0*x1 + x1
            sage: total = family.f([2, 1], normalized=True) + family.f([1, 2], normalized=True)
            sage: total == family.P()[2, 1].expand(2)
            True
            sage: family.f([1, 2], algorithm='operators') == family.f([1, 2])
            True
        """
        mu = composition(mu)
        ring = polynomial_ring(self.base_ring(), len(mu), "x")
        if choice(algorithm, "algorithm", (None, "operators")):
            self._tables.budget.nonsymmetric(mu)
            return literal_f(mu, ring, self._parameters.values, normalized)
        terms = self._tables.nonsymmetric(mu, normalized)
        values = self._tables.field.all_to_sage(terms.values())
        return polynomial_with(ring, zip(values, ([e] for e in terms), strict=True))

    def omega(self, la: Any) -> Any:
        r"""
        Return the normalisation `\Omega_\lambda` of section 5.3.

        It is the product of `1 - q^{j-i} t^{\lambda'_i - \lambda'_j}` over `i < j \le \lambda_1`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().omega([2, 1])
            -q*t + 1
        """
        la, ring = partition(la), self.base_ring()
        return ring.prod(1 - self.q**a * (self.t**b if b else 1) for a, b in omega_factors(la))

    @interruptible
    def branching_coefficient(self, la: Any, mu: Any) -> Any:
        r"""
        Return the polynomial `c_\mu(y)` in `P_\lambda(x, y) = \sum_\mu c_\mu(y) P_\mu(x)`.

        It does not depend on the number of variables. It vanishes unless `\mu_1 \le \lambda_1`,
        but `\mu` need not lie inside `\lambda`. The variable is ``y``, with underscores added if
        the base ring has that name.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().branching_coefficient([1], [1])
            (-t*u - u)*y + 1
            sage: MacdonaldUV(q=0, u=0, v=0).branching_coefficient([2], [1])
            (-t + 1)*y
        """
        ring, name = self.base_ring(), "y"
        while not is_symbolic(ring) and generator(ring, name) is not None:
            name += "_"
        coefficients = branching_coefficient(self._tables, partition(la), partition(mu))
        return ring[name](self._tables.field.all_to_sage(coefficients))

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
        self.__dict__.pop("_tables", None)
