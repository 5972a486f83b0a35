"""A made axle: the final drive, the differential, the half shafts and the driven wheels."""

from ....calc.core.units import number
from ....calc.forms import Placement
from ....calc.forms.placement import X, Y
from ....calc.machines.power_thresher.bed import MadeDriveline
from ....calc.machines.power_thresher.chassis import REAR_WHEEL_MASSES
from ....calc.machines.power_thresher.rear_axle import WHEEL_HUB
from ....calc.machines.power_thresher.sizing import PowerThresher
from ....calc.machines.power_thresher.stance import TYRE
from ...common.bench import Fixture
from ...common.differential import add_differential
from ...common.gears import add_bevel_pair
from ...common.tyres import RoadWheel, add_road_wheel
from ...model.fastening import key_hub
from ...model.model import Bare, Instance, Model
from .bed import Bed, add_bed
from .brake import add_gearbox_brake
from .controls import Tiller
from .driveline import add_gearbox, add_layshaft, couple


def _add_final_drive(bed: Bed, gearbox: Instance) -> list[Instance]:
    """Both gears, and the pinion's shaft with its coupling and bearings. Gives the crown's parts, sleeve first."""
    bench = bed.bench
    model = bed.fixture.model
    line = bed.line
    centre = line.axle.centre
    gears = model.within("final_drive")
    apex = Placement.at(bench.at(-centre.pinion, bench.work.running.axle), z=-Y, x=bench.side * X)
    carriers = (line.pinion.shaft, centre.sleeves[0])
    pinion, crown = add_bevel_pair(gears, centre.bevel, apex, carriers, ("pinion_shaft", "crown_sleeve"))
    shaft = pinion[0]
    coupled = gears.within("output_coupling")
    couple(coupled, bench, gearbox, "output", line.pinion.coupling, shaft, is_at_nose=False)
    model.spin("pinion", apex, bench.side * number(line.pinion.speed, "rpm"), [*pinion, *coupled.instances])
    for seat in ("bearing_a", "bearing_b"):
        bed.floor.stand(model.within("axle_bearings"), line.pinion.journals, shaft, seat)
    return crown


def _add_rear_wheel(model: Model, bench: PowerThresher, line: MadeDriveline, shaft: Instance) -> None:
    axle = line.axle
    wheel = RoadWheel(
        "rear",
        diameter=bench.work.running.wheel,
        width=TYRE,
        bore=axle.centre.journals.diameter,
        hub_length=WHEEL_HUB,
        masses=REAR_WHEEL_MASSES,
        key=axle.wheel_key.section,
    )
    rim, *_ = add_road_wheel(model, wheel, shaft, axle.shaft, bench.bolt_class)
    key_hub(model, "wheel_key", axle.wheel_key, shaft, "wheel_key", rim)


def _add_rear_axle(bed: Bed, crown: list[Instance]) -> None:
    """The differential, the half shafts and the wheels. Going straight, they all turn with the crown wheel."""
    bench = bed.bench
    model = bed.fixture.model
    line = bed.line
    centre = line.axle.centre
    turning = model.within("rear_axle")
    bearings = model.within("axle_bearings")
    shafts, far_sleeve = add_differential(
        turning.within("differential"), centre.differential, crown[0], centre.sleeves, line.axle.shaft, bench.bolt_class
    )
    cage = [part for part in turning.instances if part not in shafts]
    for shaft, rail in zip(shafts, ("", "sill"), strict=True):
        _add_rear_wheel(turning, bench, line, shaft)
        inner = bed.floor.stand(bearings, centre.journals, shaft, "bearing_a", rail)
        bed.floor.stand(bearings, centre.journals, shaft, "bearing_b", rail="chassis_rail", is_on_sheet=False)
        if rail == "sill":
            model.join("thrust", inner, far_sleeve)
    model.bare("rear_axle", Bare.ROAD_WHEEL, [part for part in turning.instances if part not in cage])
    axis = Placement.at(bench.at(0, bench.work.running.axle), z=X)
    model.spin("rear_axle", axis, -number(line.traction.wheel_speed, "rpm"), [*crown, *turning.instances])


def add_made_drive(fixture: Fixture, bench: PowerThresher, line: MadeDriveline, tiller: Tiller) -> Instance:
    """All from the layshaft to the driven wheels. Gives the layshaft's pulley."""
    bed = add_bed(fixture, bench, line)
    gearbox = add_gearbox(bed.floor, line.pinion.coupling.keys[0], line.pinion.coupling.torque)
    add_gearbox_brake(bed, tiller, gearbox)
    crown = _add_final_drive(bed, gearbox)
    _add_rear_axle(bed, crown)
    return add_layshaft(bed.floor, gearbox, is_in_case=False)
