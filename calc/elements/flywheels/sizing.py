"""Choosing a flywheel for an energy swing, and checking it against bursting."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import TypeVar

from ...core.errors import InputError
from ...core.materials import CAST_IRON, MATERIAL_ALIASES, MATERIALS, Material
from ...core.mends import Lever, Mend
from ...core.tables import next_up
from ...core.units import Quantity, in_mm, kg, mm, number, quantity
from ...core.worksheet import Worksheet
from ...inputs.keys import assumed, given, pin, result, under
from ...inputs.leeway import any_option
from ...inputs.readers import Choice, Measure, Number, length
from ...shop.keys import shop_of
from .. import hubs, keys
from ..belts.formulas import surface_speed
from ..top_speed import at_top
from . import formulas
from .spec import FlywheelSpec, WheelShape

T = TypeVar("T")

PLATES = (6, 8, 10, 12, 16, 20, 25, 30, 40, 50)  # mm thick
CAST_WIDTHS = range(15, 401, 5)  # mm
DIAMETERS = range(100, 2501, 10)  # mm

# All assumed. A share is one of the diameter.
WIDTH_SHARES = {"disc": 1 / 10, "rim": 1 / 6}  # the most that is chosen, while the wheel may still grow
RIM_DEPTH_SHARE = 1 / 8
WEB_SHARE = 1 / 40
THINNEST_CAST_WEB = 10  # mm
LEAST_RIM_STEP = 5  # mm from the web to each face of a rim
SMALLEST_WITH_RIM = 300  # mm: a smaller wheel is a plain disc
LEAST_WEB_HEIGHT = 10.0  # mm from the hub to the rim, or to the edge of a disc
CAST_HUB = 2.0  # its diameter, in bores
HUB_LIP = 5.0  # mm of the hub beyond the rim

_SIZES = ("diameter", "width")
_OWN_KEYS = (
    given(
        "material",
        Choice(("mild steel", "cast iron"), {**MATERIAL_ALIASES, "plate": "mild steel"}),
        "mild steel",
        "steel is cut from plate and welded to a hub",
    ),
    pin(
        "style",
        Choice(("disc", "rim"), {"solid": "disc", "web": "rim"}),
        "a plain disc, or a wide rim on a web",
        leeway=any_option,
    ),
    pin("diameter", length(DIAMETERS[0], DIAMETERS[-1]), "over the rim", stock=lambda _: DIAMETERS),
    pin("width", length(PLATES[0], CAST_WIDTHS[-1]), "of the rim, or of a plain disc"),
    pin("web_thickness", length(4, 100), "of the web under a rim"),
    pin("rim_depth", length(5, 500), "from the inside of the rim to its outside"),
    pin("hub_diameter", length(15, 250), "diameter of the hub"),
    pin("hub_length", length(14, 500), "length of the bore"),
    assumed("working_angle", Measure("deg", 10, 36_000), "180 deg", "that it turns while it gives up its energy"),
    assumed("safety_factor", Number(3, 30), 10, "on tensile strength, for the keyway, the welds and flaws"),
    result("least_inertia", "that holds the speed within its fluctuation"),
    result("inertia", "of the rim and the web", *_SIZES),
    result("fluctuation", "that this flywheel gives", *_SIZES),
    result("mass", "calculated from its form", *_SIZES),
    result("rim_speed", "at the top speed", "diameter"),
    result("stress", "at the hub, at the top speed", "diameter"),
    result("torque", "while it gives up its energy", "working_angle"),
)
KEYS = (*under("flywheel", _OWN_KEYS), *under("flywheel_key", keys.KEYS))


@dataclass(frozen=True, kw_only=True)
class FlywheelDuty:
    """What a flywheel must do."""

    energy: Quantity  # that it gives up between its fastest and its slowest
    speed: Quantity  # the mean
    fluctuation: float  # the fastest speed less the slowest, over the mean
    top_speed: Quantity | None = None  # at which it can be driven, if that is more
    drive_torque: Quantity | None = None  # the most with which it is brought up to speed


@dataclass(frozen=True)
class _Wheels:
    """The shapes that a flywheel may take, within the pins. Lengths are in mm."""

    sheet: Worksheet  # records nothing
    material: Material
    hub_diameter: float
    needed: Quantity
    top_speed: Quantity

    def _held(self, name: str) -> float | None:
        held = self.sheet.held(name)
        return None if held is None else in_mm(held)

    @cached_property
    def _plates(self) -> list[float]:
        """The shop's own, and then thicker ones that it would have to add."""
        return shop_of(self.sheet).plates(PLATES)

    @cached_property
    def _own_plates(self) -> list[float]:
        return list(filter(shop_of(self.sheet).has_sheet, self._plates)) or self._plates

    def _web(self, diameter: float) -> float:
        is_cast = self.material is CAST_IRON
        least = WEB_SHARE * diameter
        usual = max(THINNEST_CAST_WEB, ceil(least)) if is_cast else next_up(self._own_plates, least)
        width = self._held("width")
        if width and width - 2 * LEAST_RIM_STEP < usual:
            usual = max(PLATES[0], width - 2 * LEAST_RIM_STEP)
        return self._held("web_thickness") or usual

    def shapes(self, style: str, diameter: float, is_from_stock: bool = False) -> list[WheelShape]:
        """The narrowest first."""
        plates = self._own_plates if is_from_stock else self._plates
        is_cast = self.material is CAST_IRON
        held = self._held("width")
        if style == "disc":
            widths = [held] if held else CAST_WIDTHS if is_cast else plates
            return [WheelShape(diameter=diameter, width=width, web=width, inside=diameter) for width in widths]
        web = self._web(diameter)
        inside = diameter - 2 * (self._held("rim_depth") or round(RIM_DEPTH_SHARE * diameter))
        cast = [width for width in CAST_WIDTHS if width >= web + 2 * LEAST_RIM_STEP]
        widths = [held] if held else cast if is_cast else [web + 2 * plate for plate in plates]
        return [WheelShape(diameter=diameter, width=width, web=web, inside=inside) for width in widths]

    def is_enough(self, shape: WheelShape) -> bool:
        """Whether it has the inertia."""
        return formulas.wheel_inertia(self.material.density, *shape.sizes, self.hub_diameter * mm) >= self.needed

    def web_height(self, shape: WheelShape) -> float:
        """From the hub to the rim, or to the edge of a plain disc."""
        return (shape.inside - self.hub_diameter) / 2

    def is_safe(self, shape: WheelShape) -> bool:
        """Whether it passes the checks of its speed."""
        return _check_bursting(self.sheet.scratch(), shape, self.material, self.hub_diameter, self.top_speed)

    def _narrowest(self, style: str, diameter: float) -> WheelShape:
        """That has the inertia, or else the widest."""
        return _first(self.shapes(style, diameter), self.is_enough)

    def _widest_usual(self, style: str, diameter: float) -> WheelShape:
        shapes = self.shapes(style, diameter, is_from_stock=True)
        return [shapes[0], *(shape for shape in shapes if shape.width <= WIDTH_SHARES[style] * diameter)][-1]

    def best(self, style: str) -> WheelShape:
        """The smallest of the usual proportions. If that would burst, it is a smaller and wider one."""
        if held := self._held("diameter"):
            return self._narrowest(style, held)
        smallest = _first(DIAMETERS, lambda size: self.web_height(self.shapes(style, size)[0]) >= LEAST_WEB_HEIGHT)
        roomy = [size for size in DIAMETERS if size >= smallest]
        usual = _first(roomy, lambda size: self.is_enough(self._widest_usual(style, size)))
        rim_speed = number(surface_speed(mm, self.top_speed), "m/s")  # for each mm of diameter
        largest = min(usual, self.material.max_rim_speed_m_s / rim_speed)
        smaller = (self._narrowest(style, size) for size in reversed(roomy) if size <= largest)
        return next(filter(self.is_safe, smaller), None) or self._narrowest(style, smallest)


def _first(ordered: Sequence[T], holds: Callable[[T], bool]) -> T:
    """The first for which a test holds, or else the last. Once it holds, it must hold for all that follow."""
    return ordered[min(bisect_left(ordered, True, key=holds), len(ordered) - 1)]


def _check_bursting(sheet: Worksheet, shape: WheelShape, material: Material, hub: float, speed: Quantity) -> bool:
    """At the top speed. Gives whether it is safe."""
    diameter = shape.diameter * mm
    mend = Mend(sheet.smaller("diameter"), sheet.another("material", "mild steel"), note="It may burst.")
    rim_speed = sheet.work("rim_speed", surface_speed, diameter, speed)
    limit = quantity(material.max_rim_speed_m_s, "m/s")
    is_slow_enough = sheet.at_most("rim_speed", rim_speed, limit, "At the top speed, the rim's speed", mend)

    pull = quantity(0.0, "MPa")
    if shape.has_rim:
        pull = sheet.work("rim_pull", formulas.rim_pull, material.density, rim_speed, *shape.sizes)
        mend = mend.or_else(sheet.larger("web_thickness"))
    stress = sheet.work("stress", formulas.bore_stress, material.density, rim_speed, diameter, hub * mm, pull)
    allowed = material.tensile_strength / sheet.get("safety_factor")
    is_strong_enough = sheet.at_most("bursting", stress, allowed, "At the top speed, the stress at the hub", mend)
    return is_slow_enough and is_strong_enough


def _choose_shape(sheet: Worksheet, wheels: _Wheels) -> WheelShape:
    """A rim saves steel, where the wheel is large enough to have one."""
    rim_keys = [name for name in ("web_thickness", "rim_depth") if sheet.is_pinned(name)]
    with_rim = wheels.best("rim")
    suits_rim = with_rim.diameter >= SMALLEST_WITH_RIM and with_rim.width >= with_rim.web + 2 * LEAST_RIM_STEP
    suits_rim = suits_rim and wheels.web_height(with_rim) >= LEAST_WEB_HEIGHT
    style = sheet.choose("style", "rim" if rim_keys or suits_rim else "disc")
    if style == "disc" and rim_keys:
        raise InputError(
            f"{sheet.key(rim_keys[0])}: a plain disc has no web and no rim. Leave it out, or give "
            f'{sheet.key("style")} = "rim".'
        )
    shape = with_rim if style == "rim" else wheels.best("disc")
    sheet.choose_mm("diameter", shape.diameter)
    sheet.choose_mm("width", shape.width)
    if style == "rim":
        sheet.choose_mm("web_thickness", shape.web)
        sheet.choose_mm("rim_depth", (shape.diameter - shape.inside) / 2)
        if shape.width < shape.web + 2 * LEAST_RIM_STEP:
            raise InputError(
                f"{sheet.key('width')}: the rim is hardly wider than its web. "
                f'Give {shape.web + 2 * LEAST_RIM_STEP:g} mm or more, or {sheet.key("style")} = "disc".'
            )
    return shape


def _check_shape(sheet: Worksheet, shape: WheelShape, wheels: _Wheels, duty: FlywheelDuty) -> bool:
    """Gives whether it can be made."""
    mend = Mend(sheet.larger("diameter"), sheet.smaller("rim_depth"), sheet.smaller("hub_diameter"))
    height = wheels.web_height(shape) * mm
    if not sheet.at_least("hub_room", height, LEAST_WEB_HEIGHT * mm, "The room between the hub and the rim", mend):
        return False
    density = wheels.material.density
    inertia = sheet.work("inertia", formulas.wheel_inertia, density, *shape.sizes, wheels.hub_diameter * mm)
    sheet.work("fluctuation", formulas.true_fluctuation, duty.energy, duty.speed, inertia)
    mend = Mend(
        sheet.larger("width"),
        sheet.larger("diameter"),
        sheet.another("material"),
        sheet.outer.larger("fluctuation"),
        note="The speed will fall further than was asked.",
    )
    sheet.at_least("inertia", inertia, wheels.needed, "The flywheel's inertia", mend)
    _check_bursting(sheet, shape, wheels.material, wheels.hub_diameter, wheels.top_speed)
    return True


def _hub_ends(sheet: Worksheet, shape: WheelShape, key: keys.KeySection, usual_length: float) -> tuple[float, float]:
    """Along z, in mm. Beside the rim, the hub has room for its set screw."""
    least = ceil(shape.width + HUB_LIP + 2 * key.set_screw.diameter)
    hub_length = sheet.choose_mm("hub_length", max(least, ceil(usual_length)))
    if hub_length < least:
        raise InputError(
            f"{sheet.key('hub_length')}: the hub has no room for its set screw beside the rim. Give {least} mm or more."
        )
    end = shape.width / 2 + HUB_LIP
    return end - hub_length, end


def greatest_torque(sheet: Worksheet, duty: FlywheelDuty) -> Quantity:
    """What the flywheel's key and its shaft must carry: its own torque, or else that of its drive."""
    sheet = sheet.under("flywheel")
    own = sheet.work("torque", formulas.flywheel_torque, duty.energy, sheet.get("working_angle"))
    return own if duty.drive_torque is None else max(own, duty.drive_torque)


def size_flywheel(
    sheet: Worksheet, duty: FlywheelDuty, torque: Quantity, bore: float, shaft_strength: Quantity, *thicker: Lever
) -> FlywheelSpec:
    """Under the prefixes `flywheel` and `flywheel_key`, on a shaft of `bore` mm that the levers make `thicker`."""
    on_key = sheet.under("flywheel_key")
    sheet = sheet.under("flywheel")
    material = MATERIALS[sheet.get("material")]
    needed = sheet.work("least_inertia", formulas.least_inertia, duty.energy, duty.speed, duty.fluctuation)
    fastest = at_top(sheet, sheet.work("fastest_speed", formulas.fastest_speed, duty.speed, duty.fluctuation))
    top_speed = fastest if duty.top_speed is None else max(fastest, duty.top_speed)

    section = keys.choose_section(on_key, bore)
    for_casting = ceil(CAST_HUB * bore) if material is CAST_IRON else 0
    hub_diameter = hubs.choose_hub_diameter(sheet, section, max(hubs.usual_hub_diameter(section), for_casting))
    wheels = _Wheels(sheet.scratch(), material, hub_diameter, needed, top_speed)
    shape = _choose_shape(sheet, wheels)
    is_possible = _check_shape(sheet, shape, wheels, duty)

    strength = min(keys.crushing_strength(material), shaft_strength)
    start, end = _hub_ends(sheet, shape, section, hubs.usual_hub_length(on_key, section, torque, strength))
    room = end - start - keys.KEY_SPARE
    spec = FlywheelSpec(
        shape=shape,
        material=material,
        key=keys.size_key(on_key, section, room, torque, strength, *thicker, sheet.larger("hub_length")),
        hub_diameter=hub_diameter,
        ends=(start, end),
        rpm=number(duty.speed, "rpm"),
        is_possible=is_possible,
        shop=shop_of(sheet),
    )
    if is_possible:
        sheet.record("mass", spec.mass * kg)
    return spec
