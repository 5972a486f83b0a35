"""A sized deck: all that its assembly needs. Sizes are in mm."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

from ...core.units import Quantity
from ...core.weights import Lump
from ...elements.frames.analysis import GRAVITY
from ...elements.frames.causes import CONTENTS
from ...elements.frames.section import FrameSection
from ...elements.frames.spec import FrameLoad, FrameSpec, Member
from ...elements.hubs import PlainHub
from ...elements.keys import KeySpec
from ...elements.motors import MotorSpec
from ...elements.shafts.line import Journals
from ...forms.placement import Point
from ...forms.planes import Plan, Side
from ...shop.shop import FULL, Shop
from ..lines import SizedLine
from .frame import Framing, raised
from .layout import Ladder, Run
from .units import BevelUnit, LineUnit, Unit
from .work import DeckWork

W = TypeVar("W", bound=DeckWork, covariant=True)


@dataclass(frozen=True)
class WorkHub:
    """A keyed hub on the last shaft, which the work is fixed to."""

    seat: str
    place: float  # of its middle, from bearing A
    hub: PlainHub
    key: KeySpec
    key_name: str  # the prefix of its key's values


@dataclass(frozen=True, kw_only=True)
class Deck(Generic[W]):
    """`work` is the machine's own. Its shaft lies along X with its middle at X = Y = 0, or hangs on the Z axis."""

    work: W
    motor: MotorSpec
    framings: tuple[Framing, ...]
    hubs: tuple[WorkHub, ...]
    speed: Quantity  # of the last shaft
    torque: Quantity  # that reaches it, with all the motor's power
    bolt_class: str
    lines: Mapping[str, SizedLine] = field(hash=False)  # by the name of its rotor
    shop: Shop = FULL

    @property
    def ladders(self) -> list[Ladder]:
        """The straight lengths of its frame, from the motor on."""
        return [framing.ladder for framing in self.framings]

    @property
    def units(self) -> list[Unit]:
        """From the motor on."""
        return [unit for ladder in self.ladders for unit in ladder.units]

    @property
    def runs(self) -> list[Run]:
        """One between each two units."""
        return [run for ladder in self.ladders for run in ladder.runs]

    @property
    def output(self) -> LineUnit | BevelUnit:
        """The unit of the last shaft."""
        last = self.units[-1]
        assert isinstance(last, LineUnit | BevelUnit)
        return last

    @property
    def angle(self) -> FrameSection:
        """The section of the frame, which may be a tube."""
        return self.framings[0].section

    @property
    def top(self) -> float:
        """The height of the frame's rails."""
        return self.framings[0].height

    @property
    def axis(self) -> Side:
        """The last shaft in the side view. For an upright one, it is where the bevel gears' axes meet."""
        return 1j * (self.top + self.output.lift + self.output.heights[0])

    @property
    def side(self) -> int:
        """Of the last shaft's drive: +1 or -1 along X."""
        return round(self.output.way.real) or 1

    @property
    def away(self) -> int:
        """The way from the train to the free side of a level last shaft: +1 or -1 along Y."""
        return round(self.ladders[-1].heading.imag) or 1

    @property
    def journals(self) -> Journals:
        """The diameters and the bearings of the last shaft."""
        return self.lines[self.work.name].journals

    @property
    def hub(self) -> PlainHub:
        """The first of the work's hubs."""
        return self.hubs[0].hub

    @property
    def bearing(self) -> float:
        """From the middle of the last shaft to each of its bearings."""
        return self.output.span / 2

    @property
    def half_width(self) -> float:
        """From the middle of the last shaft to the heel of the rail under each bearing."""
        return self.bearing + self.angle.gauge

    @property
    def bay(self) -> float:
        """From the last shaft to the heel of the rail on each side of it."""
        return self.output.bay if isinstance(self.output, LineUnit) else self.output.bearers

    def at(self, towards_drive: float, point: Side) -> Point:
        """A point of the side view, so far from the middle of the last shaft towards its drive."""
        return raised(complex(self.side * towards_drive, point.real), point.imag)

    @cached_property
    def own_members(self) -> tuple[Member, ...]:
        """Without those of the work."""
        level = [member for framing in self.framings for member in framing.level_members]
        return (*level, *(leg for framing in self.framings for leg in framing.legs))

    @cached_property
    def frame(self) -> FrameSpec:
        """The whole frame."""
        return FrameSpec(self.angle, (*self.own_members, *self.work.members(self)), self.work.is_anchored)

    def rail_under(self, point: Plan, along: Plan | None = None) -> Member:
        """The level member whose heel is nearest to a point of the plan, of those that run `along` a way."""

        def suits(member: Member) -> bool:
            x, y, _ = member.place.z
            return not member.is_upright and (along is None or abs((complex(x, y) / along).real) > 0.5)

        return min(filter(suits, self.own_members), key=lambda member: member.distance(raised(point, self.top)))

    def on_cross_rails(self, lump: Lump) -> list[FrameLoad]:
        """A weight that the two rails beside the last shaft share."""
        half = (0, 0, -GRAVITY * lump.mass / 2)
        points = [complex(lump.centre[0], side * self.bay) for side in (-1, 1)] if lump.mass else []
        return [
            FrameLoad(self.rail_under(point).name, raised(point, self.top), half, direct=True, cause=CONTENTS)
            for point in points
        ]
