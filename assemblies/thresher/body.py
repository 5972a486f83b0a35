"""The walls and the two ways out: grain drops through the concave onto a pan, and straw leaves by a spout above it."""

from dataclasses import dataclass
from math import pi, radians, tan

from ...calc.forms import Outline
from ...calc.forms.outline import polar
from ...calc.machines.thresher.sizing import RIB_DEPTH, SKIN, SPOUT_LENGTH, WALL, Thresher
from ..frame import Frame
from ..model import Instance, Model
from ..view import side_view
from .concave import ADJUSTMENT, END, Concave

TROUGH_SLOPE, COVER_SLOPE = 10.0, 15.0
GRAIN_GAP, PAN_SIDE, LAP, EDGE = 90.0, 70.0, 15.0, 4.0
HOOD_SWING = 12.0  # kept free above the hinge rail, for the hood's lower edge


@dataclass(frozen=True)
class Body:
    bench: Thresher

    def pan(self, y: float) -> complex:
        return self.bench.axis + complex(y, -self.bench.work.pan_drop(y))

    @property
    def trough_lip(self) -> complex:
        """Just beyond the concave, and under its face."""
        radius = self.bench.work.concave_radius
        return self.bench.axis + complex(
            round(polar(radius + RIB_DEPTH, END).real + ADJUSTMENT), round(polar(radius, END).imag - 8)
        )

    def trough(self, y: float) -> complex:
        return complex(y, self.trough_lip.imag - (y - self.trough_lip.real) * tan(radians(TROUGH_SLOPE)))

    def cover(self, y: float) -> complex:
        casing = self.bench.work
        return complex(y, self.bench.top - self.bench.angle.leg - EDGE - (y - casing.bay) * tan(radians(COVER_SLOPE)))

    @property
    def spout_end(self) -> float:
        return self.bench.rear + SPOUT_LENGTH

    @property
    def handle_height(self) -> float:
        """Between the spout and the pan."""
        rear = self.bench.rear
        return round((self.trough(rear).imag + self.pan(rear).imag + PAN_SIDE) / 2)

    @property
    def wall(self) -> Outline:
        """The shaft drops into a notch in the top, so that the drum lifts out whole."""
        bench, casing = self.bench, self.bench.work
        bay, top, axis, notch = casing.bay, 1j * bench.top, bench.axis, bench.journals.body / 2 + 6
        apron, end, below = self.trough_lip.real + EDGE, bench.rear + 20, 1j * EDGE
        upper = [
            axis + notch,
            axis + bay - HOOD_SWING,
            top + bay - HOOD_SWING,
            top + bay,
            self.cover(bay) + 0.75 * below,
        ]
        spout = [
            self.cover(self.spout_end) + 0.75 * below,
            self.trough(self.spout_end) - below,
            self.trough(apron) - below,
        ]
        lower = [
            self.pan(apron) + 1j * GRAIN_GAP,
            self.pan(end) + 1j * PAN_SIDE,
            self.pan(end) - below,
            self.pan(-bay) - below,
        ]
        return Outline.of([(axis - notch, pi), *((point, 0.0) for point in (*upper, *spout, *lower, axis - bay))])


def add_body(model: Model, body: Body, concave: Concave, frame: Frame) -> dict[int, Instance]:
    """Gives the walls, by side."""
    bench, casing, view = body.bench, body.bench.work, side_view()
    feed_rail, hinge_rail = frame.member("feed_rail"), frame.member("hinge_rail")
    walls = {
        side: model.weld(
            model.add(*side_view(side).plate("wall", body.wall, casing.wall, WALL, concave.slots)),
            feed_rail,
            hinge_rail,
        )
        for side in (-1, 1)
    }
    lap, face, lip = bench.top - bench.angle.leg + LAP, casing.bay - SKIN / 2, body.trough_lip
    paths = {
        "grain_pan": (complex(-face, lap), body.pan(-face), body.pan(bench.rear + 20)),
        "straw_trough": (body.pan(lip.real) + 1j * GRAIN_GAP, lip, body.trough(body.spout_end)),
        "straw_cover": (complex(face, lap), body.cover(face), body.cover(body.spout_end)),
    }
    for name, path in paths.items():
        model.weld(model.add(*view.folded(name, path, (-casing.wall, casing.wall), SKIN)), *walls.values())
    return walls
