"""Each private name of Sage that we use, and each of its habits that we rely on.

A failure here means that Sage has changed. The test's name says what, and ``compat/`` says why we
need it.
"""

import ast
import re
from pathlib import Path

import pytest
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule, CombinatorialFreeModule_Tensor
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings import lazy_series_ring
from sage.rings.fraction_field import FractionField_generic
from sage.structure.element import Element
from sage.structure.parent import Parent
from support import QQ, ZZ, K, Partition, Sym, SymmetricFunctions, m, needs_lazy, s

import sage_macdonald_uv
from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.compat import coercions, private

PACKAGE = Path(sage_macdonald_uv.__file__).parent


class Plain(Parent):
    """A new parent, which Sage knows nothing about."""

    def __init__(self):
        Parent.__init__(self, category=Sets())

    def _element_constructor_(self, x):
        return Element(self)


def arrow(source, target):
    return SetMorphism(Hom(source, target, Sets()), lambda x: Element(target))


def test_sage_has_from_dict():
    assert private.element_with(s, {Partition([2]): K(3)}) == 3 * s[2]


def test_sage_has_sets():
    assert private.tensor_factors(s[1].tensor(m[1]).parent()) == (s, m)


def test_sage_has_names():
    assert (private.own_names(QQ["a,b"]), private.own_names(Plain())) == (("a", "b"), ())


@needs_lazy
def test_sage_has_laurent_poly_ring():
    assert private.terms_ring(lazy_series_ring.LazySymmetricFunctions(s)) is s


def test_sage_has_sorted_items_for_printing():
    assert private.printed_terms(s[2] + 3 * s[1]) == [([1], 3), ([2], 1)]


def test_sage_has_repr_term():
    assert private.term_as_text(s, Partition([2, 1])) == "s[2, 1]"


def test_sage_has_latex_term():
    assert private.term_as_latex(s, Partition([2, 1])) == "s_{2,1}"


@pytest.mark.parametrize("name", ["associativity", "distributivity", "prod"])
def test_sage_has_the_product_test(name):
    assert private.PRODUCT_TESTS[name].__name__ == f"_test_{name}"
    private.PRODUCT_TESTS[name](ZZ)


def test_sage_has_meet():
    assert QQ.category()._meet_(Sets()) is Sets()


def test_sage_has_unset_embedding():
    source = Plain()
    source.register_embedding(arrow(source, QQ))
    source._unset_embedding()
    assert source.coerce_embedding() is None


def test_sage_has_unset_coercions_used():
    source = Plain()
    source.has_coerce_map_from(ZZ)
    source._unset_coercions_used()
    source.register_embedding(arrow(source, QQ))
    assert source.coerce_embedding().codomain() is QQ


def test_sage_has_internal_coerce_map_from_and_remembers_its_answer():
    source, target = Plain(), Plain()
    source.register_embedding(arrow(source, target))
    target._internal_coerce_map_from(source)
    source._unset_embedding()
    assert target.has_coerce_map_from(source)


def test_sage_has_remove_from_coerce_cache():
    source, target = Plain(), Plain()
    assert not target.has_coerce_map_from(source)
    source.register_embedding(arrow(source, target))
    target._remove_from_coerce_cache(source)
    assert target.has_coerce_map_from(source)


def test_sage_has_introspect_coerce_and_shows_its_live_caches():
    source, declared, target = Plain(), Plain(), Plain()
    target.register_conversion(arrow(declared, target))
    target(source(0))
    state = target._introspect_coerce()
    assert state["_coerce_from_hash"][source] is None
    assert state["_convert_from_list"][0] is state["_convert_from_hash"][declared]
    del state["_convert_from_hash"][source]
    assert source not in target._introspect_coerce()["_convert_from_hash"]


def test_sage_has_realizations():
    assert any(B is s for B in Sym._realizations)


@pytest.mark.parametrize(
    ("kind", "target"),
    [
        (SymmetricFunctionAlgebra_generic, s),
        (SymmetricFunctions, Sym),
        (CombinatorialFreeModule_Tensor, s.tensor_square()),
        (FractionField_generic, K),
    ],
)
def test_sage_asks_convert_map_from(kind, target):
    source = Plain()
    coercions.offer_conversions(source, kind, lambda *_: lambda x: "ours")
    assert type(target.convert_map_from(source)) is SetMorphism
    assert type(target.convert_map_from(Plain())) is not SetMorphism


def test_sage_asks_coerce_map_from():
    source = CombinatorialFreeModule(K, ["a"])
    coercions.offer_coercions(source, SymmetricFunctionAlgebra_generic, lambda _, B: lambda x: B[2])
    assert s.coerce(source.an_element()) == s[2]
    assert not s.has_coerce_map_from(CombinatorialFreeModule(K, ["b"]))


def test_sage_takes_no_image_for_unequal_and_keeps_its_message():
    def refuse(x):
        raise coercions.NoImage("the reason")

    source, target = QQ["no_image"], QQ["image"]
    coercions.add_partial_coercion(source, target, refuse)
    assert target.gen() != source.gen()
    with pytest.raises(ValueError, match="the reason"):
        target.gen() + source.gen()


def test_sages_functions_let_ours_decide_equality():
    x = MacdonaldUV(n=2).P()[1]
    assert s[1].__eq__(x) is NotImplemented and s[1].__ne__(x) is NotImplemented
    assert s[1].__eq__(m[1]) is True


def names_in(paths, kind, field):
    trees = (ast.parse(path.read_text()) for path in paths)
    return {getattr(x, field) for tree in trees for x in ast.walk(tree) if isinstance(x, kind)}


OUTSIDE = [path for path in PACKAGE.rglob("*.py") if path.parent.name != "compat"]


def test_private_names_of_sage_stay_in_compat():
    """A private name that the package reads but never defines is somebody else's."""
    defined = names_in(OUTSIDE, ast.FunctionDef, "name") | names_in(OUTSIDE, ast.Name, "id")
    read = set()
    for path in OUTSIDE:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Attribute):
                (defined if isinstance(node.ctx, ast.Store) else read).add(node.attr)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("getattr", "hasattr"):
                read.add(str(getattr(node.args[1], "value", "")))
    assert {name for name in read - defined if re.fullmatch(r"_[a-z]\w*", name)} == set()


def test_changes_to_global_state_stay_in_compat():
    changes = re.compile(
        r"\bgc\.(callbacks|freeze|disable)|tqdm\.auto|register_at_fork|signal\.signal\("
        r"|unraisablehook|\.register_(coercion|conversion|embedding)\("
    )
    assert [path.name for path in OUTSIDE if changes.search(path.read_text())] == []
