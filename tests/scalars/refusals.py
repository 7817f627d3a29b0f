"""The cells of the table that are errors. Every other cell must be a right value.

A cell that was right in a release may never be added here.
"""

from sage.version import version
from scalars.entry_points import ROWS
from scalars.kinds import KINDS

IS_SAGE_9 = version.startswith("9.")


def all_but(*rows):
    return set(ROWS) - set(rows)


#: For some kinds, the rows that refuse them.
GROUPS = [
    (["Fraction"], {"scalar times element", "scalar times rational element", "scalar times boson"}),
    (["GF(p)", "GF(large p)", "GF(p^2)", "Zmod(p)"], {"scalar times rational element"}),
    (
        ["Zmod(n)"],
        all_but(
            "factored",
            "borodin_petrov by transfer",
            "borodin_petrov by paths",
            "borodin_petrov, Q",
            "path weight",
            "hecke_T",
            "hecke_T over ZZ",
            "scalar times boson",
            "trace",
        ),
    ),
    (["polynomial over GF(p)"], {"scalar times rational element", "evaluate"}),
    (
        ["symbols of two rings", "number field beside RR", "symbol beside RR"],
        {
            "to m over another ring",
            "trace, twist from outside",
            "L_operator",
            "R_matrix of the quantum group",
        },
    ),
    (
        ["infinite polynomial", "power series", "power series without O", "Laurent series"],
        {"hecke_T over ZZ"},
    ),
    (
        ["1 + O(w)"],
        {
            "hecke_T over ZZ",
            "trace",
            "kappa",
            "K",
            "twist",
            "L_operator",
            "R_matrix of the quantum group",
        },
    ),
    (
        ["modulo w^3"],
        all_but(
            "plethysm",
            "hecke_T over ZZ",
            "principal_specialization, infinite",
            "factored",
            "asep",
            "push_tasep",
            "borodin_petrov by transfer",
            "borodin_petrov by symmetrization",
            "borodin_petrov by paths",
            "borodin_petrov, Q",
            "borodin_rational",
            "spin",
            "spin, dual",
            "path weight",
            "weight on the cylinder",
            "hecke_T",
            "R_matrix",
            "L_matrix",
            "monodromy_matrix",
            "bosons",
            "scalar times boson",
            "Fock space",
            "trace",
            "trace, twist from outside",
            "kappa",
            "K",
            "twist",
            "root",
            "L_operator",
            "R_matrix of the quantum group",
            "L_matrix of the quantum group",
        ),
    ),
    (
        ["float nan", "float inf"],
        all_but(
            "constant",
            "scalar times element",
            "element over scalar",
            "scalar times rational element",
            "plethysm",
            "to m over another ring",
            "factored",
            "scalar times boson",
        ),
    ),
    (
        ["RR NaN", "RR infinity"],
        all_but(
            "constant",
            "scalar times element",
            "element over scalar",
            "scalar times rational element",
            "plethysm",
            "principal_specialization, infinite",
            "to m over another ring",
            "factored",
            "scalar times boson",
        ),
    ),
    (["Sage's infinity"], all_but("factored")),
    (
        ["commuting matrices"],
        all_but(
            "borodin_petrov by transfer",
            "borodin_petrov by paths",
            "borodin_petrov, Q",
            "path weight",
            "hecke_T over ZZ",
            "scalar times boson",
            "trace",
        ),
    ),
    (["matrices", "string", "object", "two characteristics", "GF(p) beside RR"], all_but()),
    (["infinite polynomial", "1 + O(w)"], {"plethysm"}),
    (["1 + O(w)"], {"principal_specialization, infinite"}),
    (["Qp", "Zp", "symbolic"], {"to m, with an order"}),
    (
        ["float nan", "float inf", "RR NaN", "RR infinity"],
        {"element over scalar", "plethysm", "principal_specialization, infinite"},
    ),
]
if IS_SAGE_9:  # it cannot make a quotient of polynomials over CDF
    GROUPS.append((["complex", "numpy complex128"], {"to m, with an order"}))
    GROUPS.append((["symbolic"], {"plethysm"}))
if version.startswith("10.6"):  # its polynomials in u over these have no field of fractions
    GROUPS.append((["infinite polynomial"], {"to m, with an order"}))

#: ``specialize`` keeps the base ring, so QQ(q,t,u,v) takes only these kinds.
RATIONAL = ["int", "Fraction", "numpy int64", "ZZ", "QQ"]

REFUSED = {kind: set() if kind in RATIONAL else {"specialize the generic family"} for kind in KINDS}
for kinds, rows in GROUPS:
    for kind in kinds:
        REFUSED[kind] = REFUSED.get(kind, set()) | rows
