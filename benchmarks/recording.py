"""Keep a benchmark's figures, with the machine that gave them, where the book reads them."""

from __future__ import annotations

import json
import os
import platform
from importlib.metadata import version
from pathlib import Path

MEASURED = Path(__file__).parents[1] / "book" / "measured"


def record(name: str, figures: dict) -> None:
    machine = (
        f"{platform.system()} on {platform.machine()} with {os.cpu_count()} cores, Python {platform.python_version()}, "
        f"NumPy {version('numpy')} and SymPy {version('sympy')}"
    )
    MEASURED.mkdir(exist_ok=True)
    (MEASURED / f"{name}.json").write_text(
        json.dumps({"machine": machine, **figures}, indent=1) + "\n", encoding="utf-8"
    )
