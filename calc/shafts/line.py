"""A machine's shaft line: two pedestal bearings, keyed hubs between them, and a pulley that overhangs bearing B."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from ..bearings.catalogue import BEARINGS, BearingSpec, for_shaft, metric
from ..bearings.housings import Foot, HousingSpec, unit_foot
from ..errors import InputError
from ..forms import Seat
from ..inputs.keys import pin
from ..inputs.readers import Choice, length
from ..keys import KeySpec, is_inch_size
from ..materials import MATERIALS
from ..tables import column, next_down, next_up
from ..units import figure, in_mm, mm
from ..worksheet import Worksheet
from .spec import ShaftSpec, Step

KEYS = (
    pin("diameter", length(15, 60), "at the bearings"),
    pin("style", Choice(("stepped", "plain")), "turned with shoulders, or plain bright bar"),
    pin("body_diameter", length(15, 80), "between the bearings"),
    pin("end_diameter", length(12, 60), "under the pulley"),
)
BRIGHT_BAR = "h9"


@dataclass(frozen=True)
class Journals:
    """The diameters of a shaft, and its bearings."""

    bearing: BearingSpec
    style: str
    diameter: float
    body: float
    end: float

    @property
    def housing(self) -> HousingSpec | None:
        return None if self.bearing.is_unit else HousingSpec(self.bearing)

    @property
    def foot(self) -> Foot:
        return self.housing.foot if self.housing else unit_foot(self.bearing)

    @property
    def outer_reach(self) -> float:
        """From the balls to the outer face of the bearing or its housing."""
        return max(self.bearing.reach[1], self.foot.width / 2)


@dataclass(frozen=True)
class HubSeat:
    name: str
    start: float
    end: float
    key: KeySpec


def _journals(sheet: Worksheet, bearing: BearingSpec, diameter: float) -> Journals:
    style = sheet.held("shaft.style") or ("plain" if is_inch_size(diameter) else "stepped")
    if style == "plain":
        return Journals(bearing, style, diameter, diameter, diameter)
    bars = column("round_bar", "diameter_mm")
    shoulder = diameter + 5 if bearing.is_unit else max(diameter + 5, bearing.sizes["shaft_shoulder_min_mm"])
    body, end = sheet.held("shaft.body_diameter"), sheet.held("shaft.end_diameter")
    body = in_mm(body) if body else next_up(bars, shoulder - 0.5)
    end = in_mm(end) if end else next_down(bars, diameter - (5 if diameter >= 30 else 3) + 0.5)
    return Journals(bearing, style, diameter, body, end)


def journal_options(sheet: Worksheet) -> list[Journals]:
    """Thinnest first, within the pins."""
    designation, diameter = sheet.held("bearing.designation"), sheet.held("shaft.diameter")
    if designation and BEARINGS[designation].family == "UCF":
        raise InputError(
            f"bearing.designation: {designation} needs a wall, and this shaft stands on rails. "
            f"Give UCP{designation[3:]}."
        )
    if designation:
        bearings = [BEARINGS[designation]]
    elif diameter:
        found = for_shaft("UCP", in_mm(diameter)) + for_shaft("deep_groove", in_mm(diameter))
        gap = min(abs(bearing.bore - in_mm(diameter)) for bearing in found)
        bearings = [bearing for bearing in found if abs(bearing.bore - in_mm(diameter)) < gap + 1e-6]
    else:
        bearings = metric("UCP")
    if bearings[0].bore < 15:
        raise InputError(
            f"bearing.designation: {designation} has a bore of {figure(bearings[0].bore)} mm. "
            "Give one of 15 mm or more."
        )
    options = [_journals(sheet, bearing, in_mm(diameter) if diameter else bearing.bore) for bearing in bearings]
    if possible := [option for option in options if option.end <= option.diameter <= option.body]:
        return possible
    name = "body_diameter" if options[0].body < options[0].diameter else "end_diameter"
    raise InputError(
        f"shaft.{name}: the bearings could not be put on. The body must be the thickest step, and the end the thinnest."
    )


def record_journals(sheet: Worksheet, journals: Journals) -> None:
    bearing, shaft = journals.bearing, sheet.under("shaft")
    shaft.record("style", journals.style)
    shaft.record("diameter", journals.diameter * mm)
    if journals.style == "stepped":
        shaft.record("body_diameter", journals.body * mm)
        shaft.record("end_diameter", journals.end * mm)
    gap = round(journals.diameter - bearing.bore, 3)
    relation = "the same as" if not gap else f"{figure(abs(gap))} mm {'larger' if gap > 0 else 'smaller'} than"
    finding = (
        f"The {figure(journals.diameter)} mm shaft is {relation} the {figure(bearing.bore)} mm bore of "
        f"{bearing.designation}."
    )
    sheet.require(
        "bearing.bore", not gap, finding, f'Use shaft.diameter = "{figure(bearing.bore)} mm", or another bearing.'
    )
    if not bearing.is_unit:
        has_shoulder = journals.body >= bearing.sizes["shaft_shoulder_min_mm"] - 0.5
        finding = f"{bearing.designation} has {'a' if has_shoulder else 'no full'} shoulder to stand against."
        sheet.require(
            "bearing.shoulder",
            has_shoulder,
            finding,
            "Use a stepped shaft, or a UCP unit, which locks itself on.",
            "warn",
        )


def line_shaft(
    sheet: Worksheet, journals: Journals, span: float, hubs: Sequence[HubSeat], pulley: HubSeat
) -> ShaftSpec:
    """The body runs from bearing to bearing, and the pulley stands against the last shoulder."""
    (inside, outside), is_plain = journals.bearing.reach, journals.style == "plain"
    start, end = -ceil(outside + 2), pulley.end
    steps = [Step(journals.diameter, start, -inside), Step(journals.body, -inside, span + inside)]
    steps += [Step(journals.diameter, span + inside, pulley.start), Step(journals.end, pulley.start, end)]
    bearing_class, hub_class, pulley_class = (
        (BRIGHT_BAR,) * 3 if is_plain else (journals.bearing.shaft_class, "h6", "k6")
    )
    seats = [
        Seat("bearing_a", journals.diameter, -outside, -inside, bearing_class),
        *(Seat(hub.name, journals.body, hub.start, hub.end, hub_class) for hub in hubs),
        Seat("bearing_b", journals.diameter, span + inside, span + outside, bearing_class),
        Seat(pulley.name, journals.end, pulley.start, end, pulley_class),
    ]
    key_seats = []
    for hub in (*hubs, pulley):
        middle, half = (hub.start + hub.end) / 2, min(hub.key.length, hub.end - hub.start - 2) / 2
        key_seats.append(hub.key.section.seat(f"{hub.name}_key", middle - half, middle + half))
    material, fillet = MATERIALS[sheet.get("shaft.material")], min(0.8, journals.bearing.sizes.get("r_min_mm", 1) / 2)
    return ShaftSpec(
        tuple([Step(journals.diameter, start, end)] if is_plain else steps),
        span,
        material,
        tuple(seats),
        tuple(key_seats),
        fillet,
    )
