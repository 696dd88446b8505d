"""A workbook's cell as its format shows it, where the format carries meaning."""

from __future__ import annotations

import re
from datetime import datetime, time
from typing import Any

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|(°)')
_LAYOUT = re.compile(r"\[[^\]]*\]|[_*].")
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d*)(?:\.(\d+))?", re.ASCII)


class Shown(str):
    """The text, with the value and the format to put back in a workbook."""

    value: Any
    number_format: str

    @classmethod
    def of(cls, text: str, value: Any, number_format: str) -> Shown:
        made = cls(text)
        made.value, made.number_format = value, number_format
        return made


def as_shown(value: Any, number_format: str) -> Any:
    """A percentage or a unit stays with its number, so that a header cannot scale it wrongly."""
    if isinstance(value, datetime):
        return Shown.of(str(value.date() if value.time() == time() else value), value, number_format)
    if isinstance(value, str):
        return Shown.of(value, value, "@") if _PLAIN_NUMBER.fullmatch(value) else value
    if isinstance(value, bool) or not isinstance(value, int | float) or number_format == "General":
        return value
    pattern = _LAYOUT.sub("", number_format.partition(";")[0])
    unit, digits = "".join(map("".join, _LITERAL.findall(pattern))).strip(), _LITERAL.sub("", pattern)
    if "%" in digits:
        return Shown.of(f"{100 * value:.15g}%", value, number_format)
    if re.search("[A-Za-z%°º]", unit) and pattern[0] in "0#?G":
        return Shown.of(f"{value}{' ' * unit[0].isalpha()}{unit}", value, number_format)
    if re.fullmatch("00+", digits) and value == int(value):
        return Shown.of(str(int(value)).zfill(len(digits)), value, number_format)
    return value


def for_workbook(text: str) -> Shown | None:
    """Text from a CSV file becomes a number only if a spreadsheet would show the same characters."""
    if isinstance(text, Shown):
        return text
    if not (match := _PLAIN_NUMBER.fullmatch(text)) or len(text) > 15:
        return None
    return Shown.of(text, float(text), "0." + "0" * len(match[1])) if match[1] else Shown.of(text, int(text), "0")
