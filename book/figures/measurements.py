"""The benchmarks' figures."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes


def error_map(ax: Axes, name: str, found: Mapping[str, Any]) -> Axes:
    (across, xs), (up, ys) = found["axes"].items()
    powers = np.log10(np.maximum(np.array(found["errors"], float), 1e-17))
    ax.imshow(powers, cmap="Blues", vmin=-17, vmax=-8, origin="lower", aspect="auto")
    for row, column in zip(*np.nonzero(np.isfinite(powers)), strict=True):
        ax.text(column, row, f"{powers[row, column]:.0f}".replace("-", "−"), ha="center", va="center", fontsize=7)
    ax.set_xticks(range(len(xs)), [f"{x:g}" for x in xs], fontsize=7, rotation=45)
    ax.set_yticks(range(len(ys)), [f"{y:g}" for y in ys], fontsize=7)
    ax.set(xlabel=across, ylabel=up, title=name)
    ax.grid(visible=False)
    return ax
