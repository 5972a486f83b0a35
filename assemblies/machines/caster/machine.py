"""The whole caster."""

from itertools import product

from ....calc.core.units import number
from ....calc.elements.bearings.housings import bearing_part
from ....calc.forms import Outline, Placement
from ....calc.forms.placement import Y, Z
from ....calc.machines.caster.flanges import Flange, flanges
from ....calc.machines.caster.gauges import COVER
from ....calc.machines.caster.layout import LOW_RAIL, PLATE_MARGIN, Layout
from ....calc.machines.caster.sizing import CasterSpec
from ...common.anchors import add_anchors
from ...common.drive import DrivePlan, add_driven_pulley
from ...common.frame import Frame, add_frame
from ...common.guard import Mount
from ...common.power import add_power_unit
from ...common.shaft_line import house_bearing
from ...model.fastening import Bolts, retain
from ...model.model import Instance, Model
from ...model.view import View
from .rotor import add_rotor
from .spindle_guard import add_spindle_guard
from .splash import add_splash_guard

FROM_BELOW = View(Placement.at((0, 0, 0), -Z, Y))  # points are Y + iX, and depth is -Z


def _add_bearing_plate(model: Model, layout: Layout, flange: Flange, top: float, frame: Frame, rails: str) -> Instance:
    """Welded between the two rails of this name, with its upper face `top` mm above the floor."""
    corner = complex(flange.side / 2 + PLATE_MARGIN, layout.spine)
    outline = Outline.rectangle(-corner, corner)
    holes = [Outline.circle(0, flange.hole)]
    plate = model.add(*FROM_BELOW.plate("bearing_plate", outline, -top, layout.plate, holes, finish="frame"))
    return model.weld(plate, *(frame.member(rails, (side * layout.spine, 0, 0)) for side in (-1, 1)))


def _bolt_bearing(
    model: Model, layout: Layout, flange: Flange, bearing: Instance, plate: Instance, bolts: Bolts
) -> None:
    """Four bolts pass through the plate, and a unit or a housing with its cover. Behind the plate only a head fits."""
    grip = layout.plate + flange.thickness
    behind_plate = flange.standoff + layout.plate
    if housing := flange.housing:
        thickness = model.thickness(COVER)
        cover = housing.cover_part(layout.journals.body, thickness)
        body = house_bearing(model, housing, bearing)
        held = [body, model.add(cover, bearing.place.shifted(z=housing.ends[0] - thickness / 2))]
        face = bearing.place.shifted(z=behind_plate).flipped()
        grip += thickness
    else:
        held = [bearing]
        face = bearing.place.shifted(z=-behind_plate)
    reach = flange.square / 2
    for x, y in product((-reach, reach), repeat=2):
        bolts.through(model, flange.bolt, face.shifted(x, y), grip, parts=(plate, *held), holed=held)


def _add_bearings(model: Model, layout: Layout, spindle: Instance, frame: Frame, bolts: Bolts) -> None:
    """Each is bolted to a plate that is welded between two rails. Its cover, or its set screws, face the other."""
    welded = model.within("frame")
    held = model.within("bearings")
    part = bearing_part(layout.journals.bearing)
    is_unit = layout.journals.bearing.is_unit
    upper, lower = flanges(layout.journals)
    upper_face, lower_face = layout.plates

    plate = _add_bearing_plate(welded, layout, upper, top=upper_face + layout.plate, frame=frame, rails="top_spine")
    bearing = held.mount(part, "bore", spindle, "bearing_a", flipped=not is_unit)
    _bolt_bearing(held, layout, upper, bearing, plate, bolts)
    upper_plate = plate

    plate = _add_bearing_plate(welded, layout, lower, top=lower_face, frame=frame, rails="low_spine")
    bearing = held.mount(part, "bore", spindle, "bearing_b", flipped=is_unit)
    _bolt_bearing(held, layout, lower, bearing, plate, bolts)
    add_spindle_guard(model, layout, upper_plate, plate, bolts)


def _guard_mounts(layout: Layout, frame: Frame) -> list[Mount]:
    """Under the two low rails beside the spindle, and the one that does not carry the motor's posts."""
    across = layout.spine + layout.angle.gauge
    _, motor, _ = layout.motor_places

    def mount(x: float, y: float) -> Mount:
        rail = frame.member("low_spine", (x, 0, 0))
        return Mount(complex(y, x), rail, depth=-LOW_RAIL, thickness=layout.angle.thickness)

    return [mount(x=across, y=0), mount(x=-across, y=0), mount(x=across, y=round(motor.real))]


def assemble(spec: CasterSpec) -> Model:
    """The model of a sized caster."""
    model = Model(shop=spec.shop)
    layout = spec.layout
    bolts = Bolts(spec.bolt_class, nuts="lock")
    welded = model.within("frame")
    drive = model.within("drive")
    plan = DrivePlan(
        layout.drive,
        FROM_BELOW,
        plane=-layout.belt_plane,
        places=layout.motor_places,
        driven=0,
        belt_fits=spec.belt_fits,
    )
    frame = add_frame(welded, layout.frame)
    add_anchors(model, frame)

    rotor = model.within("rotor")
    spindle = rotor.add(spec.spindle.part("spindle"), FROM_BELOW.at(0, -layout.bearings[0]))
    opening = add_rotor(rotor, spec, spindle)
    driven, *keyed = add_driven_pulley(drive, plan, spindle)
    keyed += retain(drive, spindle, spec.spindle, driven, spec.bolt_class)
    model.spin("rotor", FROM_BELOW.frame, number(layout.drive.speed, "rpm"), [*rotor.instances, driven, *keyed])
    _add_bearings(model, layout, spindle, frame, bolts)
    add_splash_guard(model.within("splash_guard"), model.within("splash_lid"), layout, frame, bolts)
    add_power_unit(model, plan, frame, driven, _guard_mounts(layout, frame), bolts, is_set_by_hand=True)
    model.way_out("casting", opening.frozen, Z, opened=["lid"], released=opening.nuts, after=opening.lifted)
    return model
