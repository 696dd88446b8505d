"""Expected values that share no code with seepwall: FLINT's polylogarithm, and plain statics."""

import json
from fractions import Fraction
from pathlib import Path

import mpmath
from flint import acb, arb, ctx, fmpq

REFERENCE_VALUES = json.loads((Path(__file__).parent / "data" / "reference-values.json").read_text())
BITS = 900


def exact(number):
    return number if isinstance(number, arb) else arb(fmpq(*Fraction(number).as_integer_ratio()))


def as_mpf(ball):
    with mpmath.workprec(BITS):
        return mpmath.mpf(tuple(map(int, ball.mid().man_exp())))


def chi(order, w):
    if (w - 1).contains(0):
        return acb((1 - arb(2) ** -order) * arb(order).zeta())
    return (w.polylog(order) - (-w).polylog(order)) / 2


def head_and_stream(x, z, xi):
    with ctx.workprec(BITS):
        x, z, xi, pi = exact(x), exact(z), exact(xi), arb.pi()
        value = 8 / pi**2 * chi(2, (-pi * acb(xi * x, -z) / 2).exp())
        return {"head": as_mpf(1 - value.real), "pressure": as_mpf(1 - value.real - z), "stream": as_mpf(value.imag)}


def _water_force(s, b):
    """The head's antiderivative along the plane, between its two ends."""
    pi = arb.pi()
    ends = chi(3, (-pi * acb(s * b, -1) / 2).exp()) - chi(3, (pi * acb(0, 1 - b) / 2).exp())
    return 1 - 32 / (pi**3 * b**2) * (ends / acb(-s, 1)).real


def water_force(a, xi, b):
    with ctx.workprec(BITS):
        return as_mpf(_water_force(exact(a) * exact(xi), exact(b)))


def _trial(alpha, phi, delta, xi, omega, b):
    """Resolve across the reaction on the plane."""
    water = omega * _water_force(alpha.tan() * xi, b) / alpha.cos()
    return (alpha.tan() * (alpha + phi).cos() + water * phi.sin()) / (alpha + phi + delta).sin()


def active_seepage(phi, delta=0, xi=1, omega=0.5, b=1, digits=16):
    """A scan for the highest peak, golden sections, then a difference quotient for the pressure."""
    with ctx.workprec(200 + 8 * digits):
        degree = arb.pi() / 180
        phi, delta, xi, omega, b = exact(phi) * degree, exact(delta) * degree, exact(xi), exact(omega), exact(b)

        def thrust(alpha, depth=b):
            return _trial(alpha, phi, delta, xi, omega, depth).mid()

        last = (90 * degree).min(180 * degree - phi - delta)
        grid = [(last * k / 60).mid() for k in range(61)]
        best = max(range(1, 60), key=lambda k: thrust(grid[k]))
        low, high, ratio = grid[best - 1], grid[best + 1], (arb(5).sqrt() - 1) / 2
        left, right = high - ratio * (high - low), low + ratio * (high - low)
        at_left, at_right = thrust(left), thrust(right)
        for _ in range(5 * digits + 40):
            if at_left > at_right:
                high, right, at_right = right, left, at_left
                left = (high - ratio * (high - low)).mid()
                at_left = thrust(left)
            else:
                low, left, at_left = left, right, at_right
                right = (low + ratio * (high - low)).mid()
                at_right = thrust(right)
        step = b * arb(10) ** (-digits - 8)
        pressure = (b**2 * at_left - (b - step) ** 2 * thrust(left, b - step)) / (2 * step)
        return {"K": as_mpf(at_left), "alpha": as_mpf(left / degree), "pressure": as_mpf(pressure)}


def assert_close(found, expected, relative, absolute=0):
    with mpmath.workprec(BITS):
        gap = abs(mpmath.mpf(found) - mpmath.mpf(expected))
        assert gap <= relative * abs(mpmath.mpf(expected)) + absolute, (
            f"{found} is not {mpmath.nstr(mpmath.mpf(expected), 55)}"
        )
