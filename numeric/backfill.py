"""The active thrust of a backfill with any seepage, with an error estimate from refining the mesh."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from .active import ROUGHER_THAN_SOIL
from .backfill_seepage import backfill_seepage, require_well_posed
from .errors import DomainError
from .field_wedge import Wedge, critical_wedge
from .finite_elements import GridField
from .layered_grids import Layer
from .sides import Side
from .solution import FINENESS, Soil, Solution, from_refinement

_NOTICEABLE = 1e-3  # a pressure head, as a share of the height


@dataclass(frozen=True)
class Backfill:
    sides: Mapping[str, Side]
    width: float
    layers: tuple[Layer, ...]
    soil: Soil

    @property
    def height(self) -> float:
        return sum(layer.thickness for layer in self.layers)

    def solve(self) -> Solution:
        require_well_posed(self.sides, self.width, self.layers)
        soil, runs = self.soil, []
        force = soil.gamma_sat * self.height**2
        for fineness in FINENESS:
            seepage = backfill_seepage(self.sides, self.width, self.layers, fineness)
            wedge = self._wedge(seepage.head)
            runs.append(
                {
                    "thrust": wedge.thrust * force,
                    "water_thrust": round(wedge.water_thrust, 13) * force + 0.0,
                    "alpha": math.degrees(wedge.alpha),
                    "discharge": seepage.discharge,
                }
            )
        least_flow = 1e-3 * self.height * min(math.sqrt(layer.kx * layer.kz) for layer in self.layers)
        floors = {"thrust": 1e-3 * force, "water_thrust": 1e-3 * force, "discharge": least_flow}
        return from_refinement(runs, self._warnings(seepage.head, wedge), floors)

    def _wedge(self, head: GridField) -> Wedge:
        soil = self.soil
        wedge = critical_wedge(
            lambda x, z: head(np.minimum(x, head.xs[-1]), z),  # beyond the mesh nothing changes any more
            math.radians(soil.phi),
            math.radians(soil.delta),
            soil.gamma_w / soil.gamma_sat,
            self.width / self.height,
        )
        if wedge.is_flattest and math.tan(wedge.alpha) < 0.999 * self.width / self.height:
            reason = "has no solution with this seepage: the thrust grows without bound on the flattest planes"
            raise DomainError("gamma_sat", f"{soil.gamma_sat:g}", reason)
        return wedge

    def _warnings(self, head: GridField, wedge: Wedge) -> list[str]:
        x, z = np.meshgrid(head.xs, head.zs, indexing="ij")
        pressure, height, notes = head.nodal[::2, ::2] - z, self.height, []
        if pressure.min() < -_NOTICEABLE:
            worst = np.argmin(pressure)
            notes.append(
                f"the soil is in suction, down to a pressure head of {pressure.min() * height:.3g} at "
                f"x = {x.flat[worst] * height:.3g}, z = {z.flat[worst] * height:.3g}; it may not stay saturated, "
                "and the thrust may then be higher"
            )
        if pressure[:, -1].max() > _NOTICEABLE:
            notes.append(
                f"water would pond on the surface, up to {pressure[:, -1].max() * height:.3g} deep; "
                "its weight is not counted, so the thrust is not to be relied on"
            )
        if wedge.is_flattest:
            notes.append("the critical wedge reaches the far side, so the width governs the thrust")
        if wedge.thrust < 1e-6:
            notes.append("no wedge presses on the wall: the seepage holds the soil up")
        elif wedge.normal_force < 0:
            notes.append("the effective force on the critical plane is negative, so the thrust is too low")
        return notes + [ROUGHER_THAN_SOIL] * (self.soil.delta > self.soil.phi)
