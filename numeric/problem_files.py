"""Problem files: read one, name what is wrong with it, and solve it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import Any

from seepwall.symbolic.errors import InputError, located
from seepwall.symbolic.toml_files import checked_table, read_toml

from .backfill import Backfill
from .cofferdam import Cofferdam
from .layered_grids import Layer
from .sides import read_side
from .solution import Soil, Solution

FORMAT = 1
MOST_LAYERS, GREATEST_CONTRAST, GREATEST_ANISOTROPY, SMALLEST_SHARE, LARGEST_MULTIPLE = 50, 1e8, 1e4, 1e-4, 1e4
_DEFAULTS = {"delta": 0.0, "gamma_w": 9.81}


def solve_file(path: str | PathLike[str]) -> Solution:
    """Solve a problem file. The book's reference part describes the format."""
    path = Path(path)
    with located(path.name):
        raw = read_toml(path, FORMAT)
        tables = {"format": int, "backfill": dict, "cofferdam": dict, "layer": list, "soil": dict}
        checked_table(raw, tables)
        if ("backfill" in raw) == ("cofferdam" in raw):
            raise InputError("there must be either a [backfill] or a [cofferdam] table")
        checked_table(raw, tables, ("layer", "soil"))
        layers, soil = _layers(raw["layer"]), _soil(raw["soil"])
        problem = (
            _backfill(raw["backfill"], layers, soil)
            if "backfill" in raw
            else _cofferdam(raw["cofferdam"], layers, soil)
        )
    solution = problem.solve()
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
    _require_comparable({"half_width": problem.half_width}, layers, problem.penetration, "penetration")
    return problem


def _require_comparable(lengths: dict[str, float], layers: tuple[Layer, ...], scale: float, scale_name: str) -> None:
    thicknesses = {f"[[layer]] {number}: thickness": layer.thickness for number, layer in enumerate(layers, 1)}
    for name, length in (lengths | thicknesses).items():
        within = SMALLEST_SHARE * scale <= length <= LARGEST_MULTIPLE * scale
        _require(name, length, within, f"from {SMALLEST_SHARE:g} to {LARGEST_MULTIPLE:g} times the {scale_name}")


def _backfill(table: dict[str, Any], layers: tuple[Layer, ...], soil: Soil) -> Backfill:
    height = sum(layer.thickness for layer in layers)
    with located("[backfill]"):
        names = ("top", "wall", "base", "far")
        checked_table(table, {"width": int | Decimal} | dict.fromkeys(names, dict), names[: 3 + ("width" in table)])
        if "far" in table and "width" not in table:
            raise InputError("'far' needs a 'width': an unbounded backfill has no far side")
        width = _numbers({"width": table["width"]}, "width") if "width" in table else {}
        sides = {}
        for name in filter(table.__contains__, names):
            with located(name):
                sides[name] = read_side(table[name], height)
    _require_comparable(width, layers, height, "height")
    return Backfill(sides, width.get("width", math.inf), layers, soil)
