"""The chapter on making the parts: what is bought first, and then each operation in its turn, with its stock."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...assemblies.model.making import made_parts
from ...calc.core.messages import Message, phrase
from ...calc.shop.shop import Operation
from ..report.blocks import Block, Cell, capital, heading, paragraph, styled, table
from ..shop.items import Item
from ..shop.paint import PAINTED
from ..shop.work import WORK
from .book import Book

# Stock is cut first. Sheet is drilled while it is flat, and steel is hardened after all cutting but grinding.
ORDER: tuple[Operation, ...] = (
    "cast",
    "saw",
    "shear",
    "profile",
    "turn",
    "mill",
    "keyway",
    "gear_cut",
    "drill",
    "tap",
    "roll",
    "bend",
    "harden",
    "grind",
)
SHORTEST_RUN = 3  # numbers in a row that are written as a range
_NOT_MEASURED = ("fastener", "included")
_RIVET_HOLES = Message(
    "Drill only the holes that a part's drawing shows. Those for rivets are drilled when the sheets are put together."
)

Row = list[Cell]


def runs(numbers: Iterable[int]) -> str:
    """The numbers in order, with each run of three or more as a range."""
    pieces = []
    for _, pairs in groupby(enumerate(sorted(set(numbers))), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        pieces += [f"{run[0]}\N{EN DASH}{run[-1]}"] if len(run) >= SHORTEST_RUN else run
    return ", ".join(pieces)


def _stocks(book: Book, item: Item, operation: Operation) -> list[str]:
    """What an operation cuts a part from. One that does not cut stock has one empty text."""
    words = book.words
    if operation == "saw":
        return [words(phrase(piece.section)) for piece in item.pieces if piece.bar] or [""]
    if operation in ("shear", "profile"):
        thicknesses = [piece.blank.thickness for piece in item.pieces if piece.blank]
        return [words("{thickness:g} mm thick", thickness=thickness) for thickness in thicknesses] or [""]
    return [""]


def _by_stock(book: Book, items: Iterable[Item], operation: Operation) -> str:
    numbers = defaultdict(list)
    for item in items:
        for stock in _stocks(book, item, operation):
            numbers[stock].append(item.number)
    stocks = sorted(numbers, key=lambda stock: re.sub(r"\d+", lambda digits: digits[0].zfill(6), stock))
    return "\n".join(f"{capital(stock)}: {runs(numbers[stock])}".removeprefix(": ") for stock in stocks)


def _rows(book: Book) -> Iterator[Row]:
    words = book.words
    items = book.items.values()
    if bought := [item.part for item in items if item.part.order and item.part.category not in _NOT_MEASURED]:
        advice = words(
            "Buy these first, and measure them. If one differs from the drawings, give its sizes and build the "
            "design again. Bore and key each hub that is sold with only a pilot bore."
        )
        yield [words("Buying"), [capital(", ".join(map(book.called, bought))), "\n", styled(advice, "quiet")]]
    made = made_parts(book.packet.built.model)
    for operation in ORDER:
        if needing := [book.items[one.part.name] for one in made if operation in one.operations]:
            work: list[Cell] = [capital(words(WORK[operation][0]))]
            if not book.packet.shop.can(operation):
                work += ["\n", styled(words("Send out"), "warn")]
            numbers: list[Cell] = [_by_stock(book, needing, operation)]
            if operation == "drill" and any(joint.type == "rivet" for joint in book.packet.built.model.joints):
                numbers += ["\n", styled(words(_RIVET_HOLES), "quiet")]
            yield [work, numbers]
    weldments = [
        f"{capital(words.name(group.name))}: {runs(book.numbers[piece.part.name] for piece in group.instances)}"
        for group in book.drawn
        if group.kind == "weldment"
    ]
    if weldments:
        advice = words("Each has its own drawing. Read the steps of assembly first: they say when each is welded.")
        yield [capital(words(WORK["weld"][0])), ["\n".join(weldments), "\n", styled(advice, "quiet")]]
    if painted := [item.number for item in items if item.part.is_made and item.part.finish in PAINTED]:
        advice = words(
            "Paint each part after its last weld, with one coat of primer and two of enamel. Paint guards yellow. "
            "Keep paint off seats, threads, belt grooves and all that touches food or molten metal."
        )
        yield [capital(words(WORK["paint"][0])), [runs(painted), "\n", styled(advice, "quiet")]]


def chapter(book: Book) -> Iterator[Block]:
    """The order of making, as one table."""
    words = book.words
    yield heading(words("The order of making"))
    yield paragraph(
        words(
            "Work down this table, and write each part's number on it as it is cut. Take off every burr. Where "
            "a drawing says that a part is machined after welding, leave that cut until then."
        )
    )
    rows = [[str(number), *row] for number, row in enumerate(_rows(book), 1)]
    yield table("><*", ["", words("Work to do"), words("Numbers of the parts")], rows)
