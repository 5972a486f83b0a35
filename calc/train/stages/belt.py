"""A V-belt from the motor, which slides to tension it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import ClassVar, Generic, TypeVar

from ...core.units import Quantity, mm
from ...elements.belts import stepped, transmission
from ...elements.belts.drive import BeltSpec, check_adjustment, size_belt
from ...elements.belts.option import DriveOption
from ...elements.belts.stepped import SteppedOption
from ...elements.belts.transmission import KeyedPulley, Transmission, design_power, ranked_options, size_transmission
from ...elements.motors import MotorSpec
from ...elements.shafts.bores import TO_BEARING
from ...inputs.keys import Key
from .. import mounting
from ..draft import Ask, Draft, Drive, Flow, Hub, Shaft, Stage
from ..shafts import MOTOR

Option = TypeVar("Option")
USUAL_BOSS = 24.0  # mm: the most that a chosen hub stands out of its rim
BELT_CHOICES = (
    "belt.section",
    "belt.count",
    *(f"{end}_pulley.{size}" for end in ("driver", "driven") for size in ("datum_diameter", "outside_diameter")),
)


def pulley_hub(seat: str, keyed: KeyedPulley, pull: float) -> Hub:
    """A pulley as its shaft sees it, with a `pull` in N."""
    return Hub(seat, keyed.hub.ends, keyed.key, pull, radius=keyed.pulley.outside_diameter / 2, rim=keyed.rim)


@dataclass(frozen=True, eq=False, kw_only=True)
class MotorBelt(Stage[Option, Transmission], Generic[Option]):
    """What a plain belt and a stepped one share. Distances are between the shafts, in mm."""

    source: Shaft = MOTOR
    duty: str = "medium"  # for the service factor: light, medium, heavy or very_heavy
    centres: Ask[float]  # the least that the machine wants, with the motor slid right in
    nearest: Ask[float] | None = None  # to which the motor can slide, once it is laid out; None if it has no base

    def motor(self, draft: Draft, flow: Flow) -> MotorSpec:
        """The motor as the belt is sized for it."""
        return replace(draft.motor, power=flow.power, torque=flow.torque) if self.carries else draft.motor

    def pulleys(
        self, draft: Draft, flow: Flow, belt: BeltSpec, steps: Sequence[DriveOption] = (), spare_grooves: int = 0
    ) -> Drive[Transmission]:
        """Both pulleys, with their keys, for a belt that is sized."""
        option = belt.option
        ratio = option.driven / option.driver
        output = flow.geared(ratio, self.efficiency)
        rim = option.section.rim_width(option.belts)
        furthest_belt = rim * max(0, len(steps) - 1) / 2  # from the middle of the rims
        overhang = (2 * furthest_belt + rim if steps else rim / 2) + USUAL_BOSS + TO_BEARING
        end = self.target.end(draft, output.peak_torque, belt.shaft_load * overhang * mm)
        spec = size_transmission(
            self.sheet(draft),
            self.motor(draft, flow),
            belt,
            end.bore,
            end.strength,
            steps,
            spare_grooves,
            end.levers,
            standoff=end.standoff,
            shaft_length=end.length,
        )
        fastest = max((step.driver / step.driven for step in steps), default=1 / ratio)
        pull = belt.shaft_load.m_as("N")
        hub = replace(pulley_hub("pulley", spec.driven, pull), ends=spec.driven_ends, pull_place=furthest_belt)
        return Drive(spec, ratio, replace(output, speed_range=fastest * ratio), driven=hub, centres=belt.centres)

    def fits(self, draft: Draft) -> bool:
        """Whether the belt can be put on."""
        belt = draft.drive(self).spec.belt
        if not (belt.fits and self.nearest):
            return belt.fits
        return ceil(belt.centres) >= mounting.least_centres(belt, self.nearest(draft))

    def check(self, draft: Draft) -> None:
        """The room to put the belt on, and the bolts that hold the motor against it."""
        sheet = self.sheet(draft)
        spec = draft.drive(self).spec
        if self.nearest:
            mounting.check_motor_room(sheet, spec.belt, self.nearest(draft))
            mounting.check_motor_bolts(sheet, spec)
        else:
            check_adjustment(sheet.under("belt"), spec.belt)


@dataclass(frozen=True, eq=False, kw_only=True)
class Belt(MotorBelt[DriveOption]):
    """One or more belts side by side. On a machine, an engine's has a clutch."""

    aim: Ask[Quantity]  # the speed that is wanted of its target
    usual_centres: float | None = None  # mm, only for ranking the options
    spare_grooves: Ask[int] | None = None  # on the motor's pulley, for a second belt
    tried: int = 4  # of its options
    is_compact: bool = False  # whether small pulleys matter more than a light pull on the shafts

    KEYS: ClassVar[tuple[Key, ...]] = transmission.KEYS  # with the motor's
    chooses: ClassVar[tuple[str, ...]] = BELT_CHOICES

    def has_clutch(self, draft: Draft) -> bool:
        """An engine cannot start under load. A belt that has no base for its motor is sized without one."""
        return draft.motor.is_engine and self.nearest is not None

    def options(self, draft: Draft, flow: Flow) -> Sequence[DriveOption]:
        """Stock sections and pulleys, by an assumed cost."""
        sheet = self.sheet(draft).scratch()
        motor = self.motor(draft, flow)
        has_clutch = self.has_clutch(draft)
        options = ranked_options(
            sheet, motor, self.aim(draft), self.duty, self.usual_centres, has_clutch, self.is_compact
        )
        return options[: self.tried]

    def size(self, draft: Draft, flow: Flow, option: DriveOption) -> Drive[Transmission]:
        """The next stock belt that leaves the motor room to slide in."""
        sheet = self.sheet(draft)
        has_clutch = self.has_clutch(draft)
        power = design_power(sheet, self.motor(draft, flow), self.duty, has_clutch)
        centres = self.centres(draft) + (option.section.inward_travel if self.nearest else 0)
        belt = size_belt(sheet, option, power, flow.speed, centres, has_clutch)
        spare_grooves = self.spare_grooves(draft) if self.spare_grooves else 0
        return self.pulleys(draft, flow, belt, spare_grooves=spare_grooves)


@dataclass(frozen=True, eq=False, kw_only=True)
class SteppedBelt(MotorBelt[SteppedOption]):
    """One belt that is moved between the steps of two pulleys. It records what they give as `speeds`."""

    aims: Ask[Sequence[Quantity]]  # the speeds that are wanted of its target
    asked: Ask[Sequence[Quantity]] | None = None  # those that the user gave, where the aims are a little different

    KEYS: ClassVar[tuple[Key, ...]] = stepped.KEYS  # with the motor's
    chooses: ClassVar[tuple[str, ...]] = (
        "belt.section",
        "driver_pulley.datum_diameters",
        "driven_pulley.datum_diameters",
        "driver_pulley.outside_diameters",
        "driven_pulley.outside_diameters",
    )

    def pinned_speeds(self, draft: Draft) -> tuple[Quantity, ...] | None:
        """What the steps give, if the user has pinned both pulleys."""
        option = draft.options.get(self)
        return stepped.pinned_speeds(self.sheet(draft), draft.motor.speed, option.section if option else None)

    def options(self, draft: Draft, flow: Flow) -> Sequence[SteppedOption]:
        """Each section, with its smallest step in each stock size."""
        ratios = [float(draft.motor.speed / aim) for aim in self.aims(draft)]
        return stepped.stepped_options(self.sheet(draft), ratios)

    def size(self, draft: Draft, flow: Flow, option: SteppedOption) -> Drive[Transmission]:
        """Steps that all take one belt. The shafts are sized for the slowest, whose torque is greatest."""
        sheet = self.sheet(draft)
        motor = self.motor(draft, flow)
        aims = self.aims(draft)
        power = design_power(sheet, motor, self.duty)
        centres = self.centres(draft) + (option.section.inward_travel if self.nearest else 0)
        belt, pairs = stepped.size_stepped_belt(sheet, option, motor, aims, power, centres)
        stepped.check_speeds(sheet, motor, pairs, self.asked(draft) if self.asked else aims)
        return self.pulleys(draft, flow, belt, pairs)
