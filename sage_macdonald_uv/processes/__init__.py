"""Stationary laws of particle systems on a ring."""
