"""A change of basis. At special parameters it is judged as an identity between polynomials.

There the limits of the generic coefficients can be a wrong answer: one that tends to 0 may stand
beside a basis element that has a pole, and one that is infinite beside a Q or a J that is 0.
"""

from collections.abc import Callable
from dataclasses import dataclass

from .model import Model, Pole


@dataclass
class Conversion:
    """A ``vector`` of monomials, to be written as a combination of the ``column(label)``."""

    model: Model
    vector: dict
    labels: list
    column: Callable

    def coefficients(self):
        return self._solved(self.labels)

    def _solved(self, labels):
        return self.model.solve({label: self.column(label) for label in labels}, self.vector)

    def has_a_limit(self):
        """Whether the polynomial has a value at the limit of a moving model."""
        return all(map(self.model.has_a_limit, self.vector.values()))

    def is_equal_to(self, terms):
        """Whether the combination with these coefficients has that value."""
        rest = dict(self.vector)
        for label, c in terms.items():
            for key, a in self.column(label).items():
                rest[key] = rest.get(key, self.model.zero) - c * a
        return all(map(self.model.tends_to_zero, rest.values()))

    def usable_coefficients(self, among=None):
        """The coefficients, if only columns that stay finite and nonzero are used."""
        labels = [label for label in self.labels if among is None or label in among]
        terms = self._solved(list(filter(self._is_usable, labels)))
        if not self.is_equal_to(terms):
            raise Pole
        return terms

    def _is_usable(self, label):
        model, entries = self.model, self.column(label).values()
        return all(map(model.has_a_limit, entries)) and not all(map(model.tends_to_zero, entries))
