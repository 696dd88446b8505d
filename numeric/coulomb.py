"""Coulomb's wedge, static or seismic, active or passive."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial

import sympy as sp

from seepwall.derivations import coulomb
from seepwall.derivations import notation as n
from seepwall.symbolic.quantity import REAL
from seepwall.symbolic.replacing import put

from .active import DELTA, PHI, warn_if_rougher_than_soil
from .arguments import Argument
from .bounded import Bounded
from .calculation import Calculation, Invalid, Result, Value, output
from .cases import Cases
from .formula import Formula, atan2
from .requirements import Requirement

BETA, KH = Argument(n.beta, DELTA.range), Argument(n.k_h, REAL)
_ARGUMENTS = {
    "phi": PHI,
    "delta": DELTA,
    "beta": BETA,
    "batter": Argument(n.batter, DELTA.range),
    "kh": KH,
    "kv": Argument(n.k_v, n.k_v.range),
}
_REFUGES = {"kh": 0, "beta": 0, "delta": 0, "batter": 0}


class _Formulas:
    def __init__(self, state: str) -> None:
        tilt, plane = coulomb["tilt"], coulomb[f"{state}_plane"]
        self.K = Formula(put(coulomb[state].right, tilt))

        rise, run = sp.fraction(plane.right, exact=True)
        start = n.alpha - plane.left.args[0] * plane.left.args[0].coeff(n.alpha)
        sines = sorted(
            (part.base for part in plane.right.atoms(sp.Pow) if part.exp == sp.S.Half and part.has(sp.sin)), key=str
        )
        # Without friction every plane gives the same thrust, and the critical one is the limit of a small φ.
        liquid = sp.And(
            *(sp.Eq(put(angle, tilt), 0) for sine in sines for (angle,) in (s.args for s in sine.atoms(sp.sin)))
        )
        limit = {sp.sqrt(sine): 1 for sine in sines}
        self.alpha = Formula(
            (put((atan2(rise.subs(limit), run.subs(limit)) + start) * 180 / sp.pi, tilt), liquid),
            put((atan2(rise, run) + start) * 180 / sp.pi, tilt),
        )
        # The wedge sees the slope slide only one way, though it can slide either way.
        apparent_slope = put(n.beta + (n.tilt if state == "active" else -n.tilt), tilt)
        self.spare_repose = Formula(n.phi * 180 / sp.pi - sp.Function("Abs")(apparent_slope * 180 / sp.pi))
        self.requirements = [_requirement(c.relation, c.why) for c in coulomb[f"{state}_ratio"].conditions]


def _requirement(relation: sp.Rel, why: str) -> Requirement:
    """A sine or cosine that must be positive, as a margin on its angle, so that no further turn can pass."""
    sign, wave = relation.lhs.as_coeff_Mul()
    angle = put(wave.args[0], coulomb["tilt"])
    is_sine = isinstance(wave, sp.sin)
    suspects: dict[str, float] = {
        name: refuge for name, refuge in _REFUGES.items() if name in map(str, angle.free_symbols)
    }
    suspects |= {"phi": 89.999 if is_sine else 0} if angle.has(n.phi) else {}
    degrees = sign * angle * 180 / sp.pi if is_sine else 90 - sp.Function("Abs")(angle * 180 / sp.pi)
    return Requirement(Formula(degrees), why.removeprefix("otherwise "), suspects, strict=not is_sine)


_formulas = cache(_Formulas)


def _extreme_wedge(state: str, cases: Cases) -> dict[str, Bounded]:
    formulas = _formulas(state)
    for requirement in formulas.requirements:
        cases.require(requirement)
    warn_if_rougher_than_soil(cases)
    cases.warn(
        cases(formulas.spare_repose), "the slope is steeper than the soil can stand, although this wedge has a solution"
    )
    return {"K": cases(formulas.K), "alpha": cases(formulas.alpha)}


@dataclass(frozen=True, repr=False)
class Coulomb(Result):
    K: Value = output("thrust, inclined at δ to the wall's normal, over ½γ·H²·(1 − kv), with H the vertical height")
    alpha: Value = output("angle of the critical plane from the vertical", angle=True)


COULOMB_ACTIVE = Calculation(Coulomb, partial(_extreme_wedge, "active"), _ARGUMENTS, long_doubles=True)
COULOMB_PASSIVE = Calculation(Coulomb, partial(_extreme_wedge, "passive"), _ARGUMENTS, long_doubles=True)


@COULOMB_ACTIVE.public
def coulomb_active(
    *,
    phi: Value,
    delta: Value = 0,
    beta: Value = 0,
    batter: Value = 0,
    kh: Value = 0,
    kv: Value = 0,
    digits: int | None = None,
    invalid: Invalid = "raise",
) -> Coulomb:
    """Active coefficient of Coulomb, or of Mononobe and Okabe in an earthquake.

    From the derivation `coulomb`. A positive kh throws the soil against the wall.
    """
    return COULOMB_ACTIVE.run(digits, invalid, phi=phi, delta=delta, beta=beta, batter=batter, kh=kh, kv=kv)


@COULOMB_PASSIVE.public
def coulomb_passive(
    *,
    phi: Value,
    delta: Value = 0,
    beta: Value = 0,
    batter: Value = 0,
    kh: Value = 0,
    kv: Value = 0,
    digits: int | None = None,
    invalid: Invalid = "raise",
) -> Coulomb:
    """Passive coefficient of Coulomb, or of Mononobe and Okabe in an earthquake.

    From the derivation `coulomb`. A positive kh pulls the soil away from the wall. On a rough wall a plane wedge
    overestimates the resistance, badly so once δ exceeds about φ/3.
    """
    return COULOMB_PASSIVE.run(digits, invalid, phi=phi, delta=delta, beta=beta, batter=batter, kh=kh, kv=kv)
