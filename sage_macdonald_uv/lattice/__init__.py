"""The case q = 0 (section 7): Borodin-Petrov polynomials and lattice paths. None uses the engine."""
