"""report.pdf. It sets out what the sizing and the proof recorded, and works nothing out itself."""

import json
from importlib.resources import files
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from ..language.words import Words
from ..packet import Packet
from ..preview import picture
from . import calculation, caveats, schedules
from .blocks import Block, capital
from .cover import cover

CHAPTERS = (
    calculation.chapter,
    schedules.masses,
    schedules.cost,
    schedules.fits,
    schedules.checks,
    caveats.assumptions,
    caveats.unchecked,
)
_LAST_CYRILLIC = "\u04ff"  # typst's own fonts reach this far


def contents(packet: Packet, words: Words) -> Block:
    """All the words and figures of the report."""
    return {
        "language": words.language,
        "title": capital(words.name(packet.kind)),
        "name": packet.name,
        "subtitle": words("Calculation report"),
        "warning": words("FAILS ITS CHECKS") if packet.failures else "",
        "outline": words("Contents"),
        "figure": words("Figure"),
        "cover": cover(packet, words),
        "blocks": [block for chapter in CHAPTERS for block in chapter(packet, words)],
    }


def _picture(packet: Packet, folder: Path) -> bytes:
    """The build's preview, which is drawn here if it was not asked for."""
    if (preview := folder / "preview.png").is_file():
        return preview.read_bytes()
    buffer = BytesIO()
    picture(packet.built, packet.instances).save(buffer, "PNG")
    return buffer.getvalue()


def write(packet: Packet, folder: Path) -> None:
    sources = {
        "main.typ": (files(__package__ or __name__) / "report.typ").read_bytes(),
        "contents.json": json.dumps(contents(packet, Words(packet.language))).encode(),
        "picture.png": _picture(packet, folder),
    }
    needs_other_fonts = any(letter > _LAST_CYRILLIC and letter.isalpha() for letter in packet.name)
    with TemporaryDirectory() as scratch:
        for name, source in sources.items():
            Path(scratch, name).write_bytes(source)
        pdf = typst.compile(str(Path(scratch, "main.typ")), ignore_system_fonts=not needs_other_fonts, pdf_tags=False)
    (folder / "report.pdf").write_bytes(pdf)
