"""Tables and numbered notes. Each hangs from the origin, at its top left."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from .figure import Figure
from .lettering import NORMAL, fitted, width, wrapped
from .marks import NOTE, THIN, Box, Stroke, Text, line

ROW, LETTERS, PADDING = 4.4, 2.2, 1.3
WIDEST_CELL, WIDEST_ROW, MOST_ROWS = 82.0, 370.0, 48


def tables(title: str, header: Sequence[str], rows: Sequence[Sequence[str]], most: int = MOST_ROWS) -> list[Figure]:
    """One, or several of even length side by side. Columns that are empty are left out."""
    if not rows:
        return []
    used = [k for k in range(len(header)) if any(row[k] for row in rows)]
    cells = [[fitted(row[k], WIDEST_CELL, LETTERS) for k in used] for row in (header, *rows)]
    widths = [max(width(*cell) for cell in column) + 2 * PADDING for column in zip(*cells, strict=True)]
    edges, count = [0.0, *accumulate(widths)], -(-len(rows) // -(-len(rows) // most))
    figures = []
    for first in range(1, len(cells), count):
        shown = [cells[0], *cells[first : first + count]]
        bottom = -1j * ROW * len(shown)
        rules = [np.array([0, edges[-1]]) - 1j * ROW * k for k in range(2, len(shown))]
        rules += [np.array([x, x + bottom]) for x in edges[1:-1]]
        figure = Figure([Text(title, 2.6j), Stroke(rules, THIN), line(NOTE, *Box(bottom, edges[-1]).corners)])
        figure.add(line(NOTE, -1j * ROW, edges[-1] - 1j * ROW))
        for k, row in enumerate(shown):
            level = -1j * ROW * (k + 0.48)
            figure.add(
                *(Text(text, x + PADDING + level, 0, size) for x, (text, size) in zip(edges, row, strict=False) if text)
            )
        if figures and figures[-1].box.size.real + figure.box.size.real < WIDEST_ROW:
            figures[-1].beside(figure, 1, 4)
        else:
            figures.append(figure)
    return figures


def notes(title: str, texts: Sequence[str], room: float = 120.0) -> list[Figure]:
    if not texts:
        return []
    figure, level = Figure([Text(title, 0, 0, NORMAL)]), -1j
    for number, text in enumerate(texts, 1):
        figure.add(Text(f"{number}.", 5 + level - 3.9j, 1, LETTERS))
        for words in wrapped(text, room - 6, LETTERS):
            level -= 3.9j
            figure.add(Text(words, 6 + level, 0, LETTERS))
        level -= 0.6j
    return [figure]
