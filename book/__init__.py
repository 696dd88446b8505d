"""The Jupyter Book: its pages, its figures and its build."""

from .build import BuildError, build_book
from .reports import audit_report, calculation_sheet

__all__ = ["BuildError", "audit_report", "build_book", "calculation_sheet"]
