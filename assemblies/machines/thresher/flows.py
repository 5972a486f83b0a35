"""The ways of the crop, the straw, the grain and the chaff through a thresher, for its drawing."""

import numpy as np

from ....calc.forms.outline import polar
from ....calc.forms.planes import Side, offset
from ....calc.machines.thresher.blower import Blower
from ...model.model import Model
from .body import Body
from .chute import MOUTH, THROAT, Chute
from .concave import CONCAVE_END, Concave

ARC_POINTS = 7
ABOVE_FLOOR = 35.0  # mm from a sheet to the line of what slides on it
BEYOND = 90.0  # mm that a line runs on outside the machine
INTO_STREAM = offset(y=25, z=-45)  # mm from the pan's lip to where grain and chaff have fallen clear of it
FALL = 140.0  # mm that the grain's line then drops, through a sieve if there is one
BLOWN = offset(y=260, z=-20)  # mm that the chaff's line runs on in a blower's air


def declare_flows(model: Model, chute: Chute, concave: Concave, body: Body) -> None:
    """The crop goes down the chute and over the concave. In an axial drum, it also goes along to the far end."""
    bench = body.bench
    work = bench.work
    feed = sum(chute.sides) / 2
    spout = work.wall - work.opening / 2
    lift = offset(z=ABOVE_FLOOR)
    among_pegs = (work.drum.diameter + work.drum.peg_height) / 2
    arc = [bench.axis + polar(among_pegs, angle) for angle in np.linspace(concave.start, CONCAVE_END, ARC_POINTS)]
    under_drum = bench.axis + offset(z=-concave.radius)

    def at(x: float, *points: Side) -> list[tuple[float, float, float]]:
        return [(x, point.real, point.imag) for point in points]

    mouth = chute.at(chute.lip + chute.length + BEYOND, MOUTH / 2)
    model.flow("crop", at(feed, mouth, chute.at(chute.lip, THROAT / 2), *arc))
    trough = (body.trough(y) + lift for y in (body.trough_lip.real + ABOVE_FLOOR, body.spout_end + BEYOND))
    model.flow("straw", at(feed, arc[-1]) + at(spout, *trough))
    pan = (body.pan(y) + lift for y in (under_drum.real, body.pan_end.real))
    falling = body.pan_end + INTO_STREAM
    model.flow("grain", at(0, under_drum, *pan, falling, falling + offset(z=-min(FALL, falling.imag))))


def declare_chaff(model: Model, body: Body, blower: Blower) -> None:
    """It leaves the pan with the grain. The air blows it away, or else lifts it over the sieve and off its far end."""
    lip = body.pan_end + offset(z=ABOVE_FLOOR)
    if lines := blower.sieve_lines(body.bench):
        way = [
            lines.on_deck(along, up=2 * ABOVE_FLOOR) for along in (lines.sieve.length / 2, lines.sieve.length + BEYOND)
        ]
    else:
        way = [body.pan_end + INTO_STREAM, body.pan_end + INTO_STREAM + BLOWN]
    model.flow("chaff", [(0, point.real, point.imag) for point in (lip, *way)])
