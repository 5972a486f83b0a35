"""A broken view of a long part: the stretches along x where nothing happens are left out."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ..language.words import Words
from .figure import View
from .marks import OUTLINE, THIN, Pen, Points, Stroke, line, paths_of, segments

KEPT, GAP = 11.0, 2.5  # mm of paper: on each side of a feature, and across a break
MOST_SPARE = 45.0  # and more on each side of a break, if the sheet has room
Stretch = tuple[float, float]


def stretches(features: Iterable[Stretch], scale: float, room: float) -> list[Stretch] | None:
    """What to show of a part with these features. The longest blanks go first. None if it cannot be made to fit."""
    ordered, kept = sorted(features), KEPT / scale
    ends = np.maximum.accumulate([end for _, end in ordered]).tolist()
    blanks = [(end + kept, start - kept) for end, (start, _) in zip(ends, ordered[1:], strict=False)]
    length, breaks = (ends[-1] - ordered[0][0]) * scale, []
    for start, end in sorted(blanks, key=lambda blank: blank[0] - blank[1]):
        if length > room and (end - start) * scale > 4 * GAP:
            breaks.append((start, end))
            length -= (end - start) * scale - GAP
    spare = min(MOST_SPARE, max(0, room - length) / (2 * len(breaks) or 1)) / scale
    breaks = [(start + back, end - back) for start, end in sorted(breaks) for back in [min(spare, (end - start) / 3)]]
    stops = [ordered[0][0], *(stop for blank in breaks for stop in blank), ends[-1]]
    return list(zip(stops[::2], stops[1::2], strict=True)) if length <= room else None


class Strip(View):
    def __init__(self, shown: Sequence[Stretch], scale: float, words: Words, decimals: int = 1) -> None:
        super().__init__(scale, words, decimals)
        self.shown = shown
        left_out = [(start - end) * scale - GAP for (_, end), (start, _) in pairwise(shown)]
        self._shifts = [-shift for shift in np.cumsum([0, *left_out]).tolist()]

    @property
    def is_broken(self) -> bool:
        return len(self.shown) > 1

    def shows(self, place: float) -> bool:
        return any(start <= place <= end for start, end in self.shown)

    def at(self, point: complex) -> complex:
        piece = bisect_right([start - 1e-6 for start, _ in self.shown[1:]], point.real)
        return super().at(point) + self._shifts[piece]

    def _pieces(self, geometry: Any) -> Iterable[Any]:
        """What is shown of a geometry, on paper."""
        for k, ((start, end), shift) in enumerate(zip(self.shown, self._shifts, strict=True)):
            window = shapely.box(start if k else -1e6, -1e6, end if k < len(self.shown) - 1 else 1e6, 1e6)
            piece = shapely.intersection(geometry, window)
            yield shapely.transform(piece, lambda xy, shift=shift: xy * self.scale + np.array([shift, 0]))

    def draw(self, paths: Iterable[Sequence[complex] | Points], pen: Pen = OUTLINE) -> None:
        paths = list(paths)
        if not self.is_broken or not paths:
            return super().draw(paths, pen)
        lines = shapely.linestrings(segments([np.asarray(path, complex) for path in paths])[..., None].view(float))
        self.add(Stroke([path for piece in self._pieces(lines) for path in paths_of(piece)], pen))

    def drawn(self) -> None:
        """With a zigzag at each side of a break."""
        low, high = self.box.low.imag - 1.5, self.box.high.imag + 1.5
        for stop in [stop for stretch in self.shown for stop in stretch][1:-1]:
            middle = complex(self.at(stop).real, (low + 3 * high) / 4)
            kink = (middle - 1.2j, middle - 0.8 - 0.5j, middle + 0.8 + 0.5j, middle + 1.2j)
            self.add(line(THIN, complex(middle.real, low), *kink, complex(middle.real, high)))
        super().drawn()
