"""Rows of a table or a grid, a block at a time, with a calculation's outputs added."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal, InvalidOperation
from itertools import chain, islice, product
from typing import Any

import numpy as np

from seepwall.numeric import ModelWarning
from seepwall.numeric.arguments import as_floats
from seepwall.numeric.calculation import Calculation
from seepwall.symbolic import InputError

from .headers import columns_of, is_unit, plain_unit, require_consistent, scale_of
from .numbers import decimal_mark, read_column
from .reading import Row, Table

MOST_CASES, _BLOCK = 10_000_000, 16_384


def axis(name: str, text: str) -> list[float]:
    """From first:last:step, a list with commas, or one number."""
    if ":" not in text:
        return [float(as_floats(name, part.strip())) for part in text.split(",")]
    try:
        first, last, step = map(Decimal, text.replace("−", "-").split(":"))
        count = math.floor((last - first) / step) + 1
    except (InvalidOperation, ArithmeticError, ValueError):
        raise InputError(f"{name}={text} must be first:last:step, with a step that is not zero") from None
    if not 1 <= count <= MOST_CASES:
        raise InputError(f"{name}={text} must run from first towards last, in at most {MOST_CASES} steps")
    return [float(first + k * step) for k in range(count)]


def grid(axes: Mapping[str, list[float]]) -> Table:
    size = math.prod(map(len, axes.values()))
    if size > MOST_CASES:
        raise InputError(f"the grid has {size} cases, and the limit is {MOST_CASES}")
    return Table(list(axes), map(list, product(*axes.values())), size)


class Sweep:
    """`constants` serve for every row. After `rows` has run, `failed` of `count` cases had no result."""

    def __init__(self, calculation: Calculation[Any], table: Table, constants: Mapping[str, float]) -> None:
        self._calculation, self._constants = calculation, constants
        self.count = self.failed = 0
        first = list(islice(table.rows, 2000))
        self._header = _trimmed(table.header, first)
        self._columns = columns_of(self._header, calculation, constants)
        if first and self._takes_units_from(first[0]):
            first.pop(0)
        self._scales = {n: scale_of(n, calculation.arguments[n], c.unit) for n, c in self._columns.items()}
        require_consistent(self._columns, calculation, constants)
        sample = (row[c.index] for row in first for c in self._columns.values() if c.index < len(row))
        self._mark, self._rows = decimal_mark(sample, table.delimiter), chain(first, table.rows)
        self._warned: set[str] = set()

    def _takes_units_from(self, row: Row) -> bool:
        units = {name: plain_unit(row[c.index]) if c.index < len(row) else "" for name, c in self._columns.items()}
        if not (all(not unit or is_unit(unit) for unit in units.values()) and {*units.values()} - {"", "1", "-"}):
            return False
        self._columns = {n: type(c)(c.index, units[n] or c.unit) for n, c in self._columns.items()}
        return True

    @property
    def defaulted(self) -> dict[str, Any]:
        return {
            k: v for k, v in self._calculation.defaults.items() if k not in self._columns and k not in self._constants
        }

    def rows(self, advance: Callable[[int], None]) -> Iterator[Row]:
        added = []
        for name in (*self._calculation.result.meanings(), "error"):
            while name in self._header:
                name += "_new"
            added.append(name)
        yield [*self._header, *self._constants, *added]
        while block := list(islice(self._rows, _BLOCK)):
            yield from self._worked(block)
            advance(len(block))

    def _worked(self, block: list[Row]) -> Iterator[Row]:
        width, faults, extras = len(self._header), {}, {}
        for number, row in enumerate(block):
            if len(row) != width:
                if any(cell not in (None, "") for cell in row[width:]):
                    extras[number] = row[width:]
                    faults[number] = "the row has more cells than the header, perhaps from a decimal comma; they follow"
                block[number] = [*row[:width], *[None] * (width - len(row))]
        table, values = list(zip(*block, strict=True)), {}
        for name, column in self._columns.items():
            numbers, bad = read_column(name, table[column.index], self._mark, self._suffixes(name))
            values[name], faults = numbers * self._scales[name], bad | faults
            cells = numbers.tolist()
            table[column.index] = tuple(table[column.index][k] if k in bad else _short(x) for k, x in enumerate(cells))
        sound = np.setdiff1d(np.arange(len(block)), list(faults))
        run = self._calculation.each(sound.size, {**self._constants, **{name: x[sound] for name, x in values.items()}})
        faults |= {int(sound[index]): reason for index, reason in run.refusals.items()}
        for message in run.warnings.keys() - self._warned:
            warnings.warn(f"in some rows {message}", ModelWarning, stacklevel=1)
        self._warned |= run.warnings.keys()
        outputs = np.full((len(run.outputs) + 1, len(block)), None)
        outputs[:-1, sound] = list(run.outputs.values())
        outputs[:-1, list(faults)], outputs[-1, list(faults)] = None, list(faults.values())
        self.count, self.failed = self.count + len(block), self.failed + len(faults)
        constants = ([_short(value)] * len(block) for value in self._constants.values())
        for number, cells_out in enumerate(zip(*table, *constants, *outputs.tolist(), strict=True)):
            yield [*cells_out, *extras.get(number, ())]

    def _suffixes(self, name: str) -> dict[str, float]:
        """The units that a cell may carry, each as a multiple of the column's."""
        argument, scale = self._calculation.arguments[name], self._scales[name]
        if argument.quantity.unit == "rad":
            return dict.fromkeys(("°", "º", "deg"), 1 / scale)
        return {"%": 0.01 / scale} if argument.note or argument.quantity.unit == "1" else {}


def _short(number: float) -> float:
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def _trimmed(header: Row, first: list[Row]) -> Row:
    """Without the empty columns that a spreadsheet leaves at the right."""
    header = list(header)
    while (
        header
        and header[-1] in (None, "")
        and not any(len(r) >= len(header) and r[len(header) - 1] not in (None, "") for r in first)
    ):
        header.pop()
    return header
