"""The old home of the rows in a table of ``factored``. Pickles of version 0.2 name it."""

from ..display.typesetting import Coefficient, Product

__all__ = ["Coefficient", "Product"]
