"""The axial fan: flat blades on round arms, which are welded to a hub."""

from dataclasses import dataclass
from functools import cached_property
from math import sqrt, tan

from ..core.materials import MILD_STEEL
from ..core.mends import Mend
from ..core.messages import Message
from ..core.units import Quantity, deg, kg, mm, number
from ..core.worksheet import Worksheet
from ..forms import Bar, Outline, Section, Sheet
from ..forms.part import Part
from ..forms.planes import Flat
from ..inputs.key_groups import KeyGroup, needing
from ..inputs.keys import assumed, pin, result, target
from ..inputs.leeway import Situation
from ..inputs.readers import Measure, Number, count, length
from ..processes import winnowing
from ..processes.casting import centrifugal_force
from ..shop.gauges import Gauge
from ..shop.keys import shop_of
from ..shop.screens import SCREEN, is_perforated
from . import welds
from .belts.formulas import speed_for, surface_speed
from .shafts.bores import bar_sizes
from .targets import check_target
from .top_speed import at_top, check_at_top, top_speed_mend

BLADE = Gauge("fan_blade", usual=1.5, least=1.5, most=3.0, meaning="of each blade")
BLADE_CORNER = 8.0  # mm: the radius of a blade's corners
TIP_GAP = 6.0  # mm from the blades to their casing
ROOT_SHARE = 0.3  # of the fan's diameter: where the blades start
CHORD_SHARE = 0.25  # of the fan's diameter: a blade's width at its tip. At its root it has half of that
ARM_SHARE = 0.36  # of the fan's diameter: the radius at which an arm ends
USUAL_ARM = 12  # mm in diameter
THINNEST_ARM = 8  # mm, that a search tries: a thinner one bends out of balance at a knock (assumed)
THICKEST_ARM = 20  # mm
SIX_BLADES_FROM = 500  # mm in diameter. A smaller fan has four
USUAL_ANGLE = 55 * deg
LEAST_ANGLE = 20  # degrees from the shaft
GREATEST_ANGLE = 80
ARM_SAFETY = 3  # on yield (assumed)
STALL_FREE = 35 * deg, 72 * deg  # of a flat blade, from the shaft (assumed)


def _thinner_arms(situation: Situation) -> list[float]:
    """Only where their strength is checked."""
    bars = (size for size in situation.shop.rounds if size >= THINNEST_ARM)
    return situation.around(bars, below=2, above=0) if situation.key.beside("root_strength") in situation.checks else []


KEYS = (
    pin("fan.diameter", length(300, 800), "over the blades"),
    target(
        "fan.speed", Measure("rpm", 400, 2500), None, "speed of the fan", "air.speed", "fan.blade_angle", "fan.diameter"
    ),
    pin("fan.blades", count(3, 6), "flat blades"),
    pin("fan.blade_angle", Measure("deg", LEAST_ANGLE, GREATEST_ANGLE), "from the shaft"),
    pin(
        "fan.arm_diameter",
        length(6, THICKEST_ARM),
        "of the bar that carries each blade",
        stock=bar_sizes,
        leeway=_thinner_arms,
    ),
    pin("fan.blade_thickness", length(BLADE.least, BLADE.most), BLADE.meaning, is_assumed=True),
    pin("fan.guard", SCREEN, "with slots that are cut, or from perforated sheet if the shop has no cutting table"),
    assumed("fan.slip", Number(0.4, 1), 0.8, "the air's real speed over that of the velocity triangle"),
    assumed("fan.efficiency", Number(0.2, 0.8), 0.4, "of flat blades behind a guard"),
    result("fan.relative_speed", "of the air along a blade, at the mean radius", "fan.speed"),
    result("fan.axial_speed", "of the air through the fan", "air.speed"),
    result("fan.mass_flow", "of air", "air.speed"),
    result("fan.thrust", "on the bearings", "air.speed"),
    result("fan.root_stress", "in an arm, at the hub, at the motor's top speed", "fan.arm_diameter"),
)


@dataclass(frozen=True)
class FanSpec:
    """An axial fan. Its diameter over the blades, and that of each arm, are in mm."""

    diameter: float
    blades: int
    arm_diameter: float
    blade_thickness: float = BLADE.usual
    has_perforated_guard: bool = False

    @property
    def casing(self) -> float:
        """The diameter in mm inside the shroud."""
        return self.diameter + 2 * TIP_GAP

    @property
    def mean_diameter(self) -> float:
        """Midway along the blades, in mm."""
        return self.diameter * (1 + ROOT_SHARE) / 2

    @property
    def area(self) -> Quantity:
        """The ring that the blades sweep."""
        return winnowing.swept_area(self.diameter * mm, ROOT_SHARE * self.diameter * mm)

    @property
    def chord(self) -> float:
        """A blade's width at its tip, in mm."""
        return round(CHORD_SHARE * self.diameter)

    @cached_property
    def outline(self) -> Outline:
        """Of a blade, along x from the shaft. Its corners lie within the fan's diameter at any angle."""
        half_chord = self.chord / 2
        root = Flat(ROOT_SHARE * self.diameter / 2, half_chord / 2)
        tip = Flat(sqrt((self.diameter / 2) ** 2 - half_chord**2) // 1, half_chord)
        corners = (root.conjugate(), tip.conjugate(), tip, root)
        return Outline.polygon((corner, BLADE_CORNER) for corner in corners)

    @cached_property
    def blade(self) -> Part:
        """One flat blade."""
        return Part("fan_blade", Sheet(self.outline, self.blade_thickness), finish="rotor")

    def arm(self, hub_diameter: float) -> Part:
        """The bar that carries one blade, from a hub of this diameter in mm."""
        reach = round(ARM_SHARE * self.diameter - hub_diameter / 2)
        return Part("fan_arm", Bar(Section.round(self.arm_diameter), reach), finish="rotor")

    @property
    def arm_weld(self) -> welds.Fillet:
        """From each arm to the hub."""
        return welds.Fillet.around(self.arm_diameter, leg=self.arm_diameter / 2)


def size_fan(sheet: Worksheet, least_diameter: float, *, usual_arm: float = USUAL_ARM) -> FanSpec:
    """The pinned fan, or else one of `least_diameter` mm, with arms of at least `usual_arm` mm."""
    with needing(lambda: [KeyGroup("FAN_KEYS", KEYS, sheet.prefix)]):
        diameter = sheet.choose_mm("fan.diameter", least_diameter)
    return FanSpec(
        diameter,
        blades=sheet.choose("fan.blades", 4 if diameter < SIX_BLADES_FROM else 6),
        arm_diameter=sheet.choose_mm(
            "fan.arm_diameter", shop_of(sheet).bar("round", usual_arm, most=THICKEST_ARM).size
        ),
        blade_thickness=sheet.choose_mm("fan.blade_thickness", shop_of(sheet).thickness(BLADE)),
        has_perforated_guard=is_perforated(sheet, "fan.guard"),
    )


def wanted_fan_speed(
    sheet: Worksheet, fan: FanSpec, through: Quantity, usual_angle: Quantity = USUAL_ANGLE
) -> Quantity:
    """At which blades of the usual or the pinned angle give this speed through the fan."""
    angle = sheet.held("fan.blade_angle") if sheet.is_pinned("fan.blade_angle") else usual_angle
    blade_speed = through * tan(number(angle, "rad")) / sheet.get("fan.slip")
    return sheet.held("fan.speed") or sheet.work("fan.wanted_speed", speed_for, blade_speed, fan.mean_diameter * mm)


def fan_power(sheet: Worksheet, fan: FanSpec, speed: Quantity, wanted: Quantity, symbol: str) -> Quantity:
    """What the fan takes, with its blades set for the wanted speed through it."""
    _, through = air_through(sheet, fan, speed, wanted)
    flow = sheet.work("fan.mass_flow", winnowing.mass_flow, fan.area, through)
    sheet.work("fan.thrust", winnowing.thrust, flow, through)
    return sheet.work(symbol, winnowing.fan_power, flow, through, sheet.get("fan.efficiency"))


def check_stream(sheet: Worksheet, fan: FanSpec, speed: Quantity, area: Quantity, wanted: Quantity) -> Quantity:
    """After `fan_power`. Gives the air's speed in a duct of this area."""
    angle, through = (sheet.values[sheet.key(name)].value for name in ("fan.blade_angle", "fan.axial_speed"))
    air = (through * fan.area / area).to(through.units)
    check_target(sheet, "fan.speed", speed, sheet.held("fan.speed"), "fan speed")
    is_aimed = sheet.is_pinned("air.speed") or not sheet.is_pinned("fan.blade_angle")
    levers = sheet.another("fan.speed"), sheet.another("fan.blade_angle"), sheet.another("fan.diameter")
    check_target(sheet, "air.speed", air, wanted if is_aimed else None, "air speed", *levers)
    finding = Message("The blades stand {angle} deg from the shaft; 35 to 72 is usual.", angle=number(angle, "deg"))
    mend = Mend(sheet.another("fan.speed"), note="The fan will move less air than this.")
    sheet.require("fan.stall", STALL_FREE[0] <= angle <= STALL_FREE[1], finding, mend, "warn")
    return air


def air_through(sheet: Worksheet, fan: FanSpec, speed: Quantity, wanted: Quantity) -> tuple[Quantity, Quantity]:
    """The blades' angle, to a whole degree, for the `wanted` speed through the fan; and the speed that it gives."""
    own = sheet.under("fan")
    blade_speed = own.work("blade_speed", surface_speed, fan.mean_diameter * mm, speed)
    slip = own.get("slip")
    exact = own.work("exact_angle", winnowing.blade_angle, blade_speed, wanted, slip)
    whole_degrees = round(float(exact / deg))
    angle = own.choose("blade_angle", min(GREATEST_ANGLE, max(LEAST_ANGLE, whole_degrees)) * deg)
    own.work("relative_speed", winnowing.relative_speed, blade_speed, angle)
    return angle, own.work("axial_speed", winnowing.axial_speed, blade_speed, angle, slip)


def check_blades(
    sheet: Worksheet, fan: FanSpec, hub_diameter: float, speed: Quantity, thrust: Quantity, torque: Quantity
) -> None:
    """An arm and its weld, at the motor's top speed. `speed`, `thrust` and `torque` are the running ones.

    A blade lies beside its arm, so its centrifugal force bends the arm too.
    """
    own = sheet.under("fan")
    arm_diameter = fan.arm_diameter * mm
    blade_radius = fan.outline.centroid.real * mm
    arm_radius = (ARM_SHARE * fan.diameter + hub_diameter / 2) / 2 * mm  # of its middle
    top_speed = at_top(own, speed)
    blade = own.work("blade_force", centrifugal_force, fan.blade.mass * kg, top_speed, blade_radius)
    pull = blade + own.work("arm_force", centrifugal_force, fan.arm(hub_diameter).mass * kg, top_speed, arm_radius)
    from_air = sheet.overspeed**2 * (thrust * blade_radius + torque) / fan.blades
    moment = blade * (fan.arm_diameter + fan.blade_thickness) / 2 * mm + from_air

    stress = own.work("root_stress", winnowing.round_bar_stress, pull, moment, arm_diameter)
    allowed = MILD_STEEL.yield_strength / ARM_SAFETY
    mend = Mend(own.larger("arm_diameter"), own.smaller("speed"), note="A blade may fly off.")
    check_at_top(own, "root_strength", stress, allowed, "The stress at the root of a blade's arm", mend, power=2)
    shear = own.work("weld.shear", welds.bar_fillet_shear, pull, moment, fan.arm_weld.leg * mm, arm_diameter)
    mend = top_speed_mend(sheet, mend, shear, welds.allowed_shear(sheet.scratch(), "fan.weld"), power=2)
    welds.check_weld(sheet, "fan.weld", "the fillet round a blade's arm", shear, mend)
