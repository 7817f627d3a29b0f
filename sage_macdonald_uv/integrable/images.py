"""The formulas of section 8, in the working ring of a plan. Nothing here is checked or rounded."""

from abc import ABC, abstractmethod
from typing import TypeAlias

from sage.matrix.matrix_space import MatrixSpace

from ..compat.types import RingElement, SageMatrix, SageParent, Value
from ..inputs.plans import Plan
from .ordering import Operator, OrderedAlgebra

#: The image of an element of the quantum group.
Image: TypeAlias = SageMatrix | Operator


class Images(ABC):
    """Everything that follows from the images of the generators."""

    algebra: SageParent

    def __init__(self, plan: Plan, rank: int, sigma: Value) -> None:
        self.plan, self.rank, self.sigma = plan, rank, plan.read(sigma)
        self.tau = self.sigma**2

    @abstractmethod
    def half_kappa(self, i: int, k: int) -> Image:
        """kappa_i^(k/2)."""

    @abstractmethod
    def simple_root(self, i: int, j: int) -> Image:
        """e_ij for neighbours i and j."""

    def root(self, i: int, j: int) -> Image:
        """e_ij, by tau-commutators."""
        step, factor = (1, self.tau) if i > j else (-1, ~self.tau)
        root = self.simple_root(j + step, j)
        for k in range(j + step, i, step):
            simple = self.simple_root(k + step, k)
            root = simple * root - factor * root * simple
        return root

    def twist(self, opposite: bool, power: int) -> list[Image]:
        """The diagonal of Phi^(-power), or of the opposite twist to that power."""
        size = self.rank + 1
        factors = (range(i + 1, size) if opposite else range(i) for i in range(size))
        return [self.algebra.prod(self.half_kappa(k, 2 * power) for k in ks) for ks in factors]

    def L_operator(self, x: RingElement, y: RingElement, twisted: bool) -> list[list[Image]]:
        """The rows of Jimbo's operator."""
        half, indices = self.half_kappa, range(self.rank + 1)

        def entry(i: int, j: int) -> Image:
            if i == j:
                return ~(self.tau - ~self.tau) * (x * half(i, 2) - y * half(i, -2))
            if i < j:
                return x / self.sigma * half(i, 1) * half(j, 1) * self.root(i, j)
            return y * self.sigma * half(i, -1) * half(j, -1) * self.root(i, j)

        left, right = self.twist(True, -twisted), self.twist(False, +twisted)
        return [[left[j] * entry(i, j) * right[i] for i in indices] for j in indices]


class Matrices(Images):
    """The fundamental representation."""

    def __init__(self, plan: Plan, rank: int, sigma: Value) -> None:
        super().__init__(plan, rank, sigma)
        self.algebra = MatrixSpace(plan.working, rank + 1)

    def half_kappa(self, i: int, k: int) -> Image:
        """kappa_i^(k/2)."""
        return self.algebra({(j, j): self.sigma**k if j == i else 1 for j in range(self.rank + 1)})

    def simple_root(self, i: int, j: int) -> Image:
        """e_ij for neighbours i and j."""
        return self.algebra({(i, j): 1})


class Oscillators(Images):
    """The oscillator representation."""

    def __init__(self, plan: Plan, rank: int, sigma: Value, gamma: Value) -> None:
        super().__init__(plan, rank, sigma)
        self.gamma = plan.read(gamma)
        self.algebra = OrderedAlgebra(plan.working, tuple(range(1, rank + 1)), self.sigma, 4)

    def half_kappa(self, i: int, k: int) -> Image:
        """kappa_i^(k/2)."""
        B = self.algebra
        return B._letter(i, 0, -k) if i else self.gamma**k * B.monomial(((0, k),) * self.rank)

    def simple_root(self, i: int, j: int) -> Image:
        """e_ij for neighbours i and j."""
        B, root_c = self.algebra, self.gamma**2
        lower = B._letter(i, -1, 0) if i else ~root_c * B.one()
        higher = B._letter(j, 1, 0) if j else root_c * (1 - self.half_kappa(0, -4))
        scale = self.sigma ** (1 if i < j else -3) / (self.tau - ~self.tau)
        return scale * self.half_kappa(i, 1) * self.half_kappa(j, 1) * higher * lower
