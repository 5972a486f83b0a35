"""The walls and the two ways out: grain drops through the concave onto a pan, and straw leaves by a spout above it."""

from dataclasses import dataclass
from itertools import product
from math import ceil, pi, radians, sin, tan
from typing import NamedTuple

from ....calc.forms import Outline, Placement
from ....calc.forms.outline import polar
from ....calc.forms.placement import X, Y
from ....calc.forms.planes import Side, offset
from ....calc.machines.thresher.work import GRAIN_GAP, PAN_SLOPE, Thresher
from ...common.edges import add_end_bead
from ...common.frame import Frame
from ...common.rivets import LAP as RIVETED_LAP
from ...common.rivets import rivet_lap, sheet_of
from ...common.sheets import add_folded, join_between
from ...model.model import Instance, Model
from ...model.view import side_view
from .concave import Concave
from .shaft_guards import LOWER_GAP, add_lower_guard

TROUGH_SLOPE = 10.0  # degrees, of the straw spout's floor
SPOUT_HEIGHT = 160.0  # mm, at the straw outlet
LAP = 15.0  # mm by which a sheet overlaps a cross rail
EDGE = 4.0  # mm that a wall runs on past a sheet, for the weld
STRIP_EDGE = RIVETED_LAP + 2  # the same past a pan that is riveted, for its corner strips
APRON_LAP = 24.0  # mm that a thin cover of the pan turns up, against the apron
TOP_EDGE = 3.0  # the same above the spout's cover, where the hinge rail is near
HOOD_SWING = 12.0  # mm kept free above the hinge rail, for the hood's lower edge
CHEEK_EDGE = 2.0  # mm that the spout's cheek runs on past the back plate
CHEEK_WIDTH = 20.0  # mm, of the strip of that cheek beside the apron
LATCH_EAR = offset(y=70, z=65)  # mm from the feed rail's heel to the top of a wall, behind the hood's latch
HANDLE_HEIGHT = 620.0  # mm. Arms that hang lift it about 120 mm (assumed)
UNDER_SPOUT = 40.0  # mm from the spout's floor down to the middle of the rear handle, at least
DOWN_PAN: Side = polar(1, -PAN_SLOPE)


class Casing(NamedTuple):
    """What a cleaner is welded to: the walls by side, and the pieces of the pan from -X."""

    walls: dict[int, Instance]
    pan: list[Instance]


@dataclass(frozen=True)
class Body:
    """The lines of a thresher's casing in the side view, in mm."""

    bench: Thresher

    def pan(self, y: float) -> Side:
        """The point of the grain pan at this Y, in mm."""
        return self.bench.axis + offset(y=y, z=-self.bench.work.pan_drop(y))

    @property
    def under_pan(self) -> Side:
        """From the pan down to the edge of a wall, in mm."""
        is_riveted = self.bench.work.sheets.is_skin_riveted
        return offset(z=-ceil(STRIP_EDGE / DOWN_PAN.real) if is_riveted else -EDGE)

    @property
    def has_own_cover(self) -> bool:
        """Whether the pan's cover is a sheet of its own, since it is thinner than the plate behind the drum."""
        work = self.bench.work
        return work.drum.is_axial and work.sheets.has_thin_skin

    def up_to_lip(self, thickness: float) -> list[Side]:
        """The line of a sheet of so many mm, up the apron to the trough's lip. It starts with any cover that it has."""
        if not self.has_own_cover:
            return [self.pan_cover_end, self.apron, self.trough_lip]
        flush = offset(y=(thickness - self.bench.work.sheets.skin) / 2)
        return [self.apron + flush + offset(z=EDGE), self.trough_lip + flush]

    @property
    def pan_end(self) -> Side:
        """Where the grain leaves the pan."""
        return self.pan(self.bench.work.grain_lip)

    @property
    def apron(self) -> Side:
        """The lower edge of the sheet that hangs from the trough's lip."""
        return self.bench.axis + self.bench.work.apron

    @property
    def pan_cover_end(self) -> Side:
        """From the apron, a cover runs down above the pan. It ends square to the pan's end."""
        return self.pan_end + offset(z=GRAIN_GAP) + GRAIN_GAP * sin(radians(PAN_SLOPE)) * DOWN_PAN

    @property
    def lap(self) -> Side:
        """The top edge of the sheet that lies against the hinge rail."""
        bench = self.bench
        return offset(y=bench.work.bay - bench.work.sheets.skin / 2, z=bench.top - bench.angle.leg + LAP)

    @property
    def trough_lip(self) -> Side:
        """Just beyond the concave, and under its face."""
        return self.bench.axis + self.bench.work.trough_lip

    def trough(self, y: float) -> Side:
        """The point of the straw spout's floor at this Y, in mm."""
        lip = self.trough_lip
        fall = (y - lip.real) * tan(radians(TROUGH_SLOPE))
        return offset(y=y, z=lip.imag - fall)

    def cover(self, y: float) -> Side:
        """The point of the straw spout's cover at this Y, in mm."""
        start = offset(y=self.bench.bay, z=self.bench.top - self.bench.angle.leg - EDGE)
        end = self.trough(self.spout_end) + offset(z=SPOUT_HEIGHT)
        return start + (end - start) * (y - start.real) / (end.real - start.real)

    @property
    def spout_end(self) -> float:
        """The Y of the straw spout's outlet, in mm."""
        return self.bench.work.spout_end

    @property
    def handle_height(self) -> float:
        """Of the carrying handles, in mm. The rear one passes between the spout and the pan's cover."""
        rear = self.bench.rear
        lowest = self.pan(rear).imag + GRAIN_GAP + UNDER_SPOUT
        return round(min(max(HANDLE_HEIGHT, lowest), self.trough(rear).imag - UNDER_SPOUT))

    @property
    def spout(self) -> list[Side]:
        """The edge of a plate beside the spout, from under the hinge rail around to the apron."""
        return [
            self.cover(self.bench.bay) + offset(z=TOP_EDGE),
            self.cover(self.spout_end) + offset(z=TOP_EDGE),
            self.trough(self.spout_end) + offset(z=-EDGE),
            self.trough(self.trough_lip.real + EDGE) + offset(z=-EDGE),
        ]

    @property
    def _wall_front(self) -> list[Side]:
        """The lower corner of a wall's front. Under the feed rail, it stands out for a riveted pan's strips."""
        bench = self.bench
        if not bench.work.sheets.is_skin_riveted:
            return [self.pan(-bench.bay) + self.under_pan]
        y = -bench.bay - STRIP_EDGE
        under_rail = bench.top - bench.angle.leg - TOP_EDGE
        return [self.pan(y) + self.under_pan, offset(y=y, z=under_rail), offset(y=-bench.bay, z=under_rail)]

    def wall(self, has_spout: bool) -> Outline:
        """The shaft drops into a notch in the top, so that the drum lifts out whole."""
        bench = self.bench
        axis = bench.axis
        bay = bench.bay
        notch = offset(y=bench.journals.body / 2 + LOWER_GAP)
        upper = [
            axis + notch,
            axis + offset(y=bay - HOOD_SWING),
            offset(y=bay - HOOD_SWING, z=bench.top),
            offset(y=bay, z=bench.top),
        ]
        behind = self.spout if has_spout else [self.cover(bay) + offset(z=-2 * EDGE), self.spout[-1]]
        past_apron = self.apron + offset(y=EDGE, z=EDGE)
        if has_spout and bench.work.sheets.is_skin_riveted:  # its cleats lie behind the apron, clear of the concave
            behind[-1] = self.trough(self.trough_lip.real + STRIP_EDGE) + offset(z=-EDGE)
            past_apron += (STRIP_EDGE - EDGE) * DOWN_PAN / DOWN_PAN.real
        lower = [
            past_apron,
            self.pan_cover_end + 1j * DOWN_PAN * EDGE,
            self.pan_end + self.under_pan,
            *self._wall_front,
        ]
        ear = offset(y=-bay, z=bench.top) + LATCH_EAR
        front = [offset(y=-bay, z=ear.imag), ear, offset(y=ear.real, z=axis.imag)]
        corners = (*upper, *behind, *lower, *(front if ear.imag > axis.imag else [axis + offset(y=-bay)]))
        return Outline.of([(axis - notch, pi), *((corner, 0.0) for corner in corners)])

    @property
    def cheek(self) -> Outline:
        """The inner side of an axial drum's spout."""
        lip = self.trough_lip
        foot = self.apron + offset(z=APRON_LAP + CHEEK_EDGE if self.has_own_cover else -CHEEK_EDGE)
        return Outline.polygon(
            [
                foot + offset(y=-CHEEK_EDGE),
                lip + offset(y=-CHEEK_EDGE, z=CHEEK_EDGE),
                self.cover(self.lap.real - CHEEK_EDGE) + offset(z=CHEEK_EDGE),
                *self.spout[:-1],
                self.trough(lip.real + CHEEK_WIDTH) + offset(z=-EDGE),
                foot + offset(y=CHEEK_WIDTH),
            ]
        )


def _add_walls(model: Model, body: Body, concave: Concave, frame: Frame) -> dict[int, Instance]:
    work = body.bench.work
    walls = {}
    for side in (-1, 1):
        outline = body.wall(has_spout=side > 0 or not work.drum.is_axial)
        wall = model.add(*side_view(side).plate("wall", outline, work.wall, work.sheets.wall, holes=concave.slots))
        walls[side] = model.weld(wall, frame.member("feed_rail"), frame.member("hinge_rail"))
        add_lower_guard(model, body.bench, side, wall)
    return walls


def _add_pan(model: Model, body: Body, walls: dict[int, Instance]) -> list[Instance]:
    """It hangs from the feed rail, and runs from wall to wall."""
    work = body.bench.work
    on_feed_rail = offset(y=-body.lap.real, z=body.lap.imag)
    path = (on_feed_rail, body.pan(on_feed_rail.real), body.pan_end)
    depths = (-work.wall, work.wall)
    pan = add_folded(model, side_view(), "grain_pan", path, depths, work.sheets.skin, hems=(0, -1), straps=-1)
    join_between(model, pan, walls[-1], walls[1], side=-1, is_tight=True)
    return pan


def _close_the_back(model: Model, body: Body, wall: Instance) -> tuple[Instance, list[Instance]]:
    """An axial drum's spout is at its far end, and a plate turns the crop up into the hood elsewhere.

    A strip joins its part of the pan's cover to the spout's part. Gives the spout's inner cheek, and that plate.
    """
    work = body.bench.work
    view = side_view()
    across = work.sheets.skin if body.has_own_cover else work.sheets.wall
    inner = work.wall - work.opening - across
    thickness = work.sheets.liner
    top = body.lap - offset(y=(thickness - work.sheets.skin) / 2)
    path = (*body.up_to_lip(thickness), body.cover(top.real), top)
    hems = (0 if body.has_own_cover else -1, 0)
    plate = add_folded(model, view, "back_plate", path, (-work.wall, inner), thickness, hems=hems)
    cheek = model.add(*view.plate("spout_cheek", body.cheek, depth=inner, thickness=across))
    join_between(model, plate, wall, cheek, side=-1)
    if body.has_own_cover:
        return cheek, plate
    run = abs(body.pan_cover_end - body.apron)
    seam = Outline.rectangle(complex(CHEEK_WIDTH, -CHEEK_EDGE), complex(run, EDGE + CHEEK_EDGE))
    strip = view.plate("cover_strip", seam.moved(body.apron, degrees=-PAN_SLOPE), inner, work.sheets.wall)
    model.weld(model.add(*strip), plate[-1])
    return cheek, plate


def _add_spout(model: Model, body: Body, cheeks: tuple[Instance, Instance]) -> list[Instance]:
    """Its floor and its cover, between these two plates. Gives the pieces of its floor."""
    work = body.bench.work
    depths = (work.wall - work.opening, work.wall)
    skin = work.sheets.skin
    view = side_view()
    path = (*body.up_to_lip(skin), body.trough(body.spout_end))
    hems = (0 if body.has_own_cover else -1, -1)
    floor = add_folded(model, view, "straw_trough", path, depths, skin, hems=hems, straps=-1)
    join_between(model, floor, *cheeks, side=-1)
    path = (body.lap, body.cover(body.lap.real), body.cover(body.spout_end))
    join_between(model, add_folded(model, view, "straw_cover", path, depths, skin, hems=(0, 1)), *cheeks)
    for cheek in cheeks:
        add_end_bead(model, cheek)
    return floor


def _add_pan_cover(model: Model, body: Body, walls: dict[int, Instance], aprons: list[Instance]) -> None:
    """It runs from wall to wall, and turns up against the `aprons`."""
    work = body.bench.work
    skin = work.sheets.skin
    corner = body.apron - DOWN_PAN * skin / DOWN_PAN.real
    path = (body.pan_cover_end, corner, corner + offset(z=APRON_LAP))
    cover = add_folded(model, side_view(), "pan_cover", path, (-work.wall, work.wall), skin, hems=(-1, 0))
    join_between(model, cover, walls[-1], walls[1])
    for piece, apron in product(cover, aprons):
        starts, ends = zip(_span_across(piece), _span_across(apron), strict=True)
        start = max(starts)
        end = min(ends)
        if end - start < RIVETED_LAP:
            continue
        if work.sheets.is_skin_riveted:
            row = ((start + end) / 2, corner.real + skin / 2, corner.imag + (APRON_LAP + EDGE) / 2)
            rivet_lap(model, piece, apron, Placement.at(row, z=Y, x=X), end - start)
        else:
            model.weld(piece, apron)


def _span_across(piece: Instance) -> list[float]:
    """The least and the greatest X of a sheet that is folded in the side view, in mm."""
    return sorted(piece.place.locate((0, corner.imag, 0))[0] for corner in sheet_of(piece).outline.bounds)


def _declare_outlets(model: Model, body: Body) -> None:
    work = body.bench.work
    outlets = {
        "straw_outlet": (work.wall - work.opening, body.trough(body.spout_end), body.cover(body.spout_end)),
        "grain_outlet": (-work.wall, body.pan_end, body.pan_cover_end),
    }
    if work.cleaner == "sieve":
        del outlets["grain_outlet"]  # the pan ends inside the sieve's box
    for name, (start, low, high) in outlets.items():
        corners = ((start, low), (work.wall, low), (work.wall, high), (start, high))
        model.outlet(name, [(x, point.real, point.imag) for x, point in corners])


def add_body(model: Model, body: Body, concave: Concave, frame: Frame) -> Casing:
    """The walls, the grain pan and the straw spout. Both outlets are tunnels, which keep an arm from the pegs."""
    walls = _add_walls(model, body, concave, frame)
    pan = _add_pan(model, body, walls)
    cheek, back = _close_the_back(model, body, walls[-1]) if body.bench.work.drum.is_axial else (walls[-1], [])
    trough = _add_spout(model, body, cheeks=(cheek, walls[1]))
    if body.has_own_cover:
        _add_pan_cover(model, body, walls, aprons=[*back, *trough])
    _declare_outlets(model, body)
    return Casing(walls, pan)
