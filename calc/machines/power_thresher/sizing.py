"""Sizing a self-propelled thresher: an axial-flow thresher with a blower, on a chassis that its engine also drives."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar

from ...core.errors import InputError
from ...core.mends import Mend, smaller
from ...core.tables import column
from ...core.units import Quantity, deg, number
from ...core.worksheet import Worksheet
from ...elements.frames.checks import refuse_tubes
from ...elements.frames.section import FrameSection
from ...elements.frames.spec import FrameLoad, FrameSpec
from ...inputs.keys import given, pin, without
from ...inputs.readers import Choice, Measure
from ...train.bench.layout import Bench, Room, TakeOff
from ...train.bench.sizing import BenchMachine
from ...train.draft import Draft
from ...train.machine import Demand
from ...train.sizing import likely_motor, size_train
from ..thresher import blower
from ..thresher import work as thresher
from ..thresher.blower import BlowerDrive, WindBox
from ..thresher.sizing import BELT_WARNINGS, BELTS_TRIED, PULLEY_MATERIALS
from ..thresher.work import Threshing, drum_speed, size_threshing
from . import bought_axle, brake, chassis, clearance, driveline, made_axle, steering, travel
from .bought_axle import BoughtGear
from .chassis import Carriage
from .driveline import RunningGear
from .made_axle import MadeGear
from .stance import Stance

OVER_TYRE = 115.0  # mm from a driven tyre up to the blower's shaft, for the guard of its belt
TIPPING_MARGIN = 15.0  # degrees beyond the slope, for ruts and jolts (assumed)
SPARE_SPEED = 1.05  # the pulleys may give this much more travel speed than was asked for
TUBES = ("hollow 50x50x1.6", "hollow 50x50x2", "hollow 60x60x2", "hollow 60x60x3")  # for the frame
KEYS = (
    given("capacity", Measure("kg/h", 500, 1000), "700 kg/h", "grain out"),
    given(
        "cleaner",
        Choice(("blower", "sieve")),
        "sieve",
        "a blower, or a shaking sieve with a blower under it",
        before="blower",
    ),
    *without(thresher.KEYS, "capacity"),
    *blower.KEYS,
    *travel.KEYS,
    *driveline.KEYS,
    pin("axle.source", Choice(("bought", "made")), "of the driven axle, with its differential", before="made"),
    *bought_axle.KEYS,
    *brake.KEYS,
    *made_axle.KEYS,
    *steering.KEYS,
    *chassis.KEYS,
    *clearance.KEYS,
)


@dataclass(frozen=True)
class MobileThreshing(Threshing):
    """A thresher's work, with the blower's box and the running gear. `fitted` is known once the train is sized."""

    running: Stance
    box: WindBox
    fitted: Carriage | None = None
    stance: ClassVar[float] = 0.33
    usual_motor: ClassVar[str] = "petrol"
    is_motor_fixed: ClassVar[bool] = True
    under_tail: ClassVar[float] = 230.0  # mm. The tail leads, and this clears the foot of a slope of about 10 degrees

    @property
    def carriage(self) -> Carriage:
        """All that the thresher's bench has gained."""
        assert self.fitted
        return self.fitted

    @property
    def room(self) -> Room:
        """With the wind box under the pan, and the engine on the chassis."""
        return replace(super().room, below=self.box.least_height, chassis=self.running.chassis)

    def power(self, sheet: Worksheet, speed: Quantity) -> Quantity:
        """The drum's and the blower's."""
        return super().power(sheet, speed) + self.box.power(sheet)

    def other_power(self, sheet: Worksheet) -> Quantity:
        """For the climb, with the drum out of gear."""
        return SPARE_SPEED * travel.climbing(sheet, sheet.peek("travel_speed"))[1]

    def frame(self, bench: Bench[Any]) -> FrameSpec:
        """On low rails, which the axles carry."""
        return self.carriage.frame(bench)

    def frame_loads(self, bench: Bench[Any]) -> list[FrameLoad]:
        """The thresher's, and the forces of the climb."""
        return [*super().frame_loads(bench), *self.carriage.loads(bench)]


PowerThresher = Bench[MobileThreshing]


class MobileBench(BenchMachine[MobileThreshing]):
    """The bench's train with two more branches: from the drum to the blower, and from the engine to the wheels."""

    def __init__(self, sheet: Worksheet, work: MobileThreshing, gear: type[RunningGear]) -> None:
        super().__init__(work, drum_speed(sheet, work.drum))
        self.belt = replace(self.belt, tried=BELTS_TRIED, avoids=BELT_WARNINGS)
        self.blower = BlowerDrive(self, work.box)
        self.running_gear = gear(sheet, self, work.running)
        self.takes_tubes = gear is BoughtGear
        self.usual_sections = TUBES if self.takes_tubes else ()
        self.stages = [self.belt, self.blower.belt, *self.running_gear.stages]

    def demand(self, sheet: Worksheet) -> Demand:
        """The engine is throttled only so far that, at its top speed, the machine still goes at a walk."""
        demand = super().demand(sheet)
        motor = likely_motor(sheet, demand)
        share = SPARE_SPEED * number(sheet.peek("travel_speed"), travel.WALKING.unit) / travel.WALKING.high
        return replace(demand, best_speed=demand.best_speed or share * motor.overspeed * motor.speed)

    def suits(self, draft: Draft, section: FrameSection) -> bool:
        """No hollow section suits a made axle, whose parts lie inside the frame's flanges."""
        return (self.takes_tubes or not section.is_closed) and super().suits(draft, section)

    def spare_grooves(self, draft: Draft) -> int:
        """For the travel belt."""
        return draft.once(self.running_gear.gearing).option.belts

    def take_off(self, draft: Draft) -> TakeOff:
        """To the blower."""
        return self.blower.take_off(draft)

    def completed(self, draft: Draft, bench: PowerThresher) -> MobileThreshing:
        """With the blower, the driveline and the front axle."""
        carriage = Carriage(
            blower=self.blower.blower(draft),
            line=self.running_gear.driveline(draft, bench),
            front=draft.once(self.running_gear.front_axle),
        )
        return replace(self.work.completed(draft.sheet, bench), fitted=carriage)

    def finish(self, draft: Draft) -> PowerThresher:
        """On the move, it must stand on more than the slope that it climbs."""
        sheet = draft.sheet
        tipping = sheet.values["frame.tipping_angle"].value
        least = sheet.get("vehicle.slope") + TIPPING_MARGIN * deg
        mend = Mend(smaller("vehicle.slope"), smaller("axis_height"), note="It may overturn.")
        sheet.at_least("vehicle.tipping", tipping, least, "On the move, the slope at which it tips", mend)
        return super().finish(draft)


def _choose_axle(sheet: Worksheet) -> type[RunningGear]:
    """It is bought, unless something of a made one is pinned."""
    is_wanted = any(sheet.is_pinned(key.name) for key in made_axle.KEYS)
    if sheet.choose("axle.source", "made" if is_wanted else "bought") == "bought":
        return BoughtGear
    refuse_tubes(sheet)
    return MadeGear


def size_power_thresher(sheet: Worksheet) -> PowerThresher:
    """The kind's sizing. It refuses an electric motor."""
    if sheet.held("motor.type") == "electric":
        raise InputError('motor.type: a machine that travels needs an engine. Give "petrol" or "diesel".')
    if sheet.held("motor.model") in column("motor_frames", "frame"):
        raise InputError("motor.model: this is electric, and a machine that travels needs an engine. Give one.")
    gear = _choose_axle(sheet)
    is_light = gear is BoughtGear
    if is_light:
        sheet = sheet.with_defaults(dict.fromkeys([*PULLEY_MATERIALS, "vehicle.driven_pulley.material"], "aluminium"))
    else:
        sheet = sheet.with_defaults({"brake.gain": made_axle.BRAKE_GAIN})
    casing = size_threshing(sheet, sheet.get("cleaner"), is_compact=is_light, is_light=is_light)
    wheel = sheet.choose_mm("vehicle.wheel_diameter", gear.usual_wheel)
    base = sheet.choose_mm("vehicle.engine_base", clearance.USUAL_BASE)
    running = replace(gear.stand(sheet, casing.bay, wheel), base=base)
    box = blower.size_wind_box(sheet, casing, running.floor, is_short=is_light)
    if is_light:
        box = replace(box, floor=max(box.floor, wheel + OVER_TYRE - box.reach))
    work = MobileThreshing(
        casing.capacity,
        casing.drum,
        casing.clearance,
        running,
        box,
        sheets=casing.sheets,
        cleaner=casing.cleaner,
        is_compact=casing.is_compact,
    )
    return size_train(sheet, MobileBench(sheet, work, gear))
