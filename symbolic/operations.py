"""The operations from which computed steps are made. Each says how its outcome is to be checked."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

import sympy as sp
from flint import ctx
from sympy.core.function import AppliedUndef

from .balls import ball, partial_sum
from .calculus import integrated, limit_of, peak_of
from .domain import Domain
from .errors import NoRule
from .normal_form import sign_of
from .prover import equation
from .sampling import Outcome, interior_points, try_at
from .series import chi_terms, in_real_terms, summed
from .special import Maximum, unfold
from .step import Condition, Obligation, Step, Work
from .verdict import Judgement, Verdict

# An earlier step stands for "replace its left side by its right".
Replacement = Step | Mapping[sp.Expr, sp.Expr | int]
Source: TypeAlias = Work | sp.Expr
Tidy = Callable[[sp.Expr], sp.Expr]


def put(expr: sp.Basic, *replacements: Replacement) -> sp.Basic:
    """Make each replacement in turn. Replacing h(x, z) also replaces h(0, z) and its derivatives."""
    for replacement in replacements:
        pairs = {replacement.left: replacement.right} if isinstance(replacement, Step) else replacement
        plain = {}
        for old, new in pairs.items():
            if isinstance(old, AppliedUndef) and all(arg.is_Symbol for arg in old.args):
                expr = expr.replace(old.func, partial(_called, sp.S(new), old.args))
            else:
                plain[old] = sp.S(new)
        expr = _at(expr, plain)
    return expr


def _called(body: sp.Expr, parameters: tuple[sp.Symbol, ...], *arguments: sp.Expr) -> sp.Expr:
    return _at(body, dict(zip(parameters, arguments, strict=True)))


def _at(expr: sp.Basic, values: Mapping[sp.Expr, sp.Expr]) -> sp.Basic:
    """Simultaneous substitution, through stand-ins where one value holds another's symbol."""
    values = {old: new for old, new in values.items() if old != new}
    if any(new.has(*(other for other in values if other is not old)) for old, new in values.items() if len(values) > 1):
        letters = {old: sp.Dummy(real=True) for old in values}
        return expr.subs(letters).subs({letters[old]: new for old, new in values.items()})
    return expr.subs(values)


def _differentiated(expr: sp.Expr) -> sp.Expr:
    """Carry out derivatives, and leave sums, integrals and limits standing."""
    expr = expr.replace(lambda e: isinstance(e, sp.Derivative), lambda e: e.expr.diff(*e.variable_count))
    return expr.replace(
        lambda e: isinstance(e, sp.Subs), lambda e: e.expr.subs(dict(zip(e.variables, e.point, strict=True)))
    )


def _tidy_terms(expr: sp.Expr) -> sp.Expr:
    """Take the constants out of each series."""

    def tidy(series: sp.Sum) -> sp.Expr:
        scale, term = sp.factor_terms(series.function).as_independent(*series.variables, as_Add=False)
        number, scale = scale.as_coeff_Mul()
        return sp.sign(number) * scale * sp.Sum(abs(number) * term, *series.limits) if number else number

    return expr.replace(lambda e: isinstance(e, sp.Sum), tidy)


def _as_work(source: Source) -> Work:
    return source if isinstance(source, Work) else Work(source, source)


def follow(source: Source, others: Sequence[object] = ()) -> Work:
    """A start for new work that rests on `source` and on any steps among `others`."""
    work = _as_work(source)
    steps = [item for item in others if isinstance(item, Step)]
    where = (*work.where, *(relation for step in steps for relation in step.where))
    if isinstance(work, Step):
        return Work(work.left, work.right, None, (work, *steps), (), where)
    return replace(work, inputs=(*work.inputs, *steps), where=where)


def then(
    start: Work, left: sp.Expr, right: sp.Expr, evidence: Callable[..., Sequence[Obligation]], *conditions: Condition
) -> Work:
    """Operations nest, and the outer one answers for the inner one too."""

    def both(new_left: sp.Expr, new_right: sp.Expr) -> list[Obligation]:
        earlier = start.evidence(start.left, start.right) if start.evidence else []
        return [*evidence(new_left, new_right), *earlier]

    return replace(start, left=left, right=right, evidence=both, conditions=(*start.conditions, *conditions))


def _equal_sides(raw_left: sp.Expr, raw_right: sp.Expr) -> Callable[[sp.Expr, sp.Expr], list[Obligation]]:
    return lambda left, right: [equation(right, raw_right), *([equation(left, raw_left)] * (left != raw_left))]


def substitute(source: Source, *replacements: Replacement, both: bool = False, tidy: Tidy = sp.S) -> Work:
    """Make the replacements in the right side, or in `both` sides, and carry out the derivatives."""
    start = follow(source, replacements)
    raw_left, raw_right = put(start.left, *replacements) if both else start.left, put(start.right, *replacements)
    where = [put(relation, *replacements) for relation in start.where]
    if sp.false in where:
        raise NoRule("the replacement breaks a side condition")
    start = replace(start, where=tuple(relation for relation in where if relation != sp.true))
    left = tidy(_differentiated(raw_left)) if both else raw_left
    right = tidy(_tidy_terms(_differentiated(raw_right)))
    conditions = _termwise(raw_right, sp.Derivative)
    return then(start, left, right, _equal_sides(raw_left, raw_right), *conditions)


def evaluate_at(source: Work, place: Mapping[sp.Expr, sp.Expr | int], tidy: Tidy = sp.S) -> Work:
    """Both sides at a place, such as on a boundary."""
    return substitute(source, place, both=True, tidy=tidy)


def squared(source: Work) -> Work:
    """Both sides squared."""
    start = follow(source)
    why = Condition("squaring admits a second solution, in which the sides have opposite signs")
    return then(start, start.left**2, start.right**2, _equal_sides(start.left**2, start.right**2), why)


def differentiate(source: Work, variable: sp.Symbol, tidy: Tidy = sp.S) -> Work:
    start = follow(source)
    raw = sp.Derivative(start.right, variable)
    left, right = sp.Derivative(start.left, variable), tidy(_tidy_terms(_differentiated(raw)))
    return then(start, left, right, _equal_sides(left, raw), *_termwise(raw, sp.Derivative))


def integrate(source: Source, *replacements: Replacement, tidy: Tidy = sp.S) -> Work:
    """Make the replacements, then work out each integral on the right; a series goes term by term."""
    start = follow(source, replacements)
    raw = put(start.right, *replacements)
    domain = Domain(conditions=start.where)
    slopes = _differentiated(raw)
    worked = slopes.replace(lambda e: isinstance(e, sp.Integral), lambda e: integrated(e, domain))
    right = tidy(_tidy_terms(worked))
    conditions = (*_termwise(raw, sp.Derivative), *_termwise(slopes, sp.Integral))
    return then(start, start.left, right, _equal_sides(start.left, raw), *conditions)


def sum_series(source: Source, tidy: Tidy = sp.S) -> Work:
    """Sum each series on the right in closed form."""
    start = follow(source)
    domain = Domain(conditions=start.where)
    right = tidy(in_real_terms(summed(start.right, domain)))
    decays = {term.decay for series in start.right.atoms(sp.Sum) for term in chi_terms(series)}
    limits = [sp.Ge(_essence(decay), 0, evaluate=False) for decay in decays if not (decay.is_positive or decay == 0)]
    conditions = [Condition("the series converges there", limit) for limit in limits]
    conditions = conditions or [Condition("the series converges on the whole domain, as no term grows with its index")]

    def evidence(left: sp.Expr, closed: sp.Expr) -> list[Obligation]:
        return [*_equal_sides(start.left, start.right)(left, closed), partial(_adds_up, start.right, closed)]

    return then(start, start.left, right, evidence, *conditions)


def _essence(product: sp.Expr) -> sp.Expr:
    """The factors that decide the sign."""
    return sp.Mul(*(factor for factor in sp.Mul.make_args(product) if not factor.is_positive))


def _adds_up(series_form: sp.Expr, closed: sp.Expr, domain: Domain) -> Judgement:
    """The closed form against terms added one by one, which owes nothing to the summation rules."""
    letters = {series: sp.Dummy() for series in series_form.atoms(sp.Sum)}
    for point in interior_points(domain, equation(series_form, closed), 3):
        with ctx.workprec(128):
            values = {symbol: ball(value, {}) for symbol, value in point.items()}
            sums = {letter: partial_sum(series, values, 300) for series, letter in letters.items()}
            if not ball(series_form.xreplace(letters), values | sums).overlaps(ball(closed, values)):
                return Judgement(Verdict.REFUTED, f"The partial sums do not approach the closed form at {point}.")
    return Judgement(Verdict.PROVED, "The partial sums approach the closed form.")


def _termwise(expr: sp.Expr, operator: type) -> list[Condition]:
    """When the series under a derivative or an integral may be treated term by term."""
    terms = [t for part in expr.atoms(operator) for series in part.atoms(sp.Sum) for t in chi_terms(series)]
    if not terms:
        return []
    if operator is sp.Derivative:
        why = "the terms then decay exponentially, so the series may be differentiated term by term"
        decays = {term.decay for term in terms if not term.decay.is_positive}
        return [Condition(why, sp.Gt(_essence(decay), 0, evaluate=False)) for decay in decays] or [Condition(why)]
    if min(term.order for term in terms) > 1:
        return [
            Condition("the series converges uniformly by the Weierstrass test, so it may be integrated term by term")
        ]
    return [Condition("the series converges in the mean square, so it may be integrated term by term")]


def take_limit(source: Source, variable: sp.Symbol, place: sp.Expr | int, tidy: Tidy = sp.S) -> Work:
    """The limit of both sides, from above if the place is finite."""
    start = follow(source)
    raw, left = sp.Limit(start.right, variable, place), sp.Limit(start.left, variable, place)
    start = replace(start, where=tuple(relation for relation in start.where if not relation.has(variable)))
    return then(start, left, tidy(limit_of(raw, Domain(conditions=start.where))), _equal_sides(left, raw))


def maximise(source: Work, variable: sp.Symbol, low: sp.Expr | int, high: sp.Expr | int, tidy: Tidy = sp.S) -> Work:
    """Where in low < variable < high the right side is greatest."""
    start = follow(source)
    peak = Maximum(start.right, (variable, low, high))
    place = tidy(peak_of(peak, Domain(conditions=start.where)))
    condition = Condition("the root is taken that lies in the range, and it is shown that no other point does better")
    return then(start, variable, place, lambda _, at: [equation(start.right.subs(variable, at), peak)], condition)


def solve_for(unknown: sp.Expr, *equations: Work, eliminating: Sequence[sp.Expr] = (), tidy: Tidy = sp.S) -> Work:
    """The one value of `unknown` that linear equations allow."""
    unknowns = [unknown, *eliminating]
    letters = {item: sp.Dummy(real=True) for item in unknowns}
    residuals = [(item.left - item.right).xreplace(letters) for item in equations]
    matrix, constants = sp.linear_eq_to_matrix([sp.expand_mul(r) for r in residuals], list(letters.values()))
    determinant = matrix.det(method="berkowitz")
    solution = dict(zip(letters.values(), matrix.adjugate(method="berkowitz") * constants / determinant, strict=True))
    divisor = sp.trigsimp(sp.numer(sp.together(determinant.replace(sp.tan, lambda x: sp.sin(x) / sp.cos(x)))))
    divisor = sp.Mul(*(f for f in sp.Mul.make_args(sp.factor(divisor)) if not _is_never_zero(f)))

    def evidence(_: sp.Expr, value: sp.Expr) -> list[Obligation]:
        values = solution | {letters[unknown]: value}
        return [equation(*(side.xreplace(letters).xreplace(values) for side in (e.left, e.right))) for e in equations]

    start = follow(equations[0], equations[1:])
    for other in equations[1:]:
        if not isinstance(other, Step):
            raise NoRule("only the first equation may be unnamed work")
    conditions = [Condition("it is a divisor", sp.Ne(divisor, 0, evaluate=False))] * (divisor != 1)
    return then(start, unknown, tidy(sp.factor(solution[letters[unknown]])), evidence, *conditions)


def _is_never_zero(factor: sp.Expr) -> bool:
    sign = sign_of(factor, Domain())
    return bool(sign and sign.strict)


def same_statement(earlier: Work, left: sp.Expr, right: sp.Expr, using: Sequence[Replacement]) -> Work:
    """left = right as another way to write `earlier`."""
    start = follow(earlier, using)

    def evidence(new_left: sp.Expr, new_right: sp.Expr) -> list[Obligation]:
        old, new = (
            equation(put(a, *using), put(b, *using)) for a, b in ((start.left, start.right), (new_left, new_right))
        )
        if new_left == start.left:
            return [equation(new.rhs, old.rhs)]
        return [consequence(new, old), consequence(old, new)]

    return then(start, left, right, evidence)


def same_integral(earlier: Work, right: sp.Expr) -> Work:
    """`right` as the value of an integral whose upper limit is a symbol, by the fundamental theorem."""
    start = follow(earlier)
    (integral,) = start.right.atoms(sp.Integral)
    _, low, high = integral.limits[0]

    def evidence(_: sp.Expr, closed: sp.Expr) -> list[Obligation]:
        ends = [put(closed, {high: low}), start.right.xreplace({integral: 0})]
        slope = equation(sp.Derivative(closed, high), sp.Derivative(start.right, high).doit(deep=False))
        return [slope, equation(*ends), partial(_no_jump, closed, start.right)]

    why = Condition("both sides start alike and have the same derivative, and quadrature finds no jump between them")
    return then(start, start.left, right, evidence, why)


def _no_jump(closed: sp.Expr, integral: sp.Expr, domain: Domain) -> Judgement:
    relation = equation(closed, integral)
    outcomes = {try_at(relation, point, 8).outcome for point in interior_points(domain, relation, 12)}
    if outcomes == {Outcome.HOLDS}:
        return Judgement(Verdict.PROVED, "Quadrature agrees.")
    return Judgement(Verdict.REFUTED if Outcome.FAILS in outcomes else Verdict.UNDECIDED, "Quadrature does not agree.")


def solve_quadratic(unknown: sp.Symbol, source: Work, larger: bool, why: str) -> Work:
    """One root of a quadratic whose leading coefficient keeps its sign, and `why` it is the one wanted."""
    start = follow(source)
    first, second, third = map(sp.factor, sp.Poly(start.left - start.right, unknown).all_coeffs())
    sign = sign_of(unfold(first), Domain(conditions=start.where))
    if sign is None or sign.value == 0:
        raise NoRule("the sign of the leading coefficient is not known")
    discriminant = sp.factor(second**2 - 4 * first * third)
    middle, half_gap = -second / (2 * first), sp.sqrt(discriminant) / (2 * first * sign.value)

    def evidence(_: sp.Expr, root: sp.Expr) -> list[Obligation]:
        sides = (put(side, {unknown: root}) for side in (start.left, start.right))
        return [equation(*sides), equation(root - middle, half_gap if larger else -half_gap)]

    return then(start, unknown, middle + (half_gap if larger else -half_gap), evidence, Condition(why))


def consequence(statement: sp.Eq, premise: sp.Eq) -> sp.Eq:
    """An identity that holds if `statement` follows from `premise`: one unknown of the premise is eliminated."""
    statement = equation(*map(_differentiated, statement.args))
    residual = unfold(_differentiated(premise.lhs - premise.rhs))
    candidates = (residual.atoms(sp.Derivative), residual.atoms(AppliedUndef), residual.free_symbols)
    for unknown in (item for group in candidates for item in sorted(group, key=sp.default_sort_key)):
        letter = sp.Dummy(real=True)
        linear = sp.numer(sp.together(residual.xreplace({unknown: letter})))
        slope = linear.diff(letter)
        if slope != 0 and not slope.has(letter) and statement.has(unknown):
            value = {unknown: -linear.xreplace({letter: 0}) / slope}
            return equation(statement.lhs.xreplace(value), statement.rhs.xreplace(value))
    return statement
