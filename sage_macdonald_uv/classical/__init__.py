"""Classical symmetric polynomials in monomials. Nothing here uses the engine."""
