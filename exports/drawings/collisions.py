"""The check of a finished sheet: no text on text, no text on a line, and nothing outside the frame."""

from collections.abc import Iterable

import numpy as np
import shapely

from .marks import Mark, Text, plain, segments
from .page import BORDER


def _where(point: complex) -> str:
    return f"at {point.real:.0f}, {point.imag:.0f}"


def collisions(sheet: Iterable[Mark]) -> list[str]:
    """It shares no geometry with the code that places the labels."""
    marks = list(plain(sheet))
    texts = [mark for mark in marks if isinstance(mark, Text)]
    lines = segments([path for mark in marks if not isinstance(mark, Text) for path in mark.paths])
    boxes = np.array([shapely.box(t.box.low.real, t.box.low.imag, t.box.high.real, t.box.high.imag) for t in texts])
    found = [f"a mark {_where(mark.box.middle)} is off the sheet" for mark in marks if not BORDER.holds(mark.box)]
    if not texts:
        return found
    tree = shapely.STRtree(boxes)
    found += [
        f'"{texts[first].text}" is on "{texts[second].text}" {_where(texts[first].at)}'
        for first, second in tree.query(boxes, "intersects").T
        if first < second
    ]
    struck = tree.query(shapely.linestrings(lines[..., None].view(float)), "intersects")[1] if len(lines) else ()
    return found + [f'"{texts[k].text}" is on a line {_where(texts[k].at)}' for k in sorted(set(struck))]
