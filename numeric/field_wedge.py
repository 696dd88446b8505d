"""The critical plane wedge for any head field, with the water force found by quadrature."""

from __future__ import annotations

import math
from functools import cache

import numpy as np
import sympy as sp
from scipy.optimize import minimize_scalar

from seepwall.derivations import active_thrust, seepage_equation, water_on_plane
from seepwall.derivations import notation as n
from seepwall.symbolic.replacing import put

from .elementwise import Elementwise
from .head_fields import HeadField
from .quadrature import tanh_sinh


@cache
def _formulas() -> tuple[Elementwise, Elementwise, Elementwise]:
    """For a wall of unit height: the distance to the plane, the integrand of Ū in terms of the head there, and K."""
    share = water_on_plane["integral"].right.subs({n.H: 1, n.b: 1})
    (integral,), (pressure,) = share.atoms(sp.Integral), share.atoms(n.u)
    head = n.h(n.x, n.z)
    integrand = share.xreplace(
        {integral: integral.function.xreplace({pressure: seepage_equation["pore_pressure"].right})}
    )
    trial = put(active_thrust["trial"].right, {n.U_bar(n.a, n.b): n.U})
    return (
        Elementwise((n.a, n.z), pressure.args[0]),
        Elementwise((head, n.z), integrand),
        Elementwise((n.a, n.U, n.phi, n.delta, n.omega), trial),
    )


def critical_wedge(field: HeadField, phi: float, delta: float, omega: float) -> tuple[float, float]:
    """K, and the angle of the critical plane from the vertical. Angles are in radians."""
    distance, integrand, trial = _formulas()
    heights, weights = tanh_sinh(6)

    def thrust(alpha: np.ndarray | float) -> np.ndarray:
        slope = np.tan(np.atleast_1d(alpha))
        water = integrand(field(distance(slope[:, None], heights), heights), heights) @ weights
        return np.asarray(trial(slope, water, phi, delta, omega))

    planes = np.linspace(0, min(math.pi / 2, math.pi - phi - delta), 65)
    best = 1 + int(np.argmax(thrust(planes[1:-1])))
    found = minimize_scalar(
        lambda alpha: -thrust(alpha)[0], bounds=planes[[best - 1, best + 1]], options={"xatol": 1e-10}
    )
    return -float(found.fun), float(found.x)
