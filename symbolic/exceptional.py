"""Values of a symbol at which a limit, a series or an integral may jump, as (x + a)/(2x + a) does at a = 0.

Their rules are for general values of the symbols, so a proof says nothing of these.
"""

from __future__ import annotations

from collections.abc import Iterator

import sympy as sp

from .calculus import worked_out
from .covering import keeps_sign
from .domain import Domain, Point
from .sampling import admits

_MOST_ROOTS = 8
_SMOOTH = (sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh, sp.atan, sp.erf, sp.erfc)


def exceptional_points(relation: sp.Rel, domain: Domain, start: Point) -> Iterator[Point | sp.Expr]:
    """Points on lines through `start` at which a coefficient vanishes; or the coefficient, if they are not found."""
    seen = []
    for coefficient in sp.ordered(_coefficients(relation)):
        symbols = sorted(coefficient.free_symbols, key=str)
        if not symbols or not set(symbols) <= set(start) or keeps_sign(coefficient, domain):
            continue
        for symbol in symbols:
            others = {other: value for other, value in start.items() if other != symbol}
            span = sp.Interval.open(*(end.xreplace(others) for end in domain.range_of(symbol).args[:2]))
            roots = _roots(worked_out(coefficient, domain).xreplace(others), symbol, span)
            if roots is None:
                yield coefficient
            for point in ({**start, symbol: root} for root in roots or () if root.is_integer or not symbol.is_integer):
                if point not in seen and admits(domain, point):
                    seen.append(point)
                    yield point


def _roots(line: sp.Expr, symbol: sp.Symbol, span: sp.Set) -> list[sp.Expr] | None:
    """All of them; or, of those that repeat with a period, a few."""
    x = sp.Dummy(real=True)
    line = line.xreplace({symbol: x})
    if not line.has(x):
        return []
    solved = sp.solveset(line, x, span)
    if solved is sp.S.EmptySet or isinstance(solved, sp.FiniteSet):
        return list(solved)[:_MOST_ROOTS]
    families = solved.atoms(sp.ImageSet)
    if solved.has(sp.ConditionSet) or not families:
        return None
    return [root for family in sp.ordered(families) for n in (0, 1, -1) if (root := family.lamda(n)) in span]


def _coefficients(relation: sp.Rel) -> set[sp.Expr]:
    found = set()
    for limit in relation.atoms(sp.Limit):
        found |= _near(*limit.args[:3])
    for part in relation.atoms(sp.Sum, sp.Integral):
        for variable, *ends in part.limits:
            for end in (end for end in ends if end.is_infinite or isinstance(part, sp.Integral)):
                found |= _near(part.function, variable, end)
    return {factor.as_base_exp()[0] for product in found for factor in sp.Mul.make_args(product)}


def _near(body: sp.Expr, variable: sp.Symbol, place: sp.Expr) -> set[sp.Expr]:
    """Those that decide how each divisor, exponent and argument behaves as the variable nears the place."""
    found, inner = set(), set()
    for part in (part for part in sp.preorder_traversal(sp.powsimp(body)) if part.has(variable)):
        if part.is_Pow and not (part.exp.is_Integer and part.exp > 0):
            inner |= {part.base, part.exp}
            if not part.base.has(variable):
                found |= {part.base - 1, part.base + 1}
        elif part.is_Function and not (isinstance(part, _SMOOTH) and _stays_finite(part.args[0], variable, place)):
            inner |= set(part.args)
    inner |= {arg for part in inner for call in part.atoms(*_SMOOTH) for arg in call.args if arg.has(variable)}
    for part in inner:
        terms = sp.Add.make_args(sp.expand_mul(part))
        weights: dict[sp.Expr, sp.Expr] = {}
        for weight, shape in (term.as_independent(variable, as_Add=False) for term in terms):
            weights[shape] = weights.get(shape, sp.S.Zero) + weight
        found |= set(weights.values())
        if _stays_finite(part, variable, place):
            found.add(part.subs(variable, place))
    return found


def _stays_finite(expr: sp.Expr, variable: sp.Symbol, place: sp.Expr) -> bool:
    return not (place.is_infinite or expr.subs(variable, place).has(sp.nan, sp.zoo, sp.oo, -sp.oo))
