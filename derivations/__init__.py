"""The mechanics. Each derivation is built when first used, and checked only when asked."""

from . import notation
from .active_thrust import active_thrust
from .agreements import agreements
from .coulomb import coulomb
from .drained_wall import drained_wall
from .flow_net import flow_net
from .loaded_wedge import loaded_wedge
from .log_spiral import log_spiral
from .rankine_cases import rankine_cases
from .rankine_field import rankine_field
from .rankine_integrals import rankine_integrals
from .seepage_equation import seepage_equation
from .seepage_limits import seepage_limits
from .sheet_pile import sheet_pile
from .spiral_moments import spiral_moments
from .spiral_search import spiral_search
from .spiral_weight import spiral_weight
from .stable_forms import stable_forms
from .wall_pressure import wall_pressure
from .water_on_plane import water_on_plane
from .wedge import wedge
from .wet_wall import wet_wall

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
        wet_wall,
        loaded_wedge,
        stable_forms,
        coulomb,
        rankine_field,
        rankine_cases,
        rankine_integrals,
        sheet_pile,
        log_spiral,
        spiral_moments,
        spiral_weight,
        spiral_search,
        agreements,
    )
}

__all__ = [
    "DERIVATIONS",
    "active_thrust",
    "agreements",
    "coulomb",
    "drained_wall",
    "flow_net",
    "loaded_wedge",
    "log_spiral",
    "notation",
    "rankine_cases",
    "rankine_field",
    "rankine_integrals",
    "seepage_equation",
    "seepage_limits",
    "sheet_pile",
    "spiral_moments",
    "spiral_search",
    "spiral_weight",
    "stable_forms",
    "wall_pressure",
    "water_on_plane",
    "wedge",
    "wet_wall",
]
