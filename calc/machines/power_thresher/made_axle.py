"""From the gearbox to the wheels, with a pinion's shaft, a crown wheel and a differential of the shop's own."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from typing import Any

from ...core.materials import MILD_STEEL
from ...core.mends import Mend, larger, smaller
from ...core.units import Quantity, mm, number
from ...core.worksheet import Worksheet
from ...elements.gears.reverser import read_reverser
from ...elements.gears.sizing import BevelSpec, PairOption, pair_options
from ...elements.keys import KEY_SPARE, KeySpec, choose_section, crushing_strength, size_key
from ...elements.shafts.beam import Beam, Load
from ...inputs.keys import under
from ...processes import travel as vehicle
from ...shop.keys import choose_thickness, shop_of
from ...train.bench.layout import BEARING_GAP, Bench
from ...train.bench.sizing import BenchMachine
from ...train.draft import Draft
from ...train.lines import LinePlan, Station
from ...train.stages.bevel import BevelGears
from ...train.stages.coupling import Coupling
from ...train.stages.differential import Cage, DifferentialGears
from . import bed, rear_axle
from .bed import MadeDriveline
from .driveline import AXLE_EFFICIENCY, COUPLED_SHAFT, CoupledShaft, RunningGear, plain_line
from .rear_axle import Centre, HalfShaft, RearAxle
from .stance import PASSING_GAP, TYRE, AxleRoom, Stance

# Lengths are in mm.
LEAST_PINION_SHAFT = 35.0  # no thinner one passes, so none is tried
LEAST_HALF_SHAFT = 40.0
LEAST_CROWN = 300.0  # a smaller crown wheel leaves no room for the axle's bearing
LEAST_SPAN = 80.0  # between the pinion shaft's bearings
CROWN_GAP = 12.0  # from the crown wheel's tips to the pinion's bearing
BRAKE_GAIN = "1500 mm"  # one brake before a final drive of 3 to 1, against a bought axle's two after it (assumed)
ROOM = AxleRoom(above=rear_axle.GEAR_ROOM, to_rear=185.0, to_gearbox=520.0, past_legs=165.0, belt_run=480.0)
KEYS = (*under("pinion", COUPLED_SHAFT), *rear_axle.KEYS, *bed.KEYS)


def _check_pinion_room(sheet: Worksheet, stance: Stance, bevel: BevelSpec) -> None:
    """The chassis plate and its backbone run under the pinion, level with the gearbox's feet."""
    radius = max(bevel.pair.pinion.tip.real, bevel.pinion.hub_radius)
    mend = Mend(larger("gearbox.shaft_height"), larger("ratio"), smaller("bevel.module"), smaller("bevel.pinion_teeth"))
    what = "Over the chassis plate, the pinion's radius"
    sheet.at_most("bevel.plate_room", radius * mm, (stance.gearbox.shaft_height - PASSING_GAP) * mm, what, mend)


class MadeGear(RunningGear):
    """A jaw coupling joins the gearbox to the pinion's shaft."""

    @classmethod
    def stand(cls, sheet: Worksheet, bay: float, wheel: float) -> Stance:
        """The gearbox stands on the chassis plate."""
        return Stance(bay, wheel, read_reverser(sheet.under("gearbox")), choose_thickness(sheet, bed.BED), ROOM)

    def __init__(self, sheet: Worksheet, bench: BenchMachine[Any], stance: Stance) -> None:
        super().__init__(sheet, bench, stance)
        self.pinion = plain_line("pinion", "pinion", self._pinion_plan, LEAST_PINION_SHAFT)
        self.axle = plain_line("axle", "rear_axle", self._axle_plan, LEAST_HALF_SHAFT)
        cage = Cage(half_shaft=self.axle)
        self.output_coupling = Coupling(
            source=self.box_output,
            target=self.pinion,
            driver_key="gearbox.output_key",
            driven_key="pinion.coupling_key",
        )
        self.final_drive = BevelGears(
            source=self.pinion,
            target=cage,
            efficiency=AXLE_EFFICIENCY,
            aim=lambda draft: sheet.peek("ratio"),
            is_asked=sheet.is_pinned("ratio") or not sheet.is_pinned("bevel.gear_teeth"),
            may_be_integral=False,
            buys_if_sold=True,
            offer=self._crown_wheels,
        )
        self.differential = DifferentialGears(
            prefix="differential", source=cage, target=self.axle, turning=self._turning
        )
        self.stages += [self.output_coupling, self.final_drive, self.differential]

    def axle_ratio(self, draft: Draft) -> float:
        """That of the pinned teeth, or else the one that is aimed at."""
        pinion = draft.sheet.held("bevel.pinion_teeth")
        crown = draft.sheet.held("bevel.gear_teeth")
        return crown / pinion if pinion and crown else draft.sheet.peek("ratio")

    def usual_output(self, draft: Draft) -> float:
        """As thick as the pinion's shaft."""
        return draft.journals[self.pinion].diameter

    def gearbox_place(self, draft: Draft) -> float:
        """In line with the pinion."""
        return self._centre(draft).pinion

    def _turning(self, draft: Draft) -> Quantity:
        crown = draft.once(self.traction).wheel_speed
        track = 2 * (draft.once(self.bench.layout).half_width + TYRE) * mm
        return vehicle.outer_wheel_speed(crown, track, draft.once(self.turning_radius)) - crown

    def _crown_wheels(self, draft: Draft) -> Sequence[PairOption]:
        pairs = pair_options(draft.sheet, draft.once(self.gearing).axle)
        return [pair for pair in pairs if pair.module * pair.gear_teeth >= LEAST_CROWN] or pairs

    def _centre(self, draft: Draft) -> Centre:
        return Centre(
            bevel=draft.drive(self.final_drive).spec,
            differential=draft.drive(self.differential).spec,
            journals=draft.journals[self.axle],
            has_open_keyway=not shop_of(draft.sheet).can("mill"),
        )

    def _pinion_start(self, draft: Draft) -> float:
        bevel = draft.drive(self.final_drive).spec
        behind_gears = max(bevel.pinion.ends[1], bevel.pair.gear.tip.real + CROWN_GAP)
        return ceil(behind_gears + rear_axle.NOSE_GAP + draft.journals[self.pinion].outer_reach)

    def _pinion_plan(self, draft: Draft) -> LinePlan:
        """From the pinion forwards."""
        pinion = draft.drive(self.final_drive).driver
        coupling = draft.drive(self.output_coupling).driven
        assert pinion and coupling
        start = self._pinion_start(draft)
        stance = self.stance
        at_coupling = stance.axle.real - stance.layshaft.real - stance.gearbox.shaft_end - start - coupling.ends[1]
        span = max(LEAST_SPAN, at_coupling - draft.journals[self.pinion].outer_reach - BEARING_GAP) // 1
        return LinePlan(span=span, axis=(0, -1, 0), stations=[Station(pinion, -start), Station(coupling, at_coupling)])

    def _half_shaft(self, draft: Draft) -> HalfShaft:
        layout = draft.once(self.bench.layout)
        return HalfShaft(self._centre(draft), outer_bearing=layout.bearing, frame_side=layout.half_width)

    def _on_wheel(self, draft: Draft) -> Load:
        force = number(draft.once(self.traction).force, "N")
        return self._half_shaft(draft).on_wheel(force, draft.once(self.axle_loads).rear)

    def _wheel_key(self, draft: Draft) -> KeySpec:
        on_key = self.axle.sheet(draft).under("wheel_key")
        section = choose_section(on_key, draft.journals[self.axle].diameter)
        torque = draft.flow(self.axle).peak_torque
        return size_key(on_key, section, rear_axle.WHEEL_HUB - KEY_SPARE, torque, crushing_strength(MILD_STEEL))

    def _axle_plan(self, draft: Draft) -> LinePlan:
        side_gear = draft.drive(self.differential).driven
        assert side_gear
        return self._half_shaft(draft).plan(side_gear, draft.once(self._wheel_key), self._on_wheel(draft))

    def driveline(self, draft: Draft, bench: Bench[Any]) -> MadeDriveline:
        """On a backbone that carries it."""
        centre = self._centre(draft)
        rear_axle.check_centre(draft.sheet, centre)
        _check_pinion_room(draft.sheet, self.stance, centre.bevel)
        wheel = self._half_shaft(draft).wheel
        half_shaft = self.axle.sized(draft).shaft
        coupling = draft.drive(self.output_coupling).spec
        line = MadeDriveline(
            **self.shared(draft, track=2 * wheel),
            pinion=CoupledShaft.of(self.pinion.sized(draft), coupling, self._pinion_start(draft)),
            ballast=bed.choose_ballast(draft.sheet),
            axle=RearAxle(
                centre=centre,
                shaft=half_shaft,
                wheel_key=draft.once(self._wheel_key),
                wheel=wheel,
                reactions=Beam(half_shaft, (self._on_wheel(draft),), self_weight=False).reactions,
            ),
        )
        return replace(line, backbone_depth=bed.size_backbone(draft.sheet, line.greatest_moment(bench, draft.weights)))
