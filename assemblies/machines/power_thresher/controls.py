"""The levers at the tiller. One chooses the gear. Two must be held to travel: they work the clutch and the brake."""

from dataclasses import dataclass, replace

from ....calc.forms import Placement
from ....calc.forms.placement import Point, X, Y, Z
from ....calc.forms.planes import offset
from ....calc.machines.power_thresher.sizing import PowerThresher
from ...common.clutch import Clutch
from ...common.hold_to_run import CABLE_OFFSET, LEAD, STOP, HoldToRun, add_gear_shift
from ...common.reverser import SELECTOR, SELECTOR_DIAMETER
from ...model.model import Instance, Model

# All in mm.
LEVER_PLACE = 62.0  # from the middle of the handle to each lever's clamp
OUTSIDE_FRAME = 30.0  # from the frame's front to where the cables cross it
BESIDE_COLUMN = 70.0  # from the middle of the machine to where each cable turns along the tiller
OVER_RAILS = 130.0  # the height of the brake's cable above the chassis rails, clear of the track rod
SHIFT_PLACE = 250.0  # from the handle to the gear lever's clamp, along the tiller
INSIDE_LEGS = 10.0  # from the frame's legs to that lever's cable


@dataclass(frozen=True)
class Tiller:
    """The handle that the levers are clamped on."""

    bench: PowerThresher
    handle: Instance

    def control(self, side: int, route: list[Point]) -> HoldToRun:
        """Its lever lies under the handle. `side` is 1 for that of the belts, and the `route` ends at the front."""
        _, y, z = self.handle.place.origin
        outwards = side * self.bench.side
        control = HoldToRun(self.handle, Placement.at((outwards * LEVER_PLACE, y, z), z=outwards * X, x=-Z))
        height = z - control.radius - CABLE_OFFSET
        x, front, _ = route[-1]
        along_tiller = outwards * (LEVER_PLACE - LEAD)
        to_handle = [(x, front, height), (outwards * BESIDE_COLUMN, front, height)]
        to_handle.append((along_tiller, front - BESIDE_COLUMN, height))
        return replace(control, route=[*route, *to_handle])

    @property
    def front(self) -> float:
        """The Y at which the cables cross the frame's front, in mm."""
        return self.bench.front - OUTSIDE_FRAME


def held_clutch(clutch: Clutch, tiller: Tiller, depth: float) -> Clutch:
    """With a cable from the lever on the belts' side. It leaves the clutch at this `depth`, in mm."""
    bench = tiller.bench
    above_wheel = bench.work.running.front_wheel + OVER_RAILS
    rising = bench.at(depth, offset(y=clutch.cable_stop.real - STOP - LEAD, z=above_wheel))
    return replace(clutch, held_by=tiller.control(1, [rising, bench.at(depth, offset(y=tiller.front, z=above_wheel))]))


def add_gear_lever(model: Model, tiller: Tiller) -> None:
    """On top of the tiller's arm. Its cable comes from the gearbox's selector, along the side away from the belts."""
    bench = tiller.bench
    named = {each.part.name: each for each in model.all_instances}
    gearbox = named["reverse_gearbox"]
    _, y, z = tiller.handle.place.origin
    control = HoldToRun(named["tiller_arm"], Placement.at((0, y + SHIFT_PLACE, z), z=-Y, x=Z))
    start = Placement.at(gearbox.place.origin + SELECTOR * Z - SELECTOR_DIAMETER / 2 * Y, z=-Y)

    height = z + control.radius + CABLE_OFFSET
    far_side = -(bench.half_width - bench.angle.leg - INSIDE_LEGS)
    corners = ((far_side, start.origin[1] - LEAD), (far_side, tiller.front), (-BESIDE_COLUMN, tiller.front))
    route = [bench.at(depth, offset(y=along, z=height)) for depth, along in corners]
    add_gear_shift(model.within("gear_shift"), replace(control, route=route), gearbox, start)


def turn_with_tiller(model: Model) -> None:
    """Let the levers turn with the tiller. Their cables bend, so they are in no one's way."""
    parts = model.all_instances
    levers = tuple(each for each in parts if each.part.name in ("hand_lever", "shift_lever"))
    cables = tuple(each for each in parts if each.part.name.endswith("_cable"))
    for place, travel in enumerate(model.travels):
        if travel.name == "tiller":
            model.travels[place] = replace(
                travel, instances=(*travel.instances, *levers), released=(*travel.released, *cables)
            )
