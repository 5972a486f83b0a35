"""The box around the sieve. Grain drops through its perforated floor, and the rest is blown out of its tail.

A divider ends that floor short of the tray's end, so what goes over the tray falls on a slope with no holes.
The tail is a tunnel that keeps an arm from the tray. It is hinged, and lifts for the tray to be brushed.
"""

from dataclasses import dataclass, replace
from math import ceil, cos, floor, radians, tan

from ....calc.core.tables import next_up
from ....calc.forms import Outline, Placement, Sheet
from ....calc.forms.outline import Corner
from ....calc.forms.part import Part
from ....calc.forms.planes import Side, offset
from ....calc.machines.thresher.blower import WindBox
from ....calc.machines.thresher.sieve import BOX, FINGER_GAP, SieveLines
from ....calc.machines.thresher.work import OUTLET_REACH, PAN_SLOPE
from ....calc.shop.screens import PITCHES, perforated
from ...common.edges import add_end_bead
from ...common.lids import HINGE_STANDOFF, Fitting, Leaf, add_hinge, add_hook, add_latch, swing_lid
from ...common.rivets import LAP, are_weldable, rivet_lap
from ...common.sheets import add_folded, join_between
from ...model.model import Instance, Model
from ...model.view import side_view
from .body import EDGE, Body

# Millimetres, all assumed but the first.
FROM_HOLES = {12: 80.0, 20: 120.0}  # to a moving part, by the largest round hole (ISO 13857, second-hand)
LEAST_HOLE = 12.0  # in the floor
UNDER_DECK = 20.0  # from the deck's far end down to the lowest of its ribs, with some to spare
UNDER_ROD = 20.0  # from the rod's pivot down to the lowest of the keels, the same
LEAST_STEP = 35.0  # from the wind box's floor down to this one's, which leaves room for a cleat
OVER_HANGERS = 40.0  # from their upper pivots to the roof
OVER_COVER = 8.0  # from the pan's cover to the roof's edge, which clears the walls
BEYOND_TRAY = 40.0  # to the tail, and the same beyond the straw spout
SEAM = 2.0  # between the box and its tail, and the same at the wind box
UNDER_TRAY = 40.0  # from the divider to the deck's far end
LEAST_DIVIDER = 30.0  # high
TAIL_MOUTH = 110.0  # high
SHOULDER_IN_TAIL = 30.0  # that it may lean into that mouth, with some to spare
UNDER_HINGE = 35.0  # of the tail's roof that is level
HINGE_INSET = 70.0  # from each side
HINGE_PAD = 100 + 30j  # along the hinge + i across it. Its rivets lie beyond the leaf
LATCH_HEIGHT = 30.0  # above the tail's floor

OPENING = 90.0  # degrees


@dataclass(frozen=True)
class SieveBox:
    """The lines of the box in the side view, at the middle of its sheets. Lengths are in mm."""

    body: Body
    wind_box: WindBox
    lines: SieveLines

    @property
    def half_width(self) -> float:
        """From the middle to the inside of each side. The sides lap the outside of the walls."""
        work = self.body.bench.work
        return work.wall + work.sheets.wall

    @property
    def hole(self) -> float:
        """In its floor. All that has passed the sieve falls freely through it."""
        return next_up(PITCHES, max(LEAST_HOLE, self.lines.sieve.hole + 1))

    @property
    def floor(self) -> float:
        """Its height. A finger that goes through it does not reach the tray."""
        lines = self.lines
        lowest = min(lines.on_deck(lines.sieve.length).imag - UNDER_DECK, lines.rod_end.imag - UNDER_ROD)
        return floor(min(self.wind_box.floor - LEAST_STEP, lowest - FROM_HOLES[int(next_up(FROM_HOLES, self.hole))]))

    @property
    def roof(self) -> float:
        """Its height, above the hangers and the end of the pan's cover."""
        highest = max(self.body.pan_cover_end.imag, *(top.imag for _, top in self.lines.hangers))
        return ceil(highest + OVER_HANGERS)

    @property
    def roof_start(self) -> Side:
        """Just above the pan's cover."""
        cover = self.body.pan_cover_end
        slope = radians(PAN_SLOPE)
        back = (self.roof - cover.imag - OVER_COVER / cos(slope)) / tan(slope)
        return offset(y=ceil(cover.real - back), z=self.roof)

    @property
    def tray_end(self) -> float:
        """The furthest Y that the tray comes to."""
        sieve = self.lines.sieve
        return ceil(self.lines.on_deck(sieve.length).real + sieve.stroke)

    @property
    def end(self) -> float:
        """The Y at which the tail starts. The lifted tail stands clear of the straw spout."""
        return max(self.tray_end, self.body.spout_end) + BEYOND_TRAY

    @property
    def mouth(self) -> float:
        """The Y at which the tail ends."""
        return self.end + SEAM + 5 * ceil((self.tray_end + OUTLET_REACH + SHOULDER_IN_TAIL - self.end) / 5)

    @property
    def divider(self) -> Side:
        """Its top, a finger's gap under the tray's ribs."""
        deck_end = self.lines.on_deck(self.lines.sieve.length)
        height = max(self.floor + LEAST_DIVIDER, deck_end.imag - UNDER_DECK - FINGER_GAP)
        return offset(y=floor(deck_end.real - UNDER_TRAY), z=floor(height))

    def slope(self, y: float) -> Side:
        """The point at this Y of the floor that falls from the divider to the mouth, as far as the ground allows."""
        top = self.divider
        foot = offset(y=self.mouth, z=min(self.floor, self.body.bench.work.under_tail))
        return top + (foot - top) * (y - top.real) / (foot.real - top.real)

    @property
    def side(self) -> Outline:
        """It laps a wall and an end of the wind box."""
        start = self.wind_box.casing.mouth_place
        return Outline.polygon(
            [
                offset(y=start - LAP, z=self.wind_box.floor),
                offset(y=start - EDGE, z=self.wind_box.floor),
                offset(y=start - EDGE, z=self.floor - EDGE),
                offset(y=self.divider.real + EDGE, z=self.floor - EDGE),
                self.slope(self.end) - offset(z=EDGE),
                offset(y=self.end, z=self.roof + EDGE),
                offset(y=min(start - LAP, self.roof_start.real - LAP), z=self.roof + EDGE),
            ]
        )

    @property
    def tail_roof(self) -> list[Side]:
        """From the hinges down to the mouth."""
        start = offset(y=self.end + SEAM, z=self.roof)
        return [start, start + offset(y=UNDER_HINGE), self.slope(self.mouth) + offset(z=TAIL_MOUTH)]

    @property
    def tail_floor(self) -> list[Side]:
        """From the box down to the mouth."""
        return [self.slope(self.end + SEAM), self.slope(self.mouth)]


def _roof_sheet(model: Model, box: SieveBox) -> float:
    """In mm. If the pan is riveted, so are the roofs."""
    sheets = box.wind_box.casing.sheets
    return sheets.skin if sheets.is_skin_riveted else model.thickness(BOX)


def _hinge_seat(model: Model, box: SieveBox, roof: Instance, start: float, depth: float) -> Instance:
    """What a hinge's leaf is welded to: the roof, or a pad that is riveted on a thin one from the Y `start`."""
    if are_weldable(model, roof):
        return roof
    thickness = model.thickness(BOX)
    top = box.roof + _roof_sheet(model, box) / 2
    seam = Placement.at((depth, start + HINGE_PAD.imag / 2, top))
    form = Sheet(Outline.rectangle(-HINGE_PAD / 2, HINGE_PAD / 2), thickness)
    pad = model.add(Part("hinge_pad", form, finish="body"), seam.shifted(z=thickness / 2))
    return rivet_lap(model, pad, roof, seam, HINGE_PAD.real)


def _add_across(
    model: Model,
    box: SieveBox,
    name: str,
    path: list[Side],
    sides: dict[int, Instance],
    hem: int = 0,
    *,
    is_roof: bool = False,
) -> list[Instance]:
    """A sheet from side to side, as thin as the pan. A roof has its cleats under it, out of the tail's way."""
    thickness = _roof_sheet(model, box) if is_roof else box.wind_box.casing.sheets.skin
    corners: list[Corner] = [*path]
    depths = (-box.half_width, box.half_width)
    pieces = add_folded(model, side_view(), name, corners, depths, thickness, hems=(0, hem))
    join_between(model, pieces, sides[-1], sides[1], side=-1 if is_roof else 1)
    return pieces


def _add_sides(model: Model, box: SieveBox, name: str, outline: Outline) -> dict[int, Instance]:
    thickness = model.thickness(BOX)
    return {side: model.add(*side_view(side).plate(name, outline, box.half_width, thickness)) for side in (-1, 1)}


def _add_floor(model: Model, box: SieveBox, sides: dict[int, Instance]) -> None:
    """It lies a step under the wind box's floor. That step is too near to the tray to have holes."""
    top = offset(y=box.wind_box.casing.mouth_place + SEAM, z=box.wind_box.floor)
    _add_across(model, box, "sieve_box_step", [top, offset(y=top.real, z=box.floor)], sides)
    path = [offset(y=y, z=box.floor) for y in (top.real + SEAM, box.divider.real - SEAM)]
    for piece in _add_across(model, box, "sieve_box_floor", path, sides):
        piece.part = replace(piece.part, material=perforated(box.hole))
    path = [offset(y=box.divider.real, z=box.floor), box.divider, box.slope(box.end)]
    _add_across(model, box, "sieve_divider", path, sides)


def _add_tail(model: Model, box: SieveBox, sides: dict[int, Instance], roof: list[Instance]) -> None:
    """With its hinges on the box's `roof`, a latch on each of its `sides`, and a hook that holds it up."""
    tail = model.within("sieve_tail")
    fittings = model.within("tail_fittings")
    edge = offset(z=EDGE)
    corners = [*(point - edge for point in box.tail_floor), *(point + edge for point in reversed(box.tail_roof))]
    cheeks = _add_sides(tail, box, "tail_side", Outline.polygon(corners))
    _add_across(tail, box, "tail_floor", box.tail_floor, cheeks, hem=-1)
    top = _add_across(tail, box, "tail_roof", box.tail_roof, cheeks, hem=1, is_roof=True)
    for cheek in cheeks.values():
        add_end_bead(tail, cheek)

    thickness = model.thickness(BOX)
    seam = box.end + SEAM / 2
    pad = 0 if are_weldable(model, *roof) else thickness
    pin = offset(y=seam, z=box.roof + _roof_sheet(model, box) / 2 + pad + HINGE_STANDOFF)
    down = offset(z=-1)
    hinges: list[Fitting] = []
    latches: list[Fitting] = []
    for side, place in ((-1, 0), (1, -1)):
        depth = side * (box.half_width - HINGE_INSET)
        on_box = _hinge_seat(model.within("casing"), box, roof[place], box.end - HINGE_PAD.imag, depth)
        on_tail = _hinge_seat(tail, box, top[place], box.end + SEAM, depth)
        fixed = Leaf(on_box, along=offset(y=-1), towards=down)
        moving = Leaf(on_tail, along=offset(y=1), towards=down)
        hinges.append(add_hinge(fittings, side_view(), pin, depth, fixed=fixed, moving=moving))
        on_side = side_view(side).at(box.slope(seam) + offset(z=LATCH_HEIGHT), box.half_width + thickness)
        latches.append(add_latch(fittings, on_side, fixed=sides[side], moving=cheeks[side]))
    latches.append(
        add_hook(fittings, side_view(-1), pin, box.half_width + thickness, fixed=sides[-1], moving=cheeks[-1])
    )
    swing_lid(tail, "sieve_tail", tail.instances, hinges=hinges, latches=latches, degrees=OPENING)


def add_sieve_box(model: Model, box: SieveBox, walls: dict[int, Instance]) -> dict[int, Instance]:
    """The box on the casing's `walls`, and its tail. Gives its sides. Both are by side."""
    fixed = model.within("casing")
    sides = _add_sides(fixed, box, "sieve_box_side", box.side)
    for side, plate in sides.items():
        fixed.weld(plate, walls[side])
    _add_floor(fixed, box, sides)
    roof = _add_across(
        fixed, box, "sieve_box_roof", [box.roof_start, offset(y=box.end, z=box.roof)], sides, is_roof=True
    )
    _add_tail(model, box, sides, roof)
    mouth = ((-1, 0), (1, 0), (1, TAIL_MOUTH), (-1, TAIL_MOUTH))
    lip = box.slope(box.mouth).imag
    model.outlet("chaff_outlet", [(side * box.half_width, box.mouth, lip + up) for side, up in mouth])
    return sides
