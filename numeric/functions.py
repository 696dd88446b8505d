"""The functions that a compiled formula may call, each with how fast it can magnify an error."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import mpmath
import numpy as np
from scipy.special import cosdg, sindg

from . import kernels
from .kernels import Number, library


@dataclass(frozen=True)
class Function:
    """`slope(x, y)` bounds the derivative at x, where the value is y. `roundings` is its own error."""

    value: Callable[..., Number]
    slope: Callable[[Number, Number], Number]
    roundings: int = 3


def _either(
    for_arrays: Callable[[Number], Number], for_mpmath: Callable[[Number], Number]
) -> Callable[[Number], Number]:
    return lambda x: for_arrays(x) if isinstance(x, np.ndarray) else for_mpmath(x)


def _mpmath_degrees(wave: Callable[[Number], Number]) -> Callable[[Number], Number]:
    # The division is carried far enough that an angle next to 90° keeps its distance from it.
    return lambda x: wave(mpmath.fdiv(x, 180, prec=2 * mpmath.mp.prec))


def _edge_slope(v: Number, value: Number) -> Number:
    """rho_hat has a logarithmic slope at π/2."""
    return abs(value) * (1 - library(v).log(abs(np.pi / 2 - v) + 1e-16) / 2 + v)


FUNCTIONS = {
    "exp": Function(_either(np.exp, mpmath.exp), lambda x, y: abs(y)),
    "log": Function(_either(np.log, mpmath.log), lambda x, y: 1 / abs(x)),
    "atan": Function(_either(np.arctan, mpmath.atan), lambda x, y: 1 / (1 + x * x)),
    # In degrees, so that cos 90° is exactly zero.
    "sind": Function(_either(sindg, _mpmath_degrees(mpmath.sinpi)), lambda x, y: np.pi / 180),
    "cosd": Function(_either(cosdg, _mpmath_degrees(mpmath.cospi)), lambda x, y: np.pi / 180),
    "RealPart": Function(lambda x: x.real, lambda x, y: 1, 0),
    "ImaginaryPart": Function(lambda x: x.imag, lambda x, y: 1, 0),
    "Abs": Function(abs, lambda x, y: 1, 0),
    "chi": Function(kernels.chi, lambda x, y: 2, 16),
    "Ti": Function(kernels.Ti, lambda x, y: 2, 16),
    "kappa": Function(kernels.kappa, lambda x, y: 0.1, 16),
    "rho": Function(kernels.rho, lambda x, y: 2 * abs(y) / (1 + abs(x)), 64),
    "rho_hat": Function(kernels.rho_hat, _edge_slope, 96),
}
