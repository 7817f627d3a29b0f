"""A differential test: random calls of the public names, against the literal definition.

A seed determines a trial. ``drawing`` draws its ring and scalars as lines of Sage, ``operations``
draws its calls, ``oracle`` and ``chains`` compute their values in a ``model``, ``comparison``
judges the answers, and ``runner`` puts these together. A new operation is one function in
``operations``.
"""

import sage_macdonald_uv  # noqa: F401  (loads Sage in the right order)
