"""The basis P and its elements, as far as its three kinds are alike."""

from collections.abc import Iterable
from concurrent.futures import Executor
from numbers import Number
from os import PathLike
from typing import cast

from sage.categories.fields import Fields
from sage.categories.pushout import pushout
from sage.categories.sets_cat import Sets
from sage.combinat.partition import Partition
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..algorithms import expansions, forms, inversion
from ..algorithms.forms import Form
from ..compat.coercions import NoImage, add_late_coercion
from ..compat.types import (
    IntegerLike,
    Parts,
    Ring,
    RingElement,
    SageBasis,
    SageMatrix,
    SageParent,
    SagePolynomial,
    SymmetricFunction,
    Terms,
    Value,
    Word,
)
from ..display.element import latex_term
from ..inputs.arguments import natural, partition
from ..inputs.conversion import coerces, expands_in, into
from ..inputs.kinds import BALLS, is_alphabet, numbers_of, order_of
from ..inputs.parameters import Parameters
from ..inputs.rings import is_scalar_ring
from ..maps import alphabets, coefficients, comparison, conversions, polynomials
from ..maps.answers import answer, on_terms
from ..maps.polynomials import Groups
from ..maps.principal import ratio_or_variable, stable_principal_value
from ..maps.transition import prepared_indices
from ..runtime import progress
from ..runtime.interrupts import interruptible
from ..storage.precompute import precompute
from .by_value import is_read_by_value
from .family_basis import Family, FamilyBasis, is_basis
from .family_element import FamilyElement
from .registration import lazy_ring


class Basis(FamilyBasis):
    """The methods that all three kinds of basis `P` have, as do `J`, `H` and `Ht`."""

    _form: Form
    _index_of_one = ()

    def _belong_to(self, family: Family, form: Form) -> Parameters:
        self._family, self._form = family, form
        self._letter, self._members = form.letter, f"{form.letter}_la"
        return family._parameters

    def _index(self, parts: Parts) -> Word:
        return partition(parts)

    def _check_regular(self, index: Word) -> None:
        if (n := self._parameters.n) is None or len(index) <= n:
            self._form.check_regular(self._model, index, n)

    def _from_terms(self, terms: Terms) -> FamilyElement:
        return conversions.write(terms, self)

    def _converted(self, x: object) -> FamilyElement:
        if isinstance(x, BasisElement):
            return self._from_family(x)
        if isinstance(x, FamilyElement):
            return self._from_family(x._symmetric())
        if (f := self._as_sage_function(x)) is not None:
            return self._from_sage(f)
        return self._from_scalar(x, "For a symmetric polynomial")

    def _from_family(self, x: "BasisElement") -> FamilyElement:
        """Convert from another of our symmetric bases."""
        mine, theirs = self._parameters, x.parent()._parameters
        if theirs.n is not None and not x._is_constant():
            if mine.n is not None:
                x._variables(mine.n)
            elif mine.is_series:
                raise ValueError(
                    f"an element in {theirs.n} variables does not determine a series: "
                    "make it in MacdonaldUV(Sym)"
                )
        if x._is_constant() or mine.has_values_of(theirs):
            if x._is_constant() or x.parent()._form is self._form:
                return self._from_images(x._terms_in(mine.n))
            return self._from_form(x.parent().change_ring(mine.ring)(x))
        n = min((n for n in (mine.n, theirs.n) if n is not None), default=None)
        x = x._restricted(n)
        # A series is a finite sum modulo a power of its u.
        sym = mine.sym if theirs.order or (mine.order and x._is_series()) else theirs.sym
        return self._from_sage(x.to_basis(sym.m()), theirs.n)

    @interruptible
    def _from_form(self, x: "BasisElement") -> FamilyElement:
        """Convert from another form of P with our parameters."""
        n, terms, model = self._parameters.n, x._terms_in(self._parameters.n), self._model
        n = self._parameters.top_degree(max(map(sum, terms), default=0)) if n is None else n
        found = answer(on_terms, model, forms.changed, terms, x.parent()._form, self._form, n)
        return self._from_terms(found)

    @interruptible
    def _from_sage(self, f: SymmetricFunction, most: int | None = None) -> FamilyElement:
        """Convert from one of Sage's bases, in at most ``most`` variables."""
        if not any(f.support()):
            return self._from_terms({(): f.base_ring().sum(f.coefficients())})
        n = self._variables_for(int(f.degree()))
        return self._from_terms(
            conversions.to_P(self._model, self._form, f, n if most is None else min(n, most))
        )

    def _variables_for(self, size: int) -> int:
        """A number of variables in which to write a function of this degree in this basis."""
        n = self._parameters.n
        n = self._parameters.top_degree(size) if n is None else n
        if n is None:
            raise ValueError(
                f"a symmetric function is an infinite series in the {self._members} because u is "
                "not 0. Fix the number of variables with MacdonaldUV(Sym, n=3), work modulo a "
                "power of u with "
                "MacdonaldUV(Sym, order=2), or use MacdonaldUV(Sym, u=0). For one coefficient, "
                "use family.coefficient(f, la)"
            )
        return n

    def _coerce_map_from_(self, source: SageParent) -> bool:
        mine = self._parameters
        if is_read_by_value(self, source):
            return True  # only a coercion makes Sage ask us about ``value == element``
        if not isinstance(source, Basis | SymmetricFunctionAlgebra_generic):
            if is_scalar_ring(source):
                # If Sage would rename variables, let our constructor handle it, which raises an
                # error.
                return self._takes_scalars(source) or self._is_misread(source)
            s = self._through_schur(source)
            return s is not None and self.has_coerce_map_from(s)
        if not self._takes_scalars(source.base_ring()):
            return False
        if isinstance(source, Basis) and mine.has_values_of(source._parameters):
            n = source._parameters.n
            return n is None or (mine.n is not None and mine.n <= n)
        return not mine.is_series and isinstance(source, SymmetricFunctionAlgebra_generic)

    def _is_in_x(self, ring: Ring) -> bool:
        return is_alphabet(ring, self._alphabets)

    def _polynomials_like(self, ring: Ring) -> Ring | None:
        if not self._is_in_x(ring):
            return None
        n, own, base = ring.ngens(), self.base_ring(), ring.base_ring()
        if self._parameters.n is not None and n > self._parameters.n:
            raise TypeError(f"{ring} has more variables than {self}: use .from_polynomial")
        target = ring if coerces(base, own) else ring.change_ring(pushout(own, base))
        names = ring.variable_names()
        add_late_coercion(self, target, lambda x: target(x.expand(n, names)))
        return target

    def _coefficient_in(self, f: SymmetricFunction, la: Word) -> RingElement:
        """The coefficient of P[la] in a symmetric function."""
        mine = self._parameters
        coefficients.require_variables(mine, la)
        if isinstance(f, BasisElement):
            theirs = f.parent()._parameters
            x = f if f._is_constant() else f._restricted(len(la))
            if x._is_constant() or (mine.has_values_of(theirs) and x.parent()._form is forms.P):
                return self._with(mine.in_variables(len(la)))(x)[la]
            f = x.to_basis((mine if theirs.order else theirs).sym.m())
        if (function := self._as_sage_function(f)) is not None:
            return coefficients.in_P(self._model, function, la)
        try:
            c = into(self.base_ring(), f)
        except TypeError:
            raise TypeError(
                f"{f!r} is not a symmetric function: give one such as Sym.s()[2, 1]"
            ) from None
        return self.base_ring().zero() if la else c

    def _check_product(self, la: Word) -> None:
        """Refuse a product that leads with la, if it is hopeless."""
        n = self._variables_for(sum(la))
        expansions.check_size(self._model, la, n)
        if self._parameters.is_triangular:
            inversion.check_size(self._model, la, n, 1)

    def _multiplied(self, x: FamilyElement, y: FamilyElement, degree: int) -> FamilyElement:
        n = self._variables_for(degree)
        return self._from_terms(
            answer(polynomials.product_in_P, self._model, self._form, x._terms(), y._terms(), n)
        )

    def _from_monomials(self, terms: Terms) -> FamilyElement:
        return self._from_sage(conversions.write(terms, self._parameters.sym.m()))

    def _from_x(self, p: SagePolynomial) -> FamilyElement:
        try:
            alphabets.monomial_coefficients(p, check=True)
        except ValueError as error:
            raise NoImage(str(error)) from None
        return self.from_polynomial(p, check=False)

    def _an_element_(self) -> FamilyElement:
        return self({(): 1, (1,): 2})

    def _latex_term(self, la: Parts) -> str:
        return latex_term(self, la)

    @interruptible
    def from_polynomial(self, p: SagePolynomial, check: bool = True) -> FamilyElement:
        r"""
        Return the element whose expansion is the symmetric polynomial ``p``.

        If the family has no ``n``, the answer uses only partitions with at most as many parts as
        ``p`` has variables. ``check=False`` skips the test that ``p`` is symmetric.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: P = MacdonaldUV(n=2).P()
            sage: x, y = QQ['x,y'].gens()
            sage: P.from_polynomial(x + y)
            P[1] + (t*u+u)*P[1, 1]
        """
        if (n := self._variables_of(p)) is None:
            return self._element_constructor_(p)
        ring = self.base_ring()
        terms = {la: into(ring, c) for la, c in alphabets.monomial_coefficients(p, check).items()}
        return self._from_terms(polynomials.into_P(self._model, self._form, terms, n))

    @interruptible
    def transition_matrix(self, B: SageBasis, max_part: IntegerLike) -> SageMatrix:
        r"""
        Return the matrix whose rows expand the `P_\lambda` in the basis ``B``.

        The rows and columns are indexed by ``PartitionsInBox(n, max_part)``, in lexicographic
        order.

        If `u = v = 0` and the family has no ``n``, this works as for Sage's own bases: the second
        argument is a degree, and the indices are the partitions of that degree.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
            sage: MacdonaldUV(Sym, n=2).P().transition_matrix(Sym.m(), max_part=1)
            [       1        0        0]
            [       0        1 -t*u - u]
            [       0        0        1]
        """
        bound = natural(max_part, "max_part")
        if self._parameters.n is not None and not (is_basis(B) or conversions.is_triangular(B)):
            raise ValueError(
                f"the partitions in the n by max_part box are not closed under conversion to {B}, "
                "so they cannot index the matrix: use monomials, or a Schur, Macdonald, "
                "Hall-Littlewood or Jack basis, or convert elements with .to_basis(B)"
            )
        with progress.shown():
            shapes = prepared_indices(self._model, bound)
            images = [
                self.monomial(Partition(la)).to_basis(B) for la in progress.steps(shapes, "rows")
            ]
        rows, zero = [{tuple(mu): c for mu, c in image} for image in images], B.base_ring().zero()
        return matrix(B.base_ring(), [[row.get(mu, zero) for mu in shapes] for row in rows])

    def precompute(
        self,
        partitions: Iterable[Parts],
        directory: str | PathLike[str] | None = None,
        executor: Executor | None = None,
    ) -> None:
        r"""
        Expand these `P_\lambda` now, so that later conversions find them ready.

        The monomial expansion of one `P_\lambda` is called its table. With a ``directory``, each
        table is saved as soon as it is finished, so a run that is killed loses only the unfinished
        ones. Several processes may share a directory.

        INPUT:

        - ``partitions`` -- a finite collection of partitions
        - ``directory`` -- tables found there are loaded, and the others are saved there
        - ``executor`` -- any ``concurrent.futures.Executor``, such as a process pool, or a Dask
          ``Client`` (default: compute in this process)

        EXAMPLES::

            sage: import os
            sage: from sage_macdonald_uv import MacdonaldUV
            sage: folder = tmp_dir()
            sage: MacdonaldUV(n=3).P().precompute(Partitions(3), directory=folder)
            sage: sorted(name.split('_')[0] for name in os.listdir(folder))
            ['P1-1-1', 'P2-1', 'P3']
        """
        parameters = self._parameters
        if parameters.is_series:
            raise ValueError(
                "each P_la is an infinite series because u is not 0, so it has no table. "
                "Fix the number of variables with MacdonaldUV(Sym, n=3), or give an order="
            )
        endless = isinstance(partitions, Parent) and partitions in Sets().Infinite()
        if endless or isinstance(partitions, Partition) or not isinstance(partitions, Iterable):
            raise TypeError("give a finite list of partitions, such as [[2, 1], [3]]")
        jobs = {}
        for parts in partitions:
            if isinstance(parts, Number):
                raise TypeError("give a list of partitions, such as [[2, 1], [3]], not of numbers")
            la = partition(parts)
            n = parameters.variables_needed(la, parameters.n)
            if len(la) <= n:
                jobs[la] = n
        precompute(self._model, list(jobs.items()), directory, executor)


class BasisElement(FamilyElement):
    r"""The methods of every linear combination of the `P_\lambda`."""

    def _is_equal_to(self, other: object) -> bool:
        P, source = self.parent(), parent(other)
        mine = P._parameters
        if isinstance(other, BasisElement):
            # Families with different parameters do not coerce, yet can hold equal polynomials.
            theirs = source._parameters
            sizes = [n for n in (mine.n, theirs.n) if n is not None]
            if mine.ring is theirs.ring and (
                source._form is not P._form or (sizes and not mine.has_values_of(theirs))
            ):
                n = min(sizes, default=None)
                if n is None and (mine.is_series or theirs.is_series):
                    return bool(P._family.P()(self) == source._family.P()(other))
                return self._monomials_in(n) == other._monomials_in(n)
        elif isinstance(other, FamilyElement):
            return other == self
        elif (
            mine.ring.is_exact()
            and not mine.is_series
            and (f := P._as_sage_function(other)) is not None
        ):
            if P._takes_scalars(f.base_ring()):
                return self._equals(f)
            if (larger := P._pushout_(f.parent())) is not None:
                return bool(larger(self) == f)
        elif P._form is not forms.P and isinstance(other, int | Integer):
            other = P(other)
        return super()._is_equal_to(other)

    def _monomial_terms(self) -> Terms:
        return self._monomials_in(None)

    def _restricted(self, n: int | None) -> "BasisElement":
        """This element in n variables, if its form has a meaning there. Otherwise all of it."""
        return self if n is None or self.parent()._form.is_modified else self.specialize(n=n)

    def _monomials_in(self, n: int | None) -> Terms:
        found = self._restricted(n).to_basis(self.parent()._parameters.sym.m())
        return {partition(la): c for la, c in found if n is None or len(la) <= n}

    @interruptible
    def _vanishes(self) -> bool:
        P = self.parent()
        if P._form is not forms.P:
            return comparison.vanishes_in_form(P._model, P._form, self._terms())
        return comparison.vanishes(P._model, self._terms())

    @interruptible
    def _equals(self, f: SymmetricFunction) -> bool:
        P = self.parent()
        if P._form is not forms.P:
            n, m = P._parameters.n, f.parent().realization_of().m()
            theirs = {
                partition(la): into(P.base_ring(), c) for la, c in m(f) if n is None or len(la) <= n
            }
            return self._monomials_in(n) == {la: c for la, c in theirs.items() if c}
        with progress.shown():
            return comparison.equal(self.parent()._model, self._terms(), f)

    def _check_expansion(self, n: int) -> None:
        polynomials.check_P(self.parent()._model, self._terms_in(n), n)

    def _expansion(self, n: int) -> Groups:
        return polynomials.expand_P(self.parent()._model, self.parent()._form, self._terms_in(n), n)

    def _terms_in(self, n: int | None) -> Terms:
        is_whole = n is None or self.parent()._form.is_modified
        return {la: c for la, c in self._terms().items() if is_whole or len(la) <= cast(int, n)}

    def _is_series(self) -> bool:
        return self.parent()._parameters.is_series and not self._is_constant()

    def _infinite(self, subject: str | None = None) -> ValueError:
        subject = subject or f"{self.parent()._letter}{list(max(self._terms()))}"
        return ValueError(
            f"{subject} is an infinite series because u is not 0. Fix the number of variables "
            "with MacdonaldUV(Sym, n=3), work modulo a power of u with MacdonaldUV(Sym, order=2), "
            "or use .to_basis(B, max_degree=5), .series(B) or .specialize(u=0). For one "
            "coefficient, use x.coefficient(la, B) or family.product_coefficient(la, mu, nu)"
        )

    def to_basis(self, B: SageBasis, max_degree: IntegerLike = None) -> SymmetricFunction:
        r"""
        Return this element in the basis ``B``, which may be over another base ring.

        INPUT:

        - ``B`` -- any basis of symmetric functions
        - ``max_degree`` -- if given, only the terms up to this degree are kept; it is required if
          the element is an infinite series

        In many bases, such as the Schur functions, ``B[la]`` is 0 in ``n`` variables when ``la``
        has more than ``n`` parts. If the family has an ``n``, those terms are left out. For any
        other basis, the element is expanded in the monomial symmetric functions with at most ``n``
        parts, and that sum is converted.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: Sym = SymmetricFunctions(QQ['q,t,u,v'].fraction_field())
            sage: P = MacdonaldUV(Sym).P()
            sage: P[1, 1].specialize(u=-1).to_basis(Sym.s(), max_degree=3)
            s[1, 1] + (t^2+t+1)*s[1, 1, 1]
            sage: P[2].specialize(q=0, t=0, u=0, v=0).to_basis(SymmetricFunctions(QQ).m())
            m[1, 1] + m[2]
        """
        parameters = self.parent()._parameters
        if is_basis(B):
            return B(self if max_degree is None else self.to_basis(parameters.sym.m(), max_degree))
        conversions.check_target(parameters, B)
        if max_degree is not None:
            max_degree = natural(max_degree, "max_degree")
        elif self._is_series() and not expands_in(B.base_ring(), parameters.ring):
            raise self._infinite()
        return self._degrees_in(B, 0, max_degree)

    @interruptible
    def _degrees_in(self, B: SageBasis, low: int, high: int | None) -> SymmetricFunction:
        """The terms of degree from ``low`` to ``high``, in one of Sage's bases."""
        parameters, ring = self.parent()._parameters, B.base_ring()
        larger = not order_of(ring) and ring in Fields() and coerces(ring, parameters.ring)
        # A float that was rounded first would lie outside the ball around it.
        larger |= isinstance(numbers_of(ring), BALLS) and parameters.plan.numbers is not None
        if ring is not parameters.ring and (larger or expands_in(ring, parameters.ring)):
            return self.parent().change_ring(ring)(self)._degrees_in(B, low, high)
        return conversions.from_P(
            self.parent()._model, self.parent()._form, self._terms(), B, low, high
        )

    def series(self, B: SageBasis | None = None) -> SymmetricFunction:
        r"""
        Return this element in ``LazySymmetricFunctions(B)``, by default over monomials.

        Each degree is computed when it is first asked for. This needs Sage 9.8 or later.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P()[1].series()[2]  # optional - lazy_symmetric_functions
            -(t*u+u)*m[1, 1]
        """
        B = self.parent()._parameters.sym.m() if B is None else B
        if not isinstance(B, SymmetricFunctionAlgebra_generic) or B not in B.category().Graded():
            raise TypeError(
                f"{B} is not a graded basis of symmetric functions: give one such as Sym.s()"
            )
        ring = lazy_ring(B)
        if not self._is_series():
            return ring(self.to_basis(B))
        return ring(lambda d: self._degrees_in(B, int(d), int(d)), valuation=0)

    def __getitem__(self, la: Parts) -> RingElement:
        zero = self.parent().base_ring().zero()
        return self.monomial_coefficients(copy=False).get(Partition(list(partition(la))), zero)

    @interruptible
    def coefficient(self, la: Parts, B: SageBasis | None = None) -> RingElement:
        r"""
        Return the coefficient of `P_\lambda` in this element, or of ``B[la]`` if ``B`` is given.

        The answer is the same as from :meth:`to_basis`. But if ``B`` is graded, only one degree is
        converted, so this also works for an infinite series. It is much quicker for monomials and
        for Schur, Hall-Littlewood and Macdonald polynomials, because these need only as many
        variables as ``la`` has parts.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: family = MacdonaldUV()
            sage: P, Sym = family.P(), family.symmetric_function_ring()
            sage: x = 5*P[1, 1] + P[2]
            sage: x.coefficient([1, 1]), x.coefficient([3])
            (5, 0)
            sage: P[1, 1].coefficient([1, 1, 1], B=Sym.s())
            -t^2*u - t*u - u
        """
        if B is None:
            return self[la]
        if is_basis(B):
            return B(self)[la]
        P, la = self.parent(), partition(la)
        parameters, size, index = P._parameters, sum(la), Partition(list(la))
        conversions.check_target(parameters, B)
        if B not in B.category().Graded():
            return self.to_basis(B)[index]
        if not conversions.is_triangular(B) or P._form is not forms.P:
            return self._degrees_in(B, size, size)[index]
        if B.base_ring() is parameters.ring:
            return coefficients.in_sage_basis(P._model, self._terms(), la, B)
        n = len(la) if parameters.n is None else min(len(la), parameters.n)
        fewer = P._with(parameters.in_variables(n))
        return fewer._from_terms(self._terms())._degrees_in(B, size, size)[index]

    def _at_all_powers(self, q: Value) -> RingElement:
        P = self.parent()
        ratio = ratio_or_variable(P.base_ring(), q)
        if self._is_series():
            raise self._infinite()
        return stable_principal_value(P._model, P._form, self._terms(), ratio)
