"""The tools for writing and checking a derivation. Nothing here knows a paper."""

from .derivation import Derivation, Notes
from .domain import Domain
from .errors import InputError, NoRule
from .operations import differentiate, evaluate_at, integrate, substitute, sum_series, take_limit
from .prover import equation, judge
from .quantity import Quantity, field
from .solving import maximise, solve_for, solve_quadratic
from .step import Condition, Step
from .verdict import Counterexample, Judgement, Verdict

__all__ = [
    "Condition",
    "Counterexample",
    "Derivation",
    "Domain",
    "InputError",
    "Judgement",
    "NoRule",
    "Notes",
    "Quantity",
    "Step",
    "Verdict",
    "differentiate",
    "equation",
    "evaluate_at",
    "field",
    "integrate",
    "judge",
    "maximise",
    "solve_for",
    "solve_quadratic",
    "substitute",
    "sum_series",
    "take_limit",
]
