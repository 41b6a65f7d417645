"""Writes spreadsheet cells in which text is only ever text."""

import io
import math
from collections.abc import Iterable
from typing import Any

import xlsxwriter

from fertility.exports.fitting import FONT


class Book:
    """An XlsxWriter workbook in memory."""

    def __init__(self) -> None:
        self._content = io.BytesIO()
        options = {
            "in_memory": True,
            "strings_to_formulas": False,
            "strings_to_urls": False,
        }
        self.workbook = xlsxwriter.Workbook(self._content, options)
        self._styles: dict[str, Any] = {}

    def style(self, **properties: object) -> Any:
        key = repr(properties)
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format({"font_name": FONT, "font_size": 10, **properties})
        return self._styles[key]

    def finished(self) -> bytes:
        self.workbook.close()
        return self._content.getvalue()


def write_cell(sheet: Any, row: int, column: int, cell: object, style: Any = None) -> None:
    """Not by `sheet.write`, which makes a formula of "{=1}" whatever its options say."""
    if isinstance(cell, str) and cell.startswith("<r>") and cell.endswith("</r>"):
        # XlsxWriter would take this for its own markup, unless it comes in pieces.
        sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:], *([style] if style else []))
    elif isinstance(cell, str) and cell:
        sheet.write_string(row, column, cell, style)
    elif isinstance(cell, int | float) and math.isfinite(cell):
        sheet.write_number(row, column, cell, style)


def write_row(sheet: Any, row: int, cells: Iterable[object], style: Any = None) -> None:
    for column, cell in enumerate(cells):
        write_cell(sheet, row, column, cell, style)


def number_format(digits: int, *, signed: bool = False, unsigned: bool = False) -> str:
    plain = f"#,##0.{'0' * digits}".rstrip(".")
    return f"{plain};{plain}" if unsigned else f'{"+" * signed}{plain};"−"{plain};{plain}'
