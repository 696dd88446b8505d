"""The critical wedge behind the drained wall: thrust, pressure and point of application."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import sympy as sp
from sympy import Interval

from seepwall.derivations import active_thrust, stable_forms, wall_pressure
from seepwall.derivations import notation as n
from seepwall.symbolic.replacing import Replacement, put
from seepwall.symbolic.special import Abbreviation, unfold

from .arguments import Argument
from .bounded import Bounded
from .calculation import Calculation, Invalid, Result, Value, output
from .cases import Cases
from .drained import DEPTH, XI
from .formula import Formula
from .requirements import Requirement

PHI = Argument(n.phi, Interval.Ropen(0, 90))
DELTA = Argument(n.delta, Interval.open(-90, 90))
ROUGHER_THAN_SOIL = "delta exceeds phi: the soil beside the wall would shear before that much wall friction is reached"
_IN_TENSION = (
    "the effective force on the critical plane is negative (see normal_force): the wall friction cannot be "
    "fully mobilised, and K understates the horizontal thrust"
)
FRICTION_HOLDS = Requirement(
    Formula((n.phi + n.delta) * 180 / sp.pi),
    "the wall drags the soil harder than its friction can hold it",
    {"delta": 0},
)
_SOIL = {"phi": PHI, "delta": DELTA, "xi": XI, "omega": Argument(n.omega, n.omega.range)}


def warn_if_rougher_than_soil(cases: Cases) -> None:
    cases.warn(cases.values["phi"] - cases.values["delta"], ROUGHER_THAN_SOIL)


class _Formulas:
    """The results of the derivations, with the drained wall's water force put in."""

    def __init__(self) -> None:
        force = stable_forms["water_force"]
        water: list[Replacement] = [
            {step.left: step.right for step in map(stable_forms.__getitem__, ("force_by_slope", "force_by_depth"))},
            force,
        ]
        trial, flattest, thin = active_thrust["trial"], active_thrust["flattest"], stable_forms["dragged_down"]
        has_pole = n.phi + n.delta > sp.pi / 2
        # Without friction K is the same on every plane, and the critical one is the limit of a small φ.
        phi = sp.Symbol("phi")  # the notation's φ is known to be positive
        liquid, dragged = sp.Eq(phi, 0), sp.Eq(n.phi + n.delta, 0) & sp.Ne(phi, 0)

        slope = sp.expand(sp.numer(active_thrust["slope"].right) / sp.sin(n.phi))
        rising, rising_smooth = (
            put(form, active_thrust["balance"], *water) for form in (slope, slope.subs(n.delta, 0))
        )
        self.rising = Formula((-n.a, dragged), (rising_smooth, liquid), rising)
        self.upper = Formula((flattest.right, has_pole), sp.oo)
        self.K = Formula((thin.right, dragged), put(trial.right, force))
        self.alpha = Formula(active_thrust["plane"].right * 180 / sp.pi)

        exact = wall_pressure["exact"].right.subs({n.H: 1, n.gamma_sat: 1})
        self.pressure = Formula((put(exact, thin).doit(), dragged), put(put(exact, trial).doit(), *water))
        normal = put(active_thrust["normal_share"].right, force)
        self.normal = Formula((sp.factor(unfold(normal, Abbreviation).subs(n.delta, -n.phi)), dragged), normal)

        overhang = -put(sp.numer(trial.right), force).subs(n.a, flattest.right)
        self.requirements = [
            FRICTION_HOLDS,
            Requirement(
                Formula((-n.delta, liquid), 1),
                "a soil without friction has no critical plane against a rough wall",
                {"delta": 0},
            ),
            Requirement(
                Formula((overhang, has_pole), 1),
                "the thrust grows without bound on the flattest planes",
                {"delta": 0},
                strict=True,
            ),
        ]

        height = wall_pressure["height"].right.subs(n.H, 1)
        (integral,) = height.atoms(sp.Integral)
        self.integrand = Formula(integral.function.subs(n.K_star(n.b), sp.Symbol("K")))
        self.height = Formula(height.xreplace({integral: sp.Symbol("integral"), n.K_star(1): sp.Symbol("K")}))


_formulas = cache(_Formulas)


def _on_critical_plane(cases: Cases) -> Cases:
    formulas = _formulas()
    slope = cases.root(formulas.rising, "a", formulas.upper)
    # K is stationary there, so the error in the plane reaches it only in the second order.
    flat = Bounded(slope.value, slope.error**2 / (slope.value + (slope.value == 0)))
    return cases.given(a=slope, K=cases.given(a=flat)(formulas.K))


def _active_seepage(cases: Cases) -> dict[str, Bounded]:
    formulas = _formulas()
    for requirement in formulas.requirements:
        cases.require(requirement)
    critical = _on_critical_plane(cases)
    normal = critical(formulas.normal)
    warn_if_rougher_than_soil(cases)
    cases.warn(normal, _IN_TENSION)
    return {
        "K": critical.values["K"],
        "alpha": critical(formulas.alpha),
        "pressure": critical(formulas.pressure),
        "normal_force": normal,
    }


@dataclass(frozen=True, repr=False)
class ActiveSeepage(Result):
    K: Value = output("thrust on the wall above the depth bH, inclined at δ, over ½γsat·(bH)²")
    alpha: Value = output("angle of the critical plane from the vertical", angle=True)
    pressure: Value = output("exact pressure at the depth bH, inclined at δ, over γsat·H")
    normal_force: Value = output(
        "effective force on the critical plane, over ½γsat·(bH)²; negative where the model fails"
    )


ACTIVE_SEEPAGE = Calculation(ActiveSeepage, _active_seepage, {**_SOIL, "b": DEPTH})


@ACTIVE_SEEPAGE.public
def active_seepage(
    *,
    phi: Value,
    delta: Value = 0,
    xi: Value = 1,
    omega: Value = 0.5,
    b: Value = 1,
    digits: int | None = None,
    invalid: Invalid = "raise",
) -> ActiveSeepage:
    """Active thrust and pressure on a drained wall under steady rain.

    From the derivations `active_thrust` and `wall_pressure`; K is K*as of Hu et al. (2017).
    """
    return ACTIVE_SEEPAGE.run(digits, invalid, phi=phi, delta=delta, xi=xi, omega=omega, b=b)


def _thrust_height(cases: Cases) -> dict[str, Bounded]:
    formulas = _formulas()
    whole = cases.given(b=Bounded(cases.values["phi"].value * 0 + 1))
    K = _active_seepage(whole)["K"]
    integral = cases.integral("b", lambda part: _on_critical_plane(part)(formulas.integrand))
    return {"height": whole.given(K=K, integral=integral)(formulas.height)}


@dataclass(frozen=True, repr=False)
class ThrustHeight(Result):
    height: Value = output("height of the thrust above the base, over H")


THRUST_HEIGHT = Calculation(ThrustHeight, _thrust_height, _SOIL)


@THRUST_HEIGHT.public
def thrust_height(
    *,
    phi: Value,
    delta: Value = 0,
    xi: Value = 1,
    omega: Value = 0.5,
    digits: int | None = None,
    invalid: Invalid = "raise",
) -> ThrustHeight:
    """Where the active thrust acts on a drained wall under steady rain.

    From the derivation `wall_pressure`. It finds a critical plane at two hundred or more depths for each case.
    """
    return THRUST_HEIGHT.run(digits, invalid, phi=phi, delta=delta, xi=xi, omega=omega)
