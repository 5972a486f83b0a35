"""manual.pdf, which typst sets from the manual's chapters."""

from pathlib import Path

from ..language.words import Words
from ..packet import Packet
from ..report.blocks import Block, capital
from ..report.contents import picture_of
from ..report.cover import duty_rows, overall_rows, size_rows, verdict
from ..typesetting import typeset
from . import assembly, hazards, making, running
from .book import Book

CHAPTERS = (
    hazards.chapter,
    making.chapter,
    assembly.torques,
    assembly.chapter,
    running.setting_up,
    running.use,
    running.care,
    running.spares,
    running.troubles,
    hazards.labels,
)
MOTOR = ("motor.type", "motor.power", "motor.speed")  # the sizes that the first page gives


def _preface(words: Words) -> list[str]:
    return [
        words("Read the hazards before you start. Keep this manual with the machine, and teach it to each user."),
        words(
            "This manual was written from a calculated model, and not from a machine that was built and tried. "
            "Have an engineer review the design before it is made."
        ),
        words("Each part has the same number here as in the drawings and the parts list."),
    ]


def contents(book: Book) -> Block:
    """All the words and figures of the manual. Its pictures are added to the book's."""
    packet = book.packet
    words = book.words
    return {
        "language": words.language,
        "title": capital(words.name(packet.kind)),
        "name": packet.name,
        "subtitle": words("Manual: making, use and care"),
        "warning": words("FAILS ITS CHECKS") if packet.failures else "",
        "verdict": verdict(packet, words)["verdict"] if packet.failures else "",
        "duty": [*duty_rows(packet, words), *size_rows(packet, words, MOTOR), *overall_rows(packet, words)],
        "preface": _preface(words),
        "outline": words("Contents"),
        "blocks": [block for chapter in CHAPTERS for block in chapter(book)],
    }


def write(packet: Packet, folder: Path) -> None:
    """Write manual.pdf in the folder, if the packet is of a whole machine."""
    if packet.manual is None:
        return
    book = Book(packet, packet.manual, packet.words())
    written = contents(book)
    pictures = book.pictures.files | {"cover.png": picture_of(packet, folder)}
    (folder / "manual.pdf").write_bytes(typeset(__package__ or __name__, ["manual.typ"], written, pictures))
