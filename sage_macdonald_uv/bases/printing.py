"""How an element is shown."""

from ..display.element import in_notebook, text_in_notebook
from ..display.notebook import Typeset


class Printing(Typeset):
    """The methods by which a notebook shows an element."""

    def _repr_latex_(self) -> str:
        return in_notebook(self)

    def _text_in_notebook(self) -> str:
        return text_in_notebook(self)
