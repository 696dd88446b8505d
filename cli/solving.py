"""seepwall solve"""

from __future__ import annotations

import sys
from dataclasses import asdict
from pathlib import Path

from seepwall.numeric import solve_file

from .output import print_json, progress


def run(path: Path, as_json: bool) -> None:
    with progress(f"Solving {path.name}"):
        solution = solve_file(path)
    for warning in solution.warnings:
        print(f"seepwall: warning: {warning}", file=sys.stderr)
    if as_json:
        print_json(asdict(solution))
        return
    print(f"{path.name}, by {solution.method}")
    for name, value in solution.outputs.items():
        error = f"  (relative error about {solution.errors[name]:.0e})" if name in solution.errors else "°"
        print(f"  {name} = {value:.5g}{error}")
