"""A SymPy expression compiled for arrays and for mpmath, with or without an error bound."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import mpmath
import numpy as np
import sympy as sp
from sympy.printing.pycode import PythonCodePrinter

from seepwall.symbolic import Quantity
from seepwall.symbolic.special import Abbreviation, unfold

from .bounded import Bounded
from .kernels import Number
from .namespace import namespace

Values = Mapping[str, Bounded]
_sind, _cosd = sp.Function("sind"), sp.Function("cosd")
larger, smaller, atan2 = map(sp.Function, ("larger", "smaller", "atan2"))  # SymPy's own try to decide, slowly
_COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Formula:
    """Symbols take their values by name, and angles are given in degrees.

    Branches are (expression, condition) pairs, then one last expression. Only the branch that a case takes is
    evaluated for it. Neighbouring branches must agree where they meet, since conditions are not bounded.
    """

    def __init__(self, *branches: tuple[sp.Expr | int, sp.Basic] | sp.Expr | int) -> None:
        *conditional, last = branches
        self._branches = [(_Compiled(pair[0]), _Test(pair[1])) for pair in conditional]  # type: ignore[index]
        self._last = _Compiled(last)

    def __call__(self, values: Values, bounded: bool = True) -> Bounded:
        """Without `bounded` the error is left at zero, which is several times quicker."""
        sample = next(iter(values.values())).value
        if not isinstance(sample, np.ndarray):
            return next((form for form, test in self._branches if test(values)), self._last)(values, bounded)
        value, error, waiting = np.empty_like(sample), np.empty_like(sample), np.ones(sample.shape, bool)
        for form, test in (*self._branches, (self._last, None)):
            chosen = waiting & test(values) if test else waiting
            if chosen.any():
                part = form(values if chosen.all() else {name: x[chosen] for name, x in values.items()}, bounded)
                value[chosen], error[chosen] = part.value, part.error
            waiting = waiting & ~chosen
        return Bounded(value, error)


class _Test:
    def __init__(self, condition: sp.Basic) -> None:
        self._condition = condition
        if isinstance(condition, sp.And | sp.Or):
            self._parts = [_Test(part) for part in condition.args]
        else:
            # Scaled by a positive constant, so that angles are compared in degrees.
            scale, gap = sp.factor_terms(_in_degrees(condition.lhs - condition.rhs)).as_independent(
                sp.Symbol, as_Add=False
            )
            self._gap = _Compiled(sp.sign(scale) * gap)

    def __call__(self, values: Values) -> Any:
        if isinstance(self._condition, sp.And | sp.Or):
            combine = np.logical_and if isinstance(self._condition, sp.And) else np.logical_or
            return combine.reduce([part(values) for part in self._parts])
        return _COMPARISONS[self._condition.rel_op](self._gap(values, False).value, 0)


class _Compiled:
    def __init__(self, expr: Any) -> None:
        self._expr = _in_degrees(sp.S(expr))
        self._symbols = sorted(self._expr.free_symbols, key=str)
        self.names = [symbol.name for symbol in self._symbols]
        self._functions: dict[tuple[type | None, bool], Callable[..., Number]] = {}

    @cached_property
    def _lines(self) -> tuple[list[tuple[sp.Symbol, sp.Expr]], sp.Expr]:
        shared, (result,) = sp.cse(self._expr, sp.numbered_symbols("_part"), order="none")
        return shared, result

    def __call__(self, values: Values, bounded: bool) -> Bounded:
        sample = next(iter(values.values())).value
        key = (sample.dtype.type if isinstance(sample, np.ndarray) else None, bounded)
        if key not in self._functions:
            self._functions[key] = sp.lambdify(
                self._symbols,
                self._expr,
                [namespace(*key)],
                printer=_Printer(),
                cse=lambda _: self._lines,
                docstring_limit=0,
            )
        arguments = (values[name] if bounded else values[name].value for name in self.names)
        result = self._functions[key](*arguments)
        result = Bounded.of(result) if bounded else Bounded(result)
        return result if key[0] else Bounded(mpmath.mpmathify(result.value), result.error)


def _in_degrees(expr: sp.Expr) -> sp.Expr:
    """Plain symbols in place of quantities, with each angle in degrees."""
    expr = unfold(expr, Abbreviation)
    expr = expr.xreplace(
        {q: sp.Symbol(q.name, real=True) * (sp.pi / 180 if q.unit == "rad" else 1) for q in expr.atoms(Quantity)}
    )
    # An angle that is turned back into degrees must not pass through π on the way.
    expr = expr.replace(lambda e: e.is_Mul and e.has(1 / sp.pi) and any(_is_angle(f) for f in e.args), sp.expand_mul)
    rules = {
        sp.sin: _sind,
        sp.cos: _cosd,
        sp.tan: lambda x: _sind(x) / _cosd(x),
        sp.cot: lambda x: _cosd(x) / _sind(x),
        sp.sec: lambda x: 1 / _cosd(x),
    }
    return expr.replace(lambda e: e.func in rules, lambda e: rules[e.func](sp.expand(e.args[0] * 180 / sp.pi)))


def _is_angle(factor: sp.Expr) -> bool:
    return bool(factor.is_Add and any(sp.pi in term.args for term in factor.args))


class _Printer(PythonCodePrinter):
    """Bare names only, so that one source runs under every namespace."""

    def __init__(self) -> None:
        super().__init__({"fully_qualified_modules": False, "strict": True})

    def _print(self, expr: Any, **options: Any) -> str:
        if isinstance(expr, sp.Function):
            if expr.func.__name__ not in namespace(None, False):
                raise NotImplementedError(f"{expr.func} has no numerical form")
            return f"{expr.func.__name__}({', '.join(map(self._print, expr.args))})"
        if expr in (sp.pi, sp.I, sp.oo):
            return "1j" if expr is sp.I else f"{expr}()"
        return str(super()._print(expr, **options))

    def _print_Rational(self, expr: sp.Rational) -> str:
        return f"ratio({expr.p}, {expr.q})"

    _print_Half = _print_Rational

    def _print_Pow(self, expr: sp.Pow, rational: bool = False) -> str:
        base, power = self._print(expr.base), expr.exp
        if not (power.is_Rational and power.q <= 2):
            raise NotImplementedError(f"the power {power} has no numerical form")
        base = f"sqrt({base})" if power.q == 2 else f"({base})"
        return base if power.p == 1 else f"{base}**({power.p})"
