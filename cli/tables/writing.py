"""Write rows as CSV, as a workbook or as JSON. No cell is one that a spreadsheet would run."""

from __future__ import annotations

import csv
import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from seepwall.symbolic import InputError

from .numbers import is_number
from .reading import Row
from .shown import for_workbook

MOST_SHEET_ROWS, LONGEST_CELL = 1_048_576, 32_767
_MAY_RUN = frozenset("=+-@\t\r\n ＝＋－＠")


def _inert(text: str) -> str:
    runs = text.lstrip()[:1] in _MAY_RUN or text[0] in "\t\r"
    return f"'{text}" if runs and text.strip() != "-" and not is_number(text.strip().rstrip("%°")) else text


def as_csv(rows: Iterable[Row], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(
            [_inert(cell) if isinstance(cell, str) and cell[:1] in _MAY_RUN else cell for cell in row] for row in rows
        )


def as_workbook(rows: Iterable[Row], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("cases")

    def cell(value: Any) -> Any:
        value = _finite(value)
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        if len(value) > LONGEST_CELL:
            raise InputError(f"a cell of a workbook holds at most {LONGEST_CELL} characters; write CSV instead")
        if (shown := for_workbook(value)) is not None:
            number = WriteOnlyCell(sheet, shown.value)
            number.number_format = shown.number_format
            return number
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        text.data_type = "s"
        return text

    try:
        for count, row in enumerate(rows, 1):
            if count > MOST_SHEET_ROWS:
                raise InputError(f"a sheet holds at most {MOST_SHEET_ROWS} rows; write CSV instead")
            sheet.append([cell(value) for value in row])
    except BaseException:
        sheet.close()
        raise
    book.save(path)


def _finite(value: Any) -> Any:
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def as_json(rows: Iterable[Row], path: Path) -> None:
    rows = iter(rows)
    with path.open("w", encoding="utf-8") as file:
        file.write(f'{{"columns": {json.dumps(next(rows), default=str)}, "rows": [')
        for count, row in enumerate(rows):
            file.write(("," if count else "") + "\n" + json.dumps(list(map(_finite, row)), default=str))
        file.write("\n]}\n")
