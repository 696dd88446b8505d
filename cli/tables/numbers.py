"""Numbers in cells, with a decimal point or a decimal comma."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

_PLAIN = re.compile(r"[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|inf(?:inity)?)", re.ASCII | re.IGNORECASE)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")  # a decimal, or thousands
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_FULL_WIDTH = dict(zip("０１２３４５６７８９．－", "0123456789.-", strict=True))
_TIDY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "∞": "inf", **_FULL_WIDTH})


def is_number(text: str) -> bool:
    return bool(_PLAIN.fullmatch(text.replace(",", ".", 1)))


def decimal_mark(cells: Iterable[Any], delimiter: str) -> str:
    """The mark that the cells show to be the decimal one, or else the one that goes with the delimiter."""
    texts = [cell.strip() for cell in cells if isinstance(cell, str)]
    shown = [mark for mark in ",." if any(mark in t and is_number(t) and not _EITHER.fullmatch(t) for t in texts)]
    return shown[0] if len(shown) == 1 else "" if shown else "," if delimiter == ";" else "."


def read_column(
    name: str, cells: Sequence[Any], mark: str, suffixes: dict[str, float]
) -> tuple[np.ndarray, dict[int, str]]:
    """The values, with NaN and a reason for each cell that has none."""
    with suppress(TypeError, ValueError):
        text = "".join(cells)
        if text.isascii() and not re.search("[_aA]", text) and (mark == "." or "." not in text):
            return np.array(cells, float), {}
    values, faults = np.full(len(cells), np.nan), {}
    for row, cell in enumerate(cells):
        try:
            values[row] = _number(cell, mark, suffixes)
        except (ValueError, OverflowError) as fault:
            faults[row] = f"{name} {fault}"
    return values, faults


def _number(cell: Any, mark: str, suffixes: dict[str, float]) -> float:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    text, scale = ("" if cell is None else str(cell)).translate(_TIDY).strip().removeprefix("'"), 1.0
    if not text:
        raise ValueError("is empty")
    if suffix := next((suffix for suffix in suffixes if text.lower().endswith(suffix)), ""):
        text, scale = text[: -len(suffix)].strip(), suffixes[suffix]
    if either := _EITHER.fullmatch(text):
        if either[1] != mark:
            raise ValueError(f"= '{text}' is ambiguous: '{either[1]}' could mark decimals or thousands")
    elif grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    if not is_number(text):
        raise ValueError(f"= {str(cell)[:40]!r} is not a number")
    return float(text.replace(",", ".")) * scale
