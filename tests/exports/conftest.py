"""Text that lies on other text or beyond the margins of a PDF, found from the glyphs that its pages draw."""

import numpy as np
import pytest
import shapely
from bengkel.exports.drawings.collisions import overlapping
from pypdf import PdfReader

LETTER_HEIGHT = 0.65  # of the font's size: that of a capital
KERNING = 0.1  # of the font's size, by which two runs of text may meet
LEAST_MARGIN = 50  # points


def _widths(font):
    """In the font's size, by glyph. typst writes each as a first glyph, a last one and their width."""
    listed = font["/DescendantFonts"][0]["/W"]
    triples = zip(listed[::3], listed[1::3], listed[2::3], strict=True)
    return {glyph: width / 1000 for first, last, width in triples for glyph in range(first, last + 1)}


def _length(pieces, widths):
    glyphs = b"".join(piece.original_bytes for piece in pieces if isinstance(piece, str | bytes))
    shifts = sum(piece for piece in pieces if isinstance(piece, int | float))
    return sum(widths.get(glyph, 0) for glyph in np.frombuffer(glyphs, ">u2").tolist()) - shifts / 1000


def _matrix(operands):
    return np.column_stack([np.reshape(operands, (3, 2)), (0, 0, 1)]).astype(float)


def _boxes(page):
    """One for each run of text. Those of mathematics are left out, since an index lies close to its letter."""
    fonts = page["/Resources"]["/Font"]
    widths = {name: _widths(fonts[name]) for name in fonts if "Math" not in fonts[name]["/BaseFont"]}
    stack = [np.eye(3)]
    font, size, text = "", 0, np.eye(3)
    for operands, operator in page.get_contents().operations:
        match operator:
            case b"q":
                stack.append(stack[-1])
            case b"Q":
                stack.pop()
            case b"cm":
                stack[-1] = _matrix(operands) @ stack[-1]
            case b"Tf":
                font, size = operands
            case b"Tm":
                text = _matrix(operands)
            case b"TJ" | b"Tj" if font in widths:
                length = _length(operands[0] if operator == b"TJ" else operands, widths[font])
                corners = [(size * KERNING, 0, 1), (size * (length - KERNING), size * LETTER_HEIGHT, 1)]
                yield shapely.box(*(corners @ text @ stack[-1])[:, :2].flat)


def _faults(pdf, pages=slice(None)):
    found = []
    for number, page in list(enumerate(PdfReader(pdf).pages, 1))[pages]:
        boxes = np.array(list(_boxes(page)))
        found += [f"page {number}: text on text at {boxes[first].bounds}" for first, _ in overlapping(boxes)]
        left, _, right, _ = shapely.total_bounds(boxes)
        if left < LEAST_MARGIN or right > page.mediabox.width - LEAST_MARGIN:
            found.append(f"page {number}: text in the margin")
    return found


@pytest.fixture(scope="session")
def text_faults():
    """Gives a line for each fault of a PDF that typst has set, or of a slice of its pages."""
    return _faults
