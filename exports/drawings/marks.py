"""What is put on paper, in millimetres of paper. Both the DXF and the PDF are written from these."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
import shapely

from .lettering import NORMAL, width

Points = np.ndarray  # of complex numbers
HATCH_PITCH = 2.0


@dataclass(frozen=True)
class Pen:
    """A line of ISO 128, which is also a layer."""

    name: str
    weight: float
    dashes: tuple[float, ...] = ()
    colour: str = "#000"
    index: int = 7  # of the colour in a DXF


OUTLINE, FINE = Pen("OUTLINE", 0.35), Pen("OUTLINE_FINE", 0.18)
HIDDEN, CENTRE = Pen("HIDDEN", 0.18, (2, 1)), Pen("CENTRE", 0.18, (7, 1, 0.5, 1), index=4)
BEND, ADJACENT = Pen("BEND", 0.18, (7, 1, 0.5, 1, 0.5, 1), index=3), Pen("ADJACENT", 0.13, (), "#999", 8)
THIN, HATCH = Pen("DIMENSIONS", 0.13), Pen("HATCH", 0.13, index=8)
NOTE, FRAME, WARNING = Pen("NOTES", 0.18), Pen("FRAME", 0.5), Pen("FAILED", 0.7, (), "#c00", 1)


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @classmethod
    def round(cls, points: Sequence[complex] | Points) -> Box:
        if isinstance(points, np.ndarray) and points.size > 24:
            across, up = np.real(points), np.imag(points)
            return cls(complex(across.min(), up.min()), complex(across.max(), up.max()))
        listed = points.ravel().tolist() if isinstance(points, np.ndarray) else points
        x, y = [point.real for point in listed], [point.imag for point in listed]
        return cls(complex(min(x), min(y)), complex(max(x), max(y)))

    @classmethod
    def over(cls, boxes: Iterable[Box]) -> Box:
        return cls.round([corner for box in boxes for corner in (box.low, box.high)])

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def middle(self) -> complex:
        return (self.low + self.high) / 2

    @property
    def corners(self) -> list[complex]:
        """Closed: the first comes again at the end."""
        low, high = self.low, self.high
        return [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]

    def reach(self, side: complex) -> float:
        """How far it goes towards 1, -1, 1j or -1j."""
        return max((self.low / side).real, (self.high / side).real)

    def grown(self, by: float) -> Box:
        return Box(self.low - by * (1 + 1j), self.high + by * (1 + 1j))

    def moved(self, by: complex) -> Box:
        return Box(self.low + by, self.high + by)

    def meets(self, other: Box) -> bool:
        first, second = other.high - self.low, self.high - other.low
        return min(first.real, first.imag, second.real, second.imag) > 1e-6

    def holds(self, other: Box) -> bool:
        first, second = other.low - self.low, self.high - other.high
        return min(first.real, first.imag, second.real, second.imag) > -1e-6


@dataclass(frozen=True, eq=False)
class Stroke:
    paths: Sequence[Points]
    pen: Pen
    is_filled: bool = False

    @cached_property
    def box(self) -> Box:
        return Box.round(np.concatenate(self.paths))

    def moved(self, by: complex) -> Stroke:
        return Stroke([path + by for path in self.paths], self.pen, self.is_filled)


@dataclass(frozen=True, eq=False)
class Arc:
    centre: complex
    radius: float
    pen: Pen
    start: float = 0.0  # radians
    sweep: float = 2 * math.pi

    @property
    def is_circle(self) -> bool:
        return abs(self.sweep) > 2 * math.pi - 1e-9

    @cached_property
    def paths(self) -> list[Points]:
        angles = self.start + self.sweep * np.linspace(0, 1, 2 + int(abs(self.sweep) * (3 + self.radius**0.5)))
        return [self.centre + self.radius * np.exp(1j * angles)]

    @property
    def box(self) -> Box:
        return Box.round(self.paths[0])

    def moved(self, by: complex) -> Arc:
        return Arc(self.centre + by, self.radius, self.pen, self.start, self.sweep)


@dataclass(frozen=True, eq=False)
class Hatch:
    region: Any  # shapely polygons
    degrees: float = 45.0
    pen: Pen = HATCH

    @property
    def box(self) -> Box:
        left, bottom, right, top = self.region.bounds
        return Box(complex(left, bottom), complex(right, top))

    @cached_property
    def paths(self) -> list[Points]:
        way, reach = np.exp(1j * math.radians(self.degrees)), abs(self.box.size) / 2
        starts = self.box.middle + way * (1j * np.arange(-reach, reach, HATCH_PITCH) - reach)
        lines = as_lines(np.stack([starts, starts + 2 * reach * way], axis=1))
        return paths_of(shapely.intersection(lines, self.region))

    def moved(self, by: complex) -> Hatch:
        moved = Hatch(shapely.transform(self.region, lambda xy: xy + np.array([by.real, by.imag])), self.degrees)
        moved.__dict__["paths"] = [path + by for path in self.paths]
        return moved


@dataclass(frozen=True, eq=False)
class Text:
    """`at` is at half the height of the capitals, and `align` of the way along. Turned text reads upwards."""

    text: str
    at: complex
    align: float = 0.0
    height: float = NORMAL
    is_turned: bool = False
    pen: Pen = NOTE

    @property
    def way(self) -> complex:
        return 1j if self.is_turned else 1

    @property
    def start(self) -> complex:
        """Of the base line."""
        return self.at - self.way * complex(self.align * width(self.text, self.height), self.height / 2)

    @cached_property
    def box(self) -> Box:
        start, tail = self.start, complex(width(self.text, self.height), 1.05 * self.height)
        return Box.round([start - 0.25j * self.height * self.way, start + tail * self.way])

    def moved(self, by: complex) -> Text:
        return Text(self.text, self.at + by, self.align, self.height, self.is_turned, self.pen)


Plain = Stroke | Arc | Hatch | Text
Measure = Literal["horizontal", "vertical", "x", "y", "radius", "diameter", "angle"]


@dataclass(frozen=True, eq=False)
class Dimension:
    """What is measured, and the marks that show it. `<>` in the template stands for the figure.

    The points are, for a length: its two ends and a point of its line; for an ordinate (x or y): its zero, the feature
    and the end of its leader; for a radius or a diameter: the centre and a point of the arc; for an angle: its vertex,
    a point of each leg, anticlockwise, and a point of its arc.
    """

    measure: Measure
    points: tuple[complex, ...]
    template: str
    value: float
    scale: float
    decimals: int
    marks: tuple[Plain, ...]

    @property
    def box(self) -> Box:
        return Box.over(mark.box for mark in self.marks)

    def moved(self, by: complex) -> Dimension:
        points, marks = tuple(point + by for point in self.points), tuple(mark.moved(by) for mark in self.marks)
        return replace(self, points=points, marks=marks)


Mark = Plain | Dimension


def line(pen: Pen, *points: complex) -> Stroke:
    return Stroke([np.array(points, complex)], pen)


def arrow(tip: complex, way: complex, length: float = 2.5) -> Stroke:
    """It points along `way`."""
    back = length * way / abs(way)
    return Stroke([np.array([tip, tip - back * (1 + 0.15j), tip - back * (1 - 0.15j), tip])], THIN, is_filled=True)


def plain(marks: Iterable[Mark]) -> Iterator[Plain]:
    for mark in marks:
        yield from mark.marks if isinstance(mark, Dimension) else (mark,)


def paths_of(geometry: Any) -> list[Points]:
    """The lines of a shapely geometry."""
    points, owners = shapely.get_coordinates(shapely.get_parts(geometry), return_index=True)
    paths = np.split(points[:, 0] + 1j * points[:, 1], np.flatnonzero(np.diff(owners)) + 1)
    return [path for path in paths if len(path) > 1]


def as_lines(ends: Points) -> Any:
    """Segments as one shapely geometry."""
    return shapely.multilinestrings(ends[..., None].view(float))


def polygon(points: Sequence[complex] | Points) -> Any:
    return shapely.make_valid(shapely.Polygon(np.array(points, complex)[:, None].view(float)))


def segments(paths: Sequence[Points]) -> Points:
    """A row for each straight piece: its start and its end."""
    if not paths:
        return np.empty((0, 2), complex)
    points = np.concatenate(paths)
    pairs = np.stack([points[:-1], points[1:]], axis=1)
    return np.delete(pairs, np.cumsum([len(path) for path in paths[:-1]], dtype=int) - 1, axis=0)
