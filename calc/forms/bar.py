"""A length of stock: a section drawn along z, with its end cuts and holes."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import ClassVar, Literal

import numpy as np

from .outline import Outline, Points, gauss, polar
from .placement import Vector

Across = Literal["x", "y"]


@dataclass(frozen=True)
class Section:
    name: str
    outline: Outline
    bore: float = 0.0  # about the origin

    @classmethod
    def round(cls, diameter: float) -> Section:
        return cls(f"round {diameter:g}", Outline.circle(0, diameter))

    @classmethod
    def tube(cls, diameter: float, wall: float) -> Section:
        return cls(f"tube {diameter:g}x{wall:g}", Outline.circle(0, diameter), diameter - 2 * wall)

    @classmethod
    def flat(cls, width: float, thickness: float) -> Section:
        """Standing on x = 0, and centred in y."""
        return cls(f"flat {width:g}x{thickness:g}", Outline.rectangle(-0.5j * width, complex(thickness, width / 2)))

    @classmethod
    def hexagon(cls, across_flats: float, bore: float = 0.0) -> Section:
        corners = (polar(across_flats / math.sqrt(3), 60 * k) for k in range(6))
        return cls(f"hexagon {across_flats:g}", Outline.polygon(corners), bore)

    @property
    def area(self) -> float:
        return self.outline.area - math.pi * self.bore**2 / 4

    @cached_property
    def grid(self) -> tuple[Points, np.ndarray]:
        """Points that fill an open section, and the area that each stands for."""
        low, high = self.outline.bounds
        levels = sorted({point.imag for point, _ in self.outline.vertices})
        x, widths = self.outline.samples(low.real, high.real)
        strips, bottoms, tops = self.outline.spans_at(x)
        stops = np.clip(levels, bottoms[:, None], tops[:, None])[..., None]
        y, heights = gauss(stops[:, :-1], stops[:, 1:])
        points, areas = x[strips, None, None] + 1j * y, widths[strips, None, None] * heights
        return points[heights > 0], areas[heights > 0]


@dataclass(frozen=True)
class EndCut:
    """A mitre or a cope, sawn right through: the depth that it takes off an end, at places along x or y."""

    end: Literal["start", "end"]
    across: Across
    depths: tuple[tuple[float, float], ...]  # place, depth

    def depth(self, points: Points) -> np.ndarray:
        places, depths = zip(*self.depths, strict=True)
        return np.interp(points.real if self.across == "x" else points.imag, places, depths, left=0, right=0)


@dataclass(frozen=True)
class Hole:
    """Drilled right through along x or y, `offset` along the other."""

    along: Across
    offset: float
    z: float
    diameter: float
    thread: str = ""  # of a tapped hole, which is drawn at its tap-drill size


@dataclass(frozen=True)
class Bar:
    section: Section
    length: float
    end_cuts: tuple[EndCut, ...] = ()
    holes: tuple[Hole, ...] = ()
    kind: ClassVar[str] = "bar"

    def drilled(self, point: Vector, axis: Vector, diameter: float) -> Bar:
        along, offset = ("x", point[1]) if abs(axis[0]) > abs(axis[1]) else ("y", point[0])
        hole = Hole(along, round(float(offset), 6), round(float(point[2]), 6), diameter)
        return replace(self, holes=tuple(sorted({*self.holes, hole}, key=lambda h: (h.z, h.along, h.offset))))

    @cached_property
    def volume(self) -> float:
        volume = self.section.area * self.length - sum(_in_hole(self.section, hole) for hole in self.holes)
        for end in sorted({cut.end for cut in self.end_cuts}):
            points, areas = self.section.grid
            volume -= float(areas @ np.max([cut.depth(points) for cut in self.end_cuts if cut.end == end], axis=0))
        return volume


def _in_hole(section: Section, hole: Hole) -> float:
    outline = section.outline.moved(degrees=-90) if hole.along == "x" else section.outline
    return _drilled_from(outline, hole.offset, hole.diameter / 2)


@lru_cache(maxsize=256)
def _drilled_from(outline: Outline, offset: float, radius: float) -> float:
    """By a drill along y."""
    angles, weights = gauss(0, math.pi)
    strips, lows, highs = outline.spans_at(offset + radius * np.cos(angles))
    return float((2 * weights * (radius * np.sin(angles)) ** 2)[strips] @ (highs - lows))
