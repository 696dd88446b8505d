"""The condition on one side of a backfill, as a problem file states it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from seepwall.symbolic.errors import InputError, located, pick
from seepwall.symbolic.parser import Reference, parse
from seepwall.symbolic.special import Defined, chi
from seepwall.symbolic.toml_files import checked_table

from .elementwise import Elementwise

_X, _Z = sp.symbols("x z", real=True)
_NOT_ELEMENTARY = (
    sp.Sum,
    sp.Integral,
    sp.Derivative,
    sp.Limit,
    sp.concrete.expr_with_limits.ExprWithLimits,
    Defined,
    chi,
    sp.zeta,
)


@dataclass(frozen=True)
class Side:
    """With an infinite `leakance`, `data` is the head. With none it is the inflow, and otherwise the head outside."""

    formula: Elementwise
    leakance: float

    @property
    def fixes_head(self) -> bool:
        return self.leakance == math.inf

    def data(self, x: ArrayLike, z: ArrayLike) -> np.ndarray:
        x, z = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        with np.errstate(all="ignore"):
            values = np.broadcast_to(self.formula(x, z), x.shape)
        bad = ~np.isfinite(values) | (values.imag != 0)
        if bad.any():
            raise InputError(f"its formula has no finite, real value at x = {x[bad].flat[0]:g}, z = {z[bad].flat[0]:g}")
        return np.asarray(values.real, float)


def read_side(table: object, height: float) -> Side:
    given = checked_table(
        table, {"head": str | int | Decimal, "inflow": str | int | Decimal, "leakance": int | Decimal}
    )
    if ("head" in given) == ("inflow" in given):
        raise InputError("needs either 'head' or 'inflow'")
    if "inflow" in given and "leakance" in given:
        raise InputError("'leakance' goes with 'head', not with 'inflow'")
    key = "head" if "head" in given else "inflow"
    leakance = float(Decimal(given.get("leakance", "inf" if key == "head" else 0)))
    if not leakance >= 0:
        raise InputError(f"leakance = {leakance:g} must be at least 0")
    with located(key):
        formula = _formula(str(given[key]), height)
    # A side with no leakance is sealed, whatever the head outside it.
    return Side(Elementwise((_X, _Z), sp.S.Zero if key == "head" and leakance == 0 else formula), leakance)


def _formula(text: str, height: float) -> sp.Expr:
    def names(reference: Reference) -> sp.Expr:
        if reference.arguments or reference.keywords or reference.member:
            raise InputError(f"'{reference.name}' is not a function; write * for a product")
        return pick("symbol", reference.name, {"x": _X, "z": _Z, "H": sp.Rational(height), "pi": sp.pi})

    formula, *others = parse(text).build(names)
    if others or formula.has(sp.zoo, sp.nan, *_NOT_ELEMENTARY):
        raise InputError(f"'{text[:40]}' must be a number, or an elementary formula in x, z and H")
    return formula
