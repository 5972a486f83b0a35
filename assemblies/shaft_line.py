"""A shaft in two pedestal bearings, bolted to a frame's rails."""

from ..calc.bearings.housings import HousingSpec, bearing_part
from ..calc.forms import Placement
from ..calc.forms.placement import Y, Z
from ..calc.shafts.line import Journals
from .fastening import Bolts
from .frame import Frame
from .model import Instance, Model


def house_bearing(model: Model, housing: HousingSpec, bearing: Instance) -> Instance:
    """The housing round a bearing that is already placed, and the circlip that keeps it in."""
    body = model.add(housing.part(), bearing.place)
    model.fit(bearing, "outside", body, "seat")
    model.join("circlip", body, model.add(*housing.circlip_at(bearing.place)))
    return body


def add_bearings(model: Model, journals: Journals, shaft: Instance, frame: Frame, rails: str, bolts: Bolts) -> None:
    """On a level shaft whose keys point up. Each bearing faces outwards."""
    foot, angle = journals.foot, frame.spec.angle
    thread = angle.bolt(min(foot.slot_width, foot.bolt.diameter + 1))
    for seat, flipped in (("bearing_a", True), ("bearing_b", False)):
        bearing = model.mount(bearing_part(journals.bearing), "bore", shaft, seat, flipped, turn=90 if flipped else -90)
        body = house_bearing(model, journals.housing, bearing) if journals.housing else bearing
        for side in (-1, 1):
            on_foot = body.place @ Placement.at(
                (side * foot.bolt_centres / 2, foot.thickness - foot.centre_height, 0), -Y, Z
            )
            rail = frame.member(rails, on_foot.origin)
            bolts.through(model, thread, on_foot, foot.thickness + angle.thickness, (body, rail), holed=(body,))
