"""Answers as text and as LaTeX."""
