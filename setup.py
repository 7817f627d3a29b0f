"""The metadata is in pyproject.toml. This file serves tools that still call setup.py."""

from setuptools import setup

setup()
