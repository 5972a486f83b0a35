"""A turned form as a drawing reads it. On paper the axis is level, and keys lie upwards. Sizes are in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import shapely

from ...calc.elements.belts.sections import SECTIONS, BeltSection
from ...calc.forms import Cutout, Gear, Outline, Seat, SpurGear, Turned
from ...calc.forms.outline import Edge
from ...calc.forms.turned import Pocket
from .contour import is_smooth, mapped, with_neighbours
from .geometry import Box, Shape, polygon

Axial: TypeAlias = complex
"""z + i radius in mm: a point of a turned part that lies on the paper with its axis level."""

CLOSE = 1e-4
LARGEST_CHAMFER = 2.0
WIDEST_RING_GROOVE = 4.5
SQUARE_WITHIN = 1  # degrees, of a groove's sides
QUARTER_SEGMENTS = 24  # of a circle that is drawn as a polygon
_JUST_OFF = 0.01  # from a face, to tell on which side the metal is
_SAME_WIDTH = 0.005  # mm
_SAME_CORNER = 0.05
_FAR = 1e5


def swapped(point: complex) -> complex:
    """With x and y changed over, which takes a point of a form's profile to an `Axial`."""
    return complex(point.imag, point.real)


def is_cylinder(edge: Edge) -> bool:
    """Whether it runs beside the axis."""
    return not edge.sweep and abs(edge.start.imag - edge.end.imag) < CLOSE < edge.start.imag


def is_face(edge: Edge) -> bool:
    """Whether it is square to the axis."""
    return not edge.sweep and abs(edge.start.real - edge.end.real) < CLOSE


def is_chamfer(edge: Edge) -> bool:
    """Whether it is short, and at 45 degrees."""
    run = edge.end - edge.start
    return not edge.sweep and abs(abs(run.real) - abs(run.imag)) < CLOSE and abs(run.real) <= LARGEST_CHAMFER


def _is_slanting(edge: Edge) -> bool:
    run = edge.end - edge.start
    return not edge.sweep and min(abs(run.real), abs(run.imag)) > CLOSE


def _left_to_right(first: Axial, second: Axial) -> tuple[Axial, Axial]:
    return (first, second) if first.real <= second.real else (second, first)


class Tooth(NamedTuple):
    """The corners of a tooth in a section, at its small end and at its large one."""

    small_root: Axial
    small_tip: Axial
    large_tip: Axial
    large_root: Axial


def tooth(gear: Gear) -> Tooth:
    """The one above the axis. Both ends of a spur gear's are alike."""
    if isinstance(gear, SpurGear):
        half = gear.teeth.face_width / 2
        root = gear.teeth.root_radius
        tip = gear.teeth.tip_radius
        return Tooth(Axial(-half, root), Axial(-half, tip), Axial(half, tip), Axial(half, root))
    teeth = gear.teeth
    corners = (teeth.root * teeth.small_end, teeth.tip * teeth.small_end, teeth.tip, teeth.root)
    return Tooth(*(swapped(corner) + gear.apex for corner in corners))


@dataclass(frozen=True)
class Cylinder:
    """A step or a bore, from one z to another, in mm."""

    radius: float
    start: float
    end: float
    is_hole: bool


@dataclass(frozen=True)
class Groove:
    """For a belt or a circlip: two sides and a floor. `lips` and `floor` are each from left to right."""

    edges: tuple[Edge, Edge, Edge]
    lips: tuple[Axial, Axial]
    floor: tuple[Axial, Axial]

    @property
    def middle(self) -> float:
        """Its z, in mm."""
        return (self.floor[0] + self.floor[1]).real / 2

    @property
    def rim_radius(self) -> float:
        """At its lips, in mm."""
        return self.lips[0].imag

    @property
    def floor_radius(self) -> float:
        """In mm."""
        return self.floor[0].imag

    @property
    def depth(self) -> float:
        """From its lips to its floor, in mm."""
        return abs(self.rim_radius - self.floor_radius)

    @property
    def angle(self) -> float:
        """Between its sides, in degrees."""
        return 2 * math.degrees(math.atan2((self.floor[0] - self.lips[0]).real, self.depth))

    @property
    def section(self) -> BeltSection | None:
        """That of the belt that it is for, if it is for one."""
        if self.angle <= SQUARE_WITHIN:
            return None
        half_top = (self.lips[1] - self.lips[0]).real / 2
        for section in SECTIONS.values():  # by its width, since a small pulley's groove may be shallower than usual
            if abs(section.half_width(self.angle, section.above_datum) - half_top) < _SAME_WIDTH:
                return section
        return None

    @property
    def datum_radius(self) -> float | None:
        """In mm, if it is for a belt."""
        return self.rim_radius - self.section.above_datum if self.section else None


@dataclass(frozen=True, eq=False)
class Profile:
    """The features of a turned form, as its outline shows them."""

    form: Turned

    @cached_property
    def outline(self) -> Outline:
        """The upper half, in `Axial` points."""
        return mapped(self.form.profile, swapped)

    @cached_property
    def box(self) -> Box:
        """Around the upper half."""
        return Box(*self.outline.bounds)

    @property
    def is_shaft(self) -> bool:
        """Whether it is solid and slender, so that it is drawn from outside."""
        return self.box.low.imag < CLOSE and self.box.size.real > 2 * self.box.high.imag

    @property
    def seats(self) -> list[Seat]:
        """Its faces that have limits."""
        return [feature for feature in self.form.features if isinstance(feature, Seat)]

    @property
    def pockets(self) -> list[Pocket]:
        """Its key seats, keyways and tapped holes."""
        return [feature for feature in self.form.features if isinstance(feature, Pocket)]

    @cached_property
    def cutouts(self) -> list[Outline]:
        """Its holes and windows along the axis, as they are seen from the left."""
        return [mapped(feature.outline, swapped) for feature in self.form.features if isinstance(feature, Cutout)]

    @cached_property
    def cylinders(self) -> list[Cylinder]:
        """From the smallest up. Edges that run on from each other make one."""
        edges = filter(is_cylinder, self.outline.edges)
        runs = [(round(edge.start.imag, 6), *sorted((edge.start.real, edge.end.real))) for edge in edges]
        found: list[Cylinder] = []
        for radius, start, end in sorted(runs):
            if found and found[-1].radius == radius and abs(found[-1].end - start) < CLOSE:
                start = found.pop().start
            has_metal_outside = self.outline.contains(complex((start + end) / 2, radius + _JUST_OFF))
            found.append(Cylinder(radius, start, end, is_hole=has_metal_outside))
        return found

    @property
    def bores(self) -> list[float]:
        """The radius of each cylinder that is a hole, in mm."""
        return [cylinder.radius for cylinder in self.cylinders if cylinder.is_hole]

    @cached_property
    def grooves(self) -> list[Groove]:
        """For belts and circlips, from left to right."""
        found = []
        for before, floor, after in with_neighbours(self.outline):
            has_level_lips = abs((before.start - after.end).imag) <= CLOSE
            if not is_cylinder(floor) or before.sweep or after.sweep or not has_level_lips:
                continue
            groove = Groove(
                edges=(before, floor, after),
                lips=_left_to_right(before.start, after.end),
                floor=_left_to_right(floor.start, floor.end),
            )
            is_hollow = not self.outline.contains((groove.lips[0] + groove.floor[1]) / 2)
            is_for_ring = abs(groove.angle) < SQUARE_WITHIN and floor.length <= WIDEST_RING_GROOVE
            if is_hollow and groove.depth > CLOSE and (groove.section or is_for_ring):
                found.append(groove)
        return sorted(found, key=lambda groove: groove.middle)

    @property
    def belt_grooves(self) -> list[Groove]:
        """From left to right."""
        return [groove for groove in self.grooves if groove.section]

    @cached_property
    def cones(self) -> list[Edge]:
        """The slanting edges that are neither chamfers nor the flanks of a belt's groove."""
        flanks = {edge for groove in self.grooves for edge in groove.edges}
        return [
            edge for edge in self.outline.edges if _is_slanting(edge) and not is_chamfer(edge) and edge not in flanks
        ]

    @cached_property
    def corners(self) -> list[Axial]:
        """The points that each make a circle which shows as a line."""
        return [
            edge.start
            for before, edge, _ in with_neighbours(self.outline)
            if edge.start.imag > CLOSE and (not is_smooth(before, edge) or is_face(before) or is_face(edge))
        ]

    def beyond(self) -> list[tuple[Axial, Axial]]:
        """The circles that are seen behind the plane of a section, each from its corner in to the next metal."""
        lines = set()
        for corner in self.corners:
            for beside in (-CLOSE, CLOSE):
                metal_below = 0.0
                for low, high in self.outline.spans(corner.real + beside):
                    if abs(low - corner.imag) < _SAME_CORNER:
                        lines.add((corner.real, metal_below, corner.imag))
                    metal_below = high
        return [
            (complex(z, side * inner), complex(z, side * outer))
            for z, inner, outer in sorted(lines)
            for side in (1, -1)
        ]

    def seen_from_left(self) -> list[float]:
        """The radii in mm of the circles that are seen from its left end, from the smallest up."""

        def is_clear(corner: Axial) -> bool:
            spans = (self.form.profile.spans(corner.imag + beside) for beside in (-CLOSE, CLOSE))
            return any(not found or found[0][0] > corner.real - _SAME_CORNER for found in spans)

        sharp = (
            edge.start
            for before, edge, _ in with_neighbours(self.outline)
            if not is_smooth(before, edge) or is_cylinder(edge)
        )
        return sorted({round(corner.imag, 3) for corner in sharp if corner.imag > CLOSE and is_clear(corner)})

    @cached_property
    def metal(self) -> Shape:
        """Both halves, before anything is milled or drilled."""
        return polygon(self.outline.points) | polygon(self.outline.points.conjugate())

    def along_axis(self) -> Shape:
        """What the plane of the keys cuts."""
        holes = [shapely.box(pocket.start, pocket.near, pocket.end, pocket.far) for pocket in self.pockets]
        holes += [shapely.box(-_FAR, low, _FAR, high) for cutout in self.cutouts for low, high in cutout.spans(CLOSE)]
        return self.metal - shapely.union_all(holes) if holes else self.metal

    def across_axis(self, z: float) -> Shape:
        """What a plane at z mm cuts, seen from the left."""
        metal = shapely.union_all([disc(high) - disc(low) for low, high in self.outline.spans(z)])
        holes = [
            shapely.box(-pocket.width / 2, pocket.near, pocket.width / 2, pocket.far)
            for pocket in self.pockets
            if pocket.start < z < pocket.end
        ]
        windows = (polygon(cutout.points) for cutout in self.cutouts)
        return metal - shapely.union_all([shapely.Polygon(), *holes, *windows])


def disc(radius: float) -> Shape:
    """A circle of so many mm about the origin, as a polygon."""
    return shapely.Point(0, 0).buffer(radius, QUARTER_SEGMENTS)
