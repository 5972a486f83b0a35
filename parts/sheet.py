"""The solid of a sheet: each flat is extruded from the pattern, each bend is revolved, and all are glued."""

from math import copysign, degrees

from cadquery import Shape
from cadquery.func import clean, extrude, fuse, intersect, revolve

from ..calc.forms import Bend, Outline, Sheet
from ..calc.forms.sheet import Flat
from .wires import face, location, on_xy, on_yz


def _flat(sheet: Sheet, pattern: Shape, flat: Flat) -> Shape:
    low, high = sheet.outline.bounds
    strip = Outline.rectangle(complex(flat.start, low.imag - 1), complex(flat.end, high.imag + 1))
    piece = intersect(pattern, face(strip, on_xy(-sheet.thickness / 2)))
    return extrude(piece, (0, 0, sheet.thickness)).moved(location(flat.place))


def _bend(sheet: Sheet, bend: Bend) -> Shape:
    low, high = sheet.outline.spans((bend.start + bend.end) / 2)[0]
    section = Outline.rectangle(complex(low, -sheet.thickness / 2), complex(high, sheet.thickness / 2))
    centre, axis = (bend.start, 0, copysign(bend.radius, bend.angle)), (0, -copysign(1, bend.angle), 0)
    return revolve(face(section, on_yz(bend.start)), centre, axis, min(360, abs(degrees(bend.angle))))


def sheet_solid(sheet: Sheet) -> Shape:
    pattern = face(sheet.outline, on_xy(-sheet.thickness / 2), sheet.holes)
    if not sheet.bends:
        return extrude(pattern, (0, 0, sheet.thickness))
    pieces = [_flat(sheet, pattern, flat) for flat in sheet.flats if flat.end - flat.start > 1e-6]
    if not pieces:  # a closed shell
        return _bend(sheet, sheet.bends[0])
    pieces += [
        _bend(sheet, bend).moved(location(flat.place)) for bend, flat in zip(sheet.bends, sheet.flats, strict=False)
    ]
    return clean(fuse(*pieces, tol=1e-5, glue="partial"))
