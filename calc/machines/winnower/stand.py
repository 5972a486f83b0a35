"""The light stand: five legs, a rail on each side of the duct, and two rails across that carry the shafts.

The shafts lie along X, and what drives the fan stands beside it, towards -Y. Lengths are in mm.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import Generic, TypeVar

from ...core.messages import Message
from ...core.weights import Lump
from ...elements.frames.analysis import GRAVITY
from ...elements.frames.section import FrameSection
from ...elements.frames.spec import FOOT_THICKNESS, FrameLoad, FrameSpec, Member, caused_by
from ...elements.hubs import PlainHub
from ...elements.keys import KeySpec
from ...elements.shafts.line import Journals
from ...forms.placement import Point, Vector, X, Y, Z
from ...forms.planes import Side, offset
from ...shop.shop import Shop
from ...train.lines import SizedLine
from .box import WindBox

D = TypeVar("D")

TIE_HEIGHT = 150.0  # of the ties between the legs
LENGTH_STEP = 5  # of the rails under the shafts
GUARD_SHEET = 1.0
BEARING_GAP = 5.0  # from a bearing to the hub or the guard beside it


@dataclass(frozen=True, kw_only=True)
class Rails:
    """The sizes of a stand that are known before its drive is, in mm."""

    box: WindBox
    section: FrameSection
    shop: Shop
    side: int  # of the drive: +1 or -1 along X
    axis_height: float  # of the fan's shaft
    top: float  # the height of the rails
    bearing: float  # from the middle to each bearing

    @property
    def half_width(self) -> float:
        """From the middle to the outer face of each rail that carries the shafts, in mm."""
        return self.bearing + self.section.gauge

    @property
    def axis(self) -> Side:
        """The fan's shaft in the side view, in mm."""
        return offset(z=self.axis_height)

    @property
    def beside_duct(self) -> float:
        """From the fan's shaft to the outside of each rail beside the duct, in mm."""
        return self.box.bay + self.section.leg

    def at(self, towards_drive: float, point: Side) -> Point:
        """The machine's X, Y and Z of a point of the side view, `towards_drive` mm from the middle."""
        return self.side * towards_drive, point.real, point.imag

    def past_bearing(self, journals: Journals) -> float:
        """From the middle to the nearest place outside these bearings that a hub may have, in mm."""
        return ceil(self.bearing + journals.outer_reach + BEARING_GAP)

    def inside_guard(self, journals: Journals, standoff: float) -> float:
        """From the middle to the inside of a guard beyond these bearings, `standoff` mm from the rail or more."""
        return max(self.half_width + standoff, self.past_bearing(journals)) + GUARD_SHEET


@dataclass(frozen=True, eq=False)
class PlacedLine:
    """A sized shaft, with the name of its rotor and its place in the side view in mm."""

    name: str
    axis: Side
    sized: SizedLine


@dataclass(frozen=True, kw_only=True)
class Stand(Generic[D]):
    """A sized stand with its `drive`. The first of its `lines` is the fan's."""

    rails: Rails
    drive: D
    lines: tuple[PlacedLine, ...]
    hub: PlainHub  # of the fan
    key: KeySpec
    ends: tuple[float, ...]  # the Y of each short rail between the two that carry the shafts; the first ends them
    bolt_class: str

    def _member(self, name: str, start: Point, end: Point, flanges: Sequence[Vector]) -> Member:
        """Its points and its flanges have their X towards the drive."""
        mirror = (self.rails.side, 1, 1)
        placed = [[sign * size for sign, size in zip(mirror, each, strict=True)] for each in (start, end, *flanges)]
        return Member.between(name, *placed)

    @cached_property
    def frame(self) -> FrameSpec:
        """The side towards -Y and the far end have no tie, so that a tray can go under the grain's outlet."""
        rails = self.rails
        half = rails.half_width
        far = -half - rails.box.to_legs
        bay = rails.box.bay
        front, *others = self.ends
        front = bay - LENGTH_STEP * ceil(round(bay - front, 6) / LENGTH_STEP)
        top = rails.top
        short_rail = "motor_rail" if others else "end_rail"
        legs = ((half, front, -X, Y), (-half, front, X, Y), (half, bay, -X, Y), (far, -bay, X, -Y), (far, bay, X, Y))
        members = (
            self._member("duct_rail", (far, bay, top), (half, bay, top), (Y, -Z)),
            self._member("top_rail", (half, front, top), (half, bay, top), (-X, -Z)),
            self._member("top_rail", (-half, front, top), (-half, bay, top), (X, -Z)),
            self._member("duct_rail", (far, -bay, top), (-half, -bay, top), (-Y, -Z)),
            self._member(short_rail, (-half, front, top), (half, front, top), (Y, -Z)),
            *(self._member(short_rail, (-half, y, top), (half, y, top), (-Y, -Z)) for y in others),
            *(self._member("leg", (x, y, FOOT_THICKNESS), (x, y, top), flanges) for x, y, *flanges in legs),
            self._member("tie", (half, front, TIE_HEIGHT), (half, bay, TIE_HEIGHT), (-X, -Z)),
            self._member("tie", (far, bay, TIE_HEIGHT), (half, bay, TIE_HEIGHT), (Y, -Z)),
        )
        return FrameSpec(rails.section, members)

    @property
    def grain(self) -> Lump:
        """That of a full hopper."""
        rails = self.rails
        centre = rails.axis + offset(z=rails.box.grain_height)
        return Lump(rails.box.batch, rails.at(-rails.half_width - rails.box.to_feed, centre))

    def on_top_rail(self, towards_drive: float, point: Side, force: Side) -> FrameLoad:
        """A force in N at a point in mm, which the nearer rail under the shafts takes with its moment."""
        return FrameLoad("top_rail", self.rails.at(towards_drive, point), (0, force.real, force.imag))

    @property
    def loads(self) -> list[FrameLoad]:
        """The grain on the rails beside the duct, and each bearing's load on its two bolts."""
        rails = self.rails
        x, _, _ = self.grain.centre
        half = (0, 0, -GRAVITY * self.grain.mass / 2)
        of_grain = [FrameLoad("duct_rail", (x, way * rails.box.bay, rails.top), half, direct=True) for way in (-1, 1)]
        of_bearings = []
        for line in self.lines:
            foot = line.sized.journals.foot
            for end, reaction in zip((-1, 1), line.sized.working_reactions, strict=True):
                force = reaction.conjugate()
                for bolt in (-1, 1):
                    tilt = offset(z=-bolt * force.real * foot.centre_height / foot.bolt_centres)
                    point = offset(y=line.axis.real + bolt * foot.bolt_centres / 2, z=rails.top)
                    of_bearings.append(self.on_top_rail(end * rails.bearing, point, force / 2 + tilt))
        return [
            *caused_by(Message("the grain in the hopper"), of_grain),
            *caused_by(Message("the bearings' loads without any weight, through their bolts"), of_bearings),
        ]
