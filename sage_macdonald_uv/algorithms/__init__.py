"""What is computed from a model: expansions, inversion, coefficients, values and laws.

Each algorithm is a function that takes a model, and works on sparse vectors of its scalars.
"""
