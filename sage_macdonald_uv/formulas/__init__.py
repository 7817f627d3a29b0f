"""The closed formulas that users can call. docs/proofs.md proves them."""
