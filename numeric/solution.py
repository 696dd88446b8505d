"""The soil of a problem file, and its solution with an error estimate."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

FINENESS = (1, 2, 4)
ANGLES = ("alpha", "theta0", "theta1")


@dataclass(frozen=True)
class Soil:
    phi: float
    delta: float
    gamma_sat: float
    gamma_w: float


@dataclass(frozen=True)
class Solution:
    """`errors` holds the estimated relative error of each main output, and `error_estimate` the largest."""

    outputs: dict[str, float]
    method: str
    error_estimate: float
    errors: dict[str, float]
    warnings: tuple[str, ...]


def from_refinement(
    runs: Sequence[dict[str, float]], warnings: list[str], floors: Mapping[str, float] | None = None
) -> Solution:
    """From the outputs on three meshes. The error of an output below its floor is relative to the floor."""
    outputs, floors = runs[-1], floors or {}
    errors = {name: _error([run[name] for run in runs], floors.get(name, 0)) for name in outputs if name not in ANGLES}
    if (worst := max(errors.values())) > 0.01:
        warnings = [*warnings, f"the mesh has not converged: results may be off by {worst:.0%}"]
    return Solution(outputs, "finite elements", worst, errors, tuple(warnings))


def _error(values: list[float], floor: float) -> float:
    """The rest of the geometric series that the two changes begin, and never less than a third of the last."""
    coarse, middle, fine = values
    if coarse == middle == fine:
        return 0.0
    last, before = abs(fine - middle), abs(middle - coarse)
    ratio = min(max(before / last, 1.1), 4) if last and math.isfinite(before) else 1.1
    error = last / (ratio - 1) / (max(abs(fine), floor) or math.nan)
    return error if math.isfinite(error) else 1.0
