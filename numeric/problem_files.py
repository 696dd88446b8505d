"""Problem files: read one, name what is wrong with it, and solve it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from os import PathLike
from pathlib import Path

from seepwall.symbolic.errors import InputError, located
from seepwall.symbolic.toml_files import checked_table, read_toml

from .cofferdam import Cofferdam, Soil, Solution
from .cofferdam_seepage import Layer
from .errors import DomainError, Unsettled

FORMAT = 1
MOST_LAYERS, GREATEST_CONTRAST, GREATEST_ANISOTROPY, SMALLEST_SHARE, LARGEST_MULTIPLE = 50, 1e8, 1e4, 1e-4, 1e4
_DEFAULTS = {"delta": 0.0, "gamma_w": 9.81}


def solve_file(path: str | PathLike[str]) -> Solution:
    """Solve a problem file. The book's reference part describes the format."""
    path = Path(path)
    with located(path.name):
        raw = read_toml(path, FORMAT)
        if "backfill" in raw:
            raise InputError("this release solves [cofferdam] problems, and not yet [backfill] ones")
        raw = checked_table(
            raw, {"format": int, "cofferdam": dict, "layer": list, "soil": dict}, ("cofferdam", "layer", "soil")
        )
        problem = _cofferdam(raw["cofferdam"], _layers(raw["layer"]), _soil(raw["soil"]))
    try:
        solution = problem.solve()
    except Unsettled:
        reason = "is undecided: the search for the mechanism did not settle, as can happen very near heave"
        raise DomainError("head_loss", f"{problem.head_loss:g}", reason) from None
    assumed = () if "gamma_w" in raw["soil"] else (f"gamma_w is not given, and is taken as {_DEFAULTS['gamma_w']}",)
    return replace(solution, warnings=(*solution.warnings, *assumed))


def _numbers(table: object, *names: str) -> dict[str, float]:
    required = [name for name in names if name not in _DEFAULTS]
    given = checked_table(table, dict.fromkeys(names, int | Decimal), required)
    numbers = {name: float(Decimal(given[name])) if name in given else _DEFAULTS[name] for name in names}
    for name, number in numbers.items():
        _require(
            name,
            number,
            math.isfinite(number) and (number == 0 or 1e-30 < abs(number) < 1e30),
            "a finite number of ordinary size",
        )
    return numbers


def _require(name: str, value: float, holds: bool, what: str) -> None:
    if not holds:
        raise InputError(f"{name} = {value:g} must be {what}")


def _require_positive(numbers: Mapping[str, float], *names: str) -> None:
    for name in names:
        _require(name, numbers[name], numbers[name] > 0, "positive")


def _soil(table: object) -> Soil:
    with located("[soil]"):
        numbers = _numbers(table, "phi", "delta", "gamma_sat", "gamma_w")
        soil = Soil(**numbers)
        _require_positive(numbers, "gamma_w")
        _require("phi", soil.phi, 0 < soil.phi < 90, "between 0 and 90 degrees")
        _require("delta", soil.delta, -soil.phi <= soil.delta < 90, f"from {-soil.phi:g} to below 90 degrees")
        _require("gamma_sat", soil.gamma_sat, soil.gamma_sat > soil.gamma_w, f"above gamma_w = {soil.gamma_w:g}")
        return soil


def _layers(tables: list[object]) -> tuple[Layer, ...]:
    if not 1 <= len(tables) <= MOST_LAYERS:
        raise InputError(f"there must be from 1 to {MOST_LAYERS} [[layer]] tables, not {len(tables)}")
    layers = []
    for number, table in enumerate(tables, 1):
        with located(f"[[layer]] {number}"):
            numbers = _numbers(table, "thickness", "kx", "kz")
            _require_positive(numbers, *numbers)
            layers.append(layer := Layer(**numbers))
            within = max(layer.kx / layer.kz, layer.kz / layer.kx) <= GREATEST_ANISOTROPY * (1 + 1e-9)
            _require("kx", layer.kx, within, f"within a factor of {GREATEST_ANISOTROPY:g} of kz = {layer.kz:g}")
    permeabilities = [k for layer in layers for k in (layer.kx, layer.kz)]
    if max(permeabilities) > GREATEST_CONTRAST * (1 + 1e-9) * min(permeabilities):
        raise InputError(f"the permeabilities may differ by a factor of at most {GREATEST_CONTRAST:g}")
    return tuple(layers)


def _cofferdam(table: object, layers: tuple[Layer, ...], soil: Soil) -> Cofferdam:
    with located("[cofferdam]"):
        numbers = _numbers(table, "penetration", "half_width", "head_loss")
        _require_positive(numbers, "penetration", "half_width")
        problem = Cofferdam(**numbers, layers=layers, soil=soil)
        depth, least = sum(layer.thickness for layer in layers), SMALLEST_SHARE * problem.penetration
        _require("head_loss", problem.head_loss, problem.head_loss >= 0, "at least 0")
        _require(
            "penetration",
            problem.penetration,
            problem.penetration + least <= depth,
            f"less than the layers' total thickness, {depth:g}",
        )
    lengths = {"half_width": problem.half_width} | {
        f"[[layer]] {k}: thickness": a.thickness for k, a in enumerate(layers, 1)
    }
    for name, length in lengths.items():
        within = least <= length <= LARGEST_MULTIPLE * problem.penetration
        _require(name, length, within, f"from {SMALLEST_SHARE:g} to {LARGEST_MULTIPLE:g} times the penetration")
    return problem
