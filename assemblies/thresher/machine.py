"""The whole thresher."""

from ...calc.forms.outline import direction
from ...calc.machines.common import MOTOR_BASE
from ...calc.machines.thresher.layout import Layout
from ...calc.machines.thresher.sizing import ThresherSpec
from ...calc.units import number
from ..clutch import Clutch, add_clutch
from ..drive import DrivePlan, add_driven_pulley, add_tensioned_drive, slotted_base
from ..fastening import Bolts
from ..frame import Frame, add_frame, add_handle
from ..guard import Mount, add_guard
from ..model import Instance, Model
from ..shaft_line import add_bearings
from ..view import side_view
from .body import Body, add_body
from .chute import Chute, add_chute
from .concave import Concave, add_concave
from .drum import add_drum
from .hood import add_hood


def _guard_mounts(layout: Layout, frame: Frame, clutch: Clutch | None) -> list[Mount]:
    """Two on the top rail beside the bearing, and one on the middle leg, clear of the clutch and the deck rail."""
    casing, angle, motor = layout.casing, layout.casing.angle, layout.motor_places[1]
    post, way = -casing.bay - angle.gauge, direction(motor - layout.axis)
    height = (
        clutch.pivot.imag - 45
        if clutch
        else min(round(layout.axis.imag + post * way.imag / way.real), layout.top - angle.leg - 25)
    )
    height = layout.deck + 20 if abs(height - layout.deck) < 20 else height
    beside = casing.journals.foot.bolt_centres / 2 + 30
    places = [("top_rail", complex(y, layout.top - angle.gauge)) for y in (-beside, beside)] + [
        ("middle_leg", complex(post, height))
    ]
    near = (layout.side * casing.half_width, 0, 0)
    return [Mount(point, frame.member(name, near), casing.half_width, angle.thickness) for name, point in places]


def _add_drive(model: Model, spec: ThresherSpec, plan: DrivePlan, frame: Frame, driven: Instance, bolts: Bolts) -> None:
    layout, casing, drive, welded = spec.layout, spec.layout.casing, model.within("drive"), model.within("frame")
    slack, _, taut = layout.motor_places
    rails = (frame.member("motor_rail", (0, y, 0)) for y in layout.base_ends)
    base = welded.weld(welded.add(*slotted_base(plan, layout.base_ends, (slack, taut), MOTOR_BASE)), *rails)
    clutch, idler = None, None
    if layout.drive.motor.is_engine and spec.belt_fits:
        clutch = Clutch(plan, -casing.bay - casing.angle.gauge, casing.half_width, layout.top, layout.deck + 70)
        post, rail = (
            frame.member(name, (layout.side * casing.half_width, 0, 0)) for name in ("middle_leg", "top_rail")
        )
        idler = add_clutch(model.within("clutch"), clutch, frame, post, rail, bolts), clutch.idler
    add_tensioned_drive(drive, plan, base, driven, (slack, taut), bolts, idler)
    add_guard(model.within("guard"), plan, (slack, taut), _guard_mounts(layout, frame, clutch), bolts, clutch)


def assemble(spec: ThresherSpec) -> Model:
    model, layout, bolts = Model(), spec.layout, Bolts(spec.bolt_class)
    view, body, concave, chute = side_view(layout.side), Body(layout), Concave(layout), Chute(layout)
    plan = DrivePlan(layout.drive, view, layout.belt_plane, layout.motor_places[1], layout.axis, spec.belt_fits)

    frame = add_frame(model.within("frame"), layout.frame)
    for legs in ("front_leg", "rear_leg"):
        add_handle(model.within("frame"), frame, legs, body.handle_height)
    walls = add_body(model.within("casing"), body, concave, frame)
    cover = add_chute(model.within("chute"), chute, frame, walls, bolts)
    add_concave(model.within("concave"), concave, walls, bolts)
    add_hood(model.within("hood"), model.within("hood_fittings"), chute, cover, frame, bolts)

    rotor = model.within("drum")
    shaft = rotor.add(spec.shaft.part("drum_shaft"), view.at(layout.axis, -layout.casing.bearing, 1j))
    add_drum(rotor, spec, shaft)
    driven, *keyed = add_driven_pulley(model.within("drive"), plan, shaft)
    model.spin(
        "drum", view.frame.on(layout.axis), number(layout.drive.speed, "rpm"), [*rotor.instances, driven, *keyed]
    )
    add_bearings(model.within("bearings"), layout.casing.journals, shaft, frame, "top_rail", bolts)
    _add_drive(model, spec, plan, frame, driven, bolts)
    return model
