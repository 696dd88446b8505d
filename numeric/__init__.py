"""Evaluators compiled from the derivations. Angles are in degrees."""

from typing import Any

from .active import ACTIVE_SEEPAGE, THRUST_HEIGHT, ActiveSeepage, ThrustHeight, active_seepage, thrust_height
from .calculation import Calculation
from .drained import DRAINED_HEAD, WATER_FORCE, DrainedHead, WaterForce, drained_head, water_force
from .errors import DomainError, ModelWarning

CALCULATIONS: dict[str, Calculation[Any]] = {
    calculation.name: calculation for calculation in (DRAINED_HEAD, WATER_FORCE, ACTIVE_SEEPAGE, THRUST_HEIGHT)
}

__all__ = [
    "ActiveSeepage",
    "DomainError",
    "DrainedHead",
    "ModelWarning",
    "ThrustHeight",
    "WaterForce",
    "active_seepage",
    "drained_head",
    "thrust_height",
    "water_force",
]
