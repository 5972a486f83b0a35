"""A workbook of lists. Its numbers are stored as numbers, and its text as text, so no spreadsheet has to guess."""

from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import datetime
from functools import cache
from io import BytesIO
from math import isfinite
from numbers import Real
from pathlib import Path
from textwrap import wrap
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

WIDEST_COLUMN = 30  # characters: longer text is wrapped
SPARE = 2  # characters in each column
LEAST_COLUMN = 6  # characters
SIDE_MARGIN = 0.3  # inches
LINE_HEIGHT = 15  # points
A4 = 9  # the format's number for that paper
CREATED = datetime(2000, 1, 1)  # so that one design gives the same bytes

_TEXT = {"text_wrap": True, "align": "left", "valign": "top", "indent": 1}
_HEADING = _TEXT | {"bold": True, "bottom": 1, "bg_color": "#E8ECF0"}


class Table(NamedTuple):
    """A list's columns and rows. A cell that is None is empty. The `coded` columns hold codes, such as "made"."""

    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    coded: Collection[str] = ()


def _add_sheet(book: Workbook, name: str, table: Table, in_words: Callable[[str], str]) -> None:
    sheet = book.add_worksheet(name)
    figure = book.add_format({"valign": "top"})

    @cache
    def showing(words: str | None, is_heading: bool) -> Format:
        """A format can show other words than the text that its cell holds."""
        shown = "@" if words is None else f';;;"{words}"'
        return book.add_format((_HEADING if is_heading else _TEXT) | {"num_format": shown})

    lines = [1] * (1 + len(table.rows))
    for column, cells in enumerate(zip(table.header, *table.rows, strict=True)):
        texts = []
        for row, cell in enumerate(cells):
            text = "" if cell is None else str(cell)
            shown = in_words(text) if row == 0 or cells[0] in table.coded else text
            texts.append(shown)
            if isinstance(cell, Real) and isfinite(cell):
                sheet.write_number(row, column, float(cell), figure)
            elif cell:
                sheet.write_string(row, column, text, showing(None if shown == text else shown, row == 0))
        width = min(WIDEST_COLUMN, max(LEAST_COLUMN, *map(len, [*texts[0].split(), *texts[1:]])))
        sheet.set_column(column, column, width + SPARE)
        lines = [max(count, len(wrap(text, width))) for count, text in zip(lines, texts, strict=True)]
    lines[0] += 1  # for the buttons of the filters
    for row, count in enumerate(lines):  # LibreOffice does not make a row higher for wrapped text
        sheet.set_row(row, LINE_HEIGHT * count)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.header) - 1)
    _set_up_printing(sheet, in_words(name))


def _set_up_printing(sheet: Worksheet, title: str) -> None:
    sheet.set_paper(A4)
    sheet.set_landscape()
    sheet.set_margins(left=SIDE_MARGIN, right=SIDE_MARGIN)
    sheet.fit_to_pages(width=1, height=0)  # as many pages down as it needs
    sheet.repeat_rows(0)
    sheet.hide_gridlines(0)  # which means that they are printed too
    sheet.set_header(f"&L{title}&R&P / &N")


def write_workbook(path: Path, tables: Mapping[str, Table], in_words: Callable[[str], str] = str) -> None:
    """Write a sheet for each table, by its name.

    Headers and codes are stored as they are, for formulas and programs, and are shown as `in_words` gives them.
    """
    buffer = BytesIO()
    with Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"created": CREATED})
        for name, table in tables.items():
            _add_sheet(book, name, table, in_words)
    path.write_bytes(buffer.getvalue())
