"""Every public entry point, with every kind of scalar. A cell is a right value or a clear error.

The rows are in ``entry_points.py``, the columns in ``kinds.py``, and the cells that are errors in
``refusals.py``. Run one column with ``pytest tests/scalars/test_table.py -k "power series"``.
"""

from inspect import isclass, isfunction
from pathlib import Path
from pkgutil import resolve_name
from re import findall

import pytest
from sage.rings.real_mpfi import RealIntervalField
from scalars import judge
from scalars.entry_points import ROWS
from scalars.kinds import KINDS, RR, RR200, SERIES, B, w
from scalars.refusals import IS_SAGE_9, REFUSED
from support import QQ

import sage_macdonald_uv
from sage_macdonald_uv.bases.inherited import CONVERTING as SAGES_OWN
from sage_macdonald_uv.integrable import quantum_group

#: Public functions and methods that are given no scalar. Most only read what a row has made.
WITHOUT_SCALARS = """
    algebra_generators base_ring cardinality clear_cache construction degree dual_basis
    fraction_field homogeneous_component homogeneous_degree inverse_of_unit is_field is_homogeneous
    is_integral_domain is_unit is_zero last list maximal_degree one one_basis PathConfigurations
    plot precompute product_on_basis projection restrict_degree rows series some_elements
    symmetric_function_ring truncate unrank H Ht J inject_shorthands
"""
#: These came later, and are compared with the definition by the differential test.
IN_THE_DIFFERENTIAL_TEST = "jack_limit skew"
#: These refuse whatever they are given.
ALWAYS_REFUSING = "subs substitute"


@pytest.mark.sampled(7)
@pytest.mark.parametrize("kind", KINDS)
def test_each_cell_is_a_right_value_or_a_clear_error(kind):
    if kind == "infinite polynomial" and IS_SAGE_9:
        pytest.skip("Sage 9 cannot divide in these rings: even b * ~b fails")
    faults, refused = [], REFUSED.get(kind, set())
    for name, row in ROWS.items():
        if not row.applies_to(KINDS[kind]):
            continue
        try:
            error = judge.run(name, KINDS[kind])
        except AssertionError as fault:
            faults.append(f"{name}: {fault}")
            continue
        if error is not None and name not in refused:
            faults.append(f"{name}: should work, and is refused: {error}")
        if error is None and name in refused:
            faults.append(f"{name}: works, so take it out of refusals.py")
    assert not faults, "\n".join(faults)


def test_the_refusals_name_cells_of_the_table():
    assert set().union(*REFUSED.values()) <= set(ROWS)
    assert set(REFUSED) <= {*KINDS, "symbolic"}


def public_names():
    """The functions that are exported, and our methods of the classes in the reference."""
    modules = sage_macdonald_uv, quantum_group
    things = {name: getattr(module, name) for module in modules for name in module.__all__}
    reference = (Path(__file__).parents[2] / "docs" / "reference.rst").read_text()
    classes = [*filter(isclass, things.values())]
    classes += map(resolve_name, findall(r"autoclass:: (sage_macdonald_uv[\w.]+)", reference))
    methods = {
        name
        for cls in classes
        for base in cls.__mro__
        if base.__module__.startswith("sage_macdonald_uv")
        for name, method in vars(base).items()
        if isfunction(method) and not name.startswith("_") and "EXAMPLES" in (method.__doc__ or "")
    }
    return {*things, *methods, *findall(r"automethod:: \S+\.(\w+)", reference)}


def test_every_public_name_has_a_row():
    crossed = {name for row in ROWS.values() for name in row.names.split()}
    others = {*WITHOUT_SCALARS.split(), *ALWAYS_REFUSING.split(), *SAGES_OWN}
    others |= set(IN_THE_DIFFERENTIAL_TEST.split())
    assert public_names() - crossed - others == set()
    assert crossed <= public_names()


def asep_law(probability):
    """The law of the row "asep" from its formula, with each probability passed through a map."""
    return {word: probability(c) for word, c in ROWS["asep"].formula(w).items()}


@pytest.mark.parametrize(
    ("kind", "probability", "complaint"),
    [
        ("QQ", lambda c: c(B) + QQ((1, 10**30)), "wrong value"),
        ("QQ", lambda c: RR(c(B)), "not exact"),
        ("RR", lambda c: RR(c(RR(B).exact_rational())).nextabove(), "not rounded once"),
        ("RR", lambda c: RR200(c(RR(B).exact_rational())), "wrong ring"),
        ("interval with radius", lambda c: RealIntervalField(53)(c(B)), "no enclosure"),
        ("interval", lambda c: RealIntervalField(53)(0, 1), "too wide"),
        ("1 + O(w)", lambda c: c(1), "looks exact"),
        ("1 + O(w)", lambda c: SERIES(c(1)), "claims too much"),
        ("string", lambda c: c(B), "no error"),
    ],
)
def test_the_judge_rejects_a_bad_answer(kind, probability, complaint):
    with pytest.raises(AssertionError, match=complaint):
        judge.check_value("asep", KINDS[kind], asep_law(probability))
