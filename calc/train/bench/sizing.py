"""The bench as a machine on the train: one belt and one level shaft, around a `Work`."""

from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from typing import Any, ClassVar, Generic, TypeVar

from ...core.errors import InputError
from ...core.formulas import formula
from ...core.mends import Mend, another, larger, smaller
from ...core.messages import Message, Name, phrase
from ...core.sources import MECHANICS
from ...core.units import Quantity, angular_speed, figure, kg, mm, quantity
from ...core.weights import Lump
from ...core.worksheet import Worksheet
from ...elements import keys
from ...elements.belts.option import pulley_lever
from ...elements.belts.transmission import pinned_ratio
from ...elements.frames.section import FrameSection
from ...elements.frames.spec import FrameLoad, FrameSpec
from ...elements.hubs import PlainHub
from ...elements.keys import KeySpec, choose_section
from ...elements.motors import torque_of
from ...elements.shafts.beam import CausedLoad, Load
from ...forms.outline import direction
from ...inputs.key_groups import KeyGroup
from ...inputs.keys import Key, assumed, pin, result, under
from ...inputs.readers import Choice, Measure, Number, length
from ...shop.keys import shop_of
from .. import mounting
from ..draft import Draft, Flow, Hub
from ..lines import LinePlan, ShaftLine, Station
from ..machine import SPREAD, Demand, FramedMachine
from ..sizing import size_train
from ..stages.belt import Belt
from . import declared, loads
from .layout import HUB_SEATS, USUAL_HEIGHT, Bench, Layout, Spinning, Stand, TakeOff
from .work import Work

W = TypeVar("W", bound=Work)

USUAL_CENTRES = 850.0  # mm, only for ranking the drives
SHORTEST_ARM = 60.0  # mm, level, of a clutch: a shorter one has to swing too far (assumed)
LIGHT_DUTY = 3.0  # times its own demand: what the drive of a load that cannot jam is sized for (assumed)


def bench_keys(name: str) -> tuple[Key, ...]:
    """The keys of a bench whose rotor has this name."""
    return (
        pin("drive_side", Choice(("left", "right")), "seen from the motor's end"),
        pin("axis_height", length(700, 1500), "of the main shaft above the floor"),
        SPREAD,
        assumed(
            "process.run_up_time",
            Measure("s", 0.1, 60),
            "3 s",
            Message("for the empty {name} to reach its speed", name=Name(name)),
        ),
        assumed("process.drive_efficiency", Number(0.5, 1), 0.96, "of the belt and bearings"),
        assumed("process.power_margin", Number(1, 3), 1.2, "of the motor over the load"),
        result("process.power", Message("taken by the {name}", name=Name(name)), "capacity"),
        result(
            "process.run_up_torque",
            Message("to bring the empty {name} to speed", name=Name(name)),
            "process.run_up_time",
        ),
        result(f"{name}.mass", "with its hubs"),
        result(f"{name}.inertia", Message("of the {name}, its shaft and its pulley", name=Name(name))),
        *under(f"{name}_key", keys.KEYS),
        *Belt.KEYS,
        *ShaftLine.KEYS,
        result("shaft.overhang", "from bearing B to the middle of the pulley", "driven_pulley.hub_length"),
        *FramedMachine.KEYS,
    )


@formula("N*m", MECHANICS)
def run_up_torque(inertia: Quantity, speed: Quantity, time: Quantity) -> Quantity:
    """Torque that brings a rotor to speed."""
    return inertia * angular_speed(speed) / time


def _fields_of(record: Any) -> dict[str, Any]:
    return {field.name: getattr(record, field.name) for field in fields(record)}


def _take_off_station(take_off: TakeOff, middle: float) -> Station:
    """Its pulley is on the far end, so it faces the other way. `middle` is the mm from bearing A to the middle."""
    start, end = take_off.pulley.hub.ends
    hub = Hub("take_off", ends=(-end, -start), key=take_off.pulley.key, pull=abs(take_off.pull))
    towards = loads.across_shaft(direction(take_off.pull))
    return Station(hub, at=middle - take_off.plane, towards=towards, is_branch=True)


class BenchMachine(FramedMachine[Bench[W]], Generic[W]):
    """It turns `work` at about `speed`. A subclass may add stages after the belt."""

    can_spread: ClassVar[bool] = True

    def __init__(self, work: W, speed: Quantity) -> None:
        self.work = work
        self.speed = speed
        self.line = ShaftLine(
            rotor=work.name, plan=self._plan, least_diameter=work.least_shaft, is_stiff=work.has_stiff_shaft
        )
        self.belt = Belt(
            target=self.line,
            duty=work.duty,
            aim=lambda draft: speed,
            centres=lambda draft: draft.once(self.stand).centres[1],
            nearest=lambda draft: draft.once(self.layout).nearest_centres,
            usual_centres=USUAL_CENTRES,
            spare_grooves=self.spare_grooves,
            carries=None if work.takes_all_power else self._light_duty,
        )
        self.stages = [self.belt]

    def key_groups(self) -> Iterable[KeyGroup]:
        """The bench's own, and then those of any more stages."""
        yield KeyGroup(f'bench_keys("{self.work.name}")', bench_keys(self.work.name))
        yield from super().key_groups()

    def _needed_power(self, sheet: Worksheet) -> Quantity:
        own = mounting.needed_power(sheet, self.work.power(sheet.afresh(), self.speed))
        return max(own, self.work.other_power(sheet.scratch()))

    def demand(self, sheet: Worksheet) -> Demand:
        """Pinned pulleys ask for a motor of the speed that suits them."""
        ratio = pinned_ratio(sheet)
        return Demand(
            power=self._needed_power(sheet),
            best_speed=ratio * self.speed if ratio else None,
            usual_type=self.work.usual_motor,
            is_type_fixed=self.work.is_motor_fixed,
        )

    def _light_duty(self, draft: Draft) -> Flow:
        return Flow(min(draft.motor.power, LIGHT_DUTY * self._needed_power(draft.sheet)), draft.motor.speed)

    def spare_grooves(self, draft: Draft) -> int:
        """On the motor's pulley, for a second drive."""
        return self.work.spare_grooves(draft.sheet, draft.motor, draft.option(self.belt))

    def take_off(self, draft: Draft) -> TakeOff | None:
        """A belt from the shaft's far end."""
        return self.work.take_off(draft.sheet, draft.once(self.layout))

    def completed(self, draft: Draft, bench: Bench[W]) -> Any:
        """The work, with all that can be sized only once the bench is."""
        return self.work.completed(draft.sheet, bench)

    def stand(self, draft: Draft) -> Stand[W]:
        """The sizes that are known before the belt is."""
        option = draft.option(self.belt)
        pulleys = (option.driver, option.driven)
        journals = draft.journals[self.line]
        shop = shop_of(draft.sheet)
        stand = Stand(
            self.work, journals, draft.section, draft.motor, pulleys, axis_height=0, shop=shop, spread=draft.spread
        )
        low_rails = stand.chassis.height  # the legs of a chassis stand on them
        usual = round(low_rails + journals.foot.over_whole_mm(max(USUAL_HEIGHT, stand.least_height) - low_rails), 6)
        height = draft.sheet.choose_mm("axis_height", usual)
        if height < stand.least_height:
            raise InputError(
                "axis_height: the outlet, the motor and the guard need more room. "
                f'Give "{figure(stand.least_height)} mm" or more.'
            )
        return replace(stand, axis_height=height)

    def layout(self, draft: Draft) -> Layout[W]:
        """Where the motor and the belt stand."""
        sheet = draft.sheet
        return Layout(
            **_fields_of(draft.once(self.stand)),
            drive=draft.drive(self.belt).spec,
            side=self._drive_side(draft),
            may_rise=sheet.is_pinned("belt.length") or sheet.is_pinned("belt.target_centre_distance"),
        )

    def _drive_side(self, draft: Draft) -> int:
        """The shaft must turn about +X, and an engine turns one way only."""
        suits = "left" if draft.motor.rotation == "clockwise" else "right"
        side = draft.sheet.choose("drive_side", suits)
        if draft.motor.rotation:
            rotor = {"side": phrase(side), "name": Name(self.work.name)}
            finding = (
                Message("On the {side}, this engine turns the {name} the right way.", **rotor)
                if side == suits
                else Message("On the {side}, this engine turns the {name} backwards.", **rotor)
            )
            draft.sheet.require("motor.direction", side == suits, finding, Mend(another("drive_side", suits)))
        return 1 if side == "right" else -1

    def _hub(self, draft: Draft) -> tuple[PlainHub, KeySpec]:
        """A hub beyond the far bearing is on the shaft's end, and any other is on its body."""
        layout = draft.once(self.layout)
        name = f"{self.work.name}_key"
        on_key = draft.sheet.under(name)
        on_body = PlainHub(choose_section(on_key.scratch(), layout.journals.body))
        overhangs = self.work.spinning(on_body, layout.half_width).hubs[0] < -layout.bearing
        hub = PlainHub(choose_section(on_key, layout.journals.end if overhangs else layout.journals.body))
        return hub, self.line.key_for(draft, name, hub)

    def _declared(self, draft: Draft) -> Spinning:
        hub, _ = draft.once(self._hub)
        return self.work.spinning(hub, draft.once(self.layout).half_width)

    def _plan(self, draft: Draft) -> LinePlan:
        layout = draft.once(self.layout)
        spinning = draft.once(self._declared)
        hub, key = draft.once(self._hub)
        middle = layout.bearing
        pulley = draft.drive(self.belt).driven
        assert pulley
        towards_motor = loads.across_shaft(loads.towards_motor(layout))
        stations = [Station(pulley, at=middle + layout.belt_plane, towards=towards_motor)]
        for seat, place in zip(HUB_SEATS, spinning.hubs, strict=False):
            stations.append(Station(Hub(seat, ends=(-hub.length / 2, hub.length / 2), key=key), at=middle + place))
        if take_off := draft.once(self.take_off):
            stations.append(_take_off_station(take_off, middle))
        draft.sheet.record("shaft.overhang", (layout.belt_plane - middle) * mm)

        crop = declared.crop_in_rotor(spinning, draft.weights.rotor(self.work.name)) / len(spinning.hubs)
        force = loads.across_shaft(loads.drag(layout, spinning)) / len(spinning.hubs)
        on_hubs = [Load.of_mass(middle + place, crop, force) for place in spinning.hubs]
        cause = Message("drag of the work, and the weight of any crop")
        loads_of_work = [CausedLoad(load.place, load.force, load.mass, cause) for load in on_hubs]
        return LinePlan(span=2 * middle, stations=stations, loads=loads_of_work, thrust=spinning.thrust)

    def _check_power(self, draft: Draft, bench: Bench[W]) -> None:
        sheet = draft.sheet
        load = sheet.record("process.power", self.work.power(sheet, bench.drive.speed))
        mounting.check_motor_power(sheet, draft.motor, load, smaller("capacity"))

    def _check_run_up(self, draft: Draft, bench: Bench[W]) -> None:
        sheet = draft.sheet
        name = self.work.name
        speed = bench.drive.speed
        spun = draft.weights.rotor(name)
        besides_work = spun.inertia - spun.on(*HUB_SEATS).inertia
        sheet.record(f"{name}.mass", bench.spinning.mass * kg)
        inertia = sheet.record(f"{name}.inertia", quantity((bench.spinning.inertia + besides_work) / 1e6, "kg*m2"))
        torque = sheet.work("process.run_up_torque", run_up_torque, inertia, speed, sheet.get("process.run_up_time"))
        available = sheet.get("process.drive_efficiency") * torque_of(draft.motor.power, speed)
        mend = Mend(larger("motor.power"), smaller(f"{name}.diameter"), smaller(f"{name}.length"))
        what = Message("The torque that starts the {name}", name=Name(name))
        sheet.at_most("motor.run_up", torque, available, what, mend)

    def _clutch_fits(self, draft: Draft) -> bool:
        """Whether an engine's idler has room between the lever's pivot and the driven pulley."""
        if not draft.motor.is_engine:
            return True
        sheet = draft.sheet
        mend = Mend(
            pulley_lever(sheet, "driven", "smaller"),
            pulley_lever(sheet, "driver", "smaller"),
            smaller("belt.section"),
            smaller("motor.speed"),
            larger(f"{self.work.name}.diameter"),
            note="The idler would meet the frame's leg.",
        )
        what = "Beside the driven pulley, the room for the clutch's arm"
        arm = draft.once(self.layout).clutch_arm
        return sheet.at_least("belt.clutch_room", arm * mm, SHORTEST_ARM * mm, what, mend)

    def bench(self, draft: Draft) -> Bench[W]:
        """The whole bench, with the work's own checks made."""
        sheet = draft.sheet
        sized = self.line.sized(draft)
        hub, key = draft.once(self._hub)
        bench = Bench(
            **_fields_of(draft.once(self.layout)),
            hub=hub,
            key=key,
            spinning=declared.weighed(sheet, self.work.name, draft.once(self._declared)),
            shaft=sized.shaft,
            belt_fits=self.belt.fits(draft) and self._clutch_fits(draft),
            bolt_class=sheet.get("bolt.class"),
            take_off=draft.once(self.take_off),
        )
        self._check_power(draft, bench)
        self._check_run_up(draft, bench)
        mounting.check_pedestals(sheet, draft.section, sized.journals, sized.bearing_load)
        self.work.check(sheet, bench)
        return replace(bench, work=self.completed(draft, bench))

    def finish(self, draft: Draft) -> Bench[W]:
        """The bench is all that its assembly needs."""
        return draft.once(self.bench)

    def suits(self, draft: Draft, section: FrameSection) -> bool:
        """The bearings' bolts must go through it."""
        return mounting.bolts_suit(section, draft.journals[self.line])

    def frame(self, draft: Draft) -> FrameSpec:
        """As the work has it: on six legs, unless it says otherwise."""
        return draft.once(self.bench).frame

    def contents(self, draft: Draft) -> Sequence[Lump]:
        """In the rotor, and on the frame."""
        bench = draft.once(self.bench)
        in_rotor = declared.crop_in_rotor(draft.once(self._declared), draft.weights.rotor(self.work.name))
        own = (Lump(mass, point) for mass, point in bench.work.contents(bench))
        return [Lump(in_rotor, bench.at(0, bench.axis)), declared.crop_on_frame(bench, draft.weights), *own]

    def frame_loads(self, draft: Draft) -> Sequence[FrameLoad]:
        """Of the belt and of the work."""
        bench = draft.once(self.bench)
        return [
            *loads.working_loads(bench, self.line.sized(draft).working_reactions),
            *bench.on_cross_rails(declared.crop_on_frame(bench, draft.weights)),
            *bench.work.frame_loads(bench),
        ]


def size_bench(sheet: Worksheet, work: W, speed: Quantity) -> Bench[W]:
    """A bench that turns the work at about this speed."""
    return size_train(sheet, BenchMachine(work, speed))
