"""Evaluators compiled from the derivations. Angles are in degrees."""

from typing import Any

from .active import ACTIVE_SEEPAGE, THRUST_HEIGHT, ActiveSeepage, ThrustHeight, active_seepage, thrust_height
from .calculation import Calculation
from .coulomb import COULOMB_ACTIVE, COULOMB_PASSIVE, Coulomb, coulomb_active, coulomb_passive
from .drained import DRAINED_HEAD, WATER_FORCE, DrainedHead, WaterForce, drained_head, water_force
from .errors import DomainError, ModelWarning
from .passive import HEAVE, PASSIVE_SEEPAGE, Heave, PassiveSeepage, heave, passive_seepage
from .problem_files import solve_file
from .rankine import RANKINE_STRESS, RANKINE_THRUST, RankineStress, RankineThrust, rankine_stress, rankine_thrust
from .solution import Solution

CALCULATIONS: dict[str, Calculation[Any]] = {
    calculation.name: calculation
    for calculation in (
        DRAINED_HEAD,
        WATER_FORCE,
        ACTIVE_SEEPAGE,
        THRUST_HEIGHT,
        COULOMB_ACTIVE,
        COULOMB_PASSIVE,
        RANKINE_STRESS,
        RANKINE_THRUST,
        PASSIVE_SEEPAGE,
        HEAVE,
    )
}

__all__ = [
    "ActiveSeepage",
    "Coulomb",
    "DomainError",
    "DrainedHead",
    "Heave",
    "ModelWarning",
    "PassiveSeepage",
    "RankineStress",
    "RankineThrust",
    "Solution",
    "ThrustHeight",
    "WaterForce",
    "active_seepage",
    "coulomb_active",
    "coulomb_passive",
    "drained_head",
    "heave",
    "passive_seepage",
    "rankine_stress",
    "rankine_thrust",
    "solve_file",
    "thrust_height",
    "water_force",
]
