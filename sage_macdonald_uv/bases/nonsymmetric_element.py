"""The elements of the basis F."""

from collections import Counter
from collections.abc import Iterable

from sage.structure.element import parent

from ..arithmetic.scalars import Vector
from ..classical.monomials import orbit_size
from ..compat.types import IntegerLike, Parts, Point, RingElement, SymmetricFunction, Value, Word
from ..formulas.principal import nonsymmetric_principal_value
from ..inputs.arguments import choice, natural, padded
from ..inputs.conversion import into
from ..inputs.gate import gate
from ..inputs.precision import identical
from ..maps import comparison, conversions
from ..maps.principal import ratio_or_variable, value_by_formula
from ..runtime.interrupts import interruptible
from ..tables import inversion
from ..tables.expansions import Expansions
from ..tables.nonsymmetric import Nonsymmetric, principal_value_of_F
from ..tables.solver import shape_of
from .combination import Combination
from .values import value_at


def _unequal_orbit(terms: dict[Word, RingElement]) -> Word | None:
    """A decreasing word whose rearrangements do not all have one coefficient, if there is one."""
    alike = Counter[Word]()
    for word, c in terms.items():
        first = padded(shape_of(word), len(word))
        alike[first] += first in terms and identical(c, terms[first])
    return next((word for word, count in alike.items() if count != orbit_size(word)), None)


def _decreasing(terms: dict[Word, RingElement]) -> dict[Word, RingElement]:
    """The terms whose words decrease, under their partitions."""
    return {la: c for word, c in terms.items() if word == padded(la := shape_of(word), len(word))}


def _are_equal(left: dict[Word, RingElement], right: dict[Word, RingElement]) -> bool:
    """Whether two polynomials are equal. One may have more variables than the other."""
    n = max(map(len, [(), *left, *right]))
    left, right = ({padded(e, n): c for e, c in terms.items()} for terms in (left, right))
    return all(left.get(e, 0) == right.get(e, 0) for e in {*left, *right})


class NonsymmetricElement(Combination):
    r"""The methods of every linear combination of the `F_\mu`."""

    def _number_of_variables(self) -> int:
        return int(self.parent()._parameters.n)

    def _terms_in(self, n: int | None) -> dict[Word, RingElement]:
        return {mu[:n]: c for mu, c in self._terms().items() if n is None or not any(mu[n:])}

    def _check_expansion(self, n: int) -> None:
        Nonsymmetric(self.parent()._tables(), n).check_rows(list(self._terms_in(n)))

    def _monomials(self, tables: Expansions, n: int) -> Vector:
        return Nonsymmetric(tables, n).to_monomials(self._terms_in(n))

    def _exponents(self, key: Word, n: int) -> Iterable[Word]:
        return [key]

    @interruptible
    def _vanishes(self) -> bool:
        return comparison.vanishes_in_F(self.parent()._rows(), self._terms())

    def _is_equal_to(self, other: object) -> bool:
        F, source, n = self.parent(), parent(other), self._number_of_variables()
        if source is F:
            return super()._is_equal_to(other)
        if isinstance(other, Combination):
            theirs = source._parameters
            if not (F._parameters.has_values_of(theirs) and F.has_coerce_map_from(source)):
                is_symmetric = not isinstance(other, NonsymmetricElement)
                size = n if is_symmetric and (theirs.n is None or theirs.n > n) else theirs.n
                return _are_equal(self._polynomial(n), other._polynomial(size))
        elif F._as_sage_function(other) is not None:
            return (x := self._symmetric_or_none()) is not None and bool(x == other)
        return super()._is_equal_to(other)

    def _symmetric_or_none(self) -> SymmetricFunction | None:
        F, terms = self.parent(), self._terms()
        P = F._symmetric_basis()
        if _unequal_orbit(terms) is None:
            return P._from_terms(_decreasing(terms))
        # Within a singular block, a symmetric polynomial can be written with unequal coefficients.
        if not inversion.is_surely_a_basis(F._tables()):
            monomials = self._polynomial(self._number_of_variables())
            if _unequal_orbit(monomials) is None:
                return P(conversions.write(_decreasing(monomials), F._parameters.sym.m()))
        return None

    def _symmetric(self) -> SymmetricFunction:
        if (x := self._symmetric_or_none()) is not None:
            return x
        word = _unequal_orbit(self._terms()) or ()
        raise ValueError(
            f"this element is not symmetric: the F_mu for the rearrangements mu of {list(word)} "
            "have different coefficients. Only a symmetric element lies in the span of the P_la"
        )

    def _exchanged(self, i: int, t: Value) -> Combination:
        F, terms = self.parent(), self._terms()
        gate(t)
        try:
            is_own = identical(into(F.base_ring(), t), F._parameters.t)
        except TypeError:
            is_own = False
        if not is_own:
            raise ValueError(
                f"the exchange relations hold for the family's t, which is {F._parameters.t} and "
                f"not {t}: pass family.t, or apply T_{i} to the polynomial of .expand()"
            )
        return F._computed(lambda rows: rows.exchanged(terms, i))

    def __getitem__(self, mu: Parts) -> RingElement:
        F = self.parent()
        return self.monomial_coefficients(copy=False).get(F._index(mu), F.base_ring().zero())

    def coefficient(self, mu: Parts) -> RingElement:
        r"""
        Return the coefficient of `F_\mu` in this element. ``x[mu]`` is short for this.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: F = MacdonaldUV(n=2).F()
            sage: x = 5*F[0, 1] + F[2, 0]
            sage: x.coefficient([0, 1]), x.coefficient([1, 0])
            (5, 0)
        """
        return self[mu]

    @interruptible
    def evaluate(self, point: Point) -> RingElement:
        r"""
        Return the value at ``point``, without expanding.

        The point has one coordinate for each variable. If they are floats, the value is computed
        exactly and rounded only at the end. As for `P`, you may also pass a two-dimensional NumPy
        array with one point in each row.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV(n=2).F()[0, 1].evaluate([2, 3])
            -6*t*u + 3
        """
        return value_at(self.parent()._tables(), self._terms(), point, is_symmetric=False)

    @interruptible
    def principal_specialization(
        self, n: IntegerLike = None, q: Value = None, algorithm: str | None = None
    ) -> RingElement:
        r"""
        Return the value at `(1, q, \dots, q^{n-1})`.

        INPUT:

        - ``n`` -- the number of coordinates (default: the ``n`` of the family); any later variables
          are 0
        - ``q`` -- the ratio of the coordinates, which need not be the family's `q`; if you omit it,
          a new variable ``q`` is made, provided that the base ring has no variable of that name
        - ``algorithm`` -- ``None`` for the matrix product, or ``'formula'`` for the closed formula
          of :doc:`identities`, which is far quicker but is a **conjecture**; it needs ``q`` equal
          to the family's `t`

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV(n=3, u=0)
            sage: x = family.F()[0, 1, 1]
            sage: x.principal_specialization(q=2)
            8
            sage: x.principal_specialization(q=family.t, algorithm='formula')
            t^3
        """
        parameters = self.parent()._parameters
        n = self._variables(natural(parameters.n if n is None else n, "n"))
        terms = self._terms_in(n)
        if choice(algorithm, "algorithm", (None, "formula")):
            return value_by_formula(parameters, terms, q, nonsymmetric_principal_value)
        ratio = ratio_or_variable(parameters.ring, q)
        return principal_value_of_F(self.parent()._tables(), terms, n, ratio)
