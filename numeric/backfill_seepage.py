"""Seepage in a layered backfill with any condition on each side, by finite elements."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from skfem import MeshQuad

from seepwall.symbolic.errors import InputError, located

from .finite_elements import GridField, Place, solve_seepage
from .layered_grids import Layer, crowding, decay_length, grid_lines, permeability
from .sides import Side

_SAME = 1e-9  # heads that differ by this share of the height are the same


@dataclass(frozen=True)
class BackfillSeepage:
    head: GridField  # in units of the height, so it is a HeadField
    discharge: float  # out through the wall


def _reach(sides: Mapping[str, Side], layers: Sequence[Layer]) -> float:
    """Far enough that an unbounded backfill has forgotten the wall."""
    leakance = max(sides["top"].leakance, sides["base"].leakance)
    return 18 * decay_length(layers, 1 / leakance if leakance else 0)


def require_well_posed(sides: Mapping[str, Side], width: float, layers: Sequence[Layer]) -> None:
    height, end = sum(layer.thickness for layer in layers), width if width < math.inf else _reach(sides, layers)

    def data(name: str, x: object, z: object) -> np.ndarray:
        with located(name):
            return sides[name].data(x, z)  # type: ignore[arg-type]

    along, up = end * np.linspace(0, 1, 400) ** 3, np.linspace(0, height, 400)
    for name, (x, z) in {"top": (along, height), "base": (along, 0), "wall": (0, up), "far": (end, up)}.items():
        if name in sides:
            data(name, x, z)
    if not any(side.leakance for side in sides.values()):
        raise InputError("no head is fixed anywhere, so the level of the water is not determined; give one side a head")
    for upright, x in (("wall", 0), ("far", end)):
        for level, z in (("top", height), ("base", 0)):
            if upright in sides and sides[upright].fixes_head and sides[level].fixes_head:
                first, second = float(data(upright, x, z)), float(data(level, x, z))
                if abs(first - second) > _SAME * height:
                    raise InputError(
                        f"the heads on {upright} and {level} clash at their corner, {first:g} against {second:g}, "
                        "which would draw an unbounded discharge; make them agree there, or give one a leakance"
                    )
    if width == math.inf:
        distant = {
            name: data(name, end * np.array([0.5, 0.77, 1, 3.1, 100]), z) for name, z in (("top", height), ("base", 0))
        }
        for name, values in distant.items():
            if np.ptp(values) > 1e-7 * np.abs(data(name, along, height if name == "top" else 0)).max():
                raise InputError(
                    f"the condition on {name} is still changing at x = {end / 2:.3g}; give the backfill a width"
                )
        net = sum(values[-1] for values in distant.values())
        if (
            not (sides["top"].leakance or sides["base"].leakance)
            and abs(net) > 1e-7 * np.abs(data("top", along, height)).max()
        ):
            raise InputError(
                f"a net inflow of {net:g} over an unbounded backfill is more than any wall can drain; "
                "give it a width, or a head on its top or base"
            )


def backfill_seepage(
    sides: Mapping[str, Side], width: float, layers: Sequence[Layer], fineness: float
) -> BackfillSeepage:
    height, k = sum(layer.thickness for layer in layers), layers[0].kz
    scaled = [layer.in_units_of(height) for layer in layers]
    end = (width if width < math.inf else _reach(sides, layers)) / height
    near = min(math.sqrt(min(layer.kx / layer.kz for layer in layers)), end)

    def across(x: np.ndarray) -> np.ndarray:
        return crowding(x / near) - (crowding((end - x) / near) if width < math.inf else 0)

    xs = grid_lines([0, end], across, fineness)
    interfaces = 1 - np.cumsum([layer.thickness for layer in scaled])[:-1]
    # The gradient is singular at the corners, and at any interface that meets a side.
    zs = grid_lines([0, *sorted(interfaces), 1], lambda z: 4 * z + crowding(z) - crowding(1 - z), fineness)
    places: dict[str, Place] = {
        "wall": lambda x, z: x == 0,
        "top": lambda x, z: z == 1,
        "base": lambda x, z: z == 0,
        "far": lambda x, z: x == end,
    }

    def scaled_data(side: Side, factor: float) -> Place:
        return lambda x, z: factor * side.data(height * x, height * z)

    heads = {name: (places[name], scaled_data(side, 1 / height)) for name, side in sides.items() if side.fixes_head}
    leaks = {
        name: (places[name], side.leakance * height / k, scaled_data(side, (side.leakance or 1) / k))
        for name, side in sides.items()
        if not side.fixes_head
    }
    solved = solve_seepage(
        MeshQuad.init_tensor(xs, zs), permeability(scaled, 1), list(heads.values()), list(leaks.values())
    )
    on_wall = solved.basis.doflocs[0] == 0
    inflow = solved.inflow[on_wall].sum() if "wall" in heads else solved.leaked_in[list(leaks).index("wall")]
    return BackfillSeepage(solved.field(xs, zs), -float(inflow) * k * height + 0.0)
