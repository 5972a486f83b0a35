"""Folded and rolled sheet, in as few pieces as the shop's sheets and its brake allow.

The pieces are butt-welded, or riveted to a strap if they are too thin for that.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import ceil, degrees, inf

import numpy as np

from ...calc.forms import Bend, Outline, Placement, Sheet
from ...calc.forms.outline import SAME_POINT, Corner, direction
from ...calc.forms.part import Part
from ...calc.forms.placement import X, Y, Z
from ...calc.forms.planes import Flat
from ...calc.forms.sheet import PLAIN_BEND, rounded_angle
from ...calc.shop.brake import MOST_TURN
from ...calc.shop.facets import Facets
from ...calc.shop.shop import Shop
from ..model.model import Instance, Model
from ..model.view import View
from .edges import hemmed
from .rivets import LAP, are_weldable, join_butt, join_edge, sheet_of

MOST_PIECES = 6
SEAM_PITCH = 100.0  # mm between the places on a straight run where a seam may lie, at most
RING_FACET = 22.5  # degrees, of a ring that is not rolled


def _weld_in_a_row(model: Model, pieces: Sequence[Instance], seam: float) -> None:
    for before, after in pairwise(pieces):
        sheet = after.part.form
        assert isinstance(sheet, Sheet)
        model.butt_weld(after, before, depth=sheet.thickness, length=round(seam, 1))


def join_strips(model: Model, piece: Instance, other: Instance, side: int = 1) -> None:
    """Join two folded sheets of one profile that lie side by side. Straps lie on the `side` that `join_edge` takes."""
    sheet = sheet_of(piece)
    if are_weldable(model, piece):
        _weld_in_a_row(model, [other, piece], seam=sheet.length)
        return
    low, high = sheet.outline.bounds
    _, other_y, _ = piece.place.inverse.locate(other.centre)
    edge = low.imag if other_y < low.imag else high.imag
    for flat in sheet.flats:
        for start, end in _runs_on(sheet, edge, flat.start + LAP, flat.end - LAP):
            seam = Placement.at(((start + end) / 2, edge, side * sheet.thickness / 2), z=side * Z, x=X)
            join_butt(model, piece, other, piece.place @ flat.place @ seam, end - start)


def _runs_on(sheet: Sheet, y: float, start: float, end: float) -> Iterator[tuple[float, float]]:
    """The stretches of a sheet's straight edge at this y that lie between two x, and are long enough to rivet."""
    for edge in sheet.outline.edges:
        first, last = sorted((edge.start.real, edge.end.real))
        is_on_line = not edge.sweep and max(abs(edge.start.imag - y), abs(edge.end.imag - y)) < SAME_POINT
        if is_on_line and min(last, end) - max(first, start) >= 2 * LAP:
            yield max(first, start), min(last, end)


def _pieces_across(shop: Shop, blank: complex, thickness: float) -> int:
    """How many strips a blank of this length + i width is made from. If no number will do, the check tells."""
    for count in range(1, MOST_PIECES + 1):
        strip = complex(blank.real, blank.imag / count)
        if strip.imag <= shop.longest_fold(thickness) and shop.sheet_sizes[-1].takes(strip):
            return count
    return 1


def add_folded(
    model: Model,
    view: View,
    name: str,
    path: Sequence[Corner],
    depths: tuple[float, float],
    thickness: float,
    finish: str = "body",
    *,
    hems: tuple[int, int] = (0, 0),
    straps: int = 1,
) -> list[Instance]:
    """Add a bent part, as `View.folded` lays it out. Gives its pieces, from the first depth to the second.

    There are several if it is wider than the shop's brake or its sheets. `hems` are for its start and its end, as in
    `hemmed`. Pieces that are too thin to weld have their `straps` on this side, as in `join_strips`.
    """
    blank = Sheet.folded(path, width=abs(depths[1] - depths[0]), thickness=thickness).outline.bounds[1]
    edges = np.linspace(*depths, _pieces_across(model.shop, blank, thickness) + 1).tolist()
    strips = (view.folded(name, path, strip, thickness, finish) for strip in pairwise(edges))
    pieces = [model.add(*hemmed(*strip, *hems)) for strip in strips]
    if are_weldable(model, *pieces):
        _weld_in_a_row(model, pieces, seam=blank.real)
    else:
        for before, after in pairwise(pieces):
            join_strips(model, after, before, straps)
    return pieces


def weld_between(model: Model, pieces: Sequence[Instance], first: Instance, last: Instance) -> None:
    """Weld the pieces of a bent part to the plates at its two ends."""
    model.weld(pieces[0], first)
    model.weld(pieces[-1], last)


def join_between(
    model: Model, pieces: Sequence[Instance], first: Instance, last: Instance, side: int = 1, *, is_tight: bool = False
) -> None:
    """Weld or rivet the pieces of a bent part to the plates at its two ends, as `join_edge` does."""
    join_edge(model, pieces[0], first, side, is_tight=is_tight)
    join_edge(model, pieces[-1], last, side, is_tight=is_tight)


class _Band:
    """A closed line, measured in mm from the middle of its longest straight run."""

    def __init__(self, line: Outline) -> None:
        straights = [0 if edge.sweep else round(edge.length, 3) for edge in line.edges]
        self.line = line
        self.first = straights.index(max(straights))
        self.edges = line.edges[self.first :] + line.edges[: self.first + 1]  # with that run at both ends
        self.starts = list(accumulate((edge.length for edge in self.edges[:-1]), initial=-self.edges[0].length / 2))

    def seams(self) -> Iterator[float]:
        """The places where it may be cut, which are on its straight runs and clear of their ends."""
        for start, edge in zip(self.starts, self.edges, strict=True):
            count = 0 if edge.sweep else ceil(edge.length / SEAM_PITCH) // 2 * 2 + 1
            yield from (start + edge.length * (k + 0.5) / count for k in range(count))

    def bends(self, start: float, end: float) -> tuple[Bend, ...]:
        """Those of the piece between two seams."""
        return tuple(
            Bend(round(at - start, 6), rounded_angle(edge.sweep), round(edge.length / abs(edge.sweep), 6))
            for at, edge in zip(self.starts, self.edges, strict=True)
            if edge.sweep and start < at < end
        )

    def at(self, seam: float) -> tuple[Flat, Flat]:
        """Its point at a seam, and the way that it runs there."""
        start, edge = [pair for pair in zip(self.starts, self.edges, strict=True) if pair[0] <= seam][-1]
        heading = direction(edge.end - edge.start)
        return edge.start + (seam - start) * heading, heading

    def stops(self, longest: float, most_turn: float) -> list[float]:
        """The ends of the fewest pieces that are no longer than `longest` mm, and turn at most so many degrees."""
        whole = self.line.perimeter
        for count in range(1, MOST_PIECES + 1):
            evenly = (whole * k / count for k in range(1, count))
            stops = sorted({0.0, whole, *(min(self.seams(), key=lambda seam: abs(seam - at)) for at in evenly)})
            turns = (degrees(sum(bend.angle for bend in self.bends(*piece))) for piece in pairwise(stops))
            if np.diff(stops).max() <= longest and max(turns) <= most_turn:
                return stops
        return [0.0, whole]


def _stops(shop: Shop, band: _Band) -> list[float]:
    return band.stops(shop.sheet_sizes[0].length, MOST_TURN if shop.has_hand_brake else inf)


def band_seams(shop: Shop, line: Outline) -> list[Flat]:
    """The points at which the pieces of `add_band` meet."""
    band = _Band(line)
    return [band.at(stop)[0] for stop in _stops(shop, band)[:-1]]


def add_band(
    model: Model, view: View, name: str, line: Outline, depths: tuple[float, float], thickness: float, finish: str
) -> list[Instance]:
    """Add a strip that stands on a closed line between two depths, in mm. Gives its pieces, anticlockwise.

    The line is that of its middle, and has a straight run. A hand brake cannot close a box, so it gets two pieces.
    """
    shop = model.shop
    band = _Band(line)
    width = round(max(depths) - min(depths), 6)
    stops = _stops(shop, band)
    pieces = []
    for start, end in pairwise(stops):
        strip = Sheet(Outline.rectangle(0, complex(round(end - start, 6), width)), thickness, band.bends(start, end))
        if len(stops) == 2:
            strip = Sheet.band(line, width, thickness, band.first, seam=band.edges[0].length / 2)
        pieces.append(model.add(Part(name, strip, finish=finish), view.standing(*band.at(start), depths)))
    if are_weldable(model, *pieces):
        _weld_in_a_row(model, [*pieces, pieces[0]] if len(pieces) > 1 else pieces, seam=width)
        return pieces
    for before, after in pairwise([pieces[-1], *pieces]):
        outside = after.place @ Placement.at((0, width / 2, -thickness / 2), z=-Z, x=Y)
        join_butt(model, after, before, outside, width)
    return pieces


def ring_facets(centre: Flat, inside: float) -> Facets:
    """The inside of a ring that is folded around a circle of this diameter in mm. A facet faces each axis."""
    return Facets.around(Outline.circle(centre, inside), RING_FACET)


def add_ring(
    model: Model,
    view: View,
    name: str,
    centre: Flat,
    inside: float,
    depths: tuple[float, float],
    thickness: float,
    finish: str = "body",
) -> list[Instance]:
    """Add a round wall of this `inside` diameter between two depths, in mm. Gives its pieces.

    It is rolled if the shop can roll it and weld it. If not, it is folded in facets that touch that circle.
    """
    if not (model.shop.can("roll") and model.shop.can_weld(thickness)):
        line = ring_facets(centre, inside).outline(outwards=thickness / 2, radius=PLAIN_BEND * thickness)
        return add_band(model, view, name, line, depths, thickness, finish)
    shell = Sheet.rolled(inside + 2 * thickness, round(max(depths) - min(depths), 6), thickness)
    place = view.at(centre, min(depths), 1j) @ Placement.at((-(inside + thickness) / 2, 0, 0), X, Y)
    return [model.add(Part(name, shell, finish=finish), place)]


def nearest_piece(pieces: Sequence[Instance], point: Sequence[float] | np.ndarray) -> Instance:
    """Of the pieces of a folded or rolled part, the one that has a flat nearest to a point of the machine."""

    def distance(piece: Instance) -> float:
        sheet = piece.part.form
        assert isinstance(sheet, Sheet)
        low, high = sheet.outline.bounds
        gaps = []
        for flat in sheet.flats:
            local = (piece.place @ flat.place).inverse.point(point)
            gaps.append(np.linalg.norm(local - local.clip((flat.start, low.imag, 0), (flat.end, high.imag, 0))))
        return float(min(gaps))

    return pieces[0] if len(pieces) == 1 else min(pieces, key=distance)
