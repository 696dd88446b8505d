"""Numbers that carry a running bound on their rounding error.

The bound is first-order and worst-case. It tells a calculation which cases need more digits.
"""

from __future__ import annotations

from dataclasses import dataclass

import mpmath
import numpy as np

from .functions import Function
from .kernels import Number, library


def roundoff(value: Number) -> Number:
    return 2.0**-53 if isinstance(value, np.ndarray | np.generic | float | complex) else mpmath.mp.eps


@dataclass(frozen=True)
class Bounded:
    value: Number
    error: Number = 0

    __array_ufunc__ = None  # NumPy is to leave mixed arithmetic to the methods below

    @classmethod
    def of(cls, number: Number) -> Bounded:
        """An integer or the imaginary unit is exact; any other constant has been rounded."""
        if isinstance(number, Bounded):
            return number
        return cls(number) if type(number) in (int, complex) else _rounded(number, 0, 2)

    def __add__(self, other: Number) -> Bounded:
        other = self.of(other)
        return _rounded(self.value + other.value, self.error + other.error)

    def __mul__(self, other: Number) -> Bounded:
        other = self.of(other)
        error = abs(self.value) * other.error + (abs(other.value) + other.error) * self.error
        return _rounded(self.value * other.value, error)

    def __truediv__(self, other: Number) -> Bounded:
        other = self.of(other)
        quotient, least = self.value / other.value, abs(other.value) - other.error
        # A divisor that may be zero leaves nothing known.
        return _rounded(quotient, (self.error + abs(quotient) * other.error) / (least * (least > 0)))

    def __pow__(self, power: int) -> Bounded:
        if power < 0:
            return 1 / self**-power
        size = abs(self.value) + self.error
        return _rounded(self.value**power, power * size ** (power - 1) * self.error, power)

    def __neg__(self) -> Bounded:
        return Bounded(-self.value, self.error)

    def __sub__(self, other: Number) -> Bounded:
        return self + -self.of(other)

    def __rsub__(self, other: Number) -> Bounded:
        return -self + other

    def __rtruediv__(self, other: Number) -> Bounded:
        return self.of(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def sqrt(self) -> Bounded:
        """The calculation has required a real root already, so a value below zero is rounding."""
        sqrt = library(self.value).sqrt
        root = sqrt(self.value * (self.value > 0))
        spread = root + sqrt(self.error)
        return _rounded(root, self.error / (spread + (spread == 0)))

    def through(self, function: Function, *orders: int) -> Bounded:
        value = function.value(*orders, self.value)
        return _rounded(value, function.slope(self.value, value) * self.error, function.roundings)

    def __getitem__(self, chosen: Number) -> Bounded:
        return Bounded(self.value[chosen], self.error[chosen] if np.ndim(self.error) else self.error)


def _rounded(value: Number, inherited: Number, roundings: int = 1) -> Bounded:
    return Bounded(value, inherited + roundings * roundoff(value) * abs(value))
