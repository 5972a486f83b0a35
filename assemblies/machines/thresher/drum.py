"""The drum on its shaft. A closed one is a shell with threaded pegs, and an open one a cage of bars with bolts."""

from cmath import phase, rect
from dataclasses import replace
from itertools import pairwise
from math import asin, pi

from ....calc.core.messages import Message
from ....calc.core.tables import column, next_up
from ....calc.elements import fasteners
from ....calc.forms import Outline, Placement, Sheet
from ....calc.forms.part import Part
from ....calc.forms.placement import X, Y, Z
from ....calc.machines.thresher.drum import RING_PIECES, DrumSpec
from ....calc.machines.thresher.work import Thresher
from ...common.bench import Fixture
from ...common.drum import add_drum_shell
from ...model.fastening import Bolts
from ...model.model import Instance, Model

LEAST_WINDOW = 20.0  # mm from its inner edge to its outer one


def _peg_bolt(drum: DrumSpec, grade: str) -> Part:
    """It is as long as a peg is high. If no bolt of that length is sold, a longer one is sawn."""
    bolt = replace(fasteners.bolt(drum.thread, drum.peg_height, grade), name="peg_bolt")
    sold = next_up(column("bolt_lengths", "length_mm"), drum.peg_height)
    if sold == drum.peg_height:
        return bolt
    longer = fasteners.bolt(drum.thread, sold, grade).order
    return replace(bolt, order=Message("{order}, sawn to {length} mm", order=longer, length=drum.peg_height))


def add_pegs(model: Model, drum: DrumSpec, bar: Instance, back: Placement, places: list[float], bolts: Bolts) -> None:
    """Each with its nut. `back` is on the middle of the bar's back, with x through it, and `places` are mm along z."""
    thread = drum.thread
    bolt = _peg_bolt(drum, bolts.grade)
    for z in places:
        behind = back @ Placement.at((0, 0, z), z=X, x=Y)
        on_face = behind.shifted(z=drum.bar.wall)
        if drum.is_open:
            peg = model.add(bolt, behind)
            model.join("bolt", peg, bar, behind, thread=thread.name)
            nut = model.add(fasteners.lock_nut(thread), on_face)
        else:
            peg = model.add(drum.peg, on_face)
            model.join("screw", bar, peg, on_face, thread=thread.name)
            nut = model.add(fasteners.nut(thread), on_face)
        model.join("thread", peg, nut, on_face, thread=thread.name)


def _upright(fixture: Fixture) -> Placement:
    """On the drum's axis, with z along +X. So the helix runs one way, whichever side the drive is on."""
    return Placement.at(fixture.middle.origin, z=X, x=Z)


def _add_rows(fixture: Fixture, body: Model, drum: DrumSpec, carriers: list[Instance]) -> None:
    """A bar for each row is welded to the `carriers` and to any rings in `body`. It gets its pegs and any paddle."""
    weld = drum.bar_weld.facts if drum.is_open else {}
    rings = [_add_ring(body, drum, _upright(fixture).shifted(z=z)) for z in drum.inner_discs]
    for row in range(drum.rows):
        back = _upright(fixture).turned(360 * row / drum.rows).shifted(x=drum.diameter / 2)
        if row % 2 and not drum.is_axial:
            back = back.flipped()  # end for end, which staggers its pegs
        places = drum.row_places(row)
        bar = body.add(drum.bar_for_pegs("peg_bar", drum.bar_length, places), back.shifted(z=-drum.bar_length / 2))
        body.weld(bar, *carriers, *(ring[row] for ring in rings), **weld)
        add_pegs(fixture.rotor, drum, bar, back, places, fixture.bolts)
        if drum.has_paddle(row):
            corner = (0, (drum.bar.size + drum.paddle_sheet) / 2, drum.bar_length / 2)
            body.weld(body.add(drum.paddle, back @ Placement.at(corner, z=Y, x=X)), bar)


def _add_shell(fixture: Fixture, body: Model, bench: Thresher, thickness: float) -> Instance:
    """With its two discs, and a ring at each end."""
    drum = bench.work.drum
    shell = add_drum_shell(
        body,
        fixture,
        diameter=drum.diameter,
        length=drum.length,
        thickness=thickness,
        disc=drum.disc,
        seam=180 / drum.rows,  # midway between two rows
        hub_weld=drum.hub_weld(bench.hub.diameter),
    )
    for end in (fixture.middle.flipped(), fixture.middle):
        on_end = end.shifted(z=drum.length / 2 - drum.disc / 2)
        for piece in range(RING_PIECES):
            body.weld(body.add(drum.anti_wrap_ring, on_end.turned(360 * piece / RING_PIECES)), shell)
    return shell


def _ring_piece(drum: DrumSpec) -> Part:
    """From the middle of one bar to that of the next but one, with a flat for each. Its middle is on +y.

    A whole ring would waste most of its plate.
    """
    corner = complex(drum.diameter, drum.bar.size) / 2
    step = 2 * pi / drum.rows
    between_flats = step - 2 * phase(corner)
    first, middle, last = (rect(1, pi / 2 + k * step) for k in (-1, 0, 1))
    inside = drum.diameter / 2 - drum.band
    vertices = [
        (inside * first, 0.0),
        (corner.real * first, 0.0),
        (corner * first, between_flats),
        (corner.conjugate() * middle, 0.0),
        (corner * middle, between_flats),
        (corner.conjugate() * last, 0.0),
        (corner.real * last, 0.0),
        (inside * last, -2 * step),
    ]
    return Part("drum_ring", Sheet(Outline.of(vertices), drum.disc), finish="rotor")


def _add_ring(body: Model, drum: DrumSpec, place: Placement) -> list[Instance]:
    """Its pieces are butt-welded under the bars. Gives the piece under each bar, from that on the x axis."""
    part = _ring_piece(drum)
    pieces = [body.add(part, place.turned(360 * row / drum.rows - 90)) for row in range(1, drum.rows, 2)]
    for before, after in pairwise([pieces[-1], *pieces]):
        body.butt_weld(after, before, depth=drum.disc, length=drum.band)
    return [pieces[row // 2] for row in range(drum.rows)]


def _windows(drum: DrumSpec, hub_diameter: float) -> list[Outline]:
    """Between the spokes of an end disc. The first spoke runs along +x. A small drum on a thick shaft has none."""
    inner, outer = drum.windows(hub_diameter)
    sector = 2 * pi / drum.spokes
    if outer - inner < LEAST_WINDOW or 2 * asin(min(1, drum.spoke_width / 2 / inner)) >= sector:
        return []
    near, far = (asin(drum.spoke_width / 2 / radius) for radius in (inner, outer))
    corners = [
        (rect(inner, near), 0.0),
        (rect(outer, far), sector - 2 * far),
        (rect(outer, sector - far), 0.0),
        (rect(inner, sector - near), 2 * near - sector),
    ]
    return [Outline.of(corners).moved(degrees=360 * k / drum.spokes) for k in range(drum.spokes)]


def _add_discs(fixture: Fixture, body: Model, bench: Thresher) -> list[Instance]:
    """Those at the ends of an open drum. They stand out beyond the bars, and keep straw off the shaft."""
    drum = bench.work.drum
    rim = Outline.circle(0, drum.diameter + 2 * drum.rim)
    holes = (Outline.circle(0, bench.hub.diameter), *_windows(drum, bench.hub.diameter))
    end_disc = Part("drum_disc", Sheet(rim, drum.disc, holes=holes), finish="rotor")
    discs = []
    for hub in fixture.hubs:
        disc = body.add(end_disc, hub.place.shifted(z=bench.hub.length - drum.disc / 2))
        discs.append(body.weld(disc, hub, **drum.hub_weld(bench.hub.diameter).facts))
    return discs


def add_drum(fixture: Fixture, bench: Thresher) -> None:
    """The drum with its pegs, on the hubs of the bench's shaft."""
    drum = bench.work.drum
    body = fixture.rotor.within("drum_body")
    carriers = [_add_shell(fixture, body, bench, drum.shell)] if drum.shell else _add_discs(fixture, body, bench)
    _add_rows(fixture, body, drum, carriers)
