"""Estimates of the time and the memory that the work of a family needs."""
