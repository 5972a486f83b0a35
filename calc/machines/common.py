"""The keys that every kind has, and the checks that every machine's mountings share."""

from ..belts.transmission import Transmission
from ..bolts import check_bolt, largest_thread
from ..frames.angles import Angle
from ..inputs.keys import given
from ..inputs.readers import Choice, Text
from ..shafts.line import Journals
from ..units import Quantity, mm
from ..worksheet import Worksheet

KEYS = (
    given("name", Text(), None, "your name for this design"),
    given("language", Choice(("en", "id")), "en", "kept with the design; messages are in English"),
)


def bolts_suit(angle: Angle, journals: Journals) -> bool:
    """Whether the angle takes the bearing's own bolt, or the size under it."""
    return angle.bolt(journals.foot.slot_width).diameter >= journals.foot.bolt.diameter - 2


def check_mountings(
    sheet: Worksheet, angle: Angle, journals: Journals, drive: Transmission, bearing_load: Quantity
) -> None:
    """Each load is taken in the direction that is worst for the bolts."""
    foot, motor, pull = journals.foot, drive.motor, drive.belt.shaft_load
    thread = angle.bolt(min(foot.slot_width, foot.bolt.diameter + 1))
    what, mend = "The largest bolt for the bearings that fits the angle", "Use a wider frame.section."
    sheet.at_least("frame.bolt_room", thread.diameter * mm, (foot.bolt.diameter - 2) * mm, what, mend, "warn")
    tension = bearing_load * (0.5 + foot.centre_height / foot.bolt_centres)
    check_bolt(sheet, "bearing_bolts", "the bearings' bolts", thread, tension, bearing_load / 2)
    overhang = motor.foot_to_shoulder - drive.shoulder + motor.feet_along
    tension = pull / 2 * (overhang / motor.feet_along + motor.shaft_height / motor.feet_across)
    check_bolt(
        sheet,
        "motor_bolts",
        "the motor's bolts",
        largest_thread(motor.foot_hole),
        tension,
        pull / 2 * overhang / motor.feet_along,
    )
