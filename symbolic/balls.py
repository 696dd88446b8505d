"""Evaluate an expression in ball arithmetic, without the prover's rules.

Derivatives, integrals, limits and maxima are estimated numerically, with an estimated radius.
Everything else is enclosed rigorously. An undefined value is a ball that is not finite.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from math import comb, prod

import mpmath
import sympy as sp
from flint import acb, arb, ctx, fmpq

from .errors import NoRule
from .series import series_terms
from .special import Defined, ImaginaryPart, Li, Maximum, RealPart, arcsn, chi

Values = Mapping[sp.Symbol, acb]
ESTIMATED = (sp.Derivative, sp.Integral, sp.Limit, Maximum)
UNDEFINED = acb(arb("nan"))
_LONGEST_FINITE_SUM = 10_000
_SAME_NAME = "sin cos tan cot sec csc asin acos atan sinh cosh tanh coth sech asinh acosh atanh exp log"
_CONSTANTS = {sp.pi: arb.pi, sp.E: arb.const_e, sp.Catalan: arb.const_catalan, sp.I: lambda: acb(0, 1)}
_series_terms = lru_cache(maxsize=256)(series_terms)


def enclose(expr: sp.Expr, point: Mapping[sp.Symbol, sp.Expr], bits: int = 128) -> acb:
    """The value of `expr` at an exact point."""
    with ctx.workprec(4 * bits):
        values = {symbol: ball(value, {}) for symbol, value in point.items()}
    with ctx.workprec(bits):
        return ball(expr, values)


def ball(expr: sp.Expr, values: Values) -> acb:
    known: dict[sp.Expr, acb] = dict(values)

    def of(part: sp.Expr) -> acb:
        if part not in known:
            known[part] = _evaluate(part, of, values)
        return known[part]

    return of(expr)


def _evaluate(expr: sp.Expr, of: Callable[[sp.Expr], acb], values: Values) -> acb:
    name = type(expr).__name__
    if expr.is_Rational:
        return acb(fmpq(expr.p, expr.q))
    if expr in _CONSTANTS:
        return acb(_CONSTANTS[expr]())
    if expr in (sp.nan, sp.zoo, sp.oo, -sp.oo):
        return UNDEFINED
    if expr.is_Add:
        return sum(map(of, expr.args), acb(0))
    if expr.is_Mul:
        return prod(map(of, expr.args), start=acb(1))
    if expr.is_Pow:
        base = of(expr.base)
        if expr.exp.is_Rational and expr.exp.q <= 2:
            return (base.sqrt() if expr.exp.q == 2 else base) ** expr.exp.p
        return base ** of(expr.exp)
    if name in _SAME_NAME.split():
        return getattr(of(expr.args[0]), name)()
    if isinstance(expr, RealPart | sp.re):
        return acb(of(expr.args[0]).real)
    if isinstance(expr, ImaginaryPart | sp.im):
        return acb(of(expr.args[0]).imag)
    if isinstance(expr, Defined):
        return of(expr.definition())
    if isinstance(expr, chi):
        return _chi(of(expr.args[0]), of(expr.args[1]))
    if isinstance(expr, Li):
        return of(expr.args[1]).polylog(of(expr.args[0]))
    if isinstance(expr, arcsn):
        w, k = map(of, expr.args)
        return w * acb.elliptic_rf(1 - w * w, 1 - (k * w) ** 2, 1)
    if isinstance(expr, sp.Abs):
        return acb(abs(of(expr.args[0])))
    if isinstance(expr, sp.conjugate):
        return of(expr.args[0]).conjugate()
    if isinstance(expr, sp.zeta):
        return acb.zeta(*map(of, expr.args))
    if isinstance(expr, sp.atan2 | sp.Max | sp.Min):
        first, *rest = arguments = [of(arg) for arg in expr.args]
        if not all(value.imag.contains(0) for value in arguments):
            return UNDEFINED
        result = first.real
        for value in rest:
            result = getattr(arb, name.lower())(result, value.real)
        return acb(result)
    if isinstance(expr, sp.Subs):
        return ball(expr.expr, {**values, **dict(zip(expr.variables, map(of, expr.point), strict=True))})
    if hasattr(expr, "enclosure"):
        return expr.enclosure(*map(of, expr.args))
    for kind, rule in _OPERATORS.items():
        if isinstance(expr, kind):
            return rule(expr, values)
    raise NoRule(f"{name} cannot be evaluated")


def _chi(order: acb, w: acb) -> acb:
    if abs(w) < arb(2) ** -ctx.prec:
        return w + acb(arb(0, 1), arb(0, 1)) * abs(w) ** 2
    return (w.polylog(order) - (-w).polylog(order)) / 2


def _sum(expr: sp.Sum, values: Values) -> acb:
    index, first, last = expr.limits[-1]
    if len(expr.limits) == 1 and first.is_Integer and last.is_Integer and last - first < _LONGEST_FINITE_SUM:
        return sum((ball(expr.function, {**values, index: acb(k)}) for k in range(first, last + 1)), acb(0))
    total = acb(0)
    for term in _series_terms(expr):
        decay = -ball(term.exponent, values).real
        if decay < 0 or (term.order < 1 and not decay > 0):
            return UNDEFINED
        total += ball(term.total, values)
    return total


def partial_sum(series: sp.Sum, values: Values, count: int) -> acb:
    """The first terms of a series added one by one, with a bound on the rest as the radius."""
    index, first, _ = series.limits[0]
    total = ball(sp.Sum(series.function, (index, first, first + count - 1)), values)
    tail = arb(0)
    for term in _series_terms(series):
        k, ratio = term.stride * count + 1, ball(term.exponent, values).exp()
        size = abs(ball(term.coefficient, values)) * abs(ratio) ** k / arb(k) ** term.order
        # The integral test, or for 1/k Dirichlet's test.
        if term.order > 1:
            tail += size * (1 + arb(k) / (term.stride * (term.order - 1)))
        else:
            tail += 2 * size / abs(1 - ratio**term.stride)
    return _widened(total, tail)


def _widened(value: acb, radius: arb) -> acb:
    return value + acb(arb(0, 1), arb(0, 1)) * radius


def _derivative(expr: sp.Derivative, values: Values) -> acb:
    *earlier, (variable, count) = expr.variable_count
    order = int(count)
    body = sp.Derivative(expr.expr, *earlier) if earlier else expr.expr
    if variable not in body.free_symbols:
        return 0 * ball(body, values)
    exact = {symbol: value.mid() for symbol, value in values.items()}
    step = arb(2) ** -(ctx.prec * 3 // 4)
    with ctx.workprec(ctx.prec * (order + 1)):
        # Forward differences, since a field is not defined to the left of its boundary.
        samples = [ball(body, {**exact, variable: exact[variable] + k * step}) for k in range(order + 2)]
        here, beyond = (
            sum((-1) ** (order - k) * comb(order, k) * samples[k + shift] for k in range(order + 1)) / step**order
            for shift in (0, 1)
        )
        noise = step * (1 + abs(here))
        return _widened(here, 1000 * abs(here - beyond) + noise)


def _integral(expr: sp.Integral, values: Values) -> acb:
    *inner, (variable, *ends) = expr.limits
    if len(ends) != 2:
        raise NoRule("an indefinite integral has no single value")
    body = sp.Integral(expr.function, *inner) if inner else expr.function

    def integrand(x: mpmath.mpf) -> mpmath.mpc:
        value = ball(body, {**values, variable: acb(arb(x))})
        return to_mpmath(value) if value.is_finite() else mpmath.nan

    bits = ctx.prec * 2 // 5
    with mpmath.workprec(ctx.prec):
        limits = [mpmath.inf * sp.sign(e).p if e.is_infinite else to_mpmath(ball(e, values)).real for e in ends]
    with mpmath.workprec(bits):
        total, error = mpmath.quad(integrand, limits, error=True, maxdegree=6)
        size = abs(total) + mpmath.quad(lambda x: abs(integrand(x)), limits, maxdegree=1)
    if not mpmath.isfinite(total) or error > 1e-6 * size:
        return UNDEFINED
    # mpmath stops at an absolute error, so the radius never claims less than that.
    return _widened(acb(total), 1000 * arb(error + (1 + size) * mpmath.ldexp(1, -bits)))


def to_mpmath(value: acb) -> mpmath.mpc:
    return mpmath.mpc(*(mpmath.mpf(tuple(map(int, part.mid().man_exp()))) for part in (value.real, value.imag)))


def _limit(expr: sp.Limit, values: Values) -> acb:
    body, variable, place, side = expr.args
    gaps = [arb(2) ** -(ctx.prec * share // 8) for share in (7, 8)]
    with ctx.workprec(6 * ctx.prec):
        if place.is_infinite:
            places = [acb(sp.sign(place).p / gap) for gap in gaps]
        else:
            places = [ball(place, values) + (-gap if str(side) == "-" else gap) for gap in gaps]
        near, nearer = (ball(body, {**values, variable: x}) for x in places)
        return _widened(nearer, 1000 * abs(near - nearer) + gaps[0])


def _maximum(expr: Maximum, values: Values) -> acb:
    variable, low, high = expr.limits[0]
    if low.is_infinite:
        raise NoRule("a maximum needs a finite lower end")
    start, end = ball(low, values), ball(high, values)

    def height(share: arb) -> arb:
        x = start + (share / (1 - share) if high.is_infinite else share * (end - start))
        return ball(expr.function, {**values, variable: x.mid()}).real

    grid = [arb(k) / 32 for k in range(33)]
    heights = [height(share) for share in grid[1:-1]]
    if not all(value.is_finite() for value in heights):
        return UNDEFINED
    best = max(range(len(heights)), key=lambda k: heights[k].mid())
    left, right, ratio = grid[best], grid[best + 2], (arb(5).sqrt() - 1) / 2
    probe, top = grid[best + 1], heights[best]
    for _ in range(ctx.prec // 3):  # golden-section search
        other = (probe + (1 - ratio) * ((right if right - probe > probe - left else left) - probe)).mid()
        value = height(other)
        if value.mid() > top.mid():
            probe, top, other = other, value, probe
        left, right = (other, right) if other < probe else (left, other)
    if left == 0 or right == 1:
        return UNDEFINED  # still rising at the end of the range
    return _widened(acb(top), 1000 * (abs(top - height(left)) + abs(top - height(right))))


_OPERATORS: dict[type, Callable[[sp.Expr, Values], acb]] = {
    sp.Sum: _sum,
    sp.Derivative: _derivative,
    sp.Integral: _integral,
    sp.Limit: _limit,
    Maximum: _maximum,
}
