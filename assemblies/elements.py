"""The kinds that are one element, each lying on the floor."""

from ..calc.bearings.catalogue import BearingSpec
from ..calc.bearings.housings import HousingSpec, bearing_part, unit_foot
from ..calc.belts.transmission import Transmission
from ..calc.forms import Placement, Seat
from ..calc.forms.placement import X, Y, Z
from ..calc.materials import S45C
from ..calc.pulleys.spec import PulleySpec
from ..calc.shafts.spec import ShaftSpec, Step
from ..calc.units import number
from .drive import DrivePlan, add_belts, add_driven_pulley, add_motor
from .model import Model
from .shaft_line import house_bearing
from .view import side_view

STUB = 40.0  # of the driven shaft, behind its pulley


def pulley(spec: PulleySpec) -> Model:
    model = Model()
    bottom = spec.form.profile.bounds[0].imag if spec.form else 0
    model.add(
        spec.part("stepped_pulley" if len(spec.datum_diameters) > 1 else "pulley"), Placement().shifted(z=-bottom)
    )
    return model


def shaft(spec: ShaftSpec) -> Model:
    model = Model()
    model.add(spec.part("shaft"), Placement.at((0, 0, max(step.diameter for step in spec.steps) / 2), X, Z))
    return model


def bearing(spec: BearingSpec) -> Model:
    model = Model()
    if spec.family == "UCP":
        place = Placement.at((0, 0, unit_foot(spec).centre_height), X, Y)
    else:
        place = Placement().shifted(z=spec.sizes["face_to_ball_centre_A2_mm"] if spec.is_unit else spec.reach[1])
    model.add(bearing_part(spec), place)
    return model


def bearing_housing(spec: HousingSpec) -> Model:
    model = Model()
    place = (
        Placement.at((0, 0, spec.foot.centre_height), X, Y)
        if spec.style == "pedestal"
        else Placement().shifted(z=-spec.ends[0])
    )
    house_bearing(model, spec, model.add(bearing_part(spec.bearing), place))
    return model


def belt_drive(drive: Transmission) -> Model:
    """The end of the driven shaft is drawn too, to show its seat and keyway."""
    model, view = Model(), side_view()
    height = max(
        drive.motor.shaft_height, *(keyed.pulley.outside_diameter / 2 for keyed in (drive.driver, drive.driven))
    )
    plan = DrivePlan(drive, view, 0, complex(-drive.belt.centres, height), 1j * height)
    hub, key = drive.driven.hub, drive.driven.key
    (start, end), half = hub.ends, min(key.length, hub.length - 2) / 2
    steps = Step(hub.bore + 5, start - STUB, start), Step(hub.bore, start, end)
    key_seat = key.section.seat("pulley_key", -hub.offset - half, -hub.offset + half)
    stub = ShaftSpec(steps, 0, S45C, (Seat("pulley", hub.bore, start, end, "k6"),), (key_seat,))
    shaft_end = model.add(stub.part("driven_shaft_end"), view.at(plan.driven, 0, 1j))
    turning = add_driven_pulley(model, plan, shaft_end)
    model.spin("driven", view.frame.on(plan.driven), number(drive.speed, "rpm"), [shaft_end, *turning])
    add_belts(model, plan, [add_motor(model, plan)[1], turning[0]], drive.belt.fits)
    return model
