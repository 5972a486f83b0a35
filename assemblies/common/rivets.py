"""Riveted seams. Where two sheets lap, rivets pass both. Where one stands on another, folded cleats lap both."""

from collections.abc import Iterator
from itertools import pairwise, product
from math import ceil, radians, tan
from typing import NamedTuple

import numpy as np

from ...calc.core.errors import InputError
from ...calc.core.messages import Message
from ...calc.elements.rivets import RIVET, RIVET_EDGE, RIVET_PITCH, rivets_along
from ...calc.forms import Placement, Sheet
from ...calc.forms.outline import polar
from ...calc.forms.part import Part
from ...calc.forms.placement import Vector, X, Y, Z
from ...calc.forms.sheet import Flat
from ..model.model import Instance, Model
from ..model.view import View

LAP = 16.0
"""The mm by which a riveted sheet, or a leg of a cleat, overlaps another sheet."""

CLEAT = 25.0
"""The length in mm of a short cleat (assumed). A longer one is listed as a corner strip."""

# Millimetres, all assumed.
FROM_BEND = 4.0  # from a cleat to the end of a flat
STRIP_FROM_BEND = LAP + FROM_BEND  # the same for a strip, so that two on the inside of a bend do not meet
STEP = 5.0  # in which a strip is cut, and a cleat is placed

_TO_RIVET = LAP - RIVET_EDGE - 0.5  # from a cleat's heel


def sheet_of(instance: Instance) -> Sheet:
    """Its form, unless that is no sheet."""
    if not isinstance(instance.part.form, Sheet):
        raise InputError(Message("{key} is not a sheet, so it cannot be riveted.", key=instance.part.name))
    return instance.part.form


def are_weldable(model: Model, *instances: Instance) -> bool:
    """Whether none of them is a sheet that is too thin for the shop to weld."""
    forms = (instance.part.form for instance in instances)
    return all(model.shop.can_weld(form.thickness) for form in forms if isinstance(form, Sheet))


def rivet_lap(model: Model, piece: Instance, other: Instance, at: Placement, length: float) -> Instance:
    """Rivet a piece to another that it lies on, over `length` mm, and give it back.

    `at` is in the middle of the row and between the two faces, with x along the row and z square to the faces.
    The rivets are counted but not drawn, and their holes are drilled through both parts together.
    """
    count, pitch = rivets_along(length)
    model.join("rivet", other, piece, at, rivets=count, size_mm=RIVET, pitch_mm=pitch)
    return piece


def corner_at(point: Vector, first: Vector, second: Vector) -> Placement:
    """The `heel` of a cleat at this point, from the ways in which its two legs run."""
    return Placement.at(point, z=np.cross(first, second), x=first)


def add_cleat(
    model: Model, heel: Placement, length: float, first: Instance, second: Instance, angle: float = 90.0
) -> Instance:
    """Rivet a folded angle of `length` mm into the corner between two parts. It is of the first one's sheet.

    `heel` is at its middle and in that corner, with z along it. It lies on `first` along x, and on `second` along y.
    In a corner that is not square, its second leg lies at this `angle` in degrees, from x towards y.
    """
    thickness = sheet_of(first).thickness
    half = thickness / 2
    way = polar(1, angle)
    path = (complex(LAP, half), complex(half / tan(radians(angle / 2)), half), way * complex(LAP, -half))
    name = "cleat" if length == CLEAT else "corner_strip"
    cleat = model.add(*View(heel).folded(name, path, (-length / 2, length / 2), thickness, first.part.finish))
    rivet_lap(model, cleat, first, heel @ Placement.at(_TO_RIVET * X, z=Y, x=Z), length)
    return rivet_lap(model, cleat, second, heel.turned(angle - 90) @ Placement.at(_TO_RIVET * Y, z=X, x=Z), length)


class _Seat(NamedTuple):
    """Where a cleat may lie, as `add_cleat` takes it."""

    heel: Placement
    length: float


class _Station(NamedTuple):
    """Where a cleat is wanted along a sheet's flat pattern, in mm."""

    flat: Flat
    middle: float
    length: float


def _stations(start: float, end: float, is_tight: bool) -> Iterator[tuple[float, float]]:
    """The middle and the length of each cleat on a flat."""
    middle = (start + end) / 2
    strip = STEP * ((end - start - 2 * STRIP_FROM_BEND) // STEP)
    run = end - start - 2 * STRIP_FROM_BEND - CLEAT
    if is_tight and strip > CLEAT:
        yield middle, strip
    elif run > RIVET_PITCH / 2:
        gaps = ceil(run / RIVET_PITCH)
        yield from ((middle + (k - gaps / 2) * (run // gaps), CLEAT) for k in range(gaps + 1))
    elif end - start >= CLEAT + 2 * FROM_BEND:
        yield middle, CLEAT


def _thinned(stations: list[_Station]) -> list[_Station]:
    """Without the cleats that the pitch does not need, where a sheet has many short flats."""
    kept = stations[:1]
    for station, following in pairwise(stations[1:]):
        if station.length != CLEAT or following.middle - kept[-1].middle > RIVET_PITCH:
            kept.append(station)
    return kept + stations[1:][-1:]


def _on_metal(plate: Instance, seats: list[_Seat]) -> np.ndarray:
    """For each seat, whether the plate lies under the whole of its cleat's second leg."""
    sheet = sheet_of(plate)
    corners = np.array(list(product([-sheet.thickness / 2], (FROM_BEND, LAP), (-0.5, 0.5))))
    points = np.vstack([seat.heel.points(corners * (1, 1, seat.length)) for seat in seats])
    return np.asarray(sheet.encloses(plate.place.inverse.points(points)).reshape(len(seats), -1).all(axis=1))


def _seats(piece: Instance, plate: Instance, side: int, is_tight: bool) -> Iterator[_Seat]:
    """Along each edge that the plate lies against, or stands under. A cleat with no room goes on the other side."""
    sheet = sheet_of(piece)
    low, high = sheet.outline.bounds
    stations = _thinned(
        [_Station(flat, *one) for flat in sheet.flats for one in _stations(flat.start, flat.end, is_tight)]
    )
    ways = list(product((side, -side), (0, sheet_of(plate).thickness)))
    for edge, inwards in ((low.imag, 1), (high.imag, -1)) if stations else ():
        heels = [
            Placement.at((0, edge + inwards * inset, up * sheet.thickness / 2), z=inwards * up * X, x=inwards * Y)
            for up, inset in ways
        ]
        tried = []
        for flat, middle, length in stations:
            along = (piece.place @ flat.place).shifted(x=middle)
            tried += [_Seat(along @ heel, length) for heel in heels]
        for number, fits in enumerate(_on_metal(plate, tried).reshape(len(stations), -1)):
            if fits.any():
                yield tried[number * len(ways) + int(fits.argmax())]


def join_edge(model: Model, piece: Instance, plate: Instance, side: int = 1, *, is_tight: bool = False) -> Instance:
    """Join a folded sheet to the plate that its edge stands on, and give it back. The edge crosses its folds.

    They are welded if the shop can weld both. If not, cleats are riveted to both, wherever the plate has room for one.
    They lie on the sheet's own +z `side` by choice if that is 1, which for `View.folded` is to the left of the path.
    A seam that `is_tight` against grain has a strip along each flat, in place of short cleats.
    """
    if are_weldable(model, piece, plate):
        model.weld(piece, plate)
        return piece
    seats = list(_seats(piece, plate, side, is_tight))
    if not seats:
        template = "{key} is too thin to weld, and {key2} has no room for its cleats. Give thicker sheet."
        raise InputError(Message(template, key=piece.part.name, key2=plate.part.name))
    for seat in seats:
        add_cleat(model, seat.heel, seat.length, piece, plate)
    return piece


def join_butt(model: Model, piece: Instance, other: Instance, seam: Placement, length: float) -> None:
    """Join two sheets edge to edge over `length` mm: with a weld, or else with a strap that is riveted to both.

    `seam` is in its middle and on the face that the strap lies on, with x along it and z out of that face.
    """
    thickness = sheet_of(piece).thickness
    if are_weldable(model, piece, other):
        model.butt_weld(piece, other, depth=thickness, length=round(length, 1))
        return
    length = STEP * (length // STEP)
    form = Sheet.folded((complex(-length / 2, 0), complex(length / 2, 0)), 2 * LAP, thickness)
    strap = model.add(
        Part("seam_strap", form, finish=piece.part.finish), seam.shifted(-length / 2, -LAP, thickness / 2)
    )
    for row in (seam.shifted(y=way * LAP / 2) for way in (-1, 1)):
        rivet_lap(model, strap, piece if _is_under(piece, row, thickness) else other, row, length)


def _is_under(sheet: Instance, row: Placement, thickness: float) -> bool:
    point = (sheet.place.inverse @ row).points(np.array([(0, 0, -thickness / 2)]))
    return bool(sheet_of(sheet).encloses(point).all())
