"""The formulas of docs/identities.md that nothing but a check calls."""
