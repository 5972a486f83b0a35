"""The forces on a thresher's shaft and frame. In a side view a force is Y + iZ, in newtons."""

from dataclasses import dataclass

from ...forms.outline import direction, polar
from ...forms.placement import Point, as_point
from ...frames.analysis import GRAVITY
from ...frames.spec import FrameLoad
from ...materials import MILD_STEEL
from ...shafts.beam import Beam, Load
from ...shafts.spec import ShaftSpec
from ...units import number
from .drum import DrumHubs, mass_and_inertia
from .layout import CHUTE_LENGTH, HOOD, SKIN, WALL, Layout

CONCAVE_MIDDLE = 240.0  # degrees from +Y towards +Z
LEANING = 300.0  # N: an operator and a sheaf on the feed chute (assumed)
FITTINGS = 1.1  # for the bolts, brackets, handles and motor base (assumed)


@dataclass(frozen=True)
class Loads:
    layout: Layout
    hubs: DrumHubs
    shaft: ShaftSpec

    @property
    def belt_pull(self) -> complex:
        """On the drum's shaft, along the line of centres."""
        return number(self.layout.drive.belt.shaft_load, "N") * direction(
            self.layout.motor_places[1] - self.layout.axis
        )

    @property
    def crop_drag(self) -> complex:
        """On the pegs, when they take all the motor's torque in the middle of the concave."""
        return polar(number(self.layout.drive.torque, "N*mm") / (self.hubs.drum.tip_diameter / 2), CONCAVE_MIDDLE - 90)

    @property
    def beam(self) -> Beam:
        middle, pulley = self.shaft.span / 2, self.layout.drive.driven.pulley.part("pulley").mass
        half, reach = mass_and_inertia(self.hubs)[0] / 2, self.hubs.disc_place
        loads = [
            Load(middle + sign * reach, self.crop_drag.conjugate() / 2 + 1j * GRAVITY * half, half) for sign in (-1, 1)
        ]
        return Beam(
            self.shaft,
            (*loads, Load(middle + self.layout.belt_plane, self.belt_pull.conjugate() + 1j * GRAVITY * pulley, pulley)),
        )

    def at(self, x: float, point: complex) -> Point:
        return as_point((self.layout.side * x, point.real, point.imag))

    @property
    def casing_mass(self) -> float:
        """The walls, pan, spout, hood and concave, from their rough areas."""
        casing = self.layout.casing
        bay, width = casing.bay, 2 * casing.wall
        sheet = 2 * 3.3 * bay**2 * WALL + (3.2 * bay * width + 3.4 * bay**2) * HOOD + (5 * bay + 600) * width * SKIN
        return FITTINGS * MILD_STEEL.mass_of(sheet + 5.5 * casing.concave_radius * width)

    @property
    def chute_mass(self) -> float:
        return FITTINGS * MILD_STEEL.mass_of(CHUTE_LENGTH * (3.2 * self.layout.casing.wall + 350) * SKIN)

    @property
    def guard_mass(self) -> float:
        drive = self.layout.drive
        across = (drive.driver.pulley.outside_diameter + drive.driven.pulley.outside_diameter) / 2 + 150
        return (
            FITTINGS * MILD_STEEL.mass_of(2.4 * across * (drive.belt.centres + across) * SKIN)
            + 3 * drive.motor.is_engine
        )

    @property
    def motor_mass(self) -> float:
        return FITTINGS * (self.layout.drive.motor.mass + self.layout.drive.driver.pulley.part("pulley").mass) + 3

    def masses(self) -> list[tuple[float, Point]]:
        """All that the frame carries."""
        layout, casing = self.layout, self.layout.casing
        motor, rotor = layout.motor_places[1], mass_and_inertia(self.hubs)[0] + self.shaft.part("shaft").mass
        return [
            (rotor + 2 * casing.journals.bearing.sizes["mass_kg"], self.at(0, layout.axis)),
            (layout.drive.driven.pulley.part("pulley").mass, self.at(layout.belt_plane, layout.axis)),
            (self.casing_mass, self.at(0, layout.axis + 60 - 100j)),
            (self.chute_mass, self.at(0, layout.axis - casing.bay - 350 + 60j)),
            (self.guard_mass, self.at(layout.belt_plane, (2 * layout.axis + motor) / 3)),
            (self.motor_mass, self.at(sum(layout.motor_feet) / 2, motor)),
            (4 * casing.half_width * 0.0014 + 2, self.at(0, layout.axis / 2)),  # the handles and feet
        ]

    def _on_motor_rails(self) -> list[FrameLoad]:
        """The base is taken as stiff: its four corners share the motor's weight, the belt's pull and their moments."""
        layout, loads = self.layout, []
        (near, far), ends, motor = layout.motor_feet, layout.base_ends, layout.motor_places[1]
        pull, lever = -self.belt_pull, motor.imag - layout.deck
        for x, share in (
            (near, (layout.belt_plane - far) / (near - far)),
            (far, (near - layout.belt_plane) / (near - far)),
        ):
            force = share * pull - 0.5j * GRAVITY * self.motor_mass
            at_rear = (force.imag * (motor.real - ends[0]) - force.real * lever) / (ends[1] - ends[0])
            for y, upward in zip(ends, (force.imag - at_rear, at_rear), strict=True):
                loads.append(
                    FrameLoad("motor_rail", self.at(x, complex(y, layout.deck)), (0, force.real / 2, upward), True)
                )
        return loads

    def on_frame(self) -> list[FrameLoad]:
        layout, casing, loads = self.layout, self.layout.casing, self._on_motor_rails()

        def add(member: str, x: float, point: complex, force: complex, direct: bool = True) -> None:
            loads.append(FrameLoad(member, self.at(x, point), (0, force.real, force.imag), direct))

        # The crop pushes the concave back, and its walls hand that force and its moment to the two rails.
        moment = number(layout.drive.torque, "N*mm") + self.crop_drag.real * (layout.axis.imag - layout.top)
        for sign, reaction in zip((-1, 1), self.beam.reactions, strict=True):
            foot, force = casing.journals.foot, reaction.conjugate()
            for end in (-1, 1):  # the bearing's two bolts
                tilt = -1j * end * force.real * foot.centre_height / foot.bolt_centres
                add(
                    "top_rail",
                    sign * casing.bearing,
                    complex(end * foot.bolt_centres / 2, layout.top),
                    force / 2 + tilt,
                    False,
                )
            share = -(self.crop_drag + 1j * GRAVITY * self.casing_mass) / 4
            couple = 0.25j * moment / casing.bay
            add("hinge_rail", sign * casing.wall, complex(casing.bay, layout.top), share + couple)
            add(
                "feed_rail",
                sign * casing.wall,
                complex(-casing.bay, layout.top),
                share - couple - 0.25j * GRAVITY * self.chute_mass,
            )
            add(
                "front_rail",
                sign * casing.wall,
                complex(layout.front, layout.top),
                -0.5j * LEANING - 0.25j * GRAVITY * self.chute_mass,
            )
        add("top_rail", casing.half_width, complex(-casing.bay, layout.top), -1j * GRAVITY * self.guard_mass)
        return loads
