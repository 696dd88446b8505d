"""The critical plane wedge for any head field, with the water forces found by quadrature."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.optimize import minimize_scalar

from seepwall.derivations import active_thrust, seepage_equation, water_on_plane, wet_wall
from seepwall.derivations import notation as n
from seepwall.symbolic.replacing import put

from .elementwise import Elementwise
from .head_fields import HeadField
from .quadrature import tanh_sinh

_PLANES, _END = 96, 1e-7


@dataclass(frozen=True)
class Wedge:
    """Forces are over γsat·H², and `alpha` is in radians from the vertical."""

    thrust: float
    water_thrust: float
    normal_force: float
    alpha: float
    is_flattest: bool  # the thrust was still rising at the last plane allowed


class _Formulas:
    def __init__(self) -> None:
        unit = {n.H: 1, n.b: 1, n.gamma_sat: 1}
        on_plane = water_on_plane["force"].right.subs(unit).function
        (pressure,) = on_plane.atoms(n.u)
        self.distance = Elementwise((n.a, n.z), pressure.args[0])
        self.pressure = Elementwise((n.h(n.x, n.z), n.z, n.gamma_w), seepage_equation["pore_pressure"].right)
        self.on_plane = Elementwise((pressure, n.a), on_plane)
        forces = (put(wet_wall[name].right, active_thrust["weight"], unit) for name in ("thrust", "normal_force"))
        self.forces = Elementwise((n.alpha, n.a, n.U, n.U_w, n.phi, n.delta), *forces)


_formulas = cache(_Formulas)


def critical_wedge(field: HeadField, phi: float, delta: float, omega: float, width: float = math.inf) -> Wedge:
    """Angles are in radians, `omega` is γw/γsat, and the wedge stays within `width` wall heights."""
    formulas, (heights, weights) = _formulas(), tanh_sinh(7)
    on_wall = float(formulas.pressure(field(0 * heights, heights), heights, omega) @ weights)

    def forces(alpha: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        slope = np.tan(alpha)[:, None]
        pressure = formulas.pressure(field(formulas.distance(slope, heights), heights), heights, omega)
        return formulas.forces(alpha, slope[:, 0], formulas.on_plane(pressure, slope) @ weights, on_wall, phi, delta)

    planes = np.linspace(_END, 1 - _END, _PLANES) * min(math.atan(width), math.pi - phi - delta)
    best = int(np.argmax(forces(planes)[0]))
    bounds = planes[[max(best - 1, 0), min(best + 1, _PLANES - 1)]]
    alpha = minimize_scalar(lambda angle: -forces(np.array([angle]))[0][0], bounds=bounds, options={"xatol": 1e-10}).x
    thrust, normal = (float(force[0]) for force in forces(np.array([alpha])))
    return Wedge(thrust, on_wall, normal, float(alpha), bool(planes[-1] - alpha < 1e-6))
