"""The mechanics. Each derivation is built when first used, and checked only when asked."""

from . import notation
from .active_thrust import active_thrust
from .drained_wall import drained_wall
from .flow_net import flow_net
from .seepage_equation import seepage_equation
from .seepage_limits import seepage_limits
from .stable_forms import stable_forms
from .wall_pressure import wall_pressure
from .water_on_plane import water_on_plane
from .wedge import wedge

DERIVATIONS = {
    derivation.name: derivation
    for derivation in (
        seepage_equation,
        drained_wall,
        flow_net,
        water_on_plane,
        wedge,
        active_thrust,
        seepage_limits,
        wall_pressure,
        stable_forms,
    )
}

__all__ = [
    "DERIVATIONS",
    "active_thrust",
    "drained_wall",
    "flow_net",
    "notation",
    "seepage_equation",
    "seepage_limits",
    "stable_forms",
    "wall_pressure",
    "water_on_plane",
    "wedge",
]
