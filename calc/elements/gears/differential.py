"""An open differential: two side gears and two planets in a welded cage, which rides on the half shafts.

Its frame has the gears' common apex at the origin, the half shafts along z, and the planets' pin along x.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, hypot, pi

from ...core.materials import S45C
from ...core.mends import Mend
from ...core.tables import column, next_up
from ...core.units import Quantity, quantity
from ...core.worksheet import Worksheet
from ...forms import BevelGear, Outline, Seat, Turned
from ...forms.part import Part
from ...forms.planes import Profile
from ...forms.turned import Feature
from ...inputs.keys import pin, result, with_defaults, without
from ...inputs.readers import Choice, length
from ...processes import travel as vehicle
from ...shop.gauges import Gauge
from ...shop.keys import choose_thickness, shop_of
from ..keys import (
    KEY_SPARE,
    OVERCUT,
    KeySpec,
    choose_section,
    crushing_strength,
    key_section,
    shaft_levers,
    size_key,
    standard_key,
)
from ..pins import headed_pin
from ..shafts.spec import ShaftSpec
from . import sizing
from .blanks import Blank

CAGE = Gauge("cage", usual=12.0, least=12.0, most=16.0, meaning="of the cheeks and bridges of the differential's cage")

# Sizes in mm. All are assumed.
BRIDGE_WIDTH = 50.0  # of each of the two flats that join the cheeks, and hold the planets' pin
WELD_ROOM = 4  # by which a cheek stands out beyond the bridges' corners
SLEEVE_WALL = 12  # at least
CHAMFER = 1
KEY_SEAT_SPARE = 2  # by which a key seat is shorter than the sleeve, at least
PINS = (20, 25, 30)  # the diameters that are tried
LEAST_MODULE = 3
GREATEST_MODULE = 6

PIN_SAFETY = 2  # on yield (assumed)
SIDE_GEAR_GRIP = 1.6  # the length of its bore, in diameters
PLANET_MESHES = 4  # two planets, each in mesh with both side gears
_OF_THE_PAIR = (key for key in sizing.KEYS if key.name.startswith(("bevel.", "gear_key.")))
KEYS = (
    *with_defaults(
        without(_OF_THE_PAIR, "bevel.pinion_style"),
        {"bevel.treatment": "carburised", "bevel.life": "100 h", "bevel.overload_factor": 1.25},
    ),
    pin("pin_diameter", length(16, 32), "of the pin that carries the planets"),
    pin("sleeve_fit", Choice(("k6", "k7")), "of the cage in the crown wheel: k6 is ground, and a lathe holds k7"),
    result("pin_stress", "bending stress in that pin", "pin_diameter"),
)


def sleeve_diameter(half_shaft: float) -> float:
    """In mm, on a half shaft of so many mm. It has metal to spare under the crown wheel's key."""
    return next_up(column("round_bar", "diameter_mm"), half_shaft + 2 * SLEEVE_WALL)


@dataclass(frozen=True)
class Sleeve:
    """It starts at z = 0, runs on a half shaft, and ends in a cheek of the cage. Sizes are in mm."""

    bore: float
    length: float  # outside the cheek
    cheek: float  # its thickness
    key: KeySpec | None = None  # of the crown wheel
    fit: str = ""  # the ISO 286 class of the crown wheel's seat
    has_open_keyway: bool = False  # it runs out at z = 0, so that it needs no milling machine

    @property
    def ends(self) -> tuple[float, float]:
        """In mm along z. The second is flush with the inside of the cheek."""
        return 0, self.length + self.cheek

    def part(self, name: str) -> Part:
        """The turned sleeve, with a seat for the crown wheel if it has a key."""
        bore = self.bore / 2
        outside = sleeve_diameter(self.bore) / 2
        _, end = self.ends
        corners = [
            Profile(bore, CHAMFER),
            Profile(bore + CHAMFER, 0),
            Profile(outside - CHAMFER, 0),
            Profile(outside, CHAMFER),
            Profile(outside, end),
            Profile(bore + CHAMFER, end),
            Profile(bore, end - CHAMFER),
        ]
        features: list[Feature] = [Seat("bore", self.bore, 0, end, "F8")]
        if self.key:
            middle = self.length / 2
            half = min(self.key.length, self.length - KEY_SEAT_SPARE) / 2
            features.append(Seat("gear", 2 * outside, 0, self.length, self.fit))
            seat = self.key.section.seat("gear_key", middle - half, middle + half)
            run_out = replace(seat, start=-seat.width / 2 - OVERCUT, places=seat.keys)
            features.append(run_out if self.has_open_keyway else seat)
        return Part(name, Turned(Outline.polygon(corners), tuple(features)), finish="casting")


@dataclass(frozen=True)
class Differential:
    """The gears of a differential, and the sizes of the cage around them. The backlash is in mm."""

    side_gear: Blank
    planet: Blank
    key: KeySpec  # of a side gear
    backlash: float
    cheek: float  # the thickness of each cheek and each bridge, in mm
    sleeve_fit: str  # the ISO 286 class of the crown wheel's seat

    @property
    def inside(self) -> float:
        """From the middle to each cheek, in mm."""
        return self.side_gear.ends[1]

    @property
    def half_span(self) -> float:
        """From the middle to each bridge, in mm."""
        return self.planet.ends[1]

    @property
    def radius(self) -> float:
        """Of a cheek, in mm."""
        return ceil(hypot(self.half_span + self.cheek, BRIDGE_WIDTH / 2)) + WELD_ROOM

    @cached_property
    def planet_part(self) -> Part:
        """It turns freely on the pin."""
        keyed = self.planet.part("planet_gear")
        if not isinstance(keyed.form, BevelGear):
            return keyed
        core = replace(keyed.form.core, features=(keyed.form.core.seat("bore"),))
        return replace(keyed, form=replace(keyed.form, core=core))

    @cached_property
    def pin(self) -> ShaftSpec:
        """The pin that carries both planets, through both bridges."""
        middle = self.half_span + self.cheek
        diameter = self.planet.key.shaft
        near, far = self.planet.ends
        seats = (
            Seat("planet_a", diameter, middle - far, middle - near, "f7"),
            Seat("planet_b", diameter, middle + near, middle + far, "f7"),
        )
        return headed_pin(diameter, 2 * middle, seats)


def _attempt(
    sheet: Worksheet, teeth: sizing.PairOption, bore: float, *, running: Quantity, peak: Quantity, speed: Quantity
) -> Differential:
    """Each half shaft takes half the axle's torque, from two planets."""
    bevel = sheet.under("bevel")
    pair = sizing.choose_pair(bevel, *teeth)
    on_planet = running / PLANET_MESHES / pair.ratio
    sizing.rate_pair(bevel, pair, on_planet, speed * pair.ratio)
    sizing.tooth_forces(bevel, pair, on_planet)

    steel = sizing.choose_supply(bevel, is_buying_preferred=teeth.is_sold)
    cheek = choose_thickness(sheet, CAGE)
    allowed = S45C.yield_strength / PIN_SAFETY

    def planet_on(diameter: float) -> Blank:
        return Blank(pair.pinion, pair.gear, key_section(diameter, *standard_key(diameter)), bought_in=steel)

    def bending_of_pin(planet: Blank) -> tuple[Quantity, Quantity]:
        """The moment and the section's modulus. The bridges drive the pin, as a couple."""
        share = 1 - pair.gear.mean_radius / (planet.ends[1] + cheek / 2)
        return share * peak / 2, quantity(pi * planet.key.shaft**3 / 32, "mm3")

    strong_pins = (size for size in PINS if vehicle.bending_stress(*bending_of_pin(planet_on(size))) <= allowed)
    planet = planet_on(sheet.choose_mm("pin_diameter", next(strong_pins, PINS[-1])))
    on_key = sheet.under("gear_key")
    side_gear = Blank(pair.gear, pair.pinion, choose_section(on_key, bore), bought_in=steel, grip=SIDE_GEAR_GRIP)
    sizing.check_blank(bevel, "pinion", planet)
    sizing.check_blank(bevel, "gear", side_gear)
    room = side_gear.ends[1] - side_gear.ends[0] - KEY_SPARE
    thicker_axle = shaft_levers(sheet.whole.under("axle"))
    key = size_key(on_key, side_gear.key, room, peak / 2, crushing_strength(), *thicker_axle)

    stress = sheet.work("pin_stress", vehicle.bending_stress, *bending_of_pin(planet))
    mend = Mend(sheet.larger("pin_diameter"), bevel.larger("module"))
    sheet.at_most("pin_strength", stress, allowed, "The stress in the planets' pin", mend)
    fit = sheet.choose("sleeve_fit", "k6" if shop_of(sheet).can("grind") else "k7")
    return Differential(side_gear, planet, key, backlash=pair.backlash, cheek=cheek, sleeve_fit=fit)


def size_differential(
    sheet: Worksheet, bore: float, running: Quantity, peak: Quantity, speed: Quantity
) -> Differential:
    """The smallest differential for half shafts of `bore` mm.

    The torques are the whole axle's, and `speed` is a side gear's against the cage, in the tightest turn.
    """
    pairs = sizing.pair_options(sheet, ratio=1)
    usual = [pair for pair in pairs if LEAST_MODULE <= pair.module <= GREATEST_MODULE]
    candidates = sizing.bored_first(sheet, usual or pairs, bore, "gear_key")
    return sheet.search(
        candidates, lambda trial, teeth: _attempt(trial, teeth, bore, running=running, peak=peak, speed=speed)
    )
