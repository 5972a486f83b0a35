"""A V-belt between two shafts that cannot move, with an idler."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...core.units import Quantity, mm
from ...core.worksheet import Worksheet
from ...elements import keys
from ...elements.belts import fixed, formulas
from ...elements.belts.drive import BeltSpec, service_factor
from ...elements.belts.option import DriveOption, End
from ...elements.belts.selection import drive_options
from ...elements.belts.transmission import KeyedPulley, size_keyed_pulley
from ...elements.pulleys import sizing as pulleys
from ...elements.pulleys.sizing import record_diameters
from ...elements.shafts.bores import TO_BEARING
from ...inputs.keys import Key, under
from ..draft import Ask, Draft, Drive, Flow, Stage
from ..shafts import MOTOR
from .belt import BELT_CHOICES, pulley_hub

DRIVES_TRIED = 8
KEYWAY_ROOM = 5.0  # mm beyond the driver's bore, for ranking the options


@dataclass(frozen=True)
class FixedBeltSpec:
    """A belt and its pulleys. One that runs in spare grooves of the motor's pulley has no driver of its own."""

    belt: BeltSpec
    driver: KeyedPulley | None
    driven: KeyedPulley


@dataclass(frozen=True, eq=False, kw_only=True)
class FixedBelt(Stage[DriveOption, FixedBeltSpec]):
    """With the motor as its source, it runs in spare grooves of the motor's pulley, and its options must be offered."""

    centres: Ask[float]  # mm
    aim: Ask[Quantity] | None = None  # the speed that is wanted of its target
    duty: str = "medium"
    idler_place: Ask[float] | None = None  # mm from the driver; midway unless given
    taken: Callable[[Draft, Quantity], Quantity] | None = None  # the power at a speed, for a load such as a fan

    KEYS: ClassVar[tuple[Key, ...]] = (
        *under("belt", fixed.KEYS),
        *under("driver_pulley", pulleys.DRIVER_DIAMETER_KEYS + pulleys.KEYS),
        *under("driver_key", keys.KEYS),
        *under("driven_pulley", pulleys.DIAMETER_KEYS + pulleys.KEYS),
        *under("driven_key", keys.KEYS),
    )
    chooses: ClassVar[tuple[str, ...]] = BELT_CHOICES

    def design_power(self, sheet: Worksheet, draft: Draft, flow: Flow) -> Quantity:
        """What the belt is rated against."""
        factor = service_factor(sheet.under("belt"), self.duty, draft.motor.is_engine, has_idler=True)
        return sheet.work("belt.design_power", formulas.design_power, flow.power, factor)

    def options(self, draft: Draft, flow: Flow, most: int = DRIVES_TRIED) -> Sequence[DriveOption]:
        """Section Z comes only if it is pinned, since an idler needs room between the belt's two sides."""
        assert self.aim, "a fixed belt needs an aim, or an offer of options"
        sheet = self.sheet(draft).scratch()
        keyway = self.source.end(draft, flow.peak_torque, 0 * flow.torque).bore / 2 + KEYWAY_ROOM
        power = self.design_power(sheet, draft, flow)
        options = drive_options(
            sheet, power, flow.speed, self.aim(draft), keyway, self.centres(draft), self.duty == "light"
        )
        roomy = [option for option in options if option.section.name != "Z"]
        return (roomy or options)[:most]

    def size(self, draft: Draft, flow: Flow, option: DriveOption) -> Drive[FixedBeltSpec]:
        """The next stock belt, with what it has to spare taken up by the idler."""
        sheet = self.sheet(draft)
        centres = self.centres(draft)
        shares_driver = self.source is MOTOR
        belt = fixed.size_fixed_belt(
            sheet,
            option,
            self.design_power(sheet, draft, flow),
            flow.speed,
            centres,
            idler_place=self.idler_place(draft) if self.idler_place else fixed.midway(option, centres),
            follows_slide=shares_driver,
        )
        ratio = option.driven / option.driver
        output = flow.geared(ratio, self.efficiency)
        if self.taken:
            output = Flow(self.taken(draft, output.speed), output.speed, output.peak)
        driver = None if shares_driver else self._pulley(draft, "driver", belt, flow)
        driven = self._pulley(draft, "driven", belt, output)
        pull = belt.shaft_load.m_as("N")
        return Drive(
            FixedBeltSpec(belt, driver, driven),
            ratio,
            output,
            driver=driver and pulley_hub("take_off", driver, pull),
            driven=pulley_hub("pulley", driven, pull),
            centres=centres,
        )

    def _pulley(self, draft: Draft, name: End, belt: BeltSpec, flow: Flow) -> KeyedPulley:
        sheet = self.sheet(draft)
        option = belt.option
        shaft, diameter = (self.source, option.driver) if name == "driver" else (self.target, option.driven)
        record_diameters(sheet.under(f"{name}_pulley"), option.section, diameter)
        overhang = option.section.rim_width(option.belts) + TO_BEARING
        end = shaft.end(draft, flow.peak_torque, belt.shaft_load * overhang * mm)
        return size_keyed_pulley(
            sheet,
            name,
            option,
            (diameter,),
            end.bore,
            flow.speed,
            flow.peak_torque,
            end.strength,
            end.levers,
            standoff=end.standoff,
            shaft_length=end.length,
        )
