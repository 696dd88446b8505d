"""The operations of separation of variables."""

from __future__ import annotations

from functools import partial
from itertools import pairwise

import sympy as sp

from .chaining import follow, then
from .domain import Domain
from .errors import NoRule
from .prover import equation
from .replacing import put
from .step import Condition, Obligation, Step, Work
from .verdict import Judgement, Verdict

_ROOTS_COUNTED = 12


def solve_ode(ode: Step, unknown: sp.Expr, *conditions: Step) -> Work:
    """The solution of a linear equation with constant coefficients that meets values, slopes or limits."""
    (variable,) = unknown.args
    order = sp.ode_order(ode.left - ode.right, unknown)
    general = sp.dsolve(ode.left - ode.right, unknown, hint="nth_linear_constant_coeff_homogeneous").rhs
    constants = sp.symbols(f"C1:{order + 1}")
    demands = []
    for condition in conditions:
        if isinstance(condition.left, sp.Limit):
            # Only the solutions that die away can be kept.
            parts = {constant: general.diff(constant) for constant in constants}
            demands += [c for c, part in parts.items() if sp.limit(part, variable, condition.left.args[2]) != 0]
        else:
            demands.append(put(condition.left - condition.right, {unknown: general}).doit())
    (values,) = sp.solve(demands, constants, dict=True)
    if set(values) != set(constants):
        raise NoRule("the conditions do not fix one solution")

    def evidence(_: sp.Expr, solution: sp.Expr) -> list[Obligation]:
        return [
            equation(put(s.left, {unknown: solution}), put(s.right, {unknown: solution})) for s in (ode, *conditions)
        ]

    return then(follow(ode, conditions), unknown, general.xreplace(values), evidence)


def eigenvalues(condition: Step, eigenvalue: sp.Symbol, index: sp.Symbol) -> Work:
    """All the positive roots of an equation, counted by `index` from 0. They must be evenly spaced."""
    residual = condition.left - condition.right
    roots = sp.solveset(residual, eigenvalue, sp.S.Reals)
    families = roots.args if isinstance(roots, sp.Union) else (roots,)
    if not all(isinstance(family, sp.ImageSet) for family in families):
        raise NoRule("the roots do not come in arithmetic progressions")
    first, second = sorted({root for family in families for k in range(-1, 3) if (root := family.lamda(k)) > 0})[:2]

    def evidence(_: sp.Expr, root: sp.Expr) -> list[Obligation]:
        return [equation(residual.subs(eigenvalue, root), 0), partial(_none_missed, residual, eigenvalue, root, index)]

    why = Condition("the positive roots are kept, since a negative one repeats the same mode")
    return then(follow(condition), eigenvalue, sp.factor(first + index * (second - first)), evidence, why)


def _none_missed(residual: sp.Expr, eigenvalue: sp.Symbol, root: sp.Expr, index: sp.Symbol, _: Domain) -> Judgement:
    """Count the changes of sign, which does not rely on SymPy's solver."""
    end = float(root.subs(index, _ROOTS_COUNTED - sp.S.Half))
    value = sp.lambdify(eigenvalue, residual, "math")
    signs = [value(end * k / 1009) > 0 for k in range(1, 1010)]
    changes = sum(before != after for before, after in pairwise(signs))
    if changes != _ROOTS_COUNTED:
        return Judgement(Verdict.REFUTED, f"There are {changes} roots where the formula gives {_ROOTS_COUNTED}.")
    return Judgement(Verdict.PROVED, "No root is missed.")
