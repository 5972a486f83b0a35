"""The feed chute: a tunnel that is longer than an arm.

Its shape is that of IS 9020: at least 900 mm long, with a cover that lifts by 10 degrees over the first 450 mm.
Its cover then goes on, for the 850 mm of ISO 13857. Both are second-hand.
"""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, cos, radians, tan

import numpy as np

from ....calc.elements.bolts import M8
from ....calc.forms import Outline, Placement, Sheet
from ....calc.forms.outline import polar
from ....calc.forms.placement import Z
from ....calc.forms.planes import Side, offset
from ....calc.machines.thresher.work import CHUTE_SLOPE, Thresher
from ....calc.shop.gauges import BRACKET
from ...common.edges import add_beads
from ...common.frame import Frame
from ...common.rivets import LAP, are_weldable, join_edge, rivet_lap
from ...common.sheets import add_folded, join_between, join_strips
from ...common.stop import STOP_INSET, add_stop
from ...model.fastening import Bolts
from ...model.model import Instance, Model
from ...model.view import View, front_view, side_view

THROAT = 120.0  # mm from the floor to the cover, at the drum
LIFT = 10.0  # degrees from the floor to the cover
LIFTING = 450.0  # mm along the floor, over which the cover lifts
COVERED = 910.0  # mm. A shoulder leans about 55 mm into the mouth, and the pegs are 15 mm or more from the lip
TABLE_SIDE = 70.0  # mm: the height of the sides at the end of a chute that goes on beyond its cover
LEAST_TABLE = 150.0  # mm that it then goes on
PANEL_LEDGE = 40.0  # mm of the front panel that the hood lies on
BRACKET_WIDTH = 24.0  # mm, of the two brackets that hold the chute on the front rail
BRACKET_FOOT = 45.0  # mm that a bracket's foot reaches under the chute
FOOT_BOLT = 28.0  # mm from the chute's side to the bolt in that foot
SIDE_BOLT = 30.0  # mm from the chute's floor up to the bolt in its side
WALL_LAP = 44.0  # mm from the chute's floor, over which a thin side is riveted to a wall
ABOVE_BOLT = 15.0  # mm from that bolt to the bracket's top
PAST_BRACKET = LAP + 8.0  # mm from a bracket to a riveted mouth, whose cap leans in with the chute
OUT: Side = polar(1, 180 - CHUTE_SLOPE)  # along the floor, towards the mouth
UP: Side = polar(1, 90 - CHUTE_SLOPE)  # square to the floor
LIFTED: Side = polar(1, 180 - CHUTE_SLOPE - LIFT)  # along the first part of the cover
MOUTH = THROAT + LIFTING * tan(radians(LIFT))  # mm from the floor to the rest of the cover


@dataclass(frozen=True)
class Chute:
    """The lines of the feed chute. Places are in mm along its floor, outwards from the feed rail."""

    bench: Thresher

    def at(self, along: float, up: float = 0.0) -> Side:
        """The point that is `along` and `up` mm from where the floor crosses the feed rail."""
        return offset(y=-self.bench.work.bay, z=self.bench.top) + along * OUT + up * UP

    def along(self, y: float) -> float:
        """The place on the floor that has this Y, in mm."""
        return (-y - self.bench.work.bay) / cos(radians(CHUTE_SLOPE))

    @property
    def skin(self) -> float:
        """The thickness of its sheet, in mm."""
        return self.bench.work.sheets.skin

    @property
    def lip(self) -> float:
        """The place of its inner end, above the concave, in mm."""
        return round(self.along(-self.bench.work.concave_radius))

    @property
    def length(self) -> float:
        """From its lip to its mouth, in mm. It reaches the front rail, and any cap on its edge clears the brackets."""
        bench = self.bench
        end = self.along(bench.front)
        if bench.work.sheets.is_skin_riveted:
            end = max(end, self.along(bench.front + bench.angle.gauge - BRACKET_WIDTH / 2) + PAST_BRACKET)
        return max(COVERED, 10 * ceil((end - self.lip) / 10))

    @property
    def covered(self) -> float:
        """The mm from its lip that have a cover."""
        return COVERED if self.length >= COVERED + LEAST_TABLE else self.length

    @property
    def seam(self) -> float:
        """The mm from its lip at which its trough is cut in two, if it is longer than the brake."""
        return self.covered if self.covered < self.length else LIFTING

    @property
    def sides(self) -> tuple[float, float]:
        """The X of its two sides, in mm."""
        return -self.bench.work.wall, self.bench.work.opening - self.bench.work.wall

    def on_cover(self, along: float, up: float = 0.0) -> Side:
        """The point that is `along` the cover from the feed rail's heel, and `up` from its underside, in mm."""
        start = self.at(self.lip, THROAT) - 1j * LIFTED * up
        to_heel = (-self.bench.bay - start.real) / LIFTED.real
        return start + (to_heel + along) * LIFTED


def _cross_section(chute: Chute) -> View:
    """The view from the chute's lip. Points are across + i up, from the middle of its floor."""
    lip = chute.at(chute.lip)
    inwards = np.array((0, -OUT.real, -OUT.imag))
    up = np.array((0, UP.real, UP.imag))
    origin = (sum(chute.sides) / 2, lip.real, lip.imag)
    return View(Placement.at(origin, z=inwards, x=np.cross(up, inwards)))


def _pattern(chute: Chute, width: float, start: float, end: float) -> Outline:
    """The flat pattern of the trough from `start` to `end` mm from its lip, `width` mm wide.

    Its sides rise with the cover, and fall again beyond it.
    """
    heights = {0.0: THROAT, LIFTING: MOUTH, chute.length: TABLE_SIDE} | {chute.covered: MOUTH}
    kinks = sorted(heights)
    stations = [start, *(kink for kink in kinks if start < kink < end), end]
    falls = (MOUTH - np.interp(stations, kinks, [heights[kink] for kink in kinks])).tolist()
    left = [complex(fall, station - start) for fall, station in zip(falls, stations, strict=True)]
    right = [complex(width - corner.real, corner.imag) for corner in left]
    return Outline.polygon([left[0], *right, *left[:0:-1]])


def _add_trough(model: Model, chute: Chute) -> list[Instance]:
    """Gives its pieces, from the lip. One that is longer than the brake has a seam."""
    side = chute.bench.work.opening / 2 - chute.skin / 2
    floor = chute.skin / 2
    path = (complex(-side, MOUTH), complex(-side, floor), complex(side, floor), complex(side, MOUTH))
    is_too_long = chute.length > model.shop.longest_fold(chute.skin)
    stops = (0, chute.seam, chute.length) if is_too_long else (0, chute.length)
    pieces: list[Instance] = []
    for start, end in pairwise(stops):
        part, place = _cross_section(chute).folded("feed_chute", path, depths=(-end, -start), thickness=chute.skin)
        assert isinstance(part.form, Sheet)
        width = part.form.length
        piece = model.add(replace(part, form=replace(part.form, outline=_pattern(chute, width, start, end))), place)
        if pieces:
            join_strips(model, piece, pieces[-1], side=-1)
        pieces.append(piece)
    add_beads(model, pieces[-1], "high")
    return pieces


def _add_brackets(model: Model, chute: Chute, pieces: list[Instance], frame: Frame, bolts: Bolts) -> None:
    bench = chute.bench
    rail = frame.member("front_rail")
    y = bench.front + bench.angle.gauge
    trough = pieces[0] if chute.along(y) - chute.lip < chute.seam else pieces[-1]
    depths = (y - BRACKET_WIDTH / 2, y + BRACKET_WIDTH / 2)
    bolt_height = round(chute.at(chute.along(y)).imag + SIDE_BOLT)
    thickness = model.thickness(BRACKET)
    foot = bench.top + thickness / 2
    for side, x in zip((-1, 1), chute.sides, strict=True):
        upright = x + side * thickness / 2
        path = (
            complex(upright, bolt_height + ABOVE_BOLT),
            complex(upright, foot),
            complex(x - side * BRACKET_FOOT, foot),
        )
        bracket = model.add(*front_view().folded("chute_bracket", path, depths, thickness=thickness, finish="frame"))
        in_side = side_view(side).at(offset(y=y, z=bolt_height), depth=side * x - chute.skin)
        bolts.through(model, M8, in_side, grip=chute.skin + thickness, parts=(trough, bracket))
        in_foot = Placement.at((x - side * FOOT_BOLT, y, bench.top + thickness), z=-Z)
        bolts.through(model, M8, in_foot, grip=thickness + bench.angle.thickness, parts=(bracket, rail))


def _add_cover(model: Model, chute: Chute) -> list[Instance]:
    half = chute.skin / 2
    path = (
        chute.at(chute.lip, THROAT) - 1j * LIFTED * half,
        chute.at(chute.lip + LIFTING - half * tan(radians(LIFT / 2)), MOUTH + half),
        chute.at(chute.lip + chute.covered, MOUTH + half),
    )
    return add_folded(model, side_view(), "chute_cover", path, chute.sides, chute.skin, hems=(0, -1))


def _add_stop(model: Model, chute: Chute, cover: Instance) -> None:
    """On top of the mouth, where either hand finds it. Its lead goes down the chute, across the frame, and down."""
    bench = chute.bench
    point = chute.at(chute.lip + chute.covered - STOP_INSET, MOUTH + chute.skin)
    on_cover = side_view().across(point, depth=chute.sides[1] - STOP_INSET, z=UP)
    add_stop(model, bench.motor.type, cover, on_cover, run=chute.covered + 2 * bench.half_width + bench.top)


def _add_front_panel(model: Model, chute: Chute) -> list[Instance]:
    """It closes the front beside an axial drum's chute, which is narrower than the drum."""
    thickness = chute.bench.work.sheets.liner
    half = thickness / 2
    flush = chute.skin - half  # with the top of the chute's cover
    path = (chute.at(chute.lip, half), chute.at(0, half), chute.on_cover(0, flush), chute.on_cover(PANEL_LEDGE, flush))
    depths = (chute.sides[1], chute.bench.work.wall)
    return add_folded(model, side_view(), "front_panel", path, depths, thickness)


def _join_to_wall(model: Model, chute: Chute, trough: Instance, side: int, wall: Instance) -> None:
    """The trough's side lies on the wall, from its lip to the feed rail."""
    if are_weldable(model, trough):
        model.weld(trough, wall)
    else:
        row = side_view(side).at(chute.at(chute.lip / 2, WALL_LAP / 2), chute.bench.work.wall, x=UP)
        rivet_lap(model, trough, wall, row, WALL_LAP)


def add_chute(model: Model, chute: Chute, frame: Frame, walls: dict[int, Instance], bolts: Bolts) -> None:
    """Fixed between the walls, and bolted to the front rail. `walls` are by side."""
    is_axial = chute.bench.work.drum.is_axial
    pieces = _add_trough(model, chute)
    trough = pieces[0]
    for side in (-1,) if is_axial else (-1, 1):
        _join_to_wall(model, chute, trough, side, walls[side])
    _add_brackets(model, chute, pieces, frame, bolts)
    covers = _add_cover(model, chute)
    _add_stop(model, chute, covers[-1])
    for cover in covers:
        for piece in pieces if chute.seam < chute.covered else [trough]:
            join_edge(model, cover, piece)
    if is_axial:
        join_between(model, _add_front_panel(model, chute), trough, walls[1])
