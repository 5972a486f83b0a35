"""The brake: a bought axle's own, or else the gearbox's. A spring holds it on, and a lever at the tiller pulls it off.

So the machine stops when the person lets go, and it is always parked with its brake on.
"""

from math import ceil

from ...core.mends import Mend, smaller
from ...core.units import Quantity, mm, newton, number
from ...core.worksheet import Worksheet
from ...inputs.keys import assumed, pin, result, under
from ...inputs.readers import Measure, Number, length
from ...processes import travel as vehicle

STROKE = 25.0  # mm that the end of the brake's arm moves, from on to off (assumed)
STRETCHED = 1.2  # the spring's pull with the brake off, over that with it on (assumed)
FORCE_STEP = 10  # N
KEYS = under(
    "brake",
    (
        assumed("distance", length(200, 3000), "1000 mm", "in which it must stop, down the steepest slope"),
        assumed("gain", length(200, 3000), "1000 mm", "the torque at both wheels, over the pull on the brake's arm"),
        assumed("leverage", Number(2, 12), 5, "of the hand lever that frees the brake"),
        assumed("most_hand_force", Measure("N", 20, 300), "90 N", "that a hand can hold while it walks"),
        pin("spring_force", Measure("N", 20, 2000), "with the brake on"),
        result("torque", "that stops it in that distance", "distance"),
        result("hand_force", "that holds the brake off", "spring_force", "leverage"),
    ),
)


def size_brake(machine: Worksheet, mass: Quantity, speed: Quantity, wheel: float) -> float:
    """Gives its spring's pull in N. `wheel` is the diameter of the braked wheels, in mm."""
    sheet = machine.under("brake")
    slope = machine.get("vehicle.slope")
    needed = sheet.work("torque", vehicle.braking_torque, mass, slope, speed, sheet.get("distance"), wheel * mm)
    gain = sheet.get("gain")
    spring = sheet.choose("spring_force", FORCE_STEP * ceil(number(needed / gain, "N") / FORCE_STEP) * newton)
    gentler = (smaller("vehicle.slope"), smaller("travel_speed"))
    mend = Mend(sheet.larger("spring_force"), *gentler, note="It may run away down the slope.")
    sheet.at_least("holding", (spring * gain).to("N*m"), needed, "The brake's torque", mend)

    hand = sheet.record("hand_force", STRETCHED * spring / sheet.get("leverage"))
    mend = Mend(sheet.larger("leverage"), *gentler, note="Someone may tie the lever down.")
    sheet.at_most("hand_force", hand, sheet.get("most_hand_force"), "The force that holds the brake off", mend, "warn")
    return number(spring, "N")
