"""The closed case around the layshaft and the gearbox, and the tube from it around the propeller shaft."""

from dataclasses import dataclass

from ....calc.elements.belts.transmission import GUARD_GAP
from ....calc.elements.bolts import M6
from ....calc.forms import Outline, Placement
from ....calc.forms.placement import X, Y, Z
from ....calc.forms.planes import Side, offset
from ....calc.machines.power_thresher.bought_axle import BoughtDriveline
from ....calc.machines.power_thresher.sizing import PowerThresher
from ...common.bench import Fixture
from ...common.guard import HUB_OPENING
from ...common.live_axle import joint_radius
from ...common.reverser import FOOT_MARGIN, KNOB_RADIUS
from ...common.sheets import add_ring
from ...model.model import Instance
from ...model.view import View, front_view

# All in mm.
INSIDE_GAP = 8.0  # from the gearbox and the bearings to the walls
OVER_GEARBOX = 2.0  # to the lid, from as high above the shafts as the feet are below them
FLANGE = 24.0  # that the lid is bolted to
BOLT_INSET = 11.0  # from a flange's edge
BOLT_FROM_END = 40.0
GUARD_SEAM = 2.0  # from the case's end to the back of the belt guard
KNOB_GAP = 3.0  # from the selector's knob to its hole in the lid
GREASE_HOLE = 8.0  # over each bearing, for the needle of a grease gun
NOSE_GAP = 2.0  # from the axle's nose to the tube
NOSE_LAP = 40.0  # that the tube reaches over that nose
JOINT_GAP = 6.0  # from the propeller shaft to the tube, at least


@dataclass(frozen=True)
class DriveCase:
    """Its sizes in mm. Depths are from the middle of the machine towards the belts."""

    bench: PowerThresher
    line: BoughtDriveline

    @property
    def skin(self) -> float:
        """The thickness of its sheet, in mm."""
        return self.line.stance.bed

    @property
    def half(self) -> float:
        """From the layshaft to the outside of each long wall, in mm."""
        foot = max(self.line.stance.gearbox.feet / 2 + FOOT_MARGIN, self.line.layshaft.journals.foot.length / 2)
        return round(foot + INSIDE_GAP) + self.skin

    @property
    def top(self) -> float:
        """The height of the top of its flanges, in mm."""
        stance = self.line.stance
        return stance.layshaft.imag + stance.gearbox.shaft_height + OVER_GEARBOX

    @property
    def depths(self) -> tuple[float, float]:
        """Of the inside of its two ends, in mm."""
        bench = self.bench
        guard = bench.belt_plane - bench.drive.driven.pulley.width / 2 - GUARD_GAP - self.skin
        return -(self.line.stance.gearbox.feet / 2 + FOOT_MARGIN + INSIDE_GAP), guard - GUARD_SEAM - self.skin

    def at(self, y: float, z: float) -> Side:
        """The point of the side view that is `y` mm from the layshaft, at the height `z`."""
        return offset(y=self.line.stance.layshaft.real + y, z=z)


def add_trough(fixture: Fixture, case: DriveCase) -> Instance:
    """The floor and the long walls in one piece, with both ends welded on. Gives that piece."""
    model = fixture.model.within("drive_case")
    view = fixture.view
    low = case.bench.chassis.height
    wall = case.half - case.skin / 2
    rim = case.top - case.skin / 2
    one_side = ((case.half + FLANGE, rim), (wall, rim), (wall, low + case.skin / 2))
    path = [*(case.at(-y, z) for y, z in one_side), *(case.at(y, z) for y, z in reversed(one_side))]
    trough = model.add(*view.folded("case_trough", path, case.depths, case.skin, finish="guard"))

    end = Outline.rectangle(case.at(-case.half, low), case.at(case.half, case.top))
    around_hub = Outline.circle(case.line.stance.layshaft, case.line.pulley.hub.diameter + HUB_OPENING)
    closed, open_end = case.depths
    for depth, holes in ((closed - case.skin, []), (open_end, [around_hub])):
        model.weld(model.add(*view.plate("case_end", end, depth, case.skin, holes, finish="guard")), trough)
    return trough


def add_tube(fixture: Fixture, case: DriveCase, trough: Instance, nose: float) -> None:
    """From the case to over the axle's nose, whose end is at Y = `nose`, in mm."""
    model = fixture.model.within("drive_case")
    line = case.line
    inside = max(line.axle.nose_diameter + 2 * NOSE_GAP, 2 * (joint_radius(line.output_key.section) + JOINT_GAP))
    wall = case.at(case.half, line.stance.layshaft.imag)
    trough.drill(Placement.at((0, wall.real, wall.imag), z=Y, x=X), inside)
    depths = (wall.real, nose + NOSE_LAP)
    for piece in add_ring(model, front_view(), "propeller_tube", 1j * wall.imag, inside, depths, case.skin, "guard"):
        model.weld(piece, trough)


def add_lid(fixture: Fixture, case: DriveCase, trough: Instance) -> None:
    """It lifts off over the gearbox's selector, and the layshaft is greased through it."""
    model = fixture.model.within("case_cover")
    side = case.bench.side
    plan = View(Placement.at((0, case.line.stance.layshaft.real, 0), z=side * Z, x=side * X), outward=side)
    start, end = case.depths
    edge = case.half + FLANGE
    outline = Outline.rectangle(complex(start - case.skin, -edge), complex(end + case.skin, edge))
    holes = [Outline.circle(0, 2 * (KNOB_RADIUS + KNOB_GAP))]
    holes += [Outline.circle(depth, GREASE_HOLE) for depth in (case.line.layshaft.start, case.bench.bearing)]
    thickness = model.thickness(case.bench.work.guard_sheet)
    lid = model.add(*plan.plate("case_lid", outline, case.top, thickness, holes, finish="guard"))
    for depth in (start + BOLT_FROM_END, (start + end) // 2, case.bench.half_width - case.bench.angle.leg - FLANGE):
        for way in (-1, 1):
            head = plan.at(complex(depth, way * (edge - BOLT_INSET)), case.top + thickness).flipped()
            fixture.bolts.through(model, M6, head, grip=case.skin + thickness, parts=(lid, trough))
