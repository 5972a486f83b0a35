"""Where a cane cutter's main parts stand. It is pushed towards +Y, and its blade turns about the Z axis.

The engine's shaft and the pinion's run along +X. Points in a side view are complex numbers, Y + iZ.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, floor

import shapely

from ...core.messages import Message
from ...core.units import number
from ...elements.belts.idler import IdlerTrack, idler_radius
from ...elements.belts.transmission import GUARD_GAP, Transmission
from ...elements.castors import CASTOR_HEIGHT, CASTOR_TRAIL, CASTOR_WHEEL
from ...elements.frames import causes
from ...elements.frames.section import FrameSection
from ...elements.frames.spec import FrameLoad, FrameSpec, Member, caused_by
from ...elements.gears.box import Gearbox
from ...elements.gears.quill import COVER, LEAST_SPAN, Quill
from ...elements.hubs import PlainHub
from ...elements.motors import MotorSpec
from ...elements.shafts.line import Journals
from ...forms import Wheel
from ...forms.placement import X, Y, Z
from ...forms.planes import Plan, Side, offset
from ...shop.gauges import Gauge
from ...train.mounting import MOTOR_BASE, base_ends, base_reach
from .blade import BladeSpec

HOOD = Gauge("blade_hood", usual=3.0, least=3.0, most=6.0, meaning="of the plate over the blade")
SKIRT = Gauge("blade_skirt", usual=2.0, least=2.0, most=3.0, meaning="of the skirt around the blade")

# All in mm.
USUAL_DECK = 390.0  # the height of the frame's rails
DECK_STEP = 10.0  # in which they are raised
WHEEL = 220.0  # its diameter
BELOW_AXLE = 25.0  # that a leg reaches below its wheel's axle
WHEEL_FOOT = WHEEL / 2 - BELOW_AXLE  # the height of the end of such a leg
HANDLE_HEIGHT = 950.0
CUT_HEIGHT = 50.0  # from the ground to the blade
BLADE_GAP = 15.0  # from the teeth to the hood's skirt
BESIDE_BLADE = 15.0  # from the teeth to a side rail, in plan
OVER_HUB = 3.0  # from the blade's hub up to its hood: too little for a fingertip
CLUTCH_ARM = 150.0  # level, from the clutch's pivot to its idler
CLUTCH_ROOM = 100.0  # from the engine to that pivot
IDLER_ROOM = 135.0  # from the idler to the driven pulley's rim, about
IDLER_SPARE = 10.0  # for an idler that swings clear of the belt
LEVER_FACE = 13.0  # from the frame to the clutch's lever
STANDOFF = 37.0  # from the frame to the belt's guard
GUARD_SHEET = 1.0  # the thickness of that guard
GUARD_REACH = 45.0  # from a rim to the edge of the guard's back plate, and a gap beyond it
QUILL_TO_GUARD = 12.0  # from the cover of the pinion's quill to the belt's guard
QUILL_TO_HUB = 8.0  # from that cover to the driven pulley's hub
ENGINE_INSET = 100.0  # from the frame's side to the middle of the engine's feet, about
BEHIND_DRIVER = 70.0  # from the engine's pulley, for its guard
REAR_GAP = 30.0  # from the engine, its base or that guard to the rear rail
OVER_CASTOR = 25.0  # for its plate and its nuts
FRONT_LEG_GAP = 10.0  # from the rear rail under the gearbox to the front legs


def nearest_engine(motor: MotorSpec, driven_diameter: float) -> float:
    """The mm from the blade's shaft, along Y: with room between for the clutch."""
    return _engine_reach(motor) + CLUTCH_ROOM + CLUTCH_ARM + IDLER_ROOM + driven_diameter / 2


def _engine_reach(motor: MotorSpec) -> float:
    """Along Y, from its shaft to the end of its body or of its base."""
    return max(motor.half_width, base_reach(motor))


@dataclass(frozen=True)
class Layout:
    """The places of a cane cutter's main parts, in mm. `cane` is the diameter of a stalk."""

    blade: BladeSpec
    hub: PlainHub
    box: Gearbox
    drive: Transmission
    angle: FrameSection
    cane: float
    hood_plate: float  # the thickness of the blade's hood
    deck: float = USUAL_DECK  # the top of the rails
    castor_plate: float | None = None  # its thickness, if the rear legs stand on castors

    def _beyond_span(self, journals: Journals) -> float:
        """By how much a quill with its cover is longer than the span of its bearings."""
        quill = self.box.quill(journals, span=0)
        return quill.end - quill.start + COVER

    @property
    def apex(self) -> float:
        """The height of the gears' apex, and so of the pinion's shaft, in mm."""
        return self.deck + self.box.wall + self.box.to_floor

    @property
    def hub_top(self) -> float:
        """The height of the top of the blade's hub, in mm."""
        return CUT_HEIGHT + self.blade.thickness + self.hub.length

    @property
    def hood(self) -> float:
        """The height of the underside of the blade's hood, in mm."""
        return self.hub_top + OVER_HUB

    @cached_property
    def blade_quill(self) -> Quill:
        """It reaches down to the blade's guard, which is bolted under its cover."""
        length = self.deck + self.box.wall - self.hood_plate - self.hood
        return self.box.quill(self.box.gear, span=length - self._beyond_span(self.box.gear))

    @cached_property
    def half_width(self) -> float:
        """From the middle to each side, in mm: outside the blade's guard, the pinion's quill and the engine's feet."""
        motor = self.drive.motor
        beside_blade = self.blade.diameter / 2 + self.angle.leg + BESIDE_BLADE
        shortest_quill = LEAST_SPAN + self._beyond_span(self.box.pinion)
        past_quill = self.box.to_pinion_wall + shortest_quill + QUILL_TO_GUARD - STANDOFF
        under_engine = (motor.foot_to_shoulder + motor.feet_along) / 2 + self.angle.leg
        return 5 * ceil(max(beside_blade, past_quill, under_engine) / 5)

    @cached_property
    def pinion_quill(self) -> Quill:
        """It reaches out to the back of the belt's guard."""
        to_guard = self.half_width + STANDOFF - QUILL_TO_GUARD
        to_hub = self.belt_plane + self.drive.driven_ends[0] - QUILL_TO_HUB
        length = min(to_guard, to_hub) - self.box.to_pinion_wall
        return self.box.quill(self.box.pinion, span=length - self._beyond_span(self.box.pinion))

    @property
    def belt_plane(self) -> float:
        """The X of the middle of the belts, in mm."""
        guard = self.half_width + STANDOFF
        clear_of_guard = guard + GUARD_SHEET + GUARD_GAP + self.drive.driven.pulley.width / 2
        clear_of_quill = guard - QUILL_TO_GUARD + QUILL_TO_HUB - self.drive.driven_ends[0]
        return max(clear_of_guard, clear_of_quill)

    @cached_property
    def motor_places(self) -> tuple[Side, Side, Side]:
        """The engine's shaft when the belt is put on, when it runs, and at full take-up."""
        belt = self.drive.belt
        height = self.deck + MOTOR_BASE + self.drive.motor.shaft_height
        return belt.motor_places(nearest_engine(self.drive.motor, belt.option.driven), self.apex, height)

    @property
    def lever_face(self) -> float:
        """The X of the back of the clutch's lever, in mm. It works between the engine and the belt's guard."""
        guard = self.belt_plane - self.drive.driven.pulley.width / 2 - GUARD_GAP - GUARD_SHEET
        return round(guard - STANDOFF + LEVER_FACE, 6)

    @property
    def clutch_post(self) -> float:
        """The Y of the post that the clutch's lever turns on, in mm."""
        slack, _, _ = self.motor_places
        return ceil(slack.real + _engine_reach(self.drive.motor) + CLUTCH_ROOM)

    @property
    def base_ends(self) -> tuple[float, float]:
        """The Y of the rear end and of the front end of the engine's base, in mm."""
        return base_ends(self.drive.motor, self.motor_places)

    @property
    def bearers(self) -> float:
        """From the blade's shaft to the heel of each rail under the gearbox, in mm."""
        return self.box.outer_half

    @property
    def axles(self) -> tuple[float, float]:
        """The Y of the heels of the rear legs and of the front ones, in mm."""
        _, _, taut = self.motor_places
        behind_shaft = max(self.drive.motor.half_width, self.drive.driver.pulley.outside_diameter / 2 + BEHIND_DRIVER)
        rear = min(self.base_ends[0], taut.real - behind_shaft) - self.angle.leg - REAR_GAP
        front = -(self.bearers + self.angle.leg + FRONT_LEG_GAP)
        return 5 * (rear // 5), 5 * floor(front / 5)

    def swivel(self, side: int) -> Plan:
        """The axis of the castor at -X (-1) or +X (1), in mm. Swung inwards, its wheel is under the leg's heel."""
        rear, _ = self.axles
        return Plan(side * (self.half_width + CASTOR_TRAIL), rear + self.angle.leg / 2)

    def _guarded(self) -> list[Wheel]:
        """The circles that the belt's guard goes around."""
        drive = self.drive
        slack, running, taut = self.motor_places
        pinion = offset(z=self.apex)
        rims = [Wheel(pinion, drive.driven.pulley.outside_diameter / 2)]
        rims += [Wheel(place, drive.driver.pulley.outside_diameter / 2) for place in (slack, taut)]
        if drive.motor.is_engine and drive.belt.fits:
            track = IdlerTrack(drive.belt.option, running, pinion, 0).under(self.clutch_post + CLUTCH_ARM)
            idler = track.tucked_in(drive.belt.length).wheel(0)
            rims.append(Wheel(idler.centre, idler_radius(drive.belt.option) + IDLER_SPARE))
        return rims

    @property
    def wheel_gap(self) -> float:
        """The mm to spare between the belt's guard and the nearer wheel. Less than 0 is too near."""
        discs = [shapely.Point(rim.centre.real, rim.centre.imag).buffer(rim.radius) for rim in self._guarded()]
        rear, front = self.axles
        hubs = shapely.MultiPoint([(rear + self.angle.gauge, WHEEL / 2), (front - self.angle.gauge, WHEEL / 2)])
        guard = shapely.MultiPolygon(discs).convex_hull
        gap = guard.distance(hubs) - WHEEL / 2
        if self.castor_plate:
            y = self.swivel(1).imag
            reach = CASTOR_TRAIL + CASTOR_WHEEL / 2
            gap = min(gap, guard.distance(shapely.box(y - reach, 0, y + reach, CASTOR_HEIGHT + OVER_CASTOR)))
        return gap - GUARD_REACH

    def raised(self) -> "Layout":
        """The same on longer legs, if large pulleys would bring their guard down to a wheel."""
        layout = self
        while layout.wheel_gap < 0:
            layout = replace(layout, deck=layout.deck + DECK_STEP)
        return layout

    @cached_property
    def frame(self) -> FrameSpec:
        """A flat deck of rails, on four short legs."""
        rear, front = self.axles
        base_rear, base_front = self.base_ends
        members = (
            *self._side_rails(start=rear, end=self.bearers + self.angle.leg),
            self._across("gearbox_rail", self.bearers, towards=1),
            self._across("gearbox_rail", -self.bearers, towards=-1),
            self._across("motor_rail", base_rear, towards=1),
            self._across("motor_rail", base_front, towards=-1),
            self._across("rear_rail", rear, towards=1),
            *self._legs("rear_leg", rear, towards=1, foot=self._rear_foot),
            *self._legs("front_leg", front, towards=-1, foot=WHEEL_FOOT),
        )
        return FrameSpec(self.angle, members)

    def _side_rails(self, start: float, end: float) -> list[Member]:
        rails = []
        for side in (-1, 1):
            x = side * self.half_width
            rails.append(Member.between("side_rail", (x, start, self.deck), (x, end, self.deck), -side * X, -Z))
        return rails

    def _across(self, name: str, y: float, towards: int) -> Member:
        """Its flange points `towards` +Y or -Y."""
        return Member.between(name, (-self.half_width, y, self.deck), (self.half_width, y, self.deck), towards * Y, -Z)

    @property
    def _rear_foot(self) -> float:
        return CASTOR_HEIGHT + self.castor_plate if self.castor_plate else WHEEL_FOOT

    def _legs(self, name: str, y: float, towards: int, foot: float) -> list[Member]:
        legs = []
        for side in (-1, 1):
            x = side * self.half_width
            legs.append(Member.between(name, (x, y, foot), (x, y, self.deck), -side * X, towards * Y))
        return legs

    def loads(self) -> list[FrameLoad]:
        """The pull of the belt on the gearbox and on the engine. A blow is over too soon to count."""
        pull = number(self.drive.belt.shaft_load, "N")
        box_tilt = pull * (self.apex - self.deck) / (4 * self.bearers)
        box_slew = pull * self.belt_plane / (4 * self.bearers)
        base_length = self.base_ends[1] - self.base_ends[0]
        engine = self.half_width - ENGINE_INSET
        base_tilt = pull * (self.motor_places[1].imag - self.deck) / base_length
        base_slew = pull * (self.belt_plane - engine) / base_length
        of_box = []
        of_base = []
        for side, base_end in zip((-1, 1), self.base_ends, strict=True):
            on_box = (side * box_slew, -pull / 4, side * box_tilt)
            for x in (-self.box.half, self.box.to_pinion_wall):
                of_box.append(FrameLoad("gearbox_rail", (x, side * self.bearers, self.deck), on_box, direct=True))
            on_base = (-side * base_slew, pull / 2, -side * base_tilt)
            of_base.append(FrameLoad("motor_rail", (engine, base_end, self.deck), on_base, direct=True))
        return [
            *caused_by(Message("the belt's pull on the gearbox"), of_box),
            *caused_by(causes.BELT_ON_MOTOR, of_base),
        ]

    def castor_loads(self, weight: float, along: float) -> list[FrameLoad]:
        """The couple on each rear leg, with its castor swung outwards. `weight` is in N, and acts at Y = `along`."""
        if not self.castor_plate:
            return []
        rear, front = self.axles
        force = weight * (front - along) / (front - rear) / 2
        loads = []
        for side in (-1, 1):
            wheel = self.swivel(side).real + side * CASTOR_TRAIL
            loads.append(FrameLoad("rear_leg", (wheel, rear, self._rear_foot), (0, 0, force)))
            loads.append(FrameLoad("rear_leg", (side * self.half_width, rear, self._rear_foot), (0, 0, -force)))
        return caused_by(Message("the couple of a castor that is swung outwards"), loads)
