"""The four lists, as CSV files and in lists.xlsx. Only their words change with the language."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ...calc.forms import Bar
from ..language.words import Words
from ..packet import Packet
from . import cuts
from .bars import Length
from .batch import Batch
from .buying import Purchase, purchases
from .codes import code_in_words
from .cost import currency, is_priced, unit_cost
from .items import Item
from .quote import quote
from .spreadsheet import Verbatim, write_csv
from .workbook import Table, write_workbook

BOM = ("item", "part", "description", "quantity", "source", "material", "order", "stock", "mass_kg", "total_mass_kg")
MAKING = ("per_machine", "operations")
COST = ("cost", "total_cost", "currency")
CUT_LIST = (
    "section",
    "material",
    "bar",
    "item",
    "part",
    "quantity",
    "length_mm",
    "start_cut",
    "end_cut",
    "holes",
    "bar_offcut_mm",
    "note",
    "bar_length_mm",
)
BUY = ("group", "what", "material", "quantity", "unit", "mass_kg", "used_percent", "items", "note")
QUOTE = ("group", "what", "quantity", "unit", "amount", "per", "price", "cost", "currency")
DESIGN = ("design", "checks")
CODED = ("source", "operations", "group", "per", "checks")  # the columns that are the same in every language
MASS_DECIMALS = 5  # of a kilogram
COST_DECIMALS = 2
AMOUNT_DECIMALS = 4  # of the kilograms, metres and hours of a quote

Row = dict[str, Any]  # by its columns; one that is left out is empty


def _bom_row(packet: Packet, batch: Batch, item: Item, words: Words) -> Row:
    part = item.part
    row: Row = {"item": item.number, "part": part.name, "description": words.name(part.name), "quantity": item.quantity}
    row["per_machine"] = item.quantity // batch.quantity
    if part.is_made:
        row["operations"] = " ".join(batch.operations.get(part.name, ()))
        row |= {"source": "made", "material": words(part.material.name), "stock": words(item.stock)}
    else:
        row |= {"source": "bought", "order": words(item.stock)}
    mass = packet.mass_of(part)
    if mass is not None:
        row["mass_kg"] = round(mass, MASS_DECIMALS)
        row["total_mass_kg"] = round(mass * item.quantity, MASS_DECIMALS)
    cost = unit_cost(part, packet.values, item.shop)
    if cost is not None:
        row["cost"] = round(cost, COST_DECIMALS)
        row["total_cost"] = round(cost * item.quantity, COST_DECIMALS)
    return row | {"currency": currency(packet.values)}


def _bar_note(bar: Length, words: Words) -> str:
    if bar.sold == "oversize":
        return words("Longer than the stock: order it to length.")
    return "" if bar.is_trimmed else words("There is no room to trim this bar: choose one with good ends.")


def _cut_rows(bars: list[Length], words: Words) -> Iterator[Row]:
    """A blank that is machined afterwards has square ends and no holes."""
    for bar in bars:
        for item, length, quantity in bar.pieces:
            form = item.part.form if isinstance(item.part.form, Bar) else None
            yield {
                "section": words(bar.section.name),
                "material": words(bar.material.name),
                "bar": bar.number,
                "item": item.number,
                "part": item.part.name,
                "quantity": quantity,
                "length_mm": length,
                "start_cut": cuts.end_cut(form, "start", words) if form else words("square"),
                "end_cut": cuts.end_cut(form, "end", words) if form else words("square"),
                "holes": cuts.holes(form, words) if form else None,
                "bar_offcut_mm": round(bar.offcut, 1),
                "note": f"{_bar_note(bar, words)} {cuts.note(item, words)}".strip(),
                "bar_length_mm": bar.length,
            }


def _rounded(figure: float | None, decimals: int) -> float | None:
    return None if figure is None else round(figure, decimals)


def _buy_row(bought: Purchase, words: Words) -> Row:
    return {
        "group": bought.group,
        "what": words(bought.what),
        "material": words(bought.material.name) if bought.material else None,
        "quantity": bought.quantity,
        "unit": words(bought.unit),
        "mass_kg": _rounded(bought.mass, 2),
        "used_percent": None if bought.used is None else round(100 * bought.used),
        "items": "; ".join(str(item.number) for item in bought.items),
        "note": words(bought.note) if bought.note else None,
    }


def _quote_rows(batch: Batch, words: Words) -> Iterator[Row]:
    quoted = quote(batch)
    money = {"currency": currency(batch.values)}
    for line in quoted.lines:
        yield money | {
            "group": line.group,
            "what": words(line.what),
            "quantity": round(line.quantity, 2),
            "unit": words(line.unit),
            "amount": round(line.amount, AMOUNT_DECIMALS),
            "per": words(line.per),
            "price": _rounded(line.price, AMOUNT_DECIMALS),
            "cost": _rounded(line.cost, COST_DECIMALS),
        }
    if is_priced(batch.values):
        warning = words("The total leaves out {count} items that have no price.", count=quoted.unpriced)
        what = warning if quoted.unpriced else words("Total")
        total = round(quoted.total, COST_DECIMALS)
        each = round(quoted.each, COST_DECIMALS)
        yield money | {"group": "total", "what": what, "quantity": quoted.quantity, "price": each, "cost": total}


def _table(columns: Sequence[str], rows: Iterable[Row], packet: Packet) -> Table:
    """Each row ends with the design's name and verdict, so that these stay with a row that is copied elsewhere."""
    design = Verbatim(packet.name or packet.kind)
    verdict = "FAILED" if packet.failures else "passed"
    return Table((*columns, *DESIGN), [(*map(row.get, columns), design, verdict) for row in rows], CODED)


def write(packet: Packet, folder: Path) -> None:
    """Write the four lists in the folder. Each is for the design's whole `quantity`."""
    words = packet.words()
    batch = Batch.of(packet)
    columns = (*BOM, *COST, *MAKING) if is_priced(packet.values) else (*BOM, *MAKING)
    tables = {
        "bom": _table(columns, (_bom_row(packet, batch, item, words) for item in batch.items), packet),
        "cut_list": _table(CUT_LIST, _cut_rows(batch.bars, words), packet),
        "buy": _table(BUY, (_buy_row(bought, words) for bought in purchases(batch)), packet),
        "quote": _table(QUOTE, _quote_rows(batch, words), packet),
    }
    for name, table in tables.items():
        write_csv(folder / f"{name}.csv", table.header, table.rows)
    write_workbook(folder / "lists.xlsx", tables, in_words=partial(code_in_words, words=words))
