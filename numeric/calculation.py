"""Running a calculation: broadcasting, refusals, and the digits that are promised."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any, Generic, Literal, TypeVar

import mpmath
import numpy as np

from seepwall.symbolic.errors import InputError, suggestion

from .arguments import Argument, Exact, as_array, as_floats, as_fraction, exactly, shown
from .bounded import Bounded
from .cases import Cases, ExactCase, FloatCases, TooFewDigits
from .errors import DomainError, ModelWarning, Unsettled
from .requirements import Refusal

Value = Any  # a number, a decimal string, or an array of either
Invalid = Literal["raise", "nan"]
_LONG_DOUBLES_HELP = bool(np.finfo(np.longdouble).eps < np.finfo(float).eps)
_BLOCK = 8192  # cases at a time, to stay in the processor's cache
_ORDINARY = 1e30  # beyond this, or its inverse, a power of an input could overflow or underflow


def output(meaning: str, angle: bool = False) -> Any:
    return field(metadata={"meaning": meaning + ", in degrees" * angle, "angle": angle})


@dataclass(frozen=True, repr=False)
class Result:
    """Fields are floats or arrays; with `digits` they are mpmath numbers, or arrays of them."""

    digits: int | None = field(default=None, kw_only=True, compare=False)

    @classmethod
    def meanings(cls) -> dict[str, str]:
        return {item.name: item.metadata["meaning"] for item in fields(cls) if item.metadata}

    @classmethod
    def angles(cls) -> list[str]:
        return [item.name for item in fields(cls) if item.metadata.get("angle")]

    def as_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.meanings()}

    def __repr__(self) -> str:
        with mpmath.workdps(self.digits or 15):
            return f"{type(self).__name__}({', '.join(f'{name}={value}' for name, value in self.as_dict().items())})"


R = TypeVar("R", bound=Result)
F = TypeVar("F", bound=Callable[..., Any])


@dataclass
class Calculation(Generic[R]):
    result: type[R]
    compute: Callable[[Cases], Mapping[str, Bounded]]
    arguments: Mapping[str, Argument]
    accuracy: float = 1e-12  # relative, in floating point
    most_digits: int = 500
    long_doubles: bool = False  # whether to try them before mpmath; they suit formulas that need few kernels
    function: Callable[..., R] = field(init=False)

    def public(self, function: F) -> F:
        """Tie the public function to this calculation, and add the notation table's words to its docstring."""
        self.function = function
        given = [f"    {name}: {a.description}; {a.limits(name)}" for name, a in self.arguments.items()]
        options = [
            "    digits: evaluate with mpmath to this many correct digits, reading strings as exact decimals",
            '    invalid: "raise" a DomainError for a case with no solution, or give "nan" for it',
        ]
        returned = [f"    {name}: {meaning}" for name, meaning in self.result.meanings().items()]
        function.__doc__ = "\n".join(
            [inspect.getdoc(function) or "", "", "Arguments:", *given, *options, "", "Fields:", *returned]
        )
        return function

    @property
    def name(self) -> str:
        return self.function.__name__

    @property
    def summary(self) -> str:
        return (self.function.__doc__ or "").splitlines()[0]

    @property
    def defaults(self) -> dict[str, Any]:
        parameters = inspect.signature(self.function).parameters
        return {
            name: p.default for name, p in parameters.items() if name in self.arguments and p.default is not p.empty
        }

    def check_names(self, names: Collection[str]) -> None:
        """For callers that take the names of the arguments from a user."""
        for name in names:
            if name not in self.arguments:
                hint = suggestion(name, self.arguments) or f"; it takes {', '.join(self.arguments)}"
                raise InputError(f"{self.name} has no argument '{name}'{hint}")
        if lacking := [name for name in self.arguments if name not in names and name not in self.defaults]:
            raise InputError(f"{self.name} needs a value for {', '.join(lacking)}")

    def run(self, digits: int | None, invalid: Invalid, **given: Value) -> R:
        if invalid not in ("raise", "nan"):
            raise InputError(f'invalid = {invalid!r} must be "raise" or "nan"')
        if digits is not None and (
            isinstance(digits, bool) or not isinstance(digits, int | np.integer) or not 1 <= digits <= self.most_digits
        ):
            raise DomainError("digits", repr(digits), f"must be a whole number from 1 to {self.most_digits}")
        arrays = {name: (as_floats if digits is None else as_array)(name, value) for name, value in given.items()}
        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
            raise InputError(f"the shapes of the arguments do not broadcast: {shapes}") from None
        inputs = {name: np.broadcast_to(array, shape) for name, array in arrays.items()}
        run = _Run(
            self,
            invalid,
            {name: np.empty(math.prod(shape), object if digits else float) for name in self.result.meanings()},
        )
        if digits is None:
            for start in range(0, math.prod(shape), _BLOCK):
                run.block(start, {name: array.flat[start : start + _BLOCK] for name, array in inputs.items()})
        else:
            for index in range(math.prod(shape)):
                run.one(index, {name: exactly(name, array.flat[index]) for name, array in inputs.items()}, int(digits))
        for message in run.warnings:
            warnings.warn(message, ModelWarning, stacklevel=3)
        return self.result(
            **{name: out.reshape(shape) if shape else out.item() for name, out in run.outputs.items()}, digits=digits
        )


@dataclass
class _Run:
    calculation: Calculation[Any]
    invalid: Invalid
    outputs: dict[str, np.ndarray]
    warnings: dict[str, None] = field(default_factory=dict)

    def block(self, start: int, inputs: dict[str, np.ndarray]) -> None:
        """Floats first; then more digits for each case whose error bound is too wide."""
        refused = ~np.logical_and.reduce([self.calculation.arguments[name].admits(x) for name, x in inputs.items()])
        sizes = (abs(x) for x in inputs.values())
        extreme = np.logical_or.reduce([(x > 0) & (x < 1 / _ORDINARY) | (x > _ORDINARY) & (x < np.inf) for x in sizes])
        for output in self.outputs.values():
            output[start : start + refused.size] = np.nan
        waiting = np.flatnonzero(~refused & ~extreme)
        for floats in (np.float64, np.longdouble)[: 1 + (self.calculation.long_doubles and _LONG_DOUBLES_HELP)]:
            if waiting.size:
                impossible, doubtful = self._in_floats(
                    start + waiting, {name: x[waiting].astype(floats) for name, x in inputs.items()}
                )
                refused[waiting[impossible]] = True
                waiting = waiting[doubtful]
        # A refused case is run again only for its message.
        for index in (
            *np.flatnonzero(refused)[: self.invalid == "raise"],
            *waiting,
            *np.flatnonzero(extreme & ~refused),
        ):
            case = {
                name: Fraction(x[index]) if np.isfinite(x[index]) else float(x[index]) for name, x in inputs.items()
            }
            self.one(start + index, case, 17)

    def _in_floats(self, places: np.ndarray, inputs: dict[str, np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        """Fill in the outputs, and say which cases have no solution and which need more digits."""
        refused, doubtful = np.zeros((2, places.size), bool)
        cases = FloatCases({name: Bounded(x) for name, x in inputs.items()}, refused=refused, doubtful=doubtful)
        with np.errstate(all="ignore"):
            for name, found in self.calculation.compute(cases).items():
                self.outputs[name][places] = np.where(refused, np.nan, found.value)
                sure = (found.error <= 0.9 * self.calculation.accuracy * abs(found.value)) & np.isfinite(found.value)
                doubtful |= ~sure & ~refused
        self.warnings |= {words: None for words, hit in cases.warnings.items() if np.any(hit & ~refused & ~doubtful)}
        return refused, doubtful

    def one(self, index: int, inputs: dict[str, Exact], digits: int) -> None:
        try:
            found = self._to_digits(inputs, digits)
        except DomainError:
            if self.invalid == "raise":
                raise
            found = dict.fromkeys(self.outputs, mpmath.nan)
        for name, value in found.items():
            self.outputs[name][index] = value

    def _to_digits(self, inputs: dict[str, Exact], digits: int) -> dict[str, mpmath.mpf]:
        for name, value in inputs.items():
            if not self.calculation.arguments[name].admits(value):
                raise self.calculation.arguments[name].refusal(name, value)
        # Inputs that take many bits to write down can cancel, or make a true result tiny, by as many.
        spread = sum(
            max(v.numerator.bit_length(), v.denominator.bit_length())
            for v in inputs.values()
            if isinstance(v, Fraction)
        )
        bits = math.ceil(digits * math.log2(10)) + 48 + spread
        enough = 3 * bits + spread
        while bits < 8 * enough:
            with mpmath.workprec(bits):
                case = ExactCase(
                    {name: _rounded(value) for name, value in inputs.items()}, digits=digits, last_try=bits >= enough
                )
                try:
                    settled = {
                        name: _settled(x, digits, case.last_try) for name, x in self.calculation.compute(case).items()
                    }
                except Refusal as refusal:
                    raise refusal.explained(inputs) if self.invalid == "raise" else DomainError("", "", "") from None
                except Unsettled:
                    break
                except (TooFewDigits, ZeroDivisionError):
                    bits *= 2
                    continue
            self.warnings |= {message: None for message, hit in case.warnings.items() if hit}
            return settled
        name = next(iter(inputs))
        others = ", ".join(f"{other} = {shown(value)}" for other, value in inputs.items() if other != name)
        raise DomainError(
            name,
            shown(inputs[name]),
            f"with {others} is undecided: it is so near a singular case that no digits could be established",
        )


def _rounded(value: Exact) -> Bounded:
    if isinstance(value, float):
        return Bounded(mpmath.mpf(value))
    near = mpmath.mpf(value.numerator) / value.denominator
    is_exact = as_fraction(near) == value
    return Bounded(near, 0 if is_exact else 2 * mpmath.mp.eps * abs(near))


def _settled(found: Bounded, digits: int, last_try: bool) -> mpmath.mpf:
    if found.error <= abs(found.value) * mpmath.mpf(10) ** -(digits + 3):
        return found.value
    if last_try and abs(found.value) <= found.error < mpmath.mpf(10) ** -digits:
        return mpmath.mpf(0)
    raise TooFewDigits
