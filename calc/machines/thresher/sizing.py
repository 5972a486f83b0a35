"""Sizing a thresher: the drum, the motor, and then a search for a drive, a shaft and a frame that pass together."""

from dataclasses import dataclass
from itertools import product

from ... import bolts, threshing, welds
from ...belts import transmission
from ...belts.drive import check_target, size_belt
from ...belts.formulas import speed_for, surface_speed
from ...belts.selection import DriveOption
from ...belts.transmission import (
    Transmission,
    both_pulleys_pinned,
    pinned_ratio,
    ranked_options,
    size_transmission,
)
from ...errors import InputError
from ...frames import checks as frames
from ...frames.angles import Angle
from ...inputs.keys import assumed, given, pin, result
from ...inputs.readers import Choice, Measure, length
from ...keys import KeySpec, choose_section, crushing_strength, size_key
from ...materials import MILD_STEEL, S45C
from ...motors import MotorSpec, size_motor
from ...shafts import checks as shafts
from ...shafts import line
from ...shafts.line import HubSeat, Journals
from ...shafts.spec import ShaftSpec
from ...units import Quantity, figure, in_mm, kg, mm, newton, quantity
from ...worksheet import Worksheet
from .. import common
from . import drum as drums
from .drum import DrumHubs, DrumSpec, mass_and_inertia, size_drum
from .layout import USUAL_HEIGHT, Casing, Layout, MotorBay
from .loads import Loads

DRIVES_TRIED = 4
USUAL_CENTRES = 850.0  # only for ranking the drives
LEAST_FIELD_POWER = quantity(3, "kWh/t")  # label power per capacity: half the least that IRRI threshers have
KEYS = (
    given("capacity", Measure("kg/h", 150, 1500), "500 kg/h", "grain out"),
    *common.KEYS,
    *drums.KEYS,
    assumed("concave.clearance", length(15, 45), "25 mm", "from the peg tips to the concave, which adjusts by 10 mm"),
    pin("drive_side", Choice(("left", "right")), "seen from the feed chute"),
    pin("axis_height", length(700, 1500), "of the drum's shaft above the floor"),
    *threshing.KEYS,
    *transmission.KEYS,
    *line.KEYS,
    result("shaft.overhang", "from bearing B to the middle of the pulley", "driven_pulley.hub_length"),
    *frames.KEYS,
    *bolts.KEYS,
    *welds.KEYS,
)


@dataclass(frozen=True)
class ThresherSpec:
    layout: Layout
    hubs: DrumHubs
    drum_key: KeySpec
    shaft: ShaftSpec
    belt_fits: bool
    bolt_class: str


@dataclass(frozen=True)
class _Duty:
    """What is settled before the search."""

    capacity: Quantity
    drum: DrumSpec
    clearance: float
    motor: MotorSpec
    side: int
    design_power: Quantity


def _wanted_speed(sheet: Worksheet, drum: DrumSpec) -> Quantity:
    tip_speed, tip = sheet.peek("drum.tip_speed"), drum.tip_diameter * mm
    return sheet.held("drum.speed") or sheet.work("drum.wanted_speed", speed_for, tip_speed, tip)


def _drive_side(sheet: Worksheet, motor: MotorSpec) -> int:
    """The drum must carry the crop down into the concave, and an engine turns one way only."""
    suits = "left" if motor.rotation == "clockwise" else "right"
    side = sheet.choose("drive_side", suits)
    if motor.rotation:
        finding = (
            f"On the {side}, this engine turns the drum "
            f"{'with the feed' if side == suits else 'backwards, at the operator'}."
        )
        sheet.require("motor.direction", side == suits, finding, f'Use drive_side = "{suits}".')
    return 1 if side == "right" else -1


def _check_speed(sheet: Worksheet, drum: DrumSpec, speed: Quantity) -> None:
    tip_speed = sheet.work("drum.achieved_tip_speed", surface_speed, drum.tip_diameter * mm, speed)
    aims_at_tip = sheet.is_pinned("drum.tip_speed") or not (sheet.held("drum.speed") or both_pulleys_pinned(sheet))
    check_target(sheet, "drum.speed", speed, sheet.held("drum.speed"), "drum speed")
    check_target(sheet, "drum.tip_speed", tip_speed, sheet.peek("drum.tip_speed") if aims_at_tip else None, "tip speed")
    low, high = threshing.TIP_SPEEDS
    sheet.at_least(
        "drum.slow_pegs",
        tip_speed,
        low,
        "For rice, the pegs' speed",
        "Grain will stay on the straw. Turn the drum faster.",
        "warn",
    )
    sheet.at_most(
        "drum.fast_pegs",
        tip_speed,
        high,
        "For rice, the pegs' speed",
        "Grain will crack. Turn the drum slower.",
        "warn",
    )


def _check_power(sheet: Worksheet, duty: _Duty, loads: Loads) -> None:
    drum, motor, drive = duty.drum, duty.motor, loads.layout.drive
    needed = threshing.drum_power(sheet, duty.capacity, drum.tip_diameter * mm, drive.speed, drum.loaded_pegs)
    efficiency, mend = sheet.get("process.drive_efficiency"), "Use a larger motor.power, or a lower capacity."
    common.check_motor_power(sheet, motor, needed, "a lower capacity")
    least = LEAST_FIELD_POWER * duty.capacity
    sheet.at_least(
        "motor.field_practice",
        motor.label_power,
        least,
        "Against threshers in the field, the motor's power",
        mend,
        "warn",
    )

    mass, inertia = mass_and_inertia(loads.hubs)
    for form, material in (
        (drive.driven.pulley.form, drive.driven.pulley.material),
        (loads.shaft.form, loads.shaft.material),
    ):
        inertia += material.mass_of(form.polar_moment) if form else 0
    sheet.record("drum.mass", mass * kg)
    rotor = sheet.record("drum.inertia", quantity(inertia / 1e6, "kg*m2"))
    torque = sheet.work(
        "process.run_up_torque", threshing.run_up_torque, rotor, drive.speed, sheet.get("process.run_up_time")
    )
    mend = "Use a larger motor.power, or allow a longer process.run_up_time."
    sheet.at_most("motor.run_up", torque, efficiency * drive.torque, "The torque that starts the drum", mend)


def _check_drum(sheet: Worksheet, hubs: DrumHubs, drive: Transmission, hub_load: Quantity) -> None:
    drum = hubs.drum
    reach, root = (drum.peg_height - drums.BAR_THICKNESS) * mm, drum.thread.tap_drill * mm
    stress = sheet.work(
        "drum.peg_stress", threshing.peg_stress, drive.torque, drum.tip_diameter * mm, drum.loaded_pegs, reach, root
    )
    mend = 'Use drum.peg_thread = "M12", shorter pegs or more of them.'
    sheet.at_most("drum.peg_strength", stress, S45C.yield_strength / 1.5, "The bending stress in a peg", mend)
    shear = sheet.work(
        "drum.weld.shear", welds.ring_fillet_shear, drive.torque, hub_load, drums.DISC * mm, hubs.diameter * mm
    )
    welds.check_weld(
        sheet, "drum.weld", "the fillet round a drum hub", shear, "Use a thicker shaft, which has larger hubs."
    )


def _layout(
    sheet: Worksheet, duty: _Duty, option: DriveOption, journals: Journals, angle: Angle
) -> tuple[Layout, bool]:
    motor, casing = duty.motor, Casing(duty.drum, duty.clearance, journals, angle)
    least = casing.least_height(motor, option.driven)
    bay = MotorBay(casing, motor, sheet.choose_mm("axis_height", max(USUAL_HEIGHT, least)), option.driver)
    if bay.axis_height < least:
        raise InputError(
            f'axis_height: the grain pan, the motor and the guard need more room. Give "{figure(least)} mm" or more.'
        )
    belt = size_belt(
        sheet, option, duty.design_power, motor.speed, bay.centres[1] + 2 * option.section.height, motor.is_engine
    )
    has_room = common.check_motor_room(sheet, belt, bay.centres[0])
    drive = size_transmission(sheet, motor, belt, journals.end, line.material(sheet).yield_strength)
    return Layout(casing, bay, drive, duty.side), has_room


def _attempt(
    sheet: Worksheet, duty: _Duty, option: DriveOption, journals: Journals, angle: Angle
) -> tuple[ThresherSpec, Loads]:
    """Everything but the frame analysis, which is slow. Each weight comes from the form that these sizes give."""
    sheet.record("frame.section", angle.name)
    layout, belt_fits = _layout(sheet, duty, option, journals, angle)
    drive, middle = layout.drive, layout.casing.bearing
    _check_speed(sheet, duty.drum, drive.speed)

    hubs = DrumHubs(duty.drum, choose_section(sheet.under("drum_key"), journals.body))
    drum_key = size_key(sheet.under("drum_key"), hubs.key, hubs.length - 4, drive.torque, crushing_strength(MILD_STEEL))
    near, far = hubs.start, hubs.start + hubs.length
    seats = (
        HubSeat("hub_a", middle - far, middle - near, drum_key),
        HubSeat("hub_b", middle + near, middle + far, drum_key),
    )
    start, end = (middle + layout.belt_plane + z for z in drive.driven.hub.ends)
    shaft = line.line_shaft(sheet, journals, 2 * middle, seats, HubSeat("pulley", start, end, drive.driven.key))
    sheet.record("shaft.overhang", (layout.belt_plane - middle) * mm)

    loads = Loads(layout, hubs, shaft)
    beam = loads.beam
    radial = line.check_line(sheet, journals, beam, shafts.Running(drive.speed, drive.torque, seats[0].start, end))
    _check_power(sheet, duty, loads)
    _check_drum(sheet, hubs, drive, abs(beam.loads[0].force) * newton)
    common.check_mountings(sheet, angle, journals, drive, radial)
    return ThresherSpec(layout, hubs, drum_key, shaft, belt_fits, sheet.get("bolt.class")), loads


def _search(sheet: Worksheet, duty: _Duty, options: list[DriveOption]) -> ThresherSpec:
    """The first drive and the thinnest shaft that pass, in the lightest frame that passes."""
    all_angles, all_journals = frames.angle_options(sheet), line.journal_options(sheet)

    def angles(journals: Journals) -> list[Angle]:
        return [angle for angle in all_angles if common.bolts_suit(angle, journals)] or all_angles[-1:]

    def unframed(trial: Worksheet, choice: tuple[DriveOption, Journals]) -> tuple[DriveOption, Journals]:
        _attempt(trial, duty, *choice, angles(choice[1])[0])
        return choice

    quick = sheet.scratch()
    option, first = quick.search(product(options, all_journals), unframed)

    def framed(trial: Worksheet, journals: Journals, angle: Angle) -> ThresherSpec:
        spec, loads = _attempt(trial, duty, option, journals, angle)
        frames.check_frame(trial, spec.layout.frame, loads.on_frame())
        frames.check_tipping(trial, spec.layout.frame, loads.masses())
        return spec

    def lightest(trial: Worksheet, journals: Journals) -> ThresherSpec:
        return frames.search_angles(trial, angles(journals), lambda scratch, angle: framed(scratch, journals, angle))

    thicker = all_journals[all_journals.index(first) :][: 2 if quick.ok else 1]  # a wider angle lengthens the shaft
    return sheet.search(thicker, lightest)


def size_thresher(sheet: Worksheet) -> ThresherSpec:
    capacity = sheet.get("capacity")
    drum = size_drum(sheet, capacity)
    wanted, ratio = _wanted_speed(sheet, drum), pinned_ratio(sheet)
    load = threshing.drum_power(sheet.scratch(), capacity, drum.tip_diameter * mm, wanted, drum.loaded_pegs)
    motor = size_motor(sheet.under("motor"), common.needed_power(sheet, load), ratio * wanted if ratio else None)
    side, clearance = _drive_side(sheet, motor), in_mm(sheet.get("concave.clearance"))
    power, options = ranked_options(sheet, motor, wanted, "medium", USUAL_CENTRES, motor.is_engine)
    return _search(sheet, _Duty(capacity, drum, clearance, motor, side, power), options[:DRIVES_TRIED])
