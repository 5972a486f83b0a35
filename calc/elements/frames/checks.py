"""A frame's keys, the search for its section, and its checks: stress, deflection, buckling, welds and tipping."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import atan, sqrt
from typing import Any, TypeVar

from shapely import MultiPoint

from ...core.diagrams import FrameCut, FrameDiagram, FrameForce
from ...core.errors import InputError
from ...core.formulas import formula
from ...core.materials import MILD_STEEL
from ...core.mends import Mend, larger, smaller
from ...core.messages import Message, Name
from ...core.sources import GEOMETRY
from ...core.units import MPa, Quantity, in_mm, kg, mm, newton, quantity
from ...core.weights import Lump
from ...core.worksheet import Worksheet
from ...inputs.keys import assumed, given, pin, result
from ...inputs.readers import Measure, Number, Text, count, length
from ...shop.keys import shop_of
from ..welds import check_weld, fillet_shear
from .analysis import GRAVITY, FrameResult, analyse
from .angles import ANGLES
from .catalogue import EXAMPLES, find_section, lighter_sections, sections_by_mass, tidy_section
from .joints import laps, tees, weld_lengths
from .section import FrameSection
from .spec import FrameLoad, FrameSpec, HungWeight

R = TypeVar("R")


def _weld_legs(_: Mapping[str, Any]) -> list[float]:
    return [1.5, *range(2, 12)]


KEYS = (
    pin("frame.weld.leg", length(1.5, 11), "of the fillets; the section's thickness unless given", stock=_weld_legs),
    given(
        "frame.weld.sides",
        count(1, 2),
        2,
        "1 welds the outer faces of each angle, and 2 the inner faces too; a tube always has 1",
    ),
    pin(
        "frame.section",
        Text(EXAMPLES, tidy_section),
        "the angle iron or the tube",
        stock=sections_by_mass,
        leeway=lighter_sections,
    ),
    assumed("frame.safety_factor", Number(1, 20), 2, "on yield and on buckling"),
    assumed("frame.max_deflection", length(0.05, 20), "3 mm", "the most that any point of the frame may move"),
    assumed("frame.least_tipping_angle", Measure("deg", 0, 60), "15 deg", "the slope that the machine must stand on"),
    result("frame.stress", "greatest stress in the frame", "frame.section"),
    result("frame.deflection", "greatest movement of the frame under load", "frame.section"),
    result("frame.tipping_angle", "the slope at which the machine would tip", "frame.section"),
    result("frame.carried_mass", "the whole machine, with any crop that it holds", "frame.section"),
)
ANALYSIS_EFFORT = 10  # the steps of working that the analysis of one member counts as
LEAST_LEG = 35.0  # mm, of a chosen angle: a frame is also dropped and sat on, which no load here covers (assumed)
_HEAVIER = Mend(larger("frame.section"))
_STRENGTH_CHECKS = (
    "frame.stress",
    "frame.deflection",
    "frame.buckling",
    "frame.weld.shear",
    "frame.weld.leg",
    "frame.wall.slenderness",
    "frame.wall.joint",
)
_JUST_OVER = 1.001  # an overload that any stronger section may mend
_GREATEST_OVERLOAD = 1000


def angle_options(sheet: Worksheet, usual: Sequence[str] = ()) -> list[FrameSection]:
    """The pinned section alone, or else the shop's own and then the common angles, each lightest first.

    One that the shop lacks is chosen only if none of its own will do. The check of the stock then names it.
    A shop that lists no sections is taken to have those that are `usual` for the machine.
    """
    common = [angle for angle in ANGLES.values() if angle.is_common and angle.leg >= LEAST_LEG]
    common.sort(key=lambda angle: angle.area)
    own = sorted(map(find_section, shop_of(sheet).sections or usual), key=lambda section: section.area)
    sides = sheet.get("frame.weld.sides")
    if sheet.is_pinned("frame.weld.sides"):
        own = [section for section in own if section.welded(sides, None).welded_sides == sides]
    names = sheet.options("frame.section", dict.fromkeys(section.name for section in (*own, *common)))
    leg = sheet.held("frame.weld.leg")
    sections = [find_section(name).welded(sides, leg and in_mm(leg)) for name in names]
    if sheet.is_pinned("frame.weld.sides") and sections[0].welded_sides != sides:
        raise InputError(Message("frame.weld.sides: a tube can be welded from outside only. Give 1, or leave it out."))
    return sections


def refuse_tubes(sheet: Worksheet) -> None:
    """For a machine whose parts bolt inside the flanges of its frame."""
    name = sheet.held("frame.section")
    if name and find_section(name).is_closed:
        raise InputError(
            Message(
                "frame.section: this machine cannot be built on a hollow section, since its parts lie inside the "
                'flanges of its frame. Give an angle such as "50x50x5", or leave it out.'
            )
        )


def _greatest_gain(section: FrameSection, tried: FrameSection) -> float:
    """How many times as much a section can carry as one that was tried, at the most."""
    return max(section.torsion_constant / tried.torsion_constant, section.second_moment / tried.second_moment)


def _overload(sheet: Worksheet) -> float:
    """How many times too weak the frame of a trial is, or 0 if it is strong enough."""
    failed = [check for check in sheet.checks if check.status == "fail" and check.id in _STRENGTH_CHECKS]
    return max((1 / max(1 / _GREATEST_OVERLOAD, 1 - check.shortfall) for check in failed), default=0.0)


def search_angles(
    sheet: Worksheet, angles: Sequence[FrameSection], attempt: Callable[[Worksheet, FrameSection], R]
) -> R:
    """The outcome of the lightest section that passes. One that the last trial shows to be too weak is skipped."""
    overload = 0.0

    def hopeful() -> Iterator[FrameSection]:
        tried = angles[0]
        for section in angles:
            if overload <= _greatest_gain(section, tried) or section is angles[-1]:
                tried = section
                yield section
                if overload <= 1:
                    return

    def trial(scratch: Worksheet, section: FrameSection) -> R:
        nonlocal overload
        overload = _JUST_OVER  # so that after a refusal, the next is tried
        outcome = attempt(scratch, section)
        overload = _overload(scratch)
        return outcome

    return sheet.search(hopeful(), trial)


@formula("deg", GEOMETRY)
def tipping_angle(to_nearest_edge: Quantity, height: Quantity) -> Quantity:
    """Slope at which the centre of mass passes over the line of the feet."""
    return quantity(atan(to_nearest_edge / height), "rad")


def _check_weld_leg(sheet: Worksheet, section: FrameSection) -> Quantity:
    """Gives the leg."""
    sheet.record("frame.weld.sides", section.welded_sides)
    leg = sheet.record("frame.weld.leg", section.weld_leg * mm)
    if section.weld_leg > section.thickness:
        what = "For its throat to be no deeper than the section is thick, the weld's leg"
        mend = Mend(smaller("frame.weld.leg"), larger("frame.section"))
        sheet.at_most("frame.weld.leg", leg, sqrt(2) * section.thickness * mm, what, mend)
    return leg


def _check_welds(sheet: Worksheet, frame: FrameSpec, found: FrameResult) -> FrameCut:
    """At the end of a member with the most load on each mm of its weld, as if the whole section had its peak stress.

    Gives the section at that end.
    """
    lengths = weld_lengths(frame)
    worst = max(lengths, key=lambda end: found.end_loads[end].stress / lengths[end])
    member, _ = worst
    force = found.end_loads[worst].stress * frame.angle.area * newton
    leg = _check_weld_leg(sheet, frame.angle)
    shear = sheet.work("frame.weld.shear", fillet_shear, force, leg, lengths[worst] * mm)

    mend = _HEAVIER.or_else(larger("frame.weld.leg"))
    if not frame.angle.is_closed:
        mend = mend.or_else(larger("frame.weld.sides"))
    what = Message("the weld at the end of the {member}", member=Name(member.name))
    check_weld(sheet, "frame.weld", what, shear, mend)
    return found.end_loads[worst].cut()


def _warn_of_laps(sheet: Worksheet, frame: FrameSpec) -> None:
    for member, other in laps(frame)[:1]:
        finding = Message(
            "The {member} lies beside the {name}, so the weld between them is not calculated.",
            member=Name(member.name),
            name=Name(other.name),
        )
        mend = Message("Turn its flanges so that its end stands on the other member.")
        sheet.require("frame.weld.lap", holds=False, finding=finding, mend=mend, otherwise="warn")


def _diagram(
    name: str, frame: FrameSpec, loads: Sequence[FrameLoad], found: FrameResult, weld: FrameCut
) -> FrameDiagram:
    steel = Lump.of(Lump(frame.mass_of(member) / 2, end) for member in frame.members for end in member.ends)
    applied = list(zip(loads, found.applied, strict=True))
    return FrameDiagram(
        name,
        section=frame.angle.name,
        members=tuple(member.ends for member in frame.members),
        loads=tuple(force for load, force in applied if not isinstance(load, HungWeight)),
        weights=tuple(force for load, force in applied if isinstance(load, HungWeight)),
        own_weight=FrameForce(steel.centre, (0.0, 0.0, -GRAVITY * steel.mass)),
        reactions=found.reactions,
        worst=found.worst,
        weld=weld,
    )


def check_frame(sheet: Worksheet, frame: FrameSpec, loads: Iterable[FrameLoad]) -> None:
    """Analyse the frame under these loads and its own weight, and record its figures and checks."""
    loads = tuple(loads)
    found = analyse(frame, loads)
    sheet.effort.steps += ANALYSIS_EFFORT * len(frame.members)
    factor = sheet.get("frame.safety_factor")
    stress = sheet.record("frame.stress", found.stress * MPa)
    deflection = sheet.record("frame.deflection", found.deflection * mm)

    what = Message("The stress in the {member}", member=Name(found.stressed_member))
    sheet.at_most("frame.stress", stress, MILD_STEEL.yield_strength / factor, what, _HEAVIER)
    sheet.at_most("frame.deflection", deflection, sheet.get("frame.max_deflection"), "The frame's deflection", _HEAVIER)
    sheet.at_least("frame.buckling", found.buckling_safety, factor, "The frame's safety against buckling", _HEAVIER)
    weld = _check_welds(sheet, frame, found)
    sheet.diagrams.append(_diagram(sheet.key("frame"), frame, loads, found, weld))
    _warn_of_laps(sheet, frame)
    frame.angle.check_walls(sheet, tees(frame, found), found.stress)


def check_tipping(sheet: Worksheet, frame: FrameSpec, whole: Lump) -> None:
    """`whole` is the machine with all that it holds. Before it has been weighed, there is nothing to check."""
    centre = whole.centre
    sheet.record("frame.carried_mass", whole.mass * kg)
    if not sheet.weights.is_weighed:
        sheet.record("frame.tipping_angle", quantity(90, "deg"))
        return
    footprint = MultiPoint([foot[:2] for foot in frame.feet]).convex_hull
    under_centre = MultiPoint([centre[:2]])
    to_edge = footprint.boundary.distance(under_centre) if footprint.contains(under_centre) else 0.0
    slope = sheet.work("frame.tipping_angle", tipping_angle, to_edge * mm, float(centre[2]) * mm)
    mend = Mend(smaller("axis_height"), note="Stake or bolt the feet down.")
    sheet.at_least("frame.tipping", slope, sheet.get("frame.least_tipping_angle"), "The slope at which it tips", mend)
