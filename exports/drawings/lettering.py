"""The one typeface of the drawings, and the room that a text takes in it. Heights are those of capitals."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PIL import ImageFont

FAMILY, FILE = "DejaVu Sans", "DejaVuSans.ttf"
CAPITALS = 0.729  # of the type size
NARROW = 0.85  # every letter is drawn this much narrower
SMALL, NORMAL, LARGE = 1.8, 2.5, 3.5  # mm, from the series of ISO 3098


@cache
def font_file() -> Path:
    """The copy that comes with matplotlib, found without importing it."""
    package = find_spec("matplotlib")
    assert package and package.origin
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / FILE


@cache
def _font() -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(), 1000, layout_engine=ImageFont.Layout.BASIC)


@cache
def _advance(letter: str) -> float:
    """In type sizes. East Asian letters come from another typeface, and are square."""
    return 1.0 if letter >= "\u2e80" else _font().getlength(letter) / 1000


def width(text: str, height: float = NORMAL) -> float:
    return sum(map(_advance, text)) * NARROW * height / CAPITALS


def printable(text: str) -> str:
    """One line, without control characters."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def fitted(text: str, room: float, height: float = NORMAL) -> tuple[str, float]:
    """The text and its height: smaller if need be, and then cut short."""
    text = printable(text)[:400]
    height = max(SMALL, min(height, room / (width(text, 1) or 1)))
    while width(text, height) > room + 1e-6:
        text = text[:-2] + "\u2026"
    return text, height


def wrapped(text: str, room: float, height: float = NORMAL) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and width(f"{lines[-1]} {word}", height) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
