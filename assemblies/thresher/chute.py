"""The feed chute. Its length and its cover keep a hand from reaching the pegs."""

from dataclasses import dataclass, replace
from math import ceil, cos, radians

import numpy as np

from ...calc.bolts import M8
from ...calc.forms import Outline, Placement, Sheet
from ...calc.forms.outline import polar
from ...calc.forms.placement import Z
from ...calc.machines.thresher.sizing import CHUTE_COVERED, CHUTE_LENGTH, CHUTE_SLOPE, SKIN, Thresher
from ..fastening import Bolts
from ..frame import Frame
from ..model import Instance, Model
from ..view import View, front_view, side_view

MOUTH_SIDE, BRACKET = 70.0, 3.0
OUT, UP = polar(1, 180 - CHUTE_SLOPE), polar(1, 90 - CHUTE_SLOPE)


@dataclass(frozen=True)
class Chute:
    bench: Thresher

    def at(self, along: float, up: float = 0.0) -> complex:
        """From where the floor crosses the feed rail."""
        return complex(-self.bench.work.bay, self.bench.top) + along * OUT + up * UP

    def along(self, y: float) -> float:
        return (-y - self.bench.work.bay) / cos(radians(CHUTE_SLOPE))

    @property
    def lip(self) -> float:
        return round(self.along(-self.bench.work.concave_radius))

    @property
    def length(self) -> float:
        return max(CHUTE_LENGTH, 10 * ceil((self.along(self.bench.front) - self.lip) / 10))

    @property
    def covered(self) -> float:
        return CHUTE_COVERED + 10 * ceil(-self.lip / 10)

    @property
    def throat(self) -> float:
        return min(200, 10 * round(0.04 * self.bench.work.drum.tip_diameter))


def _add_trough(model: Model, chute: Chute) -> Instance:
    wall, lip, throat = chute.bench.work.wall, chute.at(chute.lip), chute.throat
    inwards, up = (np.array((0, way.real, way.imag)) for way in (-OUT, UP))
    section = View(Placement.at((0, lip.real, lip.imag), inwards, np.cross(up, inwards)))
    side, floor = wall - SKIN / 2, 0.5j * SKIN
    part, place = section.folded(
        "feed_chute", (-side + 1j * throat, floor - side, floor + side, side + 1j * throat), (-chute.length, 0), SKIN
    )
    assert isinstance(part.form, Sheet)
    width, taper = part.form.length, throat - MOUTH_SIDE
    corners = (
        0,
        width,
        complex(width, chute.covered),
        complex(width - taper, chute.length),
        complex(taper, chute.length),
        1j * chute.covered,
    )
    return model.add(replace(part, form=replace(part.form, outline=Outline.polygon(corners))), place)


def _add_brackets(model: Model, chute: Chute, trough: Instance, frame: Frame, bolts: Bolts) -> None:
    bench, angle, wall = chute.bench, chute.bench.angle, chute.bench.work.wall
    y, rail = bench.front + angle.gauge, frame.member("front_rail")
    bolt = complex(y, round(chute.at(chute.along(y)).imag + 30))
    for side in (-1, 1):
        upright, foot = side * (wall + BRACKET / 2), 1j * (bench.top + BRACKET / 2)
        path = (upright + 1j * (bolt.imag + 15), upright + foot, side * (wall - 45) + foot)
        bracket = model.add(*front_view().folded("chute_bracket", path, (y - 12, y + 12), BRACKET, "frame"))
        bolts.through(model, M8, side_view(side).at(bolt, wall - SKIN), SKIN + BRACKET, (trough, bracket))
        on_foot = Placement.at((side * (wall - 28), y, bench.top + BRACKET), -Z)
        bolts.through(model, M8, on_foot, BRACKET + angle.thickness, (bracket, rail))


def add_chute(model: Model, chute: Chute, frame: Frame, walls: dict[int, Instance], bolts: Bolts) -> Instance:
    """Gives the cover, which the hood is bolted to."""
    trough, wall, up = (
        model.weld(_add_trough(model, chute), *walls.values()),
        chute.bench.work.wall,
        chute.throat + SKIN / 2,
    )
    path = chute.at(chute.lip, up), chute.at(chute.lip + chute.covered, up)
    _add_brackets(model, chute, trough, frame, bolts)
    return model.weld(model.add(*side_view().folded("chute_cover", path, (-wall, wall), SKIN)), trough)
