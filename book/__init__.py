"""The Jupyter Book: its pages, its figures and its build."""

from .build import BuildError, build_book
from .reports import calculation_sheet

__all__ = ["BuildError", "build_book", "calculation_sheet"]
