"""The bed of a made axle: the chassis plate with its backbone, and the closed case over all that turns on it."""

from dataclasses import dataclass, field
from math import sqrt

from ....calc.elements.bolts import M8
from ....calc.forms import Outline, Placement
from ....calc.forms.placement import X, Y, Z
from ....calc.forms.planes import Side, offset
from ....calc.machines.power_thresher.bed import BACKBONE, SHIELD, MadeDriveline
from ....calc.machines.power_thresher.sizing import PowerThresher
from ....calc.shop.gauges import GUARD
from ...common.bench import Fixture
from ...common.flats import add_flat
from ...common.frame import Frame
from ...common.reverser import KNOB_RADIUS
from ...common.shaft_line import add_shaft_cover, shaft_hole
from ...model.model import Instance, Model
from ...model.view import View, side_view
from .floor import Floor

# All in mm. Places across the machine are from its middle, towards the pinion.
WINDOW_GAP = 6  # from the crown wheel's tips and from its cheek to the window in the plate
WINDOW_FACE_GAP = 4  # from the crown wheel's face to that window
WINDOW_CORNER = 5  # its radius
WINDOW_LEVEL = 60  # below the axle, at most: the window is as long as the crown wheel is there
ABOVE_PLATE = 12  # or this far above the plate, if that is higher
SHIELD_GAP = 10  # from the crown wheel's tips to the hood's roof and to the skid
SKID_SETBACK = 3  # from the window to the skid's ends
HOOD_SETBACK = 3  # from the heel of the rail at each end to the hood
HOOD_BOLT_INSET = 40  # from each edge of the hood to its bolts
WALL_GAP = 1  # from a side wall to the hood
WALL_CORNER = 6  # the radius of its top corners
KNOB_GAP = 3  # from the selector's knob to its hole in the hood


@dataclass(frozen=True)
class Window:
    """The hole in the chassis plate that the crown wheel dips through, in mm."""

    near: float  # across, to its edge beside the differential
    far: float  # across, to its edge beside the crown wheel's face
    start: float  # along Y
    end: float

    @classmethod
    def of(cls, line: MadeDriveline) -> "Window":
        """Around this machine's crown wheel."""
        stance = line.stance
        centre = line.axle.centre
        below_axle = min(stance.gearbox.shaft_height - ABOVE_PLATE, WINDOW_LEVEL)
        half_length = round(sqrt(centre.bevel.pair.gear.tip.real**2 - below_axle**2)) + WINDOW_GAP
        return cls(
            near=-centre.differential.inside - centre.differential.cheek - WINDOW_GAP,
            far=round(centre.crown_face) + WINDOW_FACE_GAP,
            start=stance.axle.real - half_length,
            end=stance.axle.real + half_length,
        )


@dataclass(frozen=True)
class Bed:
    """The chassis plate in its place, with the driveline that stands on it."""

    floor: Floor
    line: MadeDriveline
    walls: list[Instance] = field(default_factory=list)  # along its two edges

    @property
    def far_wall(self) -> Instance:
        """The one beside the gearbox, away from the belts."""
        return self.walls[0]

    @property
    def fixture(self) -> Fixture:
        """What it is built on."""
        return self.floor.fixture

    @property
    def bench(self) -> PowerThresher:
        """The whole machine's sizes."""
        return self.floor.bench

    @property
    def plate(self) -> Instance:
        """The chassis plate."""
        return self.floor.sheet


def _shield_radius(bed: Bed) -> float:
    return bed.line.axle.centre.bevel.pair.gear.tip.real + SHIELD_GAP


def _add_skid(bed: Bed, window: Window) -> None:
    """A closed pan that is welded under the window. It keeps the ground and hands from the crown wheel."""
    bench = bed.bench
    model = bed.fixture.model.within("frame")
    thickness = model.thickness(SHIELD)
    top = bench.chassis.height
    bottom = round(bench.work.running.axle.imag - _shield_radius(bed))
    front = window.start - SKID_SETBACK
    rear = window.end + SKID_SETBACK
    path = [offset(y=y, z=z) for y, z in ((front, top), (front, bottom), (rear, bottom), (rear, top))]
    view = side_view(-bench.side)
    skid = model.add(*view.folded("gear_skid", path, (window.near, window.far), thickness, finish="frame"))
    model.weld(skid, bed.plate)
    side = Outline.rectangle(path[1] - thickness / 2 * (1 + 1j), path[3] + offset(y=thickness / 2))
    for depth in (window.near - thickness, window.far):
        model.weld(model.add(*view.plate("skid_side", side, depth, thickness, finish="frame")), skid, bed.plate)


def _hood_line(bed: Bed) -> list[Side]:
    """The middle of its sheet: up from the plate at the front, along its roof, and down at the rear."""
    stance = bed.line.stance
    start, end = stance.bed_ends
    foot = stance.bed_top + bed.fixture.model.thickness(GUARD) / 2
    roof = round(stance.axle.imag + _shield_radius(bed))
    front = start - HOOD_SETBACK
    back = end + HOOD_SETBACK
    return [offset(y=y, z=z) for y, z in ((front, foot), (front, roof), (back, roof), (back, foot))]


def _add_walls(bed: Bed) -> None:
    """One along each edge of the plate. The shafts slide in through them, and a pipe goes on over the layshaft."""
    bench = bed.bench
    line = bed.line
    model = bed.fixture.model.within("frame")
    view = bed.fixture.view
    thickness = model.thickness(GUARD)
    _, top_front, top_back, _ = _hood_line(bed)
    inset = thickness / 2 + WALL_GAP
    front, back = top_front + complex(inset, -inset), top_back - complex(inset, inset)
    feet = [offset(y=corner.real, z=line.stance.bed_top) for corner in (front, back)]
    outline = Outline.polygon([*feet, (back, WALL_CORNER), (front, WALL_CORNER)])
    for_axle = shaft_hole(line.axle.centre.journals, line.stance.axle)
    for_layshaft = shaft_hole(line.layshaft.journals, line.stance.layshaft)
    near, far = line.plate_edges(bench)
    for depth, holes in ((-round(far), [for_axle]), (-near - thickness, [for_axle, for_layshaft])):
        wall = model.add(*view.plate("gear_wall", outline, depth, thickness, holes, finish="guard"))
        bed.walls.append(model.weld(wall, bed.plate))
    journals = line.layshaft.journals
    add_shaft_cover(model, view, line.stance.layshaft, journals, bed.walls[-1], face=-near, bearing=bench.bearing)


def _add_gear_hood(bed: Bed) -> None:
    """It goes over both walls, and is bolted to the rail at each end."""
    bench = bed.bench
    line = bed.line
    model = bed.fixture.model.within("gear_guard")
    view = side_view(-bench.side)
    thickness = model.thickness(GUARD)
    corners = _hood_line(bed)
    start, end = line.stance.bed_ends
    toes = [offset(y=y, z=corners[0].imag) for y in (start - bench.angle.leg, end + bench.angle.leg)]
    near, far = line.plate_edges(bench)
    depths = (near, round(far))
    hood = model.add(*view.folded("gear_hood", (toes[0], *corners, toes[1]), depths, thickness, finish="guard"))
    over_gearbox = offset(y=line.stance.layshaft.real, z=corners[1].imag)
    hood.drill(view.across(over_gearbox, line.gearbox, z=offset(z=1)), 2 * (KNOB_RADIUS + KNOB_GAP))

    grip = thickness + line.stance.bed + bench.angle.thickness
    for rail, y in (("gearbox_rail", start - bench.angle.gauge), ("rear_tie", end + bench.angle.gauge)):
        parts = (hood, bed.plate, bed.fixture.frame.member(rail))
        for across in (near + HOOD_BOLT_INSET, round(far) - HOOD_BOLT_INSET):
            head = view.across(offset(y=y, z=line.stance.bed_top + thickness), depth=across, z=offset(z=-1))
            bed.fixture.bolts.through(model, M8, head, grip=grip, parts=parts)


def _add_plate(model: Model, bench: PowerThresher, line: MadeDriveline, frame: Frame, window: Window) -> Instance:
    """It is drawn in plan, where points are across + iY."""
    plan = View(Placement.at((0, 0, 0), z=-bench.side * Z, x=-bench.side * X), outward=-bench.side)
    near, far = line.plate_edges(bench)
    start, end = bench.work.running.bed_ends
    outline = Outline.rectangle(complex(near, start - bench.angle.leg), complex(round(far), end + bench.angle.leg))
    hole = Outline.rectangle(complex(window.near, window.start), complex(window.far, window.end), WINDOW_CORNER)
    thickness = bench.work.running.bed
    plate = model.add(*plan.plate("chassis_plate", outline, bench.chassis.height, thickness, [hole], finish="frame"))
    return model.weld(plate, frame.member("gearbox_rail"), frame.member("rear_tie"), frame.member("sill"))


def _add_backbone(model: Model, bench: PowerThresher, line: MadeDriveline, frame: Frame, plate: Instance) -> None:
    """A flat on edge under the plate, and a crossbar of the same flat along the rear tie."""
    start, end = line.stance.bed_ends
    depth = line.backbone_depth
    thickness = model.thickness(BACKBONE)
    middle = bench.chassis.height - depth / 2
    rear_tie = frame.member("rear_tie")

    heel = bench.at(thickness / 2 - line.backbone, offset(y=start, z=middle))
    place = Placement.at(heel, z=Y, x=-bench.side * X)
    backbone = add_flat(model, "backbone", place, width=depth, thickness=thickness, length=end - start)
    model.weld(backbone, plate, frame.member("gearbox_rail"), rear_tie)

    place = Placement.at((-bench.half_width, bench.rear, middle), z=X, x=Y)
    crossbar = add_flat(model, "crossbar", place, width=depth, thickness=thickness, length=2 * bench.half_width)
    rails = [frame.member("chassis_rail", (side * bench.half_width, 0, 0)) for side in (-1, 1)]
    model.weld(crossbar, rear_tie, *rails)


def add_bed(fixture: Fixture, bench: PowerThresher, line: MadeDriveline) -> Bed:
    """Weld the chassis plate, its backbone and its crossbar into the frame, and close in all that turns on it."""
    welded = fixture.model.within("frame")
    window = Window.of(line)
    plate = _add_plate(welded, bench, line, fixture.frame, window)
    _add_backbone(welded, bench, line, fixture.frame, plate)
    bed = Bed(Floor(fixture, bench, plate), line)
    _add_skid(bed, window)
    _add_walls(bed)
    _add_gear_hood(bed)
    return bed
