"""Conversions between the basis P and Sage's bases, on sparse vectors.

Monomials, Schur functions, and Macdonald and Hall-Littlewood polynomials use our own tables.
For any other basis, Sage supplies the expansion of one basis element at a time.
"""

from collections.abc import Callable

from sage.combinat.partition import Partitions
from sage.combinat.sf import hall_littlewood, jack, macdonald
from sage.combinat.sf.elementary import SymmetricFunctionAlgebra_elementary
from sage.combinat.sf.monomial import SymmetricFunctionAlgebra_monomial
from sage.combinat.sf.schur import SymmetricFunctionAlgebra_schur
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.integer import Integer

from ..algorithms import classical, expansions, forms, inversion
from ..algorithms.branching import skew
from ..algorithms.classical import ClassicalBasis
from ..algorithms.dual import dual
from ..algorithms.forms import Form
from ..arithmetic.fields import Field
from ..arithmetic.linear import apply, cleared, join_powers, powers_of
from ..arithmetic.scalars import Scalar, Vector
from ..compat.private import element_with
from ..compat.types import SageBasis, SagePartition, SymmetricFunction, Terms, Word
from ..inputs.arguments import partition
from ..inputs.conversion import into, require_finite
from ..inputs.kinds import order_of
from ..inputs.parameters import Parameters
from ..inputs.rings import small_variable
from ..model.model import Model
from .answers import answer, on_terms

_BRANCHING = {
    macdonald.MacdonaldPolynomials_p: "P",
    macdonald.MacdonaldPolynomials_q: "Q",
    macdonald.MacdonaldPolynomials_j: "J",
    hall_littlewood.HallLittlewood_p: "P",
    hall_littlewood.HallLittlewood_q: "Q",
    SymmetricFunctionAlgebra_schur: "P",
}
_MODIFIED = {
    macdonald.MacdonaldPolynomials_h: forms.Modified(forms.Tabled()),
    macdonald.MacdonaldPolynomials_ht: forms.Mirrored(forms.Tabled()),
}
_JACK = (jack.JackPolynomials_p, jack.JackPolynomials_q, jack.JackPolynomials_j)


def is_triangular(B: SageBasis) -> bool:
    """Whether B is triangular over monomials, so that long partitions vanish in few variables."""
    return isinstance(B, (SymmetricFunctionAlgebra_monomial, *_BRANCHING, *_JACK))


def is_modified(B: SageBasis) -> bool:
    """Whether B is Macdonald's H or Ht."""
    return isinstance(B, tuple(_MODIFIED))


def is_monic(B: SageBasis) -> bool:
    """Whether each element of B is its monomial function plus lower ones."""
    kinds = (kind for kind, name in _BRANCHING.items() if name == "P")
    return isinstance(B, (SymmetricFunctionAlgebra_monomial, *kinds))


def check_target(parameters: Parameters, B: SageBasis) -> None:
    """Refuse what is no basis, and a basis in which a truncated element would look exact."""
    if not isinstance(B, SymmetricFunctionAlgebra_generic):
        raise TypeError(f"{B} is not a basis of symmetric functions: give one such as Sym.s()")
    require_finite(B.base_ring().zero())
    if parameters.order and not order_of(B.base_ring()):
        raise TypeError(
            f"this is known only modulo {small_variable(parameters.ring)}^{parameters.order}, and "
            f"would look exact over {B.base_ring()}. Use a basis of "
            "S = family.symmetric_function_ring(), such as S.macdonald().P()"
        )


def check_size(model: Model, element: SymmetricFunction, n: int) -> None:
    """Refuse to read an element whose terms are as hopeless as the P_la that they lead with."""
    for la in leading_partitions(element, n):
        expansions.check_size(model, la, n)


def leading_partitions(element: SymmetricFunction, n: int) -> list[Word]:
    """The likely highest monomials of the terms in n variables, for estimates."""
    B, support = element.parent(), element.support()
    if isinstance(B, SymmetricFunctionAlgebra_elementary):
        support = [la.conjugate() for la in support]
    elif not is_triangular(B):  # low degrees convert quickly, and are estimated afterwards
        support = [[la.size()] for la in support if la.size() > 10]
    return [partition(la) for la in support if len(la) <= n]


def vector_of(field: Field, element: SymmetricFunction, n: int | None = None) -> Vector:
    """The terms of an element of a basis, keeping those with at most n parts."""
    terms = ((la, c) for la, c in element if n is None or len(la) <= n)
    return {tuple(map(int, la)): x for la, c in terms if (x := field.read(c))}


def write(terms: Terms, B: SageBasis) -> SymmetricFunction:
    """The element of B with these coefficients, which may come from another ring."""
    ring, partitions = B.base_ring(), Partitions()

    def index(la: Word) -> SagePartition:  # Partition() checks its input, and is three times slower
        return partitions.element_class(partitions, list(map(Integer, la)))

    return element_with(B, {index(la): into(ring, c) for la, c in terms.items()})


def _q_and_t(model: Model, B: SageBasis) -> tuple[Scalar, Scalar] | None:
    """The parameters of B, if they are free of u. One that it lacks is 0."""
    field = model.field
    values = (field.read(getattr(B, x)) if hasattr(B, x) else field.zero for x in "qt")
    q, t = map(field.coefficients, values)
    return (q[0], t[0]) if len(q) == len(t) == 1 else None


def _own_table(model: Model, B: SageBasis) -> tuple[ClassicalBasis, str] | None:
    """Our table for B, and whether B is its P, Q or J."""
    for kind, name in _BRANCHING.items():
        if isinstance(B, kind) and (values := _q_and_t(model, B)) is not None:
            return classical.macdonald(model, *values), name
    return None


def _modified(model: Model, B: SageBasis) -> tuple[Form, Model] | None:
    """If B is Macdonald's H or Ht, our form of it and the model that holds its q and t."""
    form = next((form for kind, form in _MODIFIED.items() if isinstance(B, kind)), None)
    if form is None or not B.base_ring().is_exact() or (values := _q_and_t(model, B)) is None:
        return None
    return form, model.macdonald(*values)


def _by_powers(field: Field, work: Callable[[Vector], Vector], vector: Vector) -> Vector:
    """A linear map over ``field.base``, on each power of u."""
    images = enumerate(map(work, powers_of(field, vector)))
    return join_powers(field, {(j, *la): c for j, image in images for la, c in image.items()})


def _through_sage(
    field: Field, vector: Vector, source: SageBasis, target: SageBasis, n: int | None
) -> Vector:
    def row(la: Word) -> Vector:
        # Some of Sage's conversions fail on constants.
        return vector_of(field, target(source[list(la)]), n) if la else {(): field.one}

    return apply(field, row, vector)


def to_sage_basis(
    model: Model, vector: Vector, n: int, B: SageBasis, source: ClassicalBasis | None = None
) -> Vector:
    """From ``source``, by default Hall-Littlewood polynomials, in n variables to B."""
    field, hub, own = model.field, source or classical.hall_littlewood(model), _own_table(model, B)
    if own is None:
        vector, m = hub.to_monomials(vector, n), B.symmetric_function_ring().m()
        if modified := _modified(model, B):
            (form, theirs), degree = modified, max(map(sum, vector), default=0)
            return _by_powers(field, lambda x: form.from_monomials(theirs, x, degree), vector)
        return (
            vector
            if B is m
            else _through_sage(field, vector, m, B, n if is_triangular(B) else None)
        )
    table, name = own
    vector = table.converted(vector, hub, n)
    if name == "P":
        return vector
    scales = {la: table.scale(la, name) for la in vector}
    if not all(scales.values()):
        raise ValueError(f"{B} is singular: some of its elements are 0. Use its P basis")
    return apply(field, lambda la: {la: field.inverse(scales[la])}, vector)


def from_sage_basis(
    model: Model, vector: Vector, B: SageBasis, n: int, target: ClassicalBasis | None = None
) -> Vector:
    """From B to ``target``, by default Hall-Littlewood polynomials, in n variables."""
    field, hub, own = model.field, target or classical.hall_littlewood(model), _own_table(model, B)
    if modified := _modified(model, B):
        form, theirs = modified
        return hub.from_monomials(
            _by_powers(field, lambda x: form.to_monomials(theirs, x, n), vector), n
        )
    if own is None:
        m = B.symmetric_function_ring().m()
        return hub.from_monomials(vector if B is m else _through_sage(field, vector, B, m, n), n)
    table, name = own
    if name != "P":
        if not all(table.is_regular(la, n) for la in vector):
            scaled = apply(field, lambda la: table.scaled_row(la, n, name), vector)
            return hub.from_monomials(scaled, n)
        vector = apply(field, lambda la: {la: table.scale(la, name)}, vector)
    return hub.converted(vector, table, n)


def terms_in(f: SymmetricFunction, n: int) -> Terms:
    """The terms of one of Sage's symmetric functions, but for those that are 0 in n variables."""
    is_whole = not is_triangular(f.parent())
    return {tuple(map(int, la)): c for la, c in f if is_whole or len(la) <= n}


def _into_P(model: Model, vector: Vector, B: SageBasis, form: Form, n: int) -> Vector:
    vector, divided = cleared(model.field, from_sage_basis(model, vector, B, n, form.basis(model)))
    return divided(form.solved(model, vector, n))


def to_P(model: Model, form: Form, f: SymmetricFunction, n: int) -> Terms:
    """One of Sage's symmetric functions in a form of P, in n variables."""
    check_size(model, f, n)
    for la in leading_partitions(f, n):
        inversion.check_size(model, la, n, len(f))
    return answer(on_terms, model, _into_P, terms_in(f, n), f.parent(), form, n)


def _out_of_P(
    model: Model, vector: Vector, form: Form, B: SageBasis, n: int, low: int, high: int | None
) -> Vector:
    vector = form.expanded(model, vector, n, high)
    vector = {kappa: c for kappa, c in vector.items() if sum(kappa) >= low}
    return to_sage_basis(model, vector, n, B, form.basis(model))


def from_P(
    model: Model, form: Form, terms: Terms, B: SageBasis, low: int = 0, high: int | None = None
) -> SymmetricFunction:
    """The degrees from ``low`` to ``high`` of a combination in a form of P, in a basis of Sage."""
    top = model.parameters.top_degree(max(map(sum, terms), default=0))
    n = min(n for n in (model.parameters.n, high, top) if n is not None)
    return write(answer(on_terms, model, _out_of_P, terms, form, B, n, low, high), B)


def _dual_in(model: Model, la: Word, degree: int, n: int, B: SageBasis) -> Vector:
    vector, source = dual(model, la, degree, n)
    return to_sage_basis(model, vector, n, B, source)


def dual_in(model: Model, la: Word, degree: int, n: int | None, B: SageBasis) -> SymmetricFunction:
    """Q_la up to a degree, in n variables or in any number, in one of Sage's bases."""
    check_target(model.parameters, B)
    return write(answer(_dual_in, model, la, degree, degree if n is None else min(n, degree), B), B)


def _skew_in(model: Model, la: Word, mu: Word, n: int, degree: int | None, B: SageBasis) -> Vector:
    schur = classical.schur(model)
    return to_sage_basis(
        model, schur.from_monomials(skew(model, la, mu, n, degree), n), n, B, schur
    )


def skew_in(
    model: Model, la: Word, mu: Word, max_degree: int | None, B: SageBasis
) -> SymmetricFunction:
    """P_(la/mu) up to a degree, in the family's number of variables, in one of Sage's bases."""
    parameters = model.parameters
    check_target(parameters, B)
    if la[:1] < mu[:1]:
        return B.zero()
    # Only u raises the degree, so P_mu(X) occurs only beside terms of low degree in Y.
    top = parameters.top_degree(sum(la))
    bounds = [
        k for k in (max_degree, None if top is None else max(top - sum(mu), 0)) if k is not None
    ]
    if not bounds and parameters.n is None:
        raise ValueError(
            "the skew function is an infinite series because u is not 0: give max_degree, or use "
            "a family with n, with an order or with u=0"
        )
    degree = min(bounds, default=None)
    n = min(k for k in (parameters.n, degree) if k is not None)
    return write(answer(_skew_in, model, la, mu, n, degree, B), B)
