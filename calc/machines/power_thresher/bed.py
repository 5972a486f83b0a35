"""The bed of a made axle: a plate on a backbone, which carries the gearbox and the final drive.

Its loads are those of reversing up the slope, when the driven axle bears the most.
"""

from dataclasses import dataclass
from typing import Any

from ...core.materials import MILD_STEEL
from ...core.mends import Mend, larger
from ...core.messages import Message
from ...core.units import kg, number, quantity
from ...core.weights import Weights
from ...core.worksheet import Worksheet
from ...elements.frames.analysis import GRAVITY
from ...elements.frames.spec import FrameLoad, Member, caused_by
from ...forms.placement import X, Z
from ...forms.planes import offset
from ...inputs.keys import pin, result
from ...inputs.readers import Measure, length
from ...processes import travel as vehicle
from ...shop.gauges import Gauge
from ...shop.keys import choose_thickness
from ...train.bench.layout import Bench
from ...train.bench.loads import side_load
from .driveline import CoupledShaft, Driveline
from .rear_axle import RearAxle

BED = Gauge("chassis_plate", usual=5.0, least=5.0, most=8.0, meaning="of the plate that the running gear stands on")
BACKBONE = Gauge("backbone", usual=10.0, least=10.0, most=12.0, meaning="of the flats under the chassis plate")
SHIELD = Gauge("gear_shield", usual=2.0, least=2.0, most=3.0, meaning="of the skid under the crown wheel")
BALLAST = Gauge("ballast", usual=20.0, least=16.0, most=25.0, meaning="of the plate over the steered wheels")

BALLAST_SHARE = 0.03  # kg for each kg/h of capacity: what offsets a sieve's overhang (assumed)
LEAST_BALLAST = 15.0  # kg, to which that is added
BACKBONE_DEPTHS = (60, 80, 100)  # mm, to choose from
BESIDE_BEARING = 22  # mm from the middle of the axle's inner bearing to the middle of the backbone
BESIDE_GEARBOX = 20  # mm of plate beyond the gearbox's bolts
BESIDE_PEDESTAL = 5  # mm of plate beyond the pinion's bearings
BEYOND_SILL = 10  # mm of plate, for the wall beside the axle's inner bearing
RAIL_GAP = 2  # mm from the plate to the chassis rail
OVER_ENGINE = 20  # mm from the engine up to the waist rail
KEYS = (
    pin("chassis.backbone_depth", length(30, 100), "of the flats under the chassis plate and across its end"),
    result("chassis.backbone_stress", "under the final drive's forces", "chassis.backbone_depth"),
    pin("chassis.ballast", Measure("kg", 0, 50), "of a plate over the steered wheels, with a made axle", before="0 kg"),
    *(gauge.key for gauge in (BED, BACKBONE, SHIELD, BALLAST)),
)


@dataclass(frozen=True)
class Span:
    """A beam on two simple supports. Each load is a place in mm and an upward force in N."""

    ends: tuple[float, float]
    loads: tuple[tuple[float, float], ...]

    @property
    def on_ends(self) -> tuple[float, float]:
        """The upward force that it puts on each support, in N."""
        start, end = self.ends
        total = sum(force for _, force in self.loads)
        at_end = sum(force * (place - start) for place, force in self.loads) / (end - start)
        return total - at_end, at_end

    @property
    def moment(self) -> float:
        """The greatest, in N mm."""
        forces = [(self.ends[0], -self.on_ends[0]), *self.loads]

        def moment_at(section: float) -> float:
            return sum(force * max(0, section - place) for place, force in forces)

        return max(abs(moment_at(place)) for place, _ in forces)


@dataclass(frozen=True)
class MadeDriveline(Driveline):
    """With a final drive and a differential of the shop's own. As in that axle, `across` is towards the pinion."""

    pinion: CoupledShaft
    axle: RearAxle
    backbone_depth: float = 0.0
    ballast: float = 0.0  # kg

    @property
    def backbone(self) -> float:
        """Across, to its middle, in mm: beside the bolts of the axle's inner bearing, and between the pinion's."""
        return self.axle.centre.bearing + BESIDE_BEARING

    def sill(self, bench: Bench[Any]) -> float:
        """Across, to the heel of the angle under the other inner bearing, in mm."""
        return -self.axle.centre.bearing - bench.angle.gauge

    def plate_edges(self, bench: Bench[Any]) -> tuple[float, float]:
        """Across, to the two long edges of the chassis plate, in mm."""
        for_gearbox = self.stance.gearbox.feet / 2 + BESIDE_GEARBOX
        for_bearings = self.pinion.journals.foot.length / 2 + BESIDE_PEDESTAL
        wanted = self.axle.centre.pinion + max(for_gearbox, for_bearings)
        beside_rail = bench.half_width - bench.angle.leg - RAIL_GAP
        return self.sill(bench) - BEYOND_SILL, min(wanted, beside_rail)

    def _sill_member(self, bench: Bench[Any]) -> Member:
        start, end = (bench.at(-self.sill(bench), offset(y=y, z=bench.chassis.height)) for y in self.stance.bed_ends)
        return Member.between("sill", start, end, -bench.side * X, -Z)

    def members(self, bench: Bench[Any]) -> list[Member]:
        """A tie across the front, and the rails under the engine and the chassis plate."""
        low = bench.chassis.height
        start, end = self.stance.bed_ends
        return [
            bench.across("front_tie", bench.front, low, towards=1),
            *bench.motor_rails,
            bench.across("gearbox_rail", start, low, towards=-1),
            bench.across("rear_tie", end, low, towards=1),
            self._sill_member(bench),
        ]

    def braces(self, bench: Bench[Any]) -> list[Member]:
        """The waist rail, which keeps the belts from racking their side of the frame."""
        height = bench.deck + bench.chassis.base + bench.motor.body_height + bench.angle.leg + OVER_ENGINE
        at_minus_x, at_plus_x = bench.along("waist_rail", bench.front, -bench.bay, height)
        return [at_plus_x if bench.side > 0 else at_minus_x]

    def _on_backbone(self, weights: Weights) -> list[tuple[float, float]]:
        """Y and upward force, as it climbs: the pinion's bearings lift it, and the crown wheel presses it down."""
        pinion = self.pinion
        axle = self.axle
        y = self.stance.axle.real
        at_a, at_b = (reaction.real for reaction in pinion.reactions)
        pressed = axle.centre.bevel.forces.tangential + axle.reactions[0].imag
        lumps = (*map(weights.group, ("gearbox", "final_drive")), *map(weights.part, ("chassis_plate", "backbone")))
        return [
            (y - pinion.start, at_a),
            (y - pinion.start - pinion.shaft.span, at_b),
            (y, -pressed),
            *((lump.centre[1], -GRAVITY * lump.mass) for lump in lumps if lump.mass),
        ]

    def _spans(self, bench: Bench[Any], weights: Weights) -> tuple[Span, Span, Span]:
        """The backbone, the sill, and the crossbar that takes the rear ends of both."""
        ends = self.stance.bed_ends
        backbone = Span(ends, tuple(self._on_backbone(weights)))
        sill = Span(ends, ((self.stance.axle.real, -self.axle.reactions[0].imag),))
        loads = (self.backbone, backbone.on_ends[1]), (self.sill(bench), sill.on_ends[1])
        return backbone, sill, Span((-bench.half_width, bench.half_width), loads)

    def greatest_moment(self, bench: Bench[Any], weights: Weights) -> float:
        """In the backbone or the crossbar, in N mm."""
        backbone, _, crossbar = self._spans(bench, weights)
        return max(backbone.moment, crossbar.moment)

    def loads(self, bench: Bench[Any]) -> list[FrameLoad]:
        """Those of the layshaft, the bed and the axle's outer bearings."""
        _, from_wheel = self.axle.reactions
        at_axle = offset(y=self.stance.axle.real, z=bench.chassis.height)
        lifted = offset(z=-from_wheel.imag)
        on_rails = (side_load(bench, "chassis_rail", side * bench.half_width, at_axle, lifted) for side in (-1, 1))
        return [
            *caused_by(Message("the bed of the gearboxes, on a climb"), self._bed_loads(bench)),
            *super().loads(bench),
            *caused_by(Message("the axle's outer bearings, on a climb"), on_rails),
        ]

    def _bed_loads(self, bench: Bench[Any]) -> list[FrameLoad]:
        """The crossbar relieves the rear tie, and hands its loads to the chassis rails."""
        backbone, sill, crossbar = self._spans(bench, Weights())
        start, end = self.stance.bed_ends
        ((axle, on_sill),) = sill.loads

        def upward(member: str, across: float, y: float, force: float) -> FrameLoad:
            return side_load(bench, member, -across, offset(y=y, z=bench.chassis.height), offset(z=force))

        return [
            upward("gearbox_rail", self.backbone, start, force=backbone.on_ends[0]),
            upward("sill", self.sill(bench), axle, force=on_sill),
            upward("rear_tie", self.sill(bench), end, force=-sill.on_ends[1]),
            upward("chassis_rail", -bench.half_width, bench.rear, force=crossbar.on_ends[0]),
            upward("chassis_rail", bench.half_width, bench.rear, force=crossbar.on_ends[1]),
        ]


def choose_ballast(sheet: Worksheet) -> float:
    """In kg. A sieve hangs out beyond the driven axle, and would leave the steered wheels too light on a slope."""
    for_sieve = round(LEAST_BALLAST + BALLAST_SHARE * number(sheet.get("capacity"), "kg/h"))
    return number(sheet.choose("chassis.ballast", (for_sieve if sheet.get("cleaner") == "sieve" else 0) * kg), "kg")


def size_backbone(sheet: Worksheet, moment: float) -> float:
    """Its depth in mm, for a moment in N mm. The plate that is welded to it is not counted."""
    allowed = MILD_STEEL.yield_strength / sheet.get("frame.safety_factor")
    thickness = choose_thickness(sheet, BACKBONE)

    def attempt(trial: Worksheet, depth: float) -> float:
        depth = trial.choose_mm("chassis.backbone_depth", depth)
        modulus = quantity(thickness * depth**2 / 6, "mm3")
        stress = trial.work("chassis.backbone_stress", vehicle.bending_stress, quantity(moment / 1000, "N*m"), modulus)
        mend = Mend(larger("chassis.backbone_depth"))
        what = "The stress in the chassis plate's backbone or crossbar"
        trial.at_most("chassis.backbone", stress, allowed, what, mend)
        return depth

    return sheet.search(BACKBONE_DEPTHS, attempt)
