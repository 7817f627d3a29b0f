r"""
The quantum group `U'_\tau(sl_{r+1})` of section 8, and the R- and L-matrices derived from it.

The formulas contain fourth roots of `t` and of `c = uv`, so we take those roots as the parameters:
``sigma`` is `\tau^{1/2} = t^{1/4}`, and ``gamma`` is `c^{1/4}`. Nothing here uses the formulas of
sections 3 and 4, so the two can be compared::

    sage: from sage_macdonald_uv import R_matrix
    sage: from sage_macdonald_uv.integrable.quantum_group import FundamentalRepresentation
    sage: sigma, z = QQ['sigma,z'].gens()
    sage: FundamentalRepresentation(rank=2, sigma=sigma).R_matrix(z) == R_matrix(2, z=z, t=sigma^4)
    True
"""

from abc import ABC, abstractmethod
from dataclasses import replace
from functools import reduce
from itertools import product
from operator import mul

from sage.matrix.constructor import matrix
from sage.matrix.special import block_matrix
from sage.rings.integer_ring import ZZ

from ..compat.types import IntegerLike, Reduction, SageMatrix, Value
from ..inputs.arguments import natural
from ..inputs.conversion import into
from ..inputs.gate import gate
from ..inputs.kinds import APPROXIMATE
from ..inputs.plans import Plan
from ..runtime.interrupts import interruptible
from ..runtime.refusals import Pole
from . import operator_costs
from .bosons import TBosonAlgebra
from .images import Image, Images, Matrices, Oscillators
from .ordering import OrderedAlgebra
from .scalars import plan_within

__all__ = ["FundamentalRepresentation", "OscillatorRepresentation"]


def _may_be_zero(plan: Plan, value: Value) -> bool:
    """Whether there is no dividing by a scalar. A float that is only small will do."""
    return replace(plan, tolerance=0).inverse(plan.read(value)) is None


class _Representation(ABC):
    """Each method checks its arguments, computes with ``_images`` and rounds in ``_written``."""

    def __init__(self, rank: IntegerLike, sigma: Value, *others: Value) -> None:
        self._rank, self._arguments = natural(rank, "the rank", least=1), (rank, sigma, *others)
        self._field, self._parameters = gate(sigma, *others, divides=True).ring, (sigma, *others)
        plan = self._plan()
        if _may_be_zero(plan, sigma) or _may_be_zero(plan, plan.read(sigma) ** 4 - 1):
            raise ValueError(f"the relations divide by tau - 1/tau, so sigma cannot be {sigma}")

    def __reduce__(self) -> Reduction:
        return type(self), self._arguments

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self._arguments}"

    @abstractmethod
    def _images(self, plan: Plan, held: int, products: int, degree: int) -> Images:
        """The representation in the working ring, unless the work is hopeless.

        The work forms so many products and keeps ``held`` images, of this degree in sigma.
        """

    @abstractmethod
    def _written(self, plan: Plan, image: Image) -> Image:
        """An image over the working ring as an answer."""

    def _plan(self, *values: Value, degree: int = 1) -> Plan:
        """The plan for the parameters and these further scalars."""
        try:
            return plan_within(self._field, *self._parameters, *values, degree=degree)
        except TypeError as error:
            raise TypeError(f"{error}. Take sigma from a ring that has every parameter") from None

    def _weight(self, plan: Plan, degree: int) -> float:
        size = operator_costs.size(*map(plan.read, self._parameters))
        return operator_costs.weight((size, degree))

    def _has_scalar(self, i: int) -> bool:
        """Whether the powers of kappa_i hold powers of a parameter."""
        return True

    def _index(self, i: IntegerLike, least: int = 0) -> int:
        if natural(i, "the index", least) > self._rank:
            raise ValueError(f"the index must be at most the rank, {self._rank}, not {i}")
        return int(i)

    @interruptible
    def kappa(self, i: IntegerLike, power: Value = 1) -> Image:
        r"""
        Return `\kappa_i`, for `0 \le i \le r`, to an integer or half-integer power.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(rank=2, sigma=3).kappa(1, power=-1/2).diagonal()
            [1, 1/3, 1]
        """
        return self._kappas(power, (self._index(i), 1))

    def _kappas(self, power: Value, *factors: tuple[int, int]) -> Image:
        """The product of kappa_i^(sign * power), over the pairs (i, sign)."""
        if 2 * power != int(2 * power):
            raise ValueError(f"the power must be an integer or half an integer, not {power}")
        k = int(2 * power)
        degree = abs(k) if any(self._has_scalar(i) for i, _ in factors) else 0
        plan = self._plan(degree=degree)
        images = self._images(plan, 3, len(factors) - 1, degree)
        return self._written(
            plan, reduce(mul, (images.half_kappa(i, sign * k) for i, sign in factors))
        )

    @interruptible
    def K(self, i: IntegerLike, power: Value = 1) -> Image:
        r"""
        Return `K_i = \kappa_{i-1} \kappa_i^{-1}`, for `1 \le i \le r`, to a power.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(rank=2, sigma=3).K(1).diagonal()
            [9, 1/9, 1]
        """
        i = self._index(i, 1)
        return self._kappas(power, (i - 1, 1), (i, -1))

    def e(self, i: IntegerLike) -> Image:
        r"""
        Return the generator `e_i = e_{i-1,i}`.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(rank=1, sigma=3).e(1).rows()
            [(0, 1), (0, 0)]
        """
        return self.root(self._index(i, 1) - 1, i)

    def f(self, i: IntegerLike) -> Image:
        r"""
        Return the generator `f_i = e_{i,i-1}`.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(rank=1, sigma=3).f(1).rows()
            [(0, 0), (1, 0)]
        """
        return self.root(i, self._index(i, 1) - 1)

    @interruptible
    def root(self, i: IntegerLike, j: IntegerLike) -> Image:
        r"""
        Return the root element `e_{ij}`, built from the generators by `\tau`-commutators.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(rank=3, sigma=2).root(3, 0).dict()
            {(3, 0): 1}
        """
        i, j = self._index(i), self._index(j)
        if i == j:
            raise ValueError(f"a root needs two different indices, not {i} twice")
        plan = self._plan()
        images = self._images(plan, 4, 2 * (abs(i - j) - 1), abs(i - j))
        return self._written(plan, images.root(i, j))

    @interruptible
    def twist(self, opposite: bool = False) -> list[Image]:
        r"""
        Return the diagonal of `\Phi`, the image of `F`, or of `\tilde\Phi` if ``opposite``.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: [a.diagonal() for a in FundamentalRepresentation(rank=1, sigma=2).twist()]
            [[1, 1], [1/4, 1]]
        """
        plan = self._plan()
        images = self._images(plan, self._rank + 1, self._rank**2 // 2, 2)
        return [self._written(plan, image) for image in images.twist(opposite, -1)]

    @interruptible
    def L_operator(self, x: Value, y: Value, twisted: bool = False) -> list[list[Image]]:
        r"""
        Return the rows of Jimbo's `\mathcal{L}(x, y)`, or of `\tilde\Phi \mathcal{L} \Phi^{-1}`.

        The paper's `\hat E_{ij}` stands at row `j` and column `i`.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(rank=1, sigma=2).L_operator(x=5, y=7)[1][0].rows()
            [(0, 5), (0, 0)]
        """
        plan = self._plan(x, y)
        rows = self._images_for_L(plan).L_operator(plan.read(x), plan.read(y), twisted)
        return [[self._written(plan, image) for image in row] for row in rows]

    def _images_for_L(self, plan: Plan) -> Images:
        entries = (self._rank + 1) ** 2
        return self._images(plan, entries, entries * (self._rank + 4), self._rank)


class FundamentalRepresentation(_Representation):
    r"""
    The representation `\rho` by matrices of size `r + 1` (section 8.2).

    EXAMPLES::

        sage: from sage_macdonald_uv.integrable.quantum_group import *
        sage: rho = FundamentalRepresentation(rank=1, sigma=2)
        sage: rho.e(1)*rho.f(1) - rho.f(1)*rho.e(1) == (rho.K(1) - rho.K(1, -1)) / (4 - 1/4)
        True
    """

    def __init__(self, rank: IntegerLike, sigma: Value) -> None:
        super().__init__(rank, sigma)
        self._images(self._plan(), 1, 0, 0)

    def _images(self, plan: Plan, held: int, products: int, degree: int) -> Images:
        what = "this work in the fundamental representation"
        counts = map(operator_costs.capped, (held, products))
        operator_costs.dense(what, plan.working, self._rank + 1, *counts)
        operator_costs.check(what, 1 + products, held, self._weight(plan, degree))
        return Matrices(plan, self._rank, *self._parameters)

    def _written(self, plan: Plan, image: Image) -> Image:
        if plan.numbers is None and plan.working is self._field:
            return image
        if isinstance(self._field, APPROXIMATE):  # most entries are 0, and none is an O(w)
            entries = {place: plan.write(c) for place, c in image.dict().items()}
            return matrix(self._field, image.nrows(), entries, sparse=False)
        return image.apply_map(plan.write, self._field)

    @interruptible
    def R_matrix(self, z: Value) -> SageMatrix:
        r"""
        Return `R(z)` of section 3.1: the twisted `\mathcal{L}(z, 1)`, scaled to be stochastic.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: sum(FundamentalRepresentation(rank=1, sigma=2).R_matrix(z=3).rows())
            (1, 1, 1, 1)
        """
        plan = self._plan(z)
        images, z = self._images_for_L(plan), plan.read(z)
        t = images.tau**2
        if (pole := plan.inverse(1 - t * z)) is None:
            raise Pole("R(z) has a pole: the factor 1 - t*z is 0. Choose another z")
        L = block_matrix(images.L_operator(z, plan.working.one(), True), subdivide=False)
        return self._written(plan, L * ((1 - t) * pole))


class OscillatorRepresentation(_Representation):
    r"""
    The representation `\eta` by `r` families of `t`-bosons, with fourth roots of `k` (section 8.3).

    EXAMPLES::

        sage: from sage_macdonald_uv.integrable.quantum_group import *
        sage: eta = OscillatorRepresentation(rank=2, sigma=2, gamma=3)
        sage: eta.kappa(0), eta.kappa(1)
        (9*k[1]^(2/4)*k[2]^(2/4), k[1]^(-2/4))
    """

    def __init__(self, rank: IntegerLike, sigma: Value, gamma: Value) -> None:
        super().__init__(rank, sigma, gamma)
        plan = self._plan()
        families = self._images(plan, 8, 0, 0).algebra._families
        if _may_be_zero(plan, gamma):
            raise ValueError("the representation divides by gamma, so gamma cannot be 0")
        self._algebra = OrderedAlgebra(self._field, families, into(self._field, sigma), 4)

    def _images(self, plan: Plan, held: int, products: int, degree: int) -> Images:
        scalar = self._weight(plan, degree)
        operator_costs.check(
            "this work with oscillators", 1 + 30 * products, held, scalar, self._rank
        )
        return Oscillators(plan, self._rank, *self._parameters)

    def _written(self, plan: Plan, image: Image) -> Image:
        return self._algebra.sum_of_terms((word, plan.write(c)) for word, c in image)

    def _has_scalar(self, i: int) -> bool:
        return i == 0

    @interruptible
    def L_matrix(self, x: Value, v: Value) -> SageMatrix:
        r"""
        Return `L(x)` of section 4.3, with `u = c / v`, from the twisted `\mathcal{L}(x, v)`.

        EXAMPLES::

            sage: from sage_macdonald_uv import L_matrix
            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: eta = OscillatorRepresentation(rank=2, sigma=2, gamma=3)
            sage: eta.L_matrix(x=5, v=7) == L_matrix(rank=2, x=5, t=2^4, u=3^4/7, v=7)
            True
        """
        plan = self._plan(x, v)
        if _may_be_zero(plan, v):
            raise ValueError("this L-matrix has u = c/v, so v cannot be 0")
        images = self._images_for_L(plan)
        x, v, gamma = map(plan.read, (x, v, self._parameters[1]))
        tau, root_c, rows = images.tau, gamma**2, images.L_operator(x, v, True)
        B = TBosonAlgebra(self._rank, plan.write(tau**2), self._field)
        for i, j in product(range(self._rank + 1), repeat=2):
            scale = (tau - ~tau) / root_c * (1 if j else root_c) * (1 if i else -root_c / v)
            rows[i][j] = B.sum_of_terms(
                (tuple((s, int(ZZ(ZZ(e) / 4))) for s, e in word), plan.write(scale * c))
                for word, c in rows[i][j]
            )
        return matrix(B, rows)
