"""Reports that are one HTML file, with no script and nothing to fetch."""

from .sheet import calculation_sheet

__all__ = ["calculation_sheet"]
