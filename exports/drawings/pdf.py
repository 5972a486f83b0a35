"""drawings.pdf. Each sheet is an SVG that typst puts on a page, so no text of the user's is ever read as markup."""

import json
from collections.abc import Iterable, Sequence
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

import numpy as np
import typst

from .lettering import CAPITALS, FAMILY, NARROW, font_file
from .marks import Arc, Mark, Pen, Plain, Stroke, Text, plain
from .page import PAPER

_HEIGHT = PAPER.high.imag


def _path(mark: Plain) -> str:
    if isinstance(mark, Arc):
        angles = mark.start + mark.sweep * np.array([0, 0.5, 1])
        start, *ends = (f"{p.real:.2f} {p.imag:.2f}" for p in mark.centre + mark.radius * np.exp(1j * angles))
        return f"M{start}" + "".join(
            f"A{mark.radius:.3f} {mark.radius:.3f} 0 0 {mark.sweep > 0:d} {end}" for end in ends
        )
    assert not isinstance(mark, Text)
    return "".join(("M" + "%.2f %.2f " * len(path)) % tuple(path.view(float).tolist()) for path in mark.paths)


def _text(text: Text) -> str:
    turn = f"0 {-NARROW} 1 0" if text.is_turned else f"{NARROW} 0 0 1"
    return (
        f'<text transform="matrix({turn} {text.start.real:.2f} {_HEIGHT - text.start.imag:.2f})" '
        f'font-size="{text.height / CAPITALS:.3f}" fill="{text.pen.colour}">{escape(text.text)}</text>'
    )


def svg(sheet: Iterable[Mark]) -> str:
    paths: dict[tuple[Pen, bool], list[str]] = {}
    texts = []
    for mark in plain(sheet):
        if isinstance(mark, Text):
            texts.append(_text(mark))
        else:
            paths.setdefault((mark.pen, isinstance(mark, Stroke) and mark.is_filled), []).append(_path(mark))
    lines = (
        f'<path d="{"".join(pieces)}" stroke="{pen.colour}" stroke-width="{pen.weight}" '
        f'stroke-dasharray="{" ".join(map(str, pen.dashes)) or "none"}" fill="{pen.colour if is_filled else "none"}"/>'
        for (pen, is_filled), pieces in sorted(paths.items(), key=lambda entry: entry[0][0].weight)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {PAPER.high.real} {_HEIGHT}" font-family="{FAMILY}">'
        f'<g transform="matrix(1 0 0 -1 0 {_HEIGHT})" stroke-linecap="round" stroke-linejoin="round">'
        f"{''.join(lines)}</g>{''.join(texts)}</svg>"
    )


def write_pdf(path: Path, title: str, sheets: Sequence[tuple[str, Sequence[Mark]]]) -> None:
    """Each sheet comes with its bookmark. The computer's typefaces are searched only for scripts that ours lacks."""
    book = {"title": title, "sheets": [{"bookmark": bookmark, "svg": svg(marks)} for bookmark, marks in sheets]}
    source = (files(__package__ or __name__) / "book.typ").read_bytes()
    options = {"font_paths": [str(font_file().parent)], "ignore_system_fonts": max(title) < "\u0590"}
    path.write_bytes(typst.compile(source, sys_inputs={"book": json.dumps(book)}, **options))
