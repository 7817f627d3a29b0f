"""Closed formulas, from docs/identities.md. Apart from the denominator they are conjectures."""
