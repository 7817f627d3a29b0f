"""Exact fields. ``Field`` is the interface, and by default uses Sage's own arithmetic."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import cached_property
from itertools import starmap
from operator import mul
from typing import TypeVar

from flint import fmpq, fmpq_mat, nmod, nmod_mat, nmod_mpoly_ctx
from sage.categories.function_fields import FunctionFields
from sage.rings.rational_field import QQ

from ..compat.bootstrap import FLINT_MATRICES_WORK
from ..compat.collector import collector_paused
from ..compat.types import ElementOrInt, Ring, RingElement, Value
from ..inputs.kinds import is_symbolic
from ..inputs.plans import Plan
from ..inputs.rings import tower
from ..inputs.rounding import is_negligible
from ..runtime.interrupts import check_interrupt
from ..runtime.refusals import Pole
from .bundles import Bundles, FlintBundles
from .rational_bundles import RationalBundles
from .scalars import Scalar

Key = TypeVar("Key")
#: Equations, each with its right side last.
System = list[list[Scalar]]


class Undecided(Exception):
    """A ball is too wide to say how the exact number rounds, or whether it is 0."""


def same(x: Scalar) -> Scalar:
    """The way back from scalars that were bare already."""
    return x


class Field:
    """Arithmetic in the Sage field ``ring``. Calling it turns an element into a scalar."""

    #: Scalars are series in u with this many coefficients. Only ``Truncated`` has more than one.
    order = 1
    bundles = Bundles()
    #: A factor of a denominator that is smaller than this counts as 0.
    tolerance: ElementOrInt = 0

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.zero, self.one = self(ring.zero()), self(ring.one())
        #: Whether scalars are numbers, as opposed to expressions that can grow very long.
        self.is_numeric = not (tower(ring)[0] or is_symbolic(ring) or ring in FunctionFields())

    def __call__(self, element: RingElement) -> Scalar:
        return element

    @cached_property
    def plan(self) -> Plan:
        """How the user's scalars come into ``ring``, and how answers leave it."""
        return Plan(self.ring, self.ring)

    @cached_property
    def stand_ins(self) -> Sequence["Field"]:
        """Quicker fields that give the same answers or else raise ``Undecided``, to try in turn."""
        return ()

    def follow(self, plan: Plan) -> None:
        """Take up a plan whose working ring is ``ring``."""
        self.plan = plan
        self.tolerate(plan.tolerance)

    def tolerate(self, tolerance: ElementOrInt) -> None:
        """Set the tolerance, here and in any field that does a part of the work."""
        self.tolerance = tolerance

    def adopt(self, x: Scalar) -> Scalar:
        """A scalar that another field on the same ring made, in the quickest form for work here."""
        return x

    def cleared(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Scalar | None]:
        """Scalars that are quicker to work with, and the unit, if any, that takes them to xs."""
        return xs, None

    def read(self, value: Value) -> Scalar:
        """One of the user's scalars as a scalar of this field."""
        return self(self.plan.read(value))

    def to_sage(self, x: Scalar) -> RingElement:
        """The element of ``ring`` that ``x`` stands for."""
        return x

    def all_to_sage(self, xs: Iterable[Scalar]) -> list[RingElement]:
        """``to_sage`` of each scalar."""
        return [self.to_sage(x) for x in xs]

    @contextmanager
    def computing(self) -> Iterator[None]:
        """The context of a whole computation, at whose end a division by zero is a pole."""
        with self.working(), collector_paused():
            try:
                yield
            except ZeroDivisionError as error:
                raise Pole(
                    f"a denominator is 0, or is not known well enough to tell it from 0, in "
                    f"{self.plan.ring}: choose other values, or keep a parameter symbolic"
                ) from error

    def written(self, found: dict[Key, Scalar]) -> dict[Key, RingElement]:
        """These scalars as answers, as the plan writes them."""
        values = map(self.plan.write, self.all_to_sage(found.values()))
        return dict(zip(found, values, strict=True))

    def value(self, work: Callable[["Field"], Scalar]) -> RingElement:
        """The scalar that ``work`` finds, over the first of the stand-ins that can decide it."""
        for field in (*self.stand_ins, self):
            with suppress(Undecided), field.computing():
                return field.written({(): work(field)})[()]
        raise AssertionError("exact arithmetic decides everything")

    def working(self) -> AbstractContextManager[object]:
        """The context in which to compute with these scalars."""
        return nullcontext()

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        """The sum of the products, in lowest terms."""
        total = sum(starmap(mul, pairs), self.zero)
        check_interrupt()
        return total

    def inverse(self, x: Scalar) -> Scalar:
        """1/x, or ``ZeroDivisionError``."""
        if not x:
            raise ZeroDivisionError
        return self.one / x

    def pole(self, x: Scalar) -> Scalar:
        """1/x for a factor x of a denominator, or ``ZeroDivisionError`` if x may be zero."""
        if self.tolerance and is_negligible(self.to_sage(x), self.tolerance):
            raise ZeroDivisionError
        return self.inverse(x)

    def solve(self, system: System) -> list[Scalar] | None:
        """The solution of a square system by FLINT's matrices, or ``None`` if it has none for
        these scalars. A singular system raises ``ZeroDivisionError``."""
        return None

    def identical(self, x: Scalar, y: Scalar) -> bool:
        """Whether x and y are the same, as far as either is known."""
        return not x - y

    def is_integral(self, x: Scalar) -> bool:
        """Whether x is known to be a quotient of polynomials with no number below the bar."""
        return False

    def height(self, x: Scalar) -> int:
        """The bits in the largest integer of x, for estimating sizes."""
        return 0

    def bare(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Callable[[Scalar], Scalar]]:
        """``xs`` in the cheapest form that adds and multiplies, and the way back."""
        return xs, same

    def clear_denominators(self, xs: Sequence[Scalar]) -> tuple[Sequence[Scalar], Scalar]:
        """Scalars ys that are cheap to add, and c such that each x is c * y."""
        return xs, self.one

    def weight(self, x: Scalar) -> float:
        """How costly x is to work with, for choosing pivots."""
        return 0

    def variables(self, x: Scalar) -> set[Hashable]:
        """The indeterminates that x depends on, for estimating sizes."""
        return set()

    @property
    def base(self) -> "Field":
        """The field of the coefficients of the powers of u."""
        return self

    def coefficients(self, x: Scalar) -> Sequence[Scalar]:
        """The coefficients of x in ``base``, from the lowest power."""
        return (x,)

    def series(self, coefficients: Sequence[Scalar]) -> Scalar:
        """The scalar with these coefficients."""
        return coefficients[0]


def sides(system: System) -> tuple[System, System]:
    """The matrix of a system, and its right side as a column."""
    return [equation[:-1] for equation in system], [equation[-1:] for equation in system]


class Rationals(Field):
    """QQ, on FLINT's fractions."""

    def __init__(self, ring: Ring) -> None:
        super().__init__(ring)
        self.bundles = RationalBundles()

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        if len(pairs) < 6 or not FLINT_MATRICES_WORK:
            return super().dot(pairs)
        # A product of matrices clears the denominators first, and so takes one gcd in all.
        row, column = zip(*pairs, strict=True)
        product = fmpq_mat(1, len(row), row) * fmpq_mat(len(column), 1, column)
        check_interrupt()
        return product[0, 0]

    def solve(self, system: System) -> list[Scalar]:
        matrix, right = map(fmpq_mat, sides(system))
        # FLINT would multiply each whole equation by the long denominator of its right side.
        numerators, denominator = right.numer_denom()
        return list((matrix.solve(fmpq_mat(numerators)) / denominator).entries())

    def height(self, x: Scalar) -> int:
        return int(x.height_bits())

    def __call__(self, element: RingElement) -> Scalar:
        return fmpq(int(element.numerator()), int(element.denominator()))

    def to_sage(self, x: Scalar) -> RingElement:
        return QQ((int(x.p), int(x.q)))


class PrimeField(Field):
    """GF(p) for a prime that fits in a machine word."""

    def __init__(self, ring: Ring) -> None:
        p = self._prime = int(ring.characteristic())
        super().__init__(ring)
        self.bundles = FlintBundles(nmod_mpoly_ctx.get(("key", 1), modulus=p))

    def solve(self, system: System) -> list[Scalar]:
        matrix, right = (nmod_mat(side, self._prime) for side in sides(system))
        return list(matrix.solve(right).entries())

    def __call__(self, element: RingElement) -> Scalar:
        return nmod(int(element), self._prime)

    def to_sage(self, x: Scalar) -> RingElement:
        return self.ring(int(x))


class Symbolic(Field):
    """Sage's symbolic ring, where a sum must be normalised to be seen to vanish."""

    def dot(self, pairs: Sequence[tuple[Scalar, Scalar]]) -> Scalar:
        return super().dot(pairs).normalize()

    def variables(self, x: Scalar) -> set[Hashable]:
        return set(map(str, x.variables()))
