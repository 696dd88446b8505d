"""The Jupyter Book: its pages, its figures and its build."""

from .build import BuildError, build_book

__all__ = ["BuildError", "build_book"]
