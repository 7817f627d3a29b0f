"""The free module on the infinite series P_la, for u other than 0."""

from sage.categories.modules import Modules
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partitions

from ..algorithms.forms import Form
from ..compat.types import IntegerLike
from .family_basis import Family
from .family_element import FamilyElement
from .registration import coerce_to_series, convert_to_sage
from .symmetric import Basis, BasisElement


class SeriesBasis(Basis, CombinatorialFreeModule):
    r"""
    Finite linear combinations of the series `P_\lambda` in any number of variables.

    The degree of `P_\lambda` grows with the number of variables, so in infinitely many variables it
    is an infinite series, and not one of Sage's symmetric functions. A product of two would be an
    infinite sum of the `P_\lambda`, so it raises an error. To multiply, give the family an ``n`` or
    an ``order``.

    EXAMPLES::

        sage: from sage_macdonald_uv import MacdonaldUV
        sage: P = MacdonaldUV().P()
        sage: P[2, 1] + 2*P[1]
        2*P[1] + P[2, 1]
        sage: P[1] * P[1]
        Traceback (most recent call last):
        ...
        ValueError: the product is an infinite series because u is not 0. ...
    """

    class Element(BasisElement, CombinatorialFreeModule.Element):
        """A finite combination of infinite series."""

        def _mul_(self, other: BasisElement) -> BasisElement:
            if self._is_series() and other._is_series():
                raise self._infinite("the product")
            return self.parent().product(self, other)

        def __pow__(self, k: IntegerLike) -> BasisElement:
            if k == 1:
                return self
            if k == 0:
                return self.parent()(1)
            if self._is_series():
                raise self._infinite("the power")
            return self.parent()(self[[]] ** k)

    def __init__(self, family: Family, form: Form) -> None:
        parameters = self._belong_to(family, form)
        ring = parameters.ring
        CombinatorialFreeModule.__init__(
            self,
            ring,
            Partitions(),
            category=Modules(ring).WithBasis(),
            prefix=form.letter,
            bracket="",
        )
        coerce_to_series(self, parameters.sym)
        convert_to_sage(self)

    def _repr_(self) -> str:
        return (
            f"Free module over {self.base_ring()} on the Macdonald {self._letter} series "
            f"with {self._parameters}"
        )

    def one(self) -> FamilyElement:
        r"""
        Return `P_\emptyset = 1`.

        EXAMPLES::

            sage: from sage_macdonald_uv import MacdonaldUV
            sage: MacdonaldUV().P().one()
            P[]
        """
        return self[[]]
