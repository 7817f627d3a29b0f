"""Show Sage objects as typeset mathematics that fits on a page."""

from math import prod
from typing import Any

from IPython.display import Math, display
from sage.misc.latex import latex

#: A factor with more terms than this is shown by its size.
LONGEST = 8


def factored(polynomial: Any) -> str:
    """A polynomial in LaTeX, factored, with its long factors abridged."""
    factors = [(factor, e) for factor, e in polynomial.factor() if not factor.is_constant()]
    number, parts = polynomial // prod(factor**e for factor, e in factors), []
    for factor, e in factors:
        size = factor.number_of_terms()
        text = rf"\langle\text{{{size} terms}}\rangle" if size > LONGEST else str(latex(factor))
        parts.append((f"({text})" if 1 < size <= LONGEST else text) + f"^{{{e}}}" * (e > 1))
    unit = str(latex(number))
    return ({"1": "", "-1": "-"}.get(unit, unit) if parts else unit) + r"\,".join(parts)


def coefficient(c: Any) -> str:
    """A rational function in LaTeX, factored."""
    if not c or not hasattr(c.numerator(), "number_of_terms"):
        return str(latex(c))
    top, bottom = factored(c.numerator()), factored(c.denominator())
    return top if bottom == "1" else rf"\dfrac{{{top}}}{{{bottom}}}"


def table(rows: Any) -> None:
    """Display pairs (label in LaTeX, coefficient), one to a line."""
    lines = r" \\[1ex] ".join(f"{label} & {coefficient(c)}" for label, c in rows)
    display(Math(rf"\begin{{array}}{{r|l}} {lines} \end{{array}}"))


def show(element: Any, most: int = 8) -> None:
    """Display the first terms of an element of any basis, one to a line."""
    terms = sorted(element, key=lambda term: (term[0].size(), term[0]))
    name = rf"\mathrm{{{element.parent().prefix()}}}"
    table((f"{name}_{{{','.join(map(str, la))}}}", c) for la, c in terms[:most])
    if len(terms) > most:
        print(f"and {len(terms) - most} more terms")
