"""The room under the machine. The engine stands high, which lifts the travel clutch's idler and the guard under it."""

from typing import Any

from ...core.mends import Mend
from ...core.units import mm
from ...core.worksheet import Worksheet
from ...elements.belts.drive import BeltSpec
from ...elements.belts.idler import IdlerTrack, idler_radius
from ...elements.belts.option import pulley_lever
from ...elements.belts.transmission import KeyedPulley
from ...inputs.keys import assumed, pin, result, under
from ...inputs.readers import length
from ...train.bench.layout import Layout
from ...train.mounting import MOTOR_BASE

# All in mm.
USUAL_BASE = 155.0
UNDER_PULLEY = 22.0  # to the outside of the guard, which may be folded in facets
UNDER_IDLER = 30.0  # the same, from where it first touches the belt: its lever draws it further back
UNDER_SHUTTER = 47.0  # from the idler's middle to the edge of its shutter, with the clutch out, and more for its stroke
SHUTTER_STROKE = 1.25  # of the depth that the idler is pressed in, since its lever lies askew to the belt
KEYS = under(
    "vehicle",
    (
        assumed(
            "least_clearance",
            length(0, 200),
            "100 mm",
            "from level ground to the rails and the belt guard, for ruts",
            before="0 mm",
        ),
        pin("engine_base", length(MOTOR_BASE, 200), "the height of the channel under the engine", before="45 mm"),
        result("ground_clearance", "under the rails and the belt guard", "engine_base", "wheel_diameter"),
    ),
)


def check_clearance(
    sheet: Worksheet, layout: Layout[Any], track: IdlerTrack, belt: BeltSpec, pulley: KeyedPulley
) -> None:
    """`track` is that of the idler on the travel `belt`, and `pulley` is the layshaft's."""
    sheet = sheet.under("vehicle")
    under_rails = layout.chassis.height - layout.angle.leg
    stroke = SHUTTER_STROKE * track.depth_for(belt.length) if belt.fits else 0.0
    under_idler = track.wheel(0).centre.imag - max(idler_radius(track.option) + UNDER_IDLER, stroke + UNDER_SHUTTER)
    under_pulley = track.driven.imag - pulley.pulley.outside_diameter / 2 - UNDER_PULLEY
    clearance = sheet.record("ground_clearance", min(under_rails, under_idler, under_pulley) // 1 * mm)
    levers = sheet.larger("engine_base"), pulley_lever(sheet, "driven", "smaller"), sheet.larger("wheel_diameter")
    mend = Mend(*levers, note="A rut can push the guard into the belt.")
    sheet.at_least("clearance", clearance, sheet.get("least_clearance"), "The ground clearance", mend)
