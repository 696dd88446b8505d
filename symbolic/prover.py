"""Decide a relation on a domain: prove it, verify it, refute it, or say why not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain

import sympy as sp

from .balls import ESTIMATED
from .calculus import worked_out
from .domain import Domain
from .errors import NoRule
from .normal_form import is_zero, sign_of
from .sampling import Outcome, Trial, edge_points, interior_points, try_at, with_stand_ins
from .time_limit import OutOfTime, time_limit
from .verdict import Judgement, Verdict

DEFAULT_SECONDS = 120.0
_VERIFIED_DIGITS = 30
_GUARD_DIGITS = 8  # for a proof that is sampled by quadrature or a search, which are slow


def equation(left: sp.Expr | int, right: sp.Expr | int) -> sp.Eq:
    """left = right, which SymPy is not to decide for itself."""
    return sp.Eq(left, right, evaluate=False)


def judge(relation: sp.Rel, domain: Domain | None = None, seconds: float = DEFAULT_SECONDS) -> Judgement:
    """Judge an equation or inequality wherever in the domain both sides are defined."""
    domain = domain or Domain()
    return within_limits(lambda: _judge(relation, domain), seconds, domain.describe(relation))


def within_limits(check: Callable[[], Judgement], seconds: float = DEFAULT_SECONDS, where: str = "") -> Judgement:
    """A check that cannot be finished is undecided, whatever stopped it."""
    try:
        with time_limit(seconds):
            return check()
    except OutOfTime:
        return Judgement(Verdict.UNDECIDED, f"Time ran out after {seconds:g} s.", where)
    except NoRule as gap:
        return Judgement(Verdict.UNDECIDED, f"No valid sample: {gap}.", where)
    except Exception as error:  # SymPy fails in many ways on an odd formula
        return Judgement(Verdict.UNDECIDED, f"No valid sample: the algebra stopped with {type(error).__name__}.", where)


def _judge(relation: sp.Rel, domain: Domain) -> Judgement:
    where = domain.describe(relation)
    worked = relation.func(*(worked_out(side, domain) for side in relation.args), evaluate=False)
    proved = _is_proved(worked, domain)
    sampled = relation.func(*map(with_stand_ins, relation.args), evaluate=False)
    light = proved and sampled.has(*ESTIMATED)
    digits = _GUARD_DIGITS if light else _VERIFIED_DIGITS

    inside = _inside(sampled, domain, digits, 3 if light else 8 if proved else 40, persevere=proved)
    edges = () if light else (try_at(sampled, p, digits) for p in edge_points(domain, sampled))
    counts: Counter[tuple[bool, Outcome]] = Counter()
    for is_inside, trial in chain(((True, t) for t in inside), ((False, t) for t in edges)):
        if trial.outcome is Outcome.FAILS:
            return _refutation(trial, sampled, worked, where)
        counts[is_inside, trial.outcome] += 1

    held = counts[True, Outcome.HOLDS] + counts[False, Outcome.HOLDS]
    if not counts[True, Outcome.HOLDS]:
        return Judgement(Verdict.UNDECIDED, "No valid sample: the sides could not be compared anywhere.", where)
    points = f"{held} point{'s' * (held > 1)}"
    if proved:
        return Judgement(Verdict.PROVED, f"Proved symbolically, and sampled at {points} as a guard.", where)
    if sampled.free_symbols and (relation.rel_op != "==" or relation.has(sp.Abs, sp.Max, sp.Min, sp.sign)):
        # Smooth sides that agree at many points agree between them; a bound or a kink can fail on a narrow band.
        return Judgement(Verdict.UNDECIDED, f"No proof. It holds at {points}, but could fail between them.", where)
    if counts[True, Outcome.UNDEFINED]:
        return Judgement(Verdict.UNDECIDED, "No proof, and a side is undefined at some samples.", where)
    if counts[True, Outcome.TOO_COARSE]:
        return Judgement(Verdict.UNDECIDED, f"No proof, and the sides are not known to {digits} digits.", where)
    return Judgement(Verdict.VERIFIED, f"No proof, but it holds to {digits} digits at {points}.", where)


def _inside(relation: sp.Rel, domain: Domain, digits: int, wanted: int, persevere: bool) -> Iterator[Trial]:
    """With `persevere`, further points make up for those at which quadrature or a search gives no value."""
    for point in interior_points(domain, relation, 4 * wanted if persevere else wanted):
        yield (trial := try_at(relation, point, digits))
        wanted -= trial.outcome is Outcome.HOLDS
        if not wanted:
            return


def _is_proved(relation: sp.Rel, domain: Domain) -> bool:
    gap = relation.lhs - relation.rhs
    if relation.rel_op == "==":
        return is_zero(gap, domain)
    sign = sign_of(-gap if "<" in relation.rel_op else gap, domain)
    if sign is None:
        return False
    if relation.rel_op == "!=":
        return sign.strict
    return sign.value >= 0 and (sign.strict or "=" in relation.rel_op)


def _refutation(trial: Trial, sampled: sp.Rel, worked: sp.Rel, where: str) -> Judgement:
    rigorous = not sampled.has(*ESTIMATED)
    if not rigorous:
        # An estimate alone refutes nothing that the symbolic working contradicts.
        exact = worked.func(*map(with_stand_ins, worked.args), evaluate=False)
        second = try_at(exact, trial.point, _VERIFIED_DIGITS)
        if second.outcome is Outcome.HOLDS:
            return Judgement(Verdict.UNDECIDED, "The symbolic working and a numerical estimate disagree.", where)
        if second.outcome is Outcome.FAILS:
            trial, rigorous = second, not exact.has(*ESTIMATED)
    found = trial.counterexample(rigorous)
    place = f"At {found.place} the" if found.point else "The"
    return Judgement(
        Verdict.REFUTED, f"{place} left side is {found.left} and the right is {found.right}.", where, found
    )
