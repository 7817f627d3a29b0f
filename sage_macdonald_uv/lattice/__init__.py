"""The case q = 0 (section 7): Borodin-Petrov polynomials and paths, without the engine."""
