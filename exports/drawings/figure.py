"""A group of marks that moves as one, and a view: a figure that shows a part at a scale."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely

from ...calc.forms import Outline
from ..language.words import Words
from .lettering import LARGE
from .marks import CENTRE, OUTLINE, Arc, Box, Hatch, Mark, Pen, Points, Stroke, Text, line, paths_of, plain, segments

SCALES = (10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200)  # ISO 5455


def in_a_row(figures: Sequence[Figure], room: float) -> list[Figure]:
    """Side by side about one level, so that they stay together and in order. A new row starts when one is full."""
    rows: list[Figure] = []
    for figure in figures:
        if not rows or rows[-1].box.size.real + figure.box.size.real + 8 > room:
            rows.append(Figure())
        rows[-1].place(figure, rows[-1].box.high.real + 8 - complex(figure.box.low.real, figure.box.middle.imag))
    return rows


def scales_within(size: complex, room: complex, largest: float = 5) -> list[float]:
    """The standard scales at which something of this size goes into this room, largest first."""
    fitting = [s for s in SCALES if s <= largest and s * size.real <= room.real and s * size.imag <= room.imag]
    return fitting or [SCALES[-1]]


def next_smaller(scale: float) -> float:
    return next((smaller for smaller in SCALES if smaller < scale), scale)


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def crossings(lows: Points, highs: Points, lines: Points) -> np.ndarray:
    """For each box and each segment, whether they meet."""
    start, end = lines[:, 0], lines[:, 1]
    middle, half = ((lows + highs) / 2)[:, None], ((highs - lows) / 2)[:, None]
    apart, run = (start + end) / 2 - middle, (end - start) / 2
    wide, tall = np.abs(run.real), np.abs(run.imag)
    beside = (np.abs(apart.real) <= half.real + wide) & (np.abs(apart.imag) <= half.imag + tall)
    return beside & (np.abs(apart.real * run.imag - apart.imag * run.real) <= half.real * tall + half.imag * wide)


class Figure:
    def __init__(self, marks: Iterable[Mark] = ()) -> None:
        self.marks: list[Mark] = []
        self.is_picture = False  # it is given room on a sheet, where tables and notes keep together
        self.rooms: list[Box] = []  # of the views that it is made of, if other figures may go between them
        self._box, self._measured = Box(0, 0), 0
        self.add(*marks)

    def add(self, *marks: Mark) -> None:
        self.marks += [mark for mark in marks if not isinstance(mark, Stroke) or len(mark.paths)]

    def place(self, other: Figure, by: complex) -> None:
        self.marks += [mark.moved(by) for mark in other.marks]
        self.is_picture |= other.is_picture

    def beside(self, other: Figure, side: complex, gap: float = 8.0) -> None:
        """Add a figure on one side, shifted that way only, so that views stay in line."""
        shift = side * (self.box.reach(side) + gap + other.box.reach(-side))
        self.rooms = [*(self.rooms or [self.box]), other.box.moved(shift)]
        self.place(other, shift)

    @property
    def box(self) -> Box:
        if fresh := [mark.box for mark in self.marks[self._measured :]]:
            self._box, self._measured = Box.over([*fresh, *[self._box] * bool(self._measured)]), len(self.marks)
        return self._box

    @property
    def lines(self) -> Points:
        return segments([path for mark in plain(self.marks) if not isinstance(mark, Text) for path in mark.paths])

    @property
    def texts(self) -> list[Box]:
        return [mark.box for mark in plain(self.marks) if isinstance(mark, Text)]

    def titled(self, title: str) -> Figure:
        self.add(Text(title, complex(self.box.middle.real, self.box.high.imag + 5), 0.5, LARGE))
        return self


class View(Figure):
    """Its methods take points of the part, in millimetres. `body` is the room that the part takes on paper."""

    def __init__(self, scale: float, words: Words, decimals: int = 1) -> None:
        super().__init__()
        self.scale, self.words, self.decimals = scale, words, decimals
        self.body, self.is_picture = Box(0, 0), True

    def at(self, point: complex) -> complex:
        return complex(point) * self.scale

    def shows(self, place: float) -> bool:
        return True

    def number(self, value: float) -> str:
        """Halves go away from zero, as in a CAD program."""
        return self.words.number(round(float(value) + math.copysign(1e-5, value), self.decimals) + 0.0)

    def drawn(self) -> None:
        """The part is complete, and what follows is annotation."""
        self.body = self.box

    def draw(self, paths: Iterable[Sequence[complex] | Points], pen: Pen = OUTLINE) -> None:
        self.add(Stroke([np.asarray(path, complex) * self.scale for path in paths], pen))

    def trace(self, paths: Iterable[Points], pen: Pen = OUTLINE) -> None:
        """Lines from a mesh. Those that go round a circle become one."""
        others = []
        for path in paths:
            if len(path) > 12 and path[0] == path[-1]:
                reach = np.abs(path - (centre := path[:-1].mean()))
                if np.ptp(reach) < 0.005 * reach.max():
                    self.circle(centre, 2 * reach.mean(), pen)
                    continue
            others.append(path)
        self.draw(others, pen)

    def circle(self, centre: complex, diameter: float, pen: Pen = OUTLINE) -> None:
        self.add(Arc(self.at(centre), diameter * self.scale / 2, pen))

    def outline(self, outline: Outline, pen: Pen = OUTLINE) -> None:
        """Arcs stay arcs."""
        if circle := outline.as_circle:
            return self.circle(*circle, pen)
        self.draw(((edge.start, edge.end) for edge in outline.edges if not edge.sweep), pen)
        for edge in outline.edges:
            if edge.sweep:
                radius, start = cmath.polar(edge.start - edge.centre)
                self.add(Arc(self.at(edge.centre), radius * self.scale, pen, start, edge.sweep))

    def cut(self, region: Any, degrees: float = 45.0, pen: Pen = OUTLINE) -> None:
        """A face of a section, with its edges."""
        faces = [face for face in shapely.get_parts(region) if face.area > 1e-6]
        if faces:
            whole = shapely.MultiPolygon(faces)
            self.add(Hatch(shapely.transform(whole, lambda xy: xy * self.scale), degrees))
            self.draw(paths_of(whole.boundary), pen)

    def axis(self, start: complex, end: complex, over: float = 2.0) -> None:
        way = over * (end - start) / abs(end - start)
        self.add(line(CENTRE, self.at(start) - way, self.at(end) + way))

    def cross(self, centre: complex, diameter: float = 0.0) -> None:
        """Centre lines."""
        at, reach = self.at(centre), diameter * self.scale / 2 + 1.5
        self.add(Stroke([np.array([at - reach * way, at + reach * way]) for way in (1, 1j)], CENTRE))

    def titled(self, title: str) -> View:
        super().titled(f"{title} ({scale_text(self.scale)})")
        return self
