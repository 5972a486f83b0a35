"""Square and rectangular hollow sections, formed cold. The longer side lies along x.

Torsion is by the formulas of EN 10219-2 (recalled; a test holds them to a published table).
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from math import ceil, pi, sqrt
from typing import ClassVar

import numpy as np

from ...core.messages import Message
from ...core.tables import table
from ...core.worksheet import Worksheet
from ...forms import Outline, Section
from ...forms.bar import size_text
from ...forms.outline import Points
from ...forms.planes import Flat
from .section import BEYOND, STRIP, Corner, FrameSection, WeldEdges
from .sizes import plain, sizes_in
from .tee import Tee
from .walls import check_slenderness, check_tees

# The sizes that are covered, in mm.
SHORTEST_SIDE = 25
LONGEST_SIDE = 80
THINNEST = 1.2
THICKEST = 6
LEAST_SLENDERNESS = 6  # the shorter side over the wall

CORNER_RADIUS = 2.0  # outside, in walls. It gives the figures of IS 4923's table
WELD_STEP = 0.5  # mm: a fillet's leg is the wall, rounded up to this
EASY_FILLET = 2.0  # mm of leg (assumed)
NUT_ROOM = 15.0  # mm more than a plate beside an angle needs, for a nut and a bolt's end (assumed)

_SQUARE_WORDS = re.compile(r"(?<![a-z])(shs|square)(?![a-z])")
_WORDS = re.compile(r"(?<![a-z])(holl?ow?|[srh]hs|hss|kotak|box|square|rectangular|tube|tubing)(?![a-z])")
_FILLERS = re.compile(r"(?<![a-z])(besi|pipa|hitam|steel|section|pipe)(?![a-z])")
_WALL_WORDS = re.compile(r"(?<![a-z])(tebal|wall)(?![a-z])")


@dataclass(frozen=True)
class Hollow(FrameSection):
    """A tube whose longer side is `leg`, whose shorter side is `width`, and whose wall is `thickness`, all in mm."""

    width: float
    welded_sides: int = field(default=1, kw_only=True)
    is_closed: ClassVar[bool] = True
    weld_room: ClassVar[float] = 30.0  # an electrode must reach down between the two walls

    @classmethod
    def of(cls, side: float, other_side: float, wall: float) -> Hollow:
        """From its sizes in mm, with the sides in either order."""
        width, depth = sorted((side, other_side))
        return cls(f"hollow {depth:g}x{width:g}x{wall:g}", leg=depth, thickness=wall, width=width)

    @classmethod
    def read(cls, text: str) -> Hollow | None:
        """Such as "hollow 40x40x2", "SHS 40x2", "60x40x2.9 RHS" or "besi hollow 40x40 tebal 1,8"."""
        words = plain(text)
        if not _WORDS.search(words):
            return None
        sizes = sizes_in(_WALL_WORDS.sub("x", _FILLERS.sub("", _WORDS.sub("", words))))
        if len(sizes) == 2 and sizes[1] < SHORTEST_SIDE / 2 < sizes[0] and _SQUARE_WORDS.search(words):
            sizes = [sizes[0], *sizes]
        if len(sizes) != 3:
            raise ValueError(
                Message(
                    '"{text}" does not give two sides and a wall. Give all three in mm, as in "hollow 40x40x2"',
                    text=text,
                )
            )
        hollow = cls.of(*sizes)
        hollow._refuse_if_not_covered(text)
        return hollow

    def _refuse_if_not_covered(self, text: str) -> None:
        if not SHORTEST_SIDE <= self.width <= self.leg <= LONGEST_SIDE:
            raise ValueError(
                Message(
                    '"{text}" has a side that is not covered. Give sides of {shortest} to {longest} mm, '
                    'as in "hollow 40x40x2"',
                    text=text,
                    shortest=SHORTEST_SIDE,
                    longest=LONGEST_SIDE,
                )
            )
        thickest = min(THICKEST, self.width / LEAST_SLENDERNESS)
        if not THINNEST <= self.thickness <= thickest:
            raise ValueError(
                Message(
                    '"{text}" has a wall that is not covered. Give {thinnest} to {thickest} mm. '
                    "Thinner tube, such as galvalume, is not for a machine's frame",
                    text=text,
                    thinnest=THINNEST,
                    thickest=float(thickest),
                )
            )

    def alternatives(self) -> list[Hollow]:
        """The stock sizes that are lighter, and those that are no smaller in any way. Others may be no stronger."""
        return [
            other
            for other in HOLLOWS.values()
            if other.area < self.area
            or (other.leg >= self.leg and other.width >= self.width and other.thickness >= self.thickness)
        ]

    def welded(self, sides: int, leg: float | None) -> Hollow:
        """A tube is welded from outside only, whatever `sides` says."""
        return super().welded(1, leg)

    @property
    def weld_leg(self) -> float:
        """In mm: the wall, up to the next half millimetre, unless another is given.

        A wall that is as thick as its throat gets the smallest fillet that is easy to lay.
        """
        least = EASY_FILLET if sqrt(2) * self.thickness >= EASY_FILLET else 0.0
        return self.given_weld_leg or max(least, WELD_STEP * ceil(self.thickness / WELD_STEP))

    @property
    def size(self) -> Flat:
        """The corner that is opposite its heel."""
        return complex(self.leg, self.width)

    @property
    def radius(self) -> float:
        """Of its corners, outside, in mm."""
        return CORNER_RADIUS * self.thickness

    @cached_property
    def section(self) -> Section:
        """A rounded rectangle around a smaller one."""
        wall = self.thickness * (1 + 1j)
        return Section(
            Message("hollow {size}", size=size_text(self.leg, self.width, self.thickness)),
            Outline.rectangle(0, self.size, self.radius),
            shape="structural",
            cavity=Outline.rectangle(wall, self.size - wall, self.radius - self.thickness),
        )

    @property
    def _middle_radius(self) -> float:
        return self.radius - self.thickness / 2

    @property
    def _middle_perimeter(self) -> float:
        """Along the middle of the wall."""
        return 2 * (self.leg + self.width - 2 * self.thickness) - 2 * self._middle_radius * (4 - pi)

    @property
    def _enclosed_area(self) -> float:
        """Inside the middle of the wall."""
        return (self.leg - self.thickness) * (self.width - self.thickness) - self._middle_radius**2 * (4 - pi)

    @property
    def torsion_constant(self) -> float:
        """Of a closed thin wall, by Bredt, with the little that the wall's own thickness adds. In mm4."""
        closed = 4 * self._enclosed_area**2 * self.thickness / self._middle_perimeter
        return closed + self._middle_perimeter * self.thickness**3 / 3

    @property
    def torsion_modulus(self) -> float:
        """For the stress at the outer face, in mm3."""
        return self.torsion_constant / (self.thickness + 2 * self._enclosed_area / self._middle_perimeter)

    def plastic_modulus(self, depth: float) -> float:
        """In mm3, for bending in the plane of the side that is `depth` mm long."""
        breadth = self.leg + self.width - depth
        walls = 2 * self.thickness
        inside = _solid_plastic_modulus(depth - walls, breadth - walls, self.radius - self.thickness)
        return _solid_plastic_modulus(depth, breadth, self.radius) - inside

    @property
    def flat(self) -> float:
        """The mm of its narrower face that are clear of the corners."""
        return self.width - 2 * self.radius

    @property
    def gauge(self) -> float:
        """The middle of its narrower face, in mm. On a wider face, bolts stand as far from the heel."""
        return self.width / 2

    @property
    def inner_reach(self) -> float:
        """In mm. A nut stands outside a tube, where an angle has room for it between its flanges."""
        return max(super().inner_reach, self.gauge + NUT_ROOM)

    @cached_property
    def weld_edges(self) -> WeldEdges:
        """All the way around the outside."""
        edges = self.section.outline.edges
        count = round(self.weld_perimeter / STRIP)
        strip = self.weld_perimeter / count
        along = (np.arange(count) + 0.5) * strip
        points = []
        outwards = []
        for edge in edges:
            fractions = along[(along >= 0) & (along < edge.length)] / edge.length
            heading = edge.rate(fractions)
            outwards.append(-1j * heading / np.abs(heading))
            points.append(edge.at(fractions) - BEYOND * outwards[-1])
            along = along - edge.length
        return WeldEdges(np.concatenate(points), np.concatenate(outwards), strip)

    @property
    def weld_perimeter(self) -> float:
        """In mm."""
        return self.section.outline.perimeter

    def supports(self, points: Points) -> np.ndarray:
        """Its whole rectangle. Beside a rounded corner, the weld fills the groove."""
        return (points.real >= 0) & (points.real <= self.leg) & (points.imag >= 0) & (points.imag <= self.width)

    def cut_around(self, heel: Corner, toe: Corner) -> list[Corner]:
        """One square cut. A notch would leave the tube open."""
        depth = max(heel.depth, toe.depth)
        return [Corner(0, depth), Corner(self.leg, depth)]

    def check_walls(self, sheet: Worksheet, tees: Iterable[Tee], stress: float) -> None:
        """A thin wall may buckle, or yield under the end of another member."""
        check_slenderness(sheet, self.leg, self.thickness)
        check_tees(sheet, list(tees), self.thickness, self.plastic_modulus, stress)


def _solid_plastic_modulus(depth: float, breadth: float, radius: float) -> float:
    """Of a solid rectangle with rounded corners: the sharp one's, less that of the four pieces that are cut off."""
    piece = (1 - pi / 4) * radius**2
    piece_from_edge = radius * (10 - 3 * pi) / (12 - 3 * pi)  # to its centroid
    return breadth * depth**2 / 4 - 4 * piece * (depth / 2 - piece_from_edge)


_STOCK = (Hollow.of(row["depth_mm"], row["width_mm"], row["wall_mm"]) for row in table("hollow_sections"))
HOLLOWS = {hollow.name: hollow for hollow in _STOCK}
