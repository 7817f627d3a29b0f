"""Typeset output in a notebook, on Sage's kernel and on Python's."""

import sys
from typing import Any

#: The width of a notebook's output, in characters.
WIDTH = 90


def displayed(lines: list[str], notes: list[str]) -> str:
    """Lines that each hold one ``&``, as a formula for MathJax, with the notes below it."""
    lines = [*lines, *(rf"&\text{{{note}}}" for note in notes)]
    return "$\\displaystyle \\begin{aligned}" + " \\\\ ".join(lines) + "\\end{aligned}$"


def _is_jupyter() -> bool:
    """Whether this process is a kernel of Jupyter. IPython in a terminal is not."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _is_marimo() -> bool:
    """Whether this process runs a notebook of marimo's."""
    marimo = sys.modules.get("marimo")
    return marimo is not None and bool(marimo.running_in_notebook())


class Typeset:
    """Gives a notebook a formula, and the plain text that Jupyter stores with every formula."""

    def _repr_latex_(self) -> str:
        raise NotImplementedError

    def _text_in_notebook(self) -> str:
        return repr(self)

    def _repr_mimebundle_(self, **options: object) -> dict[str, str]:
        """For Python's kernel and for marimo. A terminal is offered nothing, and shows ``repr``."""
        if not (_is_jupyter() or _is_marimo()):
            return {}
        return {"text/plain": self._text_in_notebook(), "text/latex": self._repr_latex_()}

    def _rich_repr_(self, display_manager: Any, **options: object) -> object:
        """For Sage's kernel, whose recent versions would otherwise ignore ``_repr_latex_``."""
        if not _is_jupyter() or display_manager.preferences.text not in (None, "latex"):
            return None
        types = display_manager.types
        if types.OutputLatex in display_manager.supported_output():
            return types.OutputLatex(self._repr_latex_())
        # Sage asks a second time, for plain text alone.
        return types.OutputPlainText(self._text_in_notebook())
