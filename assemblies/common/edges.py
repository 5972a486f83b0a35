"""Safe edges for sheet that hands touch: a hem along a fold's direction, and a bead of rod across it."""

from dataclasses import replace
from math import ceil, pi
from typing import Literal

from ...calc.core.errors import InputError
from ...calc.core.messages import Message
from ...calc.forms import Bar, Bend, Outline, Placement, Section, Sheet
from ...calc.forms.outline import SAME_POINT
from ...calc.forms.part import Part
from ...calc.forms.placement import X, Y, Z
from ...calc.shop.brake import least_flange
from ..model.model import Instance, Model
from .rivets import LAP, are_weldable, rivet_lap

# Millimetres, all assumed.
BEAD = 6.0  # the diameter of its rod
SHORTEST_BEAD = 25.0
BEAD_STEP = 5  # of its length
FROM_CORNER = 8.0  # of a plate, to the bead on its end


def _sheet_of(part: Part) -> Sheet:
    if not isinstance(part.form, Sheet):
        raise InputError(Message("{key} is not a sheet, so it has no edge to hem or to bead.", key=part.name))
    return part.form


def _lengthened(part: Part, outline: Outline, x: float, by: float) -> Outline:
    """With a strip `by` mm wide on its straight edge at this x."""
    for k, edge in enumerate(outline.edges):
        if not edge.sweep and max(abs(edge.start.real - x), abs(edge.end.real - x)) < SAME_POINT:
            before = outline.edges[k - 1]
            after = outline.edges[(k + 1) % len(outline.edges)]
            vertices = list(outline.vertices)
            vertices[k + 1 : k + 1] = [(edge.start + by, 0.0), (edge.end + by, 0.0)]
            in_line = [
                corner
                for corner, side in ((edge.start, before), (edge.end, after))
                if not side.sweep and abs((side.end - side.start).imag) < SAME_POINT
            ]
            return Outline.of(vertex for vertex in vertices if vertex[0] not in in_line)
    raise InputError(Message("{key} has no straight end to hem. Give that edge a bead.", key=part.name))


def hemmed(part: Part, place: Placement, start: int = 0, end: int = 0) -> tuple[Part, Placement]:
    """A sheet and its placement with its ends folded back, for `Model.add`. It stands where it did, and is as long.

    `start` and `end` are the ends of its own x. With 1 the hem lies on its +z side, with -1 on the other, and with 0
    there is none. For `View.folded`, +z is to the left of the path. A hem is three thicknesses high.
    """
    if not (start or end):
        return part, place
    sheet = _sheet_of(part)
    radius = sheet.thickness
    setback = radius + sheet.thickness / 2
    lip = least_flange(sheet.thickness)
    extra = pi * radius + lip - setback
    outline = sheet.outline
    bends = sheet.bends
    low, high = (corner.real for corner in outline.bounds)
    if end:
        outline = _lengthened(part, outline, high, extra)
        bends = (*bends, Bend(high - setback, end * pi, radius))
    if start:
        outline = _lengthened(part, outline, low, -extra)
        bends = (Bend(low - extra + lip, start * pi, radius), *bends)
    form = replace(sheet, outline=outline, bends=bends)
    return replace(part, form=form), place @ form.flats[1].place.inverse if start else place


def _add_cap(model: Model, piece: Instance, edge: Placement, length: float) -> Instance:
    """A strip that is folded over an edge, and riveted. `edge` is at its middle, with x outwards."""
    thickness = _sheet_of(piece.part).thickness
    fold = Bend(LAP, pi, radius=thickness)
    form = Sheet(Outline.rectangle(0, complex(fold.end + LAP, length)), thickness, (fold,))
    cap = model.add(Part("edge_cap", form, finish=piece.part.finish), edge.shifted(-LAP, -length / 2, -thickness))
    return rivet_lap(model, cap, piece, edge.shifted(x=-LAP / 2, z=-thickness / 2).turned(90), length)


def _add_caps(model: Model, piece: Instance, edge: Placement, length: float) -> list[Instance]:
    """As few as the shop's brake can fold, end to end."""
    count = max(1, ceil(length / model.shop.longest_fold(_sheet_of(piece.part).thickness)))
    each = length // count
    return [_add_cap(model, piece, edge.shifted(y=(k - (count - 1) / 2) * each), each) for k in range(count)]


def _add_bead(model: Model, piece: Instance, edge: Placement, length: float) -> list[Instance]:
    """A rod, or caps if the sheet is too thin to weld. `edge` is at the middle of an edge, with x outwards."""
    if not are_weldable(model, piece):
        return _add_caps(model, piece, edge, length)
    size = model.shop.bar("round", BEAD).size
    part = Part("edge_bead", Bar(Section.round(size), length), finish=piece.part.finish)
    return [model.weld(model.add(part, edge @ Placement.at((size / 2, -length / 2, 0), z=Y)), piece)]


def add_end_bead(model: Model, plate: Instance) -> list[Instance]:
    """Bead or cap the straight edge at the high end of a flat plate's own x, such as the side of an outlet.

    It stops short of each corner, where a floor or a cover meets the plate.
    """
    outline = _sheet_of(plate.part).outline
    x = outline.bounds[1].real
    heights = [corner.imag for corner, _ in outline.vertices if abs(corner.real - x) < SAME_POINT]
    length = BEAD_STEP * ((max(heights) - min(heights) - 2 * FROM_CORNER) // BEAD_STEP)
    return _add_bead(model, plate, plate.place.shifted(x, (max(heights) + min(heights)) / 2), length)


def add_beads(model: Model, piece: Instance, edge: Literal["low", "high"]) -> list[Instance]:
    """Weld a rod along each straight stretch of an edge that crosses a sheet's folds, such as a chute's mouth.

    The `edge` is that at the "low" or the "high" end of the sheet's own y. The rod stands 6 mm beyond it.
    Sheet that is too thin to weld gets a folded cap, which is riveted.
    """
    sheet = _sheet_of(piece.part)
    rod = model.shop.bar("round", BEAD)
    low, high = sheet.outline.bounds
    y, outwards = (low.imag, -1) if edge == "low" else (high.imag, 1)
    runs = [
        sorted((side.start.real, side.end.real))
        for side in sheet.outline.edges
        if not side.sweep and max(abs(side.start.imag - y), abs(side.end.imag - y)) < SAME_POINT
    ]
    beads = []
    for flat in sheet.flats:
        for first, last in runs:
            start = max(first, flat.start) + rod.size / 2
            length = BEAD_STEP * ((min(last, flat.end) - rod.size / 2 - start) // BEAD_STEP)
            if length >= SHORTEST_BEAD and not are_weldable(model, piece):
                middle = Placement.at((start + length / 2, y, 0), z=Z, x=outwards * Y)
                beads += _add_caps(model, piece, piece.place @ flat.place @ middle, length)
            elif length >= SHORTEST_BEAD:
                part = Part("edge_bead", Bar(Section.round(rod.size), length), finish=piece.part.finish)
                along = Placement.at((start, y + outwards * rod.size / 2, 0), z=X)
                beads.append(model.weld(model.add(part, piece.place @ flat.place @ along), piece))
    return beads
