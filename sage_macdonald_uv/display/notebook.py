"""Typeset output in a notebook, on Sage's kernel and on Python's."""

from typing import Any

#: The width of a notebook's output, in characters.
WIDTH = 90


def displayed(lines: list[str], notes: list[str]) -> str:
    """Lines that each hold one ``&``, as a formula for MathJax, with the notes below it."""
    lines = [*lines, *(rf"&\text{{{note}}}" for note in notes)]
    return "$\\displaystyle \\begin{aligned}" + " \\\\ ".join(lines) + "\\end{aligned}$"


class Typeset:
    """Offers ``_repr_latex_`` to Sage's kernel, whose recent versions would otherwise ignore it."""

    def _repr_latex_(self) -> str:
        raise NotImplementedError

    def _rich_repr_(self, display_manager: Any, **options: object) -> object:
        types = display_manager.types
        # A terminal also claims to show LaTeX, but only a notebook shows HTML.
        is_notebook = {types.OutputHtml, types.OutputLatex} <= display_manager.supported_output()
        if is_notebook and display_manager.preferences.text in (None, "latex"):
            return types.OutputLatex(self._repr_latex_())
        return None
