"""Searching the stock sections and pulleys for the drives that suit a duty."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import compress
from math import ceil, inf
from typing import Any, NamedTuple

from ...core.materials import MATERIALS
from ...core.ranges import TARGET_TOLERANCE
from ...core.tables import nearest, next_down, next_up
from ...core.units import Quantity, in_mm, kW, mm, number, rpm
from ...core.worksheet import Worksheet
from ...shop.keys import shop_of
from ..pulleys import stock
from ..pulleys.sizing import held_datum_diameter
from ..pulleys.spec import LEAST_WALL
from . import formulas
from .option import DriveOption
from .sections import CLASSICAL, SECTIONS, BeltSection

MOST_BELTS = 6
GREATEST_RATIO = 7.0
LEAST_WRAP = 120.0  # degrees
FASTEST_BELT = 25.0  # m/s
EASY_BELT_SPEED = 11.0  # m/s: a slower belt pulls hard on its shafts
LARGEST_SMALL_PULLEY = 3  # times the section's preferred one
HANDY_PULLEY = 500  # mm: a larger one is hard to turn and to guard
SPEED_ERROR_COST = 6  # a drive that misses its speed by 1% counts as so many percent dearer
BORED_ELSEWHERE = 1.25  # times as dear: a drive whose large pulley the shop's lathe cannot swing (assumed)
RARE_PULLEY = 610  # mm: few shops keep a larger one, so it is bought only where no other will do (assumed)
RARELY_SOLD = 1.6  # times as dear, for that
FREE_CENTRES = 1.5  # times the large pulley: the centre distance where nothing else sets it (assumed)


def _unrecorded(symbol: str, formula: Callable[..., Quantity], *arguments: Any) -> Quantity:
    return formula(*arguments)


def rating(
    option: DriveOption,
    driver_speed: Quantity,
    wrap: Quantity,
    length: Quantity,
    work: Callable[..., Quantity] = _unrecorded,
) -> Quantity:
    """The power that one belt carries. Give a sheet's `work` to record the steps.

    Beyond the largest pulley of its table, it gets that one's rating at the same belt speed.
    Below the slowest speed of its table, it pulls no harder than at that speed.
    """
    section = option.section
    listed = formulas.rating_row(section.rated_as, option.grade)
    constants = (listed[constant] for constant in ("k1", "k2", "k3", "k4"))
    small_speed = driver_speed * option.driver / option.small
    slowest = listed["rpm_min"] * rpm
    rated_speed = max(small_speed, slowest)
    small = min(option.small, listed["dia_max_mm"])
    basic = work("basic_rating", formulas.basic_rating, small * mm, rated_speed * option.small / small, *constants)
    if small_speed < slowest:
        basic = work("slow_rating", formulas.slow_rating, basic, small_speed, slowest)

    added = formulas.power_for_ratio(section.rated_as, option.grade, option.large / option.small, small_speed)
    factors = formulas.wrap_factor(wrap), formulas.length_factor(section.rated_as, length)
    if option.small >= section.min_pulley:
        return work("rating", formulas.belt_rating, basic, added, *factors)
    full = work("full_rating", formulas.belt_rating, basic, added, *factors)
    return work("rating", formulas.derated, full, option.small * mm, section.min_pulley * mm)


def belts_needed(option: DriveOption, power: Quantity, driver_speed: Quantity, centres: float) -> float:
    """How many belts carry a design power, not rounded, with the pulleys about `centres` mm apart."""
    sizes = option.small * mm, option.large * mm, max(centres, option.closest_centres) * mm
    one = rating(option, driver_speed, wrap=formulas.wrap_angle(*sizes), length=formulas.open_belt_length(*sizes))
    return float(power / one) if one.magnitude > 0 else inf


def belt_count(option: DriveOption, needed: float) -> int:
    """Enough, up to the most. On a pulley that is too small for it, more belts would not help, so there is one."""
    if needed <= MOST_BELTS:
        return max(1, ceil(needed - 1e-9))
    return 1 if option.small < option.section.min_pulley else MOST_BELTS


def _pairs(sheet: Worksheet, section: BeltSection, ratio: float) -> Iterator[tuple[float, float]]:
    """The datum diameters of a driver and a driven pulley. Inch sizes are far apart, so both neighbours are tried."""
    pulleys = sheet.under("driver_pulley"), sheet.under("driven_pulley")
    drivers, drivens = (stock.datum_diameters(section, stock.is_bought(pulley)) for pulley in pulleys)
    driver, driven = (held_datum_diameter(pulley, section) for pulley in pulleys)
    if driver or driven:
        yield driver or nearest(drivers, (driven or 0) / ratio), driven or nearest(drivens, (driver or 0) * ratio)
        return
    smalls, larges = (drivers, drivens) if ratio >= 1 else (drivens, drivers)
    picks = (next_down, next_up) if any(map(stock.is_bought, pulleys)) else (nearest,)
    for small in (d for d in smalls if section.min_pulley <= d <= LARGEST_SMALL_PULLEY * section.preferred_pulley):
        for large in sorted({pick(larges, small * max(ratio, 1 / ratio)) for pick in picks}):
            yield (small, large) if ratio >= 1 else (large, small)


def _cost(option: DriveOption, speed_error: float, belt_speed: float) -> float:
    """An assumed order of preference: a small pulley, few belts, an easy bend, and a belt too quick to pull hard."""
    section = option.section
    hub_width = 25  # mm that a pulley counts for, beyond its rim
    each_belt = 1.15
    dislike = 1.6
    bulk = option.large * (section.rim_width(option.belts) + hub_width) * each_belt**option.belts
    hard_bend = dislike if option.small < section.preferred_pulley else 1
    hard_pull = max(1, EASY_BELT_SPEED / belt_speed) ** 1.2
    scarce = dislike if section.name == "Z" else 1
    unwieldy = max(1, option.large / HANDY_PULLEY)
    return bulk * hard_bend * hard_pull * scarce * unwieldy * (1 + SPEED_ERROR_COST * speed_error)


class _Rank(NamedTuple):
    faults: int
    unsold: int  # bought pulleys that would have to be made to order
    overload: float
    cost: float


@dataclass(frozen=True, kw_only=True)
class _Duty:
    """All that the order of the drives depends on, in plain figures, so that an order can be remembered."""

    power: float  # kW
    driver_speed: float  # rpm
    ratio: float
    keyway: float  # mm
    centres: float | None  # mm
    is_light: bool
    fastest_rim: float  # m/s, at the motor's running speed
    overspeed: float  # the motor's top speed over its running speed
    belts: int | None  # if their number is held
    bought: tuple[bool, bool]  # whether the driver is, and the driven pulley
    swing: float  # mm, of the shop's lathe

    def rated(self, option: DriveOption) -> tuple[_Rank, DriveOption]:
        """How good the option is, and the option with as many belts as it needs."""
        section = option.section
        driver_speed = self.driver_speed * rpm
        apart = max(self.centres or FREE_CENTRES * option.large, option.closest_centres)
        sizes = option.small * mm, option.large * mm, apart * mm
        needed = belts_needed(option, self.power * kW, driver_speed, apart)
        option = replace(option, belts=self.belts or belt_count(option, needed))
        error = abs(self.ratio * option.driver / option.driven - 1)
        speed = number(formulas.surface_speed(option.driver * mm, driver_speed), "m/s")
        faults = (
            needed > option.belts,
            error > TARGET_TOLERANCE,
            option.small < section.min_pulley,
            number(formulas.wrap_angle(*sizes), "deg") < LEAST_WRAP,
            speed * self.overspeed > FASTEST_BELT,
            speed * (1 + 2 * section.above_datum / option.small) > self.fastest_rim,
            option.driver / 2 + section.above_datum - section.groove_depth - self.keyway < LEAST_WALL,
            max(section.stock_lengths) < in_mm(formulas.open_belt_length(*sizes)),
        )
        cost = _cost(option, error, EASY_BELT_SPEED if self.is_light else speed)
        if option.large + 2 * section.above_datum > self.swing:
            cost *= BORED_ELSEWHERE
        if option.large > RARE_PULLEY and any(self.bought):
            cost *= RARELY_SOLD
        diameters = compress((option.driver, option.driven), self.bought)
        unsold = sum(not stock.inch_size(section, diameter, option.belts) for diameter in diameters)
        return _Rank(sum(faults), unsold, max(1, needed / option.belts), cost), option


@lru_cache(maxsize=256)
def _ranked(duty: _Duty, options: tuple[DriveOption, ...]) -> tuple[DriveOption, ...]:
    return tuple(option for _, option in sorted(map(duty.rated, options), key=lambda entry: entry[0]))


def drive_options(
    sheet: Worksheet,
    power: Quantity,
    driver_speed: Quantity,
    wanted: Quantity,
    keyway: float,
    centres: float | None,
    is_light: bool = False,
) -> list[DriveOption]:
    """Best first: those that look sound, by cost. `keyway` is the radius to the corner of the driver's keyway, in mm.

    A light load does not pull hard, however slow the belt.
    """
    materials = (MATERIALS[sheet.peek(f"{end}_pulley.material")] for end in ("driver", "driven"))
    duty = _Duty(
        power=number(power, "kW"),
        driver_speed=number(driver_speed, "rpm"),
        ratio=number(driver_speed, "rpm") / number(wanted, "rpm"),
        keyway=keyway,
        centres=centres,
        is_light=is_light,
        fastest_rim=min(material.max_rim_speed_m_s for material in materials) / sheet.overspeed,
        overspeed=sheet.overspeed,
        belts=sheet.held("belt.count"),
        bought=(stock.is_bought(sheet.under("driver_pulley")), stock.is_bought(sheet.under("driven_pulley"))),
        swing=shop_of(sheet).lathe_swing,
    )
    sections = [name for name in CLASSICAL if stock.inch_sizes(SECTIONS[name]) or not any(duty.bought)]
    grade = sheet.peek("belt.grade")
    options = tuple(
        DriveOption(SECTIONS[name], driver, driven, belts=1, grade=grade)
        for name in sheet.options("belt.section", sections)
        for driver, driven in _pairs(sheet, SECTIONS[name], duty.ratio)
    )
    sheet.effort.steps += len(options)
    return list(_ranked(duty, options))
