"""The strength of an open drum: a cage of bars, which spinning bends outwards between its discs."""

from dataclasses import replace
from math import pi, sin, tan

from ...core.formulas import formula
from ...core.materials import MILD_STEEL
from ...core.mends import Mend, larger
from ...core.sources import MECHANICS
from ...core.units import Quantity, kg, mm, newton
from ...core.worksheet import Worksheet
from ...elements import fasteners, welds
from ...elements.top_speed import at_top, check_at_top
from ...processes import threshing
from .drum import DISC, DrumSpec

BAR_SAFETY = 2.5  # on yield (assumed)
LONGEST_SPAN = 400.0  # mm of bar between two discs, for the blows that no load here covers (assumed)
MOST_DISCS = 12


@formula("MPa", MECHANICS)
def ring_stress(force: Quantity, bars: int, radius: Quantity, width: Quantity, thickness: Quantity) -> Quantity:
    """Bending and tension in a thin ring that evenly spaced forces pull outwards."""
    return (
        force * (3 * radius * (bars / pi - 1 / tan(pi / bars)) / width + 1 / (2 * sin(pi / bars))) / (width * thickness)
    )


@formula("MPa", MECHANICS)
def spoke_stress(
    torque: Quantity, spokes: int, radius: Quantity, length: Quantity, width: Quantity, thickness: Quantity
) -> Quantity:
    """Bending at the root of flat spokes that share a torque."""
    return 6 * torque * length / (spokes * radius * thickness * width**2)


def _row(drum: DrumSpec) -> tuple[Quantity, Quantity]:
    """The mass of a bar with its bolts and nuts, and the radius at which that balances."""
    bar = MILD_STEEL.mass_of(drum.bar.area * drum.bar_length)
    bolt = fasteners.bolt(drum.thread, drum.peg_height, grade="")
    nuts = drum.pegs_per_row * fasteners.lock_nut(drum.thread).mass
    bolts = drum.pegs_per_row * bolt.mass
    mass = bar + nuts + bolts
    height = (bar * drum.bar.wall / 2 + nuts * drum.bar.wall + bolts * bolt.centre[2]) / mass
    return mass * kg, (drum.diameter / 2 + height) * mm


def _paddle_force(sheet: Worksheet, drum: DrumSpec, speed: Quantity) -> Quantity:
    """With which spinning pulls one paddle outwards."""
    if not drum.paddles:
        return 0 * newton
    length = drum.paddle_length * mm
    radius = (drum.diameter + drum.paddle_height) / 2 * mm
    mass = drum.paddle.mass * kg
    return sheet.work("paddle_force", threshing.span_force, mass, length, length, radius, at_top(sheet, speed))


def _check_bars(sheet: Worksheet, drum: DrumSpec, speed: Quantity, torque: Quantity, paddle: Quantity) -> Quantity:
    """One bar may take all the torque, in the middle of its longest span and through a peg's hole.

    It also takes the force of a `paddle` that ends between two discs.
    Gives the force with which spinning pulls that span outwards.
    """
    mass, radius = _row(drum)
    span = drum.longest_span * mm
    force = sheet.work(
        "span_force", threshing.span_force, mass, drum.bar_length * mm, span, radius, at_top(sheet, speed)
    )
    drag = torque / (drum.tip_diameter / 2 * mm)
    section = (drum.bar.size * mm, drum.bar.wall * mm, drum.thread.clearance_hole * mm)
    on_bar = force if drum.paddle_bridges else force + 2 * paddle  # as if at its middle, which bends it twice as much
    stress = sheet.work("bar_stress", threshing.peg_bar_stress, on_bar, drag, span, *section)
    mend = Mend(sheet.larger("discs"), sheet.smaller("speed"), sheet.smaller("tip_speed"), note="A bar may break off.")
    allowed = MILD_STEEL.yield_strength / BAR_SAFETY
    check_at_top(sheet, "bar_strength", stress, allowed, "The bending stress in a peg bar", mend, power=2)

    weld = drum.bar_weld
    shear = sheet.work("bar_weld.shear", welds.fillet_shear, force + paddle + drag, weld.leg * mm, weld.length * mm)
    welds.check_weld(sheet, "bar_weld", "the fillets from a peg bar to a disc", shear, mend)
    return force


def _check_discs(
    sheet: Worksheet, drum: DrumSpec, force: Quantity, paddle: Quantity, torque: Quantity, hub_diameter: float
) -> None:
    """Each bar pulls a ring outwards with the `force` of one span, and half that of any `paddle` on it.

    One end disc may take all the torque.
    """
    allowed = MILD_STEEL.yield_strength / BAR_SAFETY
    thickness = drum.disc * mm
    thicker = larger(DISC.key.name)
    radius = (drum.diameter - drum.band) / 2 * mm
    stress = sheet.work("ring_stress", ring_stress, force, drum.rows, radius, drum.band * mm, thickness)
    if drum.paddles and drum.inner_discs:
        ring = (radius, drum.band * mm, thickness)
        stress = stress + sheet.work("paddle_ring_stress", ring_stress, paddle / 2, drum.paddles, *ring)
    mend = Mend(sheet.larger("discs"), thicker, sheet.smaller("speed"))
    check_at_top(sheet, "ring_strength", stress, allowed, "The stress in a ring of the drum", mend, power=2)

    inner, outer = drum.windows(hub_diameter)
    length = max(0.0, outer - inner) * mm
    stress = sheet.work(
        "spoke_stress", spoke_stress, torque, drum.spokes, outer * mm, length, drum.spoke_width * mm, thickness
    )
    sheet.at_most("spoke_strength", stress, allowed, "The bending stress in a spoke of the drum", Mend(thicker))


def size_cage(sheet: Worksheet, drum: DrumSpec, speed: Quantity, torque: Quantity, hub_diameter: float) -> DrumSpec:
    """The drum with the fewest discs that hold its bars at the motor's top speed. `sheet` is under `drum`."""

    def attempt(trial: Worksheet, discs: int) -> DrumSpec:
        caged = replace(drum, discs=trial.choose("discs", discs))
        paddle = _paddle_force(trial, caged, speed)
        force = _check_bars(trial, caged, speed, torque, paddle)
        _check_discs(trial, caged, force, paddle, torque, hub_diameter)
        return caged

    counts = range(2, MOST_DISCS + 1)
    close_enough = [discs for discs in counts if replace(drum, discs=discs).longest_span <= LONGEST_SPAN]
    return sheet.search(sheet.options("discs", close_enough or counts), attempt)
