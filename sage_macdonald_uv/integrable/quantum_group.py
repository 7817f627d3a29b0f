r"""
The quantum group `U'_\tau(sl_{r+1})` of section 8, and the R- and L-matrices derived from it.

The formulas need fourth roots, so these are the parameters: ``sigma`` is
`\tau^{1/2} = t^{1/4}`, and ``gamma`` is `c^{1/4}`. Nothing here uses the formulas of sections 3
and 4, so the two can be compared::

    sage: from sage_macdonald_uv import R_matrix
    sage: from sage_macdonald_uv.integrable.quantum_group import FundamentalRepresentation
    sage: sigma, z = QQ['sigma,z'].gens()
    sage: FundamentalRepresentation(2, sigma).R_matrix(z) == R_matrix(2, z, sigma^4)
    True
"""

from abc import ABC, abstractmethod
from itertools import product
from typing import TypeAlias

from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.matrix.special import block_matrix
from sage.rings.integer_ring import ZZ

from ..compat.types import IntegerLike, Reduction, RingElement, SageMatrix, SageParent, Value
from ..inputs.arguments import natural
from ..inputs.gate import gate
from ..inputs.rings import into
from ..runtime.interrupts import interruptible
from . import operator_costs
from .bosons import TBosonAlgebra
from .ordering import Operator, OrderedAlgebra

__all__ = ["FundamentalRepresentation", "OscillatorRepresentation"]

#: The image of an element of the quantum group.
Image: TypeAlias = SageMatrix | Operator


class _Representation(ABC):
    """Everything that follows from the images of the generators."""

    _algebra: SageParent

    def __init__(self, rank: IntegerLike, sigma: Value, *others: Value) -> None:
        self._rank = natural(rank, "the rank", least=1)
        self._field = gate(sigma, *others, divides=True).ring
        self._sigma, self._arguments = into(self._field, sigma), (rank, sigma, *others)
        self._tau, self._size = (
            self._sigma**2,
            operator_costs.size(*self._scalars(sigma, *others)),
        )
        if (self._tau * (self._tau**2 - 1)).is_zero():
            raise ValueError(f"the relations divide by tau - 1/tau, so sigma cannot be {sigma}")

    def __reduce__(self) -> Reduction:
        return type(self), self._arguments

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self._arguments}"

    @abstractmethod
    def _half_kappa(self, i: int, k: int) -> Image:
        """kappa_i^(k/2)."""

    @abstractmethod
    def _simple_root(self, i: int, j: int) -> Image:
        """e_ij for neighbours i and j."""

    @abstractmethod
    def _check(self, held: int, products: int, degree: int) -> None:
        """Refuse to form so many products and keep ``held`` images, of this degree in sigma."""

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
            sage: FundamentalRepresentation(2, 3).kappa(1, -1/2).diagonal()
            [1, 1/3, 1]
        """
        if 2 * power != int(2 * power):
            raise ValueError(f"the power must be an integer or half an integer, not {power}")
        i, k = self._index(i), int(2 * power)
        self._check(3, 0, abs(k) if self._has_scalar(i) else 0)
        return self._half_kappa(i, k)

    @interruptible
    def K(self, i: IntegerLike, power: Value = 1) -> Image:
        r"""
        Return `K_i = \kappa_{i-1} \kappa_i^{-1}`, for `1 \le i \le r`, to a power.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(2, 3).K(1).diagonal()
            [9, 1/9, 1]
        """
        self._check(3, 1, 0)
        return self.kappa(self._index(i, 1) - 1, power) * self.kappa(i, -power)

    def e(self, i: IntegerLike) -> Image:
        r"""
        Return the generator `e_i = e_{i-1,i}`.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(1, 3).e(1).rows()
            [(0, 1), (0, 0)]
        """
        return self.root(self._index(i, 1) - 1, i)

    def f(self, i: IntegerLike) -> Image:
        r"""
        Return the generator `f_i = e_{i,i-1}`.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(1, 3).f(1).rows()
            [(0, 0), (1, 0)]
        """
        return self.root(i, self._index(i, 1) - 1)

    @interruptible
    def root(self, i: IntegerLike, j: IntegerLike) -> Image:
        r"""
        Return the root element `e_{ij}`, built from the generators by `\tau`-commutators.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(3, 2).root(3, 0).dict()
            {(3, 0): 1}
        """
        i, j = self._index(i), self._index(j)
        if i == j:
            raise ValueError(f"a root needs two different indices, not {i} twice")
        self._check(4, 2 * (abs(i - j) - 1), abs(i - j))
        step, factor = (1, self._tau) if i > j else (-1, ~self._tau)
        root = self._simple_root(j + step, j)
        for k in range(j + step, i, step):
            simple = self._simple_root(k + step, k)
            root = simple * root - factor * root * simple
        return root

    @interruptible
    def twist(self, opposite: bool = False) -> list[Image]:
        r"""
        Return the diagonal of `\Phi`, the image of `F`, or of `\tilde\Phi` if ``opposite``.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: [a.diagonal() for a in FundamentalRepresentation(1, 2).twist()]
            [[1, 1], [1/4, 1]]
        """
        self._check(self._rank + 1, self._rank**2 // 2, 2)
        return self._twist(opposite, -1)

    def _twist(self, opposite: bool, power: int) -> list[Image]:
        size = self._rank + 1
        factors = (range(i + 1, size) if opposite else range(i) for i in range(size))
        return [self._algebra.prod(self.kappa(k, power) for k in ks) for ks in factors]

    @interruptible
    def L_operator(self, x: Value, y: Value, twisted: bool = False) -> list[list[Image]]:
        r"""
        Return the rows of Jimbo's `\mathcal{L}(x, y)`, or of `\tilde\Phi \mathcal{L} \Phi^{-1}`.

        The paper's `\hat E_{ij}` stands at row `j` and column `i`.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: FundamentalRepresentation(1, 2).L_operator(5, 7)[1][0].rows()
            [(0, 5), (0, 0)]
        """
        x, y = self._scalars(x, y)
        self._check((self._rank + 1) ** 2, (self._rank + 1) ** 2 * (self._rank + 4), self._rank)
        half, indices = self._half_kappa, range(self._rank + 1)

        def entry(i: int, j: int) -> Image:
            if i == j:
                return ~(self._tau - ~self._tau) * (x * half(i, 2) - y * half(i, -2))
            if i < j:
                return x / self._sigma * half(i, 1) * half(j, 1) * self.root(i, j)
            return y * self._sigma * half(i, -1) * half(j, -1) * self.root(i, j)

        left, right = (self._twist(True, -twisted), self._twist(False, +twisted))
        return [[left[j] * entry(i, j) * right[i] for i in indices] for j in indices]

    def _scalars(self, *values: Value) -> list[RingElement]:
        try:
            return [into(self._field, value) for value in values]
        except TypeError as error:
            raise TypeError(f"{error}. Take sigma from a ring that has every parameter") from None


class FundamentalRepresentation(_Representation):
    r"""
    The representation `\rho` by matrices of size `r + 1` (section 8.2).

    EXAMPLES::

        sage: from sage_macdonald_uv.integrable.quantum_group import *
        sage: rho = FundamentalRepresentation(1, 2)
        sage: rho.e(1)*rho.f(1) - rho.f(1)*rho.e(1) == (rho.K(1) - rho.K(1, -1)) / (4 - 1/4)
        True
    """

    def __init__(self, rank: IntegerLike, sigma: Value) -> None:
        super().__init__(rank, sigma)
        self._check(1, 0, 0)
        self._algebra = MatrixSpace(self._field, self._rank + 1)

    def _check(self, held: int, products: int, degree: int) -> None:
        what = "this work in the fundamental representation"
        operator_costs.dense(
            what,
            self._field,
            self._rank + 1,
            operator_costs.capped(held),
            operator_costs.capped(products),
        )
        operator_costs.check(what, 1 + products, held, operator_costs.weight((self._size, degree)))

    def _half_kappa(self, i: int, k: int) -> Image:
        return self._algebra.one() + self._algebra({(i, i): self._sigma**k - 1})

    def _simple_root(self, i: int, j: int) -> Image:
        return self._algebra({(i, j): 1})

    @interruptible
    def R_matrix(self, z: Value) -> SageMatrix:
        r"""
        Return `R(z)` of section 3.1: the twisted `\mathcal{L}(z, 1)`, scaled to be stochastic.

        EXAMPLES::

            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: sum(FundamentalRepresentation(1, 2).R_matrix(3).rows())
            (1, 1, 1, 1)
        """
        (z,), t = self._scalars(z), self._tau**2
        if (1 - t * z).is_zero():
            raise ValueError("R(z) has a pole: the factor 1 - t*z is 0. Choose another z")
        return block_matrix(self.L_operator(z, 1, twisted=True), subdivide=False) * (
            (1 - t) / (1 - t * z)
        )


class OscillatorRepresentation(_Representation):
    r"""
    The representation `\eta` by `r` families of `t`-bosons, with fourth roots of `k` (section 8.3).

    EXAMPLES::

        sage: from sage_macdonald_uv.integrable.quantum_group import *
        sage: eta = OscillatorRepresentation(2, 2, 3)
        sage: eta.kappa(0), eta.kappa(1)
        (9*k[1]^(2/4)*k[2]^(2/4), k[1]^(-2/4))
    """

    def __init__(self, rank: IntegerLike, sigma: Value, gamma: Value) -> None:
        super().__init__(rank, sigma, gamma)
        self._check(8, 0, 0)
        self._gamma, self._families = into(self._field, gamma), tuple(range(1, self._rank + 1))
        if self._gamma.is_zero():
            raise ValueError("the representation divides by gamma, so gamma cannot be 0")
        self._algebra = OrderedAlgebra(self._field, self._families, self._sigma, 4)

    def _check(self, held: int, products: int, degree: int) -> None:
        what, scalar = "this work with oscillators", operator_costs.weight((self._size, degree))
        operator_costs.check(what, 1 + 30 * products, held, scalar, self._rank)

    def _has_scalar(self, i: int) -> bool:
        return i == 0

    def _half_kappa(self, i: int, k: int) -> Image:
        B = self._algebra
        return B._letter(i, 0, -k) if i else self._gamma**k * B.monomial(((0, k),) * self._rank)

    def _simple_root(self, i: int, j: int) -> Image:
        B, root_c = self._algebra, self._gamma**2
        lower = B._letter(i, -1, 0) if i else ~root_c * B.one()
        higher = B._letter(j, 1, 0) if j else root_c * (1 - self._half_kappa(0, -4))
        scale = self._sigma ** (1 if i < j else -3) / (self._tau - ~self._tau)
        return scale * self._half_kappa(i, 1) * self._half_kappa(j, 1) * higher * lower

    @interruptible
    def L_matrix(self, x: Value, v: Value) -> SageMatrix:
        r"""
        Return `L(x)` of section 4.3, with `u = c / v`, from the twisted `\mathcal{L}(x, v)`.

        EXAMPLES::

            sage: from sage_macdonald_uv import L_matrix
            sage: from sage_macdonald_uv.integrable.quantum_group import *
            sage: OscillatorRepresentation(2, 2, 3).L_matrix(5, 7) == L_matrix(2, 5, 2^4, 3^4/7, 7)
            True
        """
        (x, v), root_c = self._scalars(x, v), self._gamma**2
        if v.is_zero():
            raise ValueError("the passage to section 4.3 has u = c/v, so v cannot be 0")
        B, rows = TBosonAlgebra(self._rank, self._tau**2), self.L_operator(x, v, twisted=True)
        for i, j in product(range(self._rank + 1), repeat=2):
            scale = (
                (self._tau - ~self._tau) / root_c * (1 if j else root_c) * (1 if i else -root_c / v)
            )
            rows[i][j] = B.sum_of_terms(
                (tuple((s, int(ZZ(ZZ(e) / 4))) for s, e in word), scale * c)
                for word, c in rows[i][j]
            )
        return matrix(B, rows)
