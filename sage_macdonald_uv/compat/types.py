"""Names for what signatures mention. Sage ships no types, so its objects get aliases."""

from typing import Any, TypeAlias

#: A partition, a composition or a word of letters, once checked.
Word: TypeAlias = tuple[int, ...]

#: An integer as users give it: Python's, Sage's or NumPy's.
IntegerLike: TypeAlias = Any
#: A partition or a composition as users give it: a list, a ``Partition``, a lone integer.
Parts: TypeAlias = Any
#: A ring element, a Python number, or the name of a generator.
Value: TypeAlias = Any
#: One ``Value``, or a list with one for each column.
ColumnValues: TypeAlias = Any
#: Coordinates as users give them: a list, a Sage vector, a NumPy array.
Point: TypeAlias = Any

#: A Sage ring, and an element of one.
Ring: TypeAlias = Any
RingElement: TypeAlias = Any
#: A Sage polynomial in any number of variables.
SagePolynomial: TypeAlias = Any
SageMatrix: TypeAlias = Any
SagePartition: TypeAlias = Any
#: Any Sage parent, as the coercion system passes them.
SageParent: TypeAlias = Any
#: Sage's ``SymmetricFunctions(R)``, one of its bases, and an element of a basis.
SymmetricRing: TypeAlias = Any
SageBasis: TypeAlias = Any
SymmetricFunction: TypeAlias = Any
#: What ``__reduce__`` returns.
Reduction: TypeAlias = tuple[Any, ...]
