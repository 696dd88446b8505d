"""Draw a figure when a page asks for it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from .style import STYLE

Panel = str | tuple[str, Mapping[str, Any]]  # "module.function", perhaps with its options


@dataclass(frozen=True)
class Gallery:
    source: Path

    def figure(
        self,
        name: str,
        panels: list[Panel],
        caption: str,
        alt: str,
        height: float = 3.6,
        columns: int = 0,
        widths: list[float] | None = None,
    ) -> str:
        """Save the panels as one image, and return the MyST that shows it."""
        columns = columns or len(panels)
        with matplotlib.rc_context(STYLE):
            sheet = Figure(figsize=(7.6, height))
            grid = sheet.subplots(len(panels) // columns, columns, squeeze=False, width_ratios=widths)
            for panel, ax in zip(panels, grid.flat, strict=True):
                path, options = (panel, {}) if isinstance(panel, str) else panel
                module, function = path.split(".")
                getattr(import_module(f"{__package__}.{module}"), function)(ax, **options)
            (self.source / "figures").mkdir(exist_ok=True)
            sheet.savefig(self.source / "figures" / f"{name}.svg", metadata={"Date": None, "Creator": None})
        alt, caption = " ".join(alt.split()), " ".join(caption.split())
        return f'```{{figure}} /figures/{name}.svg\n:name: fig-{name}\n:alt: "{alt}"\n:width: 100%\n\n{caption}\n```\n'
