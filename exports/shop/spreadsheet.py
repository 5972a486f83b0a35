"""CSV files that a spreadsheet opens as they were meant."""

import csv
import re
from collections.abc import Iterable, Sequence
from io import StringIO
from pathlib import Path
from typing import Any

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


def cell(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it. None is an empty cell."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:z.12g}"
    text = str(value)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """In UTF-8. A file that is more than ASCII opens with the byte-order mark, without which Excel misreads it."""
    buffer = StringIO()
    csv.writer(buffer).writerows([cell(value) for value in row] for row in (header, *rows))
    text = buffer.getvalue()
    path.write_text(text, encoding="utf-8" if text.isascii() else "utf-8-sig", newline="")
