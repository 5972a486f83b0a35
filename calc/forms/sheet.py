"""A part cut from sheet or plate, and bent along lines that are parallel to its y axis.

The outline is that of the middle of the thickness, laid flat on z = 0. A positive bend turns towards +z.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from .outline import Corner, Outline, direction, turn_between
from .placement import Placement, Vector


@dataclass(frozen=True)
class Bend:
    start: float
    angle: float  # radians
    radius: float  # to the middle of the thickness

    @property
    def end(self) -> float:
        return self.start + abs(self.angle) * self.radius


@dataclass(frozen=True)
class Flat:
    """The stretch between two bends, and the placement that takes it from the flat pattern to the bent part."""

    start: float
    end: float
    place: Placement


@dataclass(frozen=True)
class Sheet:
    outline: Outline
    thickness: float
    bends: tuple[Bend, ...] = ()
    holes: tuple[Outline, ...] = ()  # clear of the bends
    kind: ClassVar[str] = "sheet"

    @classmethod
    def folded(cls, path: Sequence[Corner], width: float, thickness: float) -> Sheet:
        """A strip from y = 0 to `width` that follows a path. A plain corner is bent about one thickness inside."""
        corners = [corner if isinstance(corner, tuple) else (corner, 1.5 * thickness) for corner in path]
        bends, run = [], 0.0
        for (before, _), (point, radius), (after, _) in zip(corners, corners[1:], corners[2:], strict=False):
            angle = turn_between(direction(point - before), direction(after - point))
            setback = radius * math.tan(abs(angle) / 2)
            bends.append(Bend(round(run + abs(point - before) - setback, 9), round(angle, 12), radius))
            run = bends[-1].end - setback
        length = run + abs(corners[-1][0] - corners[-2][0])
        return cls(Outline.rectangle(0, complex(length, width)), thickness, tuple(bends))

    @classmethod
    def rolled(cls, diameter: float, width: float, thickness: float) -> Sheet:
        """A closed shell of this outside diameter. Its axis is along y, at z = half the mean diameter."""
        bend = Bend(0.0, 2 * math.pi, (diameter - thickness) / 2)
        return cls(Outline.rectangle(0, complex(bend.end, width)), thickness, (bend,))

    @classmethod
    def band(cls, line: Outline, width: float, thickness: float, first: int, seam: float) -> Sheet:
        """A strip bent round a closed line.

        It starts `seam` along the straight edge `first`, and ends 1 mm short of there.
        """
        run, bends = line.edges[first].length - seam, []
        for edge in line.edges[first + 1 :] + line.edges[:first]:
            bends += [Bend(run, edge.sweep, edge.length / abs(edge.sweep))] if edge.sweep else []
            run += edge.length
        return cls(Outline.rectangle(0, complex(line.perimeter - 1, width)), thickness, tuple(bends))

    @property
    def length(self) -> float:
        return self.outline.bounds[1].real

    @property
    def volume(self) -> float:
        return (self.outline.area - sum(hole.area for hole in self.holes)) * self.thickness

    @cached_property
    def flats(self) -> tuple[Flat, ...]:
        flats, start, place = [], self.outline.bounds[0].real, Placement()
        for bend in self.bends:
            flats.append(Flat(start, bend.start, place))
            sine, cosine, radius = math.sin(bend.angle), math.cos(bend.angle), math.copysign(bend.radius, bend.angle)
            beyond = (bend.start + radius * sine, 0, radius * (1 - cosine))
            start, place = (
                bend.end,
                (place @ Placement.at(beyond, (-sine, 0, cosine), (cosine, 0, sine))).shifted(-bend.end),
            )
        return (*flats, Flat(start, self.length, place))

    def unfolded(self, point: Vector, axis: Vector) -> complex:
        """Where a line meets the flat pattern: on the flat that lies square to `axis` and nearest to `point`."""
        found = []
        for flat in self.flats:
            back = flat.place.inverse
            x, y, z = back.point(point)
            if abs(back.vector(axis)[2]) > 0.999 and flat.start < x < flat.end:
                found.append((abs(z), round(float(x), 6), round(float(y), 6)))
        if not found:
            raise ValueError("the line meets no flat of the sheet squarely")
        return complex(*min(found)[1:])

    def drilled(self, point: Vector, axis: Vector, diameter: float) -> Sheet:
        return self.pierced(Outline.circle(self.unfolded(point, axis), diameter))

    def pierced(self, *holes: Outline) -> Sheet:
        ordered = sorted({*self.holes, *holes}, key=lambda hole: (hole.vertices[0][0].real, hole.vertices[0][0].imag))
        return replace(self, holes=tuple(ordered))
