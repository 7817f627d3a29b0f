"""Typeset output in a notebook, on Sage's kernel and on Python's."""

import sys
from typing import Any

#: The width of a notebook's output, in characters.
WIDTH = 90


def displayed(lines: list[str], notes: list[str]) -> str:
    """Lines that each hold one ``&``, as a formula for MathJax, with the notes below it."""
    lines = [*lines, *(rf"&\text{{{note}}}" for note in notes)]
    return "$\\displaystyle \\begin{aligned}" + " \\\\ ".join(lines) + "\\end{aligned}$"


def is_jupyter() -> bool:
    """Whether this process is a kernel of Jupyter. IPython in a terminal is not."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def is_terminal() -> bool:
    """Whether somebody types at IPython's or Sage's prompt. A doctest is nobody."""
    ipython, doctest = sys.modules.get("IPython"), sys.modules.get("sage.doctest")
    has_prompt = ipython is not None and hasattr(ipython.get_ipython(), "prompts")
    return has_prompt and not getattr(doctest, "DOCTEST_MODE", False)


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

    def _abridged_in_terminal(self) -> str | None:
        return None

    def _repr_mimebundle_(self, **options: object) -> dict[str, str]:
        """For Python's kernel and for marimo. A terminal shows ``repr``, unless that is long."""
        if is_terminal() and (text := self._abridged_in_terminal()):
            return {"text/plain": text}
        if not (is_jupyter() or _is_marimo()):
            return {}
        return {"text/plain": self._text_in_notebook(), "text/latex": self._repr_latex_()}

    def _rich_repr_(self, display_manager: Any, **options: object) -> object:
        """For Sage's kernel, whose recent versions would otherwise ignore ``_repr_latex_``."""
        if is_terminal() and (text := self._abridged_in_terminal()):
            return display_manager.types.OutputPlainText(text)
        if not is_jupyter() or display_manager.preferences.text not in (None, "latex"):
            return None
        types = display_manager.types
        if types.OutputLatex in display_manager.supported_output():
            return types.OutputLatex(self._repr_latex_())
        # Sage asks a second time, for plain text alone.
        return types.OutputPlainText(self._text_in_notebook())
