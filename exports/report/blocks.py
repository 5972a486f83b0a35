"""The blocks that report.typ lays out. They reach it as JSON, so no text in them is ever read as markup."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

Block = dict[str, Any]
Style = Literal["key", "strong", "quiet", "pass", "warn", "fail"]
Cell = str | Block | list[Any]  # a list is run together


def styled(text: str, style: Style) -> Block:
    return {"text": text, "style": style}


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def heading(text: str, level: int = 1) -> Block:
    return {"type": "heading", "text": capital(text), "level": level}


def paragraph(text: Cell) -> Block:
    return {"type": "paragraph", "text": text}


def bullets(items: Iterable[Cell]) -> Block:
    return {"type": "list", "items": list(items)}


def table(columns: str, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Block:
    """A row of one cell is a subheading.

    A column is `<` or `>` as it is aligned, or `*` if it takes the spare width.
    """
    return {"type": "table", "columns": list(columns), "header": list(map(capital, header)), "rows": list(rows)}
