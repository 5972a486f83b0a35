"""Threshing with a peg drum: the size and speed of the drum, and the power that it takes."""

from math import pi

from ..core.formulas import formula
from ..core.sources import FIELD_DRUMS, FIELD_POWER, MECHANICS, PEG_FORCE
from ..core.units import Quantity, angular_speed, g, mm, quantity
from ..core.worksheet import Worksheet
from ..inputs.keys import assumed, given, result
from ..inputs.readers import Choice, Measure, count

_REFERENCE = quantity(500, "kg/h")
KEYS = (
    given(
        "process.method",
        Choice(("field", "peg_force")),
        "field",
        "power from field practice, or by the published peg-force method",
    ),
    assumed(
        "process.specific_energy",
        Measure("kWh/t", 0.5, 12),
        "2.3 kWh/t",
        "for each tonne of crop fed; the least certain figure",
    ),
    given(
        "process.detach_mass", Measure("kg", 0.001, 1), "20 g", "peg-force method: the weight that pulls off one grain"
    ),
    given("process.gap_area", Measure("mm2", 10, 5000), "250 mm2", "peg-force method: area of one gap between pegs"),
    given("process.grain_area", Measure("mm2", 5, 200), "24 mm2", "peg-force method: plan area of one grain"),
    given("process.gaps", count(1, 100), 10, "peg-force method: gaps that each peg passes"),
    result("process.feed_rate", "whole crop fed", "capacity", "crop.grain_fraction"),
    result("process.peg_force", "on all the loaded pegs", "drum.loaded_pegs"),
)


@formula("mm", FIELD_DRUMS)
def shell_diameter(capacity: Quantity) -> Quantity:
    """Diameter of the drum's shell."""
    return max(250, 300 * float(capacity / _REFERENCE) ** 0.37) * mm


@formula("mm", FIELD_DRUMS)
def drum_length(capacity: Quantity) -> Quantity:
    """Length of the drum."""
    return max(450, 700 * float(capacity / _REFERENCE) ** 0.64) * mm


@formula("kg/h", MECHANICS)
def feed_rate(capacity: Quantity, grain_fraction: float) -> Quantity:
    """Whole crop fed."""
    return capacity / grain_fraction


@formula("kW", FIELD_POWER)
def field_power(feed_rate: Quantity, specific_energy: Quantity) -> Quantity:
    """Power that the drum takes."""
    return feed_rate * specific_energy


@formula("N", PEG_FORCE)
def peg_force(detach_mass: Quantity, gap_area: Quantity, grain_area: Quantity, gaps: int, loaded_pegs: int) -> Quantity:
    """Force that shears the stalks in front of the loaded pegs; the stalk's own area cancels out."""
    return 0.58 * detach_mass * g * gap_area / grain_area * gaps * loaded_pegs


@formula("kW", MECHANICS)
def peg_power(force: Quantity, tip_diameter: Quantity, speed: Quantity) -> Quantity:
    """Power of a force at the peg tips."""
    return force * tip_diameter / 2 * angular_speed(speed)


@formula("MPa", MECHANICS)
def peg_stress(torque: Quantity, tip_diameter: Quantity, loaded_pegs: int, reach: Quantity, root: Quantity) -> Quantity:
    """Bending stress at the root of a peg, when the loaded pegs take all the motor's torque at their tips."""
    return 2 * torque / (tip_diameter * loaded_pegs) * reach * 32 / (pi * root**3)


@formula("MPa", MECHANICS)
def paddle_stress(
    torque: Quantity, tip_diameter: Quantity, loaded_pegs: int, pitch: Quantity, height: Quantity, thickness: Quantity
) -> Quantity:
    """Bending stress at the root of a paddle, when each pitch of it takes one peg's load, spread over its face."""
    return 2 * torque / (tip_diameter * loaded_pegs) * 3 * height / (pitch * thickness**2)


@formula("MPa", MECHANICS)
def hoop_stress(mass: Quantity, radius: Quantity, speed: Quantity, length: Quantity, thickness: Quantity) -> Quantity:
    """Hoop stress in a drum's shell, if it alone holds the whole drum's mass at its radius of gyration."""
    return mass * radius * angular_speed(speed) ** 2 / (2 * pi * length * thickness)


@formula("N", MECHANICS)
def span_force(row_mass: Quantity, length: Quantity, span: Quantity, radius: Quantity, speed: Quantity) -> Quantity:
    """Centrifugal force on one span of a peg bar, with its pegs."""
    return row_mass * span / length * radius * angular_speed(speed) ** 2


@formula("MPa", MECHANICS)
def peg_bar_stress(
    force: Quantity, drag: Quantity, span: Quantity, width: Quantity, thickness: Quantity, hole: Quantity
) -> Quantity:
    """Bending stress in a simply supported bar, from a spread force on its face and a point force on its edge."""
    return 0.75 * force * span / ((width - hole) * thickness**2) + 1.5 * drag * span * width / (
        thickness * (width**3 - hole**3)
    )


def drum_power(
    sheet: Worksheet,
    capacity: Quantity,
    grain_fraction: float,
    tip_diameter: Quantity,
    speed: Quantity,
    loaded_pegs: int,
) -> Quantity:
    """The power that threshing takes, by the method that `process.method` names. `capacity` is the grain out."""
    sheet = sheet.under("process")
    if sheet.get("method") == "field":
        feed = sheet.work("feed_rate", feed_rate, capacity, grain_fraction)
        return sheet.work("power", field_power, feed, sheet.get("specific_energy"))
    mass, gap, grain, gaps = map(sheet.get, ("detach_mass", "gap_area", "grain_area", "gaps"))
    force = sheet.work("peg_force", peg_force, mass, gap, grain, gaps, loaded_pegs)
    return sheet.work("power", peg_power, force, tip_diameter, speed)
