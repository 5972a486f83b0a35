"""Where a thresher's main parts stand. X is along the drum, the crop goes in at -Y, and the drum turns about +X.

Points in a side view are complex numbers, Y + iZ.
"""

from dataclasses import dataclass
from math import ceil, cos, hypot, radians, sqrt, tan

from ...belts.drive import BeltSpec
from ...belts.transmission import GUARD_GAP, Transmission
from ...forms.placement import X, Y, Z
from ...frames.angles import Angle
from ...frames.spec import FOOT_THICKNESS, FrameSpec, Member
from ...motors import MotorSpec
from ...shafts.line import Journals
from ..common import MOTOR_BASE, base_reach
from .drum import DrumSpec

WALL, HOOD, SKIN = 2.0, 1.5, 1.0  # thicknesses of the walls, the hood and the other sheet (assumed)
RIB_DEPTH = 38.0  # from the face of the concave
PAN_SLOPE = 35.0  # paddy slides on sheet at 23 to 27 degrees
CHUTE_LENGTH, CHUTE_COVERED, CHUTE_SLOPE = 900.0, 450.0, 7.0  # an account of IS 9020 (second-hand)
SPOUT_LENGTH = 260.0  # beyond the frame
LOW_RAIL = 150.0
USUAL_HEIGHT, TRAY_HEIGHT = 900.0, 230.0


@dataclass(frozen=True)
class Casing:
    """The sizes that follow from the drum, its bearings and the frame's angle."""

    drum: DrumSpec
    clearance: float  # from the peg tips to the concave
    journals: Journals
    angle: Angle

    @property
    def concave_radius(self) -> float:
        return self.drum.tip_diameter / 2 + self.clearance

    @property
    def bay(self) -> float:
        """From the shaft to each of the cross rails beside the drum."""
        return ceil(self.concave_radius + RIB_DEPTH + 25)

    @property
    def rear(self) -> float:
        return self.bay + self.angle.leg

    @property
    def wall(self) -> float:
        """From the middle to the inside of each wall."""
        return self.drum.length / 2 + 4

    @property
    def bearing(self) -> float:
        """From the middle to each bearing."""
        inboard = max(self.journals.foot.width / 2, self.angle.leg - self.angle.gauge)
        return ceil(self.wall + WALL + 1 + HOOD + 8 + inboard)

    @property
    def half_width(self) -> float:
        return self.bearing + self.angle.gauge

    def pan_drop(self, y: float) -> float:
        """How far the grain pan lies below the shaft."""
        return (self.concave_radius + RIB_DEPTH + 20) / cos(radians(PAN_SLOPE)) + y * tan(radians(PAN_SLOPE))

    @property
    def pan_end(self) -> float:
        return self.rear + 20

    def least_height(self, motor: MotorSpec, driven_diameter: float) -> float:
        """Of the shaft: with a tray under the pan, the motor under the rails, and the guard above the floor."""
        over_motor = LOW_RAIL + MOTOR_BASE + motor.body_height + 10 + self.angle.leg + self.journals.foot.centre_height
        return 10 * ceil(max(self.pan_drop(self.pan_end) + TRAY_HEIGHT, over_motor, driven_diameter / 2 + 80) / 10)


@dataclass(frozen=True)
class MotorBay:
    """The room under the feed chute."""

    casing: Casing
    motor: MotorSpec
    axis_height: float
    driver_diameter: float

    @property
    def top(self) -> float:
        return self.axis_height - self.casing.journals.foot.centre_height

    @property
    def nearest(self) -> float:
        """The closest that the motor's shaft may come to the drum, along Y."""
        return self.casing.rear + self.motor.half_width + 15

    @property
    def drops(self) -> tuple[float, float]:
        """The least and the most that the motor's shaft may lie below the drum's."""
        highest = self.top - self.casing.angle.leg - 10 - self.motor.body_height + self.motor.shaft_height
        lowest = max(LOW_RAIL + MOTOR_BASE + self.motor.shaft_height, ceil(self.driver_diameter / 2 + 80))
        return self.axis_height - max(highest, lowest), self.axis_height - lowest

    @property
    def centres(self) -> tuple[float, float]:
        """The shortest that can be had, and the shortest with the motor as low as it goes."""
        return hypot(self.nearest, self.drops[0]), hypot(self.nearest, self.drops[1])

    def places(self, belt: BeltSpec) -> tuple[complex, complex, complex]:
        """The motor's shaft when the belt is put on, when it runs, and at full take-up.

        A short belt raises the motor.
        """
        extra = max(0, self.centres[0] - belt.least_centres)
        drop = min(self.drops[1], max(self.drops[0], sqrt((belt.least_centres + extra) ** 2 - self.nearest**2) // 1))
        distances = (belt.least_centres, belt.centres, belt.greatest_centres)
        slack, running, taut = (complex(-sqrt((c + extra) ** 2 - drop**2), self.axis_height - drop) for c in distances)
        return slack, running, taut


@dataclass(frozen=True)
class Layout:
    casing: Casing
    bay: MotorBay
    drive: Transmission
    side: int  # of the drive: +1 or -1 along X

    @property
    def axis(self) -> complex:
        return 1j * self.bay.axis_height

    @property
    def top(self) -> float:
        return self.bay.top

    @property
    def motor_places(self) -> tuple[complex, complex, complex]:
        return self.bay.places(self.drive.belt)

    @property
    def deck(self) -> float:
        """The top of the rails under the motor's base."""
        return self.motor_places[1].imag - self.drive.motor.shaft_height - MOTOR_BASE

    @property
    def base_ends(self) -> tuple[float, float]:
        (slack, _, taut), reach = self.motor_places, base_reach(self.drive.motor)
        return -ceil(reach - taut.real), ceil(slack.real + reach)

    @property
    def front(self) -> float:
        room = max(self.drive.motor.half_width + 15, self.drive.driver.pulley.outside_diameter / 2 + 25)
        return -5 * ceil((room + self.casing.angle.leg - self.motor_places[2].real) / 5)

    @property
    def belt_plane(self) -> float:
        """From the middle to the middle of the belts.

        An engine's clutch lever works between the frame and the guard.
        """
        casing, driven = self.casing, self.drive.driven.pulley
        past_bearing = ceil(casing.bearing + casing.journals.outer_reach + 5)
        behind_guard = max(casing.half_width + (24 if self.drive.motor.is_engine else 12), past_bearing)
        return max(behind_guard + SKIN + GUARD_GAP + driven.width / 2, past_bearing - driven.extent[0])

    @property
    def motor_feet(self) -> tuple[float, float]:
        """From the middle to the nearer and the further pair of foot holes."""
        near = self.belt_plane + self.drive.shoulder - self.drive.motor.foot_to_shoulder
        return near, near - self.drive.motor.feet_along

    @property
    def frame(self) -> FrameSpec:
        width, bay, rear, front, top, deck = (
            self.casing.half_width,
            self.casing.bay,
            self.casing.rear,
            self.front,
            self.top,
            self.deck,
        )

        def along(name: str, start: float, end: float, z: float) -> list[Member]:
            return [Member.between(name, (s * width, start, z), (s * width, end, z), -s * X, -Z) for s in (-1, 1)]

        def across(name: str, y: float, z: float, towards: int) -> Member:
            return Member.between(name, (-width, y, z), (width, y, z), towards * Y, -Z)

        def legs(name: str, y: float, towards: int) -> list[Member]:
            return [
                Member.between(name, (s * width, y, FOOT_THICKNESS), (s * width, y, top), -s * X, towards * Y)
                for s in (-1, 1)
            ]

        members = (
            *along("top_rail", front, rear, top),
            across("front_rail", front, top, 1),
            across("feed_rail", -bay, top, -1),
            across("hinge_rail", bay, top, 1),
            *legs("middle_leg", -bay, -1),
            *legs("front_leg", front, 1),
            *legs("rear_leg", rear, -1),
            *along("deck_rail", front, -bay, deck),
            *along("low_rail", -bay, rear, LOW_RAIL),
            across("rear_tie", rear, LOW_RAIL, -1),
            across("motor_rail", self.base_ends[0], deck, 1),
            across("motor_rail", self.base_ends[1], deck, -1),
        )
        return FrameSpec(self.casing.angle, members)
