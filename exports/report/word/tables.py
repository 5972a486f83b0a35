"""A table of the report, as a Word table whose header repeats on each page."""

from collections.abc import Sequence

from ..blocks import Block, Cell, text_of
from ..canvas import WIDTH
from .markup import TWIPS_IN_MM, Xml, paragraph, runs, xml

# Millimetres.
LETTER = 1.6
PADDING = 5
WIDEST_COLUMN = 52
LEAST_SPARE = 45  # for the columns that take the spare width

CAPITAL_EXTRA = 0.5  # of a letter's width
SHORT_TABLE = 12  # rows: one that has no more is kept on one page
SHADE = "F3F3F3"


def _letters(line: str) -> float:
    """How many letters of the usual width it takes."""
    return len(line) + CAPITAL_EXTRA * sum(map(str.isupper, line))


def _widths(block: Block) -> list[int]:
    """In twips. Each column is as wide as its longest line, and those marked `*` share the rest."""
    rows = [row for row in (block["header"], *block["rows"]) if len(row) > 1]
    widths = {}
    for column, mark in enumerate(block["columns"]):
        if "*" not in mark:
            longest = max(_letters(line) for row in rows for line in text_of(row[column]).split("\n"))
            widths[column] = min(WIDEST_COLUMN, LETTER * longest + PADDING)
    sharing = len(block["columns"]) - len(widths)
    taken = sum(widths.values())
    kept = min(taken, WIDTH - LEAST_SPARE) if sharing else WIDTH
    return [
        round(TWIPS_IN_MM * (widths[column] * kept / taken if column in widths else (WIDTH - kept) / sharing))
        for column in range(len(block["columns"]))
    ]


def _cell(cell: Cell, width: int, style: str, *properties: Xml, keep_with_next: bool) -> Xml:
    text = paragraph(style, *runs(cell), keep_with_next=keep_with_next)
    return xml("w:tc", xml("w:tcPr", xml("w:tcW", w=width, type="dxa"), *properties), text)


def table(block: Block) -> Xml:
    """A row of one cell is a subheading across all columns."""
    widths = _widths(block)
    sides = ["Right" if ">" in mark else "" for mark in block["columns"]]

    def row(cells: Sequence[Cell], is_header: bool = False, keep_with_next: bool = True) -> Xml:
        properties = xml("w:trPr", xml("w:cantSplit"), *([xml("w:tblHeader")] if is_header else []))
        if len(cells) == 1:
            across = xml("w:gridSpan", val=len(widths)), xml("w:shd", val="clear", color="auto", fill=SHADE)
            return xml("w:tr", properties, _cell(cells[0], sum(widths), "TableHead", *across, keep_with_next=True))
        style = "TableHead" if is_header else "TableText"
        columns = zip(cells, widths, sides, strict=True)
        pieces = (_cell(cell, width, style + side, keep_with_next=keep_with_next) for cell, width, side in columns)
        return xml("w:tr", properties, *pieces)

    count = len(block["rows"])
    return xml(
        "w:tbl",
        xml(
            "w:tblPr",
            xml("w:tblStyle", val="Schedule"),
            xml("w:tblW", w=sum(widths), type="dxa"),
            xml("w:tblLayout", type="fixed"),
        ),
        xml("w:tblGrid", *(xml("w:gridCol", w=width) for width in widths)),
        row(block["header"], is_header=True),
        *(row(cells, keep_with_next=k < count <= SHORT_TABLE) for k, cells in enumerate(block["rows"], 1)),
    )
