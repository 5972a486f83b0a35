"""A V-belt between two shafts that cannot move. An idler takes up what the stock belt has to spare."""

from functools import lru_cache
from math import ceil, hypot

from ...core.errors import InputError
from ...core.mends import Mend
from ...core.tables import next_up
from ...core.units import Quantity, in_mm, mm
from ...core.worksheet import Worksheet
from ...inputs.keys import result, without
from . import drive, formulas
from .drive import IDLER_ROOM, RIM_GAP, BeltSpec, check_idler, check_numbering, check_stock, rate_belt
from .idler import IdlerTrack, idler_places
from .option import DriveOption, length_lever, pulley_lever

MOST_SLACK = 0.11  # of the centre distance (assumed)
LEAST_SLACK = 1.5  # belt heights, to put the belt on and for a clutch to let go (assumed)
BY_PULLEY = 0.2  # of an idler's room, that it leaves towards the large pulley (assumed)
LONG_CENTRES = 3000.0  # mm: more than any drive here has
CENTRES_STEP = 20.0  # mm between the distances that are tried
KEYS = (
    *without(drive.KEYS, "target_centre_distance", "centre_distance", "least_centres", "greatest_centres"),
    result("centre_distance", "set by the machine's layout"),
    result("slack", "the length that the idler takes up", "length"),
)


def midway(option: DriveOption, centres: float) -> float:
    """The middle of an idler's room, in mm from the driver."""
    return sum(idler_places(option, centres)) / 2


def by_large_pulley(option: DriveOption, centres: float) -> float:
    """A place for an idler, in mm from the driver. The belt's two sides are far apart there, so it takes up more."""
    near, far = idler_places(option, centres)
    return near + (far - near) * (BY_PULLEY if option.driver > option.driven else 1 - BY_PULLEY)


def free_centres(sheet: Worksheet, option: DriveOption, least: float) -> float:
    """The mm between shafts that may stand anywhere from `least` mm apart. A stock belt then has little to spare."""
    sheet = sheet.under("belt")
    sheet.refuse_together("length", "target_centre_distance", because="each fixes the belt's length")
    section = option.section
    small = option.small * mm
    large = option.large * mm
    slack = LEAST_SLACK * section.height + section.datum_minus_inside + 1
    near, far = idler_places(option, centres=LONG_CENTRES)
    for_idler = hypot(LONG_CENTRES - (far - near) + 2 * IDLER_ROOM, (option.large - option.small) / 2)
    for_wrap = option.large - option.small + 1
    usual = max(least, for_idler, for_wrap, slack / MOST_SLACK + 1)
    while _most_slack(option, usual) < slack + 1 and usual < LONG_CENTRES:
        usual += CENTRES_STEP
    target = sheet.choose_mm("target_centre_distance", ceil(usual))
    wanted = in_mm(formulas.open_belt_length(small, large, target * mm)) + slack
    held = sheet.held("length")
    length = in_mm(held) if held else next_up(section.stock_lengths, wanted)
    closest = option.closest_centres + 2 * RIM_GAP
    if length - slack < in_mm(formulas.open_belt_length(small, large, closest * mm)):
        return closest
    return round(in_mm(formulas.centre_distance(small, large, (length - slack) * mm)), 1)


def _most_slack(option: DriveOption, centres: float, idler_place: float | None = None) -> float:
    """The mm of belt that an idler can take up. It stands midway, unless its place is given."""
    track = IdlerTrack(option, 0, centres, midway(option, centres) if idler_place is None else idler_place)
    taut = formulas.open_belt_length(option.small * mm, option.large * mm, centres * mm)
    return track.belt_length(track.deepest) - in_mm(taut)


@lru_cache(maxsize=512)  # each trial of a search compares the same drives
def takes_stock_belt(option: DriveOption, centres: float, idler_place: float | None = None) -> bool:
    """Whether an idler can take up all that the next stock belt has to spare, at so many mm.

    It stands midway, unless its place is given.
    """
    section = option.section
    near, far = idler_places(option, max(centres, option.closest_centres + RIM_GAP))
    if far - near < IDLER_ROOM:
        return False
    taut = in_mm(formulas.open_belt_length(option.small * mm, option.large * mm, centres * mm))
    length = next_up(section.stock_lengths, taut + LEAST_SLACK * section.height + section.numbering_doubt)
    return length - taut <= min(MOST_SLACK * centres, _most_slack(option, centres, idler_place))


def size_fixed_belt(
    sheet: Worksheet,
    option: DriveOption,
    power: Quantity,
    driver_speed: Quantity,
    centres: float,
    idler_place: float,
    follows_slide: bool = False,
) -> BeltSpec:
    """The belt for fixed centres. `power` is the design power.

    `centres`, and the idler's place from the driver, are in mm.

    A belt that is numbered by its pitch length is shorter, and the idler must take that too. The exception is a belt
    that `follows_slide`: its driver slides nearer by as much, for another belt that is numbered alike.
    """
    sheet = sheet.under("belt")
    section = option.section
    sheet.record("section", section.name)
    sheet.choose("count", option.belts)
    sheet.record("centre_distance", centres * mm)
    if centres <= option.closest_centres + RIM_GAP:
        key = sheet.outer.key(f"{option.large_end}_pulley.datum_diameter")
        raise InputError(f"{key}: the rims would touch at {centres:.0f} mm centres. Give less.")

    taut = in_mm(
        sheet.work("taut_length", formulas.open_belt_length, option.small * mm, option.large * mm, centres * mm)
    )
    least = LEAST_SLACK * section.height
    doubt = 0.0 if follows_slide else section.numbering_doubt
    length = sheet.choose_mm("length", next_up(section.stock_lengths, taut + least + doubt))
    check_stock(sheet, option, length)
    slack = sheet.record("slack", (length - taut) * mm)

    what = "The length that is left for the idler"
    is_long_enough = sheet.at_least("too_short", slack, least * mm, what, Mend(length_lever(sheet, "larger")))
    if is_long_enough and doubt:
        check_numbering(sheet, slack - doubt * mm, least * mm, "the length that is left for the idler")
    has_room = check_idler(sheet, option, centres)
    most = MOST_SLACK * centres
    if has_room:
        track = IdlerTrack(option, driver=0, driven=centres, wanted_place=idler_place)
        most = min(most, track.belt_length(track.deepest) - taut)
    mend = Mend(
        length_lever(sheet, "smaller"), pulley_lever(sheet.outer, "driven", "other"), sheet.whole.larger("belt.length")
    )
    is_short_enough = sheet.at_most("too_long", slack, most * mm, what, mend)

    load = rate_belt(sheet, option, power, driver_speed, length, centres, has_idler=True)
    fits = is_long_enough and is_short_enough and has_room
    return BeltSpec(
        option,
        length,
        centres,
        slack=length - taut,
        shaft_load=load,
        fits=fits,
        follows_slide=follows_slide,
        key=sheet.prefix.removesuffix("."),
    )
